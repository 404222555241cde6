//! Downgrades or drops the diagnostics about parts of a document that the client does not need.

use std::collections::BTreeSet;

use super::tree::{Document, Node};
use crate::diagnostic::{Diagnostic, Severity};

impl Document {
    /// Runs `pass`, and turns whatever it is the first to report into notes.
    pub(crate) fn report_as_notes(&self, pass: impl FnOnce()) {
        let start = self.diagnostics.borrow().len();
        pass();
        let mut diagnostics = self.diagnostics.borrow_mut();
        let mut added = diagnostics.split_off(start);
        if !added.is_empty() {
            let known: BTreeSet<_> = diagnostics.iter().map(|(_, known)| known).collect();
            added.retain(|(_, diagnostic)| !known.contains(diagnostic));
        }
        let severity = Severity::Note;
        let as_note = |(node, diagnostic)| {
            (
                node,
                Diagnostic {
                    severity,
                    ..diagnostic
                },
            )
        };
        diagnostics.extend(added.into_iter().map(as_note));
    }

    /// Forgets what has been reported at the nodes for which `is_unused` holds.
    pub(crate) fn withdraw_diagnostics<'d>(&'d self, is_unused: impl Fn(Node<'d>) -> bool) {
        let mut diagnostics = self.diagnostics.borrow_mut();
        diagnostics.retain(|(node, _)| !node.is_some_and(|id| is_unused(self.node(id))));
    }
}

//! Reports an error, a warning or a note at a node, with the overlay action that would mend it.
#![allow(dead_code, reason = "the lowering is about to use them")]

use std::fmt::Write;

use serde_json::Value;

use super::tree::Node;
use crate::diagnostic::{Diagnostic, Severity};

/// A diagnostic that has no place yet. [`Node::report`] gives it one.
pub(crate) struct Remark<'d> {
    diagnostic: Diagnostic,
    mend: Option<Mend<'d>>,
}

/// One overlay action, addressed by the node that it changes.
pub(crate) enum Mend<'d> {
    /// Merges the value into a mapping, or replaces a scalar with it.
    Update(Node<'d>, Value),
    Remove(Node<'d>),
}

impl<'d> Remark<'d> {
    fn new(severity: Severity, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            diagnostic: Diagnostic::new(severity, None, message, help),
            mend: None,
        }
    }

    pub(crate) fn error(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Error, message, help)
    }

    pub(crate) fn warning(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message, help)
    }

    /// A warning that a value is left untyped.
    pub(crate) fn fallback(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Fallback, message, help)
    }

    pub(crate) fn note(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Note, message, help)
    }

    /// Names its kind, for printing many as one. Messages that differ only inside backticks are of
    /// one kind without this.
    pub(crate) fn group(mut self, group: &'static str) -> Self {
        self.diagnostic.group = Some(group);
        self
    }

    pub(crate) fn mend(mut self, mend: impl Into<Option<Mend<'d>>>) -> Self {
        self.mend = mend.into();
        self
    }
}

impl Mend<'_> {
    fn action(&self) -> Option<String> {
        let (node, change) = match self {
            Self::Update(node, value) => (node, format!("update: {value}")),
            Self::Remove(node) => (node, "remove: true".to_owned()),
        };
        let target = json_path(*node)?;
        Some(format!(
            "an overlay can mend it with this action:\n- target: {target}\n  {change}"
        ))
    }
}

/// The JSONPath that selects only this node.
fn json_path(node: Node<'_>) -> Option<String> {
    let Some(parent) = node.parent() else {
        return Some("$".to_owned());
    };
    let mut path = json_path(parent)?;
    let _ = match node.key_text() {
        Some(key) => write!(path, "[{}]", Value::from(key)),
        None => write!(path, "[{}]", parent.items().position(|item| item == node)?),
    };
    Some(path)
}

impl Node<'_> {
    pub(crate) fn error(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::error(message, help));
    }

    pub(crate) fn warn(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::warning(message, help));
    }

    /// Warns that a value is left untyped.
    pub(crate) fn fall_back(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::fallback(message, help));
    }

    /// Gives advice, which is printed and which `--strict` does not refuse.
    pub(crate) fn note(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::note(message, help));
    }

    pub(crate) fn report(self, remark: Remark<'_>) {
        // A mapping or a sequence is best known by its key.
        let shown = self
            .key()
            .filter(|_| self.text().is_none())
            .unwrap_or(self)
            .data();
        self.document.diagnostics.borrow_mut().push(Diagnostic {
            position: Some(self.document.sources[shown.file].position(shown.span.clone())),
            action: remark.mend.as_ref().and_then(Mend::action),
            ..remark.diagnostic
        });
    }
}

//! The warnings of a whole walk.

use std::collections::HashSet;

use crate::runtime::warning::Warning;

/// Bounds the memory that a long walk's warnings can take.
const MAX_WARNINGS: usize = 1000;

#[derive(Default)]
pub(super) struct WalkWarnings {
    all: Vec<Warning>,
    /// Each one's text without its path, which differs from page to page.
    messages: HashSet<String>,
}

impl WalkWarnings {
    /// Adds those of a page's warnings that no earlier page gave.
    pub(super) fn add(&mut self, warnings: &[Warning]) {
        for warning in warnings {
            let message = warning.to_string().replace(warning.path(), "");
            if self.all.len() < MAX_WARNINGS && self.messages.insert(message) {
                self.all.push(warning.clone());
            }
        }
    }

    pub(super) fn all(&self) -> &[Warning] {
        &self.all
    }
}

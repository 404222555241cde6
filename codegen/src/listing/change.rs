//! One line of the change report.

use std::fmt;

/// One difference between the API of the last generation and the new one.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Change {
    is_safe: bool,
    text: String,
}

impl Change {
    /// Whether some program that compiled against the last generation would no longer do so, or
    /// would mean something else: it could no longer sign in or read a response, say, or would
    /// repeat a write.
    pub fn is_breaking(&self) -> bool {
        !self.is_safe
    }

    pub(super) fn compatible(text: String) -> Self {
        Self {
            is_safe: true,
            text,
        }
    }

    pub(super) fn breaking(text: String) -> Self {
        Self {
            is_safe: false,
            text,
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

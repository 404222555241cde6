//! One line of the change report.

use std::fmt;

/// One difference between the API of the last generation and the new one.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Change {
    effect: Effect,
    text: String,
}

/// What a change means for callers, in the order of the report.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    Breaking,
    /// Callers go on working, but the change is worth a look.
    Compatible,
}

impl Change {
    /// Whether some program that compiled against the last generation would no longer do so, or
    /// would mean something else: it could no longer sign in or read a response, say, or would
    /// repeat a write.
    pub fn is_breaking(&self) -> bool {
        self.effect == Effect::Breaking
    }

    pub(super) fn new(effect: Effect, text: String) -> Self {
        Self { effect, text }
    }

    pub(super) fn compatible(text: String) -> Self {
        Self::new(Effect::Compatible, text)
    }

    pub(super) fn breaking(text: String) -> Self {
        Self::new(Effect::Breaking, text)
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

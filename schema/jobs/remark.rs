//! What a job must say about its own result.

use ispring_learn::command::job::{Outcome, Terminal};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Remark {
    /// Something that could not be seen, and may make the result wrong.
    Gap(String),
    /// How to read the result.
    Note(String),
}

impl Remark {
    pub fn text(&self) -> &str {
        let (Self::Gap(text) | Self::Note(text)) = self;
        text
    }

    /// A gap is a warning, and so a failure under `--strict`.
    pub fn tell(&self, terminal: &Terminal) -> Outcome {
        match self {
            Self::Gap(text) => terminal.warn(text)?,
            Self::Note(text) => terminal.note(&format!("note: {text}")),
        }
        Ok(())
    }
}

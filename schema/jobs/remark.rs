//! What a job must say about its own result.

use ispring_learn::ErrorKind;
use ispring_learn::command::job::{Failure, Outcome, Terminal, text};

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

/// Whether the sign-in's role may not make a call.
pub fn is_forbidden(failure: &Failure) -> bool {
    failure.kind() == Some(ErrorKind::PermissionDenied)
}

/// Whether a call is forbidden or is not there, so that trying again would not help.
pub fn is_unavailable(failure: &Failure) -> bool {
    is_forbidden(failure) || failure.kind() == Some(ErrorKind::NotFound)
}

/// `12,500`.
pub fn number(count: usize) -> String {
    let counted = text::counted(count, "");
    counted.trim_end_matches([' ', 's']).to_owned()
}

/// `1 person`, `12,500 people`.
pub fn people(count: usize) -> String {
    format!(
        "{} {}",
        number(count),
        if count == 1 { "person" } else { "people" }
    )
}

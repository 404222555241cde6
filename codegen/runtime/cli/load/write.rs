//! One write of a load, and what became of it.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sha2::{Digest, Sha256};

use super::super::bridge::{Model, Prepared, Preview};
use super::super::failure::Failure;

/// A digest that is the same in every run and every release. Never make one of a secret.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Key(u128);

impl Key {
    /// The digest of some texts, in their order.
    pub fn of(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut digest = Sha256::new();
        for part in parts {
            digest.update((part.as_ref().len() as u64).to_be_bytes());
            digest.update(part);
        }
        let bytes = digest.finalize().into_iter().take(16);
        Self(bytes.fold(0, |key, byte| key << 8 | u128::from(byte)))
    }

    /// The digest of what a request says. A preview hides its secrets.
    pub(super) fn of_request(preview: &Preview) -> Self {
        let (method, url) = (preview.method.as_str(), &preview.url);
        Self::of([method.as_bytes(), url.as_bytes(), &preview.body[..]])
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}

impl From<Key> for String {
    fn from(key: Key) -> Self {
        key.to_string()
    }
}

impl TryFrom<String> for Key {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        u128::from_str_radix(&text, 16).map(Self)
    }
}

/// A request that changes something, with what the journal keeps of it.
pub struct Write {
    pub(super) request: Prepared,
    pub(super) subject: String,
    pub(super) key: Option<Key>,
    pub(super) records: Vec<String>,
    pub(super) note: Option<Json>,
}

impl Write {
    /// `subject` is what a person knows the write by, such as the name of the record.
    pub fn new(request: Prepared, subject: impl Into<String>) -> Self {
        Self {
            request,
            subject: subject.into(),
            key: None,
            records: Vec::new(),
            note: None,
        }
    }

    /// Names a record that it changes. Writes to one record are sent one by one, in their order.
    pub fn touching(mut self, record: impl ToString) -> Self {
        self.records.push(record.to_string());
        self
    }

    /// Sets what a later run knows it by. By default that is a digest of the request.
    pub fn with_key(mut self, key: Key) -> Self {
        self.key = Some(key);
        self
    }

    /// Adds whatever a reader of the journal will need. It must hold no secret.
    pub fn with_note(mut self, note: Json) -> Self {
        self.note = Some(note);
        self
    }
}

/// What became of a write.
pub enum Ending {
    /// The server applied it, and gave this result.
    Done(Model),
    /// It is known not to have been applied.
    Failed(Failure),
    /// It was sent, and nothing says whether it was applied.
    MayHaveBeenApplied(Failure),
    /// The load stopped before its turn.
    NotSent,
}

impl Ending {
    /// The words of reports, which a file of results is also read by.
    pub const DONE: &str = "done";
    pub const FAILED: &str = "failed";
    pub const IN_DOUBT: &str = "may have been applied";
    pub const NOT_SENT: &str = "not sent";

    /// What reports call it.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Done(_) => Self::DONE,
            Self::Failed(_) => Self::FAILED,
            Self::MayHaveBeenApplied(_) => Self::IN_DOUBT,
            Self::NotSent => Self::NOT_SENT,
        }
    }

    /// Why it failed or is in doubt.
    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Failed(failure) | Self::MayHaveBeenApplied(failure) => Some(failure),
            Self::Done(_) | Self::NotSent => None,
        }
    }
}

/// A write that has ended.
pub struct Sent {
    /// Its place in its batch, from 0.
    pub index: usize,
    /// What a person knows it by.
    pub subject: String,
    /// What became of it.
    pub ending: Ending,
    /// A warning about its result that `--strict` makes an error. That does not undo the write.
    pub strict_warning: Option<Failure>,
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Journals hold keys, so this value may never change.
    #[test]
    fn a_key_is_the_start_of_a_sha_256_over_lengths_and_texts() {
        assert_eq!(
            Key::of(["ab", "c"]).to_string(),
            "601d5476e2ccfe2c87a2bba7a3226597"
        );
        assert_ne!(Key::of(["ab", "c"]), Key::of(["a", "bc"]));
    }
}

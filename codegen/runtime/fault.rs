//! Why the reading of a value stopped.

use super::error::ErrorKind;
use super::location::Path;

/// How deep values may nest. Each level uses the stack, so this holds whatever limit the caller sets.
pub(crate) const MAX_RECURSION: u16 = 256;

/// The outcome of reading one value.
pub type Read<T> = Result<T, Stop>;

/// Why a read gave no value.
#[derive(Debug)]
pub enum Stop {
    /// The value is empty, nil or null. Whoever asked for it decides whether that is a fault.
    Absent,
    /// The body is wrong.
    Failed(Box<Fault>),
}

/// What is wrong with a body, and where. The line and the column are counted only if the fault
/// reaches the caller.
#[derive(Debug, Clone)]
pub struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) path: Path,
    pub(crate) offset: usize,
    /// It may quote names from the body, but never a value.
    pub(crate) cause: String,
    /// The cause for a public report, if `cause` quotes anything that could be data.
    pub(crate) redacted: Option<String>,
}

impl Fault {
    pub(crate) fn new(path: Path, offset: usize, cause: String) -> Self {
        Self {
            kind: ErrorKind::Decode,
            path,
            offset,
            cause,
            redacted: None,
        }
    }

    /// The fault of a value that is deeper than [`MAX_RECURSION`].
    pub(crate) fn nested_too_deeply(path: Path, offset: usize) -> Self {
        let cause = format!("values are nested past the limit of {MAX_RECURSION} levels");
        Self::new(path, offset, cause).too_large()
    }

    /// Makes this the fault of a body that passed a limit.
    pub(crate) fn too_large(self) -> Self {
        let kind = ErrorKind::TooLarge;
        Self { kind, ..self }
    }

    pub(crate) fn with_redacted(self, cause: impl Into<String>) -> Self {
        let redacted = Some(cause.into());
        Self { redacted, ..self }
    }
}

impl From<Fault> for Stop {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self::Failed(Box::new(fault))
    }
}

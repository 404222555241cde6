//! Why the command stops, and the exit status that says so.

use std::{fmt, io};

use super::bridge::{self, Error, ErrorKind};

pub type Outcome<T = ()> = Result<T, Failure>;

/// The exit statuses, which scripts rely on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    Failed = 1,
    /// The usage or the input is wrong, and no write was sent.
    Usage = 2,
    NotFound = 3,
    /// The sign-in failed, or does not allow the call.
    Denied = 4,
    MayHaveBeenApplied = 5,
}

#[derive(Debug, Clone)]
pub enum Failure {
    Message(Status, String),
    Call(Error),
    /// A failed call, with another status and message than its own.
    Reworded(Status, String, Error),
    /// The line cannot be parsed. It holds all that clap has to say.
    CommandLine(String),
    /// A write was refused. It holds what makes the run read-only.
    ReadOnly(String),
    Interrupted {
        may_have_been_applied: bool,
    },
    /// Whoever read the output has stopped reading.
    ClosedPipe,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Message(Status::Usage, message.into())
    }

    pub fn failed(message: impl Into<String>) -> Self {
        Self::Message(Status::Failed, message.into())
    }

    pub fn status(&self) -> Status {
        match self {
            Self::Message(status, _) | Self::Reworded(status, ..) => *status,
            Self::CommandLine(_) | Self::ReadOnly(_) => Status::Usage,
            Self::Call(error) if error.may_have_been_applied() => Status::MayHaveBeenApplied,
            Self::Call(error) if bridge::is_failed_sign_in(error) && error.status().is_some() => {
                Status::Denied
            }
            Self::Call(error) => match error.kind() {
                ErrorKind::InvalidInput => Status::Usage,
                ErrorKind::NotFound => Status::NotFound,
                // The other settings are checked before any call, so this is a missing credential.
                ErrorKind::Unauthorized | ErrorKind::PermissionDenied | ErrorKind::Config => {
                    Status::Denied
                }
                _ => Status::Failed,
            },
            Self::Interrupted {
                may_have_been_applied: true,
            } => Status::MayHaveBeenApplied,
            Self::Interrupted { .. } => Status::Failed,
            Self::ClosedPipe => Status::Done,
        }
    }

    /// The kind of error, if a call failed.
    pub fn kind(&self) -> Option<ErrorKind> {
        match self {
            Self::Call(error) => Some(error.kind()),
            _ => None,
        }
    }

    /// The failed call behind it, if there is one.
    pub fn cause(&self) -> Option<&Error> {
        match self {
            Self::Call(error) | Self::Reworded(.., error) => Some(error),
            _ => None,
        }
    }

    /// A failure with the same cause, and another status and message.
    pub fn reworded(&self, status: Status, message: String) -> Self {
        match self.cause() {
            Some(error) => Self::Reworded(status, message, error.clone()),
            None => Self::Message(status, message),
        }
    }

    /// Puts what was being done before the cause.
    pub fn within(self, context: impl fmt::Display) -> Self {
        match self {
            Self::Message(..) | Self::Call(_) | Self::Reworded(..) => {
                self.reworded(self.status(), format!("{context}: {self}"))
            }
            _ => self,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(_, text) | Self::Reworded(_, text, _) => f.write_str(text),
            Self::CommandLine(text) => f.write_str(text),
            Self::ReadOnly(guard) => write!(
                f,
                "nothing was sent, because {guard} refuses every change. Add --dry-run to see what would be sent."
            ),
            Self::Call(error) => {
                // The name of the Rust method means nothing to someone who typed a command.
                let text = error.to_string();
                let cause = error.operation().and_then(|name| text.strip_prefix(name)?.strip_prefix(": "));
                f.write_str(cause.unwrap_or(&text))
            }
            Self::Interrupted { may_have_been_applied: true } => f.write_str(
                "interrupted before the server responded; the change may have been applied, so check before sending it again",
            ),
            Self::Interrupted { .. } => f.write_str("interrupted"),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Call(error)
    }
}

/// Input is read with messages of its own, so a bare I/O error comes from the output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::failed(format!("cannot write the output: {error}")),
        }
    }
}

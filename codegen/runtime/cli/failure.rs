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
            Self::Message(status, _) => *status,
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

    /// Puts what was being done before the cause.
    pub fn within(self, context: impl fmt::Display) -> Self {
        match self {
            Self::Message(..) | Self::Call(_) => {
                Self::Message(self.status(), format!("{context}: {self}"))
            }
            Self::Interrupted { .. } | Self::ClosedPipe => self,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(_, message) => f.write_str(message),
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

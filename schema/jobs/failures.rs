//! The failures that several jobs tell apart or report.

use ispring_learn::ErrorKind;
use ispring_learn::command::job::{Failure, text};

/// Whether the sign-in's role may not make a call.
pub fn is_forbidden(failure: &Failure) -> bool {
    failure.kind() == Some(ErrorKind::PermissionDenied)
}

/// Whether a call is forbidden or is not there, so that trying again would not help.
pub fn is_unavailable(failure: &Failure) -> bool {
    is_forbidden(failure) || failure.kind() == Some(ErrorKind::NotFound)
}

/// The failure for an ID that is well formed, and belongs to no record.
pub fn unknown_id(noun: &str, typed: &str) -> Failure {
    Failure::usage(format!("no {noun} has the ID {}", text::quoted(typed)))
}

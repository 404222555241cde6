//! Prints why the command failed, for a person or for a script.

use std::ffi::OsString;

use serde::Serialize;

use super::bridge::{Error, ErrorKind};
use super::catalog::Program;
use super::failure::{Failure, Outcome, Status};
use super::terminal;

/// The flag that asks for errors as JSON.
pub const FLAG: &str = "json-errors";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ErrorFormat {
    Text,
    /// One object, on the last line of standard error.
    Json,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'f> {
    kind: &'static str,
    message: String,
    /// The server's HTTP status.
    status: Option<u16>,
    server_code: Option<&'f str>,
    server_message: Option<&'f str>,
    exit_status: u8,
    may_have_been_applied: bool,
}

impl ErrorFormat {
    /// It looks at the words alone, since a line that cannot be parsed has an error too.
    pub fn asked(program: &Program, arguments: &[OsString]) -> Self {
        let mut flags = arguments.iter().take_while(|word| *word != "--");
        let is_asked = flags.any(|word| *word == *format!("--{FLAG}"));
        Self::chosen(program, is_asked)
    }

    pub fn chosen(program: &Program, has_flag: bool) -> Self {
        match has_flag || program.service.switch("JSON_ERRORS").is_some() {
            true => Self::Json,
            false => Self::Text,
        }
    }

    /// Prints the failure if there is one, and gives the exit status.
    pub fn report(self, outcome: Outcome<Status>) -> Status {
        let failure = match outcome {
            // A load lists its failures itself, and a script still gets its line.
            Ok(status) if self == Self::Json && status != Status::Done => {
                let message = "the command did not succeed; its output says why";
                Failure::Message(status, message.to_owned())
            }
            Ok(status) => return status,
            Err(failure) => failure,
        };
        self.print(&failure);
        failure.status()
    }

    fn print(self, failure: &Failure) {
        match (self, failure) {
            (_, Failure::ClosedPipe) => {}
            (Self::Text, Failure::CommandLine(text)) => terminal::say(text),
            (Self::Text, _) => terminal::say(&format!("error: {failure}")),
            (Self::Json, _) => {
                let report = serde_json::to_string(&report(failure)).unwrap_or_default();
                terminal::say(&format!(r#"{{"error":{report}}}"#));
            }
        }
    }
}

fn report(failure: &Failure) -> Report<'_> {
    let (text, cause) = (failure.to_string(), failure.cause());
    Report {
        kind: kind(failure),
        message: text.trim_start_matches("error: ").to_owned(),
        status: cause.and_then(Error::status).map(|status| status.as_u16()),
        server_code: cause.and_then(Error::code),
        server_message: cause.and_then(Error::message),
        exit_status: failure.status() as u8,
        may_have_been_applied: failure.status() == Status::MayHaveBeenApplied,
    }
}

/// Scripts rely on these names.
fn kind(failure: &Failure) -> &'static str {
    match (failure, failure.cause(), failure.status()) {
        (Failure::Interrupted { .. }, ..) => "interrupted",
        (Failure::ReadOnly(_), ..) => "read_only",
        (_, Some(error), _) => match error.kind() {
            ErrorKind::BadRequest => "bad_request",
            ErrorKind::Unauthorized | ErrorKind::Config => "unauthorized",
            ErrorKind::PermissionDenied => "permission_denied",
            ErrorKind::NotFound => "not_found",
            ErrorKind::Conflict => "conflict",
            ErrorKind::RateLimited => "rate_limited",
            ErrorKind::Server => "server",
            ErrorKind::UnexpectedStatus => "unexpected_status",
            ErrorKind::Transport => "transport",
            ErrorKind::Timeout => "timeout",
            ErrorKind::TooLarge => "too_large",
            ErrorKind::Decode => "decode",
            ErrorKind::InvalidInput => "invalid_input",
            ErrorKind::Hook | ErrorKind::Io => "failed",
        },
        (.., Status::Usage) => "invalid_input",
        (.., Status::NotFound) => "not_found",
        (.., Status::Denied) => "unauthorized",
        (.., Status::Done | Status::Failed | Status::MayHaveBeenApplied) => "failed",
    }
}

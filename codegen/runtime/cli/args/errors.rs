//! What clap has to say in place of running a command: help, which is printed, or a usage error.

use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

use super::super::datum::HIDDEN;
use super::super::failure::{Failure, Outcome};

/// `takes_secret` says that a stray word may be a password, which the message must not repeat.
pub fn explain(mut error: Error, takes_secret: bool) -> Outcome {
    if !error.use_stderr() {
        let _ = error.print();
        return Ok(());
    }
    let is_stray_word = matches!(
        error.get(ContextKind::InvalidArg),
        Some(ContextValue::String(word)) if !word.starts_with("--")
    );
    if takes_secret && is_stray_word && error.kind() == ErrorKind::UnknownArgument {
        let tips = vec!["no argument takes a secret; --help says how to give it".into()];
        error.insert(ContextKind::InvalidArg, ContextValue::String(HIDDEN.into()));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips));
    }
    Err(Failure::CommandLine(error.to_string().trim_end().into()))
}

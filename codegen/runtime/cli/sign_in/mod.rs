//! `login`, `logout` and `whoami`, and the advice to sign in.

mod credentials;
mod login;
mod logout;
mod region;
mod whoami;

use super::bridge::{Error, ErrorKind};
use super::catalog::Program;
use super::failure::{Failure, Outcome};
use super::job::Context;
use super::profiles::{self, Identity, ProfileFile};
use super::session::Session;

pub use login::Login;
pub use logout::Logout;
pub use whoami::Whoami;

/// Points to `login` when the server has refused a profile, or a run with no credentials.
pub fn advise(session: &Session, failure: Failure) -> Failure {
    let name = match session.identity_in_use() {
        Some(Identity::Profile { name, .. }) => name.as_str(),
        Some(Identity::Nobody { .. }) => profiles::DEFAULT,
        _ => return failure,
    };
    let login = profiles::login_line(session.program, name);
    let is_refused = failure.cause().map(Error::kind) == Some(ErrorKind::Unauthorized);
    if !is_refused || failure.to_string().contains(&login) {
        return failure;
    }
    let message = format!("{failure}\nTo sign in, run `{login}`.");
    failure.reworded(failure.status(), message)
}

/// The name of the profile that is to be saved or removed, and its file.
fn target(cx: &Context<'_>) -> Outcome<(String, ProfileFile)> {
    let (program, settings) = (cx.session.program, &cx.session.settings);
    if settings.is_mock {
        return Err(Failure::usage(
            "--mock needs no sign-in, and has no profile",
        ));
    }
    let name = profiles::named(program, settings).unwrap_or_else(|| profiles::DEFAULT.to_owned());
    let file = ProfileFile::of(program.name).ok_or_else(|| {
        Failure::usage("there is no home folder for profiles; set XDG_CONFIG_HOME to a folder")
    })?;
    Ok((name, file))
}

/// The variables with credentials that are set, in words.
fn variables_set(program: &Program) -> Option<String> {
    Some(program.service.variables_set().join(", ")).filter(|list| !list.is_empty())
}

//! Whether the address and the credentials are right, and which of them to check if not.

use std::ops::ControlFlow;

use super::super::bridge::{self, Connection, Error, ErrorKind};
use super::super::failure::{Failure, Outcome, Status};
use super::super::profiles::{self, Identity};
use super::super::session::Session;
use super::plan::{self, Pool};

/// A role may be refused some reads, so several are tried.
const MAX_READS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trial {
    Accepted,
    /// No call uses the credentials without changing something or needing input.
    NotPossible,
}

/// Asks for a token if the credentials are traded for one, and otherwise makes a small read.
/// `consequence` ends the first line of a failure.
pub fn try_credentials(session: &Session, consequence: &str) -> Outcome<Trial> {
    let connection = session.connection()?;
    let explain = |error| diagnosis(session, &Failure::Call(error), consequence);
    if session.wait(connection.fetch_token()).map_err(explain)? {
        return Ok(Trial::Accepted);
    }
    let mut reads = Vec::from_iter(session.program.commands().map(|(_, command)| command));
    reads.retain(|command| !command.may_change() && connection.signs(&command.endpoint));
    reads.sort_by_key(|command| plan::rank(command));
    let pool = Pool::default();
    let probes = reads.into_iter().filter_map(|it| pool.probe(it, 0).ok());
    let mut first = None;
    for probe in probes.take(MAX_READS) {
        match session.each_page(&probe.request, |_| Ok(ControlFlow::Break(()))) {
            Ok(()) => return Ok(Trial::Accepted),
            Err(Failure::Call(error)) if is_misfit(&error) => return Ok(Trial::Accepted),
            Err(Failure::Call(error)) if is_hopeless(&error) => return Err(explain(error)),
            Err(Failure::Call(error)) => first = first.or(Some(error)),
            Err(other) => return Err(other),
        }
    }
    first.map_or(Ok(Trial::NotPossible), |error| Err(explain(error)))
}

/// Whether the API gave a result, though not the one that the schema describes.
pub(super) fn is_misfit(error: &Error) -> bool {
    error.kind() == ErrorKind::Decode && error.redacted().is_some() && !bridge::is_web_page(error)
}

/// Whether every other call would fail in the same way.
pub(super) fn is_hopeless(error: &Error) -> bool {
    bridge::is_failed_sign_in(error)
        || matches!(error.kind(), ErrorKind::Transport | ErrorKind::Timeout)
}

/// Says which setting is wrong. It goes to the user alone, so it may name the host.
pub(super) fn diagnosis(session: &Session, failure: &Failure, consequence: &str) -> Failure {
    let url = session
        .connection()
        .map_or(String::new(), Connection::base_url);
    let (credentials, address) = advice(session);
    let (status, problem, advice) = match failure.kind() {
        Some(ErrorKind::Unauthorized | ErrorKind::PermissionDenied | ErrorKind::Config) => (
            Status::Denied,
            format!("{url} does not accept the credentials"),
            credentials,
        ),
        Some(ErrorKind::Transport | ErrorKind::Timeout) => {
            (Status::Failed, format!("cannot reach {url}"), address)
        }
        Some(ErrorKind::Server | ErrorKind::RateLimited) => (
            Status::Failed,
            format!("{url} is failing"),
            format!("Try again later. {address}"),
        ),
        _ => (
            Status::Failed,
            format!("{url} does not respond as this API does"),
            address,
        ),
    };
    let message = format!("{problem}{consequence}\n  {failure}\n{advice}");
    failure.reworded(status, message)
}

/// What to do about wrong credentials, and about a wrong address.
fn advice(session: &Session) -> (String, String) {
    let (program, service) = (session.program, &session.program.service);
    let address = format!(
        "Check the base URL, which comes from --base-url, or else {}.",
        service.base_url_variable()
    );
    match session.identity() {
        Ok(Identity::Typed(profile)) => {
            let labels = profile.credentials.keys().map(|key| key.replace('-', " "));
            let labels = Vec::from_iter(labels)
                .join(" and the ")
                .replace(" id", " ID");
            (
                format!("Check the {labels}. If you are sure of them, check the region."),
                "Check the region or the address.".to_owned(),
            )
        }
        Ok(Identity::Profile { name, .. }) => {
            let login = profiles::login_line(program, name);
            (
                format!("They may have been revoked. To give new ones, run `{login}`."),
                format!("The address is the profile's. To change it, run `{login}`."),
            )
        }
        Ok(Identity::Variables) => {
            let set = service.variables_set().join(", ");
            let check = format!("Check {set}, and that the account is at this base URL.");
            (check, address)
        }
        _ => {
            let login = profiles::login_line(program, profiles::DEFAULT);
            (format!("To sign in, run `{login}`."), address)
        }
    }
}

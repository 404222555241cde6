//! Which account a run works on, and the lock that keeps a second run off it.

use std::fmt;
use std::fs::{File, TryLockError};

use serde::{Deserialize, Serialize};

use super::super::failure::{Failure, Outcome};
use super::super::session::Session;
use super::super::text;
use super::folder;
use super::write::Key;

/// What stands for the URL of the mock server, whose port changes with each run.
const MOCK: &str = "mock";

/// An account, as far as a client can tell one from another. Many accounts may share a host.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Account {
    url: String,
    /// A digest of the client ID. A token has none, since it changes while the account stays.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    client: Option<Key>,
    /// It is only for questions and messages, since a profile can be renamed or pointed elsewhere.
    #[serde(skip)]
    profile: Option<String>,
}

impl Account {
    /// The account that a session signs in to.
    pub(crate) fn of(session: &Session) -> Outcome<Self> {
        let connection = session.connection()?;
        Ok(Self {
            url: match connection.mock() {
                Some(_) => MOCK.to_owned(),
                None => connection.base_url(),
            },
            client: connection.owner().map(|id| Key::of([id])),
            profile: session.identity()?.profile_name().map(str::to_owned),
        })
    }

    pub(super) fn is_mock(&self) -> bool {
        self.url == MOCK
    }

    /// Whether nothing shows the two to be different accounts.
    pub(super) fn may_be(&self, other: &Self) -> bool {
        let clients = self.client.zip(other.client);
        self.url == other.url && clients.is_none_or(|(own, other)| own == other)
    }

    /// How this account differs from `current`, as the end of a sentence.
    pub(super) fn contrast(&self, current: &Self) -> String {
        if self.url == current.url {
            format!("it was written with another client ID at {self}")
        } else {
            format!("it was written for {self}, and this is {current}")
        }
    }
}

impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.url.split_once("://") {
            _ if self.is_mock() => "the mock server",
            Some((_, host)) => host,
            None => &self.url,
        })?;
        match &self.profile {
            Some(name) => write!(f, " (profile {})", text::quoted(name)),
            None => Ok(()),
        }
    }
}

/// Keeps other runs that ask for it off the account. It ends when it is dropped, or with the process.
#[must_use = "the lock ends when it is dropped"]
pub struct Lock {
    _file: Option<File>,
}

impl Lock {
    /// Takes the lock of the session's account, or fails if another run on this computer has it.
    pub(crate) fn take(session: &Session) -> Outcome<Self> {
        let account = Account::of(session)?;
        if account.is_mock() {
            return Ok(Self { _file: None });
        }
        let client = account.client.map(|key| key.to_string());
        let name = Key::of([&account.url, &client.unwrap_or_default()]);
        let unavailable = |error| {
            Failure::failed(format!(
                "cannot make sure that no other run is changing {account}: {error}"
            ))
        };
        let file = folder::lock_file(session.program.name, name).map_err(unavailable)?;
        match file.try_lock() {
            Ok(()) => Ok(Self { _file: Some(file) }),
            Err(TryLockError::Error(error)) => Err(unavailable(error)),
            Err(TryLockError::WouldBlock) => Err(Failure::usage(format!(
                "another run is already changing {account}, so nothing was sent; try again when it has ended"
            ))),
        }
    }
}

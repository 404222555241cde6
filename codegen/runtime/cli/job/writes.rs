//! What a job needs to change an account.

use std::path::Path;

use super::super::failure::Outcome;
use super::super::load::{Account, Journal, Lock, Sender, SenderOptions};
use super::context::Context;

impl<'s> Context<'s> {
    /// The account that is signed in to.
    pub fn account(&self) -> Outcome<Account> {
        Account::of(self.session)
    }

    /// Keeps other runs off the account. Take it before reading what the writes depend on.
    pub fn lock(&self) -> Outcome<Lock> {
        Lock::take(self.session)
    }

    /// Opens the sender, through which every write goes.
    pub fn sender(&self, options: SenderOptions) -> Outcome<Sender<'s>> {
        Sender::open(self.session, options)
    }

    /// Reads a journal. One of another account is refused.
    pub fn journal(&self, path: &Path) -> Outcome<Journal> {
        Journal::read(self.session, path)
    }
}

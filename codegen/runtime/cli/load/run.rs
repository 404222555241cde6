//! What the batches of one load share.

use super::super::failure::Failure;
use super::super::session::Session;
use super::super::terminal::Progress;
use super::pace::Pace;
use super::recorder::Recorder;
use super::tally::Tally;

pub struct Run<'s> {
    pub session: &'s Session,
    pub recorder: Recorder,
    pub pace: Pace,
    pub tally: Tally,
    pub progress: Option<Progress>,
    /// How many writes it has been given, which numbers them in the journal.
    pub taken: usize,
    pub stopped_by: Option<Failure>,
}

impl Run<'_> {
    /// Sends no more. The first cause is the one that is reported.
    pub fn stop(&mut self, cause: Failure) {
        self.stopped_by.get_or_insert(cause);
    }
}

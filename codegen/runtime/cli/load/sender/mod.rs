//! One load: its journal, its pace and its count, over any number of batches.

mod batch;
mod pace;

use std::path::Path;

use super::super::failure::{Failure, Outcome, Status};
use super::super::interrupt;
use super::super::session::Session;
use super::super::terminal::Progress;
use super::history::History;
use super::journal::Entry;
use super::options::SenderOptions;
use super::recorder::Recorder;
use super::tally::Tally;
use super::write::{Ending, Sent, Write};
use batch::Batch;
use pace::Pace;

/// Sends writes, and records each before and after. Once it has stopped it sends no more.
pub struct Sender<'s> {
    session: &'s Session,
    recorder: Recorder,
    pace: Pace,
    tally: Tally,
    progress: Option<Progress>,
    /// How many writes it has been given, which numbers them in the journal.
    taken: usize,
    stopped_by: Option<Failure>,
}

impl<'s> Sender<'s> {
    /// Checks the journal, which is created when the first write is sent.
    pub(crate) fn open(session: &'s Session, options: SenderOptions) -> Outcome<Self> {
        Ok(Self {
            session,
            recorder: Recorder::open(session, &options)?,
            pace: Pace::new(options.parallel),
            tally: Tally::default(),
            progress: None,
            taken: 0,
            stopped_by: None,
        })
    }

    /// Opens a sender that goes on from `history`, and appends to its journal.
    pub(crate) fn resume(
        session: &'s Session,
        mut options: SenderOptions,
        history: &History,
    ) -> Outcome<Self> {
        options.journal = Some(history.journal.clone());
        let mut sender = Self::open(session, options)?;
        sender.recorder.resume(&history.journal, history.length)?;
        Ok(sender)
    }

    /// Shows a bar that counts the writes of all batches, with words such as `rows sent`.
    pub fn show_progress(&mut self, words: &'static str, total: usize) {
        self.progress = Some(self.session.terminal.progress(words, Some(total)));
    }

    /// Sends a batch, and returns when all of it has ended.
    ///
    /// A write is taken from `writes` only when there is room for it, and none after a stop. Each
    /// that was taken goes to `report`, in their order. An error from either stops the load.
    pub fn send(
        &mut self,
        writes: impl IntoIterator<Item = Outcome<Write>>,
        mut report: impl FnMut(Sent) -> Outcome,
    ) {
        interrupt::watch();
        if let Err(refusal) = self.session.check_may_write() {
            self.stop(refusal);
        }
        Batch::new(self).send(&mut writes.into_iter(), &mut report);
    }

    /// Sends a batch, and gives what became of each write, in their order.
    pub fn send_all(&mut self, writes: impl IntoIterator<Item = Write>) -> Vec<Ending> {
        let (mut writes, mut endings) = (writes.into_iter(), Vec::new());
        self.send(writes.by_ref().map(Ok), |sent| {
            endings.push(sent.ending);
            Ok(())
        });
        let left = writes.count();
        self.tally.not_sent += left;
        endings.extend((0..left).map(|_| Ending::NotSent));
        endings
    }

    /// Sends no more. The first cause is the one that is reported.
    pub fn stop(&mut self, cause: Failure) {
        self.stopped_by.get_or_insert(cause);
    }

    /// Why it has stopped, if it has.
    pub fn stopped(&self) -> Option<&Failure> {
        self.stopped_by.as_ref()
    }

    /// The journal, once a write has been recorded in it.
    pub fn journal_path(&self) -> Option<&Path> {
        self.recorder.path()
    }

    /// What became of the writes so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// Closes the journal. It gives the exit status, or why the load stopped.
    pub fn finish(mut self) -> Outcome<Status> {
        // What became of the writes is reported even after an interrupt.
        interrupt::dismiss();
        let last = match self.stopped_by.as_ref().map(Failure::to_string) {
            Some(message) => Entry::Stop { message },
            None => Entry::Finish,
        };
        let closed = self.recorder.append(&last).and(self.recorder.sync());
        match self.stopped_by.or(closed.err()) {
            Some(cause) => Err(cause.reworded(self.tally.status_after(&cause), cause.to_string())),
            None => Ok(self.tally.status()),
        }
    }
}

//! One load: its journal, its pace and its count, over any number of batches.

use std::path::Path;

use super::super::failure::{Failure, Outcome, Status};
use super::super::interrupt;
use super::super::session::Session;
use super::batch::Batch;
use super::history::History;
use super::journal::Entry;
use super::options::SenderOptions;
use super::pace::Pace;
use super::recorder::Recorder;
use super::run::Run;
use super::tally::Tally;
use super::write::{Ending, Sent, Write};

/// Sends writes, and records each before and after. Once it has stopped it sends no more.
pub struct Sender<'s> {
    run: Run<'s>,
}

impl<'s> Sender<'s> {
    /// Checks the journal, which is created when the first write is sent.
    pub(crate) fn open(session: &'s Session, options: SenderOptions) -> Outcome<Self> {
        let run = Run {
            session,
            recorder: Recorder::open(session, &options)?,
            pace: Pace::new(options.parallel),
            tally: Tally::default(),
            progress: None,
            taken: 0,
            stopped_by: None,
        };
        Ok(Self { run })
    }

    /// Opens a sender that goes on from `history`, and appends to its journal.
    pub(crate) fn resume(
        session: &'s Session,
        mut options: SenderOptions,
        history: &History,
    ) -> Outcome<Self> {
        options.journal = Some(history.journal.clone());
        let mut sender = Self::open(session, options)?;
        sender
            .run
            .recorder
            .resume(&history.journal, history.length)?;
        Ok(sender)
    }

    /// Shows a bar that counts the writes of all batches, with words such as `rows sent`.
    pub fn show_progress(&mut self, words: &'static str, total: usize) {
        self.run.progress = Some(self.run.session.terminal.progress(words, Some(total)));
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
        if let Err(refusal) = self.run.session.check_may_write() {
            self.stop(refusal);
        }
        Batch::new(&mut self.run).send(&mut writes.into_iter(), &mut report);
    }

    /// Sends a batch, and gives what became of each write, in their order.
    pub fn send_all(&mut self, writes: impl IntoIterator<Item = Write>) -> Vec<Ending> {
        let (mut writes, mut endings) = (writes.into_iter(), Vec::new());
        self.send(writes.by_ref().map(Ok), |sent| {
            endings.push(sent.ending);
            Ok(())
        });
        let left = writes.count();
        self.run.tally.not_sent += left;
        endings.extend((0..left).map(|_| Ending::NotSent));
        endings
    }

    /// Sends no more. The first cause is the one that is reported.
    pub fn stop(&mut self, cause: Failure) {
        self.run.stop(cause);
    }

    /// Why it has stopped, if it has.
    pub fn stopped(&self) -> Option<&Failure> {
        self.run.stopped_by.as_ref()
    }

    /// The journal, once a write has been recorded in it.
    pub fn journal_path(&self) -> Option<&Path> {
        self.run.recorder.path()
    }

    /// What became of the writes so far.
    pub fn tally(&self) -> &Tally {
        &self.run.tally
    }

    /// Closes the journal. It gives the exit status, or why the load stopped.
    pub fn finish(mut self) -> Outcome<Status> {
        // What became of the writes is reported even after an interrupt.
        interrupt::dismiss();
        let last = self.run.stopped_by.as_ref().map_or(Entry::Finish, |cause| {
            let message = cause.to_string();
            Entry::Stop { message }
        });
        let closed = self
            .run
            .recorder
            .append(&last)
            .and(self.run.recorder.sync());
        match self.run.stopped_by.or(closed.err()) {
            Some(cause) => {
                Err(cause.reworded(self.run.tally.status_after(&cause), cause.to_string()))
            }
            None => Ok(self.run.tally.status()),
        }
    }
}

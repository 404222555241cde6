//! One load: its journal, its pace and its count, over any number of batches.

use std::path::{Path, PathBuf};

use super::super::failure::{Failure, Outcome, Status};
use super::super::interrupt;
use super::super::session::Session;
use super::super::terminal::Progress;
use super::batch::Batch;
use super::journal::Entry;
use super::pace::Pace;
use super::recorder::Recorder;
use super::tally::Tally;
use super::write::{Ending, Sent, Write};

/// How a load is sent and recorded.
pub struct SenderOptions {
    /// The command as it is typed, such as `users add`.
    pub command: String,
    /// The file that the writes come from.
    pub source: Option<PathBuf>,
    /// The journal, which is appended to. By default a new one goes to the user's state folder.
    pub journal: Option<PathBuf>,
    /// How many writes may be under way at a time.
    pub parallel: usize,
}

/// Sends writes, and records each before and after. Once it has stopped it sends no more.
pub struct Sender<'s> {
    pub(super) session: &'s Session,
    pub(super) recorder: Recorder,
    pub(super) pace: Pace,
    pub(super) tally: Tally,
    pub(super) progress: Option<Progress>,
    /// How many writes it has been given, which numbers them in the journal.
    pub(super) taken: usize,
    stop: Option<Failure>,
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
            stop: None,
        })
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
        Batch::new(self).run(&mut writes.into_iter(), &mut report);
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
        self.stop.get_or_insert(cause);
    }

    /// Why it has stopped, if it has.
    pub fn stopped(&self) -> Option<&Failure> {
        self.stop.as_ref()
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
        let last = self.stop.as_ref().map_or(Entry::Finish, |cause| {
            let message = cause.to_string();
            Entry::Stop { message }
        });
        let closed = self.recorder.append(&last).and(self.recorder.sync());
        match self.stop.or(closed.err()) {
            Some(cause) => Err(cause.reworded(self.tally.status_after(&cause), cause.to_string())),
            None => Ok(self.tally.status()),
        }
    }
}

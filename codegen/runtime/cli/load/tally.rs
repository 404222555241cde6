//! Counts what became of the calls of a run, and gives its exit status.

use super::super::failure::{Failure, Status};
use super::super::text;
use super::write::Ending;

/// How many calls ended in each way.
#[derive(Default, Clone)]
pub struct Tally {
    /// Those that succeeded.
    pub done: usize,
    /// Those that are known to have changed nothing.
    pub failed: usize,
    /// Those that may have been applied.
    pub in_doubt: usize,
    /// Those whose turn never came.
    pub not_sent: usize,
    /// The status that all the failures share, or else the general one.
    failure: Option<Status>,
    pub(crate) has_strict_warning: bool,
}

impl Tally {
    /// Counts a write.
    pub fn add(&mut self, ending: &Ending) {
        match ending {
            Ending::Done(_) => self.done += 1,
            Ending::Failed(failure) => self.add_failure(failure),
            Ending::MayHaveBeenApplied(_) => self.in_doubt += 1,
            Ending::NotSent => self.not_sent += 1,
        }
    }

    /// Counts a call that failed.
    pub fn add_failure(&mut self, failure: &Failure) {
        self.failed += 1;
        self.failure = Some(match self.failure {
            Some(earlier) if earlier != failure.status() => Status::Failed,
            _ => failure.status(),
        });
    }

    /// The exit status of a run that came to its end.
    pub fn status(&self) -> Status {
        match self.failure {
            _ if self.in_doubt > 0 => Status::MayHaveBeenApplied,
            Some(status @ (Status::NotFound | Status::Denied)) if self.done == 0 => status,
            None if !self.has_strict_warning && self.not_sent == 0 => Status::Done,
            _ => Status::Failed,
        }
    }

    /// The exit status of a run that `cause` stopped.
    pub fn status_after(&self, cause: &Failure) -> Status {
        match cause.status() {
            _ if self.in_doubt > 0 => Status::MayHaveBeenApplied,
            Status::Usage if self.done + self.failed == 0 => Status::Usage,
            Status::Denied => Status::Denied,
            _ => Status::Failed,
        }
    }

    /// Such as `5 rows: 4 done, 1 failed.`
    pub fn summary(&self, noun: &str) -> String {
        let counts = [
            (self.done, Ending::DONE),
            (self.failed, Ending::FAILED),
            (self.in_doubt, Ending::IN_DOUBT),
            (self.not_sent, Ending::NOT_SENT),
        ];
        let total = text::counted(counts.iter().map(|(count, _)| count).sum(), noun);
        let parts: Vec<_> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, what)| format!("{count} {what}"))
            .collect();
        if parts.is_empty() {
            return format!("{total}.");
        }
        format!("{total}: {}.", parts.join(", "))
    }
}

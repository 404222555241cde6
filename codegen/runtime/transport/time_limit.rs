//! The time that an attempt or a whole call may take.

use std::time::Duration;

use tokio::time::{Instant, timeout_at};

use crate::runtime::error::{Error, ErrorKind, Result};

/// Stands in for a time too long to add to the clock, such as `Duration::MAX`.
const FOREVER: Duration = Duration::from_secs(30 * 365 * 24 * 3600);

pub(crate) fn after(start: Instant, time: Duration) -> Instant {
    start + time.min(FOREVER)
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct TimeLimit {
    length: Duration,
    end: Instant,
    covers_whole_call: bool,
}

impl TimeLimit {
    /// The client's `timeout`, which begins now.
    pub(crate) fn of_attempt(length: Duration) -> Self {
        Self {
            length,
            end: after(Instant::now(), length),
            covers_whole_call: false,
        }
    }

    /// A request's own `timeout`, which begins now.
    pub(crate) fn of_call(length: Duration) -> Self {
        Self {
            covers_whole_call: true,
            ..Self::of_attempt(length)
        }
    }

    pub(crate) fn remaining(self) -> Duration {
        self.end.saturating_duration_since(Instant::now())
    }

    /// Counts an attempt's time afresh from `start`, and returns whether that gave it more.
    /// The limit of a whole call never moves.
    pub(crate) fn restart(&mut self, start: Instant) -> bool {
        let end = after(start, self.length);
        let moves = !self.covers_whole_call && end > self.end;
        if moves {
            self.end = end;
        }
        moves
    }

    /// The same limit, but ending within `time` from now.
    pub(crate) fn at_most(self, time: Duration) -> Self {
        let end = self.end.min(after(Instant::now(), time));
        Self { end, ..self }
    }

    /// Runs `work` until the limit. `what` says what failed to happen if time runs out.
    pub(crate) async fn run<T>(self, what: &str, work: impl Future<Output = T>) -> Result<T> {
        let outcome = timeout_at(self.end, work).await;
        outcome.map_err(|_| self.passed(what))
    }

    pub(crate) fn passed(self, what: &str) -> Error {
        let whose = if self.covers_whole_call {
            "the call's"
        } else {
            "the"
        };
        let cause = format!("{what} within {whose} timeout of {:?}", self.length);
        Error::new(ErrorKind::Timeout, cause)
    }
}

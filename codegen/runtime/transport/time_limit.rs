//! The time that an attempt or a whole call may take.

use std::pin::{Pin, pin};
use std::time::Duration;

use tokio::time::{Instant, timeout_at};

use crate::runtime::error::{Error, ErrorKind, Result};

/// Stands in for a time too long to add to the clock, such as `Duration::MAX`.
const FOREVER: Duration = Duration::from_secs(30 * 365 * 24 * 3600);

pub(crate) fn after(start: Instant, time: Duration) -> Instant {
    start + time.min(FOREVER)
}

/// A wait on Tokio's clock. It is boxed to keep the timer's large type out of the debug
/// information of every future that holds one.
type Wait<'w> = Pin<Box<dyn Future<Output = ()> + Send + 'w>>;

pub(crate) fn sleep_until(end: Instant) -> Wait<'static> {
    Box::pin(tokio::time::sleep_until(end))
}

/// Waits for `work`, but not past `end`.
fn cut_off<'w>(end: Instant, work: Pin<&'w mut (dyn Future<Output = ()> + Send)>) -> Wait<'w> {
    Box::pin(async move { drop(timeout_at(end, work).await) })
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
    pub(crate) async fn run<T: Send>(
        self,
        what: &str,
        work: impl Future<Output = T> + Send,
    ) -> Result<T> {
        let mut outcome = None;
        cut_off(self.end, pin!(async { outcome = Some(work.await) })).await;
        match outcome {
            Some(outcome) => Ok(outcome),
            None => Err(self.passed(what)),
        }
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

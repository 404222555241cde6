//! Whether and when to try again. The decision is a pure function; only [`Retries`] has a clock.

use std::time::Duration;

use tokio::time::Instant;

use super::time_limit::{TimeLimit, after, sleep_until};
use crate::runtime::encode::random;
use crate::runtime::error::Error;
use crate::runtime::operation::Effect;

const LONGEST_BACKOFF: Duration = Duration::from_secs(20);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Policy {
    pub attempts: u32,
    pub backoff: Duration,
    pub longest_hint: Duration,
}

/// How an attempt went wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Failure {
    /// No connection was made, so the server saw nothing.
    NotSent,
    /// The connection broke or time ran out, perhaps after the server acted.
    Interrupted,
    /// The server responded with this status, and perhaps a `Retry-After`.
    Status(u16, Option<Duration>),
    /// The request was sent, and trying again cannot help.
    Permanent,
    /// The request was not sent, and trying again cannot help.
    Unsendable,
}

impl Failure {
    pub(crate) fn may_have_arrived(self) -> bool {
        !matches!(self, Self::NotSent | Self::Unsendable)
    }

    pub(crate) fn with(self, error: Error) -> FailedAttempt {
        FailedAttempt {
            error,
            failure: self,
        }
    }
}

/// An attempt that got no usable response.
pub(crate) struct FailedAttempt {
    pub error: Error,
    pub failure: Failure,
}

/// A write that may have been applied is never repeated: there are no idempotency keys.
fn may_resend(effect: Effect, failure: Failure) -> bool {
    match failure {
        Failure::NotSent | Failure::Status(429, _) => true,
        Failure::Interrupted | Failure::Status(408 | 500 | 502 | 503 | 504, _) => {
            effect == Effect::Read
        }
        Failure::Status(..) | Failure::Permanent | Failure::Unsendable => false,
    }
}

impl Policy {
    pub(crate) const DEFAULT: Self = Self {
        attempts: 3,
        backoff: Duration::from_millis(500),
        longest_hint: Duration::from_secs(60),
    };

    /// The longest that all attempts and the waits between them can take.
    pub(crate) fn longest_call(&self, timeout: Duration) -> Duration {
        let wait = self.longest_hint.max(LONGEST_BACKOFF);
        timeout.saturating_add(wait).saturating_mul(self.attempts)
    }

    /// The wait after `made` attempts, or `None` to give up. `jitter` is from 0 to 1.
    fn wait(&self, effect: Effect, failure: Failure, made: u32, jitter: f64) -> Option<Duration> {
        if made >= self.attempts || !may_resend(effect, failure) {
            return None;
        }
        let doubled = self.backoff.saturating_mul(2_u32.saturating_pow(made - 1));
        let backoff = doubled.min(LONGEST_BACKOFF).mul_f64(0.5 + jitter / 2.0);
        match failure {
            Failure::Status(_, Some(hint)) => {
                (hint <= self.longest_hint).then(|| hint.max(backoff))
            }
            _ => Some(backoff),
        }
    }
}

/// The attempts of one call.
pub(crate) struct Retries {
    policy: Policy,
    effect: Effect,
    limit: Option<TimeLimit>,
    pub made: u32,
}

impl Retries {
    pub(crate) fn new(policy: Policy, effect: Effect) -> Self {
        Self {
            policy,
            effect,
            limit: None,
            made: 1,
        }
    }

    /// Gives up rather than begin a wait that would end after `limit`.
    pub(crate) fn within(self, limit: Option<TimeLimit>) -> Self {
        Self { limit, ..self }
    }

    /// Waits and returns `true` if the call is to be tried again.
    pub(crate) async fn again(&mut self, failure: Failure) -> bool {
        let jitter = f64::from(random() as u32) / f64::from(u32::MAX);
        let Some(wait) = self.policy.wait(self.effect, failure, self.made, jitter) else {
            return false;
        };
        if self.limit.is_some_and(|limit| limit.remaining() <= wait) {
            return false;
        }
        tracing::debug!(attempt = self.made, ?failure, ?wait, "trying again");
        sleep_until(after(Instant::now(), wait)).await;
        self.made += 1;
        true
    }

    /// The last attempt's error, which mentions the earlier ones.
    pub(crate) fn given_up(&self, error: Error) -> Error {
        match self.made {
            1 => error,
            made => error.within(format!("after {made} attempts")),
        }
    }
}

#[cfg(test)]
mod tests {
    use tokio::time::Instant;

    use super::*;

    const fn seconds(count: u64) -> Duration {
        Duration::from_secs(count)
    }

    #[test]
    fn a_write_is_resent_only_when_known_not_to_be_applied() {
        let status = |code| Failure::Status(code, None);
        for (failure, read, write) in [
            (Failure::NotSent, true, true),
            (status(429), true, true),
            (Failure::Interrupted, true, false),
            (status(408), true, false),
            (status(500), true, false),
            (status(502), true, false),
            (status(503), true, false),
            (Failure::Status(503, Some(seconds(1))), true, false),
            (status(504), true, false),
            (status(400), false, false),
            (status(401), false, false),
            (status(404), false, false),
            (status(501), false, false),
            (Failure::Permanent, false, false),
        ] {
            assert_eq!(
                may_resend(Effect::Read, failure),
                read,
                "read after {failure:?}"
            );
            assert_eq!(
                may_resend(Effect::Write, failure),
                write,
                "write after {failure:?}"
            );
        }
    }

    #[test]
    fn backoff_doubles_within_its_jitter_up_to_a_cap() {
        let policy = Policy {
            attempts: u32::MAX,
            ..Policy::DEFAULT
        };
        let millis = |made, jitter| {
            policy
                .wait(Effect::Read, Failure::NotSent, made, jitter)
                .unwrap()
                .as_millis()
        };
        assert_eq!([millis(1, 0.0), millis(1, 1.0)], [250, 500]);
        assert_eq!([millis(2, 0.0), millis(3, 1.0)], [500, 2000]);
        assert_eq!(millis(4000, 1.0), 20_000);
    }

    #[tokio::test(start_paused = true)]
    async fn three_attempts_are_made_with_two_waits() {
        let (start, mut retries) = (Instant::now(), Retries::new(Policy::DEFAULT, Effect::Read));
        while retries.again(Failure::Status(503, None)).await {}
        assert_eq!(retries.made, 3);
        assert!(
            (750..=1502).contains(&start.elapsed().as_millis()),
            "{:?}",
            start.elapsed()
        );
    }

    #[tokio::test(start_paused = true)]
    async fn retry_after_is_obeyed_up_to_a_minute() {
        let (start, mut retries) = (Instant::now(), Retries::new(Policy::DEFAULT, Effect::Write));
        assert!(retries.again(Failure::Status(429, Some(seconds(60)))).await);
        assert_eq!(start.elapsed(), seconds(60));
        assert!(!retries.again(Failure::Status(429, Some(seconds(61)))).await);
        assert_eq!(start.elapsed(), seconds(60));
    }
}

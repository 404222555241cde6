//! Throttles a whole client: its `rate_limit`, and the pause that a 429 asks for.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use http::header::RETRY_AFTER;
use http::{HeaderMap, StatusCode};
use tokio::time::Instant;

use super::rate::{Limiter, Rate, Ticket};
use super::time_limit::{after, sleep_until};
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::raw_response::RawResponse;

pub(crate) struct Pace {
    /// The longest pause that calls wait for.
    longest_pause: Duration,
    state: Mutex<State>,
}

struct State {
    /// Calls wait until then.
    paused_until: Option<Instant>,
    refusal: Option<Refusal>,
    limiter: Option<Limiter>,
}

/// A pause that is too long to wait for, during which calls fail without being sent.
#[derive(Clone, Copy)]
struct Refusal {
    asked_until: Instant,
    /// When a call may ask the server again, so that an absurd header cannot block it for good.
    ends: Instant,
}

/// One request's place in the queue. Dropping it leaves the queue.
pub(crate) struct QueueEntry<'p> {
    pace: &'p Pace,
    ticket: Option<Ticket>,
}

impl Pace {
    pub(crate) fn new(rate: Option<Rate>, longest_pause: Duration) -> Self {
        Self {
            longest_pause,
            state: Mutex::new(State {
                paused_until: None,
                refusal: None,
                limiter: rate.map(Limiter::new),
            }),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Holds back every call, because a 429 asked for a pause of `wait`.
    pub(crate) fn pause(&self, wait: Duration) {
        let (now, mut state) = (Instant::now(), self.state());
        if wait <= self.longest_pause {
            state.paused_until = state.paused_until.max(Some(after(now, wait)));
        } else {
            state.refusal = Some(Refusal {
                asked_until: after(now, wait),
                ends: after(now, self.longest_pause),
            });
        }
    }

    /// Waits for the end of any pause.
    pub(crate) async fn resumed(&self) -> Result<()> {
        loop {
            let pause = self.state().pause(Instant::now())?;
            match pause {
                Some(end) => sleep_until(end).await,
                None => return Ok(()),
            }
        }
    }

    pub(crate) fn join_queue(&self) -> QueueEntry<'_> {
        QueueEntry {
            pace: self,
            ticket: None,
        }
    }

    /// Waits until a request may begin, and counts it.
    pub(crate) async fn enter(&self) -> Result<()> {
        let mut entry = self.join_queue();
        while let Some(later) = entry.try_enter()? {
            sleep_until(later).await;
        }
        Ok(())
    }
}

impl QueueEntry<'_> {
    /// Counts a request that begins now, or else says when to ask again.
    pub(crate) fn try_enter(&mut self) -> Result<Option<Instant>> {
        let mut state = self.pace.state();
        let now = Instant::now();
        let pause = state.pause(now)?;
        let (None, Some(limiter)) = (pause, &mut state.limiter) else {
            return Ok(pause);
        };
        let ticket = *self.ticket.get_or_insert_with(|| limiter.next_ticket());
        Ok(limiter.try_enter(ticket, now))
    }
}

impl Drop for QueueEntry<'_> {
    fn drop(&mut self) {
        if let Some(ticket) = self.ticket
            && let Some(limiter) = &mut self.pace.state().limiter
        {
            limiter.leave(ticket);
        }
    }
}

impl State {
    /// The end of the pause, if there is one to wait for.
    fn pause(&self, now: Instant) -> Result<Option<Instant>> {
        let Some(refusal) = self.refusal.filter(|refusal| now < refusal.ends) else {
            return Ok(self.paused_until.filter(|end| now < *end));
        };
        let seconds = (refusal.asked_until - now).as_secs() + 1;
        let cause = format!(
            "the request was not sent, because the server answered another with 429 and asks for \
             a wait of {seconds} s"
        );
        let response = RawResponse {
            status: StatusCode::TOO_MANY_REQUESTS,
            headers: HeaderMap::from_iter([(RETRY_AFTER, seconds.into())]),
            body: Bytes::new(),
        };
        Err(Error::new(ErrorKind::RateLimited, cause).with_response(response))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use tokio::time::{sleep, timeout};

    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    fn pace(calls: u32, per: Duration) -> Arc<Pace> {
        Arc::new(Pace::new(Some(Rate { calls, per }), 60 * SECOND))
    }

    #[tokio::test(start_paused = true)]
    async fn callers_go_in_order_and_fill_each_window() {
        let (pace, start) = (pace(3, 10 * SECOND), Instant::now());
        let enter = |_| {
            let pace = Arc::clone(&pace);
            tokio::spawn(async move { pace.enter().await.map(|()| start.elapsed().as_secs()) })
        };
        let mut times = Vec::new();
        for caller in (0..8).map(enter).collect::<Vec<_>>() {
            times.push(caller.await.unwrap().unwrap());
        }
        assert_eq!(times, [0, 0, 0, 10, 10, 10, 20, 20]);
    }

    #[tokio::test(start_paused = true)]
    async fn callers_that_are_parked_or_dropped_hold_nobody_up() {
        let (pace, start) = (pace(1, 10 * SECOND), Instant::now());
        pace.enter().await.unwrap();
        let mut parked: Vec<_> = (0..50).map(|_| Box::pin(pace.enter())).collect();
        for caller in &mut parked {
            timeout(Duration::ZERO, caller).await.unwrap_err();
        }
        parked.truncate(25);
        pace.enter().await.unwrap();
        assert_eq!(start.elapsed().as_secs(), 10);
        // One that is polled again still obeys the limit.
        parked.remove(0).await.unwrap();
        assert_eq!(start.elapsed().as_secs(), 20);
    }

    #[tokio::test(start_paused = true)]
    async fn a_short_pause_is_waited_for_and_a_long_one_is_refused_for_a_while() {
        let (pace, start) = (Pace::new(None, 60 * SECOND), Instant::now());
        pace.pause(30 * SECOND);
        pace.pause(5 * SECOND);
        pace.enter().await.unwrap();
        assert_eq!(start.elapsed().as_secs(), 30);

        pace.pause(Duration::MAX);
        sleep(59 * SECOND).await;
        assert_eq!(
            pace.enter().await.unwrap_err().kind(),
            ErrorKind::RateLimited
        );
        sleep(SECOND).await;
        pace.enter().await.unwrap();
    }
}

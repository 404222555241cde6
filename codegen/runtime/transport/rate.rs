//! A client's `rate_limit`: a sliding window, and the queue of those who wait for room in it.
//!
//! Callers go in the order in which they came, but each wakes by its own timer and holds no lock
//! while it waits. One that is no longer polled is passed over.

use std::collections::VecDeque;
use std::time::Duration;

use tokio::time::Instant;

use super::time_limit::after;

/// How long after its timer a caller keeps its place in the queue.
const GRACE: Duration = Duration::from_millis(100);

/// The longest sleep before a caller looks again, since those ahead of it may have left.
const LONGEST_SLEEP: Duration = Duration::from_secs(1);

/// At most `calls` requests begin in any span of `per`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rate {
    pub calls: u32,
    pub per: Duration,
}

impl Rate {
    pub(crate) fn is_zero(self) -> bool {
        self.calls == 0 || self.per.is_zero()
    }
}

/// A caller's number in the queue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ticket(u64);

/// Keeps requests to a rate.
pub(super) struct Limiter {
    rate: Rate,
    /// When each request of the last `per` began.
    sent: VecDeque<Instant>,
    /// The tickets of those who wait, in order, and when each is due to wake.
    queue: VecDeque<(Ticket, Instant)>,
    tickets: u64,
}

impl Limiter {
    pub(super) fn new(rate: Rate) -> Self {
        Self {
            rate,
            sent: VecDeque::new(),
            queue: VecDeque::new(),
            tickets: 0,
        }
    }

    pub(super) fn next_ticket(&mut self) -> Ticket {
        self.tickets += 1;
        Ticket(self.tickets)
    }

    /// Counts a request that begins now, or else says when to ask again.
    pub(super) fn try_enter(&mut self, ticket: Ticket, now: Instant) -> Option<Instant> {
        let Rate { calls, per } = self.rate;
        while self.sent.front().is_some_and(|&at| after(at, per) <= now) {
            self.sent.pop_front();
        }
        while self
            .queue
            .front()
            .is_some_and(|(_, due)| *due + GRACE < now)
        {
            self.queue.pop_front();
        }
        let ahead = self.leave(ticket);
        let free = calls as usize - self.sent.len();
        let Some(needed) = ahead.checked_sub(free) else {
            self.sent.push_back(now);
            return None;
        };
        // This caller's turn comes when that request leaves the window, or later if it has not
        // even begun.
        let turn = after(self.sent.get(needed).copied().unwrap_or(now), per);
        let due = turn.min(now + LONGEST_SLEEP);
        self.queue.insert(ahead, (ticket, due));
        Some(due)
    }

    /// Takes a ticket out of the queue, and returns how many are ahead of it.
    pub(super) fn leave(&mut self, ticket: Ticket) -> usize {
        let found = self.queue.binary_search_by_key(&ticket, |entry| entry.0);
        found
            .inspect(|&index| _ = self.queue.remove(index))
            .unwrap_or_else(|index| index)
    }
}

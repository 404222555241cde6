//! How many writes may be under way, and when a load gives up. It has no clock and sends nothing.

use std::time::Duration;

/// So many failures of the server in a row are taken for an outage.
pub const OUTAGE: usize = 5;

/// The longest that a load waits when the server asks it to.
const LONGEST_WAIT: Duration = Duration::from_secs(60 * 60);

/// How often a load waits while no write gets through. Its own waits add up to over a minute.
const MOST_WAITS: u32 = 6;

/// After so many responses, a load that was slowed takes one more write at a time.
const RECOVERY: usize = 20;

pub struct Pace {
    most: usize,
    allowed: usize,
    responses_since_change: usize,
    failures_in_a_row: usize,
    waits_in_a_row: u32,
}

impl Pace {
    pub fn new(parallel: usize) -> Self {
        Self {
            most: parallel.max(1),
            allowed: parallel.max(1),
            responses_since_change: 0,
            failures_in_a_row: 0,
            waits_in_a_row: 0,
        }
    }

    /// How many writes may be under way. In an outage each is one more to check by hand.
    pub fn width(&self) -> usize {
        match self.failures_in_a_row {
            0 => self.allowed,
            _ => 1,
        }
    }

    /// The server applied a write or refused it, so it works.
    pub fn responded(&mut self) {
        (self.failures_in_a_row, self.waits_in_a_row) = (0, 0);
        self.responses_since_change += 1;
        if self.responses_since_change == RECOVERY {
            self.allowed = self.most.min(self.allowed + 1);
            self.responses_since_change = 0;
        }
    }

    /// The server failed, or could not be reached.
    pub fn failed(&mut self) {
        self.failures_in_a_row += 1;
    }

    pub fn is_outage(&self) -> bool {
        self.failures_in_a_row >= OUTAGE
    }

    /// The server responded with 429, and perhaps `asked` for a wait. It gives the wait, or `None`
    /// to give up. The writes that were under way together count once, with `is_new` for the first.
    pub fn slow_down(&mut self, asked: Option<Duration>, is_new: bool) -> Option<Duration> {
        if is_new {
            self.waits_in_a_row += 1;
            (self.allowed, self.responses_since_change) = (self.allowed.div_ceil(2), 0);
        }
        let own = Duration::from_secs(1 << self.waits_in_a_row.min(MOST_WAITS)) / 2;
        let wait = asked.filter(|asked| !asked.is_zero()).unwrap_or(own);
        (self.waits_in_a_row <= MOST_WAITS && wait <= LONGEST_WAIT).then_some(wait)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_429_halves_the_width_and_responses_bring_it_back() {
        let mut pace = Pace::new(8);
        pace.slow_down(None, true);
        pace.slow_down(None, false);
        assert_eq!(pace.width(), 4);
        (0..40).for_each(|_| pace.responded());
        assert_eq!(pace.width(), 6);
        (0..400).for_each(|_| pace.responded());
        assert_eq!(pace.width(), 8);
    }

    #[test]
    fn waits_double_until_the_load_gives_up() {
        let mut pace = Pace::new(1);
        let waits = std::iter::from_fn(|| pace.slow_down(None, true)).map(|wait| wait.as_secs());
        assert_eq!(Vec::from_iter(waits), [1, 2, 4, 8, 16, 32]);
        pace.responded();
        let asked = |seconds| Some(Duration::from_secs(seconds));
        assert_eq!(pace.slow_down(asked(3600), true), asked(3600));
        assert_eq!(pace.slow_down(asked(3601), true), None);
    }

    #[test]
    fn only_failures_in_a_row_are_an_outage() {
        let mut pace = Pace::new(8);
        (0..4).for_each(|_| pace.failed());
        assert_eq!((pace.width(), pace.is_outage()), (1, false));
        pace.responded();
        assert_eq!(pace.width(), 8);
        (0..5).for_each(|_| pace.failed());
        assert!(pace.is_outage());
    }
}

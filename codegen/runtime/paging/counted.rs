//! The checks of a walk by page number or by offset.
//!
//! Such pages are windows on a list that may change. When an item before the window is removed,
//! another moves up to a page that has been read, and only a smaller total shows that.

use super::after_page::{AfterPage, Target};
use super::style::Progress;

/// What the position in a request counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Pages,
    Items,
}

/// Where a walk stands.
#[derive(Debug)]
pub(super) struct Counted {
    unit: Unit,
    first: i64,
    /// The position that is asked for next.
    position: i64,
    /// How many pages or items lie before the caller's starting point.
    skipped: u64,
    /// The size of a page, if the caller stated one.
    stated_size: Option<u64>,
    /// How many items the walk's first page had.
    first_count: u64,
    seen: u64,
    total: Option<u64>,
    previous: Option<(usize, [String; 2])>,
}

impl Counted {
    pub(super) fn new(
        unit: Unit,
        first: i64,
        start: Option<i64>,
        stated_size: Option<u64>,
    ) -> Self {
        let position = start.unwrap_or(first);
        Self {
            unit,
            first,
            position,
            skipped: position.saturating_sub(first).try_into().unwrap_or(0),
            stated_size,
            first_count: 0,
            seen: 0,
            total: None,
            previous: None,
        }
    }

    /// The page that is to be asked for next.
    pub(super) fn target(&self) -> Target {
        Target::Position(self.position)
    }

    pub(super) fn advance(&mut self, page: Progress) -> AfterPage {
        let (asked, count) = (self.position, page.count as u64);
        let is_other = page
            .mark
            .is_some_and(|mark| mark.trim().parse() != Ok(asked));
        let current = Some((page.count, page.ends));
        if count > 0 && (is_other || current == self.previous) {
            let noun = match self.unit {
                Unit::Pages => "page",
                Unit::Items => "offset",
            };
            return AfterPage::WrongPage(format!(
                "{noun} {asked} was asked for, and the server sent another"
            ));
        }
        self.previous = current;
        if self.seen == 0 {
            self.first_count = count;
        }
        self.seen += count;
        self.position = match self.unit {
            Unit::Pages => asked.saturating_add(1),
            Unit::Items => asked.saturating_add_unsigned(count),
        };

        // Past the end, some servers state a total of 0. That is judged by the last real total.
        let stated = page.total.filter(|_| count > 0 || self.total.is_none());
        if let (Some(before), Some(now)) = (self.total, stated)
            && now < before
        {
            return AfterPage::Incomplete(format!(
                "the total fell from {before} to {now} during the walk, so an item may have been skipped"
            ));
        }
        self.total = stated.or(self.total);
        match self.total {
            Some(total) if count == 0 => self.at_end(total),
            None if count == 0 => AfterPage::Complete,
            // A total that is smaller than what came is not trusted to end the walk.
            Some(total) if self.reached_exactly() == Some(total) => AfterPage::Complete,
            _ => AfterPage::Continue(self.target()),
        }
    }

    /// How far into the list the walk has come, where that needs no page size.
    fn reached_exactly(&self) -> Option<u64> {
        (self.unit == Unit::Items || self.skipped == 0).then(|| self.reached(1))
    }

    fn reached(&self, page_size: u64) -> u64 {
        self.skipped
            .saturating_mul(page_size)
            .saturating_add(self.seen)
    }

    fn at_end(&self, total: u64) -> AfterPage {
        if self.reached_exactly().is_some() {
            return self.conclude(1);
        }
        // A page that another followed was full. A lone page may be the short last one.
        let was_full = self.seen > self.first_count;
        if was_full || self.reached(self.first_count) >= total {
            return self.conclude(self.first_count);
        }
        match self.stated_size {
            Some(size) if self.reached(size) <= total => self.conclude(size),
            // The size is unknown, or the server gives less than was stated.
            _ => AfterPage::Measure(Target::Position(self.first)),
        }
    }

    /// Judges a walk that has ended, given the size of the pages before its starting point.
    pub(super) fn conclude(&self, page_size: u64) -> AfterPage {
        AfterPage::at_end(self.reached(page_size), self.total)
    }
}

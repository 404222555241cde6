//! The checks of a walk in which each page names the next, by a token or by a URL.

use std::collections::HashSet;

use reqwest::Url;

use super::after_page::{AfterPage, Target};

/// Where a walk stands.
#[derive(Debug)]
pub(super) struct Chained {
    /// The tokens or URLs that have been asked for.
    pub sent: HashSet<String>,
    /// How many items have come, if the walk is known to have begun at the first page.
    seen: Option<u64>,
    /// The smallest total that a page has stated. Items that are added or removed in mid-walk move
    /// no others between such pages, so only a walk that falls short of every total is in doubt.
    total: Option<u64>,
}

impl Chained {
    /// A walk from the page with the token `start`, or else from the first.
    pub(super) fn new(start: Option<String>) -> Self {
        Self {
            seen: start.is_none().then_some(0),
            sent: start.into_iter().collect(),
            total: None,
        }
    }

    pub(super) fn count(&mut self, items: usize, total: Option<u64>) {
        self.seen = self.seen.map(|seen| seen + items as u64);
        if let Some(total) = total
            && self.total.is_none_or(|least| items > 0 && total < least)
        {
            self.total = Some(total);
        }
    }

    pub(super) fn follow_token(&mut self, token: String) -> AfterPage {
        if !self.sent.insert(token.clone()) {
            return AfterPage::Incomplete("the server repeated a page token".into());
        }
        AfterPage::Continue(Target::Token(token))
    }

    /// Follows `next`, which may be relative to the URL of the `current` page.
    pub(super) fn follow_url(&mut self, current: &Url, next: &str) -> AfterPage {
        let mut next = match current.join(next.trim()) {
            Ok(next) => next,
            Err(cause) => {
                return AfterPage::Incomplete(format!("the next URL is not valid: {cause}"));
            }
        };
        next.set_fragment(None);
        self.sent.insert(current.as_str().into());
        if !self.sent.insert(next.as_str().into()) {
            return AfterPage::Incomplete("the server repeated the URL of a page".into());
        }
        AfterPage::Continue(Target::Url(next))
    }

    /// Judges a walk whose last page names no other.
    pub(super) fn conclude(&self) -> AfterPage {
        self.seen.map_or(AfterPage::Complete, |seen| {
            AfterPage::at_end(seen, self.total)
        })
    }
}

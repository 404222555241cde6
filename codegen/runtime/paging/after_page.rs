//! What a walk's checks decide after each page.

use reqwest::Url;

/// How a request names a page.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// The request as the caller made it.
    AsGiven,
    Token(String),
    /// A page's number or an item's offset.
    Position(i64),
    Url(Url),
}

/// What follows a page.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum AfterPage {
    Continue(Target),
    /// The walk is over, but only the size of this page can tell whether it is complete. Its items
    /// are not for the caller.
    Measure(Target),
    Complete,
    /// The page is good, but the walk may have missed items, for this reason.
    Incomplete(String),
    /// The page is not the one that was asked for.
    WrongPage(String),
}

impl AfterPage {
    /// For a walk that has ended after `reached` items.
    pub(super) fn at_end(reached: u64, total: Option<u64>) -> Self {
        match total {
            Some(total) if reached < total => {
                Self::Incomplete(format!("the pages ended after {reached} of {total} items"))
            }
            _ => Self::Complete,
        }
    }
}

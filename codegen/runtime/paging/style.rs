//! The tables in which generated code says how an operation is paged.

use crate::runtime::operation::{Operation, Param};
use crate::runtime::wire::write::json::{Dialect, Json};
use crate::runtime::wire::{Node, Value, Wire};

/// An operation whose result comes in pages.
pub trait Paged: Operation {
    /// What a page is a list of.
    type Item: Send;

    #[doc(hidden)]
    const PAGING: Paging;

    #[doc(hidden)]
    fn progress(page: &Self::Output) -> Progress;

    #[doc(hidden)]
    fn into_items(page: Self::Output) -> Vec<Self::Item>;
}

/// How an operation is paged.
#[derive(Debug, Clone, Copy)]
pub struct Paging {
    pub(super) style: PageStyle,
    /// The header that holds the mark, where the body does not. See [`Progress::mark`].
    pub(super) mark_header: Option<&'static str>,
    /// The header that holds the total, where the body does not.
    pub(super) total_header: Option<&'static str>,
    /// Where a caller states the size of a page.
    pub(super) size: Option<Cursor>,
}

/// How the next page is asked for.
#[derive(Debug, Clone, Copy)]
pub(super) enum PageStyle {
    /// By the token that the page before gave.
    Token(Cursor),
    /// By its number, counting from `first`.
    Number { cursor: Cursor, first: i64 },
    /// By the position of its first item, counting from `first`.
    Offset { cursor: Cursor, first: i64 },
    /// At the URL that the page before gave.
    Url,
    /// At the URL of the `next` link in the `Link` header of the page before.
    Link,
}

/// Where in a request a token, a number or an offset goes.
#[derive(Debug, Clone, Copy)]
pub enum Cursor {
    /// In a parameter.
    Param(Param),
    /// In the body's property that these names lead to.
    Body(&'static [&'static str]),
}

impl Paging {
    const fn new(style: PageStyle) -> Self {
        Self {
            style,
            mark_header: None,
            total_header: None,
            size: None,
        }
    }

    /// Each page gives a token for the next.
    pub const fn token(cursor: Cursor) -> Self {
        Self::new(PageStyle::Token(cursor))
    }

    /// Pages are numbered from `first`.
    pub const fn number(cursor: Cursor, first: i64) -> Self {
        Self::new(PageStyle::Number { cursor, first })
    }

    /// Items are numbered from `first`, and a request names the first one that it wants.
    pub const fn offset(cursor: Cursor, first: i64) -> Self {
        Self::new(PageStyle::Offset { cursor, first })
    }

    /// Each page gives the URL of the next.
    pub const fn url() -> Self {
        Self::new(PageStyle::Url)
    }

    /// Each page names the next in its `Link` header.
    pub const fn link() -> Self {
        Self::new(PageStyle::Link)
    }

    /// Whether pages are asked for by a number or an offset.
    pub(crate) const fn is_counted(&self) -> bool {
        matches!(
            self.style,
            PageStyle::Number { .. } | PageStyle::Offset { .. }
        )
    }

    /// Takes the token, URL, number or offset of a page from this header.
    pub const fn mark_header(mut self, name: &'static str) -> Self {
        self.mark_header = Some(name);
        self
    }

    /// Takes the total of all pages from this header.
    pub const fn total_header(mut self, name: &'static str) -> Self {
        self.total_header = Some(name);
        self
    }

    /// Says where a caller states the size of a page.
    pub const fn size(mut self, size: Cursor) -> Self {
        self.size = Some(size);
        self
    }

    /// Where the request names its page, unless pages are reached by URL.
    pub(super) fn cursor(&self) -> Option<Cursor> {
        match self.style {
            PageStyle::Token(cursor)
            | PageStyle::Number { cursor, .. }
            | PageStyle::Offset { cursor, .. } => Some(cursor),
            PageStyle::Url | PageStyle::Link => None,
        }
    }
}

/// What one page says about the walk.
#[derive(Debug, Default)]
pub struct Progress {
    pub(super) count: usize,
    /// The first and last items, by which a page that is sent twice is recognized.
    pub(super) ends: [String; 2],
    pub(super) mark: Option<String>,
    pub(super) total: Option<u64>,
}

impl Progress {
    /// For a page with these items.
    pub fn of<T: Wire>(items: &[T]) -> Self {
        Self {
            count: items.len(),
            ends: [items.first(), items.last()].map(|item| fingerprint(item.map(T::value))),
            ..Self::default()
        }
    }

    /// Sets the page's mark: the token or URL of the next page, or this page's number or offset.
    pub fn mark(mut self, mark: Option<&impl Wire>) -> Self {
        self.mark = mark.and_then(|mark| text_of(&mark.value()));
        self
    }

    /// Sets the number of items in all pages.
    pub fn total(mut self, total: Option<&impl Wire>) -> Self {
        let total = total.and_then(|total| text_of(&total.value()));
        self.total = total.and_then(|total| total.trim().parse().ok());
        self
    }
}

fn fingerprint(item: Option<Value<'_>>) -> String {
    let json = |item| serde_json::to_string(&Json::new(&item, &Node::ANY, Dialect::Shown)).ok();
    item.and_then(json).unwrap_or_default()
}

/// The text of a scalar, unless it is absent or blank.
pub(super) fn text_of(value: &Value<'_>) -> Option<String> {
    let text = value.text(&Node::ANY).ok().flatten()?;
    (!text.trim().is_empty()).then(|| text.into())
}

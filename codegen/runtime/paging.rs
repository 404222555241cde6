//! Walks a paged operation lazily, one page in memory.
//!
//! Invariant: a walk ends without an error only when the server has said that nothing is left.

use std::collections::HashSet;
use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_core::Stream;

#[cfg(feature = "blocking")]
use super::blocking::Blocking;
use super::call::{Call, Pending, Received, Want};
use super::client::{Async, Mode};
use super::error::{Error, ErrorKind, Result};
use super::operation::{Operation, Param};
use super::request::Request;
use super::response::Response;
use super::wire::{Node, Value, Wire};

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

/// How a request names its page.
#[derive(Debug)]
pub enum Paging {
    /// By the token that the page before gave.
    Token(Cursor),
    /// By its number, and the number of the first.
    Number(Cursor, i64),
}

/// Where in a request the token or number goes.
#[derive(Debug)]
pub enum Cursor {
    /// In a parameter.
    Param(Param),
    /// In the body's property of this name.
    Body(&'static str),
}

/// What a page says about the walk.
#[derive(Debug)]
pub struct Progress {
    count: usize,
    /// The next page's token, or this page's number.
    mark: Option<String>,
    total: Option<usize>,
}

fn text_of(value: &Value<'_>) -> Option<String> {
    value
        .text(&Node::ANY)
        .ok()
        .flatten()
        .filter(|text| !text.trim().is_empty())
        .map(Into::into)
}

impl Progress {
    /// From a page's count of items, its token or number, and the total of all pages. `()` stands for none.
    pub fn new(count: usize, mark: &impl Wire, total: &impl Wire) -> Self {
        let total = text_of(&total.value()).and_then(|total| total.parse().ok());
        Self {
            count,
            mark: text_of(&mark.value()),
            total,
        }
    }
}

enum Next {
    /// The request as the caller made it.
    First,
    Token(String),
    Number(i64),
    Failure(Error),
    Done,
}

/// The part of a walk that does not depend on the operation's types.
struct Walk {
    next: Next,
    tokens: HashSet<String>,
    /// The number of the page asked for last.
    number: i64,
    /// How many items have come, if the walk began at the first page.
    seen: Option<usize>,
    /// The largest total that a page has given. When an item is removed in mid-walk, the total
    /// shrinks and another item moves up to a page that has already been read.
    total: Option<usize>,
    previous_body: bytes::Bytes,
}

fn inconsistent(cause: impl Into<String>) -> Error {
    Error::new(
        ErrorKind::Decode,
        format!("paging cannot go on: {}", cause.into()),
    )
}

impl Walk {
    fn new(paging: &Paging, start: Option<String>) -> Self {
        let (number, seen) = match paging {
            Paging::Token(_) => (0, None),
            Paging::Number(_, first) => {
                let number = start
                    .as_ref()
                    .and_then(|start| start.parse().ok())
                    .unwrap_or(*first);
                (number, (number == *first).then_some(0))
            }
        };
        let next = if matches!(paging, Paging::Token(_)) {
            Next::First
        } else {
            Next::Number(number)
        };
        Self {
            next,
            tokens: start.into_iter().collect(),
            number,
            seen,
            total: None,
            previous_body: bytes::Bytes::new(),
        }
    }

    /// Decides what follows a page. An error means that the page itself is not the one asked for.
    fn advance(&mut self, paging: &Paging, page: Progress, body: bytes::Bytes) -> Result<()> {
        if let Paging::Token(_) = paging {
            self.next = match page.mark {
                None => Next::Done,
                Some(token) if self.tokens.insert(token.clone()) => Next::Token(token),
                Some(_) => Next::Failure(inconsistent("the server repeated a page token")),
            };
            return Ok(());
        }
        let asked = self.number;
        let is_other = page.mark.is_some_and(|number| number != asked.to_string());
        if page.count > 0 && (is_other || body == self.previous_body) {
            return Err(inconsistent(format!(
                "page {asked} was asked for, and the server sent another"
            )));
        }
        self.previous_body = body;
        self.seen = self.seen.map(|seen| seen + page.count);
        self.number = asked.saturating_add(1);
        self.total = self.total.max(page.total);
        self.next = match (self.seen, self.total) {
            (Some(seen), Some(total)) if seen < total && page.count == 0 => Next::Failure(
                inconsistent(format!("the pages ended after {seen} of {total} items")),
            ),
            // A total that is smaller than what came is not to be trusted to end the walk.
            (Some(seen), Some(total)) if seen == total => Next::Done,
            _ if page.count == 0 => Next::Done,
            _ => Next::Number(self.number),
        };
        Ok(())
    }
}

/// The pages of the operation `O`: a `Stream`, or an `Iterator` for a blocking client.
/// It ends after the first error.
#[must_use = "no page is fetched until one is asked for"]
pub struct Pages<O: Paged, M = Async> {
    pub(crate) request: Request<O, M>,
    walk: Walk,
    pending: Option<Pending>,
}

/// The items of all pages of the operation `O`: a `Stream`, or an `Iterator` for a blocking client.
/// It ends after the first error.
#[must_use = "no page is fetched until an item is asked for"]
pub struct Items<O: Paged, M = Async> {
    pub(crate) pages: Pages<O, M>,
    pub(crate) items: std::vec::IntoIter<O::Item>,
}

impl<O: Paged, M: Mode> Request<O, M> {
    /// Walks the pages, from the one that this request names.
    pub fn pages(self) -> Pages<O, M> {
        let start = match O::PAGING.cursor() {
            Cursor::Param(param) => self.inputs.plain(param).map(str::to_owned),
            Cursor::Body(key) => {
                member(&mut self.body_value(), key).and_then(|value| text_of(value))
            }
        };
        Pages {
            walk: Walk::new(&O::PAGING, start),
            request: self,
            pending: None,
        }
    }

    /// Walks the items of all pages, from the one that this request names.
    pub fn items(self) -> Items<O, M> {
        Items {
            pages: self.pages(),
            items: Vec::new().into_iter(),
        }
    }
}

impl Paging {
    fn cursor(&self) -> &Cursor {
        match self {
            Self::Token(cursor) | Self::Number(cursor, _) => cursor,
        }
    }
}

fn member<'v, 'a>(body: &'v mut Value<'a>, key: &str) -> Option<&'v mut Value<'a>> {
    match body {
        Value::Object(members) => members
            .iter_mut()
            .find(|m| m.key == key)
            .map(|m| &mut m.value),
        _ => None,
    }
}

impl<O: Paged, M: Mode> Pages<O, M> {
    /// The call for the next page, or `None` at the end.
    pub(crate) fn next_call(&mut self) -> Option<Result<Call>> {
        let mark = match std::mem::replace(&mut self.walk.next, Next::Done) {
            Next::Done => return None,
            Next::Failure(error) => return Some(Err(error.with_operation(O::SPEC.name))),
            Next::First => return Some(self.request.call(Want::Result)),
            Next::Token(token) => Value::Text(token.into()),
            Next::Number(number) => Value::Integer(number.into()),
        };
        let Request {
            client,
            inputs,
            body,
        } = &mut self.request;
        let mut body = body.as_ref().map_or(Value::Absent, Wire::value);
        match O::PAGING.cursor() {
            Cursor::Param(param) => inputs.set(*param, &mark),
            Cursor::Body(key) => {
                if let Some(value) = member(&mut body, key) {
                    *value = mark;
                }
            }
        }
        Some(Call::new(
            &client.session,
            O::SPEC,
            inputs,
            &body,
            Want::Result,
        ))
    }

    pub(crate) fn accept(&mut self, answer: Result<Received>) -> Result<O::Output> {
        let answer = answer?;
        let body = answer.raw.body.clone();
        let page = Response::<O>::new(answer)?.into_value();
        let advanced = self.walk.advance(&O::PAGING, O::progress(&page), body);
        advanced
            .map(|()| page)
            .map_err(|error| error.with_operation(O::SPEC.name))
    }
}

impl<O: Paged, M> Items<O, M> {
    /// The next item of the page in hand. Its memory is freed before another is fetched.
    pub(crate) fn buffered(&mut self) -> Option<O::Item> {
        let item = self.items.next();
        if item.is_none() {
            self.items = Vec::new().into_iter();
        }
        item
    }
}

impl<O: Paged> Pages<O, Async> {
    /// The next page, or `None` after the last. Dropping this future loses nothing.
    pub async fn next(&mut self) -> Option<Result<O::Output>> {
        std::future::poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl<O: Paged> Items<O, Async> {
    /// The next item, or `None` after the last. Dropping this future loses nothing.
    pub async fn next(&mut self) -> Option<Result<O::Item>> {
        std::future::poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

// Nothing in either is pinned in place: the one future is boxed.
impl<O: Paged, M> Unpin for Pages<O, M> {}
impl<O: Paged, M> Unpin for Items<O, M> {}

impl<O: Paged> Stream for Pages<O, Async> {
    type Item = Result<O::Output>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        let pending = match &mut this.pending {
            Some(pending) => pending,
            None => match this.next_call() {
                Some(Ok(call)) => this.pending.insert(call.run()),
                Some(Err(error)) => return Poll::Ready(Some(Err(error))),
                None => return Poll::Ready(None),
            },
        };
        let answer = ready!(pending.as_mut().poll(context));
        this.pending = None;
        Poll::Ready(Some(this.accept(answer)))
    }
}

impl<O: Paged> Stream for Items<O, Async> {
    type Item = Result<O::Item>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        loop {
            if let Some(item) = this.buffered() {
                return Poll::Ready(Some(Ok(item)));
            }
            match ready!(Pin::new(&mut this.pages).poll_next(context)) {
                Some(Ok(page)) => this.items = O::into_items(page).into_iter(),
                Some(Err(error)) => return Poll::Ready(Some(Err(error))),
                None => return Poll::Ready(None),
            }
        }
    }
}

#[cfg(feature = "blocking")]
impl<O: Paged> Iterator for Pages<O, Blocking> {
    type Item = Result<O::Output>;

    fn next(&mut self) -> Option<Self::Item> {
        let answer = self
            .next_call()?
            .and_then(|call| self.request.client.mode.run(call));
        Some(self.accept(answer))
    }
}

#[cfg(feature = "blocking")]
impl<O: Paged> Iterator for Items<O, Blocking> {
    type Item = Result<O::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.buffered() {
                return Some(Ok(item));
            }
            match self.pages.next()? {
                Ok(page) => self.items = O::into_items(page).into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl<O: Paged, M> fmt::Debug for Pages<O, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pages")
            .field("operation", &O::SPEC.name)
            .finish_non_exhaustive()
    }
}

impl<O: Paged, M> fmt::Debug for Items<O, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items")
            .field("operation", &O::SPEC.name)
            .finish_non_exhaustive()
    }
}

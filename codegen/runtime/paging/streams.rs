//! The pages and the items of a walk, as streams and as iterators.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_core::Stream;

use super::style::Paged;
use super::walk::{Fetched, Purpose, Walk};
#[cfg(feature = "blocking")]
use crate::runtime::blocking::Blocking;
use crate::runtime::call::{Call, Pending, Received};
use crate::runtime::client::{Async, Mode};
use crate::runtime::error::Result;
use crate::runtime::request::Request;
use crate::runtime::response::Response;
use crate::runtime::warning::Warning;
use crate::runtime::wire::{Value, Wire};

/// The pages of the operation `O`: a `Stream`, or an `Iterator` for a blocking client.
/// It ends after the first error.
#[must_use = "no page is fetched until one is asked for"]
pub struct Pages<O: Paged, M = Async> {
    request: Request<O, M>,
    walk: Walk,
    pending: Option<Pending>,
}

/// The items of all pages of the operation `O`: a `Stream`, or an `Iterator` for a blocking client.
/// It ends after the first error.
#[must_use = "no page is fetched until an item is asked for"]
pub struct Items<O: Paged, M = Async> {
    pages: Pages<O, M>,
    items: std::vec::IntoIter<O::Item>,
}

impl<O: Paged, M: Mode> Request<O, M> {
    /// Walks the pages, from the one that this request names.
    pub fn pages(self) -> Pages<O, M> {
        Pages {
            walk: Walk::new(O::SPEC, O::PAGING, &self.inputs, self.body_value()),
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

impl<O: Paged, M> Pages<O, M> {
    /// The warnings of all the pages that have been fetched. One that several pages give is
    /// listed once.
    pub fn warnings(&self) -> &[Warning] {
        &self.walk.warnings
    }

    /// The call for the next page, or `None` at the end.
    fn next_call(&mut self) -> Option<Result<Call>> {
        let request = &mut self.request;
        let body = request.body.as_ref().map_or(Value::Absent, Wire::value);
        self.walk
            .next_call(&request.client.session, &mut request.inputs, body)
    }

    /// The page in a response, unless it was fetched only to check the walk.
    fn accept(&mut self, received: Received) -> Result<Option<O::Output>> {
        let (raw, url) = (received.raw.clone(), received.url.clone());
        let page = Response::<O>::new(received)?;
        let purpose = self.walk.advance(Fetched {
            progress: O::progress(&page.value),
            fields: O::Output::FIELDS,
            raw: &raw,
            url: &url,
            warnings: &page.warnings,
        })?;
        Ok((purpose == Purpose::Caller).then_some(page.value))
    }
}

impl<O: Paged, M> Items<O, M> {
    /// The warnings of all the pages that have been fetched. One that several pages give is
    /// listed once.
    pub fn warnings(&self) -> &[Warning] {
        self.pages.warnings()
    }

    /// The next item of the page in hand. Its memory is freed before another is fetched.
    fn buffered(&mut self) -> Option<O::Item> {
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

    /// All the remaining pages, or the error that ended the walk.
    pub async fn into_vec(mut self) -> Result<Vec<O::Output>> {
        let mut pages = Vec::new();
        while let Some(page) = self.next().await {
            pages.push(page?);
        }
        Ok(pages)
    }
}

impl<O: Paged> Items<O, Async> {
    /// The next item, or `None` after the last. Dropping this future loses nothing.
    pub async fn next(&mut self) -> Option<Result<O::Item>> {
        std::future::poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }

    /// All the remaining items, or the error that ended the walk.
    pub async fn into_vec(mut self) -> Result<Vec<O::Item>> {
        let mut items = Vec::from_iter(self.items);
        while let Some(page) = self.pages.next().await {
            items.extend(O::into_items(page?));
        }
        Ok(items)
    }
}

// Nothing in either is pinned in place: the one future is boxed.
impl<O: Paged, M> Unpin for Pages<O, M> {}
impl<O: Paged, M> Unpin for Items<O, M> {}

impl<O: Paged> Stream for Pages<O, Async> {
    type Item = Result<O::Output>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        loop {
            let pending = match &mut this.pending {
                Some(pending) => pending,
                None => match this.next_call() {
                    Some(Ok(call)) => this.pending.insert(call.run()),
                    Some(Err(error)) => return Poll::Ready(Some(Err(error))),
                    None => return Poll::Ready(None),
                },
            };
            let received = ready!(pending.as_mut().poll(context));
            this.pending = None;
            if let Some(page) = received.and_then(|it| this.accept(it)).transpose() {
                return Poll::Ready(Some(page));
            }
        }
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
impl<O: Paged> Pages<O, Blocking> {
    /// All the remaining pages, or the error that ended the walk.
    pub fn into_vec(self) -> Result<Vec<O::Output>> {
        self.collect()
    }
}

#[cfg(feature = "blocking")]
impl<O: Paged> Items<O, Blocking> {
    /// All the remaining items, or the error that ended the walk.
    pub fn into_vec(self) -> Result<Vec<O::Item>> {
        self.collect()
    }
}

#[cfg(feature = "blocking")]
impl<O: Paged> Iterator for Pages<O, Blocking> {
    type Item = Result<O::Output>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let call = self.next_call()?;
            let received = call.and_then(|call| self.request.client.mode.run(call));
            if let Some(page) = received.and_then(|it| self.accept(it)).transpose() {
                return Some(page);
            }
        }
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

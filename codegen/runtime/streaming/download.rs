//! The body of a response, read piece by piece. It ends without an error only if it is whole.

use std::fmt;
use std::future::poll_fn;
use std::path::PathBuf;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_core::Stream;
use http::header::CONTENT_LENGTH;
use http::{HeaderMap, StatusCode};

use super::destination::Destination;
#[cfg(feature = "blocking")]
use crate::runtime::blocking::Blocking;
use crate::runtime::call::{Call, Received};
use crate::runtime::client::Async;
use crate::runtime::error::Result;
use crate::runtime::transport::receive::{BodyReader, check_decoded};
use crate::runtime::transport::sniff::SNIFFED_LENGTH;

/// A response whose body is still to be read.
pub(super) struct OpenBody {
    received: Received,
    /// What was read ahead and is yet to be given out.
    ahead: Bytes,
    /// `None` after the end.
    reader: Option<Box<BodyReader>>,
}

pub(super) async fn start(call: Call) -> Result<Box<OpenBody>> {
    let mut received = call.run().await?;
    let mut source = Box::new(OpenBody {
        reader: received.take_unread(),
        received,
        ahead: Bytes::new(),
    });
    let mut start = Vec::new();
    // A web page or an error body must not be saved in place of the file.
    while source.received.knows_errors() && may_be_error(&start) {
        match source.next().await? {
            Some(piece) => start.extend_from_slice(&piece),
            None => break,
        }
    }
    source.ahead = start.into();
    let received = &mut source.received;
    received.raw.body = source.ahead.clone();
    let checked = check_decoded(&received.raw.headers).and_then(|()| received.check_start());
    checked.map_err(|error| received.failed(error))?;
    received.raw.body = Bytes::new();
    Ok(source)
}

/// Whether more of a body is needed to tell if it is markup or JSON that reports an error.
fn may_be_error(start: &[u8]) -> bool {
    let first = start.trim_ascii_start().first();
    start.len() < SNIFFED_LENGTH && matches!(first, None | Some(b'<' | b'{' | b'[' | 0xEF))
}

/// Sends a call and saves its body. The file is opened first, so that a wrong path costs no call.
pub(super) async fn save(call: Call, path: PathBuf) -> Result<u64> {
    let destination = Destination::create(path).await;
    let destination = destination.map_err(|error| call.failed(error))?;
    start(call).await?.save(destination).await
}

impl OpenBody {
    async fn next(&mut self) -> Result<Option<Bytes>> {
        if !self.ahead.is_empty() {
            return Ok(Some(std::mem::take(&mut self.ahead)));
        }
        let Some(reader) = &mut self.reader else {
            return Ok(None);
        };
        let (limit, what) = (self.received.piece_limit(), "no more of the body came");
        let piece = match limit.remaining().is_zero() {
            true => Err(limit.passed("the body did not end")),
            false => match limit.run(what, reader.next()).await {
                Ok(piece) => piece.map_err(|fault| fault.error),
                Err(late) => Err(late),
            },
        };
        if !matches!(piece, Ok(Some(_))) {
            self.reader = None;
        }
        piece.map_err(|error| self.received.failed(error))
    }

    async fn save(mut self: Box<Self>, mut destination: Destination) -> Result<u64> {
        let mut length = 0;
        while let Some(piece) = self.next().await? {
            length += piece.len() as u64;
            let written = destination.write(piece).await;
            destination = written.map_err(|error| self.received.failed(error))?;
        }
        let finished = destination.finish().await;
        finished.map_err(|error| self.received.failed(error))?;
        Ok(length)
    }
}

type NextPiece = Pin<Box<dyn Future<Output = (Box<OpenBody>, Result<Option<Bytes>>)> + Send>>;

/// The future that reads the next piece. It does nothing until it is polled.
fn next_piece(mut source: Box<OpenBody>) -> NextPiece {
    Box::pin(async move {
        let piece = source.next().await;
        (source, piece)
    })
}

/// The body of a successful response, decompressed but not decoded: a `Stream` of its pieces, or a
/// `Read` for a blocking client.
///
/// A body that is cut short ends in an error, and so does one that stalls for the client's
/// `timeout`. It is not fetched again, since the caller has already used a part of it.
#[must_use = "the body is read only when it is asked for"]
pub struct Download<M = Async> {
    status: StatusCode,
    headers: HeaderMap,
    /// `None` after the end or an error.
    next: Option<NextPiece>,
    /// What a reader has not yet taken of the last piece, or the error that it must repeat.
    rest: Result<Bytes>,
    mode: M,
}

impl<M> Download<M> {
    pub(super) fn new(source: Box<OpenBody>, mode: M) -> Self {
        Self {
            status: source.received.raw.status,
            headers: source.received.raw.headers.clone(),
            next: Some(next_piece(source)),
            rest: Ok(Bytes::new()),
            mode,
        }
    }

    /// The status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The number of bytes in the whole body, if the server stated it and did not compress it.
    pub fn content_length(&self) -> Option<u64> {
        self.headers
            .get(CONTENT_LENGTH)?
            .to_str()
            .ok()?
            .parse()
            .ok()
    }
}

impl Download<Async> {
    /// The next piece, or `None` after the last or after an error. Dropping this future loses
    /// nothing.
    pub async fn next(&mut self) -> Option<Result<Bytes>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl Stream for Download<Async> {
    type Item = Result<Bytes>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let next = &mut self.get_mut().next;
        let Some(pending) = next else {
            return Poll::Ready(None);
        };
        let (source, piece) = ready!(pending.as_mut().poll(context));
        *next = matches!(piece, Ok(Some(_))).then(|| next_piece(source));
        Poll::Ready(piece.transpose())
    }
}

/// A failure is an `io::Error` that wraps the client's [`Error`](crate::Error).
#[cfg(feature = "blocking")]
impl std::io::Read for Download<Blocking> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        while self.rest.as_ref().is_ok_and(Bytes::is_empty)
            && let Some(next) = self.next.take()
        {
            self.rest = self.mode.wait(next).and_then(|(source, piece)| {
                self.next = matches!(piece, Ok(Some(_))).then(|| next_piece(source));
                piece.map(Option::unwrap_or_default)
            });
        }
        let rest = self.rest.as_mut().map_err(|error| {
            let kind = match error.kind() {
                crate::runtime::error::ErrorKind::Timeout => std::io::ErrorKind::TimedOut,
                _ => std::io::ErrorKind::Other,
            };
            std::io::Error::new(kind, error.clone())
        })?;
        let piece = rest.split_to(buffer.len().min(rest.len()));
        buffer[..piece.len()].copy_from_slice(&piece);
        Ok(piece.len())
    }
}

impl<M> fmt::Debug for Download<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Download")
            .field("status", &self.status)
            .field("content_length", &self.content_length())
            .finish_non_exhaustive()
    }
}

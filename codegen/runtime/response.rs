//! Answers, as they came and as typed results.

use std::fmt;

use bytes::Bytes;
use http::header::CONTENT_TYPE;
use http::{HeaderMap, StatusCode};
use jiff::Timestamp;

use super::error::{Error, ErrorKind, Result};
use super::operation::{Operation, Spec};
use super::wire::document::{self, Body, Decoded, Limits};
use super::wire::{Format, Wire};

/// An answer as the server sent it, decompressed. `Debug` leaves out the body and header values.
#[derive(Clone)]
pub struct RawResponse {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    pub(crate) body: Bytes,
}

impl RawResponse {
    /// The status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The body.
    pub fn body(&self) -> &[u8] {
        &self.body
    }

    /// The body, without copying it.
    pub fn into_body(self) -> Bytes {
        self.body
    }

    pub(crate) fn content_type(&self) -> Option<&str> {
        self.headers.get(CONTENT_TYPE)?.to_str().ok()
    }

    pub(crate) fn body_as<T: Wire>(&self) -> Result<T> {
        let body =
            Body::new(&self.body, Format::Xml, Limits::DEFAULT).negotiated(self.content_type());
        body.read(T::ROOT).map(|decoded| decoded.value)
    }

    /// Reads the result of a successful call.
    pub(crate) fn decode<O: Operation>(&self, limits: Limits) -> Result<Decoded<O::Output>> {
        let reply = self.reply(O::SPEC);
        let media = O::SPEC.replies[reply].1;
        let body = Body::new(&self.body, media.format, limits).negotiated(self.content_type());
        Body { reply, ..body }.read(media.root)
    }

    /// Which of the successful answers this is. Any 2xx counts, declared or not.
    fn reply(&self, spec: &Spec) -> usize {
        let with = |status: u16| {
            spec.replies
                .iter()
                .position(|(declared, _)| *declared == status)
        };
        let is_empty = self.body.trim_ascii().is_empty();
        let alike = || {
            spec.replies
                .iter()
                .position(|(_, m)| (m.format == Format::Empty) == is_empty)
        };
        with(self.status.as_u16())
            .or_else(|| with(0))
            .or_else(alike)
            .unwrap_or_default()
    }
}

impl fmt::Debug for RawResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawResponse")
            .field("status", &self.status)
            .field("content_type", &self.content_type())
            .field("length", &self.body.len())
            .finish_non_exhaustive()
    }
}

/// The result of the operation `O`, with its status and headers. Each header that the schema
/// describes has a typed method here.
pub struct Response<O: Operation> {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    pub(crate) value: O::Output,
}

impl<O: Operation> Response<O> {
    /// The status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// All headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The result.
    pub fn value(&self) -> &O::Output {
        &self.value
    }

    /// The result alone.
    pub fn into_value(self) -> O::Output {
        self.value
    }

    pub(crate) fn header<T: Wire>(&self, name: &str) -> Result<Option<T>> {
        self.headers
            .get(name)
            .map_or(Ok(None), |value| Self::parse_header(name, value.as_bytes()))
    }

    pub(crate) fn list_header<T: Wire>(&self, name: &str) -> Result<Vec<T>> {
        let values = self.headers.get_all(name).into_iter();
        let items = values.flat_map(|value| value.as_bytes().split(|&byte| byte == b','));
        items
            .filter_map(|item| Self::parse_header(name, item.trim_ascii()).transpose())
            .collect()
    }

    /// Schemas call `Last-Modified` and its like a date-time, but HTTP has its own spelling.
    pub(crate) fn time_header(&self, name: &str) -> Result<Option<Timestamp>> {
        let date = self
            .headers
            .get(name)
            .and_then(super::http::retry::http_date);
        date.map_or_else(|| self.header(name), |date| Ok(Some(date)))
    }

    fn parse_header<T: Wire>(name: &str, value: &[u8]) -> Result<Option<T>> {
        str::from_utf8(value)
            .map_err(|_| Error::new(ErrorKind::Decode, "expected UTF-8"))
            .and_then(document::read_text)
            .map_err(|error| {
                error
                    .within(format!("the header `{name}`"))
                    .with_operation(O::SPEC.name)
            })
    }
}

impl<O: Operation<Output: fmt::Debug>> fmt::Debug for Response<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Response")
            .field("status", &self.status)
            .field("value", &self.value)
            .finish_non_exhaustive()
    }
}

//! The typed result of a call, with what came beside it.

use std::fmt;

use http::{HeaderMap, StatusCode};
use jiff::Timestamp;

use super::call::Received;
use super::error::{Error, ErrorKind, Result};
use super::http_date;
use super::operation::Operation;
use super::transport::sniff;
use super::warning::Warning;
use super::wire::{Wire, document};

// It is here because errors are a layer below the codec.
impl Error {
    /// Reads the body as a model; each method's documentation names those of its errors.
    /// `None` if no response came.
    pub fn body_as<T: Wire>(&self) -> Option<Result<T>> {
        self.response().map(sniff::read_as)
    }
}

/// The result of the operation `O`, with its status, headers and warnings. Each header that the
/// schema describes has a typed method here.
pub struct Response<O: Operation> {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    pub(crate) value: O::Output,
    pub(crate) warnings: Vec<Warning>,
}

impl<O: Operation> Response<O> {
    pub(crate) fn new(received: Received) -> Result<Self> {
        let mut value = None;
        let (raw, warnings) = received.decode(&mut |body, root| {
            let decoded = body.read(root)?;
            value = Some(decoded.value);
            Ok(decoded.warnings)
        })?;
        Ok(Self {
            status: raw.status,
            headers: raw.headers,
            value: value.expect("`decode` succeeds only after its reader has"),
            warnings,
        })
    }

    /// The status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// All headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// What was odd about the call, such as an unknown element or an empty filter. Each is also
    /// logged. They are often the only sign that the API has changed.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The result.
    pub fn value(&self) -> &O::Output {
        &self.value
    }

    /// The result alone.
    pub fn into_value(self) -> O::Output {
        self.value
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn header<T: Wire>(&self, name: &str) -> Result<Option<T>> {
        self.headers
            .get(name)
            .map_or(Ok(None), |value| Self::parse_header(name, value.as_bytes()))
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn list_header<T: Wire>(&self, name: &str) -> Result<Vec<T>> {
        let values = self.headers.get_all(name).into_iter();
        let items = values.flat_map(|value| value.as_bytes().split(|&byte| byte == b','));
        items
            .filter_map(|item| Self::parse_header(name, item.trim_ascii()).transpose())
            .collect()
    }

    /// Schemas call `Last-Modified` and its like a date-time, but HTTP has its own format.
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn time_header(&self, name: &str) -> Result<Option<Timestamp>> {
        let date = self.headers.get(name).and_then(http_date::parse);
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

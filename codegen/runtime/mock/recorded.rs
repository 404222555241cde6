//! A request that the mock server received.

use std::fmt;

use http::header::CONTENT_TYPE;
use http::{HeaderMap, Method};

use super::super::error::Result;
use super::super::operation::Spec;
use super::super::wire::document::{Body, Limits};
use super::super::wire::{Format, Wire};

/// A request that the mock server received. `Debug` leaves out its query, headers and body.
#[derive(Clone)]
pub struct RecordedRequest {
    pub(super) spec: Option<&'static Spec>,
    pub(super) request: wiremock::Request,
}

impl RecordedRequest {
    /// The name of the client method that it belongs to, if any.
    pub fn operation(&self) -> Option<&'static str> {
        self.spec.map(|spec| spec.name)
    }

    /// The method.
    pub fn method(&self) -> &Method {
        &self.request.method
    }

    /// The path, as it was sent.
    pub fn path(&self) -> &str {
        self.request.url.path()
    }

    /// The names and values of the query, decoded and in order.
    pub fn query(&self) -> Vec<(String, String)> {
        self.request.url.query_pairs().into_owned().collect()
    }

    /// The headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.request.headers
    }

    /// The body.
    pub fn body(&self) -> &[u8] {
        &self.request.body
    }

    /// Reads an XML or JSON body as the model that the operation takes.
    pub fn body_as<T: Wire>(&self) -> Result<T> {
        let content_type = self
            .headers()
            .get(CONTENT_TYPE)
            .and_then(|value| value.to_str().ok());
        let body = Body::new(self.body(), Format::Xml, Limits::DEFAULT).negotiated(content_type);
        body.read(self.spec.map_or(T::ROOT, |spec| spec.body.root))
            .map(|decoded| decoded.value)
    }
}

impl fmt::Debug for RecordedRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RecordedRequest")
            .field("method", self.method())
            .field("path", &self.path())
            .finish_non_exhaustive()
    }
}

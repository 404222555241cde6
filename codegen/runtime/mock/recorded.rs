//! A request that the mock server received.

use std::fmt;

use http::header::CONTENT_TYPE;
use http::{HeaderMap, Method};

use super::styles::{capture, unescape};
use crate::runtime::error::Result;
use crate::runtime::operation::Spec;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::{Format, Wire};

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

    pub(super) fn raw_query(&self) -> &str {
        self.request.url.query().unwrap_or_default()
    }

    /// The text that fills a placeholder of the operation's path, still percent-encoded.
    pub(super) fn raw_path_parameter(&self, name: &str) -> Option<&str> {
        let template = self.spec?.path;
        let (path, query) = template.split_once('?').unwrap_or((template, ""));
        // The segments are matched from the end, since the base URL may have a path of its own.
        let sent = self.path().trim_end_matches('/').rsplit('/');
        let segments = path.trim_end_matches('/').rsplit('/').zip(sent);
        let sent = self.raw_query().split('&');
        let pairs = query
            .split('&')
            .flat_map(|wanted| sent.clone().map(move |pair| (wanted, pair)));
        segments
            .chain(pairs)
            .find_map(|(template, text)| capture(template, text, name))
    }

    /// Whether a path or query parameter has this value.
    pub(super) fn has_parameter(&self, name: &str, value: &str) -> bool {
        let mut query = self.request.url.query_pairs();
        match self.raw_path_parameter(name) {
            Some(text) => unescape(text) == value,
            None => query.any(|pair| pair.0 == name && pair.1 == value),
        }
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

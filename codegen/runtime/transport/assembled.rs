//! A request as it goes on the wire.

use http::header::{CONTENT_LENGTH, TRANSFER_ENCODING};
use http::{HeaderMap, Method};
use reqwest::Url;

use crate::runtime::encode::payload::Payload;

/// A request with its credentials and all its headers.
pub(crate) struct WireRequest {
    pub method: Method,
    pub url: Url,
    pub headers: HeaderMap,
    pub body: Payload,
}

impl WireRequest {
    /// Makes the headers that frame the body agree with it.
    pub(super) fn frame(&mut self) {
        // Some servers answer 411 to these without a length.
        let needs_length = !matches!(self.body, Payload::None)
            || [Method::POST, Method::PUT, Method::PATCH].contains(&self.method);
        self.headers.remove(TRANSFER_ENCODING);
        match self.body.length().filter(|_| needs_length) {
            Some(length) => self.headers.insert(CONTENT_LENGTH, length.into()),
            None => self.headers.remove(CONTENT_LENGTH),
        };
    }
}

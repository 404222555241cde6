//! What a caller's hooks see of requests and responses.

use std::fmt;
use std::path::Path;
use std::pin::Pin;

use bytes::Bytes;
use http::header::{ACCEPT, CONTENT_LENGTH, HOST};
use http::{HeaderValue, Uri};
use reqwest::Url;

use super::assembled::WireRequest;
use crate::runtime::encode::body::header_value;
use crate::runtime::encode::payload::Payload;
use crate::runtime::error::{BoxError, Error, ErrorKind, Result};
use crate::runtime::raw_response::RawResponse;

/// A request that is about to be sent, with its credentials. Its extensions hold an [`Attempt`].
pub type HttpRequest = http::Request<RequestBody>;

/// A response that has come. Its extensions hold an [`Attempt`]. Its body is decompressed, and is
/// `None` if it is being streamed, could not be read, or belongs to a redirect that is followed.
pub type HttpResponse = http::Response<Option<Bytes>>;

/// The body of a request. To replace it, make another from bytes or a string.
#[derive(Clone)]
pub struct RequestBody(Payload);

impl RequestBody {
    /// The whole body, which is empty if the request has none. `None` if the body is streamed.
    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.0 {
            Payload::None => Some(&[]),
            Payload::Bytes(bytes) => Some(bytes),
            Payload::Streamed(_) => None,
        }
    }

    /// The number of bytes. `None` only for a stream whose length was not given.
    pub fn length(&self) -> Option<u64> {
        self.0.length()
    }

    /// The file that the body is streamed from, which a hook can read to compute a digest.
    pub fn path(&self) -> Option<&Path> {
        match &self.0 {
            Payload::Streamed(upload) => upload.path(),
            Payload::None | Payload::Bytes(_) => None,
        }
    }
}

impl<T: Into<Bytes>> From<T> for RequestBody {
    fn from(bytes: T) -> Self {
        Self(Payload::Bytes(bytes.into()))
    }
}

impl fmt::Debug for RequestBody {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RequestBody")
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}

/// Which call a request or a response belongs to. Get it with `extensions().get::<Attempt>()`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Attempt {
    pub(crate) operation: Option<&'static str>,
    pub(crate) number: u32,
}

impl Attempt {
    /// The name of the client's method, or `None` for the client's own request for a token.
    pub fn operation(&self) -> Option<&'static str> {
        self.operation
    }

    /// The attempt's place within its call, from 1. Following a redirect is no new attempt.
    pub fn number(&self) -> u32 {
        self.number
    }
}

type Changed = Pin<Box<dyn Future<Output = Result<HttpRequest, BoxError>> + Send>>;
pub(crate) type RequestHook = Box<dyn Fn(HttpRequest) -> Changed + Send + Sync>;
pub(crate) type ResponseHook = Box<dyn Fn(&HttpResponse) + Send + Sync>;

/// A client's hooks, each list in the order in which they were added.
#[derive(Default)]
pub(crate) struct Hooks {
    pub on_request: Vec<RequestHook>,
    pub on_response: Vec<ResponseHook>,
}

impl Hooks {
    /// Shows a response to each hook in turn.
    pub(super) fn after(&self, raw: &RawResponse, has_body: bool, attempt: Attempt) {
        if self.on_response.is_empty() {
            return;
        }
        let mut shown = http::Response::new(has_body.then(|| raw.body.clone()));
        (*shown.status_mut(), *shown.headers_mut()) = (raw.status, raw.headers.clone());
        shown.extensions_mut().insert(attempt);
        self.on_response.iter().for_each(|hook| hook(&shown));
    }

    /// Passes a request through each hook in turn.
    pub(super) async fn before(
        &self,
        request: WireRequest,
        attempt: Attempt,
    ) -> Result<WireRequest> {
        let uri = Uri::try_from(request.url.as_str())
            .map_err(|error| Error::invalid(format!("the URL cannot be sent: {error}")))?;
        let host = header_value(uri.authority().map_or("", |host| host.as_str()))?;
        let mut shown = http::Request::new(RequestBody(request.body));
        (*shown.method_mut(), *shown.uri_mut()) = (request.method, uri);
        *shown.headers_mut() = request.headers;
        // reqwest would add these two later, where a hook could not sign them.
        let headers = shown.headers_mut();
        headers.entry(HOST).or_insert_with(|| host.clone());
        headers
            .entry(ACCEPT)
            .or_insert(HeaderValue::from_static("*/*"));
        for hook in &self.on_request {
            shown.extensions_mut().insert(attempt);
            shown = hook(shown).await.map_err(|error| {
                let cause = format!("a hook refused the request: {error}");
                Error::new(ErrorKind::Hook, cause).with_source(error)
            })?;
            // The next hook may sign the length.
            if let Some(length) = shown.body().length()
                && (length > 0 || shown.headers().contains_key(CONTENT_LENGTH))
            {
                shown.headers_mut().insert(CONTENT_LENGTH, length.into());
            }
        }
        let (mut parts, RequestBody(body)) = shown.into_parts();
        if parts.headers.get(HOST) == Some(&host) {
            // It is then taken from the URL, which a hook may have changed.
            parts.headers.remove(HOST);
        }
        let url = Url::parse(&parts.uri.to_string()).map_err(|error| {
            let cause = format!("a hook left a URL that is not valid: {error}");
            Error::new(ErrorKind::Hook, cause)
        })?;
        let mut request = WireRequest {
            method: parts.method,
            url,
            headers: parts.headers,
            body,
        };
        request.frame();
        Ok(request)
    }
}

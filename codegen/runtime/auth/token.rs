//! A bearer token, as an OAuth endpoint or the caller's own source gives it.

use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use http::HeaderValue;

use crate::runtime::error::{BoxError, Error, ErrorKind, Result};
use crate::runtime::transport::credential::secret_header;
use crate::runtime::values::Secret;

/// The life of a token that states none, and the most that is believed. A 401 renews it sooner.
const LONGEST_LIFE: Duration = Duration::from_secs(24 * 3600);

/// A bearer token from the caller's own source.
#[derive(Debug, Clone)]
pub struct Token {
    pub(super) text: Secret,
    pub(super) life: Duration,
}

impl Token {
    /// A token without the word `Bearer`. It is used for a day, or until the server refuses it.
    pub fn new(text: impl Into<Secret>) -> Self {
        let text: Secret = text.into();
        Self {
            text: text.expose().trim().into(),
            life: LONGEST_LIFE,
        }
    }

    /// Says how long the token lasts, so that it is renewed before it expires.
    #[must_use]
    pub fn expires_in(mut self, life: Duration) -> Self {
        self.life = life.min(LONGEST_LIFE);
        self
    }

    pub(super) fn header(&self) -> Result<HeaderValue> {
        let text = self.text.expose();
        let header = secret_header(&format!("Bearer {text}")).ok();
        header.filter(|_| !text.is_empty()).ok_or_else(|| {
            let cause = "the token is empty or cannot be sent in a header";
            Error::new(ErrorKind::Decode, cause)
        })
    }
}

pub(crate) type Fetching = Pin<Box<dyn Future<Output = Result<Token>> + Send>>;

/// A way to get a new token.
pub(crate) trait Fetch: Send + Sync + 'static {
    fn fetch(self: Arc<Self>) -> Fetching;
}

/// The caller's own source of tokens.
pub(crate) struct OwnSource<S>(pub S);

impl<S, F> Fetch for OwnSource<S>
where
    S: Fn() -> F + Send + Sync + 'static,
    F: Future<Output = Result<Token, BoxError>> + Send + 'static,
{
    fn fetch(self: Arc<Self>) -> Fetching {
        let token = (self.0)();
        Box::pin(async move { token.await.map_err(source_failed) })
    }
}

fn source_failed(error: BoxError) -> Error {
    let cause = format!("the token source failed: {error}");
    Error::new(ErrorKind::Unauthorized, cause).with_source(error)
}

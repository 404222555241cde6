//! OAuth client credentials. One caller at a time fetches a token, and those who waited share
//! the outcome, good or bad.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use http::header::{ACCEPT, CONTENT_TYPE};
use http::{HeaderMap, HeaderValue, Method};
use reqwest::Url;
use tokio::sync::Mutex;
use tokio::time::Instant;

use super::super::error::{Error, ErrorKind, Result};
use super::super::operation::Effect;
use super::super::response::RawResponse;
use super::super::values::Secret;
use super::super::wire::{self, Decoder, Node, Read, Value, Wire};
use super::auth::{Signature, secret_header};
use super::params::escape;
use super::refusal::refusal;
use super::retry::Retries;
use super::transport::{Outgoing, Reading, Transport, failure};

/// How long before it expires a token is renewed, unless that is more than half its life.
const MARGIN: Duration = Duration::from_secs(60);

/// The life of a token that states none, and the most that is believed. A 401 renews it sooner.
const LONGEST_LIFE: Duration = Duration::from_secs(24 * 3600);

/// How long a token that still works is used after a failed renewal, before another try.
const PAUSE: Duration = Duration::from_secs(10);

pub(crate) struct Token {
    pub text: Secret,
    pub header: HeaderValue,
    life: Duration,
}

struct Held {
    token: Arc<Token>,
    renew_at: Instant,
    expires_at: Instant,
}

#[derive(Default)]
struct State {
    held: Option<Held>,
    last_error: Option<Error>,
}

#[derive(Default)]
struct Cache {
    state: Mutex<State>,
    /// Counts finished fetches, so that a caller can tell that one ended while it waited.
    fetches: AtomicU64,
}

impl Cache {
    async fn get(&self, fetch: impl Future<Output = Result<Token>>) -> Result<Arc<Token>> {
        let before = self.fetches.load(Ordering::Acquire);
        let mut state = self.state.lock().await;
        let just_fetched = self.fetches.load(Ordering::Acquire) != before;
        let start = Instant::now();
        match (&state.held, &state.last_error) {
            (Some(held), error) if start < held.renew_at || (just_fetched && error.is_none()) => {
                return Ok(Arc::clone(&held.token));
            }
            (_, Some(error)) if just_fetched => return Err(error.clone()),
            _ => {}
        }
        let outcome = fetch.await.map(Arc::new);
        self.fetches.fetch_add(1, Ordering::Release);
        state.last_error = outcome.as_ref().err().cloned();
        match (outcome, &mut state.held) {
            (Ok(token), held) => {
                let expires_at = start + token.life;
                let renew_at = expires_at - MARGIN.min(token.life / 2);
                *held = Some(Held {
                    token: Arc::clone(&token),
                    renew_at,
                    expires_at,
                });
                Ok(token)
            }
            (Err(error), Some(held)) if Instant::now() < held.expires_at => {
                tracing::warn!(%error, "the token could not be renewed; using the old one while it lasts");
                held.renew_at = held.expires_at.min(Instant::now() + PAUSE);
                Ok(Arc::clone(&held.token))
            }
            (Err(error), _) => Err(error),
        }
    }

    async fn discard(&self, token: &Arc<Token>) {
        // Another caller may have replaced it already.
        self.state
            .lock()
            .await
            .held
            .take_if(|held| Arc::ptr_eq(&held.token, token));
    }
}

pub(crate) struct TokenSource {
    request: Outgoing,
    cache: Cache,
}

impl TokenSource {
    pub(crate) fn new(url: Url, id: &str, secret: &str) -> Self {
        let form = format!(
            "client_id={}&client_secret={}&grant_type=client_credentials",
            escape(id),
            escape(secret)
        );
        let request = Outgoing {
            method: Method::POST,
            url,
            headers: HeaderMap::from_iter([
                (
                    CONTENT_TYPE,
                    HeaderValue::from_static("application/x-www-form-urlencoded"),
                ),
                (ACCEPT, HeaderValue::from_static("application/json")),
            ]),
            body: Some(form.into()),
            effect: Effect::Read,
            reading: Reading::Result,
            secrets: vec![secret.to_owned()],
        };
        Self {
            request,
            cache: Cache::default(),
        }
    }

    pub(crate) fn url(&self) -> &Url {
        &self.request.url
    }

    pub(crate) async fn token(&self, transport: &Transport) -> Result<Arc<Token>> {
        // Boxed once it runs, or every call's future would be as large as this one.
        let fetch = async { Box::pin(self.fetch(transport)).await };
        self.cache
            .get(fetch)
            .await
            .map_err(|error| error.within("no access token could be had"))
    }

    pub(crate) async fn discard(&self, token: &Arc<Token>) {
        self.cache.discard(token).await;
    }

    async fn fetch(&self, transport: &Transport) -> Result<Token> {
        tracing::debug!("fetching an access token");
        let mut retries = Retries::new(transport.retry, Effect::Read);
        let raw = loop {
            let attempt = transport
                .attempt(&self.request, &Signature::default())
                .await;
            match failure(&attempt) {
                Some(failure) if retries.again(failure).await => {}
                _ => break attempt.map_err(|fault| retries.given_up(fault.error))?.raw,
            }
        };
        if raw.status.is_success() {
            // The error is given no body, which may hold the token.
            let head = RawResponse {
                body: bytes::Bytes::new(),
                ..raw.clone()
            };
            return raw
                .body_as()
                .and_then(Grant::into_token)
                .map_err(|error| error.with_response(head));
        }
        let error = refusal(
            raw,
            None,
            self.request.secrets.iter().map(String::as_str).collect(),
        );
        let kind = match error.kind() {
            // OAuth refuses a client with 400 as often as with 401.
            ErrorKind::BadRequest | ErrorKind::PermissionDenied => ErrorKind::Unauthorized,
            // A caller would take these to be about the record that the call names.
            ErrorKind::NotFound | ErrorKind::Conflict => ErrorKind::UnexpectedStatus,
            kind => kind,
        };
        Err(retries.given_up(error.with_kind(kind)))
    }
}

/// The token endpoint's answer.
struct Grant {
    access_token: Secret,
    expires_in: Option<f64>,
}

impl Grant {
    fn into_token(self) -> Result<Token> {
        let text = Secret::from(self.access_token.expose().trim());
        let header = secret_header(&format!("Bearer {}", text.expose())).ok();
        let header = header
            .filter(|_| !text.expose().is_empty())
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::Decode,
                    "`access_token` is empty or cannot be sent in a header",
                )
            })?;
        let life = self
            .expires_in
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Ok(Token {
            text,
            header,
            life: life.unwrap_or(LONGEST_LIFE).min(LONGEST_LIFE),
        })
    }
}

impl Wire for Grant {
    const FIELDS: Option<&'static [Node]> = Some(&[
        Node::element("access_token").required(),
        Node::element("expires_in"),
    ]);

    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        let (mut access_token, mut expires_in) = (None, None);
        decoder.object(Self::FIELDS, &mut [&mut access_token, &mut expires_in])?;
        Ok(Self {
            access_token: wire::present(access_token)?,
            expires_in,
        })
    }

    fn value(&self) -> Value<'_> {
        Value::object(
            Self::FIELDS,
            [self.access_token.value(), self.expires_in.value()],
        )
    }
}

#[cfg(test)]
mod tests {
    use tokio::time::{advance, sleep};

    use super::*;

    async fn granted(text: &str) -> Result<Token> {
        sleep(Duration::from_secs(1)).await;
        Grant {
            access_token: text.into(),
            expires_in: Some(1800.0),
        }
        .into_token()
    }

    async fn refused() -> Result<Token> {
        sleep(Duration::from_secs(1)).await;
        Err(Error::new(ErrorKind::Server, "down"))
    }

    async fn text(cache: &Cache, fetch: impl Future<Output = Result<Token>>) -> Option<String> {
        cache
            .get(fetch)
            .await
            .ok()
            .map(|token| token.text.expose().to_owned())
    }

    #[tokio::test(start_paused = true)]
    async fn a_token_is_renewed_a_minute_before_it_expires() {
        let cache = Cache::default();
        assert_eq!(text(&cache, granted("a")).await.unwrap(), "a");
        advance(Duration::from_secs(1738)).await;
        assert_eq!(text(&cache, granted("b")).await.unwrap(), "a");
        advance(Duration::from_secs(1)).await;
        assert_eq!(text(&cache, granted("b")).await.unwrap(), "b");
    }

    #[tokio::test(start_paused = true)]
    async fn a_token_outlives_a_failed_renewal_but_not_its_expiry() {
        let cache = Cache::default();
        text(&cache, granted("a")).await.unwrap();
        advance(Duration::from_secs(1750)).await;
        assert_eq!(text(&cache, refused()).await.unwrap(), "a");
        assert_eq!(text(&cache, granted("too soon")).await.unwrap(), "a");
        advance(Duration::from_secs(50)).await;
        assert_eq!(text(&cache, refused()).await, None);
    }

    #[tokio::test(start_paused = true)]
    async fn those_who_waited_share_a_failure_and_later_callers_try_again() {
        let cache = Cache::default();
        let both = tokio::join!(text(&cache, refused()), text(&cache, granted("a")));
        assert_eq!(both, (None, None));
        assert_eq!(text(&cache, granted("b")).await.unwrap(), "b");
    }

    #[tokio::test(start_paused = true)]
    async fn a_cancelled_fetch_leaves_the_next_caller_to_fetch() {
        let cache = Cache::default();
        let cancelled = tokio::time::timeout(Duration::from_millis(10), text(&cache, granted("a")));
        let (cancelled, next) = tokio::join!(cancelled, text(&cache, granted("b")));
        assert!(cancelled.is_err());
        assert_eq!(next.unwrap(), "b");
    }
}

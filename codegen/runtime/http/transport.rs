//! Sends a request until it is answered or must be given up.
//!
//! Invariants: a write that may have been applied is never sent again, and no request goes to an
//! origin that the caller did not name.

use std::io::Read;
use std::time::Duration;

use bytes::Bytes;
use flate2::read::MultiGzDecoder;
use http::header::{ACCEPT_ENCODING, CONTENT_ENCODING, CONTENT_LENGTH, LOCATION, USER_AGENT};
use http::{HeaderMap, HeaderValue, Method};
use reqwest::Url;
use tokio::time::timeout;
use tracing::Span;

use super::super::error::{Error, ErrorKind, Result};
use super::super::location::excerpt;
use super::super::operation::{Effect, Spec};
use super::super::response::RawResponse;
use super::super::wire::document::Limits;
use super::auth::{Auth, Signature};
use super::connect::describe;
use super::refusal::refusal;
use super::retry::{Failure, Policy, Retries, retry_after};

const MAX_REDIRECTS: usize = 5;

/// How much is read of a body that only explains a status.
const SIDE_BODY_SIZE: usize = 1 << 20;

/// How long a body that nobody wants is read for, so that its connection can be used again.
const DRAIN_TIME: Duration = Duration::from_secs(1);

/// What a client's calls share.
pub(crate) struct Transport {
    pub http: reqwest::Client,
    pub base_url: Url,
    pub auth: Auth,
    pub user_agent: HeaderValue,
    pub timeout: Duration,
    pub retry: Policy,
    pub limits: Limits,
}

/// How much of an answer matters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    /// The body, whatever the status.
    Raw,
    /// The body of a success.
    Result,
    /// The status alone.
    Status,
}

/// A request without its credentials.
pub(crate) struct Outgoing {
    pub method: Method,
    pub url: Url,
    pub headers: HeaderMap,
    pub body: Option<Bytes>,
    pub effect: Effect,
    pub reading: Reading,
    /// What must be struck from the server's message, should it repeat them.
    pub secrets: Vec<String>,
}

/// An answer. Its body is whole unless the status alone decides the call.
pub(crate) struct Exchange {
    pub raw: RawResponse,
    pub is_whole: bool,
}

/// An attempt that got no usable answer.
pub(crate) struct Fault {
    pub error: Error,
    pub failure: Failure,
}

pub(crate) type Attempt = Result<Exchange, Fault>;

/// Why an attempt might be repeated, or `None` if it succeeded.
pub(crate) fn failure(attempt: &Attempt) -> Option<Failure> {
    match attempt {
        Ok(Exchange { raw, .. }) if raw.status.is_success() => None,
        Ok(Exchange { raw, .. }) => Some(Failure::Status(
            raw.status.as_u16(),
            retry_after(&raw.headers),
        )),
        Err(fault) => Some(fault.failure),
    }
}

impl Transport {
    pub(crate) async fn call(
        &self,
        spec: &Spec,
        outgoing: &Outgoing,
        span: &Span,
    ) -> Result<RawResponse> {
        let mut retries = Retries::new(self.retry, outgoing.effect);
        let mut renewed = false;
        let (attempt, signature) = loop {
            let signature = self.auth.sign(self, spec).await?;
            let attempt = self.attempt(outgoing, &signature).await;
            match failure(&attempt) {
                Some(Failure::Status(401, _))
                    if !renewed && self.auth.discard(&signature).await =>
                {
                    renewed = true;
                }
                Some(failure) if retries.again(failure).await => {}
                _ => break (attempt, signature),
            }
        };
        span.record("attempts", retries.made + u32::from(renewed));
        let is_write = outgoing.effect == Effect::Write;
        let error = match attempt {
            Ok(Exchange { raw, is_whole }) => {
                span.record("status", raw.status.as_u16());
                if raw.status.is_success() || (outgoing.reading == Reading::Raw && is_whole) {
                    return Ok(raw);
                }
                let is_uncertain = matches!(raw.status.as_u16(), 301..=303 | 408 | 500..);
                let secrets = outgoing.secrets.iter().map(String::as_str);
                let secrets = secrets
                    .chain(self.auth.secrets(&outgoing.headers))
                    .chain(signature.secrets());
                refusal(raw, spec.permission, secrets.collect())
                    .possibly_applied(is_write && is_uncertain)
            }
            Err(fault) => fault
                .error
                .possibly_applied(is_write && fault.failure != Failure::NotSent),
        };
        Err(retries.given_up(error))
    }

    pub(crate) async fn attempt(&self, outgoing: &Outgoing, signature: &Signature) -> Attempt {
        let start = tokio::time::Instant::now();
        let late = |what: &str| Fault {
            error: Error::new(
                ErrorKind::Timeout,
                format!("{what} within the timeout of {:?}", self.timeout),
            ),
            failure: Failure::Interrupted,
        };
        let head = timeout(self.timeout, self.follow(outgoing, signature)).await;
        let mut response = head.map_err(|_| late("no answer came"))??;
        let (status, mut headers) = (response.status(), std::mem::take(response.headers_mut()));

        let mut time = self.timeout.saturating_sub(start.elapsed());
        let mut limits = self.limits;
        let status_decides = !status.is_success() || outgoing.reading == Reading::Status;
        if status_decides && outgoing.reading != Reading::Raw {
            limits.size = limits.size.min(SIDE_BODY_SIZE);
        }
        if status.is_success() && status_decides {
            time = time.min(DRAIN_TIME);
        }
        let body = timeout(time, read_body(response, limits)).await;
        let body = body.unwrap_or_else(|_| Err(late("the body did not end")));
        match body.and_then(|body| decompress(body, &mut headers, limits)) {
            Ok(body) => Ok(Exchange {
                raw: RawResponse {
                    status,
                    headers,
                    body,
                },
                is_whole: true,
            }),
            Err(Fault { error, failure }) => {
                let raw = RawResponse {
                    status,
                    headers,
                    body: Bytes::new(),
                };
                if status_decides {
                    return Ok(Exchange {
                        raw,
                        is_whole: false,
                    });
                }
                Err(Fault {
                    error: error.with_response(raw),
                    failure,
                })
            }
        }
    }

    /// Sends the request, and follows the redirects that are safe to follow.
    async fn follow(
        &self,
        outgoing: &Outgoing,
        signature: &Signature,
    ) -> Result<reqwest::Response, Fault> {
        let mut url = outgoing.url.clone();
        let mut hops = 0;
        loop {
            let mut request = reqwest::Request::new(outgoing.method.clone(), url);
            let headers = request.headers_mut();
            headers.clone_from(&outgoing.headers);
            headers
                .entry(USER_AGENT)
                .or_insert_with(|| self.user_agent.clone());
            headers
                .entry(ACCEPT_ENCODING)
                .or_insert(HeaderValue::from_static("gzip"));
            if outgoing.body.is_none()
                && [Method::POST, Method::PUT, Method::PATCH].contains(&outgoing.method)
            {
                // Some servers answer 411 without it.
                headers.insert(CONTENT_LENGTH, HeaderValue::from_static("0"));
            }
            *request.body_mut() = outgoing.body.clone().map(Into::into);
            signature.apply(&mut request);

            let response = self.http.execute(request).await.map_err(broken)?;
            match redirect(outgoing, &response) {
                Some(next) if hops < MAX_REDIRECTS => (url, hops) = (next, hops + 1),
                _ => return Ok(response),
            }
        }
    }
}

/// Where to go next. A write is not sent twice on the word of a redirect, and of the reads only a
/// plain fetch can follow one that would change its method.
fn redirect(outgoing: &Outgoing, response: &reqwest::Response) -> Option<Url> {
    let follows = outgoing.effect == Effect::Read
        && match response.status().as_u16() {
            307 | 308 => true,
            301..=303 => matches!(outgoing.method, Method::GET | Method::HEAD),
            _ => false,
        };
    let location = response
        .headers()
        .get(LOCATION)
        .filter(|_| follows)?
        .to_str()
        .ok()?;
    let next = response.url().join(location).ok()?;
    (next.origin() == outgoing.url.origin()).then_some(next)
}

fn broken(error: reqwest::Error) -> Fault {
    let kind = if error.is_timeout() {
        ErrorKind::Timeout
    } else {
        ErrorKind::Transport
    };
    let host = error
        .url()
        .map(|url| format!(" to {}", url.origin().ascii_serialization()));
    let host = host.unwrap_or_default();
    let (failure, what) = match error.is_connect() {
        true => (
            Failure::NotSent,
            format!("no connection could be made{host}"),
        ),
        false => (Failure::Interrupted, format!("the connection{host} broke")),
    };
    Fault {
        error: Error::new(kind, format!("{what}: {}", describe(error))),
        failure,
    }
}

fn too_large(limits: Limits) -> Fault {
    Fault {
        error: limits.too_large(),
        failure: Failure::Permanent,
    }
}

async fn read_body(mut response: reqwest::Response, limits: Limits) -> Result<Bytes, Fault> {
    let announced = usize::try_from(response.content_length().unwrap_or(0)).unwrap_or(usize::MAX);
    if announced > limits.size {
        return Err(too_large(limits));
    }
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(broken)? {
        if chunk.len() > limits.size - body.len() {
            return Err(too_large(limits));
        }
        if body.is_empty() {
            // A body that came in one piece need not be copied.
            if chunk.len() == announced && announced > 0 {
                return Ok(chunk);
            }
            body.reserve(announced.min(16 << 20));
        }
        body.extend_from_slice(&chunk);
    }
    Ok(body.into())
}

fn decompress(body: Bytes, headers: &mut HeaderMap, limits: Limits) -> Result<Bytes, Fault> {
    let coding = headers
        .get(CONTENT_ENCODING)
        .and_then(|value| value.to_str().ok());
    match coding
        .unwrap_or_default()
        .trim()
        .to_ascii_lowercase()
        .as_str()
    {
        _ if body.is_empty() => return Ok(body),
        "gzip" | "x-gzip" => {}
        coding @ ("br" | "compress" | "deflate" | "zstd") => {
            let cause = format!(
                "the body is compressed with `{}`, which was not asked for",
                excerpt(coding)
            );
            return Err(Fault {
                error: Error::new(ErrorKind::Decode, cause),
                failure: Failure::Permanent,
            });
        }
        // Servers also put charsets and "none" here.
        _ => return Ok(body),
    }
    let mut plain = Vec::new();
    let mut gzip = MultiGzDecoder::new(&*body);
    let mut probe = [0];
    let outcome = (&mut gzip).take(limits.size as u64).read_to_end(&mut plain);
    match outcome.and_then(|_| gzip.read(&mut probe)) {
        Ok(0) => {
            headers.remove(CONTENT_ENCODING);
            headers.remove(CONTENT_LENGTH);
            Ok(plain.into())
        }
        Ok(_) => Err(too_large(limits)),
        Err(error) => Err(Fault {
            error: Error::new(
                ErrorKind::Transport,
                format!("the gzip body is damaged: {error}"),
            ),
            failure: Failure::Interrupted,
        }),
    }
}

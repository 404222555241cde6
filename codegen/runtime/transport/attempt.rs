//! One attempt: the request, the redirects that are safe to follow, and the response's body.

use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use http::header::{ACCEPT_ENCODING, LOCATION, USER_AGENT};
use http::{HeaderValue, Method, StatusCode};
use reqwest::Url;
use tokio::time::Instant;

use super::assembled::WireRequest;
use super::connector::broken;
use super::credential::WireCredential;
use super::hooks::{Attempt, Hooks};
use super::pace::Pace;
use super::pools::Pools;
use super::receive::BodyReader;
use super::retry::{FailedAttempt, Failure, Policy};
use super::secrets::{Secrets, is_secret_name};
use super::time_limit::TimeLimit;
use super::url::check_scheme;
use crate::runtime::encode::outgoing::{Outgoing, check_length};
use crate::runtime::encode::payload::{Payload, UploadProgress};
use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::http_date::retry_after;
use crate::runtime::operation::{Effect, Spec};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::wire::document::Limits;

const MAX_REDIRECTS: usize = 5;

/// How much is read of a body that only explains a status.
const SIDE_BODY_SIZE: usize = 1 << 20;

/// How long a body that nobody needs is read for, so that its connection can be used again.
const DRAIN_TIME: Duration = Duration::from_secs(1);

/// The connections and settings that all of a client's requests share.
pub(crate) struct Transport {
    pub pools: Pools,
    pub pace: Pace,
    pub hooks: Hooks,
    pub user_agent: HeaderValue,
    pub timeout: Duration,
    pub retry: Policy,
    pub limits: Limits,
    pub allow_http: bool,
}

/// What is wanted of a response's body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    /// All of it, whatever the status.
    Raw,
    /// All of it, if the status is a success.
    Result,
    /// A success leaves it unread, for the caller to stream.
    Stream,
    /// Enough of it to tell whether a success is really an error.
    Check,
    /// Nothing. The status decides.
    Status,
}

/// How one attempt is to be made.
#[derive(Clone, Copy)]
pub(crate) struct AttemptPlan<'a> {
    /// The operation, which a request for a token lacks.
    pub spec: Option<&'static Spec>,
    pub number: u32,
    pub credentials: &'a [WireCredential],
    pub reading: Reading,
    /// The limit of the whole call, which replaces the client's `timeout`.
    pub call_limit: Option<TimeLimit>,
}

/// A response, with as much of its body as the plan asked for.
pub(crate) struct Exchange {
    pub raw: RawResponse,
    pub is_success: bool,
    /// Why a body that was not essential is incomplete.
    pub body_error: Option<Error>,
    /// The body, if it is to be streamed.
    pub unread: Option<Box<BodyReader>>,
    /// Where the last redirect led.
    pub redirected_to: Option<Url>,
    /// The credentials that hooks put in the request.
    pub hook_secrets: Secrets,
}

impl Exchange {
    /// How an attempt failed, or `None` if it succeeded.
    pub(crate) fn failure(outcome: &Result<Self, FailedAttempt>) -> Option<Failure> {
        match outcome {
            Ok(exchange) if exchange.is_success => None,
            Ok(Self { raw, .. }) => Some(Failure::Status(
                raw.status.as_u16(),
                retry_after(&raw.headers),
            )),
            Err(fault) => Some(fault.failure),
        }
    }
}

impl AttemptPlan<'_> {
    fn attempt(&self) -> Attempt {
        Attempt {
            operation: self.spec.map(|spec| spec.name),
            number: self.number,
        }
    }

    fn succeeds_with(&self, status: StatusCode) -> bool {
        self.spec.map_or(status.is_success(), |spec| {
            spec.succeeds_with(status.as_u16())
        })
    }
}

impl Transport {
    pub(crate) async fn attempt(
        &self,
        outgoing: &Outgoing,
        plan: AttemptPlan<'_>,
    ) -> Result<Exchange, FailedAttempt> {
        let own_limit = || TimeLimit::of_attempt(self.timeout);
        let mut limit = plan.call_limit.unwrap_or_else(own_limit);
        let (mut redirected_to, mut hook_secrets) = (None, Secrets::default());
        let mut redirects = 0;
        loop {
            let url = redirected_to.as_ref().unwrap_or(&outgoing.url);
            let mut request = self.assemble(outgoing, url.clone(), plan.credentials);
            if !self.hooks.on_request.is_empty() {
                let unsendable = |error| Failure::Unsendable.with(error);
                let passing = Box::pin(self.hooks.before(request, plan.attempt()));
                let passed = limit.run("a hook did not finish", passing).await;
                request = passed.flatten().map_err(unsendable)?;
                check_scheme(&request.url, self.allow_http).map_err(unsendable)?;
                hook_secrets.add_headers(&request.headers, &is_secret_name);
            }
            let mut response = self.send(request, &mut limit).await?;
            let raw = RawResponse {
                status: response.status(),
                headers: std::mem::take(response.headers_mut()),
                body: Bytes::new(),
            };
            if raw.status == StatusCode::TOO_MANY_REQUESTS
                && plan.spec.is_some()
                && let Some(wait) = retry_after(&raw.headers)
            {
                self.pace.pause(wait);
            }
            let may_follow = redirects < MAX_REDIRECTS && !plan.succeeds_with(raw.status);
            let Some(next) = redirect(outgoing, url, &raw).filter(|_| may_follow) else {
                let exchange = self.receive(raw, response, plan, limit).await?;
                return Ok(Exchange {
                    redirected_to,
                    hook_secrets,
                    ..exchange
                });
            };
            drop(response);
            self.show(&raw, false, plan);
            (redirected_to, redirects) = (Some(next), redirects + 1);
            if plan.spec.is_some() {
                let turn = Box::pin(self.wait_for_turn(plan, &mut limit)).await;
                turn.map_err(|error| Failure::Permanent.with(error))?;
            }
        }
    }

    /// A redirect obeys the client's pace too. The wait does not use up the attempt's time.
    async fn wait_for_turn(&self, plan: AttemptPlan<'_>, limit: &mut TimeLimit) -> Result<()> {
        match plan.call_limit {
            Some(limit) => limit.run("no response came", self.pace.enter()).await?,
            None => {
                let remaining = limit.remaining();
                self.pace.enter().await?;
                *limit = TimeLimit::of_attempt(self.timeout).at_most(remaining);
                Ok(())
            }
        }
    }

    fn assemble(
        &self,
        outgoing: &Outgoing,
        mut url: Url,
        credentials: &[WireCredential],
    ) -> WireRequest {
        let mut headers = outgoing.headers.clone();
        headers
            .entry(USER_AGENT)
            .or_insert_with(|| self.user_agent.clone());
        headers
            .entry(ACCEPT_ENCODING)
            .or_insert(HeaderValue::from_static("gzip"));
        for credential in credentials {
            credential.apply(&mut url, &mut headers);
        }
        let mut request = WireRequest {
            method: outgoing.method.clone(),
            url,
            headers,
            body: outgoing.body.clone(),
        };
        request.frame();
        request
    }

    /// Shows a response to the caller's hooks.
    fn show(&self, raw: &RawResponse, has_body: bool, plan: AttemptPlan<'_>) {
        self.hooks.after(raw, has_body, plan.attempt());
    }

    /// Sends a request, and waits for the head of its response.
    async fn send(
        &self,
        assembled: WireRequest,
        limit: &mut TimeLimit,
    ) -> Result<reqwest::Response, FailedAttempt> {
        let unsendable = |error| Failure::Unsendable.with(error);
        check_length(&assembled.url).map_err(unsendable)?;
        if limit.remaining().is_zero() {
            return Err(unsendable(limit.passed("the request was not sent")));
        }
        let mut request = reqwest::Request::new(assembled.method, assembled.url);
        *request.headers_mut() = assembled.headers;
        let mut progress = None;
        *request.body_mut() = match assembled.body {
            Payload::None => None,
            Payload::Bytes(bytes) => Some(bytes.into()),
            Payload::Streamed(upload) => {
                let opening = upload.open(Arc::clone(
                    progress.insert(Arc::<UploadProgress>::default()),
                ));
                let body = limit.run("the body could not be opened", opening).await;
                Some(body.flatten().map_err(unsendable)?)
            }
        };
        let mut response = self.pools.send(request)?;
        let outcome = loop {
            let late = match limit.run("no response came", &mut response).await {
                Ok(outcome) => break outcome.map_err(broken),
                Err(late) => late,
            };
            // An upload may take any time, so long as it keeps moving.
            let moved_at = progress.as_ref().and_then(|p| p.state().moved_at);
            if !moved_at.is_some_and(|at| limit.restart(at)) {
                break Err(Failure::Interrupted.with(late));
            }
        };
        if let Some(progress) = progress {
            limit.restart(Instant::now());
            let mut upload = progress.state();
            if let Some(error) = upload.error.take() {
                return Err(Failure::Permanent.with(error));
            }
            if !upload.is_finished && outcome.as_ref().is_ok_and(|r| r.status().is_success()) {
                let cause = "the server reported success before it had the whole body";
                return Err(Failure::Permanent.with(Error::new(ErrorKind::Transport, cause)));
            }
        }
        outcome
    }

    async fn receive(
        &self,
        mut raw: RawResponse,
        response: reqwest::Response,
        plan: AttemptPlan<'_>,
        mut limit: TimeLimit,
    ) -> Result<Exchange, FailedAttempt> {
        let reader = BodyReader::new(response, &mut raw.headers);
        let mut exchange = Exchange {
            is_success: plan.succeeds_with(raw.status),
            raw,
            body_error: None,
            unread: None,
            redirected_to: None,
            hook_secrets: Secrets::default(),
        };
        let mut limits = self.limits;
        let (mut is_essential, mut keeps_part) = (false, false);
        match (plan.reading, exchange.is_success) {
            (Reading::Stream, true) => {
                self.show(&exchange.raw, false, plan);
                exchange.unread = Some(Box::new(reader));
                return Ok(exchange);
            }
            (Reading::Raw | Reading::Result, true) => is_essential = true,
            (Reading::Raw, false) => {}
            (reading, is_success) => {
                limits.size = limits.size.min(SIDE_BODY_SIZE);
                keeps_part = is_success;
                if is_success && reading == Reading::Status {
                    limit = limit.at_most(DRAIN_TIME);
                }
            }
        }
        let mut part = Vec::new();
        let outcome = if reader.announced() > limits.size && !keeps_part {
            Err(Failure::Permanent.with(limits.too_large()))
        } else {
            let body = limit.run("the body did not end", reader.read_all(limits, &mut part));
            body.await
                .unwrap_or_else(|late| Err(Failure::Interrupted.with(late)))
        };
        let fault = outcome.map(|body| exchange.raw.body = body).err();
        self.show(&exchange.raw, fault.is_none(), plan);
        match fault {
            Some(FailedAttempt { error, failure }) if is_essential => {
                return Err(failure.with(error.with_response(exchange.raw)));
            }
            Some(_) if keeps_part => exchange.raw.body = part.into(),
            _ => {}
        }
        exchange.body_error = fault.map(|fault| fault.error);
        Ok(exchange)
    }
}

/// The target of a redirect that is safe to follow. A write follows none, and only a GET or a HEAD
/// follows one that would change the method.
fn redirect(outgoing: &Outgoing, from: &Url, raw: &RawResponse) -> Option<Url> {
    let keeps_method = match raw.status.as_u16() {
        307 | 308 => true,
        301..=303 => matches!(outgoing.method, Method::GET | Method::HEAD),
        _ => return None,
    };
    let follows =
        keeps_method && outgoing.effect == Effect::Read && outgoing.body.can_be_resent(true);
    let location = raw.headers.get(LOCATION).filter(|_| follows)?;
    let mut next = from.join(location.to_str().ok()?).ok()?;
    next.set_fragment(None);
    (next.origin() == outgoing.url.origin()).then_some(next)
}

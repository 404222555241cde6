//! One call, from its inputs to its result, within one `tracing` span. Nothing here is generic
//! over the operation, so it is compiled once.

pub(crate) mod outcome;
#[cfg(all(feature = "part-cli", feature = "cli"))]
mod preview;
mod received;
mod session;

use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use reqwest::Url;
use tracing::{Instrument, Span, field};

#[cfg(all(feature = "part-cli", feature = "cli"))]
pub(crate) use preview::Preview;
pub(crate) use received::Received;
pub(crate) use session::Session;

use super::encode::outgoing::{Outgoing, check_length};
use super::encode::{Inputs, filters};
use super::error::{Error, ErrorKind, Result};
use super::operation::Spec;
use super::transport::secrets::is_secret_name;
use super::transport::time_limit::TimeLimit;
use super::transport::{Reading, connector};
use super::warning::{Warning, WarningKind, log};
use super::wire::Value;

/// What the caller is to be given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Want {
    /// The typed result, so a status that is no success is an error.
    Result,
    /// The response, whatever its status.
    Raw,
    /// The body of a success, piece by piece.
    Stream,
}

/// A call that is under way.
pub(crate) type Pending = Pin<Box<dyn Future<Output = Result<Received>> + Send>>;

/// A request that is ready to be sent, and owns all that it needs.
pub(crate) struct Call {
    session: Arc<Session>,
    spec: &'static Spec,
    outgoing: Outgoing,
    want: Want,
    time_limit: Option<Duration>,
    extra_query: Vec<(String, String)>,
    /// The warnings about the request.
    warnings: Vec<Warning>,
    span: Span,
}

impl Call {
    pub(crate) fn new(
        session: &Arc<Session>,
        spec: &'static Spec,
        inputs: &Inputs,
        body: &Value<'_>,
        want: Want,
    ) -> Result<Self> {
        let named = |error: Error| error.with_operation(spec.name);
        let outgoing = encode(session, spec, inputs, body).map_err(named)?;
        let warnings = check_filters(session, spec, inputs, body).map_err(named)?;
        // The template stands in for the URL, whose values may be personal or secret.
        let span = tracing::info_span!(
            "call",
            operation = spec.name,
            method = spec.method,
            path = spec.path,
            status = field::Empty,
            attempts = field::Empty,
        );
        Ok(Self {
            session: Arc::clone(session),
            spec,
            outgoing,
            want,
            time_limit: inputs.time_limit,
            extra_query: inputs.query.clone(),
            warnings,
            span,
        })
    }

    /// Sends the call to a URL that the server gave, such as that of the next page. The caller's
    /// extra query parameters are added where the URL lacks them.
    pub(crate) fn at_url(mut self, url: &Url) -> Result<Self> {
        let has_login = !url.username().is_empty() || url.password().is_some();
        if url.origin() != self.outgoing.url.origin() || has_login {
            let cause = format!(
                "the next URL is on {}, but credentials go only to {}",
                url.origin().ascii_serialization(),
                self.outgoing.url.origin().ascii_serialization()
            );
            return Err(self.failed(Error::new(ErrorKind::Decode, cause)));
        }
        let mut next = url.clone();
        next.set_fragment(None);
        for (name, value) in &self.extra_query {
            if url.query_pairs().all(|(given, _)| given != *name) {
                next.query_pairs_mut().append_pair(name, value);
            }
        }
        check_length(&next).map_err(|error| self.failed(error))?;
        self.outgoing.url = next;
        Ok(self)
    }

    /// Leaves it to the caller to try again. A token that was refused is still renewed.
    #[cfg(all(feature = "part-cli", feature = "cli"))]
    pub(crate) fn without_retries(mut self) -> Self {
        self.outgoing.is_retried = false;
        self
    }

    pub(crate) fn run(self) -> Pending {
        let span = self.span.clone();
        Box::pin(self.send().instrument(span))
    }

    async fn send(self) -> Result<Received> {
        if self.session.is_read_only && self.spec.may_change() {
            let cause = "this run is read-only, so the change was not sent";
            return Err(self.failed(Error::invalid(cause)));
        }
        if !connector::is_within_runtime() {
            let cause =
                "the async client needs a Tokio runtime; without one, use the feature `blocking`";
            return Err(self.failed(Error::config(cause)));
        }
        log(&self.warnings);
        let limit = self.time_limit.map(TimeLimit::of_call);
        let sending =
            self.session
                .send(self.spec, &self.outgoing, self.reading(), limit, &self.span);
        match sending.await {
            Ok(delivered) => Ok(Received::new(self, delivered, limit)),
            Err(error) => Err(self.failed(error)),
        }
    }

    fn reading(&self) -> Reading {
        match self.want {
            Want::Raw => Reading::Raw,
            Want::Stream => Reading::Stream,
            Want::Result if self.spec.has_result() => Reading::Result,
            Want::Result if outcome::is_always_reported(self.session.api, self.spec) => {
                Reading::Check
            }
            Want::Result => Reading::Status,
        }
    }

    /// Names the operation in an error, and logs it.
    pub(crate) fn failed(&self, error: Error) -> Error {
        let error = error.with_operation(self.spec.name);
        tracing::debug!(parent: &self.span, %error, "the call failed");
        error
    }
}

fn encode(session: &Session, spec: &Spec, inputs: &Inputs, body: &Value<'_>) -> Result<Outgoing> {
    if inputs.time_limit == Some(Duration::ZERO) {
        return Err(Error::invalid("`timeout` must be more than zero"));
    }
    let inputs = &inputs.with_constants(spec);
    let body = &body.without_read_only();
    let own_server = session.own_server(spec)?;
    let base = own_server.as_ref().unwrap_or(&session.base_url);
    let mut outgoing = Outgoing::new(base, &session.default_headers, spec, inputs, body)?;
    // The schema cannot say which of these are secret, so their names have to.
    let secrets = inputs.query.iter().filter(|(name, _)| is_secret_name(name));
    outgoing
        .secrets
        .extend(secrets.map(|(_, value)| value.clone()));
    Ok(outgoing)
}

/// A warning for each empty list in a filter. In strict mode the first is an error.
fn check_filters(
    session: &Session,
    spec: &Spec,
    inputs: &Inputs,
    body: &Value<'_>,
) -> Result<Vec<Warning>> {
    let mut names = inputs.empty_filters();
    if filters::has_filter_body(spec) {
        filters::find_empty(body, "body", &mut names);
    }
    let mut warnings = Vec::new();
    for name in names {
        let message = format!("the filter `{name}` is an empty list, so it filters nothing");
        if session.is_strict {
            return Err(Error::invalid(message).within("strict mode"));
        }
        warnings.push(Warning::new(WarningKind::EmptyFilter, message));
    }
    Ok(warnings)
}

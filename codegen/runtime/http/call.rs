//! One call, from its inputs to its result, within one `tracing` span.

use std::borrow::Cow;
use std::sync::Arc;

use http::header::{ACCEPT, CONTENT_TYPE};
use http::{HeaderMap, HeaderValue, Method};
use tracing::{Instrument, Span, field};

use super::super::error::{Error, Result};
use super::super::operation::{Effect, Operation, Spec};
use super::super::response::{RawResponse, Response};
use super::super::wire::document::Limits;
use super::super::wire::{Format, Value};
use super::body::{self, header_value};
use super::inputs::Inputs;
use super::transport::{Outgoing, Reading, Transport};

/// What the caller is to be given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Want {
    /// The typed result, so a status that is no success is an error.
    Result,
    /// The answer, whatever its status.
    Raw,
}

/// A request that is ready to be sent, and owns all that it needs.
pub(crate) struct Call {
    transport: Arc<Transport>,
    spec: &'static Spec,
    outgoing: Outgoing,
    span: Span,
}

/// The answer to a call, not yet decoded.
pub(crate) struct Answer {
    pub raw: RawResponse,
    limits: Limits,
    span: Span,
}

impl Call {
    pub(crate) fn new(
        transport: &Arc<Transport>,
        spec: &'static Spec,
        inputs: &Inputs,
        body: &Value<'_>,
        want: Want,
    ) -> Result<Self> {
        let outgoing = Self::outgoing(transport, spec, inputs, body, want)
            .map_err(|error| error.with_operation(spec.name))?;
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
            transport: Arc::clone(transport),
            spec,
            outgoing,
            span,
        })
    }

    fn outgoing(
        transport: &Transport,
        spec: &'static Spec,
        inputs: &Inputs,
        body: &Value<'_>,
        want: Want,
    ) -> Result<Outgoing> {
        let encoded = body::encode(&spec.body, body)?;
        // With room for those that the transport adds.
        let mut headers = HeaderMap::with_capacity(6);
        if let Some(accept) = accept(spec)? {
            headers.insert(ACCEPT, accept);
        }
        if let Some(encoded) = &encoded {
            headers.insert(CONTENT_TYPE, encoded.content_type.clone());
        }
        inputs.add_headers(&mut headers)?;
        let mut secrets = inputs.secrets();
        body.collect_secrets(&mut secrets);
        Ok(Outgoing {
            method: Method::from_bytes(spec.method.as_bytes())
                .map_err(|_| Error::invalid("the schema's HTTP method is not valid"))?,
            url: inputs.url(&transport.base_url, spec)?,
            headers,
            body: encoded.map(|encoded| encoded.bytes),
            effect: spec.effect,
            reading: match want {
                Want::Raw => Reading::Raw,
                Want::Result if spec.has_result() => Reading::Result,
                Want::Result => Reading::Status,
            },
            secrets,
        })
    }

    pub(crate) async fn run(self) -> Result<Answer> {
        let Self {
            transport,
            spec,
            outgoing,
            span,
        } = self;
        if tokio::runtime::Handle::try_current().is_err() {
            let cause =
                "the async client needs a Tokio runtime; without one, use the feature `blocking`";
            return Err(Error::config(cause).with_operation(spec.name));
        }
        let outcome = transport
            .call(spec, &outgoing, &span)
            .instrument(span.clone())
            .await;
        match outcome {
            Ok(raw) => Ok(Answer {
                raw,
                limits: transport.limits,
                span,
            }),
            Err(error) => Err(failed(error, spec, &span)),
        }
    }
}

fn accept(spec: &Spec) -> Result<Option<HeaderValue>> {
    let with_bodies = spec
        .replies
        .iter()
        .filter(|(_, media)| media.format != Format::Empty);
    let mut types = with_bodies.map(|(_, media)| media.media_type);
    let Some(first) = types.next() else {
        // With no result to ask for, a JSON request still wants its errors in JSON.
        let json = HeaderValue::from_static("application/json");
        return Ok((spec.body.format == Format::Json).then_some(json));
    };
    let others = types.filter(|other| *other != first);
    let all = others.fold(Cow::Borrowed(first), |all, other| {
        format!("{all}, {other}").into()
    });
    header_value(&all).map(Some)
}

fn failed(error: Error, spec: &Spec, span: &Span) -> Error {
    let error = error.with_operation(spec.name);
    tracing::debug!(parent: span, %error, "the call failed");
    error
}

impl Answer {
    pub(crate) fn typed<O: Operation>(self) -> Result<Response<O>> {
        match self.span.in_scope(|| {
            self.raw
                .decode::<O>(self.limits)
                .map(|decoded| decoded.logged())
        }) {
            Ok(value) => Ok(Response {
                status: self.raw.status,
                headers: self.raw.headers,
                value,
            }),
            Err(error) => Err(self.undecodable(error, O::SPEC)),
        }
    }

    fn undecodable(self, error: Error, spec: &Spec) -> Error {
        let error = error
            .within(format!("the answer ({}) cannot be read", self.raw.status))
            .possibly_applied(spec.effect == Effect::Write)
            .with_response(self.raw);
        failed(error, spec, &self.span)
    }
}

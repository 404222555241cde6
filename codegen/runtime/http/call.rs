//! One call, from its inputs to its result, within one `tracing` span.

use std::sync::Arc;

use http::header::{ACCEPT, CONTENT_LENGTH, CONTENT_TYPE, COOKIE, TRANSFER_ENCODING};
use http::{HeaderMap, HeaderName, Method};
use reqwest::Url;
use tracing::{Instrument, Span, field};

use super::super::error::{Error, Result};
use super::super::operation::{Effect, Location, Operation, Param, Spec};
use super::super::response::{RawResponse, Response};
use super::super::wire::document::Limits;
use super::super::wire::{Format, Value};
use super::body::{self, header_value};
use super::params::spell;
use super::transport::{Outgoing, Reading, Transport};

/// What the caller is to be given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Want {
    /// The typed result, so a status that is no success is an error.
    Result,
    /// The answer, whatever its status.
    Raw,
}

/// The parameters of a request, already spelt.
#[derive(Clone, Default)]
pub(crate) struct Inputs {
    params: Vec<Input>,
    pub headers: Vec<(String, String)>,
}

#[derive(Clone)]
struct Input {
    param: Param,
    spelt: Result<Option<String>>,
    /// The value of a scalar, from which paging learns where the caller began.
    plain: Option<String>,
    secrets: Vec<String>,
}

impl Inputs {
    pub(crate) fn set(&mut self, param: Param, value: &Value<'_>) {
        let name = param.name;
        let spelt = spell(&param, name, value).map_err(|error| error.within(format!("`{name}`")));
        let plain = value.text(param.node).ok().flatten().map(Into::into);
        let mut input = Input {
            param,
            spelt,
            plain,
            secrets: Vec::new(),
        };
        value.collect_secrets(&mut input.secrets);
        match self.params.iter_mut().find(|set| set.is(&param)) {
            Some(set) => *set = input,
            None => self.params.push(input),
        }
    }

    pub(crate) fn plain(&self, param: &Param) -> Option<&str> {
        self.params
            .iter()
            .find(|set| set.is(param))?
            .plain
            .as_deref()
    }

    fn spelt(&self, location: Location) -> Result<Vec<(&'static str, &str)>> {
        let mut spelt = Vec::new();
        for input in self
            .params
            .iter()
            .filter(|input| input.param.location == location)
        {
            let text = input.spelt.as_ref().map_err(Error::clone)?;
            spelt.extend(text.as_deref().map(|text| (input.param.name, text)));
        }
        Ok(spelt)
    }

    fn url(&self, base: &Url, spec: &Spec) -> Result<Url> {
        let values = self.spelt(Location::Path)?;
        // Spelt values have no braces, so one cannot be taken for another's placeholder.
        let fill = |template: &str| {
            let fill = |text: String, (name, value): &(&str, &str)| {
                text.replace(&format!("{{{name}}}"), value)
            };
            values.iter().fold(template.to_owned(), fill)
        };
        let (path, fixed_query) = spec.path.split_once('?').unwrap_or((spec.path, ""));
        let mut full = if spec.from_origin {
            ""
        } else {
            base.path().trim_end_matches('/')
        }
        .to_owned();
        for segment in path.split('/').skip(1) {
            let filled = fill(segment);
            if segment.contains('{')
                && filled
                    .split('/')
                    .any(|part| matches!(part, "" | "." | ".."))
            {
                return Err(Error::invalid(format!(
                    "the path segment `{segment}` cannot be empty, `.` or `..`"
                )));
            }
            full.push('/');
            full.push_str(&filled);
        }
        let fixed_query = fill(fixed_query);
        let pairs = self
            .spelt(Location::Query)?
            .into_iter()
            .map(|(_, pairs)| pairs);
        let query: Vec<_> = [fixed_query.as_str()]
            .into_iter()
            .chain(pairs)
            .filter(|p| !p.is_empty())
            .collect();

        let mut url = base.clone();
        url.set_path(&full);
        url.set_query((!query.is_empty()).then(|| query.join("&")).as_deref());
        Ok(url)
    }

    fn add_headers(&self, headers: &mut HeaderMap) -> Result<()> {
        // A wrong one would cut the body short in silence.
        for framing in [CONTENT_LENGTH, TRANSFER_ENCODING] {
            if self
                .headers
                .iter()
                .any(|(name, _)| framing == name.as_str())
            {
                return Err(Error::invalid(format!(
                    "the header `{framing}` follows from the body, and cannot be set"
                )));
            }
        }
        let cookies: Vec<_> = self
            .spelt(Location::Cookie)?
            .into_iter()
            .map(|(_, pair)| pair)
            .collect();
        let cookies = cookies.join("; ");
        let cookie = (!cookies.is_empty()).then_some((COOKIE.as_str(), cookies.as_str()));
        let extra = self
            .headers
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()));
        for (name, text) in self
            .spelt(Location::Header)?
            .into_iter()
            .chain(cookie)
            .chain(extra)
        {
            let name = HeaderName::from_bytes(name.as_bytes())
                .map_err(|_| Error::invalid("a header's name holds a character that it cannot"))?;
            let mut value =
                header_value(text).map_err(|error| error.within(format!("`{name}`")))?;
            value.set_sensitive(true);
            headers.insert(name, value);
        }
        Ok(())
    }
}

impl Input {
    fn is(&self, param: &Param) -> bool {
        self.param.name == param.name && self.param.location == param.location
    }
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
        let mut headers = HeaderMap::new();
        let accepted = spec
            .replies
            .iter()
            .filter(|(_, media)| media.format != Format::Empty);
        let mut accepted: Vec<_> = accepted.map(|(_, media)| media.media_type).collect();
        accepted.dedup();
        // With no result to ask for, a JSON request still wants its errors in JSON.
        if accepted.is_empty() && spec.body.format == Format::Json {
            accepted.push("application/json");
        }
        if !accepted.is_empty() {
            headers.insert(ACCEPT, header_value(&accepted.join(", "))?);
        }
        if let Some(encoded) = &encoded {
            headers.insert(CONTENT_TYPE, encoded.content_type.clone());
        }
        inputs.add_headers(&mut headers)?;
        let mut secrets: Vec<_> = inputs
            .params
            .iter()
            .flat_map(|input| input.secrets.clone())
            .collect();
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

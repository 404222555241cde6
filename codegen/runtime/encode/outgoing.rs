//! A request that is fully encoded, and lacks only its credentials.

use std::borrow::Cow;

use http::header::{ACCEPT, CONTENT_TYPE};
use http::{HeaderMap, HeaderValue, Method};
use reqwest::Url;

use super::body::{self, header_value};
use super::inputs::Inputs;
use super::payload::Payload;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::{Effect, Spec};
use crate::runtime::wire::{Format, Value};

/// The most that the `http` crate takes. Most servers refuse far less.
const LONGEST_URL: usize = 65_534;

pub(crate) struct Outgoing {
    pub method: Method,
    pub url: Url,
    pub headers: HeaderMap,
    pub body: Payload,
    pub effect: Effect,
    /// The secrets among the caller's values.
    pub secrets: Vec<String>,
    /// Whether the client's policy of retries applies to it.
    pub is_retried: bool,
}

impl Outgoing {
    /// Encodes a call of `spec` to the server at `base`, with the client's `default_headers`.
    pub(crate) fn new(
        base: &Url,
        default_headers: &HeaderMap,
        spec: &Spec,
        inputs: &Inputs,
        body: &Value<'_>,
    ) -> Result<Self> {
        // With room for those that the transport adds.
        let mut headers = HeaderMap::with_capacity(6);
        if let Some(accept) = accept(spec)? {
            headers.insert(ACCEPT, accept);
        }
        for (name, value) in default_headers {
            headers.insert(name, value.clone());
        }
        let media = inputs.media(spec);
        let payload = match &inputs.upload {
            Some(_) if media.format != Format::Binary => {
                return Err(Error::invalid("only a binary body can be streamed"));
            }
            Some(upload) => {
                headers.insert(CONTENT_TYPE, header_value(media.media_type)?);
                Payload::Streamed(upload.clone()?)
            }
            None => body::encode(media, body)?.map_or(Payload::None, |encoded| {
                headers.insert(CONTENT_TYPE, encoded.content_type);
                Payload::Bytes(encoded.bytes)
            }),
        };
        inputs.add_headers(&mut headers)?;
        let mut secrets = inputs.secrets();
        body.collect_secrets(&mut secrets);
        let url = inputs.url(base, spec)?;
        check_length(&url)?;
        Ok(Self {
            method: Method::from_bytes(spec.method.as_bytes())
                .map_err(|_| Error::invalid("the schema's HTTP method is not valid"))?,
            url,
            headers,
            body: payload,
            effect: spec.effect,
            secrets,
            is_retried: true,
        })
    }
}

pub(crate) fn check_length(url: &Url) -> Result<()> {
    let length = url.as_str().len();
    if length > LONGEST_URL {
        return Err(Error::invalid(format!(
            "the URL would have {length} bytes, and the limit is {LONGEST_URL}; send fewer values \
             in each call"
        )));
    }
    Ok(())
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

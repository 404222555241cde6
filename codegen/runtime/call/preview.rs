//! Shows the request that a call would send, with its secrets hidden.

use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use http::Method;

use super::{Call, Session, Want};
use crate::runtime::encode::payload::Payload;
use crate::runtime::encode::{Inputs, body};
use crate::runtime::error::Result;
use crate::runtime::operation::Spec;
use crate::runtime::transport::secrets::HIDDEN;
use crate::runtime::wire::{Format, Value};

/// A request that is safe to print. `Display` lays it out as HTTP does.
pub(crate) struct Preview {
    pub method: Method,
    pub url: String,
    pub headers: Vec<(String, String)>,
    /// Empty if there is no body, or if it is streamed.
    pub body: Bytes,
}

impl Preview {
    /// Fails where the call itself would be refused. Nothing is sent, and no token is fetched.
    pub(crate) fn new(
        session: &Arc<Session>,
        spec: &'static Spec,
        inputs: &Inputs,
        mut value: Value<'_>,
    ) -> Result<Self> {
        let call = Call::new(session, spec, inputs, &value, Want::Result)?;
        let mut outgoing = call.outgoing;
        let secrets = session.secrets(&outgoing);
        for credential in session.signer.placeholders(spec) {
            credential.apply(&mut outgoing.url, &mut outgoing.headers);
        }
        let mut body = Bytes::new();
        value.edit_all(&mut |value| {
            if let Value::Secret(secret) = value {
                *secret = HIDDEN;
            }
        });
        let value = value.without_read_only();
        if let (Payload::Bytes(_), Some(encoded)) =
            (outgoing.body, body::encode(inputs.media(spec), &value)?)
        {
            // A multipart body has a new boundary.
            if inputs.media(spec).format == Format::Multipart {
                outgoing
                    .headers
                    .insert("content-type", encoded.content_type);
            }
            body = encoded.bytes;
        }
        let headers = outgoing.headers.iter().map(|(name, value)| {
            let value = String::from_utf8_lossy(value.as_bytes());
            let value = match session.signer.is_secret_header(name.as_str()) {
                true => HIDDEN.to_owned(),
                false => secrets.hide(&value),
            };
            (name.to_string(), value)
        });
        Ok(Self {
            method: outgoing.method,
            url: secrets.hide(outgoing.url.as_str()),
            headers: headers.collect(),
            body,
        })
    }
}

impl fmt::Display for Preview {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.method, self.url)?;
        for (name, value) in &self.headers {
            write!(f, "\n{name}: {value}")?;
        }
        match str::from_utf8(&self.body) {
            Ok("") => Ok(()),
            Ok(text) if !text.contains('\0') => write!(f, "\n\n{text}"),
            _ => write!(f, "\n\n[{} bytes that are not UTF-8 text]", self.body.len()),
        }
    }
}

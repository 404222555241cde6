//! Runs an operation's own decoder on a captured body, for the tests of the schema's examples and
//! for maintainers' tools. It is no part of the public API.

use serde_json::{Map, Value as Json};

use super::encode::{body, route};
use super::error::{Error, ErrorKind, Result};
use super::operation::{Media, Operation, Spec};
use super::wire::document::{Body, Decoded, Limits};
use super::wire::write::json::{self, Dialect};
use super::wire::{Format, Node, Wire, charset};

/// What a body decoded to.
#[derive(Debug)]
pub struct Inspection {
    /// A response as JSON, or a request as the client would send it.
    pub output: String,
    /// What was odd about the body.
    pub warnings: Vec<String>,
}

/// One operation's decoders.
#[derive(Debug)]
pub struct Inspector {
    spec: &'static Spec,
    response: fn(&[u8]) -> Result<Inspection>,
    request: fn(&[u8]) -> Result<Inspection>,
}

impl Inspector {
    /// The decoders of `O`.
    pub const fn of<O: Operation>() -> Self {
        Self {
            spec: O::SPEC,
            response: first_response::<O>,
            request: request::<O>,
        }
    }

    /// Finds the operation for a method and a path, which may be real or a template.
    pub fn find<'t>(table: &'t [Self], method: &str, path: &str) -> Option<&'t Self> {
        route::find(table, |inspector| inspector.spec, method, path)
    }

    /// Decodes the body of a successful answer.
    pub fn response(&self, body: &[u8]) -> Result<Inspection> {
        (self.response)(body).map_err(|error| error.with_operation(self.spec.name))
    }

    /// Decodes the body of a request and encodes it again.
    pub fn request(&self, body: &[u8]) -> Result<Inspection> {
        (self.request)(body).map_err(|error| error.with_operation(self.spec.name))
    }
}

fn first_response<O: Operation>(bytes: &[u8]) -> Result<Inspection> {
    let reply = O::SPEC
        .replies
        .iter()
        .position(|(_, media)| media.format != Format::Empty);
    response::<O>(reply.unwrap_or_default(), bytes)
}

/// Decodes the successful answer at index `reply`.
pub fn response<O: Operation>(reply: usize, bytes: &[u8]) -> Result<Inspection> {
    let media = O::SPEC.replies[reply].1;
    let body = Body::new(bytes, media.format, Limits::DEFAULT).negotiated(None);
    as_json(Body { reply, ..body }.read::<O::Output>(media.root)?)
}

/// Decodes a model that is a whole XML or JSON document.
pub fn model<T: Wire>(bytes: &[u8]) -> Result<Inspection> {
    as_json(
        Body::new(bytes, Format::Xml, Limits::DEFAULT)
            .negotiated(None)
            .read::<T>(T::ROOT)?,
    )
}

fn as_json<T: Wire>(Decoded { value, warnings }: Decoded<T>) -> Result<Inspection> {
    let output =
        serde_json::to_string_pretty(&json::Json::new(&value.value(), &Node::ANY, Dialect::Shown));
    Ok(Inspection {
        output: output.map_err(|error| Error::invalid(error.to_string()))?,
        warnings: warnings.iter().map(ToString::to_string).collect(),
    })
}

/// Decodes the body of a request and encodes it again.
pub fn request<O: Operation>(bytes: &[u8]) -> Result<Inspection> {
    let media = &O::SPEC.body;
    let (bytes, format) = readable(media, bytes)?;
    let body = Body::new(&bytes, format, Limits::DEFAULT).negotiated(None);
    let Decoded { value, warnings } = body.read::<O::Body>(media.root)?;
    let sent = body::encode(media, &value.value())?
        .map(|encoded| encoded.bytes)
        .unwrap_or_default();
    Ok(Inspection {
        output: String::from_utf8_lossy(&sent).into_owned(),
        warnings: warnings.iter().map(ToString::to_string).collect(),
    })
}

/// Restates a form as JSON, since a client has no other need to read one.
fn readable(media: &Media, bytes: &[u8]) -> Result<(Vec<u8>, Format)> {
    match media.format {
        Format::Empty => {
            return Err(Error::new(
                ErrorKind::Decode,
                "this operation takes no body",
            ));
        }
        Format::Form | Format::Multipart => {}
        format => return Ok((bytes.to_vec(), format)),
    }
    let text = charset::decode(bytes, None)?;
    if text.trim_start().starts_with('{') {
        return Ok((bytes.to_vec(), Format::Json));
    }
    let plain = |text: &str| {
        percent_encoding::percent_decode_str(&text.replace('+', " "))
            .decode_utf8()
            .map(String::from)
            .map_err(|_| Error::new(ErrorKind::Decode, "a field of the form is not valid UTF-8"))
    };
    let mut fields = Map::new();
    for (name, value) in text
        .trim()
        .split('&')
        .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
    {
        let (name, value) = (plain(name)?, plain(value)?.into());
        match fields.get_mut(&name) {
            Some(earlier) => super::values::Untyped::gather(earlier, value),
            None => drop(fields.insert(name, value)),
        }
    }
    Ok((Json::Object(fields).to_string().into_bytes(), Format::Json))
}

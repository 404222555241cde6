//! Runs an operation's own decoder on a body, for the tests of the schema's examples. It is not
//! part of the public API.

use serde_json::{Map, Value as Json};

use super::encode::body;
use super::error::{Error, ErrorKind, Result};
use super::operation::{Media, Operation};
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

/// Decodes the successful response at index `reply`.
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
pub(crate) fn readable(media: &Media, bytes: &[u8]) -> Result<(Vec<u8>, Format)> {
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

//! Encodes the body of a request, or of a mock's response.

use bytes::Bytes;
use http::HeaderValue;

use super::charset;
use super::params::{from_json, join_plainly, spell};
use super::random;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::{Media, Param, Style};
use crate::runtime::wire::node::Content;
use crate::runtime::wire::write::json;
use crate::runtime::wire::{Format, Node, Value, document};

#[derive(Clone)]
pub(crate) struct Encoded {
    pub content_type: HeaderValue,
    pub bytes: Bytes,
}

/// `None` if there is no body to send.
pub(crate) fn encode(media: &Media, value: &Value<'_>) -> Result<Option<Encoded>> {
    match (media.root.content, value) {
        (_, Value::Absent) => Ok(None),
        (Content::Envelope(_), _) => encode_whole(media, &value.clone().enveloped(media.root)),
        _ => encode_whole(media, value),
    }
}

/// As [`encode`], for a value that is already inside its envelopes.
pub(crate) fn encode_whole(media: &Media, value: &Value<'_>) -> Result<Option<Encoded>> {
    // For a response this is an `Accept` list, whose first type is the preferred one.
    let mut content_type = media
        .media_type
        .split(',')
        .next()
        .unwrap_or_default()
        .to_owned();
    let bytes: Bytes = match (media.format, value.bare()) {
        (Format::Empty, _) | (_, Value::Absent) => return Ok(None),
        (Format::Xml | Format::Json, _) => document::write(value, media.root, media.format)?.into(),
        (Format::Form, _) => form(media, value)?.into(),
        (Format::Multipart, value) if value.is_structured() => {
            let boundary = format!("{:016x}{:016x}", random(), random());
            content_type = format!("{content_type}; boundary={boundary}");
            multipart(media, &boundary, value)?.into()
        }
        (_, Value::Bytes(bytes)) => Bytes::clone(bytes),
        (_, value) => value
            .text(media.root)?
            .unwrap_or_default()
            .into_owned()
            .into(),
    };
    let (content_type, bytes) = match media.format {
        Format::Multipart | Format::Binary => (content_type, bytes),
        format => charset::apply(content_type, bytes, format),
    };
    Ok(Some(Encoded {
        content_type: header_value(&content_type)?,
        bytes,
    }))
}

/// A header's value exactly as given, or a refusal.
pub(crate) fn header_value(text: &str) -> Result<HeaderValue> {
    HeaderValue::from_bytes(text.as_bytes())
        .map_err(|_| Error::invalid("a header cannot hold a line break or a control character"))
}

type Visit<'f> = &'f mut dyn FnMut(&str, &'static Node, &Value<'_>) -> Result<()>;

fn each_field(value: &Value<'_>, visit: Visit<'_>) -> Result<()> {
    let mut field = |key: &str, node, value: &Value<'_>| match value {
        Value::Absent => Ok(()),
        _ => visit(key, node, value).map_err(|error| error.within(key)),
    };
    match value.bare() {
        Value::Object(members) => members
            .iter()
            .try_for_each(|m| field(m.key, m.node, &m.value)),
        Value::Map(entries) => entries
            .iter()
            .try_for_each(|(key, value)| field(key, &Node::ANY, value)),
        Value::Untyped(untyped) => each_field(&from_json(untyped.as_json()), visit),
        Value::Invalid(cause) => Err(Error::invalid(cause.clone())),
        _ => Err(Error::invalid("a form must be an object")),
    }
}

/// The values that a field is sent as: each item of a list, or else itself.
fn spread<'v, 'a>(node: &'static Node, value: &'v Value<'a>) -> (&'static Node, &'v [Value<'a>]) {
    match value.bare() {
        Value::List(items) => (node.inner(), items),
        _ => (node, std::slice::from_ref(value)),
    }
}

fn form(media: &Media, value: &Value<'_>) -> Result<String> {
    let mut pairs = Vec::new();
    each_field(value, &mut |key, node, value| {
        if let Some(param) = media.styles.iter().find(|param| param.name == key) {
            pairs.extend(spell(&Param { node, ..*param }, key, value)?);
            return Ok(());
        }
        let (node, items) = spread(node, value);
        for item in items {
            let style = if item.is_structured() {
                Style::Json
            } else {
                Style::Form
            };
            let param = Param::query("").style(style, true).spelled_as(node);
            pairs.extend(spell(&param, key, item)?);
        }
        Ok(())
    })?;
    Ok(pairs.join("&"))
}

fn multipart(media: &Media, boundary: &str, value: &Value<'_>) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    each_field(value, &mut |key, node, value| {
        let is_joined = |param: &&Param| param.name == key && !param.explode;
        let joined = match (media.styles.iter().find(is_joined), value.bare()) {
            (Some(param), Value::List(_)) => join_plainly(&Param { node, ..*param }, value)?,
            _ => None,
        };
        let joined = joined.as_deref().map(Value::str);
        let (node, items) = spread(node, joined.as_ref().unwrap_or(value));
        let stated = media.parts.iter().find(|(name, _)| *name == key);
        for item in items {
            let name = quoted(key);
            let mut head =
                format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{name}\"");
            if let Value::File(file) = item.bare() {
                let name = quoted(file.file_name().unwrap_or(key)).replace('\\', "%5C");
                head += &format!("; filename=\"{name}\"");
            }
            let (content_type, bytes) = part(item, node, stated.map(|(_, media)| media))?;
            if let Some(content_type) = content_type {
                header_value(&content_type)?;
                head += &format!("\r\nContent-Type: {content_type}");
            }
            for piece in [head.as_bytes(), b"\r\n\r\n", &bytes, b"\r\n"] {
                out.extend_from_slice(piece);
            }
        }
        Ok(())
    })?;
    out.extend_from_slice(format!("--{boundary}--\r\n").as_bytes());
    Ok(out)
}

/// The media type and the content of one part. `stated` is what the schema says of it.
fn part(
    item: &Value<'_>,
    node: &'static Node,
    stated: Option<&Media>,
) -> Result<(Option<String>, Bytes)> {
    let stated_type = stated.map(|media| media.media_type);
    let (content_type, text) = match (item.bare(), stated) {
        (Value::File(file), _) => {
            let content_type = file.content_type().or(stated_type);
            let content_type = content_type.unwrap_or("application/octet-stream");
            return Ok((Some(content_type.to_owned()), file.bytes().clone()));
        }
        _ if !item.is_structured() => (stated_type, item.text(node)?.unwrap_or_default().into()),
        (_, Some(media)) if media.is_structured() => (
            stated_type,
            document::write(item, media.root, media.format)?,
        ),
        _ => (Some("application/json"), json::write(item, node)?),
    };
    Ok(match (content_type.map(str::to_owned), stated) {
        (Some(content_type), Some(media)) => {
            let (content_type, bytes) = charset::apply(content_type, text.into(), media.format);
            (Some(content_type), bytes)
        }
        (content_type, _) => (content_type, text.into()),
    })
}

/// A name as it stands between quotes in the head of a part.
fn quoted(name: &str) -> String {
    name.replace('"', "%22")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

//! Tells what a body is from its content, since servers and proxies often mislabel it.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16LE};
use serde_json::Value as Json;

use crate::runtime::error::Result;
use crate::runtime::raw_response::RawResponse;
use crate::runtime::values::Untyped;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::signal::is_page_root;
use crate::runtime::wire::{Format, Wire, charset};
use crate::runtime::xml::root_name;

/// How much of a body is looked at.
pub(crate) const SNIFFED_LENGTH: usize = 16 << 10;

/// Elements that begin a script's crash report, beside those that begin a web page.
const REPORT_STARTS: [&str; 6] = ["b", "font", "form", "h3", "style", "table"];

/// What shows that text is HTML, although it does not begin with an element.
const PAGE_MARKUP: [&str; 6] = ["<html", "<!doctype html", "<body", "<br", "</b>", "</h1>"];

/// What a body appears to be, from its first bytes.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum BodyKind {
    /// No body, or white space.
    Nothing,
    Page,
    /// Markup that is no web page, with the local name of its root.
    Xml(String),
    /// A JSON object or array, or the start of one.
    Json,
    Text,
    Binary,
}

pub(crate) fn body_kind(raw: &RawResponse) -> BodyKind {
    let start = &raw.body[..raw.body.len().min(SNIFFED_LENGTH)];
    // Markup is ASCII in every encoding but UTF-16. A byte-order mark overrides this choice.
    let encoding = if start.starts_with(b"<\0") {
        UTF_16LE
    } else {
        UTF_8
    };
    let (text, ..) = encoding.decode(start);
    let text = text.trim_start();
    let lower = text.to_ascii_lowercase();
    let has_page_markup = || PAGE_MARKUP.iter().any(|mark| lower.contains(mark));
    match text.chars().next() {
        None => BodyKind::Nothing,
        Some('<') => match root_name(text) {
            _ if lower.starts_with("<!doctype html") => BodyKind::Page,
            Some(root) if is_page_root(&root) || REPORT_STARTS.contains(&&*root) => BodyKind::Page,
            None if has_page_markup() => BodyKind::Page,
            root => BodyKind::Xml(root.unwrap_or_default()),
        },
        Some('{' | '[') => BodyKind::Json,
        _ if text.contains('\0') => BodyKind::Binary,
        _ if has_page_markup() => BodyKind::Page,
        _ => BodyKind::Text,
    }
}

/// The body as text, if it is valid in its charset.
pub(crate) fn text(raw: &RawResponse) -> Option<Cow<'_, str>> {
    charset::decode(&raw.body, raw.content_type()).ok()
}

/// Reads an XML or JSON body as a model, whichever of the two its label claims.
pub(crate) fn read_as<T: Wire>(raw: &RawResponse) -> Result<T> {
    let content_type = raw.content_type();
    let read = |label| {
        let body = Body::new(&raw.body, Format::Xml, Limits::DEFAULT).negotiated(label);
        body.read(T::ROOT).map(|decoded| decoded.value)
    };
    read(content_type).or_else(|error| read(None).map_err(|_| error))
}

/// The JSON view of an XML or JSON body.
pub(crate) fn view(raw: &RawResponse) -> Option<Json> {
    let untyped: Untyped = read_as(raw).ok()?;
    Some(untyped.into_json())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_body_is_told_by_its_content() {
        let xml = |name: &str| BodyKind::Xml(name.to_owned());
        for (body, expected) in [
            (&b" \r\n"[..], BodyKind::Nothing),
            (b"<!DOCTYPE HTML>Down", BodyKind::Page),
            (b"<!-- a --><HTML lang=en><p>Caf\xE9", BodyKind::Page),
            (b"<h1>Down</h1>", BodyKind::Page),
            (b"Warning: x<br />", BodyKind::Page),
            (b"<?xml version='1.0'?>\n<e:Error><cut", xml("Error")),
            (b"\xEF\xBB\xBF<Body/>", xml("Body")),
            (b"<\0a\0/\0>\0", xml("a")),
            (b"\xFE\xFF\0<\0a\0/\0>", xml("a")),
            (br#"{"code":7,"message":{"a":1}}"#, BodyKind::Json),
            (b"{cut", BodyKind::Json),
            (b"[]", BodyKind::Json),
            (b"PK\x03\x04\0", BodyKind::Binary),
            (b"OK", BodyKind::Text),
        ] {
            let raw = RawResponse {
                status: http::StatusCode::OK,
                headers: http::HeaderMap::new(),
                body: body.into(),
            };
            assert_eq!(body_kind(&raw), expected, "{}", body.escape_ascii());
        }
    }
}

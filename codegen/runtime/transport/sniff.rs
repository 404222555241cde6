//! Tells what a body is from its content, since servers and proxies often mislabel it.

use std::borrow::Cow;

use encoding_rs::UTF_8;
use serde_json::Value as Json;

use crate::runtime::error::Result;
use crate::runtime::raw_response::RawResponse;
use crate::runtime::values::Untyped;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::outline::Outline;
use crate::runtime::wire::{Format, Wire, charset};

/// How much of a body is looked at.
pub(crate) const SNIFFED_LENGTH: usize = 16 << 10;

/// Elements that begin a script's crash report, beside those that begin a web page.
const REPORT_STARTS: [&str; 6] = ["b", "font", "form", "h3", "style", "table"];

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
    let (text, ..) = UTF_8.decode(&raw.body[..raw.body.len().min(SNIFFED_LENGTH)]);
    let text = text.trim_start();
    let has_page_markup = || {
        let lower = text.to_ascii_lowercase();
        let marks = ["<html", "<!doctype html", "<body", "<br", "</b>", "</h1>"];
        marks.iter().any(|mark| lower.contains(mark))
    };
    match text.chars().next() {
        None => BodyKind::Nothing,
        Some('<') => match Outline::of(text.as_bytes(), None) {
            Outline::Xml(root) if !REPORT_STARTS.contains(&root.as_str()) => BodyKind::Xml(root),
            Outline::Xml(_) | Outline::WebPage => BodyKind::Page,
            _ if has_page_markup() => BodyKind::Page,
            _ => BodyKind::Xml(String::new()),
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

//! Turns an answer that is no success into an error that tells a person what to do.

use std::fmt::Write;

use http::StatusCode;
use http::header::LOCATION;
use quick_xml::escape::partial_escape;
use reqwest::Url;
use serde_json::Value as Json;

use super::super::error::{Error, ErrorKind};
use super::super::response::RawResponse;
use super::super::values::Untyped;
use super::params::escape;
use super::retry::retry_after;

/// The names under which servers put their message, best first, in lower case without separators.
const MESSAGE_KEYS: [&str; 12] = [
    "message",
    "errormessage",
    "errordescription",
    "detail",
    "summary",
    "faultstring",
    "description",
    "reason",
    "title",
    "error",
    "errors",
    "#text",
];

const LONGEST_MESSAGE: usize = 500;

pub(crate) fn refusal(raw: RawResponse, permission: Option<&str>, secrets: Vec<&str>) -> Error {
    let mut cause = format!("the server answered {}", raw.status.as_u16());
    if let Some(reason) = raw.status.canonical_reason() {
        let _ = write!(cause, " {reason}");
    }
    let view = raw.body_as::<Untyped>().ok();
    let message = view.and_then(|view| Some(tidy(find_message(view.as_json())?, secrets)));
    if let Some(message) = &message {
        let _ = write!(cause, ": {message}");
    } else if raw.content_type().is_some_and(|kind| kind.contains("html")) {
        cause.push_str(" with an HTML page, perhaps from a proxy");
    }
    match (raw.status, permission, retry_after(&raw.headers)) {
        (StatusCode::UNAUTHORIZED, ..) => cause.push_str("; check the credentials"),
        (StatusCode::FORBIDDEN, Some(permission), _) => {
            let _ = write!(cause, "; permission: {}", permission.trim_end_matches('.'));
        }
        (status, ..) if status.is_redirection() && raw.headers.contains_key(LOCATION) => {
            let target = raw
                .headers
                .get(LOCATION)
                .and_then(|to| Url::parse(to.to_str().ok()?).ok());
            let target = target.map(|url| format!(" to {}", url.origin().ascii_serialization()));
            let _ = write!(
                cause,
                "; the redirect{} was not followed, as it leaves the origin, loops or would change \
                 the method; check the base URL",
                target.unwrap_or_default()
            );
        }
        (_, _, Some(wait)) => {
            let _ = write!(cause, "; it asks for a wait of {} s", wait.as_secs());
        }
        _ => {}
    }
    Error::new(ErrorKind::of_status(raw.status), cause)
        .with_message(message)
        .with_response(raw)
}

fn find_message(json: &Json) -> Option<&str> {
    match json {
        Json::String(text) => Some(text.trim()).filter(|text| !text.is_empty()),
        Json::Array(items) => items.iter().find_map(find_message),
        Json::Object(object) => {
            let plain = |key: &str| key.to_ascii_lowercase().replace(['_', '-', '@'], "");
            let under = |wanted: &&str| {
                let mut values = object.iter().filter(|(key, _)| plain(key) == *wanted);
                values.find_map(|(_, value)| find_message(value))
            };
            let deeper = || {
                object
                    .values()
                    .filter(|value| value.is_object())
                    .find_map(find_message)
            };
            MESSAGE_KEYS.iter().find_map(under).or_else(deeper)
        }
        _ => None,
    }
}

/// One bounded line, without any secret that the server repeated.
fn tidy(message: &str, secrets: Vec<&str>) -> String {
    // A server drops the spaces around a header's value.
    let secrets = secrets.into_iter().map(str::trim);
    let mut secrets: Vec<_> = secrets.flat_map(spellings).collect();
    // A short secret may be part of a longer one, which must go first.
    secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
    secrets.dedup();
    let mut message = message.to_owned();
    for secret in secrets.into_iter().filter(|secret| !secret.is_empty()) {
        message = strike(&message, &secret);
    }
    let words = message.split(|c: char| c.is_whitespace() || c.is_control());
    let line = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    match line.char_indices().nth(LONGEST_MESSAGE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

/// A secret as it was given, and as a form, an XML or a JSON request spells it.
fn spellings(secret: &str) -> [String; 5] {
    let (xml, json) = (partial_escape(secret), Json::from(secret).to_string());
    [
        secret.to_owned(),
        escape(secret).into_owned(),
        xml.replace('"', "&quot;"),
        xml.into_owned(),
        json[1..json.len() - 1].to_owned(),
    ]
}

/// Replaces a secret. One of a few letters counts only as a whole word, or no message would
/// survive it.
fn strike(message: &str, secret: &str) -> String {
    let mut out = String::new();
    let mut copied = 0;
    for (start, _) in message.match_indices(secret) {
        let end = start + secret.len();
        let is_within_word = message[..start].ends_with(char::is_alphanumeric)
            || message[end..].starts_with(char::is_alphanumeric);
        if secret.len() >= 6 || !is_within_word {
            out.extend([&message[copied..start], "[hidden]"]);
            copied = end;
        }
    }
    out + &message[copied..]
}

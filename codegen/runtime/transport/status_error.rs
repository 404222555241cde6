//! Turns a response that is not a success into an error that tells a person what to do.

use std::fmt::{self, Write};

use http::StatusCode;
use http::header::LOCATION;
use reqwest::Url;
use serde_json::Value as Json;

use super::secrets::Secrets;
use super::sniff::{self, BodyKind};
use crate::runtime::error::{Error, ErrorKind};
use crate::runtime::http_date::retry_after;
use crate::runtime::raw_response::RawResponse;

/// The names under which servers put their message, best first, in lower case without separators.
const MESSAGE_KEYS: &[&str] = &[
    "message",
    "errormessage",
    "errordescription",
    "errortext",
    "errmsg",
    "msg",
    "detail",
    "summary",
    "faultstring",
    "description",
    "reason",
    "title",
    "error",
    "errors",
    "exception",
    "#text",
];

/// The names under which they put their code for an error, likewise.
const CODE_KEYS: &[&str] = &["errorcode", "errcode", "errno", "faultcode", "code"];

const LONGEST_MESSAGE: usize = 500;

/// Why the server says that a call failed.
#[derive(Clone, Default)]
pub(crate) struct Reason {
    pub message: Option<String>,
    pub code: Option<String>,
}

impl Reason {
    /// Looks under the usual names in a body's `view` for what is missing, and makes both parts fit
    /// to be shown.
    pub(crate) fn completed(self, view: Option<&Json>, secrets: &Secrets) -> Self {
        let complete = |stated: Option<String>, keys| {
            let text = stated.or_else(|| find_text(view?, keys))?;
            Some(tidy(&text, secrets))
        };
        // A body that is only text is a message, and no code.
        let has_members = view.is_some_and(|view| view.is_object() || view.is_array());
        let code = complete(self.code.clone(), CODE_KEYS);
        Self {
            message: complete(self.message, MESSAGE_KEYS),
            code: code.filter(|_| has_members || self.code.is_some()),
        }
    }

    pub(crate) fn attach_to(self, error: Error) -> Error {
        error.with_message(self.message).with_code(self.code)
    }
}

/// The end of a sentence about an error, as in `: No such room (code notFound)`.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(message) = &self.message {
            write!(f, ": {message}")?;
        }
        match &self.code {
            Some(code) => write!(f, " (code {code})"),
            None => Ok(()),
        }
    }
}

/// What the schema says about the errors of a request.
#[derive(Clone, Default)]
pub(crate) struct Expected {
    /// The permission that a 403 means is missing.
    pub permission: Option<&'static str>,
    /// Whether the API's own errors always have an XML or JSON body.
    pub has_error_body: bool,
    /// What the body has where the schema says that the message and the code are.
    pub reason: Reason,
}

pub(crate) fn status_error(raw: RawResponse, expected: Expected, secrets: &Secrets) -> Error {
    let mut cause = status_line(raw.status);
    let (body_kind, view) = (sniff::body_kind(&raw), sniff::view(&raw));
    let Reason { message, code } = expected.reason.completed(view.as_ref(), secrets);
    let message = match (&view, &body_kind) {
        (None, BodyKind::Text) => sniff::text(&raw).map(|text| tidy(&text, secrets)),
        _ => message,
    };
    if let Some(message) = &message {
        let _ = write!(cause, ": {message}");
    } else if raw.is_labelled("html") || body_kind == BodyKind::Page {
        cause.push_str(" with an HTML page, perhaps from a proxy");
    }
    let is_from_elsewhere =
        body_kind == BodyKind::Page || (body_kind == BodyKind::Text && message.is_some());
    let mut kind = ErrorKind::of_status(raw.status);
    match (raw.status, expected.permission, retry_after(&raw.headers)) {
        // A caller would take these to be about the record that the call names.
        (StatusCode::NOT_FOUND | StatusCode::CONFLICT, ..)
            if expected.has_error_body && is_from_elsewhere =>
        {
            kind = ErrorKind::UnexpectedStatus;
            cause.push_str("; that is not an error of this API, so check the base URL");
        }
        (StatusCode::UNAUTHORIZED, ..) => cause.push_str("; check the credentials"),
        (StatusCode::URI_TOO_LONG, ..) => cause.push_str(
            "; give a filter fewer values and make several calls, or use an operation that takes the filter in its body",
        ),
        (StatusCode::FORBIDDEN, Some(permission), _) => {
            let _ = write!(cause, "; permission: {}", permission.trim_end_matches('.'));
        }
        (status, ..) if status.is_redirection() && raw.headers.contains_key(LOCATION) => {
            let target = Url::parse(raw.headers[LOCATION].to_str().unwrap_or_default()).ok();
            let target = target.map(|url| format!(" to {}", url.origin().ascii_serialization()));
            let _ = write!(
                cause,
                "; the redirect{} was not followed, as it leaves the origin, loops or would repeat \
                 a write; check the base URL",
                target.unwrap_or_default()
            );
        }
        (_, _, Some(wait)) => {
            let _ = write!(cause, "; it asks for a wait of {} s", wait.as_secs());
        }
        _ => {}
    }
    Error::new(kind, cause)
        .with_message(message)
        .with_code(code)
        .with_response(raw)
}

/// The words with which an error about a response begins.
pub(crate) fn status_line(status: StatusCode) -> String {
    let code = status.as_u16();
    match status.canonical_reason() {
        Some(reason) => format!("the server answered {code} {reason}"),
        None => format!("the server answered {code}"),
    }
}

/// The server's message in an XML or JSON error body, fit to be shown.
pub(crate) fn message_of(view: &Json, secrets: &Secrets) -> Option<String> {
    find_text(view, MESSAGE_KEYS).map(|message| tidy(&message, secrets))
}

/// The text under the first of `keys` that an error body has, at any depth.
fn find_text(json: &Json, keys: &[&str]) -> Option<String> {
    match json {
        Json::String(text) => Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
        Json::Array(items) => items.iter().find_map(|item| find_text(item, keys)),
        Json::Object(object) => {
            let plain = |key: &str| key.to_ascii_lowercase().replace(['_', '-', '@'], "");
            let under = |wanted: &&str| {
                let mut values = object.iter().filter(|(key, _)| plain(key) == *wanted);
                values.find_map(|(_, value)| match value {
                    Json::Number(number) if keys == CODE_KEYS => Some(number.to_string()),
                    value => find_text(value, keys),
                })
            };
            let deeper = || {
                let mut objects = object.values().filter(|value| value.is_object());
                objects.find_map(|value| find_text(value, keys))
            };
            keys.iter().find_map(under).or_else(deeper)
        }
        _ => None,
    }
}

/// One line of bounded length, without any secret that the server repeated.
fn tidy(message: &str, secrets: &Secrets) -> String {
    let message = secrets.hide(message);
    let words = message.split(|c: char| c.is_whitespace() || c.is_control());
    let mut line = String::new();
    for word in words.filter(|word| !word.is_empty()) {
        line.extend([if line.is_empty() { "" } else { " " }, word]);
    }
    match line.char_indices().nth(LONGEST_MESSAGE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

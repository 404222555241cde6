//! Recognises a failure that came with a status of success.
//!
//! Two things in a schema make that possible. An API may promise that all of its errors have one
//! body, which also means that a web page is never its response. And an operation may declare
//! error models, which are then recognised only where they cannot be its result.

use serde_json::{Map, Value as Json};

use crate::runtime::error::{Error, ErrorKind, Result};
use crate::runtime::operation::{ErrorBody, Media};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::transport::secrets::Secrets;
use crate::runtime::transport::sniff::{self, Look};
use crate::runtime::transport::status_error::{message_of, status_line};
use crate::runtime::warning::{Warning, WarningKind};
use crate::runtime::wire::Format;

/// No error body is larger, and a larger result is not worth parsing twice.
const LARGEST_ERROR: usize = 1 << 20;

/// The names under which servers say how a call went, beside those of their error model.
const VERDICT_NAMES: [&str; 6] = ["error", "errors", "ok", "result", "status", "success"];

const CONFIRMATIONS: [&str; 10] = [
    "1",
    "accepted",
    "created",
    "done",
    "ok",
    "success",
    "succeeded",
    "successful",
    "true",
    "yes",
];

enum Finding {
    Page,
    /// An error, in its JSON view.
    ErrorBody(Json),
    /// Words where no result was expected. They may be a confirmation or a complaint.
    Text,
}

pub(super) struct Guard<'a> {
    pub raw: &'a RawResponse,
    /// The body that all of the API's errors have.
    pub promised: Option<&'a ErrorBody>,
    /// The operation's own error models.
    pub declared: &'a [ErrorBody],
}

impl Guard<'_> {
    /// Fails if the body is an error and not the `media` that was expected. `warnings` are those of
    /// decoding it, if that worked.
    pub(super) fn check(
        &self,
        media: &Media,
        warnings: Option<&[Warning]>,
        secrets: &dyn Fn() -> Secrets,
    ) -> Result<Option<Warning>> {
        let finding = match media.format {
            _ if self.promised.is_none() && self.declared.is_empty() => None,
            Format::Empty => self.without_result(),
            Format::Xml | Format::Json => self.with_model(media, warnings),
            _ => self.with_bytes(media),
        };
        let (what, message) = match finding {
            None => return Ok(None),
            Some(Finding::Text) => {
                let message = "expected no result, and skipped a body of plain text";
                return Ok(Some(Warning::new(WarningKind::SkippedContent, message)));
            }
            Some(Finding::Page) => (
                "an HTML page, perhaps from a proxy or during maintenance",
                None,
            ),
            Some(Finding::ErrorBody(view)) => ("an error", message_of(&view, &secrets())),
        };
        let mut cause = format!("{}, but with {what}", status_line(self.raw.status));
        cause.extend(message.iter().flat_map(|message| [": ", message]));
        Err(Error::new(ErrorKind::Decode, cause).with_message(message))
    }

    fn view(&self) -> Option<Json> {
        (self.raw.body.len() <= LARGEST_ERROR).then(|| sniff::view(self.raw))?
    }

    /// Whether the body is an empty JSON value, or one word such as `OK`, perhaps as a paragraph.
    fn is_confirmation(&self) -> bool {
        let text = String::from_utf8_lossy(&self.raw.body);
        let word = text
            .trim()
            .trim_start_matches("<p>")
            .trim_end_matches("</p>");
        matches!(word, "null" | "\"\"") || is_confirmation(word)
    }

    fn as_error(&self) -> Finding {
        Finding::ErrorBody(self.view().unwrap_or_default())
    }

    /// Whether `root` belongs to an error. `expected` is the result's own root, if it has one.
    fn is_error_root(&self, root: &str, expected: &str) -> bool {
        let lower = root.to_ascii_lowercase();
        let words = [
            "error",
            "errors",
            "errorresponse",
            "exception",
            "fault",
            "problem",
        ];
        let sounds_so =
            words.iter().any(|word| lower.ends_with(word)) && !lower.ends_with("default");
        let is_declared = self.declared.iter().any(|error| error.root == root);
        root != expected
            && !root.is_empty()
            && match self.promised {
                Some(_) if sounds_so => true,
                // A name such as `response` may well be shared with a success that has no schema.
                _ => is_declared && (sounds_so || !expected.is_empty()),
            }
    }

    /// Checks the body of a response that should have none.
    fn without_result(&self) -> Option<Finding> {
        match (sniff::look(self.raw), self.promised) {
            (Look::Xml(root), _) if self.is_error_root(&root, "") => Some(self.as_error()),
            (Look::Page | Look::Text, _) if self.is_confirmation() => None,
            (Look::Page, Some(_)) => Some(Finding::Page),
            (Look::Xml(_) | Look::Json, Some(error)) => match self.view() {
                Some(view) => is_failure(&view, error).then_some(Finding::ErrorBody(view)),
                // A script may print a notice after its error, or forget to escape the message.
                None => mentions(self.raw, error).then_some(Finding::ErrorBody(Json::Null)),
            },
            (Look::Text, Some(_)) => Some(Finding::Text),
            _ => None,
        }
    }

    /// Checks a body that was decoded as a model, with these `warnings`, or else could not be.
    fn with_model(&self, media: &Media, warnings: Option<&[Warning]>) -> Option<Finding> {
        let errors = || self.promised.into_iter().chain(self.declared);
        let is_error_name = |name: &str| {
            VERDICT_NAMES.contains(&name) || errors().any(|error| error.names.contains(&name))
        };
        let is_suspect = |warning: &Warning| {
            warning.kind() == WarningKind::UnexpectedRoot
                || warning.name().is_some_and(is_error_name)
        };
        // A model that was read with no such warning is the result, whatever else it resembles.
        if warnings.is_some_and(|all| !all.iter().any(is_suspect)) && !media.takes_anything {
            return None;
        }
        match sniff::look(self.raw) {
            Look::Page if self.promised.is_some() => return Some(Finding::Page),
            Look::Xml(root) if !root.is_empty() && root == media.root.inner().name => {}
            Look::Xml(root) if self.is_error_root(&root, media.root.name) => {
                return Some(self.as_error());
            }
            _ => {}
        }
        let view = self.view()?;
        let warnings = warnings.unwrap_or_default();
        let is_unknown = |name: &str| warnings.iter().any(|warning| warning.name() == Some(name));
        // A notice beside a real result is only a warning.
        let holds_no_result =
            filled(view.as_object()?).all(|(name, _)| is_error_name(name) || is_unknown(name));
        let is_error = match self.promised {
            Some(error) => is_failure(&view, error),
            None => !media.takes_anything && errors().any(|error| is_instance(&view, error)),
        };
        (holds_no_result && is_error).then_some(Finding::ErrorBody(view))
    }

    /// Checks text or bytes. A file may hold anything, so only its type can show that it is not
    /// the file that was asked for.
    fn with_bytes(&self, media: &Media) -> Option<Finding> {
        let error = self.promised?;
        let label = self
            .raw
            .content_type()
            .unwrap_or_default()
            .to_ascii_lowercase();
        let asked = media.media_type.to_ascii_lowercase();
        let is_unexpected = |kind: &str| {
            let takes_any_file = asked.contains("octet-stream") || asked.contains("text/plain");
            !asked.contains(kind)
                && !asked.contains('*')
                && (label.contains(kind) || !takes_any_file)
        };
        match sniff::look(self.raw) {
            Look::Page if is_unexpected("html") && !asked.contains("xml") => Some(Finding::Page),
            Look::Xml(_) | Look::Json if is_unexpected("xml") || is_unexpected("json") => {
                let view = self.view()?;
                is_failure(&view, error).then_some(Finding::ErrorBody(view))
            }
            _ => None,
        }
    }
}

/// The members that hold something, with attributes under their plain names.
fn filled(object: &Map<String, Json>) -> impl Iterator<Item = (&str, &Json)> {
    let is_filled = |value: &Json| match value {
        Json::Null => false,
        Json::String(text) => !text.trim().is_empty(),
        Json::Array(items) => !items.is_empty(),
        Json::Object(members) => !members.is_empty(),
        Json::Bool(_) | Json::Number(_) => true,
    };
    let members = object.iter().filter(move |(_, value)| is_filled(value));
    members.map(|(name, value)| (name.trim_start_matches('@'), value))
}

fn is_confirmation(text: &str) -> bool {
    let word = text.trim_matches(|c: char| !c.is_alphanumeric());
    CONFIRMATIONS
        .iter()
        .any(|known| word.eq_ignore_ascii_case(known))
}

/// What one member says of the call: `Some(true)` that it succeeded, `Some(false)` that it failed.
fn verdict(name: &str, value: &Json) -> Option<bool> {
    let text = value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned);
    let text = text.trim().to_ascii_lowercase();
    let number = text.parse::<i64>().ok();
    match (name.to_ascii_lowercase().as_str(), text.as_str()) {
        ("error" | "errors", text) => Some(matches!(text, "0" | "false")),
        ("ok" | "success", "0" | "false") => Some(false),
        ("result" | "status", "error" | "fail" | "failed" | "failure") => Some(false),
        ("code" | "status", _) if matches!(number, Some(0 | 200..=299)) => Some(true),
        ("code", _) if matches!(number, Some(400..=599)) => Some(false),
        ("ok" | "success", text) => is_confirmation(text).then_some(true),
        ("code" | "message" | "result" | "status", text) if number.is_none() => {
            is_confirmation(text).then_some(true)
        }
        _ => None,
    }
}

fn verdicts(object: &Map<String, Json>) -> impl Iterator<Item = bool> {
    filled(object).filter_map(|(name, value)| verdict(name, value))
}

/// Whether a body has a property of the error model, and does not say that all went well.
fn is_instance(view: &Json, error: &ErrorBody) -> bool {
    view.as_object().is_some_and(|object| {
        filled(object).any(|(name, _)| error.names.contains(&name))
            && !verdicts(object).any(|succeeded| succeeded)
    })
}

/// Whether a body is the promised error, or says in some other usual way that the call failed.
fn is_failure(view: &Json, error: &ErrorBody) -> bool {
    match view {
        Json::Array(items) => items.iter().any(|item| is_failure(item, error)),
        Json::Object(object) => {
            // Zero is also the code of an exception that was given none, so the rest must decide.
            let mut rest = object.clone();
            rest.retain(|name, value| !(name.ends_with("code") && (*value == 0 || *value == "0")));
            verdicts(object).any(|ok| !ok) || is_instance(&rest.into(), error)
        }
        _ => false,
    }
}

/// Whether a body that cannot be parsed has a tag or a key of the error model.
fn mentions(raw: &RawResponse, error: &ErrorBody) -> bool {
    let text = String::from_utf8_lossy(&raw.body);
    let has = |name| text.contains(&format!("<{name}>")) || text.contains(&format!("\"{name}\""));
    error.names.iter().any(has)
}

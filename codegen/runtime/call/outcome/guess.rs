//! Judges a body by its words, where the schema does not say how to.
//!
//! A body is taken for a failure only if it is about the call. One that describes a record is not,
//! whatever words the record holds.

use serde_json::{Map, Value as Json};

use crate::runtime::operation::{ErrorBody, Media};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::transport::sniff::{self, BodyKind};
use crate::runtime::warning::{Warning, WarningKind};
use crate::runtime::wire::signal::{self, Claim};
use crate::runtime::wire::{Format, Found};

/// No error body is larger, and a larger result is not worth parsing twice.
const LARGEST_ERROR: usize = 1 << 20;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Finding {
    Page,
    Failure,
    /// Plain words where no result was expected. They may be a confirmation or a complaint.
    Text,
    /// Any other body where no result was expected, which says neither success nor failure.
    Unexplained,
}

pub(super) struct Guess<'a> {
    pub raw: &'a RawResponse,
    /// The body that all of the API's errors have.
    pub common_error: Option<&'a ErrorBody>,
    /// The operation's own error models.
    pub declared: &'a [ErrorBody],
    /// Whether the schema shows that a web page is never the API's response.
    pub refuses_pages: bool,
    pub is_write: bool,
}

impl Guess<'_> {
    /// `None` if the body passes for `media`. `warnings` are those of decoding it, if that worked.
    pub(super) fn finding(&self, media: &Media, warnings: Option<&[Warning]>) -> Option<Finding> {
        let is_doubted = self.is_write || self.refuses_pages;
        match media.format {
            _ if !is_doubted && self.declared.is_empty() => None,
            Format::Empty => self
                .without_result()
                .filter(|finding| is_doubted || *finding == Finding::Failure),
            Format::Xml | Format::Json => self.with_model(media, warnings),
            _ => self.with_bytes(media),
        }
    }

    fn view(&self) -> Option<Json> {
        (self.raw.body.len() <= LARGEST_ERROR).then(|| sniff::view(self.raw))?
    }

    /// Whether an error model has a property of this name.
    fn is_error_name(&self, name: &str) -> bool {
        let has_it = |error: &ErrorBody| error.names.contains(&name);
        self.common_error.is_some_and(has_it) || self.declared.iter().any(has_it)
    }

    /// Whether `root` belongs to an error. `expected` is the result's own root, if it has one.
    fn is_error_root(&self, root: &str, expected: &str) -> bool {
        let sounds_so = signal::sounds_like_error_root(root);
        let is_declared = self.declared.iter().any(|error| error.root == root);
        // A name such as `response` may well be shared with a success that has no schema.
        let is_error = (is_declared && (sounds_so || !expected.is_empty()))
            || (sounds_so && self.common_error.is_some());
        is_error && !root.is_empty() && root != expected
    }

    /// Checks the body of a response that should have none.
    fn without_result(&self) -> Option<Finding> {
        let root = match sniff::body_kind(self.raw) {
            BodyKind::Nothing => return None,
            BodyKind::Page | BodyKind::Text if self.is_confirmation() => return None,
            BodyKind::Page if self.refuses_pages => return Some(Finding::Page),
            BodyKind::Text => return Some(Finding::Text),
            BodyKind::Page | BodyKind::Binary => return Some(Finding::Unexplained),
            BodyKind::Xml(root)
                if signal::is_error_root(&root) || self.is_error_root(&root, "") =>
            {
                return Some(Finding::Failure);
            }
            BodyKind::Xml(root) => root,
            BodyKind::Json => String::new(),
        };
        match self.view() {
            Some(view) => self.of_view(&root, &view),
            // A script may print a notice after its error, or forget to escape the message.
            None if self.mentions_error() => Some(Finding::Failure),
            None => Some(Finding::Unexplained),
        }
    }

    /// Whether the body is an empty JSON value, or one word such as `OK`, perhaps as a paragraph.
    fn is_confirmation(&self) -> bool {
        let text = String::from_utf8_lossy(&self.raw.body);
        let word = text
            .trim()
            .trim_start_matches("<p>")
            .trim_end_matches("</p>");
        matches!(word, "null" | "\"\"" | "1") || signal::is_confirmation(word)
    }

    /// Whether a body that cannot be parsed has a tag or a key that only an error has.
    fn mentions_error(&self) -> bool {
        let text = String::from_utf8_lossy(&self.raw.body);
        let has =
            |name| text.contains(&format!("<{name}>")) || text.contains(&format!("\"{name}\""));
        self.common_error
            .is_some_and(|error| error.names.iter().any(has))
            || text.contains("<errorMessage>")
            || text.contains("<exception>")
    }

    /// Checks a body that was decoded as a model, with these `warnings`, or else could not be.
    fn with_model(&self, media: &Media, warnings: Option<&[Warning]>) -> Option<Finding> {
        let is_suspect = |warning: &Warning| {
            let is_telling = |name| self.is_error_name(name) || signal::is_about_the_call(name);
            warning.kind() == WarningKind::UnexpectedRoot || warning.name().is_some_and(is_telling)
        };
        // A model that was read with no such warning is the result, whatever else it resembles.
        if warnings.is_some_and(|all| !all.iter().any(is_suspect)) && !media.takes_anything {
            return None;
        }
        match sniff::body_kind(self.raw) {
            BodyKind::Page if self.refuses_pages => return Some(Finding::Page),
            BodyKind::Xml(root) if !root.is_empty() && root == media.root.inner().name => {}
            BodyKind::Xml(root) if self.is_error_root(&root, media.root.name) => {
                return Some(Finding::Failure);
            }
            _ => {}
        }
        let view = self.view()?;
        let is_typed = warnings.is_some() && !media.takes_anything;
        let is_no_part_of_result = |name: &str| {
            let is_about_it = |warning: &Warning| warning.name() == Some(name);
            self.is_error_name(name)
                || warnings.unwrap_or_default().iter().any(is_about_it)
                || (signal::is_about_the_call(name) && (self.common_error.is_some() || !is_typed))
        };
        // A notice beside a real result is only a warning.
        for (key, value) in view.as_object()? {
            if !is_empty(value) && !is_no_part_of_result(plain_name(key)) {
                return None;
            }
        }
        let goes_by_words = self.common_error.is_some() || self.is_write;
        let is_failure = (goes_by_words && self.of_view("", &view) == Some(Finding::Failure))
            || (!media.takes_anything && self.declared.iter().any(|it| is_instance(&view, it)));
        is_failure.then_some(Finding::Failure)
    }

    /// Checks text or bytes. A file may hold anything, so only its type can show that it is not
    /// the file that was asked for.
    fn with_bytes(&self, media: &Media) -> Option<Finding> {
        let asked = media.media_type.to_ascii_lowercase();
        let is_unexpected = |kind: &str| {
            let takes_any_file = asked.contains("octet-stream") || asked.contains("text/plain");
            !asked.contains(kind)
                && !asked.contains('*')
                && (self.raw.is_labelled(kind) || !takes_any_file)
        };
        match sniff::body_kind(self.raw) {
            _ if !self.refuses_pages => None,
            BodyKind::Page if is_unexpected("html") && !asked.contains("xml") => {
                Some(Finding::Page)
            }
            BodyKind::Xml(_) | BodyKind::Json if is_unexpected("xml") || is_unexpected("json") => {
                self.of_view("", &self.view()?)
                    .filter(|finding| *finding == Finding::Failure)
            }
            _ => None,
        }
    }

    /// Judges the JSON view of a body, whose `root` has a name only in XML.
    fn of_view(&self, root: &str, view: &Json) -> Option<Finding> {
        if let Json::Array(items) = view {
            let findings = items.iter().filter_map(|item| self.of_view(root, item));
            return findings.max_by_key(|finding| *finding == Finding::Failure);
        }
        if self
            .common_error
            .is_some_and(|error| is_instance(view, error))
        {
            return Some(Finding::Failure);
        }
        let claims = claims(root, view);
        let count = |wanted: &[Claim]| claims.iter().filter(|it| wanted.contains(it)).count();
        // The more data stands beside a word of failure, the likelier it is part of a record.
        let data = count(&[Claim::Data, Claim::FailedPart]);
        let is_promised = self.common_error.is_some();
        if (count(&[Claim::Failed]) > 0 && (is_promised || data <= 1))
            || (count(&[Claim::FailedState]) > 0 && data <= usize::from(is_promised))
        {
            return Some(Finding::Failure);
        }
        let is_confirmed = count(&[Claim::Succeeded]) > 0
            && count(&[Claim::Failed, Claim::FailedState, Claim::FailedPart]) == 0;
        (!is_confirmed && count(&[Claim::Nothing]) < claims.len()).then_some(Finding::Unexplained)
    }
}

/// What a body's root and each of its members say.
fn claims(root: &str, view: &Json) -> Vec<Claim> {
    let mut claims = Vec::new();
    if !root.is_empty() && !signal::is_response_root(root) {
        claims.push(Claim::Data);
    }
    match (view, signal::is_about_the_call(root)) {
        (Json::Object(members), _) => add_claims_of_members(members, &mut claims),
        // `<failed/>` says as much as `<failed>true</failed>`.
        (_, true) if is_empty(view) => claims.push(Claim::of(root, Found::Text("true"))),
        (_, true) => add_claims(root, view, &mut claims),
        (_, false) => add_claims("result", view, &mut claims),
    }
    claims
}

fn add_claims_of_members(members: &Map<String, Json>, claims: &mut Vec<Claim>) {
    for (key, value) in members {
        add_claims(plain_name(key), value, claims);
    }
}

fn add_claims(name: &str, value: &Json, claims: &mut Vec<Claim>) {
    let claim = match value {
        _ if is_empty(value) => Claim::of(name, Found::Text("")),
        Json::Array(_) | Json::Object(_) => Claim::of(name, Found::Structure),
        Json::String(text) => Claim::of(name, Found::Text(text)),
        scalar => Claim::of(name, Found::Text(&scalar.to_string())),
    };
    match value {
        // As in `<result><errorMessage>…`.
        Json::Object(members) if claim == Claim::Remark && signal::is_about_the_call(name) => {
            add_claims_of_members(members, claims);
        }
        _ => claims.push(claim),
    }
}

/// The name for a key of the JSON view, in which an attribute has `@`.
fn plain_name(key: &str) -> &str {
    key.trim_start_matches('@')
}

fn is_empty(value: &Json) -> bool {
    match value {
        Json::Null => true,
        Json::String(text) => text.trim().is_empty(),
        Json::Array(items) => items.is_empty(),
        Json::Object(members) => members.is_empty(),
        Json::Bool(_) | Json::Number(_) => false,
    }
}

/// Whether a body says something in a property of the error model, and not that all went well.
fn is_instance(view: &Json, error: &ErrorBody) -> bool {
    let Json::Object(members) = view else {
        return false;
    };
    let (mut own, mut all) = (Vec::new(), Vec::new());
    for (key, value) in members {
        let name = plain_name(key);
        if error.names.contains(&name) && !is_empty(value) {
            add_claims(name, value, &mut own);
        }
    }
    add_claims_of_members(members, &mut all);
    own.iter().any(|claim| *claim != Claim::Nothing) && !all.contains(&Claim::Succeeded)
}

#[cfg(test)]
mod tests;

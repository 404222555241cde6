//! Finds keys that are misspelt or in the wrong place, which would otherwise be ignored.

use super::extensions::{EXTENSIONS, Misuse, is_xml_object};
use crate::diagnostic::nearest;
use crate::load::{Document, Fix, Node, Remark};

/// The keywords whose misspelling would silently change the client.
const KEYWORDS: [&str; 17] = [
    "additionalProperties",
    "allOf",
    "anyOf",
    "deprecated",
    "description",
    "discriminator",
    "format",
    "items",
    "nullable",
    "oneOf",
    "operationId",
    "parameters",
    "properties",
    "requestBody",
    "required",
    "responses",
    "security",
];

/// Keywords that are spelt much like those above.
const LOOKALIKES: [&str; 5] = [
    "maxItems",
    "maxProperties",
    "minProperties",
    "operationRef",
    "requestBodies",
];

const XML_KEYS: [&str; 6] = [
    "name",
    "namespace",
    "prefix",
    "attribute",
    "wrapped",
    "nodeType",
];

/// Most keys of most documents, which need not be compared with anything.
const COMMON: [&str; 9] = [
    "$ref", "type", "schema", "content", "name", "in", "xml", "example", "summary",
];

pub(super) fn lint(document: &Document) {
    let is_for_us = document.root().is_some_and(|root| root.has("x-client"));
    for object in document.keyword_objects() {
        for (key, value) in object.entries() {
            let at = value
                .key()
                .filter(|at| at.text() == Some(key))
                .unwrap_or(value);
            if !key.starts_with("x-") && !key.starts_with("x_") {
                check_keyword(object, key, at);
            } else if let Some(extension) = EXTENSIONS.iter().find(|each| each.name == key) {
                extension.check(object, at, value);
            } else {
                check_unknown_extension(key, at, is_for_us);
            }
        }
    }
}

fn check_keyword(object: Node<'_>, key: &str, at: Node<'_>) {
    let known: &[_] = if is_xml_object(object) {
        &XML_KEYS
    } else {
        &KEYWORDS
    };
    if COMMON.contains(&key) || known.contains(&key) || LOOKALIKES.contains(&key) {
        return;
    }
    if let Some(meant) = nearest(key, known.iter().copied()) {
        let help = format!("did you mean `{meant}`?");
        let value = object.get(key).filter(|_| !object.has(meant));
        let fix = value.map(|value| Fix::Rename(value, meant));
        at.report(Remark::warning(format!("unknown keyword `{key}`"), help).fix(fix));
    }
}

/// `is_for_us` says whether the document was written for this generator. In any other, a name that
/// is like one of ours may belong to another tool, as `x-validation` and `x-cli-aliases` do.
fn check_unknown_extension(key: &str, at: Node<'_>, is_for_us: bool) {
    let nearest_of = |misuse| {
        let extensions = EXTENSIONS.iter().filter(|each| each.misuse == misuse);
        nearest(key, extensions.map(|each| each.name))
    };
    let message = || format!("unknown extension `{key}`");
    let help = |meant| format!("did you mean `{meant}`?");
    match nearest_of(Misuse::Warning) {
        Some(meant) if is_for_us => at.error(message(), help(meant)),
        Some(meant) if strsim::osa_distance(key, meant) <= 2 => at.warn(message(), help(meant)),
        None if is_for_us => {
            if let Some(meant) = nearest_of(Misuse::Note) {
                at.note(message(), help(meant));
            }
        }
        _ => {}
    }
}

//! Finds keys that were probably meant as others or for another place, since they are otherwise ignored.

use crate::diagnostic::{nearest, suggest};
use crate::load::{Document, Node};

const EXTENSIONS: [&str; 12] = [
    "x-client",
    "x-enum-descriptions",
    "x-enum-varnames",
    "x-evidence",
    "x-feature",
    "x-idempotent",
    "x-lookup",
    "x-newtype",
    "x-pagination",
    "x-text",
    "x-unwrap",
    "x-xml-aliases",
];

/// The keywords whose loss changes a client without any other sign.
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

pub(super) fn lint(document: &Document) {
    // In a document for other tools, a name like one of ours may be one of theirs.
    let is_for_us = document.root().is_some_and(|root| root.has("x-client"));
    for object in document.keyword_objects() {
        for (key, value) in object.entries() {
            let at = value
                .key()
                .filter(|at| at.text() == Some(key))
                .unwrap_or(value);
            let is_extension = key.starts_with("x-") || key.starts_with("x_");
            let (noun, known): (_, &[_]) = match is_extension {
                true => ("extension", &EXTENSIONS),
                false if is_xml(object) => ("keyword", &XML_KEYS),
                false => ("keyword", &KEYWORDS),
            };
            if EXTENSIONS.contains(&key) {
                match proper_place(key, object) {
                    Some(place) => at.warn(
                        format!("`{key}` means nothing here"),
                        format!("it belongs {place}"),
                    ),
                    None => check_form(key, value),
                }
            }
            if known.contains(&key) || LOOKALIKES.contains(&key) || COMMON.contains(&key) {
                continue;
            }
            // Other tools have `x-validation` and `x-cli-aliases`, which are no slips.
            let is_slip =
                |meant: &&str| !is_extension || is_for_us || strsim::osa_distance(key, meant) <= 2;
            if let Some(meant) = nearest(key, known.iter().copied()).filter(is_slip) {
                let (message, help) = (
                    format!("unknown {noun} `{key}`"),
                    format!("did you mean `{meant}`?"),
                );
                match is_extension && is_for_us {
                    true => at.error(message, help),
                    false => at.warn(message, help),
                }
            }
        }
    }
}

fn is_xml(object: Node<'_>) -> bool {
    object.key_text() == Some("xml") && parent_key(object) != Some("properties")
}

fn parent_key<'d>(object: Node<'d>) -> Option<&'d str> {
    object.parent()?.key_text()
}

/// Where an extension belongs, if `object` is no such place.
fn proper_place(extension: &str, object: Node<'_>) -> Option<&'static str> {
    let has = |keys: &[&str]| keys.iter().any(|key| object.has(key));
    let is_composed =
        || has(&["$ref", "allOf", "anyOf", "oneOf"]) || parent_key(object) == Some("allOf");
    let (fits, place) = match extension {
        "x-client" => (has(&["openapi"]), "at the top of the document"),
        "x-feature" => (
            parent_key(object) == Some("tags"),
            "in an entry of the document's `tags`",
        ),
        "x-evidence" | "x-idempotent" | "x-pagination" => (
            has(&["responses", "operationId", "requestBody"]),
            "in an operation",
        ),
        "x-enum-descriptions" | "x-enum-varnames" => {
            (has(&["enum", "const"]) || is_composed(), "beside `enum`")
        }
        "x-lookup" => (has(&["items"]) || is_composed(), "in the schema of a list"),
        "x-newtype" => (
            !has(&["properties", "items"]),
            "in the schema of a string or an integer",
        ),
        "x-unwrap" => (
            has(&["properties"]) || is_composed(),
            "in the schema of a body that has one property",
        ),
        "x-text" => (is_xml(object), "under `xml`"),
        _ => (!is_xml(object), "beside `xml`, not under it"),
    };
    (!fits).then_some(place)
}

/// Reports the parts of an extension that have the wrong form, and would be read as absent.
fn check_form(extension: &str, value: Node<'_>) {
    let flag = |key: &str, value: Option<Node<'_>>| {
        if let Some(value) = value.filter(|value| value.as_bool().is_none()) {
            value.warn(
                format!("`{key}` must be `true` or `false`"),
                "it is taken as `false`",
            );
        }
    };
    let names = |key: &str, list: Node<'_>| {
        for item in list.items().filter(|item| item.text().is_none()) {
            item.warn(
                format!("an entry of `{key}` must be a name"),
                "it is left out",
            );
        }
    };
    let list_at = |key: &str| match value.get(key) {
        Some(list) if list.is_sequence() => names(key, list),
        Some(other) => other.warn(
            format!("`{key}` must be a list"),
            "write it as `[one, other]`",
        ),
        None => {}
    };
    match extension {
        "x-idempotent" | "x-newtype" | "x-text" | "x-unwrap" => flag(extension, Some(value)),
        "x-client" => {
            flag("require-credentials", value.get("require-credentials"));
            list_at("keywords");
        }
        "x-lookup" => list_at("known"),
        "x-xml-aliases" => names(extension, value),
        _ => {}
    }
}

/// Most keys of most documents, which need not be compared with anything.
const COMMON: [&str; 9] = [
    "$ref", "type", "schema", "content", "name", "in", "xml", "example", "summary",
];

/// Reports each key of one of our extensions that it does not have.
pub(super) fn known_keys(object: Node<'_>, known: &[&str]) {
    let listed = format!("the keys here are {}", known.join(", "));
    if !object.is_mapping() {
        object.error("expected a mapping", &listed);
    }
    for (key, value) in object.entries().filter(|(key, _)| !known.contains(key)) {
        value.key().unwrap_or(value).error(
            format!("unknown key `{key}`"),
            suggest(key, known.iter().copied(), &listed),
        );
    }
}

//! Finds keys that were probably meant as others, since an unknown key is otherwise ignored.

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
const LOOKALIKES: [&str; 2] = ["requestBodies", "maxItems"];

const XML_KEYS: [&str; 6] = [
    "name",
    "namespace",
    "prefix",
    "attribute",
    "wrapped",
    "nodeType",
];

const FLAGS: [&str; 3] = ["x-idempotent", "x-newtype", "x-unwrap"];

pub(super) fn lint(document: &Document) {
    for object in document.objects() {
        let is_xml = object.key_text() == Some("xml")
            && object.parent().and_then(Node::key_text) != Some("properties");
        for (key, value) in object.entries() {
            let at = value
                .key()
                .filter(|at| at.text() == Some(key))
                .unwrap_or(value);
            let (noun, known): (_, &[_]) = match key.starts_with("x-") || key.starts_with("x_") {
                true => ("extension", &EXTENSIONS),
                false if is_xml => ("keyword", &XML_KEYS),
                false => ("keyword", &KEYWORDS),
            };
            if FLAGS.contains(&key) && value.as_bool().is_none() {
                value.warn(
                    format!("`{key}` must be `true` or `false`"),
                    "it is taken as `false`",
                );
            }
            if known.contains(&key) || LOOKALIKES.contains(&key) || COMMON.contains(&key) {
                continue;
            }
            if let Some(meant) = nearest(key, known.iter().copied()) {
                at.warn(
                    format!("unknown {noun} `{key}`"),
                    format!("did you mean `{meant}`?"),
                );
            }
        }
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

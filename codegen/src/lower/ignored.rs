//! Notes each `format` and each extension that has no effect on the client, once for each name.

use std::collections::HashSet;

use super::extensions::EXTENSIONS;
use super::read::{key_of, one_or_many};
use crate::diagnostic::nearest;
use crate::load::{Document, Node};
use crate::model::{JsonKind, Type};

/// Other tools' extensions that are read in a Swagger document.
const OF_SWAGGER: [&str; 9] = [
    "x-discriminator-value",
    "x-ms-client-default",
    "x-ms-discriminator-value",
    "x-ms-header-collection-prefix",
    "x-ms-parameterized-host",
    "x-ms-paths",
    "x-ms-skip-url-encoding",
    "x-ms-text",
    "x-nullable",
];

pub(super) fn note(document: &Document) {
    let (mut extensions, mut formats) = (HashSet::new(), HashSet::new());
    for object in document.keyword_objects() {
        for (key, value) in object.entries().filter(|(key, _)| key.starts_with("x-")) {
            if !is_read(key, object) && extensions.insert(key) {
                let help = "the generator does not know it; only its first use is shown";
                key_of(value).note(format!("the extension `{key}` is ignored"), help);
            }
        }
        if let Some(format) = object.get("format")
            && let Some(name) = format.text()
            && !has_effect(name, object)
            && formats.insert(name)
        {
            format.note(format!("the format `{name}` is ignored"), format_help(name));
        }
    }
}

/// A name that is nearly one of ours has a diagnostic of its own.
fn is_read(key: &str, object: Node<'_>) -> bool {
    let is_ours = nearest(key, EXTENSIONS.iter().map(|each| each.name));
    let is_for_us =
        std::iter::successors(Some(object), |node| node.parent()).any(|it| it.has("x-client"));
    is_ours.is_some_and(|name| name == key || is_for_us)
        || (object.is_swagger() && OF_SWAGGER.contains(&key))
}

fn has_effect(format: &str, schema: Node<'_>) -> bool {
    let format = format.to_ascii_lowercase();
    let kinds = [
        ("string", JsonKind::String, &[][..]),
        ("integer", JsonKind::Integer, &["int64"]),
        ("number", JsonKind::Number, &["decimal", "double", "float"]),
    ];
    let stated = one_or_many(schema.get("type")).into_iter();
    let stated: Vec<_> = stated.filter_map(Node::text).collect();
    let mut kinds = kinds
        .into_iter()
        .filter(|(name, ..)| stated.is_empty() || stated.contains(name));
    schema.has("x-written-as")
        || (schema.is_swagger() && format == "date-time-rfc1123")
        || kinds.any(|(_, kind, defaults)| {
            defaults.contains(&&*format)
                || Type::of_format(kind, &format) != Type::of_format(kind, "")
        })
}

fn format_help(name: &str) -> &'static str {
    let name = name.to_ascii_lowercase();
    let is_time = ["date", "time", "unix", "epoch", "yy"]
        .iter()
        .any(|word| name.contains(word));
    match is_time {
        true => "to read the value as a date or a time, say how it is spelled with `x-written-as`",
        false => "the value has its plain type and is not checked; only the first use is shown",
    }
}

//! Reads the values of keywords and extensions that have a common form.

use crate::diagnostic::suggest;
use crate::load::{Node, Scalar};

/// The value of a key of `x-client`.
pub(super) fn client_setting<'d>(root: Node<'d>, key: &str) -> Option<Node<'d>> {
    root.get("x-client")?.get(key)
}

pub(super) fn description(object: Node<'_>) -> String {
    object.text_at("description").unwrap_or_default().to_owned()
}

pub(super) fn has_any(object: Node<'_>, keys: &[&str]) -> bool {
    keys.iter().any(|key| object.has(key))
}

/// The key of a mapping's value, for a diagnostic to point at.
pub(super) fn key_of(value: Node<'_>) -> Node<'_> {
    value.key().unwrap_or(value)
}

/// The items of a list, or else the one value.
pub(super) fn one_or_many(value: Option<Node<'_>>) -> Vec<Node<'_>> {
    match value {
        Some(list) if list.is_sequence() => list.items().collect(),
        other => Vec::from_iter(other),
    }
}

/// The entries of the mapping that a node is or refers to.
pub(super) fn resolved_entries(node: Node<'_>) -> impl Iterator<Item = (&str, Node<'_>)> + Clone {
    node.resolved().into_iter().flat_map(Node::entries)
}

/// The meaning of a word among `known`. Any other gets a warning that it is not `what`.
pub(super) fn one_of<T: Copy>(
    word: Node<'_>,
    known: &[(&str, T)],
    what: &str,
    help: &str,
) -> Option<T> {
    let text = word.text().unwrap_or_default();
    let found = known.iter().find(|(name, _)| *name == text);
    if found.is_none() {
        let help = suggest(text, known.iter().map(|(name, _)| *name), help);
        word.warn(format!("`{text}` is not {what}"), help);
    }
    found.map(|(_, meaning)| *meaning)
}

/// Reports an error for each key of `object` that is not one of `known`.
pub(super) fn known_keys(object: Node<'_>, known: &[&str]) {
    let listed = format!("the keys here are {}", known.join(", "));
    if !object.is_mapping() {
        object.error("expected a mapping", &listed);
    }
    for (key, value) in object.entries().filter(|(key, _)| !known.contains(key)) {
        let help = suggest(key, known.iter().copied(), &listed);
        key_of(value).error(format!("unknown key `{key}`"), help);
    }
}

/// The value of the key `header`, if it can name one.
pub(super) fn header_name(object: Node<'_>) -> Option<&str> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    object
        .text_at("header")
        .filter(|name| !name.is_empty() && name.chars().all(is_allowed))
}

pub(super) fn to_json(node: Node<'_>) -> serde_json::Value {
    let text = node.text().unwrap_or_default();
    match node.scalar() {
        Some(Scalar::Null) => serde_json::Value::Null,
        Some(Scalar::Bool) => node.as_bool().into(),
        Some(Scalar::Number) => text.parse().unwrap_or_default(),
        Some(Scalar::String) => text.into(),
        None if node.is_sequence() => node.items().map(to_json).collect(),
        None => node
            .entries()
            .map(|(key, value)| (key, to_json(value)))
            .collect(),
    }
}

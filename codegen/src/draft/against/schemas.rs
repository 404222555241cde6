//! Finds where a part of a schema is written, which is what an overlay has to aim at.

use crate::load::Node;

/// A schema and all that it includes, the nearest first.
fn pieces(schema: Node<'_>) -> Vec<Node<'_>> {
    let (mut all, mut next) = (vec![schema], 0);
    while let Some(&piece) = all.get(next) {
        // The walk enters a `oneOf` only where its other branch is null.
        let members = ["allOf", "oneOf", "anyOf"]
            .into_iter()
            .flat_map(|key| piece.items_at(key));
        for included in piece.target().into_iter().chain(members) {
            if !all.contains(&included) {
                all.push(included);
            }
        }
        next += 1;
    }
    all
}

/// The nearest piece of a schema that has this keyword.
pub(super) fn holder<'d>(schema: Node<'d>, keyword: &str) -> Option<Node<'d>> {
    pieces(schema).into_iter().find(|piece| piece.has(keyword))
}

pub(super) fn keyword<'d>(schema: Node<'d>, keyword: &str) -> Option<Node<'d>> {
    holder(schema, keyword)?.get(keyword)
}

pub(super) fn property<'d>(schema: Node<'d>, key: &str) -> Option<Node<'d>> {
    let mut pieces = pieces(schema).into_iter();
    pieces.find_map(|piece| piece.get("properties")?.get(key))
}

/// The keys of all its properties.
pub(super) fn keys(schema: Node<'_>) -> Vec<&str> {
    let pieces = pieces(schema).into_iter();
    let entries = pieces.flat_map(|piece| piece.entries_at("properties"));
    entries.map(|(key, _)| key).collect()
}

/// The entries of `required` that name this property.
pub(super) fn requirements<'d>(schema: Node<'d>, key: &str) -> Vec<Node<'d>> {
    let pieces = pieces(schema).into_iter();
    let entries = pieces.flat_map(|piece| piece.items_at("required"));
    entries.filter(|entry| entry.text() == Some(key)).collect()
}

/// Where a new property belongs: with the object's own, and not in a base that others share.
pub(super) fn home_of_properties(schema: Node<'_>) -> Node<'_> {
    let nearest = holder(schema, "properties");
    nearest.or(schema.resolved()).unwrap_or(schema)
}

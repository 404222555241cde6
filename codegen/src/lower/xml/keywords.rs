//! Reads the keywords of a schema's `xml`.

use crate::load::Node;
use crate::lower::read::one_of;
use crate::lower::schema::Schema;
use crate::model::Place;

const NODE_TYPES: [(&str, Place); 5] = [
    ("element", Place::Element),
    ("attribute", Place::Attribute),
    ("text", Place::Text),
    ("cdata", Place::Cdata),
    ("none", Place::Inline),
];

/// A keyword's value, and how many `$ref`s lead to it.
pub(super) fn xml<'d>(schema: &Schema<'d>, key: &str) -> Option<(Node<'d>, usize)> {
    schema.find(|piece| piece.get("xml")?.get(key))
}

pub(super) fn xml_text<'d>(schema: &Schema<'d>, key: &str) -> Option<&'d str> {
    xml(schema, key)?.0.text().filter(|text| !text.is_empty())
}

/// A name without its prefix.
pub(super) fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

pub(super) fn xml_flag(schema: &Schema<'_>, key: &str) -> bool {
    xml(schema, key).and_then(|(flag, _)| flag.as_bool()) == Some(true)
}

pub(super) fn node_type(piece: Node<'_>) -> Option<Place> {
    let stated = piece.get("xml")?.get("nodeType")?;
    let help = "use element, attribute, text, cdata or none";
    let place = one_of(stated, &NODE_TYPES, "a `nodeType`", help);
    // On a `$ref` it is the default, and leaves the choice to the target.
    place.filter(|place| *place != Place::Inline || !piece.is_reference())
}

pub(in crate::lower) fn namespace<'d>(schema: &Schema<'d>) -> Option<&'d str> {
    xml_text(schema, "namespace")
}

/// Whether a list has an element of its own around its items.
pub(in crate::lower) fn is_wrapped(list: &Schema<'_>) -> bool {
    stated_place(list) == Some(Place::Element) || xml_flag(list, "wrapped")
}

pub(super) fn stated_place(schema: &Schema<'_>) -> Option<Place> {
    schema.find(node_type).map(|(place, _)| place)
}

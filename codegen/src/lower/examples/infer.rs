//! The schema that a part of an example suggests, for a hint.

use indexmap::IndexMap;
use roxmltree::{Attribute, Node as Element};
use serde_json::{Map, Value as Json, json};

pub(super) fn from_json(value: &Json) -> Json {
    match value {
        Json::Bool(_) => json!({"type": "boolean"}),
        Json::Number(number) if number.is_i64() => json!({"type": "integer"}),
        Json::Number(_) => json!({"type": "number"}),
        Json::String(_) | Json::Null => text(),
        Json::Array(items) => {
            let items = items.iter().filter(|item| !item.is_null()).map(from_json);
            list(items.reduce(widen).unwrap_or_else(text))
        }
        Json::Object(members) => {
            let property = |(key, value): (&String, _)| (key.clone(), from_json(value));
            object(members.iter().map(property).collect())
        }
    }
}

/// The schema of some siblings of one name. Their values are text, since `007` may be no number.
pub(super) fn from_elements(elements: &[Element<'_, '_>]) -> Json {
    let each = elements.iter().copied().map(from_element);
    let schema = each.reduce(widen).unwrap_or_else(text);
    match elements.len() {
        1 => schema,
        _ => list(schema),
    }
}

pub(super) fn attribute() -> Json {
    json!({"type": "string", "xml": {"attribute": true}})
}

/// The attributes that are in no namespace. Others, such as those of `xsi`, are not checked.
pub(super) fn attributes<'a, 'i>(
    element: Element<'a, 'i>,
) -> impl Iterator<Item = Attribute<'a, 'i>> {
    element.attributes().filter(|it| it.namespace().is_none())
}

/// The child elements by their names, in the order of each name's first use.
pub(super) fn children<'a, 'i>(parent: Element<'a, 'i>) -> IndexMap<&'i str, Vec<Element<'a, 'i>>> {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for child in parent.children().filter(Element::is_element) {
        let group = groups.entry(child.tag_name().name());
        group.or_default().push(child);
    }
    groups
}

fn from_element(element: Element<'_, '_>) -> Json {
    let mut properties: Map<_, _> = attributes(element)
        .map(|it| (it.name().to_owned(), attribute()))
        .collect();
    for (name, group) in children(element) {
        properties.insert(name.to_owned(), from_elements(&group));
    }
    if properties.is_empty() {
        return text();
    }
    if element.text().is_some_and(|text| !text.trim().is_empty()) {
        properties.insert("#text".to_owned(), text());
    }
    object(properties)
}

/// A schema that covers the values of both.
pub(super) fn widen(mut left: Json, mut right: Json) -> Json {
    match (left["type"].as_str(), right["type"].as_str()) {
        _ if left == right => left,
        (Some("array"), Some("array")) => list(widen(left["items"].take(), right["items"].take())),
        (Some("array"), _) => list(widen(left["items"].take(), right)),
        (_, Some("array")) => list(widen(left, right["items"].take())),
        (Some("object"), Some("object")) => {
            for (key, more) in right["properties"].as_object_mut().into_iter().flatten() {
                let known = &mut left["properties"][key];
                *known = match known.take() {
                    Json::Null => more.take(),
                    known => widen(known, more.take()),
                };
            }
            left
        }
        // An empty element looks like text.
        (Some("object"), _) => left,
        (_, Some("object")) => right,
        (Some("integer" | "number"), Some("integer" | "number")) => json!({"type": "number"}),
        _ => text(),
    }
}

pub(super) fn text() -> Json {
    json!({"type": "string"})
}

fn list(items: Json) -> Json {
    json!({"type": "array", "items": items})
}

fn object(properties: Map<String, Json>) -> Json {
    json!({"type": "object", "properties": properties})
}

//! Gives schemas, parameters and headers the keywords of OpenAPI 3, where they stand.

use std::collections::{BTreeMap, HashSet};

use indexmap::IndexMap;
use serde_json::json;

use super::new_node::{NewNode, Patch};
use crate::diagnostic::suggest;
use crate::load::tree::{Document, Node, NodeId};
use crate::load::{Fix, Remark};

const COLLECTION_FORMATS: [&str; 5] = ["csv", "ssv", "tsv", "pipes", "multi"];

pub(super) fn patches(document: &Document) -> Vec<Patch> {
    let mut mappings = discriminator_mappings(document);
    let patch = |object: Node<'_>| {
        let mut patch = Patch::new(object);
        schema(object, &mut patch);
        parameter(object, &mut patch);
        if let Some(property) = discriminator(object) {
            let mapping = mappings.remove(&object.id).unwrap_or_default().into_iter();
            let mapping = mapping.map(|(value, subtype)| (value, NewNode::Reference(subtype)));
            let entries = [
                ("propertyName", NewNode::Shared(property.id)),
                ("mapping", NewNode::mapping(mapping)),
            ];
            let discriminator = NewNode::mapping(entries).standing_for(property);
            patch.set("discriminator", discriminator);
        }
        patch
    };
    document.keyword_objects().map(patch).collect()
}

fn schema(object: Node<'_>, patch: &mut Patch) {
    if let Some(flag) = object.get("x-nullable") {
        patch.set("nullable", NewNode::Shared(flag.id));
    }
    if let Some(flag) = object.get("x-ms-text") {
        patch.set("x-text", NewNode::Shared(flag.id));
    }
    let is_file = |key| {
        object
            .text_at(key)
            .is_some_and(|text| text.eq_ignore_ascii_case("file"))
    };
    if object.is_reference() {
        // Swagger ignores every keyword beside a `$ref`. Its tools do read `xml` and the like
        // there, and documents rely on that, but a `type` there is as often wrong as right.
        patch.remove("type");
        patch.remove("format");
    } else if is_file("type") || is_file("format") {
        patch.set("type", "string");
        patch.set("format", "binary");
    }
}

fn is_array(object: Node<'_>) -> bool {
    object.text_at("type") == Some("array")
}

fn parameter(object: Node<'_>, patch: &mut Patch) {
    if object.flag("x-ms-skip-url-encoding") {
        patch.set("allowReserved", true);
    }
    if let Some(prefix) = object.get("x-ms-header-collection-prefix") {
        prefix.note(
            "this stands for a family of headers, and its method handles only the one name",
            "send the others with `header`, and read them from `headers`",
        );
    }
    let holder = object.parent();
    let is_in_parameter = holder.is_some_and(|holder| holder.text_at("in").is_some());
    let is_inner_list = object.key_text() == Some("items") && is_in_parameter;
    let is_header = holder.and_then(Node::key_text) == Some("headers");
    match object.text_at("in") {
        Some("body") => {}
        Some(location)
            if object
                .get("schema")
                .and_then(Node::resolved)
                .is_some_and(is_array) =>
        {
            list_style(object, location, patch);
        }
        Some(location) if is_array(object) => list_style(object, location, patch),
        // OpenAPI 3 has no way to delimit these.
        None if is_array(object)
            && (is_inner_list || (is_header && collection_format(object) != "csv")) =>
        {
            object.fall_back(
                "this list is left as one string",
                format!("its items are joined as `{}`", collection_format(object)),
            );
            patch.set("type", "string");
            patch.remove("items");
            patch.remove("default");
        }
        _ => {}
    }
}

fn collection_format(object: Node<'_>) -> &str {
    object.text_at("collectionFormat").unwrap_or("csv")
}

fn list_style(parameter: Node<'_>, location: &str, patch: &mut Patch) {
    if let Some(stated) = parameter.get("collectionFormat") {
        let format = collection_format(parameter);
        if !COLLECTION_FORMATS.contains(&format) {
            let listed = format!("use one of {}", COLLECTION_FORMATS.join(", "));
            stated.error(
                format!("`{format}` is not a collection format"),
                suggest(format, COLLECTION_FORMATS, &listed),
            );
        } else if format == "multi" && !matches!(location, "query" | "formData") {
            let message = format!("a `{location}` parameter cannot be repeated");
            let warning = Remark::warning(message, "use `csv`, as the client does");
            stated.report(warning.fix(Fix::Update(stated, json!("csv"))));
        }
    }
    if !parameter.has("style") {
        let (style, explode) = style(parameter);
        patch.set("style", style);
        patch.set("explode", explode);
    }
}

/// The `style` and `explode` of a parameter that is a list.
pub(super) fn style(parameter: Node<'_>) -> (&'static str, bool) {
    let is_named = !matches!(parameter.text_at("in"), Some("path" | "header"));
    match collection_format(parameter) {
        "ssv" => ("spaceDelimited", false),
        "tsv" => ("tabDelimited", false),
        "pipes" => ("pipeDelimited", false),
        format if is_named => ("form", format == "multi"),
        _ => ("simple", false),
    }
}

/// The name of the property that tells a schema's subtypes apart.
fn discriminator(schema: Node<'_>) -> Option<Node<'_>> {
    let stated = schema.get("discriminator");
    stated.filter(|property| property.text().is_some())
}

/// For each base, the subtypes that the lowering would not find by their names in the first file:
/// those that state their own value, and those of other files.
fn discriminator_mappings(document: &Document) -> BTreeMap<NodeId, IndexMap<&str, NodeId>> {
    let first_file = document.root().map(|root| root.data().home);
    let mut schemas: Vec<_> = document.keyword_objects().collect();
    schemas.sort_by_key(|schema| schema.id);
    let mut mappings = BTreeMap::<_, IndexMap<_, _>>::new();
    for schema in schemas {
        let stated = ["x-ms-discriminator-value", "x-discriminator-value"];
        let stated = stated.into_iter().find_map(|key| schema.text_at(key));
        let is_definition = schema.parent().and_then(Node::key_text) == Some("definitions");
        let is_elsewhere = is_definition && Some(schema.data().home) != first_file;
        let name = schema.key_text();
        let Some(value) = stated.or(name.filter(|_| is_elsewhere && schema.has("allOf"))) else {
            continue;
        };
        let (mut seen, mut pending) = (HashSet::new(), vec![schema]);
        while let Some(base) = pending.pop() {
            if !seen.insert(base.id) {
                continue;
            }
            if discriminator(base).is_some() && (base != schema || stated.is_some()) {
                let mapping = mappings.entry(base.id).or_default();
                mapping.entry(value).or_insert(schema.id);
            }
            pending.extend(base.items_at("allOf").filter_map(Node::resolved));
        }
    }
    mappings
}

//! The fields of objects.

use std::collections::HashSet;

use super::arena::{Arena, RequestRule};
use super::declare::{member_type, type_of};
use crate::diagnostic::{nearest, suggest};
use crate::listing::{ItemId, Pins};
use crate::load::{Fix, Node, Remark};
use crate::lower::context::Context;
use crate::lower::names::{self, Wanted};
use crate::lower::rules::Rule;
use crate::lower::schema::{Alternatives, Schema, Version, additional, enum_values, whole_number};
use crate::lower::xml;
use crate::model::{Content, Field, Node as WireNode, Place, Presence, Type};

/// The key, in the listing, of the field for properties that the schema does not name.
const EXTRA_KEY: &str = "*";

pub(super) fn fields<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
) -> Vec<Field> {
    let properties = schema.properties();
    let known: HashSet<_> = properties.iter().map(|(name, _)| *name).collect();
    let required = schema.required();
    for entry in required.iter().filter(|_| additional(schema).is_none()) {
        if let Some(name) = entry.text().filter(|name| !known.contains(name)) {
            let help = suggest(
                name,
                properties.iter().map(|(name, _)| *name),
                "describe it, or remove it from `required`",
            );
            let fix = match nearest(name, properties.iter().map(|(name, _)| *name)) {
                Some(meant) => Fix::Update(*entry, meant.into()),
                None => Fix::Remove(*entry),
            };
            let message = format!("`{name}` is required but is not a property");
            entry.report(Remark::warning(message, help).fix(fix));
        }
    }
    let required = required.into_iter().filter_map(Node::text).collect();
    build_fields(cx, arena, model, schema, properties, &required)
}

/// The properties of all branches together, none of them required by its branch alone.
pub(super) fn merged_fields<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
    choice: &Alternatives<'d>,
) -> Vec<Field> {
    let mut properties = schema.properties();
    let own = properties.len();
    let mut seen: HashSet<_> = properties.iter().map(|(name, _)| *name).collect();
    let of_branches = choice
        .branches
        .iter()
        .flat_map(|&branch| cx.schema(&[branch]).properties());
    properties.extend(of_branches.filter(|(name, _)| seen.insert(name)));
    let required = schema
        .required()
        .into_iter()
        .filter_map(Node::text)
        .collect();
    let mut fields = build_fields(cx, arena, model, schema, properties, &required);
    // If a branch is missing, its lists are absent rather than empty.
    let unsure = fields
        .iter_mut()
        .skip(own)
        .filter(|field| field.presence == Presence::Defaulted && field.argument.is_none());
    unsure.for_each(|field| field.presence = Presence::Optional);
    fields
}

fn build_fields<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
    properties: Vec<(&'d str, Vec<Node<'d>>)>,
    required: &HashSet<&str>,
) -> Vec<Field> {
    let (mut fields, borrowed): (Vec<_>, Vec<_>) = properties
        .iter()
        .map(|(key, nodes)| field(cx, arena, key, nodes, required.contains(key)))
        .unzip();
    for (key, nodes) in &properties {
        let is_required = required.contains(key);
        if let Some(rule) = request_rule(&cx.schema(nodes), is_required) {
            let (model, at) = (model.to_owned(), nodes[0].key().unwrap_or(nodes[0]));
            arena.defer(RequestRule {
                rule,
                model,
                key,
                at,
            });
        }
    }
    let sources: Vec<_> = properties.iter().map(|(_, nodes)| nodes[0]).collect();
    xml::resolve_name_clashes(&mut fields, &borrowed, &sources);
    xml::resolve_namespace_clashes(&mut fields, xml::namespace(schema));
    if let Some(values) = additional(schema) {
        fields.push(Field {
            key: EXTRA_KEY.to_owned(),
            name: "additional_properties".to_owned(),
            docs: "The properties that the schema does not name.".to_owned(),
            ty: Type::Map(Box::new(member_type(cx, arena, values.as_slice()))),
            presence: Presence::Extra,
            node: WireNode {
                ignores_case: schema.flag("x-ignore-case"),
                ..xml::entry_node(cx, values)
            },
            argument: None,
        });
    }

    name_and_order(model, &mut fields, cx.pins);
    fields
}

fn request_rule(property: &Schema<'_>, is_required: bool) -> Option<Rule> {
    if property.flag("readOnly") {
        return Some(Rule::UnsentReadOnly);
    }
    (property.nullable && !is_required).then_some(Rule::SentNull)
}

/// Makes the names of the fields distinct, and numbers the constructor's arguments.
fn name_and_order(model: &str, fields: &mut [Field], pins: &Pins<'_>) {
    let wanted = fields.iter().map(|field| {
        let key = &field.key;
        Wanted::derived(ItemId::Property { model, key }, field.name.clone())
    });
    let names = names::assign(wanted, &[], pins);
    for (field, name) in fields.iter_mut().zip(names) {
        field.name = name;
    }
    let position = pins.argument_order(model);
    let mut arguments: Vec<_> = fields
        .iter_mut()
        .filter(|field| field.argument.is_some())
        .collect();
    arguments.sort_by_key(|field| position(&field.name));
    for (at, field) in arguments.into_iter().enumerate() {
        field.argument = Some(at);
    }
}

/// A field, and whether its element's name is borrowed from the schema that it refers to.
pub(in crate::lower) fn field<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    key: &str,
    nodes: &[Node<'d>],
    is_required: bool,
) -> (Field, bool) {
    let schema = cx.schema(nodes);
    if let Some(xml) = nodes[0]
        .get("xml")
        .filter(|_| cx.dialect.version == Version::V30 && nodes[0].is_reference())
    {
        xml.warn(
            "OpenAPI 3.0 ignores `xml` beside `$ref`",
            "put the `$ref` in an `allOf`, or move to 3.1",
        );
    }
    if !nodes[0].is_mapping() && nodes[0].as_bool().is_none() {
        nodes[0].fall_back(
            format!("the property `{key}` has no schema, so it is left untyped"),
            "give it a `type`",
        );
    }
    let ty = type_of(cx, arena, &schema);
    arena.keep_samples(&schema, &ty);
    let placed = xml::property_node(cx, &schema, key);
    let mut node = WireNode {
        key: Some(key.to_owned()),
        ..placed.node
    };

    // One model serves requests and responses, and a `readOnly` or `writeOnly` property is in only
    // one of them.
    let is_required = is_required && !schema.flag("readOnly") && !schema.flag("writeOnly");
    let fixed = match (&enum_values(&schema)[..], &ty) {
        ([only], Type::String) => only.text().map(str::to_owned),
        ([only], Type::Bool) => only.as_bool().map(|flag| flag.to_string()),
        ([only], Type::I32 | Type::I64) => whole_number(*only).map(|n| n.to_string()),
        _ => None,
    };
    node.tags.extend(fixed.clone());
    if let Content::Nested(inner) = &mut node.content
        && inner.place == Place::Attribute
    {
        inner.tags.extend(fixed.clone());
    }
    let constant = fixed.as_deref().filter(|_| ty == Type::String);
    node.writes_null = is_required && schema.nullable;
    let presence = match constant {
        _ if arena.is_list(&ty) => Presence::Defaulted,
        _ if !is_required || schema.nullable => Presence::Optional,
        Some(constant) => Presence::Constant(constant.to_owned()),
        None => Presence::Required,
    };
    node.required = matches!(presence, Presence::Required | Presence::Constant(_));
    let is_argument = is_required && !schema.nullable && constant.is_none();
    let (name, docs) = (names::snake(key), schema.docs());
    let field = Field {
        key: key.to_owned(),
        name,
        docs,
        ty,
        presence,
        node,
        argument: is_argument.then_some(0),
    };
    (field, placed.is_borrowed)
}

//! The fields of objects.

use std::collections::HashSet;

use super::arena::{Arena, RequestRule};
use super::declare::{member_type, type_of};
use crate::diagnostic::{nearest, suggest};
use crate::listing::{ItemId, Pins};
use crate::load::{Fix, Remark};
use crate::lower::context::Context;
use crate::lower::names::{self, Wanted};
use crate::lower::read::key_of;
use crate::lower::rules::Rule;
use crate::lower::schema::{
    Alternatives, Properties, Schema, Version, additional, only_value, whole_number,
};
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
    let is_closed = additional(schema).is_none();
    for entry in schema.required() {
        if is_closed
            && let Some(name) = entry.text()
            && !properties.contains_key(name)
        {
            let keys = properties.keys().copied();
            let help = suggest(
                name,
                keys.clone(),
                "describe it, or remove it from `required`",
            );
            let fix = match nearest(name, keys) {
                Some(meant) => Fix::Update(entry, meant.into()),
                None => Fix::Remove(entry),
            };
            let message = format!("`{name}` is required but is not a property");
            entry.report(Remark::warning(message, help).fix(fix));
        }
    }
    build_fields(cx, arena, model, schema, properties)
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
    for &branch in &choice.branches {
        for (name, nodes) in cx.schema(&[branch]).properties() {
            properties.entry(name).or_insert(nodes);
        }
    }
    let mut fields = build_fields(cx, arena, model, schema, properties);
    // If a branch is missing, its lists are absent rather than empty.
    for field in &mut fields[own..] {
        if field.presence == Presence::Defaulted && field.argument.is_none() {
            field.presence = Presence::Optional;
        }
    }
    fields
}

fn build_fields<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
    properties: Properties<'d>,
) -> Vec<Field> {
    let required: HashSet<_> = schema
        .required()
        .iter()
        .filter_map(|it| it.text())
        .collect();
    let (mut fields, mut borrowed) = (Vec::new(), Vec::new());
    for (&key, nodes) in &properties {
        let (property, is_required) = (cx.schema(nodes), required.contains(key));
        let (field, is_borrowed) = field(cx, arena, key, &property, is_required);
        fields.push(field);
        borrowed.push(is_borrowed);
        if let Some(rule) = request_rule(&property, is_required) {
            let at = key_of(nodes[0]);
            let rules = arena.request_rules.entry(model.to_owned()).or_default();
            rules.push(RequestRule { rule, key, at });
        }
    }
    let sources: Vec<_> = properties.values().map(|nodes| nodes[0]).collect();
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
    let wanted = fields
        .iter_mut()
        .map(|Field { key, name, .. }| Wanted::derived(ItemId::Property { model, key }, name));
    names::assign(wanted, &[], pins);
    let position = pins.argument_order(model);
    let mut arguments: Vec<_> = fields.iter_mut().collect();
    arguments.retain(|field| field.argument.is_some());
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
    schema: &Schema<'d>,
    is_required: bool,
) -> (Field, bool) {
    let source = schema.roots[0];
    if cx.dialect.version == Version::V30
        && source.is_reference()
        && let Some(xml) = source.get("xml")
    {
        let help = "put the `$ref` in an `allOf`, or move to 3.1";
        xml.warn("OpenAPI 3.0 ignores `xml` beside `$ref`", help);
    }
    if !source.is_mapping() && source.as_bool().is_none() {
        let message = format!("the property `{key}` has no schema, so it is left untyped");
        source.fall_back(message, "give it a `type`");
    }
    let ty = type_of(cx, arena, schema);
    arena.keep_values(schema, &ty, None);
    let placed = xml::property_node(cx, schema, key);
    let mut node = placed.node;

    // One model serves requests and responses, and a `readOnly` or `writeOnly` property is in only
    // one of them.
    let is_required = is_required && !schema.flag("readOnly") && !schema.flag("writeOnly");
    let fixed = only_value(schema).and_then(|only| match ty {
        Type::String => only.text().map(str::to_owned),
        Type::Bool => only.as_bool().map(|flag| flag.to_string()),
        Type::I32 | Type::I64 => whole_number(only).map(|number| number.to_string()),
        _ => None,
    });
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

    let field = Field {
        key: key.to_owned(),
        name: names::snake(key),
        docs: schema.docs(),
        ty,
        presence,
        node,
        argument: is_argument.then_some(0),
    };
    (field, placed.is_borrowed)
}

//! Lists the models, with their fields, values and variants.

use super::layout::layout;
use super::writer::{About, Writer, joined, time_style};
use crate::listing::behaviour::{Aspect, Layout, Value};
use crate::listing::id::ItemId;
use crate::listing::item::Path;
use crate::listing::signature::{Need, RustType, Signature};
use crate::model::{
    Api, Field, Format, Kind, Lookup, Media, Node, Place, Presence, TypeDef, Variant, reachable,
};

pub(super) fn describe(out: &mut Writer, api: &Api) {
    for def in &api.types {
        out.is_for_other_body = def.is_for_other_body;
        whole(out, api, def);
        members(out, api, def);
    }
    element_orders(out, api);
}

fn whole(out: &mut Writer, api: &Api, def: &TypeDef) {
    let shape = match &def.kind {
        Kind::Object(_) => "struct".to_owned(),
        Kind::Enum(enumeration) if enumeration.is_integer => "enum of i64".to_owned(),
        Kind::Enum(_) => "enum of String".to_owned(),
        Kind::Union(_) => "union".to_owned(),
        Kind::Responses(_) => "outcome".to_owned(),
        Kind::Newtype(ty) => format!("newtype of {}", RustType::of(api, ty)),
        Kind::Alias(ty) => format!("alias of {}", RustType::of(api, ty)),
        Kind::List(list) => format!("list of {}", RustType::of(api, &list.item)),
    };
    let path = Path::model(&def.name);
    let features = def.features.iter().map(String::as_str);
    out.gate(&path, &def.id, features.collect());
    let mut model = out.item(path, ItemId::Model(&def.id), Signature::Words(shape));
    if matches!(def.kind, Kind::Object(_) | Kind::List(_)) {
        model.add(Aspect::Xml, Value::Layout(layout(&def.root)));
    }
    if let Kind::List(list) = &def.kind
        && let Some(lookup) = &list.lookup
    {
        let keys = format!("{}, {}", lookup.name_field, lookup.value_field);
        model.text(Aspect::Lookup, keys);
    }
    if let Kind::Union(union) = &def.kind
        && let Some(node) = &union.discriminator
    {
        model.text(Aspect::Discriminator, discriminator(node));
    }
}

fn members(out: &mut Writer, api: &Api, def: &TypeDef) {
    let (path, model) = (Path::model(&def.name), def.id.as_str());
    match &def.kind {
        Kind::Object(fields) => {
            fields.iter().for_each(|it| property(out, api, def, it));
            let mut arguments = Vec::from_iter(fields.iter().filter(|it| it.argument.is_some()));
            arguments.sort_by_key(|field| field.argument);
            out.arguments(&path, model, arguments.iter().map(|it| &*it.name).collect());
        }
        Kind::Enum(enumeration) => {
            for value in &enumeration.values {
                let text = &value.text;
                let id = ItemId::Value { model, text };
                out.item(path.member(&value.name), id, Signature::words(text));
            }
        }
        Kind::Union(union) => {
            for each in &union.variants {
                let mut branch = variant(out, api, def, each);
                branch.add(Aspect::Xml, Value::Layout(layout(&each.node)));
                tags(&mut branch, &each.node);
            }
        }
        Kind::Responses(variants) => {
            for each in variants {
                variant(out, api, def, each);
            }
        }
        Kind::List(list) => list.lookup.iter().for_each(|it| accessors(out, def, it)),
        Kind::Newtype(_) | Kind::Alias(_) => {}
    }
}

fn property(out: &mut Writer, api: &Api, def: &TypeDef, field: &Field) {
    let (model, Field { key, node, .. }) = (&def.id, field);
    let need = match field.presence {
        _ if field.argument.is_some() => Need::Required,
        Presence::Required | Presence::Constant(_) => Need::Constant,
        Presence::Optional => Need::Optional,
        Presence::Nullable => Need::Nullable,
        Presence::Defaulted | Presence::Extra => Need::Defaulted,
    };
    let path = Path::model(&def.name).member(&field.name);
    let signature = Signature::Member(need, RustType::of(api, &field.ty));
    let mut property = out.item(path, ItemId::Property { model, key }, signature);
    let layout = layout(node);
    if layout != Layout::plain(key) {
        property.add(Aspect::Xml, Value::Layout(layout));
    }
    tags(&mut property, node);
    property.written_as(node.value_spelling());
    let style = [
        time_style(node.value_spelling()),
        (node.place == Place::Cdata).then_some("CDATA"),
        node.ignores_case.then_some("letter case is ignored"),
        node.writes_null.then_some("null is written"),
        node.writes_wrapper.then_some("a wrapper is written"),
        node.read_only.then_some("never sent"),
    ];
    property.text(Aspect::Style, joined(&style));
}

fn variant<'w>(out: &'w mut Writer, api: &Api, def: &TypeDef, variant: &Variant) -> About<'w> {
    let (model, label) = (&def.id, &variant.id);
    let path = Path::model(&def.name).member(&variant.name);
    let signature = Signature::of_type(api, &variant.ty);
    out.item(path, ItemId::Variant { model, label }, signature)
}

fn tags(member: &mut About<'_>, node: &Node) {
    if !node.tags.is_empty() {
        member.add(Aspect::Tags, Value::Set(node.tags.clone()));
    }
}

fn accessors(out: &mut Writer, def: &TypeDef, lookup: &Lookup) {
    let (path, model) = (Path::model(&def.name), def.id.as_str());
    let result = || Signature::words("Option<&str>");
    out.item(path.member("get"), ItemId::Lookup(model), result());
    for (name, accessor) in &lookup.known {
        let id = ItemId::Accessor { model, name };
        out.item(path.member(accessor), id, result());
    }
}

fn discriminator(node: &Node) -> String {
    let xml = layout(node).written();
    match node.key.as_ref().filter(|key| **key != xml) {
        Some(key) => format!("{key}, in XML {xml}"),
        None => xml,
    }
}

/// The order of the elements in requests, since a server that validates by XSD refuses another.
fn element_orders(out: &mut Writer, api: &Api) {
    let bodies = api.operations.iter().flat_map(|each| each.request_bodies());
    for id in reachable(&api.types, bodies.filter(has_xml).map(|body| &body.ty)) {
        let def = api.def(id);
        let elements = def.kind.fields().iter().filter(is_sent_as_element);
        let keys: Vec<_> = elements.map(|field| field.key.clone()).collect();
        if keys.len() > 1 {
            out.about(Path::model(&def.name), def.id.clone())
                .add(Aspect::Order, Value::Set(keys));
        }
    }
}

fn has_xml(body: &&Media) -> bool {
    body.format == Format::Xml || body.parts.iter().any(|it| it.media_type.contains("xml"))
}

fn is_sent_as_element(field: &&Field) -> bool {
    matches!(field.node.place, Place::Element | Place::Inline) && !field.node.read_only
}

//! Turns the declared types into definitions.

use super::arena::{Arena, BuildPlan, Declaration};
use super::declare::member_type;
use super::{enums, lookups, objects, unions};
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::context::Context;
use crate::lower::names::{self, Wanted};
use crate::lower::schema::{Class, Schema};
use crate::lower::xml;
use crate::model::{Kind, List, Node as WireNode, TypeDef};

/// The types that have been built, by `TypeId`. Their names may still collide.
#[derive(Default)]
pub(in crate::lower) struct Definitions<'d> {
    types: Vec<TypeDef>,
    is_component: Vec<bool>,
    /// The schemas that they were built from.
    sources: Vec<Node<'d>>,
}

impl<'d> Definitions<'d> {
    /// Builds every declared type, and those that building declares in turn.
    pub(in crate::lower) fn build(
        &mut self,
        cx: &Context<'d>,
        arena: &mut Arena<'d>,
        is_for_other_body: bool,
    ) {
        let mut lists = Vec::new();
        while let Some(Declaration { origin, docs, plan }) = arena.next_unbuilt() {
            if let BuildPlan::Class(schema, _) | BuildPlan::Hierarchy(schema, _) = &plan {
                self.sources.extend(&schema.roots);
            }
            if let BuildPlan::Class(schema, Class::List) = &plan
                && let Some(extension) = schema.get("x-lookup")
            {
                lists.push((self.types.len(), extension));
            }
            let (kind, root) = define(cx, arena, &origin.id, plan);
            self.is_component.push(origin.component.is_some());
            self.types.push(TypeDef {
                id: origin.id,
                name: names::camel(&origin.name),
                docs,
                root,
                kind,
                area: None,
                features: Vec::new(),
                is_for_other_body,
            });
        }
        // A lookup names fields of its list's items, which may have been built after the list.
        for (at, extension) in lists {
            let lookup = lookups::lookup(extension, &self.types[at], &self.types, cx.pins);
            if let Kind::List(list) = &mut self.types[at].kind {
                list.lookup = lookup;
            }
        }
    }

    /// The types with distinct names, and the schemas that they were built from. Components have
    /// the first claim on a name, and of those the one that is spelt as Rust spells it.
    pub(in crate::lower) fn finish(mut self, pins: &Pins<'_>) -> (Vec<TypeDef>, Vec<Node<'d>>) {
        let mut ranked: Vec<_> = self.types.iter_mut().zip(self.is_component).collect();
        ranked.sort_by_key(|(def, is_component)| {
            (def.is_for_other_body, !is_component, def.id != def.name)
        });
        let wanted = ranked
            .into_iter()
            .map(|(def, _)| Wanted::derived(ItemId::Model(&def.id), &mut def.name));
        names::assign(wanted, &[], pins);
        (self.types, self.sources)
    }
}

/// What the type `model` is made of, and its element when it is a whole document.
fn define<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    plan: BuildPlan<'d>,
) -> (Kind, WireNode) {
    let (kind, schema) = match plan {
        BuildPlan::Ready(kind) => return (kind, WireNode::default()),
        BuildPlan::Hierarchy(schema, subtypes) => {
            let union = unions::of_hierarchy(cx, arena, model, &schema, &subtypes);
            (Kind::Union(union), schema)
        }
        BuildPlan::Class(schema, class) => (kind_of(cx, arena, model, &schema, class), schema),
    };
    let is_property =
        |node: &&Node<'d>| node.parent().and_then(Node::key_text) == Some("properties");
    let property = schema.roots.last().filter(is_property);
    let key = property.and_then(|node| node.key_text());
    (kind, xml::root_node(cx, &schema, key.unwrap_or_default()))
}

fn kind_of<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
    class: Class<'d>,
) -> Kind {
    match class {
        Class::Union(choice) => Kind::Union(unions::of_choice(cx, arena, model, schema, &choice)),
        Class::Merged(choice) => {
            Kind::Object(objects::merged_fields(cx, arena, model, schema, &choice))
        }
        Class::Object | Class::Map => Kind::Object(objects::fields(cx, arena, model, schema)),
        Class::Enum { is_integer, values } => Kind::Enum(enums::enumeration(
            model, schema, is_integer, &values, cx.pins,
        )),
        Class::Newtype(ty) => Kind::Newtype(ty),
        Class::Plain(ty) => Kind::Alias(ty),
        Class::List => Kind::List(List {
            item: member_type(cx, arena, &schema.all("items")),
            lookup: None,
        }),
    }
}

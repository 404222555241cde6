//! Finds the type of a schema, and declares it if it needs a name and is new.

use indexmap::IndexMap;

use super::arena::{Arena, BuildPlan, Identity};
use crate::load::Node;
use crate::lower::context::Context;
use crate::lower::schema::{Class, MAX_CONTAINERS, Origin, Schema, additional, classify};
use crate::model::{Kind, Type};

/// Combinations of unions could otherwise give an unbounded number of types.
const MAX_TYPES: usize = 200_000;

/// Gives each wanted component of the first file a type, whether or not an operation uses it.
pub(in crate::lower) fn declare_components<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    is_wanted: impl Fn(&str) -> bool,
) {
    for (name, component) in cx.components().filter(|(name, _)| is_wanted(name)) {
        let schema = cx.schema(&[component]);
        let ty = type_of(cx, arena, &schema);
        arena.keep_values(&schema, &ty, None);
        if !matches!(ty, Type::Named(id) if arena.id(id) == name) {
            arena.add(Origin::component(name), schema.docs(), Kind::Alias(ty));
        }
    }
}

/// The type of a value.
pub(in crate::lower) fn type_of<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    schema: &Schema<'d>,
) -> Type {
    type_within(cx, arena, schema, 0)
}

/// The type of a list's items or a map's values. It is an `Option` if they may be null.
pub(super) fn member_type<'d>(cx: &Context<'d>, arena: &mut Arena<'d>, nodes: &[Node<'d>]) -> Type {
    member_within(cx, arena, nodes, 0)
}

/// `depth` counts the inline lists and maps around the value.
fn type_within<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    schema: &Schema<'d>,
    depth: usize,
) -> Type {
    let class = classify(schema);
    if let Class::Plain(ty) = class {
        return ty;
    }
    let anchors = cx.anchors(schema);
    let identity = Identity::of(&anchors);
    if let Some(id) = arena.find(&identity) {
        return Type::Named(id);
    }
    let origin = combined_origin(cx, &anchors);
    let schema = cx.schema(&anchors);
    if depth > MAX_CONTAINERS || arena.len() > MAX_TYPES {
        anchors[0].fall_back(
            "this schema nests or combines too much, so it is left untyped",
            "make it a component",
        );
        return Type::Untyped;
    }
    let docs = schema.docs();
    let plan = match class {
        Class::List if origin.component.is_none() => {
            if let Some(lookup) = schema.get("x-lookup") {
                lookup.error(
                    "`x-lookup` needs a named list",
                    "move this array to `components/schemas`",
                );
            }
            let item = member_within(cx, arena, &schema.all("items"), depth + 1);
            return Type::List(Box::new(item));
        }
        Class::Map if origin.component.is_none() => {
            let values = additional(&schema).flatten();
            let value = member_within(cx, arena, values.as_slice(), depth + 1);
            return Type::Map(Box::new(value));
        }
        Class::Object => match discriminated_subtypes(cx, &anchors) {
            Some(subtypes) => BuildPlan::Hierarchy(schema, subtypes),
            None => BuildPlan::Class(schema, class),
        },
        class => BuildPlan::Class(schema, class),
    };
    Type::Named(arena.declare(identity, origin, docs, plan))
}

fn member_within<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    nodes: &[Node<'d>],
    depth: usize,
) -> Type {
    if nodes.is_empty() {
        return Type::Untyped;
    }
    let schema = cx.schema(nodes);
    match type_within(cx, arena, &schema, depth) {
        ty if schema.nullable && ty != Type::Untyped => ty.optional(),
        ty => ty,
    }
}

/// An inline schema that refines another one keeps its own name. Two components give a name that
/// joins theirs.
fn combined_origin<'d>(cx: &Context<'d>, anchors: &[Node<'d>]) -> Origin {
    let combine = |base: Origin, next: Origin| match &next.component {
        Some(_) => base.below(&format!(".{}", next.id), &next.name),
        None => next,
    };
    let others = anchors[1..].iter().map(|&anchor| cx.origin(anchor));
    others.fold(cx.origin(anchors[0]), combine)
}

/// The direct and indirect subtypes of an object that has a discriminator, if there are any.
fn discriminated_subtypes<'d>(cx: &Context<'d>, anchors: &[Node<'d>]) -> Option<Vec<Node<'d>>> {
    let [base] = *anchors else { return None };
    let mapping = base.get("discriminator")?.entries_at("mapping");
    let mapped = mapping.filter_map(|(_, to)| to.referent()?.resolved());
    let by_id = |member: Node<'d>| (member.id, member);
    let mut members: IndexMap<_, _> = [base].into_iter().chain(mapped).map(by_id).collect();
    let mut next = 0;
    while let Some((_, &member)) = members.get_index(next) {
        members.extend(cx.subtypes(member).iter().copied().map(by_id));
        next += 1;
    }
    (members.len() > 1).then(|| members.into_values().skip(1).collect())
}

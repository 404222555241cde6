//! What follows from where types are used: their files and features, whether their lists can be
//! left out, and which fields need a box. Each keeps what the last generation promised.

use std::collections::{BTreeSet, HashSet};

use crate::listing::{ItemId, Need, Pins};
use crate::model::{
    Area, AreaId, Field, Kind, Operation, Place, Presence, Type, TypeDef, TypeId, Union, Variant,
    Webhook,
};

/// Everything that uses types.
pub(super) struct Users<'a> {
    pub areas: &'a [Area],
    pub operations: &'a [Operation],
    pub webhooks: &'a [Webhook],
}

pub(super) fn apply(mut types: Vec<TypeDef>, users: &Users<'_>, pins: &Pins<'_>) -> Vec<TypeDef> {
    place_in_areas(&mut types, users, pins);
    let inputs = users
        .operations
        .iter()
        .flat_map(|operation| &operation.inputs);
    let sent = reachable(&types, inputs.map(|input| &input.ty));
    for (at, def) in types.iter_mut().enumerate() {
        choose_list_presence(def, sent.contains(&TypeId(at)), pins);
    }
    add_boxes(&mut types, pins);
    types
}

fn reachable<'t>(types: &'t [TypeDef], roots: impl Iterator<Item = &'t Type>) -> HashSet<TypeId> {
    let mut stack: Vec<_> = roots.filter_map(Type::named_leaf).collect();
    let mut seen = HashSet::new();
    while let Some(id) = stack.pop() {
        if seen.insert(id) {
            stack.extend(
                types[id.0]
                    .kind
                    .parts()
                    .into_iter()
                    .filter_map(Type::named_leaf),
            );
        }
    }
    seen
}

fn place_in_areas(types: &mut [TypeDef], users: &Users<'_>, pins: &Pins<'_>) {
    let mut roots = vec![Vec::new(); users.areas.len()];
    users
        .operations
        .iter()
        .for_each(|operation| roots[operation.area.0].extend(operation.types()));
    users
        .webhooks
        .iter()
        .for_each(|webhook| roots[webhook.area.0].push(&webhook.body.ty));
    let mut areas_of = vec![Vec::new(); types.len()];
    for (area, roots) in roots.into_iter().enumerate() {
        reachable(types, roots.into_iter())
            .into_iter()
            .for_each(|id| areas_of[id.0].push(AreaId(area)));
    }
    // An alias goes where its target is. Any other type that no area uses is always there.
    for (at, def) in types.iter().enumerate() {
        if let Kind::Alias(ty) = &def.kind
            && let Some(target) = ty.named_leaf()
        {
            areas_of[at] = areas_of[target.0].clone();
        }
    }
    // So is one that needed no feature before, whichever area uses it now.
    let unused: Vec<_> = (0..types.len())
        .filter(|&at| areas_of[at].is_empty() || pins.was_ungated(&types[at].id))
        .map(|at| Type::Named(TypeId(at)))
        .collect();
    let always = reachable(types, unused.iter());

    for (at, areas) in areas_of.into_iter().enumerate() {
        let features: Option<BTreeSet<_>> = areas
            .iter()
            .map(|&area| users.areas[area.0].feature.clone())
            .collect();
        let is_always = always.contains(&TypeId(at));
        let def = &mut types[at];
        def.area = areas.first().copied().filter(|area| {
            areas.len() == 1 && (!is_always || users.areas[area.0].feature.is_none())
        });
        def.features = features
            .filter(|_| !is_always)
            .unwrap_or_default()
            .into_iter()
            .collect();
    }
}

/// In a request, leaving a list alone and clearing it are different things.
fn choose_list_presence(def: &mut TypeDef, is_sent: bool, pins: &Pins<'_>) {
    let Kind::Object(fields) = &mut def.kind else {
        return;
    };
    for field in fields
        .iter_mut()
        .filter(|field| field.presence == Presence::Defaulted && field.argument.is_none())
    {
        let was = pins.need(&def.id, &field.key);
        if was == Some(Need::Optional) || (is_sent && was != Some(Need::Defaulted)) {
            field.presence = Presence::Optional;
        } else {
            field.node.omits_empty = is_sent;
        }
    }
}

/// A member whose value is stored inside its owner.
struct Edge {
    owner: usize,
    member: usize,
    target: usize,
    /// Whether the last generation boxed it, if it had it.
    was_boxed: Option<bool>,
}

/// Breaks every cycle of types that hold each other. A new member that closes a cycle takes the
/// box, so that an old one keeps its type.
fn add_boxes(types: &mut [TypeDef], pins: &Pins<'_>) {
    let mut edges = Vec::new();
    for (owner, def) in types.iter().enumerate() {
        let model = &def.id;
        let members: Vec<_> = match &def.kind {
            Kind::Object(fields) => fields
                .iter()
                .map(|Field { key, ty, .. }| (ItemId::Property { model, key }, ty))
                .collect(),
            Kind::Union(union) => union
                .variants
                .iter()
                .map(|Variant { id: label, ty, .. }| (ItemId::Variant { model, label }, ty))
                .collect(),
            _ => Vec::new(),
        };
        for (member, (id, ty)) in members.into_iter().enumerate() {
            if let Type::Named(TypeId(target)) = *ty {
                let was_boxed = pins.was_boxed(id);
                edges.push(Edge {
                    owner,
                    member,
                    target,
                    was_boxed,
                });
            }
        }
    }
    // A variant is more often matched than a field is, and a box is in the way of a pattern.
    edges.sort_by_key(|edge| {
        (
            edge.was_boxed.is_none(),
            matches!(types[edge.owner].kind, Kind::Object(_)),
        )
    });

    let mut holds = vec![Vec::new(); types.len()];
    for Edge {
        owner,
        member,
        target,
        was_boxed,
    } in edges
    {
        let closes_cycle = leads_to(&holds, target, owner);
        if was_boxed != Some(true) && !closes_cycle {
            holds[owner].push(target);
            continue;
        }
        let ty = match &mut types[owner].kind {
            Kind::Object(fields) => {
                let field = &mut fields[member];
                // An object cannot stand in the same element as itself.
                if closes_cycle && field.node.place == Place::Inline {
                    field.node.place = Place::Element;
                }
                &mut field.ty
            }
            Kind::Union(Union { variants, .. }) => &mut variants[member].ty,
            _ => continue,
        };
        *ty = Type::Boxed(Box::new(ty.clone()));
    }
}

fn leads_to(holds: &[Vec<usize>], from: usize, to: usize) -> bool {
    let (mut stack, mut seen) = (vec![from], HashSet::new());
    while let Some(at) = stack.pop() {
        if at == to {
            return true;
        }
        stack.extend(holds[at].iter().filter(|&&next| seen.insert(next)));
    }
    false
}

//! What follows from where types are used: their files and features, whether their lists can be
//! left out, and which fields need a box. Each keeps what the last generation promised.

use std::collections::{BTreeSet, HashSet};

use crate::listing::{self, Listing};
use crate::model::{Api, AreaId, Kind, Place, Presence, Type, TypeDef, TypeId, Union};

pub(super) fn apply(api: &mut Api, pins: &Listing) {
    place_in_areas(api, pins);
    let inputs = api
        .operations
        .iter()
        .flat_map(|operation| &operation.inputs);
    let sent = reachable(&api.types, inputs.map(|input| &input.ty));
    for (at, def) in api.types.iter_mut().enumerate() {
        settle_lists(def, sent.contains(&TypeId(at)), pins);
    }
    add_boxes(&mut api.types, pins);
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

fn place_in_areas(api: &mut Api, pins: &Listing) {
    let mut roots = vec![Vec::new(); api.areas.len()];
    api.operations
        .iter()
        .for_each(|operation| roots[operation.area.0].extend(operation.types()));
    api.webhooks
        .iter()
        .for_each(|webhook| roots[webhook.area.0].push(&webhook.body.ty));
    let mut users = vec![Vec::new(); api.types.len()];
    for (area, roots) in roots.into_iter().enumerate() {
        reachable(&api.types, roots.into_iter())
            .into_iter()
            .for_each(|id| users[id.0].push(AreaId(area)));
    }
    // An alias goes where its target is. Any other type that no area uses is always there.
    for (at, def) in api.types.iter().enumerate() {
        if let Kind::Alias(ty) = &def.kind
            && let Some(target) = ty.named_leaf()
        {
            users[at] = users[target.0].clone();
        }
    }
    // So is one that needed no feature before, whichever area uses it now.
    let was_always = |def: &TypeDef| {
        let listed = |kind| pins.pinned(kind, &def.id).is_some();
        listed(listing::Kind::Model) && !listed(listing::Kind::Gate)
    };
    let unused: Vec<_> = (0..api.types.len())
        .filter(|&at| users[at].is_empty() || was_always(&api.types[at]))
        .map(|at| Type::Named(TypeId(at)))
        .collect();
    let always = reachable(&api.types, unused.iter());

    for (at, areas) in users.into_iter().enumerate() {
        let features: Option<BTreeSet<_>> = areas
            .iter()
            .map(|&area| api.feature_of(area).map(str::to_owned))
            .collect();
        let is_always = always.contains(&TypeId(at));
        let def = &mut api.types[at];
        def.area = areas
            .first()
            .copied()
            .filter(|area| areas.len() == 1 && (!is_always || api.areas[area.0].feature.is_none()));
        def.features = features
            .filter(|_| !is_always)
            .unwrap_or_default()
            .into_iter()
            .collect();
    }
}

/// In a request, leaving a list alone and clearing it are different things.
fn settle_lists(def: &mut TypeDef, is_sent: bool, pins: &Listing) {
    let Kind::Object(fields) = &mut def.kind else {
        return;
    };
    for field in fields
        .iter_mut()
        .filter(|field| field.presence == Presence::Defaulted && field.argument.is_none())
    {
        let was = |presence| {
            pinned_signature(pins, &def.id, &field.key).is_some_and(|old| old.starts_with(presence))
        };
        if was("optional") || (is_sent && !was("defaulted")) {
            field.presence = Presence::Optional;
        } else {
            field.node.omits_empty = is_sent;
        }
    }
}

fn pinned_signature<'p>(pins: &'p Listing, owner: &str, member: &str) -> Option<&'p str> {
    let id = format!("{owner}.{member}");
    let item = pins
        .pinned(listing::Kind::Property, &id)
        .or_else(|| pins.pinned(listing::Kind::Variant, &id));
    item.map(|item| item.signature.as_str())
}

/// A member whose value is stored inside its owner.
struct Edge {
    owner: usize,
    member: usize,
    target: usize,
    /// Whether the last generation boxed it, if it had it.
    was_boxed: Option<bool>,
}

/// Breaks every circle of types that hold each other. A new member that closes a circle takes the
/// box, so that an old one keeps its type.
fn add_boxes(types: &mut [TypeDef], pins: &Listing) {
    let mut edges = Vec::new();
    for (owner, def) in types.iter().enumerate() {
        let members: Vec<_> = match &def.kind {
            Kind::Object(fields) => fields.iter().map(|field| (&field.key, &field.ty)).collect(),
            Kind::Union(union) => union
                .variants
                .iter()
                .map(|variant| (&variant.id, &variant.ty))
                .collect(),
            _ => Vec::new(),
        };
        for (member, (key, ty)) in members.into_iter().enumerate() {
            if let Type::Named(TypeId(target)) = *ty {
                let was_boxed = pinned_signature(pins, &def.id, key)
                    .map(|signature| signature.contains("Box<"));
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
        let closes_circle = leads_to(&holds, target, owner);
        if was_boxed != Some(true) && !closes_circle {
            holds[owner].push(target);
            continue;
        }
        let ty = match &mut types[owner].kind {
            Kind::Object(fields) => {
                let field = &mut fields[member];
                // An object cannot stand in the same element as itself.
                if closes_circle && field.node.place == Place::Inline {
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

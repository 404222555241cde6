//! Decides what depends on where a type is used: its file and features, whether its lists are
//! optional, how rule set 2 changes it in a request, and which fields need a box. The pins of the
//! last generation override each choice.

use std::collections::BTreeSet;

use super::boxes::add_boxes;
use super::context::Context;
use super::rules::{Rule, RuleSet};
use super::types::{RequestRule, RequestRules};
use crate::listing::{Need, Pins};
use crate::model::{
    Api, AreaId, Kind, Operation, Place, Presence, Type, TypeDef, TypeId, reachable,
};

pub(super) fn apply(api: &mut Api, cx: &Context<'_>, request_rules: &RequestRules<'_>) {
    place_in_areas(api, cx.pins);
    let inputs = api.operations.iter().flat_map(|it| &it.inputs);
    let in_inputs = reachable(&api.types, inputs.map(|input| &input.ty));
    let other_bodies = api.operations.iter().flat_map(|it| &it.other_bodies);
    let in_other_bodies = reachable(&api.types, other_bodies.map(|body| &body.media.ty));
    let is_sent = |id| in_inputs.contains(&id) || in_other_bodies.contains(&id);
    for (at, def) in api.types.iter_mut().enumerate() {
        // An alternative body must not change the fields of a type that exists without it.
        let prefers_option = in_inputs.contains(&TypeId(at)) || def.is_for_other_body;
        choose_list_presence(def, prefers_option, is_sent(TypeId(at)), cx.pins);
        if is_sent(TypeId(at)) {
            for rule in request_rules.get(&def.id).into_iter().flatten() {
                apply_request_rule(def, rule, cx);
            }
        }
    }
    add_boxes(&mut api.types, cx.pins);
}

fn apply_request_rule(def: &mut TypeDef, request_rule: &RequestRule<'_>, cx: &Context<'_>) {
    let RequestRule { rule, key, at } = *request_rule;
    let Kind::Object(fields) = &mut def.kind else {
        return;
    };
    let Some(field) = fields.iter_mut().find(|field| field.key == key) else {
        return;
    };
    let rules = cx.dialect.rules;
    if let Rule::UnsentReadOnly = rule {
        field.node.read_only = rules.applies(rule, at);
        return;
    }
    // A property that was an `Option` while only responses used its model stays one, unless the
    // rule set changes.
    let is_pinned = cx.pins.rule_set() == rules.number()
        && rules == RuleSet::Two
        && cx.pins.need(&def.id, key) == Some(Need::Optional);
    let can_be_null = field.presence == Presence::Optional
        && field.node.place != Place::Inline
        && !field.node.page_items;
    if can_be_null && !is_pinned && rules.applies(rule, at) {
        field.presence = Presence::Nullable;
    }
}

/// Gives each type its area and its features.
fn place_in_areas(api: &mut Api, pins: &Pins<'_>) {
    let areas_of = areas_of_types(api);
    let types = &api.types;
    // A type needs no feature if no area uses it, if it needed none in the last generation, or if
    // it is a component that only an alternative request body uses.
    let main_types = api.operations.iter().flat_map(Operation::main_types);
    let webhooks = api.webhooks.iter().map(|hook| &hook.body.ty);
    let mainly_used = reachable(types, main_types.chain(webhooks));
    let needs_no_feature = |&at: &usize| {
        let is_used = mainly_used.contains(&unaliased(types, at)) || types[at].is_for_other_body;
        areas_of[at].is_empty() || !is_used || pins.was_ungated(&types[at].id)
    };
    let ungated = (0..types.len()).filter(needs_no_feature);
    let ungated: Vec<_> = ungated.map(|at| Type::Named(TypeId(at))).collect();
    let ungated = reachable(types, ungated.iter());

    let feature = |area: &AreaId| api.areas[area.0].feature.clone();
    for (at, (def, areas)) in api.types.iter_mut().zip(areas_of).enumerate() {
        let is_ungated = ungated.contains(&TypeId(at));
        def.area = match areas[..] {
            [only] if !is_ungated || feature(&only).is_none() => Some(only),
            _ => None,
        };
        let features: Option<BTreeSet<_>> = areas.iter().map(feature).collect();
        def.features = Vec::from_iter(features.filter(|_| !is_ungated).unwrap_or_default());
    }
}

/// The areas that use each type. An alias is in the same areas as its target.
fn areas_of_types(api: &Api) -> Vec<Vec<AreaId>> {
    let mut roots = vec![Vec::new(); api.areas.len()];
    for operation in &api.operations {
        roots[operation.area.0].extend(operation.types());
    }
    for webhook in &api.webhooks {
        roots[webhook.area.0].push(&webhook.body.ty);
    }
    let mut areas_of = vec![Vec::new(); api.types.len()];
    for (area, roots) in roots.into_iter().enumerate() {
        for id in reachable(&api.types, roots.into_iter()) {
            areas_of[id.0].push(AreaId(area));
        }
    }
    let areas = |at| areas_of[unaliased(&api.types, at).0].clone();
    (0..api.types.len()).map(areas).collect()
}

/// The named type that an alias is made of, or else the type itself.
fn unaliased(types: &[TypeDef], at: usize) -> TypeId {
    match &types[at].kind {
        Kind::Alias(ty) => ty.named_leaf().unwrap_or(TypeId(at)),
        _ => TypeId(at),
    }
}

/// Makes a request's lists `Option`s, since omitting a list differs from sending an empty one.
fn choose_list_presence(def: &mut TypeDef, prefers_option: bool, is_sent: bool, pins: &Pins<'_>) {
    let Kind::Object(fields) = &mut def.kind else {
        return;
    };
    for field in fields
        .iter_mut()
        .filter(|field| field.presence == Presence::Defaulted && field.argument.is_none())
    {
        let was = pins.need(&def.id, &field.key);
        if matches!(was, Some(Need::Optional | Need::Nullable))
            || (prefers_option && was != Some(Need::Defaulted))
        {
            field.presence = Presence::Optional;
        } else {
            field.node.omits_empty = is_sent;
        }
    }
}

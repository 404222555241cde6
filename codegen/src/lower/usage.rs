//! Decides what depends on where a type is used: its file and features, whether its lists are
//! optional, how rule set 2 changes it in a request, and which fields need a box. The pins of the
//! last generation override each choice.

use std::collections::{BTreeSet, HashMap};

use super::boxes::add_boxes;
use super::context::Context;
use super::rules::{Rule, RuleSet};
use super::types::RequestRule;
use crate::listing::{Need, Pins};
use crate::model::{
    Area, AreaId, Kind, Operation, Place, Presence, Type, TypeDef, TypeId, Webhook, reachable,
};

/// Everything that uses types.
pub(super) struct Users<'a> {
    pub areas: &'a [Area],
    pub operations: &'a [Operation],
    pub webhooks: &'a [Webhook],
}

pub(super) fn apply(
    mut types: Vec<TypeDef>,
    users: &Users<'_>,
    cx: &Context<'_>,
    request_rules: &[RequestRule<'_>],
) -> Vec<TypeDef> {
    let pins = cx.pins;
    place_in_areas(&mut types, users, pins);
    let inputs = users
        .operations
        .iter()
        .flat_map(|operation| &operation.inputs);
    let sent = reachable(&types, inputs.map(|input| &input.ty));
    let other_bodies = users
        .operations
        .iter()
        .flat_map(|operation| &operation.other_bodies);
    let sent_otherwise = reachable(&types, other_bodies.map(|body| &body.media.ty));
    for (at, def) in types.iter_mut().enumerate() {
        let is_sent = sent.contains(&TypeId(at));
        // An alternative body must not change the fields of a type that exists without it.
        let prefers_option = is_sent || def.is_for_other_body;
        let is_sent = is_sent || sent_otherwise.contains(&TypeId(at));
        choose_list_presence(def, prefers_option, is_sent, pins);
    }
    let is_sent = |at| sent.contains(&TypeId(at)) || sent_otherwise.contains(&TypeId(at));
    let sent_types = types.iter().enumerate().filter(|(at, _)| is_sent(*at));
    let sent_types: HashMap<_, _> = sent_types.map(|(at, def)| (def.id.clone(), at)).collect();
    for rule in request_rules {
        if let Some(&at) = sent_types.get(&rule.model) {
            apply_request_rule(&mut types[at], rule, cx);
        }
    }
    add_boxes(&mut types, pins);
    types
}

fn apply_request_rule(def: &mut TypeDef, request_rule: &RequestRule<'_>, cx: &Context<'_>) {
    let RequestRule { rule, key, at, .. } = *request_rule;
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
    // An alias is in the same areas as its target.
    for (at, def) in types.iter().enumerate() {
        if let Kind::Alias(ty) = &def.kind
            && let Some(target) = ty.named_leaf()
        {
            areas_of[at] = areas_of[target.0].clone();
        }
    }
    // A type needs no feature if no area uses it, if it needed none in the last generation, or if
    // it is a component that only an alternative request body uses.
    let main_types = users.operations.iter().flat_map(Operation::main_types);
    let mainly_used = reachable(
        types,
        main_types.chain(users.webhooks.iter().map(|hook| &hook.body.ty)),
    );
    let is_unused = |at: usize| {
        let target = match &types[at].kind {
            Kind::Alias(ty) => ty.named_leaf().unwrap_or(TypeId(at)),
            _ => TypeId(at),
        };
        areas_of[at].is_empty() || !(mainly_used.contains(&target) || types[at].is_for_other_body)
    };
    let unused: Vec<_> = (0..types.len())
        .filter(|&at| is_unused(at) || pins.was_ungated(&types[at].id))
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

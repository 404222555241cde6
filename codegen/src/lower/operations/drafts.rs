//! Lowers all operations and webhooks, and completes them once their types are built.

use super::bodies::{self, Body, Offer};
use super::operation::{self, Draft};
use super::other_bodies;
use super::outline::Outline;
use super::paging::paging;
use crate::load::Node;
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::examples;
use crate::lower::media_types::Direction;
use crate::lower::outcomes;
use crate::lower::schema::Owners;
use crate::lower::servers::Servers;
use crate::lower::types::Arena;
use crate::model::{AreaId, Carrier, Location, Operation, OtherBody, TypeDef, Webhook};

/// Operations and webhooks that still lack their paging and their examples.
pub(in crate::lower) struct Drafts<'d> {
    operations: Vec<Draft<'d>>,
    webhooks: Vec<(AreaId, Body<'d>)>,
    /// For each operation, the other media types of its request that have schemas of their own.
    other_offers: Vec<Vec<Offer<'d>>>,
}

/// Lowers what is in the outline, and declares the types that it uses.
pub(in crate::lower) fn draft<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    outline: &Outline<'d>,
    servers: &Servers<'d>,
    access: &Access<'d>,
) -> Drafts<'d> {
    let operations = outline.operations.iter();
    let mut operations: Vec<_> = operations
        .map(|each| operation::draft(cx, arena, each, servers, access))
        .collect();
    let webhooks = outline.webhooks.iter().filter_map(|(hook, area)| {
        let body = hook.operation.get("requestBody").and_then(Node::resolved)?;
        // The client reads a webhook's request, as it reads an operation's response.
        Some((*area, bodies::body(cx, arena, body, Direction::Response)?))
    });
    let other_offers = operations
        .iter_mut()
        .map(|draft| match draft.request_offers.take() {
            Some((chosen, others)) => other_bodies::distinct(&chosen, others),
            None => Vec::new(),
        });
    Drafts {
        other_offers: other_offers.collect(),
        operations,
        webhooks: webhooks.collect(),
    }
}

impl<'d> Drafts<'d> {
    /// The alternative request bodies, which give their names to the schemas written inside them.
    pub(in crate::lower) fn other_body_owners(&self, cx: &Context<'d>) -> Owners {
        let offers = self.other_offers.iter().flatten();
        offers.map(|offer| other_bodies::owner(cx, offer)).collect()
    }

    /// Lowers the alternative request bodies, and declares the types that they use.
    pub(in crate::lower) fn add_other_bodies(&mut self, cx: &Context<'d>, arena: &mut Arena<'d>) {
        for (draft, offers) in self.operations.iter_mut().zip(&self.other_offers) {
            let body = |offer| OtherBody {
                name: String::new(),
                media: bodies::media(cx, arena, offer, Direction::Request),
            };
            draft.operation.other_bodies = offers.iter().map(body).collect();
        }
    }

    /// Adds outcomes, paging and examples. The only change to `types` is that the lists of pages
    /// are marked.
    pub(in crate::lower) fn finish(
        self,
        cx: &Context<'d>,
        types: &mut [TypeDef],
    ) -> (Vec<Operation>, Vec<Webhook>) {
        let described: Vec<_> = self.operations.iter().map(|it| &it.described).collect();
        let rules = outcomes::rules(cx, &described);
        let mut operations: Vec<_> = (self.operations.into_iter().zip(rules))
            .map(|(draft, outcome)| Operation {
                outcome,
                ..finish(cx, draft, types)
            })
            .collect();
        other_bodies::name_all(&mut operations, cx.pins);
        let webhooks = self.webhooks.into_iter().map(|(area, body)| {
            let mut media = body.media;
            media.examples = examples::collect(cx, &media, &body.examples, &[], types);
            Webhook { area, body: media }
        });
        (operations, webhooks.collect())
    }
}

fn finish<'d>(cx: &Context<'d>, draft: Draft<'d>, types: &mut [TypeDef]) -> Operation {
    let mut operation = draft.operation;
    operation.paging = draft
        .pagination
        .and_then(|(extension, envelopes)| paging(extension, &envelopes, &operation, types));
    for input in &mut operation.inputs {
        if let Carrier::Body(media) = &mut input.carrier {
            media.examples = examples::collect(cx, media, &draft.request_examples, &[], types);
        }
    }
    let parameters = selecting_parameters(&operation);
    for (reply, sources) in operation.replies.iter_mut().zip(&draft.reply_examples) {
        if let Some(media) = &mut reply.media {
            media.examples = examples::collect(cx, media, sources, &parameters, types);
        }
    }
    operation
}

/// The names of the parameters whose values can select an example of the response.
fn selecting_parameters(operation: &Operation) -> Vec<String> {
    let parameters = operation
        .inputs
        .iter()
        .filter_map(|input| match &input.carrier {
            Carrier::Param(param) if matches!(param.location, Location::Path | Location::Query) => {
                Some(param.name.clone())
            }
            _ => None,
        });
    parameters.collect()
}

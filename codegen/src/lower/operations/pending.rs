//! Lowers all operations and webhooks, and completes them once their types are built.

use super::bodies::{self, Body};
use super::operation::{self, PendingOperation};
use super::other_bodies;
use super::outline::Outline;
use super::paging::paging;
use crate::load::Node;
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::examples;
use crate::lower::media_types::Direction;
use crate::lower::outcomes::{self, Bodies};
use crate::lower::schema::Owners;
use crate::lower::servers::Servers;
use crate::lower::types::Arena;
use crate::model::{AreaId, Carrier, Input, Location, Operation, OtherBody, TypeDef, Webhook};

/// Operations and webhooks that still lack their outcomes, their paging and their examples.
pub(in crate::lower) struct Pending<'d> {
    operations: Vec<PendingOperation<'d>>,
    /// The schemas of each operation's responses.
    bodies: Vec<Bodies<'d>>,
    webhooks: Vec<(AreaId, Body<'d>)>,
}

impl<'d> Pending<'d> {
    /// Lowers what is in the outline, and declares the types that it uses.
    pub(in crate::lower) fn new(
        cx: &Context<'d>,
        arena: &mut Arena<'d>,
        outline: &Outline<'d>,
        servers: &Servers<'d>,
        access: &Access<'d>,
    ) -> Self {
        let lowered = outline.operations.iter().map(|each| {
            let area = outline.areas.of(each.route.operation);
            operation::lower(cx, arena, each, area, servers, access)
        });
        let (operations, bodies) = lowered.unzip();
        let webhooks = outline.webhooks.iter().filter_map(|hook| {
            let request = hook.operation.get("requestBody").and_then(Node::resolved)?;
            // The client reads a webhook's request, as it reads an operation's response.
            let body = bodies::body(cx, arena, request, Direction::Response, None)?;
            Some((outline.areas.of(hook.operation), body))
        });
        Self {
            operations,
            bodies,
            webhooks: webhooks.collect(),
        }
    }

    /// The alternative request bodies, which give their names to the schemas written inside them.
    pub(in crate::lower) fn other_body_owners(&self, cx: &Context<'d>) -> Owners {
        let offers = self.operations.iter().flat_map(|each| &each.other_offers);
        offers.map(|offer| other_bodies::owner(cx, offer)).collect()
    }

    /// Lowers the alternative request bodies, and declares the types that they use.
    pub(in crate::lower) fn add_other_bodies(&mut self, cx: &Context<'d>, arena: &mut Arena<'d>) {
        for each in &mut self.operations {
            let body = |offer| OtherBody {
                name: String::new(),
                media: bodies::media(cx, arena, offer, Direction::Request),
            };
            each.operation.other_bodies = each.other_offers.iter().map(body).collect();
        }
    }

    /// Adds outcomes, paging and examples. The only change to `types` is that the lists of pages
    /// are marked.
    pub(in crate::lower) fn finish(
        self,
        cx: &Context<'d>,
        types: &mut [TypeDef],
    ) -> (Vec<Operation>, Vec<Webhook>) {
        let rules = outcomes::rules(cx, self.bodies);
        let mut operations = Vec::new();
        for (mut pending, outcome) in self.operations.into_iter().zip(rules) {
            pending.operation.outcome = outcome;
            operations.push(finish(cx, pending, types));
        }
        other_bodies::name_all(&mut operations, cx.pins);
        let webhooks = self.webhooks.into_iter().map(|(area, body)| {
            let mut media = body.media;
            media.examples = examples::collect(cx, &media, &body.examples, &[], types);
            Webhook { area, body: media }
        });
        (operations, webhooks.collect())
    }
}

fn finish<'d>(cx: &Context<'d>, pending: PendingOperation<'d>, types: &mut [TypeDef]) -> Operation {
    let mut operation = pending.operation;
    if let Some((extension, envelopes)) = pending.pagination {
        operation.paging = paging(extension, &envelopes, &operation, types);
    }
    for input in &mut operation.inputs {
        if let Carrier::Body(media) = &mut input.carrier {
            media.examples = examples::collect(cx, media, &pending.request_examples, &[], types);
        }
    }
    // The values of these can select an example of the response.
    let parameters: Vec<_> = (operation.inputs.iter().filter_map(Input::param))
        .filter(|param| matches!(param.location, Location::Path | Location::Query))
        .map(|param| param.name.as_str())
        .collect();
    for (reply, sources) in operation.replies.iter_mut().zip(&pending.reply_examples) {
        if let Some(media) = &mut reply.media {
            media.examples = examples::collect(cx, media, sources, &parameters, types);
        }
    }
    operation
}

//! Lowers all operations and webhooks, and completes them once their types are built.

use super::bodies::{self, Body};
use super::operation::{self, Draft};
use super::outline::Outline;
use super::paging::paging;
use crate::load::Node;
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::examples;
use crate::lower::media_types::Direction;
use crate::lower::servers::Servers;
use crate::lower::types::Arena;
use crate::model::{AreaId, Carrier, Location, Operation, TypeDef, Webhook};

/// Operations and webhooks that still lack their paging and their examples.
pub(in crate::lower) struct Drafts<'d> {
    operations: Vec<Draft<'d>>,
    webhooks: Vec<(AreaId, Body<'d>)>,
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
    let operations = operations
        .map(|each| operation::draft(cx, arena, each, servers, access))
        .collect();
    let webhooks = outline.webhooks.iter().filter_map(|(hook, area)| {
        let body = hook.operation.get("requestBody").and_then(Node::resolved)?;
        // The client reads a webhook's request, as it reads an operation's response.
        Some((*area, bodies::body(cx, arena, body, Direction::Response)?))
    });
    Drafts {
        operations,
        webhooks: webhooks.collect(),
    }
}

impl Drafts<'_> {
    /// Adds paging and examples. The only change to `types` is that the lists of pages are marked.
    pub(in crate::lower) fn finish(self, types: &mut [TypeDef]) -> (Vec<Operation>, Vec<Webhook>) {
        let operations = self
            .operations
            .into_iter()
            .map(|draft| finish(draft, types))
            .collect();
        let webhooks = self.webhooks.into_iter().map(
            |(
                area,
                Body {
                    mut media,
                    examples,
                },
            )| {
                media.examples = examples::collect(&media, &examples, &[], types);
                Webhook { area, body: media }
            },
        );
        (operations, webhooks.collect())
    }
}

fn finish(draft: Draft<'_>, types: &mut [TypeDef]) -> Operation {
    let mut operation = draft.operation;
    operation.paging = draft
        .pagination
        .and_then(|extension| paging(extension, &operation, types));
    for input in &mut operation.inputs {
        if let Carrier::Body(media) = &mut input.carrier {
            media.examples = examples::collect(media, &draft.request_examples, &[], types);
        }
    }
    let parameters = selecting_parameters(&operation);
    for (reply, sources) in operation.replies.iter_mut().zip(&draft.reply_examples) {
        if let Some(media) = &mut reply.media {
            media.examples = examples::collect(media, sources, &parameters, types);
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

//! One operation: its inputs, its responses and what the document says about it.

use super::bodies::{self, Offer};
use super::envelopes::Envelopes;
use super::other_bodies;
use super::outline::{Endpoint, REQUEST_METHODS};
use super::parameters::{Parameters, parameters};
use super::responses::responses;

use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::examples::ExampleSource;
use crate::lower::media_types::Direction;
use crate::lower::names::{self, Wanted};
use crate::lower::outcomes::Bodies;
use crate::lower::read::{description, one_of};
use crate::lower::servers::Servers;
use crate::lower::types::Arena;
use crate::model::{AreaId, Carrier, Evidence, Input, Operation};

/// The HTTP methods that only read.
const SAFE_METHODS: [&str; 5] = ["GET", "HEAD", "OPTIONS", "TRACE", "QUERY"];

/// An operation, and the parts of it that cannot be read until its types are built.
pub(super) struct PendingOperation<'d> {
    pub operation: Operation,
    /// Its `x-pagination`, and the envelopes around its page.
    pub pagination: Option<(Node<'d>, Envelopes<'d>)>,

    pub request_examples: Vec<ExampleSource<'d>>,
    /// The other media types of its request that have schemas of their own.
    pub other_offers: Vec<Offer<'d>>,
    /// For each of its replies.
    pub reply_examples: Vec<Vec<ExampleSource<'d>>>,
}

/// Lowers an operation, and declares the types that it uses. It also gives the schemas of its responses.
pub(super) fn lower<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    endpoint: &Endpoint<'d>,
    area: AreaId,
    servers: &Servers<'d>,
    access: &Access<'d>,
) -> (PendingOperation<'d>, Bodies<'d>) {
    let route = &endpoint.route;
    let node = route.operation;
    let Parameters {
        template,
        mut inputs,
        constants,
    } = parameters(cx, arena, route, access);
    let (mut request_examples, mut other_offers) = (Vec::new(), Vec::new());
    if let Some(request) = node.get("requestBody").and_then(Node::resolved)
        && let Some(body) = bodies::body(cx, arena, request, Direction::Request, None)
    {
        request_examples = body.examples;
        other_offers = other_bodies::distinct(&body.chosen, body.others);
        inputs.push(Input {
            id: "body".to_owned(),
            name: "body".to_owned(),
            docs: description(request),
            ty: body.media.ty.clone(),
            required: request.flag("required"),
            carrier: Carrier::Body(Box::new(body.media)),
        });
    }
    let responses = responses(cx, arena, route);

    let own_servers = node.get("servers").or(route.item.get("servers"));
    let own_server = own_servers.and_then(|list| servers.own_server(list, cx.dialect.rules));
    let (server, prefix) = own_server.map(|own| (own.origin, own.path)).unzip();
    let text = |key| node.text_at(key).or(route.item.text_at(key));

    let security = node.get("security").map(|list| access.requirement(list));
    let operation = Operation {
        id: route.id.clone(),
        name: endpoint.name.clone(),
        marker: endpoint.marker.clone(),
        area,
        method: route.method.clone(),
        at_origin: prefix.is_some() || access.is_token_path(&template.text),
        path: prefix.unwrap_or_default() + &template.text,
        server: server.flatten(),
        constants,
        is_read: is_read(node, &route.method),
        summary: text("summary").unwrap_or_default().to_owned(),
        description: text("description").unwrap_or_default().to_owned(),
        deprecated: node.flag("deprecated"),
        destructive: node.flag("x-destructive"),
        evidence: node.get("x-evidence").and_then(evidence),
        security: security.filter(|own| *own != access.security),
        inputs: name_and_order(&route.id, inputs, cx.pins),
        other_bodies: Vec::new(),
        output: responses.output,
        replies: responses.replies,
        headers: responses.headers,
        failures: responses.failures,
        paging: None,
        outcome: None,
        error_bodies: Vec::new(),
    };
    // After a broken reference, errors about the names in `x-pagination` would only mislead.
    let pagination = node.get("x-pagination");
    let pagination =
        pagination.filter(|_| !route.has_broken_parameter() && !route.has_broken_body());
    let page = responses.bodies.results.first();
    let envelopes = page.map(|page| Envelopes::of(cx, page, pagination));
    let pending = PendingOperation {
        operation,
        pagination: pagination.zip(Some(envelopes.unwrap_or_default())),
        request_examples,
        other_offers,
        reply_examples: responses.examples,
    };
    (pending, responses.bodies)
}

/// An `x-idempotent` that is no boolean gets a warning. If it says "no" in other words, the operation
/// must still not be retried.
fn is_read(operation: Node<'_>, method: &str) -> bool {
    let stated = operation.text_at("x-idempotent").unwrap_or_default();
    match stated.to_ascii_lowercase().as_str() {
        "true" => true,
        "false" | "no" | "n" | "off" | "0" => false,
        _ => SAFE_METHODS.contains(&method),
    }
}

/// Makes the names of the inputs distinct, and puts the arguments before the setters.
fn name_and_order(operation: &str, mut inputs: Vec<Input>, pins: &Pins<'_>) -> Vec<Input> {
    let mut ranked: Vec<_> = inputs.iter_mut().collect();
    // The body has the first claim on its name.
    ranked.sort_by_key(|input| input.param().is_some());
    let wanted = ranked.into_iter().map(|each| {
        let input = &each.id;
        Wanted::derived(ItemId::Parameter { operation, input }, &mut each.name)
    });
    names::assign(wanted, REQUEST_METHODS, pins);
    let position = pins.argument_order(operation);
    inputs.sort_by_key(|input| (!input.required, position(&input.name)));
    inputs
}

fn evidence(node: Node<'_>) -> Option<Evidence> {
    let known = Evidence::ALL.map(|evidence| (evidence.keyword(), evidence));
    let help = "use sample, table, integration or vendor-openapi";
    one_of(node, &known, "a kind of evidence", help)
}

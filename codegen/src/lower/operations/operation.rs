//! One operation: its inputs, its responses and what the document says about it.

use super::bodies::{self, Offer};
use super::envelopes::Envelopes;
use super::outline::Endpoint;
use super::parameters::{Parameters, parameters};
use super::responses::responses;
use crate::diagnostic::suggest;
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::examples::ExampleSource;
use crate::lower::media_types::Direction;
use crate::lower::names::{self, Wanted};
use crate::lower::outcomes::Described;
use crate::lower::servers::Servers;
use crate::lower::types::Arena;
use crate::model::{Carrier, Evidence, Input, Operation};

/// A request's own methods.
pub(super) const REQUEST_METHODS: &[&str] = &[
    "body_value",
    "call",
    "clone",
    "header",
    "into",
    "items",
    "new",
    "pages",
    "send",
    "send_raw",
    "send_with_headers",
    "try_into",
    "with",
    "with_body",
    "with_list",
];

/// The HTTP methods that only read.
const SAFE_METHODS: [&str; 5] = ["GET", "HEAD", "OPTIONS", "TRACE", "QUERY"];

/// An operation, and the parts of it that cannot be read until its types are built.
pub(super) struct Draft<'d> {
    pub operation: Operation,
    /// Its `x-pagination`, and the envelopes around its page.
    pub pagination: Option<(Node<'d>, Envelopes<'d>)>,
    pub described: Described<'d>,
    pub request_examples: Vec<ExampleSource<'d>>,
    /// The media type that its body is sent in, and the others that the API accepts.
    pub request_offers: Option<(Offer<'d>, Vec<Offer<'d>>)>,
    /// For each of its replies.
    pub reply_examples: Vec<Vec<ExampleSource<'d>>>,
}

pub(super) fn draft<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    endpoint: &Endpoint<'d>,
    servers: &Servers<'d>,
    access: &Access<'d>,
) -> Draft<'d> {
    let route = &endpoint.route;
    let (node, id) = (route.operation, route.id());
    let Parameters {
        template,
        mut inputs,
        constants,
    } = parameters(cx, arena, route, access);
    let (mut request_examples, mut request_offers) = (Vec::new(), None);
    if let Some(request) = node.get("requestBody").and_then(Node::resolved)
        && let Some(body) = bodies::body(cx, arena, request, Direction::Request)
    {
        (request_examples, request_offers) = (body.examples, Some(body.offers));
        inputs.push(Input {
            id: "body".to_owned(),
            name: "body".to_owned(),
            docs: request
                .text_at("description")
                .unwrap_or_default()
                .to_owned(),
            ty: body.media.ty.clone(),
            required: request.flag("required"),
            carrier: Carrier::Body(Box::new(body.media)),
        });
    }
    let responses = responses(cx, arena, route);

    let own_servers = node.get("servers").or(route.item.get("servers"));
    let own_server = own_servers.and_then(|list| servers.own_server(list, cx.dialect.rules));
    let (server, prefix) = own_server.map(|own| (own.origin, own.path)).unzip();
    let text = |key| {
        node.text_at(key)
            .or(route.item.text_at(key))
            .unwrap_or_default()
            .to_owned()
    };
    let is_read = node.get("x-idempotent").and_then(Node::as_bool);
    let security = node.get("security").map(|list| access.requirement(list));
    let operation = Operation {
        name: endpoint.name.clone(),
        marker: endpoint.marker.clone(),
        area: endpoint.area,
        method: route.method.clone(),
        at_origin: prefix.is_some() || access.is_token_path(&template.text),
        path: prefix.unwrap_or_default() + &template.text,
        server: server.flatten(),
        constants,
        is_read: is_read.unwrap_or(SAFE_METHODS.contains(&route.method.as_str())),
        summary: text("summary"),
        description: text("description"),
        deprecated: node.flag("deprecated"),
        destructive: node.flag("x-destructive"),
        evidence: node.get("x-evidence").and_then(evidence),
        security: security.filter(|own| *own != access.security),
        inputs: name_and_order(&id, inputs, cx.pins),
        other_bodies: Vec::new(),
        output: responses.output,
        replies: responses.replies,
        headers: responses.headers,
        failures: responses.failures,
        paging: None,
        outcome: None,
        error_bodies: Vec::new(),
        id,
    };
    // After a broken reference, errors about the names in `x-pagination` would only mislead.
    let pagination = node.get("x-pagination");
    let pagination =
        pagination.filter(|_| !route.has_broken_parameter() && !route.has_broken_body());
    let page = responses
        .described
        .results
        .first()
        .filter(|_| pagination.is_some());
    let envelopes = page.map(|page| Envelopes::of(cx, page, pagination));
    Draft {
        operation,
        pagination: pagination.zip(Some(envelopes.unwrap_or_default())),
        described: responses.described,
        request_examples,
        request_offers,
        reply_examples: responses.examples,
    }
}

/// Makes the names of the inputs distinct, and puts the arguments before the setters.
fn name_and_order(operation: &str, mut inputs: Vec<Input>, pins: &Pins<'_>) -> Vec<Input> {
    let wanted = inputs.iter().map(|input| {
        let id = ItemId::Parameter {
            operation,
            input: &input.id,
        };
        // The body has the first claim on its name.
        let rank = matches!(input.carrier, Carrier::Param(_));
        (rank, Wanted::derived(id, input.name.clone()))
    });
    let names = names::assign_ranked(wanted, REQUEST_METHODS, pins);
    for (input, name) in inputs.iter_mut().zip(names) {
        input.name = name;
    }
    let position = pins.argument_order(operation);
    inputs.sort_by_key(|input| (!input.required, position(&input.name)));
    inputs
}

fn evidence(node: Node<'_>) -> Option<Evidence> {
    let text = node.text().unwrap_or_default();
    let evidence = Evidence::ALL
        .into_iter()
        .find(|evidence| evidence.keyword() == text);
    if evidence.is_none() {
        let help = suggest(
            text,
            Evidence::ALL.map(Evidence::keyword),
            "use sample, table, integration or vendor-openapi",
        );
        node.warn(format!("`{text}` is not a kind of evidence"), help);
    }
    evidence
}

//! The responses of an operation: its result, the headers that come with it, and its errors.

use std::collections::HashSet;

use super::bodies;
use super::routes::Route;
use crate::listing::ItemId;
use crate::load::Node;
use crate::lower::context::Context;
use crate::lower::examples::ExampleSource;
use crate::lower::media_types::Direction;
use crate::lower::names::{self, Wanted};
use crate::lower::outcomes::Bodies;
use crate::lower::property_paths::item;
use crate::lower::read::{description, key_of, resolved_entries};
use crate::lower::rules::{Rule, RuleSet};
use crate::lower::schema::{Class, Schema, classify};
use crate::lower::types::{Arena, type_of};
use crate::model::{Failure, Format, Header, Kind, Node as WireNode, Reply, Type, Variant};

/// A response's own methods.
const RESPONSE_METHODS: &[&str] = &[
    "header",
    "headers",
    "into",
    "into_value",
    "list_header",
    "new",
    "parse_header",
    "status",
    "time_header",
    "value",
];

pub(super) struct Responses<'d> {
    pub output: Type,
    pub replies: Vec<Reply>,
    /// For each of the replies.
    pub examples: Vec<Vec<ExampleSource<'d>>>,
    pub headers: Vec<Header>,
    pub failures: Vec<Failure>,
    pub bodies: Bodies<'d>,
}

/// An entry of `responses`.
#[derive(Clone, Copy)]
struct Declared<'d> {
    /// Such as `200`, `2XX` or `default`.
    status: &'d str,
    node: Node<'d>,
}

pub(super) fn responses<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    route: &Route<'d>,
) -> Responses<'d> {
    let (successes, failures) = successes_and_failures(route.operation, cx.dialect.rules);
    let mut bodies = Bodies {
        extension: route.operation.get("x-outcome"),
        ..Bodies::default()
    };
    let (mut replies, mut examples) = (Vec::new(), Vec::new());
    for success in &successes {
        let status = success.status.parse().ok();
        let status = status.filter(|status| (200..400).contains(status));
        let pagination = route.operation.get("x-pagination");
        let body = match matches!(status, Some(204 | 205 | 304)) || route.method == "HEAD" {
            true => None,
            false => bodies::body(cx, arena, success.node, Direction::Response, pagination),
        };
        bodies
            .results
            .extend(body.iter().flat_map(|body| body.objects(cx)));
        let (media, sources) = body.map(|body| (body.media, body.examples)).unzip();
        replies.push(Reply { status, media });
        examples.push(sources.unwrap_or_default());
    }
    if replies.is_empty() {
        replies.push(Reply {
            status: Some(200),
            media: None,
        });
    }
    Responses {
        output: output(cx, arena, route, &replies, &successes),
        headers: headers(cx, arena, &route.id, &successes),
        failures: failures
            .into_iter()
            .map(|each| failure(cx, arena, each, &mut bodies.errors))
            .collect(),
        replies,
        examples,
        bodies,
    }
}

/// `default` is a success only where no other response is, apart from "not modified".
fn successes_and_failures(
    operation: Node<'_>,
    rules: RuleSet,
) -> (Vec<Declared<'_>>, Vec<Declared<'_>>) {
    let entries = operation
        .get("responses")
        .into_iter()
        .flat_map(resolved_entries);
    let all: Vec<_> = entries
        .filter(|(status, _)| !status.starts_with("x-"))
        .filter_map(|(status, node)| {
            Some(Declared {
                status,
                node: node.resolved()?,
            })
        })
        .collect();
    let is_success = |each: &Declared<'_>| {
        let is_redirect = matches!(each.status.parse(), Ok(300..400_u16));
        let at = key_of(each.node);
        each.status.starts_with('2') || (is_redirect && rules.applies(Rule::RedirectAsResult, at))
    };
    let has_success = all
        .iter()
        .any(|each| is_success(each) && each.status != "304");
    all.into_iter()
        .partition(|each| is_success(each) || (!has_success && each.status == "default"))
}

/// One type if the responses agree, an `Option` of it if some have no body, and otherwise an enum.
fn output<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    route: &Route<'d>,
    replies: &[Reply],
    successes: &[Declared<'d>],
) -> Type {
    let types: Vec<_> = replies
        .iter()
        .filter_map(|reply| Some(&reply.media.as_ref()?.ty))
        .collect();
    let Some(&first) = types.first() else {
        return Type::Unit;
    };
    if types.iter().all(|ty| *ty == first) {
        return match types.len() < replies.len() && !matches!(first, Type::Option(_)) {
            true => first.clone().optional(),
            false => first.clone(),
        };
    }
    let origin = cx.origin(route.operation).below(" result", "Output");
    let variant = |(reply, success): (&Reply, &Declared<'d>)| Variant {
        id: success.status.to_owned(),
        name: status_name(reply.status),
        docs: description(success.node),
        ty: reply.media.as_ref().map_or(Type::Unit, |it| it.ty.clone()),
        node: WireNode::default(),
    };
    let mut variants: Vec<_> = replies.iter().zip(successes).map(variant).collect();
    let wanted = variants.iter_mut().map(|variant| {
        let (model, label) = (&origin.id, &variant.id);
        Wanted::derived(ItemId::Variant { model, label }, &mut variant.name)
    });
    names::assign(wanted, &[], cx.pins);
    let docs = format!("The successful responses of `{}`, by status.", route.id);
    Type::Named(arena.add(origin, docs, Kind::Responses(variants)))
}

fn status_name(status: Option<u16>) -> String {
    match status {
        Some(200) => "Ok".to_owned(),
        Some(201) => "Created".to_owned(),
        Some(202) => "Accepted".to_owned(),
        Some(204) => "NoContent".to_owned(),
        Some(302) => "Found".to_owned(),
        Some(303) => "SeeOther".to_owned(),
        Some(304) => "NotModified".to_owned(),
        Some(status) => format!("Status{status}"),
        None => "Other".to_owned(),
    }
}

fn headers<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    operation: &str,
    successes: &[Declared<'d>],
) -> Vec<Header> {
    let mut seen = HashSet::from(["content-type".to_owned()]);
    let mut headers: Vec<_> = successes
        .iter()
        .flat_map(|success| success.node.entries_at("headers"))
        .filter_map(|(name, node)| Some((name, node.resolved()?)))
        .filter(|(name, _)| seen.insert(name.to_ascii_lowercase()))
        .map(|(name, node)| header(cx, arena, name, node))
        .collect();
    let wanted = headers.iter_mut().map(|header| {
        let name = &header.wire_name;
        Wanted::derived(ItemId::Header { operation, name }, &mut header.name)
    });
    names::assign(wanted, RESPONSE_METHODS, cx.pins);
    headers
}

fn header<'d>(cx: &Context<'d>, arena: &mut Arena<'d>, name: &str, node: Node<'d>) -> Header {
    let schema = cx.schema(&[node.get("schema").unwrap_or(node)]);
    Header {
        wire_name: name.to_owned(),
        name: names::header(name),
        docs: node
            .text_at("description")
            .map_or_else(|| schema.docs(), str::to_owned),
        ty: match is_header_type(cx, &schema) {
            true => type_of(cx, arena, &schema),
            false => Type::String,
        },
    }
}

/// Whether a header can be read as this schema: a scalar in its standard spelling, or an inline
/// list of them.
fn is_header_type<'d>(cx: &Context<'d>, schema: &Schema<'d>) -> bool {
    let is_scalar = |class| match class {
        Class::Plain(ty) => !matches!(ty, Type::Untyped | Type::File),
        class => class.is_single(),
    };
    match classify(schema) {
        _ if item(cx, schema).get("x-written-as").is_some() => false,
        Class::List if cx.component_name(schema).is_none() => schema
            .get("items")
            .is_some_and(|items| is_scalar(classify(&cx.schema(&[items])))),
        class => is_scalar(class),
    }
}

/// An error response. The schema of its body is added to `schemas`.
fn failure<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    failure: Declared<'d>,
    schemas: &mut Vec<Schema<'d>>,
) -> Failure {
    // An error's body is read only if the caller asks, so one with no schema gets no warning.
    let content = failure.node.entries_at("content");
    let mut media_types = content.filter_map(|(_, media)| media.resolved());
    let body = match media_types.any(|media| media.has("schema")) {
        true => bodies::body(cx, arena, failure.node, Direction::Response, None),
        false => None,
    };
    schemas.extend(body.iter().flat_map(|body| body.objects(cx)));
    let media = body.map(|body| body.media);
    Failure {
        status: failure.status.to_owned(),
        docs: description(failure.node),
        ty: media.filter(|it| it.format <= Format::Json).map(|it| it.ty),
    }
}

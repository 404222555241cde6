//! The responses of an operation: its result, the headers that come with it, and its errors.

use std::collections::HashSet;

use super::bodies::{self, Body};
use super::routes::Route;
use crate::listing::ItemId;
use crate::load::Node;
use crate::lower::context::Context;
use crate::lower::examples::ExampleSource;
use crate::lower::media_types::Direction;
use crate::lower::names::{self, Wanted};
use crate::lower::outcomes::Described;
use crate::lower::property_paths::item;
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
    pub described: Described<'d>,
}

/// An entry of `responses`.
#[derive(Clone, Copy)]
struct Declared<'d> {
    /// Such as `200`, `2XX` or `default`.
    status: &'d str,
    node: Node<'d>,
}

impl Declared<'_> {
    fn docs(self) -> String {
        self.node
            .text_at("description")
            .unwrap_or_default()
            .to_owned()
    }
}

pub(super) fn responses<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    route: &Route<'d>,
) -> Responses<'d> {
    let (successes, failures) = successes_and_failures(route.operation, cx.dialect.rules);
    let mut described = Described {
        extension: route.operation.get("x-outcome"),
        results: Vec::new(),
        errors: Vec::new(),
    };
    let (mut replies, examples): (Vec<_>, _) = successes
        .iter()
        .map(|&success| reply(cx, arena, route, success, &mut described.results))
        .unzip();
    if replies.is_empty() {
        replies.push(Reply {
            status: Some(200),
            media: None,
        });
    }
    Responses {
        output: output(cx, arena, route, &replies, &successes),
        headers: headers(cx, arena, &route.id(), &successes),
        failures: failures
            .into_iter()
            .map(|each| failure(cx, arena, each, &mut described.errors))
            .collect(),
        replies,
        examples,
        described,
    }
}

/// `default` is a success only where no other response is, apart from "not modified".
fn successes_and_failures(
    operation: Node<'_>,
    rules: RuleSet,
) -> (Vec<Declared<'_>>, Vec<Declared<'_>>) {
    let entries = operation
        .get("responses")
        .and_then(Node::resolved)
        .into_iter()
        .flat_map(Node::entries);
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
        let is_redirect = each
            .status
            .parse()
            .is_ok_and(|it: u16| (300..400).contains(&it));
        let at = each.node.key().unwrap_or(each.node);
        each.status.starts_with('2') || (is_redirect && rules.applies(Rule::RedirectAsResult, at))
    };
    let has_success = all
        .iter()
        .any(|each| is_success(each) && each.status != "304");
    all.into_iter()
        .partition(|each| is_success(each) || (!has_success && each.status == "default"))
}

/// A successful response. The schema of its body is added to `schemas`.
fn reply<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    route: &Route<'d>,
    success: Declared<'d>,
    schemas: &mut Vec<Schema<'d>>,
) -> (Reply, Vec<ExampleSource<'d>>) {
    let status = success
        .status
        .parse()
        .ok()
        .filter(|status| (200..400).contains(status));
    let body = match matches!(status, Some(204 | 205 | 304)) || route.method == "HEAD" {
        true => None,
        false => {
            let pagination = route.operation.get("x-pagination");
            bodies::paged_body(cx, arena, success.node, Direction::Response, pagination)
        }
    };
    schemas.extend(body.as_ref().and_then(Body::schema));
    let (media, examples) = body
        .map(
            |Body {
                 media, examples, ..
             }| (media, examples),
        )
        .unzip();
    (Reply { status, media }, examples.unwrap_or_default())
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
    let wanted = replies.iter().zip(successes).map(|(reply, success)| {
        let id = ItemId::Variant {
            model: &origin.id,
            label: success.status,
        };
        Wanted::derived(id, status_name(reply.status))
    });
    let names = names::assign(wanted, &[], cx.pins);
    let variants = replies
        .iter()
        .zip(successes)
        .zip(names)
        .map(|((reply, success), name)| Variant {
            id: success.status.to_owned(),
            name,
            docs: success.docs(),
            ty: reply
                .media
                .as_ref()
                .map_or(Type::Unit, |media| media.ty.clone()),
            node: WireNode::default(),
        });
    let docs = format!("The successful responses of `{}`, by status.", route.id());
    Type::Named(arena.add(origin, docs, Kind::Outcome(variants.collect())))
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
    let wanted = headers.iter().map(|header| {
        let name = &header.wire_name;
        Wanted::derived(ItemId::Header { operation, name }, header.name.clone())
    });
    let names = names::assign(wanted, RESPONSE_METHODS, cx.pins);
    for (header, name) in headers.iter_mut().zip(names) {
        header.name = name;
    }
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
        class => matches!(class, Class::Newtype(_) | Class::Enum { .. }),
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
    let has_schema = failure
        .node
        .entries_at("content")
        .any(|(_, media)| media.has("schema"));
    let body = has_schema.then(|| bodies::body(cx, arena, failure.node, Direction::Response));
    let body = body.flatten();
    schemas.extend(body.as_ref().and_then(Body::schema));
    let media = body.map(|body| body.media);
    Failure {
        status: failure.status.to_owned(),
        docs: failure.docs(),
        ty: media
            .filter(|media| media.format <= Format::Json)
            .map(|media| media.ty),
    }
}

//! One operation: its inputs, its answers and its names.

use super::access::{Access, default_url, split_url};
use super::bodies::{Direction, Draft};
use super::names::{self, Wanted};
use super::origin::Origin;
use super::routes::{Route, path_words};
use super::types::Types;
use crate::diagnostic::suggest;
use crate::listing::{self, Listing};
use crate::load::Node as Source;
use crate::model::{
    AreaId, Carrier, Evidence, Failure, Format, Header, Input, Kind, Node, Operation, Reply, Type,
    Variant,
};

const CLIENT_METHODS: [&str; 8] = [
    "builder", "clone", "deref", "from_env", "into", "new", "to_owned", "try_into",
];

/// A unit struct of one of these names would hide a value or a parameter that generated code uses.
const TAKEN_MARKERS: [&str; 5] = ["Err", "M", "None", "Ok", "Some"];

const REQUEST_METHODS: [&str; 15] = [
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

const RESPONSE_METHODS: [&str; 10] = [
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

/// The media type objects of an operation's bodies: the request's, then each reply's.
pub(super) type ExampleSources<'d> = Vec<Vec<(Format, &'d str, Source<'d>)>>;

/// The method and the marker type of each operation.
pub(super) fn name_all(routes: &[Route<'_>], pins: &Listing) -> Vec<(String, String)> {
    let mut ids = std::collections::HashSet::new();
    for route in routes
        .iter()
        .filter(|route| route.operation_id().is_some_and(|id| !ids.insert(id)))
    {
        let id = route
            .operation
            .get("operationId")
            .unwrap_or(route.operation);
        id.warn(
            "another operation has this `operationId`",
            "make it distinct; until then its method gets a number",
        );
    }
    // An operation that the document names has the first claim on that name.
    let mut order: Vec<_> = (0..routes.len()).collect();
    order.sort_by_key(|&at| routes[at].operation_id().is_none());
    let assign = |convert: fn(&str) -> String, reserved: &[&str], kind| {
        let wanted = order.iter().map(|&at| &routes[at]).map(|route| Wanted {
            id: route.id(),
            preferred: convert(&names::snake(&route.words())),
            is_chosen: route.operation_id().is_some(),
        });
        names::assign(&wanted.collect::<Vec<_>>(), reserved, kind, pins)
    };
    let methods = assign(str::to_owned, &CLIENT_METHODS, listing::Kind::Method);
    let markers = assign(names::camel, &TAKEN_MARKERS, listing::Kind::Operation);
    let mut named: Vec<_> = order.iter().zip(methods.into_iter().zip(markers)).collect();
    named.sort_by_key(|(at, _)| **at);
    named.into_iter().map(|(_, names)| names).collect()
}

impl<'d> Types<'d> {
    /// Lets an operation and its path name the schemas that are written inside them.
    pub(super) fn own(&mut self, route: &Route<'d>, marker: &str) {
        let path = Origin {
            id: route.key.to_owned(),
            name: names::camel(&path_words(route.key)),
            component: None,
        };
        self.owners.entry(route.item.id).or_insert(path);
        let name = marker.trim_end_matches('_').to_owned();
        self.owners.entry(route.operation.id).or_insert(Origin {
            id: route.id(),
            name,
            component: None,
        });
    }

    pub(super) fn operation(
        &mut self,
        route: &Route<'d>,
        (name, marker): (String, String),
        area: AreaId,
        access: &Access<'d>,
        base_url: &str,
    ) -> (Operation, ExampleSources<'d>) {
        let (node, id) = (route.operation, route.id());
        let (template, mut inputs) = self.parameters(route, access);
        let mut sources = vec![Vec::new()];
        if let Some(body) = node.get("requestBody").and_then(Source::resolved)
            && let Some(draft) = self.body(body, Direction::Request)
        {
            sources[0] = draft.sources;
            inputs.push(Input {
                id: "body".to_owned(),
                name: "body".to_owned(),
                docs: body.text_at("description").unwrap_or_default().to_owned(),
                ty: draft.media.ty.clone(),
                required: body.flag("required"),
                carrier: Carrier::Body(Box::new(draft.media)),
            });
        }
        self.name_inputs(&id, &mut inputs);

        let responses = node
            .get("responses")
            .and_then(Source::resolved)
            .into_iter()
            .flat_map(Source::entries);
        let responses = responses.filter(|(status, _)| !status.starts_with("x-"));
        let responses: Vec<_> = responses
            .filter_map(|(status, response)| Some((status, response.resolved()?)))
            .collect();
        let has_success = responses.iter().any(|(status, _)| status.starts_with('2'));
        let (successes, failures): (Vec<_>, Vec<_>) =
            responses.into_iter().partition(|(status, _)| {
                status.starts_with('2') || (!has_success && *status == "default")
            });
        let replies = self.replies(route, &successes, &mut sources);

        let prefix = server_prefix(route, base_url);
        let text = |key| {
            node.text_at(key)
                .or(route.item.text_at(key))
                .unwrap_or_default()
                .to_owned()
        };
        let is_safe = matches!(
            route.method.as_str(),
            "GET" | "HEAD" | "OPTIONS" | "TRACE" | "QUERY"
        );
        let operation = Operation {
            output: self.output(route, &replies, &successes),
            headers: self.headers(&id, &successes),
            failures: failures
                .into_iter()
                .map(|(status, response)| self.failure(status, response))
                .collect(),
            at_origin: prefix.is_some() || access.is_token_path(&template.text),
            path: prefix.unwrap_or_default() + &template.text,
            is_read: node
                .get("x-idempotent")
                .and_then(Source::as_bool)
                .unwrap_or(is_safe),
            method: route.method.clone(),
            summary: text("summary"),
            description: text("description"),
            deprecated: node.flag("deprecated"),
            evidence: node.get("x-evidence").and_then(evidence),
            security: node
                .get("security")
                .map(|list| access.requirement(list))
                .filter(|own| *own != access.security),
            paging: None,
            id,
            name,
            marker,
            area,
            inputs,
            replies,
        };
        (operation, sources)
    }

    fn name_inputs(&self, id: &str, inputs: &mut [Input]) {
        // The body has the first claim on its name.
        let wanted = inputs
            .iter()
            .rev()
            .take_while(|input| input.id == "body")
            .chain(inputs.iter().filter(|input| input.id != "body"));
        let wanted: Vec<_> = wanted
            .map(|input| Wanted::derived(format!("{id} {}", input.id), input.name.clone()))
            .collect();
        let mut names = names::assign(
            &wanted,
            &REQUEST_METHODS,
            listing::Kind::Parameter,
            self.pins,
        );
        if inputs.last().is_some_and(|input| input.id == "body") {
            names.rotate_left(1);
        }
        inputs
            .iter_mut()
            .zip(names)
            .for_each(|(input, name)| input.name = name);
        inputs.sort_by_key(|input| {
            (
                !input.required,
                self.pins
                    .argument_position(id, &input.name)
                    .unwrap_or(usize::MAX),
            )
        });
    }

    fn replies(
        &mut self,
        route: &Route<'d>,
        successes: &[(&str, Source<'d>)],
        sources: &mut ExampleSources<'d>,
    ) -> Vec<Reply> {
        let mut replies = Vec::new();
        for &(status, response) in successes {
            let status = status
                .parse()
                .ok()
                .filter(|status| (200..300).contains(status));
            let has_no_body = matches!(status, Some(204 | 205)) || route.method == "HEAD";
            let draft = if has_no_body {
                None
            } else {
                self.body(response, Direction::Response)
            };
            let (media, examples) = draft
                .map(|Draft { media, sources }| (media, sources))
                .unzip();
            sources.push(examples.unwrap_or_default());
            replies.push(Reply { status, media });
        }
        if replies.is_empty() {
            replies.push(Reply {
                status: Some(200),
                media: None,
            });
        }
        replies
    }

    /// One type if the answers agree, an `Option` of it if some have no body, and else an enum.
    fn output(
        &mut self,
        route: &Route<'d>,
        replies: &[Reply],
        successes: &[(&str, Source<'d>)],
    ) -> Type {
        let types: Vec<_> = replies
            .iter()
            .filter_map(|reply| Some(&reply.media.as_ref()?.ty))
            .collect();
        match types.first() {
            None => return Type::Unit,
            Some(&first) if types.iter().all(|ty| *ty == first) => {
                let is_optional = types.len() < replies.len() && !matches!(first, Type::Option(_));
                return if is_optional {
                    first.clone().optional()
                } else {
                    first.clone()
                };
            }
            Some(_) => {}
        }
        let origin = self.origin(route.operation).below(" result", "Output");
        let word = |reply: &Reply| match reply.status {
            Some(200) => "Ok".to_owned(),
            Some(201) => "Created".to_owned(),
            Some(202) => "Accepted".to_owned(),
            Some(204) => "NoContent".to_owned(),
            Some(status) => format!("Status{status}"),
            None => "Other".to_owned(),
        };
        let wanted = replies.iter().zip(successes).map(|(reply, (status, _))| {
            Wanted::derived(format!("{}.{status}", origin.id), word(reply))
        });
        let names = names::assign(
            &wanted.collect::<Vec<_>>(),
            &[],
            listing::Kind::Variant,
            self.pins,
        );
        let variants =
            replies
                .iter()
                .zip(successes)
                .zip(names)
                .map(|((reply, (status, response)), name)| Variant {
                    id: (*status).to_owned(),
                    name,
                    docs: response
                        .text_at("description")
                        .unwrap_or_default()
                        .to_owned(),
                    ty: reply
                        .media
                        .as_ref()
                        .map_or(Type::Unit, |media| media.ty.clone()),
                    node: Node::default(),
                });
        let docs = format!("The successful answers of `{}`, by status.", route.id());
        Type::Named(self.add(origin, docs, Kind::Outcome(variants.collect())))
    }

    fn headers(&mut self, id: &str, successes: &[(&str, Source<'d>)]) -> Vec<Header> {
        let mut headers: Vec<Header> = Vec::new();
        for (name, header) in successes
            .iter()
            .flat_map(|(_, response)| response.entries_at("headers"))
        {
            let Some(header) = header.resolved() else {
                continue;
            };
            if name.eq_ignore_ascii_case("content-type")
                || headers
                    .iter()
                    .any(|known| known.wire_name.eq_ignore_ascii_case(name))
            {
                continue;
            }
            let schema = self.schema(&[header.get("schema").unwrap_or(header)]);
            let ty = if self.is_header_type(&schema, true) {
                self.type_of(&schema, 0)
            } else {
                Type::String
            };
            let bare = name
                .strip_prefix("X-")
                .or(name.strip_prefix("x-"))
                .unwrap_or(name);
            let docs = header
                .text_at("description")
                .map_or_else(|| schema.docs(), str::to_owned);
            headers.push(Header {
                wire_name: name.to_owned(),
                name: names::snake(bare),
                docs,
                ty,
            });
        }
        let wanted = headers.iter().map(|h| {
            Wanted::derived(
                format!("{id} response header {}", h.wire_name),
                h.name.clone(),
            )
        });
        let names = names::assign(
            &wanted.collect::<Vec<_>>(),
            &RESPONSE_METHODS,
            listing::Kind::Header,
            self.pins,
        );
        headers
            .iter_mut()
            .zip(names)
            .for_each(|(header, name)| header.name = name);
        headers
    }

    /// Whether a header can be read as this schema: a scalar, or an inline list of them.
    fn is_header_type(&self, schema: &super::schema::Schema<'d>, may_be_list: bool) -> bool {
        use super::classify::{Class, classify};
        match classify(schema) {
            Class::Plain(ty) => !matches!(ty, Type::Untyped | Type::File),
            Class::Newtype(_) | Class::Enum { .. } => true,
            Class::List if may_be_list && self.component_name(schema).is_none() => schema
                .get("items")
                .is_some_and(|items| self.is_header_type(&self.schema(&[items]), false)),
            _ => false,
        }
    }

    fn failure(&mut self, status: &str, response: Source<'d>) -> Failure {
        // An error's body is read only on request, so a vague one is no fallback.
        let has_schema = response
            .entries_at("content")
            .any(|(_, media)| media.has("schema"));
        let draft = if has_schema {
            self.body(response, Direction::Response)
        } else {
            None
        };
        let media = draft
            .map(|draft| draft.media)
            .filter(|media| media.format <= Format::Json);
        let docs = response
            .text_at("description")
            .unwrap_or_default()
            .to_owned();
        Failure {
            status: status.to_owned(),
            docs,
            ty: media.map(|media| media.ty),
        }
    }
}

/// The path of the operation's own server, where that is not the document's.
fn server_prefix(route: &Route<'_>, base_url: &str) -> Option<String> {
    let servers: Vec<_> = route
        .operation
        .get("servers")
        .or(route.item.get("servers"))?
        .items()
        .collect();
    let urls: Vec<_> = servers.iter().map(|server| default_url(*server)).collect();
    if urls
        .iter()
        .any(|url| url.trim_end_matches('/') == base_url.trim_end_matches('/'))
    {
        return None;
    }
    let (origin, path) = split_url(urls.first()?);
    if !origin.is_empty() && origin != split_url(base_url).0 {
        let help = "it is sent to the client's base URL; build a second client for that host";
        servers[0]
            .get("url")
            .unwrap_or(servers[0])
            .warn("this operation has a host of its own", help);
    }
    let path = path.trim_matches('/');
    Some(if path.is_empty() {
        String::new()
    } else {
        format!("/{path}")
    })
}

fn evidence(node: Source<'_>) -> Option<Evidence> {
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

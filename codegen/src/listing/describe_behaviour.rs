//! Lists what a model's client sends and reads. A fact that holds by default has no line.

use std::collections::{BTreeSet, HashMap};

use super::behaviour::{Aspect, Layout, Value};
use super::id::ItemId;
use super::item::{Fact, Path};
use super::layout::layout;
use super::outcome;
use super::paging::pages;
use crate::model::{
    Api, Carrier, Cli, Content, ErrorBody, Field, Format, Kind, Media, Node, Operation, OtherBody,
    OutcomeRule, OutcomeSource, Param, Place, Scheme, Security, Spelling, TypeDef,
};

/// What the listing calls signing in without credentials.
pub(super) const ANONYMOUS: &str = "nothing";

/// The separator between credentials that are sent together.
pub(super) const AND: &str = "+";

/// The item that the facts about the whole client belong to.
pub(super) fn client_path() -> Path {
    Path::new("Client", "builder")
}

pub(super) fn other_body_path(operation: &Operation, body: &OtherBody) -> Path {
    match operation.requires_body() {
        true => Path::new("Client", &body.name),
        false => Path::new("operations", &operation.marker).member(&body.name),
    }
}

pub(super) fn facts(api: &Api) -> Vec<Fact> {
    let mut facts = Vec::new();
    client(&mut facts, api);
    if let Some(cli) = &api.cli {
        command_line(&mut facts, api, cli);
    }
    api.types.iter().for_each(|def| model(&mut facts, def));
    api.operations
        .iter()
        .for_each(|each| operation(&mut facts, api, each));
    facts
}

/// Adds facts about one item.
struct About<'f> {
    facts: &'f mut Vec<Fact>,
    path: Path,
    subject: String,
}

fn about<'f>(facts: &'f mut Vec<Fact>, path: Path, id: ItemId<'_>) -> About<'f> {
    let subject = id.key().subject;
    About {
        facts,
        path,
        subject,
    }
}

impl About<'_> {
    fn add(&mut self, aspect: Aspect, value: Value) {
        let (path, subject) = (self.path.clone(), self.subject.clone());
        self.facts.push(Fact {
            path,
            aspect,
            value,
            subject,
        });
    }

    fn text(&mut self, aspect: Aspect, text: String) {
        if !text.is_empty() {
            self.add(aspect, Value::Text(text));
        }
    }

    fn flag(&mut self, aspect: Aspect, holds: bool) {
        if holds {
            self.add(aspect, Value::Yes);
        }
    }

    fn tags(&mut self, node: &Node) {
        if !node.tags.is_empty() {
            self.add(Aspect::Tags, Value::Set(node.tags.clone()));
        }
    }

    fn outcome(&mut self, rule: Option<&OutcomeRule>) {
        if let Some(rule) = rule {
            self.text(Aspect::Outcome, outcome::success(rule));
            self.text(Aspect::OutcomeReason, outcome::reason(rule));
        }
    }

    fn xml(&mut self, node: &Node) {
        self.add(Aspect::Xml, Value::Layout(layout(node)));
    }
}

fn client(facts: &mut Vec<Fact>, api: &Api) {
    let mut client = About {
        facts,
        path: client_path(),
        subject: "the client".to_owned(),
    };
    // A URL that is only `/` gives the client no default.
    client.text(
        Aspect::Server,
        api.server.url.trim_end_matches('/').to_owned(),
    );
    client.flag(
        Aspect::RequiresCredentials,
        api.package.requires_credentials,
    );
    client.add(Aspect::SignIn, sign_in(api, &api.security));
    let mut rules = api.operations.iter().flat_map(|each| &each.outcome);
    client.outcome(rules.find(|rule| rule.source == OutcomeSource::Client));
    if let Some(signature) = &api.signature {
        let header = signature.header.to_ascii_lowercase();
        client.text(
            Aspect::Signature,
            format!("{:?} in {header}", signature.algorithm),
        );
    }
    if let Some(ErrorBody { root, names }) = &api.error_body {
        let root = (!root.is_empty()).then(|| format!("<{root}>"));
        let mut names: Vec<_> = root.into_iter().chain(names.iter().cloned()).collect();
        names.sort_unstable();
        client.flag(Aspect::ErrorBody, true);
        client.add(Aspect::ErrorNames, Value::Set(names));
    }
    let setter = |name| Path::new("ClientBuilder", name);
    for variable in &api.server.variables {
        let id = ItemId::ServerVariable(&variable.name);
        about(facts, setter(&variable.setter), id)
            .text(Aspect::VariableDefault, variable.default.clone());
    }
    for credential in &api.credentials {
        let id = ItemId::Credential(&credential.id);
        about(facts, setter(&credential.setter), id)
            .text(Aspect::Scheme, scheme(&credential.scheme));
    }
}

/// Scripts depend on the command line as programs do on the Rust API.
fn command_line(facts: &mut Vec<Fact>, api: &Api, cli: &Cli) {
    let subject = "the client".to_owned();
    About {
        facts,
        path: client_path(),
        subject,
    }
    .text(Aspect::Program, cli.name.clone());
    let areas: HashMap<_, _> = cli
        .areas
        .iter()
        .map(|(area, word)| (area, word.as_str()))
        .collect();
    for (operation, command) in api.operations.iter().zip(&cli.commands) {
        let area = areas.get(&operation.area).copied().unwrap_or_default();
        let names = [&command.name].into_iter().chain(&command.short_name);
        let commands = names.map(|name| format!("{area}/{name}")).collect();
        let path = Path::new("operations", &operation.marker);
        about(facts, path, ItemId::Operation(&operation.id))
            .add(Aspect::Commands, Value::Set(commands));
    }
    for naming in &cli.namings {
        let def = api.def(naming.kind);
        about(
            facts,
            Path::new("models", &def.name),
            ItemId::Model(&def.id),
        )
        .add(Aspect::Names, Value::Set(naming.names.clone()));
    }
}

/// The ways to sign in, in the order of preference. Each is named by its credentials' setters.
fn sign_in(api: &Api, security: &Security) -> Value {
    let way = |way: &Vec<usize>| {
        let mut setters: Vec<_> = way
            .iter()
            .map(|&at| api.credentials[at].setter.as_str())
            .collect();
        setters.sort_unstable();
        match way.is_empty() {
            true => ANONYMOUS.to_owned(),
            false => setters.join(AND),
        }
    };
    Value::Set(security.iter().map(way).collect())
}

fn scheme(scheme: &Scheme) -> String {
    match scheme {
        Scheme::Header(name) => format!("header {}", name.to_ascii_lowercase()),
        Scheme::Query(name) => format!("query {name}"),
        Scheme::Cookie(name) => format!("cookie {name}"),
        Scheme::Bearer => "bearer token".to_owned(),
        Scheme::Basic => "basic authentication".to_owned(),
        Scheme::ClientCredentials(url) => format!("token from {url}"),
    }
}

fn model(facts: &mut Vec<Fact>, def: &TypeDef) {
    let (path, model) = (Path::new("models", &def.name), def.id.as_str());
    let mut whole = about(facts, path.clone(), ItemId::Model(model));
    match &def.kind {
        Kind::Object(fields) => {
            whole.xml(&def.root);
            fields
                .iter()
                .for_each(|field| property(facts, &path, model, field));
        }
        Kind::List(list) => {
            whole.xml(&def.root);
            if let Some(lookup) = &list.lookup {
                whole.text(
                    Aspect::Lookup,
                    format!("{}, {}", lookup.name_field, lookup.value_field),
                );
            }
        }
        Kind::Union(union) => {
            if let Some(node) = &union.discriminator {
                whole.text(Aspect::Discriminator, discriminator(node));
            }
            for variant in &union.variants {
                let label = &variant.id;
                let mut branch = about(
                    facts,
                    path.member(&variant.name),
                    ItemId::Variant { model, label },
                );
                branch.xml(&variant.node);
                branch.tags(&variant.node);
            }
        }
        _ => {}
    }
}

fn discriminator(node: &Node) -> String {
    let xml = layout(node).written();
    match node.key.as_ref().filter(|key| **key != xml) {
        Some(key) => format!("{key}, in XML {xml}"),
        None => xml,
    }
}

fn property(facts: &mut Vec<Fact>, owner: &Path, model: &str, field: &Field) {
    let Field { key, node, .. } = field;
    let mut property = about(
        facts,
        owner.member(&field.name),
        ItemId::Property { model, key },
    );
    let layout = layout(node);
    if layout != Layout::plain(key) {
        property.add(Aspect::Xml, Value::Layout(layout));
    }
    property.tags(node);
    let spelling = node.value_spelling();
    property.text(Aspect::WrittenAs, written_as(spelling));
    let style = [
        (*spelling == Spelling::SpacedTime, SPACED_TIME),
        (*spelling == Spelling::HttpDate, HTTP_DATE),
        (node.place == Place::Cdata, "CDATA"),
        (node.ignores_case, "letter case is ignored"),
        (node.writes_null, "null is written"),
        (node.writes_wrapper, "a wrapper is written"),
        (node.read_only, "never sent"),
    ];
    property.text(Aspect::Style, those_that_hold(&style));
}

const SPACED_TIME: &str = "a space before the time";
const HTTP_DATE: &str = "an HTTP date";

fn written_as(spelling: &Spelling) -> String {
    spelling.description().unwrap_or_default().replace('`', "")
}

fn those_that_hold(options: &[(bool, &str)]) -> String {
    let holding = options.iter().filter(|(holds, _)| *holds);
    holding
        .map(|(_, words)| *words)
        .collect::<Vec<_>>()
        .join(", ")
}

fn operation(facts: &mut Vec<Fact>, api: &Api, each: &Operation) {
    let (path, operation) = (Path::new("operations", &each.marker), each.id.as_str());
    let mut whole = about(facts, path.clone(), ItemId::Operation(operation));
    let server = each.server.as_deref().unwrap_or_default();
    let constant = |(param, value): &(Param, String)| {
        format!(", with {} {}={value}", param.location.keyword(), param.name)
    };
    let constants: String = each.constants.iter().map(constant).collect();
    let base = if each.at_origin {
        " from the server's origin"
    } else {
        ""
    };
    whole.text(
        Aspect::Route,
        format!("{} {server}{}{base}{constants}", each.method, each.path),
    );
    whole.flag(Aspect::Retried, each.is_read);
    whole.flag(Aspect::Destructive, each.destructive);
    whole.text(Aspect::Accepts, responses(each));
    whole.text(Aspect::Errors, error_models(api, each));
    whole.outcome((each.outcome.as_ref()).filter(|rule| rule.source == OutcomeSource::Operation));
    if let Some(security) = &each.security {
        whole.add(Aspect::SignIn, sign_in(api, security));
    }
    if let Some(paging) = &each.paging {
        whole.text(Aspect::Pages, pages(api, paging));
    }
    for reply in &each.replies {
        if let Some(media) = reply
            .media
            .as_ref()
            .filter(|media| media.format <= Format::Json)
        {
            let status = status(reply.status);
            let subject = format!("{operation} response {status}");
            About {
                facts,
                path: path.member(&status),
                subject,
            }
            .xml(&media.root);
        }
    }
    for input in &each.inputs {
        let id = ItemId::Parameter {
            operation,
            input: &input.id,
        };
        let mut parameter = about(facts, path.member(&input.name), id);
        match &input.carrier {
            Carrier::Param(param) => {
                parameter.text(Aspect::Style, style(param));
                parameter.text(Aspect::WrittenAs, written_as(&param.spelling));
            }
            Carrier::Body(media) => parameter.text(Aspect::Sends, request_body(media)),
        }
    }
    for body in &each.other_bodies {
        let id = ItemId::OtherBody {
            operation,
            media_type: &body.media.media_type,
        };
        about(facts, other_body_path(each, body), id)
            .text(Aspect::Sends, request_body(&body.media));
    }
}

fn status(status: Option<u16>) -> String {
    status.map_or_else(|| "2XX".to_owned(), |status| status.to_string())
}

fn responses(operation: &Operation) -> String {
    let responses = operation.replies.iter().map(|reply| match &reply.media {
        Some(media) => format!("{} {}", status(reply.status), media.media_type),
        None => status(reply.status),
    });
    let mut responses: Vec<_> = responses.collect();
    responses.sort_unstable();
    responses.join(" or ")
}

fn error_models(api: &Api, operation: &Operation) -> String {
    let models = operation
        .failures
        .iter()
        .filter_map(|failure| failure.ty.as_ref()?.named_leaf());
    let names: BTreeSet<_> = models.map(|id| api.def(id).name.as_str()).collect();
    Vec::from_iter(names).join(", ")
}

fn style(param: &Param) -> String {
    let stated = param.style.map(|(style, _)| format!("{style:?}"));
    those_that_hold(&[
        (stated.is_some(), stated.as_deref().unwrap_or_default()),
        (
            param.style.is_some_and(|(_, explodes)| explodes),
            "exploded",
        ),
        (param.allows_reserved, "reserved characters are kept"),
        (param.spelling == Spelling::SpacedTime, SPACED_TIME),
        (param.spelling == Spelling::HttpDate, HTTP_DATE),
    ])
}

fn request_body(media: &Media) -> String {
    let mut words = vec![media.media_type.clone()];
    match (media.format, &media.root.content) {
        (Format::Xml, _) => words.push(format!("root {}", layout(&media.root).written())),
        (_, Content::Nested(inner)) => {
            words.extend(inner.key.iter().map(|key| format!("inside {key}")))
        }
        (_, Content::Envelope(payload)) => {
            let nodes = std::iter::successors(Some(&**payload), |node| node.inner());
            let keys: Vec<_> = nodes.filter_map(|node| node.key.as_deref()).collect();
            words.push(format!("inside {}", keys.join(".")));
        }
        _ => {}
    }
    let fields = media
        .styles
        .iter()
        .map(|field| format!("{} as {}", field.name, style(field)));
    let parts = media
        .parts
        .iter()
        .map(|part| format!("{} as {}", part.key, part.media_type));
    let mut encodings: Vec<_> = fields.chain(parts).collect();
    encodings.sort_unstable();
    [words, encodings].concat().join("; ")
}

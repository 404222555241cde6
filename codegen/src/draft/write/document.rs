//! The whole OpenAPI document.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::schema::Schemas;
use super::yaml::{Map, Yaml};
use super::{keys, plain};
use crate::draft::infer::{self, Outcome, Success};
use crate::draft::route::{QueryParameter, Route};
use crate::draft::sample::{Format, Name};
use crate::draft::scalar::Scalar;
use crate::draft::shape::Shapes;
use crate::draft::survey::{Body, Operation, Survey};

const HEADER: &str = "\
# Drafted from samples by `openapi-xml-codegen draft`, and yours to edit. Samples cannot show what is
# required or how to sign in, so every property is optional and there are no `securitySchemes`.
# Each type is the narrowest that fits the samples. Check the lines that are marked as a guess.
";

const SOAP_1_1: &str = "http://schemas.xmlsoap.org/soap/envelope/";
const SOAP_1_2: &str = "http://www.w3.org/2003/05/soap-envelope";

/// `outcomes` were found before the survey's shapes were shared.
pub(in crate::draft) fn document(survey: &Survey, outcomes: &[Outcome]) -> String {
    let operations = survey.operations.iter();
    let bodies = operations.flat_map(|it| it.response.iter().chain(&it.request));
    let mut writer = Writer {
        shapes: &survey.shapes,
        schemas: Schemas::shared(&survey.shapes, bodies.chain(&survey.failures)),
        outcomes: (outcomes.iter())
            .flat_map(|outcome| outcome.operations.iter().map(move |&at| (at, outcome)))
            .collect(),
        common: None,
    };
    let is_covered =
        |(at, it): (usize, &Operation)| writer.outcomes.contains_key(&at) || it.response.is_none();
    if let [only] = outcomes
        && survey.operations.iter().enumerate().all(is_covered)
    {
        writer.common = Some(only);
    }
    let client = Map::block()
        .with("rules", Yaml::Bare("2".to_owned()))
        .with_some("x-outcome", writer.common.and_then(|it| writer.outcome(it)));
    let head = Map::block()
        .with("openapi", "3.1.0")
        .with("info", info("Untitled API"))
        .with("servers", vec![server(survey.origin())])
        .with("x-client", client);
    let (paths, failures) = (writer.paths(survey), writer.failures(survey));
    let components = Map::spaced()
        .with_filled("responses", failures)
        .with_filled("schemas", writer.schemas.into_components());
    let rest = (Map::spaced().with("paths", paths)).with_filled("components", components);
    format!("{HEADER}{}\n{}", head.to_yaml(), rest.to_yaml())
}

/// The operations alone, for a document that exists. They refer to no component.
pub(in crate::draft) fn inline_paths(survey: &Survey) -> Map {
    let mut writer = Writer {
        shapes: &survey.shapes,
        schemas: Schemas::inline(&survey.shapes),
        outcomes: HashMap::new(),
        common: None,
    };
    writer.paths(survey)
}

pub(in crate::draft) fn info(title: &str) -> Map {
    Map::flow().with("title", title).with("version", "1")
}

/// A made-up host would receive real calls, so the placeholder is a relative URL.
fn server(origin: Option<&str>) -> Map {
    const PLACEHOLDER: &str = "Put the API's address here. Until then, a caller gives a base URL.";
    let server = Map::flow().with("url", origin.unwrap_or("/"));
    server.comment(origin.is_none().then_some(PLACEHOLDER))
}

struct Writer<'s> {
    shapes: &'s Shapes,
    schemas: Schemas<'s>,
    /// By the index of the operation.
    outcomes: HashMap<usize, &'s Outcome>,
    /// The outcome that all operations have, if there is one.
    common: Option<&'s Outcome>,
}

impl Writer<'_> {
    fn paths(&mut self, survey: &Survey) -> Map {
        let (mut items, mut taken) = (IndexMap::new(), HashSet::new());
        for (at, operation) in survey.operations.iter().enumerate() {
            let (mut key, method) = (operation.route.key(), operation.route.method);
            // A fragment is not sent, and lets operations share a method and a path.
            if !taken.insert((key.clone(), method)) {
                key = format!("{key}#{}", operation.id);
            }
            let written = self.operation(survey, at);
            let item = items.entry(key).or_insert_with(Map::block);
            *item = std::mem::take(item).with(&method.to_lowercase(), written);
        }
        (items.into_iter()).fold(Map::spaced(), |all, (key, item)| all.with(&key, item))
    }

    fn operation(&mut self, survey: &Survey, at: usize) -> Map {
        const WRITE: &str = "Guess: its name says that it changes something, so it is not retried.";
        let (operation, outcome) = (&survey.operations[at], self.outcomes.get(&at).copied());
        let own_outcome = outcome.filter(|_| self.common.is_none());
        let is_write = operation.route.is_write_by_get();
        let mut parameters = parameters(&operation.route);
        parameters.extend(operation.request.as_ref().and_then(soap_action));
        let request = operation.request.as_ref().map(|body| {
            let content = content(body, self.schemas.root(body));
            Map::block().with("required", true).with("content", content)
        });
        let (status, success) = self.success(operation.response.as_ref(), outcome);
        let failure = operation
            .failure
            .map(|at| match self.schemas.has_components() {
                true => Map::flow().with(
                    "$ref",
                    format!("#/components/responses/{}", failure_name(at)),
                ),
                false => self.failure(&survey.failures[at]),
            });
        let responses = Map::block().with(&status.to_string(), success);
        Map::block()
            .comment(is_write.then_some(WRITE))
            .with("operationId", &*operation.id)
            .with_some("x-idempotent", is_write.then_some(false))
            .with_some("x-outcome", own_outcome.and_then(|it| self.outcome(it)))
            .with_some("parameters", Some(parameters).filter(|all| !all.is_empty()))
            .with_some("requestBody", request)
            .with("responses", responses.with_some("default", failure))
    }

    fn success(&mut self, body: Option<&Body>, outcome: Option<&Outcome>) -> (u16, Map) {
        let response = Map::block().with("description", "The call succeeded.");
        let Some(body) = body else {
            return (
                200,
                response.comment("Guess: no result, since no sample was given."),
            );
        };
        let payload = infer::payload(self.shapes, body, outcome);
        let path = keys::path(self.shapes, body.shape, &payload).filter(|it| !it.is_empty());
        let schema = self.schemas.root(body).with_some("x-unwrap", path);
        let status = body.status.filter(|it| matches!(it, 200..=203 | 206..=299));
        (
            status.unwrap_or(200),
            response.with("content", content(body, schema)),
        )
    }

    fn failures(&mut self, survey: &Survey) -> Map {
        let failures = survey.failures.iter().enumerate();
        failures.fold(Map::block(), |all, (at, body)| {
            all.with(&failure_name(at), self.failure(body))
        })
    }

    fn failure(&mut self, body: &Body) -> Map {
        Map::block()
            .with("description", "The call failed.")
            .with("content", content(body, self.schemas.root(body)))
    }

    fn outcome(&self, outcome: &Outcome) -> Option<Map> {
        let path = |names: &Vec<Name>| keys::path(self.shapes, outcome.model, names);
        let (success, guess) = match &outcome.success {
            Success::Nothing => (
                vec![Yaml::Bare("null".to_owned())],
                "Guess: only the samples of failures have anything at this path.",
            ),
            Success::Values(values, ty) => (
                values.iter().map(|value| constant(value, *ty)).collect(),
                "Guess: the samples show no other value of success.",
            ),
        };
        let written = Map::flow()
            .comment(guess)
            .with("path", path(&outcome.path)?)
            .with("success", success)
            .with_some("message", outcome.message.as_ref().and_then(path))
            .with_some("code", outcome.code.as_ref().and_then(path));
        Some(written)
    }
}

fn constant(value: &str, ty: Scalar) -> Yaml {
    let is_bare = (ty == Scalar::Integer && value.parse::<i64>().is_ok())
        || (ty.is_boolean() && value.parse::<bool>().is_ok());
    match is_bare {
        true => Yaml::Bare(value.to_owned()),
        false => value.trim().into(),
    }
}

fn failure_name(at: usize) -> String {
    match at {
        0 => "Failure".to_owned(),
        _ => format!("Failure{}", at + 1),
    }
}

fn content(body: &Body, schema: Map) -> Map {
    let media_type = match (body.format, body.root.namespace.as_deref()) {
        (Format::Json, _) => "application/json",
        (_, Some(SOAP_1_1)) => "text/xml",
        (_, Some(SOAP_1_2)) => "application/soap+xml",
        _ => "application/xml",
    };
    Map::block().with(media_type, Map::block().with("schema", schema))
}

fn parameters(route: &Route) -> Vec<Map> {
    let text = || plain::scalar(Scalar::Text, false);
    let path = route.placeholders().into_iter();
    let path = path.map(|name| parameter(name, "path", true).with("schema", text()));
    let query = route.query.iter().map(|it| query_parameter(it, false));
    path.chain(query).collect()
}

pub(in crate::draft) fn query_parameter(query: &QueryParameter, is_swagger: bool) -> Map {
    let value = plain::scalar(query.ty, false);
    let schema = if query.is_list {
        plain::array(value)
    } else {
        value
    };
    let mut parameter = parameter(&query.name, "query", query.is_required);
    if !is_swagger {
        return parameter.with("schema", schema);
    }
    parameter.merge(schema);
    parameter.with_some("collectionFormat", query.is_list.then_some("multi"))
}

/// Most servers of SOAP 1.1 choose the operation by this header, which no body shows.
fn soap_action(request: &Body) -> Option<Map> {
    let schema = plain::scalar(Scalar::Text, false);
    let header = parameter("SOAPAction", "header", false).with("schema", schema);
    (request.root.namespace.as_deref() == Some(SOAP_1_1)).then_some(header)
}

fn parameter(name: &str, location: &str, is_required: bool) -> Map {
    let named = Map::flow().with("name", name).with("in", location);
    named.with_some("required", is_required.then_some(true))
}

//! The parameters of an operation.

use serde_json::json;

use std::collections::HashMap;

use super::routes::{Route, Template};
use crate::diagnostic::{nearest, suggest};
use crate::load::{Fix, Node, Remark};
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::names;
use crate::lower::rules::Rule;
use crate::lower::schema::{enum_values, value_spelling};
use crate::lower::types::{Arena, type_of};
use crate::model::{Carrier, Input, Location, Param, Spelling, Style, Type};

const STYLES: [(&str, Style); 8] = [
    ("simple", Style::Simple),
    ("label", Style::Label),
    ("matrix", Style::Matrix),
    ("form", Style::Form),
    ("cookie", Style::Form),
    ("spaceDelimited", Style::SpaceDelimited),
    ("pipeDelimited", Style::PipeDelimited),
    ("deepObject", Style::DeepObject),
];

struct Declared<'d> {
    name: &'d str,
    location: Location,
    node: Node<'d>,
}

/// The operation's parameters and those of its path, which its own replace.
fn declared<'d>(route: &Route<'d>) -> Vec<Declared<'d>> {
    let mut all: Vec<Declared<'d>> = Vec::new();
    let mut positions = HashMap::new();
    for node in route
        .item
        .items_at("parameters")
        .chain(route.operation.items_at("parameters"))
        .filter_map(Node::resolved)
    {
        let location = match node.text_at("in").map(str::to_ascii_lowercase).as_deref() {
            Some("path") => Location::Path,
            Some("query" | "querystring") => Location::Query,
            Some("header") => Location::Header,
            Some("cookie") => Location::Cookie,
            _ => {
                let help = "`in` must be path, query, header or cookie; a body is described by `requestBody`";
                node.get("in").unwrap_or(node).warn(
                    "this parameter has no place in a request, and is left out",
                    help,
                );
                continue;
            }
        };
        let Some(name) = node.text_at("name").filter(|name| !name.is_empty()) else {
            node.warn(
                "this parameter has no name, and is left out",
                "give it a `name`",
            );
            continue;
        };
        let name = if location == Location::Path {
            name.trim_matches(['+', '*'])
        } else {
            name
        };
        let identity = match location {
            Location::Header => name.to_ascii_lowercase(),
            _ => name.to_owned(),
        };
        let at = *positions
            .entry((location.keyword(), identity))
            .or_insert(all.len());
        match all.get_mut(at) {
            Some(known) => known.node = node,
            None => all.push(Declared {
                name,
                location,
                node,
            }),
        }
    }
    all
}

/// The style of a parameter or of a form's field, unless it is the default of its location.
pub(super) fn style(node: Node<'_>, location: Location) -> Option<(Style, bool)> {
    let is_named = matches!(location, Location::Query | Location::Cookie);
    let default = if is_named { Style::Form } else { Style::Simple };
    let stated = node.get("style").and_then(|stated| {
        let text = stated.text().unwrap_or_default();
        let style = STYLES
            .iter()
            .find(|(name, _)| *name == text)
            .map(|(_, style)| *style);
        // Swagger's `collectionFormat` has tabs as well, and applies in every location.
        let is_tabs = text == "tabDelimited" && node.is_swagger();
        let style = style.or(is_tabs.then_some(Style::TabDelimited));
        let fits = |style: &Style| match style {
            Style::SpaceDelimited | Style::PipeDelimited | Style::TabDelimited => {
                is_named || node.is_swagger()
            }
            Style::Simple => !is_named,
            Style::Label | Style::Matrix => location == Location::Path,
            _ => is_named,
        };
        if !style.as_ref().is_some_and(fits) {
            let help = suggest(
                text,
                STYLES
                    .map(|(name, _)| name)
                    .into_iter()
                    .filter(|name| *name != text),
                "the default style is used",
            );
            stated.warn(
                format!(
                    "`{text}` is not a style of a {} parameter",
                    location.keyword()
                ),
                help,
            );
        }
        style.filter(fits)
    });
    let style = stated.unwrap_or(default);
    let explode = node
        .get("explode")
        .and_then(Node::as_bool)
        .unwrap_or(style == Style::Form);
    ((style, explode) != (default, is_named)).then_some((style, explode))
}

pub(super) struct Parameters {
    pub template: Template,
    /// The path's parameters in the order of the path, then the others as they are declared.
    pub inputs: Vec<Input>,
    /// Those that the client fills in, with their values.
    pub constants: Vec<(Param, String)>,
}

/// A required parameter that has one possible value, if the rule set fills it in.
fn constant<'d>(cx: &Context<'d>, declared: &Declared<'d>) -> Option<(Param, String)> {
    let Declared {
        name,
        location,
        node,
    } = *declared;
    let schema = cx.schema(&[node.get("schema")?]);
    let [only] = enum_values(&schema)[..] else {
        return None;
    };
    let is_required = location == Location::Path || node.flag("required");
    let is_filled =
        is_required && !schema.nullable && cx.dialect.rules.applies(Rule::FilledConstant, only);
    let param = || Param {
        name: name.to_owned(),
        location,
        style: style(node, location),
        refuses_empty: false,
        allows_reserved: node.flag("allowReserved"),
        spelling: Spelling::Standard,
    };
    is_filled.then(|| (param(), only.text().unwrap_or_default().to_owned()))
}

pub(super) fn parameters<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    route: &Route<'d>,
    access: &Access<'d>,
) -> Parameters {
    let declared = declared(route);
    let at = |location| {
        declared
            .iter()
            .filter(move |parameter| parameter.location == location)
    };
    let template = Template::new(route.key, |name| {
        at(Location::Query).any(|parameter| parameter.name == name)
    });
    let constants: Vec<_> = declared
        .iter()
        .filter_map(|each| constant(cx, each))
        .collect();
    let is_constant = |location, name: &str| {
        let mut params = constants.iter().map(|(param, _)| param);
        params.any(|param| param.location == location && param.name == name)
    };
    let mut inputs = Vec::new();
    for (name, spans_segments) in &template.placeholders {
        if is_constant(Location::Path, name) {
            continue;
        }
        let found = at(Location::Path).find(|parameter| parameter.name == name);
        if found.is_none() && !route.has_broken_parameter() {
            let declare =
                "declare it under `parameters`, with `in: path`; until then it is a string";
            let help = suggest(
                name,
                at(Location::Path).map(|parameter| parameter.name),
                declare,
            );
            let message = format!(
                "the path parameter `{name}` of {} is not declared",
                route.id()
            );
            let meant = nearest(name, at(Location::Path).map(|parameter| parameter.name));
            let fix = match at(Location::Path).find(|it| Some(it.name) == meant) {
                Some(misspelt) => is_inline(misspelt.node)
                    .then(|| Fix::Update(misspelt.node, json!({"name": name}))),
                None => Some(declaration(route, name)),
            };
            route
                .operation
                .report(Remark::warning(message, help).fix(fix));
        }
        inputs.push(parameter(
            cx,
            arena,
            name,
            Location::Path,
            found.map(|parameter| parameter.node),
            *spans_segments,
        ));
    }
    for &Declared {
        name,
        location,
        node,
    } in &declared
    {
        if location == Location::Path {
            if template.placeholders.iter().all(|(known, _)| known != name) {
                let message = format!("the path {} has no `{{{name}}}`", route.key);
                let help = "correct the name; until then the parameter is left out";
                let placeholders = template
                    .placeholders
                    .iter()
                    .map(|(known, _)| known.as_str());
                let is_spare = is_inline(node) && nearest(name, placeholders).is_none();
                let warning =
                    Remark::warning(message, help).fix(is_spare.then_some(Fix::Remove(node)));
                node.get("name").unwrap_or(node).report(warning);
            }
        } else if !(is_constant(location, name)
            || (location == Location::Header && name.eq_ignore_ascii_case("content-length")))
        {
            let mut input = parameter(cx, arena, name, location, Some(node), false);
            // The client sends these itself, so a caller need only give them to override it.
            let is_automatic = location == Location::Header
                && ["accept", "content-type"].contains(&&*name.to_ascii_lowercase());
            input.required &= !is_automatic && !access.supplies(location.keyword(), name);
            inputs.push(input);
        }
    }
    Parameters {
        template,
        inputs,
        constants,
    }
}

/// Whether a parameter is written in its list, so that changing it changes no other path.
fn is_inline(parameter: Node<'_>) -> bool {
    parameter.parent().is_some_and(Node::is_sequence)
}

/// The overlay action that declares a path parameter, in the form that the document uses.
fn declaration<'d>(route: &Route<'d>, name: &str) -> Fix<'d> {
    let mut parameter = json!({"name": name, "in": "path", "required": true});
    match route.operation.is_swagger() {
        true => parameter["type"] = json!("string"),
        false => parameter["schema"] = json!({"type": "string"}),
    }
    Fix::Update(route.operation, json!({"parameters": [parameter]}))
}

fn parameter<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    name: &str,
    location: Location,
    node: Option<Node<'d>>,
    spans_segments: bool,
) -> Input {
    let content = node.and_then(|node| node.entries_at("content").next());
    // Without `schema`, a Swagger-style parameter has its type beside its name.
    let schema = node.map(|node| {
        node.get("schema")
            .or(content.and_then(|(_, media)| media.get("schema")))
            .unwrap_or(node)
    });
    let schema = schema.map(|schema| cx.schema(&[schema]));
    let is_json = content.is_some_and(|(media_type, _)| media_type.contains("json"));
    let ty = schema
        .as_ref()
        .map_or(Type::String, |schema| match type_of(cx, arena, schema) {
            Type::Untyped if !is_json && schema.get("type").is_none() => Type::String,
            Type::List(item) if !is_json && *item == Type::Untyped => {
                Type::List(Box::new(Type::String))
            }
            Type::File => Type::String,
            ty => ty,
        });
    if let (Some(schema), Some(node)) = (&schema, node) {
        arena.keep_samples(schema, &ty);
        if let Some(example) = node.get("example") {
            arena.keep_sample(example, schema, &ty, "example", None);
        }
    }
    let required = location == Location::Path || node.is_some_and(|node| node.flag("required"));
    let param = Param {
        name: name.to_owned(),
        location,
        style: if is_json {
            Some((Style::Json, false))
        } else {
            node.and_then(|node| style(node, location))
        },
        refuses_empty: required && location != Location::Path && arena.is_list(&ty),
        allows_reserved: spans_segments || node.is_some_and(|node| node.flag("allowReserved")),
        spelling: schema.as_ref().map(value_spelling).unwrap_or_default(),
    };
    let own_docs = node
        .and_then(|node| node.text_at("description"))
        .map(str::to_owned);
    let mut docs = own_docs
        .or(schema.map(|schema| schema.docs()))
        .unwrap_or_default();
    if node.is_some_and(|node| node.flag("deprecated")) {
        docs.push_str("\n\nDeprecated by the API.");
    }
    let id = format!("{} {name}", location.keyword());
    Input {
        id,
        name: match location {
            Location::Header => names::header(name),
            _ => names::snake(name),
        },
        docs,
        ty,
        required,
        carrier: Carrier::Param(param),
    }
}

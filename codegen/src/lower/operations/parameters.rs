//! The parameters of an operation.

use indexmap::IndexMap;
use serde_json::json;

use super::routes::{Route, Template};
use crate::diagnostic::{nearest, suggest};
use crate::load::{Fix, Node, Remark};
use crate::lower::access::Access;
use crate::lower::context::Context;
use crate::lower::names;

use crate::lower::rules::Rule;
use crate::lower::schema::{only_value, value_spelling};
use crate::lower::types::{Arena, type_of};
use crate::model::{Carrier, Input, Location, Param, Style, Type};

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

/// An entry of `parameters`.
#[derive(Clone, Copy)]
struct Declared<'d> {
    name: &'d str,
    location: Location,
    node: Node<'d>,
}

impl<'d> Declared<'d> {
    fn read(node: Node<'d>) -> Option<Self> {
        let location = match node.text_at("in").map(str::to_ascii_lowercase).as_deref() {
            Some("path") => Location::Path,
            Some("query" | "querystring") => Location::Query,
            Some("header") => Location::Header,
            Some("cookie") => Location::Cookie,
            _ => {
                let message = "this parameter has no place in a request, and is left out";
                let help = "`in` must be path, query, header or cookie; a body is described by `requestBody`";
                node.get("in").unwrap_or(node).warn(message, help);
                return None;
            }
        };
        let Some(mut name) = node.text_at("name").filter(|name| !name.is_empty()) else {
            let message = "this parameter has no name, and is left out";
            node.warn(message, "give it a `name`");
            return None;
        };
        if location == Location::Path {
            name = name.trim_matches(['+', '*']);
        }
        Some(Self {
            name,
            location,
            node,
        })
    }

    fn is_required(self) -> bool {
        self.location == Location::Path || self.node.flag("required")
    }

    fn is_header(self, name: &str) -> bool {
        self.location == Location::Header && self.name.eq_ignore_ascii_case(name)
    }
}

/// The operation's parameters and those of its path, which its own replace.
fn declared<'d>(route: &Route<'d>) -> Vec<Declared<'d>> {
    let mut all = IndexMap::new();
    let nodes = route
        .item
        .items_at("parameters")
        .chain(route.operation.items_at("parameters"));
    for each in nodes.filter_map(Node::resolved).filter_map(Declared::read) {
        let name = match each.location {
            Location::Header => each.name.to_ascii_lowercase(),
            _ => each.name.to_owned(),
        };
        all.entry((each.location, name)).or_insert(each).node = each.node;
    }
    all.into_values().collect()
}

/// The style of a parameter or of a form's field, unless it is the default of its location.
pub(super) fn style(node: Node<'_>, location: Location) -> Option<(Style, bool)> {
    let default = match location {
        Location::Query | Location::Cookie => Style::Form,
        Location::Path | Location::Header => Style::Simple,
    };
    let stated = node.get("style").and_then(|it| stated_style(it, location));
    let style = stated.unwrap_or(default);
    let explodes_by_default = style == Style::Form;
    let explode = node.get("explode").and_then(Node::as_bool);
    let explode = explode.unwrap_or(explodes_by_default);
    (style != default || explode != explodes_by_default).then_some((style, explode))
}

/// The style that a value of `style` names, if a parameter in this location can have it.
fn stated_style(stated: Node<'_>, location: Location) -> Option<Style> {
    let text = stated.text().unwrap_or_default();
    let is_named = matches!(location, Location::Query | Location::Cookie);
    // Swagger's `collectionFormat` has tabs as well, and applies in every location.
    if text == "tabDelimited" && stated.is_swagger() {
        return Some(Style::TabDelimited);
    }
    let fits = |style| match style {
        Style::SpaceDelimited | Style::PipeDelimited => is_named || stated.is_swagger(),
        Style::Simple => !is_named,
        Style::Label | Style::Matrix => location == Location::Path,
        _ => is_named,
    };
    let found = STYLES.into_iter().find(|it| it.0 == text && fits(it.1));
    if found.is_none() {
        let others = STYLES.iter().map(|it| it.0).filter(|name| *name != text);
        let location = location.keyword();
        let message = format!("`{text}` is not a style of a {location} parameter");
        stated.warn(message, suggest(text, others, "the default style is used"));
    }
    found.map(|(_, style)| style)
}

pub(super) struct Parameters {
    pub template: Template,
    /// The path's parameters in the order of the path, then the others as they are declared.
    pub inputs: Vec<Input>,
    /// Those that the client fills in, with their values.
    pub constants: Vec<(Param, String)>,
}

pub(super) fn parameters<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    route: &Route<'d>,
    access: &Access<'d>,
) -> Parameters {
    let declared = declared(route);
    let constants = Vec::from_iter(declared.iter().filter_map(|&each| constant(cx, each)));
    let is_constant = |each: &Declared<'_>| {
        let mut params = constants.iter().map(|(param, _)| param);
        params.any(|param| param.location == each.location && param.name == each.name)
    };
    let (in_path, others): (Vec<Declared<'d>>, Vec<_>) = declared
        .iter()
        .partition(|it| it.location == Location::Path);
    let template = Template::new(route.key, |name| {
        others
            .iter()
            .any(|it| it.location == Location::Query && it.name == name)
    });
    let mut inputs = Vec::new();
    for (name, spans_segments) in &template.placeholders {
        match in_path.iter().find(|each| each.name == name) {
            Some(each) if is_constant(each) => {}
            Some(&each) => inputs.push(parameter(cx, arena, each, *spans_segments)),
            None => {
                warn_of_undeclared(route, name, &in_path);
                let mut param = Param::new(name, Location::Path);
                param.allows_reserved = *spans_segments;
                inputs.push(input(param, Type::String, true, String::new()));
            }
        }
    }
    for each in in_path {
        warn_if_unplaced(route, each, &template);
    }
    for each in others {
        if !is_constant(&each) && !each.is_header("content-length") {
            let mut input = parameter(cx, arena, each, false);
            // The client sends these itself, so a caller need only give them to override it.
            let is_automatic = each.is_header("accept") || each.is_header("content-type");
            input.required &= !is_automatic && !access.supplies(each.location, each.name);
            inputs.push(input);
        }
    }
    Parameters {
        template,
        inputs,
        constants,
    }
}

/// A required parameter that has one possible value, if the rule set fills it in.
fn constant<'d>(cx: &Context<'d>, each: Declared<'d>) -> Option<(Param, String)> {
    let schema = cx.schema(&[each.node.get("schema")?]);
    let only = only_value(&schema).filter(|_| each.is_required() && !schema.nullable)?;
    let param = || Param {
        style: style(each.node, each.location),
        allows_reserved: each.node.flag("allowReserved"),
        ..Param::new(each.name, each.location)
    };
    let is_filled = cx.dialect.rules.applies(Rule::FilledConstant, only);
    is_filled.then(|| (param(), only.text().unwrap_or_default().to_owned()))
}

/// Reports a placeholder of the path that is none of the parameters `in_path`.
fn warn_of_undeclared<'d>(route: &Route<'d>, name: &str, in_path: &[Declared<'d>]) {
    if route.has_broken_parameter() {
        return;
    }
    let names = in_path.iter().map(|each| each.name);
    let meant = nearest(name, names.clone());
    let fix = match in_path.iter().find(|it| Some(it.name) == meant) {
        Some(misspelt) => {
            is_inline(misspelt.node).then(|| Fix::Update(misspelt.node, json!({"name": name})))
        }
        None => Some(declaration(route, name)),
    };
    let id = &route.id;
    let message = format!("the path parameter `{name}` of {id} is not declared");
    let help = "declare it under `parameters`, with `in: path`; until then it is a string";
    let warning = Remark::warning(message, suggest(name, names, help));
    route.operation.report(warning.fix(fix));
}

/// Reports a path parameter that has no placeholder.
fn warn_if_unplaced(route: &Route<'_>, each: Declared<'_>, template: &Template) {
    let Declared { name, node, .. } = each;
    let placeholders = template.placeholders.iter().map(|(name, _)| name.as_str());
    if placeholders.clone().all(|known| known != name) {
        let message = format!("the path {} has no `{{{name}}}`", route.key);
        let help = "correct the name; until then the parameter is left out";
        let is_spare = is_inline(node) && nearest(name, placeholders).is_none();
        let warning = Remark::warning(message, help).fix(is_spare.then_some(Fix::Remove(node)));
        node.get("name").unwrap_or(node).report(warning);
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
    each: Declared<'d>,
    spans_segments: bool,
) -> Input {
    let (node, location) = (each.node, each.location);
    let content = node.entries_at("content").next();
    let schema = node.get("schema").or_else(|| content?.1.get("schema"));
    // Without `schema`, a Swagger-style parameter has its type beside its name.
    let schema = cx.schema(&[schema.unwrap_or(node)]);
    let is_json = content.is_some_and(|(media_type, _)| media_type.contains("json"));
    let ty = match type_of(cx, arena, &schema) {
        Type::Untyped if !is_json && !schema.has("type") => Type::String,
        Type::List(item) if !is_json && *item == Type::Untyped => {
            Type::List(Box::new(Type::String))
        }
        Type::File => Type::String,
        ty => ty,
    };
    arena.keep_values(&schema, &ty, node.get("example"));
    let param = Param {
        style: match is_json {
            true => Some((Style::Json, false)),
            false => style(node, location),
        },
        refuses_empty: each.is_required() && location != Location::Path && arena.is_list(&ty),
        allows_reserved: spans_segments || node.flag("allowReserved"),
        spelling: value_spelling(&schema),
        ..Param::new(each.name, location)
    };
    let mut docs = node
        .text_at("description")
        .map_or_else(|| schema.docs(), str::to_owned);
    if node.flag("deprecated") {
        docs.push_str("\n\nDeprecated by the API.");
    }
    input(param, ty, each.is_required(), docs)
}

fn input(param: Param, ty: Type, required: bool, docs: String) -> Input {
    Input {
        id: format!("{} {}", param.location.keyword(), param.name),
        name: match param.location {
            Location::Header => names::header(&param.name),
            _ => names::snake(&param.name),
        },
        docs,
        ty,
        required,
        carrier: Carrier::Param(param),
    }
}

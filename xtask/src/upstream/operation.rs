//! The operations of a document, and the places within one.

use std::collections::BTreeMap;
use std::fmt;

use anyhow::{Context, Error, Result};
use serde::Deserialize;

use super::document::{Document, Node};
use super::shape::{Member, Shape};
use crate::openapi::METHODS;

/// A method and a path, without the names of its placeholders.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(from = "String")]
pub struct Route(String);

impl From<String> for Route {
    fn from(title: String) -> Self {
        let mut pieces = title.split('{');
        let start = pieces.next().unwrap_or_default().to_owned();
        Self(pieces.fold(start, |route, piece| {
            route + "{}" + piece.split_once('}').map_or("", |(_, rest)| rest)
        }))
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Path,
    Query,
    Header,
    Cookie,
    Request,
    Response,
    Error,
}

impl Part {
    pub const ALL: [Self; 7] = [
        Self::Path,
        Self::Query,
        Self::Header,
        Self::Cookie,
        Self::Request,
        Self::Response,
        Self::Error,
    ];

    fn word(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Header => "header",
            Self::Cookie => "cookie",
            Self::Request => "request",
            Self::Response => "response",
            Self::Error => "error",
        }
    }

    pub fn is_body(self) -> bool {
        matches!(self, Self::Request | Self::Response | Self::Error)
    }

    /// Normalizes a parameter's name, so that its spellings compare equal.
    fn spell(self, name: &str) -> String {
        match self {
            Self::Header => name.to_ascii_lowercase(),
            _ => name.trim_end_matches("[]").to_owned(),
        }
    }
}

/// A place in an operation, written `response fields.login` or `query status = 4`.
/// Lists and envelopes are not named in it.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct OperationPath {
    pub part: Part,
    pub names: Vec<String>,
    pub value: Option<String>,
}

impl OperationPath {
    pub fn root(part: Part) -> Self {
        Self {
            part,
            names: Vec::new(),
            value: None,
        }
    }

    pub fn member(&self, name: &str) -> Self {
        let mut place = self.clone();
        place.names.push(name.to_owned());
        place
    }

    pub fn with_value(&self, value: &str) -> Self {
        Self {
            value: Some(value.to_owned()),
            ..self.clone()
        }
    }

    pub fn noun(&self) -> &'static str {
        match (&self.value, self.names.len()) {
            (Some(_), _) => "value",
            (None, 0) => "body",
            (None, 1) if !self.part.is_body() => "parameter",
            (None, _) => "property",
        }
    }
}

impl TryFrom<String> for OperationPath {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        let (rest, value) = match text.split_once(" = ") {
            Some((rest, value)) => (rest, Some(value.to_owned())),
            None => (text.as_str(), None),
        };
        let (word, names) = rest.split_once(' ').unwrap_or((rest, ""));
        let part = Part::ALL.into_iter().find(|part| part.word() == word);
        let part = part.with_context(|| {
            let words = Part::ALL.map(Part::word).join(", ");
            format!("`{text}` must begin with one of {words}; an operation cannot be excused")
        })?;
        let mut names: Vec<_> = names.split_terminator('.').map(str::to_owned).collect();
        if let Some(parameter) = names.first_mut().filter(|_| !part.is_body()) {
            *parameter = part.spell(parameter);
        }
        Ok(Self { part, names, value })
    }
}

impl fmt::Display for OperationPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.part.word())?;
        if !self.names.is_empty() {
            write!(f, " {}", self.names.join("."))?;
        }
        self.value
            .iter()
            .try_for_each(|value| write!(f, " = {value}"))
    }
}

pub struct Operation<'d> {
    /// The method and the path, as the document writes them.
    pub title: String,
    node: Node<'d>,
    /// The parameters of the path item, followed by those of the operation.
    parameters: Vec<Node<'d>>,
}

pub fn operations(document: &Document) -> Vec<(Route, Operation<'_>)> {
    let mut operations = Vec::new();
    let paths = document.root().entries("paths");
    for (path, item) in paths.filter(|(path, _)| !path.starts_with("x-")) {
        let shared: Vec<_> = item
            .chain()
            .flat_map(|item| item.items("parameters"))
            .collect();
        for item in item.chain() {
            let standard = METHODS.map(|method| Some((method, item.get(method)?)));
            let standard = standard.into_iter().flatten();
            for (method, node) in standard.chain(item.entries("additionalOperations")) {
                let title = format!("{} {path}", method.to_ascii_uppercase());
                let parameters = shared.iter().copied().chain(node.items("parameters"));
                let operation = Operation {
                    title: title.clone(),
                    node,
                    parameters: parameters.map(Node::resolved).collect(),
                };
                operations.push((Route::from(title), operation));
            }
        }
    }
    operations
}

impl<'d> Operation<'d> {
    /// The schemas of a body, one for each status and media type.
    pub fn bodies(&self, part: Part) -> Vec<Node<'d>> {
        let responses = |is_success| {
            let all = self.node.entries("responses");
            all.filter(move |(status, _)| status.starts_with('2') == is_success)
                .flat_map(|(_, response)| content(response.resolved()))
                .collect()
        };
        match part {
            Part::Request => {
                let body = self.node.get("requestBody").map(Node::resolved);
                body.into_iter().flat_map(content).collect()
            }
            Part::Response => responses(true),
            Part::Error => responses(false),
            _ => Vec::new(),
        }
    }

    /// The shape of one part of the operation. Parameters are its members, and path parameters are
    /// named by their position.
    pub fn shape(&self, part: Part) -> Shape<'d> {
        let mut members = BTreeMap::new();
        for &parameter in &self.parameters {
            let name = parameter.text("name").unwrap_or_default();
            let name = match part {
                _ if parameter.text("in") != Some(part.word()) => continue,
                Part::Path => match self.title.split_once(&format!("{{{name}}}")) {
                    Some((before, _)) => (before.matches('{').count() + 1).to_string(),
                    None => name.to_owned(),
                },
                _ => part.spell(name),
            };
            let member = Member {
                declaration: parameter.id(),
                schemas: content(parameter).chain(parameter.get("schema")).collect(),
            };
            members.insert(name, member);
        }
        let mut shape = Shape::of(self.bodies(part));
        shape.members.extend(members);
        shape
    }

    /// The shape at a place, if the place exists.
    pub fn at(&self, place: &OperationPath) -> Option<Shape<'d>> {
        let whole = self.shape(place.part);
        let start = match place.names.first() {
            Some(name) if !whole.members.contains_key(name) => whole.payload()?,
            _ => whole,
        };
        let mut names = place.names.iter();
        let found = names.try_fold(start, |shape, name| Some(shape.members.get(name)?.shape()))?;
        let has_value = |value| found.values.contains_key(value);
        let is_there = !found.is_absent() && place.value.iter().all(has_value);
        is_there.then_some(found)
    }
}

fn content(holder: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let media = holder.entries("content");
    media.filter_map(|(_, media)| media.resolved().get("schema"))
}

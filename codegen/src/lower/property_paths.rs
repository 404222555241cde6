//! Paths of property names, such as `result.errors.error`, by which extensions point into a body.

use super::context::Context;
use super::schema::Schema;
use super::xml;
use crate::diagnostic::suggest;
use crate::load::Node;
use crate::model::Node as WireNode;

/// Lists within lists and unions within unions are followed this far.
const MAX_DEPTH: usize = 4;

/// The parts of a path between its dots. It may also be written as a list of names.
pub(super) fn segments(path: Node<'_>) -> Vec<&str> {
    let texts = path.items().chain([path]).filter_map(Node::text);
    texts.flat_map(|text| text.split('.')).collect()
}

/// Finds the property that a path begins with, and gives the rest of the path. The longest name
/// wins, since a property's own name may have a dot, as `@odata.nextLink` does.
pub(super) fn first_property<'s, 'n, T>(
    segments: &'s [&'n str],
    find: impl Fn(&str) -> Option<T>,
) -> Option<(T, &'s [&'n str])> {
    let mut lengths = (1..=segments.len()).rev();
    lengths.find_map(|length| Some((find(&segments[..length].join("."))?, &segments[length..])))
}

/// One property on a path.
#[derive(Clone)]
pub(super) struct Step<'d> {
    pub key: &'d str,
    pub schema: Schema<'d>,
}

impl<'d> Step<'d> {
    pub(super) fn node(&self, cx: &Context<'d>) -> WireNode {
        xml::property_node(cx, &self.schema, self.key).node
    }
}

/// The place at which a path leaves its schema.
pub(super) struct DeadEnd<'d> {
    /// How many properties were found before it.
    pub depth: usize,
    pub name: String,
    /// The names that could have stood there.
    pub known: Vec<&'d str>,
}

impl DeadEnd<'_> {
    pub(super) fn report(&self, path: Node<'_>, owner: &str) {
        let help = "a path is of property names, joined by dots, from the root of the body";
        let help = suggest(&self.name, self.known.iter().copied(), help);
        let message = format!("{owner} has no property `{}` on this path", self.name);
        path.error(message, help);
    }
}

/// Follows a path from `root`, through objects and whatever `enter` finds inside a property.
pub(super) fn follow<'d>(
    cx: &Context<'d>,
    root: &Schema<'d>,
    mut segments: &[&str],
    enter: fn(&Context<'d>, &Schema<'d>) -> Vec<Schema<'d>>,
) -> Result<Vec<Step<'d>>, DeadEnd<'d>> {
    let (mut steps, mut properties) = (Vec::new(), Vec::from_iter(root.properties()));
    loop {
        let find = |name: &str| properties.iter().find(|(key, _)| *key == name);
        let Some((&(key, ref nodes), rest)) = first_property(segments, find) else {
            return Err(DeadEnd {
                depth: steps.len(),
                name: segments.first().copied().unwrap_or_default().to_owned(),
                known: properties.iter().map(|(key, _)| *key).collect(),
            });
        };
        let schema = cx.schema(nodes);
        let objects = enter(cx, &schema);
        properties = objects.iter().flat_map(Schema::properties).collect();
        steps.push(Step { key, schema });
        if rest.is_empty() {
            return Ok(steps);
        }
        segments = rest;
    }
}

/// The schema of a list's items, or else the schema itself.
pub(super) fn item<'d>(cx: &Context<'d>, schema: &Schema<'d>) -> Schema<'d> {
    let items = |list: &Schema<'d>| Some(cx.schema(&[list.get("items")?]));
    let nested = std::iter::successors(items(schema), items).take(MAX_DEPTH);
    nested.last().unwrap_or_else(|| schema.clone())
}

/// A schema, and each branch of it if it is a union.
pub(super) fn with_branches<'d>(cx: &Context<'d>, schema: &Schema<'d>) -> Vec<Schema<'d>> {
    let (mut all, mut done) = (vec![schema.clone()], 0);
    for _ in 0..MAX_DEPTH {
        let choices = all[done..].iter().filter_map(Schema::alternatives);
        let branches = choices.flat_map(|choice| choice.branches);
        let branches = branches.filter(|branch| !all.iter().any(|seen| seen.roots == [*branch]));
        let branches: Vec<_> = branches.map(|branch| cx.schema(&[branch])).collect();
        done = all.len();
        all.extend(branches);
    }
    all
}

/// For [`follow`]: goes into the items of lists and the branches of unions.
pub(super) fn through_lists<'d>(cx: &Context<'d>, schema: &Schema<'d>) -> Vec<Schema<'d>> {
    with_branches(cx, &item(cx, schema))
}

/// For [`follow`]: goes only into plain objects.
pub(super) fn through_objects<'d>(_: &Context<'d>, schema: &Schema<'d>) -> Vec<Schema<'d>> {
    vec![schema.clone()]
}

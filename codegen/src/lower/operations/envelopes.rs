//! Applies `x-unwrap`, which gives a method the type of one property of a body: its payload.

use crate::load::{Node, Scalar};
use crate::lower::context::Context;
use crate::lower::media_types::Direction;
use crate::lower::property_paths::{Step, first_property, follow, segments, through_objects};
use crate::lower::schema::{Schema, only_value};
use crate::lower::types::{Arena, field};
use crate::lower::xml::property_node;
use crate::model::{Content, Node as WireNode, Type};

/// The words that a document may have meant as `true` or `false`.
const FLAG_WORDS: [&str; 4] = ["true", "false", "yes", "no"];

/// The type and the node of the payload of a body that has `x-unwrap: true`.
pub(super) fn only_property<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    body: &Schema<'d>,
) -> Option<(Type, WireNode)> {
    let flag = body
        .get("x-unwrap")
        .filter(|it| it.as_bool() == Some(true))?;
    let properties = body.properties();
    let count = properties.len();
    if count != 1 {
        let message = format!("an envelope must have one property, and this has {count}");
        let help = "give `x-unwrap` the name of the property that is the payload";
        flag.error(message, help);
        return None;
    }
    let (key, nodes) = properties.first()?;
    Some(payload(cx, arena, key, &cx.schema(nodes)))
}

fn payload<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    key: &str,
    schema: &Schema<'d>,
) -> (Type, WireNode) {
    let (field, _) = field(cx, arena, key, schema, true);
    match field.node.writes_null && !arena.is_list(&field.ty) {
        true => (field.ty.optional(), field.node),
        false => (field.ty, field.node),
    }
}

/// The way from the root of a body to its payload, where `x-unwrap` is a path.
#[derive(Default)]
pub(super) struct Envelopes<'d> {
    steps: Vec<Step<'d>>,
    /// How many of the steps are taken. A page stops short where it needs what the rest would drop.
    depth: usize,
    /// Whether `x-pagination` names its properties from the root, and not from the payload.
    is_paged_from_root: bool,
}

impl<'d> Envelopes<'d> {
    /// Those of a body with this schema, in an operation with this `x-pagination`.
    pub(super) fn of(cx: &Context<'d>, body: &Schema<'d>, pagination: Option<Node<'d>>) -> Self {
        let Some(path) = body.get("x-unwrap").filter(|path| path.as_bool().is_none()) else {
            return Self::default();
        };
        let names = segments(path);
        let steps = match follow(cx, body, &names, through_objects) {
            Ok(steps) => steps,
            Err(_) if !is_path(path) => {
                let message = "`x-unwrap` must be `true`, `false` or a path of property names";
                path.warn(message, "it is taken as `false`");
                return Self::default();
            }
            Err(dead_end) => {
                dead_end.report(path, "the envelope");
                return Self::default();
            }
        };
        let mut envelopes = Self {
            depth: steps.len(),
            steps,
            is_paged_from_root: false,
        };
        if let Some(pagination) = pagination {
            envelopes.keep_page_whole(body, pagination);
        }
        envelopes
    }

    /// Stops at the innermost object that has all that `pagination` names.
    fn keep_page_whole(&mut self, body: &Schema<'d>, pagination: Node<'d>) {
        let styles = pagination.entries().map(|(_, settings)| settings);
        let facts = styles
            .flat_map(|it| [it.get("response"), it.get("total")])
            .flatten();
        let mut paths: Vec<_> = facts.map(segments).filter(|it| !it.is_empty()).collect();
        let has_facts = !paths.is_empty();
        let items = pagination.get("items").map(segments);
        let begins_in = |object: &Schema<'d>, path: &[&str]| {
            let properties = object.properties();
            first_property(path, |name| properties.get(name)).is_some()
        };
        let payload = &self.steps[self.steps.len() - 1].schema;
        self.is_paged_from_root = (paths.iter().chain(&items))
            .any(|path| begins_in(body, path) && !begins_in(payload, path));
        let whole = self.names(0..self.steps.len());
        let items = items.unwrap_or_else(|| whole.clone());
        if self.is_paged_from_root && (has_facts || items != whole) {
            paths.push(items);
            let is_around_all = |depth: &usize| {
                let around = self.names(0..*depth);
                paths
                    .iter()
                    .all(|path| path.len() > around.len() && path.starts_with(&around))
            };
            self.depth = (0..=self.steps.len())
                .rfind(is_around_all)
                .unwrap_or_default();
        }
    }

    fn names(&self, steps: std::ops::Range<usize>) -> Vec<&'d str> {
        self.steps[steps]
            .iter()
            .flat_map(|step| step.key.split('.'))
            .collect()
    }

    /// A path of `x-pagination`, as it leads from the method's result. With none, this is the path
    /// to the payload, which is empty unless the result stops short of it.
    pub(super) fn within_result(&self, path: Option<Node<'d>>) -> Vec<&'d str> {
        let Some(path) = path.map(segments) else {
            return self.names(self.depth..self.steps.len());
        };
        match path.strip_prefix(&self.names(0..self.depth)[..]) {
            Some(rest) if self.is_paged_from_root => rest.to_vec(),
            _ => path,
        }
    }

    /// The type of the payload and the content of the body's root, unless nothing is unwrapped.
    pub(super) fn payload(
        &self,
        cx: &Context<'d>,
        arena: &mut Arena<'d>,
        body: &Schema<'d>,
        direction: Direction,
    ) -> Option<(Type, Content)> {
        let (last, around) = self.steps[..self.depth].split_last()?;
        let (ty, node) = payload(cx, arena, last.key, &last.schema);
        let is_list = arena.is_list(&ty);
        let object_around =
            |depth: usize| depth.checked_sub(1).map_or(body, |at| &around[at].schema);
        let hold = |node: WireNode, depth: usize| {
            let key = self.steps[depth].key;
            let envelope = properties(cx, object_around(depth), key, direction);
            Content::Envelope(Box::new(WireNode { envelope, ..node }))
        };
        let mut content = hold(node, around.len());
        for (depth, step) in around.iter().enumerate().rev() {
            // A server may leave out what is around an empty list.
            let required = !is_list || is_required(object_around(depth), step.key);
            let node = WireNode {
                content,
                required,
                ..step.node(cx)
            };
            content = hold(node, depth);
        }
        Some((ty, content))
    }
}

fn is_path(value: Node<'_>) -> bool {
    let is_word = |text: &str| !FLAG_WORDS.contains(&text.to_ascii_lowercase().as_str());
    value.is_sequence()
        || (value.scalar() == Some(Scalar::String) && value.text().is_some_and(is_word))
}

fn is_required(object: &Schema<'_>, key: &str) -> bool {
    object.required().iter().any(|it| it.text() == Some(key))
}

/// The names of an envelope's properties and their constants. Nothing else of them is read or sent.
fn properties<'d>(
    cx: &Context<'d>,
    envelope: &Schema<'d>,
    payload: &str,
    direction: Direction,
) -> Vec<WireNode> {
    let property = |(key, nodes): (&'d str, Vec<Node<'d>>)| {
        let schema = cx.schema(&nodes);
        let constant = only_value(&schema);
        let is_required = key != payload && is_required(envelope, key);
        if direction == Direction::Request && is_required && constant.is_none() {
            let message = format!("`{key}` is required, but `x-unwrap` leaves no way to set it");
            nodes[0].error(message, "end the path before it, or make it a constant");
        }
        WireNode {
            content: Content::Value,
            tags: Vec::from_iter(constant.and_then(Node::text).map(str::to_owned)),
            required: is_required && constant.is_some(),
            is_json_number: constant.is_some_and(|it| it.scalar() != Some(Scalar::String)),
            ..property_node(cx, &schema, key).node
        }
    };
    envelope.properties().into_iter().map(property).collect()
}

//! Reads `x-outcome`, and finds its paths in the bodies of each operation.

use super::Bodies;
use crate::load::{Node, Scalar};
use crate::lower::context::Context;
use crate::lower::property_paths::{DeadEnd, Step, follow, item, segments, through_lists};
use crate::lower::read::known_keys;
use crate::lower::schema::{Schema, enum_values, spelling};
use crate::lower::xml::property_node;
use crate::model::{
    BodyPath, Node as WireNode, OutcomeField, OutcomeRule, OutcomeSource, Place, Spelling,
};

const EXAMPLE: &str = "for example `x-outcome: {path: status, success: [OK], message: reason}`";

/// One `x-outcome` whose form is sound.
pub(super) struct Stated<'d> {
    path: StatedPath<'d>,
    message: Option<StatedPath<'d>>,
    code: Option<StatedPath<'d>>,
    success: Node<'d>,
}

struct StatedPath<'d> {
    source: Node<'d>,
    /// Where it leads for an operation whose own bodies do not have it.
    elsewhere: Vec<BodyPath>,
}

impl<'d> Stated<'d> {
    /// `own` are the bodies of the operations that it holds for, and `all` those of the document.
    pub(super) fn read(
        cx: &Context<'d>,
        source: Node<'d>,
        own: &[Bodies<'d>],
        all: &[Bodies<'d>],
    ) -> Option<Self> {
        known_keys(source, &["path", "success", "message", "code"]);
        for key in ["path", "success"] {
            if source.is_mapping() && !source.has(key) {
                source.error(format!("`{key}` is missing"), EXAMPLE);
            }
        }
        // All the parts are read first, so that their errors are reported together.
        let path = |key| StatedPath::read(cx, source.get(key)?, own, all);
        let (path, message, code) = (path("path"), path("message"), path("code"));
        let success = source.get("success")?;
        let is_value = |it: Node<'_>| it.text().is_some() || it.scalar() == Some(Scalar::Null);
        if !success.is_sequence() || !success.items().all(is_value) {
            success.error("`success` must be a list of values", EXAMPLE);
            return None;
        }
        Some(Self {
            path: path?,
            message,
            code,
            success,
        })
    }

    pub(super) fn rule(
        &self,
        cx: &Context<'d>,
        bodies: &Bodies<'d>,
        source: OutcomeSource,
    ) -> OutcomeRule {
        let places = |path: &StatedPath<'d>| path.places(cx, bodies);
        let in_results = found_in(cx, self.path.source, &bodies.results);
        let success = self.success_values(cx, &in_results);
        let in_results = distinct(cx, &in_results);
        let fields = places(&self.path).into_iter().map(|path| OutcomeField {
            is_in_result: in_results.contains(&path),
            path,
            success: success.clone(),
            failure: None,
            may_be_absent: self.may_be_absent(),
        });
        OutcomeRule {
            source,
            fields: fields.collect(),
            message: self.message.iter().flat_map(places).collect(),
            code: self.code.iter().flat_map(places).collect(),
        }
    }

    fn listed(&self) -> impl Iterator<Item = &'d str> + use<'d> {
        let texts = self.success.items().filter_map(Node::text).map(str::trim);
        texts.filter(|text| !text.is_empty())
    }

    fn may_be_absent(&self) -> bool {
        self.listed().count() < self.success.items().count().max(1)
    }

    /// The values of success, checked against what the results allow there.
    fn success_values(&self, cx: &Context<'d>, in_results: &[Vec<Step<'d>>]) -> Vec<String> {
        let mut values: Vec<_> = self.listed().map(str::to_owned).collect();
        let ends = in_results.iter().filter_map(|steps| steps.last());
        let ends: Vec<_> = ends.map(|step| item(cx, &step.schema)).collect();
        let Some(end) = ends.first() else {
            return values;
        };
        let has_text = |end| text_property(cx, end).is_some();
        if !end.properties().is_empty() && !has_text(end) && !values.is_empty() {
            let help =
                "lead it to a value, or write `success: []` if only a failure has the object";
            self.path.source.error("this path ends at an object", help);
        }
        let allowed = ends.iter().flat_map(enum_values);
        let allowed: Vec<_> = allowed.filter_map(Node::text).collect();
        let is_closed = ends.iter().all(|end| !enum_values(end).is_empty());
        let is_refused = |value: &String| !allowed.contains(&value.as_str());
        values.sort_by_key(is_refused);
        if is_closed && values.first().is_some_and(is_refused) {
            let message = "a result cannot have any of these values";
            let help = format!("its schema allows {}", allowed.join(", "));
            self.success.error(message, help);
        }
        if let Spelling::Words(yes, no) = spelling(end) {
            let words = [("true", yes), ("false", no)].into_iter();
            let words = words.filter(|(flag, _)| self.listed().any(|value| value == *flag));
            values.extend(words.map(|(_, word)| word));
        }
        values
    }
}

impl<'d> StatedPath<'d> {
    fn read(
        cx: &Context<'d>,
        source: Node<'d>,
        own: &[Bodies<'d>],
        all: &[Bodies<'d>],
    ) -> Option<Self> {
        let names = segments(source);
        if names.is_empty() || names.contains(&"") {
            source.error("expected a path of property names", EXAMPLE);
            return None;
        }
        // The operations' own bodies are searched first, then all bodies, then all components.
        let mut found = found_in(cx, source, own.iter().flat_map(Bodies::all));
        if found.is_empty() {
            found = found_in(cx, source, all.iter().flat_map(Bodies::all));
        }
        if found.is_empty() {
            let components: Vec<_> = cx.components().map(|(_, it)| cx.schema(&[it])).collect();
            found = found_in(cx, source, &components);
        }
        let elsewhere = if !found.is_empty() {
            distinct(cx, &found)
        } else if let Some(dead_end) = furthest(cx, own, &names) {
            dead_end.report(source, "the response");
            return None;
        } else {
            as_written(&names)
        };
        Some(Self { source, elsewhere })
    }

    fn places(&self, cx: &Context<'d>, bodies: &Bodies<'d>) -> Vec<BodyPath> {
        match &found_in(cx, self.source, bodies.all())[..] {
            [] => self.elsewhere.clone(),
            own => distinct(cx, own),
        }
    }
}

/// The steps of the path `source` in each of the schemas that has it.
fn found_in<'s, 'd: 's>(
    cx: &Context<'d>,
    source: Node<'d>,
    schemas: impl IntoIterator<Item = &'s Schema<'d>>,
) -> Vec<Vec<Step<'d>>> {
    let names = segments(source);
    let steps = |schema| follow(cx, schema, &names, through_lists).ok();
    schemas.into_iter().filter_map(steps).collect()
}

/// Where a path that fits no body came nearest to fitting one. `None` if they have no properties.
fn furthest<'d>(cx: &Context<'d>, bodies: &[Bodies<'d>], names: &[&str]) -> Option<DeadEnd<'d>> {
    let schemas = bodies.iter().flat_map(Bodies::all);
    let ends = schemas.filter_map(|schema| follow(cx, schema, names, through_lists).err());
    let ends = ends.filter(|end| end.depth > 0 || !end.known.is_empty());
    ends.reduce(|mut best, end| {
        if end.depth == best.depth {
            best.known.extend(&end.known);
        }
        if end.depth > best.depth { end } else { best }
    })
}

/// Where no body is described, the names are those of elements or keys, or the last an attribute.
fn as_written(names: &[&str]) -> Vec<BodyPath> {
    let elements: Vec<_> = names.iter().copied().map(WireNode::element).collect();
    let mut to_attribute = elements.clone();
    if let Some(last) = to_attribute.last_mut() {
        last.place = Place::Attribute;
    }
    vec![elements, to_attribute]
}

/// The different places on the wire that these paths lead to. One that ends at an element with
/// attributes goes on to its text.
fn distinct<'d>(cx: &Context<'d>, paths: &[Vec<Step<'d>>]) -> Vec<BodyPath> {
    let mut places = Vec::new();
    for steps in paths {
        let mut place: BodyPath = steps.iter().map(|step| step.node(cx)).collect();
        let end = steps.last().map(|step| item(cx, &step.schema));
        place.extend(end.and_then(|end| text_property(cx, &end)));
        if !places.contains(&place) {
            places.push(place);
        }
    }
    places
}

fn text_property<'d>(cx: &Context<'d>, object: &Schema<'d>) -> Option<WireNode> {
    let properties = object.properties().into_iter();
    let mut nodes = properties.map(|(key, nodes)| property_node(cx, &cx.schema(&nodes), key).node);
    nodes.find(|node| matches!(node.place, Place::Text | Place::Cdata))
}

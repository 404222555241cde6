//! The schema of each shape, with a comment on each guess.

use std::collections::HashMap;

use super::components::Components;
use super::keys::{TEXT_KEYS, keys};
use super::plain::{array, scalar, type_of};
use super::yaml::Map;
use crate::draft::sample::{Format, Name, Role};
use crate::draft::scalar::Scalar;
use crate::draft::shape::{Form, Member, Shape, ShapeId, Shapes};
use crate::draft::survey::Body;
use crate::draft::words;

/// The generator follows this many lists and maps within each other.
const DEEPEST_INLINE: usize = 14;

const ONE_ITEM: &str = "Guess: a list, though no sample has two items.";
const ONE_VALUE: &str = "Guess: from one value.";
const ALWAYS_EMPTY: &str = "Guess: it is empty in every sample.";
const NAMES_ARE_DATA: &str = "Guess: the names here are data, so this is a map.";
const CODE: &str = "Guess: a code, though its values are numbers.";
const MIXED_VALUES: &str = "Text, since no narrower type fits all its values.";
const CONFLICT: &str = "The samples disagree on what kind of value this is.";
const PROSE: &str = "Untyped, since it is free-form markup, such as text among elements.";
const TOO_DEEP: &str = "Untyped, since it is nested too deeply.";
const TEXT_OR_ELEMENTS: &str = "The samples have text in some places, and elements in others.";

/// Where a value stands.
#[derive(Clone, Copy)]
struct Site<'a> {
    /// The name of its element or key, or of the list that it is in.
    name: &'a str,
    /// Whether it is an item or an entry, which cannot just be left out when it is null.
    is_item: bool,
    /// How many schemas are around it within its component.
    depth: usize,
}

impl<'a> Site<'a> {
    fn of(name: &'a str) -> Self {
        Self {
            name,
            is_item: false,
            depth: 0,
        }
    }

    fn item(self) -> Self {
        Self {
            is_item: true,
            depth: self.depth + 1,
            ..self
        }
    }
}

pub(in crate::draft) struct Schemas<'s> {
    shapes: &'s Shapes,
    /// With none, each record is written where it is used.
    components: Option<Components>,
    /// The element that a record is where it is a whole body.
    roots: HashMap<ShapeId, &'s Name>,
}

impl<'s> Schemas<'s> {
    /// Writes records as components. `bodies` are all that will be written.
    pub(super) fn shared(shapes: &'s Shapes, bodies: impl Iterator<Item = &'s Body>) -> Self {
        let mut roots = HashMap::new();
        for body in bodies.filter(|body| body.format == Format::Xml) {
            roots
                .entry(shapes.resolve(body.shape))
                .or_insert(&body.root);
        }
        Self {
            shapes,
            components: Some(Components::new(shapes)),
            roots,
        }
    }

    /// Writes records in place, which suits every version of OpenAPI. No shape may be shared.
    pub(in crate::draft) fn inline(shapes: &'s Shapes) -> Self {
        Self {
            shapes,
            components: None,
            roots: HashMap::new(),
        }
    }

    pub(super) fn has_components(&self) -> bool {
        self.components.is_some()
    }

    /// The schema of a whole body.
    pub(super) fn root(&mut self, body: &Body) -> Map {
        let (id, name) = (body.shape, &body.root);
        let shape = &self.shapes[id];
        let site = Site::of(&name.local);
        match (body.format, shape.form()) {
            (Format::Json, _) => self.value(id, site),
            // A client knows a failure by its model, and cannot read an empty root as a scalar.
            (_, Form::Scalar(_)) if shape.counts.blanks == 0 && shape.role != Role::Failure => {
                self.value(id, site).with("xml", root_xml(shape, name))
            }
            (_, Form::Map) => self.value(id, site).with("xml", root_xml(shape, name)),
            _ if self.root_name(id) == Some(&name.local) => self.record(id, site),
            _ => self.record(id, site).with("xml", root_xml(shape, name)),
        }
    }

    /// Every record that has been referred to, and those that they refer to.
    pub(super) fn into_components(mut self) -> Map {
        let (mut all, mut at) = (Map::spaced(), 0);
        while let Some((id, name)) = self.components.as_mut().and_then(|it| it.begin(at)) {
            all = all.with(&name, self.object(id, 0));
            at += 1;
        }
        all
    }

    /// The properties of a record, whose keys avoid those that are `taken`.
    pub(in crate::draft) fn properties(
        &mut self,
        id: ShapeId,
        taken: &[&str],
        depth: usize,
    ) -> Map {
        let shape = &self.shapes[id];
        let (keys, mut properties) = (keys(self.shapes, id, taken), Map::block());
        let mut uses: HashMap<_, usize> = HashMap::new();
        for name in shape.members.keys() {
            *uses.entry(sibling_key(name)).or_default() += 1;
        }
        let base = shape.base.map(|base| &self.shapes[base].members);
        for (name, member) in shape.ordered() {
            if base.is_some_and(|base| base.contains_key(name)) {
                continue;
            }
            let has_namesake = uses[&sibling_key(name)] > 1;
            let xml = self.xml(shape, (name, member), &keys[name], has_namesake);
            properties = properties.with(&keys[name], self.property(name, member, xml, depth));
        }
        if shape.scalars.count == 0 || shape.format == Format::Json {
            return properties;
        }
        let has_children = shape.children().next().is_some() && !shape.is_prose;
        let text = self.scalar(shape, Site::of(""));
        properties.with(
            TEXT_KEYS[0],
            text.comment(has_children.then_some(TEXT_OR_ELEMENTS)),
        )
    }

    /// The schema of the members whose names are data.
    pub(in crate::draft) fn entries(&mut self, id: ShapeId, depth: usize) -> Option<Map> {
        let entries = self.shapes[id].entries.as_ref()?;
        let site = Site {
            name: "",
            is_item: true,
            depth: depth + 1,
        };
        let schema = match entries.repeats {
            true => array(self.value(entries.shape, site.item())),
            false => self.value(entries.shape, site),
        };
        Some(schema)
    }

    /// The schema of a value on its own, such as a branch of a union.
    pub(in crate::draft) fn unnamed(&mut self, id: ShapeId) -> Map {
        self.value(id, Site::of(""))
    }

    fn root_name(&self, id: ShapeId) -> Option<&'s String> {
        Some(&self.roots.get(&self.shapes.resolve(id))?.local)
    }

    fn object(&mut self, id: ShapeId, depth: usize) -> Map {
        let root = self
            .roots
            .get(&id)
            .map(|name| root_xml(&self.shapes[id], name));
        let entries = self.entries(id, depth);
        let base = (self.shapes[id].base).map(|base| vec![self.record(base, Site::of(""))]);
        Map::block()
            .comment((self.shapes[id].form() == Form::Unknown).then_some(ALWAYS_EMPTY))
            .with("type", "object")
            .with_some("xml", root)
            .with_some("allOf", base)
            .with("properties", self.properties(id, &[], depth))
            .with_some(
                "additionalProperties",
                entries.map(|it| it.comment(NAMES_ARE_DATA)),
            )
    }

    fn record(&mut self, id: ShapeId, site: Site<'_>) -> Map {
        match &mut self.components {
            Some(components) => match components.name(self.shapes, id) {
                Some(name) => Map::flow().with("$ref", format!("#/components/schemas/{name}")),
                None => Map::flow().comment(TOO_DEEP),
            },
            None => self.object(id, site.depth + 1),
        }
    }

    /// `xml` says how the member's own element or attribute is named.
    fn property(&mut self, name: &Name, member: &Member, xml: Map, depth: usize) -> Map {
        let shape = &self.shapes[member.shape];
        let site = Site {
            name: &name.local,
            is_item: false,
            depth,
        };
        let guess = |list: &Member| (!list.repeats).then_some(ONE_ITEM);
        if member.is_list() {
            let items = self.value(member.shape, site.item());
            return array(items.with_filled("xml", xml)).comment(guess(member));
        }
        let Some((name, item)) = shape.wrapped_list() else {
            return self.value(member.shape, site).with_filled("xml", xml);
        };
        let items = self.value(
            item.shape,
            Site {
                name: &name.local,
                ..site.item()
            },
        );
        Map::block()
            .comment(guess(item))
            .with("type", "array")
            .with("xml", xml.with("wrapped", true))
            .with(
                "items",
                items.with("xml", self.xml(shape, (name, item), "", false)),
            )
    }

    /// The keywords that the generator would not take for granted in a property with this `key`.
    fn xml(
        &self,
        parent: &Shape,
        (name, member): (&Name, &Member),
        key: &str,
        has_namesake: bool,
    ) -> Map {
        let shape = &self.shapes[member.shape];
        if parent.format == Format::Json {
            // The generator would read some keys as names of XML, and find that they clash.
            return Map::flow().with_some("name", has_namesake.then_some(key));
        }
        let is_request = parent.role == Role::Request;
        let states_name =
            key != name.local || self.root_name(member.shape).is_some_and(|root| root != key);
        // A client reads a child in its parent's namespace, but writes it in the default one.
        let states_namespace = name.is_attribute
            || has_namesake
            || name.namespace != parent.namespace
            || (is_request && (shape.prefix.is_some() || parent.prefix.is_some()));
        let prefix = shape.prefix.as_deref();
        Map::flow()
            .with_some("name", states_name.then_some(&*name.local))
            .with_some("attribute", name.is_attribute.then_some(true))
            .with_some(
                "namespace",
                name.namespace.as_deref().filter(|_| states_namespace),
            )
            .with_some("prefix", prefix.filter(|_| is_request || name.is_attribute))
    }

    fn value(&mut self, id: ShapeId, site: Site<'_>) -> Map {
        let shape = &self.shapes[id];
        let is_nullable = site.is_item && shape.counts.nulls > 0;
        let typed = |name| Map::flow().with("type", type_of(name, is_nullable));
        match shape.form() {
            _ if site.depth > DEEPEST_INLINE => Map::flow().comment(TOO_DEEP),
            Form::Prose => Map::flow().comment(PROSE),
            Form::Conflict => self.union(id, site),
            Form::Unknown if shape.format == Format::Json || words::is_plural(site.name) => {
                Map::flow().comment(ALWAYS_EMPTY)
            }
            Form::Unknown => typed("string").comment(ALWAYS_EMPTY),
            Form::Scalar(_) => self.scalar(shape, site),
            Form::List => {
                let items = shape.items.map(|items| self.value(items, site.item()));
                typed("array")
                    .with_inner("items", items.unwrap_or(Map::flow().comment(ALWAYS_EMPTY)))
            }
            Form::Map => {
                let entries = self.entries(id, site.depth).unwrap_or_default();
                (typed("object").comment(NAMES_ARE_DATA))
                    .with_inner("additionalProperties", entries)
            }
            Form::Record if is_nullable => {
                let null = Map::flow().with("type", "null");
                Map::block().with("oneOf", vec![self.record(id, site), null])
            }
            Form::Record => self.record(id, site),
        }
    }

    /// A value of JSON that was of several kinds. An untyped one would round long numbers.
    fn union(&mut self, id: ShapeId, site: Site<'_>) -> Map {
        let shape = &self.shapes[id];
        let mut branches = match shape.scalars.ty {
            Some(Scalar::Any) => vec![scalar(Scalar::Boolean, false), scalar(Scalar::Text, false)],
            ty => Vec::from_iter(ty.map(|ty| scalar(ty, false))),
        };
        if shape.counts.objects > 0 {
            branches.push(self.record(id, site));
        }
        if shape.counts.lists > 0 {
            let items = shape.items.map(|items| self.value(items, site.item()));
            branches.push(array(items.unwrap_or_default()));
        }
        if shape.counts.nulls > 0 && site.is_item {
            branches.push(Map::flow().with("type", "null"));
        }
        Map::block().comment(CONFLICT).with("oneOf", branches)
    }

    fn scalar(&self, shape: &Shape, site: Site<'_>) -> Map {
        let (values, is_xml) = (&shape.scalars, shape.format == Format::Xml);
        let is_alone = values.constants().is_some_and(|all| all.len() == 1);
        let (ty, comment) = match values.ty.unwrap_or(Scalar::Text) {
            Scalar::Text => (Scalar::Text, values.are_mixed.then_some(MIXED_VALUES)),
            ty if is_xml && ty.is_number() && words::is_code_name(site.name) => {
                (Scalar::Text, Some(CODE))
            }
            ty if ty.is_boolean() || (!is_xml && ty.is_number()) => (ty, None),
            ty => (ty, is_alone.then_some(ONE_VALUE)),
        };
        let has_gaps = shape.counts.nulls > 0 || (shape.counts.blanks > 0 && ty != Scalar::Text);
        scalar(ty, site.is_item && has_gaps).comment(comment)
    }
}

fn root_xml(shape: &Shape, name: &Name) -> Map {
    let prefix = shape.prefix.as_deref();
    Map::flow()
        .with("name", &*name.local)
        .with_some("namespace", name.namespace.as_deref())
        .with_some("prefix", prefix.filter(|_| shape.role == Role::Request))
}

/// What the generator tells a member from its siblings by, if nothing more is stated.
fn sibling_key(name: &Name) -> (&str, bool) {
    match TEXT_KEYS.contains(&&*name.local) {
        true => (TEXT_KEYS[0], false),
        false => (name.local.trim_start_matches('@'), name.is_attribute),
    }
}

//! The table of named types. A type gets its place when it is first met and is built later, from a
//! queue, so neither recursion nor a long chain of references uses the stack.

use std::collections::{HashMap, HashSet, VecDeque};

use super::classify::{Class, additional, classify, whole_number};
use super::names::{self, Wanted};
use super::origin::{Origin, Owners};
use super::schema::{Schema, Version};
use super::xml::{Prefixes, Site};
use crate::listing::{self, Listing};
use crate::load::{Node, NodeId};
use crate::model::{
    Enum, EnumValue, Kind, List, Node as WireNode, Type, TypeDef, TypeId, UNRECOGNIZED,
};

/// How deeply inline lists and maps may nest. Only one that refers to itself gets there.
pub(super) const MAX_CONTAINERS: usize = 16;

/// Unions multiplied out could otherwise give types without end.
const MAX_TYPES: usize = 200_000;

/// What is to be built for a type.
pub(super) enum Plan<'d> {
    Class(Class<'d>),
    /// A union of the schemas that extend this one, which has a discriminator.
    Family(Vec<Node<'d>>),
}

pub(super) struct Types<'d> {
    pub version: Version,
    pub pins: &'d Listing,
    pub owners: Owners,
    pub prefixes: Prefixes<'d>,
    pub defs: Vec<TypeDef>,
    /// Whether each type is a component, which has the first claim on its name.
    is_component: Vec<bool>,
    /// The schemas that extend each schema through `allOf`.
    pub heirs: HashMap<NodeId, Vec<Node<'d>>>,
    known: HashMap<Vec<NodeId>, TypeId>,
    ids: HashSet<String>,
    queue: VecDeque<(TypeId, Schema<'d>, Plan<'d>)>,
    /// `x-lookup`s, which wait for the names of their items' fields.
    pub lookups: Vec<(TypeId, Node<'d>)>,
    /// Defaults and examples, which wait for their types.
    pub samples: Vec<(Node<'d>, Type, &'static str)>,
}

impl<'d> Types<'d> {
    pub(super) fn new(version: Version, pins: &'d Listing, prefixes: Prefixes<'d>) -> Self {
        Self {
            version,
            pins,
            prefixes,
            owners: Owners::new(),
            defs: Vec::new(),
            is_component: Vec::new(),
            heirs: HashMap::new(),
            known: HashMap::new(),
            ids: HashSet::new(),
            queue: VecDeque::new(),
            lookups: Vec::new(),
            samples: Vec::new(),
        }
    }

    pub(super) fn schema(&self, nodes: &[Node<'d>]) -> Schema<'d> {
        Schema::new(nodes, self.version)
    }

    pub(super) fn origin(&self, node: Node<'d>) -> Origin {
        Origin::of(node, &self.owners)
    }

    /// The name of the component that a schema is or refers to.
    pub(super) fn component_name(&self, schema: &Schema<'d>) -> Option<String> {
        let root = *schema.roots.last()?;
        let anchor = || {
            schema
                .anchors(|node| self.origin(node).component.is_some())
                .pop()
        };
        let name = |node| self.origin(node).component;
        name(root)
            .or_else(|| name(root.target()?))
            .or_else(|| name(anchor()?))
    }

    /// Gives every component of the first file a type, whether or not an operation uses it.
    pub(super) fn add_components(&mut self, root: Node<'d>) {
        let components = root
            .get("components")
            .into_iter()
            .flat_map(|all| all.entries_at("schemas"));
        for (_, component) in components.clone() {
            let Some(heir) = component.resolved() else {
                continue;
            };
            for base in heir
                .items_at("allOf")
                .filter_map(|member| member.target()?.resolved())
            {
                self.heirs.entry(base.id).or_default().push(heir);
            }
        }
        for (name, component) in components {
            let schema = self.schema(&[component]);
            let ty = self.type_of(&schema, 0);
            self.note_samples(&schema, &ty);
            let id = |ty: &Type| {
                if let Type::Named(id) = ty {
                    Some(self.defs[id.0].id.as_str())
                } else {
                    None
                }
            };
            if id(&ty) != Some(name) {
                let origin = Origin {
                    id: name.to_owned(),
                    name: names::camel_part(name),
                    component: Some(name.to_owned()),
                };
                self.add(origin, schema.docs(), Kind::Alias(ty));
            }
        }
    }

    pub(super) fn note_samples(&mut self, schema: &Schema<'d>, ty: &Type) {
        for root in schema.roots.iter().filter(|root| !root.is_reference()) {
            self.samples.extend(
                root.get("default")
                    .map(|value| (value, ty.clone(), "default")),
            );
            let examples = root
                .get("example")
                .into_iter()
                .chain(root.items_at("examples"));
            self.samples
                .extend(examples.map(|value| (value, ty.clone(), "example")));
        }
    }

    pub(super) fn add(&mut self, origin: Origin, docs: String, kind: Kind) -> TypeId {
        let mut ids = std::iter::once(origin.id.clone())
            .chain((2..).map(|count| format!("{} ({count})", origin.id)));
        let id = ids
            .find(|id| self.ids.insert(id.clone()))
            .unwrap_or_default();
        let name = names::camel(&origin.name);
        self.is_component.push(origin.component.is_some());
        self.defs.push(TypeDef {
            id,
            name,
            docs,
            root: WireNode::default(),
            kind,
            area: None,
            features: Vec::new(),
        });
        TypeId(self.defs.len() - 1)
    }

    /// The type of a value. `depth` counts the inline lists and maps around it.
    pub(super) fn type_of(&mut self, schema: &Schema<'d>, depth: usize) -> Type {
        let class = classify(schema);
        if let Class::Plain(ty) = class {
            return ty;
        }
        let anchors = schema.anchors(|node| self.origin(node).component.is_some());
        let key: Vec<_> = anchors.iter().map(|node| node.id).collect();
        if let Some(&id) = self.known.get(&key) {
            return Type::Named(id);
        }
        let origin = self.combined_origin(&anchors);
        let schema = self.schema(&anchors);
        let plan = match class {
            _ if depth > MAX_CONTAINERS || self.defs.len() > MAX_TYPES => {
                anchors[0].fall_back(
                    "this schema nests or combines too much, so it is left untyped",
                    "make it a component",
                );
                return Type::Untyped;
            }
            Class::List if origin.component.is_none() => {
                if let Some(lookup) = schema.get("x-lookup") {
                    lookup.error(
                        "`x-lookup` needs a named list",
                        "move this array to `components/schemas`",
                    );
                }
                return Type::List(Box::new(self.member_type(&schema.all("items"), depth + 1)));
            }
            Class::Map if origin.component.is_none() => {
                return Type::Map(Box::new(
                    self.member_type(additional(&schema).flatten().as_slice(), depth + 1),
                ));
            }
            Class::Object => self
                .family(&anchors)
                .map_or(Plan::Class(Class::Object), Plan::Family),
            class => Plan::Class(class),
        };
        Type::Named(self.plan(key, origin, schema, plan))
    }

    /// Reserves a type, to be built from the queue.
    pub(super) fn plan(
        &mut self,
        key: Vec<NodeId>,
        origin: Origin,
        schema: Schema<'d>,
        plan: Plan<'d>,
    ) -> TypeId {
        // What a type is made of is not known yet, but whether it is a list is asked at once.
        let kind = match plan {
            Plan::Class(Class::List) => Kind::List(List {
                item: Type::Untyped,
                lookup: None,
            }),
            _ => Kind::Object(Vec::new()),
        };
        let id = self.add(origin, schema.docs(), kind);
        self.known.insert(key, id);
        self.queue.push_back((id, schema, plan));
        id
    }

    /// An inline schema that refines another is named as it is. Two components give a third name.
    fn combined_origin(&self, anchors: &[Node<'d>]) -> Origin {
        let origins = anchors.iter().map(|&anchor| self.origin(anchor));
        let combine = |base: Origin, next: Origin| match &next.component {
            Some(_) => base.below(&format!(".{}", next.id), &next.name),
            None => next,
        };
        origins
            .reduce(combine)
            .unwrap_or_else(|| self.origin(anchors[0]))
    }

    /// The type of a list's items or a map's values, where null must be kept.
    pub(super) fn member_type(&mut self, nodes: &[Node<'d>], depth: usize) -> Type {
        if nodes.is_empty() {
            return Type::Untyped;
        }
        let schema = self.schema(nodes);
        match self.type_of(&schema, depth) {
            ty if schema.nullable && ty != Type::Untyped => ty.optional(),
            ty => ty,
        }
    }

    pub(super) fn is_list(&self, ty: &Type) -> bool {
        match ty {
            Type::Named(id) => matches!(self.defs[id.0].kind, Kind::List(_)),
            ty => matches!(ty, Type::List(_)),
        }
    }

    /// Builds every planned type, and those that they bring with them.
    pub(super) fn build(&mut self) {
        while let Some((id, schema, plan)) = self.queue.pop_front() {
            let kind = match plan {
                Plan::Family(members) => Kind::Union(self.family_union(id, &schema, &members)),
                Plan::Class(Class::Union(choice)) => Kind::Union(self.union(id, &schema, &choice)),
                Plan::Class(Class::Merged(choice)) => {
                    Kind::Object(self.merged_fields(id, &schema, &choice))
                }
                Plan::Class(Class::Object | Class::Map) => Kind::Object(self.fields(id, &schema)),
                Plan::Class(Class::Enum { is_integer, values }) => {
                    Kind::Enum(self.enumeration(id, &schema, is_integer, values))
                }
                Plan::Class(Class::Newtype(ty)) => Kind::Newtype(ty),
                Plan::Class(Class::Plain(ty)) => Kind::Alias(ty),
                Plan::Class(Class::List) => {
                    self.lookups
                        .extend(schema.get("x-lookup").map(|lookup| (id, lookup)));
                    Kind::List(List {
                        item: self.member_type(&schema.all("items"), 0),
                        lookup: None,
                    })
                }
            };
            self.defs[id.0].kind = kind;
            let is_property =
                |node: &&Node<'d>| node.parent().and_then(Node::key_text) == Some("properties");
            let key = schema
                .roots
                .last()
                .filter(is_property)
                .and_then(|node| node.key_text());
            self.defs[id.0].root = self.node(&schema, Site::Root, key.unwrap_or_default()).node;
        }
    }

    fn enumeration(
        &self,
        id: TypeId,
        schema: &Schema<'d>,
        is_integer: bool,
        listed: Vec<(Node<'d>, Option<Node<'d>>)>,
    ) -> Enum {
        let all: Vec<_> = schema
            .get("enum")
            .into_iter()
            .flat_map(Node::items)
            .collect();
        let parallel = |key: &str| {
            let list = schema.get(key).filter(|list| list.is_sequence());
            let texts: Vec<_> = list
                .into_iter()
                .flat_map(Node::items)
                .map(Node::text)
                .collect();
            if let Some(list) =
                list.filter(|_| texts.len() != all.len() && texts.len() != listed.len())
            {
                let message = format!(
                    "`{key}` has {} entries for {} values",
                    texts.len(),
                    listed.len()
                );
                list.warn(
                    message,
                    "give one for each value of `enum`, in the same order",
                );
                return HashMap::new();
            }
            let values: Vec<_> = if texts.len() == all.len() {
                all.clone()
            } else {
                listed.iter().map(|(v, _)| *v).collect()
            };
            values
                .into_iter()
                .zip(texts)
                .filter_map(|(value, text)| Some((value.id, text?)))
                .collect()
        };
        let (chosen, descriptions) = (parallel("x-enum-varnames"), parallel("x-enum-descriptions"));
        let (mut values, mut wanted, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for (value, own) in listed {
            let mut text = value.text().unwrap_or_default().to_owned();
            if is_integer {
                let Some(number) = whole_number(value) else {
                    value.warn(
                        format!("`{text}` is not an integer of 64 bits"),
                        "the value is left out of the enum",
                    );
                    continue;
                };
                text = number.to_string();
            }
            if !seen.insert(text.clone()) {
                value.warn(format!("the enum lists `{text}` twice"), "remove one");
                continue;
            }
            let title = own
                .and_then(|own| own.text_at("title"))
                .filter(|_| is_integer);
            let name = chosen.get(&value.id).copied().or(title);
            let docs = descriptions
                .get(&value.id)
                .copied()
                .or(own.and_then(|own| own.text_at("description")));
            let preferred = names::variant(name.unwrap_or(&text));
            wanted.push(Wanted {
                id: format!("{}.{text}", self.defs[id.0].id),
                preferred,
                is_chosen: name.is_some(),
            });
            values.push(EnumValue {
                text,
                name: String::new(),
                docs: docs.unwrap_or_default().to_owned(),
            });
        }
        let names = names::assign(&wanted, &[UNRECOGNIZED], listing::Kind::Value, self.pins);
        values
            .iter_mut()
            .zip(names)
            .for_each(|(value, name)| value.name = name);
        Enum { is_integer, values }
    }

    /// Makes the names of all types distinct.
    pub(super) fn name(&mut self) {
        let mut order: Vec<_> = (0..self.defs.len()).collect();
        order.sort_by_key(|&at| {
            (
                !self.is_component[at],
                self.defs[at].id != self.defs[at].name,
            )
        });
        let wanted = order
            .iter()
            .map(|&at| Wanted::derived(self.defs[at].id.clone(), self.defs[at].name.clone()));
        let names = names::assign(
            &wanted.collect::<Vec<_>>(),
            &[],
            listing::Kind::Model,
            self.pins,
        );
        order
            .into_iter()
            .zip(names)
            .for_each(|(at, name)| self.defs[at].name = name);
    }
}

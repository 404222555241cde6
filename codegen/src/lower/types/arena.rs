//! The types that have been declared so far. A declared type has an ID, so other types can refer to
//! it, but it has no definition that could be read before it is built.

use std::collections::{HashMap, VecDeque};

use crate::load::{Node, NodeId};
use crate::lower::names::Labels;
use crate::lower::rules::Rule;
use crate::lower::schema::{Class, Origin, Schema, value_spelling};
use crate::model::{Kind, Spelling, Type, TypeId};

/// The key by which two uses of a schema get the same type.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Identity {
    /// The schema nodes that define the value's structure.
    Nodes(Vec<NodeId>),
    /// A base with a discriminator, taken as a plain object rather than as the union of its subtypes.
    PlainBase(NodeId),
}

impl Identity {
    pub(super) fn of(nodes: &[Node<'_>]) -> Self {
        Self::Nodes(nodes.iter().map(|node| node.id).collect())
    }
}

/// How a declared type is to be built.
pub(super) enum BuildPlan<'d> {
    Class(Schema<'d>, Class<'d>),
    /// A union of a base that has a discriminator, and its subtypes.
    Hierarchy(Schema<'d>, Vec<Node<'d>>),
    /// A type that has no schema of its own, and whose definition is already known.
    Ready(Kind),
}

pub(super) struct Declaration<'d> {
    /// Its `id` is distinct from that of every other type.
    pub origin: Origin,
    pub docs: String,
    pub plan: BuildPlan<'d>,
}

/// A default or an example, which is checked once its type is built.
pub(in crate::lower) struct StatedValue<'d> {
    pub value: Node<'d>,
    pub ty: Type,
    pub spelling: Spelling,
    /// What a message calls it.
    pub noun: &'static str,
    /// The schema that a hint may change to suit it.
    pub schema: Option<Node<'d>>,
}

/// A rule that would change a property if a request holds its model, which is not known until all
/// types are built.
pub(in crate::lower) struct RequestRule<'d> {
    pub rule: Rule,

    pub key: &'d str,
    pub at: Node<'d>,
}

/// By the `id` of their model.
pub(in crate::lower) type RequestRules<'d> = HashMap<String, Vec<RequestRule<'d>>>;

/// What can be asked about a type before it is built.
struct Summary {
    id: String,
    is_list: bool,
}

#[derive(Default)]
pub(in crate::lower) struct Arena<'d> {
    /// By `TypeId`.
    summaries: Vec<Summary>,
    by_identity: HashMap<Identity, TypeId>,
    ids: Labels,
    /// In the order of their `TypeId`s.
    unbuilt: VecDeque<Declaration<'d>>,
    pub values: Vec<StatedValue<'d>>,
    pub request_rules: RequestRules<'d>,
}

impl<'d> Arena<'d> {
    pub(super) fn len(&self) -> usize {
        self.summaries.len()
    }

    pub(super) fn find(&self, identity: &Identity) -> Option<TypeId> {
        self.by_identity.get(identity).copied()
    }

    /// The type's path in the schema.
    pub(super) fn id(&self, id: TypeId) -> &str {
        &self.summaries[id.0].id
    }

    pub(in crate::lower) fn is_list(&self, ty: &Type) -> bool {
        match ty {
            Type::Named(id) => self.summaries[id.0].is_list,
            ty => matches!(ty, Type::List(_)),
        }
    }

    /// Declares the type of a schema, which later uses find by its `identity`.
    pub(super) fn declare(
        &mut self,
        identity: Identity,
        origin: Origin,
        docs: String,
        plan: BuildPlan<'d>,
    ) -> TypeId {
        let id = self.push(Declaration { origin, docs, plan });
        self.by_identity.insert(identity, id);
        id
    }

    /// Adds a type that has no schema of its own: an alias, or the enum of an operation's responses.
    pub(in crate::lower) fn add(&mut self, origin: Origin, docs: String, kind: Kind) -> TypeId {
        let plan = BuildPlan::Ready(kind);
        self.push(Declaration { origin, docs, plan })
    }

    fn push(&mut self, mut declaration: Declaration<'d>) -> TypeId {
        declaration.origin.id = self.ids.distinct(&declaration.origin.id);
        self.summaries.push(Summary {
            id: declaration.origin.id.clone(),
            is_list: matches!(declaration.plan, BuildPlan::Class(_, Class::List)),
        });
        self.unbuilt.push_back(declaration);
        TypeId(self.summaries.len() - 1)
    }

    /// Takes the unbuilt type that has the lowest `TypeId`.
    pub(super) fn next_unbuilt(&mut self) -> Option<Declaration<'d>> {
        self.unbuilt.pop_front()
    }

    /// Keeps the default and the examples of a schema, and an example that stands `beside` it, to be
    /// checked against `ty`.
    pub(in crate::lower) fn keep_values(
        &mut self,
        of: &Schema<'d>,
        ty: &Type,
        beside: Option<Node<'d>>,
    ) {
        let mut keep = |value, noun, schema| {
            self.values.push(StatedValue {
                value,
                ty: ty.clone(),
                spelling: value_spelling(of),
                noun,
                schema,
            });
        };
        for root in of.roots.iter().filter(|root| !root.is_reference()) {
            if let Some(value) = root.get("default") {
                keep(value, "default", None);
            }
            for value in root.items_at("examples").chain(root.get("example")) {
                keep(value, "example", Some(*root));
            }
        }
        if let Some(value) = beside {
            keep(value, "example", None);
        }
    }
}

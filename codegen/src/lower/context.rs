//! The facts about a document that every pass needs. They are gathered once and never changed.

use std::collections::HashMap;

use super::schema::{Dialect, Origin, Owners, Schema};
use crate::listing::Pins;
use crate::load::{Document, Node, NodeId};

pub(super) struct Context<'d> {
    pub root: Node<'d>,
    pub dialect: Dialect,
    pub pins: &'d Pins<'d>,
    owners: Owners,
    /// The namespace of each XML prefix, or `None` if the document binds it to several.
    prefixes: HashMap<&'d str, Option<&'d str>>,
    /// The components that extend each schema through `allOf`.
    subtypes: HashMap<NodeId, Vec<Node<'d>>>,
}

impl<'d> Context<'d> {
    pub(super) fn new(
        document: &'d Document,
        root: Node<'d>,
        dialect: Dialect,
        pins: &'d Pins<'d>,
        owners: Owners,
    ) -> Self {
        Self {
            root,
            dialect,
            pins,
            owners,
            prefixes: prefixes(document),
            subtypes: subtypes(root),
        }
    }

    /// The same context, in which more nodes name the schemas that are written inside them.
    pub(super) fn with_owners(mut self, owners: Owners) -> Self {
        self.owners.extend(owners);
        self
    }

    /// The schemas under `components` in the first file, with their names.
    pub(super) fn components(&self) -> impl Iterator<Item = (&'d str, Node<'d>)> + use<'d> {
        components(self.root)
    }

    /// The schema of a value to which all of `nodes` apply.
    pub(super) fn schema(&self, nodes: &[Node<'d>]) -> Schema<'d> {
        Schema::new(nodes, self.dialect)
    }

    pub(super) fn origin(&self, node: Node<'d>) -> Origin {
        Origin::of(node, &self.owners)
    }

    /// The nodes that identify a schema's type. See [`Schema::anchors`].
    pub(super) fn anchors(&self, schema: &Schema<'d>) -> Vec<Node<'d>> {
        schema.anchors(|node| self.origin(node).component.is_some())
    }

    /// The name of the component that a schema is or refers to.
    pub(super) fn component_name(&self, schema: &Schema<'d>) -> Option<String> {
        let root = *schema.roots.last()?;
        let name = |node| self.origin(node).component;
        name(root)
            .or_else(|| name(root.target()?))
            .or_else(|| name(self.anchors(schema).pop()?))
    }

    /// The namespace that the document binds to `prefix`, if there is exactly one.
    pub(super) fn namespace_of(&self, prefix: &str) -> Option<&'d str> {
        self.prefixes.get(prefix).copied().flatten()
    }

    /// The components that have `base` in their `allOf`.
    pub(super) fn subtypes(&self, base: Node<'d>) -> &[Node<'d>] {
        self.subtypes.get(&base.id).map_or(&[], Vec::as_slice)
    }
}

fn components(root: Node<'_>) -> impl Iterator<Item = (&str, Node<'_>)> {
    let section = root.get("components").into_iter();
    section.flat_map(|all| all.entries_at("schemas"))
}

fn subtypes(root: Node<'_>) -> HashMap<NodeId, Vec<Node<'_>>> {
    let mut subtypes: HashMap<_, Vec<_>> = HashMap::new();
    for subtype in components(root).filter_map(|(_, component)| component.resolved()) {
        for base in subtype
            .items_at("allOf")
            .filter_map(|member| member.target()?.resolved())
        {
            subtypes.entry(base.id).or_default().push(subtype);
        }
    }
    subtypes
}

fn prefixes(document: &Document) -> HashMap<&str, Option<&str>> {
    let mut prefixes = HashMap::from([
        ("xml", Some("http://www.w3.org/XML/1998/namespace")),
        ("xsi", Some("http://www.w3.org/2001/XMLSchema-instance")),
    ]);
    for object in document.objects() {
        if let (Some(prefix), Some(uri)) = (object.text_at("prefix"), object.text_at("namespace")) {
            prefixes
                .entry(prefix)
                .and_modify(|bound| *bound = bound.filter(|bound| *bound == uri))
                .or_insert(Some(uri));
        }
    }
    prefixes
}

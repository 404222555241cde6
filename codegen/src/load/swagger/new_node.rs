//! New nodes as plain values. They are built while the document is borrowed, and stored afterwards.

use crate::load::tree::{Content, Document, Node, NodeData, NodeId, Original, Scalar, Span};

#[derive(Clone)]
pub(super) enum NewNode {
    /// A node that stays where it is, and is also listed here.
    Shared(NodeId),
    /// A node that is named after its new place, unless it has been moved already.
    Moved(NodeId),
    /// A new node that replaces an old one, and takes over its position for diagnostics.
    For(NodeId, Box<NewNode>),
    /// The text of a reference to a node.
    Reference(NodeId),
    Scalar(Scalar, String),
    Sequence(Vec<NewNode>),
    Mapping(Vec<(String, NewNode)>),
}

impl NewNode {
    pub(super) fn mapping<'k>(entries: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        let entries = entries.into_iter();
        Self::Mapping(entries.map(|(key, value)| (key.into(), value)).collect())
    }

    pub(super) fn standing_for(self, node: Node<'_>) -> Self {
        Self::For(node.id, Box::new(self))
    }

    /// `node`, which is moved only if it is written inside `owner`. What a `$ref` or a YAML alias
    /// brought keeps the name of its own place.
    pub(super) fn taken_from(owner: Node<'_>, node: Node<'_>) -> Self {
        let mut ancestors = std::iter::successors(node.parent(), |node| node.parent());
        match ancestors.any(|ancestor| ancestor == owner) {
            true => Self::Moved(node.id),
            false => Self::Shared(node.id),
        }
    }

    /// How many nodes it makes or lists.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::For(_, new) => new.size(),
            Self::Sequence(items) => 1 + items.iter().map(Self::size).sum::<usize>(),
            Self::Mapping(entries) => 1 + entries.iter().map(|(_, v)| v.size()).sum::<usize>(),
            _ => 1,
        }
    }
}

impl From<&str> for NewNode {
    fn from(text: &str) -> Self {
        Self::Scalar(Scalar::String, text.to_owned())
    }
}

impl From<bool> for NewNode {
    fn from(flag: bool) -> Self {
        Self::Scalar(Scalar::Bool, flag.to_string())
    }
}

/// The entries of a mapping as they are, without those of the given keys.
pub(super) fn entries_except<'d>(node: Node<'d>, keys: &[&str]) -> Vec<(&'d str, NewNode)> {
    let kept = node.entries().filter(|(key, _)| !keys.contains(key));
    kept.map(|(key, value)| (key, NewNode::Shared(value.id)))
        .collect()
}

/// Changes to the entries of a mapping that keeps its identity.
pub(super) struct Patch {
    node: NodeId,
    /// Each key with its new value, or with none if it goes.
    changes: Vec<(&'static str, Option<NewNode>)>,
}

impl Patch {
    pub(super) fn new(node: Node<'_>) -> Self {
        Self {
            node: node.id,
            changes: Vec::new(),
        }
    }

    pub(super) fn set(&mut self, key: &'static str, value: impl Into<NewNode>) {
        self.changes.push((key, Some(value.into())));
    }

    pub(super) fn remove(&mut self, key: &'static str) {
        self.changes.push((key, None));
    }

    pub(super) fn apply(self, document: &mut Document) {
        for (key, value) in self.changes {
            let kept = document.node(self.node).pairs();
            let kept = kept.filter(|(known, _)| known.raw() != key);
            let mut entries: Vec<_> = kept.map(|(key, value)| (key.id, value.id)).collect();
            entries.extend(value.map(|value| store_entry(document, self.node, key.into(), value)));
            document.set_entries(self.node, entries);
        }
    }
}

/// Stores a node below `parent` without making it an entry, so that the schemas in it get their
/// names from there.
pub(super) fn store_unlisted(document: &mut Document, parent: NodeId, key: &str, new: NewNode) {
    store_entry(document, parent, key.to_owned(), new);
}

fn store_entry(
    document: &mut Document,
    parent: NodeId,
    key: String,
    value: NewNode,
) -> (NodeId, NodeId) {
    let shown = match &value {
        NewNode::Shared(id) | NewNode::Moved(id) | NewNode::For(id, _) => document.node(*id),
        _ => document.node(parent),
    };
    let place = shown.key().unwrap_or(shown).data().place.clone();
    let key = document.add_key(key, place, parent);
    (key, store(document, value, parent, Some(key), None))
}

fn store(
    document: &mut Document,
    new: NewNode,
    parent: NodeId,
    key: Option<NodeId>,
    original: Option<NodeId>,
) -> NodeId {
    let add = |document: &mut Document, content| {
        let like = document.node(original.unwrap_or(parent));
        let (place, home): (Span, _) = (like.shown_at().clone(), like.data().home);
        let id = document.add(NodeData {
            content,
            place,
            home,
            parent: Some(parent),
            key,
        });
        let original = original.map_or(Original::Nowhere, Original::Node);
        document.originals.insert(id, original);
        id
    };
    match new {
        NewNode::Shared(id) => id,
        NewNode::Moved(id) => {
            let is_root = document.root == Some(id);
            let ancestors = std::iter::successors(Some(document.node(parent)), |at| at.parent());
            // A node that a `$ref` makes a part of itself must not become its own ancestor.
            let is_above = ancestors.into_iter().any(|ancestor| ancestor.id == id);
            if !is_root && !is_above && !document.originals.contains_key(&id) {
                let node = &mut document.nodes[id.0];
                let original = Original::Below(node.parent, node.key);
                (node.parent, node.key) = (Some(parent), key);
                document.originals.insert(id, original);
            }
            id
        }
        NewNode::For(original, new) => store(document, *new, parent, key, Some(original)),
        NewNode::Reference(target) => {
            let id = add(document, Content::Scalar(Scalar::String, "#".to_owned()));
            document.targets.insert(id, target);
            id
        }
        NewNode::Scalar(kind, text) => add(document, Content::Scalar(kind, text)),
        NewNode::Sequence(items) => {
            let id = add(document, Content::Sequence(Vec::new()));
            let items = items.into_iter();
            let items = items.map(|item| store(document, item, id, None, None));
            let items = items.collect();
            document.nodes[id.0].content = Content::Sequence(items);
            id
        }
        NewNode::Mapping(entries) => {
            let id = add(document, Content::Sequence(Vec::new()));
            let entries = entries.into_iter();
            let entries = entries.map(|(key, value)| store_entry(document, id, key, value));
            let entries = entries.collect();
            document.set_entries(id, entries);
            id
        }
    }
}

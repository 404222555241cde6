//! A file as a tree that owns its nodes, so that an action can change one use of a YAML alias and
//! leave the others. Every node keeps the place where it was written.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::load::tree::{Content, Document, Node, NodeData, NodeId, Scalar, Size, Span};

#[derive(Debug, Clone, Default)]
pub(super) struct Value {
    pub data: Data,
    pub place: Span,
    /// The node that this is an unchanged copy of. The uses of an alias that no action changed
    /// become one node again, and so stay one Rust type.
    pub unchanged: Option<NodeId>,
}

#[derive(Debug, Clone)]
pub(super) enum Data {
    Scalar(Scalar, String),
    Array(Vec<Value>),
    /// Each value with the place of its key.
    Object(IndexMap<String, (Span, Value)>),
}

impl Default for Data {
    fn default() -> Self {
        Self::Scalar(Scalar::Null, String::new())
    }
}

impl Value {
    pub(super) fn of(node: Node<'_>) -> Self {
        let entry = |(key, value): (Node<'_>, _)| {
            let place = key.data().place.clone();
            (key.raw().to_owned(), (place, Self::of(value)))
        };
        let data = match node.scalar() {
            Some(kind) => Data::Scalar(kind, node.raw().to_owned()),
            None if node.is_sequence() => Data::Array(node.items().map(Self::of).collect()),
            None => Data::Object(node.pairs().map(entry).collect()),
        };
        Self {
            data,
            place: node.data().place.clone(),
            unchanged: Some(node.id),
        }
    }

    /// Marks it as a new value, which shares no node with a YAML alias.
    pub(super) fn detach(&mut self) {
        self.unchanged = None;
        match &mut self.data {
            Data::Scalar(..) => {}
            Data::Array(items) => items.iter_mut().for_each(Self::detach),
            Data::Object(entries) => entries.values_mut().for_each(|(_, value)| value.detach()),
        }
    }

    /// The items of an array, or the values of an object.
    pub(super) fn children(&self) -> impl Iterator<Item = &Self> {
        let (items, entries) = match &self.data {
            Data::Scalar(..) => (None, None),
            Data::Array(items) => (Some(items), None),
            Data::Object(entries) => (None, Some(entries)),
        };
        let values = entries.into_iter().flatten().map(|(_, (_, value))| value);
        items.into_iter().flatten().chain(values)
    }

    /// The node that these positions among [`children`](Self::children) lead to, to be changed.
    pub(super) fn descend(&mut self, path: &[usize]) -> Option<&mut Self> {
        self.unchanged = None;
        let Some((&first, rest)) = path.split_first() else {
            return Some(self);
        };
        match &mut self.data {
            Data::Scalar(..) => None,
            Data::Array(items) => items.get_mut(first)?.descend(rest),
            Data::Object(entries) => entries.get_index_mut(first)?.1.1.descend(rest),
        }
    }

    pub(super) fn size(&self) -> Size {
        let mut size = match &self.data {
            Data::Scalar(_, text) => Size::of_node(text.len(), 0),
            Data::Array(_) => Size::of_node(0, 1),
            Data::Object(entries) => Size::of_node(entries.keys().map(String::len).sum(), 1),
        };
        self.children().for_each(|it| size.include(it.size()));
        size
    }

    pub(super) fn noun(&self) -> &'static str {
        match self.data {
            Data::Scalar(Scalar::Null, _) => "null",
            Data::Scalar(Scalar::Bool, _) => "a boolean",
            Data::Scalar(Scalar::Number, _) => "a number",
            Data::Scalar(Scalar::String, _) => "a string",
            Data::Array(_) => "an array",
            Data::Object(_) => "an object",
        }
    }

    /// Adds it to the document as the root of the file `home`.
    pub(super) fn store(self, document: &mut Document, home: usize) -> NodeId {
        let mut store = Store {
            document,
            home,
            stored: HashMap::new(),
        };
        store.add(self, None, None)
    }
}

struct Store<'d> {
    document: &'d mut Document,
    home: usize,
    stored: HashMap<NodeId, NodeId>,
}

impl Store<'_> {
    fn add(&mut self, value: Value, parent: Option<NodeId>, key: Option<NodeId>) -> NodeId {
        if let Some(&id) = value.unchanged.and_then(|old| self.stored.get(&old)) {
            return id;
        }
        let id = self.document.add(NodeData {
            content: Content::Sequence(Vec::new()),
            place: value.place,
            home: self.home,
            parent,
            key,
        });
        self.stored.extend(value.unchanged.map(|old| (old, id)));
        match value.data {
            Data::Scalar(kind, text) => {
                self.document.nodes[id.0].content = Content::Scalar(kind, text);
            }
            Data::Array(items) => {
                let items = items.into_iter().map(|item| self.add(item, Some(id), None));
                let items = items.collect();
                self.document.nodes[id.0].content = Content::Sequence(items);
            }
            Data::Object(entries) => {
                let entries = entries.into_iter().map(|(key, (place, value))| {
                    let key = self.document.add_key(key, place, id);
                    (key, self.add(value, Some(id), Some(key)))
                });
                let entries = entries.collect();
                self.document.set_entries(id, entries);
            }
        }
        id
    }
}

//! The document tree. Nodes live in one arena, so that each has an identity, a parent and a place.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::source::SourceFile;
use crate::diagnostic::{Diagnostic, Position, Severity};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(pub(super) usize);

/// What YAML's core schema makes of a scalar. Its text is kept in every case.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scalar {
    Null,
    Bool,
    Number,
    String,
}

pub(super) enum Content {
    Scalar(Scalar, String),
    Sequence(Vec<NodeId>),
    /// Keys and values in order, and for a large mapping an index of them.
    Mapping(Vec<(NodeId, NodeId)>, Option<Box<Index>>),
}

/// The place of each key among a mapping's entries. It is boxed to keep every node small.
pub(super) struct Index(HashMap<String, usize>);

impl Content {
    /// `index` is empty for a small mapping.
    pub(super) fn mapping(entries: Vec<(NodeId, NodeId)>, index: HashMap<String, usize>) -> Self {
        Self::Mapping(entries, (!index.is_empty()).then(|| Box::new(Index(index))))
    }
}

/// Mappings with more entries than this get an index.
pub(super) const SMALL: usize = 16;

/// Where something is written: an index into the document's sources, and bytes of that file.
#[derive(Debug, Clone, Default)]
pub(super) struct Span {
    pub file: usize,
    pub span: Range<usize>,
}

/// How large a node is with all that is below it, and with its aliases expanded.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub nodes: u64,
    pub bytes: u64,
    pub depth: usize,
}

impl Size {
    /// That of one node alone. A scalar has the depth 0, and a collection 1.
    pub(super) fn of_node(bytes: usize, depth: usize) -> Self {
        let (nodes, bytes) = (1, bytes as u64);
        Self {
            nodes,
            bytes,
            depth,
        }
    }

    pub(super) fn include(&mut self, child: Self) {
        self.nodes += child.nodes;
        self.bytes += child.bytes;
        self.depth = self.depth.max(child.depth + 1);
    }
}

pub(super) struct NodeData {
    pub content: Content,
    pub place: Span,
    /// The file that it is part of. What an overlay brought is written in another.
    pub home: usize,
    pub parent: Option<NodeId>,
    /// Its key in its parent.
    pub key: Option<NodeId>,
}

/// Where a node that the conversion from Swagger moved or made is in the document as written.
#[derive(Clone, Copy)]
pub(super) enum Original {
    /// It was moved from this parent, where it had this key.
    Below(Option<NodeId>, Option<NodeId>),
    /// It stands in for this node.
    Node(NodeId),
    Nowhere,
}

#[derive(Default)]
pub(crate) struct Document {
    pub(super) sources: Vec<SourceFile>,
    /// Every file that was read or looked for.
    pub inputs: Vec<PathBuf>,
    pub(super) nodes: Vec<NodeData>,
    pub(super) root: Option<NodeId>,
    /// From the text of a reference to what it names.
    pub(super) targets: HashMap<NodeId, NodeId>,
    /// From the name of a text file to its index in `sources`.
    pub(super) attachments: HashMap<NodeId, usize>,
    /// Every mapping whose keys are OpenAPI's own, rather than names or data.
    pub(super) objects: Vec<NodeId>,
    pub(super) originals: HashMap<NodeId, Original>,
    /// Whether it was written as Swagger 2.0.
    pub(super) is_swagger: bool,
    /// Each with the node that it was reported at, if it has one.
    pub(super) diagnostics: RefCell<Vec<(Option<NodeId>, Diagnostic)>>,
}

impl Document {
    /// `None` if the first file could not be read.
    pub(crate) fn root(&self) -> Option<Node<'_>> {
        self.root.map(|id| self.node(id))
    }

    pub(crate) fn node(&self, id: NodeId) -> Node<'_> {
        Node { document: self, id }
    }

    /// The mappings whose keys are OpenAPI's own. The top of another file is one only if a
    /// reference names it whole; otherwise its keys may be the author's names.
    pub(crate) fn keyword_objects(&self) -> impl Iterator<Item = Node<'_>> {
        let named: HashSet<_> = self.targets.values().chain(&self.root).collect();
        self.objects()
            .filter(move |node| node.parent().is_some() || named.contains(&node.id))
    }

    pub(crate) fn objects(&self) -> impl Iterator<Item = Node<'_>> {
        self.objects.iter().map(|&id| self.node(id))
    }

    /// Takes everything reported so far, in order and without repeats.
    pub(crate) fn take_diagnostics(&self) -> BTreeSet<Diagnostic> {
        let reported = self.diagnostics.take().into_iter();
        reported.map(|(_, diagnostic)| diagnostic).collect()
    }

    /// Runs `pass`, and turns whatever it is the first to report into notes.
    pub(crate) fn report_as_notes(&self, pass: impl FnOnce()) {
        let earlier = self.diagnostics.take();
        pass();
        let mut added = self.diagnostics.take();
        if !added.is_empty() {
            let known: BTreeSet<_> = earlier.iter().map(|(_, known)| known).collect();
            added.retain(|(_, diagnostic)| !known.contains(diagnostic));
        }
        for (_, diagnostic) in &mut added {
            diagnostic.severity = Severity::Note;
        }
        self.diagnostics.replace(earlier);
        self.diagnostics.borrow_mut().extend(added);
    }

    /// Forgets what has been reported at the nodes for which `is_unused` holds.
    pub(crate) fn withdraw_diagnostics<'d>(&'d self, is_unused: impl Fn(Node<'d>) -> bool) {
        let mut diagnostics = self.diagnostics.borrow_mut();
        diagnostics.retain(|(node, _)| !node.is_some_and(|id| is_unused(self.node(id))));
    }

    pub(super) fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.borrow_mut().push((None, diagnostic));
    }

    pub(super) fn position(&self, place: &Span) -> Position {
        self.sources[place.file].position(place.span.clone())
    }

    pub(super) fn add(&mut self, node: NodeData) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// Adds the text of a key of `parent`.
    pub(super) fn add_key(&mut self, text: String, place: Span, parent: NodeId) -> NodeId {
        self.add(NodeData {
            content: Content::Scalar(Scalar::String, text),
            place,
            home: self.nodes[parent.0].home,
            parent: Some(parent),
            key: None,
        })
    }

    /// Makes a node the mapping of these keys, which all differ, and values.
    pub(super) fn set_entries(&mut self, id: NodeId, entries: Vec<(NodeId, NodeId)>) {
        let indexed = entries.iter().enumerate().filter(|_| entries.len() > SMALL);
        let index = indexed.map(|(at, (key, _))| (self.node(*key).raw().to_owned(), at));
        let index = index.collect();
        self.nodes[id.0].content = Content::mapping(entries, index);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'d> {
    pub(super) document: &'d Document,
    pub id: NodeId,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<'d> Node<'d> {
    pub(super) fn data(self) -> &'d NodeData {
        &self.document.nodes[self.id.0]
    }

    /// Where a diagnostic points. A mapping or a sequence is best known by its key.
    pub(super) fn shown_at(self) -> &'d Span {
        let key = self.key().filter(|_| self.text().is_none());
        &key.unwrap_or(self).data().place
    }

    pub(crate) fn scalar(self) -> Option<Scalar> {
        match self.data().content {
            Content::Scalar(kind, _) => Some(kind),
            _ => None,
        }
    }

    /// The text of any scalar but null.
    pub(crate) fn text(self) -> Option<&'d str> {
        match &self.data().content {
            Content::Scalar(kind, text) if *kind != Scalar::Null => Some(text),
            _ => None,
        }
    }

    pub(crate) fn is_mapping(self) -> bool {
        matches!(self.data().content, Content::Mapping(..))
    }

    pub(crate) fn is_sequence(self) -> bool {
        matches!(self.data().content, Content::Sequence(_))
    }

    /// The items of a sequence; of anything else, none.
    pub(crate) fn items(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let items = match &self.data().content {
            Content::Sequence(items) => &items[..],
            _ => &[],
        };
        items.iter().map(move |&id| self.document.node(id))
    }

    /// The entries of a mapping; of anything else, none.
    pub(crate) fn entries(self) -> impl DoubleEndedIterator<Item = (&'d str, Self)> + Clone {
        self.pairs().map(|(key, value)| (key.raw(), value))
    }

    /// The same, with each key as a node.
    pub(super) fn pairs(self) -> impl DoubleEndedIterator<Item = (Self, Self)> + Clone {
        let entries = match &self.data().content {
            Content::Mapping(entries, _) => &entries[..],
            _ => &[],
        };
        entries
            .iter()
            .map(move |&(key, value)| (self.document.node(key), self.document.node(value)))
    }

    pub(super) fn raw(self) -> &'d str {
        match &self.data().content {
            Content::Scalar(_, text) => text,
            _ => "",
        }
    }

    pub(crate) fn get(self, key: &str) -> Option<Self> {
        match &self.data().content {
            Content::Mapping(entries, Some(index)) => index
                .0
                .get(key)
                .map(|&at| self.document.node(entries[at].1)),
            _ => self
                .entries()
                .find(|(name, _)| *name == key)
                .map(|(_, value)| value),
        }
    }

    pub(crate) fn has(self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub(crate) fn text_at(self, key: &str) -> Option<&'d str> {
        self.get(key)?.text()
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        self.text()?.to_ascii_lowercase().parse().ok()
    }

    pub(crate) fn flag(self, key: &str) -> bool {
        self.get(key).and_then(Self::as_bool) == Some(true)
    }

    pub(crate) fn items_at(
        self,
        key: &str,
    ) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'d> {
        self.get(key).into_iter().flat_map(Self::items)
    }

    pub(crate) fn entries_at(
        self,
        key: &str,
    ) -> impl Iterator<Item = (&'d str, Self)> + Clone + use<'d> {
        self.get(key).into_iter().flat_map(Self::entries)
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.data().parent.map(|id| self.document.node(id))
    }

    /// Its key in its parent, as a node of its own.
    pub(crate) fn key(self) -> Option<Self> {
        self.data().key.map(|id| self.document.node(id))
    }

    pub(crate) fn key_text(self) -> Option<&'d str> {
        self.key().map(Self::raw)
    }

    /// The file that it is part of, which its relative references start from.
    pub(crate) fn home(self) -> &'d Path {
        &self.document.sources[self.data().home].path
    }

    /// Whether its document was written as Swagger 2.0.
    pub(crate) fn is_swagger(self) -> bool {
        self.document.is_swagger
    }

    pub(crate) fn file_stem(self) -> &'d str {
        self.home()
            .file_stem()
            .and_then(|stem| stem.to_str())
            .unwrap_or("")
    }

    /// What this text refers to, if it is a reference that could be resolved.
    pub(crate) fn referent(self) -> Option<Self> {
        self.document
            .targets
            .get(&self.id)
            .map(|&id| self.document.node(id))
    }

    pub(crate) fn is_reference(self) -> bool {
        self.get("$ref").and_then(Self::scalar).is_some()
    }

    /// What this mapping's `$ref` names.
    pub(crate) fn target(self) -> Option<Self> {
        self.get("$ref")?.referent()
    }

    /// The end of its chain of `$ref`s, or `None` if that is broken, which `load` has reported.
    pub(crate) fn resolved(self) -> Option<Self> {
        std::iter::successors(Some(self), |node| node.target())
            .last()
            .filter(|end| !end.is_reference())
    }

    /// The text of the file that this names.
    pub(crate) fn attachment(self) -> Option<&'d str> {
        self.document
            .attachments
            .get(&self.id)
            .map(|&file| self.document.sources[file].text.as_str())
    }
}

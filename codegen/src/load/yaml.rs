//! Builds the tree of one file from YAML events. JSON is read as the YAML that it is.
//! An alias shares its anchor's node, so nothing is ever expanded.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use granit_parser::{Event, Options, Parser, ScalarStyle};

use super::syntax::{self, Prepared, needs_mask};
use super::tree::{Content, Document, Node, NodeData, NodeId, SMALL, Scalar, Size, Span};
use super::{MAX_ADDED_NODES, MAX_DEPTH, MAX_SIZE};
use crate::diagnostic::Diagnostic;

/// The most characters in a key. YAML stops at 1024, but JSON has no limit.
const MAX_KEY: usize = 1 << 20;

/// A mapping or a sequence whose end has not come yet.
struct Open {
    id: NodeId,
    anchor: usize,
    children: Vec<NodeId>,
    size: Size,
}

struct Problem {
    span: Range<usize>,
    message: String,
    help: &'static str,
}

fn problem(span: Range<usize>, message: impl Into<String>, help: &'static str) -> Problem {
    let message = message.into();
    Problem {
        span,
        message,
        help,
    }
}

/// A key and its value.
type Entry = (NodeId, NodeId);

struct Builder<'d> {
    document: &'d mut Document,
    file: usize,
    open: Vec<Open>,
    anchors: HashMap<usize, (NodeId, Size)>,
    /// All that the aliases so far stand for.
    aliased: Size,
    root: Option<NodeId>,
    /// The first value of each repeated key, and the entry that repeats it.
    duplicates: Vec<(NodeId, Entry)>,
}

/// Parses a source of the document, and returns its root unless it has an error.
pub(super) fn parse(document: &mut Document, file: usize) -> Option<NodeId> {
    let text = std::mem::take(&mut document.sources[file].text);
    let mut builder = Builder {
        document,
        file,
        open: Vec::new(),
        anchors: HashMap::new(),
        aliased: Size::default(),
        root: None,
        duplicates: Vec::new(),
    };
    let (outcome, duplicates) = (builder.run(&text), builder.duplicates);
    // A diagnostic quotes the text, so none is made until that is back.
    document.sources[file].text = text;
    for (first, (key, second)) in duplicates {
        let [first, key, second] = [first, key, second].map(|id| document.node(id));
        report_duplicate(first, key, second);
    }
    let report = |problem: Problem| {
        let position = document.sources[file].position(problem.span);
        document.report(Diagnostic::error(problem.message, problem.help).at(position));
    };
    outcome.map_err(report).ok()
}

impl Builder<'_> {
    fn run(&mut self, text: &str) -> Result<NodeId, Problem> {
        let mut options = Options::default();
        options.simple_key_max_lookahead = MAX_KEY;
        let prepared = Prepared::new(text);
        for event in Parser::new_from_str_with_options(&prepared.text, options) {
            let (event, span) = event.map_err(|error| {
                let at = prepared.offset(error.marker().byte_offset().unwrap_or_default());
                let help = syntax::hint(text, at);
                match error.info() {
                    // The parser's own limit, which it meets while it looks ahead.
                    info if info.contains("recursion limit") => too_deep(at..at + 1),
                    info => problem(at..at + 1, format!("not valid YAML or JSON: {info}"), help),
                }
            })?;
            let span = prepared.span(span.byte_range().unwrap_or_default());
            match event {
                Event::Scalar {
                    value,
                    style,
                    anchor_id,
                    tag,
                    ..
                } => {
                    let is_plain = matches!(style, ScalarStyle::Plain { .. }) && tag.is_none();
                    let kind = if is_plain {
                        classify(&value)
                    } else {
                        Scalar::String
                    };
                    let value = match prepared.is_masked {
                        false => value.into_owned(),
                        true => unmask(value, text, &span)?,
                    };
                    let size = Size::of_node(value.len(), 0);
                    let id = self.add(Content::Scalar(kind, value), span.clone());
                    self.attach(id, anchor_id, size, span)?;
                }
                Event::SequenceStart { anchor_id, .. } => {
                    self.begin(Content::Sequence(Vec::new()), anchor_id, span)?
                }
                Event::MappingStart { anchor_id, .. } => {
                    self.begin(Content::Mapping(Vec::new(), None), anchor_id, span)?;
                }
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => self.end(span)?,
                Event::Alias { anchor_id, .. } => self.alias(anchor_id, span)?,
                _ => {}
            }
        }
        let empty = || problem(0..0, "the file is empty", "it must hold YAML or JSON");
        self.root.ok_or_else(empty)
    }

    fn add(&mut self, content: Content, span: Range<usize>) -> NodeId {
        let parent = self.open.last().map(|open| open.id);
        let key = self.open.last().filter(|open| {
            open.children.len() % 2 == 1 && self.document.node(open.id).is_mapping()
        });
        let key = key.and_then(|open| open.children.last().copied());
        let file = self.file;
        self.document.add(NodeData {
            content,
            place: Span { file, span },
            home: file,
            parent,
            key,
        })
    }

    fn begin(
        &mut self,
        content: Content,
        anchor: usize,
        span: Range<usize>,
    ) -> Result<(), Problem> {
        if self.open.len() >= MAX_DEPTH {
            return Err(too_deep(span));
        }
        let id = self.add(content, span);
        self.open.push(Open {
            id,
            anchor,
            children: Vec::new(),
            size: Size::of_node(0, 1),
        });
        Ok(())
    }

    fn end(&mut self, span: Range<usize>) -> Result<(), Problem> {
        let Some(open) = self.open.pop() else {
            return Ok(());
        };
        self.document.nodes[open.id.0].content = match self.document.node(open.id).is_mapping() {
            true => self.mapping(&open.children)?,
            false => Content::Sequence(open.children),
        };
        self.attach(open.id, open.anchor, open.size, span)
    }

    fn mapping(&mut self, children: &[NodeId]) -> Result<Content, Problem> {
        let node = |id| self.document.node(id);
        let mut entries: Vec<Entry> = Vec::with_capacity(children.len() / 2);
        let mut index = HashMap::new();
        // Returns the entry that already has the key.
        let mut insert = |entry: Entry| {
            let name = node(entry.0).raw();
            let earlier = match entries.len() {
                ..=SMALL => entries.iter().position(|(key, _)| node(*key).raw() == name),
                _ => index.get(name).copied(),
            };
            if earlier.is_none() {
                entries.push(entry);
                if entries.len() > SMALL {
                    let unindexed = entries.iter().enumerate().skip(index.len());
                    index.extend(unindexed.map(|(at, (key, _))| (node(*key).raw().to_owned(), at)));
                }
            }
            earlier.map(|at| entries[at])
        };
        let mut merged = Vec::new();
        for &[key, value] in children.as_chunks().0 {
            if node(key).scalar().is_none() {
                let help = "quote the text; an unquoted `{` or `[` begins a collection";
                let span = node(key).data().place.span.clone();
                return Err(problem(span, "a key must be text", help));
            } else if is_merge_key(node(key)) && node(value).scalar().is_none() {
                merged.extend(node(value).items().chain([node(value)]));
            } else if let Some((_, first)) = insert((key, value)) {
                self.duplicates.push((first, (key, value)));
            }
        }
        for source in merged {
            if let Content::Mapping(inherited, _) = &source.data().content {
                inherited.iter().for_each(|&entry| _ = insert(entry));
            }
        }
        Ok(Content::mapping(entries, index))
    }

    fn alias(&mut self, anchor: usize, span: Range<usize>) -> Result<(), Problem> {
        let Some(&(id, size)) = self.anchors.get(&anchor) else {
            let message = "this alias stands inside its own anchor";
            return Err(problem(span, message, "use `$ref` for recursion"));
        };
        self.aliased.include(size);
        if self.aliased.nodes > MAX_ADDED_NODES || self.aliased.bytes > MAX_SIZE {
            let limit = match self.aliased.bytes > MAX_SIZE {
                true => format!("{} MiB", MAX_SIZE >> 20),
                false => format!("{MAX_ADDED_NODES} nodes"),
            };
            let message = format!("aliases expand past the limit of {limit}");
            return Err(problem(span, message, "use `$ref` to share large parts"));
        }
        if self.open.len() + size.depth > MAX_DEPTH {
            return Err(too_deep(span));
        }
        self.attach(id, 0, size, span)
    }

    fn attach(
        &mut self,
        id: NodeId,
        anchor: usize,
        size: Size,
        span: Range<usize>,
    ) -> Result<(), Problem> {
        if anchor != 0 {
            self.anchors.insert(anchor, (id, size));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.children.push(id);
                parent.size.include(size);
            }
            None if self.root.is_none() => self.root = Some(id),
            // A closing `---` begins an empty document.
            None if self.document.node(id).scalar() == Some(Scalar::Null) => {}
            None => {
                let span = self.document.node(id).data().place.span.start..span.end;
                let message = "the file holds a second document";
                return Err(problem(span, message, "keep one document in a file"));
            }
        }
        Ok(())
    }
}

/// In quotes, as every key of JSON is, `<<` is a name like any other.
fn is_merge_key(key: Node<'_>) -> bool {
    key.raw() == "<<" && key.data().place.span.len() == 2
}

/// The true value of a scalar that was parsed from masked text.
fn unmask(value: Cow<'_, str>, text: &str, span: &Range<usize>) -> Result<String, Problem> {
    match text.get(span.clone()).filter(|written| needs_mask(written)) {
        None => Ok(value.into_owned()),
        Some(written) => serde_json::from_str(written).map_err(|_| {
            let help = "remove it, or write the text as a JSON string";
            problem(span.clone(), "this text holds a control character", help)
        }),
    }
}

fn too_deep(span: Range<usize>) -> Problem {
    let message = format!("the document is nested past the limit of {MAX_DEPTH} levels");
    let help = "move inner schemas to `components` and refer to them";
    problem(span, message, help)
}

fn classify(text: &str) -> Scalar {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Scalar::Null,
        "true" | "True" | "TRUE" | "false" | "False" | "FALSE" => Scalar::Bool,
        _ if text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && text.parse::<serde_json::Number>().is_ok() =>
        {
            Scalar::Number
        }
        _ => Scalar::String,
    }
}

fn report_duplicate(first: Node<'_>, key: Node<'_>, second: Node<'_>) {
    let message = format!("duplicate key `{}`", key.raw());
    if same(first, second) {
        key.warn(message, "it repeats an entry above; remove one");
    } else {
        key.error(
            message,
            "the same mapping has it above with another value; remove or rename one",
        );
    }
}

fn same(left: Node<'_>, right: Node<'_>) -> bool {
    match (&left.data().content, &right.data().content) {
        (Content::Scalar(_, left), Content::Scalar(_, right)) => left == right,
        (Content::Sequence(a), Content::Sequence(b)) => {
            a.len() == b.len()
                && left
                    .items()
                    .zip(right.items())
                    .all(|(left, right)| same(left, right))
        }
        (Content::Mapping(a, _), Content::Mapping(b, _)) => {
            a.len() == b.len()
                && left
                    .entries()
                    .all(|(key, left)| right.get(key).is_some_and(|right| same(left, right)))
        }
        _ => false,
    }
}

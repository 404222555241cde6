//! Builds the tree of one file from YAML events. JSON is read as the YAML that it is.
//! An alias shares its anchor's node, so nothing is ever expanded.

use std::collections::HashMap;
use std::ops::Range;

use granit_parser::{Event, Parser, ScalarStyle};

use super::tree::{Content, Document, Node, NodeData, NodeId, Scalar};
use super::{MAX_ALIASED_NODES, MAX_DEPTH};
use crate::diagnostic::Severity;

/// Mappings with more entries than this get an index.
const SMALL: usize = 16;

/// How large a node would be with its aliases expanded.
#[derive(Clone, Copy)]
struct Extent {
    nodes: u64,
    depth: usize,
}

struct Open {
    id: NodeId,
    anchor: usize,
    children: Vec<NodeId>,
    extent: Extent,
}

struct Fault {
    span: Range<usize>,
    message: String,
    help: &'static str,
}

struct Builder<'d> {
    document: &'d mut Document,
    file: usize,
    open: Vec<Open>,
    anchors: HashMap<usize, (NodeId, Extent)>,
    aliased: u64,
    root: Option<NodeId>,
}

/// Parses a source of the document, and returns its root unless it has a fault.
pub(super) fn parse(document: &mut Document, file: usize) -> Option<NodeId> {
    let text = std::mem::take(&mut document.sources[file].text);
    let mut builder = Builder {
        document,
        file,
        open: Vec::new(),
        anchors: HashMap::new(),
        aliased: 0,
        root: None,
    };
    let mut duplicates = Vec::new();
    let outcome = builder.run(&text, &mut duplicates);
    document.sources[file].text = text;
    for (first, second) in duplicates {
        report_duplicate(
            document.node(first.1),
            document.node(second.0),
            document.node(second.1),
        );
    }
    let report =
        |Fault {
             span,
             message,
             help,
         }| document.report(Severity::Error, file, span, message, help.into());
    outcome.map_err(report).ok()
}

type Entry = (NodeId, NodeId);

impl Builder<'_> {
    fn run(&mut self, text: &str, duplicates: &mut Vec<(Entry, Entry)>) -> Result<NodeId, Fault> {
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| {
                let at = error.marker().byte_offset().unwrap_or_default();
                let help = "check the indentation, quotes and brackets here and on the lines above";
                match error.info() {
                    // The parser's own limit, which it meets while it looks ahead.
                    info if info.contains("recursion limit") => too_deep(at..at + 1),
                    info => Fault {
                        span: at..at + 1,
                        message: format!("not valid YAML or JSON: {info}"),
                        help,
                    },
                }
            })?;
            let span = span.byte_range().unwrap_or_default();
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
                    let id = self.add(Content::Scalar(kind, value.into_owned()), span.clone());
                    self.attach(id, anchor_id, Extent { nodes: 1, depth: 0 }, span)?;
                }
                Event::SequenceStart { anchor_id, .. } => {
                    self.begin(Content::Sequence(Vec::new()), anchor_id, span)?
                }
                Event::MappingStart { anchor_id, .. } => {
                    self.begin(
                        Content::Mapping(Vec::new(), HashMap::new()),
                        anchor_id,
                        span,
                    )?;
                }
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                    self.end(span, duplicates)?
                }
                Event::Alias { anchor_id, .. } => self.alias(anchor_id, span)?,
                _ => {}
            }
        }
        self.root.ok_or(Fault {
            span: 0..0,
            message: "the file is empty".into(),
            help: "it must hold YAML or JSON",
        })
    }

    fn add(&mut self, content: Content, span: Range<usize>) -> NodeId {
        let parent = self.open.last().map(|open| open.id);
        let key = self.open.last().filter(|open| {
            open.children.len() % 2 == 1 && self.document.node(open.id).is_mapping()
        });
        let key = key.and_then(|open| open.children.last().copied());
        self.document.nodes.push(NodeData {
            content,
            file: self.file,
            span,
            parent,
            key,
        });
        NodeId(self.document.nodes.len() - 1)
    }

    fn begin(&mut self, content: Content, anchor: usize, span: Range<usize>) -> Result<(), Fault> {
        if self.open.len() >= MAX_DEPTH {
            return Err(too_deep(span));
        }
        let id = self.add(content, span);
        self.open.push(Open {
            id,
            anchor,
            children: Vec::new(),
            extent: Extent { nodes: 1, depth: 1 },
        });
        Ok(())
    }

    fn end(
        &mut self,
        span: Range<usize>,
        duplicates: &mut Vec<(Entry, Entry)>,
    ) -> Result<(), Fault> {
        let Some(Open {
            id,
            anchor,
            children,
            extent,
        }) = self.open.pop()
        else {
            return Ok(());
        };
        self.document.nodes[id.0].content = match self.document.node(id).is_mapping() {
            true => self.mapping(&children, duplicates)?,
            false => Content::Sequence(children),
        };
        self.attach(id, anchor, extent, span)
    }

    fn mapping(
        &self,
        children: &[NodeId],
        duplicates: &mut Vec<(Entry, Entry)>,
    ) -> Result<Content, Fault> {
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
                return Err(Fault {
                    span: node(key).data().span.clone(),
                    message: "a key must be text".into(),
                    help,
                });
            } else if node(key).raw() == "<<" && node(value).scalar().is_none() {
                merged.extend(node(value).items().chain([node(value)]));
            } else if let Some(first) = insert((key, value)) {
                duplicates.push((first, (key, value)));
            }
        }
        for source in merged {
            if let Content::Mapping(inherited, _) = &source.data().content {
                inherited.iter().for_each(|&entry| _ = insert(entry));
            }
        }
        Ok(Content::Mapping(entries, index))
    }

    fn alias(&mut self, anchor: usize, span: Range<usize>) -> Result<(), Fault> {
        let Some(&(id, extent)) = self.anchors.get(&anchor) else {
            return Err(Fault {
                span,
                message: "this alias stands inside its own anchor".into(),
                help: "use `$ref` for recursion",
            });
        };
        self.aliased = self.aliased.saturating_add(extent.nodes);
        if self.aliased > MAX_ALIASED_NODES {
            let message = format!("aliases expand past the limit of {MAX_ALIASED_NODES} nodes");
            return Err(Fault {
                span,
                message,
                help: "use `$ref` to share large parts",
            });
        }
        if self.open.len() + extent.depth > MAX_DEPTH {
            return Err(too_deep(span));
        }
        self.attach(id, 0, extent, span)
    }

    fn attach(
        &mut self,
        id: NodeId,
        anchor: usize,
        extent: Extent,
        span: Range<usize>,
    ) -> Result<(), Fault> {
        if anchor != 0 {
            self.anchors.insert(anchor, (id, extent));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.children.push(id);
                parent.extent.nodes += extent.nodes;
                parent.extent.depth = parent.extent.depth.max(extent.depth + 1);
            }
            None if self.root.is_none() => self.root = Some(id),
            // A closing `---` begins an empty document.
            None if self.document.node(id).scalar() == Some(Scalar::Null) => {}
            None => {
                let span = self.document.node(id).data().span.start..span.end;
                return Err(Fault {
                    span,
                    message: "the file holds a second document".into(),
                    help: "keep one document in a file",
                });
            }
        }
        Ok(())
    }
}

fn too_deep(span: Range<usize>) -> Fault {
    let message = format!("the document is nested past the limit of {MAX_DEPTH} levels");
    Fault {
        span,
        message,
        help: "move inner schemas to `components` and refer to them",
    }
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

//! Follows references, loading the local files that they name. Nothing is ever fetched.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::source::{Source, Unreadable};
use super::tree::{Document, Node, NodeId};
use super::{MAX_SIZE, chains, yaml};
use crate::diagnostic::{Diagnostic, Severity, suggest};

/// Keys whose mapping is keyed by the author's names.
const NAMING: [&str; 22] = [
    "$defs",
    "additionalOperations",
    "callbacks",
    "content",
    "definitions",
    "encoding",
    "examples",
    "headers",
    "links",
    "mapping",
    "mediaTypes",
    "parameters",
    "pathItems",
    "paths",
    "patternProperties",
    "properties",
    "requestBodies",
    "responses",
    "schemas",
    "securitySchemes",
    "variables",
    "webhooks",
];

/// Keys whose value is data, in which `$ref` means nothing.
const DATA: [&str; 7] = [
    "const",
    "dataValue",
    "default",
    "enum",
    "example",
    "scopes",
    "value",
];

enum Reference {
    Node,
    /// A discriminator's target, which may instead be a schema's bare name.
    Mapping,
    Text,
}

#[derive(Default)]
pub(super) struct Loader {
    document: Document,
    spent: u64,
    /// The root of each file that has been tried.
    roots: HashMap<PathBuf, Option<NodeId>>,
    visited: HashSet<NodeId>,
    pending: Vec<(NodeId, Reference)>,
}

impl Loader {
    pub(super) fn load(mut self, path: &Path) -> Document {
        match self.file(path) {
            Ok(root) => self.document.root = root,
            Err(Unreadable { message, help }) => {
                self.document.diagnostics.get_mut().push(Diagnostic::new(
                    Severity::Error,
                    None,
                    message,
                    help,
                ));
            }
        }
        while let Some((id, reference)) = self.pending.pop() {
            match reference {
                Reference::Text => self.attach(id),
                Reference::Mapping
                    if !self.document.node(id).raw().contains(['#', '/'])
                        && !self.names_file(id) => {}
                Reference::Node | Reference::Mapping => {
                    if let Some(target) = self.resolve(id, matches!(reference, Reference::Node)) {
                        self.document.targets.insert(id, target);
                        self.walk(target);
                    }
                }
            }
        }
        chains::cut_circles(&mut self.document);
        chains::limit_length(&mut self.document);
        self.document
    }

    fn read(&mut self, path: &Path) -> Result<usize, Unreadable> {
        let mut budget = MAX_SIZE - self.spent;
        self.document.sources.push(Source::read(path, &mut budget)?);
        self.spent = MAX_SIZE - budget;
        Ok(self.document.sources.len() - 1)
    }

    /// The root of a file, or `None` if its text has a fault, which is reported once.
    fn file(&mut self, path: &Path) -> Result<Option<NodeId>, Unreadable> {
        if let Some(&root) = self.roots.get(path) {
            return Ok(root);
        }
        // One file under two names must not give each of its types twice.
        let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let root = match self.roots.get(&real) {
            Some(&root) => root,
            None => {
                let file = self.read(path)?;
                yaml::parse(&mut self.document, file)
            }
        };
        self.roots.extend([(real, root), (path.to_owned(), root)]);
        root.inspect(|&root| self.walk(root));
        Ok(root)
    }

    /// Finds the references and the OpenAPI objects under a node.
    fn walk(&mut self, start: NodeId) {
        let mut objects = Vec::new();
        let mut stack = vec![self.document.node(start)];
        while let Some(node) = stack.pop() {
            if node.scalar().is_some() || !self.visited.insert(node.id) {
                continue;
            }
            stack.extend(node.items());
            objects.extend(node.is_mapping().then_some(node.id));
            for (key, value) in node.entries() {
                match key {
                    "$ref" if value.text().is_some() => {
                        self.pending.push((value.id, Reference::Node))
                    }
                    "$ref" if value.scalar().is_some() => value.error(
                        "this `$ref` is empty",
                        "put it in quotes, since an unquoted `#` begins a comment",
                    ),
                    "externalValue" if value.text().is_some() => {
                        self.pending.push((value.id, Reference::Text))
                    }
                    "x-client" => self
                        .pending
                        .extend(value.get("readme").map(|file| (file.id, Reference::Text))),
                    "mapping" => self
                        .pending
                        .extend(value.entries().map(|(_, to)| (to.id, Reference::Mapping))),
                    "examples" if value.is_sequence() => {}
                    _ if DATA.contains(&key) || key.starts_with("x-") => {}
                    _ if NAMING.contains(&key) && value.is_mapping() && !value.is_reference() => {
                        self.visited.insert(value.id);
                        stack.extend(value.entries().map(|(_, named)| named));
                    }
                    _ => stack.push(value),
                }
            }
        }
        self.document.objects.extend(objects);
    }

    fn names_file(&self, id: NodeId) -> bool {
        [".yaml", ".yml", ".json"]
            .iter()
            .any(|ending| self.document.node(id).raw().ends_with(ending))
    }

    /// The path that `relative` stands for in the file of `id`, or `None` if it is not local.
    fn local_path(&self, id: NodeId, relative: &str) -> Option<PathBuf> {
        let has_scheme = relative
            .split_once(':')
            .is_some_and(|(scheme, _)| scheme.len() > 1 && !scheme.contains('/'));
        if has_scheme || relative.starts_with("//") || relative.starts_with("\\\\") {
            return None;
        }
        let holder = &self.document.sources[self.document.node(id).data().file].path;
        if relative.is_empty() {
            return Some(holder.clone());
        }
        let joined = holder
            .with_file_name("")
            .join(&*percent_decode_str(relative).decode_utf8_lossy());
        let mut path = PathBuf::new();
        for component in joined.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir if path.file_name().is_some() && !path.is_symlink() => {
                    _ = path.pop()
                }
                component => path.push(component),
            }
        }
        Some(path)
    }

    fn attach(&mut self, id: NodeId) {
        let Some(path) = self.local_path(id, self.document.node(id).raw()) else {
            return self
                .document
                .node(id)
                .warn("only local files are read", "save it beside the document");
        };
        match self.read(&path) {
            Ok(file) => _ = self.document.attachments.insert(id, file),
            Err(Unreadable { message, help }) => self.document.node(id).warn(message, help),
        }
    }

    fn resolve(&mut self, id: NodeId, is_needed: bool) -> Option<NodeId> {
        let text = self.document.node(id).raw().trim().to_owned();
        let (file, pointer) = text.split_once('#').unwrap_or((&text, ""));
        let outcome = match self.local_path(id, file).map(|path| self.file(&path)) {
            None => Err((
                "`$ref` is followed to local files only".to_owned(),
                "save that document beside this one, and refer to it by a relative path".to_owned(),
            )),
            Some(Err(Unreadable { message, help })) => Err((message, help.to_owned())),
            Some(Ok(root)) => self.follow(self.document.node(root?), pointer),
        };
        let node = self.document.node(id);
        let report = |(message, help)| {
            if is_needed {
                node.error(message, help)
            } else {
                node.warn(message, help)
            }
        };
        outcome.map_err(report).ok()
    }

    fn follow(&self, root: Node<'_>, pointer: &str) -> Result<NodeId, (String, String)> {
        if !pointer.is_empty() && !pointer.starts_with('/') {
            let is_anchor = |node: &Node<'_>| {
                node.data().file == root.data().file && node.text_at("$anchor") == Some(pointer)
            };
            return self
                .document
                .objects()
                .find(is_anchor)
                .map(|node| node.id)
                .ok_or_else(|| {
                    (
                        format!("no schema has the anchor `{pointer}`"),
                        format!("a pointer begins with a slash: `#/{pointer}`"),
                    )
                });
        }
        let mut node = root;
        for step in pointer.split('/').skip(1) {
            let unescape = |step: &str| step.replace("~1", "/").replace("~0", "~");
            let name = unescape(&percent_decode_str(step).decode_utf8_lossy());
            let next = node
                .get(&name)
                .or_else(|| node.get(&unescape(step)))
                .or_else(|| node.items().nth(name.parse().ok()?));
            node = next.ok_or_else(|| {
                let noun = match node.key_text() {
                    Some("schemas") => "schema",
                    Some("parameters") => "parameter",
                    Some("responses") => "response",
                    Some("paths") => "path",
                    _ => "entry",
                };
                let help = suggest(
                    &name,
                    node.entries().map(|(key, _)| key),
                    "define it, or correct the reference",
                );
                (format!("no {noun} is named `{name}`"), help)
            })?;
        }
        Ok(node.id)
    }
}

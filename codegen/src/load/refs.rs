//! Follows references, loading the local files that they name. Nothing is ever fetched.

use std::collections::HashSet;

use percent_encoding::percent_decode_str;

use super::chains;
use super::files::Files;
use super::source::{Unreadable, local_path};
use super::tree::{Node, NodeId};
use crate::diagnostic::suggest;

/// How many references, each inside the last, a pointer may pass through on its way.
const MAX_DETOURS: usize = 2;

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

struct Resolver<'f> {
    files: &'f mut Files,
    visited: HashSet<NodeId>,
    pending: Vec<(NodeId, Reference)>,
}

/// Resolves every reference that can be reached from `root`, opening the files that they name.
pub(super) fn resolve(files: &mut Files, root: NodeId) {
    let mut resolver = Resolver {
        files,
        visited: HashSet::new(),
        pending: Vec::new(),
    };
    resolver.walk(root);
    while let Some((id, reference)) = resolver.pending.pop() {
        match reference {
            Reference::Text => resolver.attach(id),
            Reference::Mapping if is_bare_name(resolver.node(id).raw()) => {}
            Reference::Node | Reference::Mapping => resolver.link(id, &reference),
        }
    }
    chains::cut_circles(&mut files.document);
    chains::limit_length(&mut files.document);
}

fn is_bare_name(text: &str) -> bool {
    let names_file = [".yaml", ".yml", ".json"]
        .iter()
        .any(|ending| text.ends_with(ending));
    !text.contains(['#', '/']) && !names_file
}

impl Resolver<'_> {
    fn node(&self, id: NodeId) -> Node<'_> {
        self.files.document.node(id)
    }

    /// Finds the references and the OpenAPI objects under a node.
    fn walk(&mut self, start: NodeId) {
        let mut objects = Vec::new();
        let document = &self.files.document;
        let mut stack = vec![document.node(start)];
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
                    "examples" if value.is_sequence() || document.is_swagger => {}
                    "securityDefinitions" | "x-ms-paths" if document.is_swagger => {
                        stack.extend(value.entries().map(|(_, named)| named));
                        stack.extend(value.is_reference().then_some(value));
                    }
                    "x-ms-parameterized-host" if document.is_swagger => stack.push(value),
                    _ if DATA.contains(&key) || key.starts_with("x-") => {}
                    _ if NAMING.contains(&key) && value.is_mapping() && !value.is_reference() => {
                        self.visited.insert(value.id);
                        stack.extend(value.entries().map(|(_, named)| named));
                    }
                    _ => stack.push(value),
                }
            }
        }
        self.files.document.objects.extend(objects);
    }

    fn attach(&mut self, id: NodeId) {
        let Some(path) = local_path(self.node(id).home(), self.node(id).raw()) else {
            let help = "save it beside the document";
            return self.node(id).warn("only local files are read", help);
        };
        match self.files.read(&path) {
            Ok(file) => _ = self.files.document.attachments.insert(id, file),
            Err(Unreadable { message, help }) => self.node(id).warn(message, help),
        }
    }

    fn link(&mut self, id: NodeId, reference: &Reference) {
        match (self.find(id, MAX_DETOURS), reference) {
            (Ok(Some(target)), _) => {
                self.files.document.targets.insert(id, target);
                self.walk(target);
            }
            (Ok(None), _) => {}
            (Err(cause), Reference::Node) => self.node(id).error(cause.message, cause.help),
            (Err(cause), _) => self.node(id).warn(cause.message, cause.help),
        }
    }

    /// What the text `id` refers to, or `None` if its file has an error, which is reported.
    fn find(&mut self, id: NodeId, detours: usize) -> Result<Option<NodeId>, Unreadable> {
        let text = self.node(id).raw().trim().to_owned();
        if let Some(definition) = self.short_reference(&text) {
            return Ok(Some(definition));
        }
        let (file, pointer) = text.split_once('#').unwrap_or((&text, ""));
        let path = local_path(self.node(id).home(), file).ok_or_else(|| {
            let help = "save that document beside this one, and refer to it by a relative path";
            Unreadable::new("`$ref` is followed to local files only", help)
        })?;
        let Some(root) = self.files.open(&path)? else {
            return Ok(None);
        };
        self.walk(root);
        if !pointer.is_empty() && !pointer.starts_with('/') {
            return anchor(self.node(root), pointer).map(Some);
        }
        let mut at = root;
        for step in pointer.split('/').skip(1) {
            // A whole section may be in another file, as with `definitions: {$ref: all.yaml}`.
            let detour = self.node(at).get("$ref").filter(|to| to.text().is_some());
            let detour = detour.filter(|to| detours > 0 && to.id != id);
            at = match (child(self.node(at), step), detour.map(|to| to.id)) {
                (Err(dangling), Some(to)) => match self.find(to, detours - 1) {
                    Ok(Some(section)) => child(self.node(section), step)?,
                    Ok(None) => return Ok(None),
                    Err(_) => return Err(dangling),
                },
                (next, _) => next?,
            };
        }
        Ok(Some(at))
    }

    /// Early Swagger tools wrote `$ref: Pet` for `#/definitions/Pet`.
    fn short_reference(&self, text: &str) -> Option<NodeId> {
        let document = &self.files.document;
        let root = document.root().filter(|_| document.is_swagger)?;
        let definition = root.get("definitions")?.get(text)?;
        is_bare_name(text).then_some(definition.id)
    }
}

fn anchor(root: Node<'_>, name: &str) -> Result<NodeId, Unreadable> {
    let is_anchor = |node: &Node<'_>| {
        node.data().home == root.data().home && node.text_at("$anchor") == Some(name)
    };
    let found = root.document.objects().find(is_anchor);
    found.map(|node| node.id).ok_or_else(|| {
        let help = format!("a pointer begins with a slash: `#/{name}`");
        Unreadable::new(format!("no schema has the anchor `{name}`"), help)
    })
}

/// Takes one step of a JSON pointer.
fn child(node: Node<'_>, step: &str) -> Result<NodeId, Unreadable> {
    let unescape = |step: &str| step.replace("~1", "/").replace("~0", "~");
    let name = unescape(&percent_decode_str(step).decode_utf8_lossy());
    let next = node
        .get(&name)
        .or_else(|| node.get(&unescape(step)))
        .or_else(|| node.items().nth(name.parse().ok()?));
    next.map(|next| next.id).ok_or_else(|| {
        let noun = match node.key_text() {
            Some("schemas") => "schema",
            Some("definitions") => "definition",
            Some("parameters") => "parameter",
            Some("responses") => "response",
            Some("paths") => "path",
            _ => "entry",
        };
        let keys = node.entries().map(|(key, _)| key);
        let help = suggest(&name, keys, "define it, or correct the reference");
        Unreadable::new(format!("no {noun} is named `{name}`"), help)
    })
}

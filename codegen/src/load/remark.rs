//! Reports an error, a warning or a note at a node, with the overlay action that would fix it.

use std::fmt::Write;

use serde_json::{Value, json};

use super::json::to_json;
use super::tree::{Node, Original, Scalar};
use crate::diagnostic::{Diagnostic, Position, Severity};

/// A diagnostic that has no place yet. [`Node::report`] gives it one.
pub(crate) struct Remark<'d> {
    diagnostic: Diagnostic,
    fixes: Vec<Fix<'d>>,
}

/// A change that an overlay can make, addressed by the node that it changes.
pub(crate) enum Fix<'d> {
    /// Merges the value into a mapping, or replaces a scalar with it.
    Update(Node<'d>, Value),
    Remove(Node<'d>),
    /// Gives a mapping's value another key.
    Rename(Node<'d>, &'static str),
}

impl<'d> Remark<'d> {
    fn new(severity: Severity, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            diagnostic: Diagnostic::new(severity, message, help),
            fixes: Vec::new(),
        }
    }

    pub(crate) fn error(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Error, message, help)
    }

    pub(crate) fn warning(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message, help)
    }

    /// A warning that a value is left untyped.
    pub(crate) fn fallback(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Fallback, message, help)
    }

    pub(crate) fn note(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Note, message, help)
    }

    /// Makes it one of a kind that is printed as one, whatever the wording of their messages.
    pub(crate) fn group(mut self, kind: String) -> Self {
        self.diagnostic.group = Some(kind);
        self
    }

    /// Adds a change to those that fix it.
    pub(crate) fn fix(mut self, fix: impl Into<Option<Fix<'d>>>) -> Self {
        self.fixes.extend(fix.into());
        self
    }

    /// The actions as YAML, with a line that introduces them. `None` if no target reaches a node.
    fn actions(&self) -> Option<String> {
        let (Fix::Update(node, _) | Fix::Remove(node) | Fix::Rename(node, _)) =
            *self.fixes.first()?;
        let overlay = match node.document.root() {
            Some(root) if root.home() != node.home() => {
                format!("an overlay that `extends` {}", node.home().display())
            }
            _ => "an overlay".to_owned(),
        };
        let actions: Option<String> = self.fixes.iter().map(Fix::actions).collect();
        Some(format!(
            "or add this to the `actions` of {overlay}:{}",
            actions?
        ))
    }
}

impl Fix<'_> {
    fn actions(&self) -> Option<String> {
        let update = |node, value: &Value| action(node, &format!("update: {}", flow(value)));
        match *self {
            Self::Update(node, ref value) => update(node, value),
            Self::Remove(node) => action(node, "remove: true"),
            Self::Rename(node, key) => {
                // An object would lose the order of its keys here, so `copy` carries it.
                let parent = node.parent()?;
                let added = if node.is_mapping() {
                    let copy = format!("copy: {}", yaml_text(json_path(node)?));
                    let target = yaml_text(format!("{}.{key}", json_path(parent)?));
                    update(parent, &json!({key: {}}))? + &format!("\n- target: {target}\n  {copy}")
                } else {
                    let value: Value = serde_json::from_str(&to_json(node)).ok()?;
                    update(parent, &json!({key: value}))?
                };
                Some(added + &action(node, "remove: true")?)
            }
        }
    }
}

fn action(node: Node<'_>, change: &str) -> Option<String> {
    let target = yaml_text(json_path(node)?);
    Some(format!("\n- target: {target}\n  {change}"))
}

fn yaml_text(path: String) -> String {
    // Unquoted, these would begin a mapping or a comment.
    match path.contains(": ") || path.contains(" #") {
        true => Value::from(path).to_string(),
        false => path,
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// A value as YAML, with a line for each key. An inner mapping stays on that line if it is short.
pub(crate) fn to_yaml(value: &Value) -> String {
    const WIDTH: usize = 80;
    let line = |(key, value): (&String, &Value)| {
        let (key, short) = (flow(&key.as_str().into()), flow(value));
        match value.is_object() && short.len() > WIDTH {
            true => format!("{key}:\n{}", to_yaml(value)).replace('\n', "\n  "),
            false => format!("{key}: {short}"),
        }
    };
    match value {
        Value::Object(entries) => Vec::from_iter(entries.iter().map(line)).join("\n"),
        _ => flow(value),
    }
}

/// A value as one line of YAML.
fn flow(value: &Value) -> String {
    let text = |text: &str| {
        let is_literal = ["null", "true", "false"].contains(&&*text.to_ascii_lowercase());
        match is_word(&text.replace('-', "_")) && !is_literal {
            true => text.to_owned(),
            false => Value::from(text).to_string(),
        }
    };
    match value {
        Value::String(value) => text(value),
        Value::Array(items) => {
            let items: Vec<_> = items.iter().map(flow).collect();
            format!("[{}]", items.join(", "))
        }
        Value::Object(entries) => {
            let entry = |(key, value): (&String, _)| format!("{}: {}", text(key), flow(value));
            let entries: Vec<_> = entries.iter().map(entry).collect();
            format!("{{{}}}", entries.join(", "))
        }
        _ => value.to_string(),
    }
}

/// The JSONPath that selects only this node, in its file as the overlays so far have left it.
pub(crate) fn json_path(node: Node<'_>) -> Option<String> {
    let document = node.document;
    let (parent, key) = match document.originals.get(&node.id) {
        None => (node.data().parent, node.data().key),
        Some(&Original::Below(parent, key)) => (parent, key),
        Some(&Original::Node(original)) => return json_path(document.node(original)),
        Some(Original::Nowhere) => return None,
    };
    let Some(parent) = parent.map(|id| document.node(id)) else {
        return Some("$".to_owned());
    };
    let mut path = json_path(parent)?;
    let _ = match key.map(|key| document.node(key).raw()) {
        Some(key) if is_word(key) => write!(path, ".{key}"),
        Some(key) => write!(path, "[{}]", quoted(key)),
        None => write!(path, "[{}]", item_selector(parent, node)?),
    };
    Some(path)
}

fn quoted(text: &str) -> String {
    match text.contains(|c: char| c.is_control() || c == '\'' || c == '\\') {
        true => Value::from(text).to_string(),
        false => format!("'{text}'"),
    }
}

/// Selects an item by its text or its name if that is its alone, since positions change as other
/// actions remove items.
fn item_selector(list: Node<'_>, item: Node<'_>) -> Option<String> {
    fn label(item: Node<'_>) -> Option<&str> {
        let label = item.get("name").unwrap_or(item);
        label
            .text()
            .filter(|_| label.scalar() == Some(Scalar::String))
    }
    let is_unique = |own: &&str| list.items().filter(|it| label(*it) == Some(own)).count() == 1;
    Some(match label(item).filter(is_unique) {
        Some(name) if item.is_mapping() => format!("?@.name == {}", quoted(name)),
        Some(text) => format!("?@ == {}", quoted(text)),
        None => list.items().position(|it| it == item)?.to_string(),
    })
}

impl Node<'_> {
    pub(crate) fn position(self) -> Position {
        self.document.position(self.shown_at())
    }

    pub(crate) fn error(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::error(message, help));
    }

    pub(crate) fn warn(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::warning(message, help));
    }

    /// Warns that a value is left untyped.
    pub(crate) fn fall_back(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::fallback(message, help));
    }

    /// Gives advice, which is printed and which `--strict` does not refuse.
    pub(crate) fn note(self, message: impl Into<String>, help: impl Into<String>) {
        self.report(Remark::note(message, help));
    }

    pub(crate) fn report(self, remark: Remark<'_>) {
        let diagnostic = Diagnostic {
            position: Some(self.position()),
            action: remark.actions(),
            ..remark.diagnostic
        };
        self.document
            .diagnostics
            .borrow_mut()
            .push((Some(self.id), diagnostic));
    }
}

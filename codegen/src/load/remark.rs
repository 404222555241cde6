//! Reports an error, a warning or a note at a node, with the overlay action that would mend it.
#![allow(dead_code, reason = "the lowering is about to use them")]

use std::fmt::Write;

use serde_json::Value;

use super::tree::{Node, Original};
use crate::diagnostic::{Diagnostic, Severity};

/// A diagnostic that has no place yet. [`Node::report`] gives it one.
pub(crate) struct Remark<'d> {
    diagnostic: Diagnostic,
    mend: Option<Mend<'d>>,
}

/// One overlay action, addressed by the node that it changes.
pub(crate) enum Mend<'d> {
    /// Merges the value into a mapping, or replaces a scalar with it.
    Update(Node<'d>, Value),
    Remove(Node<'d>),
}

impl<'d> Remark<'d> {
    fn new(severity: Severity, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            diagnostic: Diagnostic::new(severity, None, message, help),
            mend: None,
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

    /// Names its kind, for printing many as one. Messages that differ only inside backticks are of
    /// one kind without this.
    pub(crate) fn group(mut self, group: &'static str) -> Self {
        self.diagnostic.group = Some(group);
        self
    }

    pub(crate) fn mend(mut self, mend: impl Into<Option<Mend<'d>>>) -> Self {
        self.mend = mend.into();
        self
    }
}

impl Mend<'_> {
    /// The action as YAML, with a line that introduces it. `None` if no target reaches the node.
    fn action(&self) -> Option<String> {
        let (node, change) = match self {
            Self::Update(node, value) => (node, format!("update: {}", flow(value))),
            Self::Remove(node) => (node, "remove: true".to_owned()),
        };
        let target = json_path(*node)?;
        // Unquoted, these would begin a mapping or a comment.
        let target = match target.contains(": ") || target.contains(" #") {
            true => Value::from(target).to_string(),
            false => target,
        };
        let overlay = match node.document.root() {
            Some(root) if root.home() != node.home() => {
                format!("an overlay that `extends` {}", node.home().display())
            }
            _ => "an overlay".to_owned(),
        };
        Some(format!(
            "or add this action to {overlay}:\n- target: {target}\n  {change}"
        ))
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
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
fn json_path(node: Node<'_>) -> Option<String> {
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
        Some(key) if key.contains(|c: char| c.is_control() || c == '\'' || c == '\\') => {
            write!(path, "[{}]", Value::from(key))
        }
        Some(key) => write!(path, "['{key}']"),
        None => write!(path, "[{}]", parent.items().position(|item| item == node)?),
    };
    Some(path)
}

impl Node<'_> {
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
        self.document.report(Diagnostic {
            position: Some(self.document.position(self.shown_at())),
            action: remark.mend.as_ref().and_then(Mend::action),
            ..remark.diagnostic
        });
    }
}

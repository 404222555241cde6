//! Prints a tree as JSON, with its keys in their order and its numbers as they were written.

use serde_json::Value;

use super::tree::{Node, Scalar};

/// The node as indented JSON, with a line end after it.
pub(crate) fn to_json(node: Node<'_>) -> String {
    let mut text = String::new();
    write(node, 0, &mut text);
    text + "\n"
}

fn write(node: Node<'_>, depth: usize, out: &mut String) {
    let (open, close) = match node.scalar() {
        Some(Scalar::Null) => return out.push_str("null"),
        Some(Scalar::Bool) => return out.push_str(&node.raw().to_ascii_lowercase()),
        Some(Scalar::Number) => return out.push_str(node.raw()),
        Some(Scalar::String) => return out.push_str(&Value::from(node.raw()).to_string()),
        None if node.is_sequence() => ('[', ']'),
        None => ('{', '}'),
    };
    let new_line = |out: &mut String, depth| {
        out.push('\n');
        out.extend(std::iter::repeat_n("  ", depth));
    };
    let entries = node.entries().map(|(key, value)| (Some(key), value));
    let mut is_empty = true;
    out.push(open);
    for (key, value) in entries.chain(node.items().map(|item| (None, item))) {
        out.extend((!std::mem::take(&mut is_empty)).then_some(','));
        new_line(out, depth + 1);
        out.extend(key.map(|key| format!("{}: ", Value::from(key))));
        write(value, depth + 1, out);
    }
    if !is_empty {
        new_line(out, depth);
    }
    out.push(close);
}

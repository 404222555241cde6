//! A part of the document as JSON data.

use crate::load::{Node, Scalar};

pub(super) fn to_json(node: Node<'_>) -> serde_json::Value {
    let text = node.text().unwrap_or_default();
    match node.scalar() {
        Some(Scalar::Null) => serde_json::Value::Null,
        Some(Scalar::Bool) => node.as_bool().into(),
        Some(Scalar::Number) => text.parse().unwrap_or_default(),
        Some(Scalar::String) => text.into(),
        None if node.is_sequence() => node.items().map(to_json).collect(),
        None => node
            .entries()
            .map(|(key, value)| (key, to_json(value)))
            .collect(),
    }
}

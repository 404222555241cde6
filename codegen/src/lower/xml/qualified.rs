//! Listed values that may be qualified names, such as `soap:Server`.

use crate::lower::context::Context;
use crate::model::{Node as WireNode, ValuePrefix};

/// Adds to a node the prefix of each value that has the form of a qualified name, so that the
/// runtime can match it under another prefix, and declare the prefix when it writes the value.
pub(in crate::lower) fn add_value_prefixes<'v>(
    cx: &Context<'_>,
    node: &mut WireNode,
    values: impl Iterator<Item = &'v str>,
) {
    for (prefix, local) in values.filter_map(|value| value.split_once(':')) {
        let is_new = node.value_prefixes.iter().all(|each| each.prefix != prefix);
        if is_new && is_name(prefix) && is_name(local) {
            node.value_prefixes.push(ValuePrefix {
                prefix: prefix.to_owned(),
                namespace: cx.namespace_of(prefix).map(str::to_owned),
            });
        }
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "_-.".contains(c))
}

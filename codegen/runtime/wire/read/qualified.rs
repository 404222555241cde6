//! Values that are qualified names, such as `xsi:type="p:Dog"` or `<faultcode>s:Server</faultcode>`.
//!
//! A prefix means only what its document declares. So a body may spell a value that the schema
//! lists with another prefix, and the schema's own prefix may stand for something else there.

use super::input::Location;
use crate::runtime::wire::node::Node;
use crate::runtime::xml::split_name;

/// Whether the text `found` at a location is the value that the schema spells as `listed`.
/// `home` is the namespace that a listed value with no prefix is in, if the schema says.
pub(super) fn is_listed_value(
    at: Location<'_>,
    found: &str,
    listed: &str,
    node: &Node,
    home: Option<&str>,
) -> bool {
    let ((listed_prefix, listed_local), (prefix, local)) = (split_name(listed), split_name(found));
    let declared = at.element().and_then(|element| element.resolve(prefix));
    // A prefix that is not declared is only text, as in `read:all`.
    let Some(namespace) = declared.filter(|_| local == listed_local) else {
        return found == listed;
    };
    let expected = match (listed_prefix, prefix) {
        ("", "") => None,
        ("", _) => home,
        _ => node.namespace_of_prefix(listed_prefix),
    };
    match expected {
        Some(expected) => expected == namespace,
        // Where the schema does not say, any declared prefix will do.
        None => !prefix.is_empty() || listed_prefix.is_empty(),
    }
}

/// The ways in which the schema could spell the value `found`, likeliest first.
pub(super) fn spellings(at: Location<'_>, found: &str, node: &Node) -> Vec<String> {
    let local = split_name(found).1;
    let mut spellings = vec![found.to_owned()];
    for (prefix, _) in node.value_prefixes {
        spellings.push(format!("{prefix}:{local}"));
    }
    spellings.push(local.to_owned());
    spellings.retain(|listed| is_listed_value(at, found, listed, node, None));
    spellings
}

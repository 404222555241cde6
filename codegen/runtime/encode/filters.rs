//! Finds empty lists in filters. A server takes one to mean "no filter" and returns everything,
//! although the caller most likely meant "nothing".

use super::params::from_json;
use crate::runtime::operation::{Effect, Spec};
use crate::runtime::wire::Value;

/// Whether the operation's body is a filter. A `PUT` that is safe to repeat still changes
/// something, and an empty list in it clears that list.
pub(crate) fn has_filter_body(spec: &Spec) -> bool {
    spec.effect == Effect::Read && !matches!(spec.method, "PUT" | "PATCH" | "DELETE")
}

/// Adds the name of each empty list in `value`, which is itself called `name`, to `found`.
pub(crate) fn find_empty(value: &Value<'_>, name: &str, found: &mut Vec<String>) {
    match value.bare() {
        Value::List(items) if items.is_empty() && !found.iter().any(|known| known == name) => {
            found.push(name.to_owned());
        }
        Value::List(items) => items.iter().for_each(|item| find_empty(item, name, found)),
        Value::Map(entries) => entries
            .iter()
            .for_each(|(key, value)| find_empty(value, key, found)),
        // Where a model has no `None` for a list, an empty one only means that it was not set.
        Value::Object(members) => members
            .iter()
            .filter(|member| !member.is_omitted())
            .for_each(|member| find_empty(&member.value, member.key, found)),
        Value::Untyped(untyped) => find_empty(&from_json(untyped.as_json()), name, found),
        _ => {}
    }
}

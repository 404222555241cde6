//! Reads `x-when`, which says for which requests the mock server sends an example.

use crate::diagnostic::suggest;
use crate::load::Node;
use crate::lower::read::key_of;

/// The parameters that select an example, with their values. `parameters` are the names that the
/// operation has. If any part is wrong there are none, so that the rest does not match too much.
pub(super) fn conditions(example: Node<'_>, parameters: &[&str]) -> Vec<(String, String)> {
    let Some(when) = example.get("x-when") else {
        return Vec::new();
    };
    let ignore = |at: Node<'_>, cause: String, help: String| {
        at.note(format!("`x-when` is ignored: {cause}"), help);
        Vec::new()
    };
    let form = || "write it as `x-when: {parameter: value}`".to_owned();
    if !when.is_mapping() {
        return ignore(when, "it is not a mapping".to_owned(), form());
    }
    let mut conditions = Vec::new();
    for (name, value) in when.entries() {
        if !parameters.contains(&name) {
            let otherwise = "it works in the example of a response, on path and query parameters";
            let help = suggest(name, parameters.iter().copied(), otherwise);
            let cause = format!("there is no parameter `{name}`");
            return ignore(key_of(value), cause, help);
        }
        let Some(text) = value.text() else {
            return ignore(value, format!("`{name}` needs a single value"), form());
        };
        conditions.push((name.to_owned(), text.to_owned()));
    }
    conditions
}

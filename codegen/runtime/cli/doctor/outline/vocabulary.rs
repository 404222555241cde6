//! Tells the names in a response from keys that may be data, such as logins or markup in a value.
//!
//! Invariant: a name that the schema does not know is shown only where known names stand around it.

use std::collections::HashMap;

use serde_json::{Map, Value as Json};

use super::super::super::shape::Shape;
use super::super::super::text;

/// The names with which servers wrap their results and errors.
const COMMON: [&str; 12] = [
    "response", "result", "results", "data", "items", "item", "id", "total", "error", "errors",
    "code", "message",
];

/// The names in the schema of a result, each with the shapes that it has there.
pub struct Vocabulary(HashMap<String, Vec<&'static Shape>>);

impl Vocabulary {
    pub fn of(result: &'static Shape) -> Self {
        let mut names = HashMap::from(COMMON.map(|name| (name.to_owned(), Vec::new())));
        for property in result.reachable().into_iter().flat_map(Shape::properties) {
            let shapes = names.entry(text::key(property.key)).or_default();
            shapes.push(property.shape);
        }
        Self(names)
    }

    pub fn knows(&self, key: &str) -> bool {
        is_identifier(key) && self.0.contains_key(&text::key(key))
    }

    /// Whether the schema knows the name, and all its shapes pass the test.
    fn is_always(&self, key: &str, test: impl Fn(&Shape) -> bool) -> bool {
        let shapes = self.0.get(&text::key(key));
        shapes.is_some_and(|shapes| !shapes.is_empty() && shapes.iter().all(|shape| test(shape)))
    }

    /// Whether the unknown keys of the object under `key` are names, as they are beside known ones.
    pub fn is_record(&self, key: &str, members: &Map<String, Json>) -> bool {
        let known = members.keys().filter(|key| self.knows(key)).count();
        let is_text = members.contains_key("#text") || self.is_always(key, Shape::is_scalar);
        let is_map = self.is_always(key, |shape| matches!(shape, Shape::Map(_)));
        !is_text && !is_map && (known > 1 || known == 1 && members.len() <= 2)
    }

    /// Whether an XML element within `parent` holds an item of a list, whose name the schema's JSON form lacks.
    pub fn is_item(&self, parent: &str, value: &Json) -> bool {
        let first = value
            .as_array()
            .and_then(|items| items.first())
            .unwrap_or(value);
        self.is_always(parent, Shape::is_list)
            || first
                .as_object()
                .is_some_and(|members| self.is_record("", members))
    }
}

/// Whether a key looks like a name from a schema, and not like an ID or an address.
pub fn is_identifier(key: &str) -> bool {
    let name = key.trim_start_matches(['@', '#', '$', '_']);
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.len() <= 64
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
        && name.bytes().filter(u8::is_ascii_digit).count() <= 2
}

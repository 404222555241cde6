//! A position in a JSON text. serde_json splits one level at a time into slices of the input,
//! which keeps what its own tree would lose: offsets, repeated keys and the digits of numbers.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::super::wire::decoder::join_path;

pub(crate) struct Cursor<'a> {
    pub(super) input: &'a str,
    /// The text of the value at which the cursor stands.
    pub(super) value: &'a str,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone)]
pub(super) enum Step {
    Key(String),
    Index(usize),
}

/// A place to come back to.
pub(crate) struct Mark<'a> {
    value: &'a str,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(input: &'a str) -> Self {
        Self {
            input,
            value: input,
            steps: Vec::new(),
        }
    }

    /// The innermost key, which for a list's item is that of the list.
    pub(crate) fn key(&self) -> &str {
        let key = self.steps.iter().rev().find_map(|step| match step {
            Step::Key(key) => Some(key.as_str()),
            Step::Index(_) => None,
        });
        key.unwrap_or("the body")
    }

    pub(crate) fn depth(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn path(&self) -> String {
        let step = |step: &Step| match step {
            Step::Key(key) => key.clone(),
            Step::Index(index) => index.to_string(),
        };
        join_path(
            self.steps
                .iter()
                .map(step)
                .collect::<Vec<_>>()
                .iter()
                .map(String::as_str),
        )
    }

    pub(crate) fn offset(&self) -> usize {
        self.value.as_ptr().addr() - self.input.as_ptr().addr()
    }

    pub(crate) fn mark(&self) -> Mark<'a> {
        Mark {
            value: self.value,
            depth: self.steps.len(),
        }
    }

    pub(crate) fn rewind(&mut self, mark: Mark<'a>) {
        self.value = mark.value;
        self.steps.truncate(mark.depth);
    }

    /// Whether the value is `[]` or `{}`. Servers written in PHP send one for the other.
    pub(super) fn is_hollow(&self) -> bool {
        let inside = self
            .value
            .strip_prefix(['[', '{'])
            .and_then(|v| v.strip_suffix([']', '}']));
        inside.is_some_and(|inside| inside.trim_ascii().is_empty())
    }

    /// What the value is, for an error.
    pub(super) fn noun(&self) -> &'static str {
        match self.value.as_bytes().first() {
            Some(b'{') => "an object",
            Some(b'[') => "a list",
            Some(b'"') => "a string",
            Some(b't' | b'f') => "a boolean",
            Some(b'n') => "null",
            _ => "a number",
        }
    }

    /// The offset at which the input first nests deeper than `limit`.
    pub(super) fn too_deep(&self, limit: usize) -> Option<usize> {
        let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
        self.input.bytes().position(|byte| {
            match (byte, quoted) {
                _ if escaped => escaped = false,
                (b'\\', true) => escaped = true,
                (b'"', _) => quoted = !quoted,
                (b'[' | b'{', false) => depth += 1,
                (b']' | b'}', false) => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth > limit
        })
    }
}

/// The keys of a text that is one JSON object.
pub(crate) fn keys(text: &str) -> Option<Vec<String>> {
    let Members(members) = serde_json::from_str(text).ok()?;
    Some(members.into_iter().map(|(key, _)| key).collect())
}

/// The members of one object, in order and with any repeats.
pub(super) struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

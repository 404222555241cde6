//! Reads the syntax of JSON. Nothing here knows of models or their tables.
//!
//! serde_json splits one level at a time into slices of the input. That keeps what its own tree
//! would lose: offsets, repeated keys and the digits of numbers.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::fault::{Fault, Read, Stop};
use super::location::{Path, Step};

/// The six kinds of JSON value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Null,
    Boolean,
    Number,
    String,
    List,
    Object,
}

/// One value of a valid JSON text, and the way to it. Reading it changes nothing.
pub(crate) struct Cursor<'c> {
    text: &'c str,
    /// Where in the body the value is, or the string that holds it.
    offset: usize,
    /// Whether `text` was unescaped from a string, and so is not a slice of the body.
    is_embedded: bool,
    parent: Option<&'c Self>,
    step: Step<'c>,
}

impl<'c> Cursor<'c> {
    /// Checks a whole body, and stands at its value.
    pub(crate) fn root(body: &'c str, max_depth: usize) -> Read<Self> {
        let text = validate(body, max_depth).map_err(Stop::Failed)?;
        Ok(Self {
            text,
            offset: text.as_ptr().addr() - body.as_ptr().addr(),
            is_embedded: false,
            parent: None,
            step: Step::default(),
        })
    }

    /// Checks the JSON that this string holds, already unescaped, and stands at its value.
    pub(crate) fn embedded(&self, unescaped: &'c str, max_depth: usize) -> Read<Self> {
        let text = validate(unescaped, max_depth).map_err(|fault| Fault {
            path: self.path(),
            offset: self.offset,
            ..*fault
        })?;
        Ok(Self {
            text,
            is_embedded: true,
            ..*self
        })
    }

    /// Stands at one of this value's `members` or `items`.
    pub(crate) fn child(&'c self, step: Step<'c>, value: &'c RawValue) -> Self {
        let text = value.get();
        let distance = text.as_ptr().addr() - self.text.as_ptr().addr();
        Self {
            text,
            offset: self.offset + if self.is_embedded { 0 } else { distance },
            is_embedded: self.is_embedded,
            parent: Some(self),
            step,
        }
    }

    pub(crate) fn kind(&self) -> Kind {
        match self.text.as_bytes().first() {
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::List,
            Some(b'"') => Kind::String,
            Some(b't' | b'f') => Kind::Boolean,
            Some(b'n') => Kind::Null,
            _ => Kind::Number,
        }
    }

    /// Whether the value is `[]` or `{}`. Servers written in PHP send one for the other.
    pub(crate) fn is_empty_container(&self) -> bool {
        matches!(self.kind(), Kind::List | Kind::Object)
            && self.text[1..self.text.len() - 1].trim_ascii().is_empty()
    }

    /// The content of a string, or any other value as it is written.
    pub(crate) fn text(&self) -> Read<Cow<'c, str>> {
        match self.kind() {
            Kind::String if self.text.contains('\\') => self.parse().map(Cow::Owned),
            Kind::String => Ok(Cow::Borrowed(&self.text[1..self.text.len() - 1])),
            _ => Ok(Cow::Borrowed(self.text)),
        }
    }

    /// The members of an object, in order and with any repeats.
    pub(crate) fn members(&self) -> Read<Vec<(Cow<'c, str>, &'c RawValue)>> {
        self.parse().map(|Members(members)| members)
    }

    /// The items of a list.
    pub(crate) fn items(&self) -> Read<Vec<&'c RawValue>> {
        self.parse()
    }

    /// The whole value as a tree.
    pub(crate) fn tree(&self) -> Read<serde_json::Value> {
        self.parse()
    }

    fn parse<T: Deserialize<'c>>(&self) -> Read<T> {
        serde_json::from_str(self.text).map_err(|error| self.fail(describe(&error)))
    }

    pub(crate) fn is_list_item(&self) -> bool {
        self.step.item > 0
    }

    /// A number that no other value of the same text has.
    pub(crate) fn id(&self) -> usize {
        self.text.as_ptr().addr()
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// The step of the innermost key. For an item of a list, that is the key of the list.
    pub(crate) fn key(&self) -> Option<Step<'c>> {
        let parent = self.parent?;
        if self.is_list_item() {
            parent.key()
        } else {
            Some(self.step)
        }
    }

    pub(crate) fn path(&self) -> Path {
        let (mut steps, mut cursor) = (Vec::new(), self);
        while let Some(parent) = cursor.parent {
            steps.push(cursor.step);
            cursor = parent;
        }
        steps.reverse();
        Path::new(&steps)
    }

    /// The fault of a value that is not of the `expected` kind.
    #[cold]
    pub(crate) fn mismatch(&self, expected: &str) -> Stop {
        let found = match self.kind() {
            Kind::Object => "an object",
            Kind::List => "a list",
            Kind::String => "a string",
            Kind::Boolean => "a boolean",
            Kind::Null => "null",
            Kind::Number => "a number",
        };
        self.fail(format!("expected {expected}, found {found}"))
    }

    #[cold]
    fn fail(&self, cause: String) -> Stop {
        Fault::new(self.path(), self.offset, cause).into()
    }
}

/// Checks that `text` is one JSON value, and gives it without the white space around it.
fn validate(text: &str, max_depth: usize) -> Result<&str, Box<Fault>> {
    if let Some(offset) = too_deep(text, max_depth) {
        let cause = format!("values are nested past the limit of {max_depth} levels");
        return Err(Fault::new(Path::default(), offset, cause)
            .too_large()
            .into());
    }
    let value = serde_json::from_str::<&RawValue>(text).map_err(|error| {
        let lines = text.split_inclusive('\n');
        let before = lines.take(error.line().saturating_sub(1));
        let offset = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        Fault::new(Path::default(), offset, describe(&error))
    })?;
    Ok(value.get())
}

/// The offset at which `text` first nests deeper than `limit`.
fn too_deep(text: &str, limit: usize) -> Option<usize> {
    let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
    text.bytes().position(|byte| {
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

/// serde_json's account of a fault, without the position that it appends.
fn describe(error: &serde_json::Error) -> String {
    let text = error.to_string();
    let text = text.split(" at line ").next().unwrap_or_default();
    let what = if error.is_eof() {
        "is cut short"
    } else {
        "is not valid JSON"
    };
    format!("the body {what}: {text}")
}

struct Members<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

/// A key, which is copied only if it has an escape.
#[derive(serde::Deserialize)]
#[serde(transparent)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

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
        while let Some((Key(key), value)) = map.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}

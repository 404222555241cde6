//! The cursor from which models read themselves. It hides whether the body is XML or JSON.
//!
//! Invariant: a read consumes exactly the value at which the decoder stands, or fails.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;

use super::super::error::ErrorKind;
pub(crate) use super::super::location::excerpt;
use super::super::location::{Path, redact};
use super::super::values::Untyped;
use super::super::warning::{Warning, WarningKind};
use super::super::{json, xml};
use super::choice::Choices;
use super::members::Role;
use super::node::Content;
use super::{Node, Slot};

/// Recursive models use the stack for each level, so this holds whatever limit the caller sets.
const MAX_RECURSION: usize = 256;

/// Bounds the memory that a body full of distinct unknown names can take.
const MAX_WARNINGS: usize = 1000;

/// The outcome of reading one value.
pub type Read<T> = Result<T, Stop>;

/// Why a read gave no value.
#[derive(Debug)]
pub enum Stop {
    /// The value is empty, nil or null. Whoever asked for it decides whether that is a fault.
    Absent,
    /// The body is wrong.
    Failed(Box<Fault>),
}

/// A fault and its place. The line is counted only if the fault reaches the caller.
#[derive(Debug, Clone)]
pub struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) path: String,
    pub(crate) offset: usize,
    pub(crate) cause: String,
}

/// What a scalar is in JSON, which tells the branches of a union apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quoting {
    Quoted,
    Bare,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    Xml,
    Json,
    /// One value with no structure: a text or binary body, a header, or no body at all.
    Plain,
}

/// Running counts of how well the body fits the model.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fit {
    /// Names and values that the schema describes.
    pub known: usize,
    /// Names and values that it does not, or that had to be converted.
    pub misfits: usize,
}

/// A position in a body, and the warnings so far.
pub struct Decoder<'a> {
    pub(crate) syntax: Syntax,
    pub(crate) xml: xml::Reader<'a>,
    pub(crate) json: json::Cursor<'a>,
    /// An attribute, a text node or a plain body that is the next value, with its name.
    pub(crate) pending: Option<Cow<'a, str>>,
    pub(crate) pending_name: Option<&'a str>,
    pub(crate) binary: Option<&'a [u8]>,
    /// Which of an operation's successful answers this body is.
    pub(crate) reply: usize,
    /// How the next object is to be read.
    pub(crate) role: Role,
    pub(crate) fit: Fit,
    pub(crate) choices: Choices,
    /// The offsets of the nodes that inline objects have taken from their parent.
    pub(crate) claimed: Vec<usize>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) warned: HashSet<String>,
    pub(crate) recursion: usize,
    pub(crate) max_depth: usize,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(syntax: Syntax, text: &'a str, max_depth: usize) -> Self {
        Self {
            syntax,
            xml: xml::Reader::new(text, max_depth),
            json: json::Cursor::new(text),
            pending: None,
            pending_name: None,
            binary: None,
            reply: 0,
            role: Role::Record,
            fit: Fit::default(),
            choices: Choices::default(),
            claimed: Vec::new(),
            warnings: Vec::new(),
            warned: HashSet::new(),
            recursion: 0,
            max_depth,
        }
    }

    /// Reads an object, each of its `fields` into the slot at the same index.
    pub fn object(
        &mut self,
        fields: Option<&'static [Node]>,
        slots: &mut [&mut dyn Slot],
    ) -> Read<()> {
        let role = std::mem::replace(&mut self.role, Role::Record);
        self.members(fields.unwrap_or_default(), slots, role)
    }

    /// The index of the answer being read, among an operation's several.
    pub fn reply(&self) -> usize {
        self.reply
    }

    /// Reads a value that is trimmed, and absent when empty.
    pub fn token(&mut self) -> Read<Cow<'a, str>> {
        self.trimmed(Quoting::Quoted)
    }

    /// Reads a value of a string enum. `known` gives the variant for a value that the schema lists.
    pub fn enumerated<T>(
        &mut self,
        known: fn(&str) -> Option<T>,
        unrecognized: fn(String) -> T,
    ) -> Read<T> {
        let text = self.scalar(Quoting::Quoted)?;
        let trimmed = text.trim_ascii();
        if let Some(value) = known(&text).or_else(|| known(trimmed)) {
            self.fit.known += 1;
            return Ok(value);
        }
        if trimmed.is_empty() {
            return Err(Stop::Absent);
        }
        self.unrecognized_value(&trimmed);
        Ok(unrecognized(trimmed.to_owned()))
    }

    /// Warns of a value that the schema does not list.
    pub fn unrecognized_value(&mut self, value: &dyn fmt::Display) {
        let value = value.to_string();
        let name = excerpt(self.name());
        self.warn(
            WarningKind::UnknownValue,
            format_args!("unknown value `{}` of `{name}` kept", excerpt(&value)),
        );
    }

    pub(crate) fn members(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        role: Role,
    ) -> Read<()> {
        if let Some(text) = self.pending.take() {
            return Err(self.unless_blank(&text, "expected an object, found text"));
        }
        self.descend(|decoder| match decoder.syntax {
            Syntax::Xml => decoder.xml_members(fields, slots, role),
            Syntax::Json => decoder.json_members(fields, slots, role),
            Syntax::Plain => Err(Stop::Absent),
        })
    }

    /// Runs one level of a recursive read.
    #[inline]
    pub(crate) fn descend<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.recursion >= MAX_RECURSION {
            let cause = format!("values are nested past the limit of {MAX_RECURSION} levels");
            return Err(self.stop(ErrorKind::TooLarge, cause));
        }
        self.recursion += 1;
        let outcome = read(self);
        self.recursion -= 1;
        outcome
    }

    /// Fills a slot, passing through any element that is only around the value.
    #[inline(always)]
    pub(crate) fn fill(&mut self, node: &'static Node, slot: &mut dyn Slot) -> Read<()> {
        match node.content {
            Content::Nested(inner) => self.fill_nested(inner, slot),
            _ => slot.fill(self, node),
        }
    }

    fn fill_nested(&mut self, inner: &'static Node, slot: &mut dyn Slot) -> Read<()> {
        if self.syntax != Syntax::Xml {
            return self.fill(inner, slot);
        }
        let role = std::mem::replace(&mut self.role, Role::Record).as_wrapper();
        self.members(std::slice::from_ref(inner), &mut [slot], role)
    }

    /// Reads the items of a list into a slot that takes any number.
    pub(crate) fn items(&mut self, node: &'static Node, slot: &mut dyn Slot) -> Read<()> {
        let item = node.inner();
        if let Some(text) = self.pending.take() {
            // A list in an attribute or a text node is separated by white space, as in XML Schema.
            for word in text.split_ascii_whitespace() {
                self.pending = Some(Cow::Owned(word.to_owned()));
                slot.fill(self, item)?;
            }
            return Ok(());
        }
        let role = std::mem::replace(&mut self.role, Role::Record).as_wrapper();
        let syntax = self.syntax;
        match syntax {
            Syntax::Xml if node.is_repeated() && !self.at_wrapper_of(node) => {
                self.fill(item, slot).map_err(|stop| self.empty_item(stop))
            }
            Syntax::Xml => self.members(std::slice::from_ref(item), &mut [slot], role),
            Syntax::Json => self.descend(|decoder| decoder.json_items(item, slot)),
            Syntax::Plain => Err(Stop::Absent),
        }
    }

    /// Reads the text of a scalar, white space included.
    #[inline(always)]
    pub(crate) fn scalar(&mut self, quoting: Quoting) -> Read<Cow<'a, str>> {
        match self.plain_leaf() {
            Some(text) => Ok(Cow::Borrowed(text)),
            None => self.other_scalar(quoting),
        }
    }

    #[inline(never)]
    fn other_scalar(&mut self, quoting: Quoting) -> Read<Cow<'a, str>> {
        if let Some(text) = self.pending.take() {
            return Ok(text);
        }
        match self.syntax {
            Syntax::Xml => self.xml_scalar(),
            Syntax::Json => self.json_scalar(quoting),
            Syntax::Plain => Err(Stop::Absent),
        }
    }

    #[inline(always)]
    pub(crate) fn trimmed(&mut self, quoting: Quoting) -> Read<Cow<'a, str>> {
        let text = match self.scalar(quoting)? {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim_ascii()),
            Cow::Owned(text) => Cow::Owned(text.trim_ascii().to_owned()),
        };
        if text.is_empty() {
            Err(Stop::Absent)
        } else {
            Ok(text)
        }
    }

    pub(crate) fn untyped(&mut self) -> Read<Untyped> {
        self.role = Role::Record;
        if let Some(text) = self.pending.take() {
            return Ok(serde_json::Value::from(text).into());
        }
        match self.syntax {
            Syntax::Xml => self.xml_untyped(),
            Syntax::Json => self.json_untyped(),
            Syntax::Plain => Err(Stop::Absent),
        }
    }

    /// The name of the element, attribute or key at which the decoder stands.
    pub(crate) fn name(&self) -> &str {
        match (self.pending_name, self.syntax) {
            (Some(name), _) => name,
            (None, Syntax::Xml) => self.xml.local_name(),
            (None, _) => self.json.key(),
        }
    }

    pub(crate) fn offset(&self) -> usize {
        match self.syntax {
            Syntax::Xml => self.xml.element_offset(),
            Syntax::Json | Syntax::Plain => self.json.offset(),
        }
    }

    pub(crate) fn path(&self) -> String {
        let mut path = match self.syntax {
            Syntax::Xml => self.xml.path(),
            Syntax::Json | Syntax::Plain => self.json.path(),
        };
        if let Some(name) = self.pending_name {
            path = format!("{path}/@{}", excerpt(name));
        }
        path
    }

    #[cold]
    pub(crate) fn fail(&self, cause: impl Into<String>) -> Stop {
        self.stop(ErrorKind::Decode, cause.into())
    }

    #[cold]
    pub(crate) fn stop(&self, kind: ErrorKind, cause: String) -> Stop {
        let (path, offset) = (self.path(), self.offset());
        Stop::Failed(Box::new(Fault {
            kind,
            path,
            offset,
            cause,
        }))
    }

    pub(crate) fn unless_blank(&self, text: &str, cause: &str) -> Stop {
        if text.trim_ascii().is_empty() {
            Stop::Absent
        } else {
            self.fail(cause)
        }
    }

    /// An item cannot be left out the way a property can: the list would be short in silence.
    #[cold]
    pub(crate) fn empty_item(&self, stop: Stop) -> Stop {
        match stop {
            Stop::Absent => self.fail("expected a list item, found an empty one"),
            failed => failed,
        }
    }

    /// Records a warning, once for each distinct text.
    #[cold]
    pub(crate) fn warn(&mut self, kind: WarningKind, text: fmt::Arguments<'_>) {
        self.fit.misfits += 1;
        if self.choices.is_trying() || self.warned.len() >= MAX_WARNINGS {
            return;
        }
        let text = text.to_string();
        if !self.warned.contains(&text) {
            let (full, name) = (self.path(), excerpt(self.name()));
            let is_top_level = full.matches('/').count() == usize::from(self.syntax == Syntax::Xml);
            let redacted = redacted_path(&full);
            let warning = Warning::new(kind, &text).with_path(Path { full, redacted });
            let warning = match kind {
                WarningKind::UnknownValue => warning.with_redacted("unknown value kept".into()),
                _ => warning.with_redacted(text.replace(&name, redact(&name))),
            };
            self.warnings.push(match kind {
                WarningKind::UnknownName | WarningKind::UnexpectedRoot => {
                    warning.with_name(name).with_found(None, is_top_level)
                }
                _ => warning,
            });
            self.warned.insert(text);
        }
    }
}

pub(crate) fn redacted_path(path: &str) -> String {
    let names: Vec<_> = path.split('/').map(redact).collect();
    names.join("/")
}

/// Joins names into a path, leaving out the middle of a very deep one.
pub(crate) fn join_path<'n>(names: impl ExactSizeIterator<Item = &'n str>) -> String {
    const KEPT: usize = 8;
    let count = names.len();
    let parts = names.enumerate().filter_map(|(index, name)| match index {
        _ if index < KEPT || index + KEPT >= count => Some(excerpt(name)),
        KEPT => Some("…".to_owned()),
        _ => None,
    });
    parts.collect::<Vec<_>>().join("/")
}

/// The number of the line that holds `offset`, whichever line ends the text has.
pub(crate) fn line_at(text: &[u8], offset: usize) -> usize {
    let before = &text[..offset.min(text.len())];
    let ends = memchr::memchr2_iter(b'\n', b'\r', before);
    1 + ends
        .filter(|&at| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n'))
        .count()
}

//! A cursor over the elements of a document. quick-xml finds the tokens; this keeps the open
//! elements and namespaces, and refuses what is not well formed.
//!
//! Invariant: between calls, the tokenizer stands just after a tag.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::errors::{Error as XmlError, IllFormedError};
use quick_xml::escape::{EscapeError, resolve_xml_entity};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event};
use quick_xml::parser::{ElementParser, Parser};

use super::super::error::ErrorKind;
use super::super::wire::decoder::{Fault, Read, Stop, excerpt, join_path};
use super::super::wire::node::{Node, XSI};
use super::scan::{after_space, is_same, name_length, plain_length};

/// Names are resolved by a linear search, which this keeps short.
const MAX_BINDINGS: usize = 1024;

/// The tokenizer keeps a name for each end tag that it does not see, so it is replaced this often.
const END_TAGS_PER_TOKENIZER: u32 = 4096;

const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    /// The name as written, with its prefix.
    pub name: &'a str,
    pub attributes: &'a str,
    pub offset: usize,
    /// Whether its end tag has been read.
    pub closed: bool,
    pub nil: bool,
    /// How many bindings were in scope outside it.
    pub outer_bindings: usize,
}

pub(super) struct Attribute<'a> {
    pub name: &'a str,
    pub value: Cow<'a, str>,
    pub offset: usize,
}

/// Collects the text between the children of an element.
#[derive(Default)]
pub(super) struct Text<'a> {
    /// If not, white space is passed over without events and only `found` is set.
    pub keep: bool,
    pub value: Cow<'a, str>,
    /// Whether there was more than white space.
    pub found: bool,
}

impl<'a> Text<'a> {
    pub(super) fn kept() -> Self {
        Self {
            keep: true,
            ..Self::default()
        }
    }

    fn push(&mut self, part: Cow<'a, str>) {
        self.found = self.found || !part.trim_ascii().is_empty();
        match (self.keep, self.value.is_empty()) {
            (false, _) => {}
            (true, true) => self.value = part,
            (true, false) => self.value.to_mut().push_str(&part),
        }
    }
}

/// A place to come back to, within the element that was open when it was taken.
pub(crate) struct Mark<'a> {
    position: usize,
    depth: usize,
    bindings: usize,
    element: Option<Element<'a>>,
}

pub(crate) struct Reader<'a> {
    pub(super) input: &'a str,
    tokenizer: quick_xml::Reader<&'a [u8]>,
    unseen_end_tags: u32,
    open: Vec<Element<'a>>,
    /// Prefixes and their namespaces, innermost last. The default namespace has the prefix "".
    pub(super) bindings: Vec<(&'a str, Cow<'a, str>)>,
    max_depth: usize,
}

fn tokenizer(rest: &[u8]) -> quick_xml::Reader<&[u8]> {
    // Reading one tag first keeps it from taking a U+FEFF in mid-document for a byte-order mark.
    let mut tokenizer = quick_xml::Reader::from_str("<a/>");
    drop(tokenizer.read_event());
    *tokenizer.get_mut() = rest;
    let config = tokenizer.config_mut();
    // It misses the end tags that are matched in place, so the names are checked here instead.
    config.check_end_names = false;
    config.allow_unmatched_ends = true;
    tokenizer
}

fn begins_name(tag: &[u8]) -> bool {
    matches!(tag, [b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80.., ..])
}

/// The local name of the first element, however malformed the rest is.
pub(crate) fn root_name(text: &str) -> Option<String> {
    let mut events = quick_xml::Reader::from_str(text);
    loop {
        match events.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(split_name(tag.name().0).1.to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Splits a name into its prefix, which may be empty, and its local part.
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}

impl<'a> Reader<'a> {
    pub(crate) fn new(input: &'a str, max_depth: usize) -> Self {
        Self {
            input,
            tokenizer: tokenizer(input.as_bytes()),
            unseen_end_tags: 0,
            open: Vec::new(),
            bindings: Vec::new(),
            max_depth,
        }
    }

    /// The innermost open element.
    #[inline]
    pub(super) fn element(&self) -> &Element<'a> {
        const DOCUMENT: &Element<'static> = &Element {
            name: "",
            attributes: "",
            offset: 0,
            closed: false,
            nil: false,
            outer_bindings: 0,
        };
        self.open.last().unwrap_or(DOCUMENT)
    }

    pub(crate) fn local_name(&self) -> &'a str {
        split_name(self.element().name).1
    }

    pub(crate) fn element_offset(&self) -> usize {
        self.element().offset
    }

    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn path(&self) -> String {
        join_path(self.open.iter().map(|element| split_name(element.name).1))
    }

    #[inline]
    pub(super) fn position(&self) -> usize {
        self.input.len() - self.tokenizer.get_ref().len()
    }

    /// The namespace that a prefix stands for at the innermost element.
    pub(super) fn resolve(&self, prefix: &str) -> Option<&str> {
        let bound = self
            .bindings
            .iter()
            .rev()
            .find(|(bound, _)| *bound == prefix);
        match (bound, prefix) {
            (Some((_, uri)), _) => Some(&**uri).filter(|uri| !uri.is_empty()),
            (None, "xml") => Some(XML_NAMESPACE),
            // Servers often forget to declare this one.
            (None, "xsi") => Some(XSI),
            (None, _) => None,
        }
    }

    pub(crate) fn mark(&self) -> Mark<'a> {
        Mark {
            position: self.position(),
            depth: self.open.len(),
            bindings: self.bindings.len(),
            element: self.open.last().copied(),
        }
    }

    pub(crate) fn rewind(&mut self, mark: Mark<'a>) {
        self.restart_at(&self.input.as_bytes()[mark.position..]);
        self.open.truncate(mark.depth.saturating_sub(1));
        self.open.extend(mark.element);
        self.bindings.truncate(mark.bindings);
    }

    /// Opens the next child of the innermost element, or reads its end tag and returns `false`.
    /// Outside the root, the end of the input stands for the end tag.
    #[inline(always)]
    pub(super) fn next_child(&mut self, text: &mut Text<'a>) -> Read<bool> {
        if self.element().closed {
            return Ok(false);
        }
        if !text.keep {
            let rest = after_space(self.tokenizer.get_ref());
            if self.close_at(rest) {
                return Ok(false);
            }
            *self.tokenizer.get_mut() = rest;
            // An event would copy the name and validate the tag as UTF-8 once more.
            if let [b'<', tag @ ..] = rest
                && begins_name(tag)
                && let Some(length) = ElementParser::Outside.feed(tag)
            {
                let offset = self.position();
                *self.tokenizer.get_mut() = &tag[length + 1..];
                return self.push(offset, length).map(|()| true);
            }
        }
        self.next_child_by_events(text)
    }

    #[inline(never)]
    fn next_child_by_events(&mut self, text: &mut Text<'a>) -> Read<bool> {
        loop {
            let offset = self.position();
            match self.tokenizer.read_event() {
                // A stray `<` in text looks like a tag to the tokenizer.
                Ok(Event::Start(tag) | Event::Empty(tag)) if !begins_name(tag.as_bytes()) => {
                    return Err(self.no_name(offset));
                }
                Ok(Event::Start(_) | Event::Empty(_)) => {
                    let length = self.position() - offset - "<>".len();
                    return self.push(offset, length).map(|()| true);
                }
                other => {
                    if !self.other_event(other, offset, text)? {
                        return Ok(false);
                    }
                }
            }
        }
    }

    /// Handles an event that opens no element, and returns whether the parent is still open.
    fn other_event(
        &mut self,
        event: Result<Event<'a>, XmlError>,
        offset: usize,
        text: &mut Text<'a>,
    ) -> Read<bool> {
        match event.map_err(|error| self.malformed(offset, describe(&error)))? {
            Event::Text(part) => text.push(part.xml10_content()),
            Event::CData(part) => text.push(part.xml10_content()),
            Event::GeneralRef(name) => text.push(self.reference(&name, offset)?),
            Event::End(tag) => {
                let expected = self.element().name;
                return match self.open.last_mut() {
                    Some(element) if tag.name().0 == expected => {
                        element.closed = true;
                        Ok(false)
                    }
                    Some(_) => {
                        let (expected, found) = (excerpt(expected), excerpt(tag.name().0));
                        let cause = format!("expected `</{expected}>`, found `</{found}>`");
                        Err(self.malformed(offset, cause))
                    }
                    None => Err(self.malformed(offset, "an end tag closes nothing".into())),
                };
            }
            Event::Eof if self.open.is_empty() => return Ok(false),
            Event::Eof => {
                let expected = excerpt(self.element().name);
                let cause = format!("expected `</{expected}>`, but the body is cut short");
                return Err(self.malformed(offset, cause));
            }
            Event::Decl(_) | Event::DocType(_) if !self.open.is_empty() => {
                let cause = "a second document begins inside this one".into();
                return Err(self.malformed(offset, cause));
            }
            _ => {}
        }
        Ok(true)
    }

    /// Closes the innermost element if `rest` begins with its end tag, spelt the plain way.
    #[inline(always)]
    fn close_at(&mut self, rest: &'a [u8]) -> bool {
        let ([b'<', b'/', rest @ ..], Some(element)) = (rest, self.open.last_mut()) else {
            return false;
        };
        let Some((name, [b'>', rest @ ..])) = rest.split_at_checked(element.name.len()) else {
            return false;
        };
        if !is_same(name, element.name.as_bytes()) {
            return false;
        }
        element.closed = true;
        self.unseen_end_tags += 1;
        if self.unseen_end_tags < END_TAGS_PER_TOKENIZER {
            *self.tokenizer.get_mut() = rest;
        } else {
            self.restart_at(rest);
        }
        true
    }

    #[cold]
    fn restart_at(&mut self, rest: &'a [u8]) {
        (self.tokenizer, self.unseen_end_tags) = (tokenizer(rest), 0);
    }

    /// Takes the innermost element's text straight from the input, if nothing in it needs work.
    #[inline(always)]
    pub(super) fn plain_text(&mut self) -> Option<&'a str> {
        if self.element().closed {
            return Some("");
        }
        let (start, rest) = (self.position(), *self.tokenizer.get_ref());
        let length = plain_length(rest)?;
        self.close_at(&rest[length..])
            .then(|| &self.input[start..start + length])
    }

    /// Opens the element whose start tag is at `offset`, with `length` bytes between its brackets.
    #[inline(always)]
    fn push(&mut self, offset: usize, length: usize) -> Read<()> {
        if self.open.len() >= self.max_depth {
            return Err(self.too_deep(offset));
        }
        let rest = &self.input[offset + 1..];
        let (tag, closed) = match rest[..length].strip_suffix('/') {
            Some(tag) => (tag, true),
            None => (&rest[..length], false),
        };
        let (name, attributes) = match name_length(rest.as_bytes()) {
            length if length == tag.len() => (tag, ""),
            length if rest.as_bytes()[length].is_ascii_whitespace() => tag.split_at(length),
            _ => return Err(self.no_name(offset)),
        };
        let outer_bindings = self.bindings.len();
        self.open.push(Element {
            name,
            attributes,
            offset,
            closed,
            nil: false,
            outer_bindings,
        });
        if attributes.is_empty() {
            Ok(())
        } else {
            self.apply_attributes()
        }
    }

    /// Checks the attributes of the element just opened, and acts on `xmlns` and `xsi:nil`.
    #[inline(never)]
    fn apply_attributes(&mut self) -> Read<()> {
        let mut nil_prefix = None;
        for attribute in self.all_attributes()? {
            match split_name(attribute.name) {
                ("", "xmlns") => self.bindings.push(("", attribute.value)),
                ("xmlns", prefix) => self.bindings.push((prefix, attribute.value)),
                (prefix, "nil") if !prefix.is_empty() => {
                    let value = attribute.value.trim_ascii();
                    if value == "1" || value.eq_ignore_ascii_case("true") {
                        nil_prefix = Some(prefix);
                    }
                }
                _ => {}
            }
        }
        if self.bindings.len() > MAX_BINDINGS {
            let cause = format!("more namespaces are in scope than the limit of {MAX_BINDINGS}");
            return Err(self.stop(ErrorKind::TooLarge, self.element_offset(), cause));
        }
        let nil = nil_prefix.is_some_and(|prefix| self.resolve(prefix) == Some(XSI));
        if let Some(element) = self.open.last_mut() {
            element.nil = nil;
        }
        Ok(())
    }

    fn all_attributes(&self) -> Read<Vec<Attribute<'a>>> {
        let element = self.element();
        let parse = |(index, attribute): (usize, Result<_, _>)| {
            let attribute: quick_xml::events::attributes::Attribute<'a> = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            // Any number that no other node has will do, and a tag is longer than its count.
            Ok(Attribute {
                name: attribute.key.0,
                value,
                offset: element.offset + 1 + index,
            })
        };
        let attributes = Attributes::new(element.attributes, 0)
            .enumerate()
            .map(parse);
        let attributes: Result<_, XmlError> = attributes.collect();
        attributes.map_err(|error| self.malformed(element.offset, describe(&error)))
    }

    /// The innermost element's attributes, without namespace declarations that are not in `fields`.
    pub(super) fn attributes(&self, fields: &[Node]) -> Read<Vec<Attribute<'a>>> {
        let is_field = |prefix| fields.iter().any(|f| f.declared_prefix() == Some(prefix));
        let mut attributes = self.all_attributes()?;
        attributes.retain(|attribute| match split_name(attribute.name) {
            ("", "xmlns") => is_field(""),
            ("xmlns", prefix) => is_field(prefix),
            _ => true,
        });
        Ok(attributes)
    }

    /// Goes back out to the parent of a closed element.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
        if let Some(element) = self.open.pop()
            && !element.attributes.is_empty()
        {
            self.bindings.truncate(element.outer_bindings);
        }
    }

    /// Reads to the end of the innermost element, without recursion.
    pub(super) fn skip(&mut self) -> Read<()> {
        let depth = self.open.len();
        loop {
            if !self.next_child(&mut Text::default())? {
                if self.open.len() == depth {
                    return Ok(());
                }
                self.leave();
            }
        }
    }

    fn reference(&self, name: &BytesRef<'a>, offset: usize) -> Read<Cow<'a, str>> {
        match name.resolve_char_ref() {
            Ok(Some(character)) => Ok(Cow::Owned(character.to_string())),
            Ok(None) => resolve_xml_entity(name)
                .map(Cow::Borrowed)
                .ok_or_else(|| self.malformed(offset, unknown_entity(name))),
            Err(error) => Err(self.malformed(offset, describe(&error))),
        }
    }

    #[cold]
    fn no_name(&self, offset: usize) -> Stop {
        self.malformed(offset, "expected an element's name after `<`".into())
    }

    #[cold]
    fn too_deep(&self, offset: usize) -> Stop {
        let limit = self.max_depth;
        let cause = format!("elements are nested past the limit of {limit} levels");
        self.stop(ErrorKind::TooLarge, offset, cause)
    }

    #[cold]
    pub(super) fn malformed(&self, offset: usize, cause: String) -> Stop {
        self.stop(ErrorKind::Decode, offset, cause)
    }

    #[cold]
    fn stop(&self, kind: ErrorKind, offset: usize, cause: String) -> Stop {
        Stop::Failed(Box::new(Fault {
            kind,
            path: self.path(),
            offset,
            cause,
        }))
    }
}

fn unknown_entity(name: &str) -> String {
    // What follows a stray `&` is the body's text, and no name.
    let is_name = name.len() <= 32 && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let entity = if is_name {
        format!("the entity `&{name};`")
    } else {
        "an entity".into()
    };
    format!("{entity} is not one of XML's own, and those of a DOCTYPE are never expanded")
}

fn describe(error: &XmlError) -> String {
    match error {
        XmlError::Syntax(error) => format!("the body is cut short or is not XML: {error}"),
        XmlError::Escape(EscapeError::UnrecognizedEntity(_, name)) => unknown_entity(name),
        XmlError::Escape(EscapeError::UnterminatedEntity(_))
        | XmlError::IllFormed(IllFormedError::UnclosedReference) => {
            "expected `&amp;` or another reference, found a bare `&`".into()
        }
        error => format!("the XML is malformed: {error}"),
    }
}

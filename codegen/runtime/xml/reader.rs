//! Walks the elements of a document, and refuses what is not well formed.
//!
//! Invariant: between calls, the reader stands just after a tag.

use std::borrow::Cow;

use super::events::{self, Token};
use super::position::{Checkpoint, Element, Position, XSI, split_name};
use super::scan::{begins_name, name_length};
use super::shortcut::{self, Tag};
use crate::runtime::fault::{Fault, Read, Stop};
use crate::runtime::location::excerpt;

/// Prefixes are resolved by a linear search, which this keeps short.
const MAX_NAMESPACES: usize = 1024;

/// Collects the text between the children of an element.
#[derive(Default)]
pub(crate) struct TextBuffer<'t> {
    /// If this is false, `value` stays empty and only `found` is set.
    pub keeps: bool,
    pub value: Cow<'t, str>,
    /// Whether there was more than white space.
    pub found: bool,
}

impl<'t> TextBuffer<'t> {
    pub(crate) fn keeping() -> Self {
        Self {
            keeps: true,
            ..Self::default()
        }
    }

    fn push(&mut self, part: Cow<'t, str>) {
        self.found = self.found || !part.trim_ascii().is_empty();
        match (self.keeps, self.value.is_empty()) {
            (false, _) => {}
            (true, true) => self.value = part,
            (true, false) => self.value.to_mut().push_str(&part),
        }
    }
}

/// A document and a place in it. "The element" is the innermost one that is open.
///
/// Only tests turn `SHORTCUTS` off, to compare the fast way of reading with the plain one.
pub(crate) struct Reader<'r, const SHORTCUTS: bool = true> {
    pub(super) text: &'r str,
    pub(super) state: &'r mut Checkpoint,
}

impl<'r> Reader<'r> {
    pub(crate) fn new(text: &'r str, state: &'r mut Checkpoint) -> Self {
        Self { text, state }
    }

    /// A reader of the same document that goes on from a checkpoint, and leaves this one alone.
    pub(crate) fn at<'c>(&'c self, state: &'c mut Checkpoint) -> Reader<'c> {
        Reader::new(self.text, state)
    }

    /// Reborrows this reader, so that a callee can take it by value.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Reader<'_> {
        Reader::new(self.text, self.state)
    }
}

impl<'r, const SHORTCUTS: bool> Reader<'r, SHORTCUTS> {
    #[inline(always)]
    pub(crate) fn position(&self) -> Position<'_> {
        Position {
            text: self.text,
            state: self.state,
        }
    }

    /// The offset of the first byte that has not been read.
    pub(crate) fn unread_offset(&self) -> usize {
        self.state.offset
    }

    /// Notes for paths that the element is the item of a list with this number.
    #[inline(always)]
    pub(crate) fn mark_item(&mut self, number: usize) {
        if let Some(element) = self.state.open.last_mut() {
            element.item = number;
        }
    }

    /// Notes for paths that the element's name is the key of a map.
    pub(crate) fn mark_map_key(&mut self) {
        if let Some(element) = self.state.open.last_mut() {
            element.is_map_key = true;
        }
    }

    /// Opens the element's next child, or reads its end tag and returns `false`. Text on the way
    /// goes to `buffer`. Outside the root, the end of the input stands for the end tag.
    pub(crate) fn next_child(&mut self, buffer: &mut TextBuffer<'r>) -> Read<bool> {
        self.next_child_inlined(buffer)
    }

    /// The same for the loops in which decoding spends its time. Each call is a large copy.
    #[inline(always)]
    pub(crate) fn next_child_inlined(&mut self, buffer: &mut TextBuffer<'r>) -> Read<bool> {
        if self.state.element().is_closed {
            return Ok(false);
        }
        if SHORTCUTS {
            let (text, open) = (self.text.as_bytes(), self.position().name_bytes());
            match shortcut::tag(text, self.state.offset, open, !buffer.keeps) {
                Some(Tag::Start {
                    start,
                    name_end,
                    end,
                }) => return self.open(start, name_end, end).map(|()| true),
                Some(Tag::End { end }) => {
                    self.close(end);
                    return Ok(false);
                }
                None => {}
            }
        }
        self.next_child_by_events(buffer)
    }

    #[inline(never)]
    fn next_child_by_events(&mut self, buffer: &mut TextBuffer<'r>) -> Read<bool> {
        let (text, is_in_root) = (self.text, !self.state.open.is_empty());
        loop {
            let start = self.state.offset;
            let malformed = |cause: String| self.position().malformed(start, cause);
            let (token, length) = events::next_token(&text[start..]).map_err(malformed)?;
            let (open, end) = (self.position().name(), start + length);
            let cause = match token {
                Token::Start if begins_name(&text.as_bytes()[start + 1..]) => {
                    let name_end = start + 1 + name_length(&text.as_bytes()[start + 1..]);
                    return self.open(start, name_end, end).map(|()| true);
                }
                // A stray `<` in text looks like a tag to the tokenizer.
                Token::Start => return Err(self.no_name(start)),
                Token::End(name) if is_in_root && name == open => {
                    self.close(end);
                    return Ok(false);
                }
                Token::End(name) if is_in_root => {
                    format!(
                        "expected `</{}>`, found `</{}>`",
                        excerpt(open),
                        excerpt(name)
                    )
                }
                Token::End(_) => "an end tag closes nothing".into(),
                Token::EndOfInput if is_in_root => {
                    format!("expected `</{}>`, but the body is cut short", excerpt(open))
                }
                Token::EndOfInput => return Ok(false),
                Token::Prolog if is_in_root => "a second document begins inside this one".into(),
                Token::Text(_) | Token::Prolog | Token::Ignored => {
                    if let Token::Text(part) = token {
                        buffer.push(part);
                    }
                    self.state.offset = end;
                    continue;
                }
            };
            return Err(self.position().malformed(start, cause));
        }
    }

    /// Reads the element to its end if it has no attributes and holds only text that needs no
    /// work, as most do. Otherwise nothing is read, and `next_child` gives the same text.
    #[inline(always)]
    pub(crate) fn plain_text(&mut self) -> Option<&'r str> {
        if !SHORTCUTS || self.position().has_attributes() {
            return None;
        }
        if self.state.element().is_closed {
            return Some("");
        }
        let (start, open) = (self.state.offset, self.position().name_bytes());
        let (text_end, end) = shortcut::plain_text(self.text.as_bytes(), start, open)?;
        let text = self.text.get(start..text_end)?;
        self.close(end);
        Some(text)
    }

    /// Goes back out to the parent of an element that has been read to its end.
    #[inline(always)]
    pub(crate) fn leave(&mut self) {
        self.state.pop();
    }

    /// Reads the element to its end.
    pub(crate) fn skip(&mut self) -> Read<()> {
        self.flatten(&mut TextBuffer::default()).map(drop)
    }

    /// Reads the element to its end, and adds the text at every depth to `buffer`. Returns whether
    /// it had children. It does not recurse, so any depth is safe.
    pub(crate) fn flatten(&mut self, buffer: &mut TextBuffer<'r>) -> Read<bool> {
        let depth = self.state.open.len();
        let mut has_children = false;
        loop {
            if self.next_child(buffer)? {
                has_children = true;
            } else if self.state.open.len() == depth {
                return Ok(has_children);
            } else {
                self.leave();
            }
        }
    }

    /// Gives `Stop::Absent` for an element marked `xsi:nil`, having read it to its end.
    pub(crate) fn stop_at_nil(&mut self) -> Read<()> {
        if !self.position().is_nil() {
            return Ok(());
        }
        let mut buffer = TextBuffer::default();
        if self.next_child(&mut buffer)? || buffer.found {
            let (at, cause) = (
                self.position(),
                "expected no content in an element marked nil",
            );
            return Err(Fault::new(at.path(), at.offset(), cause.into()).into());
        }
        Err(Stop::Absent)
    }

    /// Opens the element whose start tag runs from `start` to `end`.
    #[inline(always)]
    fn open(&mut self, start: usize, name_end: usize, end: usize) -> Read<()> {
        if self.state.open.len() >= self.state.max_depth {
            return Err(self.too_deep(start));
        }
        let text = self.text.as_bytes();
        let is_closed = text[end - "/>".len()] == b'/';
        let attributes_end = end - ">".len() - usize::from(is_closed);
        let name_start = start + "<".len();
        if name_end != attributes_end && !text[name_end].is_ascii_whitespace() {
            return Err(self.no_name(start));
        }
        self.state.offset = end;
        self.state.open.push(Element {
            name_start,
            name_end,
            attributes_end,
            is_closed,
            ..Element::NONE
        });
        if name_end == attributes_end {
            Ok(())
        } else {
            self.apply_attributes()
        }
    }

    #[inline(always)]
    fn close(&mut self, end: usize) {
        self.state.offset = end;
        if let Some(element) = self.state.open.last_mut() {
            element.is_closed = true;
        }
    }

    /// Checks the attributes of the element just opened, and acts on `xmlns` and `xsi:nil`.
    #[inline(never)]
    fn apply_attributes(&mut self) -> Read<()> {
        let mut namespaces = self.state.namespaces.clone();
        let (mut declarations, mut nil_prefix) = (0, None);
        for attribute in self.position().attributes()? {
            let declared = match split_name(attribute.name) {
                ("", "xmlns") => "",
                ("xmlns", prefix) => prefix,
                (prefix, "nil") if !prefix.is_empty() => {
                    let value = attribute.value.trim_ascii();
                    if value == "1" || value.eq_ignore_ascii_case("true") {
                        nil_prefix = Some(prefix.to_owned());
                    }
                    continue;
                }
                _ => continue,
            };
            if namespaces.len() >= MAX_NAMESPACES {
                let cause =
                    format!("more namespaces are in scope than the limit of {MAX_NAMESPACES}");
                return Err(self.too_large(self.position().offset(), cause));
            }
            namespaces.declare(declared, &attribute.value);
            declarations += 1;
        }
        self.state.namespaces = namespaces;
        let is_nil = nil_prefix.is_some_and(|prefix| self.position().resolve(&prefix) == Some(XSI));
        if let Some(element) = self.state.open.last_mut() {
            (element.declarations, element.is_nil) = (declarations, is_nil);
        }
        Ok(())
    }

    #[cold]
    fn no_name(&self, offset: usize) -> Stop {
        let cause = "expected an element's name after `<`";
        self.position().malformed(offset, cause.into())
    }

    #[cold]
    fn too_deep(&self, offset: usize) -> Stop {
        let limit = self.state.max_depth;
        let cause = format!("elements are nested past the limit of {limit} levels");
        self.too_large(offset, cause)
    }

    #[cold]
    fn too_large(&self, offset: usize, cause: String) -> Stop {
        let fault = Fault::new(self.position().path(), offset, cause);
        fault.too_large().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What a reader finds in the element: each name, attribute and text, in order.
    fn walk<const SHORTCUTS: bool>(
        reader: &mut Reader<'_, SHORTCUTS>,
        keeps: bool,
        log: &mut Vec<String>,
    ) -> Read<()> {
        let mut buffer = TextBuffer {
            keeps,
            ..TextBuffer::default()
        };
        if let Some(text) = keeps.then(|| reader.plain_text()).flatten() {
            buffer.push(text.into());
        }
        while reader.next_child(&mut buffer)? {
            let at = reader.position();
            log.push(format!("{} at {}", at.name(), at.offset()));
            let attributes = at.attributes()?.into_iter();
            log.extend(attributes.map(|each| format!("{}={}", each.name, each.value)));
            walk(reader, keeps, log)?;
            reader.leave();
        }
        log.push(format!("{:?} {}", buffer.value, buffer.found));
        Ok(())
    }

    fn log<const SHORTCUTS: bool>(text: &str, keeps: bool) -> Vec<String> {
        let (state, mut log) = (&mut Checkpoint::start(4), Vec::new());
        if let Err(stop) = walk(&mut Reader::<SHORTCUTS> { text, state }, keeps, &mut log) {
            log.push(format!("{stop:?}"));
        }
        log
    }

    #[test]
    fn the_plain_way_reads_names_attributes_and_text() {
        assert_eq!(
            log::<false>(
                "<a k='&lt;'>\u{FEFF}x\r\n<b/>&#233;<![CDATA[<]]></a >",
                true
            ),
            [
                "a at 0",
                "k=<",
                "b at 18",
                r#""" false"#,
                r#""\u{feff}x\né<" true"#,
                r#""" false"#
            ]
        );
    }

    #[test]
    fn only_a_reference_keeps_a_carriage_return() {
        let found = log::<true>("<a>\r\r&#13;\r\n\r&#10;x</a>", true);
        assert_eq!(found[1], r#""\n\n\r\n\n\nx" true"#);
    }

    #[test]
    fn shortcuts_find_the_same_content_and_faults_as_events() {
        const PIECES: [&str; 24] = [
            "<a>",
            "</a>",
            "</a >",
            "<ab>",
            "</ab>",
            "<a/>",
            "<é k='>' />",
            "<a k=v>",
            "<a/ >",
            "<1>",
            "</>",
            "<",
            ">",
            "\n    ",
            "\r\n",
            "\u{FEFF}",
            "text",
            "a text that is longer than the three blocks that are searched in place",
            "&amp;",
            "&",
            "<![CDATA[</a>]]>",
            "<!-- </a> -->",
            "<?xml version='1.0'?>",
            "",
        ];
        for first in PIECES {
            for second in PIECES {
                for third in PIECES {
                    let content = [first, second, third].concat();
                    for text in [format!("<a>{content}</a>"), content] {
                        for keeps in [true, false] {
                            let expected = log::<false>(&text, keeps);
                            assert_eq!(log::<true>(&text, keeps), expected, "{text:?}");
                        }
                    }
                }
            }
        }
    }
}

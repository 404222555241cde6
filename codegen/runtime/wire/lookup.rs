//! Finds the values at one path of a body, whether or not the rest of it fits any model.

use std::borrow::Cow;

use super::charset;
use super::document::Body;
use super::node::{Content, Node, Place};
use super::read::xml::has_data_attributes;
use crate::runtime::fault::{Read, Stop};
use crate::runtime::json::{Cursor, Kind};
use crate::runtime::location::Step;
use crate::runtime::xml::{Checkpoint, Reader, TextBuffer, split_name};

/// The trimmed text of each value at `path` that holds anything. For one with structure and no
/// text, that is empty. XML that turns out to be malformed gives what came before the fault.
pub(crate) fn values_at(body: Body<'_>, path: &[Node]) -> Vec<String> {
    let text = match body.bytes.trim_ascii_start().first() {
        Some(b'{' | b'[') => charset::decode_json(body.bytes, body.content_type),
        _ => charset::decode(body.bytes, body.content_type),
    };
    // A message in the wrong encoding must not hide the failure beside it.
    let text: Cow<'_, str> = text.unwrap_or_else(|_| String::from_utf8_lossy(body.bytes));
    let mut search = Search {
        found: Vec::new(),
        is_single: !path.iter().any(Node::is_list),
    };
    let _ = match text.trim_ascii_start().as_bytes().first() {
        Some(b'<') => search.in_document(&text, body.limits.depth, path),
        Some(b'{') => {
            Cursor::root(&text, body.limits.depth).and_then(|root| search.in_json(&root, path))
        }
        // The items of a bare list are records, and what they hold is not about the call.
        _ => Ok(()),
    };
    search.found
}

struct Search {
    found: Vec<String>,
    /// Whether the path leads to one value, so that the rest of the body need not be read.
    is_single: bool,
}

impl Search {
    fn keep(&mut self, text: &str, has_structure: bool) -> Read<()> {
        let text = text.trim_ascii();
        if text.is_empty() && !has_structure {
            return Ok(());
        }
        self.found.push(text.to_owned());
        if self.is_single {
            Err(Stop::Absent)
        } else {
            Ok(())
        }
    }

    /// The root's name is not checked, since a failure often has another than the result.
    fn in_document(&mut self, text: &str, max_depth: usize, path: &[Node]) -> Read<()> {
        let mut start = Checkpoint::start(max_depth);
        let mut reader = Reader::new(text, &mut start);
        match reader.next_child(&mut TextBuffer::default())? {
            true => self.in_element(&mut reader, path),
            false => Ok(()),
        }
    }

    /// Follows `path` from the open element, and reads that to its end.
    fn in_element(&mut self, reader: &mut Reader<'_>, path: &[Node]) -> Read<()> {
        if let Some((node, rest)) = path.split_first() {
            return self.in_property(reader, node, rest);
        }
        let has_attributes = has_data_attributes(reader.position());
        let mut text = TextBuffer::keeping();
        let has_children = reader.flatten(&mut text)?;
        self.keep(&text.value, has_attributes || has_children)
    }

    /// Follows `rest` from wherever the open element has `node`.
    fn in_property(&mut self, reader: &mut Reader<'_>, node: &Node, rest: &[Node]) -> Read<()> {
        match node.place {
            Place::Text | Place::Cdata | Place::Inline => return self.in_element(reader, rest),
            Place::Attribute => {
                for attribute in reader.position().attributes()? {
                    if node.has_xml_name(split_name(attribute.name).1) {
                        self.keep(&attribute.value, false)?;
                    }
                }
                return reader.skip();
            }
            Place::Element | Place::Extra => {}
        }
        while reader.next_child(&mut TextBuffer::default())? {
            let name = reader.position().local_name();
            let is_wrapper = node.wrapper == Some(name) || (node.key == name && node.name != name);
            match node.content {
                Content::Repeated(item) if is_wrapper => self.in_property(reader, item, rest)?,
                _ if !node.has_xml_name(name) => reader.skip()?,
                Content::Wrapped(inner) | Content::Nested(inner) => {
                    self.in_property(reader, inner, rest)?;
                }
                _ => self.in_element(reader, rest)?,
            }
            reader.leave();
        }
        Ok(())
    }

    fn in_json(&mut self, cursor: &Cursor<'_>, path: &[Node]) -> Read<()> {
        match (cursor.kind(), path) {
            (Kind::Null, _) => {}
            (Kind::List, _) => {
                for item in cursor.items()? {
                    self.in_json(&cursor.child(Step::default(), item), path)?;
                }
            }
            (Kind::Object, []) => self.keep("", !cursor.is_empty_container())?,
            (Kind::Object, [node, rest @ ..]) => {
                for (key, value) in cursor.members()? {
                    if node.key == key || node.aliases.contains(&&*key) {
                        self.in_json(&cursor.child(Step::default(), value), rest)?;
                    }
                }
            }
            // An element with only text is often a plain string in JSON.
            _ if path.iter().all(Node::is_text) => self.keep(&cursor.text()?, false)?,
            _ => {}
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::document::{Format, Limits};
    use super::*;

    #[test]
    fn a_path_leads_through_lists_to_attributes_and_text() {
        const ERRORS: Node = Node::element("Errors")
            .key("errors")
            .wraps(&Node::element("Error"));
        const XML: &str = "<r xmlns='urn:a'><other><Errors><Error No='9'>no</Error></Errors></other>\
            <Errors><Error No='1'> A &amp; B </Error><Error No='2'/></Errors></r>";
        const JSON: &str = r#"{"errors":[{"no":1,"text":"A & B"},null,{"no":"2"}]}"#;
        let at = |body: &str, last| {
            let body = Body::new(body.as_bytes(), Format::Xml, Limits::DEFAULT);
            values_at(body, &[ERRORS, last])
        };
        let number = Node::attribute("No").key("no");
        assert_eq!(at(XML, number), ["1", "2"]);
        assert_eq!(at(JSON, number), ["1", "2"]);
        assert_eq!(at(XML, Node::text("text")), ["A & B", ""]);
        assert_eq!(at(JSON, Node::text("text")), ["A & B"]);
        assert_eq!(at(r#"{"errors":"A"}"#, Node::text("text")), ["A"]);
        assert_eq!(at("<r><Errors><Error No='1'>A & B", number), ["1"]);
        for nothing in ["", "OK", "<r><Errors/></r>", r#"{"errors":[]}"#, "{cut"] {
            assert_eq!(at(nothing, number), [""; 0], "{nothing}");
        }
    }
}

//! Writes a value as XML. A caller's text stays text; what XML cannot carry is refused.

use std::borrow::Cow;
use std::fmt::Write;

use serde_json::Value as Json;

use super::super::super::error::{Error, Result};
use super::super::super::location::excerpt;
use super::super::super::values::Untyped;
use super::super::super::xml::split_name;
use super::super::node::{Content, Node, Place, XSI};
use super::super::value::{Member, Value};

/// The name of a root or an item to which the schema gives none.
const UNNAMED: &str = "value";

pub(crate) fn write(value: &Value<'_>, root: &'static Node) -> Result<String> {
    let out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    let mut writer = Writer {
        out,
        bindings: Vec::new(),
        path: Vec::new(),
    };
    match writer.element(root.name, root, value) {
        Ok(()) => Ok(writer.out),
        Err(error) => Err(error.within(writer.path.join("/"))),
    }
}

struct Writer {
    out: String,
    bindings: Vec<(Cow<'static, str>, String)>,
    /// The open elements, left as they are by a failure so that the error can name them.
    path: Vec<String>,
}

impl Writer {
    /// Writes the element or elements of one property.
    fn property(&mut self, name: &str, node: &'static Node, value: &Value<'_>) -> Result<()> {
        match (node.content, value) {
            (Content::Repeated(item), Value::List(items)) => {
                let name = if node.place == Place::Extra {
                    name
                } else {
                    item.name
                };
                items
                    .iter()
                    .try_for_each(|value| self.element(name, item, value))
            }
            (Content::Value, Value::Branch(branch, list)) if branch.spreads => match &**list {
                Value::List(items) => items
                    .iter()
                    .try_for_each(|item| self.element(name, node, item)),
                _ => self.element(name, node, value),
            },
            (_, Value::Untyped(untyped)) => self.untyped(name, untyped, true),
            _ => self.element(name, node, value),
        }
    }

    /// Writes exactly one element.
    fn element(&mut self, name: &str, node: &'static Node, value: &Value<'_>) -> Result<()> {
        match (node.content, value) {
            (Content::Nested(_), _) => {}
            (_, Value::Reply(_, value)) => return self.element(name, node, value),
            (_, Value::Branch(branch, value)) if node.named_by_branch => {
                return self.element(branch.name, branch, value);
            }
            (_, Value::Untyped(untyped)) => {
                let name = if node.named_by_branch { "" } else { name };
                return self.untyped(name, untyped, false);
            }
            (_, Value::Branch(..)) if matches!(value.bare(), Value::Untyped(_)) => {
                return self.element(name, node, value.bare());
            }
            _ => {}
        }
        let outer_bindings = self.bindings.len();
        let name = self.open(name, node)?;
        let start = self.content(node, value)?;
        self.close(&name, start);
        self.bindings.truncate(outer_bindings);
        Ok(())
    }

    /// Writes the rest of the start tag and what follows it, and returns where that began.
    fn content(&mut self, node: &'static Node, value: &Value<'_>) -> Result<usize> {
        if let (Value::Branch(branch, value), false) =
            (value, matches!(node.content, Content::Nested(_)))
        {
            return self.content(branch, value);
        }
        match (node.content, value) {
            (Content::Nested(_), _) => {}
            (_, Value::Object(members)) => self.attributes(members)?,
            (_, Value::Absent) => self.nil(),
            _ => {}
        }
        self.out.push('>');
        let start = self.out.len();
        let inner = node.inner();
        match (node.content, value) {
            (Content::Nested(_), _) => self.property(inner.name, inner, value)?,
            (_, Value::Object(members)) => self.children(members)?,
            (_, Value::List(items)) => {
                items
                    .iter()
                    .try_for_each(|item| self.element(inner.name, inner, item))?;
            }
            (_, Value::Map(entries)) => {
                for (key, value) in entries {
                    self.property(checked_name(key)?, inner, value)?;
                }
            }
            _ => escape(
                &value.text(node)?.unwrap_or_default(),
                Place::Text,
                &mut self.out,
            )?,
        }
        Ok(start)
    }

    fn open(&mut self, name: &str, node: &'static Node) -> Result<String> {
        let name = if name.is_empty() { UNNAMED } else { name };
        self.path.push(excerpt(name));
        checked_name(name)?;
        let prefix = self.usable_prefix(node).unwrap_or_default();
        let name = if prefix.is_empty() {
            name.to_owned()
        } else {
            format!("{prefix}:{name}")
        };
        let _ = write!(self.out, "<{name}");
        if let Some(uri) = node.namespace {
            self.declare(prefix.into(), uri);
        }
        Ok(name)
    }

    fn close(&mut self, name: &str, content_start: usize) {
        if self.out.len() == content_start {
            self.out.pop();
            self.out.push_str("/>");
        } else {
            let _ = write!(self.out, "</{name}>");
        }
        self.path.pop();
    }

    fn bound(&self, prefix: &str) -> Option<&str> {
        self.bindings
            .iter()
            .rev()
            .find(|(bound, _)| bound == prefix)
            .map(|(_, uri)| uri.as_str())
    }

    /// A prefix is written only if the schema or the caller says what it stands for.
    fn usable_prefix(&self, node: &Node) -> Option<&'static str> {
        node.prefix
            .filter(|prefix| node.namespace.is_some() || self.bound(prefix).is_some())
    }

    fn declare(&mut self, prefix: Cow<'static, str>, uri: &'static str) {
        if prefix != "xml" && self.bound(&prefix) != Some(uri) {
            let colon = if prefix.is_empty() { "" } else { ":" };
            let escaped = quick_xml::escape::escape(uri);
            let _ = write!(self.out, " xmlns{colon}{prefix}=\"{escaped}\"");
            self.bindings.push((prefix, uri.to_owned()));
        }
    }

    /// Writes a property that is itself a declaration, unless the start tag has made it already.
    fn declaration(&mut self, prefix: &'static str, uri: &str) -> Result<()> {
        let name = match prefix {
            "" => "xmlns".to_owned(),
            _ => format!("xmlns:{}", checked_name(prefix)?),
        };
        let tag = self.out.rsplit('<').next().unwrap_or_default();
        if tag.contains(&format!(" {name}=\"")) {
            return Ok(());
        }
        self.bindings.push((prefix.into(), uri.to_owned()));
        self.plain_attribute(&name, uri)
    }

    fn nil(&mut self) {
        self.declare("xsi".into(), XSI);
        self.out.push_str(" xsi:nil=\"true\"");
    }

    fn attributes(&mut self, members: &[Member<'_>]) -> Result<()> {
        for Member { node, value, .. } in members {
            match (node.place, value.bare()) {
                (Place::Inline, Value::Object(members)) => self.attributes(members)?,
                (Place::Attribute, _) => {
                    self.path.push(format!("@{}", node.name));
                    if let Some(text) = words(node, value)? {
                        self.attribute(node, &text)?;
                    }
                    self.path.pop();
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn attribute(&mut self, node: &'static Node, text: &str) -> Result<()> {
        if let Some(prefix) = node.declared_prefix() {
            return self.declaration(prefix, text);
        }
        let mut name = checked_name(node.name)?.to_owned();
        if let Some(uri) = node.namespace {
            // An attribute is in a namespace only through a prefix, which must not rebind another.
            let usable = |prefix: &&str| self.bound(prefix).is_none_or(|bound| bound == uri);
            let invented = || Cow::Owned(format!("ns{}", self.bindings.len()));
            let prefix = node
                .prefix
                .filter(usable)
                .map_or_else(invented, Cow::Borrowed);
            name = format!("{prefix}:{name}");
            self.declare(prefix, uri);
        } else if let Some(prefix) = self.usable_prefix(node) {
            name = format!("{prefix}:{name}");
        }
        self.plain_attribute(&name, text)
    }

    fn plain_attribute(&mut self, name: &str, text: &str) -> Result<()> {
        let _ = write!(self.out, " {name}=\"");
        escape(text, Place::Attribute, &mut self.out)?;
        self.out.push('"');
        Ok(())
    }

    fn children(&mut self, members: &[Member<'_>]) -> Result<()> {
        for member in members.iter().filter(|member| !member.is_omitted()) {
            let Member { node, key, value } = member;
            match (node.place, value.bare()) {
                (Place::Attribute, _) | (Place::Inline, Value::Absent) => {}
                (Place::Inline, Value::Object(members)) => self.children(members)?,
                (Place::Text | Place::Cdata, _) => {
                    escape(
                        &words(node, value)?.unwrap_or_default(),
                        node.place,
                        &mut self.out,
                    )?;
                }
                (Place::Extra, _) => self.property(checked_name(key)?, node, value)?,
                (Place::Element | Place::Inline, _) => self.property(node.name, node, value)?,
            }
        }
        Ok(())
    }

    /// Writes content as it came, if it came as XML, and otherwise from its JSON view.
    fn untyped(&mut self, name: &str, untyped: &Untyped, may_repeat: bool) -> Result<()> {
        match untyped.elements() {
            elements @ ([_] | [_, _, ..]) if may_repeat || elements.len() == 1 => {
                for element in elements {
                    let keeps_name = name.is_empty() || split_name(&element.name).1 == name;
                    let name = if keeps_name {
                        &element.name
                    } else {
                        checked_name(name)?
                    };
                    element.write_as(name, &mut self.out);
                }
                Ok(())
            }
            _ => self.json(name, untyped.as_json(), may_repeat),
        }
    }

    fn json(&mut self, name: &str, json: &Json, may_repeat: bool) -> Result<()> {
        if let (Json::Array(items), true) = (json, may_repeat) {
            return items
                .iter()
                .try_for_each(|item| self.json(name, item, false));
        }
        let text = |json: &Json| {
            json.as_str()
                .map_or_else(|| json.to_string(), str::to_owned)
        };
        let outer_bindings = self.bindings.len();
        let name = self.open(name, &Node::ANY)?;
        if json.is_null() {
            self.nil();
        }
        for (key, value) in json.as_object().into_iter().flatten() {
            if let Some(attribute) = key.strip_prefix('@') {
                self.plain_attribute(checked_name(attribute)?, &text(value))?;
            }
        }
        self.out.push('>');
        let start = self.out.len();
        match json {
            Json::Null => {}
            Json::Array(_) => self.json(UNNAMED, json, true)?,
            Json::Object(object) => {
                for (key, value) in object.iter().filter(|(key, _)| !key.starts_with('@')) {
                    match key.as_str() {
                        "#text" => escape(&text(value), Place::Text, &mut self.out)?,
                        key => self.json(checked_name(key)?, value, true)?,
                    }
                }
            }
            scalar => escape(&text(scalar), Place::Text, &mut self.out)?,
        }
        self.close(&name, start);
        self.bindings.truncate(outer_bindings);
        Ok(())
    }
}

/// The text of an attribute or a text node, in which a list is separated by spaces.
fn words<'v>(node: &Node, value: &'v Value<'_>) -> Result<Option<Cow<'v, str>>> {
    let Value::List(items) = value.bare() else {
        return value.text(node);
    };
    let word = |item: &'v Value<'_>| match item.text(node.inner())? {
        Some(word) if !word.is_empty() && !word.contains(|c: char| c.is_ascii_whitespace()) => {
            Ok(word)
        }
        _ => Err(Error::invalid(
            "an item of this list cannot be empty or hold white space",
        )),
    };
    Ok(Some(
        items
            .iter()
            .map(word)
            .collect::<Result<Vec<_>>>()?
            .join(" ")
            .into(),
    ))
}

fn escape(text: &str, place: Place, out: &mut String) -> Result<()> {
    let forbidden = |c: &char| matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}');
    if let Some(character) = text.chars().find(forbidden) {
        let code = u32::from(character);
        return Err(Error::invalid(format!(
            "XML cannot carry the character U+{code:04X}"
        )));
    }
    if place == Place::Cdata && !text.is_empty() {
        let text = text
            .replace("]]>", "]]]]><![CDATA[>")
            .replace('\r', "]]>&#13;<![CDATA[");
        let _ = write!(out, "<![CDATA[{text}]]>");
        return Ok(());
    }
    for character in text.chars() {
        match (character, place) {
            ('&', _) => out.push_str("&amp;"),
            ('<', _) => out.push_str("&lt;"),
            ('>', _) => out.push_str("&gt;"),
            ('"', Place::Attribute) => out.push_str("&quot;"),
            // A reader would turn these into a line feed or a space.
            ('\r', _) | ('\n' | '\t', Place::Attribute) => {
                let _ = write!(out, "&#{};", u32::from(character));
            }
            _ => out.push(character),
        }
    }
    Ok(())
}

/// Passes a name that XML allows for an element or an attribute with no prefix.
fn checked_name(name: &str) -> Result<&str> {
    let starts = |c: char| {
        matches!(c,
            'A'..='Z' | '_' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
            | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}'
            | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
            | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
            | '\u{10000}'..='\u{EFFFF}')
    };
    let continues = |c: char| {
        starts(c)
            || matches!(c, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
    };
    if name.starts_with(starts) && name.chars().all(continues) && name != "xmlns" {
        Ok(name)
    } else {
        Err(Error::invalid(format!(
            "`{}` is not a valid XML name",
            excerpt(name)
        )))
    }
}

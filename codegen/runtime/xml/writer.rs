//! Writes well-formed XML. A caller's text stays text, and what XML cannot carry is refused.

use std::fmt::Write;

use super::position::{XSI, split_name};
use crate::runtime::error::{Error, Result};
use crate::runtime::location::excerpt;
use crate::runtime::values::RawElement;

/// The name of an element or an attribute.
#[derive(Clone, Copy)]
pub(crate) struct Name<'n> {
    pub local: &'n str,
    /// The prefix to use if possible. Without a namespace, it is used only if it is declared.
    pub prefix: Option<&'n str>,
    /// An empty one stands for no namespace. `None` leaves it to the enclosing elements.
    pub namespace: Option<&'n str>,
}

impl<'n> Name<'n> {
    pub(crate) fn plain(local: &'n str) -> Self {
        Self {
            local,
            prefix: None,
            namespace: None,
        }
    }
}

struct OpenElement {
    name: String,
    /// How many bindings there were outside it.
    outer_bindings: usize,
    /// Where its content begins in the output.
    content_start: usize,
}

/// Each element is `start`, then any attributes, then `begin_content`, any content, and `end`.
pub(crate) struct Writer {
    out: String,
    /// Prefixes and their namespaces, innermost last. The default namespace has the prefix "".
    bindings: Vec<(String, String)>,
    /// A failure leaves these as they are, so that the error can name them.
    open: Vec<OpenElement>,
    /// The name and the value of each attribute in the start tag being written.
    attributes: Vec<(String, String)>,
}

impl Writer {
    pub(crate) fn new() -> Self {
        Self {
            out: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned(),
            bindings: Vec::new(),
            open: Vec::new(),
            attributes: Vec::new(),
        }
    }

    /// The document, or the error of `outcome` with the path at which it arose.
    pub(crate) fn finish(self, outcome: Result<()>) -> Result<String> {
        let Err(error) = outcome else {
            return Ok(self.out);
        };
        let names = self
            .open
            .iter()
            .map(|each| excerpt(split_name(&each.name).1));
        match names.collect::<Vec<_>>().join("/") {
            path if path.is_empty() => Err(error),
            path => Err(error.within(path)),
        }
    }

    pub(crate) fn start(&mut self, name: Name<'_>) -> Result<()> {
        let prefix = match name.namespace {
            Some("") => None,
            Some(_) => name.prefix,
            None => name.prefix.filter(|prefix| self.bound(prefix).is_some()),
        };
        let prefix = prefix.unwrap_or_default();
        let qualified = qualify(prefix, checked_name(name.local)?);
        let _ = write!(self.out, "<{qualified}");
        self.attributes.clear();
        self.open.push(OpenElement {
            name: qualified,
            outer_bindings: self.bindings.len(),
            content_start: 0,
        });
        name.namespace.map_or(Ok(()), |uri| self.bind(prefix, uri))
    }

    /// Writes an attribute. One that the tag already has with the same value is not repeated.
    pub(crate) fn attribute(&mut self, name: Name<'_>, value: &str) -> Result<()> {
        let local = checked_name(name.local)?;
        let prefix = match name.namespace {
            Some("") => String::new(),
            // An attribute is in a namespace only through a prefix.
            Some(uri) => self.prefix_for(name.prefix, uri)?,
            None => name
                .prefix
                .filter(|prefix| self.bound(prefix).is_some())
                .unwrap_or_default()
                .to_owned(),
        };
        self.put_attribute(qualify(&prefix, local), value)
    }

    /// Marks the element with `xsi:nil`.
    pub(crate) fn nil(&mut self) -> Result<()> {
        let name = Name {
            local: "nil",
            prefix: Some("xsi"),
            namespace: Some(XSI),
        };
        self.attribute(name, "true")
    }

    /// Writes a declaration that a caller set as a property, unless the tag has declared its prefix.
    pub(crate) fn declare(&mut self, prefix: &str, uri: &str) -> Result<()> {
        let outer = self.open.last().map_or(0, |each| each.outer_bindings);
        if self.bindings[outer..]
            .iter()
            .any(|(each, _)| each == prefix)
        {
            return Ok(());
        }
        self.put_declaration(prefix, uri)
    }

    /// Makes a prefix stand for a namespace from this tag on, unless it already does.
    pub(crate) fn bind(&mut self, prefix: &str, uri: &str) -> Result<()> {
        if prefix == "xml" || self.bound(prefix) == Some(uri) {
            return Ok(());
        }
        self.put_declaration(prefix, uri)
    }

    pub(crate) fn begin_content(&mut self) {
        self.out.push('>');
        if let Some(element) = self.open.last_mut() {
            element.content_start = self.out.len();
        }
    }

    pub(crate) fn text(&mut self, text: &str) -> Result<()> {
        escape(checked_text(text)?, &[], &mut self.out);
        Ok(())
    }

    pub(crate) fn cdata(&mut self, text: &str) -> Result<()> {
        if !checked_text(text)?.is_empty() {
            let text = text
                .replace("]]>", "]]]]><![CDATA[>")
                .replace('\r', "]]>&#13;<![CDATA[");
            let _ = write!(self.out, "<![CDATA[{text}]]>");
        }
        Ok(())
    }

    pub(crate) fn end(&mut self) {
        let Some(element) = self.open.pop() else {
            return;
        };
        if self.out.len() == element.content_start {
            self.out.pop();
            self.out.push_str("/>");
        } else {
            let _ = write!(self.out, "</{}>", element.name);
        }
        self.bindings.truncate(element.outer_bindings);
    }

    /// Writes an element as it once came. It is renamed if `name` is not empty and is another.
    pub(crate) fn raw(&mut self, element: &RawElement, name: Name<'_>) -> Result<()> {
        let (own_prefix, own_local) = split_name(element.name());
        let own_namespace = element.namespace_of(own_prefix).unwrap_or_default();
        let is_same =
            own_local == name.local && name.namespace.is_none_or(|uri| uri == own_namespace);
        // An element in no namespace must say so, or it would inherit the default one here.
        let unqualified = (name.namespace == Some("") && !element.declares("")).then_some(("", ""));
        if name.local.is_empty() || (is_same && unqualified.is_none()) {
            element.write_as(element.name(), None, &mut self.out);
            return Ok(());
        }
        let local = checked_name(name.local)?;
        let Some(uri) = name.namespace.filter(|uri| !uri.is_empty()) else {
            element.write_as(local, unqualified, &mut self.out);
            return Ok(());
        };
        // The prefix must not change the meaning of one that the element's content uses.
        let is_free = |prefix: &str| {
            element
                .namespace_of(prefix)
                .is_none_or(|bound| bound == uri)
        };
        let prefix = choose_prefix(Some(name.prefix.unwrap_or_default()), 0, &is_free);
        let binding = (!element.declares(&prefix)).then_some((prefix.as_str(), uri));
        element.write_as(&qualify(&prefix, local), binding, &mut self.out);
        Ok(())
    }

    fn bound(&self, prefix: &str) -> Option<&str> {
        let mut bindings = self.bindings.iter().rev();
        bindings.find_map(|(each, uri)| (each == prefix).then_some(uri.as_str()))
    }

    /// Binds a prefix to a namespace: the `wanted` one, unless that stands for another.
    fn prefix_for(&mut self, wanted: Option<&str>, uri: &str) -> Result<String> {
        let is_free = |prefix: &str| self.bound(prefix).is_none_or(|bound| bound == uri);
        let prefix = choose_prefix(wanted, self.bindings.len(), &is_free);
        self.bind(&prefix, uri)?;
        Ok(prefix)
    }

    fn put_declaration(&mut self, prefix: &str, uri: &str) -> Result<()> {
        let name = match (prefix, uri) {
            ("", _) => "xmlns".to_owned(),
            (_, "") => {
                return Err(Error::invalid(
                    "a prefix cannot stand for an empty namespace",
                ));
            }
            _ => qualify("xmlns", checked_name(prefix)?),
        };
        self.bindings.push((prefix.to_owned(), uri.to_owned()));
        self.put_attribute(name, uri)
    }

    fn put_attribute(&mut self, name: String, value: &str) -> Result<()> {
        // Two prefixes of one namespace give one name.
        let expanded = match split_name(&name) {
            ("" | "xmlns", _) => name.clone(),
            (prefix, local) => qualify(self.bound(prefix).unwrap_or(prefix), local),
        };
        match self.attributes.iter().find(|(each, _)| *each == expanded) {
            Some((_, earlier)) if earlier == value => return Ok(()),
            Some(_) => {
                let cause = format!("the attribute `{name}` would have two values");
                return Err(Error::invalid(cause));
            }
            None => self.attributes.push((expanded, value.to_owned())),
        }
        let _ = write!(self.out, " {name}=\"");
        escape(checked_text(value)?, &['"', '\n', '\t'], &mut self.out);
        self.out.push('"');
        Ok(())
    }
}

/// The `wanted` prefix if it is free, and otherwise the first free `nsN` from `number` on.
fn choose_prefix(
    wanted: Option<&str>,
    mut number: usize,
    is_free: &dyn Fn(&str) -> bool,
) -> String {
    let mut prefix = wanted.map_or_else(|| format!("ns{number}"), str::to_owned);
    while !is_free(&prefix) {
        prefix = format!("ns{number}");
        number += 1;
    }
    prefix
}

fn qualify(prefix: &str, local: &str) -> String {
    if prefix.is_empty() {
        local.to_owned()
    } else {
        format!("{prefix}:{local}")
    }
}

/// Writes text, with references for what is markup anywhere and for the characters in `more`.
fn escape(text: &str, more: &[char], out: &mut String) {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            // A reader would turn a carriage return into a line feed.
            _ if character != '\r' && !more.contains(&character) => out.push(character),
            '"' => out.push_str("&quot;"),
            _ => _ = write!(out, "&#{};", u32::from(character)),
        }
    }
}

fn checked_text(text: &str) -> Result<&str> {
    let is_forbidden = |c: &char| matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}');
    match text.chars().find(is_forbidden).map(u32::from) {
        Some(code) => Err(Error::invalid(format!(
            "XML cannot carry the character U+{code:04X}"
        ))),
        None => Ok(text),
    }
}

/// Passes a name that XML allows for an element or an attribute with no prefix.
pub(crate) fn checked_name(name: &str) -> Result<&str> {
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

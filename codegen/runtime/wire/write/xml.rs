//! Writes a value as XML, where its nodes say.

use std::borrow::Cow;

use serde_json::Value as Json;

use crate::runtime::error::{Error, Result};
use crate::runtime::values::Untyped;
use crate::runtime::wire::node::{Content, Node, Place};
use crate::runtime::wire::value::{Member, Value};
use crate::runtime::xml::{Name, Writer, checked_name, split_name};

/// The name of a root or an item to which the schema gives none.
const UNNAMED: &str = "value";

pub(crate) fn write(value: &Value<'_>, root: &'static Node) -> Result<String> {
    let mut out = Writer::new();
    let outcome = element(&mut out, root.name, root, value);
    out.finish(outcome)
}

/// The name `local`, in the namespace of `node`.
fn name_in<'n>(node: &Node, local: &'n str) -> Name<'n> {
    Name {
        local,
        prefix: node.prefix,
        namespace: node.namespace,
    }
}

fn start(out: &mut Writer, name: Name<'_>) -> Result<()> {
    let local = if name.local.is_empty() {
        UNNAMED
    } else {
        name.local
    };
    out.start(Name { local, ..name })
}

/// Writes the element or elements of one property.
fn property(out: &mut Writer, name: &str, node: &'static Node, value: &Value<'_>) -> Result<()> {
    match (node.content, value) {
        (Content::Repeated(_), Value::List(_)) if node.writes_wrapper => {
            element(out, node.wrapper.unwrap_or(node.key), node, value)
        }
        (Content::Repeated(item), Value::List(items)) => {
            let is_entry = node.place == Place::Extra;
            elements(out, if is_entry { name } else { item.name }, item, items)
        }
        (Content::Repeated(_), Value::Null) => Err(Error::invalid(format!(
            "the list `{name}` has no wrapper element, so it cannot be null in XML"
        ))),
        (Content::Value, Value::Branch(branch, list)) if branch.spreads => match &**list {
            Value::List(items) => elements(out, name, node, items),
            _ => element(out, name, node, value),
        },
        (_, Value::Untyped(content)) => untyped(out, name_in(node, name), content, true),
        _ => element(out, name, node, value),
    }
}

fn elements(out: &mut Writer, name: &str, node: &'static Node, items: &[Value<'_>]) -> Result<()> {
    for item in items {
        element(out, name, node, item)?;
    }
    Ok(())
}

/// Writes exactly one element.
fn element(out: &mut Writer, name: &str, node: &'static Node, value: &Value<'_>) -> Result<()> {
    match (node.content, value) {
        (Content::Nested(_), _) => {}
        (_, Value::Reply(_, value)) => return element(out, name, node, value),
        (_, Value::Branch(branch, value)) if node.named_by_branch => {
            return element(out, branch.name, branch, value);
        }
        (_, Value::Untyped(content)) if node.named_by_branch => {
            return untyped(out, Name::plain(""), content, false);
        }
        (_, Value::Untyped(content)) => return untyped(out, name_in(node, name), content, false),
        (_, Value::Branch(..)) if matches!(value.bare(), Value::Untyped(_)) => {
            return element(out, name, node, value.bare());
        }
        _ => {}
    }
    start(out, name_in(node, name))?;
    attributes_and_content(out, node, value)?;
    out.end();
    Ok(())
}

fn attributes_and_content(out: &mut Writer, node: &'static Node, value: &Value<'_>) -> Result<()> {
    let inner = node.inner();
    match (node.content, value) {
        (Content::Nested(_), _) if inner.place == Place::Attribute => {
            match value {
                Value::Absent | Value::Null => out.nil()?,
                _ => attribute(out, inner, value)?,
            }
            out.begin_content();
            Ok(())
        }
        (Content::Nested(_), _) => {
            out.begin_content();
            property(out, inner.name, inner, value)
        }
        (_, Value::Branch(branch, value)) => {
            bind_value_prefixes(out, branch, branch.tags.first().unwrap_or(&""))?;
            attributes_and_content(out, branch, value)
        }
        (_, Value::Object(members)) => {
            attributes(out, members)?;
            out.begin_content();
            children(out, members)
        }
        (_, Value::List(items)) => {
            out.begin_content();
            elements(out, inner.name, inner, items)
        }
        (_, Value::Map(entries)) => {
            out.begin_content();
            for (key, value) in entries {
                property(out, checked_name(key)?, inner, value)?;
            }
            Ok(())
        }
        (_, Value::Null) => {
            out.nil()?;
            out.begin_content();
            Ok(())
        }
        _ => {
            if matches!(value, Value::Absent) {
                out.nil()?;
            }
            let text = value.text(node)?.unwrap_or_default();
            bind_value_prefixes(out, node, &text)?;
            out.begin_content();
            out.text(&text)
        }
    }
}

/// Declares the prefix of each word of `text` that is a qualified name from the schema.
fn bind_value_prefixes(out: &mut Writer, node: &Node, text: &str) -> Result<()> {
    for node in [node, node.inner()] {
        for &(prefix, uri) in node.value_prefixes {
            let has_it = |word| split_name(word).0 == prefix;
            if !uri.is_empty() && text.split_ascii_whitespace().any(has_it) {
                out.bind(prefix, uri)?;
            }
        }
    }
    Ok(())
}

/// Writes all that an object needs in its start tag.
fn attributes(out: &mut Writer, members: &[Member<'_>]) -> Result<()> {
    for Member { node, value, .. } in members {
        match (node.place, value.bare()) {
            (Place::Inline, Value::Object(members)) => attributes(out, members)?,
            (Place::Attribute, _) => attribute(out, node, value)
                .map_err(|error| error.within(format_args!("@{}", node.name)))?,
            (Place::Text | Place::Cdata, _) => {
                bind_value_prefixes(out, node, &words(node, value)?.unwrap_or_default())?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn attribute(out: &mut Writer, node: &'static Node, value: &Value<'_>) -> Result<()> {
    let Some(text) = words(node, value)? else {
        return Ok(());
    };
    if let Some(prefix) = node.declared_prefix() {
        return out.declare(prefix, &text);
    }
    bind_value_prefixes(out, node, &text)?;
    out.attribute(name_in(node, node.name), &text)
}

fn children(out: &mut Writer, members: &[Member<'_>]) -> Result<()> {
    for member in members.iter().filter(|member| !member.is_omitted()) {
        let Member { node, key, value } = member;
        match (node.place, value.bare()) {
            (Place::Attribute, _) | (Place::Inline, Value::Absent) => {}
            (Place::Inline, Value::Object(members)) => children(out, members)?,
            (Place::Text, _) => out.text(&words(node, value)?.unwrap_or_default())?,
            (Place::Cdata, _) => out.cdata(&words(node, value)?.unwrap_or_default())?,
            (Place::Extra, _) => property(out, checked_name(key)?, node, value)?,
            (Place::Element | Place::Inline, _) => property(out, node.name, node, value)?,
        }
    }
    Ok(())
}

/// Writes content as it came, if it came as XML, and otherwise from its JSON view.
fn untyped(out: &mut Writer, name: Name<'_>, content: &Untyped, may_repeat: bool) -> Result<()> {
    let elements = content.elements();
    if elements.is_empty() || (elements.len() > 1 && !may_repeat) {
        return json(out, name, content.as_json(), may_repeat);
    }
    for element in elements {
        out.raw(element, name)?;
    }
    Ok(())
}

fn json(out: &mut Writer, name: Name<'_>, view: &Json, may_repeat: bool) -> Result<()> {
    if let (Json::Array(items), true) = (view, may_repeat) {
        for item in items {
            json(out, name, item, false)?;
        }
        return Ok(());
    }
    let text = |view: &Json| {
        view.as_str()
            .map_or_else(|| view.to_string(), str::to_owned)
    };
    start(out, name)?;
    if view.is_null() {
        out.nil()?;
    }
    for (key, value) in view.as_object().into_iter().flatten() {
        if let Some(attribute) = key.strip_prefix('@') {
            out.attribute(Name::plain(attribute), &text(value))?;
        }
    }
    out.begin_content();
    match view {
        Json::Null => {}
        Json::Array(_) => json(out, Name::plain(UNNAMED), view, true)?,
        Json::Object(object) => {
            for (key, value) in object.iter().filter(|(key, _)| !key.starts_with('@')) {
                match key.as_str() {
                    "#text" => out.text(&text(value))?,
                    key => json(out, Name::plain(checked_name(key)?), value, true)?,
                }
            }
        }
        scalar => out.text(&text(scalar))?,
    }
    out.end();
    Ok(())
}

/// The text of an attribute or a text node, in which a list is separated by spaces.
fn words<'v>(node: &Node, value: &'v Value<'_>) -> Result<Option<Cow<'v, str>>> {
    let Value::List(items) = value.bare() else {
        return value.text(node);
    };
    let mut words = String::new();
    for item in items {
        let word = item.text(node.inner())?.unwrap_or_default();
        if word.is_empty() || word.bytes().any(|byte| byte.is_ascii_whitespace()) {
            let cause = "an item of this list cannot be empty or hold white space";
            return Err(Error::invalid(cause));
        }
        words.extend([if words.is_empty() { "" } else { " " }, &word]);
    }
    Ok(Some(words.into()))
}

//! A model as the writers see it: a tree that borrows its text and knows its nodes.

use std::borrow::Cow;
use std::fmt::Display;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use bytes::Bytes;
use jiff::Timestamp;
use jiff::civil::DateTime;

use super::node::{Content, Node, Place, Union, same_name};
use crate::runtime::error::{Error, Result};
use crate::runtime::scalar::Spelling;
use crate::runtime::values::{FilePart, Untyped};

/// One value of a request or a model.
#[derive(Clone)]
pub enum Value<'a> {
    /// No value.
    Absent,
    /// A property that the caller has set to null.
    Null,
    /// A string, or a scalar that JSON quotes.
    Text(Cow<'a, str>),
    /// A string that no error or log may repeat.
    Secret(&'a str),
    /// A whole number.
    Integer(i128),
    /// A number. One that is not finite can be read, but not sent.
    Number(f64),
    /// An exact number, written out in full.
    Decimal(String),
    /// A boolean.
    Bool(bool),
    /// An instant, whose spelling its node decides.
    Instant(Timestamp),
    /// A time with no zone, whose spelling its node decides.
    LocalTime(DateTime),
    /// Bytes, in base64 unless they are a whole body or part.
    Bytes(&'a Bytes),
    /// A file to upload.
    File(&'a FilePart),
    /// A list.
    List(Vec<Self>),
    /// A map.
    Map(Vec<(&'a str, Self)>),
    /// An object.
    Object(Vec<Member<'a>>),
    /// One branch of a union, with that branch's node.
    Branch(&'static Node, Box<Self>),
    /// One of an operation's several successful responses, by index.
    Reply(usize, Box<Self>),
    /// Content that the schema does not describe.
    Untyped(&'a Untyped),
    /// A value that no format can carry, and why.
    Invalid(String),
}

/// One property of an object.
#[derive(Clone)]
pub struct Member<'a> {
    pub(crate) node: &'static Node,
    pub(crate) key: &'a str,
    pub(crate) value: Value<'a>,
}

impl Member<'_> {
    /// Whether a request leaves this property out.
    pub(crate) fn is_omitted(&self) -> bool {
        match &self.value {
            Value::Absent => !self.node.writes_null,
            Value::List(items) => self.node.omits_empty && items.is_empty(),
            _ => false,
        }
    }
}

/// Adds an object's additional properties to its `members`, which so far are the named ones.
fn add_extras<'a>(
    members: &mut Vec<Member<'a>>,
    node: &'static Node,
    entries: Vec<(&'a str, Value<'a>)>,
) -> Result<(), String> {
    let named = members.len();
    for (key, value) in entries {
        // Of two names that the server takes for one, it would keep either.
        let is_twin = |other: &Member<'a>| {
            other.key != key && !matches!(other.value, Value::Absent) && same_name(other.key, key)
        };
        if node.ignores_case && members.iter().any(is_twin) {
            return Err(format!("`{key}` is set twice, in different letter case"));
        }
        match members[..named].iter_mut().find(|member| member.key == key) {
            None => members.push(Member { node, key, value }),
            // A caller may have set it here before the schema gave it a field.
            Some(member) if matches!(member.value, Value::Absent) => member.value = value,
            Some(_) => {
                return Err(format!(
                    "`{key}` is set both as a field and as an additional property"
                ));
            }
        }
    }
    Ok(())
}

impl<'a> Value<'a> {
    /// An object, from the values of its `fields` in order.
    pub fn object<const N: usize>(fields: Option<&'static [Node]>, mut values: [Self; N]) -> Self {
        Self::from_members(fields.unwrap_or_default(), &mut values)
    }

    fn from_members(fields: &'static [Node], values: &mut [Self]) -> Self {
        let mut members: Vec<Member<'a>> = Vec::with_capacity(fields.len());
        for (node, value) in fields.iter().zip(values) {
            let (key, value) = (node.key, std::mem::replace(value, Self::Absent));
            if node.place == Place::Extra {
                if let Self::Map(entries) = value
                    && let Err(cause) = add_extras(&mut members, node, entries)
                {
                    return Self::Invalid(cause);
                }
                continue;
            }
            members.push(Member { node, key, value });
        }
        Self::Object(members)
    }

    /// The branch of a union at `index`, with its discriminator filled in.
    pub fn branch(union: &'static Union, index: usize, value: impl Into<Self>) -> Self {
        let node = &union.branches[index];
        let mut value = value.into();
        if let (Some(tag), Some(&expected), Self::Object(members)) =
            (union.discriminator, node.tags.first(), &mut value)
        {
            let value = Self::Text(Cow::Borrowed(expected));
            match members.iter_mut().find(|member| member.key == tag.key) {
                None => members.insert(
                    0,
                    Member {
                        node: tag,
                        key: tag.key,
                        value,
                    },
                ),
                Some(member) => match member.value.text(member.node) {
                    Ok(None) => member.value = value,
                    Ok(Some(given)) if node.tags.contains(&given.trim_ascii()) => {}
                    _ => {
                        let key = tag.key;
                        return Self::Invalid(format!(
                            "`{key}` must be `{expected}` in this variant"
                        ));
                    }
                },
            }
        }
        Self::Branch(node, Box::new(value))
    }

    /// The successful response at `index`.
    pub fn reply(index: usize, value: impl Into<Self>) -> Self {
        Self::Reply(index, Box::new(value.into()))
    }

    /// A list of `length` items. Unlike an iterator, this is compiled once for all types of item.
    pub(crate) fn list(length: usize, item: &dyn Fn(usize) -> Self) -> Self {
        let mut items = Vec::with_capacity(length);
        for index in 0..length {
            items.push(item(index));
        }
        Self::List(items)
    }

    /// Borrowed text.
    pub fn str(text: &'a str) -> Self {
        Self::Text(Cow::Borrowed(text))
    }

    pub(crate) fn shown(value: &dyn Display) -> Self {
        Self::Text(Cow::Owned(value.to_string()))
    }

    /// The value inside any unions.
    pub(crate) fn bare(&self) -> &Self {
        match self {
            Self::Branch(_, value) | Self::Reply(_, value) => value.bare(),
            value => value,
        }
    }

    pub(crate) fn is_structured(&self) -> bool {
        match self.bare() {
            Self::List(_) | Self::Map(_) | Self::Object(_) => true,
            Self::Untyped(untyped) => untyped.as_json().is_array() || untyped.as_json().is_object(),
            _ => false,
        }
    }

    /// The value inside the envelopes that `node` has, with the constants of each beside it.
    pub(crate) fn enveloped(self, node: &Node) -> Self {
        let Content::Envelope(payload) = node.content else {
            return self;
        };
        let mut content = Some(self.enveloped(payload));
        let members = payload.envelope.iter().filter_map(|property| {
            let (node, value) = match property.tags {
                _ if property.key == payload.key => (payload, content.take()?),
                [constant] if property.required => (property, Self::constant(constant, property)),
                _ => return None,
            };
            let key = node.key;
            Some(Member { node, key, value })
        });
        Self::Object(members.collect())
    }

    /// A constant of an envelope, whose node says whether JSON has it in quotes.
    fn constant(text: &'static str, node: &Node) -> Self {
        match (node.is_json_number, text.parse(), text.parse()) {
            (true, Ok(flag), _) => Self::Bool(flag),
            (true, _, Ok(number)) => Self::Integer(number),
            _ => Self::str(text),
        }
    }

    /// The text of a scalar in the spelling of `node`, or `None` if it is absent.
    pub(crate) fn text(&self, node: &Node) -> Result<Option<Cow<'_, str>>> {
        let standard = self.standard_text()?;
        let Some(text) = standard
            .as_deref()
            .filter(|_| node.spelling != Spelling::Standard)
        else {
            return Ok(standard);
        };
        // Other values than these are tokens of pages, which a server spelled itself.
        let is_typed = matches!(
            self.bare(),
            Self::Instant(_) | Self::LocalTime(_) | Self::Bool(_)
        ) || matches!(node.spelling, Spelling::Date(_));
        let form = node.spelling.description();
        match node.spelling.spell(text) {
            Some(spelled) if is_typed || form.is_some() => Ok(Some(spelled.into())),
            None if is_typed => {
                let form = form.as_deref().unwrap_or("an HTTP date");
                Err(Error::invalid(format!(
                    "the value is outside the range of {form}"
                )))
            }
            _ => Ok(standard),
        }
    }

    fn standard_text(&self) -> Result<Option<Cow<'_, str>>> {
        Ok(Some(match self.bare() {
            Self::Absent => return Ok(None),
            Self::Null => return Err(Error::invalid("null cannot be sent as plain text")),
            Self::Text(text) => Cow::Borrowed(&**text),
            Self::Decimal(digits) => Cow::Borrowed(digits.as_str()),
            Self::Secret(text) => Cow::Borrowed(*text),
            Self::Integer(number) => number.to_string().into(),
            Self::Number(number) if !number.is_finite() => {
                return Err(Error::invalid("a number that is not finite cannot be sent"));
            }
            Self::Number(number) => number.to_string().into(),
            Self::Bool(flag) => flag.to_string().into(),
            Self::Instant(instant) => instant.to_string().into(),
            Self::LocalTime(time) => time.to_string().into(),
            Self::Bytes(bytes) => STANDARD.encode(bytes).into(),
            Self::File(file) => STANDARD.encode(file.bytes()).into(),
            Self::Untyped(untyped) if !self.is_structured() => match untyped.as_json() {
                serde_json::Value::Null => return Ok(None),
                serde_json::Value::String(text) => Cow::Borrowed(text.as_str()),
                other => other.to_string().into(),
            },
            Self::Invalid(cause) => return Err(Error::invalid(cause.clone())),
            _ => {
                return Err(Error::invalid(
                    "a list or an object cannot be sent as plain text",
                ));
            }
        }))
    }

    /// The tree without the properties that only a server may write.
    pub(crate) fn without_read_only(&self) -> Self {
        let mut tree = self.clone();
        tree.edit_all(&mut |value| {
            if let Self::Object(members) = value {
                members.retain(|member| !member.node.read_only);
            }
        });
        tree
    }

    /// Calls `edit` on this value, and then on every value within it.
    pub(crate) fn edit_all(&mut self, edit: &mut dyn FnMut(&mut Self)) {
        edit(self);
        match self {
            Self::Branch(_, value) | Self::Reply(_, value) => value.edit_all(edit),
            Self::List(items) => items.iter_mut().for_each(|item| item.edit_all(edit)),
            Self::Map(entries) => entries.iter_mut().for_each(|(_, it)| it.edit_all(edit)),
            Self::Object(members) => members.iter_mut().for_each(|it| it.value.edit_all(edit)),
            _ => {}
        }
    }

    /// Adds every secret in the tree to `secrets`.
    pub(crate) fn collect_secrets(&self, secrets: &mut Vec<String>) {
        match self.bare() {
            Self::Secret(secret) => secrets.push((*secret).to_owned()),
            Self::List(items) => items.iter().for_each(|item| item.collect_secrets(secrets)),
            Self::Map(entries) => entries.iter().for_each(|(_, v)| v.collect_secrets(secrets)),
            Self::Object(members) => members
                .iter()
                .for_each(|m| m.value.collect_secrets(secrets)),
            _ => {}
        }
    }
}

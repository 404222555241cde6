//! A model in its JSON form. Unlike `serde_json::Value`, it borrows its text, keeps the order of
//! properties and knows which values are secret.

use std::borrow::Cow;

use serde::{Serialize, Serializer};
use serde_json::{Number, Value as Json};

use super::shape::{Pairs, Shape};
use super::text;

/// What is shown in place of a secret.
pub const HIDDEN: &str = "[hidden]";

pub type Members<'a> = Vec<(Cow<'a, str>, Datum<'a>)>;

pub enum Datum<'a> {
    Null,
    Bool(bool),
    Number(Number),
    Text(Cow<'a, str>),
    /// It is written as `[hidden]`, unless [`Datum::reveal`] has made it text.
    Secret(&'a str),
    List(Vec<Self>),
    Object(Members<'a>),
}

impl<'a> Datum<'a> {
    pub fn from_json(json: &Json) -> Self {
        match json {
            Json::Null => Self::Null,
            Json::Bool(flag) => Self::Bool(*flag),
            Json::Number(number) => Self::Number(number.clone()),
            Json::String(text) => text.clone().into(),
            Json::Array(items) => Self::List(items.iter().map(Self::from_json).collect()),
            Json::Object(members) => {
                let member =
                    |(key, value): (&String, _)| (key.clone().into(), Self::from_json(value));
                Self::Object(members.iter().map(member).collect())
            }
        }
    }

    /// The text of a scalar.
    pub fn text(&self) -> Option<Cow<'_, str>> {
        match self {
            Self::Text(text) => Some(Cow::Borrowed(text)),
            Self::Number(number) => Some(number.to_string().into()),
            Self::Bool(flag) => Some(if *flag { "true" } else { "false" }.into()),
            Self::Secret(_) => Some(HIDDEN.into()),
            Self::Null | Self::List(_) | Self::Object(_) => None,
        }
    }

    pub fn member(&self, key: &str) -> Option<&Self> {
        match self {
            Self::Object(members) => members
                .iter()
                .find(|(name, _)| name == key)
                .map(|(_, value)| value),
            _ => None,
        }
    }

    /// The items of a list, or else the value alone.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            Self::Null => &[],
            value => std::slice::from_ref(value),
        }
    }

    /// The names and values in a list of pairs.
    pub fn pairs(&self, pairs: &Pairs) -> impl Iterator<Item = (Cow<'_, str>, &Self)> {
        self.items().iter().map(|item| {
            let name = item.member(pairs.name).and_then(Self::text);
            let value = item.member(pairs.value).unwrap_or(&Self::Null);
            (name.unwrap_or_default(), value)
        })
    }

    /// The text at the path of a column, unless it is empty.
    pub fn text_at(&self, mut shape: &'static Shape, path: &str) -> Option<Cow<'_, str>> {
        let mut value = self;
        for key in path.split('.') {
            value = match shape {
                Shape::Pairs(pairs) => value.pairs(pairs).find(|it| text::same(&it.0, key))?.1,
                _ => value.member(key)?,
            };
            shape = shape.child(key);
        }
        value.text().filter(|text| !text.trim().is_empty())
    }

    /// The records of a result, which are in the list that the keys in `path` lead to.
    pub fn into_records(self, path: &[&str]) -> Vec<Self> {
        match (self, path) {
            (Self::Object(members), [key, rest @ ..]) => {
                let list = members.into_iter().find(|(name, _)| name == key);
                list.map(|(_, list)| list.into_records(rest))
                    .unwrap_or_default()
            }
            (Self::List(items), _) => items,
            (Self::Null, _) => Vec::new(),
            (value, _) => vec![value],
        }
    }

    /// Turns every secret into plain text.
    pub fn reveal(&mut self) {
        match self {
            Self::Secret(secret) => *self = Self::Text(Cow::Borrowed(secret)),
            Self::List(items) => items.iter_mut().for_each(Self::reveal),
            Self::Object(members) => members.iter_mut().for_each(|(_, value)| value.reveal()),
            _ => {}
        }
    }
}

impl<'a> From<&'a str> for Datum<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Datum<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<usize> for Datum<'_> {
    fn from(number: usize) -> Self {
        Self::Number(number.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Datum<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl Serialize for Datum<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Bool(flag) => serializer.serialize_bool(*flag),
            Self::Number(number) => number.serialize(serializer),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Secret(_) => serializer.serialize_str(HIDDEN),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(members) => {
                serializer.collect_map(members.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

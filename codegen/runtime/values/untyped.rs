//! Content that the schema does not describe.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value as Json;

use super::markup::RawElement;

/// A value of any shape, from XML or JSON.
///
/// It always has a JSON view, which is what serde writes and `==` compares. In the view of an
/// element, children are keys, repeated children are arrays, attributes are `@name`, and text
/// beside them is `#text`. A value read from XML keeps its markup too, and is written back as it
/// came. Make one with `From<serde_json::Value>` or with [`FromXml`](crate::FromXml).
#[derive(Clone)]
pub struct Untyped {
    json: Json,
    elements: Vec<RawElement>,
}

impl Untyped {
    /// The JSON view.
    pub fn as_json(&self) -> &Json {
        &self.json
    }

    /// The markup, if the value was read from XML: one element, or several of one name.
    pub fn markup(&self) -> Option<String> {
        let mut markup = String::new();
        for element in &self.elements {
            element.write_as(element.name(), None, &mut markup);
        }
        (!markup.is_empty()).then_some(markup)
    }

    pub(crate) fn from_element(json: Json, element: RawElement) -> Self {
        Self {
            json,
            elements: vec![element],
        }
    }

    pub(crate) fn into_json(self) -> Json {
        self.json
    }

    pub(crate) fn elements(&self) -> &[RawElement] {
        &self.elements
    }

    /// Adds one more element of the same name.
    pub(crate) fn append(&mut self, next: Self) {
        Self::gather(&mut self.json, next.json);
        self.elements.extend(next.elements);
    }

    /// Adds the view of one more element of the same name. No single element's view is an array.
    pub(crate) fn gather(earlier: &mut Json, next: Json) {
        match earlier {
            Json::Array(items) => items.push(next),
            single => *single = Json::Array(vec![single.take(), next]),
        }
    }
}

impl From<Json> for Untyped {
    fn from(json: Json) -> Self {
        Self {
            json,
            elements: Vec::new(),
        }
    }
}

impl PartialEq for Untyped {
    fn eq(&self, other: &Self) -> bool {
        self.json == other.json
    }
}

impl fmt::Debug for Untyped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Untyped({})", self.json)
    }
}

impl Serialize for Untyped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Untyped {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Json::deserialize(deserializer).map(Self::from)
    }
}

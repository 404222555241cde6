//! Writes a value as JSON, through serde.

use serde::ser::{Error as _, Serialize, Serializer};

use crate::runtime::error::{Error, Result};
use crate::runtime::scalar::Spelling;
use crate::runtime::wire::node::{Content, Node};
use crate::runtime::wire::value::{Member, Value};

/// Who the JSON is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A server, which gets the schema's spellings and explicit nulls.
    Wire,
    /// A caller, who gets what the models' derived `Serialize` gives.
    Stored,
    /// A person or a script. It is as `Stored`, but shows `INF` and `NaN` as strings where serde
    /// would refuse them.
    Shown,
}

pub(crate) struct Json<'v> {
    value: &'v Value<'v>,
    node: &'static Node,
    dialect: Dialect,
}

pub(crate) fn write(value: &Value<'_>, node: &'static Node) -> Result<String> {
    serde_json::to_string(&Json::new(value, node, Dialect::Wire))
        .map_err(|error| Error::invalid(error.to_string()))
}

/// Writes a whole body, with the envelope that its root may have.
pub(crate) fn write_document(value: &Value<'_>, root: &'static Node) -> Result<String> {
    let json = write(value, root)?;
    Ok(match root.content {
        Content::Nested(inner) => format!("{{{}:{json}}}", serde_json::Value::from(inner.key)),
        _ => json,
    })
}

impl<'v> Json<'v> {
    pub(crate) fn new(value: &'v Value<'v>, node: &'static Node, dialect: Dialect) -> Self {
        Self {
            value,
            node: node.innermost(),
            dialect,
        }
    }

    fn child(&self, value: &'v Value<'v>, node: &'static Node) -> Self {
        Self::new(value, node, self.dialect)
    }

    fn shows(&self, member: &Member<'_>) -> bool {
        match self.dialect {
            Dialect::Wire => !member.is_omitted(),
            Dialect::Stored | Dialect::Shown => !matches!(member.value, Value::Absent),
        }
    }
}

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// Past this, not every whole number is a distinct `f64`.
        const EXACT: f64 = 9_007_199_254_740_992.0;
        // The node of a parameter has the spelling of its items.
        let inner = match self.node.content {
            Content::Value => self.node,
            _ => self.node.inner(),
        };
        let is_spelled = self.dialect == Dialect::Wire && self.node.spelling != Spelling::Standard;
        match self.value {
            Value::Absent | Value::Null => serializer.serialize_none(),
            scalar if is_spelled && !scalar.is_structured() => {
                let text = scalar.text(self.node).map_err(S::Error::custom)?;
                let text = text.unwrap_or_default();
                match text.parse() {
                    Ok(number) if self.node.is_json_number => serializer.serialize_i64(number),
                    _ => serializer.serialize_str(&text),
                }
            }
            // Saved, it is a string, which no reader rounds.
            Value::Decimal(digits) if self.dialect == Dialect::Wire => {
                let number = serde_json::value::RawValue::from_string(digits.clone());
                number.map_err(S::Error::custom)?.serialize(serializer)
            }
            Value::Bool(flag) => serializer.serialize_bool(*flag),
            Value::Integer(number) => match (i64::try_from(*number), u64::try_from(*number)) {
                (Ok(number), _) => serializer.serialize_i64(number),
                (_, Ok(number)) => serializer.serialize_u64(number),
                _ => serializer.serialize_i128(*number),
            },
            Value::Number(number) if number.fract() == 0.0 && number.abs() <= EXACT => {
                serializer.serialize_i64(*number as i64)
            }
            Value::Number(number) if number.is_finite() => serializer.serialize_f64(*number),
            Value::Number(number) if self.dialect == Dialect::Shown => {
                serializer.serialize_str(&number.to_string().replace("inf", "INF"))
            }
            Value::List(items) => {
                serializer.collect_seq(items.iter().map(|item| self.child(item, inner)))
            }
            Value::Map(entries) => serializer.collect_map(
                entries
                    .iter()
                    .map(|(key, value)| (key, self.child(value, inner))),
            ),
            Value::Object(members) => {
                let shown = members.iter().filter(|member| self.shows(member));
                serializer.collect_map(shown.map(|m| (m.key, self.child(&m.value, m.node))))
            }
            Value::Branch(node, value) => self.child(value, node).serialize(serializer),
            Value::Reply(_, value) => self.child(value, self.node).serialize(serializer),
            Value::Untyped(untyped) => untyped.as_json().serialize(serializer),
            scalar => {
                let text = scalar.text(&Node::ANY).map_err(S::Error::custom)?;
                serializer.serialize_str(&text.unwrap_or_default())
            }
        }
    }
}

//! Values and decoders of any of the API's types.

use std::any::Any;
use std::borrow::Cow;

use bytes::Bytes;
use serde_json::{Number, Value as Json};

use super::super::datum::Datum;
use crate::runtime::error::Result;
use crate::runtime::values::Untyped;
use crate::runtime::warning::Warning;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::{Format, Node, Value, Wire};

/// A value of any of the API's types.
pub struct Model(pub(super) Box<dyn Erased>);

pub(super) trait Erased: Any + Send + Sync {
    fn erased_value(&self) -> Value<'_>;
}

impl<T: Wire + Send + Sync> Erased for T {
    fn erased_value(&self) -> Value<'_> {
        self.value()
    }
}

impl Model {
    pub fn of_bytes(bytes: Bytes) -> Self {
        Self(Box::new(bytes))
    }

    /// The value, if it is of this type.
    pub fn downcast<T: 'static>(self) -> Option<T> {
        let value: Box<dyn Any> = self.0;
        value.downcast().ok().map(|value| *value)
    }

    pub fn datum(&self) -> Datum<'_> {
        datum(self.0.erased_value())
    }
}

fn datum(value: Value<'_>) -> Datum<'_> {
    /// Past this, not every whole number is a distinct `f64`.
    const EXACT: f64 = 9_007_199_254_740_992.0;
    let number = |number: Option<Number>| number.map_or(Datum::Null, Datum::Number);
    match value {
        Value::Text(text) => Datum::Text(text),
        Value::Secret(secret) => Datum::Secret(secret),
        Value::Bool(flag) => Datum::Bool(flag),
        Value::Integer(whole) => number(Number::from_i128(whole)),
        Value::Number(float) if float.fract() == 0.0 && float.abs() <= EXACT => {
            Datum::Number((float as i64).into())
        }
        Value::Number(float) if float.is_finite() => number(Number::from_f64(float)),
        Value::Number(float) if float.is_nan() => Datum::Text("NaN".into()),
        Value::Number(float) => Datum::Text(if float > 0.0 { "INF" } else { "-INF" }.into()),
        Value::List(items) => Datum::List(items.into_iter().map(datum).collect()),
        Value::Map(entries) => {
            let entries = entries.into_iter();
            Datum::Object(entries.map(|it| (it.0.into(), datum(it.1))).collect())
        }
        Value::Object(members) => {
            let mut present = Vec::with_capacity(members.len());
            for member in members {
                if !matches!(member.value, Value::Absent) {
                    present.push((member.key.into(), datum(member.value)));
                }
            }
            Datum::Object(present)
        }
        Value::Branch(_, inner) | Value::Reply(_, inner) => datum(*inner),
        Value::Untyped(untyped) => Datum::from_json(untyped.as_json()),
        scalar => match scalar.text(&Node::ANY) {
            Ok(Some(text)) => Datum::Text(Cow::Owned(text.into_owned())),
            _ => Datum::Null,
        },
    }
}

pub type Read = Result<(Model, Vec<Warning>)>;

/// The decoder of one type. It takes a body and its root.
#[derive(Clone, Copy)]
pub struct Reader(pub(super) fn(Body<'_>, &'static Node) -> Read);

impl Reader {
    pub const fn of<T: Wire + Send + Sync>() -> Self {
        Self(|body, root| {
            let decoded = body.read::<T>(root)?;
            Ok((Model(Box::new(decoded.value)), decoded.warnings))
        })
    }

    /// Reads a value from its JSON form.
    pub fn json(&self, json: &Json) -> Result<Model> {
        let text = serde_json::to_vec(json).unwrap_or_default();
        let body = Body::new(&text, Format::Json, Limits::DEFAULT).part();
        self.0(body, &Node::ANY).map(|(model, _)| model)
    }
}

/// Any XML or JSON document as JSON.
pub fn read_untyped(bytes: &[u8]) -> Result<Json> {
    let body = Body::new(bytes, Format::Xml, Limits::DEFAULT).negotiated(None);
    Ok(body.read::<Untyped>(&Node::ANY)?.value.into_json())
}

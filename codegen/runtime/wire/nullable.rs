//! Reads and writes a [`Nullable`] property.

use super::decoder::{Decoder, Wire, read_anew};
use super::node::Node;
use super::read::input::Input;
use super::value::Value;
use crate::runtime::fault::{Read, Stop};
use crate::runtime::json::Kind;
use crate::runtime::values::Nullable;

/// Whether the body says "null" here. An element that is merely empty does not.
fn says_null(decoder: &Decoder<'_>, node: &Node) -> bool {
    match &decoder.scope.input {
        Input::Json(cursor) => cursor.kind() == Kind::Null,
        // The element of an unwrapped list is one item, and not the list.
        Input::Xml(reader) => reader.position().is_nil() && !node.is_repeated(),
        Input::Text(_) | Input::Opaque(_) => false,
    }
}

impl<T: Wire> Wire for Nullable<T> {
    const GATHERS: bool = T::GATHERS;
    const IS_STRING: bool = T::IS_STRING;

    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        read_anew(decoder, node)
    }

    fn read_into(
        place: &mut Option<Self>,
        decoder: &mut Decoder<'_>,
        node: &'static Node,
    ) -> Read<()> {
        let is_null = says_null(decoder, node);
        let mut inner = place.take().and_then(Self::into_option);
        match T::read_into(&mut inner, decoder, node) {
            Ok(()) | Err(Stop::Absent) if is_null && (inner.is_none() || node.is_list()) => {
                *place = Some(Self::Null);
                Ok(())
            }
            outcome => {
                *place = inner.map(Self::Value);
                outcome
            }
        }
    }

    fn missing() -> Option<Self> {
        Some(Self::Absent)
    }

    fn value(&self) -> Value<'_> {
        match self {
            Self::Absent => Value::Absent,
            Self::Null => Value::Null,
            Self::Value(value) => value.value(),
        }
    }
}

//! Reads and writes content that the schema does not describe.

use super::decoder::{Decoder, Wire};
use super::node::{Node, Place};
use super::read::values;
use super::value::Value;
use crate::runtime::fault::{Read, Stop};
use crate::runtime::values::Untyped;

impl Wire for Untyped {
    const GATHERS: bool = true;

    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        match values::untyped(decoder.scope) {
            Err(Stop::Absent) => Ok(serde_json::Value::Null.into()),
            outcome => outcome,
        }
    }

    fn read_into(
        place: &mut Option<Self>,
        decoder: &mut Decoder<'_>,
        node: &'static Node,
    ) -> Read<()> {
        // Null is a value like any other here, except in a property that may be absent.
        let may_be_absent = place.is_none() && !node.required && node.place != Place::Extra;
        let next = if may_be_absent {
            values::untyped(decoder.scope)?
        } else {
            Self::read(decoder, node)?
        };
        match place {
            None => *place = Some(next),
            Some(earlier) => earlier.append(next),
        }
        Ok(())
    }

    fn value(&self) -> Value<'_> {
        Value::Untyped(self)
    }
}

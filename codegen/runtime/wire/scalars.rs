//! Reads and writes strings, numbers, booleans, UUIDs, times and bytes.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD_PAD_INDIFFERENT, URL_SAFE_PAD_INDIFFERENT};
use bytes::Bytes;

use super::decoder::{Decoder, Wire};
use super::node::Node;
use super::read::input::Input;
use super::read::values::{self, TextKind};
use super::value::Value;
use crate::runtime::fault::Read;
use crate::runtime::scalar;
use crate::runtime::values::{FilePart, Secret};

/// Implements `Wire` for each `Type: RULE => how it is shown`. The rule is in `scalar`.
/// `constant` marks a type whose value the schema can fix.
macro_rules! scalars {
    ($($type:ty: $rule:ident $(, $constant:ident)? => $show:expr;)*) => {$(
        impl Wire for $type {
            fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
                let value = values::scalar(decoder.scope, decoder.node, &scalar::$rule)?;
                $($constant(decoder, &value);)?
                Ok(value)
            }

            fn value(&self) -> Value<'_> {
                let show: fn(&Self) -> Value<'_> = $show;
                show(self)
            }
        }
    )*};
}

scalars! {
    bool: BOOL, constant => |flag| Value::Bool(*flag);
    i32: I32, constant => |number| Value::Integer((*number).into());
    i64: I64, constant => |number| Value::Integer((*number).into());
    u64: U64, constant => |number| Value::Integer((*number).into());
    f64: F64 => |number| Value::Number(*number);
}

/// Passes the columns that the codec needs from the table of string formats to `scalars!`.
macro_rules! formats {
    ($($name:ident {
        formats: $formats:expr,
        path: $type:ty,
        label: $label:expr,
        example: $example:expr,
        can_be_id: $can_be_id:expr,
        parser: $rule:ident,
        value: $show:expr,
    })*) => {
        scalars! { $($type: $rule => $show;)* }
    };
}

scalar::string_formats!(formats);

/// Warns of a value other than the one that the schema fixes, if it fixes one.
#[inline]
fn constant(decoder: &mut Decoder<'_>, value: &dyn ToString) {
    if !decoder.node.tags.is_empty() {
        values::check_constant(decoder.scope, decoder.node, &value.to_string());
    }
}

impl Wire for String {
    const IS_STRING: bool = true;

    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        let text = values::string(decoder.scope, node, TextKind::String)?;
        if !node.tags.is_empty()
            && let Some(listed) = values::check_constant(decoder.scope, node, &text)
        {
            return Ok(listed.to_owned());
        }
        Ok(text.into_owned())
    }

    fn value(&self) -> Value<'_> {
        Value::Text(Cow::Borrowed(self))
    }
}

impl Wire for Secret {
    // It is not compared with a constant, since the warning would quote it.
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        let text = values::string(decoder.scope, node, TextKind::Quoted)?;
        Ok(text.into_owned().into())
    }

    fn value(&self) -> Value<'_> {
        Value::Secret(self.expose())
    }
}

impl Wire for Bytes {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        if let Input::Opaque(Some(bytes)) = decoder.scope.input {
            return Ok(Self::copy_from_slice(bytes));
        }
        let text = values::text(decoder.scope, TextKind::Quoted)?;
        let packed: String = text.split_ascii_whitespace().collect();
        STANDARD_PAD_INDIFFERENT
            .decode(&packed)
            .or_else(|_| URL_SAFE_PAD_INDIFFERENT.decode(&packed))
            .map(Self::from)
            .map_err(|_| decoder.scope.input.location().fail("expected base64"))
    }

    fn value(&self) -> Value<'_> {
        Value::Bytes(self)
    }
}

impl Wire for FilePart {
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        Bytes::read(decoder, node).map(Self::new)
    }

    fn value(&self) -> Value<'_> {
        Value::File(self)
    }
}

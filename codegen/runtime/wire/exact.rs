//! Reads and writes the scalars of rule set 2, which keep what `f64` and `Timestamp` lose.

#[cfg(feature = "part-decimals")]
use bigdecimal::BigDecimal;

use super::decoder::{Decoder, Wire};
use super::node::Node;
use super::read::values;
use super::value::Value;
use crate::runtime::fault::Read;
use crate::runtime::scalar;
use crate::runtime::values::OffsetDateTime;

#[cfg(feature = "part-decimals")]
impl Wire for BigDecimal {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        let digits = values::scalar(decoder.scope, decoder.node, &scalar::DECIMAL)?;
        let at = decoder.scope.input.location();
        digits
            .parse()
            .map_err(|_| at.fail("expected a decimal number"))
    }

    fn value(&self) -> Value<'_> {
        // Written out in full, `1e999999999` would fill the memory.
        if self.fractional_digit_count().unsigned_abs() > 2 * scalar::DECIMAL_DIGITS {
            return Value::Invalid("the exponent of a decimal number is too large".into());
        }
        Value::Decimal(self.to_plain_string())
    }
}

impl Wire for OffsetDateTime {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        let (datetime, offset) = values::scalar(decoder.scope, decoder.node, &scalar::OFFSET_TIME)?;
        Ok(Self::new(datetime, offset))
    }

    fn value(&self) -> Value<'_> {
        Value::shown(self)
    }
}

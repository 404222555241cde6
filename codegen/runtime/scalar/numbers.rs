//! Parsers of booleans and numbers.

use super::parsed::{Fidelity, Parsed, Scalar, bare};

pub(crate) const BOOL: Scalar<bool> = bare("`true`, `false`, `1` or `0`", boolean);
pub(crate) const I32: Scalar<i32> = bare("a whole number of at most 32 bits", integer);
pub(crate) const I64: Scalar<i64> = bare("a whole number of at most 64 bits", integer);
pub(crate) const U64: Scalar<u64> = bare("a whole number from 0, of at most 64 bits", integer);
pub(crate) const F64: Scalar<f64> = bare("a number such as 2.5", number);
pub(crate) const DECIMAL: Scalar<String> = bare(
    "a decimal number of at most 1,000 digits, such as 12.50",
    decimal,
);

/// Bounds a decimal's length and its exponent, and so the time to read it and the room to write it.
pub(crate) const DECIMAL_DIGITS: u64 = 1000;

fn boolean(text: &str) -> Parsed<bool> {
    match text {
        "1" | "0" => Parsed::Value(text == "1", Fidelity::Ambiguous),
        _ if text.eq_ignore_ascii_case("true") => Parsed::Value(true, Fidelity::Exact),
        _ if text.eq_ignore_ascii_case("false") => Parsed::Value(false, Fidelity::Exact),
        _ => Parsed::Invalid,
    }
}

/// Whether a number begins as a code or a telephone number does: `007`, `+4930`.
fn is_padded(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'+', ..] | [b'0', b'0'..=b'9', ..] | [b'-', b'0', b'0'..=b'9', ..]
    )
}

/// Reads `7`, and also `7.0` and `1.0E7`: some servers write every number as a float.
fn integer<T: std::str::FromStr + TryFrom<i128>>(text: &str) -> Parsed<T> {
    if let Ok(number) = text.parse() {
        return Parsed::Value(number, Fidelity::lossy_if(is_padded(text)));
    }
    let number = Digits::of(text).and_then(|digits| T::try_from(digits.whole()?).ok());
    let is_lossy = is_padded(text) || text.contains(['e', 'E']);
    Parsed::of(number, Fidelity::lossy_if(is_lossy))
}

/// A decimal number, exactly: its digits without zeros at either end, times a power of ten.
#[derive(PartialEq, Default)]
struct Digits {
    is_negative: bool,
    digits: String,
    exponent: i64,
}

impl Digits {
    fn of(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent = i64::from(exponent.parse::<i32>().ok()?);
        let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let all = [whole, fraction].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let last = all.trim_end_matches('0').len();
        if last == 0 {
            return Some(Self::default());
        }
        Some(Self {
            is_negative: mantissa.starts_with('-'),
            digits: all.trim_matches('0').to_owned(),
            exponent: exponent + i64::try_from(whole.len()).ok()? - i64::try_from(last).ok()?,
        })
    }

    /// The number, if it has no fraction. Nothing is rounded.
    fn whole(&self) -> Option<i128> {
        if self.digits.is_empty() {
            return Some(0);
        }
        let scale = 10_i128.checked_pow(u32::try_from(self.exponent).ok()?)?;
        let size = self.digits.parse::<i128>().ok()?.checked_mul(scale)?;
        Some(if self.is_negative { -size } else { size })
    }
}

fn number(text: &str) -> Parsed<f64> {
    let Ok(number) = text.parse::<f64>() else {
        return Parsed::Invalid;
    };
    if !number.is_finite() {
        // XML Schema's `INF` and `NaN` are values. `1e999` is an overflow.
        let is_word = !text.contains(|c: char| c.is_ascii_digit());
        return Parsed::of(is_word.then_some(number), Fidelity::Lossy);
    }
    // An `f64` holds any 15 digits.
    let is_rounded = text.len() > 15 && Digits::of(text) != Digits::of(&number.to_string());
    Parsed::Value(number, Fidelity::lossy_if(is_rounded || is_padded(text)))
}

/// Checks the form of a decimal number, and keeps its text.
fn decimal(text: &str) -> Parsed<String> {
    let exponent = text
        .split_once(['e', 'E'])
        .map_or("0", |(_, exponent)| exponent);
    let is_small = |size: u64| size <= DECIMAL_DIGITS;
    let is_valid = is_small(text.bytes().filter(u8::is_ascii_digit).count() as u64)
        && exponent
            .parse()
            .is_ok_and(|it: i64| is_small(it.unsigned_abs()))
        && Digits::of(text).is_some();
    Parsed::of(
        is_valid.then(|| text.to_owned()),
        Fidelity::lossy_if(is_padded(text)),
    )
}

#[cfg(test)]
mod tests {
    use super::Fidelity::{Exact, Lossy};
    use super::Parsed::{Invalid, Value};
    use super::*;

    #[test]
    fn a_whole_number_may_be_written_as_a_float_but_is_never_rounded() {
        for (text, expected) in [
            ("7.00", Value(7, Exact)),
            ("-0.0", Value(0, Exact)),
            ("007", Value(7, Lossy)),
            ("+49", Value(49, Lossy)),
            ("1.0E7", Value(10_000_000, Lossy)),
            ("-1200e-2", Value(-12, Lossy)),
            ("9.007199254740993e15", Value(9_007_199_254_740_993, Lossy)),
            ("-9.223372036854775808E+18", Value(i64::MIN, Lossy)),
            ("9.223372036854775808E18", Invalid),
            ("1.25e1", Invalid),
            ("1e2000000000", Invalid),
            ("1e", Invalid),
            (".", Invalid),
            ("--1", Invalid),
        ] {
            assert_eq!((I64.parse)(text), expected, "{text}");
        }
    }

    #[test]
    fn a_float_knows_when_it_has_lost_digits() {
        for (text, expected) in [
            ("9007199254740992", Value(2_f64.powi(53), Exact)),
            ("9007199254740993", Value(2_f64.powi(53), Lossy)),
            ("0.50000000000000000000", Value(0.5, Exact)),
            ("0.50000000000000000001", Value(0.5, Lossy)),
            ("-INF", Value(f64::NEG_INFINITY, Lossy)),
            ("1e999", Invalid),
        ] {
            assert_eq!((F64.parse)(text), expected, "{text}");
        }
    }
}

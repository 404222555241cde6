//! Strings, numbers, booleans, UUIDs, times and bytes. An error says what was expected and
//! never repeats the value, which may be personal.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD_PAD_INDIFFERENT, URL_SAFE_PAD_INDIFFERENT};
use bytes::Bytes;
use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;
use uuid::Uuid;

use super::super::error::{Error, Result};
use super::super::warning::WarningKind;
use super::decoder::{Quoting, excerpt};
use super::{Decoder, Node, Read, Value, Wire};

/// Parses a caller's text as a value named `what`, for `FromStr`.
pub fn parse<T: Wire>(text: &str, what: &str) -> Result<T> {
    super::document::read_text(text)
        .and_then(|value| value.ok_or_else(|| Error::invalid("the text is empty")))
        .map_err(|error| Error::invalid(format!("not a valid {what}: {error}")))
}

/// Compares two names without regard to letter case.
pub fn same_name(left: &str, right: &str) -> bool {
    let lower = |name| str::chars(name).flat_map(char::to_lowercase);
    lower(left).eq(lower(right))
}

impl Decoder<'_> {
    #[inline]
    fn parsed<T>(
        &mut self,
        quoting: Quoting,
        expected: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Read<T> {
        let text = self.trimmed(quoting)?;
        let value = parse(&text).ok_or_else(|| self.fail(format!("expected {expected}")))?;
        self.fit.known += 1;
        Ok(value)
    }

    /// Warns of a value other than the one that the schema fixes, which may tell branches apart.
    #[inline]
    fn against_constant<T: ToString>(&mut self, node: &Node, value: T) -> T {
        if !node.tags.is_empty() && !node.tags.contains(&value.to_string().as_str()) {
            self.unrecognized_value(&value.to_string());
        }
        value
    }
}

impl Wire for String {
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        let text = decoder.scalar(Quoting::Quoted)?;
        if !node.tags.is_empty() && !node.tags.contains(&text.trim_ascii()) {
            decoder.unrecognized_value(&text);
        }
        Ok(text.into_owned())
    }

    fn value(&self) -> Value<'_> {
        Value::Text(Cow::Borrowed(self))
    }
}

impl Wire for bool {
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        let expected = "`true`, `false`, `1` or `0`";
        let (flag, is_digit) = decoder.parsed(Quoting::Bare, expected, |text| {
            let is = |word, digit| text == digit || text.eq_ignore_ascii_case(word);
            (is("true", "1") || is("false", "0")).then(|| (is("true", "1"), text.len() == 1))
        })?;
        // In a union, a number has the better claim to a digit.
        decoder.fit.known -= usize::from(is_digit && decoder.choices.is_trying());
        Ok(decoder.against_constant(node, flag))
    }

    fn value(&self) -> Value<'_> {
        Value::Bool(*self)
    }
}

/// Reads `7`, and `7.0` too: some servers write every number with a fraction.
fn whole<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok().or_else(|| {
        let (whole, fraction) = text.split_once('.')?;
        fraction
            .bytes()
            .all(|digit| digit == b'0')
            .then(|| whole.parse().ok())?
    })
}

macro_rules! integer {
    ($type:ty, $expected:literal) => {
        impl Wire for $type {
            fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
                let number = decoder.parsed(Quoting::Bare, $expected, whole)?;
                Ok(decoder.against_constant(node, number))
            }

            fn value(&self) -> Value<'_> {
                Value::Integer(i128::from(*self))
            }
        }
    };
}

integer!(i32, "a whole number of at most 32 bits");
integer!(i64, "a whole number of at most 64 bits");
integer!(u64, "a whole number from 0, of at most 64 bits");

impl Wire for f64 {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        decoder.parsed(Quoting::Bare, "a finite number such as 2.5", |text| {
            text.parse().ok().filter(|number: &Self| number.is_finite())
        })
    }

    fn value(&self) -> Value<'_> {
        if self.is_finite() {
            Value::Number(*self)
        } else {
            Value::Invalid("a number that is not finite cannot be sent".into())
        }
    }
}

impl Wire for Uuid {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        decoder.parsed(Quoting::Quoted, "a UUID", |text| Self::try_parse(text).ok())
    }

    fn value(&self) -> Value<'_> {
        Value::shown(self)
    }
}

/// A date with whatever time and offset came with it.
fn moment(text: &str) -> Option<(DateTime, Option<Offset>)> {
    let pieces = Pieces::parse(text).ok()?;
    let time = pieces.date().to_datetime(pieces.time().unwrap_or_default());
    Some((time, pieces.to_numeric_offset()))
}

fn date(text: &str) -> Option<Date> {
    // Nearly every date is in this form, and the general parser is several times slower.
    if let [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = *text.as_bytes() {
        let pair = |tens: u8, ones: u8| {
            let digits = tens.is_ascii_digit() && ones.is_ascii_digit();
            digits.then(|| ((tens - b'0') * 10 + (ones - b'0')).cast_signed())
        };
        let year = i16::from(pair(y1, y2)?) * 100 + i16::from(pair(y3, y4)?);
        return Date::new(year, pair(m1, m2)?, pair(d1, d2)?).ok();
    }
    // XML Schema lets a date carry a zone with no time: `2024-03-01+02:00`.
    let zoned = || {
        let (day, zone) = text.split_at_checked(10)?;
        moment(&format!("{day}T00:00{zone}")).filter(|(_, offset)| offset.is_some())
    };
    moment(text).or_else(zoned).map(|(time, _)| time.date())
}

impl Wire for Date {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        let (day, has_more) = decoder.parsed(Quoting::Quoted, "a date (YYYY-MM-DD)", |text| {
            Some((date(text)?, text.len() > "YYYY-MM-DD".len()))
        })?;
        // In a union, a branch that keeps the time has the better claim.
        decoder.fit.misfits += usize::from(has_more);
        Ok(day)
    }

    fn value(&self) -> Value<'_> {
        Value::shown(self)
    }
}

impl Wire for Timestamp {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        let expected = "a date and time (YYYY-MM-DDTHH:MM:SSZ) within the years ±9999";
        let (instant, zoned) = decoder.parsed(Quoting::Quoted, expected, |text| {
            let (time, offset) = moment(text)?;
            let instant = offset.unwrap_or(Offset::UTC).to_timestamp(time).ok()?;
            Some((instant, offset.is_some()))
        })?;
        if !zoned {
            let name = excerpt(decoder.name());
            decoder.warn(
                WarningKind::AdjustedValue,
                format_args!("`{name}` has no time zone and is taken as UTC"),
            );
        }
        Ok(instant)
    }

    fn value(&self) -> Value<'_> {
        Value::shown(self)
    }
}

impl Wire for DateTime {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        let expected = "a date and time (YYYY-MM-DD HH:MM:SS)";
        let (time, offset) = decoder.parsed(Quoting::Quoted, expected, moment)?;
        if offset.is_some() {
            let name = excerpt(decoder.name());
            decoder.warn(
                WarningKind::AdjustedValue,
                format_args!("the time zone of `{name}` is not kept"),
            );
        }
        Ok(time)
    }

    fn value(&self) -> Value<'_> {
        Value::LocalTime(*self)
    }
}

impl Wire for Bytes {
    fn read(decoder: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        if let Some(bytes) = decoder.binary.take() {
            return Ok(Self::copy_from_slice(bytes));
        }
        let packed: String = decoder
            .scalar(Quoting::Quoted)?
            .split_ascii_whitespace()
            .collect();
        STANDARD_PAD_INDIFFERENT
            .decode(&packed)
            .or_else(|_| URL_SAFE_PAD_INDIFFERENT.decode(&packed))
            .map(Self::from)
            .map_err(|_| decoder.fail("expected base64"))
    }

    fn value(&self) -> Value<'_> {
        Value::Bytes(self)
    }
}

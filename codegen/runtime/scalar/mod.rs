//! The rules that turn text into a boolean, a number, a UUID or a time.
//!
//! The generator mounts this file too, to check defaults and examples by the same rules. So it
//! imports nothing but `jiff` and `uuid`.

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::fmt::rfc2822::DateTimeParser;
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;
use uuid::Uuid;

/// One kind of scalar.
pub(crate) struct Scalar<T> {
    /// What an error says was expected.
    pub expected: &'static str,
    /// Whether JSON writes it as a string.
    pub is_quoted: bool,
    /// Parses text that is trimmed and not empty.
    pub parse: fn(&str) -> Parsed<T>,
}

/// What a text is as one kind of scalar.
#[derive(Debug, PartialEq)]
pub(crate) enum Parsed<T> {
    /// A value, and how faithful it is to the text.
    Value(T, Fidelity),
    /// A spelling that stands for no value, such as the date `0000-00-00`.
    Placeholder,
    Invalid,
}

/// How well a value stands for the text that it was parsed from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fidelity {
    Exact,
    /// Another type has a better claim to this text, as a number has to the boolean `1`.
    Ambiguous,
    /// The value is right for its type, but a string would keep more, as with `007`. A union
    /// prefers a branch that loses nothing.
    Lossy,
    /// The value may not be what was meant. In this warning, `{}` stands for its name.
    Adjusted(&'static str),
}

impl<T> Parsed<T> {
    fn of(value: Option<T>, fidelity: Fidelity) -> Self {
        match value {
            Some(value) => Self::Value(value, fidelity),
            None => Self::Invalid,
        }
    }
}

impl Fidelity {
    fn lossy_if(is_lossy: bool) -> Self {
        if is_lossy { Self::Lossy } else { Self::Exact }
    }
}

const fn bare<T>(expected: &'static str, parse: fn(&str) -> Parsed<T>) -> Scalar<T> {
    Scalar {
        expected,
        is_quoted: false,
        parse,
    }
}

const fn quoted<T>(expected: &'static str, parse: fn(&str) -> Parsed<T>) -> Scalar<T> {
    Scalar {
        expected,
        is_quoted: true,
        parse,
    }
}

pub(crate) const BOOL: Scalar<bool> = bare("`true`, `false`, `1` or `0`", boolean);
pub(crate) const I32: Scalar<i32> = bare("a whole number of at most 32 bits", integer);
pub(crate) const I64: Scalar<i64> = bare("a whole number of at most 64 bits", integer);
pub(crate) const U64: Scalar<u64> = bare("a whole number from 0, of at most 64 bits", integer);
pub(crate) const F64: Scalar<f64> = bare("a number such as 2.5", number);
pub(crate) const UUID: Scalar<Uuid> = quoted("a UUID", uuid);
pub(crate) const DATE: Scalar<Date> = quoted("a date (YYYY-MM-DD)", date);
pub(crate) const TIMESTAMP: Scalar<Timestamp> = quoted(
    "a date and time (YYYY-MM-DDTHH:MM:SSZ) within the years ±9999",
    timestamp,
);
pub(crate) const LOCAL_TIME: Scalar<DateTime> =
    quoted("a date and time (YYYY-MM-DD HH:MM:SS)", local_time);
pub(crate) const OFFSET_TIME: Scalar<(DateTime, Offset)> = quoted(
    "a date and time with its offset (YYYY-MM-DDTHH:MM:SS+HH:MM)",
    offset_time,
);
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

fn uuid(text: &str) -> Parsed<Uuid> {
    Parsed::of(Uuid::try_parse(text).ok(), Fidelity::Exact)
}

/// A date as it was written, with whatever time and offset came with it.
struct Moment {
    time: DateTime,
    offset: Option<Offset>,
    /// The time was `24:00:00`, the end of the day. `time` holds the start of that day.
    is_end_of_day: bool,
    /// Digits of the second were dropped, past the ninth.
    is_truncated: bool,
}

const CLAMPED: Fidelity = Fidelity::Adjusted(
    "{} is outside the range of its type, and is taken as the nearest time in it",
);

const ZONELESS: Fidelity = Fidelity::Adjusted("{} has no time zone and is taken as UTC");

impl Moment {
    fn of(text: &str) -> Option<Self> {
        Self::plain(text).or_else(|| Self::respelled(text))
    }

    fn plain(text: &str) -> Option<Self> {
        let pieces = Pieces::parse(text).ok()?;
        Some(Self {
            time: pieces.date().to_datetime(pieces.time().unwrap_or_default()),
            offset: pieces.to_numeric_offset(),
            is_end_of_day: false,
            is_truncated: false,
        })
    }

    /// Reads the two spellings that XML Schema allows and jiff does not.
    fn respelled(text: &str) -> Option<Self> {
        let mut text = text.to_owned();
        let mut is_truncated = false;
        if let Some(start) = text.find(['.', ',']).map(|point| point + 1) {
            let count = text[start..].bytes().take_while(u8::is_ascii_digit).count();
            let excess = start + count.min(9)..start + count;
            is_truncated = text.drain(excess).any(|digit| digit != '0');
        }
        let is_end_of_day = matches!(text.get(10..13), Some("T24" | "t24" | " 24"));
        if is_end_of_day {
            text.replace_range(11..13, "00");
        }
        let moment = Self::plain(&text)?;
        let is_midnight = moment.time == moment.time.start_of_day() && !is_truncated;
        (is_midnight || !is_end_of_day).then_some(Self {
            is_end_of_day,
            is_truncated,
            ..moment
        })
    }

    /// The time that is meant, or `None` if it is past the year 9999.
    fn meant(&self) -> Option<DateTime> {
        if self.is_end_of_day {
            self.time.tomorrow().ok()
        } else {
            Some(self.time)
        }
    }
}

/// The outcome for a text that is no date. MySQL and others write "never" as all zeros.
fn no_date<T>(text: &str) -> Parsed<T> {
    let is_zero = text.strip_prefix("0000-00-00").is_some_and(|rest| {
        let zone = rest.find(['+', '-', 'Z', 'z']).unwrap_or(rest.len());
        let is_time = Moment::of(&format!("2000-01-01{rest}")).is_some();
        is_time && !rest[..zone].contains(|c: char| matches!(c, '1'..='9'))
    });
    if is_zero {
        Parsed::Placeholder
    } else {
        Parsed::Invalid
    }
}

fn date(text: &str) -> Parsed<Date> {
    // Nearly every date is in this form, and the general parser is several times slower.
    if let [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = *text.as_bytes() {
        let pair = |tens: u8, ones: u8| {
            let digits = tens.is_ascii_digit() && ones.is_ascii_digit();
            digits.then(|| ((tens - b'0') * 10 + (ones - b'0')).cast_signed())
        };
        let day = || {
            let year = i16::from(pair(y1, y2)?) * 100 + i16::from(pair(y3, y4)?);
            Date::new(year, pair(m1, m2)?, pair(d1, d2)?).ok()
        };
        return day().map_or_else(|| no_date(text), |day| Parsed::Value(day, Fidelity::Exact));
    }
    // XML Schema lets a date carry a zone with no time: `2024-03-01+02:00`.
    let zoned = || {
        let (day, zone) = text.split_at_checked(10)?;
        Moment::plain(&format!("{day}T00:00{zone}")).filter(|moment| moment.offset.is_some())
    };
    let fidelity = Fidelity::lossy_if(text.len() > "YYYY-MM-DD".len());
    match Moment::of(text).or_else(zoned) {
        Some(moment) => Parsed::Value(moment.time.date(), fidelity),
        None => no_date(text),
    }
}

fn timestamp(text: &str) -> Parsed<Timestamp> {
    let Some(moment) = Moment::of(text) else {
        // The form of HTTP and of mail: `Sat, 01 Mar 2025 00:00:00 GMT`.
        return match DateTimeParser::new().parse_timestamp(text) {
            Ok(instant) => Parsed::Value(instant, Fidelity::Lossy),
            Err(_) => no_date(text),
        };
    };
    let offset = moment.offset.unwrap_or(Offset::UTC);
    // A `Timestamp` ends on 9999-12-30, a day before the usual way to write "never".
    match moment
        .meant()
        .and_then(|time| offset.to_timestamp(time).ok())
    {
        None if moment.time.year() < 0 => Parsed::Value(Timestamp::MIN, CLAMPED),
        None => Parsed::Value(Timestamp::MAX, CLAMPED),
        Some(instant) if moment.offset.is_none() => Parsed::Value(instant, ZONELESS),
        Some(instant) => Parsed::Value(instant, Fidelity::lossy_if(moment.is_truncated)),
    }
}

fn offset_time(text: &str) -> Parsed<(DateTime, Offset)> {
    let Some(moment) = Moment::of(text) else {
        return match DateTimeParser::new().parse_zoned_datetime(text) {
            Ok(time) => Parsed::Value((time.datetime(), time.offset()), Fidelity::Lossy),
            Err(_) => no_date(text),
        };
    };
    let offset = moment.offset.unwrap_or(Offset::UTC);
    match moment.meant() {
        None => Parsed::Value((DateTime::MAX, offset), CLAMPED),
        Some(time) if moment.offset.is_none() => Parsed::Value((time, offset), ZONELESS),
        Some(time) => Parsed::Value((time, offset), Fidelity::lossy_if(moment.is_truncated)),
    }
}

fn local_time(text: &str) -> Parsed<DateTime> {
    let Some(moment) = Moment::of(text) else {
        return no_date(text);
    };
    match moment.meant() {
        None => Parsed::Value(DateTime::MAX, CLAMPED),
        Some(time) if moment.offset.is_some() => {
            Parsed::Value(time, Fidelity::Adjusted("the time zone of {} is not kept"))
        }
        Some(time) => Parsed::Value(time, Fidelity::lossy_if(moment.is_truncated)),
    }
}

#[cfg(test)]
mod tests {
    use super::Fidelity::{Exact, Lossy};
    use super::Parsed::{Invalid, Placeholder, Value};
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

    #[test]
    fn only_the_very_end_of_a_day_has_the_hour_24() {
        let at = |second, nanos| Timestamp::new(second, nanos).unwrap();
        for (text, expected) in [
            ("1970-01-01T24:00:00Z", Value(at(86_400, 0), Exact)),
            ("1970-01-01 24:00:00.0+01:00", Value(at(82_800, 0), Exact)),
            ("1970-01-01T24:00:01Z", Invalid),
            ("1970-01-01T24:00:00.0000000001Z", Invalid),
            ("1970-01-01T00:00:00.0000000019Z", Value(at(0, 1), Lossy)),
            ("9999-12-31T24:00:00Z", Value(Timestamp::MAX, CLAMPED)),
            ("-009999-01-01T00:00:00Z", Value(Timestamp::MIN, CLAMPED)),
            ("Fri, 02 Jan 1970 00:00:00 GMT", Value(at(86_400, 0), Lossy)),
            ("0000-00-00T00:00:00+03:00", Placeholder),
            ("0000-00-00 00:00:01", Invalid),
            ("0000-00-00 soon", Invalid),
        ] {
            assert_eq!((TIMESTAMP.parse)(text), expected, "{text}");
        }
    }
}

//! Parsers of dates and times.

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::fmt::rfc2822::DateTimeParser;
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;

use super::parsed::{Fidelity, Parsed, Scalar, quoted};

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

/// A date as it was written, with whatever time and offset came with it.
struct ParsedTime {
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

impl ParsedTime {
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
        let parsed = Self::plain(&text)?;
        let is_midnight = parsed.time == parsed.time.start_of_day() && !is_truncated;
        (is_midnight || !is_end_of_day).then_some(Self {
            is_end_of_day,
            is_truncated,
            ..parsed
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
        let is_time = ParsedTime::of(&format!("2000-01-01{rest}")).is_some();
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
        ParsedTime::plain(&format!("{day}T00:00{zone}")).filter(|parsed| parsed.offset.is_some())
    };
    let fidelity = Fidelity::lossy_if(text.len() > "YYYY-MM-DD".len());
    match ParsedTime::of(text).or_else(zoned) {
        Some(parsed) => Parsed::Value(parsed.time.date(), fidelity),
        None => no_date(text),
    }
}

fn timestamp(text: &str) -> Parsed<Timestamp> {
    let Some(parsed) = ParsedTime::of(text) else {
        // The form of HTTP and of mail: `Sat, 01 Mar 2025 00:00:00 GMT`.
        return match DateTimeParser::new().parse_timestamp(text) {
            Ok(instant) => Parsed::Value(instant, Fidelity::Lossy),
            Err(_) => no_date(text),
        };
    };
    let offset = parsed.offset.unwrap_or(Offset::UTC);
    // A `Timestamp` ends on 9999-12-30, a day before the usual way to write "never".
    match parsed
        .meant()
        .and_then(|time| offset.to_timestamp(time).ok())
    {
        None if parsed.time.year() < 0 => Parsed::Value(Timestamp::MIN, CLAMPED),
        None => Parsed::Value(Timestamp::MAX, CLAMPED),
        Some(instant) if parsed.offset.is_none() => Parsed::Value(instant, ZONELESS),
        Some(instant) => Parsed::Value(instant, Fidelity::lossy_if(parsed.is_truncated)),
    }
}

fn offset_time(text: &str) -> Parsed<(DateTime, Offset)> {
    let Some(parsed) = ParsedTime::of(text) else {
        return match DateTimeParser::new().parse_zoned_datetime(text) {
            Ok(time) => Parsed::Value((time.datetime(), time.offset()), Fidelity::Lossy),
            Err(_) => no_date(text),
        };
    };
    let offset = parsed.offset.unwrap_or(Offset::UTC);
    match parsed.meant() {
        None => Parsed::Value((DateTime::MAX, offset), CLAMPED),
        Some(time) if parsed.offset.is_none() => Parsed::Value((time, offset), ZONELESS),
        Some(time) => Parsed::Value((time, offset), Fidelity::lossy_if(parsed.is_truncated)),
    }
}

fn local_time(text: &str) -> Parsed<DateTime> {
    let Some(parsed) = ParsedTime::of(text) else {
        return no_date(text);
    };
    match parsed.meant() {
        None => Parsed::Value(DateTime::MAX, CLAMPED),
        Some(time) if parsed.offset.is_some() => {
            Parsed::Value(time, Fidelity::Adjusted("the time zone of {} is not kept"))
        }
        Some(time) => Parsed::Value(time, Fidelity::lossy_if(parsed.is_truncated)),
    }
}

#[cfg(test)]
mod tests {
    use super::Fidelity::{Exact, Lossy};
    use super::Parsed::{Invalid, Placeholder, Value};
    use super::*;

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

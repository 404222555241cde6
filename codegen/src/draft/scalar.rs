//! The narrowest type that gives back a value as it was written.

use crate::parsers::{self, Fidelity, Parsed};

/// A float keeps this many digits.
const FLOAT_DIGITS: usize = 15;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Scalar {
    Boolean,
    /// `true` or `false` in JSON, which a client does not read as text without a warning.
    JsonBoolean,
    Integer,
    /// An integer of JSON that a float would round.
    LongInteger,
    Number,
    /// A number of JSON whose digits only a decimal keeps.
    Decimal,
    Uuid,
    Date,
    DateTime,
    LocalTime,
    /// A zoneless time with a space for `T`.
    SpacedTime,
    Text,
    /// No one type reads all the values.
    Any,
}

impl Scalar {
    /// The type of an element's or an attribute's trimmed text.
    pub(super) fn of_xml(text: &str) -> Self {
        let is_short = text.bytes().filter(u8::is_ascii_digit).count() <= FLOAT_DIGITS;
        if text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false") {
            Self::Boolean
        } else if is_short && round_trips::<i64>(text) {
            Self::Integer
        } else if is_short && text.contains('.') && round_trips::<f64>(text) {
            Self::Number
        } else {
            Self::of_string(text)
        }
    }

    /// The type of a number of JSON.
    pub(super) fn of_number(digits: &str) -> Self {
        let is_short = digits.bytes().filter(u8::is_ascii_digit).count() <= FLOAT_DIGITS;
        match (round_trips::<i64>(digits), is_short) {
            (true, true) => Self::Integer,
            (true, false) => Self::LongInteger,
            _ if round_trips::<f64>(digits.strip_suffix(".0").unwrap_or(digits))
                && digits.contains('.') =>
            {
                Self::Number
            }
            _ if matches!((parsers::DECIMAL.parse)(digits), Parsed::Value(..)) => Self::Decimal,
            _ => Self::Text,
        }
    }

    /// The type of a string, which is never a number.
    pub(super) fn of_string(text: &str) -> Self {
        if text.len() == 36 && round_trips::<uuid::Uuid>(text) {
            return Self::Uuid;
        }
        match after_pattern(text, "9999-99-99") {
            Some("") if is_exact(&parsers::DATE, text) => Self::Date,
            Some(time) => Self::of_time(text, time).unwrap_or(Self::Text),
            None => Self::Text,
        }
    }

    /// `time` is what follows the date in `text`.
    fn of_time(text: &str, time: &str) -> Option<Self> {
        // A leap second and the hour 24 would come back as another time.
        if time.get(1..3) == Some("24") || time.get(7..9) == Some("60") {
            return None;
        }
        if after_pattern(time, " 99:99:99") == Some("") {
            return is_exact(&parsers::LOCAL_TIME, text).then_some(Self::SpacedTime);
        }
        let rest = after_pattern(time, "T99:99:99")?;
        let zone = rest.trim_start_matches(|c: char| c == '.' || c.is_ascii_digit());
        let is_offset = |pattern| after_pattern(zone, pattern) == Some("");
        if rest.len() - zone.len() > ".123456789".len() {
            None
        } else if zone.is_empty() {
            is_exact(&parsers::LOCAL_TIME, text).then_some(Self::LocalTime)
        } else if zone == "Z" || is_offset("+99:99") || is_offset("-99:99") {
            is_exact(&parsers::OFFSET_TIME, text).then_some(Self::DateTime)
        } else {
            None
        }
    }

    /// The narrowest type that holds the values of both.
    pub(super) fn widen(self, other: Self) -> Self {
        use Scalar::{Any, Decimal, Integer, JsonBoolean, LongInteger, Number, Text};
        match (self, other) {
            _ if self == other => self,
            (JsonBoolean | Any, _) | (_, JsonBoolean | Any) => Any,
            (Integer, Number) | (Number, Integer) => Number,
            (Integer, LongInteger) | (LongInteger, Integer) => LongInteger,
            _ if self.is_number() && other.is_number() => Decimal,
            _ => Text,
        }
    }

    pub(super) fn is_number(self) -> bool {
        matches!(
            self,
            Self::Integer | Self::LongInteger | Self::Number | Self::Decimal
        )
    }

    pub(super) fn is_boolean(self) -> bool {
        matches!(self, Self::Boolean | Self::JsonBoolean)
    }
}

/// Whether `T` reads the text, and writes it back unchanged.
fn round_trips<T: std::str::FromStr + ToString>(text: &str) -> bool {
    text.parse().is_ok_and(|value: T| value.to_string() == text)
}

/// Whether the client's own parser reads the text with no warning.
fn is_exact<T>(scalar: &parsers::Scalar<T>, text: &str) -> bool {
    match (scalar.parse)(text) {
        Parsed::Value(_, fidelity) => !matches!(fidelity, Fidelity::Adjusted(_)),
        Parsed::Placeholder | Parsed::Invalid => false,
    }
}

/// What follows `pattern`, in which `9` stands for any digit.
fn after_pattern<'t>(text: &'t str, pattern: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(pattern.len())?;
    let fits = |(have, want): (u8, u8)| have == want || (want == b'9' && have.is_ascii_digit());
    start.bytes().zip(pattern.bytes()).all(fits).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::Scalar::{self, *};

    #[test]
    fn text_is_narrowed_only_if_it_comes_back_the_same() {
        for (ty, texts) in [
            (Integer, &["0", "-12", "1453283819419"][..]),
            (Number, &["2.5", "-0.417"]),
            (Boolean, &["true", "False", "TRUE"]),
            (Date, &["2024-02-29"]),
            (
                DateTime,
                &["2024-05-01T10:00:00Z", "2024-05-01T10:00:00.25+03:00"],
            ),
            (LocalTime, &["0001-01-01T00:00:00"]),
            (SpacedTime, &["2024-05-01 10:00:00"]),
            (Uuid, &["3f2b8c1e-5a47-4d09-9c6e-7b1d0a4e8f52"]),
            (
                Text,
                &["007", "1.10", "2.0", "+5", "-0", "1e3", ".5", "NaN", "inf"],
            ),
            (
                Text,
                &["12345678901234567890", "0.12345678901234567", "yes"],
            ),
            (Text, &["2023-02-29", "0000-00-00", "2024-05-01T24:00:00Z"]),
            (
                Text,
                &["2024-05-01T10:00", "2024-05-01T10:00:00.1234567891Z"],
            ),
            (Text, &["3F2B8C1E-5A47-4D09-9C6E-7B1D0A4E8F52"]),
        ] {
            for text in texts {
                assert_eq!(Scalar::of_xml(text), ty, "{text}");
            }
        }
    }

    #[test]
    fn a_number_of_json_keeps_its_digits() {
        let numbers = [
            "7",
            "9007199254740993",
            "2.0",
            "1.10",
            "100000000000000000000",
        ];
        assert_eq!(
            numbers.map(Scalar::of_number),
            [Integer, LongInteger, Number, Decimal, Decimal]
        );
        assert_eq!(LongInteger.widen(Number), Decimal);
        assert_eq!(JsonBoolean.widen(Text), Any);
    }
}

//! The methods and traits of an enum of values.

use crate::runtime::error::{Error, Result};

/// Implements an enum of strings, from its root element and each variant's value and name for
/// people.
macro_rules! string_enum {
    ($name:ident => $root:expr $(, $variant:ident => ($value:literal, $label:literal $(,)?))* $(,)?) => {
        impl $name {
            /// The value as it is sent.
            #[inline]
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $value,)*
                    Self::Unrecognized(text) => text,
                }
            }

            /// A name for people to read. That of an unrecognized value is the value itself.
            #[inline]
            pub fn name(&self) -> std::borrow::Cow<'_, str> {
                std::borrow::Cow::Borrowed(match self {
                    $(Self::$variant => $label,)*
                    Self::Unrecognized(text) => text,
                })
            }

            #[inline]
            fn known(text: &str) -> model::Option<Self> {
                match text {
                    $($value => model::Some(Self::$variant),)*
                    _ => model::None,
                }
            }
        }

        impl model::Wire for $name {
            const ROOT: &'static model::Node = &$root;

            #[inline]
            fn read(decoder: &mut model::Decoder<'_>, _: &'static model::Node) -> model::Read<Self> {
                decoder.enumerated(Self::known, Self::Unrecognized)
            }

            #[inline]
            fn value(&self) -> model::Value<'_> {
                model::Value::str(self.as_str())
            }
        }

        impl model::From<model::String> for $name {
            #[inline]
            fn from(text: model::String) -> Self {
                Self::known(&text).unwrap_or(Self::Unrecognized(text))
            }
        }

        impl model::From<&str> for $name {
            #[inline]
            fn from(text: &str) -> Self {
                Self::from(model::String::from(text))
            }
        }

        impl model::From<$name> for model::String {
            #[inline]
            fn from(value: $name) -> Self {
                Self::from(value.as_str())
            }
        }

        /// Parses a value or a name, in any letter case. What the schema does not list is an error;
        /// `From` keeps such a value.
        impl model::FromStr for $name {
            type Err = model::Error;

            #[inline]
            fn from_str(text: &str) -> model::Result<Self, model::Error> {
                let choices = &[$(($value, $label)),*];
                model::enumeration::choose(stringify!($name), choices, text).map(Self::from)
            }
        }

        impl std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self.as_str(), f)
            }
        }

        model::serde_via!($name, |value| value.as_str(), |text| {
            <Self as model::From<model::String>>::from(text)
        });
    };
}

/// As [`string_enum`], for an enum of integers.
macro_rules! integer_enum {
    ($name:ident => $root:expr $(, $variant:ident => ($value:literal, $label:literal $(,)?))* $(,)?) => {
        impl $name {
            /// The value as it is sent.
            #[inline]
            pub const fn as_i64(self) -> i64 {
                match self {
                    $(Self::$variant => $value,)*
                    Self::Unrecognized(number) => number,
                }
            }

            /// A name for people to read. That of an unrecognized value is its number.
            #[inline]
            pub fn name(&self) -> std::borrow::Cow<'_, str> {
                match self {
                    $(Self::$variant => std::borrow::Cow::Borrowed($label),)*
                    Self::Unrecognized(number) => std::borrow::Cow::Owned(number.to_string()),
                }
            }
        }

        impl model::Wire for $name {
            const ROOT: &'static model::Node = &$root;

            #[inline]
            fn read(decoder: &mut model::Decoder<'_>, node: &'static model::Node) -> model::Read<Self> {
                let value = Self::from(<i64 as model::Wire>::read(decoder, node)?);
                if let Self::Unrecognized(number) = value {
                    decoder.unrecognized_value(&number);
                }
                model::Ok(value)
            }

            #[inline]
            fn value(&self) -> model::Value<'_> {
                model::Value::Integer(self.as_i64().into())
            }
        }

        impl model::From<i64> for $name {
            #[inline]
            fn from(number: i64) -> Self {
                match number {
                    $($value => Self::$variant,)*
                    _ => Self::Unrecognized(number),
                }
            }
        }

        impl model::From<$name> for i64 {
            #[inline]
            fn from(value: $name) -> Self {
                value.as_i64()
            }
        }

        /// Parses a number, or a name in any letter case. What the schema does not list is an error;
        /// `From` keeps such a number.
        impl model::FromStr for $name {
            type Err = model::Error;

            #[inline]
            fn from_str(text: &str) -> model::Result<Self, model::Error> {
                let choices: &[(i64, _)] = &[$(($value, $label)),*];
                model::enumeration::choose(stringify!($name), choices, text).map(Self::from)
            }
        }

        impl std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.as_i64(), f)
            }
        }

        model::serde_via!($name, |value| &value.as_i64(), |number| {
            <Self as model::From<i64>>::from(number)
        });
    };
}

pub(crate) use {integer_enum, string_enum};

/// The value that `text` stands for, among an enum's values and their names.
pub fn choose<T: Copy + ToString>(
    enum_name: &str,
    choices: &[(T, &'static str)],
    text: &str,
) -> Result<T> {
    let spelt: Vec<_> = choices
        .iter()
        .map(|(value, name)| (value.to_string(), *name))
        .collect();
    position(enum_name, &spelt, text).map(|at| choices[at].0)
}

/// An exact value is preferred to an exact name, and both to a looser match.
#[inline]
fn position(enum_name: &str, choices: &[(String, &str)], text: &str) -> Result<usize> {
    const SHOWN: usize = 12;
    let trimmed = text.trim();
    let (lower, folded) = (trimmed.to_lowercase(), fold(trimmed));
    let closeness = |(value, name): &(String, &str)| {
        let tests = [
            value == text,
            value == trimmed,
            *name == trimmed,
            value.to_lowercase() == lower,
            !folded.is_empty() && (fold(value) == folded || fold(name) == folded),
        ];
        tests.iter().position(|&holds| holds)
    };
    let best = choices.iter().filter_map(closeness).min();
    let fitting: Vec<_> = (0..choices.len())
        .filter(|&at| closeness(&choices[at]) == best)
        .collect();
    let lead = match (best, &fitting[..]) {
        (Some(_), &[only]) => return Ok(only),
        (Some(_), _) => "it could be any of",
        (None, _) => "expected one of",
    };
    let shown = fitting.iter().take(SHOWN).map(|&at| match &choices[at] {
        (value, name) if fold(value) == fold(name) => format!("`{value}`"),
        (value, name) => format!("`{value}` ({name})"),
    });
    let mut list = shown.collect::<Vec<_>>().join(", ");
    if fitting.len() > SHOWN {
        list = format!("{list} and {} more", fitting.len() - SHOWN);
    }
    Err(Error::invalid(format!(
        "not a valid {enum_name}: {lead} {list}"
    )))
}

/// Without letter case and the separators between words. A sign and what separates digits are
/// kept, since `-date` is not `date` and `1-2` is not `12`.
#[inline]
fn fold(text: &str) -> String {
    let (mut folded, mut characters) = (String::new(), text.chars().peekable());
    while let Some(character) = characters.next() {
        let is_between_digits = folded.ends_with(|c: char| c.is_ascii_digit())
            && characters.peek().is_some_and(char::is_ascii_digit);
        if folded.is_empty() || is_between_digits || !matches!(character, ' ' | '_' | '-') {
            folded.extend(character.to_lowercase());
        }
    }
    folded
}

#[cfg(test)]
mod tests {
    use super::choose;

    #[test]
    fn text_is_matched_as_closely_as_it_can_be() {
        let choices = [
            ("date", "Date"),
            ("-date", "Minus date"),
            ("mb", "Millibit"),
            ("MB", "Megabyte"),
            ("in_progress", "In progress"),
            ("12", "12"),
        ];
        let chosen = |text| choose("Unit", &choices, text).map_err(|error| error.to_string());
        for (text, value) in [
            ("DATE", "date"),
            ("-Date", "-date"),
            (" MB\n", "MB"),
            ("megabyte", "MB"),
            ("InProgress", "in_progress"),
            ("in-progress", "in_progress"),
        ] {
            assert_eq!(chosen(text), Ok(value));
        }
        let ambiguous = chosen("Mb").unwrap_err();
        assert!(ambiguous.ends_with("could be any of `mb` (Millibit), `MB` (Megabyte)"));
        for text in ["", "dat", "1-2"] {
            assert!(
                chosen(text)
                    .unwrap_err()
                    .contains("expected one of `date`, ")
            );
        }
    }
}

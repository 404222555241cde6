//! What a parser is, and what it gives.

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
    pub(super) fn of(value: Option<T>, fidelity: Fidelity) -> Self {
        match value {
            Some(value) => Self::Value(value, fidelity),
            None => Self::Invalid,
        }
    }
}

impl Fidelity {
    pub(super) fn lossy_if(is_lossy: bool) -> Self {
        if is_lossy { Self::Lossy } else { Self::Exact }
    }
}

pub(super) const fn bare<T>(expected: &'static str, parse: fn(&str) -> Parsed<T>) -> Scalar<T> {
    Scalar {
        expected,
        is_quoted: false,
        parse,
    }
}

pub(super) const fn quoted<T>(expected: &'static str, parse: fn(&str) -> Parsed<T>) -> Scalar<T> {
    Scalar {
        expected,
        is_quoted: true,
        parse,
    }
}

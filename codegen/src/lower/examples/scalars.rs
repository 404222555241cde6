//! Checks one scalar's text, with the parser that the generated client will use.

use crate::model::{JsonKind, Type};

/// How closely a value is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    /// The client must read it without a warning.
    Exact,
    /// It need only have the right form, as `2024-99-99` does. Such a value gets a note, so that
    /// `--strict` accepts it.
    Lenient,
}

pub(super) fn check(text: &str, ty: &Type, strictness: Strictness) -> Result<(), String> {
    match ty.scalar().and_then(|row| row.parser) {
        Some(_) if strictness == Strictness::Lenient && looks_right(text, ty) => Ok(()),
        Some(parser) => parser(text),
        None => Ok(()),
    }
}

fn looks_right(text: &str, ty: &Type) -> bool {
    let after = |pattern: &str| {
        let (start, rest) = text.split_at_checked(pattern.len())?;
        let fits = |(have, want): (u8, u8)| match want {
            b'9' => have.is_ascii_digit(),
            b'T' => matches!(have, b'T' | b't' | b' '),
            _ => have == want,
        };
        start.bytes().zip(pattern.bytes()).all(fits).then_some(rest)
    };
    let has_zone = |rest: &str| rest.contains(['Z', 'z', '+', '-']) && !rest.contains(' ');
    match ty {
        Type::Date => after("9999-99-99").is_some(),
        Type::LocalTime => after("9999-99-99T99:99").is_some(),
        Type::Timestamp => after("9999-99-99T99:99").is_some_and(has_zone),
        Type::Uuid => false,
        // Documents may have any text under the other string formats, and must still pass
        // `--strict`.
        _ => ty.scalar().is_some_and(|row| row.json == JsonKind::String),
    }
}

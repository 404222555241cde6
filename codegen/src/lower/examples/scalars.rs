//! Checks the text of a single value, with the parser that the generated client will use.

use serde_json::Value as Json;

use super::infer;
use super::misfit::{Change, Misfit};
use crate::model::{JsonKind, Spelling, Type, View};

/// Why the client would not read `text` as a value of this type, or would warn of it.
pub(super) fn check(text: &str, view: View<'_>, spelling: &Spelling) -> Option<Misfit> {
    let text = text.trim();
    match (view, spelling.description()) {
        (View::Enum(listed), _) if listed.values.iter().all(|value| value.text.trim() != text) => {
            let change = match text.parse::<i64>() {
                _ if !listed.is_integer => Change::AddEnumValue(text.into()),
                Ok(number) => Change::AddEnumValue(number.into()),
                Err(_) => Change::Retype(infer::text()),
            };
            Some(Misfit::new("expected a value of the enum", change))
        }
        (View::Scalar(ty), Some(expected)) => {
            let standard = spelling.to_standard(text);
            ty.check(standard.as_deref().unwrap_or(text)).err()?;
            Some(Misfit::new(format!("expected {expected}"), None))
        }
        (View::Scalar(ty), None) => {
            let cause = ty.check(text).err()?;
            let wider = match text.parse() {
                _ if looks_right(text, ty) => return Some(Misfit::new(cause, None).minor()),
                Ok(number @ Json::Number(_)) if ty.is(JsonKind::Integer) => {
                    infer::from_json(&number)
                }
                _ => infer::text(),
            };
            Some(Misfit::new(cause, Change::Retype(wider)))
        }
        (View::Object(_) | View::Map(_), _) => Some(Misfit::new("expected an object", None)),
        _ => None,
    }
}

/// Whether a wrong value has the right form, as `2024-99-99` does. Such a value gets a note, so that
/// `--strict` accepts it.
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
        _ => ty.is(JsonKind::String),
    }
}

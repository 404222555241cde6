//! Reads `x-written-as`, which states how a date, a time or a boolean is spelled on the wire.

use super::view::Schema;
use crate::diagnostic::suggest;
use crate::load::{Node, Scalar};
use crate::lower::read::one_or_many;
use crate::model::{Spelling, Type};

const KEY: &str = "x-written-as";

const UNITS: [&str; 2] = ["unix-seconds", "unix-milliseconds"];

const FORMS: &str = "write a pattern such as \"%d.%m.%Y\", `unix-seconds`, `unix-milliseconds`, \
                     or the words for true and false, as in `[1, 0]`";

/// How a scalar is spelled on the wire.
pub(in crate::lower) fn spelling(schema: &Schema<'_>) -> Spelling {
    if let Some((spelling, _)) = stated(schema) {
        return spelling;
    }
    if schema.text("format") == Some("sql-date-time") {
        Spelling::SpacedTime
    } else if schema.is_http_date() {
        Spelling::HttpDate
    } else {
        Spelling::Standard
    }
}

/// The same for a scalar, or for the items of a list.
pub(in crate::lower) fn value_spelling(schema: &Schema<'_>) -> Spelling {
    match (spelling(schema), schema.get("items")) {
        (Spelling::Standard, Some(items)) => spelling(&Schema::new(&[items], schema.dialect)),
        (own, _) => own,
    }
}

/// The spelling that a schema states, and the type that goes with it.
pub(super) fn stated(schema: &Schema<'_>) -> Option<(Spelling, Type)> {
    let value = schema.get(KEY)?;
    let (spelling, ty, kinds): (_, _, &[_]) = match value.text() {
        Some("unix-seconds") => (Spelling::UnixSeconds, Type::Timestamp, NUMBER_OR_TEXT),
        Some("unix-milliseconds") => (Spelling::UnixMilliseconds, Type::Timestamp, NUMBER_OR_TEXT),
        Some(text) if text.contains('%') => {
            let (spelling, ty) = pattern(value, text, schema)?;
            (spelling, ty, &["string"])
        }
        _ => (words(value)?, Type::Bool, &["boolean"]),
    };
    if !kinds.iter().any(|kind| has_type(schema, kind)) {
        let message = format!("this `{KEY}` needs `type: {}`", kinds.join("` or `"));
        let help = "correct the type; for a list, put it under `items`";
        value.error(message, help);
        return None;
    }
    if ty != Type::Bool && (schema.has("enum") || schema.has("const")) {
        let message = format!("`{KEY}` cannot stand beside a list of values");
        value.error(message, "remove one of them");
        return None;
    }
    Some((spelling, ty))
}

const NUMBER_OR_TEXT: &[&str] = &["integer", "number", "string"];

/// Whether JSON has the spelled value as a number.
pub(in crate::lower) fn is_json_number(schema: &Schema<'_>) -> bool {
    let is_number = |word: Node<'_>| word.scalar() == Some(Scalar::Number);
    schema
        .get(KEY)
        .is_some_and(|value| match value.is_sequence() {
            true => value.items().all(is_number),
            false => !has_type(schema, "string"),
        })
}

fn has_type(schema: &Schema<'_>, kind: &str) -> bool {
    let names = one_or_many(schema.get("type"));
    names.iter().any(|name| name.text() == Some(kind))
}

fn words(value: Node<'_>) -> Option<Spelling> {
    let word = |node: Node<'_>| Some(node.text()?.trim().to_owned()).filter(|it| !it.is_empty());
    let words: Option<Vec<_>> = value.items().map(word).collect();
    let Some([yes, no]) = words.and_then(|words| <[_; 2]>::try_from(words).ok()) else {
        let help = suggest(value.text().unwrap_or_default(), UNITS, FORMS);
        value.error(format!("this is not a valid `{KEY}`"), help);
        return None;
    };
    let is_among = |word: &str, all: [&str; 2]| all.contains(&&*word.to_ascii_lowercase());
    // The standard words are read too, so neither may stand for its opposite.
    if yes.eq_ignore_ascii_case(&no)
        || is_among(&yes, ["false", "0"])
        || is_among(&no, ["true", "1"])
    {
        let help = "give the word for true, and then another for false";
        value.error("these words do not tell true from false", help);
        return None;
    }
    Some(Spelling::Words(yes, no))
}

/// A pattern with no time gives a date, and one with no offset a zoneless time, unless `format`
/// asks for an instant.
fn pattern(value: Node<'_>, text: &str, schema: &Schema<'_>) -> Option<(Spelling, Type)> {
    let is_instant = matches!(schema.text("format"), Some("date-time" | "datetime"));
    let candidates = [
        (Spelling::Date(text.to_owned()), Type::Date, "2026-03-04"),
        (
            Spelling::LocalTime(text.to_owned()),
            Type::LocalTime,
            "2026-03-04T15:00:00",
        ),
        (
            Spelling::Instant(text.to_owned()),
            Type::Timestamp,
            "2026-03-04T15:00:00Z",
        ),
    ];
    let mut candidates = candidates.into_iter().skip(if is_instant { 2 } else { 0 });
    let usable = candidates.find_map(|(spelling, ty, sample)| {
        let is_read_back = spelling.to_standard(&spelling.spell(sample)?)? == sample;
        // A saved model has the standard form, which `%Y-%d-%m` would misread.
        let is_distinct = spelling
            .to_standard(sample)
            .is_none_or(|read| read == sample);
        (is_read_back && is_distinct).then_some((spelling, ty))
    });
    if usable.is_none() {
        let help = "it needs a year, a month and a day, in the directives of `strftime`, and `%p` \
                    beside `%I`. `%Z` names no one offset, and `%Y-%d-%m` looks like `%Y-%m-%d`";
        value.error("a time in this pattern cannot be read back", help);
    }
    usable
}

//! Reads one value as a person typed it, and gives its JSON form.

use jiff::tz::Offset;
use serde_json::{Number, Value as Json};

use super::super::shape::{Choice, Shape};
use super::super::sheet::dates;
use super::super::text;

/// Reads `typed` as a scalar of this shape. An error repeats the text, unless it is a secret.
pub fn parse(shape: &Shape, typed: &str) -> Result<Json, String> {
    let text = text::trimmed(typed);
    let value = match shape {
        Shape::Id(_, Shape::Text) => return parse(&Shape::Text, text),
        Shape::Id(_, scalar) => return parse(scalar, typed),
        Shape::Bool => boolean(text).map(Json::from),
        Shape::Integer(least, greatest) => integer(text)
            .filter(|number| (least..=greatest).contains(&number))
            .and_then(Number::from_i128)
            .map(Json::from),
        Shape::Number => number(text).map(Json::from),
        Shape::Uuid => uuid::Uuid::try_parse(text)
            .ok()
            .map(|id| id.to_string().into()),
        Shape::Enum(choices) => choice(choices, text).map(|choice| choice.value.into()),
        Shape::Date | Shape::Timestamp | Shape::LocalTime => {
            return time(shape, text).map(Json::from);
        }
        _ if typed.contains(|c: char| c.is_ascii_control() && !matches!(c, '\t' | '\n' | '\r')) => {
            return Err("the text holds a control character".to_owned());
        }
        _ => Some(typed.into()),
    };
    value.ok_or_else(|| format!("{} is not {}", text::quoted(text), expected(shape)))
}

/// What a value of this shape must be, for a message or for help.
pub fn expected(shape: &Shape) -> String {
    match shape {
        Shape::Id(_, scalar) => return expected(scalar),
        Shape::Enum(choices) => {
            let names: Vec<_> = choices
                .iter()
                .map(|choice| text::dashed(choice.name))
                .collect();
            return format!("one of {}", names.join(", "));
        }
        Shape::Integer(least, greatest) => {
            return format!("a whole number from {least} to {greatest}");
        }
        Shape::Exact(example) => return format!("a value such as {example}"),
        Shape::Bool => "true, false, yes or no",
        Shape::Number => "a number such as 1250.5",
        Shape::Uuid => "an ID such as 3f2b8c1e-5a47-4d09-9c6e-7b1d0a4e8f52",
        Shape::Date => "a date such as 2026-03-31",
        Shape::Timestamp => "a date or time such as 2026-03-31 or 2026-03-31T14:30:00+02:00",
        Shape::LocalTime => "a date or time such as 2026-03-31 or 2026-03-31 14:30",
        Shape::List(_) | Shape::Pairs(_) => "a list",
        Shape::Object(_) | Shape::Map(_) => "an object",
        _ => "text",
    }
    .to_owned()
}

fn boolean(text: &str) -> Option<bool> {
    match &*text.to_lowercase() {
        "true" | "yes" | "y" | "1" => Some(true),
        "false" | "no" | "n" | "0" => Some(false),
        _ => None,
    }
}

/// Takes `7.0` and `7.00`, but not `7.000`, which is seven thousand in much of the world.
fn integer(text: &str) -> Option<i128> {
    text.strip_suffix(".0")
        .or_else(|| text.strip_suffix(".00"))
        .unwrap_or(text)
        .parse()
        .ok()
}

/// Takes a decimal comma too, except before three digits, where it may separate thousands.
fn number(text: &str) -> Option<Number> {
    let text = match text.split_once(',') {
        Some((whole, fraction)) if fraction.len() != 3 => format!("{whole}.{fraction}"),
        _ => text.to_owned(),
    };
    Number::from_f64(text.parse().ok()?)
}

/// The exact value wins, since an enum may have values that differ only in case or punctuation.
fn choice(choices: &'static [Choice], text: &str) -> Option<&'static Choice> {
    let key = text::key(text);
    let is_word = text.starts_with(char::is_alphabetic);
    let tests: [&dyn Fn(&Choice) -> bool; 4] = [
        &|choice| choice.value == text,
        &|choice| text::same(choice.value, text),
        &|choice| is_word && text::key(choice.name) == key,
        &|choice| is_word && text::key(choice.value) == key,
    ];
    tests.iter().find_map(|test| {
        let mut fitting = choices.iter().filter(|choice| test(choice));
        fitting.next().filter(|_| fitting.next().is_none())
    })
}

fn time(shape: &Shape, text: &str) -> Result<String, String> {
    let quoted = text::quoted(text);
    let Some((time, offset)) = dates::moment(text).or_else(|| Some((dates::serial(text)?, None)))
    else {
        return Err(if dates::has_year_last(text) {
            format!(
                "{quoted} does not say which is the day and which the month; write the year first, as in 2026-03-31"
            )
        } else {
            format!("{quoted} is not {}", expected(shape))
        });
    };
    match (shape, offset) {
        (Shape::Date, _) => Ok(time.date().to_string()),
        (Shape::LocalTime, None) => Ok(time.to_string()),
        (Shape::LocalTime, Some(_)) => Err(format!(
            "{quoted} has a time zone, which this value cannot carry; leave it out"
        )),
        _ => {
            let instant = offset.unwrap_or(Offset::UTC).to_timestamp(time);
            instant
                .map(|instant| instant.to_string())
                .map_err(|_| format!("{quoted} is too far from the present"))
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_number_with_two_meanings_is_refused() {
        assert_eq!(parse(&Shape::Number, "2,5"), Ok(json!(2.5)));
        assert_eq!(parse(&Shape::I32, " 7.0 "), Ok(json!(7)));
        for (shape, text) in [
            (&Shape::Number, "1,250"),
            (&Shape::Number, "NaN"),
            (&Shape::I32, "7.000"),
            (&Shape::I32, "2147483648"),
        ] {
            assert!(parse(shape, text).is_err(), "{text}");
        }
    }

    #[test]
    fn an_enum_is_typed_by_name_or_value() {
        static STATUS: Shape = Shape::Enum(&[
            Choice::new("Active", "1"),
            Choice::new("EmploymentEnded", "5"),
        ]);
        for text in [
            "5",
            "employment ended",
            "EMPLOYMENT_ENDED",
            "EmploymentEnded",
        ] {
            assert_eq!(parse(&STATUS, text), Ok(json!("5")));
        }
        assert_eq!(
            parse(&STATUS, "-1"),
            Err("`-1` is not one of active, employment-ended".to_owned())
        );
    }
}

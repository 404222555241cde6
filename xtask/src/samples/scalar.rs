//! Decides whether two spellings mean the same value.

use jiff::Timestamp;
use jiff::civil::DateTime;
use serde_json::{Number, Value};

/// Whether a value in a response equals the one that the decoder printed. The type of the printed
/// value decides how the two are compared.
pub fn decodes_to(sample: &Value, output: &Value) -> bool {
    match (sample, output) {
        (Value::String(text), Value::Bool(flag)) => boolean(text) == Some(*flag),
        (Value::Number(digit), Value::Bool(flag)) => boolean(&digit.to_string()) == Some(*flag),
        (Value::String(text), Value::Number(output)) => {
            number(text).is_some_and(|sample| same_number(&sample, output))
        }
        _ => same_json(sample, output),
    }
}

/// Whether two JSON values have the same type and the same value.
pub fn same_json(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::String(left), Value::String(right)) => same_string(left, right),
        (Value::Number(left), Value::Number(right)) => same_number(left, right),
        _ => left == right,
    }
}

/// Whether the texts of two elements mean the same value, of any type.
pub fn same_text(sample: &str, output: &str) -> bool {
    same_string(sample, output)
        || serde_json::from_str(output).is_ok_and(|typed: Value| {
            (typed.is_boolean() || typed.is_number()) && decodes_to(&sample.into(), &typed)
        })
}

/// A plain string must match exactly, white space included. An ID or a time may be spelled in
/// several ways.
fn same_string(sample: &str, output: &str) -> bool {
    let trimmed = sample.trim();
    let is_uuid = output.len() == 36 && output.chars().all(|c| c == '-' || c.is_ascii_hexdigit());
    let same_time = match (trimmed.parse::<Timestamp>(), output.parse::<Timestamp>()) {
        (Ok(left), Ok(right)) => left == right,
        (Err(_), Err(_)) => trimmed == output && output.parse::<DateTime>().is_ok(),
        _ => false,
    };
    sample == output || same_time || (is_uuid && trimmed.eq_ignore_ascii_case(output))
}

fn same_number(left: &Number, right: &Number) -> bool {
    // Two different large integers can round to the same float.
    left == right || ((left.is_f64() || right.is_f64()) && left.as_f64() == right.as_f64())
}

fn number(text: &str) -> Option<Number> {
    text.trim().parse().ok()
}

fn boolean(text: &str) -> Option<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

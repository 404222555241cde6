//! Checks that each value of a sample response is in the decoded result, under the same name and in
//! the same record. Only envelopes, list wrappers and the names of list items may be dropped.

use anyhow::{Context, Result};
use serde_json::Value;

use super::scalar;
use super::tree::Tree;

/// Lists each value that is missing from the output or differs in it.
pub fn losses(sample: &str, output: &str) -> Result<Vec<String>> {
    let sample = Tree::parse(sample).context("the sample")?;
    let output = serde_json::from_str(output).context("the decoder's output")?;
    Ok(unwrapped(&sample.name, &sample, &output))
}

/// Compares the root with the output. If the root is an envelope, compares its content instead.
fn unwrapped(path: &str, sample: &Tree, output: &Value) -> Vec<String> {
    let direct = compare(path, sample, output);
    match &sample.children[..] {
        [only] if !direct.is_empty() && output.get(&only.name).is_none() => {
            let inner = unwrapped(&format!("{path}/{}", only.name), only, output);
            let is_content = output.is_array() || (output.is_object() && only.children.is_empty());
            if is_content && !inner.is_empty() {
                direct
            } else {
                inner
            }
        }
        _ => direct,
    }
}

fn compare(path: &str, sample: &Tree, output: &Value) -> Vec<String> {
    if sample.children.is_empty() {
        let value = &sample.value;
        return match output {
            _ if scalar::decodes_to(value, output) => Vec::new(),
            _ if is_empty(value) && is_empty(output) && !output.is_string() => Vec::new(),
            Value::Null => vec![format!("{path}: {value} is missing")],
            _ => vec![format!("{path}: {value} became {output}")],
        };
    }
    if let Value::Array(items) = output {
        return list(path, &Vec::from_iter(&sample.children), items);
    }
    let mut faults = Vec::new();
    for (name, group) in sample.groups() {
        let inner = format!("{path}/{name}");
        faults.extend(match (&group[..], &output[name]) {
            ([only], Value::Array(items)) => {
                // A single element is either the list's wrapper, or the only item of an unwrapped
                // list.
                let wrapped = compare(&inner, only, &output[name]);
                let is_item = list(path, &group, items).is_empty();
                if is_item { Vec::new() } else { wrapped }
            }
            ([only], value) => compare(&inner, only, value),
            (_, Value::Array(items)) => list(path, &group, items),
            _ => list(path, &group, &[]),
        });
    }
    faults
}

fn list(path: &str, samples: &[&Tree], items: &[Value]) -> Vec<String> {
    if samples.len() != items.len() {
        let counts = format!("{} in the sample, {} decoded", samples.len(), items.len());
        return vec![format!("{path}/{}: {counts}", samples[0].name)];
    }
    let pairs = samples.iter().zip(items);
    pairs
        .flat_map(|(sample, item)| compare(&format!("{path}/{}", sample.name), sample, item))
        .collect()
}

fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::String(text) => text.trim().is_empty(),
        Value::Array(items) => items.is_empty(),
        Value::Object(entries) => entries.values().all(is_empty),
        Value::Bool(_) | Value::Number(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use super::losses;

    #[test]
    fn envelopes_wrappers_and_spellings_are_no_loss() {
        for (sample, output) in [
            ("<r>7</r>", "7"),
            ("<r><u><a>0</a><b/></u></r>", r#"{"a":false}"#),
            ("<r><u><a>1</a></u></r>", r#"[{"a":1}]"#),
            ("<r><ids><id>1</id><id>2</id></ids></r>", r#"{"ids":[1,2]}"#),
            ("<r><ids><id>1</id><id>2</id></ids></r>", "[1,2]"),
            ("<r><id>1</id><n>2.50</n></r>", r#"{"id":[1],"n":2.5}"#),
            (
                "<r>2024-05-01T10:00:00+03:00</r>",
                r#""2024-05-01T07:00:00Z""#,
            ),
            (r#"{"a":[{"b":0}],"c":null}"#, r#"{"a":[{"b":0.0}],"d":[]}"#),
        ] {
            assert_eq!(losses(sample, output).unwrap(), [""; 0], "{sample}");
        }
    }

    #[test]
    fn each_loss_is_named() {
        for (sample, output, fault) in [
            (
                "<r><u><a>1</a><b>1</b></u></r>",
                r#"{"a":1,"c":1}"#,
                r#"r/u/b: "1" is missing"#,
            ),
            (
                "<r><a>90.91</a></r>",
                r#"{"a":90}"#,
                r#"r/a: "90.91" became 90"#,
            ),
            (
                "<r><a>1</a></r>",
                r#"{"a":false}"#,
                r#"r/a: "1" became false"#,
            ),
            (
                "<r a='1'><b>2</b></r>",
                r#"{"b":2}"#,
                r#"r/a: "1" is missing"#,
            ),
            (
                "<r><u>1</u><u>1</u></r>",
                "[1]",
                "r/u: 2 in the sample, 1 decoded",
            ),
            (
                "<r><u><a>1</a></u></r>",
                "[]",
                "r/u: 1 in the sample, 0 decoded",
            ),
            (
                "<r>2024-05-01T10:00:00Z</r>",
                r#""2024-05-01""#,
                r#"r: "2024-05-01T10:00:00Z" became "2024-05-01""#,
            ),
            (
                "9007199254740993",
                "9007199254740992",
                "$: 9007199254740993 became 9007199254740992",
            ),
        ] {
            assert_eq!(losses(sample, output).unwrap(), [fault]);
        }
    }

    #[test]
    fn a_value_in_another_record_does_not_count() {
        let sample = "<r><u><a>1</a></u><u><a>2</a></u></r>";
        assert_eq!(
            losses(sample, r#"[{"a":2},{"a":1}]"#).unwrap(),
            [r#"r/u/a: "1" became 2"#, r#"r/u/a: "2" became 1"#]
        );
    }
}

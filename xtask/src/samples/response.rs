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

/// The same for a result that is the payload at this dotted `path`, or the whole root. A value
/// beside the path is the envelope's own, and no loss, if one of the `failures` has it too.
pub fn payload_losses(
    sample: &str,
    path: Option<&str>,
    failures: &[String],
    output: &Value,
) -> Result<Vec<String>> {
    let failures = failures.iter().map(|text| Tree::parse(text));
    let (root, failures) = (Tree::parse(sample)?, failures.collect::<Result<Vec<_>>>()?);
    let (mut payload, mut failed) = (vec![&root], Vec::from_iter(&failures));
    let mut faults = Vec::new();
    for name in path.into_iter().flat_map(|path| path.split('.')) {
        let beside: Vec<_>;
        (payload, beside) =
            (payload.iter().flat_map(|it| &it.children)).partition(|it| it.name == name);
        failed = failed.iter().flat_map(|it| &it.children).collect();
        let lost = beside
            .iter()
            .filter(|it| failed.iter().all(|own| own.name != it.name));
        faults.extend(lost.map(|it| format!("{} is lost with the envelope", it.name)));
        failed.retain(|it| it.name == name);
    }
    faults.extend(match (&payload[..], output) {
        ([], _) if is_empty(output) => Vec::new(),
        ([], _) => vec![format!("{output} is not in the sample")],
        (group, output) => members(&root.name, &group[0].name, group, output),
    });
    Ok(faults)
}

/// The longest value of a body, which in a failure is its message.
pub fn longest_value(body: &str) -> Result<Option<String>> {
    let root = Tree::parse(body)?;
    let (mut open, mut values) = (vec![&root], Vec::new());
    while let Some(tree) = open.pop() {
        open.extend(&tree.children);
        values.extend(tree.value.as_str().map(str::trim));
    }
    Ok(values
        .into_iter()
        .max_by_key(|it| it.len())
        .map(str::to_owned))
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
    let groups = sample.groups().into_iter();
    groups
        .flat_map(|(name, group)| members(path, name, &group, &output[name]))
        .collect()
}

/// Compares the members that have one name with what they were read as.
fn members(path: &str, name: &str, group: &[&Tree], output: &Value) -> Vec<String> {
    match (group, output) {
        // A single element is either the list's wrapper, or the only item of an unwrapped list.
        ([_], Value::Array(items)) if list(path, group, items).is_empty() => Vec::new(),
        ([only], _) => compare(&format!("{path}/{name}"), only, output),
        (_, Value::Array(items)) => list(path, group, items),
        _ => list(path, group, &[]),
    }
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
    use super::{losses, payload_losses};

    #[test]
    fn only_what_a_failure_has_too_may_go_with_the_envelope() {
        let sample = "<r><state>OK</state><total>1</total><u><a>1</a><b>2</b></u></r>";
        let (failures, output) = (
            ["<r><state>NO</state></r>".to_owned()],
            serde_json::json!({"a": 1}),
        );
        assert_eq!(
            payload_losses(sample, Some("u"), &failures, &output).unwrap(),
            [
                "total is lost with the envelope",
                r#"r/u/b: "2" is missing"#
            ]
        );
    }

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

//! Compares a sample request with what the client would send for it.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::scalar;
use super::tree::{Tree, is_xml};

/// Lists each element that was lost, added or changed.
pub fn differences(sample: &str, sent: &str) -> Result<Vec<String>> {
    let xml = is_xml(sample);
    ensure!(xml == is_xml(sent), "the client sends another format");
    let sample = Tree::parse(sample).context("the sample")?;
    let sent = Tree::parse(sent).context("the client's request")?;
    let mut faults = Vec::new();
    if sample.name != sent.name {
        faults.push(format!("the root {} became {}", sample.name, sent.name));
    }
    compare(&sample.name, &sample, &sent, xml, &mut faults);
    Ok(faults)
}

fn compare(path: &str, sample: &Tree, sent: &Tree, xml: bool, faults: &mut Vec<String>) {
    let is_same = match (&sample.value, &sent.value) {
        (Value::String(left), Value::String(right)) if xml => scalar::same_text(left, right),
        (left, right) => scalar::same_json(left, right),
    };
    if !is_same {
        faults.push(format!("{path}: {} became {}", sample.value, sent.value));
    }
    let (before, after) = (sample.groups(), sent.groups());
    for name in BTreeSet::from_iter(before.keys().chain(after.keys())) {
        let path = format!("{path}/{name}");
        let [before, after] = [&before, &after].map(|all| all.get(name).map_or(&[][..], |g| g));
        if before.len() != after.len() {
            let counts = format!("{} in the sample, {} sent", before.len(), after.len());
            faults.push(format!("{path}: {counts}"));
        }
        for (sample, sent) in before.iter().zip(after) {
            compare(&path, sample, sent, xml, faults);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::differences;

    #[test]
    fn order_of_names_and_spelling_of_values_do_not_count() {
        let sample = "<r><n>10.0</n><on>1</on><id> 0FD630F1-F29D-4DA9-953F-48F1A09F76B5</id></r>";
        let sent = "<r><id>0fd630f1-f29d-4da9-953f-48f1a09f76b5</id><on>true</on><n>10</n></r>";
        assert_eq!(differences(sample, sent).unwrap(), [""; 0]);
        let json = differences(r#"{"a":1.0,"b":[]}"#, r#"{"b":[],"a":1}"#);
        assert_eq!(json.unwrap(), [""; 0]);
    }

    #[test]
    fn each_change_is_named() {
        for (sample, sent, fault) in [
            ("<r/>", "<q/>", "the root r became q"),
            (
                "<r><a/><b/></r>",
                "<r><b/></r>",
                "r/a: 1 in the sample, 0 sent",
            ),
            (
                "<r><b/></r>",
                "<r><a/><b/></r>",
                "r/a: 0 in the sample, 1 sent",
            ),
            ("<r>007</r>", "<r>7</r>", r#"r: "007" became "7""#),
            ("<r> x</r>", "<r>x</r>", r#"r: " x" became "x""#),
            (r#"{"a":1}"#, r#"{"a":"1"}"#, r#"$/a: 1 became "1""#),
            (r#"{"a":[]}"#, r#"{"a":null}"#, "$/a: [] became null"),
            ("[1,2]", "[1]", "$/[]: 2 in the sample, 1 sent"),
        ] {
            assert_eq!(differences(sample, sent).unwrap(), [fault]);
        }
    }

    #[test]
    fn another_format_is_a_fault() {
        let error = differences("<r><a>1</a></r>", r#"{"a":1}"#).unwrap_err();
        assert_eq!(error.to_string(), "the client sends another format");
    }
}

//! Reads an OpenAPI document as plain data, with a different parser from the generator's.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

/// The keys of a path item that are operations.
pub const METHODS: [&str; 9] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace", "query",
];

/// Reads one YAML or JSON file, in UTF-8 or UTF-16.
pub fn read(path: &Path) -> Result<Value> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
    let parsed = serde_json::from_str(&text).or_else(|_| serde_norway::from_str(&text));
    let mut root =
        parsed.with_context(|| format!("{} is not valid YAML or JSON", path.display()))?;
    merge_keys(&mut root);
    Ok(root)
}

/// Applies YAML's `<<`, which the parser leaves as an ordinary key.
fn merge_keys(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(merge_keys),
        Value::Object(entries) => {
            entries.values_mut().for_each(merge_keys);
            let sources = match entries.remove("<<") {
                Some(Value::Array(sources)) => sources,
                source => source.into_iter().collect(),
            };
            for (key, value) in sources.iter().filter_map(Value::as_object).flatten() {
                entries.entry(key).or_insert_with(|| value.clone());
            }
        }
        _ => {}
    }
}

/// Counts the operations of a document.
pub fn count_operations(path: &Path) -> Result<usize> {
    let root = read(path)?;
    let paths = ["paths", "x-ms-paths"]
        .iter()
        .filter_map(|section| root[section].as_object())
        .flatten()
        .filter(|(key, _)| !key.starts_with("x-"));
    let count = |item: &Value| {
        let standard = METHODS
            .iter()
            .filter(|method| item.get(method).is_some())
            .count();
        standard
            + item["additionalOperations"]
                .as_object()
                .map_or(0, |more| more.len())
    };
    let mut total = 0;
    for (_, item) in paths {
        total += count(item);
        if let Some(reference) = item["$ref"].as_str() {
            let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
            let holder = if file.is_empty() {
                root.clone()
            } else {
                read(&path.with_file_name(file))?
            };
            let pointer = percent_encoding::percent_decode_str(pointer).decode_utf8()?;
            total += count(
                holder
                    .pointer(&pointer)
                    .with_context(|| format!("`{reference}` leads nowhere"))?,
            );
        }
    }
    Ok(total)
}

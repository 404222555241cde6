//! Reads an OpenAPI document as plain data, with a different parser from the generator's.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::files;

/// The keys of a path item that are operations.
pub const METHODS: [&str; 9] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace", "query",
];

/// Whether the name is that of a YAML or JSON file.
pub fn is_data(path: &Path) -> bool {
    let ending = path.extension().and_then(|ending| ending.to_str());
    matches!(ending, Some("yaml" | "yml" | "json"))
}

/// Reads one YAML or JSON file, in UTF-8 or UTF-16.
pub fn read(path: &Path) -> Result<Value> {
    let text = files::text(path)?;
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

/// The entries of a mapping, without extensions.
pub fn entries(mapping: &Value) -> impl Iterator<Item = (&String, &Value)> {
    let all = mapping.as_object().into_iter().flatten();
    all.filter(|(key, _)| !key.starts_with("x-"))
}

/// The operations of a path item, each with its method.
pub fn operations(item: &Value) -> impl Iterator<Item = (&String, &Value)> {
    let standard = entries(item).filter(|(key, _)| METHODS.contains(&key.to_lowercase().as_str()));
    standard.chain(entries(&item["additionalOperations"]))
}

/// Counts the operations of a document.
pub fn count_operations(path: &Path) -> Result<usize> {
    let (root, mut total) = (read(path)?, 0);
    for (_, item) in entries(&root["paths"]).chain(entries(&root["x-ms-paths"])) {
        total += operations(item).count();
        if let Some(reference) = item["$ref"].as_str() {
            let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
            let holder = match file {
                "" => &root,
                file => &read(&path.with_file_name(file))?,
            };
            let pointer = percent_encoding::percent_decode_str(pointer).decode_utf8()?;
            let target = holder.pointer(&pointer);
            let target = target.with_context(|| format!("`{reference}` leads nowhere"))?;
            total += operations(target).count();
        }
    }
    Ok(total)
}

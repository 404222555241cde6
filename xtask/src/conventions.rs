//! The rules that schema/ keeps beyond those of OpenAPI. The generator accepts a document that
//! breaks them, because other people's documents need not keep them.

use std::path::{Path, PathBuf};

use anyhow::Result;
use percent_encoding::percent_decode_str;
use serde_json::Value;

use crate::files;
use crate::openapi::{self, entries, operations};

/// The file that has to list every path and webhook.
const INDEX: &str = "openapi.yaml";

/// What is wrong with the files in `folder`, each as a message with a hint.
pub fn faults(folder: &Path) -> Result<Vec<String>> {
    let index = openapi::read(&folder.join(INDEX))?;
    let mut faults = Vec::new();
    for file in documents(folder)? {
        let document = openapi::read(&file)?;
        let name = file
            .strip_prefix(folder)?
            .to_string_lossy()
            .replace('\\', "/");
        let mut fault = |message: String, help: &str| {
            let file = file.to_string_lossy().replace('\\', "/");
            faults.push(format!("error: {message}\n --> {file}\n  = help: {help}"));
        };
        for section in ["paths", "webhooks"] {
            for (key, item) in entries(&document[section]) {
                let step = key.replace('~', "~0").replace('/', "~1");
                let reference = format!("{name}#/{section}/{step}");
                if name != INDEX && !refers_to(&index[section][key], &reference) {
                    let message = format!(
                        "{INDEX} does not list `{key}` from this file, so it would not be generated"
                    );
                    let help = format!(
                        "add `{key}: {{$ref: \"{reference}\"}}` under `{section}` in {INDEX}"
                    );
                    fault(message, &help);
                }
                for (method, operation) in operations(item) {
                    let id = format!("{} {key}", method.to_uppercase());
                    for (lack, help) in operation_faults(operation) {
                        fault(format!("{id} {lack}"), help);
                    }
                }
            }
        }
    }
    Ok(faults)
}

/// The YAML and JSON files below `folder`, in order, other than the examples.
fn documents(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for path in files::entries(folder)? {
        if path.is_dir() && !path.ends_with("examples") {
            found.extend(documents(&path)?);
        } else if openapi::is_data(&path) {
            found.push(path);
        }
    }
    Ok(found)
}

fn refers_to(entry: &Value, reference: &str) -> bool {
    let stated = entry["$ref"].as_str().unwrap_or_default();
    percent_decode_str(stated.trim_start_matches("./")).decode_utf8_lossy() == reference
}

fn operation_faults(operation: &Value) -> Vec<(&'static str, &'static str)> {
    if operation.get("$ref").is_some() {
        return vec![(
            "is a `$ref`, and what stands beside that would be ignored",
            "write the operation in its place",
        )];
    }
    let required = [
        (
            &operation["tags"][0],
            "has no tag",
            "give it `tags: [AREA]`, which decides its module and its feature",
        ),
        (
            &operation["operationId"],
            "has no `operationId`",
            "give it one, which names its method",
        ),
        (
            &operation["x-evidence"],
            "has no `x-evidence`",
            "say what it rests on: sample, table, integration or vendor-openapi",
        ),
    ];
    let is_missing = |value: &Value| value.as_str().is_none_or(|text| text.trim().is_empty());
    let missing = required.into_iter().filter(|(value, ..)| is_missing(value));
    missing.map(|(_, lack, help)| (lack, help)).collect()
}

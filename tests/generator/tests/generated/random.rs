//! Random documents give a crate or a diagnostic. `compiled` builds a batch of the crates.

use std::panic::catch_unwind;

use generator_tests::{Project, random};
use serde_json::{Value, json};

/// Whether the document gives a crate.
fn is_accepted(document: &str) -> bool {
    let project = Project::new("random");
    match project.plan(document) {
        Ok(plan) => {
            plan.write().unwrap();
            let again = project.plan(document).unwrap();
            assert_eq!(again.changes(), []);
            assert!(again.differences().is_empty(), "{:?}", again.differences());
            true
        }
        Err(error) => {
            assert!(error.to_string().contains("openapi.yaml:"), "{error}");
            false
        }
    }
}

#[test]
fn a_random_document_gives_a_stable_crate_or_a_placed_error() {
    let count = 60 * crate::scale();
    let accepted = (0..count).filter(|&seed| {
        let document = random::document(seed);
        catch_unwind(|| is_accepted(&document))
            .unwrap_or_else(|_| panic!("seed {seed}:\n{document}"))
    });
    let accepted = accepted.count() as u64;
    assert!(
        accepted > count / 2,
        "only {accepted} of {count} give a crate"
    );
}

/// Adds an optional property, an enum value and an optional parameter wherever one can go. Each
/// wants the Rust name of an old neighbour.
fn grow(value: &mut Value) {
    let twin = |name: &str| format!(" {name} ");
    match value {
        Value::Array(items) => items.iter_mut().for_each(grow),
        Value::Object(object) => object.values_mut().for_each(grow),
        _ => {}
    }
    if let Some(Value::Object(properties)) = value.get_mut("properties") {
        let name = twin(properties.keys().next().unwrap());
        properties.insert(name, json!({"enum": ["new"]}));
    }
    let is_string = value["type"] == "string";
    match value.get_mut("enum") {
        Some(Value::Array(values)) if is_string => {
            values.insert(0, twin(values[0].as_str().unwrap()).into());
        }
        Some(Value::Array(values)) if values[0].is_number() => values.insert(0, 99.into()),
        _ => {}
    }
    if let Some(Value::Array(parameters)) = value.get_mut("parameters") {
        let name = twin(parameters[0]["name"].as_str().unwrap());
        parameters.insert(
            0,
            json!({"name": name, "in": "query", "schema": {"enum": [1]}}),
        );
    }
}

#[test]
fn growing_a_random_document_breaks_no_caller() {
    let (mut gains, mut losses) = (0, Vec::new());
    for seed in 0..30 * crate::scale() {
        let (project, document) = (Project::new("random"), random::document(seed));
        let Ok(plan) = project.plan(&document) else {
            continue;
        };
        plan.write().unwrap();
        let mut grown = serde_json::from_str(&document).unwrap();
        grow(&mut grown);
        for change in project.plan(&grown.to_string()).unwrap().changes() {
            match change.is_breaking() {
                true => losses.push(format!("seed {seed}: {change}")),
                false => gains += 1,
            }
        }
    }
    assert!(losses.is_empty(), "{losses:#?}");
    assert_ne!(gains, 0);
}

//! A document that names things as the runtime and Rust's prelude do. The runtime's names are read
//! from its source, so that a new one which a schema could collide with is noticed.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

use crate::random::{Random, reference};
use crate::{files_in, here};

const PRELUDE_TYPES: &str = "Option Some None Result Ok Err String Vec Box From Into Default Clone \
    Copy Debug PartialEq Iterator IntoIterator FromIterator ToOwned Send Sized Self BTreeMap Deref \
    DerefMut FromStr Display Bytes Date DateTime Timestamp Uuid Serialize Serializer Deserialize \
    Deserializer M S D";

const PRELUDE_METHODS: &str = "clone into try_into to_owned to_string default borrow as_ref len \
    is_empty iter next eq hash from_str type self";

/// The names that the runtime's source has after any of these keywords.
fn declared(keywords: &[&str], in_file: fn(&str) -> bool, others: &str) -> BTreeSet<String> {
    let mut names: BTreeSet<_> = others.split(' ').map(str::to_owned).collect();
    let files = files_in(&here("../../codegen/runtime"));
    for (_, text) in files.iter().filter(|(_, text)| in_file(text)) {
        let code = text.split("#[cfg(test)]").next().unwrap_or_default();
        for after in keywords
            .iter()
            .flat_map(|keyword| code.split(keyword).skip(1))
        {
            let name = after
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .next();
            names.extend(name.filter(|name| !name.is_empty()).map(str::to_owned));
        }
    }
    names
}

/// Each kind of model in turn.
fn model(at: usize, next: &str) -> Value {
    match at % 6 {
        0 => json!({"type": "array", "items": reference(next)}),
        1 => {
            json!({"required": ["a"], "properties": {"a": reference(next), "b": {"type": "number"}}})
        }
        2 => json!({"oneOf": [reference(next), {"type": "string", "format": "date"}]}),
        3 => json!({"enum": [next, "other"]}),
        4 => json!({"type": "string", "x-newtype": true}),
        _ => json!({"enum": [1, 2]}),
    }
}

fn each<'n>(names: impl IntoIterator<Item = &'n String>, make: impl Fn(&str) -> Value) -> Value {
    names
        .into_iter()
        .map(|name| (name.as_str(), make(name)))
        .collect()
}

/// The document, with this many random operations beside the named ones.
pub fn document(random_operations: u64) -> String {
    let types = declared(
        &["pub struct ", "pub enum ", "pub trait ", "pub type "],
        |_| true,
        PRELUDE_TYPES,
    );
    // Generated code adds methods to these types.
    let has_shared_impl = |text: &str| {
        let is_shared = |line: &str| {
            ["Client", "Request", "Response<"]
                .iter()
                .any(|ty| line.contains(ty))
        };
        text.lines()
            .any(|line| line.starts_with("impl") && is_shared(line))
    };
    let methods = declared(&[" fn "], has_shared_impl, PRELUDE_METHODS);
    let text = json!({"type": "string"});

    let followers = types.iter().cycle().skip(1);
    let models = types.iter().zip(followers).enumerate();
    let mut schemas: Map<_, _> = models
        .map(|(at, (name, next))| (name.clone(), model(at, next)))
        .collect();
    schemas.insert(
        "Members".to_owned(),
        json!({"properties": each(&methods, |_| text.clone())}),
    );
    schemas.insert(
        "Upload".to_owned(),
        json!({"type": "string", "format": "binary"}),
    );

    let mut paths = Map::new();
    for (at, name) in types.iter().chain(&methods).enumerate() {
        let operation = json!({"operationId": name, "responses": {}});
        paths.insert(format!("/named/{at}"), json!({"get": operation}));
    }
    let parameters: Vec<_> = methods
        .iter()
        .map(|name| json!({"name": name, "in": "query", "schema": text}))
        .collect();
    let headers = each(&methods, |_| json!({"schema": text}));
    let operation = json!({"parameters": parameters, "responses": {"200": {"description": "", "headers": headers}}});
    paths.insert("/members".to_owned(), json!({"get": operation}));
    let mut random = Random::new(0, types.into_iter().collect());
    for at in 0..random_operations {
        let (key, mut item) = random.path();
        // These share a file with the named operations, whose types then shadow what they use.
        if at % 3 == 0 {
            let operations = item.as_object_mut().into_iter().flat_map(Map::values_mut);
            operations.for_each(|operation| operation["tags"] = json!([]));
        }
        paths.insert(key, item);
    }

    let schemes = each(
        &methods,
        |name| json!({"type": "apiKey", "in": "header", "name": name}),
    );
    let document = json!({
        "openapi": "3.1.0",
        "info": {"title": "Awkward", "version": "1"},
        "paths": paths,
        "components": {"schemas": schemas, "securitySchemes": schemes},
    });
    format!("{document:#}")
}

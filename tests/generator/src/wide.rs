//! A document with so many models and operations in one area that their files are divided.

use serde_json::{Map, json};

use crate::random::reference;

/// The document. Its models refer to each other across the files.
pub fn document() -> String {
    const COUNT: usize = 16;
    // Long descriptions fill the files, and cost the compiler little.
    let description = "Words and more words. ".repeat(1000);
    let name = |at: usize| format!("{}Thing{}", ["Alpha", "Beta"][at % 2], at % COUNT);
    let (mut paths, mut schemas) = (Map::new(), Map::new());
    for at in 0..COUNT {
        let content = json!({"application/xml": {"schema": reference(&name(at))}});
        let operation = json!({
            "operationId": format!("get{}", name(at)),
            "description": description,
            "responses": {"200": {"description": "It.", "content": content}},
        });
        paths.insert(format!("/{at}"), json!({"get": operation}));
        let next = json!({"next": reference(&name(at + 1))});
        schemas.insert(
            name(at),
            json!({"description": description[..11_000], "properties": next}),
        );
    }
    let document = json!({
        "openapi": "3.1.0",
        "info": {"title": "Wide", "version": "1"},
        "paths": paths,
        "components": {"schemas": schemas},
    });
    document.to_string()
}

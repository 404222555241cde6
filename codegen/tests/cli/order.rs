//! The change report on the order of a request's elements.

use crate::project::{HEAD, Project};

/// `Order` holds a `Line` and is sent as `media_type`. `Receipt` is only received.
fn document(media_type: &str, line: &[&str], receipt: &[&str]) -> String {
    let properties = |names: &[&str]| {
        let each = names.iter().map(|name| match name.strip_prefix('@') {
            Some(name) => format!("{name}: {{type: string, xml: {{attribute: true}}}}"),
            None => format!("{name}: {{type: string}}"),
        });
        format!("{{properties: {{{}}}}}", Vec::from_iter(each).join(", "))
    };
    let (line, receipt) = (properties(line), properties(receipt));
    format!(
        "{HEAD}paths:
  /orders:
    post:
      requestBody: {{content: {{{media_type}: {{schema: {{$ref: '#/components/schemas/Order'}}}}}}}}
      responses:
        '200':
          description: It.
          content: {{text/xml: {{schema: {{$ref: '#/components/schemas/Receipt'}}}}}}
components:
  schemas:
    Order: {{properties: {{lines: {{type: array, items: {{$ref: '#/components/schemas/Line'}}}}}}}}
    Line: {line}
    Receipt: {receipt}
"
    )
}

/// What is said about the order after the properties have changed to these.
fn report(media_type: &str, line: &[&str], receipt: &[&str]) -> Vec<String> {
    let project = Project::new(document(media_type, &["@id", "sku", "count"], &["a", "b"]));
    project.generate();
    project.write("api.yaml", document(media_type, line, receipt));
    let run = project.run(&[]).succeeded();
    let lines = run.stdout.lines().filter(|line| line.contains("order"));
    lines.map(str::to_owned).collect()
}

#[test]
fn another_order_within_an_xml_request_is_reported() {
    assert_eq!(
        report("text/xml", &["@id", "note", "count", "sku"], &["a", "b"]),
        ["compatible: Line changed the order of its elements: `count` is now sent before `sku`"]
    );
}

#[test]
fn new_elements_attributes_responses_and_json_have_no_order_to_keep() {
    let none = [""; 0];
    assert_eq!(
        report("text/xml", &["sku", "note", "count", "@id"], &["b", "a"]),
        none
    );
    assert_eq!(
        report("application/json", &["@id", "count", "sku"], &["a", "b"]),
        none
    );
}

#[test]
fn a_listing_that_lacks_the_order_gives_no_change() {
    let project = Project::new(document("text/xml", &["sku", "count"], &["a"]));
    let listing = &project.generate()["api.txt"];
    let line = "models::Line | order | sku, count | Line\n";
    assert!(listing.contains(line), "{listing}");
    project.write("out/api.txt", listing.replace(line, ""));
    let run = project.run(&["--strict"]).succeeded();
    assert_eq!(run.stdout, "out: 1 operation; wrote 1 file\n");
}

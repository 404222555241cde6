//! `upstream`, on a small vendor's document and a schema that says the same in another way.

use std::fs;

use crate::{Run, xtask};

const THEIRS: &str = r##"
openapi: 3.0.0
paths:
  /parcels:
    get:
      parameters:
        - {name: sizes, in: query, schema: {type: array, items: {$ref: "#/components/schemas/Size"}}}
        - {name: X-LOCALE, in: header}
      responses:
        200:
          content:
            application/json: {schema: {items: {$ref: "#/components/schemas/Item"}}}
            application/xml: {schema: {properties: {parcels: {items: {$ref: "#/components/schemas/Item"}}}}}
        400: {$ref: "#/components/responses/Bad"}
    post:
      parameters: [{name: X-Size, in: header, schema: {enum: [small]}}]
      requestBody:
        content:
          application/json: {schema: {oneOf: [{properties: {size: {}}}, {properties: {note: {}}}]}}
      responses: {201: {description: Made.}, 400: {$ref: "#/components/responses/Bad"}}
  /parcels/{id}:
    parameters: [{name: id, in: path}]
    get:
      responses:
        200:
          content:
            application/xml: {schema: {properties: {response: {$ref: "#/components/schemas/Item"}}}}
  /status:
    get: {responses: {200: {description: No body.}}}
components:
  responses:
    Bad: {content: {application/xml: {schema: {properties: {message: {}}}}}}
  schemas:
    Size: {enum: [small, 2]}
    Status: {properties: {isOpen: {}}}
    Item:
      properties:
        id: {}
        wieght: {}
        size: {$ref: "#/components/schemas/Size"}
        inner: {items: {$ref: "#/components/schemas/Item"}}
        labels: {properties: {colour: {}}}
"##;

const OURS: &str = r##"
openapi: 3.1.0
paths:
  /parcels:
    get:
      parameters:
        - {name: "sizes[]", in: query, schema: {items: {$ref: "parts.yaml#/Size"}}}
        - {name: X-Locale, in: header}
      responses:
        "200":
          content:
            application/xml:
              schema: {x-unwrap: true, properties: {parcels: {items: {$ref: "parts.yaml#/Parcel"}}}}
        default: {$ref: "parts.yaml#/Refusal"}
    post:
      requestBody:
        content:
          application/xml: {schema: {properties: {size: {$ref: "parts.yaml#/Size"}, note: {}}}}
      responses: {"400": {$ref: "parts.yaml#/Refusal"}}
  /parcels/{parcelId}: {$ref: "parts.yaml#/paths/~1parcels~1%7BparcelId%7D"}
  /status:
    get: {responses: {"200": {content: {application/json: {schema: {properties: {isOpen: {}}}}}}}}
"##;

const PARTS: &str = r##"
paths:
  /parcels/{parcelId}:
    get:
      parameters: [{name: parcelId, in: path}]
      responses:
        "200":
          content:
            application/xml: {schema: {x-unwrap: true, properties: {parcel: {$ref: "#/Parcel"}}}}
Refusal: {content: {application/json: {schema: {properties: {message: {}}}}}}
Size: {enum: [small, "2"]}
Parcel:
  allOf:
    - properties: {id: {x-xml-aliases: [code]}, weight: {x-xml-aliases: [wieght]}}
    - properties:
        size: {$ref: "#/Size"}
        inner: {items: {$ref: "#/Parcel"}}
        labels: {items: {properties: {name: {}, value: {}}}}
"##;

const RECORDED: &str = r#"
differences:
  - reason: Labels are pairs.
    operations: [GET /parcels, "GET /parcels/{any}"]
    omitted: [response labels.colour]
  - reason: It repeats the body.
    operations: [POST /parcels]
    moved: {header X-Size: request size}
  - reason: The answer does have a body.
    operations: [GET /status]
    components: {Status: response}
"#;

fn upstream(theirs: &str, recorded: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("schema")).unwrap();
    for (name, text) in [
        ("vendor.yaml", theirs),
        ("schema/openapi.yaml", OURS),
        ("schema/parts.yaml", PARTS),
        ("schema/upstream.yaml", recorded),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    xtask(folder.path(), &["upstream", "vendor.yaml"], &[])
}

#[track_caller]
fn changed(text: &str, old: &str, new: &str) -> String {
    assert_eq!(text.matches(old).count(), 1, "`{old}` must occur once");
    text.replace(old, new)
}

#[track_caller]
fn assert_findings(run: &Run, expected: &[&str]) {
    assert_eq!(
        Vec::from_iter(run.stdout.lines()),
        expected,
        "{}",
        run.stderr
    );
    assert_eq!(
        run.code,
        Some(i32::from(!expected.is_empty())),
        "{}",
        run.stderr
    );
}

/// Adds text to their document after `place`, and expects this finding and no other.
#[track_caller]
fn assert_added(place: &str, added: &str, finding: &str) {
    let theirs = changed(THEIRS, place, &format!("{place}{added}"));
    assert_findings(&upstream(&theirs, RECORDED), &[finding]);
}

#[track_caller]
fn assert_refused(theirs: &str, recorded: &str, cause: &str) {
    let run = upstream(theirs, recorded);
    assert_eq!((run.code, &*run.stdout), (Some(1), ""));
    assert!(run.stderr.contains(cause), "{}", run.stderr);
}

#[test]
fn the_same_structure_under_other_names_is_no_finding() {
    assert_findings(&upstream(THEIRS, RECORDED), &[]);
}

#[test]
fn a_new_operation_is_one_finding_whatever_it_brings() {
    let operation = "    put: {requestBody: {content: {text/xml: {schema: {$ref: '#/components/schemas/New'}}}}}\n";
    let theirs = changed(THEIRS, "components:", &format!("{operation}components:"))
        + "    New: {properties: {a: {}, b: {}}}\n";
    assert_findings(
        &upstream(&theirs, RECORDED),
        &["missing operation: PUT /status"],
    );
}

#[test]
fn a_new_parameter_of_an_operation_or_a_path() {
    assert_added(
        "in: header}\n",
        "        - {name: 'ids[]', in: query}\n",
        "missing parameter: GET /parcels: query ids",
    );
    assert_added(
        "  /parcels:\n",
        "    parameters: [{name: X-Trace, in: header}]\n",
        "missing parameter: GET /parcels: header x-trace (and in 1 more operation)",
    );
}

#[test]
fn a_property_of_a_shared_and_recursive_component_is_one_finding() {
    // These names are also an alias of ours, the vendor's root key, and our envelope's key.
    for name in ["sender", "code", "response", "parcel"] {
        assert_added(
            "        id: {}\n",
            &format!("        {name}: {{properties: {{city: {{}}, street: {{}}}}}}\n"),
            &format!("missing property: GET /parcels: response {name} (and in 1 more operation)"),
        );
    }
}

#[test]
fn a_value_of_a_shared_enum_is_one_finding() {
    assert_added(
        "[small, 2",
        ", huge",
        "missing value: GET /parcels: query sizes = huge (and in 1 more operation)",
    );
}

#[test]
fn a_property_of_a_branch_or_of_an_error() {
    assert_added(
        "note: {}",
        ", urgent: {}",
        "missing property: POST /parcels: request urgent",
    );
    assert_added(
        "message: {}",
        ", hint: {}",
        "missing property: GET /parcels: error hint (and in 1 more operation)",
    );
}

#[test]
fn a_property_of_an_envelope_in_one_media_type() {
    for (envelope, operation) in [
        ("parcels", "GET /parcels"),
        ("response", "GET /parcels/{id}"),
    ] {
        let theirs = changed(
            THEIRS,
            &format!("{{{envelope}:"),
            &format!("{{size: {{}}, {envelope}:"),
        );
        let finding = format!("missing property: {operation}: response size");
        assert_findings(&upstream(&theirs, RECORDED), &[&finding]);
    }
}

#[test]
fn a_new_body_is_one_finding_in_any_number_of_media_types() {
    let media = "{schema: {properties: {a: {}, b: {}}}}";
    let content = format!(", content: {{text/xml: {media}, application/json: {media}}}");
    assert_added("Made.", &content, "missing body: POST /parcels: response");
}

#[test]
fn a_recorded_difference_hides_nothing_beside_or_below_it() {
    let place = "missing property: GET /parcels: response labels";
    let more = "(and in 1 more operation)";
    assert_added(
        "colour: {}",
        ", shape: {}",
        &format!("{place}.shape {more}"),
    );
    assert_added(
        "colour: {",
        "properties: {hue: {}}",
        &format!("{place}.colour.hue {more}"),
    );
    assert_added(
        "{enum: [small]",
        ", const: huge",
        "missing value: POST /parcels: header x-size = huge",
    );
}

#[test]
fn a_recorded_difference_holds_only_for_its_operations() {
    let recorded = changed(RECORDED, "GET /parcels, ", "");
    assert_findings(
        &upstream(THEIRS, &recorded),
        &["missing property: GET /parcels: response labels.colour"],
    );
}

#[test]
fn a_component_that_only_we_use_is_compared() {
    assert_added(
        "isOpen: {}",
        ", until: {}",
        "missing property: GET /status: response until",
    );
}

#[test]
fn an_unused_component_is_a_finding_unless_we_have_its_like() {
    let added = "    Door: {properties: {side: {}}}
    Van: {properties: {door: {$ref: '#/components/schemas/Door'}}}
    Pair: {properties: {name: {}, value: {}}}\n";
    assert_added("  schemas:\n", added, "missing component: Van");
}

#[test]
fn merge_keys_are_applied() {
    assert_added(
        "isOpen: {}",
        ", <<: {since: {}}",
        "missing property: GET /status: response since",
    );
}

#[test]
fn a_difference_that_no_longer_applies_is_reported() {
    let theirs =
        changed(THEIRS, "colour", "name").replace("Status: {properties: {isOpen: {}}}", "");
    assert_findings(
        &upstream(&theirs, RECORDED),
        &[
            "no longer applies: GET /parcels: response labels.colour",
            "no longer applies: GET /parcels/{}: response labels.colour",
            "no longer applies: GET /status: component Status",
        ],
    );
}

#[test]
fn a_move_to_a_place_that_we_lack_excuses_nothing() {
    assert_findings(
        &upstream(THEIRS, &changed(RECORDED, "request size", "request girth")),
        &[
            "missing parameter: POST /parcels: header x-size",
            "no longer applies: POST /parcels: header x-size",
        ],
    );
}

#[test]
fn an_operation_cannot_be_excused_and_a_difference_needs_a_reason() {
    for (entry, cause) in [
        (
            "{reason: No., operations: [PUT /status]}",
            "an operation cannot be excused",
        ),
        (
            "{reason: No., operations: [PUT /status], omitted: [PUT /status]}",
            "an operation cannot be excused",
        ),
        (
            "{reason: '', operations: [GET /status], omitted: [query a]}",
            "difference 4 has no reason",
        ),
        (
            "{reason: No., operations: [], omitted: [query a]}",
            "difference 4 names no operation",
        ),
    ] {
        assert_refused(THEIRS, &format!("{RECORDED}  - {entry}\n"), cause);
    }
}

#[test]
fn a_file_that_cannot_be_compared_does_not_pass() {
    let size = |reference| {
        changed(
            THEIRS,
            "{enum: [small, 2]}",
            &format!("{{$ref: '{reference}'}}"),
        )
    };
    assert_refused(
        "<html>Sign in</html>",
        RECORDED,
        "is not an OpenAPI 3 document",
    );
    assert_refused("paths: {", RECORDED, "is not valid YAML or JSON");
    assert_refused(&size("#/nothing"), RECORDED, "leads nowhere");
    assert_refused(
        &size("http://127.0.0.1:1/a.yaml"),
        RECORDED,
        "is not followed",
    );
}

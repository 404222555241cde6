//! The wording of the change report, and which changes it takes to break callers.

use generator_tests::{Project, read};

const BASE: &str = r##"
openapi: 3.1.0
info: {title: Pets, version: "1"}
servers: [{url: "https://{region}.example.com", variables: {region: {default: eu}}}]
tags: [{name: pets, x-feature: pets}]
paths:
  /pets:
    get:
      tags: [pets]
      operationId: findPet
      parameters:
        - {name: town, in: query, required: true, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200":
          description: A pet.
          headers: {X-Left: {schema: {type: integer}}}
          content: {application/xml: {schema: {$ref: "#/components/schemas/Pet"}}}
  # more paths
components:
  securitySchemes: {key: {type: apiKey, in: header, name: Key}}
  schemas:
    Pet:
      required: [id, name]
      properties:
        id: {type: integer}
        name: {type: string}
        born: {type: string, format: date}
        mood: {enum: [calm, wild]}
        chip: {oneOf: [{type: integer}, {type: boolean}]}
    Spare: {properties: {note: {type: string}}}
"##;

pub fn report_between(old: &str, new: &str) -> Vec<String> {
    let plan = Project::new("pets").generate(old).plan(new).unwrap();
    let is_breaking = plan.changes().iter().any(|change| change.is_breaking());
    let lines = plan.changes().iter().map(|change| {
        let label = if change.is_breaking() {
            "breaking"
        } else {
            "compatible"
        };
        format!("{label}: {change}")
    });
    assert!(!is_breaking || plan.write().is_err());
    lines.collect()
}

/// The report on replacing one piece of the base document.
#[track_caller]
fn assert_report(from: &str, to: &str, expected: &[&str]) {
    assert_eq!(BASE.matches(from).count(), 1, "{from}");
    assert_eq!(report_between(BASE, &BASE.replace(from, to)), expected);
}

#[test]
fn changes_to_properties_are_worded_in_the_schemas_terms() {
    let born = "born: {type: string, format: date}";
    assert_report(
        "[id, name]",
        "[id, name, born]",
        &["breaking: Pet.born became required"],
    );
    assert_report(
        "[id, name]",
        "[id]",
        &["breaking: Pet.name became optional"],
    );
    assert_report(
        born,
        "born: {type: string}",
        &["breaking: Pet.born changed its type from `Date` to `String`"],
    );
    assert_report(
        born,
        "",
        &["breaking: Pet.born was removed (the property `born`)"],
    );
    assert_report(
        "{note:",
        "{lastSeen: {type: string}, note:",
        &["compatible: Spare.lastSeen was added (the property `last_seen`)"],
    );
    assert_report(
        "{properties: {note:",
        "{required: [size], properties: {size: {type: integer}, note:",
        &["breaking: Spare.size is a new required property"],
    );
}

#[test]
fn changes_to_enums_and_unions_are_worded_in_the_schemas_terms() {
    assert_report(
        "[calm, wild]",
        "[shy, calm, wild]",
        &["compatible: Pet.mood.shy was added (the enum value `Shy`)"],
    );
    assert_report(
        "[calm, wild]",
        "[calm]",
        &["breaking: Pet.mood.wild was removed (the enum value `Wild`)"],
    );
    assert_report(
        "[calm, wild]",
        "[calm, WILD]",
        &["breaking: Pet.mood.wild was replaced by Pet.mood.WILD as `Wild`"],
    );
    assert_report(
        "[calm, wild]",
        "[calm, wild], x-enum-varnames: [Calm, Fierce]",
        &["breaking: Pet.mood.wild was renamed from `Wild` to `Fierce`"],
    );
    assert_report(
        "oneOf: [",
        "oneOf: [{type: string}, ",
        &["compatible: Pet.chip.string was added (the variant `String`)"],
    );
    assert_report(
        "{type: boolean}",
        "{type: string}",
        &[
            "breaking: Pet.chip.boolean was removed (the variant `Boolean`)",
            "compatible: Pet.chip.string was added (the variant `String`)",
        ],
    );
}

#[test]
fn a_model_is_reported_without_its_members() {
    assert_report(
        "Spare:",
        "Extra:",
        &[
            "breaking: Spare was removed (the model `Spare`)",
            "compatible: Extra was added (the model `Extra`)",
        ],
    );
}

#[test]
fn changes_to_parameters_are_worded_in_the_schemas_terms() {
    let limit = "- {name: limit,";
    assert_report(
        limit,
        "- {name: limit, required: true,",
        &["breaking: GET /pets query limit became required"],
    );
    assert_report(
        " required: true,",
        "",
        &["breaking: GET /pets query town became optional"],
    );
    assert_report(
        limit,
        "- {name: max,",
        &[
            "breaking: GET /pets query limit was removed (the parameter `limit`)",
            "compatible: GET /pets query max was added (the parameter `max`)",
        ],
    );
    assert_report(
        limit,
        "- {name: age, in: query, required: true}\n        - {name: limit,",
        &["breaking: GET /pets query age is a new required parameter"],
    );
    assert_report(
        "query, schema: {type: integer}",
        "query, schema: {type: number}",
        &["breaking: GET /pets query limit changed its type from `i64` to `f64`"],
    );
}

#[test]
fn changes_to_operations_are_worded_in_the_schemas_terms() {
    assert_report(
        "# more paths",
        "/ping: {get: {tags: [pets]}}",
        &["compatible: GET /ping was added (the operation `GetPing`)"],
    );
    assert_report(
        "findPet",
        "seekPet",
        &["breaking: GET /pets was renamed from `FindPet` to `SeekPet`"],
    );
    assert_report(
        "responses:",
        "responses:\n        \"204\": {description: None.}",
        &["breaking: GET /pets changed its result from `models::Pet` to `Option<models::Pet>`"],
    );
    assert_report(
        "headers: {X-Left: {schema: {type: integer}}}",
        "",
        &["breaking: GET /pets response header X-Left was removed (the header `left`)"],
    );
    let more = BASE.replace("# more paths", "/ping: {get: {tags: [pets]}}");
    assert_eq!(
        report_between(&more, BASE),
        ["breaking: GET /ping was removed (the operation `GetPing`)"]
    );
}

#[test]
fn changes_to_settings_are_reported() {
    assert_report(
        "{key: {type: apiKey, in: header, name: Key}}",
        "{}",
        &["breaking: the security scheme key was removed (the credential `key`)"],
    );
    assert_report(
        "{region: {default: eu}}",
        "{}",
        &["breaking: the server variable region was removed (the setting `server_region`)"],
    );
}

#[test]
fn what_callers_cannot_see_is_not_reported() {
    assert_report("A pet.", "One pet.", &[]);
    assert_report("[calm, wild]", "[wild, calm]", &[]);
    assert_report(
        "id: {type: integer}\n        name: {type: string}",
        "name: {type: string}\n        id: {type: integer}",
        &[],
    );
}

#[test]
fn branches_with_one_title_keep_their_own_names() {
    let twins = "{title: A b, type: integer}, {title: A b, type: boolean}";
    let document = BASE.replace("{type: integer}, {type: boolean}", twins);
    assert_eq!(report_between(&document, &document), [""; 0]);
}

#[test]
fn a_new_operation_does_not_put_an_old_model_behind_a_feature() {
    let path = r##"/spare: {put: {tags: [pets], requestBody: {content: {text/xml: {schema: {$ref: "#/components/schemas/Spare"}}}}}}"##;
    assert_report(
        "# more paths",
        path,
        &["compatible: PUT /spare was added (the operation `PutSpare`)"],
    );
}

#[test]
fn the_grown_shop_only_gains() {
    let report = report_between(&read("schemas/shop-1.yaml"), &read("schemas/shop-2.yaml"));
    assert!(
        report.iter().all(|line| line.starts_with("compatible: ")),
        "{report:#?}"
    );
    let collided = "compatible: Order.order_date was added (the property `order_date_2`)";
    assert!(report.iter().any(|line| line == collided), "{report:#?}");
}

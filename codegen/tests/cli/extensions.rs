//! A wrong use of one of the generator's extensions is never passed over in silence.

use insta::assert_snapshot;

use crate::project::{HEAD, PARCELS, Project, parcels_with, refusal, titles, with_schemas};

fn strictly(document: String) -> String {
    Project::new(document).refusal(&["--strict"])
}

fn on_operation(lines: &str) -> String {
    parcels_with(
        "      parameters:",
        &format!("      {lines}\n      parameters:"),
    )
}

#[test]
fn misspelt_extension() {
    assert_snapshot!(refusal(
        on_operation("x-idempotnet: true") + "x-client: {version: 1.0.0}\n"
    ));
}

#[test]
fn a_lookalike_is_only_a_warning_in_a_document_for_other_tools() {
    let run = Project::new(on_operation("x-features: [a]\n      x-internal: true")).run(&[]);
    assert_eq!(
        titles(&run.succeeded().stderr),
        ["warning: unknown extension `x-features`"]
    );
}

#[test]
fn wrong_client() {
    assert_snapshot!(strictly(format!(
        "{PARCELS}x-client:
  verison: 1.0.0
  version: one
  env-prefix: MY PREFIX
  readme: absent.md
  require-credentials: always
  keywords: parcels
"
    )));
}

#[test]
fn wrong_feature() {
    assert_snapshot!(strictly(
        on_operation("tags: [parcels]") + "tags:\n  - {name: parcels, x-feature: default}\n"
    ));
}

#[test]
fn wrong_evidence_and_idempotent() {
    assert_snapshot!(strictly(on_operation(
        "x-evidence: sampel\n      x-idempotent: sometimes"
    )));
}

#[test]
fn a_get_that_is_said_in_other_words_not_to_be_idempotent_is_not_retried() {
    for word in ["no", "Off", "0"] {
        let project = Project::new(on_operation(&format!("x-idempotent: {word}")));
        let report = project.run(&[]).succeeded().stderr;
        assert!(report.contains("it is taken as `false`"), "{report}");
        let operations = project.read("out/src/operations/api.rs");
        assert!(operations.contains("Spec::write(\"get_parcel\""), "{word}");
    }
}

#[test]
fn wrong_pagination() {
    let uses = [
        "{items: id}",
        "{items: id, token: {request: id, response: id}}",
        "{items: parcels, token: {request: page, response: wieght}}",
        "{items: id, number: {request: id, first: one, totals: weight}}",
    ];
    let reports = uses.map(|text| refusal(on_operation(&format!("x-pagination: {text}"))));
    assert_snapshot!(reports.join("\n"));
}

#[test]
fn wrong_unwrap() {
    assert_snapshot!(refusal(format!("{PARCELS}      x-unwrap: true\n")));
}

#[test]
fn wrong_newtype_and_aliases() {
    assert_snapshot!(strictly(with_schemas(
        "
    Flag: {type: boolean, x-newtype: true}
    Parcel:
      properties:
        id: {type: string, x-xml-aliases: code}
        label: {type: string, x-xml-aliases: [{name: tag}]}
"
    )));
}

#[test]
fn wrong_enum_names() {
    assert_snapshot!(strictly(with_schemas(
        "
    Size:
      type: integer
      enum: [1, 2]
      x-enum-varnames: [Small]
      x-enum-descriptions: [Light., Heavy., Huge.]
"
    )));
}

#[test]
fn wrong_lookup() {
    assert_snapshot!(refusal(with_schemas(
        "
    Labels:
      type: array
      x-lookup: {name: key, valeu: text}
      items: {properties: {key: {type: integer}, value: {type: string}}}
    Parcel:
      properties:
        labels: {type: array, items: {type: string}, x-lookup: {}}
"
    )));
}

#[test]
fn extensions_in_the_wrong_place() {
    assert_snapshot!(strictly(format!(
        "{HEAD}paths:
  /parcels:
    x-idempotent: true
    x-pagination: {{items: parcels}}
    post:
      x-feature: parcels
      x-unwrap: true
      responses: {{'204': {{description: None.}}}}
components:
  x-client: {{version: 1.0.0}}
  schemas:
    Parcel:
      x-evidence: sample
      x-lookup: {{name: id}}
      x-newtype: true
      properties:
        id: {{type: string, x-text: true}}
        size: {{type: integer, x-enum-varnames: [Small]}}
        note: {{type: string, xml: {{x-xml-aliases: [remark]}}}}
"
    )));
}

#[test]
fn a_document_may_use_the_newer_names_for_its_own_ends() {
    let own = "x-destructive: sometimes\n      x-signature: [1]\n      x-commands: {}";
    let document = on_operation(own) + "      x-destructive: true\nx-client: {version: 1.0.0}\n";
    let run = Project::new(document).run(&["--strict"]).succeeded();
    assert_eq!(titles(&run.stderr), [""; 0]);
}

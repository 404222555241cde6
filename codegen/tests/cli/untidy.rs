//! A harmless slip is a warning with its position, and `--strict` makes it an error.

use insta::assert_snapshot;

use crate::project::{PARCELS, Project, parcels_with, titles};

fn untidy() -> Project {
    Project::new(format!(
        "{PARCELS}        height: {{type: integer, default: tall}}
        width: {{type: integer, example: [1, 2]}}
        size: {{type: string, enum: [small, small]}}
        note: {{type: string, descripton: For the driver.}}
        id: {{type: string}}
        route: {{type: itinerary}}
"
    ))
}

#[test]
fn slips_and_fallbacks_are_warnings() {
    let project = untidy();
    let run = project.run(&[]).succeeded();
    assert_snapshot!(run.stderr);
    assert!(
        run.stdout.starts_with("out: 1 operation; wrote "),
        "{}",
        run.stdout
    );
    assert!(run.stdout.ends_with("; 6 warnings\n"), "{}", run.stdout);
    let listing = project.read("out/api.txt");
    for property in ["height", "width", "size", "note", "id", "route"] {
        assert!(
            listing.contains(&format!("| Parcel.{property}\n")),
            "{listing}"
        );
    }
}

#[test]
fn strict_turns_each_warning_into_an_error() {
    let warnings = untidy().run(&[]).succeeded().stderr;
    let errors = untidy().refusal(&["--strict"]);
    assert_eq!(errors.trim(), warnings.replace("warning:", "error:").trim());
}

#[test]
fn strict_accepts_a_tidy_document() {
    assert_eq!(
        Project::new(PARCELS).run(&["--strict"]).succeeded().stderr,
        ""
    );
}

#[test]
fn a_body_that_cannot_be_typed_does_not_drop_its_operation() {
    let schema = r##"{$ref: "#/components/schemas/Parcel"}"##;
    let project = Project::new(parcels_with(schema, "{type: itinerary}"));
    let run = project.run(&[]).succeeded();
    assert_eq!(titles(&run.stderr).len(), 1);
    assert!(run.stderr.contains("--> api.yaml:14:30"), "{}", run.stderr);
    assert!(
        project
            .files()
            .values()
            .any(|text| text.contains("pub fn get_parcel("))
    );
}

#[test]
fn names_and_data_are_not_taken_for_keywords() {
    Project::new(format!(
        "{PARCELS}        item: {{$ref: 'models.yaml#/Item'}}
        descripton: {{type: string}}
        x-unwarp: {{type: string}}
        $ref: {{type: string}}
      example: {{id: a, $ref: nowhere.yaml}}
"
    ))
    .with(
        "models.yaml",
        "Item: {type: string}\nResponse: {type: string}\n",
    )
    .generate();
}

#[test]
fn standard_keywords_and_other_tools_extensions_are_no_slips() {
    let keys = "$anchor $comment $id $schema contains contentEncoding contentMediaType contentSchema \
        dependentRequired dependentSchemas dependencies definitions else exclusiveMaximum \
        exclusiveMinimum externalDocs if maxContains maximum maxItems maxLength maxProperties \
        minContains minimum minItems minLength minProperties multipleOf not operationRef pattern \
        propertyNames then title unevaluatedItems unevaluatedProperties uniqueItems additionalItems \
        itemSchema itemEncoding additionalOperations securitySchemes x-cli-aliases x-validation";
    let keys: String = keys.split(' ').map(|key| format!(", {key}: 1")).collect();
    let project = Project::new(format!("{PARCELS}        note: {{type: string{keys}}}\n"));
    project.generate_ignoring(&["x-cli-aliases", "x-validation"]);
}

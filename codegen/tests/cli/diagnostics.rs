//! A wrong document gets an error with its file, line, source line and a hint, and nothing is written.

use std::io::ErrorKind;
use std::net::TcpListener;

use insta::assert_snapshot;

use crate::project::{HEAD, PARCELS, Project, Run, parcels_with, refusal, titles, with_schemas};

const PARCEL: &str = "#/components/schemas/Parcel";

#[test]
fn bad_yaml() {
    assert_snapshot!(refusal(parcels_with(
        "      type: object",
        "     type: object"
    )));
}

#[test]
fn duplicate_key() {
    assert_snapshot!(refusal(parcels_with("weight:", "id:")));
}

#[test]
fn dangling_reference() {
    assert_snapshot!(refusal(parcels_with(PARCEL, "#/components/schemas/Parcle")));
}

#[test]
fn unquoted_reference_is_a_comment() {
    assert_snapshot!(refusal(parcels_with(
        "weight: {type: integer}",
        "inner:\n          $ref: #/components/schemas/Parcel"
    )));
}

#[test]
fn undeclared_path_parameter() {
    let project = Project::new(parcels_with("/parcels/{id}", "/{depot}/parcels/{id}"));
    assert_snapshot!(project.refusal(&["--strict"]));
}

#[test]
fn missing_file() {
    assert_snapshot!(refusal(parcels_with(PARCEL, "models.yaml#/Parcel")));
}

#[test]
fn missing_document() {
    let project = Project::new("");
    std::fs::remove_file(project.path("api.yaml")).unwrap();
    assert_snapshot!(project.refusal(&[]));
}

#[test]
fn what_is_no_openapi_3() {
    let documents = [
        String::new(),
        "<html><body>Sign in</body></html>".to_owned(),
        parcels_with("3.1.0", "4.0.0"),
        format!("{HEAD}---\n{HEAD}"),
    ];
    assert_snapshot!(documents.map(refusal).join("\n"));
}

#[test]
fn independent_errors_come_together_and_each_once() {
    let document = parcels_with("/parcels/{id}", "/{depot}/parcels/{id}")
        + r##"        weight: {type: string}
        sender: {$ref: "#/components/schemas/Person"}
        from: {$ref: "parts/places.yaml#/Depot"}
        to: {$ref: "parts/places.yaml#/Door"}
    Express:
      allOf: [{$ref: "#/components/schemas/Parcel"}]
      example: {id: a, sender: {name: b}, from: 1}
"##;
    let project = Project::new(document).with("parts/places.yaml", "Depot: {type: 'object}\n");
    assert_snapshot!(project.refusal(&["--strict"]));
}

#[test]
fn a_broken_reference_causes_no_further_errors() {
    let document = format!(
        r##"{HEAD}paths:
  /parcels/{{id}}:
    get:
      parameters: [{{$ref: "#/components/parameters/Id"}}]
      responses: {{"204": {{description: None.}}}}
  /parcels:
    get:
      x-pagination: {{items: parcels, token: {{request: token, response: next}}}}
      parameters: [{{$ref: "#/components/parameters/Token"}}]
      responses:
        "200":
          description: A page.
          content: {{application/xml: {{schema: {{$ref: "#/components/schemas/Page"}}}}}}
components: {{parameters: {{}}, schemas: {{}}}}
"##
    );
    assert_eq!(
        titles(&Project::new(document).refusal(&["--strict"])),
        [
            "error: no parameter is named `Id`",
            "error: no parameter is named `Token`",
            "error: no schema is named `Page`",
        ]
    );
}

#[test]
fn remote_references_are_never_fetched() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let host = listener.local_addr().unwrap();
    let report = refusal(with_schemas(&format!(
        r#"
    Plain: {{$ref: "http://{host}/a.yaml#/A"}}
    Secure: {{$ref: "https://{host}/a.yaml"}}
    Relative: {{$ref: "//{host}/a.yaml"}}
"#
    )));
    assert_eq!(
        titles(&report),
        ["error: `$ref` is followed to local files only"; 3]
    );
    assert!(report.contains("--> api.yaml:6:19"), "{report}");

    let example = format!(
        "\n              examples: {{one: {{externalValue: 'http://{host}/a.xml'}}}}\ncomponents:"
    );
    let run = Project::new(parcels_with("\ncomponents:", &example)).run(&[]);
    assert_eq!(
        titles(&run.succeeded().stderr),
        ["warning: only local files are read"]
    );
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn a_fault_far_along_a_line_has_its_true_column() {
    let start = format!(
        r#"{{"openapi":"3.1.0","info":{{"title":"{}"}},"components":{{"schemas":{{"A":{{"$ref":"#,
        "é".repeat(9_000)
    );
    let report = refusal(format!(r##"{start}"#/components/schemas/Absent"}}}}}}}}"##));
    let place = format!("--> api.yaml:1:{}\n", start.chars().count() + 1);
    assert!(report.contains(&place) && report.len() < 2_000, "{report}");
}

#[test]
fn an_error_leaves_the_last_crate_alone() {
    let project = Project::new(PARCELS);
    project.generate();
    project.write(
        "api.yaml",
        parcels_with(PARCEL, "#/nothing").replace("weight", "mass"),
    );
    let report = project.refusal(&["--allow-breaking", "--operations-page", "page.md"]);
    assert_eq!(titles(&report), ["error: no entry is named `nothing`"]);
    assert!(!project.path("page.md").exists());
}

#[test]
fn a_name_that_no_crate_can_have_is_refused() {
    let project = Project::new(PARCELS);
    for name in ["", "9lives", "a b", "../up", "fn", "serde", "quick-xml"] {
        let run = Run::in_folder(
            &project.path(""),
            &["api.yaml", "--out", "out", "--name", name],
        );
        assert_eq!(run.code, Some(1));
        assert_eq!(
            titles(&run.stderr),
            [format!("error: `{name}` cannot name a crate")]
        );
    }
    assert!(!project.path("out").exists());
}

//! `--against` gives an overlay after which the samples fit.

use serde_json::{Value, json};

use super::{folder, run};
use crate::project::Project;

const DOCUMENT: &str = r##"openapi: 3.1.0
info: {title: Users, version: "1"}
servers: [{url: "https://api.example/v1"}]
paths:
  /users/{id}:
    get:
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: The user.
          content:
            application/xml:
              schema:
                type: object
                xml: {name: response}
                x-unwrap: true
                properties: {user: {$ref: "#/components/schemas/User"}}
components:
  schemas:
    User:
      type: object
      required: [id]
      properties:
        id: {type: integer, description: The ID.}
        role: {type: string, enum: [a, b]}
        boss: {type: object, properties: {login: {type: string}}}
        tags: {type: array, xml: {wrapped: true}, items: {type: string, xml: {name: tag}}}
        teams: {type: array, items: {type: string}}
"##;

fn compare(project: &Project, operation: &str) -> crate::project::Run {
    run(project, &["--against", "api.yaml", operation, "today"])
}

/// The document after the overlay that a sample gives, which must leave nothing more to change.
#[track_caller]
fn mended(project: &Project, operation: &str) -> Value {
    let overlay = compare(project, operation).succeeded().stdout;
    assert!(!overlay.contains("Kate"), "{overlay}");
    project.write("drift/overlay.yaml", &overlay);
    let options = ["--overlay", "drift/overlay.yaml", "--strict"];
    let generated = project.run(&options);
    assert_eq!(generated.code, Some(0), "{}{overlay}", generated.stderr);
    let again = [
        "--against",
        "api.yaml",
        options[0],
        options[1],
        operation,
        "today",
    ];
    let again = run(project, &again).succeeded().stdout;
    assert!(
        again.contains("Nothing needs to change."),
        "{overlay}{again}"
    );
    serde_json::from_str(&project.bundle(&options[..2]).stdout).unwrap()
}

#[track_caller]
fn user_after(sample: &str) -> Value {
    let project = folder(&[("api.yaml", DOCUMENT), ("today", sample)]);
    mended(&project, "GET /v1/users/7")["components"]["schemas"]["User"].take()
}

#[test]
fn each_kind_of_difference_becomes_a_change() {
    let text = json!({"type": "string"});
    let attribute = json!({"type": "string", "xml": {"attribute": true}});
    let list = |items: Value| json!({"type": "array", "items": items});
    let tag = json!({"type": "string", "xml": {"name": "tag"}});
    for (content, key, expected) in [
        ("<id>1</id><nick>Kate</nick>", "nick", text.clone()),
        (
            "<id>Kate</id>",
            "id",
            json!({"type": "string", "description": "The ID."}),
        ),
        (
            "<id>1.5</id>",
            "id",
            json!({"type": "number", "description": "The ID."}),
        ),
        (
            "<id by='Kate'>1</id>",
            "id",
            json!({"type": "object", "description": "The ID.",
                   "properties": {"#text": {"type": "integer"}, "by": attribute}}),
        ),
        (
            "<id>1</id><boss/><boss><mail>Kate</mail></boss>",
            "boss",
            list(json!({"type": "object", "properties": {"login": text, "mail": text}})),
        ),
        (
            "<id>1</id><tags by='Kate'><tag>Kate</tag></tags>",
            "tags",
            json!({"type": "object", "properties": {"tag": list(tag), "by": attribute}}),
        ),
        (
            "<id>1</id><teams><team>Kate</team></teams>",
            "teams",
            json!({"type": "array", "xml": {"wrapped": true},
                   "items": {"type": "string", "xml": {"name": "team"}}}),
        ),
    ] {
        let user = user_after(&format!("<response><user>{content}</user></response>"));
        assert_eq!(user["properties"][key], expected, "{content}");
    }
    let user = user_after("<response><user><tags><label>Kate</label></tags></user></response>");
    assert_eq!(user["required"], json!([]));
    assert_eq!(
        user["properties"]["tags"]["items"]["x-xml-aliases"],
        json!(["label"])
    );
}

#[test]
fn what_a_client_reads_already_is_left_alone() {
    let unchanged = user_after("<response><user><id>1</id></user></response>");
    assert_eq!(unchanged["required"], json!(["id"]));
    for sample in [
        r#"{"user": {"id": "007", "teams": null, "boss": []}}"#,
        "<user><id> 1 </id><role/></user>",
    ] {
        assert_eq!(user_after(sample), unchanged);
    }
}

#[test]
fn a_list_that_comes_as_the_root_under_its_key_fits() {
    let list = "{users: {type: array, items: {type: string, xml: {name: user}}}}";
    let document = DOCUMENT.replace(r##"{user: {$ref: "#/components/schemas/User"}}"##, list);
    let project = folder(&[
        ("api.yaml", &document),
        ("today", "<users><user>a</user></users>"),
    ]);
    let overlay = compare(&project, "GET /users/{id}").succeeded().stdout;
    assert!(overlay.contains("Nothing needs to change."), "{overlay}");
}

#[test]
fn an_envelope_that_grows_keeps_its_result() {
    let project = folder(&[
        ("api.yaml", DOCUMENT),
        ("today", r#"{"user": {"id": 1}, "took": 3}"#),
    ]);
    let document = mended(&project, "GET /users/{user}?expand=Kate");
    let operation = &document["paths"]["/users/{id}"]["get"];
    let schema = &operation["responses"]["200"]["content"]["application/xml"]["schema"];
    assert_eq!(schema["x-unwrap"], "user");
    assert_eq!(schema["properties"]["took"], json!({"type": "integer"}));
    assert_eq!(operation["parameters"][1]["name"], "expand");
}

#[test]
fn a_new_operation_is_added() {
    let project = folder(&[
        ("api.yaml", DOCUMENT),
        ("today", "<team><name>Kate</name></team>"),
    ]);
    assert!(
        compare(&project, "GET /team")
            .stderr
            .contains("the document has no GET /team")
    );
    assert_eq!(
        mended(&project, "GET /team")["paths"]["/team"]["get"]["operationId"],
        "get_team"
    );
}

#[test]
fn one_overlay_changes_several_files_wherever_it_is_saved() {
    let (first, models) = DOCUMENT.split_once("components:").unwrap();
    let project = folder(&[
        (
            "api.yaml",
            &first.replace("#/components", "parts/models.yaml#/components"),
        ),
        ("parts/models.yaml", &format!("components:{models}")),
        (
            "today",
            "<response took='3'><user><id>1</id><nick>Kate</nick></user></response>",
        ),
    ]);
    mended(&project, "GET /users/{id}");
    assert!(
        project
            .read("drift/overlay.yaml")
            .contains("x-file: parts/models.yaml")
    );
    assert!(project.read("out/api.txt").contains("User.nick"));
}

#[test]
fn a_new_value_of_an_enum_is_pointed_at_and_not_copied() {
    let sample = "<user><id>1</id>\n<role>Kate</role></user>";
    let run = compare(
        &folder(&[("api.yaml", DOCUMENT), ("today", sample)]),
        "GET /users/{id}",
    )
    .succeeded();
    assert!(
        run.stderr.contains("today:2:1") && run.stderr.contains("api.yaml:25"),
        "{}",
        run.stderr
    );
    assert!(!run.stdout.contains("Kate"));
}

#[test]
fn a_failure_does_not_reshape_a_success() {
    let with_outcome = DOCUMENT.replace(
        "paths:",
        "x-client: {x-outcome: {path: user.role, success: [a]}}\npaths:",
    );
    for (document, sample) in [
        (DOCUMENT, "<error><message>No</message></error>"),
        (
            &with_outcome,
            "<response><user><role>b</role></user></response>",
        ),
    ] {
        let run = compare(
            &folder(&[("api.yaml", document), ("today", sample)]),
            "GET /users/{id}",
        );
        assert_eq!((run.code, &*run.stdout), (Some(1), ""));
        assert!(run.stderr.contains("put --error before"), "{}", run.stderr);
    }
}

const KATE: &str = "<response><user><id>1</id></user></response>";

#[test]
fn the_new_parameters_of_several_calls_add_up() {
    let project = folder(&[("api.yaml", DOCUMENT), ("today", KATE)]);
    let calls = ["GET /users/ana?a=1&b=1", "today", "GET /users/li?b=x"];
    let arguments = [&["--against", "api.yaml"], &calls[..]].concat();
    project.write("o.yaml", &run(&project, &arguments).succeeded().stdout);
    let after = project.bundle(&["--overlay", "o.yaml"]).stdout;
    let after: Value = serde_json::from_str(&after).unwrap();
    let expected = json!([
        {"name": "id", "in": "path", "required": true, "schema": {"type": "string"}},
        {"name": "a", "in": "query", "schema": {"type": "integer"}},
        {"name": "b", "in": "query", "schema": {"type": "string"}},
    ]);
    assert_eq!(after["paths"]["/users/{id}"]["get"]["parameters"], expected);
}

#[test]
fn a_swagger_document_gets_new_parameters_in_its_own_shape() {
    let document = r#"swagger: "2.0"
info: {title: Users, version: "1"}
paths:
  /count:
    get:
      responses: {"200": {description: The count., schema: {type: integer}}}
"#;
    let project = folder(&[("api.yaml", document), ("today", "7")]);
    let after = mended(&project, "GET /count?a=1&b=x&b=y");
    let expected = json!([
        {"name": "a", "in": "query", "type": "integer"},
        {"name": "b", "in": "query", "type": "array", "items": {"type": "string"},
         "collectionFormat": "multi"},
    ]);
    assert_eq!(after["paths"]["/count"]["get"]["parameters"], expected);
}

#[test]
fn a_new_operation_has_the_failure_even_after_a_known_one() {
    let failure = "<failed><message>No such user.</message></failed>";
    let project = folder(&[("today", KATE), ("no", failure)]);
    let known = ["--error", "no", "GET /user", "today"];
    project.write("api.yaml", &run(&project, &known).succeeded().stdout);
    let arguments = [&["--against", "api.yaml"], &known[..], &["GET /new"]].concat();
    let overlay = run(&project, &arguments).succeeded().stdout;
    assert!(overlay.contains("xml: {name: failed}"), "{overlay}");
}

#[test]
fn a_boolean_of_json_is_not_widened_to_text() {
    let project = folder(&[
        ("before", r#"{"a": 1, "b": true}"#),
        ("today", r#"{"a": true, "b": "maybe"}"#),
    ]);
    let drafted = run(&project, &["GET /x", "before"]).succeeded();
    project.write("api.yaml", &drafted.stdout);
    let either = |one, other| json!({"oneOf": [{"type": one}, {"type": other}]});
    assert_eq!(
        mended(&project, "GET /x")["components"]["schemas"]["GetXResponse"]["properties"],
        json!({"a": either("integer", "boolean"), "b": either("boolean", "string")})
    );
}

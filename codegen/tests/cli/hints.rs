//! The overlay actions in hints mend what they are given for, when they are pasted as they are.

use crate::overlays::overlay;
use crate::project::{HEAD, Project, titles};

/// The actions in a report, without the indentation that it gives them.
pub fn actions(report: &str) -> String {
    let starts = ["- target: ", "update: ", "copy: ", "remove: "];
    let lines = report.lines().map(str::trim_start);
    let lines = lines.filter(|line| starts.iter().any(|start| line.starts_with(start)));
    let indent = |line: &str| if line.starts_with('-') { "" } else { "  " };
    lines
        .map(|line| format!("\n{}{line}", indent(line)))
        .collect()
}

#[track_caller]
fn assert_mended(project: &Project, warnings: usize, extends: &str) {
    let report = project.refusal(&["--strict", "--all-warnings"]);
    assert_eq!(titles(&report).len(), warnings, "{report}");
    project.write("fix.yaml", overlay(&actions(&report)) + extends);
    project
        .run(&["--strict", "--overlay", "fix.yaml"])
        .succeeded();
}

#[test]
fn in_openapi_3() {
    let project = Project::new(format!(
        r#"{HEAD}paths:
  "/it's/{{id}}: #1":
    post:
      x-pagination: {{style: theirs}}
      parameters:
        - {{name: spare, in: path, schema: {{type: string}}}}
        - {{name: unused, in: path, schema: {{type: string}}}}
      requestBody:
        content:
          text/xml:
            schema:
              required: [gone, lost, wieght]
              properties:
                weight: {{type: int, default: heavy, descripton: "In grams: 'net'"}}
                size: {{enum: [small, small]}}
                door: {{type: object, propertise: {{z: {{type: string}}, a: {{type: string}}}}}}
      responses: {{"204": {{description: Done.}}}}
  /depots/{{depotId}}:
    get:
      parameters: [{{name: depotid, in: path, schema: {{type: string}}}}]
      responses: {{"204": {{description: Done.}}}}
"#
    ));
    assert_mended(&project, 15, "");
    assert!(project.read("out/api.txt").contains(".door.z\n"));
}

#[test]
fn in_swaggers_own_shape() {
    let project = Project::new(
        "swagger: '2.0'
consumes: [application/xml]
produces: [application/xml]
x-ms-paths:
  /{queue}?Label:
    put:
      parameters:
        - {name: b, in: body, schema: {properties: {n: {type: long}}}}
        - {name: h, in: header, type: array, items: {type: string}, collectionFormat: multi}
      responses:
        200:
          description: It.
          schema: {$ref: '#/definitions/Queue'}
          examples: {application/xml: <Queue><n>many</n></Queue>}
definitions:
  Queue: {required: [gone], properties: {n: {type: integer}}}
",
    );
    assert_mended(&project, 6, "");
}

#[test]
fn in_a_further_file() {
    let project = Project::new(format!(
        "{HEAD}components: {{schemas: {{A: {{$ref: a.yaml}}}}}}"
    ))
    .with("a.yaml", "properties: {n: {type: int}}");
    let report = project.refusal(&["--strict"]);
    assert!(
        report.contains("an overlay that `extends` a.yaml:"),
        "{report}"
    );
    assert_mended(&project, 1, "extends: a.yaml");
}

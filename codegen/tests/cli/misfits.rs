//! A document that does not fit its examples: one run names every difference, with its remedy.

use crate::hints::actions;
use crate::overlays::overlay;
use crate::project::{Project, titles};

const SAMPLE: &str = r#"<answer lang="en">
  <id>A-7</id>
  <state>lost</state>
  <phone>1</phone>
  <phone>2</phone>
  <tags><tag>red</tag></tags>
  <stops>
    <halt><town>Ely</town><zip>007</zip></halt>
    <halt><town>Rye</town><zip>008</zip></halt>
  </stops>
  <legs><leg><town>Ayr</town></leg></legs>
  <owner id="3"><name>Ana</name><role>a</role><role>b</role></owner>
</answer>"#;

const SCHEMAS: &str = "
    Parcel:
      required: [id, weight]
      properties:
        id: {type: integer, format: int32, description: Its number.}
        weight: {type: integer}
        state: {type: string, enum: [sent]}
        phone: {type: string}
        tags: {type: array, items: {type: string}}
        stops: {type: array, xml: {wrapped: true}, items: {$ref: '#/components/schemas/Stop'}}
        legs: {type: array, items: {$ref: '#/components/schemas/Stop'}}
    Stop:
      properties:
        town: {type: string}
";

/// A document in which `count` operations have the example.
fn project(version: &str, media_type: &str, example: &str, count: usize) -> Project {
    let operation = |at| {
        format!(
            "  /p{at}: {{get: {{responses: {{'200': {{description: It., content: {{{media_type}: {{\
             schema: {{$ref: '#/components/schemas/Parcel'}}, \
             examples: {{real: {{externalValue: sample}}}}}}}}}}}}}}}}\n"
        )
    };
    let paths: String = (0..count).map(operation).collect();
    let head = format!("openapi: {version}\ninfo: {{title: P, version: '1'}}\n");
    Project::new(format!(
        "{head}paths:\n{paths}components:\n  schemas:{SCHEMAS}"
    ))
    .with("sample", example)
}

fn causes(report: &str) -> Vec<&str> {
    let lines = report.lines();
    let causes = lines.filter_map(|line| line.split_once("does not fit its schema: "));
    causes.map(|(_, cause)| cause).collect()
}

/// Pastes the hints, and asserts that the example then fits and is used.
#[track_caller]
fn assert_hints_suffice(project: &Project, report: &str, in_example: &str) {
    project.write("fix.yaml", overlay(&actions(report)));
    let options = ["--strict", "--allow-breaking", "--overlay", "fix.yaml"];
    let run = project.run(&options).succeeded();
    assert_eq!(causes(&run.stderr), [""; 0]);
    assert!(project.read("out/src/examples.rs").contains(in_example));
}

#[test]
fn every_misfit_of_an_xml_example_is_reported_with_lines_that_mend_it() {
    for version in ["3.0.3", "3.1.0"] {
        let project = project(version, "text/xml", SAMPLE, 1);
        project.refusal(&["--strict"]);
        let once = project.run(&[]).succeeded().stderr;
        assert_eq!(
            causes(&once),
            [
                "`halt` has no place in `stops`, on its line 7",
                "`lang` has no place in `answer`, on its line 1",
                "`leg` has no place in `legs`, on its line 11",
                "`owner` has no place in `answer`, on its line 1",
                "`tag` has no place in `tags`, on its line 6",
                "`zip` has no place in `halt`, on its line 8",
                "expected a value of the enum in `state`, on its line 3",
                "expected a whole number of at most 32 bits in `id`, on its line 2",
                "expected the root `Parcel`, found `answer`",
                "the required `weight` is missing in `answer`, on its line 1",
                "`phone` is repeated in `answer`, on its line 1",
            ],
        );
        assert!(once.contains("add to `Stop` at api.yaml:17:5:"), "{once}");
        assert!(once.contains(" properties: {zip: {type: string}}\n"));
        assert_hints_suffice(&project, &once, "<zip>007</zip>");
        let listing = project.read("out/api.txt");
        assert!(listing.contains(".role | property | defaulted Vec<String> |"));
    }
}

#[test]
fn every_misfit_of_a_json_example_is_reported_with_lines_that_mend_it() {
    let example = r#"{"id": 1.5, "phone": ["1"], "state": "lost",
        "stops": [{"zip": 1}, {"zip": 2.5, "open": true}]}"#;
    let project = project("3.1.0", "application/json", example, 1);
    let report = project.run(&[]).succeeded().stderr;
    assert_eq!(titles(&report).len(), 6, "{report}");
    assert!(report.contains("{zip: {type: number}}"), "{report}");
    assert_hints_suffice(&project, &report, "2.5");
}

#[test]
fn examples_that_need_the_same_lines_share_one_report() {
    let project = project("3.1.0", "text/xml", SAMPLE, 7);
    let report = project.run(&[]).succeeded().stderr;
    assert_eq!(report.matches("note: 6 more like this").count(), 11);
    assert_hints_suffice(&project, &report, "<zip>007</zip>");
}

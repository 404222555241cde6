//! Faults in `x-outcome` and in the paths of `x-unwrap`, and the change report on them.

use crate::project::{HEAD, Project, refusal, titles};

fn document(client: &str, operation: &str, body: &str) -> String {
    format!(
        "{HEAD}x-client: {{{client}}}
paths:
  /boats:
    get:
      operationId: listBoats
      {operation}
      responses:
        '200':
          description: Them.
          content:
            text/xml:
              schema:
                {body}
                properties:
                  state: {{type: string, enum: [OK, CACHED, DOWN], xml: {{attribute: true}}}}
                  reason: {{type: string}}
                  answer: {{properties: {{boats: {{type: array, items: {{type: string}}}}}}}}
"
    )
}

fn shared(outcome: &str) -> String {
    document(&format!("x-outcome: {outcome}"), "", "")
}

#[test]
fn a_faulty_outcome_is_an_error_at_its_place() {
    for (outcome, title, column) in [
        ("state", "expected a mapping", 23),
        ("{path: state}", "`success` is missing", 12),
        (
            "{path: state, success: OK}",
            "`success` must be a list of values",
            46,
        ),
        (
            "{path: state, success: [ok]}",
            "a result cannot have any of these values",
            37,
        ),
        (
            "{path: stat, success: [OK]}",
            "the response has no property `stat` on this path",
            30,
        ),
        (
            "{path: answer, success: [OK]}",
            "this path ends at an object",
            30,
        ),
        (
            "{path: a..b, success: [OK]}",
            "expected a path of property names",
            30,
        ),
        (
            "{path: state, success: [OK], msg: reason}",
            "unknown key `msg`",
            52,
        ),
        (
            "{path: state, success: [OK], code: answer.code}",
            "the response has no property `code` on this path",
            58,
        ),
    ] {
        let report = refusal(shared(outcome));
        assert!(titles(&report)[0].ends_with(title), "{report}");
        assert!(
            report.contains(&format!("api.yaml:3:{column}\n")),
            "{report}"
        );
    }
    assert!(refusal(shared("{path: stat, success: [OK]}")).contains("did you mean `state`?"));
}

#[test]
fn another_tools_outcome_gets_a_note() {
    let foreign = document("", "x-outcome: A list of boats", "").replace("x-client: {}\n", "");
    let run = Project::new(foreign).run(&["--strict"]).succeeded();
    assert!(
        run.stderr.starts_with("note: this `x-outcome` is not in"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_change_to_the_outcome_is_a_change_of_behaviour() {
    const BEFORE: &str = "x-outcome: {path: state, success: [OK, CACHED]}";
    let report = |client: &str, operation: &str| {
        let project = Project::new(document(BEFORE, "", ""));
        project.generate();
        project.write("api.yaml", document(client, operation, ""));
        let run = project.run(&["--allow-breaking"]).succeeded();
        let lines = run.stderr.lines().chain(run.stdout.lines());
        let lines = lines.filter(|line| line.contains(" changed its "));
        lines.collect::<Vec<_>>().join("\n")
    };
    let from = "changed its sign of success from `state is CACHED or OK` to";
    assert_eq!(
        report("x-outcome: {path: state, success: [CACHED, OK]}", ""),
        ""
    );
    assert_eq!(report("", BEFORE).matches("GET /boats").count(), 0);
    assert_eq!(
        report("x-outcome: {path: state, success: [OK]}", ""),
        format!("breaking: the client {from} `state is OK`")
    );
    assert_eq!(report("", ""), format!("breaking: the client {from} none"));
    assert!(
        report(BEFORE, "x-outcome: false").contains(&format!("breaking: GET /boats {from} `off`"))
    );
    assert_eq!(
        report(&BEFORE.replace('}', ", message: reason}"), ""),
        "compatible: the client changed its source of error details from none to `message in reason`"
    );
}

#[test]
fn a_path_that_leads_nowhere_is_an_error() {
    let report = refusal(document("", "", "x-unwrap: answer.boat"));
    assert_eq!(
        titles(&report)[0],
        "error: the envelope has no property `boat` on this path"
    );
    assert!(report.contains("did you mean `boats`?"), "{report}");

    let paging = "x-pagination: {items: answer.ships, link: {}}";
    let report = refusal(document("", paging, ""));
    assert_eq!(
        titles(&report)[0],
        "error: the page has no property `ships`"
    );
}

#[test]
fn an_example_is_checked_through_its_envelopes() {
    let report = |example: &str| {
        let text = document("", "", "x-unwrap: answer.boats");
        let example = format!("              example: {example}\n              schema:");
        Project::new(text.replace("              schema:", &example))
            .run(&[])
            .stderr
    };
    assert_eq!(
        report("<r state='OK'><reason/><answer><boats>a</boats></answer></r>"),
        ""
    );
    assert_eq!(report("{state: OK, answer: {boats: [a]}}"), "");
    assert!(report("<r><answer><ships>a</ships></answer></r>").contains("`ships` has no place"));
    assert!(report("{answer: {boats: [[a]]}}").contains("expected a single value"));
}

#[test]
fn an_error_model_is_found_through_a_reference_to_its_media_type() {
    let document = "openapi: 3.2.0
info: {title: Boats, version: '1'}
paths:
  /boats:
    delete:
      responses:
        '200': {description: Done.}
        '409':
          description: Refused.
          content: {text/xml: {$ref: '#/components/mediaTypes/Refusal'}}
components:
  mediaTypes:
    Refusal:
      schema: {xml: {name: refusal}, properties: {reason: {type: string}}}
";
    let operations = &Project::new(document).generate()["src/operations/api.rs"];
    let expected = r#"ErrorBody::new("refusal", &["reason"])"#;
    assert!(operations.contains(expected), "{operations}");
}

//! Faults in `x-written-as` and `x-value-attribute`, and notes on what the generator ignores.

use crate::project::{Project, refusal, titles, with_schemas};

fn with_property(schema: &str) -> String {
    with_schemas(&format!(
        "\n    Boat:\n      properties:\n        seen: {{{schema}}}\n"
    ))
}

#[test]
fn the_spelling_chooses_the_type() {
    for (schema, ty) in [
        ("type: string, x-written-as: '%d.%m.%Y'", "Date"),
        ("type: string, x-written-as: '%d.%m.%Y %H:%M'", "DateTime"),
        (
            "type: string, x-written-as: '%d.%m.%Y %H:%M %z'",
            "Timestamp",
        ),
        (
            "type: string, format: date-time, x-written-as: '%Y%m%dT%H%M%SZ'",
            "Timestamp",
        ),
        (
            "type: integer, format: int64, x-written-as: unix-seconds",
            "Timestamp",
        ),
        (
            "type: boolean, x-written-as: ['yes', 'no'], default: 'no'",
            "bool",
        ),
    ] {
        let files = Project::new(with_property(schema)).generate();
        let field = format!("pub seen: Option<{ty}>,");
        assert!(files.values().any(|text| text.contains(&field)), "{schema}");
    }
}

#[test]
fn a_spelling_that_cannot_work_is_an_error() {
    const UNREADABLE: &str = "a time in this pattern cannot be read back";
    for (schema, title) in [
        ("type: string, x-written-as: '%m/%Y'", UNREADABLE),
        ("type: string, x-written-as: '%F %I:%M'", UNREADABLE),
        ("type: string, x-written-as: '%F %T %Z'", UNREADABLE),
        ("type: string, x-written-as: '%Y-%d-%m'", UNREADABLE),
        ("type: string, x-written-as: '%'", UNREADABLE),
        (
            "type: string, x-written-as: MM/dd/yyyy",
            "this is not a valid `x-written-as`",
        ),
        (
            "type: boolean, x-written-as: [0, 1]",
            "these words do not tell true from false",
        ),
        (
            "type: integer, x-written-as: [1, 0]",
            "this `x-written-as` needs `type: boolean`",
        ),
        (
            "type: object, xml: {x-value-attribute: v}",
            "`x-value-attribute` cannot apply here",
        ),
        (
            "type: string, xml: {x-value-attribute: true}",
            "must be the name of an attribute",
        ),
    ] {
        let report = refusal(with_property(schema));
        assert!(titles(&report)[0].ends_with(title), "{report}");
        assert!(report.contains("api.yaml:8:"), "{report}");
    }
}

#[test]
fn an_example_must_be_in_the_stated_spelling() {
    let schema = "type: string, x-written-as: '%d.%m.%Y', example: 12/31/2020";
    let report = Project::new(with_property(schema)).run(&[]).stderr;
    assert!(report.contains("expected a date as `%d.%m.%Y`"), "{report}");
}

#[test]
fn another_spelling_is_a_breaking_change() {
    let project = Project::new(with_property("type: integer, x-written-as: unix-seconds"));
    project.generate();
    project.write(
        "api.yaml",
        with_property("type: integer, x-written-as: unix-milliseconds"),
    );
    let run = project.run(&["--allow-breaking"]).succeeded();
    let line = "breaking: Boat.seen changed its spelling from `a time as seconds since 1970`";
    assert!(run.stderr.contains(line), "{}", run.stderr);
}

#[test]
fn what_is_ignored_gets_one_note_for_each_name_and_changes_no_type() {
    let project = Project::new(with_schemas(
        "
    Boat:
      x-internal: true
      properties:
        seen: {type: integer, format: unix-time, x-internal: true}
        sold: {type: integer, format: unix-time}
        size: {type: integer, format: int64}
        format: {type: string, format: uuid}
        x-ray: {type: string}
",
    ));
    let report = project.run(&["--strict"]).succeeded().stderr;
    assert_eq!(
        Vec::from_iter(report.lines().filter(|line| line.starts_with("note"))),
        [
            "note: the extension `x-internal` is ignored",
            "note: the format `unix-time` is ignored",
        ]
    );
    let files = project.files();
    assert!(
        files
            .values()
            .any(|text| text.contains("pub seen: Option<i64>,"))
    );
}

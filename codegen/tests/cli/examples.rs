//! Defaults and examples are checked by the rules that the generated client reads with.

use crate::project::{Project, parcels_with, titles, with_schemas};

/// What a run under `--strict` says about one default, and whether it succeeds.
fn verdict(schema: &str, default: &str) -> (Option<String>, bool) {
    let document = with_schemas(&format!("\n    Value: {{{schema}, default: {default}}}\n"));
    let run = Project::new(document).run(&["--strict", "--rules", "1"]);
    let first = run.stderr.lines().next().map(str::to_owned);
    (first, run.code == Some(0))
}

#[test]
fn what_the_client_reads_fits() {
    for (schema, default) in [
        ("type: integer", "7.0"),
        (
            "type: string, format: uuid",
            "3d7e1028c0de4b5a8f00112233445566",
        ),
        ("type: string, format: date-time", "'2024-03-01T24:00:00Z'"),
    ] {
        assert_eq!(verdict(schema, default), (None, true), "{default}");
    }
}

#[test]
fn what_only_looks_right_is_a_note() {
    for (format, default, cause) in [
        ("date", "2024-99-99", "expected a date (YYYY-MM-DD)"),
        ("date", "0000-00-00", "it stands for no value"),
        (
            "date-time-local",
            "2024-03-01T10:00:00Z",
            "the time zone of the value is not kept",
        ),
    ] {
        let note = format!("note: this default does not fit its schema: {cause}");
        let schema = format!("type: string, format: {format}");
        assert_eq!(
            verdict(&schema, &format!("'{default}'")),
            (Some(note), true)
        );
    }
}

#[test]
fn what_is_plainly_wrong_is_refused_by_strict() {
    for (schema, default) in [
        ("type: integer", "7.5"),
        ("type: integer, format: int32", "3000000000"),
        ("type: string, format: date", "soon"),
        ("type: string, format: date-time", "'2024-03-01T10:00:00'"),
    ] {
        let (first, succeeded) = verdict(schema, default);
        assert!(
            !succeeded && first.unwrap().contains("does not fit"),
            "{default}"
        );
    }
}

#[test]
fn an_impossible_date_keeps_an_example_out_of_the_crate_and_hides_no_other_fault() {
    let with_example = |weight: &str| {
        let example =
            format!("<Parcel><id>a</id><sent>2024-99-99</sent><weight>{weight}</weight></Parcel>");
        let document = parcels_with(
            "application/xml:",
            &format!("application/xml:\n              example: {example}"),
        );
        Project::new(document + "        sent: {type: string, format: date}\n")
    };
    let project = with_example("7.0");
    let run = project.run(&["--strict"]).succeeded();
    assert!(
        run.stderr.starts_with("note: this example does not fit"),
        "{}",
        run.stderr
    );
    assert!(!project.read("out/src/examples.rs").contains("2024-99-99"));

    let run = with_example("heavy").run(&[]).succeeded();
    let [warning] = titles(&run.stderr)[..] else {
        panic!("{}", run.stderr)
    };
    assert!(warning.contains("in `weight`"), "{warning}");
}

#[test]
fn an_optional_value_that_is_null_or_empty_fits() {
    let properties = "        kind: {type: [string, 'null'], enum: [box, null]}
        mark: {type: [string, 'null'], const: fragile}
        floor: {type: integer, xml: {attribute: true}}
";
    for example in [
        "{id: a, kind: null, mark: null}",
        "<Parcel floor=''><id>a</id></Parcel>",
    ] {
        let with_example = format!("application/xml:\n              example: {example}");
        let project = Project::new(parcels_with("application/xml:", &with_example) + properties);
        project.run(&["--strict", "--rules", "1"]).succeeded();
        let examples = project.read("out/src/examples.rs");
        assert!(
            examples.contains("fn get_parcel_response_example"),
            "{example}"
        );
    }
}

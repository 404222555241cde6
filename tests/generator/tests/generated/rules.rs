//! Which rule set holds, and what is said where the two differ.

use generator_tests::{Project, read};

fn with_rules(setting: &str) -> String {
    read("schemas/exact.yaml").replace("x-client: {rules: 2}", setting)
}

#[test]
fn with_no_rule_set_named_a_note_marks_each_difference() {
    let plan = Project::new("exact").plan(&with_rules("")).unwrap();
    for words in [
        "may round it",
        "drops its offset",
        "cannot reach its maximum",
        "cannot set it to null",
        "`readOnly` property is sent",
        "own host is not used",
        "this redirect",
        "one possible value",
    ] {
        let mut notes = plan.notes().iter();
        assert!(notes.any(|note| note.message().contains(words)), "{words}");
    }
    // `Thing.note` is nullable too, but no request holds it.
    let nulls = plan
        .notes()
        .iter()
        .filter(|it| it.message().contains("to null"));
    assert_eq!(nulls.count(), 5);
    assert_eq!(plan.warnings().len(), 1, "{:#?}", plan.warnings());
}

#[test]
fn naming_a_rule_set_ends_the_notes() {
    for setting in ["x-client: {rules: 1}", "x-client: {rules: 2}"] {
        let plan = Project::new("exact").plan(&with_rules(setting)).unwrap();
        assert!(plan.notes().is_empty(), "{:#?}", plan.notes());
    }
    let error = Project::new("exact").plan(&with_rules("x-client: {rules: 3}"));
    assert!(error.unwrap_err().to_string().contains("no rule set `3`"));
}

#[test]
fn moving_to_rule_set_2_is_reported_as_breaking() {
    let project = Project::new("exact").generate(&with_rules(""));
    let plan = project.plan(&read("schemas/exact.yaml")).unwrap();
    let breaking = plan.changes().iter().filter(|it| it.is_breaking());
    let report: String = breaking.map(|change| format!("{change}\n")).collect();
    for words in [
        "DeskPatch.occupant became a `Nullable`",
        "`Vec<BigDecimal>`",
    ] {
        assert!(report.contains(words), "{report}");
    }
    assert!(plan.write().is_err());
}

#[test]
fn a_new_request_leaves_the_options_of_an_existing_model_alone() {
    let before = read("schemas/exact.yaml");
    let put = r##"  /thing: {put: {requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Thing"}}}}}}"##;
    let after = before.replace("\ncomponents:", &format!("\n{put}\ncomponents:"));
    let files = Project::new("exact")
        .generate(&before)
        .generate(&after)
        .files();
    assert!(files["api.txt"].contains("Thing.note | property | optional String"));
}

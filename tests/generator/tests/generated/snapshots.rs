//! What is emitted for small schemas, one topic each. `compiled` builds the same code.

use generator_tests::{Project, files_in, here, read};

fn without_header(file: &str) -> &str {
    file.split_once("\n\n").expect("the file has a header").1
}

#[test]
fn models_are_emitted_as_recorded() {
    for (file, document) in files_in(&here("schemas/topics")) {
        let files = Project::new("topic").generate(&document).files();
        let name = format!("models-{}", file.trim_end_matches(".yaml"));
        insta::assert_snapshot!(name, without_header(&files["src/models/shared.rs"]));
    }
}

#[test]
fn operations_are_emitted_as_recorded() {
    let files = Project::new("depot")
        .generate(&read("schemas/depot.yaml"))
        .files();
    for area in ["keys", "answers", "uploads"] {
        let file = &files[&format!("src/operations/{area}.rs")];
        insta::assert_snapshot!(format!("operations-{area}"), without_header(file));
    }
}

//! Drafts from random samples and from the tutorial. `compiled` builds their clients.

use generator_tests::{Files, Project, read};

use crate::samples::{self, MARKS, Operation};

fn operations(count: u64) -> Vec<Operation> {
    (0..count).map(samples::operation).collect()
}

/// How many random operations are compiled.
fn compiled() -> Vec<Operation> {
    operations(45 * crate::scale())
}

/// The block of the tutorial that begins with this fence and these words.
fn tutorial(start: &str) -> String {
    let page = read("../../docs/draft.md").replace('\r', "");
    let block = page.split("```").find(|block| block.starts_with(start));
    let (_, content) = block.unwrap().split_once('\n').unwrap();
    content.to_owned()
}

/// The drafted clients. The command's own tests hold the tutorial's YAML to what its commands print.
pub fn crates() -> [(&'static str, Files); 2] {
    let random = samples::draft(&compiled());
    [
        ("drafted", random),
        ("parcels", tutorial("yaml\n# Drafted")),
    ]
    .map(|(name, document)| (name, Project::new(name).generate(&document).files()))
}

/// What `callers/drafts.rs` includes.
pub fn included() -> Files {
    let operations = compiled();
    let calls = operations.iter().map(|operation| {
        let body = if operation.has_request { ", body" } else { "" };
        format!("call!({}{body}),\n", operation.name)
    });
    let files = [
        (
            "drafted_calls.rs",
            format!("[{}]", String::from_iter(calls)),
        ),
        ("drafted_samples.json", samples::to_json(&operations)),
        ("tutorial/track.rs", tutorial("rust")),
        ("tutorial/parcel.xml", tutorial("xml\n<!-- parcel.xml")),
        ("tutorial/failed.xml", tutorial("xml\n<!-- failed.xml")),
    ];
    Files::from(files.map(|(path, text)| (path.to_owned(), text)))
}

#[test]
fn a_draft_has_no_value_of_its_samples_and_generates_without_a_remark() {
    for operations in operations(150 * crate::scale()).chunks(15) {
        let draft = samples::draft(operations);
        for mark in MARKS {
            assert_eq!(draft.lines().find(|line| line.contains(mark)), None);
        }
        let plan = Project::new("drafted").plan(&draft).unwrap();
        assert_eq!([plan.warnings(), plan.notes()].concat(), []);
    }
}

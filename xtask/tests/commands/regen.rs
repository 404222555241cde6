//! What is checked in is what schema/ gives.

use std::fs;

use crate::{checkout, xtask};

#[test]
fn the_client_and_the_operations_page_are_as_the_schema_gives() {
    let run = xtask(checkout(), &["regen", "--check"], &[]);
    assert_eq!(run.code, Some(0), "{}", run.stderr);
}

#[test]
fn check_fails_on_an_edited_client_or_page() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    let schema = "openapi: 3.1.0\ninfo: {title: Parcels, version: '1'}\npaths: {}\n";
    fs::create_dir(root.join("schema")).unwrap();
    fs::write(root.join("schema/openapi.yaml"), schema).unwrap();
    for file in ["generated-client/src/lib.rs", "docs/operations.md"] {
        assert_eq!(xtask(root, &["regen"], &[]).code, Some(0));
        assert_eq!(xtask(root, &["regen", "--check"], &[]).code, Some(0));
        let edited = fs::read_to_string(root.join(file)).unwrap() + "edited\n";
        fs::write(root.join(file), edited).unwrap();
        let run = xtask(root, &["regen", "--check"], &[]);
        assert_eq!(run.code, Some(1));
        let report = run.stderr.replace('\\', "/");
        let start = format!("stale: {file}\nwarning: {file} has an edit by hand");
        assert!(report.starts_with(&start), "{report}");
        assert!(report.contains("\nerror: 1 file "), "{report}");
    }
}

#[test]
fn regen_refuses_what_only_our_schema_forbids() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    let index = "openapi: 3.1.0\ninfo: {title: Parcels, version: '1'}\npaths:
  /parcels: {$ref: 'parcels/operations.yaml#/paths/~1parcels'}\n";
    let sound = "{tags: [parcels], operationId: ListParcels, x-evidence: table}";
    let regen = |area: &str, other: &str| {
        fs::create_dir_all(root.join("schema/parcels")).unwrap();
        fs::write(root.join("schema/openapi.yaml"), index).unwrap();
        fs::write(root.join("schema/parcels/operations.yaml"), area).unwrap();
        fs::write(root.join("schema/parcels/more.yaml"), other).unwrap();
        xtask(root, &["regen"], &[])
    };

    let area =
        format!("paths:\n  /parcels: {{get: {{summary: Lists.}}}}\n  /depots: {{get: {sound}}}\n");
    let run = regen(&area, &format!("paths: {{/parcels: {{put: {sound}}}}}"));
    assert_eq!(run.code, Some(1));
    let mut errors: Vec<_> = run
        .stderr
        .lines()
        .filter_map(|line| line.strip_prefix("error: "))
        .collect();
    errors.sort_unstable();
    assert_eq!(
        errors,
        [
            "GET /parcels has no `operationId`",
            "GET /parcels has no `x-evidence`",
            "GET /parcels has no tag",
            "openapi.yaml does not list `/depots` from this file, so it would not be generated",
            "openapi.yaml does not list `/parcels` from this file, so it would not be generated",
        ]
    );
    assert!(
        run.stderr.contains("--> schema/parcels/more.yaml\n"),
        "{}",
        run.stderr
    );
    assert!(!root.join("generated-client").exists());

    let run = regen(
        &format!("paths: {{/parcels: {{get: {sound}}}}}"),
        "components: {}",
    );
    assert_eq!(run.code, Some(0), "{}", run.stderr);
}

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
        assert!(
            report.starts_with(&format!("stale: {file}\nerror: 1 file ")),
            "{report}"
        );
    }
}

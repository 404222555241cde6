//! Schemas and generated crates that were stored with the release regenerate with no change.

use std::fs;
use std::path::{Path, PathBuf};

use openapi_xml_codegen::Generator;
use tempfile::TempDir;

fn stored(path: &str) -> PathBuf {
    Path::new(concat!(env!("OUT_DIR"), "/release-1")).join(path)
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}

/// Regenerates in place, and asserts that nothing is reported and every listed item remains.
fn regenerate(schema: &Path, name: &str, out: &Path) {
    let listing = || fs::read_to_string(out.join("api.txt")).unwrap();
    let before = listing();
    let generator = Generator::new(schema, name).strict(true);
    let plan = generator
        .plan(out)
        .unwrap_or_else(|error| panic!("{name} is refused:\n{error}"));
    assert!(plan.warnings().is_empty(), "{:#?}", plan.warnings());
    assert!(plan.changes().is_empty(), "{name}: {:#?}", plan.changes());
    plan.write().unwrap();

    let after = listing();
    let after: std::collections::HashSet<_> = after.lines().collect();
    for line in before.lines().filter(|line| !line.starts_with('#')) {
        assert!(after.contains(line), "{name} has lost `{line}`");
    }
    let again = generator.plan(out).unwrap();
    assert!(again.changes().is_empty() && again.differences().is_empty());
}

#[test]
fn the_released_schema_regenerates_over_the_released_crate() {
    let out = TempDir::new().unwrap();
    copy(&stored("generated-client"), out.path());
    regenerate(&stored("schema/openapi.yaml"), "ispring-learn", out.path());
}

#[test]
fn other_schemas_regenerate_over_their_listings() {
    let folders: Vec<_> = fs::read_dir(stored("documents")).unwrap().collect();
    assert!(folders.len() > 20);
    for folder in folders.into_iter().map(Result::unwrap) {
        let out = TempDir::new().unwrap();
        fs::copy(folder.path().join("api.txt"), out.path().join("api.txt")).unwrap();
        let name = folder.file_name().into_string().unwrap();
        regenerate(&folder.path().join("openapi.yaml"), &name, out.path());
    }
}

//! Schemas and generated crates that were stored with the release regenerate with no change.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use openapi_xml_codegen::Generator;
use tempfile::TempDir;

fn stored(path: &str) -> PathBuf {
    Path::new(concat!(env!("OUT_DIR"), "/release-2")).join(path)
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

/// What callers rely on: the lines of the listing, the features, and the names at the crate's root.
fn promises(folder: &Path) -> HashSet<String> {
    let [listing, manifest, root] = ["api.txt", "Cargo.toml", "src/lib.rs"]
        .map(|it| fs::read_to_string(folder.join(it)).unwrap());
    // An operation may gain commands, and the change report guards those that it has.
    let listed = listing.lines();
    let listed = listed.filter(|line| !line.starts_with('#') && !line.contains(" | commands | "));
    let features = manifest.lines().skip_while(|line| *line != "[features]");
    let features = features.take_while(|line| !line.is_empty());
    let features =
        features.filter_map(|line| Some(format!("feature {}", line.split_once(" = ")?.0)));
    let exports = root
        .lines()
        .filter(|line| line.trim_start().starts_with("pub "));
    let names = exports.flat_map(|line| line.split([' ', '{', '}', ',', ';']));
    let names = names.filter_map(|path| Some(format!("name {}", path.rsplit("::").next()?)));
    listed
        .map(str::to_owned)
        .chain(features)
        .chain(names)
        .collect()
}

/// Regenerates over a copy of `released`, and asserts that nothing is reported or lost.
fn regenerate(generator: &Generator, released: &Path) {
    let (out, name) = (TempDir::new().unwrap(), released.display());
    copy(released, out.path());
    let plan = generator.plan(&out);
    let plan = plan.unwrap_or_else(|error| panic!("{name} is refused:\n{error}"));
    assert!(plan.changes().is_empty(), "{name}: {:#?}", plan.changes());
    let edited = plan.differences().iter().filter(|it| it.is_edited());
    let edited = Vec::from_iter(edited.map(|it| it.path()));
    assert!(edited.is_empty(), "these pass for edited: {edited:?}");
    plan.write().unwrap();

    let (before, after) = (promises(released), promises(out.path()));
    let lost = Vec::from_iter(before.difference(&after));
    assert!(lost.is_empty(), "{name} has lost {lost:#?}");
    // A new type at the root would be ambiguous for a caller who also imports all the models.
    for gained in after
        .difference(&before)
        .filter_map(|it| it.strip_prefix("name "))
    {
        assert!(
            !gained.starts_with(char::is_uppercase),
            "{name} has gained `{gained}`"
        );
    }
}

#[test]
fn the_released_schema_regenerates_over_the_released_crate() {
    let generator = Generator::new(stored("schema/openapi.yaml"), "ispring-learn");
    regenerate(&generator.strict(true), &stored("generated-client"));
}

#[test]
fn other_schemas_regenerate_under_rule_set_2() {
    let folders: Vec<_> = fs::read_dir(stored("documents")).unwrap().collect();
    assert_eq!(folders.len(), 65);
    for folder in folders.into_iter().map(Result::unwrap) {
        let (path, name) = (folder.path(), folder.file_name().into_string().unwrap());
        let mut generator = Generator::new(path.join("openapi.yaml"), name);
        let listing = fs::read_to_string(path.join("api.txt")).unwrap();
        if listing.contains(" | program | tool | ") {
            generator = generator.cli("tool");
        }
        regenerate(&generator.rules(2).strict(true), &path);
    }
}

/// The schema may grow, so only a breaking change counts.
#[test]
fn todays_schema_breaks_no_caller_of_the_released_crate() {
    let schema = concat!(env!("CARGO_MANIFEST_DIR"), "/../../schema/openapi.yaml");
    let generator = Generator::new(schema, "ispring-learn");
    let plan = generator.plan(stored("generated-client")).unwrap();
    let breaking = plan.changes().iter().filter(|change| change.is_breaking());
    assert_eq!(Vec::from_iter(breaking.map(ToString::to_string)), [""; 0]);
}

//! What is written, kept and removed on disk, and what `--check` says of it.

use std::fs::{self, File};
use std::time::SystemTime;

use insta::assert_snapshot;

use crate::project::{PARCELS, Project, Run, assert_same, parcels_with, titles};

fn tagged(tag: &str) -> String {
    parcels_with(
        "      parameters:",
        &format!("      tags: [{tag}]\n      parameters:"),
    )
}

fn generated() -> Project {
    let project = Project::new(PARCELS);
    project.generate();
    project
}

#[test]
fn check_passes_on_a_fresh_crate_and_on_its_crlf_checkout() {
    let project = generated();
    for (name, text) in project.files() {
        project.write(&format!("out/{name}"), text.replace('\n', "\r\n"));
    }
    assert_eq!(
        project.run(&["--check"]).succeeded().stdout,
        "out is up to date: 1 operation\n"
    );
}

#[test]
fn check_lists_stale_missing_and_orphaned_files() {
    let project = generated();
    let lib = project.read("out/src/lib.rs");
    project.write("out/src/lib.rs", format!("{lib}// edited\n"));
    project.write("out/src/old/gone.rs", lib);
    project.write("out/src/mine.rs", "// Written by hand.\n");
    fs::remove_file(project.path("out/Cargo.toml")).unwrap();
    assert_snapshot!(project.refusal(&["--check", "--strict", "--operations-page", "my page.md"]));
}

#[test]
fn check_makes_no_folder() {
    let report = Project::new(PARCELS)
        .refusal(&["--check"])
        .replace('\\', "/");
    assert!(report.contains("missing: out/src/lib.rs\n"), "{report}");
}

#[test]
fn only_files_that_differ_are_touched() {
    let project = generated();
    let before = project.files();
    let path = |name: &str| project.path(&format!("out/{name}"));
    for name in before.keys() {
        let file = File::options().write(true).open(path(name)).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    project.write(
        "api.yaml",
        parcels_with("Colis à livrer", "Something to deliver"),
    );
    assert_eq!(
        project.run(&[]).succeeded().stdout,
        "out: 1 operation; wrote 1 file\n"
    );
    let after = project.files();
    assert!(before.keys().eq(after.keys()));
    for (name, text) in after {
        let modified = path(&name).metadata().unwrap().modified().unwrap();
        assert_eq!(
            modified != SystemTime::UNIX_EPOCH,
            text.contains("Something to deliver"),
            "{name}"
        );
    }
}

#[test]
fn orphans_go_and_handwritten_files_stay() {
    let project = Project::new(tagged("first"));
    assert!(project.generate().contains_key("src/operations/first.rs"));
    let mut expected = Project::new(tagged("second")).generate();
    for name in [
        "README.md",
        "src/operations/mine.rs",
        "tests/mine.rs",
        "notes.txt",
    ] {
        project.write(&format!("out/{name}"), "// Written by hand.\n");
        expected.insert(name.to_owned(), "// Written by hand.\n".to_owned());
    }
    project.write("api.yaml", tagged("second"));
    assert_same(&project.generate(), &expected);
    project.run(&["--check"]).succeeded();
}

#[test]
fn another_crate_is_not_overwritten() {
    for name in ["out/Cargo.toml", "out/src/lib.rs", "page.md"] {
        let project = Project::new(PARCELS).with(name, "Written by hand.\n");
        let report = project
            .refusal(&["--operations-page", "page.md"])
            .replace('\\', "/");
        assert_eq!(
            titles(&report),
            [format!(
                "error: {name} was not generated, and would be overwritten"
            )]
        );
        assert_eq!(project.read(name), "Written by hand.\n");
    }
}

#[test]
fn damaged_source_is_repaired() {
    let project = generated();
    let sound = project.files();
    project.write("out/src/lib.rs", "fn broken( {");
    project.write("out/src/client.rs", b"\xFF\x00\xFE");
    project.write("out/Cargo.toml", "");
    fs::remove_dir_all(project.path("out/src/models")).unwrap();
    let report = project.run(&[]).succeeded().stderr.replace('\\', "/");
    let overwritten =
        |name| format!("warning: out/src/{name} has an edit by hand that was overwritten");
    assert_eq!(titles(&report), ["client.rs", "lib.rs"].map(overwritten));
    assert_same(&project.files(), &sound);
}

#[test]
fn a_write_that_fails_changes_no_file() {
    let project = generated();
    project.write(
        "api.yaml",
        format!("{PARCELS}        height: {{type: integer}}\n"),
    );
    fs::create_dir(project.path("page.md.generating")).unwrap();
    let report = project.refusal(&["--operations-page", "page.md"]);
    assert!(
        report.starts_with("error: cannot write page.md: "),
        "{report}"
    );
}

#[test]
fn the_working_folder_does_not_change_the_bytes() {
    let document = format!("{PARCELS}        from: {{$ref: parts/depot.yaml}}\n");
    let project =
        Project::new(document).with("parts/depot.yaml", "properties: {city: {type: string}}");
    let expected = project.generate();
    let (spec, out) = (project.path("api.yaml"), project.path("out"));
    for (folder, spec, out) in [
        ("parts", "../api.yaml", "../out/"),
        ("parts", spec.to_str().unwrap(), out.to_str().unwrap()),
        ("out", "./../api.yaml", "."),
    ] {
        fs::remove_dir_all(project.path("out")).unwrap();
        fs::create_dir(project.path("out")).unwrap();
        Run::in_folder(
            &project.path(folder),
            &[spec, "--out", out, "--name", "parcels"],
        )
        .succeeded();
        assert_same(&project.files(), &expected);
    }
}

#[test]
fn a_compatible_change_is_written_and_told() {
    let project = generated();
    project.write(
        "api.yaml",
        format!("{PARCELS}        height: {{type: integer}}\n"),
    );
    assert_snapshot!(project.run(&[]).succeeded().stdout);
    assert!(project.read("out/api.txt").contains("| Parcel.height\n"));
}

#[test]
fn a_breaking_change_is_written_only_when_allowed() {
    let project = generated();
    let breaking = parcels_with("        weight: {type: integer}\n", "");
    project.write("api.yaml", &breaking);
    assert_snapshot!(project.refusal(&[]));
    project.refusal(&["--check", "--allow-breaking"]);
    let run = project.run(&["--allow-breaking"]).succeeded();
    assert!(
        run.stderr.starts_with("breaking: Parcel.weight"),
        "{}",
        run.stderr
    );
    assert_same(&project.files(), &Project::new(breaking).generate());
}

#[test]
fn a_damaged_listing_is_refused_until_it_is_deleted() {
    let project = generated();
    let sound = project.files();
    let listing = &sound["api.txt"];
    let damaged = [
        listing.replacen("\n", "\n<<<<<<< HEAD\n", 1),
        listing.replace("# format 2", "# format 99"),
        String::new(),
    ];
    let reports = damaged.map(|text| {
        project.write("out/api.txt", text);
        project.refusal(&["--allow-breaking"])
    });
    assert_snapshot!(reports.join("\n"));
    fs::remove_file(project.path("out/api.txt")).unwrap();
    project.write("out/src/lib.rs", "fn broken( {");
    project.run(&[]).succeeded();
    assert_same(&project.files(), &sound);
}

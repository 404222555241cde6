//! `--cli`, `x-command` and `x-names`.

mod jobs;

use crate::project::{PARCELS, Project, parcels_with, titles};

const LIBRARY: &str = include_str!("../../../tests/generator/schemas/library.yaml");

#[test]
fn a_crate_has_a_command_only_if_it_is_asked_for() {
    let project = Project::new(PARCELS);
    let plain = project.generate();
    let is_command = |path: &String| {
        ["src/bin/", "src/command/", "src/runtime/cli/"]
            .iter()
            .any(|folder| path.starts_with(folder))
    };
    assert!(!plain.keys().any(is_command));
    assert!(
        plain
            .values()
            .all(|text| !text.contains("\"cli\"") && !text.contains("clap"))
    );

    project.run(&["--cli", "post"]).succeeded();
    let files = project.files();
    assert!(files.contains_key("src/bin/post.rs"));
    assert!(files["Cargo.toml"].contains("required-features = [\"cli\"]"));
    let stated = Project::new(format!("{PARCELS}x-client: {{cli: post}}\n")).generate();
    assert_eq!(stated["Cargo.toml"], files["Cargo.toml"]);
}

#[test]
fn a_name_that_no_executable_can_have_is_refused() {
    let report = Project::new(PARCELS).refusal(&["--cli", "../post"]);
    assert_eq!(titles(&report), ["error: `../post` cannot name a command"]);
}

#[test]
fn another_tools_extensions_of_these_names_pass_strict() {
    let foreign = "      x-command: {run: ls -l}\n      x-names: [a, b]\n      parameters:";
    let project = Project::new(parcels_with("      parameters:", foreign));
    project.run(&["--strict"]).succeeded();
    let run = project.run(&["--strict", "--cli", "post"]).succeeded();
    assert!(
        run.stderr
            .contains("is not in this generator's form, and is ignored"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_mistake_in_an_extension_is_an_error() {
    for (old, new, message) in [
        (
            "names: [name]}",
            "names: [nmae]}",
            "the record has no property `nmae`",
        ),
        (
            "{id: id,",
            "{id: name,",
            "this property is not a kind of ID",
        ),
        (
            "names: [name]}",
            "names: [name], filters: {name: q}}",
            "the operation has no parameter `q` that takes a list",
        ),
        (
            "names: [name]}",
            "names: [name], parent: name}",
            "this property does not have the type `AuthorId`",
        ),
        (
            "x-command: list",
            "x-command: put-author",
            "`put-author` already names the command for `PUT /authors/{id}`",
        ),
        (
            "x-command: list",
            "x-command: {columns: [title]}",
            "the record has no property `title`",
        ),
    ] {
        let report = Project::new(LIBRARY.replace(old, new)).refusal(&[]);
        assert_eq!(titles(&report), [format!("error: {message}")]);
    }
}

#[test]
fn names_are_left_out_with_the_operation_that_lists_them() {
    let project = Project::new(LIBRARY);
    project.run(&["--tag", "books", "--strict"]).succeeded();
    assert!(project.files()["src/command/mod.rs"].contains("namings: &[]"));
}

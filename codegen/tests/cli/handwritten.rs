//! What a user adds to a generated crate is kept, and what cannot be kept is named.

use crate::project::{PARCELS, Project, parcels_with, titles};

const MANIFEST: &str = "out/Cargo.toml";
const ROOT: &str = "out/src/lib.rs";

fn edit(project: &Project, file: &str, old: &str, new: &str) {
    let text = project.read(file);
    assert!(text.contains(old), "{file} has no `{old}`");
    project.write(file, text.replacen(old, new, 1));
}

/// `PARCELS` with its operation behind a Cargo feature, which changes the manifest and the docs.
fn with_feature(feature: &str) -> String {
    let tagged = parcels_with("      parameters:", "      tags: [t]\n      parameters:");
    let tagged = tagged.replace("title: Parcels", &format!("title: All about {feature}"));
    format!("{tagged}tags: [{{name: t, x-feature: {feature}}}]\n")
}

const ADDED: [(&str, &str); 8] = [
    (MANIFEST, "version = \"2.4.0\"\npublish = false\n"),
    (MANIFEST, "anyhow = \"1\" # For the helpers.\n"),
    (MANIFEST, "extras = []\n"),
    (MANIFEST, "[dev-dependencies]\ninsta = \"1\"\n"),
    (MANIFEST, "[[bin]]\nname = \"tool\"\n"),
    (MANIFEST, "\"macros\""),
    (
        ROOT,
        "/// Ours.\n#[cfg(feature = \"extras\")]\npub mod helpers;\n",
    ),
    (ROOT, "pub use helpers::{\n    first,\n    second,\n};\n"),
];

fn customized() -> Project {
    let project = Project::new(with_feature("depots"));
    project.generate();
    let added = |at: usize| ADDED[at].1;
    edit(&project, MANIFEST, "version = \"0.1.0\"\n", added(0));
    edit(
        &project,
        MANIFEST,
        "\nbytes = ",
        &format!("\n{}bytes = ", added(1)),
    );
    edit(
        &project,
        MANIFEST,
        "\nblocking = ",
        &format!("\n{}blocking = ", added(2)),
    );
    edit(&project, MANIFEST, "\"rt\"", "\"rt\", \"macros\"");
    project.write(MANIFEST, project.read(MANIFEST) + added(3) + added(4));
    edit(
        &project,
        ROOT,
        "\nmod runtime;\n",
        &format!("\nmod runtime;\n\n{}", added(6)),
    );
    project.write(ROOT, project.read(ROOT) + added(7));
    project.write(
        "out/src/helpers.rs",
        "pub fn first() {}\npub fn second() {}\n",
    );
    project
}

#[track_caller]
fn assert_kept(project: &Project) {
    for (file, added) in ADDED {
        let text = project.read(file);
        assert_eq!(text.matches(added).count(), 1, "{added} in {text}");
    }
}

#[test]
fn modules_dependencies_and_the_version_are_kept() {
    let project = customized();
    assert_eq!(project.run(&["--check"]).succeeded().stderr, "");
    for (old, new) in [("depots", "routes"), ("routes", "fleets")] {
        project.write("api.yaml", with_feature(new));
        let run = project.run(&["--allow-breaking"]).succeeded();
        assert_eq!(titles(&run.stderr), [""; 0]);
        assert_kept(&project);
        for file in [MANIFEST, ROOT] {
            let text = project.read(file);
            assert!(text.contains(new) && !text.contains(old), "{text}");
        }
        project.run(&["--check"]).succeeded();
    }
}

#[test]
fn a_module_keeps_its_long_attributes_even_in_a_damaged_root() {
    let project = Project::new(PARCELS).with("out/src/own.rs", "");
    project.generate();
    let own = "#[allow(\n    dead_code,\n)]\npub(crate) mod own; // Ours.\n";
    let root = project.read(ROOT);
    project.write(
        ROOT,
        format!("{root}<<<<<<< HEAD\n{own}=======\n>>>>>>> theirs\n"),
    );
    project.run(&[]).succeeded();
    assert_eq!(project.read(ROOT), format!("{root}\n{own}"));
}

#[test]
fn they_are_kept_in_a_crate_that_has_no_checksums() {
    let project = customized();
    for (name, text) in project.files() {
        let lines = text
            .lines()
            .filter(|line| !line.starts_with("# generated: "));
        let lines = lines.map(|line| line.split(" Checksum ").next().unwrap().to_owned() + "\n");
        project.write(&format!("out/{name}"), String::from_iter(lines));
    }
    project.generate();
    assert_kept(&project);
}

#[test]
fn a_version_that_the_document_changes_wins_and_is_named() {
    let project = customized();
    project.write(
        "api.yaml",
        with_feature("depots") + "x-client: {version: 3.0.0}\n",
    );
    assert_eq!(
        titles(&project.run(&[]).succeeded().stderr.replace('\\', "/")),
        ["warning: out/Cargo.toml has an edit by hand that was overwritten"]
    );
    let manifest = project.read(MANIFEST);
    assert!(
        manifest.contains("version = \"3.0.0\"\npublish = false\n"),
        "{manifest}"
    );
}

#[test]
fn only_the_edited_files_are_named() {
    let project = Project::new(with_feature("depots"));
    project.generate();
    for file in ["out/src/client.rs", "out/src/operations/t.rs"] {
        project.write(file, project.read(file) + "fn mine() {}\n");
    }
    project.write("api.yaml", PARCELS);
    let expected = |tense| {
        [
            format!("warning: out/src/client.rs has an edit by hand that {tense} overwritten"),
            format!("warning: out/src/operations/t.rs has an edit by hand that {tense} removed"),
        ]
    };
    let report = project.refusal(&["--check"]).replace('\\', "/");
    assert_eq!(titles(&report)[..2], expected("would be"));
    let report = project.run(&["--allow-breaking"]).succeeded().stderr;
    assert_eq!(titles(&report.replace('\\', "/")), expected("was"));
}

#[test]
fn a_typo_in_the_manifest_is_refused_and_loses_no_entry() {
    let project = customized();
    let sound = project.read(MANIFEST);
    let line = sound.lines().count() + 1;
    let damaged = format!("{sound}itoa = \"1\n");
    project.write(MANIFEST, &damaged);
    let report = project.refusal(&[]);
    assert!(report.contains("is not valid TOML"), "{report}");
    assert!(report.contains(&format!("Cargo.toml:{line}:")), "{report}");
    assert_eq!(project.read(MANIFEST), damaged);
}

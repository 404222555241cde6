//! `x-client: {jobs: FOLDER}`.

use std::fs;

use super::LIBRARY;
use crate::project::Project;

fn list(name: &str) -> String {
    format!("mod tidy;\n\npub const JOBS: Jobs = Jobs::new(&[named::<tidy::Tidy>({name:?})]);\n")
}

fn project() -> Project {
    let project = Project::new(LIBRARY.replace("cli: shelf,", "cli: shelf, jobs: jobs,"));
    let tidy = "pub struct Tidy;\n\n#[cfg(test)]\nmod tests;\n";
    project
        .with("jobs/mod.rs", list("books tidy"))
        .with("jobs/tidy.rs", tidy)
        .with("jobs/tidy/tests.rs", "#[test]\nfn it_tidies() {}\n")
        .with("jobs/notes.txt", "Not Rust.")
}

#[test]
fn the_folder_is_copied_without_its_tests() {
    let files = project().generate();
    let copied = files.keys().filter(|path| path.starts_with("src/bin/"));
    assert_eq!(
        Vec::from_iter(copied),
        [
            "src/bin/jobs/mod.rs",
            "src/bin/jobs/tidy.rs",
            "src/bin/shelf.rs"
        ]
    );
    let tidy = &files["src/bin/jobs/tidy.rs"];
    assert!(tidy.trim_end().ends_with("\npub struct Tidy;"), "{tidy}");
}

#[test]
fn a_faulty_folder_is_named_with_the_documents_position_and_nothing_is_written() {
    let taken = "has the name of another command";
    let faults = [
        ("jobs/mod.rs", Some(list("books get-book")), taken),
        ("jobs/mod.rs", Some(list("authors list")), taken),
        ("jobs/mod.rs", Some(list("books")), taken),
        ("jobs/mod.rs", Some(list("doctor")), taken),
        ("jobs/mod.rs", Some(list("maps tidy")), "is in no area"),
        ("jobs/mod.rs", Some(String::new()), "has no constant `JOBS`"),
        ("jobs/tidy.rs", Some("fn (".to_owned()), "is not valid Rust"),
        ("jobs/tidy.rs", None, "declares a module, but there is no"),
        ("jobs/mod.rs", None, "there is no"),
        ("jobs", None, "cannot read the folder"),
    ];
    let project = project();
    project.generate();
    for (path, text, cause) in faults {
        let (place, aside) = (project.path(path), project.path("aside"));
        fs::rename(&place, &aside).unwrap();
        text.inspect(|text| project.write(path, text));
        let report = project.refusal(&[]);
        for part in [cause, path, "api.yaml:4:"] {
            assert!(report.contains(part), "{part}: {report}");
        }
        fs::rename(aside, place).unwrap();
    }
}

#[test]
fn a_part_of_the_api_gets_no_jobs() {
    let project = project();
    let run = project.run(&["--tag", "books", "--strict"]).succeeded();
    assert!(run.stderr.contains("the handwritten commands are left out"));
    assert!(!project.files().contains_key("src/bin/jobs/mod.rs"));
}

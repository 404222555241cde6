//! Runs that meet in one folder, and what a killed one leaves there.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::project::{PARCELS, Project, assert_same, parcels_with};

fn start(project: &Project, document: &str, options: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_openapi-xml-codegen"))
        .current_dir(project.path(""))
        .args(["generate", document, "--out", "out", "--name", "parcels"])
        .args(options)
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn runs_at_one_time_all_succeed_and_leave_one_whole_crate() {
    let other = parcels_with("      parameters:", "      tags: [t]\n      parameters:");
    let crates = [PARCELS, &other].map(|document| Project::new(document).generate());
    let project = Project::new(PARCELS).with("other.yaml", other);
    let documents = ["api.yaml", "other.yaml", "api.yaml", "other.yaml"];
    for run in documents.map(|document| start(&project, document, &["--allow-breaking"])) {
        let output = run.wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    assert!(crates.contains(&project.files()));
}

#[test]
fn a_run_and_a_check_say_that_they_wait() {
    let project = Project::new(PARCELS);
    let expected = project.generate();
    for options in [&["--check"][..], &[]] {
        let lock = File::create(project.path("out/.codegen.lock")).unwrap();
        lock.lock().unwrap();
        let mut run = start(&project, "api.yaml", options);
        let mut lines = BufReader::new(run.stderr.take().unwrap()).lines();
        let first = lines.next().unwrap().unwrap();
        assert_eq!(first, "waiting for another run that is writing out");
        assert_eq!(run.try_wait().unwrap(), None);
        drop(lock);
        assert!(run.wait().unwrap().success());
    }
    assert_same(&project.files(), &expected);
}

#[test]
fn what_a_killed_run_left_fails_the_check_and_goes_with_the_next_run() {
    let project = Project::new(PARCELS).with("out/src/notes.rs.generating", "// Mine.");
    let page = ["--operations-page", "out/page.md"];
    project.run(&page).succeeded();
    let expected = project.files();
    let leftovers = [
        ("api.txt", "# @gen"),
        ("page.md", ""),
        ("src/client.rs", "// @gen"),
        ("src/models/gone.rs", &expected["src/client.rs"]),
    ];
    for (name, text) in leftovers {
        project.write(&format!("out/{name}.generating"), text);
    }
    let report = project.refusal(&[page[0], page[1], "--check"]);
    for (name, _) in leftovers {
        let line = format!("orphaned: out/{name}.generating\n");
        assert!(report.replace('\\', "/").contains(&line), "{report}");
    }
    project.write("out/api.txt", expected["api.txt"].clone() + "\n");
    assert_eq!(project.run(&page).succeeded().stderr, "");
    assert_same(&project.files(), &expected);
}

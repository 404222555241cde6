//! What a build script writes and tells Cargo. `tests/interop` compiles and runs such modules.

use std::env;
use std::process::Command;

use openapi_xml_codegen::Generator;

use crate::overlays::overlay;
use crate::project::{PARCELS, Project, Run, titles};

const PACKAGE: &str = "[package]\nname = \"host\"\nedition = \"2024\"\n[dependencies]\n";

/// The build script. It reads Cargo's variables, so the tests below run it in a process of its own.
#[test]
#[ignore = "the other tests of this file run it"]
fn script() {
    let Ok(feature) = env::var("MODULE_FEATURE") else {
        return;
    };
    let generator = Generator::new("api.yaml", "parcels").overlay("fix.yaml");
    if let Err(error) = generator.build_module(&[&feature]) {
        eprintln!("{error}");
    }
}

fn build(project: &Project, host: &str, feature: &str) -> Run {
    let output = Command::new(env::current_exe().unwrap())
        .args([
            "--exact",
            "build_script::script",
            "--ignored",
            "--nocapture",
            "--quiet",
        ])
        .current_dir(project.path(""))
        .env("MODULE_FEATURE", feature)
        .env("OUT_DIR", "out")
        .env("CARGO_MANIFEST_DIR", host)
        .output()
        .unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap().replace('\\', "/");
    let instructions = stdout.lines().filter_map(|it| it.strip_prefix("cargo::"));
    Run {
        code: output.status.code(),
        stdout: instructions.map(|line| format!("{line}\n")).collect(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
    .succeeded()
}

/// A project, and the lines that the error about its empty manifest says to add.
fn project_and_dependencies() -> (Project, String) {
    let project = Project::new(format!("{PARCELS}        from: {{$ref: depot.yaml}}\n"))
        .with("depot.yaml", "{type: integer}")
        .with("fix.yaml", overlay(" [{target: $..Parcel.properties, update: {to: {$ref: depot.yaml}, n: {type: int}}}]"))
        .with("host/Cargo.toml", PACKAGE);
    let report = build(&project, "host", "blocking").stderr;
    assert!(!project.path("out").exists());
    let lines = report.split_once("[dependencies]:\n").unwrap().1.lines();
    let lines = lines.map(|line| format!("{}\n", line.trim())).collect();
    (project, lines)
}

#[test]
fn with_the_named_dependencies_it_writes_a_module_and_watches_its_inputs() {
    let (project, dependencies) = project_and_dependencies();
    project.write("host/Cargo.toml", format!("{PACKAGE}{dependencies}"));
    project.write("out/parcels/old.rs", "");
    let run = build(&project, "host", "blocking");
    assert_eq!(run.stderr, "");
    let watched = run
        .stdout
        .lines()
        .filter_map(|it| it.strip_prefix("rerun-if-changed="));
    assert_eq!(
        Vec::from_iter(watched),
        ["fix.yaml", "api.yaml", "depot.yaml", "host/Cargo.toml"]
    );
    let warning = "warning=fix.yaml:3:85: `int` is not a type of JSON Schema\n";
    assert!(run.stdout.contains(warning), "{}", run.stdout);
    assert!(!run.stdout.contains("needs the feature"), "{}", run.stdout);
    let files = project.files();
    assert!(files["parcels/warnings.txt"].contains("it is taken as `integer`"));
    assert!(files.contains_key("parcels/mod.rs") && !files.contains_key("parcels/old.rs"));
}

#[test]
fn what_the_host_lacks_is_named() {
    let (project, dependencies) = project_and_dependencies();
    let report = |manifest: &str, feature| {
        project.write("host/Cargo.toml", manifest);
        let run = build(&project, "host", feature);
        titles(&run.stderr).join("\n") + &run.stdout
    };
    let whole = format!("{PACKAGE}{dependencies}");
    for (manifest, feature, expected) in [
        (
            whole.replace("\nbytes =", "\n# bytes ="),
            "blocking",
            "needs `bytes`, which Cargo.toml lacks",
        ),
        (
            whole.replace("\nhttp = \"1", "\nhttp = \"0.2"),
            "blocking",
            "needs `http` 1.",
        ),
        (
            whole.clone(),
            "mock",
            "needs `wiremock`, which Cargo.toml lacks",
        ),
        (
            whole.clone(),
            "blockng",
            "a module has no feature `blockng`",
        ),
        (
            whole.replace("\"time\"", "\"net\""),
            "blocking",
            "needs the feature `time` of `tokio`",
        ),
        (
            whole.replace("2024", "2021"),
            "blocking",
            "needs Rust edition 2024, and this crate has 2021",
        ),
    ] {
        let report = report(&manifest, feature);
        assert!(report.contains(expected), "{expected}: {report}");
    }
}

#[test]
fn a_workspace_may_give_the_edition_and_the_dependencies() {
    let (project, dependencies) = project_and_dependencies();
    let names = dependencies.lines().filter_map(|it| it.split(' ').next());
    let inherited: String = names
        .map(|name| format!("{name}.workspace = true\n"))
        .collect();
    let package = PACKAGE.replace("edition = \"2024\"", "edition.workspace = true");
    project.write("all/host/Cargo.toml", package + &inherited);
    project.write(
        "all/Cargo.toml",
        format!(
            "[workspace.package]\nedition = \"2024\"\n[workspace.dependencies]\n{dependencies}"
        ),
    );
    let run = build(&project, "all/host", "blocking");
    assert_eq!(run.stderr, "");
    assert!(
        run.stdout.contains("rerun-if-changed=all/Cargo.toml\n"),
        "{}",
        run.stdout
    );
    assert!(!run.stdout.contains("needs the feature"), "{}", run.stdout);
}

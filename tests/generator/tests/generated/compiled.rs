//! Compiles generated crates, and runs the programs in `callers/` against them.

use std::path::Path;
use std::sync::LazyLock;

use generator_tests::workspace::{Printed, Workspace, mount};
use generator_tests::{
    Files, Project, awkward, features, files_in, here, prose, random, read, wide,
};

/// Every fixture is a dependency, so that one build has them all. `shop-1` has one area alone.
const CALLERS_MANIFEST: &str = r#"[package]
name = "callers"
edition = "2024"

[[test]]
name = "callers"
path = "main.rs"

[dependencies]
client-tests = { path = '{client}' }
awkward = { path = "../awkward", features = ["blocking", "mock"] }
# A result may be a bare list of decimals, which `drafts` compares as JSON.
bigdecimal = { version = "0.4", features = ["serde"] }
depot = { path = "../depot", features = ["blocking", "mock"] }
drafted = { path = "../drafted", features = ["blocking", "mock"] }
exact = { path = "../exact", features = ["blocking", "mock"] }
ledger = { path = "../ledger", features = ["blocking", "mock"] }
library = { path = "../library", features = ["blocking", "mock"] }
parcels = { path = "../parcels", features = ["blocking", "mock"] }
probe = { path = "../probe", features = ["blocking", "mock"] }
prose = { path = "../prose", features = ["blocking", "mock"] }
registry = { path = "../registry", features = ["blocking", "mock"] }
roxmltree = "0.21"
serde = "1"
serde_json = "1"
shop-1 = { path = "../shop-1", default-features = false, features = ["blocking", "orders", "rustls"] }
shop-2 = { path = "../shop-2", features = ["all-areas", "blocking", "mock"] }
tokio = { version = "1", features = ["rt"] }
"#;

static WORKSPACE: LazyLock<Workspace> = LazyLock::new(|| {
    let (first, second) = (read("schemas/shop-1.yaml"), read("schemas/shop-2.yaml"));
    let prose = prose::document(200 * crate::scale());
    let crates = [
        ("awkward", awkward_crate()),
        ("callers", callers()),
        ("command", command()),
        ("depot", depot()),
        of_schema("exact"),
        ("features", features::package("features")),
        ("kiosk", kiosk()),
        of_schema("ledger"),
        of_schema("library"),
        of_schema("probe"),
        ("prose", Project::new("prose").generate(&prose).files()),
        of_schema("registry"),
        ("shop-1", Project::new("shop-1").generate(&first).files()),
        (
            "shop-2",
            Project::new("shop-2")
                .generate(&first)
                .generate(&second)
                .files(),
        ),
    ];
    let crates = crates.into_iter().chain(crate::drafts::crates());
    Workspace::write(Path::new(env!("CARGO_TARGET_TMPDIR")), crates)
});

fn of_schema(name: &str) -> (&str, Files) {
    let document = read(&format!("schemas/{name}.yaml"));
    (name, Project::new(name).generate(&document).files())
}

/// These packages are always selected, so that each crate has the same features every time and is
/// built once.
const PACKAGES: &str = "--package callers --package command --package features";

/// Builds every fixture and test program at once, so that no core is idle, and gives what the
/// compiler said.
static BUILD: LazyLock<Printed> = LazyLock::new(|| {
    let options = "--keep-going --message-format json-render-diagnostics";
    let targets = "--package depot --tests";
    WORKSPACE.cargo(&format!("build {PACKAGES} {targets} {options}"))
});

/// Runs `cargo test`, and gives the tests' output.
fn test(arguments: &str) -> String {
    LazyLock::force(&BUILD);
    WORKSPACE
        .cargo(&format!("test {PACKAGES} {arguments}"))
        .stdout
}

/// Each case's folder and document.
fn cases() -> impl Iterator<Item = (String, String)> {
    files_in(&here("cases"))
        .into_iter()
        .filter_map(|(path, text)| Some((path.strip_suffix("/openapi.yaml")?.to_owned(), text)))
}

fn guest((name, document): (String, String)) -> (String, Files) {
    let name = name.trim_end_matches(".yaml");
    (
        name.replace('-', "_"),
        Project::new(name).generate(&document).files(),
    )
}

fn depot() -> Files {
    let mut host = Project::new("depot")
        .generate(&read("schemas/depot.yaml"))
        .files();
    mount(&mut host, cases().map(guest));
    host
}

/// What is only linted: troublesome names, the snapshots' models and the random batch.
fn awkward_crate() -> Files {
    let document = awkward::document(30 * crate::scale());
    let mut host = Project::new("awkward").generate(&document).files();
    let batch = (0..20 * crate::scale()).filter_map(|seed| {
        let project = Project::new("random");
        project.plan(&random::document(seed)).ok()?.write().unwrap();
        Some((format!("seed_{seed}"), project.files()))
    });
    let topics = files_in(&here("schemas/topics")).into_iter().map(guest);
    let wide = guest(("wide".to_owned(), wide::document()));
    mount(&mut host, topics.chain(batch).chain([wide]));
    host
}

fn callers() -> Files {
    let mut files = files_in(&here("callers"));
    let manifest = CALLERS_MANIFEST.replace("{client}", &here("../client").to_string_lossy());
    let list = cases().map(|(name, _)| {
        let folder = here("cases").join(&name);
        format!("case!({}, {folder:?});\n", name.replace('-', "_"))
    });
    files.insert("Cargo.toml".to_owned(), manifest);
    files.insert("case_list.rs".to_owned(), list.collect());
    files.extend(crate::drafts::included());
    files
}

fn kiosk() -> Files {
    let jobs = format!("jobs: {:?}", here("schemas/kiosk-jobs"));
    let document = read("schemas/kiosk.yaml").replace("jobs: kiosk-jobs", &jobs);
    Project::new("kiosk").generate(&document).files()
}

/// The tests of the commands that `schemas/library.yaml` and `schemas/kiosk.yaml` ask for.
fn command() -> Files {
    let manifest =
        read("command/manifest.toml").replace("{client}", &here("../client").to_string_lossy());
    Files::from([
        ("Cargo.toml".to_owned(), manifest),
        ("kiosk.rs".to_owned(), read("command/kiosk.rs")),
        ("main.rs".to_owned(), read("command/main.rs")),
    ])
}

/// Runs one module of `callers/`, and gives the number of its tests.
fn run_callers(module: &str) -> usize {
    run_tests("callers", &format!("{module}::"))
}

/// Runs those tests of a built program that match `filter`, and gives their number.
fn run_tests(program: &str, filter: &str) -> usize {
    let printed = WORKSPACE.run(BUILD.test_program(program).arg(filter));
    printed
        .stdout
        .lines()
        .filter(|line| line.ends_with("... ok"))
        .count()
}

#[test]
fn every_case_is_read_and_written_as_expected() {
    assert_eq!(run_callers("cases"), cases().count());
}

#[test]
fn operations_send_and_read_the_expected_bytes() {
    assert_ne!(run_callers("operations"), 0);
}

#[test]
fn a_closure_on_the_mock_receives_every_kind_of_input() {
    assert_ne!(run_callers("closures"), 0);
}

#[test]
fn unusual_documents_give_the_right_requests_and_errors() {
    assert_ne!(run_callers("probes"), 0);
}

#[test]
fn large_bodies_are_streamed() {
    assert_ne!(run_callers("streaming"), 0);
}

#[test]
fn a_command_for_another_api_works_against_its_mock() {
    assert_ne!(run_tests("command", ""), 0);
}

#[test]
fn clients_reach_their_server_and_sign_in() {
    assert_ne!(run_callers("access"), 0);
}

#[test]
fn walks_follow_offsets_urls_and_links() {
    assert_ne!(run_callers("paging"), 0);
}

#[test]
fn a_client_from_swagger_sends_and_reads_the_expected_bytes() {
    assert_ne!(run_callers("swagger"), 0);
}

#[test]
fn drafted_clients_read_their_samples_whole() {
    assert_eq!(run_callers("drafts"), 2);
}

#[test]
fn a_failure_in_the_body_of_a_200_is_an_error() {
    assert_ne!(run_callers("outcomes"), 0);
}

#[test]
fn a_payload_deep_in_its_envelopes_is_returned_and_paged() {
    assert_ne!(run_callers("envelopes"), 0);
}

#[test]
fn scalars_are_spelled_as_the_schema_states() {
    assert_ne!(run_callers("spellings"), 0);
}

#[test]
fn rule_set_2_loses_nothing() {
    assert_ne!(run_callers("rules"), 0);
}

#[test]
fn a_caller_works_unchanged_with_a_grown_schema() {
    assert_ne!(run_callers("versions"), 0);
}

#[test]
fn examples_become_tests_that_pass() {
    assert_eq!(run_tests("depot", ""), 2);
}

#[test]
fn clippy_has_no_warning() {
    assert!(!BUILD.stderr.contains("warning"), "{}", BUILD.stderr);
}

#[test]
#[ignore = "rustdoc needs every dependency checked again, so .ci/run runs this with the lints"]
fn rustdoc_has_no_warning() {
    WORKSPACE.cargo("doc --workspace --keep-going --no-deps");
}

#[test]
fn no_description_becomes_a_doctest() {
    let files = Project::new("prose")
        .generate(&prose::document(200 * crate::scale()))
        .files();
    let methods = files["api.txt"].matches(" | method | ").count();
    let output = test("--package prose --doc -- --list");
    // Each operation has one example, and the front page another.
    assert_eq!(output.matches(": test").count(), methods + 1, "{output}");
}

#[test]
fn the_example_of_every_operation_compiles() {
    let output = test("--package depot --doc");
    assert!(output.contains("Client<M>::order "), "{output}");
}

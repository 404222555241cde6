//! A document past a limit gets a clear refusal, and a long one within them is generated.

use std::fmt::Write;
use std::fs::File;

use insta::assert_snapshot;

use crate::project::{HEAD, PARCELS, Project, refusal, titles, with_schemas};

const TOO_DEEP: &str = "error: the document is nested past the limit of 128 levels";

fn grow(project: &Project, name: &str, size: u64) {
    let file = File::options()
        .append(true)
        .create(true)
        .open(project.path(name));
    file.unwrap().set_len(size).unwrap();
}

/// Schemas `S0` to `S20000`, each of which says `link` of the next.
fn chain(link: &str, end: &str) -> String {
    let mut schemas = String::new();
    for at in 0..20_000 {
        let next = format!("{{$ref: '#/components/schemas/S{}'}}", at + 1);
        write!(schemas, "\n    S{at}: {}", link.replace("NEXT", &next)).unwrap();
    }
    with_schemas(&format!("{schemas}\n    S20000: {end}\n"))
}

#[test]
fn larger_than_64_mib() {
    let project = Project::new(PARCELS);
    grow(&project, "api.yaml", (64 << 20) + 1);
    assert_snapshot!(project.refusal(&[]));
}

#[test]
fn the_size_limit_is_for_all_files_together() {
    let project = Project::new(with_schemas("\n    Big: {$ref: big.yaml}\n"));
    grow(&project, "big.yaml", 64 << 20);
    assert_eq!(
        titles(&project.refusal(&[])),
        ["error: cannot read big.yaml: the document is larger than the limit of 64 MiB"]
    );
}

#[test]
fn a_folder_is_not_read() {
    let project = Project::new(with_schemas("\n    A: {$ref: parts}\n")).with("parts/a.yaml", "");
    assert_eq!(
        titles(&project.refusal(&[])),
        ["error: cannot read parts: it is not a regular file"]
    );
}

#[test]
fn nesting_stops_at_128_levels() {
    let nested = |depth| {
        format!(
            "{PARCELS}x-deep: {}{}\n",
            "[".repeat(depth),
            "]".repeat(depth)
        )
    };
    Project::new(nested(127)).generate_ignoring(&["x-deep"]);
    for document in [
        nested(128),
        nested(100_000),
        format!("{HEAD}x-deep:\n{}1\n", "- ".repeat(100_000)),
        r#"{"a":"#.repeat(100_000),
    ] {
        assert_eq!(titles(&refusal(document)), [TOO_DEEP]);
    }
}

#[test]
fn aliases_cannot_nest_past_the_limit() {
    let mut document = format!("{HEAD}x-0: &a0 []\n");
    for at in 0..200 {
        writeln!(document, "x-{0}: &a{0} [*a{at}]", at + 1).unwrap();
    }
    assert_eq!(titles(&refusal(document)), [TOO_DEEP]);
}

#[test]
fn alias_expansion() {
    let mut document = format!("{HEAD}x-0: &a0 [a, a, a, a]\n");
    for at in 0..40 {
        writeln!(
            document,
            "x-{0}: &a{0} [*a{at}, *a{at}, *a{at}, *a{at}]",
            at + 1
        )
        .unwrap();
    }
    assert_snapshot!(refusal(document));
}

#[test]
fn aliases_of_a_long_text_count_by_its_length() {
    let text = "word ".repeat(20_000);
    let document = format!(
        "{HEAD}x-text-0: &text {text}\nx-uses: [{}]\n",
        "*text,".repeat(1_000)
    );
    assert_eq!(
        titles(&refusal(document)),
        ["error: aliases expand past the limit of 64 MiB"]
    );
}

#[test]
fn alias_inside_its_anchor() {
    assert_snapshot!(refusal(with_schemas(
        "\n    A: &a {properties: {next: *a}}\n"
    )));
}

#[test]
fn references_that_only_lead_to_themselves() {
    assert_snapshot!(refusal(with_schemas(
        "
    Own: {$ref: '#/components/schemas/Own'}
    Ping: {$ref: '#/components/schemas/Pong'}
    Pong: {$ref: '#/components/schemas/Ping'}
    User: {properties: {ping: {$ref: '#/components/schemas/Ping'}}}
"
    )));
}

#[test]
fn all_of_that_only_leads_to_itself() {
    assert_snapshot!(refusal(with_schemas(
        "
    Own: {allOf: [{$ref: '#/components/schemas/Own'}]}
    Ping: {allOf: [{$ref: '#/components/schemas/Pong'}]}
    Pong: {allOf: [{$ref: '#/components/schemas/Ping'}]}
"
    )));
}

#[test]
fn a_circle_through_files_is_refused() {
    let project = Project::new(format!("{HEAD}paths:\n  /a: {{$ref: a.yaml}}\n"))
        .with("a.yaml", "$ref: b.yaml")
        .with("b.yaml", "$ref: a.yaml");
    assert_eq!(
        titles(&project.refusal(&[])),
        ["error: this `$ref` only leads back to itself"]
    );
}

#[test]
fn a_chain_of_20_000_objects_is_followed_to_its_end() {
    let report = refusal(chain(
        "{properties: {next: NEXT}}",
        "{type: boolean, x-newtype: true}",
    ));
    assert_eq!(
        titles(&report),
        ["error: `x-newtype` needs a string, a UUID or an integer"]
    );
}

#[test]
#[ignore = "it takes about 20 seconds, so .ci/run runs it as a step of its own"]
fn a_chain_of_20_000_objects_is_generated() {
    let project = Project::new(chain("{properties: {next: NEXT}}", "{type: string}"));
    project.run(&[]).succeeded();
    assert!(project.read("out/api.txt").contains("| S19999.next\n"));
}

#[test]
fn a_chain_of_20_000_references_is_refused_once() {
    for link in ["NEXT", "{allOf: [NEXT]}", "{oneOf: [NEXT, {type: 'null'}]}"] {
        let report = refusal(chain(link, "{type: string}"));
        assert_eq!(
            titles(&report),
            ["error: `$ref` and `allOf` are nested past the limit of 128 levels"]
        );
    }
}

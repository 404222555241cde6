//! The command of schemas/kiosk.yaml, which has no tags and has a handwritten command.

use client_tests::{Server, answer};

use crate::run;

fn kiosk(line: &str) -> (i32, String, String) {
    run(env!("CARGO_BIN_EXE_kiosk-under-test"), line)
}

/// Gives two pages and an empty one for each of `walks`, and then accepts writes.
fn server(walks: usize) -> Server {
    let pages = [
        r#"{"snacks": [{"id": 1, "name": "Nuts", "left": 0}, {"id": 2, "name": "Figs", "left": 4}]}"#,
        r#"{"snacks": [{"id": 3, "name": "Gum", "left": 0}]}"#,
        r#"{"snacks": []}"#,
    ];
    let json = [("Content-Type", "application/json")];
    let pages = pages.repeat(walks).into_iter();
    let pages = pages.map(|page| answer(200, &json, page.as_bytes()));
    Server::sending(pages.chain([answer(204, &[], b"")]))
}

fn writes(server: &Server) -> Vec<String> {
    let posts = server
        .seen()
        .into_iter()
        .filter(|seen| seen.method == "POST");
    posts.map(|seen| seen.target).collect()
}

#[test]
fn a_job_reads_every_page_and_prints_a_table() {
    let server = server(1);
    let (code, stdout, stderr) = kiosk(&format!(
        "restock --dry-run -o csv --base-url {}",
        server.url()
    ));
    assert_eq!((code, &*stdout), (0, "snack\nNuts\nGum\n"), "{stderr}");
    assert_eq!(writes(&server), [""; 0]);
}

#[test]
fn a_job_finds_names_and_sends_with_a_journal() {
    let server = server(2);
    let (code, _, stderr) = kiosk(&format!(
        "restock --except nuts --yes --base-url {}",
        server.url()
    ));
    assert!(code == 0 && stderr.contains(".jsonl"), "{stderr}");
    assert_eq!(writes(&server), ["/snacks/3/orders"]);
}

#[test]
fn a_job_asks_before_it_sends() {
    let server = server(1);
    let (code, _, stderr) = kiosk(&format!("restock --base-url {}", server.url()));
    assert!(code == 2 && stderr.contains("This orders 2"), "{stderr}");
    assert_eq!(writes(&server), [""; 0]);
}

#[test]
fn an_api_without_tags_needs_no_area_and_still_takes_one() {
    for line in ["--mock login -o raw", "--mock api login -o raw"] {
        assert_eq!(kiosk(line).1, "Welcome");
    }
    assert!(
        kiosk("list-snacks --help")
            .1
            .contains("\n  kiosk list-snacks\n")
    );
}

#[test]
fn a_command_that_has_always_stood_at_the_top_stays_there() {
    assert_eq!(kiosk("--mock api doctor -o raw").1, "Eat an apple");
    assert!(kiosk("doctor --help").1.starts_with("Checks that"));
}

#[test]
fn an_apis_own_flag_wins_over_a_later_one_of_the_engines() {
    let (_, stdout, stderr) = kiosk("list-snacks --profile a --hidden-rows b --dry-run");
    assert!(
        stdout.contains("?profile=a&hiddenRows=b"),
        "{stdout}{stderr}"
    );
    let (_, stdout, stderr) = kiosk("order-snack id:1 --parallel c --dry-run");
    assert!(stdout.contains("/orders?parallel=c"), "{stdout}{stderr}");
    assert!(kiosk("list-snacks --help").1.contains("--kiosk-profile"));
    assert!(kiosk("order-snack --help").1.contains("--kiosk-parallel"));
}

//! The command that `--cli` gives to schemas/library.yaml.

mod kiosk;

use std::fs;
use std::process::Command;

use client_tests::{Server, answer};
use serde_json::{Value, json};

/// The exit status, standard output and standard error.
fn run(program: &str, line: &str) -> (i32, String, String) {
    let mut command = Command::new(program);
    command
        .args(line.split(' '))
        .env_clear()
        .env("XDG_STATE_HOME", env!("CARGO_TARGET_TMPDIR"))
        .env("XDG_CONFIG_HOME", env!("CARGO_TARGET_TMPDIR"))
        .env("LIBRARY_KEY", "k-93be");
    let ended = command
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (
        ended.status.code().unwrap(),
        text(&ended.stdout),
        text(&ended.stderr),
    )
}

fn shelf(line: &str) -> (i32, String, String) {
    run(env!("CARGO_BIN_EXE_shelf-under-test"), line)
}

#[track_caller]
fn output(line: &str) -> String {
    let (code, stdout, stderr) = shelf(line);
    assert_eq!(code, 0, "{stderr}");
    stdout
}

#[test]
fn it_reads_from_the_crates_mock() {
    let book: Value = output("--mock books get-book 007").parse().unwrap();
    assert_eq!(book, json!({"isbn": "007", "author": 1, "price": -2.5}));
    assert_eq!(
        output("--mock books get-book 007 --names --output csv"),
        "isbn,author,author.name,price\n007,1,Mary,-2.5\n"
    );
    assert!(
        output("--mock doctor --output table").starts_with("fits           authors list-authors\n")
    );
}

#[test]
fn the_mock_makes_up_a_result_where_the_schema_has_no_example() {
    assert_eq!(
        output("--mock books list-loans --output csv"),
        "reader,due,fine,state\nexample reader,2026-03-31T14:30:00+02:00,12.50,Out\n"
    );
}

#[test]
fn recursive_types_and_keys_with_dots_have_distinct_columns() {
    let expected =
        "id,name,links.home (2),links.home,pupils.id,pupils.name\n1,Mary,h,,2,1\n2,1,,dotted,,\n";
    assert_eq!(output("--mock authors list --output csv"), expected);
}

#[test]
fn values_that_share_a_name_have_distinct_flags() {
    let sent = output(
        "--mock authors put-author mary --query-output wide --header-name in-header --name in-body --body-id 9 --dry-run",
    );
    for part in [
        "/authors/1?output=wide",
        "\nname: in-header\n",
        r#"{"id":9,"name":"in-body"}"#,
    ] {
        assert!(sent.contains(part), "{sent}");
    }
}

#[test]
fn a_number_that_is_one_records_id_and_anothers_name_is_ambiguous() {
    let (code, _, stderr) = shelf("--mock authors put-author 1 --name x");
    assert!(
        code == 2 && stderr.contains("`1` fits 2 authors; give `id:`"),
        "{stderr}"
    );
    assert!(output("--mock authors put-author id:1 --name x --dry-run").contains("/authors/1?"));
    assert!(output("--mock authors put-author name:1 --name x --dry-run").contains("/authors/2?"));
}

#[test]
fn files_are_sent_and_received_as_they_are() {
    let server = Server::sending([answer(200, &[("Content-Type", "image/png")], b"\x89PNG")]);
    let path = |name| format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(path("front.jpg"), b"\xff\xd8 front").unwrap();
    output(&format!(
        "doctor-api add-cover --scan front.jpg --out small.png --base-url {}",
        server.url()
    ));
    output(&format!(
        "doctor-api replace-cover --body front.jpg --base-url {}",
        server.url()
    ));
    assert_eq!(fs::read(path("small.png")).unwrap(), b"\x89PNG");
    let seen = server.seen();
    assert!(String::from_utf8_lossy(&seen[0].body).contains("filename=\"front.jpg\""));
    assert_eq!(seen[1].body, b"\xff\xd8 front");
    assert!(!output("doctor-api replace-cover --body front.jpg --dry-run").contains("k-93be"));
}

#[test]
fn a_deep_list_is_paged_until_a_page_reports_a_failure() {
    let page = |body: &str| answer(200, &[], body);
    let server = Server::sending([
        page(r#"{"status":"fine","data":{"next":"t","room":{"shelves":[{"label":"A"}]}}}"#),
        page(r#"{"status":"broken","why":"Flooded"}"#),
    ]);
    let line = "shelves list-shelves --since 2021-06-02 --output csv --base-url";
    let (code, stdout, stderr) = shelf(&format!("{line} {}", server.url()));
    assert_eq!((code, &*stdout), (1, "label\nA\n"), "{stderr}");
    assert!(stderr.contains("an error: Flooded"), "{stderr}");
    assert!(server.seen()[1].target.contains("since=02.06.2021&after=t"));

    let made_up = output("--mock shelves list-shelves --strict --output csv");
    assert_eq!(made_up, "label\nexample label\n");
}

#[test]
fn two_rows_cannot_put_different_values_at_one_url() {
    let load = |rows: &str| {
        let path = format!("{}/authors.csv", env!("CARGO_TARGET_TMPDIR"));
        fs::write(path, format!("id,name\n{rows}")).unwrap();
        shelf("--mock authors put-author --rows authors.csv --dry-run")
    };
    let (code, _, stderr) = load("mary,A\nid:2,B\n");
    assert_eq!(code, 0, "{stderr}");
    let (code, _, stderr) = load("mary,A\nMary,B\n");
    assert_eq!(code, 2);
    assert!(
        stderr.contains("row 2 gives `Mary` another value"),
        "{stderr}"
    );
}

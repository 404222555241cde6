//! Scripts and exported sheets of release 2 still work. See tests/compatibility/README.md.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use client_tests::{Seen, Server, answer};
use serde::Deserialize;

const FOLDER: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../compatibility/release-2/command"
);

/// What the release did with some arguments.
#[derive(Deserialize)]
struct Recorded {
    arguments: Vec<String>,
    status: i32,
    stdout: String,
    /// The route and the body of each write.
    writes: Vec<(String, String)>,
}

#[derive(Deserialize)]
struct Response {
    status: u16,
    body: String,
}

fn read(name: &str) -> String {
    fs::read_to_string(Path::new(FOLDER).join(name)).unwrap()
}

fn route(request: &Seen) -> String {
    let path = request.target.split('?').next().unwrap();
    format!("{} {path}", request.method)
}

/// The server that the release was recorded with. Any write that it does not list succeeds.
fn server() -> Server {
    let responses: HashMap<String, Response> =
        serde_json::from_str(&read("responses.json")).unwrap();
    Server::replying(move |request| match responses.get(&route(request)) {
        Some(Response { status, body }) => {
            let is_json = body.starts_with(['{', '[']);
            let media_type = if is_json {
                "application/json"
            } else {
                "application/xml"
            };
            answer(*status, &[("Content-Type", media_type)], body)
        }
        None => answer(if request.method == "GET" { 404 } else { 200 }, &[], ""),
    })
}

fn replay(recorded: &Recorded) {
    let (server, home) = (server(), tempfile::tempdir().unwrap());
    let output = Command::new(env!("CARGO_BIN_EXE_ispring-under-test"))
        .args(&recorded.arguments)
        .current_dir(FOLDER)
        .env_clear()
        .envs(std::env::vars().filter(|(name, _)| name.eq_ignore_ascii_case("SystemRoot")))
        .envs(["XDG_STATE_HOME", "XDG_CONFIG_HOME"].map(|name| (name, home.path())))
        .env("ISPRING_BASE_URL", server.url())
        .env("ISPRING_ACCESS_TOKEN", "made-up-token")
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    let context = format!("ispring {}\n{stderr}", recorded.arguments.join(" "));
    assert_eq!(output.status.code(), Some(recorded.status), "{context}");
    assert_eq!(stdout, recorded.stdout, "{context}");

    let mut writes = server.seen();
    writes.retain(|it| it.method != "GET" && route(it) != "POST /users/v2");
    let writes = writes.iter().map(|it| (route(it), it.text().to_owned()));
    assert_eq!(Vec::from_iter(writes), recorded.writes, "{context}");
}

/// Replays the runs that `is_wanted` picks, and gives their number.
fn replay_all(is_wanted: fn(&Recorded) -> bool) -> usize {
    let runs = read("runs.jsonl");
    let runs = runs.lines().map(|line| serde_json::from_str(line).unwrap());
    runs.filter(is_wanted).inspect(replay).count()
}

fn loads_a_sheet(recorded: &Recorded) -> bool {
    recorded.arguments.iter().any(|it| it == "--rows")
}

#[test]
fn exported_sheets_load_and_send_the_same_requests() {
    assert_eq!(replay_all(loads_a_sheet), 11);
}

#[test]
fn output_and_exit_statuses_are_the_same() {
    assert_eq!(replay_all(|recorded| !loads_a_sheet(recorded)), 37);
}

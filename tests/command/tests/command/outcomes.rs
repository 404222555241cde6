//! A write that gets status 200 is done only if its body allows that.

use client_tests::{Server, answer};

use crate::run::Shell;

const WRITE: &str = "users terminate --users 89d73d7b-bf78-4481-8c5c-ed6e5b889069 --yes";

fn shell(body: &str) -> (Server, Shell) {
    let server = Server::sending([answer(200, &[], body)]);
    let shell = Shell::signed_in(server.url());
    (server, shell)
}

#[test]
fn a_body_that_reports_a_failure_is_not_done() {
    for (body, words) in [
        (
            "<response><errorMessage>Locked</errorMessage></response>",
            "an error: Locked",
        ),
        (
            "<response><failed>true</failed></response>",
            "but with an error",
        ),
        ("<exception>Locked</exception>", "an error: Locked"),
        (r#"{"errorCode": 5}"#, "an error (code 5)"),
    ] {
        let (_server, shell) = shell(body);
        shell.run(WRITE).exits(5).says(words).hides("Done.");
    }
}

#[test]
fn a_body_that_nothing_explains_is_a_warning_and_fails_when_strict() {
    let (_server, shell) = shell("<response><gesperrt>ja</gesperrt></response>");
    let words = "a body that does not say whether the call succeeded";
    shell.run(WRITE).exits(0).says(words);
    shell
        .run(&format!("{WRITE} --strict"))
        .exits(1)
        .says(words)
        .hides("Done.");
}

#[test]
fn raw_output_of_a_reported_failure_is_no_success() {
    let (_server, shell) = shell("<response><errorMessage>Locked</errorMessage></response>");
    let run = shell.run("users get 89d73d7b-bf78-4481-8c5c-ed6e5b889069 --output raw");
    run.exits(1).prints("<errorMessage>");
}

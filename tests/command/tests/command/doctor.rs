//! `doctor`, against the mock and against accounts that differ from the schema.

use client_tests::{ClosedPort, Server, answer, json, xml};
use ispring_learn::mock::MockServer;
use serde_json::Value;

use crate::account::*;
use crate::every_operation::operations;
use crate::run::{Shell, TOKEN};

const DOCTOR: &str = "doctor --rate 1000";

fn finding<'r>(report: &'r Value, operation: &str) -> &'r Value {
    report
        .as_array()
        .unwrap()
        .iter()
        .find(|finding| finding["operation"] == operation)
        .unwrap()
}

#[test]
fn the_mock_fits_and_gets_no_write() {
    let mock = MockServer::start_blocking();
    let report = Shell::signed_in(mock.url())
        .run(&format!(
            "{DOCTOR} --with taskId=7 --with trainingId={NEW} --with subscriberName=hr"
        ))
        .exits(0)
        .json();
    let reads: Vec<_> = operations()
        .into_iter()
        .filter(|operation| operation.is_read)
        .map(|operation| operation.name)
        .collect();
    assert_eq!(report.as_array().unwrap().len(), reads.len());
    let untried: Vec<_> = reads
        .iter()
        .filter(|name| finding(&report, name)["result"] != "fits")
        .collect();
    assert_eq!(untried, ["access_request"]);
    for request in mock.requests() {
        assert!(
            reads.iter().any(|read| request.operation() == Some(read)),
            "{request:?}"
        );
    }
    assert_eq!(mock.requests().len(), reads.len() - untried.len());
    let query = |operation| {
        mock.requests()
            .iter()
            .find(|request| request.operation() == Some(operation))
            .unwrap()
            .query()
    };
    assert_eq!(
        query("list_users_v2"),
        [("pageSize".to_owned(), "5".to_owned())]
    );
    assert_eq!(
        query("get_users"),
        [("logins[]".to_owned(), "ines.moreau".to_owned())]
    );
    Shell::new()
        .run("--mock doctor --output table")
        .exits(0)
        .prints("users list-users-v2");
}

#[test]
fn differences_are_found_and_no_value_is_reported() {
    let account = Account::but(|request| match path(request) {
        "/users/v2" if request.method == "GET" => Some(page(
            &[user(
                ADA,
                &[("LOGIN", "zelda")],
                "<lastSeenDate>2031-07-19</lastSeenDate>",
            )
            .replace("learner", "wizard")],
            "",
        )),
        "/users" => Some(page(
            &[user(ADA, &[("LOGIN", "zelda")], "").replace("2024-02-29", "19.07.2031")],
            "",
        )),
        "/groups" => Some(xml(format!(
            "<response><groups><group><groupId>{NIGHT}</groupId><isSmart>0</isSmart></group></groups></response>"
        ))),
        "/role" => Some(json(format!(
            r#"[{{"roleId": "{NEW}", "zelda@example.com": 8675309, "{BOB}": "zelda"}}]"#
        ))),
        "/quizzes" => Some(xml(
            "<response><code>400</code><message>Ask zelda</message></response>",
        )),
        "/departments" => None,
        _ => Some(error(403, "Ask zelda")),
    });
    let run = account
        .shell
        .run(&format!("{DOCTOR} --out report.json"))
        .exits(1);
    let report = account.shell.read("report.json").parse().unwrap();
    for (operation, result, detail) in [
        ("list_departments", "fits", ""),
        ("list_users_v2", "fits with unknown names", "lastSeenDate"),
        ("list_users", "does not fit", "addedDate: expected a date"),
        ("list_users", "does not fit", "NN.NN.NNNN"),
        (
            "list_groups",
            "does not fit",
            "/name: expected a required value",
        ),
        ("list_quizzes", "does not fit", ""),
        ("get_department", "not permitted", "403"),
        ("get_enrollment", "not tried", "enrollmentId"),
    ] {
        let finding = finding(&report, operation);
        assert!(
            finding["result"] == result && finding.to_string().contains(detail),
            "{finding:#}"
        );
    }
    account
        .shell
        .run(&format!("{DOCTOR} --out report.txt"))
        .exits(1);
    let all = [
        run.stdout,
        run.stderr,
        account.shell.read("report.json"),
        account.shell.read("report.txt"),
    ]
    .concat();
    for value in [
        "zelda",
        "wizard",
        "2031",
        "2024",
        "8675309",
        "0000-4000",
        "Sales",
        "127.0.0.1",
        TOKEN,
    ] {
        assert!(!all.contains(value), "{value} in:\n{all}");
    }
}

#[test]
fn a_wrong_setting_is_said_plainly() {
    let page = |status| {
        answer(
            status,
            &[("Content-Type", "text/html")],
            "<!DOCTYPE html><html><body>Welcome</body></html>",
        )
    };
    for (response, code, message) in [
        (error(401, "No"), 4, "does not accept the credentials"),
        (page(404), 1, "Check the base URL"),
        (page(200), 1, "Check the base URL"),
        (error(404, "No"), 1, "Check the base URL"),
    ] {
        let server = Server::sending([response]);
        Shell::signed_in(server.url())
            .run(DOCTOR)
            .exits(code)
            .says(message);
        assert!(server.seen().len() <= 5);
    }
    let port = ClosedPort::reserve();
    Shell::signed_in(port.url())
        .run(DOCTOR)
        .exits(1)
        .says("cannot reach")
        .says("ISPRING_BASE_URL");
    Shell::new().run(DOCTOR).exits(4).says("no credentials");
}

//! `--json-errors`.

use serde_json::{Value, json};

use crate::account::{ADA, Account, error};
use crate::run::{Run, Shell};

fn reported(run: &Run) -> Value {
    let last: Value = serde_json::from_str(run.stderr.lines().last().unwrap()).unwrap();
    last["error"].clone()
}

#[test]
fn an_error_has_its_kind_and_the_servers_status() {
    let account = Account::but(|_| Some(error(409, "Taken")));
    let line = format!("users delete {ADA} --yes --output json");
    let plain = account.shell.run(&line).exits(1);
    let run = account.shell.run(&format!("{line} --json-errors")).exits(1);
    let message = plain.stderr.strip_prefix("error: ").unwrap().trim_end();
    assert_eq!(
        reported(&run),
        json!({"kind": "conflict", "message": message, "status": 409, "serverCode": "409", "serverMessage": "Taken",
            "exitStatus": 1, "mayHaveBeenApplied": false})
    );
    assert_eq!(run.stdout, plain.stdout);
}

#[test]
fn every_failure_gives_one() {
    let delete = format!("users delete {ADA} --yes");
    let guarded = format!("{delete} --read-only");
    for (status, line, kind, code, reported_status) in [
        (500, &*delete, "server", 5, json!(500)),
        (403, "users get ada", "permission_denied", 4, json!(403)),
        (401, "doctor", "unauthorized", 4, json!(401)),
        (401, "users gte", "invalid_input", 2, Value::Null),
        (401, &guarded, "read_only", 2, Value::Null),
        (
            409,
            "users delete --rows ids.csv --yes",
            "failed",
            1,
            Value::Null,
        ),
    ] {
        let account = Account::but(move |_| Some(error(status, "No")));
        let shell = Shell::signed_in(account.server.url()).with("ISPRING_JSON_ERRORS", "1");
        shell.write("ids.csv", format!("userId\n{ADA}\n"));
        let error = reported(&shell.run(line).exits(code));
        assert_eq!(
            (&error["kind"], &error["status"]),
            (&json!(kind), &reported_status),
            "{line}"
        );
        assert_eq!(error["mayHaveBeenApplied"], code == 5);
    }
    let run = Shell::new()
        .run("--json-errors users list --nonsense")
        .exits(2);
    assert_eq!(reported(&run)["kind"], "invalid_input");
    Shell::new()
        .run("--mock users roles --json-errors")
        .exits(0)
        .hides("\"error\"");
}

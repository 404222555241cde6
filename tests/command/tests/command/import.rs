//! `--rows`: every row is checked first, and every row is accounted for.

use client_tests::{Server, xml};
use serde_json::json;

use crate::account::*;
use crate::run::{Run, Shell};

fn hires(logins: &[&str]) -> String {
    logins
        .iter()
        .fold("department,login\n".to_owned(), |rows, login| {
            format!("{rows}{SALES},{login}\n")
        })
}

fn results(run: &Run) -> Vec<String> {
    run.json()
        .as_array()
        .unwrap()
        .iter()
        .map(|row| format!("{} {}", row["row"], row["result"].as_str().unwrap()))
        .collect()
}

#[test]
fn all_faults_are_listed_and_nothing_is_sent() {
    let account = Account::new();
    let rows = "Login,Department,Send login email,Phone\nok,Sales,,\n,Sales,,\n\nb,Nowhere,perhaps,\nc,Sales,,4.47912E+11\nd,Sales,,,extra\n";
    account
        .shell
        .pipe(rows, "users add --rows - --yes")
        .exits(2)
        .says("has 5 faults")
        .says("row 3, column `Login`: a value is required")
        .says("row 5, column `Department`: no department is named `Nowhere`")
        .says("row 5, column `Send login email`: `perhaps` is not true")
        .says("row 6, column `Phone`: `4.47912E+11` is a long number")
        .says("row 7, column E: it has a value but no header");
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_header_that_does_not_fit_is_named() {
    let account = Account::new();
    for (header, message) in [
        (
            "login,departmnet",
            "column B (`departmnet`): this command has no such value; did you mean `departmentId`?",
        ),
        ("login,Salary", "add: --ignore-columns \"Salary\""),
        ("login,email", "the column `departmentId` is missing"),
        (
            "login,department,fields.LOGIN",
            "column C (`fields.LOGIN`): the column `login` gives the same value",
        ),
    ] {
        account
            .shell
            .pipe(&format!("{header}\na,b\n"), "users add --rows - --yes")
            .exits(2)
            .says(message);
    }
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn the_results_never_replace_an_input_file() {
    let account = Account::new();
    let body = r#"{"departmentId": "Sales", "fields": {"login": "a"}}"#;
    for (flag, content) in [("--rows", &*hires(&["a"])), ("--body", body)] {
        let shell = account.shell.write("hires", content);
        shell
            .run(&format!("users add {flag} hires --out ./hires --yes"))
            .exits(2)
            .says(&format!("would replace the file of {flag}"));
        assert_eq!(shell.read("hires"), content);
    }
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn rows_that_write_need_a_yes_and_a_dry_run_sends_none() {
    let account = Account::new();
    let shell = account.shell.write("hires.csv", hires(&["a", "b"]));
    shell
        .run("users add --rows hires.csv")
        .exits(2)
        .says("--yes");
    shell
        .run("users add --rows hires.csv --dry-run")
        .exits(0)
        .prints("# Row 3\nPOST ")
        .prints("<login>b</login>");
    shell
        .run("users add --rows hires.csv --yes --out hires.csv")
        .exits(2);
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_failed_row_does_not_stop_the_rest() {
    let account = Account::but(|request| match request.text() {
        body if body.contains("taken") => Some(error(409, "Login is taken")),
        body if body.contains("lost") => Some(Vec::new()),
        _ => None,
    });
    let run = account
        .shell
        .pipe(
            &hires(&["a", "taken", "lost", "d"]),
            "users add --rows - --yes",
        )
        .exits(5);
    assert_eq!(
        results(&run),
        ["2 done", "3 failed", "4 may have been applied", "5 done"]
    );
    assert_eq!(
        run.json()[0],
        json!({"row": 2, "result": "done", "input": "a", "value": NEW})
    );
    run.prints("Login is taken")
        .says("4 rows: 2 done, 1 failed, 1 may have been applied.");
    assert_eq!(account.writes().len(), 4);
    account
        .shell
        .pipe(
            &hires(&["taken", "d"]),
            "users add --rows - --yes --out log.csv",
        )
        .exits(1)
        .prints("row 3    done");
    assert!(
        account
            .shell
            .read("log.csv")
            .starts_with("row,result,input,value,message,department,login\n2,failed,taken,,")
    );
}

#[test]
fn a_failed_sign_in_stops_the_rest() {
    let account = Account::but(|request| (request.number > 0).then(|| error(401, "Expired")));
    let run = account
        .shell
        .pipe(&hires(&["a", "b", "c", "d"]), "users add --rows - --yes")
        .exits(4)
        .says("Rows 4 to 5 were not sent");
    assert_eq!(
        (results(&run), account.writes().len()),
        (
            ["2 done", "3 failed", "4 not sent", "5 not sent"]
                .map(String::from)
                .into(),
            2
        )
    );

    let tokens = Server::sending([error(501, "Down")]);
    let shell = Shell::new()
        .with("ISPRING_BASE_URL", &tokens.url())
        .with("ISPRING_CLIENT_ID", "id")
        .with("ISPRING_CLIENT_SECRET", "secret");
    shell
        .pipe(&hires(&["a", "b"]), "users add --rows - --yes")
        .exits(4)
        .says("Row 3 was not sent");
}

#[cfg(unix)]
#[test]
fn an_interrupt_says_what_became_of_each_row() {
    use std::io::{BufRead, BufReader, Read, Write};
    let (sender, stalled) = std::sync::mpsc::channel();
    let server = Server::start(move |request, socket| match request.number {
        0 => socket.write_all(&xml(format!("<response>{NEW}</response>"))),
        _ => {
            let _ = sender.send(());
            client_tests::stall(socket)
        }
    });
    let shell = Shell::signed_in(server.url());
    let mut child = shell
        .write("hires.csv", hires(&["a", "b", "c", "d"]))
        .start("users add --rows hires.csv --yes --output jsonl");
    let (mut stdout, mut first, mut rest) = (
        BufReader::new(child.stdout.take().unwrap()),
        String::new(),
        String::new(),
    );
    stalled.recv().unwrap();
    // The first result is there while the second call is still under way.
    stdout.read_line(&mut first).unwrap();
    assert!(first.starts_with(r#"{"row":2,"result":"done""#), "{first}");
    crate::run::interrupt(&child);
    stdout.read_to_string(&mut rest).unwrap();
    Run::of(child).exits(5).says("Rows 4 to 5 were not sent");
    assert!(
        rest.starts_with(r#"{"row":3,"result":"may have been applied""#),
        "{rest}"
    );
    assert_eq!(
        (rest.matches("not sent").count(), server.seen().len()),
        (2, 2)
    );
}

#[test]
fn names_in_many_rows_are_looked_up_together() {
    let account = Account::new();
    let rows = (0..150).fold("user,department\n".to_owned(), |rows, row| {
        format!("{rows}{},sales\n", ["ada", "ADA.bob"][row % 2])
    });
    account
        .shell
        .pipe(&rows, "users update --rows - --dry-run")
        .exits(0)
        .says("150 requests");
    assert_eq!(
        (
            account.calls_to("/users/v2"),
            account.calls_to("/departments")
        ),
        (2, 1)
    );
}

#[test]
fn an_export_can_be_loaded_back() {
    for name in ["staff.csv", "staff.xlsx"] {
        let account = Account::new();
        account
            .shell
            .run(&format!(
                "users list --names --columns userId,departmentId,fields,groups,status --out {name}"
            ))
            .exits(0);
        account
            .shell
            .run(&format!("users update --rows {name} --yes"))
            .exits(0)
            .says("this command cannot change: status");
        assert_eq!(
            account.writes()[1],
            format!(
                "POST /user/{ADA} <request><departmentId>{SALES}</departmentId><fields><login>ada</login><email>ada@example.com</email>\
                 <first_name>Ada</first_name><last_name>Lång</last_name><phone>+47 007</phone></fields>\
                 <groupIds><id>{MENTORS}</id><id>{NIGHT}</id></groupIds></request>"
            )
        );
    }
}

#[test]
fn a_name_that_was_changed_beside_its_id_is_not_passed_over() {
    let account = Account::new();
    let rows = |id| format!("userId,departmentId,departmentId.name\n{ADA},{id},Sales\n");
    account
        .shell
        .pipe(&rows(SUPPORT_NORTH), "users update --rows - --yes")
        .exits(2)
        .says("`Sales` is not the name of the ID beside it");
    account
        .shell
        .pipe(&rows(""), "users update --rows - --yes")
        .exits(0);
    assert_eq!(
        account.writes(),
        [format!(
            "POST /user/{ADA} <request><departmentId>{SALES}</departmentId><fields><login>ada</login></fields></request>"
        )]
    );
}

#[test]
fn rows_that_read_give_one_list() {
    let account = Account::new();
    let rows = format!("user\nada\n{BOB}\nada@example.com\n");
    let run = account
        .shell
        .pipe(&rows, "users get --rows - --output csv --columns login")
        .exits(1)
        .says("error: row 3");
    assert_eq!(run.stdout, "fields.LOGIN\nada\nada\n");
}

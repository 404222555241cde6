//! Flags, `--body`, secrets and exit statuses.

use client_tests::{ClosedPort, Server, answer};

use crate::account::*;
use crate::run::{Shell, TOKEN};

#[test]
fn flags_become_the_body() {
    let account = Account::new();
    let line = "users add --department sales --login cy --first-name 'C & Y' --field Badge=007 --role DEPARTMENT_administrator --send-login-email --invitation-message Hi";
    assert_eq!(account.shell.run(line).exits(0).json(), NEW);
    assert_eq!(
        account.writes(),
        [format!(
            "POST /user <request><departmentId>{SALES}</departmentId><fields><login>cy</login><first_name>C &amp; Y</first_name><badge>007</badge></fields>\
             <role>department_administrator</role><sendLoginEmail>true</sendLoginEmail><invitationMessage>Hi</invitationMessage></request>"
        )]
    );
}

#[test]
fn flags_fill_a_list_of_objects() {
    let account = Account::new();
    account.shell.run("users set-leave --user ada,ada.bob --work-leave-reason 'sick leave' --start-date '4 Mar 2026'").exits(0);
    let sent = account.writes().concat();
    for id in [ADA, BOB] {
        assert!(sent.contains(&format!("<userId>{id}</userId><workLeaveReason>SickLeave</workLeaveReason><startDate>2026-03-04</startDate>")), "{sent}");
    }
}

#[test]
fn a_body_is_json_or_xml_and_takes_names_and_flags() {
    let account = Account::new();
    for body in [
        r#"{"departmentId": "Sales", "fields": {"login": "old"}, "groups": ["mentors"]}"#.to_owned(),
        "\u{feff}<request><departmentId>Sales</departmentId><groups><id>Mentors</id></groups></request>".to_owned(),
        format!("<request><departmentId>{SALES}</departmentId><fields><login>old</login></fields><groups><id>{MENTORS}</id></groups></request>"),
    ] {
        account.shell.pipe(&body, "users add --body - --login cy").exits(0);
    }
    let sent = format!(
        "POST /user <request><departmentId>{SALES}</departmentId><fields><login>cy</login></fields><groups><id>{MENTORS}</id></groups></request>"
    );
    assert_eq!(account.writes(), [&*sent; 3]);
}

#[test]
fn bad_input_names_its_flag_and_sends_nothing() {
    let account = Account::new();
    for (input, line, message) in [
        (
            "",
            "users add --login cy",
            "--department-id: a value is required",
        ),
        ("", "users update ada", "nothing to send"),
        (
            "",
            "users terminate --yes",
            "--user-ids: a value is required",
        ),
        ("", "users get", "<USER_ID>: a value is required"),
        (
            "",
            "users set-status ada --status gone",
            "--status: `gone` is not one of active, inactive, employment-ended",
        ),
        (
            "",
            "users schedule-user-termination ada --date 03/04/2026 --yes",
            "--date: `03/04/2026` does not say which is the day",
        ),
        (
            "",
            "users list --page-size many",
            "--page-size: `many` is not a whole number",
        ),
        (
            "",
            "users add --department Sales --login cy --columns nope --out x.csv",
            "--columns: there is no column `nope`",
        ),
        (
            "",
            "users add --department Sales --login cy --out absent/x.csv",
            "--out: cannot write",
        ),
        ("", "users delete ada", "Add --yes"),
        ("", "users terminate --users ada", "Add --yes"),
        (
            "",
            "users update ada --body absent.json",
            "--body: cannot read absent.json",
        ),
        (
            r#"{"feilds": {}}"#,
            "users update ada --body -",
            "no property `feilds`; did you mean `fields`?",
        ),
        (
            "<request><colour>red</colour></request>",
            "users update ada --body -",
            "no property `colour`",
        ),
        (
            r#"{"role": "owner", "role": "learner"}"#,
            "users update ada --body -",
            "`role` is given twice",
        ),
        (
            r#"{"roles": [{"roleId": []}]}"#,
            "users update ada --body -",
            "roles.1.roleId: expected an ID",
        ),
        (
            "{",
            "users update ada --body -",
            "cannot be read as JSON or XML",
        ),
    ] {
        account.shell.pipe(input, line).exits(2).says(message);
    }
    assert_eq!((account.writes(), account.shell.files()), (vec![], vec![]));
}

#[test]
fn an_empty_filter_is_never_everyone() {
    let account = Account::new();
    for line in [
        "users list --logins ''",
        "users list --departments ' , '",
        "users list --logins []",
        "departments get-departments --code ''",
    ] {
        account.shell.run(line).exits(2).says("the value is empty");
    }
    account
        .shell
        .pipe(r#"{"logins": []}"#, "users search --body -")
        .exits(2)
        .says("the filter `logins` is empty");
    account
        .shell
        .pipe("logins,pageSize\n,5\n", "users list --rows -")
        .exits(2)
        .says("row 2, column `logins`: the filter is empty");
    assert_eq!(account.server.seen().len(), 0);
}

#[test]
fn no_secret_is_taken_by_a_flag_or_shown() {
    const PASSWORD: &str = "hunter2-9c1e";
    let account = Account::but(|request| {
        (request.method == "POST").then(|| error(400, &format!("{PASSWORD} is weak for {TOKEN}")))
    });
    let shell = account
        .shell
        .write("secret.txt", format!("{PASSWORD}\n"))
        .write("rows.csv", format!("user,password\nada,{PASSWORD}\n"));
    shell
        .write("headless.csv", format!("ada,{PASSWORD}\n"))
        .write("body.json", format!(r#"{{"password": "{PASSWORD}"}}"#));
    for (line, code) in [
        (format!("ada --password {PASSWORD}"), 2),
        (format!("ada --password={PASSWORD}"), 2),
        (format!("ada {PASSWORD}"), 2),
        (format!("ada --password-file {PASSWORD}"), 2),
        ("--rows headless.csv --yes".to_owned(), 2),
        ("ada --password-file secret.txt --dry-run".to_owned(), 0),
        ("ada --body body.json --dry-run --output json".to_owned(), 0),
        ("--rows rows.csv --dry-run".to_owned(), 0),
        ("ada --password-file secret.txt --yes".to_owned(), 1),
        ("--rows rows.csv --yes".to_owned(), 1),
    ] {
        shell
            .run(&format!("users set-password {line}"))
            .exits(code)
            .hides(PASSWORD)
            .hides(TOKEN);
    }
    assert_eq!(
        account.writes(),
        vec![
            format!("POST /user/{ADA}/password <request><password>{PASSWORD}</password></request>");
            2
        ]
    );
}

#[test]
fn a_password_is_never_taken_for_a_profile_field() {
    let shell = Shell::new();
    let line = format!("users add --department {SALES} --login cy --dry-run");
    shell
        .run(&format!("{line} --field Password=s3cret"))
        .exits(2)
        .hides("s3cret");
    shell
        .pipe(
            r#"{"fields": {"password": "s3cret"}}"#,
            &format!("{line} --body -"),
        )
        .exits(2)
        .hides("s3cret");
    shell
        .pipe("fields.PASSWORD\ns3cret\n", &format!("{line} --rows -"))
        .exits(0)
        .prints("<password>[hidden]</password><fields>");
}

#[test]
fn a_secret_in_a_result_is_shown_only_on_request() {
    let server = Server::sending([client_tests::json(
        r#"{"access_token": "fresh-81d2", "expires_in": 60, "token_type": "bearer"}"#,
    )]);
    let (shell, line) = (
        Shell::signed_in(server.url()),
        "token get --client-id 7 --client-secret-file -",
    );
    shell
        .pipe("s3", line)
        .exits(0)
        .hides("fresh-81d2")
        .says("--show-secrets");
    shell.pipe("s3", &format!("{line} --output raw")).exits(2);
    assert_eq!(
        shell
            .pipe("s3", &format!("{line} --show-secrets"))
            .exits(0)
            .json()["access_token"],
        "fresh-81d2"
    );
}

#[test]
fn the_exit_status_tells_what_happened() {
    for (status, read, write) in [
        (400, 1, 1),
        (401, 4, 4),
        (403, 4, 4),
        (404, 3, 3),
        (501, 1, 5),
    ] {
        let account = Account::but(move |_| Some(error(status, "No\u{9b}2J")));
        account
            .shell
            .run(&format!("groups get {NIGHT}"))
            .exits(read)
            .hides("\u{9b}");
        account
            .shell
            .run(&format!("groups update {NIGHT} --name Day"))
            .exits(write);
    }
    Shell::signed_in(ClosedPort::reserve().url())
        .run(&format!("groups update {NIGHT} --name Day"))
        .exits(1);
    Shell::new()
        .run("users list")
        .exits(4)
        .says("ISPRING_CLIENT_ID");
    Shell::new()
        .run("users list --base-url ftp://127.0.0.1")
        .exits(2)
        .says("--base-url");
}

#[test]
fn a_dry_run_needs_no_credentials() {
    Shell::new()
        .run(&format!("users delete {ADA} --dry-run"))
        .exits(0)
        .prints(&format!("DELETE http://127.0.0.1:0/user/{ADA}\n"));
}

#[test]
fn strict_makes_a_warning_an_error() {
    let account = Account::but(|_| Some(page(&[user(ADA, &[], "<badge>1</badge>")], "")));
    account
        .shell
        .run("users list")
        .exits(0)
        .says("warning: ")
        .says("`badge`");
    account
        .shell
        .run("users list --strict --out all.json")
        .exits(1)
        .says("`badge`");
    assert_eq!(account.shell.files(), [""; 0]);
}

#[test]
fn raw_output_gives_a_body_that_does_not_fit() {
    let body = "<response><group><groupId>7</groupId></group></response>";
    let account = Account::but(move |_| Some(answer(200, &[], body)));
    assert_eq!(
        account
            .shell
            .run("groups get-groups --output raw")
            .exits(0)
            .says("warning")
            .stdout,
        body
    );
}

#[test]
fn help_and_completions_have_the_schemas_words() {
    let shell = Shell::new();
    shell
        .run("users get --help")
        .exits(0)
        .prints("Needs a Business subscription")
        .prints("Example:")
        .prints("Evidence: a table");
    shell
        .run("users --help")
        .exits(0)
        .prints("get-user-profile-v2");
    for name in ["bash", "zsh", "fish", "powershell"] {
        shell
            .run(&format!("completions {name}"))
            .exits(0)
            .prints("work-leave-reason");
    }
}

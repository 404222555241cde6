//! What the schema says about values, beyond their types.

use client_tests::json;

use super::definitions;
use crate::account::*;
use crate::run::Shell;

#[test]
fn a_broken_rule_is_a_fault_before_any_write() {
    let account = Account::but(definitions);
    let enroll = format!("enrollments add --learner ada --course {NEW}");
    let (add, leave) = (
        "users add --department Sales --login cy",
        "users set-leave --work-leave-reason sick-leave",
    );
    for (input, line, fault) in [
        (
            "",
            format!("{enroll} --due-date-type due_date"),
            "--due-date: a value is required when `dueDateType` is due-date",
        ),
        (
            "Due date type\ndue period\n",
            format!("{enroll} --rows -"),
            "row 2, column `duePeriod`: a value is required when",
        ),
        (
            "User,Start date,End date\nada,2027-03-02,2027-03-01\n",
            format!("{leave} --rows -"),
            "row 2, column `End date`: 2027-03-01 is before",
        ),
        (
            "",
            format!(
                "{leave} --user ada,ada.bob --start-date 2027-03-02 --end-date 2027-03-02,2027-03-01"
            ),
            "2027-03-01 is before",
        ),
        (
            "",
            format!("{add} --send-login-email"),
            "--invitation-message: a value is required when `sendLoginEmail` is true",
        ),
        (
            r#"{"sendLoginSMS": true}"#,
            format!("{add} --body -"),
            "--invitation-sms-message: a value is required",
        ),
        (
            "",
            format!("{add} --field Badge=7"),
            "the account has no field `badge`",
        ),
        (
            "fields.Badge\n7\n",
            format!("{add} --rows -"),
            "(`fields.Badge`): the account has no field `badge`",
        ),
        (
            r#"{"fields": {"Badge": "7"}}"#,
            format!("{add} --body -"),
            "the account has no field `Badge`",
        ),
        (
            "Email\ncy.example.com\n",
            format!("{add} --rows -"),
            "row 2, column `Email`: `cy.example.com` is not an email address",
        ),
        (
            "",
            "users update ada --email 'a@example.com; b@example.com'".to_owned(),
            "is not an email address",
        ),
        (
            "",
            "users set-supervisor ada --subordination-subordination-type manual".to_owned(),
            "--supervisor: a value is required",
        ),
    ] {
        account
            .shell
            .pipe(input, &format!("{line} --yes"))
            .exits(2)
            .says(fault);
    }
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn an_update_repeats_the_login_and_the_required_fields() {
    let account = Account::but(definitions);
    let shell = &account.shell;
    shell
        .run("users update ada@example.com --job-title X")
        .exits(0);
    shell
        .run(&format!("users update {ADA} --job-title X"))
        .exits(0);
    shell
        .pipe(
            &format!("User,Job title\n{ADA},X\n"),
            "users update --rows - --yes",
        )
        .exits(0);
    shell
        .pipe("Login,Job title\nADA,X\n", "users update --rows - --yes")
        .exits(0);
    shell
        .pipe(
            "Email,Job title\nada@example.com,X\n",
            "users update --rows - --yes",
        )
        .exits(0);
    shell
        .run("users update ada --login ada.l --last-name L")
        .exits(0);
    let sent = |fields| format!("POST /user/{ADA} <request><fields>{fields}</fields></request>");
    let mut expected =
        vec![sent("<login>ada</login><last_name>Lång</last_name><job_title>X</job_title>"); 5];
    expected.push(sent("<login>ada.l</login><last_name>L</last_name>"));
    assert_eq!(account.writes(), expected);
}

#[test]
fn an_update_goes_ahead_if_the_login_cannot_be_read() {
    let account = Account::but(|request| (request.method == "GET").then(|| error(403, "No")));
    let run = account
        .shell
        .run(&format!("users update {ADA} --job-title X --strict"));
    run.exits(0).says("`fields.login` is not filled in");
    assert_eq!(account.writes().len(), 1);
}

#[test]
fn a_label_does_for_the_name_of_a_field() {
    let account = Account::but(definitions);
    let add = "users add --department Sales --login cy --yes";
    for (input, more) in [
        ("Vorname,shift\nCy,Day\n", "--rows -"),
        ("fields.Vorname,fields.Shift\nCy,Day\n", "--rows -"),
        (
            "Vorname,USER_DEFINED_FIELD1\nCy,Day\n",
            "--rows - --field Shift=Night",
        ),
        ("", "--field Vorname=Cy --field Shift=Day"),
        (
            r#"{"fields": {"Vorname": "Cy", "Shift": "Day"}}"#,
            "--body -",
        ),
    ] {
        account.shell.pipe(input, &format!("{add} {more}")).exits(0);
    }
    let sent = format!(
        "POST /user <request><departmentId>{SALES}</departmentId><fields><login>cy</login><first_name>Cy</first_name>\
         <user_defined_field1>Day</user_defined_field1></fields></request>"
    );
    assert_eq!(account.writes(), [&*sent; 5]);
    let run = account.shell.pipe(
        "Shift,fields.user_defined_field1\na,b\n",
        &format!("{add} --rows -"),
    );
    run.exits(2).says("the column `Shift` gives the same value");
    let run = account
        .shell
        .run("users list --output csv --columns login,Nachname")
        .exits(0);
    assert_eq!(
        run.stdout,
        "fields.LOGIN,fields.LAST_NAME\nada.bob,\nada,Lång\n"
    );
    account
        .shell
        .run("users list --columns fields.Badge")
        .exits(2)
        .says("has no field `Badge`");
}

#[test]
fn a_search_takes_a_label_and_refuses_an_unknown_field() {
    let account = Account::but(|request| {
        let page = r#"{"userProfiles": [], "pageNumber": 1, "totalUsersNumber": 0}"#;
        definitions(request).or_else(|| Some(json(page)))
    });
    let search = |name| {
        (account.shell).run(&format!(
            "users search --profile-fields-name {name} --values Day"
        ))
    };
    search("Shfit")
        .exits(2)
        .says("the account has no field `Shfit`; its fields are Login, Email");
    search("shift").exits(0);
    let sent = account.writes().concat();
    assert!(
        sent.contains(r#"[{"name":"USER_DEFINED_FIELD1","values":["Day"]}]"#),
        "{sent}"
    );
}

#[test]
fn groups_are_sent_under_both_of_their_names() {
    let account = Account::new();
    for flag in ["--groups", "--group-ids", "--group"] {
        (account.shell.run(&format!(
            "users add --department Sales --login cy {flag} Mentors"
        )))
        .exits(0);
    }
    let both = format!(
        "</fields><groupIds><id>{MENTORS}</id></groupIds><groups><id>{MENTORS}</id></groups></request>"
    );
    assert_eq!(
        account
            .writes()
            .iter()
            .filter(|write| write.ends_with(&both))
            .count(),
        3
    );
    account
        .shell
        .run("users add --help")
        .exits(0)
        .hides("--groups <");
}

#[test]
fn the_obvious_spelling_works() {
    let account = Account::new();
    account
        .shell
        .run("users set-supervisor ada --supervisor ada.bob")
        .exits(0);
    account
        .shell
        .run("users terminate ada ada.bob --yes")
        .exits(0);
    (account.shell.pipe(
        "Login,Supervisor\nada,ada.bob\n",
        "users set-supervisor --rows - --yes",
    ))
    .exits(0);
    let supervisor = format!(
        "POST /user/{ADA}/subordination <request><subordination><subordinationType>manual</subordinationType>\
         <supervisorId>{BOB}</supervisorId></subordination></request>"
    );
    let terminate = format!(
        "POST /users/terminate <request><userIds>{ADA}</userIds><userIds>{BOB}</userIds></request>"
    );
    assert_eq!(account.writes(), [&*supervisor, &terminate, &supervisor]);
}

#[test]
fn users_are_filtered_by_status_on_every_page() {
    let account = Account::but(|request| {
        let person = |number, status| {
            user(&user_id(number), &[], "").replace("<status>5", &format!("<status>{status}"))
        };
        Some(match request.target.contains("pageToken") {
            false => page(&[person(1, 3), person(2, 5)], "next"),
            true => page(&[person(3, 1), person(4, 3), person(5, 1)], ""),
        })
    });
    let ids = |flags| {
        (account
            .shell
            .run(&format!("users list --output csv --columns userId {flags}"))
            .exits(0))
        .stdout
    };
    let lines = |numbers: &[usize]| {
        format!(
            "userId\n{}",
            String::from_iter(numbers.iter().map(|number| user_id(*number) + "\n"))
        )
    };
    assert_eq!(ids("--status active"), lines(&[3, 5]));
    assert_eq!(ids("--status active --max-items 1"), lines(&[3]));
    assert_eq!(ids("--status inactive,employment-ended"), lines(&[1, 2, 4]));
    account
        .shell
        .run("users list --status gone")
        .exits(2)
        .says("--status: `gone` is not one of active");
    account
        .shell
        .run("users list --status active --output raw")
        .exits(2);
}

#[test]
fn subdepartments_are_added_to_a_filter_on_request() {
    let account = Account::but(|request| {
        let department = |id, name, parent: &str| {
            format!(
                "<department><departmentId>{id}</departmentId><name>{name}</name>{parent}</department>"
            )
        };
        let parent = format!("<parentDepartmentId>{SALES}</parentDepartmentId>");
        let all = [
            department(SALES, "Sales", ""),
            department(SUPPORT_NORTH, "Shop", &parent),
            department(SUPPORT_SOUTH, "Depot", ""),
        ];
        (path(request) == "/departments").then(|| {
            client_tests::xml(format!(
                "<response><departments>{}</departments></response>",
                all.concat()
            ))
        })
    });
    for line in ["users list", "results list"] {
        let run = |more| {
            (account
                .shell
                .run(&format!("{line} --department Sales --dry-run {more}")))
            .exits(0)
            .prints(SALES)
        };
        run("").hides(SUPPORT_NORTH);
        run("--subdepartments")
            .prints(SUPPORT_NORTH)
            .hides(SUPPORT_SOUTH);
    }
    account
        .shell
        .run("results list --help")
        .prints("sub-departments");
}

#[test]
fn a_date_alone_at_the_end_of_a_range_gets_a_note() {
    let run = |flags| {
        Shell::new()
            .run(&format!("results list --dry-run --strict {flags}"))
            .exits(0)
    };
    run("--completion-date-end-date 2026-03-31")
        .says("leaves the day out")
        .prints("2026-03-31T00");
    run("--completion-date-end-date '2026-03-31 23:59:59' --completion-date-start-date 2026-03-01")
        .hides("leaves the day out");
}

#[test]
fn the_statuses_of_trainings_pass_strict() {
    let statuses = ["attended", "no_result", "pending_choice"];
    let account = Account::but(move |_| {
        let result = |status| {
            format!(r#"{{"userId": "{ADA}", "courseId": "{NEW}", "completionStatus": "{status}"}}"#)
        };
        Some(json(format!(
            r#"{{"results": [{}]}}"#,
            statuses.map(result).join(",")
        )))
    });
    let listed = account.shell.run("results list --strict").exits(0).json();
    assert_eq!(
        [0, 1, 2].map(|at| &listed[at]["completionStatus"]),
        statuses
    );
}

#[test]
fn an_example_expires_at_its_deadline_and_not_with_its_certificate() {
    let mock = ispring_learn::mock::MockServer::start_blocking();
    for line in ["enrollments list", "results list", "results modules"] {
        let first = &Shell::signed_in(mock.url()).run(line).exits(0).json()[0];
        assert!(first["dueDate"].is_string());
        assert_eq!(first["expirationDate"], first["dueDate"], "{line}");
    }
}

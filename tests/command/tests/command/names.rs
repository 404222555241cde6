//! Names in place of IDs, in and out.

use client_tests::{json, xml};

use crate::account::*;
use crate::run::Shell;

#[test]
fn a_profile_from_the_mock_has_names_and_words() {
    let run = Shell::new()
        .run("--mock users get kate.smith --output table")
        .exits(0)
        .says("mock");
    let lines: Vec<_> = run
        .stdout
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for line in [
        "Department Sales",
        "Status Active",
        "Groups Sales team",
        "Mentors",
        "- Role Department Administrator",
        "Supervisor Henrik Lund (henrik.lund)",
        "Supervisor Maren Okafor (maren.okafor)",
        "Work leave reason Business trip",
        "End date 2025-06-06",
    ] {
        assert!(
            lines.iter().any(|shown| shown == line),
            "no {line:?} in:\n{}",
            run.stdout
        );
    }
}

#[test]
fn a_name_must_be_equal_whatever_the_filter_gives() {
    let account = Account::new();
    for name in ["ada", "ADA", "Ada@Example.com", "'ada lång'"] {
        assert_eq!(
            account
                .shell
                .run(&format!("users get {name}"))
                .exits(0)
                .json()["userId"],
            ADA
        );
    }
    account
        .shell
        .run("users get ad")
        .exits(3)
        .says("no user is named `ad`")
        .says(ADA);
}

#[test]
fn a_filter_that_minds_letter_case_does_not_hide_a_user() {
    let account = Account::but(|request| request.target.contains("=ADA").then(|| page(&[], "")));
    assert_eq!(
        account.shell.run("users get ADA").exits(0).json()["userId"],
        ADA
    );
}

#[test]
fn an_id_needs_no_look_up() {
    let account = Account::new();
    account.shell.run(&format!("users get {ADA}")).exits(0);
    assert_eq!(account.server.seen().len(), 1);
}

#[test]
fn a_name_that_fits_several_records_lists_them_and_sends_nothing() {
    let account = Account::new();
    account
        .shell
        .run("users update ada --department support")
        .exits(2)
        .says("--department-id: `support` fits 2 departments")
        .says(SUPPORT_NORTH)
        .says(SUPPORT_SOUTH);
    account
        .shell
        .run("users update ada --department Slaes")
        .exits(2)
        .says(&format!("{SALES}  Sales"));
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_login_that_is_another_users_email_is_ambiguous() {
    let account = Account::but(|request| {
        let (id, field) = if request.target.contains("logins") {
            (ADA, "LOGIN")
        } else {
            (BOB, "EMAIL")
        };
        Some(page(&[user(id, &[(field, "desk@example.com")], "")], ""))
    });
    account
        .shell
        .run("users delete desk@example.com --yes")
        .exits(2)
        .says(ADA)
        .says(BOB);
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_login_may_look_like_an_id() {
    for login in [NEW.to_owned(), NEW.replace('-', "")] {
        let listed = page(&[user(ADA, &[("LOGIN", &login)], "")], "");
        let account =
            Account::but(move |request| (path(request) == "/users/v2").then(|| listed.clone()));
        assert_eq!(
            account
                .shell
                .run(&format!("users get {login}"))
                .exits(0)
                .json()["userId"],
            ADA
        );
        account
            .shell
            .run(&format!("users delete name:{login} --yes"))
            .exits(0);
        assert_eq!(account.writes(), [format!("DELETE /user/{ADA} ")]);
    }
}

#[test]
fn a_name_may_hold_a_comma() {
    let account = Account::new();
    account
        .shell
        .run("users update ada --groups 'night, late'")
        .exits(0);
    account
        .shell
        .run("users update ada --groups 'Mentors; Night, late'")
        .exits(0);
    let sent = |ids: String| {
        format!(
            "POST /user/{ADA} <request><fields><login>ada</login></fields><groupIds>{ids}</groupIds></request>"
        )
    };
    assert_eq!(
        account.writes(),
        [
            sent(format!("<id>{NIGHT}</id>")),
            sent(format!("<id>{MENTORS}</id><id>{NIGHT}</id>"))
        ]
    );
}

#[test]
fn names_of_many_rows_are_fetched_in_batches() {
    let account =
        Account::but(|request| match path(request) {
            "/learners/results" => {
                let rows: Vec<_> = (0..500)
                    .map(|row| {
                        format!(
                            r#"{{"userId": "{}", "courseId": "{NEW}"}}"#,
                            user_id(row % 250)
                        )
                    })
                    .collect();
                Some(json(format!(r#"{{"results": [{}]}}"#, rows.join(","))))
            }
            "/users/v2" => {
                let asked = (0..250).filter(|number| request.target.contains(&user_id(*number)));
                Some(page(
                    &Vec::from_iter(asked.map(|number| {
                        user(&user_id(number), &[("LOGIN", &format!("u{number}"))], "")
                    })),
                    "",
                ))
            }
            "/contents" => Some(error(403, "Forbidden")),
            _ => None,
        });
    let run = account
        .shell
        .run("results list --names --columns userId,courseId --output csv")
        .exits(0)
        .says("warning: course names are left empty");
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!(
        (lines.len(), lines[0]),
        (501, "userId,userId.name,courseId,courseId.name")
    );
    assert_eq!(lines[500], format!("{},u249,{NEW},", user_id(249)));
    assert_eq!(
        (account.calls_to("/users/v2"), account.calls_to("/contents")),
        (3, 1)
    );
    account
        .shell
        .run("results list --names --strict")
        .exits(1)
        .says("--strict");
}

#[test]
fn a_name_that_may_not_be_looked_up_is_a_matter_of_permission() {
    let account =
        Account::but(|request| (path(request) == "/departments").then(|| error(403, "Forbidden")));
    account
        .shell
        .run("users list --department Sales")
        .exits(4)
        .says("cannot look up the department `Sales`");
    account
        .shell
        .run("users get ada --output table")
        .exits(0)
        .prints(SALES)
        .prints("Bob (ada.bob)");
}

#[test]
fn a_list_of_bare_ids_gets_names() {
    let account = Account::but(|request| {
        path(request).starts_with("/training").then(|| {
            xml(format!(
                "<response><participants><id>{ADA}</id></participants></response>"
            ))
        })
    });
    let run = account
        .shell
        .run(&format!(
            "trainings participants {NEW} --names --output csv"
        ))
        .exits(0);
    assert_eq!(
        run.stdout,
        format!("userId,userId.name\n{ADA},Ada Lång (ada)\n")
    );
}

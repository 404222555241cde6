//! Rows that repeat or contradict each other, make one call, or need an earlier one.

use client_tests::xml;

use super::{element, results};
use crate::account::*;
use crate::run::Shell;

const MEMBERS: &str = include_str!("../../../files/members.csv");
const DEPARTMENTS: &str = include_str!("../../../files/new-departments.csv");
const TWICE: &str = include_str!("../../../files/same-person-twice.csv");

#[test]
fn the_members_of_a_group_make_one_call() {
    let shell = Shell::new();
    let line = "--mock groups set-members Mentors --rows members.csv";
    shell.write("members.csv", MEMBERS);
    let calls = shell
        .run(&format!("{line} --dry-run --output json"))
        .exits(0)
        .json();
    assert_eq!(calls.as_array().unwrap().len(), 1);
    assert_eq!(
        calls[0]["body"].as_str().unwrap().matches("<id>").count(),
        3
    );
    let run = shell.run(&format!("{line} --yes")).exits(0);
    assert_eq!(results(&run), ["2 done", "3 done", "4 done"]);
    assert!(!shell.home("state").exists());

    let account = Account::new();
    let rows = "Group,Login\nMentors,ada\n\"Night, late\",ada\nmentors,ada.bob\nMentors,ADA\n";
    account
        .shell
        .pipe(rows, "groups set-members --rows - --yes")
        .exits(0);
    assert_eq!(
        account.writes(),
        [
            format!(
                "POST /group/{MENTORS}/members <request><userIds><id>{ADA}</id><id>{BOB}</id></userIds></request>"
            ),
            format!(
                "POST /group/{NIGHT}/members <request><userIds><id>{ADA}</id></userIds></request>"
            ),
        ]
    );
}

#[test]
fn the_question_says_where_and_how_many_leave() {
    let group = |is_shown: bool| {
        Account::but(move |request| {
            let ids = (2..=763)
                .filter(|_| is_shown)
                .map(|number| format!("<id>{}</id>", user_id(number)));
            (path(request) == format!("/group/{MENTORS}")).then(|| xml(format!(
                "<response><group><groupId>{MENTORS}</groupId><name>Mentors</name><isSmart>0</isSmart>\
                 <usersCount>762</usersCount><userIds>{}</userIds></group></response>",
                String::from_iter(ids)
            )))
        })
    };
    let account = group(true);
    let host = account.server.url().replace("http://", "On ");
    for line in ["--rows -", "--users ada,ada.bob"] {
        let run = (account.shell).pipe(
            "User\nada\nada.bob\n",
            &format!("groups set-members Mentors {line}"),
        );
        run.exits(2)
            .says(&host)
            .says("761 of its 762 users will leave, 1 will stay and 1 will join");
    }
    let run = account
        .shell
        .pipe("User\nada\nada.bob\n", "users terminate --rows -");
    run.exits(2)
        .says("for 2 users, in 2 calls:\n  Ends the employment of several users.\n  ada; ada.bob");
    assert_eq!(account.writes(), [""; 0]);
    let run = group(false)
        .shell
        .run("groups set-members Mentors --users ada");
    run.exits(2)
        .says("at least 761 of its 762 users will leave");
}

#[test]
fn each_name_makes_one_group() {
    let account = Account::but(|request| {
        (request.method == "POST").then(|| xml(format!("<response>{NEW}</response>")))
    });
    let rows = "Name,User\nDay,ada\nLate,ada\nday,ada.bob\n";
    let run = account
        .shell
        .pipe(rows, "groups add --rows - --yes")
        .exits(0);
    assert_eq!(results(&run), ["2 done", "4 done", "3 done"]);
    assert_eq!(
        account.writes(),
        [
            format!(
                "POST /group <request><name>Day</name><userIds><id>{ADA}</id><id>{BOB}</id></userIds></request>"
            ),
            format!(
                "POST /group <request><name>Late</name><userIds><id>{ADA}</id></userIds></request>"
            ),
        ]
    );
}

#[test]
fn the_question_names_the_new_records_that_exist_already() {
    let rows = "Name,User\nDay,ada\nmentors,ada\n";
    let run = Account::new()
        .shell
        .pipe(rows, "groups add --rows -")
        .exits(2);
    run.says("for 2 new groups")
        .says("For 1 of them, one with that name exists already and another is added: `mentors`");
}

#[test]
fn no_row_replaces_the_list_that_another_has_set() {
    let reviewer =
        |id| format!(r#""[{{""reviewerId"":""{id}"",""role"":""REVIEWER_ROLE_PEER""}}]""#);
    for (line, rows, parts) in [
        (
            "users update",
            "User,Group\nada,Mentors\nada,\"Night, late\"\n".to_owned(),
            [MENTORS, NIGHT],
        ),
        (
            &format!("performance replace-appraisal-session-employee-reviewers {NEW}"),
            format!(
                "Employee,Reviewers\nada,{}\nada,{}\n",
                reviewer(BOB),
                reviewer(SALES)
            ),
            [BOB, SALES],
        ),
        (
            &format!("performance change-appraisal-question-orders {NEW}"),
            format!("questionIds\n{NIGHT}\n{MENTORS}\n"),
            [NIGHT, MENTORS],
        ),
        (
            "performance create-competency-scale",
            "name,levels.name,score\nS,Low,1\nS,High,2\n".to_owned(),
            ["Low", "High"],
        ),
        (
            &format!("trainings update-day-participants-attendance {NEW}"),
            "Participant,Is attended\nada,yes\nada.bob,no\n".to_owned(),
            [ADA, BOB],
        ),
    ] {
        let run = Account::new()
            .shell
            .pipe(&rows, &format!("{line} --rows - --dry-run"));
        let run = run
            .exits(0)
            .says("1 request checked")
            .prints("# Rows 2, 3\n");
        let [first, second] = parts.map(|part| run.stdout.find(part).unwrap());
        assert!(first < second, "{}", run.stdout);
    }
}

#[test]
fn rows_that_are_at_odds_are_a_fault_that_names_both() {
    let account = Account::new();
    let attendance = format!("trainings update-day-participants-attendance {NEW}");
    let enroll = "enrollments add --due-date-type unlimited";
    for (line, rows, fault) in [
        (
            "users add --department Sales",
            TWICE,
            "row 4 (Ana.Ruiz): row 2 has the same `Login`",
        ),
        (
            "users add --department Sales",
            "Login,Email\na,x@example.com\nb,X@example.com\n",
            "row 3 (b): row 2 has the same `Email`",
        ),
        (
            "users update",
            "User,Phone\nada,1\nada.bob,2\nada@example.com,3\n",
            "row 4, column `Phone`: row 2 gives `ada@example.com` another value",
        ),
        (
            "users set-status",
            "User,Status\nada,active\nada,inactive\n",
            "row 3, column `Status`: row 2 gives `ada` another value",
        ),
        (
            "users set-password",
            "User,Password\nada,hunter2\nada,hunter3\n",
            "row 3, column `Password`: row 2 gives",
        ),
        (
            "departments move-users",
            &format!("Department,Users\nSales,ada;ada.bob\n{SUPPORT_NORTH},ada\n"),
            "row 3, column `Department`: row 2 gives",
        ),
        (
            "users set-leave",
            "User,Work leave reason\nada,sick leave\nada,on vacation\n",
            "row 3, column `Work leave reason`: row 2 gives",
        ),
        (
            &attendance,
            "Participant,Is attended\nada,yes\nada,no\n",
            "row 3, column `Is attended`: row 2 gives",
        ),
        (
            enroll,
            &format!("Learners,Courses\nada;ada.bob,{NEW}\nada,{NEW}\n"),
            "row 3 (ada): row 2 has the same `Learners` and `Courses`",
        ),
        (
            "gamification award --reason Quiz",
            "User,Amount\nada,5\nada,5\n",
            "row 3 (ada): row 2 has the same",
        ),
    ] {
        let run = account.shell.pipe(rows, &format!("{line} --rows - --yes"));
        run.exits(2).says("has 1 fault").says(fault).hides("hunter");
    }
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn rows_that_agree_about_a_record_are_all_sent() {
    let account = Account::new();
    let rows = "User,Phone,Job title\nada,1,\nada,,Driver\nada,1,\n";
    let run = account.shell.pipe(rows, "users update --rows - --yes");
    run.exits(0).says("row 4 repeats row 2");
    assert_eq!(account.writes().len(), 3);
}

/// An account that refuses the department `Bad`, and numbers the others.
fn with_new_departments() -> Account {
    Account::but(|request| match element(request.text(), "name") {
        "" => None,
        "Bad" => Some(error(400, "No")),
        name => Some(xml(format!("<response>{}</response>", user_id(name.len())))),
    })
}

#[test]
fn a_department_can_be_under_one_that_another_row_creates() {
    let run = Shell::new().pipe(DEPARTMENTS, "--mock departments add --rows - --yes");
    assert_eq!(results(&run.exits(0)), ["2 done", "3 done"]);

    let account = with_new_departments();
    let rows = "Department name,Department code,Parent department code\nDesk,D,R\nReturns,R,Sales\nBad,B,R\nLost,L,b\nFar,F,Desk\n";
    let run = account
        .shell
        .pipe(rows, "departments add --rows - --yes --parallel 4");
    let run = run.exits(1).prints("it needs what row 4 was to create");
    assert_eq!(
        results(&run),
        ["3 done", "2 done", "4 failed", "5 not sent", "6 done"]
    );
    let writes = account.writes();
    let mut sent = Vec::from_iter(writes.iter().map(|write| {
        (
            element(write, "name"),
            element(write, "parentDepartmentId").to_owned(),
        )
    }));
    sent.sort();
    assert_eq!(
        sent,
        [
            ("Bad", user_id(7)),
            ("Desk", user_id(7)),
            ("Far", user_id(4)),
            ("Returns", SALES.to_owned())
        ]
    );
}

#[test]
fn a_parent_that_is_unclear_or_in_a_circle_is_a_fault() {
    let account = with_new_departments();
    for (rows, fault) in [
        ("A,B\nB,A\n", "row 2: it needs what row 3 creates"),
        (
            "A,Sales\nB,Sales\nC,A\nC,B\nD,C\n",
            "row 6, column `Parent`: `C` fits the records that rows 4 and 5 create",
        ),
        (
            &format!("Sales,{SUPPORT_NORTH}\nB,Sales\n"),
            "`Sales` fits a record that exists and the one that row 2 creates",
        ),
    ] {
        let run = (account.shell).pipe(
            &format!("Name,Parent\n{rows}"),
            "departments add --rows - --yes",
        );
        run.exits(2).says(fault);
    }
    assert_eq!(account.writes(), [""; 0]);
}

#[test]
fn a_destructive_command_refuses_hidden_rows_until_it_is_told() {
    let shell = Shell::new();
    shell.write(
        "leavers.xlsx",
        include_bytes!("../../../files/filtered-rows.xlsx"),
    );
    let line = "--mock users terminate --rows leavers.xlsx --yes";
    shell
        .run(line)
        .exits(2)
        .says("2 hidden rows")
        .says("--hidden-rows");
    let [seen, all] = ["skip", "read"].map(|choice| {
        results(
            &shell
                .run(&format!("{line} --hidden-rows {choice}"))
                .exits(0),
        )
    });
    assert_eq!(all.len() - seen.len(), 2);
    let run = shell.run("--mock users activate --rows leavers.xlsx --yes");
    assert_eq!(results(&run.exits(0).says("warning: ")), all);
}

//! `reports compliance`: who is in it, and what it says of what it could not see.

use client_tests::{json, xml};

use crate::company::{
    Company, FIRE, SMART, User, course_id, enrolled, error, group_id, path, rows, user, user_id,
};
use crate::run::{Run, Shell};

const FIRE_SAFETY: &str = "reports compliance --course 'Fire safety'";

fn states(run: &Run) -> Vec<String> {
    rows(run, &["login", "state"])
}

#[test]
fn a_department_includes_those_below_it_and_those_who_were_never_enrolled() {
    let run = Company::new().run(&format!(
        "{FIRE_SAFETY} --department Retail --output csv --strict"
    ));
    let run = run
        .exits(0)
        .says("For 1 row, the server shows only a learning track");
    assert_eq!(
        run.stdout,
        "login,name,email,department,supervisor,supervisorEmail,course,state,dueDate,completionDate,certificateExpiry\n\
         nils,Nils,nils@example.com,Retail/North,Rita,rita@example.com,Fire safety,overdue,2020-02-01,,\n\
         nora,Nora,nora@example.com,Retail/North,Rita,rita@example.com,Fire safety,expired,,2020-01-06,2021-03-01\n\
         kim,Kim,kim@example.com,Retail/North/Kiosk,Nils,nils@example.com,Fire safety,not_enrolled,,,\n\
         rita,Rita,rita@example.com,Retail,Olga,owner@example.com,Fire safety,compliant,,2021-02-01,2099-01-07\n\
         kai,Kai,kai@example.com,Retail/North/Kiosk,Rita,rita@example.com,Fire safety,compliant,,,\n"
    );
}

#[test]
fn a_state_filters_the_rows_and_not_the_totals() {
    let run = Company::new().run(&format!(
        "{FIRE_SAFETY} --department Retail --state overdue --output table"
    ));
    let run = run
        .exits(0)
        .prints("40% compliant (2 of 5)")
        .prints("Nils")
        .hides("Nora");
    let bars = run.stdout.lines().filter(|line| line.contains('░'));
    assert_eq!(
        Vec::from_iter(bars),
        [
            "Retail     ████████░░░░░░░░░░░░   40%  2 of 5",
            "  North    █████░░░░░░░░░░░░░░░   25%  1 of 4",
            "    Kiosk  ██████████░░░░░░░░░░   50%  1 of 2",
        ]
    );
}

#[test]
fn with_no_course_it_covers_those_that_these_people_have() {
    let run = Company::new()
        .run("reports compliance --department Kiosk")
        .exits(0);
    assert_eq!(
        rows(&run, &["login", "course", "state"]),
        [
            "kai Lifting not_enrolled",
            "kim Induction not_enrolled",
            "kai Induction compliant",
            "kim Lifting compliant"
        ]
    );
}

#[test]
fn groups_add_up_and_are_narrowed_by_a_department() {
    let run = Company::new().run(&format!(
        "{FIRE_SAFETY} --group Night --group Mentors --department Retail"
    ));
    assert_eq!(rows(&run.exits(0), &["login"]), ["nils", "nora", "rita"]);
}

#[test]
fn a_smart_group_is_asked_for_members_whom_profiles_do_not_show() {
    let company = Company::but(|request, _| {
        let (group, kim) = (group_id(SMART), user_id(6));
        path(request).starts_with("/group/").then(|| {
            xml(format!(
                "<response><group><groupId>{group}</groupId><name>Drivers</name><isSmart>1</isSmart>\
                 <usersCount>3</usersCount><userIds><id>{kim}</id></userIds></group></response>"
            ))
        })
    });
    let run = company
        .run(&format!("{FIRE_SAFETY} --group Drivers"))
        .exits(0);
    assert_eq!(
        rows(
            &run.says("Not all members of the group Drivers"),
            &["login"]
        ),
        ["nils", "kim"]
    );
}

#[test]
fn an_unknown_or_ambiguous_name_is_wrong_usage() {
    let company = Company::new().with(|state| state.courses.push(("Lifting", "Course")));
    let refused = |flags: &str| company.run(&format!("reports compliance {flags}")).exits(2);
    refused("--course 'Fire safty'").says("Fire safety");
    refused("--course Lifting")
        .says(&course_id(2))
        .says(&course_id(4));
    refused("--department North").says("fits 2 departments");
    refused("--group Nigth").says("Night");
    for flag in ["course", "department", "group"] {
        refused(&format!("--{flag} {}", user_id(99))).says(&format!("no {flag} has the ID"));
    }
    refused("--state late").says("not_enrolled");
    refused("--columns salary --out report.xlsx").says("there is no column `salary`");
}

#[test]
fn a_page_that_fails_leaves_the_old_file() {
    for failing in [
        "/users/v2",
        "/departments",
        "/contents",
        "/enrollments",
        "/learners/results",
    ] {
        for (status, exit, file) in [(400, 1, "old.csv"), (403, 4, "old.xlsx")] {
            let company = Company::but(move |request, _| {
                (path(request) == failing && request.target.contains("pageToken"))
                    .then(|| error(status))
            });
            company.shell.write(file, "last week");
            company
                .run(&format!("reports compliance --out {file}"))
                .exits(exit);
            assert_eq!(company.shell.files(), [file]);
            assert_eq!(company.shell.read(file), "last week");
        }
    }
}

#[test]
fn certificates_that_may_not_be_read_are_said_to_be_unseen() {
    let company = Company::refusing("/enrollments", 403);
    company
        .run(&format!("{FIRE_SAFETY} --out report.html"))
        .exits(0)
        .says("no certificate could be seen");
    assert!(
        company
            .shell
            .read("report.html")
            .contains("no certificate could be seen")
    );
    company
        .run(&format!("{FIRE_SAFETY} --out strict.html --strict"))
        .exits(1);
    assert_eq!(company.shell.files(), ["report.html"]);
    company.run("reports certificates").exits(4);
    Company::refusing("/learners/results", 403)
        .run(FIRE_SAFETY)
        .exits(4);
}

#[test]
fn tracks_that_cannot_be_read_are_said_to_be_unseen() {
    let run = Company::refusing("/learning_track/courses", 404)
        .run(FIRE_SAFETY)
        .exits(0);
    assert!(states(&run.says("only inside a track")).contains(&"kai not_enrolled".to_owned()));
    Company::refusing("/learning_track/courses", 400)
        .run(FIRE_SAFETY)
        .exits(1);
}

#[test]
fn an_unknown_status_is_unfinished_and_is_named() {
    let company =
        Company::new().with(|state| state.enrollments.push(enrolled(6, FIRE, "mastered")));
    let run = company
        .run(&format!("{FIRE_SAFETY} --department Kiosk"))
        .exits(0);
    assert_eq!(
        states(&run.says("count as unfinished: `mastered`")),
        ["kim in_progress", "kai compliant"]
    );
}

#[test]
fn nobody_is_left_out_in_silence() {
    let company = Company::new().with(|state| {
        state.users.extend([
            user("stray", "Stray", 77),
            User {
                status: 4,
                ..user("new", "New", 2)
            },
        ]);
        state.users[0].role = "learner";
    });
    let run = company
        .run(FIRE_SAFETY)
        .exits(0)
        .says("status of 1 person")
        .says("only a part of the account");
    assert!(
        rows(&run, &["login", "department"]).contains(&"stray (unknown department)".to_owned())
    );
    company
        .run(&format!("{FIRE_SAFETY} --department Retail"))
        .exits(0)
        .says("They are left out")
        .hides("stray");
    let run = Company::refusing("/departments", 403)
        .run(FIRE_SAFETY)
        .exits(0);
    assert_eq!(states(&run.says("department of 7 people")).len(), 7);
}

#[test]
fn a_result_with_no_enrollment_or_no_person_is_pointed_out() {
    let company = Company::but(|request, _| {
        let result = |user| {
            let (user, course) = (user_id(user), course_id(FIRE));
            format!(r#"{{"userId":"{user}","courseId":"{course}","completionStatus":"passed"}}"#)
        };
        let body = format!(r#"{{"results":[{},{}]}}"#, result(6), result(99));
        (path(request) == "/learners/results").then(|| json(body))
    });
    let run = company
        .run(&format!("{FIRE_SAFETY} --department Kiosk"))
        .exits(0);
    let run = run
        .says("For 1 row counted as compliant")
        .says("results for 1 person whom");
    assert_eq!(states(&run), ["kai not_started", "kim compliant"]);
}

#[test]
fn the_mock_has_every_state_and_its_view_fits_80_columns() {
    let shell = Shell::new().with("COLUMNS", "80");
    let mut found = rows(
        &shell.run("--mock reports compliance --strict").exits(0),
        &["state"],
    );
    found.dedup();
    assert_eq!(
        found,
        [
            "overdue",
            "expired",
            "failed",
            "not_enrolled",
            "not_started",
            "in_progress",
            "expiring",
            "compliant"
        ]
    );
    let view = shell
        .run("--mock reports compliance --output table")
        .exits(0)
        .prints("Alvarez  Harbour Street shop");
    assert!(
        view.stdout.lines().all(|line| line.chars().count() <= 80),
        "{}",
        view.stdout
    );
}

//! Every output format, and what happens when an export cannot finish.

use std::io::Read;

use calamine::{Data, Reader, Xlsx};
use serde_json::json;

use crate::account::*;
use crate::run::Run;

/// Two pages, of which only the second has the field `BADGE`.
fn two_pages() -> Account {
    Account::but(|request| {
        Some(match request.target.contains("pageToken=next") {
            false => page(
                &[user(
                    ADA,
                    &[("LOGIN", "=cmd()"), ("PHONE", "007")],
                    &format!("<groups><id>{MENTORS}</id><id>{NIGHT}</id></groups>"),
                )],
                "next",
            ),
            true => page(
                &[user(
                    BOB,
                    &[("login", "bob, \"jr\""), ("BADGE", "12345678901234567890")],
                    "",
                )],
                "",
            ),
        })
    })
}

#[test]
fn json_is_the_models_form_with_the_items_of_all_pages() {
    let account = two_pages();
    let all = account.shell.run("users list").exits(0).json();
    let bob = json!({
        "userId": BOB, "role": "learner", "departmentId": SALES, "status": 5, "addedDate": "2024-02-29",
        "fields": [{"name": "login", "value": "bob, \"jr\""}, {"name": "BADGE", "value": "12345678901234567890"}],
        "groups": [], "manageableDepartmentIds": [], "userRoles": [],
    });
    assert_eq!(
        (&all[0]["userId"], &all[1], &all[2]),
        (&json!(ADA), &bob, &json!(null))
    );
    account
        .shell
        .run("users list --out all.jsonl")
        .exits(0)
        .says("Wrote 2 records to all.jsonl");
    let lines: Vec<serde_json::Value> = account
        .shell
        .read("all.jsonl")
        .lines()
        .map(|line| line.parse().unwrap())
        .collect();
    assert_eq!(json!(lines), all);
}

#[test]
fn csv_has_a_column_that_only_the_last_page_fills() {
    let run = two_pages().shell.run("users list --output csv").exits(0);
    let mut reader = csv::Reader::from_reader(run.stdout.as_bytes());
    let (header, rows) = (
        reader.headers().unwrap().clone(),
        Vec::from_iter(reader.records().map(Result::unwrap)),
    );
    let column = |name| {
        Vec::from_iter(
            rows.iter()
                .map(|row| &row[header.iter().position(|each| each == name).unwrap()]),
        )
    };
    assert_eq!(column("fields.LOGIN"), ["'=cmd()", "bob, \"jr\""]);
    assert_eq!(column("fields.BADGE"), ["", "12345678901234567890"]);
    assert_eq!(column("status"), ["EmploymentEnded"; 2]);
    assert_eq!(column("groups"), [&format!("{MENTORS}; {NIGHT}"), ""]);
    assert_eq!(column("subordination.supervisorId"), ["", ""]);
}

#[test]
fn columns_are_picked_and_ordered() {
    let account = two_pages();
    let run = account
        .shell
        .run("users list --output csv --columns status,phone,USERID --max-items 1")
        .exits(0);
    assert_eq!(
        run.stdout,
        format!("status,fields.PHONE,userId\nEmploymentEnded,007,{ADA}\n")
    );
    assert_eq!(account.server.seen().len(), 1);
    account
        .shell
        .run("users list --columns supervisorId")
        .exits(2)
        .says("subordination.supervisorId or coSubordination.supervisorId");
    account
        .shell
        .run("users list --columns fields.BAGDE")
        .exits(0)
        .says("warning: --columns: no record has a value for `fields.BAGDE`");
}

#[test]
fn an_empty_list_still_has_its_form() {
    let account = Account::but(|_| Some(page(&[], "")));
    assert_eq!(account.shell.run("users list").exits(0).stdout, "[]\n");
    account
        .shell
        .run("users list --output csv")
        .exits(0)
        .prints("userId,role,");
    assert_eq!(
        account
            .shell
            .run("users list --output csv --columns role")
            .exits(0)
            .stdout,
        "role\n"
    );
}

#[test]
fn xlsx_cells_are_typed() {
    let account = two_pages();
    account
        .shell
        .run("users list --out staff.xlsx --columns login,phone,fields.BADGE,addedDate")
        .exits(0);
    let sheet = |name| {
        calamine::open_workbook::<Xlsx<_>, _>(account.shell.path(name))
            .unwrap()
            .worksheet_range_at(0)
            .unwrap()
            .unwrap()
    };
    let staff = sheet("staff.xlsx");
    let text = |text: &str| Data::String(text.to_owned());
    assert_eq!(
        staff[0],
        [
            text("fields.LOGIN"),
            text("fields.PHONE"),
            text("fields.BADGE"),
            text("addedDate")
        ]
    );
    assert_eq!(
        (&staff[1][..3], &staff[2][2]),
        (
            &[text("=cmd()"), text("007"), Data::Empty][..],
            &text("12345678901234567890")
        )
    );
    assert!(
        matches!(&staff[1][3], Data::DateTime(day) if day.to_ymd_hms_milli() == (2024, 2, 29, 0, 0, 0, 0))
    );

    let results = Account::but(|_| {
        let row = json!({"userId": ADA, "courseId": NEW, "progress": 12.5, "isOverdue": true, "timeSpent": 9_007_199_254_740_993_u64, "dueDate": "2026-03-04T14:30:00+02:00"});
        Some(client_tests::json(json!({"results": [row]}).to_string()))
    });
    let out = account.shell.path("results.xlsx");
    results
        .shell
        .run(&format!(
            "results list --out '{}' --columns progress,isOverdue,timeSpent,dueDate",
            out.display()
        ))
        .exits(0);
    let row = &sheet("results.xlsx")[1];
    assert_eq!(
        row[..3],
        [
            Data::Float(12.5),
            Data::Bool(true),
            text("9007199254740993")
        ]
    );
    assert!(
        matches!(&row[3], Data::DateTime(time) if time.to_ymd_hms_milli() == (2026, 3, 4, 12, 30, 0, 0))
    );
}

#[test]
fn text_that_is_too_long_for_xlsx_is_not_cut() {
    let account = Account::but(|_| {
        Some(page(
            &[user(ADA, &[("ABOUT", &"x".repeat(32_768))], "")],
            "",
        ))
    });
    account
        .shell
        .run("users list --out staff.xlsx")
        .exits(1)
        .says("row 2, column `fields.ABOUT` has over 32767 characters");
    assert_eq!(account.shell.files(), [""; 0]);
}

#[test]
fn a_failed_page_leaves_the_old_file() {
    let account = Account::but(|request| {
        Some(if request.target.contains("pageToken") {
            error(400, "Bad token")
        } else {
            page(&[user(ADA, &[], "")], "next")
        })
    });
    for name in [
        "staff.csv",
        "staff.json",
        "staff.jsonl",
        "staff.xlsx",
        "staff.xml",
    ] {
        account
            .shell
            .write(name, "old")
            .run(&format!("users list --out {name}"))
            .exits(1)
            .says("Bad token")
            .says("was not written");
        assert_eq!(account.shell.read(name), "old");
    }
    assert_eq!(account.shell.files().len(), 5);
    let run = account
        .shell
        .run("users list")
        .exits(1)
        .says("the output is incomplete");
    assert!(run.stdout.parse::<serde_json::Value>().is_err());
}

fn endless() -> Account {
    Account::but(|request| {
        Some(page(
            &vec![user(ADA, &[], ""); 50],
            &request.number.to_string(),
        ))
    })
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let account = endless();
    for options in [
        "--output json",
        "--output jsonl",
        "--output raw",
        "--output csv --columns userId",
    ] {
        let mut child = account.shell.start(&format!("users list {options}"));
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        assert_eq!(Run::of(child).exits(0).stderr, "");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_export_leaves_nothing_behind() {
    let (sender, asked) = std::sync::mpsc::channel();
    let account = Account::but(move |request| {
        let _ = sender.send(());
        Some(page(&[user(ADA, &[], "")], &request.number.to_string()))
    });
    let child = account
        .shell
        .write("staff.json", "old")
        .start("users list --out staff.json");
    assert_eq!(asked.iter().take(2).count(), 2);
    crate::run::interrupt(&child);
    Run::of(child).exits(1).says("interrupted");
    assert_eq!(
        (account.shell.files(), account.shell.read("staff.json")),
        (vec!["staff.json".to_owned()], "old".to_owned())
    );
}

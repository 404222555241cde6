//! `reports certificates`, `reports transcript` and `departments tree`.

use crate::company::{Company, rows};
use crate::run::Shell;

#[test]
fn certificates_come_soonest_first_without_the_renewed_or_those_of_leavers() {
    let company = Company::new();
    let listed = |flags| {
        let run = company
            .run(&format!("reports certificates {flags}"))
            .exits(0);
        rows(&run, &["login", "state", "certificateExpiry"])
    };
    assert_eq!(
        listed(""),
        ["dora expired 2021-02-01", "nora expired 2021-03-01"]
    );
    assert_eq!(
        listed("--within 40000 --department Retail"),
        ["nora expired 2021-03-01", "rita expiring 2099-01-07"]
    );
    assert_eq!(listed("--course Lifting"), [""; 0]);
}

#[test]
fn within_counts_days_from_today() {
    let last = |days| {
        let run = Shell::new().run(&format!("--mock reports certificates --within {days}"));
        rows(&run.exits(0), &["login", "daysLeft"]).pop().unwrap()
    };
    assert_eq!([last(47), last(48)], ["ana.ruiz 12", "noor.haddad 48"]);
}

#[test]
fn a_transcript_has_each_enrollment_of_one_person() {
    let company = Company::new();
    let keys = [
        "course",
        "state",
        "completionStatus",
        "score",
        "certificateExpiry",
    ];
    let transcript = |login| {
        rows(
            &company.run(&format!("reports transcript {login}")).exits(0),
            &keys,
        )
    };
    assert_eq!(
        transcript("rita"),
        [
            "Fire safety compliant passed 87.5 2099-01-07",
            "Fire safety null passed 87.5 2021-01-07"
        ]
    );
    assert_eq!(
        transcript("gone"),
        ["Fire safety expired passed 87.5 2021-01-01"]
    );
    assert_eq!(transcript("owner"), [""; 0]);
    company
        .run("reports transcript ritta")
        .exits(2)
        .says("rita");
}

#[test]
fn the_tree_has_heads_and_counts_of_active_people() {
    let company = Company::new();
    let run = company.run("departments tree Retail").exits(0);
    assert_eq!(
        rows(&run, &["path", "head", "people", "total"]),
        [
            "Retail Rita 1 5",
            "Retail/North null 2 4",
            "Retail/North/Kiosk null 2 2"
        ]
    );
    let drawn = company
        .run("departments tree --output table")
        .exits(0)
        .stdout;
    let names = drawn
        .lines()
        .skip(2)
        .map(|line| String::from_iter(line.chars().take(14)));
    assert_eq!(
        Vec::from_iter(names),
        [
            "Acme          ",
            "├─ Depot      ",
            "│  └─ North   ",
            "└─ Retail     ",
            "   └─ North   ",
            "      └─ Kiosk"
        ]
    );
}

//! Who leaves, who returns, and the guards on that.

use ispring_learn::models::RoleType;
use ispring_learn::models::UserStatusV2::{EmploymentEnded, Inactive};

use super::server::Fake;
use super::{BY_NO, LEAVERS, three};
use crate::jobs::account::tests::id;

#[test]
fn leavers_are_active_people_with_a_key_whom_nothing_protects() {
    let mut fake = three();
    fake.add("keyless", "");
    fake.add("kim", "007").role = RoleType::Administrator;
    fake.add("olga", "008").role = RoleType::Owner;
    fake.add("gone", "009").status = Inactive;
    fake.add("north", "010").department = id(3);
    let file = "No,End date\n001,2026-06-15\n002,2026-06-14";
    let kept = fake.plan(file, BY_NO).plan;
    assert_eq!((kept.entries.len(), kept.kept), (0, 5));
    let planned = fake.sync(
        file,
        "key = 'No'\nleavers = 'terminate'\nexcept = 'cy@acme.example'\ndepartment = 'West'",
    );
    assert_eq!(
        planned.rows,
        ["terminate|bo|Status|Active|Employment ended"]
    );
    let spared = [
        ("Cy Ruiz (003)", "named in --except"),
        ("Kim Ruiz (007)", "an administrator"),
        ("Olga Ruiz (008)", "the account owner"),
    ];
    assert_eq!(
        planned.remarks,
        spared.map(|(who, why)| format!("{who}: not in the file, but {why}: left alone"))
    );
    fake.refuses(
        file,
        "key = 'No'\nexcept = 'cyy'",
        &["--except: nobody", "`cyy`"],
    );
    fake.refuses(
        file,
        "key = 'No'\ndepartment = 'West/Nowhere'",
        &["--department: no department"],
    );
}

#[test]
fn the_owner_is_never_edited() {
    let mut fake = three();
    fake.user("ana").role = RoleType::Owner;
    let planned = fake.sync("Login,Job title\nana,Chief", "");
    assert_eq!(
        planned.remarks,
        ["Ana Ruiz (ana): differs from the file, but the account owner: left alone"]
    );
}

#[test]
fn returners_come_back_from_the_state_of_leavers_or_by_their_status() {
    let mut fake = three();
    (fake.user("ana").status, fake.user("bo").status) = (Inactive, EmploymentEnded);
    assert_eq!(fake.plan("No\n001\n002\n003", BY_NO).rows, [""; 0]);
    let planned = fake.plan("No\n001\n002\n003", LEAVERS);
    assert_eq!(planned.rows, ["activate|ana|Status|Inactive|Active"]);
    assert_eq!(
        planned.remarks,
        ["Bo Ruiz (002): in the file, but the account says employment ended: left alone"]
    );
    assert_eq!(
        fake.plan("No,Start date\n001,2026-06-16\n003,", LEAVERS)
            .rows,
        [""; 0]
    );
    let file = "No,Status\n001,\n002,Working\n003,On leave";
    fake.refuses(file, BY_NO, &["--map-status \"On leave=active\""]);
    let planned = fake.sync(
        file,
        "key = 'No'\nmap-status = ['working=active', 'On leave=inactive']",
    );
    assert_eq!(
        planned.rows,
        [
            "activate|bo|Status|Employment ended|Active",
            "deactivate|cy|Status|Active|Inactive"
        ]
    );
}

#[test]
fn a_sign_tells_statuses_apart() {
    let fake = three();
    fake.refuses("Login,Status\nana,-1", "", &["`-1` is no known status"]);
    for (stays, leaves) in [("1", "-1"), ("A+", "A-"), ("10", "1.0")] {
        let file = format!("Login,Status\nana,{stays}\nbo,{leaves}");
        let settings = format!("map-status = ['{stays}=active', '{leaves}=inactive']");
        assert_eq!(
            fake.plan(&file, &settings).rows,
            ["deactivate|bo|Status|Active|Inactive"]
        );
    }
    assert_eq!(fake.plan("Login,Active\nana,-1", "").rows, [""; 0]);
}

#[test]
fn a_rehire_is_known_by_a_start_after_the_end() {
    let mut fake = three();
    fake.user("ana").status = Inactive;
    for rows in [
        "001,2026-06-01,2025-01-31",
        "001,2026-06-01,\n001,2020-01-01,2025-01-31",
    ] {
        let planned = fake.plan(
            &format!("No,Start date,End date\n{rows}\n002,,\n003,,"),
            LEAVERS,
        );
        assert_eq!(planned.rows, ["activate|ana|Status|Inactive|Active"]);
    }
}

#[test]
fn a_rehire_whose_current_row_is_skipped_is_left_alone() {
    let settings = format!("{LEAVERS}\nskip-faulty-rows = true");
    for current in [
        "001,ana,Cook, senior,2024-01-01,",
        "#N/A,ana,Cook,2024-01-01,",
    ] {
        let file = format!(
            "No,Login,Job title,Start date,End date\n001,ana,Intern,2019-01-01,2019-06-30\n\
             {current}\n002,bo,,2020-01-01,2026-01-31\n003,cy,,2020-01-01,"
        );
        let planned = three().plan(&file, &settings);
        assert_eq!(planned.rows, ["deactivate|bo|Status|Active|Inactive"]);
        assert_eq!(
            planned.remarks,
            [
                "Ana Ruiz (001): past their end date, but may also be in a row that is skipped: left alone"
            ]
        );
    }
}

#[test]
fn only_people_at_work_are_created() {
    let file = "Login,Department,Start date,End date,Status\ndi,A/B,2026-06-16,,\ned,,,2026-01-01,\nflo,,,,Inactive";
    let planned = three().plan(file, "");
    assert_eq!(planned.rows, [""; 0]);
    let expected = [
        "di: starts on 2026-06-16",
        "ed: last day was 2026-01-01",
        "flo: the file says inactive",
    ];
    assert_eq!(
        planned.remarks,
        expected.map(|start| format!("{start}: not created"))
    );
}

#[test]
fn whoever_may_be_in_a_skipped_row_is_no_leaver() {
    let (fake, settings) = (three(), format!("{LEAVERS}\nskip-faulty-rows = true"));
    for faulty in [
        "002,bo,no-at-sign",
        "2,,",
        "#N/A,bo,",
        "x,002,bo,",
        "009,bo,",
    ] {
        let planned = fake.plan(
            &format!("No,Login,Email\n001,ana,\n{faulty}\n004,di,"),
            &settings,
        );
        let gone = Vec::from_iter(
            planned
                .rows
                .iter()
                .filter(|row| row.starts_with("deactivate")),
        );
        assert_eq!(gone, ["deactivate|cy|Status|Active|Inactive"], "{faulty}");
        assert_eq!(planned.plan.faults[0].row, 3);
    }
    assert_eq!(
        fake.plan("No,Job title\n001,\n#N/A,Cook", &settings).rows,
        [""; 0]
    );
    // Ana keeps her login when her row is skipped, so Bo cannot have it.
    let planned = fake.plan(
        "No,Login,Department\n001,diaz,Nowhere\n002,ana,\n003,cy,",
        &settings,
    );
    assert_eq!((planned.rows.len(), planned.plan.faults.len()), (0, 2));
    fake.refuses("No,Department\n001,Nowhere", &settings, &["row 2"]);
}

#[test]
fn the_guards_count_leavers_and_replaced_identities() {
    let mut fake = Fake::new();
    for number in 0..100 {
        fake.add(&format!("p{number}"), "");
    }
    let objections = |rows: usize, renamed: usize, settings: &str| {
        let line = |at| {
            format!(
                "\np{at},{},Cook",
                if at < renamed { "Berg" } else { "Ruiz" }
            )
        };
        let file = "Login,Last name,Job title".to_owned() + &String::from_iter((0..rows).map(line));
        fake.plan(&file, &format!("leavers = 'deactivate'\n{settings}"))
            .objections
            .concat()
    };
    assert_eq!(objections(90, 20, ""), "");
    assert!(
        objections(89, 0, "")
            .starts_with("11 people would leave, and --max-leavers allows 10 of 100.")
    );
    assert!(objections(100, 21, "").ends_with("add --max-changes 21."));
    assert_eq!(
        objections(50, 30, "max-leavers = 50\nmax-changes = '30%'"),
        ""
    );
    assert!(objections(99, 0, "max-leavers = 0").contains("allows 0"));
    assert_eq!(
        three()
            .plan("Login\ndi", "leavers = 'deactivate'")
            .objections,
        [""; 0]
    );
}

//! Applying a plan to a server that misbehaves, and taking it back after others have been at work.

use ispring_learn::models::{RoleType, UserStatusV2};

use super::super::apply::{Call, Note};
use super::server::{KEY, User};
use super::{BY_NO, three};
use crate::jobs::account::tests::id;

const COOKS: &str = "Login,Job title\nana,Cook\nbo,Cook\ncy,Cook";

#[test]
fn the_first_of_a_kind_and_the_first_with_a_role_go_alone() {
    let mut fake = three();
    fake.add("di", "004").role = RoleType::Administrator;
    fake.sync(&format!("{COOKS}\ndi,Cook"), "");
    assert_eq!(fake.batches, [1, 1, 2]);
}

#[test]
fn a_write_that_does_not_take_or_changes_more_stops_the_run() {
    type Quirk = fn(&mut User);
    let quirks: [(Quirk, &str); 5] = [
        (
            |user| _ = user.set("JOB_TITLE", ""),
            "Job title is (none), and should be Cook",
        ),
        (
            |user| _ = user.set(KEY, ""),
            "No is (none), and should be 001",
        ),
        (
            |user| user.groups.clear(),
            "is not in the group Mentors, and should be",
        ),
        (
            |user| user.role = RoleType::Learner,
            "the role is learner, and should be department_administrator",
        ),
        (
            |user| user.managed.clear(),
            "the role department_administrator has other rights or departments",
        ),
    ];
    for (quirk, surprise) in quirks {
        let mut fake = three();
        let ana = fake.user("ana");
        (ana.groups, ana.role, ana.managed) = (
            [id(21)].into(),
            RoleType::DepartmentAdministrator,
            vec![id(4)],
        );
        fake.quirk = Some(quirk);
        let message = fake
            .apply(&fake.plan(COOKS, "").plan)
            .unwrap_err()
            .to_string();
        assert!(
            message.contains(&format!("Ana Ruiz (ana): {surprise}")),
            "{message}"
        );
        assert_eq!(fake.batches, [1]);
    }
}

#[test]
fn someone_who_is_created_inactive_points_to_the_seats() {
    let mut fake = three();
    fake.quirk = Some(|user| user.status = UserStatusV2::Inactive);
    let message = fake
        .apply(&fake.plan("Login\ndi\ned", "").plan)
        .unwrap_err()
        .to_string();
    assert!(message.contains("no seat left"), "{message}");
}

#[test]
fn the_last_reading_finds_what_a_later_write_spoiled() {
    let mut fake = three();
    fake.quirk = Some(|user| user.fields.retain(|_, value| value != "003"));
    let mismatches = fake.apply(&fake.plan(COOKS, "").plan).unwrap();
    assert_eq!(
        mismatches,
        ["Cy Ruiz (cy): No is (none), and should be 003"]
    );
}

#[test]
fn a_refused_write_holds_up_only_what_depends_on_it() {
    let mut fake = three();
    fake.refuses = Some(|it| {
        matches!(it.call, Call::AddDepartment(_))
            || (it.subject.starts_with("Ana") && matches!(it.call, Call::Update(..)))
    });
    let file = "Login,Job title,Department,Supervisor,Status\nana,Cook,,,Inactive\nbo,Cook,A/B,di,\ncy,Cook,,,\ndi,,A/B,,";
    fake.apply(&fake.plan(file, "").plan).unwrap();
    let left = fake.plan(file, "").rows;
    let left = Vec::from_iter(left.iter().filter(|row| !row.starts_with("create")));
    assert_eq!(
        left,
        [
            "change|ana|Job title||Cook",
            "change|bo|Department|West/Depot|A/B",
            "change|bo|Supervisor||di"
        ]
    );
}

#[test]
fn a_swap_that_fails_halfway_leaves_no_temporary_login() {
    let mut fake = three();
    let before = fake.users.clone();
    fake.refuses = Some(|request| request.subject.starts_with("Bo"));
    fake.apply(&fake.plan("No,Login\n001,bo\n002,ana", BY_NO).plan)
        .unwrap();
    assert_eq!((fake.journal.len(), fake.users), (2, before));
}

#[test]
fn undo_leaves_what_has_changed_since_and_says_so() {
    let mut fake = three();
    fake.sync("No,Login,Job title,Department\n001,ana,Cook,NS\n002,bob,,\n003,cy,Cook,\n004,di,,West/Yard", BY_NO);
    fake.user("ana").set("JOB_TITLE", "Chef");
    fake.users.remove(&fake.id_of("cy"));
    fake.user("di").set("LOGIN", "bo");
    let undo = fake.plan_undo();
    assert_eq!(
        undo.rows,
        [
            "change|ana|Department|North/Sales|West/Depot",
            "deactivate|bo|Status|Active|Inactive"
        ]
    );
    let mut remarks = undo.remarks;
    remarks.sort();
    let expected = [
        "Ana Ruiz (ana): Job title has changed since, to Chef: left alone",
        "Bo Ruiz (bob): Login is not set to bo, as someone else has that now",
        "Cy Ruiz (003): no longer in the account",
        "West/Yard: a new department, which stays: nothing is deleted",
    ];
    assert_eq!(remarks, expected);
}

/// Journals are kept, so this form may never change.
#[test]
fn a_note_keeps_its_json_form() {
    let id = "00000000-0000-0000-0000-000000000001";
    let json = serde_json::json!({"write": "change-person", "person": id, "changes": [
        {"change": "field", "name": "EMAIL", "from": "", "to": "a@acme.example"},
        {"change": "department", "from": id, "to": id},
        {"change": "supervisor", "from": "inherited", "to": {"person": id}},
        {"change": "join", "group": id},
        {"change": "leave", "group": id},
        {"change": "status", "from": 1, "to": 5},
    ]});
    let note: Note = serde_json::from_value(json.clone()).unwrap();
    assert_eq!(serde_json::to_value(note).unwrap(), json);
}

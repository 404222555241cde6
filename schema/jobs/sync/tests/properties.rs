//! What holds for random accounts and files, under each reading of the vendor's documents.

use std::collections::{BTreeMap, BTreeSet};

use ispring_learn::models::RoleType;
use ispring_learn::models::UserStatusV2::{Active, EmploymentEnded, Inactive};

use super::LEAVERS;
use super::cases::{Case, for_each_case};
use super::server::{Fake, KEY, User};
use crate::jobs::account::tests::id;

const SEEDS: u64 = 30;

fn group_names(fake: &Fake, user: &User) -> BTreeSet<String> {
    let held = fake
        .groups
        .iter()
        .filter(|group| user.groups.contains(&group.group_id));
    held.map(|group| group.name.clone()).collect()
}

fn supervisor<'f>(fake: &'f Fake, user: &User) -> Option<&'f User> {
    user.supervisor.supervisor_id.map(|id| &fake.users[&id])
}

/// The account without its IDs, which depend on the order of the writes.
fn portrait(fake: &Fake) -> (BTreeMap<String, String>, Vec<String>) {
    let tree = fake.account().departments;
    let people = fake.users.values().map(|user| {
        let above = supervisor(fake, user).map(|it| it.field("LOGIN"));
        let (path, groups) = (tree.path(user.department), group_names(fake, user));
        let rest = (
            &user.fields,
            user.status,
            &user.role,
            &user.managed,
            &user.manager,
        );
        (
            user.field("LOGIN").to_owned(),
            format!("{path} {groups:?} {above:?} {rest:?}"),
        )
    });
    let mut names = Vec::from_iter(tree.iter().map(|it| tree.path(it.id)));
    names.extend(fake.groups.iter().map(|group| group.name.clone()));
    names.sort();
    (people.collect(), names)
}

#[test]
fn a_sync_makes_the_account_match_and_a_second_sends_nothing() {
    for_each_case(
        SEEDS,
        |Case {
             mut fake,
             staff,
             file,
         }| {
            fake.sync(&file, LEAVERS);
            let tree = fake.account().departments;
            for employee in &staff {
                let found = Vec::from_iter(
                    fake.users
                        .values()
                        .filter(|it| it.field(KEY) == employee.key),
                );
                let [user] = found[..] else {
                    panic!("{} people have {}", found.len(), employee.key)
                };
                assert_eq!(
                    (user.field("LOGIN"), user.field("EMAIL")),
                    (&*employee.login, &*employee.email)
                );
                assert!(employee.title.is_empty() || user.field("JOB_TITLE") == employee.title);
                assert_eq!(tree.path(user.department), employee.path);
                let held = group_names(&fake, user);
                for group in staff.iter().flat_map(|it| &it.groups) {
                    assert_eq!(held.contains(*group), employee.groups.contains(group));
                }
                if user.role != RoleType::Administrator && user.status != EmploymentEnded {
                    assert_eq!(user.status == Active, !employee.has_left);
                }
                if user.status == Active {
                    let above = supervisor(&fake, user).unwrap();
                    assert!(
                        [above.field(KEY), above.field("LOGIN")].contains(&&*employee.supervisor)
                    );
                }
            }
            let again = fake.plan(&file, LEAVERS).plan;
            fake.apply(&again).unwrap();
            assert_eq!(fake.batches, [0; 0]);
        },
    );
}

/// The names of the values in which two users differ, as a plan's rows give them.
fn differences(before: &User, after: &User) -> BTreeSet<&'static str> {
    let fields = [
        ("LOGIN", "Login"),
        ("EMAIL", "Email"),
        ("JOB_TITLE", "Job title"),
        ("PHONE", "Phone"),
        ("FIRST_NAME", "First name"),
        ("LAST_NAME", "Last name"),
        (KEY, "No"),
    ];
    let fields = fields.map(|(name, label)| (label, before.field(name) != after.field(name)));
    let others = [
        ("Department", before.department != after.department),
        ("Group", before.groups != after.groups),
        ("Status", before.status != after.status),
        ("Supervisor", before.supervisor != after.supervisor),
        (
            "Role",
            (&before.role, &before.managed) != (&after.role, &after.managed),
        ),
        ("Functional manager", before.manager != after.manager),
    ];
    fields
        .into_iter()
        .chain(others)
        .filter(|(_, differs)| *differs)
        .map(|(name, _)| name)
        .collect()
}

/// Asserts that the people who were there before have changed in just what the rows say.
fn assert_only_planned_changes(before: &Fake, after: &Fake, rows: &[String]) {
    for (id, old) in &before.users {
        let cells = rows.iter().map(|row| Vec::from_iter(row.split('|')));
        let own = cells.filter(|row| row[0] != "create" && row[1] == old.field("LOGIN"));
        assert_eq!(
            differences(old, &after.users[id]),
            own.map(|row| row[2]).collect(),
            "{old:?}"
        );
    }
}

#[test]
fn nothing_outside_the_plan_changes() {
    for_each_case(
        SEEDS,
        |Case {
             fake: before,
             staff,
             file,
         }| {
            let mut after = before.clone();
            let rows = after.sync(&file, LEAVERS).rows;
            assert_only_planned_changes(&before, &after, &rows);
            for (user_id, old) in &before.users {
                let new = &after.users[user_id];
                assert_eq!(old.groups.contains(&id(22)), new.groups.contains(&id(22)));
                if staff.iter().all(|it| it.key != new.field(KEY)) {
                    let leaves = old.status == Active
                        && !old.field(KEY).is_empty()
                        && old.role != RoleType::Administrator;
                    assert_eq!(
                        *new,
                        User {
                            status: if leaves { Inactive } else { old.status },
                            ..old.clone()
                        }
                    );
                }
            }
        },
    );
}

/// Runs `check` on the account as each possible cut leaves it.
fn for_each_cut(case: &Case, check: impl Fn(Fake)) {
    let plan = case.fake.plan(&case.file, LEAVERS).plan;
    for answered in 0.. {
        let mut fake = Fake {
            cut: Some((answered, answered % 3 != 0)),
            ..case.fake.clone()
        };
        fake.apply(&plan).unwrap();
        let was_cut = fake.is_cut;
        check(Fake {
            cut: None,
            is_cut: false,
            ..fake
        });
        if !was_cut {
            return;
        }
    }
}

#[test]
fn a_run_cut_anywhere_is_finished_by_the_next() {
    for_each_case(SEEDS / 6, |case| {
        let mut whole = case.fake.clone();
        whole.sync(&case.file, LEAVERS);
        let expected = portrait(&whole);
        for_each_cut(&case, |mut fake| {
            fake.sync(&case.file, LEAVERS);
            assert_eq!(portrait(&fake), expected);
        });
    });
}

fn assert_undo_restores(original: &Fake, synced: Fake) {
    let (undo, mut undone) = (synced.plan_undo(), synced.clone());
    assert_eq!(undone.apply(&undo.plan).unwrap(), [""; 0]);
    assert_eq!(undone.refusals, [""; 0]);
    assert_only_planned_changes(&synced, &undone, &undo.rows);
    for (id, user) in &undone.users {
        let Some(old) = original.users.get(id) else {
            assert_eq!(user.status, Inactive);
            continue;
        };
        let login = format!("({}): ", synced.users[id].field("LOGIN"));
        for name in differences(old, user) {
            let is_listed = undo
                .remarks
                .iter()
                .any(|it| it.contains(&format!("{login}{name} is not set")));
            // Only a supervisor can be in the way here: one who was inactive from the start.
            assert!(is_listed && name == "Supervisor", "{name} of {old:?}");
        }
    }
    undone.journal = synced.journal;
    assert_eq!(undone.plan_undo().rows, [""; 0]);
}

#[test]
fn undo_restores_what_it_says_it_will() {
    for_each_case(SEEDS, |case| {
        let mut synced = case.fake.clone();
        synced.sync(&case.file, LEAVERS);
        assert_undo_restores(&case.fake, synced);
    });
}

#[test]
fn undo_takes_back_a_run_that_was_cut_anywhere() {
    for_each_case(SEEDS / 10, |case| {
        for_each_cut(&case, |cut| assert_undo_restores(&case.fake, cut))
    });
}

/// The properties say nothing of what the cases never do.
#[test]
fn the_cases_that_are_cut_make_every_kind_of_write() {
    let mut notes = String::new();
    for_each_case(SEEDS / 6, |mut case| {
        case.fake.sync(&case.file, LEAVERS);
        notes.extend(
            case.fake
                .journal
                .iter()
                .map(|it| serde_json::to_string(&it.note).unwrap()),
        );
    });
    let kinds = [
        "create-department",
        "create-group",
        "create-person",
        "supervisor",
        "join",
        "leave",
        "swap-",
        "\"to\":1",
        "\"to\":3",
    ];
    assert_eq!(
        Vec::from_iter(kinds.into_iter().filter(|kind| !notes.contains(kind))),
        [""; 0]
    );
}

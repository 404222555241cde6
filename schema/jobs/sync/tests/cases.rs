//! Random accounts, each with a file from HR.

use ispring_learn::models::RoleType;
use ispring_learn::models::UserStatusV2::{Active, EmploymentEnded, Inactive};

use super::server::{Fake, KEY, Reading};
use crate::jobs::account::tests::id;

const PATHS: [&str; 5] = [
    "North/Sales",
    "West/Sales",
    "West/Depot",
    "West/Depot/Night",
    "South/Shop",
];
const GROUPS: [&str; 3] = ["Mentors", "Drivers", "First aid"];

/// SplitMix64, so that a seed gives the same case everywhere.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ (mixed >> 31)) as usize % bound
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }
}

/// What HR says of someone.
#[derive(Clone)]
pub struct Employee {
    pub key: String,
    pub login: String,
    pub email: String,
    pub title: &'static str,
    pub path: &'static str,
    pub groups: Vec<&'static str>,
    pub supervisor: String,
    pub has_left: bool,
}

pub struct Case {
    pub fake: Fake,
    pub staff: Vec<Employee>,
    pub file: String,
}

fn account(dice: &mut Dice, reading: Reading) -> Fake {
    let mut fake = Fake {
        reading,
        ..Fake::new()
    };
    fake.add("owner", "").role = RoleType::Owner;
    for number in 0..dice.below(12) {
        let above =
            (number > 0 && dice.one_in(2)).then(|| fake.under(&format!("p{}", dice.below(number))));
        let manager = fake.under("owner");
        let key = if dice.one_in(6) {
            String::new()
        } else {
            format!("{number:04}")
        };
        let user = fake.add(&format!("p{number}"), &key);
        user.set("PHONE", "+1 555 0100").set("JOB_TITLE", "Driver");
        user.status = [Active, Active, Active, Active, Inactive, EmploymentEnded][dice.below(6)];
        user.groups.extend(
            [21, 22]
                .into_iter()
                .filter(|_| dice.one_in(2))
                .map(id::<ispring_learn::models::GroupId>),
        );
        user.supervisor = above.unwrap_or(user.supervisor.clone());
        if dice.one_in(3) {
            user.manager = manager;
        }
        match dice.below(8) {
            0 => user.role = RoleType::Administrator,
            1 => (user.role, user.managed) = (RoleType::DepartmentAdministrator, vec![id(4)]),
            _ => {}
        }
    }
    fake
}

/// A file with hires, leavers, moves, logins and emails that go round, and a new chain of command.
fn case(seed: u64, reading: Reading) -> Case {
    let dice = &mut Dice(seed);
    let fake = account(dice, reading);
    let known = fake.users.len() - 1;
    let mut staff: Vec<Employee> = Vec::new();
    for number in 0..known + 1 + dice.below(4) {
        if number < known && dice.one_in(5) {
            continue;
        }
        staff.push(Employee {
            key: format!("{number:04}"),
            login: format!("p{number}"),
            email: format!("p{number}@acme.example"),
            title: ["", "Driver", "Dispatcher"][dice.below(3)],
            path: PATHS[dice.below(PATHS.len())],
            groups: GROUPS.into_iter().filter(|_| dice.one_in(3)).collect(),
            supervisor: String::new(),
            has_left: number < known && dice.one_in(8),
        });
    }
    let has_key = |it: &Employee| fake.users.values().any(|user| user.field(KEY) == it.key);
    let keyed = Vec::from_iter((0..staff.len()).filter(|at| has_key(&staff[*at])));
    for _ in 0..dice.below(5).min(keyed.len()) {
        let (one, other) = (
            keyed[dice.below(keyed.len())],
            keyed[dice.below(keyed.len())],
        );
        if let Ok([one, other]) = staff.get_disjoint_mut([one, other]) {
            match dice.below(3) {
                0 => std::mem::swap(&mut one.login, &mut other.login),
                1 => std::mem::swap(&mut one.email, &mut other.email),
                _ => {
                    one.login = std::mem::replace(
                        &mut other.login,
                        format!("renamed{}", dice.below(1 << 30)),
                    )
                }
            }
        }
    }
    for at in 1..staff.len() {
        staff.swap(at, dice.below(at + 1));
    }
    // Only those who are sure to be active supervise, and the first of them reports to the owner.
    let stays = |it: &Employee| {
        let user = fake
            .users
            .values()
            .find(|user| user.field("LOGIN") == format!("p{}", it.key.parse::<u8>().unwrap()));
        !it.has_left
            && user.is_none_or(|user| {
                user.status == Active
                    || (user.status == Inactive && user.role != RoleType::Administrator)
            })
    };
    let mut chiefs = vec!["owner".to_owned()];
    for employee in &mut staff {
        employee
            .supervisor
            .clone_from(&chiefs[dice.below(chiefs.len())]);
        chiefs.extend(stays(employee).then(|| employee.key.clone()));
    }
    let line = |it: &Employee| {
        let end = if it.has_left { "2026-06-14" } else { "" };
        let groups = it.groups.join("; ");
        [
            &*it.key,
            &it.login,
            &it.email,
            it.title,
            it.path,
            &groups,
            &it.supervisor,
            end,
            "52000",
        ]
        .join(",")
            + "\n"
    };
    let header = "No,Login,Email,Job title,Department,Groups,Supervisor,End date,Salary\n";
    let file = header.to_owned() + &String::from_iter(staff.iter().map(line));
    Case { fake, staff, file }
}

pub fn for_each_case(seeds: u64, mut check: impl FnMut(Case)) {
    for (replaces_profile, replaces_groups) in
        [(false, false), (false, true), (true, false), (true, true)]
    {
        for seed in 0..seeds {
            let reading = Reading {
                replaces_profile,
                replaces_groups,
            };
            // A failing test shows its output, whose last line is the case.
            println!("seed {seed}, {reading:?}");
            check(case(seed, reading));
        }
    }
}

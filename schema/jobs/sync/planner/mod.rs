//! The planner: a pure function from the file and the account to a plan.

mod departments;
mod groups;
mod identity;
mod member;
mod profile;
mod rules;
mod status;
mod supervisors;

use std::collections::HashSet;

use super::file::{Fault, Staff};
use super::plan::Plan;
use crate::jobs::account::{Account, Person};
use member::Member;

pub use rules::Rules;

/// Skipping a row can make another faulty, as when it was to give up a login. A file in which that
/// goes on for longer than this is refused whole.
const MOST_ROUNDS: usize = 20;

/// What each step of the planner reads.
#[derive(Clone, Copy)]
struct Inputs<'a> {
    staff: &'a Staff<'a>,
    account: &'a Account,
    rules: &'a Rules<'a>,
}

/// Fails with the faults of the rows, unless the rules say to skip those rows.
pub fn plan(staff: &Staff<'_>, account: &Account, rules: &Rules<'_>) -> Result<Plan, Vec<Fault>> {
    let inputs = Inputs {
        staff,
        account,
        rules,
    };
    let mut faults = staff.faults.clone();
    let matches = identity::match_rows(inputs, &mut faults);
    for _ in 0..MOST_ROUNDS {
        let faulty: HashSet<usize> = faults.iter().map(|fault| fault.row).collect();
        let mut members = member::all(inputs, &matches, &faulty);
        let mut plan = Plan::default();
        profile::change_fields(inputs, &mut members, &mut plan);
        departments::place(inputs, &mut members, &mut plan);
        groups::assign(inputs, &mut members, &mut plan);
        status::decide(inputs, &mut members, &mut plan);
        supervisors::assign(inputs, &mut members, &mut plan);
        spare_the_owner(&mut members, &mut plan);
        profile::refuse_shared_values(inputs, &members, &mut plan);
        supervisors::check_reporting_lines(inputs, &members, &mut plan);

        let is_settled = plan.faults.is_empty();
        faults.append(&mut plan.faults);
        let has_sound_row = staff.records.iter().any(|it| !faulty.contains(&it.row));
        let can_skip = rules.skips_faulty_rows && has_sound_row;
        if !faults.is_empty() && !can_skip {
            break;
        }
        if is_settled {
            plan.faults = faults;
            plan.key.clone_from(&staff.columns.key_field().name);
            return Ok(finish(members, plan));
        }
    }
    Err(faults)
}

/// The vendor says that the owner cannot be edited.
fn spare_the_owner(members: &mut [Member<'_>], plan: &mut Plan) {
    for member in members {
        if !member.changes.is_empty() && member.person.is_some_and(Person::is_owner) {
            member.changes.clear();
            let text = "differs from the file, but the account owner: left alone";
            plan.add_notice(member.label(), text);
        }
    }
}

fn finish(members: Vec<Member<'_>>, mut plan: Plan) -> Plan {
    for member in members {
        if !member.changes.is_empty() {
            plan.entries.extend(member.into_entry());
        } else if member.planned().is_some() {
            plan.unchanged += 1;
        }
    }
    plan.sort();
    plan
}

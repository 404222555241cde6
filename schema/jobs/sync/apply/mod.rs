//! Carries a plan out, in an order in which each write finds what it needs.
//!
//! Invariant: whichever writes are applied, a new plan from the same file makes the rest.

mod handover;
mod ledger;
mod profile;
mod server;
mod step;
mod writer;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use ispring_learn::command::job::Outcome;
use ispring_learn::models::{UserId, UserStatusV2};

use super::plan::{Entry, Link, Plan, Supervisor};
use super::wording::Wording;
use handover::Handover;
use step::{Operation, Step};
use writer::Writer;

pub use ledger::Ledger;
pub use server::{Answer, Call, Note, Request, Server};

/// Fails if a write is not read back as it should be. A write that is refused stops only what
/// depends on it.
pub fn apply<'a>(
    wording: &'a Wording<'a>,
    server: &mut dyn Server,
    invitation: Option<&'a str>,
) -> Outcome<Ledger<'a>> {
    let plan = wording.plan;
    let mut writer = Writer::new(wording, server, invitation);
    let steps = |operation, test: &dyn Fn(&Entry) -> bool| {
        let entries = plan.entries.iter().filter(|entry| test(entry));
        Vec::from_iter(entries.filter_map(|entry| Step::of(entry, operation)))
    };
    for level in department_levels(plan) {
        writer.send(&level)?;
    }
    writer.send(&Vec::from_iter((0..plan.groups.len()).map(Step::Group)))?;
    let handover = Handover::update(&mut writer)?;
    writer.send(&steps(Operation::LeaveGroups, &|_| true))?;
    // Leavers free the seats that returners and new people need.
    let returns = |entry: &Entry| {
        entry
            .status()
            .is_some_and(|(_, to)| to == UserStatusV2::Active)
    };
    writer.send(&steps(Operation::SetStatus, &|entry| !returns(entry)))?;
    writer.send(&steps(Operation::SetStatus, &returns))?;
    writer.send(&steps(Operation::AddUser, &|it| {
        handover.blocker(it, &it.changes).is_none()
    }))?;
    for level in supervisor_levels(wording) {
        writer.send(&level)?;
    }
    Ok(writer.ledger)
}

/// How many writes a plan takes, if nobody has to step aside in a swap.
pub fn count_writes(plan: &Plan) -> usize {
    let calls = |entry: &Entry| {
        BTreeSet::from_iter(entry.changes.iter().map(|it| Operation::making(it, entry))).len()
    };
    plan.departments.len() + plan.groups.len() + plan.entries.iter().map(calls).sum::<usize>()
}

/// The new departments, each in a later batch than its parent.
fn department_levels<'a>(plan: &Plan) -> impl Iterator<Item = Vec<Step<'a>>> {
    let mut depths: Vec<usize> = Vec::new();
    let mut levels = BTreeMap::<_, Vec<_>>::new();
    for (at, department) in plan.departments.iter().enumerate() {
        depths.push(match department.parent {
            Link::Known(_) => 0,
            Link::New(parent) => depths[parent] + 1,
        });
        levels
            .entry(depths[at])
            .or_default()
            .push(Step::Department(at));
    }
    levels.into_values()
}

/// The changes of supervisor from the top down. When two people trade places, the lower one must
/// first stop reporting to the other, or the account would hold a circle for a moment.
fn supervisor_levels<'a>(wording: &Wording<'a>) -> impl Iterator<Item = Vec<Step<'a>>> {
    let entries = &wording.plan.entries;
    let changed: HashMap<_, _> = entries
        .iter()
        .filter_map(|it| Some((it.person, it.supervisor()?)))
        .collect();
    let above = |link: Link<UserId>| {
        let current = || {
            Some(Supervisor::from(
                wording.account.people.get(link.known()?)?.reports_to,
            ))
        };
        changed.get(&link).copied().or_else(current)?.person()
    };
    // For each person, how many changes there are on the way from the top down to them.
    let mut depths = HashMap::new();
    let mut levels = BTreeMap::<_, Vec<_>>::new();
    for entry in entries
        .iter()
        .filter(|entry| changed.contains_key(&entry.person))
    {
        let (mut chain, mut next) = (Vec::new(), Some(entry.person));
        while let Some(link) = next.filter(|link| !depths.contains_key(link)) {
            depths.insert(link, 0);
            chain.push(link);
            next = above(link);
        }
        let mut depth = next.map_or(0, |link| depths[&link]);
        for link in chain.into_iter().rev() {
            depth += usize::from(changed.contains_key(&link));
            depths.insert(link, depth);
        }
        levels
            .entry(depths[&entry.person])
            .or_default()
            .extend(Step::of(entry, Operation::SetSupervisor));
    }
    levels.into_values()
}

//! Carries a plan out, in an order in which each write finds what it needs.
//!
//! Invariant: whichever writes are applied, a new plan from the same file makes the rest.

mod bodies;
mod expected;
mod handover;
mod server;
mod step;
mod writer;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use ispring_learn::command::job::Outcome;
use ispring_learn::models::UserId;

use super::plan::{self, Action, Entry, Link, Plan, Supervisor};
use super::wording::Wording;
use handover::Handover;
use step::{Operation, PersonStep, Step};
use writer::Writer;

pub use expected::Expected;
pub use server::{Answer, Call, Note, Request, Server};

/// Fails if a write is not read back as it should be. A write that is refused stops only what
/// depends on it.
pub fn apply<'a>(
    wording: &'a Wording<'a>,
    server: &mut dyn Server,
    invitation: Option<&'a str>,
) -> Outcome<Expected<'a>> {
    let plan = wording.plan;
    let mut writer = Writer::new(wording, server, invitation);
    let steps = |operation, test: &dyn Fn(&Entry) -> bool| {
        let entries = plan.entries.iter().filter(|entry| test(entry));
        let steps = entries.filter_map(|entry| PersonStep::of(entry, operation));
        Vec::from_iter(steps.map(Step::Person))
    };
    for level in department_levels(plan) {
        writer.send(&level)?;
    }
    writer.send(&Vec::from_iter((0..plan.groups.len()).map(Step::Group)))?;
    let handover = Handover::update(&mut writer)?;
    writer.send(&steps(Operation::LeaveGroups, &|_| true))?;
    // Leavers free the seats that returners and new people need.
    let returns = |entry: &Entry| entry.action() == Action::Activate;
    writer.send(&steps(Operation::SetStatus, &|entry| !returns(entry)))?;
    writer.send(&steps(Operation::SetStatus, &returns))?;
    let is_free = |entry: &Entry| handover.blocker(entry, &entry.changes).is_none();
    writer.send(&steps(Operation::AddUser, &is_free))?;
    for level in supervisor_levels(wording) {
        writer.send(&level)?;
    }
    Ok(writer.expected)
}

/// How many writes a plan takes, if no swap needs a temporary value.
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
        let level = levels.entry(depths[at]).or_default();
        level.push(Step::Department(at));
    }
    levels.into_values()
}

/// The changes of supervisor from the top down. When two people trade places, the lower one must
/// first stop reporting to the other, or the account would hold a circle for a moment.
fn supervisor_levels<'a>(wording: &Wording<'a>) -> impl Iterator<Item = Vec<Step<'a>>> {
    let entries = &wording.plan.entries;
    let change = |it: &Entry| Some((it.person, plan::new_supervisor(&it.changes)?));
    let changed: HashMap<_, _> = entries.iter().filter_map(change).collect();
    let above = |link: Link<UserId>| match changed.get(&link) {
        Some(supervisor) => supervisor.person(),
        None => Supervisor::from(wording.account.people.get(link.known()?)?.reports_to).person(),
    };
    // For each person, how many changes there are on the way from the top down to them.
    let mut depths = HashMap::new();
    let mut levels = BTreeMap::<_, Vec<_>>::new();
    for entry in entries.iter().filter(|it| changed.contains_key(&it.person)) {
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
        let level = levels.entry(depths[&entry.person]).or_default();
        level.extend(PersonStep::of(entry, Operation::SetSupervisor).map(Step::Person));
    }
    levels.into_values()
}

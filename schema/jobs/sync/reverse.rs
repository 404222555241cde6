//! The plan of `undo`: a pure function from a journal's writes and the account to a plan.
//!
//! A value is put back only while it still is what the journal made it. That also settles the
//! writes that may have been applied.

use std::collections::{HashMap, HashSet};

use ispring_learn::command::job::text;
use ispring_learn::models::{UserId, UserStatusV2};

use super::apply::Note;
use super::fields::{self, Field, LOGIN};
use super::plan::{Change, Entry, Link, Plan, Remark, Supervisor};
use super::planner::{is_administrator, label_of};
use super::wording::{Wording, Words, or_none};
use crate::jobs::account::{Account, Person};

/// A write that was applied, or may have been.
#[derive(Debug, Clone)]
pub struct Written {
    pub subject: String,
    pub note: Note,
    /// The person whom it created, if the server said so.
    pub created: Option<UserId>,
}

/// All that a journal did to one person.
struct History<'a> {
    subject: &'a str,
    was_created: bool,
    changes: Vec<&'a Change>,
}

pub fn plan(writes: &[Written], account: &Account, fields: &[Field]) -> Plan {
    let empty = Plan::default();
    let wording = Wording::new(fields, account, &empty);
    let mut plan = Plan::default();
    for (id, history) in histories(writes, account, fields, &mut plan) {
        let Some(person) = account.people.get(id) else {
            plan.remarks
                .push(Remark::new(history.subject, "no longer in the account"));
            continue;
        };
        let mut entry = Entry {
            person: Link::Known(id),
            label: label_of(person),
            login: person.login().to_owned(),
            row: None,
            changes: Vec::new(),
            reason: if history.was_created {
                "was created"
            } else {
                "as before"
            }
            .to_owned(),
        };
        let mut remark = |text: String| plan.remarks.push(Remark::new(&entry.label, text));
        let wanted = if history.was_created {
            dismissal(person)
        } else {
            reversals(&history, person, &wording, &mut remark)
        };
        for change in wanted {
            match obstacle(&change, person, account) {
                Some(why) => remark(not_restored(&wording, &change, why)),
                None => entry.changes.push(change),
            }
        }
        plan.entries.push(entry);
    }
    drop_conflicts(&mut plan, &wording);
    plan.unchanged = plan
        .entries
        .extract_if(.., |entry| entry.changes.is_empty())
        .count();
    plan.sort();
    plan
}

/// The people in the order in which they were first written to.
fn histories<'a>(
    writes: &'a [Written],
    account: &Account,
    fields: &[Field],
    plan: &mut Plan,
) -> Vec<(UserId, History<'a>)> {
    let (mut histories, mut positions) = (Vec::new(), HashMap::new());
    for Written {
        subject,
        note,
        created,
    } in writes
    {
        let (id, changes) = match note {
            Note::CreateDepartment | Note::CreateGroup => {
                let kind = if *note == Note::CreateGroup {
                    "group"
                } else {
                    "department"
                };
                plan.remarks.push(Remark::new(
                    subject,
                    format!("a new {kind}, which stays: nothing is deleted"),
                ));
                continue;
            }
            Note::CreatePerson { changes } => (
                created.or_else(|| created_as(changes, account, fields)),
                None,
            ),
            Note::ChangePerson { person, changes } => (Some(*person), Some(changes)),
        };
        let Some(id) = id else { continue };
        let at = *positions.entry(id).or_insert_with(|| {
            histories.push((
                id,
                History {
                    subject,
                    was_created: changes.is_none(),
                    changes: Vec::new(),
                },
            ));
            histories.len() - 1
        });
        histories[at]
            .1
            .changes
            .extend(changes.into_iter().flatten());
    }
    histories
}

/// The person whom a write with no answer created: the one with its login and all its fields.
fn created_as(changes: &[Change], account: &Account, definitions: &[Field]) -> Option<UserId> {
    let is_login =
        |it: &Change| matches!(it, Change::Field { name, .. } if name.eq_ignore_ascii_case(LOGIN));
    let login = changes.iter().find(|change| is_login(change))?;
    let person = account
        .people
        .iter()
        .find(|person| is_in_effect(login, person, definitions))?;
    let mut fields = changes
        .iter()
        .filter(|it| matches!(it, Change::Field { .. }));
    fields
        .all(|it| is_in_effect(it, person, definitions))
        .then_some(person.id)
}

fn dismissal(person: &Person) -> Vec<Change> {
    let change = Change::Status {
        from: UserStatusV2::Active,
        to: UserStatusV2::Inactive,
    };
    Vec::from_iter(person.is_active().then_some(change))
}

/// For each value that the journal changed, the change back to what it was at first.
fn reversals(
    history: &History<'_>,
    person: &Person,
    wording: &Wording<'_>,
    remark: &mut dyn FnMut(String),
) -> Vec<Change> {
    let mut reversals = Vec::new();
    for (at, first) in history.changes.iter().enumerate() {
        let is_same_value = |other: &&&Change| concern_one_value(first, other);
        let is_first = !history.changes[..at].iter().any(|it| is_same_value(&it));
        let Some(back) = reversed(first, person).filter(|_| is_first) else {
            continue;
        };
        if is_in_effect(&back, person, wording.fields) {
            continue;
        }
        let mut own = history.changes[at..].iter().filter(is_same_value);
        if own.any(|change| is_in_effect(change, person, wording.fields)) {
            reversals.push(back);
        } else {
            let Words { field, from, .. } = wording.of(&back);
            remark(format!(
                "{field} has changed since, to {}: left alone",
                or_none(&from)
            ));
        }
    }
    reversals
}

fn concern_one_value(one: &Change, other: &Change) -> bool {
    let group = |change: &Change| match change {
        Change::Join { group } => group.known(),
        Change::Leave { group } => Some(*group),
        _ => None,
    };
    match (one, other) {
        (Change::Field { name, .. }, Change::Field { name: other, .. }) => name == other,
        _ if group(one).is_some() => group(one) == group(other),
        _ => std::mem::discriminant(one) == std::mem::discriminant(other),
    }
}

/// The change from what the person has now to what they had before `change`.
fn reversed(change: &Change, person: &Person) -> Option<Change> {
    Some(match change {
        Change::Field { name, from, .. } => Change::Field {
            name: name.clone(),
            from: person.field(name).to_owned(),
            to: from.clone(),
        },
        Change::Department { from, .. } => Change::Department {
            from: Some(person.department),
            to: Link::Known((*from)?),
        },
        Change::Supervisor { from, .. } => Change::Supervisor {
            from: person.reports_to.into(),
            to: *from,
        },
        Change::Join { group } => Change::Leave {
            group: group.known()?,
        },
        Change::Leave { group } => Change::Join {
            group: Link::Known(*group),
        },
        Change::Status { from, .. } => Change::Status {
            from: person.status,
            to: *from,
        },
    })
}

/// Whether the person has what the change gives.
fn is_in_effect(change: &Change, person: &Person, definitions: &[Field]) -> bool {
    match change {
        Change::Field { name, to, .. } => {
            let held = person.field(name);
            fields::find(definitions, name).map_or(held == to, |it| fields::is_same(it, held, to))
        }
        Change::Department { to, .. } => *to == Link::Known(person.department),
        Change::Supervisor { to, .. } => *to == person.reports_to.into(),
        Change::Join { group } => group.known().is_some_and(|id| person.groups.contains(&id)),
        Change::Leave { group } => !person.groups.contains(group),
        Change::Status { to, .. } => *to == person.status,
    }
}

/// Why a change cannot be made, whatever else the plan holds.
fn obstacle(change: &Change, person: &Person, account: &Account) -> Option<&'static str> {
    let (is_blocked, why) = match *change {
        Change::Department {
            to: Link::Known(id),
            ..
        } => (
            account.departments.get(id).is_none(),
            "the department is gone",
        ),
        Change::Join {
            group: Link::Known(id),
        } => (
            account.groups.iter().all(|it| it.group_id != id),
            "the group is gone",
        ),
        Change::Status { to, .. } => (
            to != UserStatusV2::Active && is_administrator(person),
            "this is an administrator",
        ),
        _ => return None,
    };
    is_blocked.then_some(why)
}

fn not_restored(wording: &Wording<'_>, change: &Change, why: &str) -> String {
    let Words { field, to, .. } = wording.of(change);
    format!("{field} is not set to {}, as {why}", or_none(&to))
}

/// Drops the changes that clash with what the rest of the account will be. Each that is dropped
/// can make another clash.
fn drop_conflicts(plan: &mut Plan, wording: &Wording<'_>) {
    loop {
        let outlook = Outlook::of(plan, wording);
        let mut remarks = Vec::new();
        for entry in &mut plan.entries {
            entry.changes.retain(|change| {
                let why = outlook.conflict(entry.person, change);
                remarks.extend(
                    why.map(|why| Remark::new(&entry.label, not_restored(wording, change, why))),
                );
                why.is_none()
            });
        }
        if remarks.is_empty() {
            return;
        }
        plan.remarks.append(&mut remarks);
    }
}

/// The account as a plan would leave it.
struct Outlook {
    /// How many people have each value of a unique field, by the field's name.
    holders: HashMap<(String, String), usize>,
    active: HashSet<Link<UserId>>,
    supervisors: HashMap<Link<UserId>, Link<UserId>>,
}

impl Outlook {
    fn of(plan: &Plan, wording: &Wording<'_>) -> Self {
        let entries: HashMap<_, _> = plan.entries.iter().map(|it| (it.person, it)).collect();
        let mut outlook = Self {
            holders: HashMap::new(),
            active: HashSet::new(),
            supervisors: HashMap::new(),
        };
        for person in wording.account.people.iter() {
            let link = Link::Known(person.id);
            let entry = entries.get(&link);
            let status = entry
                .and_then(|it| it.status())
                .map_or(person.status, |(_, to)| to);
            outlook
                .active
                .extend((status == UserStatusV2::Active).then_some(link));
            let supervisor = entry
                .and_then(|it| it.supervisor())
                .unwrap_or(person.reports_to.into());
            outlook
                .supervisors
                .extend(supervisor.person().map(|above| (link, above)));
            for field in wording
                .fields
                .iter()
                .filter(|field| fields::is_unique(field))
            {
                let changed =
                    entry
                        .iter()
                        .flat_map(|it| &it.changes)
                        .find_map(|change| match change {
                            Change::Field { name, to, .. } if fields::is_named(field, name) => {
                                Some(&**to)
                            }
                            _ => None,
                        });
                let value = text::folded(changed.unwrap_or(person.field(&field.name)));
                *outlook
                    .holders
                    .entry((field.name.clone(), value))
                    .or_default() += 1;
            }
        }
        outlook
    }

    fn conflict(&self, person: Link<UserId>, change: &Change) -> Option<&'static str> {
        match change {
            Change::Field { name, to, .. } if !to.is_empty() => {
                let holders = self.holders.get(&(name.clone(), text::folded(to)));
                holders
                    .is_some_and(|count| *count > 1)
                    .then_some("someone else has that now")
            }
            Change::Supervisor {
                to: Supervisor::Person(to),
                ..
            } if !self.active.contains(to) => Some("that person is not active"),
            Change::Supervisor {
                to: Supervisor::Person(to),
                ..
            } => {
                let chain = std::iter::successors(Some(to), |below| self.supervisors.get(below));
                let is_circle = chain
                    .take(self.supervisors.len() + 1)
                    .any(|above| *above == person);
                is_circle.then_some("that would make a circle")
            }
            _ => None,
        }
    }
}

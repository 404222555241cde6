//! The plan of `undo`: a pure function from a journal's writes and the account to a plan.
//!
//! A value is put back only while it still is what the journal made it. That also settles the
//! writes that may have been applied.

use std::collections::{HashMap, HashSet};

use ispring_learn::command::job::text;
use ispring_learn::models::{UserId, UserStatusV2};

use super::apply::Note;
use super::fields::{self, Field, LOGIN};
use super::plan::{self, Change, Entry, Link, Notice, Plan};
use super::wording::{Wording, Words, label_of, or_none};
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
    person: UserId,
    subject: &'a str,
    was_created: bool,
    changes: Vec<&'a Change>,
}

pub fn plan(writes: &[Written], account: &Account, fields: &[Field]) -> Plan {
    let empty = Plan::default();
    let wording = Wording::new(fields, account, &empty);
    let mut plan = Plan::default();
    for history in histories(writes, account, fields, &mut plan) {
        let Some(person) = account.people.get(history.person) else {
            plan.add_notice(history.subject, "no longer in the account");
            continue;
        };
        let label = label_of(person);
        let mut notice = |text: String| plan.add_notice(&label, text);
        let (mut changes, reason) = match history.was_created {
            true => (deactivation(person), "was created"),
            false => (
                reversals(&history, person, &wording, &mut notice),
                "as before",
            ),
        };
        changes.retain(|change| {
            let why = obstacle(change, person, account);
            why.inspect(|why| notice(not_restored(&wording, change, why)));
            why.is_none()
        });
        plan.entries.push(Entry {
            person: Link::Known(person.id),
            label,
            login: person.login().to_owned(),
            row: None,
            changes,
            reason: reason.to_owned(),
        });
    }
    drop_conflicts(&mut plan, &wording);
    let is_unchanged = |entry: &mut Entry| entry.changes.is_empty();
    plan.unchanged = plan.entries.extract_if(.., is_unchanged).count();
    plan.sort();
    plan
}

/// The people in the order in which they were first written to.
fn histories<'a>(
    writes: &'a [Written],
    account: &Account,
    fields: &[Field],
    plan: &mut Plan,
) -> Vec<History<'a>> {
    let (mut histories, mut positions) = (Vec::new(), HashMap::new());
    for write in writes {
        let mut stays = |kind| {
            let text = format!("a new {kind}, which stays: nothing is deleted");
            plan.add_notice(&write.subject, text);
            None
        };
        let (person, changes) = match &write.note {
            Note::CreateDepartment => (stays("department"), None),
            Note::CreateGroup => (stays("group"), None),
            Note::CreatePerson { changes } => {
                let found = || created_as(changes, account, fields);
                (write.created.or_else(found), None)
            }
            Note::ChangePerson { person, changes } => (Some(*person), Some(changes)),
        };
        let Some(person) = person else { continue };
        let at = *positions.entry(person).or_insert(histories.len());
        if at == histories.len() {
            histories.push(History {
                person,
                subject: &write.subject,
                was_created: changes.is_none(),
                changes: Vec::new(),
            });
        }
        histories[at].changes.extend(changes.into_iter().flatten());
    }
    histories
}

/// The person whom a write with no answer created: the one with its login and all its fields.
fn created_as(changes: &[Change], account: &Account, definitions: &[Field]) -> Option<UserId> {
    let is_login =
        |it: &Change| matches!(it, Change::Field { name, .. } if name.eq_ignore_ascii_case(LOGIN));
    let login = changes.iter().find(|change| is_login(change))?;
    let has = |person: &Person, change: &Change| is_in_effect(change, person, definitions);
    let person = account.people.iter().find(|person| has(person, login))?;
    let is_field = |change: &&Change| matches!(change, Change::Field { .. });
    let has_all = changes.iter().filter(is_field).all(|it| has(person, it));
    has_all.then_some(person.id)
}

fn deactivation(person: &Person) -> Vec<Change> {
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
    notice: &mut dyn FnMut(String),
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
            let now = or_none(&from);
            notice(format!("{field} has changed since, to {now}: left alone"));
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
        Change::Field { name, from, .. } => Change::field(name, person.field(name), from),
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
            fields::is_same_in(definitions, name, person.field(name), to)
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
    match *change {
        Change::Department { to, .. } => {
            let is_gone = account.departments.get(to.known()?).is_none();
            is_gone.then_some("the department is gone")
        }
        Change::Join { group } => {
            let id = group.known()?;
            let is_gone = account.groups.iter().all(|it| it.group_id != id);
            is_gone.then_some("the group is gone")
        }
        Change::Status { to, .. } if to != UserStatusV2::Active && person.is_administrator() => {
            Some("this is an administrator")
        }
        _ => None,
    }
}

fn not_restored(wording: &Wording<'_>, change: &Change, why: &str) -> String {
    let Words { field, to, .. } = wording.of(change);
    format!("{field} is not set to {}, as {why}", or_none(&to))
}

/// Drops the changes that clash with what the rest of the account will be. Each that is dropped
/// can make another clash.
fn drop_conflicts(plan: &mut Plan, wording: &Wording<'_>) {
    loop {
        let forecast = Forecast::of(plan, wording);
        let noticed = plan.notices.len();
        for entry in &mut plan.entries {
            entry.changes.retain(|change| {
                let why = forecast.conflict(entry.person, change);
                plan.notices.extend(why.map(|why| Notice {
                    subject: entry.label.clone(),
                    text: not_restored(wording, change, why),
                }));
                why.is_none()
            });
        }
        if plan.notices.len() == noticed {
            return;
        }
    }
}

/// The account as a plan would leave it.
#[derive(Default)]
struct Forecast {
    /// How many people have each value of a unique field, by the field's name.
    holders: HashMap<(String, String), usize>,
    active: HashSet<Link<UserId>>,
    supervisors: HashMap<Link<UserId>, Link<UserId>>,
}

impl Forecast {
    fn of(plan: &Plan, wording: &Wording<'_>) -> Self {
        let entries: HashMap<_, _> = plan.entries.iter().map(|it| (it.person, it)).collect();
        let mut forecast = Self::default();
        for person in wording.account.people.iter() {
            let link = Link::Known(person.id);
            let changed = entries
                .get(&link)
                .map(|it| plan::after(person.clone(), &it.changes));
            let person = changed.as_ref().unwrap_or(person);
            forecast.active.extend(person.is_active().then_some(link));
            if let Some(above) = person.reports_to.person() {
                forecast.supervisors.insert(link, Link::Known(above));
            }
            for field in wording.fields.iter().filter(|it| fields::is_unique(it)) {
                let value = (field.name.clone(), text::folded(person.field(&field.name)));
                *forecast.holders.entry(value).or_default() += 1;
            }
        }
        forecast
    }

    fn conflict(&self, person: Link<UserId>, change: &Change) -> Option<&'static str> {
        match change {
            Change::Field { name, to, .. } if !to.is_empty() => {
                let holders = self.holders.get(&(name.clone(), text::folded(to)))?;
                (*holders > 1).then_some("someone else has that now")
            }
            Change::Supervisor { to, .. } => {
                let to = to.person()?;
                if !self.active.contains(&to) {
                    return Some("that person is not active");
                }
                let chain = std::iter::successors(Some(&to), |below| self.supervisors.get(below));
                let mut chain = chain.take(self.supervisors.len() + 1);
                let is_circle = chain.any(|above| *above == person);
                is_circle.then_some("that would make a circle")
            }
            _ => None,
        }
    }
}

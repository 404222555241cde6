//! An account as jobs see it: its people, departments and groups, each read a page at a time.

mod departments;
mod people;
#[cfg(test)]
pub mod tests;
pub mod update;

use std::collections::HashSet;

use ispring_learn::command::job::{Context, Outcome};
use ispring_learn::models::{DepartmentId, Group, UserId};

use crate::jobs::failures::{is_forbidden, unknown_id};

pub use departments::{Department, Departments};
pub use people::{People, Person, ReportsTo, is_learner};

/// The most IDs in one filter, which keeps its URL below the usual limit of 8 KiB.
pub const IDS_IN_A_URL: usize = 100;

/// All that the sign-in can see. A department administrator sees only a branch.
#[derive(Debug, Clone, Default)]
pub struct Account {
    pub people: People,
    pub departments: Departments,
    /// Plain and smart groups. Who is in them is in [`Person::groups`].
    pub groups: Vec<Group>,
}

impl Account {
    pub fn read(cx: &Context<'_>) -> Outcome<Self> {
        Ok(Self {
            departments: Departments::read(cx)?,
            groups: read_groups(cx)?,
            people: People::read(cx)?,
        })
    }

    /// The effective supervisor: the one whom the profile names, or else the nearest head of
    /// department other than the person. They may be someone whom the sign-in cannot see.
    pub fn supervisor(&self, person: &Person) -> Option<UserId> {
        let heads = self.departments.upwards(person.department);
        let mut choices = std::iter::once(person.reports_to).chain(heads.map(|each| each.head));
        let oneself = ReportsTo::Person(person.id);
        let choice = choices.find(|choice| ![ReportsTo::Inherited, oneself].contains(choice));
        choice?.person()
    }
}

impl People {
    /// Reads everyone, whatever their status.
    pub fn read(cx: &Context<'_>) -> Outcome<Self> {
        let request = cx.client()?.list_users_v2();
        let (mut people, progress) = (Self::default(), cx.terminal.progress("people", None));
        cx.read_all(request, |profile| {
            people.add(profile);
            progress.advance(1);
        })?;
        Ok(people)
    }

    /// Reads those of `ids` who exist.
    pub fn read_some(cx: &Context<'_>, ids: &[UserId]) -> Outcome<Self> {
        let (mut people, wanted) = (Self::default(), HashSet::<_>::from_iter(ids));
        for batch in ids.chunks(IDS_IN_A_URL) {
            // A server that ignores the filter has already sent everyone.
            if batch.iter().all(|id| people.get(*id).is_some()) {
                continue;
            }
            cx.read_all(cx.client()?.list_users_v2().user_ids(batch), |profile| {
                if wanted.contains(&profile.user_id) {
                    people.add(profile);
                }
            })?;
        }
        Ok(people)
    }
}

impl Departments {
    pub fn read(cx: &Context<'_>) -> Outcome<Self> {
        let mut records = Vec::new();
        cx.read_all(cx.client()?.list_departments(), |each| records.push(each))?;
        Ok(Self::from_iter(records))
    }

    /// Gives none to a role that may not read them. A later page that is refused is a failure.
    pub fn read_if_permitted(cx: &Context<'_>) -> Outcome<Self> {
        let mut records = Vec::new();
        match cx.read_all(cx.client()?.list_departments(), |each| records.push(each)) {
            Err(failure) if !(records.is_empty() && is_forbidden(&failure)) => Err(failure),
            _ => Ok(Self::from_iter(records)),
        }
    }

    /// The one of these departments that `typed` names.
    pub fn find(&self, cx: &mut Context<'_>, typed: &str) -> Outcome<DepartmentId> {
        let found = self.get(cx.find(typed)?).map(|department| department.id);
        found.ok_or_else(|| unknown_id("department", typed))
    }
}

pub fn read_groups(cx: &Context<'_>) -> Outcome<Vec<Group>> {
    let mut groups = Vec::new();
    cx.read_all(cx.client()?.list_groups(), |group| groups.push(group))?;
    groups.sort_by_key(|group| group.group_id);
    groups.dedup_by_key(|group| group.group_id);
    Ok(groups)
}

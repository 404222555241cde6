//! What the account should hold after the writes so far, and how what is read differs from that.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ispring_learn::models::{DepartmentId, GroupId, RoleId, RoleType, UserId};

use super::super::fields::{self, Field};
use super::super::plan::{Change, Link, Supervisor};
use super::super::wording::{Wording, Words, or_none};
use crate::jobs::account::{Account, Person, ReportsTo, is_learner, update};

pub struct Expected<'a> {
    pub wording: &'a Wording<'a>,
    smart: HashSet<GroupId>,
    /// The people who have been written to, as they should be now.
    written: HashMap<UserId, Person>,
    /// Whether a write has changed anyone's team. The role of supervisor comes and goes with that.
    has_changed_teams: bool,
    /// The people to whom a write failed, or may have been applied.
    pub doubtful: HashSet<UserId>,
    /// The IDs that the plan's new records got.
    pub departments: HashMap<usize, DepartmentId>,
    pub groups: HashMap<usize, GroupId>,
    pub people: HashMap<usize, UserId>,
}

fn resolved<Id: Copy>(link: Link<Id>, created: &HashMap<usize, Id>) -> Option<Id> {
    match link {
        Link::Known(id) => Some(id),
        Link::New(at) => created.get(&at).copied(),
    }
}

impl<'a> Expected<'a> {
    pub fn new(wording: &'a Wording<'a>) -> Self {
        let smart = wording.account.groups.iter().filter(|group| group.is_smart);
        Self {
            wording,
            smart: smart.map(|group| group.group_id).collect(),
            written: HashMap::new(),
            has_changed_teams: false,
            doubtful: HashSet::new(),
            departments: HashMap::new(),
            groups: HashMap::new(),
            people: HashMap::new(),
        }
    }

    pub fn department(&self, link: Link<DepartmentId>) -> Option<DepartmentId> {
        resolved(link, &self.departments)
    }

    pub fn person(&self, link: Link<UserId>) -> Option<UserId> {
        resolved(link, &self.people)
    }

    /// The change with IDs for its links, unless it needs a record that could not be created.
    pub fn resolve(&self, change: &Change) -> Option<Change> {
        Some(match *change {
            Change::Department { from, to } => Change::Department {
                from,
                to: Link::Known(self.department(to)?),
            },
            Change::Join { group } => Change::Join {
                group: Link::Known(resolved(group, &self.groups)?),
            },
            Change::Supervisor {
                from,
                to: Supervisor::Person(link),
            } => Change::Supervisor {
                from,
                to: Supervisor::Person(Link::Known(self.person(link)?)),
            },
            _ => change.clone(),
        })
    }

    /// Someone as they should be now, without the smart groups, which follow their rules.
    pub fn profile(&self, id: UserId) -> Option<Person> {
        let as_read = || self.wording.account.people.get(id);
        Some(self.without_smart_groups(self.written.get(&id).or_else(as_read)?))
    }

    fn without_smart_groups(&self, person: &Person) -> Person {
        let mut plain = person.clone();
        let groups = person.groups.iter().copied();
        plain.groups = groups.filter(|id| !self.smart.contains(id)).collect();
        plain
    }

    pub fn record(&mut self, id: UserId, new: Person) {
        let team = |it: &Person| (it.reports_to, it.status, it.department);
        self.has_changed_teams |= self.profile(id).is_some_and(|old| team(&old) != team(&new));
        self.written.insert(id, new);
    }

    /// How someone who was written to differs from what they should be, in words.
    pub fn mismatches(&self, found: &Person) -> Vec<String> {
        let Some(expected) = self.written.get(&found.id) else {
            return Vec::new();
        };
        let is_new = self.wording.account.people.get(found.id).is_none();
        let found = self.without_smart_groups(found);
        let mut changes = differences(expected, &found, self.wording.fields);
        changes.retain(|change| match change {
            // The account may have defaults for new people.
            Change::Field { from, .. } => !(is_new && from.is_empty()),
            Change::Join { .. } => !is_new,
            Change::Supervisor { .. } => match expected.reports_to {
                ReportsTo::Inherited => !is_new,
                supervisor => !self.has_left(supervisor),
            },
            _ => true,
        });
        let mut mismatches = Vec::from_iter(changes.iter().map(|it| self.in_words(it, is_new)));
        mismatches.extend(self.role_mismatch(expected, &found).filter(|_| !is_new));
        let (from, to) = (expected.functional_manager, found.functional_manager);
        if from != to && !is_new && !self.has_left(from) {
            let [from, to] = [from, to].map(|it| self.wording.supervisor(it.into()));
            mismatches.push(should_be("Functional manager", &to, &from));
        }
        mismatches
    }

    fn role_mismatch(&self, expected: &Person, found: &Person) -> Option<String> {
        let (mut before, mut now) = (rights(expected), rights(found));
        if self.has_changed_teams {
            before.remove(RoleType::Supervisor.as_str());
            now.remove(RoleType::Supervisor.as_str());
        }
        let [was, is] = [&before, &now].map(|held| match held.is_empty() {
            true => "learner".to_owned(),
            false => Vec::from_iter(held.keys().copied()).join(" and "),
        });
        if was != is {
            return Some(should_be("the role", &is, &was));
        }
        (before != now)
            .then(|| format!("the role {was} has other rights or departments than before"))
    }

    /// The server may take a supervisor who leaves off their team's profiles.
    fn has_left(&self, supervisor: ReportsTo) -> bool {
        let written = supervisor.person().and_then(|id| self.written.get(&id));
        written.is_some_and(|person| !person.is_active())
    }

    fn in_words(&self, mismatch: &Change, is_new: bool) -> String {
        let Words { field, from, to } = self.wording.of(mismatch);
        match mismatch {
            Change::Join { .. } => format!("is in the group {to}, and should not be"),
            Change::Leave { .. } => format!("is not in the group {from}, and should be"),
            Change::Status { .. } if is_new => {
                should_be(&field, &to, &from) + "; the account may have no seat left"
            }
            _ => should_be(&field, &to, &from),
        }
    }

    /// The mismatches among all who were written to, in the account as it is now.
    pub fn all_mismatches(&self, now: &Account) -> Vec<String> {
        let mut lines = Vec::new();
        for entry in &self.wording.plan.entries {
            if let Some(person) = self.person(entry.person).and_then(|id| now.people.get(id))
                && !self.doubtful.contains(&person.id)
            {
                let mismatches = self.mismatches(person).into_iter();
                lines.extend(mismatches.map(|it| format!("{}: {it}", entry.label)));
            }
        }
        lines
    }
}

fn should_be(field: &str, found: &str, expected: &str) -> String {
    let (found, expected) = (or_none(found), or_none(expected));
    format!("{field} is {found}, and should be {expected}")
}

/// Each role beyond that of a learner, with its IDs and the departments that it covers.
pub fn rights(person: &Person) -> BTreeMap<&str, (BTreeSet<RoleId>, BTreeSet<DepartmentId>)> {
    let mut rights = BTreeMap::<_, (BTreeSet<_>, BTreeSet<_>)>::new();
    let mut add = |kind, id: Option<RoleId>, departments: &[DepartmentId]| {
        if !is_learner(kind) {
            let (ids, covered) = rights.entry(kind.as_str()).or_default();
            ids.extend(id);
            covered.extend(departments);
        }
    };
    add(&person.role, person.role_id, &person.managed_departments);
    for role in update::repeated_roles(person) {
        if let Some(kind) = &role.role_type {
            add(kind, Some(role.role_id), &role.manageable_department_ids);
        }
    }
    rights
}

/// The changes that lead from one profile to another, apart from roles and functional managers.
fn differences(old: &Person, new: &Person, definitions: &[Field]) -> Vec<Change> {
    let mut changes = Vec::new();
    let is_added = |name: &str| !old.fields().any(|it| it.0.eq_ignore_ascii_case(name));
    for (name, _) in old.fields().chain(new.fields().filter(|it| is_added(it.0))) {
        let (from, to) = (old.field(name), new.field(name));
        if !fields::is_same_in(definitions, name, from, to) {
            changes.push(Change::field(name, from, to));
        }
    }
    let (from, to) = (Some(old.department), Link::Known(new.department));
    changes.extend((from != to.known()).then_some(Change::Department { from, to }));
    let (from, to) = (old.reports_to.into(), new.reports_to.into());
    changes.extend((from != to).then_some(Change::Supervisor { from, to }));
    let (from, to) = (old.status, new.status);
    changes.extend((from != to).then_some(Change::Status { from, to }));
    let [from, to] = [old, new].map(|it| BTreeSet::from_iter(it.groups.iter().copied()));
    changes.extend(from.difference(&to).map(|&group| Change::Leave { group }));
    let joined = to.difference(&from).copied().map(Link::Known);
    changes.extend(joined.map(|group| Change::Join { group }));
    changes
}

//! What the account should hold after the writes so far, and how what is read differs from that.

use std::collections::{HashMap, HashSet};

use ispring_learn::models::{DepartmentId, GroupId, RoleType, UserId, UserStatusV2};

use super::super::plan::{Change, Link, Supervisor};
use super::super::wording::{Wording, Words, or_none};
use super::profile::Profile;
use crate::jobs::account::{Account, Person};

pub struct Ledger<'a> {
    wording: &'a Wording<'a>,
    smart: HashSet<GroupId>,
    /// The profiles that have been written to.
    profiles: HashMap<UserId, Profile>,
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

impl<'a> Ledger<'a> {
    pub fn new(wording: &'a Wording<'a>) -> Self {
        let smart = wording.account.groups.iter().filter(|group| group.is_smart);
        Self {
            wording,
            smart: smart.map(|group| group.group_id).collect(),
            profiles: HashMap::new(),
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

    pub fn profile(&self, id: UserId) -> Option<Profile> {
        let as_read = || {
            Some(Profile::of(
                self.wording.account.people.get(id)?,
                &self.smart,
            ))
        };
        self.profiles.get(&id).cloned().or_else(as_read)
    }

    pub fn record(&mut self, id: UserId, profile: Profile) {
        let team = |it: &Profile| (it.supervisor, it.status, it.department);
        self.has_changed_teams |= self
            .profile(id)
            .is_some_and(|old| team(&old) != team(&profile));
        self.profiles.insert(id, profile);
    }

    /// How someone who was written to differs from what they should be, in words.
    pub fn surprises(&self, person: &Person) -> Vec<String> {
        let Some(expected) = self.profiles.get(&person.id) else {
            return Vec::new();
        };
        let found = Profile::of(person, &self.smart);
        let is_new = self.wording.account.people.get(person.id).is_none();
        let changes = expected.changes_to(&found, self.wording.fields);
        let is_surprise = |change: &&Change| match change {
            // The account may have defaults for new people.
            Change::Field { from, .. } => !(is_new && from.is_empty()),
            Change::Join { .. } => !is_new,
            Change::Supervisor {
                from: Supervisor::Inherited,
                ..
            } => !is_new,
            Change::Supervisor { from, .. } => !self.has_left(*from),
            _ => true,
        };
        let mut surprises = Vec::from_iter(
            changes
                .iter()
                .filter(is_surprise)
                .map(|it| self.in_words(it, is_new)),
        );
        surprises.extend(self.role_surprise(expected, &found).filter(|_| !is_new));
        let (from, to) = (expected.functional_manager, found.functional_manager);
        if from != to && !is_new && !self.has_left(from) {
            let Words { from, to, .. } = self.wording.of(&Change::Supervisor { from, to });
            surprises.push(should_be("Functional manager", &to, &from));
        }
        surprises
    }

    fn role_surprise(&self, expected: &Profile, found: &Profile) -> Option<String> {
        let mut rights = [expected, found].map(|profile| profile.roles.rights());
        if self.has_changed_teams {
            rights
                .iter_mut()
                .for_each(|held| drop(held.remove(RoleType::Supervisor.as_str())));
        }
        let [was, is] = rights
            .each_ref()
            .map(|held| match Vec::from_iter(held.keys().copied()) {
                none if none.is_empty() => "learner".to_owned(),
                kinds => kinds.join(" and "),
            });
        if was != is {
            return Some(should_be("the role", &is, &was));
        }
        (rights[0] != rights[1])
            .then(|| format!("the role {was} has other rights or departments than before"))
    }

    /// The server may take a supervisor who leaves off their team's profiles.
    fn has_left(&self, supervisor: Supervisor) -> bool {
        let profile = supervisor
            .person()
            .and_then(Link::known)
            .and_then(|id| self.profiles.get(&id));
        profile.is_some_and(|profile| profile.status != UserStatusV2::Active)
    }

    fn in_words(&self, surprise: &Change, is_new: bool) -> String {
        let Words { field, from, to } = self.wording.of(surprise);
        match surprise {
            Change::Join { .. } => format!("is in the group {to}, and should not be"),
            Change::Leave { .. } => format!("is not in the group {from}, and should be"),
            Change::Status { .. } if is_new => format!(
                "{}; the account may have no seat left",
                should_be(&field, &to, &from)
            ),
            _ => should_be(&field, &to, &from),
        }
    }

    /// The surprises among all who were written to, in the account as it is now.
    pub fn all_surprises(&self, now: &Account) -> Vec<String> {
        let mut lines = Vec::new();
        for entry in &self.wording.plan.entries {
            let id = self
                .person(entry.person)
                .filter(|id| !self.doubtful.contains(id));
            let surprises = id
                .and_then(|id| now.people.get(id))
                .map(|it| self.surprises(it));
            lines.extend(
                surprises
                    .into_iter()
                    .flatten()
                    .map(|it| format!("{}: {it}", entry.label)),
            );
        }
        lines
    }
}

fn should_be(field: &str, found: &str, expected: &str) -> String {
    format!(
        "{field} is {}, and should be {}",
        or_none(found),
        or_none(expected)
    )
}

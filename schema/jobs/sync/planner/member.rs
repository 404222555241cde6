//! One person as the planner sees them: their row, their profile, and what is to change.

use std::collections::HashSet;

use ispring_learn::models::{DepartmentId, RoleType, UserId};

use super::super::fields::{FIRST_NAME, LAST_NAME, LOGIN};
use super::super::file::Record;
use super::super::plan::{Change, Entry, Link};
use super::Inputs;
use super::identity::Match;
use crate::jobs::account::Person;

/// Someone in the file, in the account, or in both.
pub struct Member<'a> {
    pub record: Option<&'a Record<'a>>,
    pub person: Option<&'a Person>,
    pub is_faulty: bool,
    /// Whether the row is acted on: it is sound, and its person exists or is due to.
    is_planned: bool,
    /// Whether they are an active user once the plan is applied.
    pub ends_active: bool,
    pub changes: Vec<Change>,
    pub reason: String,
}

/// The people of the file in its order, and then the others of the account.
pub fn all<'a>(
    inputs: Inputs<'a>,
    matches: &[Match<'a>],
    faulty: &HashSet<usize>,
) -> Vec<Member<'a>> {
    let member = |record: Option<&'a Record<'a>>, person: Option<&'a Person>| {
        let is_faulty = record.is_some_and(|record| faulty.contains(&record.row));
        let is_wanted = |it: &Record<'_>| person.is_some() || it.is_at_work(inputs.rules.today);
        let is_planned = !is_faulty && record.is_some_and(is_wanted);
        Member {
            record,
            person,
            is_faulty,
            is_planned,
            ends_active: person.map_or(is_planned, Person::is_active),
            changes: Vec::new(),
            reason: String::new(),
        }
    };
    let matched: HashSet<UserId> = matches
        .iter()
        .filter_map(|it| Some(it.person?.id))
        .collect();
    let in_file = matches.iter().map(|it| member(Some(it.record), it.person));
    let others = inputs
        .account
        .people
        .iter()
        .filter(|it| !matched.contains(&it.id));
    in_file
        .chain(others.map(|person| member(None, Some(person))))
        .collect()
}

impl<'a> Member<'a> {
    /// Their row, if it is acted on.
    pub fn planned(&self) -> Option<&'a Record<'a>> {
        self.record.filter(|_| self.is_planned)
    }

    /// `None` for someone who neither exists nor is created.
    pub fn link(&self) -> Option<Link<UserId>> {
        let known = self.person.map(|person| Link::Known(person.id));
        known.or_else(|| self.planned().map(|record| Link::New(record.row)))
    }

    /// A profile field as the file gives it, or else as the account has it.
    pub fn value(&self, inputs: Inputs<'_>, name: &str) -> &'a str {
        let given = self.record.map_or("", |record| match self.person {
            None if name == LOGIN => inputs.staff.login(record),
            _ => inputs.staff.value(record, name),
        });
        match self.person {
            Some(person) if given.is_empty() => person.field(name),
            _ => given,
        }
    }

    pub fn key(&self, inputs: Inputs<'_>) -> &'a str {
        self.value(inputs, &inputs.staff.columns.key_field().name)
    }

    pub fn name(&self, inputs: Inputs<'_>) -> String {
        let names = [FIRST_NAME, LAST_NAME].map(|name| self.value(inputs, name));
        names.join(" ").trim().to_owned()
    }

    /// The account's name for them comes first, so that a reader sees whose profile is rewritten.
    pub fn label(&self, inputs: Inputs<'_>) -> String {
        let name = self.person.map_or_else(|| self.name(inputs), Person::name);
        labelled(&name, self.key(inputs))
    }

    /// Where they are once the plan is applied.
    pub fn department(&self) -> Option<Link<DepartmentId>> {
        let moved = self.changes.iter().find_map(|change| match change {
            Change::Department { to, .. } => Some(*to),
            _ => None,
        });
        moved.or_else(|| self.person.map(|person| Link::Known(person.department)))
    }

    pub fn into_entry(self, inputs: Inputs<'_>) -> Option<Entry> {
        let login = self
            .person
            .map_or_else(|| self.value(inputs, LOGIN), Person::login);
        Some(Entry {
            person: self.link()?,
            label: self.label(inputs),
            login: login.to_owned(),
            row: self.record.map(|record| record.row),
            changes: self.changes,
            reason: self.reason,
        })
    }
}

fn labelled(name: &str, key: &str) -> String {
    match (name, key) {
        ("", only) | (only, "") => only.to_owned(),
        _ if name == key => name.to_owned(),
        _ => format!("{name} ({key})"),
    }
}

/// A name and a login, as in `Ana Ruiz (ana.ruiz)`.
pub fn label_of(person: &Person) -> String {
    labelled(&person.name(), person.login())
}

/// A name and a key, or the login of someone who has no key.
pub fn label_by(key_field: &str, person: &Person) -> String {
    match person.field(key_field) {
        "" => label_of(person),
        key => labelled(&person.name(), key),
    }
}

fn roles(person: &Person) -> impl Iterator<Item = &RoleType> {
    let listed = person
        .roles
        .iter()
        .filter_map(|role| role.role_type.as_ref());
    listed.chain([&person.role])
}

pub fn is_owner(person: &Person) -> bool {
    roles(person).any(|role| *role == RoleType::Owner)
}

/// Whether they own or administer the whole account.
pub fn is_administrator(person: &Person) -> bool {
    use RoleType::{AccountAdministrators, Administrator, Owner};
    roles(person).any(|role| matches!(role, Owner | Administrator | AccountAdministrators))
}

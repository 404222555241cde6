//! One person as the planner sees them: their row, their profile, and what is to change.

use std::borrow::Cow;
use std::collections::HashSet;

use ispring_learn::models::{DepartmentId, UserId};

use super::super::fields::{FIRST_NAME, LAST_NAME, LOGIN, folded};
use super::super::file::{Record, Staff};
use super::super::plan::{self, Change, Entry, Link};
use super::super::wording::labelled;
use super::Inputs;
use super::identity::Match;
use crate::jobs::account::Person;

/// Someone in the file, in the account, or in both.
pub struct Member<'a> {
    staff: &'a Staff<'a>,
    pub record: Option<&'a Record<'a>>,
    pub person: Option<&'a Person>,
    pub is_faulty: bool,
    /// Whether their row has ended, and one that is skipped may be of a later employment.
    pub may_be_rehired: bool,
    /// Whether the row is acted on: it is sound and current, and its person exists or is due to.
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
    let (staff, skipped) = (inputs.staff, skipped_texts(inputs.staff, matches, faulty));
    let has_later_row = |record: &Record<'_>| {
        let names = [staff.key(record), staff.login(record)];
        record.has_ended(inputs.rules.today) && names.iter().any(|it| skipped.contains(&folded(it)))
    };
    let member = |record: Option<&'a Record<'a>>, person: Option<&'a Person>| {
        let is_faulty = record.is_some_and(|record| faulty.contains(&record.row));
        let is_wanted = |it: &Record<'_>| person.is_some() || it.is_at_work(inputs.rules.today);
        let is_active = person.is_some_and(Person::is_active);
        let may_be_rehired = is_active && !is_faulty && record.is_some_and(has_later_row);
        let is_planned = !is_faulty && !may_be_rehired && record.is_some_and(is_wanted);
        Member {
            staff,
            record,
            person,
            is_faulty,
            may_be_rehired,
            is_planned,
            ends_active: person.map_or(is_planned, Person::is_active),
            changes: Vec::new(),
            reason: String::new(),
        }
    };
    let mut members = Vec::from_iter(matches.iter().map(|it| member(Some(it.record), it.person)));
    let matched: HashSet<_> = matches
        .iter()
        .filter_map(|it| Some(it.person?.id))
        .collect();
    let people = inputs.account.people.iter();
    let others = people.filter(|person| !matched.contains(&person.id));
    members.extend(others.map(|person| member(None, Some(person))));
    members
}

/// What the skipped rows hold, if the file has the start dates that let a person have several rows.
fn skipped_texts<'a>(
    staff: &Staff<'a>,
    matches: &[Match<'a>],
    faulty: &HashSet<usize>,
) -> HashSet<Cow<'a, str>> {
    if staff.columns.start_date.is_none() {
        return HashSet::new();
    }
    let faulty = matches.iter().filter(|it| faulty.contains(&it.record.row));
    let values = faulty.flat_map(|it| &it.record.values).map(|it| &**it);
    let texts = values.chain(staff.mentioned.iter().copied());
    texts.filter(|text| !text.is_empty()).map(folded).collect()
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
    pub fn value(&self, name: &str) -> &'a str {
        let given = self.record.map_or("", |record| match self.person {
            None if name == LOGIN => self.staff.login(record),
            _ => self.staff.value(record, name),
        });
        match self.person {
            Some(person) if given.is_empty() => person.field(name),
            _ => given,
        }
    }

    pub fn key(&self) -> &'a str {
        self.value(&self.staff.columns.key_field().name)
    }

    pub fn name(&self) -> String {
        let names = [FIRST_NAME, LAST_NAME].map(|name| self.value(name));
        names.join(" ").trim().to_owned()
    }

    /// The account's name for them comes first, so that a reader sees whose profile is rewritten.
    pub fn label(&self) -> String {
        let name = self.person.map_or_else(|| self.name(), Person::name);
        labelled(&name, self.key())
    }

    /// Where they are once the plan is applied.
    pub fn department(&self) -> Option<Link<DepartmentId>> {
        let current = self.person.map(|person| Link::Known(person.department));
        plan::new_department(&self.changes).or(current)
    }

    pub fn into_entry(self) -> Option<Entry> {
        let login = self.person.map_or_else(|| self.value(LOGIN), Person::login);
        Some(Entry {
            person: self.link()?,
            label: self.label(),
            login: login.to_owned(),
            row: self.record.map(|record| record.row),
            changes: self.changes,
            reason: self.reason,
        })
    }
}

//! A change in words: what changes, from what and to what. No ID shows that has a name.

use std::collections::HashMap;

use ispring_learn::models::{DepartmentId, GroupId, UserId};

use super::fields::{self, Field};
use super::plan::{Change, Link, Plan, Supervisor};
use crate::jobs::account::{Account, Person};

pub struct Words {
    pub field: String,
    pub from: String,
    pub to: String,
}

pub struct Wording<'a> {
    pub fields: &'a [Field],
    pub account: &'a Account,
    pub plan: &'a Plan,
    groups: HashMap<GroupId, &'a str>,
    newcomers: HashMap<Link<UserId>, &'a str>,
}

impl<'a> Wording<'a> {
    pub fn new(fields: &'a [Field], account: &'a Account, plan: &'a Plan) -> Self {
        let new = plan.entries.iter().filter(|it| it.person.known().is_none());
        let groups = account.groups.iter().map(|it| (it.group_id, &*it.name));
        Self {
            fields,
            account,
            plan,
            groups: groups.collect(),
            newcomers: new.map(|entry| (entry.person, &*entry.label)).collect(),
        }
    }

    pub fn of(&self, change: &Change) -> Words {
        let none = String::new;
        let (field, from, to) = match change {
            Change::Field { name, from, to } => (
                fields::label(self.fields, name),
                self.value(name, from),
                self.value(name, to),
            ),
            Change::Department { from, to } => {
                let from = from.map(|id| self.department(Link::Known(id)));
                ("Department", from.unwrap_or_default(), self.department(*to))
            }
            Change::Supervisor { from, to } => {
                ("Supervisor", self.supervisor(*from), self.supervisor(*to))
            }
            Change::Join { group } => ("Group", none(), self.group(*group)),
            Change::Leave { group } => ("Group", self.group(Link::Known(*group)), none()),
            Change::Status { from, to } => ("Status", from.name().into(), to.name().into()),
        };
        Words {
            field: field.to_owned(),
            from,
            to,
        }
    }

    fn value(&self, name: &str, value: &str) -> String {
        let choice = fields::find(self.fields, name).and_then(|it| fields::choice(it, value));
        let shown = choice.and_then(|it| it.value.as_deref());
        shown.unwrap_or(value).to_owned()
    }

    fn department(&self, department: Link<DepartmentId>) -> String {
        match department {
            Link::Known(id) if self.account.departments.get(id).is_none() => id.to_string(),
            Link::Known(id) => self.account.departments.path(id),
            Link::New(at) => self.plan.departments[at].path.clone(),
        }
    }

    fn group(&self, group: Link<GroupId>) -> String {
        match group {
            Link::Known(id) => self
                .groups
                .get(&id)
                .map_or(id.to_string(), |it| it.to_string()),
            Link::New(at) => self.plan.groups[at].clone(),
        }
    }

    pub fn supervisor(&self, supervisor: Supervisor) -> String {
        match supervisor {
            Supervisor::Inherited => String::new(),
            Supervisor::Nobody => "nobody".to_owned(),
            Supervisor::Person(Link::Known(id)) => match self.account.people.get(id) {
                None => id.to_string(),
                Some(person) if person.field(&self.plan.key).is_empty() => label_of(person),
                Some(person) => labelled(&person.name(), person.field(&self.plan.key)),
            },
            Supervisor::Person(new) => self.newcomers.get(&new).unwrap_or(&"").to_string(),
        }
    }
}

/// A name with what tells it from its namesakes, as in `Ana Ruiz (00042)`.
pub fn labelled(name: &str, key: &str) -> String {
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

/// A value as a sentence shows it.
pub fn or_none(value: &str) -> &str {
    if value.is_empty() { "(none)" } else { value }
}

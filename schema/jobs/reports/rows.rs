//! The columns that say who a row is about, and the people of a report.

use std::collections::HashSet;

use ispring_learn::command::job::{Property, Shape};

use super::document::{Cell, column};
use crate::jobs::account::Person;
use crate::jobs::audience::Audience;
use crate::jobs::training::{Course, Training};
use crate::jobs::words;

pub const LOGIN: Property = column("login", "Login", &Shape::Text);
pub const NAME: Property = column("name", "Name", &Shape::Text);
pub const EMAIL: Property = column("email", "Email", &Shape::Text);
pub const DEPARTMENT: Property = column("department", "Department", &Shape::Text);
pub const SUPERVISOR: Property = column("supervisor", "Supervisor", &Shape::Text);
pub const SUPERVISOR_EMAIL: Property =
    column("supervisorEmail", "Supervisor's email", &Shape::Text);
pub const COURSE: Property = column("course", "Course", &Shape::Text);
pub const STATE: Property = column("state", "State", &Shape::Text);
pub const DUE: Property = column("dueDate", "Due", &Shape::Date);
pub const COMPLETED: Property = column("completionDate", "Completed", &Shape::Date);
pub const EXPIRY: Property = column("certificateExpiry", "Certificate ends", &Shape::Date);

/// What stands for the name of a supervisor whom the sign-in cannot see.
pub const UNKNOWN_SUPERVISOR: &str = "(unknown supervisor)";

/// A row with the cells from [`LOGIN`] to [`SUPERVISOR_EMAIL`], and then `rest`.
pub fn about<'a>(audience: &'a Audience, person: &'a Person, rest: [Cell<'a>; 5]) -> Vec<Cell<'a>> {
    let account = &audience.account;
    let (supervisor, email) = match account.supervisor(person).map(|id| account.people.get(id)) {
        None => (Cell::Empty, Cell::Empty),
        Some(None) => (UNKNOWN_SUPERVISOR.into(), Cell::Empty),
        Some(Some(supervisor)) => (supervisor.name().into(), supervisor.email().into()),
    };
    let who = [
        person.login().into(),
        person.name().into(),
        person.email().into(),
        audience.department_of(person).into(),
        supervisor,
        email,
    ];
    who.into_iter().chain(rest).collect()
}

/// Those whom one document is about: the whole audience, or a part of it.
pub struct Part<'a> {
    pub people: Vec<&'a Person>,
    /// What sets them apart, such as `Supervisor` and a name.
    pub label: Option<(&'static str, String)>,
}

impl<'a> Part<'a> {
    pub fn whole(audience: &'a Audience) -> Self {
        Self {
            people: audience.people(),
            label: None,
        }
    }

    /// The courses in which any of them has a record.
    pub fn courses(&self, training: &Training) -> Vec<Course> {
        let of = |person: &&Person| training.records.courses_of(person.id);
        let ids: HashSet<_> = self.people.iter().flat_map(of).collect();
        training.catalog.courses(ids)
    }

    /// The lines that say who they are.
    pub fn scope(&self, audience: &Audience) -> Vec<(&'static str, String)> {
        let count = words::people(self.people.len()).replacen(' ', " active ", 1);
        let people = match &self.label {
            Some(_) if audience.departments.is_empty() && audience.members.is_none() => count,
            _ => format!("{count} {}", audience.describe()),
        };
        let own = self.label.clone().into_iter();
        own.chain([("People", people)]).collect()
    }
}

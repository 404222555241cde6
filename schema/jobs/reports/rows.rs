//! The columns that say who a row is about, and the people of a report.

use ispring_learn::command::job::{Property, Shape};

use super::document::{Cell, column};
use crate::jobs::account::Person;
use crate::jobs::audience::Audience;
use crate::jobs::remark;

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

/// The cells from [`LOGIN`] to [`SUPERVISOR_EMAIL`].
pub fn person_cells<'a>(audience: &'a Audience, person: &'a Person) -> [Cell<'a>; 6] {
    let account = &audience.account;
    let (supervisor, email) = match account.supervisor(person).map(|id| account.people.get(id)) {
        None => (Cell::Empty, Cell::Empty),
        Some(None) => (UNKNOWN_SUPERVISOR.into(), Cell::Empty),
        Some(Some(supervisor)) => (supervisor.name().into(), supervisor.email().into()),
    };
    let (name, department) = (person.name().into(), audience.department_of(person).into());
    [
        person.login().into(),
        name,
        person.email().into(),
        department,
        supervisor,
        email,
    ]
}

/// Those whom one document is about: the whole audience, or a part of it.
pub struct Part<'a> {
    pub people: Vec<&'a Person>,
    /// What sets them apart, such as `Supervisor` and a name.
    pub mark: Option<(&'static str, String)>,
}

impl<'a> Part<'a> {
    pub fn whole(audience: &'a Audience) -> Self {
        Self {
            people: audience.people(),
            mark: None,
        }
    }

    /// The lines that say who they are.
    pub fn scope(&self, audience: &Audience) -> Vec<(&'static str, String)> {
        let count = remark::people(self.people.len()).replacen(' ', " active ", 1);
        let people = match &self.mark {
            Some(_) if audience.departments.is_empty() && audience.members.is_none() => count,
            _ => format!("{count} {}", audience.describe()),
        };
        self.mark
            .iter()
            .cloned()
            .chain([("People", people)])
            .collect()
    }
}

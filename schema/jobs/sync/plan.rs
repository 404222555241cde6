//! What a sync or an undo means to do. It is plain data, which is shown first and applied after.

use ispring_learn::command::job::text;
use ispring_learn::models::{DepartmentId, GroupId, UserId, UserStatusV2};
use serde::{Deserialize, Serialize};

use super::file::{Column, Fault};
use crate::jobs::account::{Person, ReportsTo};

/// A record of the account, or one that the plan creates.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Link<Id> {
    Known(Id),
    /// The row of a person, or the position of a department or group in the plan. It never reaches
    /// a journal, since a write is made only once its links are known.
    #[serde(skip)]
    New(usize),
}

impl<Id> Link<Id> {
    pub fn known(self) -> Option<Id> {
        match self {
            Self::Known(id) => Some(id),
            Self::New(_) => None,
        }
    }
}

/// What a profile says of its supervisor.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Supervisor {
    Inherited,
    Nobody,
    Person(Link<UserId>),
}

impl Supervisor {
    pub fn person(self) -> Option<Link<UserId>> {
        match self {
            Self::Person(person) => Some(person),
            Self::Inherited | Self::Nobody => None,
        }
    }

    fn known(self) -> Option<ReportsTo> {
        match self {
            Self::Inherited => Some(ReportsTo::Inherited),
            Self::Nobody => Some(ReportsTo::Nobody),
            Self::Person(link) => link.known().map(ReportsTo::Person),
        }
    }
}

impl From<ReportsTo> for Supervisor {
    fn from(reports_to: ReportsTo) -> Self {
        match reports_to {
            ReportsTo::Inherited => Self::Inherited,
            ReportsTo::Nobody => Self::Nobody,
            ReportsTo::Person(id) => Self::Person(Link::Known(id)),
        }
    }
}

/// One value of one person. Journals hold its JSON form, so its names must not change.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "change", rename_all = "kebab-case")]
pub enum Change {
    Field {
        name: String,
        from: String,
        to: String,
    },
    Department {
        from: Option<DepartmentId>,
        to: Link<DepartmentId>,
    },
    Supervisor {
        from: Supervisor,
        to: Supervisor,
    },
    Join {
        group: Link<GroupId>,
    },
    Leave {
        group: GroupId,
    },
    Status {
        from: UserStatusV2,
        to: UserStatusV2,
    },
}

impl Change {
    pub fn field(name: &str, from: &str, to: &str) -> Self {
        let [name, from, to] = [name, from, to].map(str::to_owned);
        Self::Field { name, from, to }
    }
}

/// Someone as they are after `changes`. A link to a record that is yet to be created does nothing.
pub fn after(mut person: Person, changes: &[Change]) -> Person {
    for change in changes {
        let groups = person.groups.iter().copied();
        match change {
            Change::Field { name, to, .. } => person.set_field(name, to),
            Change::Department { to, .. } => {
                person.department = to.known().unwrap_or(person.department);
            }
            Change::Supervisor { to, .. } => {
                person.reports_to = to.known().unwrap_or(person.reports_to);
            }
            Change::Join { group } => person.groups = groups.chain(group.known()).collect(),
            Change::Leave { group } => person.groups = groups.filter(|id| id != group).collect(),
            Change::Status { to, .. } => person.status = *to,
        }
    }
    person
}

/// The department that these changes move someone to, if any.
pub fn new_department(changes: &[Change]) -> Option<Link<DepartmentId>> {
    changes.iter().find_map(|change| match change {
        Change::Department { to, .. } => Some(*to),
        _ => None,
    })
}

/// The supervisor that these changes give someone, if they change that.
pub fn new_supervisor(changes: &[Change]) -> Option<Supervisor> {
    changes.iter().find_map(|change| match change {
        Change::Supervisor { to, .. } => Some(*to),
        _ => None,
    })
}

/// What happens to a person, in a word. Plans list people in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Create,
    Change,
    Activate,
    Deactivate,
    Terminate,
}

impl Action {
    pub fn word(self) -> &'static str {
        match self {
            Self::Create => "create",
            Self::Change => "change",
            Self::Activate => "activate",
            Self::Deactivate => "deactivate",
            Self::Terminate => "terminate",
        }
    }
}

/// A person with all that is to change for them.
#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    pub person: Link<UserId>,
    /// Their name and key, as in `Ana Ruiz (00042)`.
    pub label: String,
    pub login: String,
    /// Their row of the file, if they have one.
    pub row: Option<usize>,
    pub changes: Vec<Change>,
    /// Why their status changes.
    pub reason: String,
}

impl Entry {
    /// Their status before and after, if it changes.
    pub fn status(&self) -> Option<(UserStatusV2, UserStatusV2)> {
        self.changes.iter().find_map(|change| match change {
            Change::Status { from, to } => Some((*from, *to)),
            _ => None,
        })
    }

    pub fn action(&self) -> Action {
        match (self.person, self.status()) {
            (Link::New(_), _) => Action::Create,
            (_, Some((_, UserStatusV2::Active))) => Action::Activate,
            (_, Some((_, UserStatusV2::EmploymentEnded))) => Action::Terminate,
            (_, Some(_)) => Action::Deactivate,
            (_, None) => Action::Change,
        }
    }
}

/// Something that is left as it is, though a reader might expect otherwise.
#[derive(Debug, Clone, PartialEq)]
pub struct Notice {
    pub subject: String,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq)]
pub struct NewDepartment {
    pub parent: Link<DepartmentId>,
    pub name: String,
    pub path: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Plan {
    /// The profile field by which it tells namesakes apart. If that is empty, the login does.
    pub key: String,
    /// Each comes after its parent.
    pub departments: Vec<NewDepartment>,
    pub groups: Vec<String>,
    pub entries: Vec<Entry>,
    pub notices: Vec<Notice>,
    /// How many people already are as they should be.
    pub unchanged: usize,
    /// How many leavers stay active, because `--leavers` says to keep them.
    pub kept: usize,
    /// How many active people the file covers. The guards' shares are of this.
    pub scope: usize,
    /// The faults of the rows that were skipped.
    pub faults: Vec<Fault>,
}

impl Plan {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty() && self.departments.is_empty() && self.groups.is_empty()
    }

    pub fn add_notice(&mut self, subject: impl Into<String>, text: impl Into<String>) {
        let (subject, text) = (subject.into(), text.into());
        self.notices.push(Notice { subject, text });
    }

    pub fn add_fault(&mut self, row: usize, column: Option<&Column>, cause: impl Into<String>) {
        self.faults.push(Fault::new(row, column, cause));
    }

    /// The entries of each action that has any. It needs them sorted.
    pub fn by_action(&self) -> impl Iterator<Item = (Action, &[Entry])> {
        let runs = self.entries.chunk_by(|a, b| a.action() == b.action());
        runs.map(|entries| (entries[0].action(), entries))
    }

    /// What it creates apart from people, such as `2 departments` and `1 group`.
    pub fn additions(&self) -> impl Iterator<Item = String> {
        let counted = |count, noun| (count > 0).then(|| text::counted(count, noun));
        let departments = counted(self.departments.len(), "department");
        departments
            .into_iter()
            .chain(counted(self.groups.len(), "group"))
    }

    /// Whether both change the same things, in whatever order the account listed its people.
    pub fn does_the_same_as(&self, other: &Self) -> bool {
        (&self.departments, &self.groups, &self.entries)
            == (&other.departments, &other.groups, &other.entries)
    }

    /// Puts people in the order in which they are shown and sent.
    pub fn sort(&mut self) {
        let order = |entry: &Entry| (entry.action(), entry.label.to_lowercase());
        self.entries.sort_by_cached_key(order);
    }
}

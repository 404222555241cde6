//! One write of a plan: its request, and what makes it the first of its kind.

use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{
    DepartmentId, GroupsToLeave, NewDepartment, NewGroup, RoleType, UserProfileV2,
    UserStatusUpdate, UserStatusV2,
};
use ispring_learn::uuid::Uuid;

use super::super::plan::{self, Change, Entry};
use super::bodies;
use super::expected::{Expected, rights};
use super::server::{Call, Note, Request};
use crate::jobs::account::Person;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operation {
    AddDepartment,
    AddGroup,
    AddUser,
    Update,
    LeaveGroups,
    SetStatus,
    SetSupervisor,
}

impl Operation {
    /// The call that makes this change to this person.
    pub fn making(change: &Change, entry: &Entry) -> Self {
        match change {
            Change::Supervisor { .. } => Self::SetSupervisor,
            _ if entry.person.known().is_none() => Self::AddUser,
            Change::Field { .. } | Change::Department { .. } | Change::Join { .. } => Self::Update,
            Change::Leave { .. } => Self::LeaveGroups,
            Change::Status { .. } => Self::SetStatus,
        }
    }
}

/// Something about a write that the server could get wrong in a way of its own.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Aspect {
    Any,
    SetsField(String),
    ClearsField,
    Moves,
    Joins,
    SetsStatus(UserStatusV2),
    NamesSupervisor(bool),
    KeepsGroups,
    KeepsFunctionalManager,
    KeepsRole(String),
}

pub enum Step<'a> {
    /// By its position in the plan.
    Department(usize),
    Group(usize),
    Person(PersonStep<'a>),
}

/// The part of a person's changes that one call makes.
#[derive(Clone)]
pub struct PersonStep<'a> {
    pub entry: &'a Entry,
    pub operation: Operation,
    pub changes: Vec<Change>,
}

/// A step with all that its write needs.
pub struct Ready {
    pub request: Request,
    /// What the person is once it is applied.
    pub profile: Option<Person>,
    pub aspects: Vec<(Operation, Aspect)>,
}

impl Step<'_> {
    /// `None` if it depends on a record that could not be created.
    pub fn ready(&self, expected: &Expected<'_>, invitation: Option<&str>) -> Option<Ready> {
        let plan = expected.wording.plan;
        let (request, operation) = match self {
            Self::Person(step) => return step.ready(expected, invitation),
            Self::Department(at) => {
                let new = &plan.departments[*at];
                let body = NewDepartment::new(&new.name, expected.department(new.parent)?);
                let request =
                    Request::new(&new.path, Call::AddDepartment(body), Note::CreateDepartment);
                (request, Operation::AddDepartment)
            }
            Self::Group(at) => {
                let name = &plan.groups[*at];
                let call = Call::AddGroup(NewGroup::new(name));
                let request = Request::new(name, call, Note::CreateGroup);
                (request, Operation::AddGroup)
            }
        };
        Some(Ready {
            request,
            profile: None,
            aspects: vec![(operation, Aspect::Any)],
        })
    }
}

impl<'a> PersonStep<'a> {
    /// `None` if this call makes none of the person's changes.
    pub fn of(entry: &'a Entry, operation: Operation) -> Option<Self> {
        let is_own = |change: &&Change| Operation::making(change, entry) == operation;
        let changes = Vec::from_iter(entry.changes.iter().filter(is_own).cloned());
        (!changes.is_empty()).then_some(Self {
            entry,
            operation,
            changes,
        })
    }

    fn ready(&self, expected: &Expected<'_>, invitation: Option<&str>) -> Option<Ready> {
        let changes = Vec::from_iter(self.changes.iter().filter_map(|it| expected.resolve(it)));
        let (id, fields) = (expected.person(self.entry.person), expected.wording.fields);
        let before = match id {
            _ if changes.is_empty() => return None,
            Some(id) => expected.profile(id)?,
            None => newcomer(plan::new_department(&changes)?.known()?),
        };
        let aspects = Vec::from_iter(aspects(&before, &changes).map(|it| (self.operation, it)));
        let after = plan::after(before, &changes);
        let call = match (id, self.operation) {
            (None, _) => Call::AddUser(bodies::new_user(&after, fields, invitation)),
            (Some(id), Operation::LeaveGroups) => Call::LeaveGroups(id, groups_to_leave(&changes)),
            (Some(id), Operation::SetStatus) => {
                Call::SetStatus(id, UserStatusUpdate::new(after.status))
            }
            (Some(id), Operation::SetSupervisor) => {
                Call::SetSupervisor(id, bodies::subordination(&after))
            }
            (Some(id), _) => Call::Update(id, bodies::update(&after, fields)),
        };
        let note = match id {
            Some(person) => Note::ChangePerson { person, changes },
            None => Note::CreatePerson { changes },
        };
        Some(Ready {
            request: Request::new(&self.entry.label, call, note),
            profile: Some(after),
            aspects,
        })
    }
}

/// An active learner of whom nothing else is known, not even their ID.
fn newcomer(department: DepartmentId) -> Person {
    let (id, status) = (Uuid::nil().into(), UserStatusV2::Active);
    UserProfileV2::new(id, RoleType::Learner, department, Date::default(), status).into()
}

fn groups_to_leave(changes: &[Change]) -> GroupsToLeave {
    GroupsToLeave::new(changes.iter().filter_map(|change| match change {
        Change::Leave { group } => Some(*group),
        _ => None,
    }))
}

fn aspects(before: &Person, changes: &[Change]) -> impl Iterator<Item = Aspect> {
    let made = changes.iter().map(|change| match change {
        Change::Field { to, .. } if to.is_empty() => Aspect::ClearsField,
        Change::Field { name, .. } => Aspect::SetsField(name.clone()),
        Change::Department { .. } => Aspect::Moves,
        Change::Join { .. } => Aspect::Joins,
        Change::Leave { .. } => Aspect::Any,
        Change::Status { to, .. } => Aspect::SetsStatus(*to),
        Change::Supervisor { to, .. } => Aspect::NamesSupervisor(to.person().is_some()),
    });
    let has_manager = before.functional_manager.person().is_some();
    let kept = [
        (!before.groups.is_empty()).then_some(Aspect::KeepsGroups),
        has_manager.then_some(Aspect::KeepsFunctionalManager),
    ];
    let roles = rights(before).into_keys().map(str::to_owned);
    let kept = kept.into_iter().flatten();
    made.chain(kept).chain(roles.map(Aspect::KeepsRole))
}

//! One write of a plan: its request, and what makes it the first of its kind.

use ispring_learn::models::{
    GroupsToLeave, NewDepartment, NewGroup, UserStatusUpdate, UserStatusV2,
};

use super::super::plan::{Change, Entry, Supervisor};
use super::super::wording::Wording;
use super::ledger::Ledger;
use super::profile::Profile;
use super::server::{Call, Note, Request};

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
    Person {
        entry: &'a Entry,
        operation: Operation,
        changes: Vec<Change>,
    },
}

/// A step with all that its write needs.
pub struct Ready {
    pub request: Request,
    /// What the person is once it is applied.
    pub profile: Option<Profile>,
    pub aspects: Vec<(Operation, Aspect)>,
}

impl<'a> Step<'a> {
    /// The part of a person's changes that one call makes, if there is any.
    pub fn of(entry: &'a Entry, operation: Operation) -> Option<Self> {
        let own = entry
            .changes
            .iter()
            .filter(|it| Operation::making(it, entry) == operation);
        let changes = Vec::from_iter(own.cloned());
        (!changes.is_empty()).then_some(Self::Person {
            entry,
            operation,
            changes,
        })
    }

    /// `None` if it depends on a record that could not be created.
    pub fn ready(
        &self,
        wording: &Wording<'_>,
        ledger: &Ledger<'_>,
        invitation: Option<&str>,
    ) -> Option<Ready> {
        let plain = |subject: &str, call, note, operation| Ready {
            request: Request {
                subject: subject.to_owned(),
                call,
                note,
            },
            profile: None,
            aspects: vec![(operation, Aspect::Any)],
        };
        match self {
            Self::Department(at) => {
                let new = &wording.plan.departments[*at];
                let call = Call::AddDepartment(NewDepartment::new(
                    &new.name,
                    ledger.department(new.parent)?,
                ));
                Some(plain(
                    &new.path,
                    call,
                    Note::CreateDepartment,
                    Operation::AddDepartment,
                ))
            }
            Self::Group(at) => {
                let name = &wording.plan.groups[*at];
                Some(plain(
                    name,
                    Call::AddGroup(NewGroup::new(name)),
                    Note::CreateGroup,
                    Operation::AddGroup,
                ))
            }
            Self::Person {
                entry,
                operation,
                changes,
            } => {
                let changes = Vec::from_iter(changes.iter().filter_map(|it| ledger.resolve(it)));
                let id = ledger.person(entry.person);
                let before = match id {
                    _ if changes.is_empty() => return None,
                    Some(id) => ledger.profile(id)?,
                    None => Profile::newcomer(changes.iter().find_map(|change| match change {
                        Change::Department { to, .. } => to.known(),
                        _ => None,
                    })?),
                };
                let aspects = aspects(&before, &changes)
                    .map(|it| (*operation, it))
                    .collect();
                let after = before.with(&changes);
                let call = match (id, operation) {
                    (None, _) => Call::AddUser(after.as_new_user(wording.fields, invitation)),
                    (Some(id), Operation::LeaveGroups) => {
                        Call::LeaveGroups(id, groups_to_leave(&changes))
                    }
                    (Some(id), Operation::SetStatus) => {
                        Call::SetStatus(id, UserStatusUpdate::new(after.status))
                    }
                    (Some(id), Operation::SetSupervisor) => {
                        Call::SetSupervisor(id, after.as_subordination())
                    }
                    (Some(id), _) => Call::Update(id, after.as_update(wording.fields)),
                };
                let note = match id {
                    Some(person) => Note::ChangePerson { person, changes },
                    None => Note::CreatePerson { changes },
                };
                let request = Request {
                    subject: entry.label.clone(),
                    call,
                    note,
                };
                Some(Ready {
                    request,
                    profile: Some(after),
                    aspects,
                })
            }
        }
    }
}

fn groups_to_leave(changes: &[Change]) -> GroupsToLeave {
    GroupsToLeave::new(changes.iter().filter_map(|change| match change {
        Change::Leave { group } => Some(*group),
        _ => None,
    }))
}

fn aspects(before: &Profile, changes: &[Change]) -> impl Iterator<Item = Aspect> {
    let made = changes.iter().map(|change| match change {
        Change::Field { to, .. } if to.is_empty() => Aspect::ClearsField,
        Change::Field { name, .. } => Aspect::SetsField(name.clone()),
        Change::Department { .. } => Aspect::Moves,
        Change::Join { .. } => Aspect::Joins,
        Change::Leave { .. } => Aspect::Any,
        Change::Status { to, .. } => Aspect::SetsStatus(*to),
        Change::Supervisor { to, .. } => Aspect::NamesSupervisor(to.person().is_some()),
    });
    let has_manager = matches!(before.functional_manager, Supervisor::Person(_));
    let kept = [
        (!before.groups.is_empty()).then_some(Aspect::KeepsGroups),
        has_manager.then_some(Aspect::KeepsFunctionalManager),
    ];
    let roles = before
        .roles
        .rights()
        .into_keys()
        .map(|it| Aspect::KeepsRole(it.to_owned()));
    made.chain(kept.into_iter().flatten()).chain(roles)
}

//! What applying a plan needs of the account, so that tests can stand in for it without a socket.

use ispring_learn::command::job::Outcome;
use ispring_learn::models::{
    Department, DepartmentId, GroupId, GroupsToLeave, NewDepartment, NewGroup, NewUser, UserId,
    UserStatusUpdate, UserSubordinationUpdate, UserUpdate,
};
use ispring_learn::uuid::Uuid;
use serde::{Deserialize, Serialize};

use super::super::plan::Change;
use crate::jobs::account::Person;

/// Every write that a sync can make. None of them deletes anything.
#[derive(Debug)]
pub enum Call {
    AddDepartment(NewDepartment),
    AddGroup(NewGroup),
    AddUser(NewUser),
    Update(UserId, UserUpdate),
    LeaveGroups(UserId, GroupsToLeave),
    SetStatus(UserId, UserStatusUpdate),
    SetSupervisor(UserId, UserSubordinationUpdate),
}

/// What the journal keeps of a write, for `undo`. Its JSON form must not change.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "write", rename_all = "kebab-case")]
pub enum Note {
    CreateDepartment,
    CreateGroup,
    CreatePerson {
        changes: Vec<Change>,
    },
    ChangePerson {
        person: UserId,
        changes: Vec<Change>,
    },
}

#[derive(Debug)]
pub struct Request {
    /// The name of the person, department or group.
    pub subject: String,
    pub call: Call,
    pub note: Note,
}

impl Request {
    pub fn new(subject: &str, call: Call, note: Note) -> Self {
        let subject = subject.to_owned();
        Self {
            subject,
            call,
            note,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// With the ID of what was created.
    Done(Option<Uuid>),
    /// It was not applied, or nothing says whether it was.
    NotDone,
}

pub trait Server {
    /// Sends writes to different records, in any order. Failures are reported to the user here.
    fn send(&mut self, requests: Vec<Request>) -> Vec<Answer>;
    /// Whether it will send nothing more.
    fn has_stopped(&self) -> bool;
    fn person(&mut self, id: UserId) -> Outcome<Person>;
    fn department(&mut self, id: DepartmentId) -> Outcome<Department>;
    fn group_name(&mut self, id: GroupId) -> Outcome<String>;
    /// Gives a write time to reach the server's readers.
    fn pause(&mut self);
}

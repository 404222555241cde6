//! An account in memory, which can follow each reading of the vendor's documents and misbehave.

use std::collections::{BTreeMap, BTreeSet};

use ispring_learn::command::job::{Failure, Outcome};
use ispring_learn::models::{
    Department, DepartmentId, Group, GroupId, ProfileField, ProfileFieldChoice, ProfileFieldId,
    ProfileFieldType, ProfileFields, RoleType, Subordination, SubordinationType,
    SubordinationUpdate, UserId, UserProfileV2, UserStatusV2, UserUpdate,
};
use ispring_learn::uuid::Uuid;

use super::super::apply::{Answer, Call, Request, Server};
use super::super::fields::Field;
use super::super::reverse::Written;
use crate::jobs::account::tests::{department, id, profile};
use crate::jobs::account::{Account, Person};

/// The field that is labelled `No`.
pub const KEY: &str = "USER_FIELD_xPH1D";
pub const SMART: u128 = 29;

#[derive(Debug, Clone, Copy, Default)]
pub struct Reading {
    /// An update resets the fields, department, role and groups that it omits.
    pub replaces_profile: bool,
    pub replaces_groups: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct User {
    pub fields: BTreeMap<String, String>,
    pub department: DepartmentId,
    pub groups: BTreeSet<GroupId>,
    pub status: UserStatusV2,
    pub role: RoleType,
    pub managed: Vec<DepartmentId>,
    pub supervisor: Subordination,
    pub manager: Subordination,
}

impl User {
    pub fn field(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", |value| value)
    }

    pub fn set(&mut self, name: &str, value: &str) -> &mut Self {
        self.fields.insert(name.to_owned(), value.to_owned());
        self.fields.retain(|_, value| !value.is_empty());
        self
    }
}

#[derive(Clone, Default)]
pub struct Fake {
    pub reading: Reading,
    pub fields: Vec<Field>,
    pub users: BTreeMap<UserId, User>,
    pub departments: Vec<Department>,
    pub groups: Vec<Group>,
    /// What the server does to each user after a write, unasked.
    pub quirk: Option<fn(&mut User)>,
    /// The writes that it refuses.
    pub refuses: Option<fn(&Request) -> bool>,
    /// How many more writes are answered, and whether the next is applied all the same.
    pub cut: Option<(usize, bool)>,
    pub is_cut: bool,
    pub journal: Vec<Written>,
    /// The size of each batch of writes.
    pub batches: Vec<usize>,
    /// Why it refused writes that broke its rules.
    pub refusals: Vec<String>,
}

fn inherited() -> Subordination {
    Subordination::new(SubordinationType::Inherit)
}

impl Fake {
    /// Acme with North/Sales, West/Sales and West/Depot, three groups, and nobody.
    pub fn new() -> Self {
        use ProfileFieldType as Type;
        let field = |name: &str, label: &str, kind, is_unique| {
            Field::new(
                ProfileFieldId::new(name),
                name,
                label,
                kind,
                is_unique,
                name == "LOGIN",
                0,
            )
        };
        let sweden = ProfileFieldChoice::new("SE").with_value("Sweden");
        Self {
            fields: vec![
                field("LOGIN", "Login", Type::Login, true),
                field("EMAIL", "Email", Type::Email, true),
                field("FIRST_NAME", "First name", Type::FirstName, false),
                field("LAST_NAME", "Last name", Type::LastName, false),
                field("JOB_TITLE", "Job title", Type::JobTitle, false),
                field("PHONE", "Phone", Type::Phone, false),
                field("COUNTRY", "Country", Type::Country, false).with_values([sweden]),
                field(KEY, "No", Type::String, false),
            ],
            departments: vec![
                department(1, "Acme", 0),
                department(2, "North", 1),
                department(3, "Sales", 2).with_code("NS"),
                department(4, "West", 1),
                department(5, "Sales", 4),
                department(6, "Depot", 4),
            ],
            groups: vec![
                Group::new(id(21), "Mentors", false),
                Group::new(id(22), "Health, Safety", false),
                Group::new(id(SMART), "Everyone", true),
            ],
            ..Self::default()
        }
    }

    /// Adds an active learner in West/Depot. `ana` is Ana Ruiz, with the email ana@acme.example.
    pub fn add(&mut self, login: &str, key: &str) -> &mut User {
        let mut user = blank(id(6));
        let name = login[..1].to_uppercase() + &login[1..];
        user.set("LOGIN", login)
            .set("EMAIL", &format!("{login}@acme.example"));
        user.set("FIRST_NAME", &name)
            .set("LAST_NAME", "Ruiz")
            .set(KEY, key);
        self.users.entry(self.next_id().into()).or_insert(user)
    }

    pub fn id_of(&self, login: &str) -> UserId {
        *self
            .users
            .iter()
            .find(|(_, user)| user.field("LOGIN") == login)
            .unwrap()
            .0
    }

    pub fn user(&mut self, login: &str) -> &mut User {
        self.users.get_mut(&self.id_of(login)).unwrap()
    }

    pub fn under(&self, login: &str) -> Subordination {
        Subordination::new(SubordinationType::Manual).with_supervisor_id(self.id_of(login))
    }

    fn next_id(&self) -> Uuid {
        Uuid::from_u128(
            (100 + self.users.len() + self.departments.len() + self.groups.len()) as u128,
        )
    }

    fn profile(&self, user_id: UserId) -> UserProfileV2 {
        let user = &self.users[&user_id];
        let mut read = profile(0, "", 1);
        let fields = user
            .fields
            .iter()
            .map(|(name, value)| ProfileField::new(name).with_value(value));
        (read.user_id, read.fields) = (user_id, ProfileFields::new(fields));
        (read.department_id, read.status, read.role) =
            (user.department, user.status, user.role.clone());
        read.groups = user.groups.iter().copied().chain([id(SMART)]).collect();
        read.manageable_department_ids.clone_from(&user.managed);
        read.with_subordination(user.supervisor.clone())
            .with_co_subordination(user.manager.clone())
    }

    pub fn account(&self) -> Account {
        Account {
            people: self.users.keys().map(|id| self.profile(*id)).collect(),
            departments: self.departments.iter().cloned().collect(),
            groups: self.groups.clone(),
        }
    }

    fn call(&mut self, call: Call) -> Result<Option<Uuid>, String> {
        let new = self.next_id();
        let (user_id, user) = match call {
            Call::AddDepartment(body) => {
                let added = Department::new(new.into(), body.name);
                self.departments
                    .push(added.with_parent_department_id(body.parent_department_id));
                return Ok(Some(new));
            }
            Call::AddGroup(body) => {
                self.groups.push(Group::new(new.into(), body.name, false));
                return Ok(Some(new));
            }
            Call::AddUser(body) => {
                assert_eq!(body.send_login_email, Some(false));
                let mut user = blank(body.department_id);
                set_fields(&mut user, &body.fields);
                user.groups.extend(body.groups.into_iter().flatten());
                (new.into(), user)
            }
            Call::Update(id, body) => (id, self.updated(self.users[&id].clone(), body)),
            Call::LeaveGroups(id, body) => {
                let mut user = self.users[&id].clone();
                if !body.group_ids.iter().all(|group| user.groups.remove(group)) {
                    return Err("not a member".to_owned());
                }
                (id, user)
            }
            Call::SetStatus(id, body) => (
                id,
                User {
                    status: body.status,
                    ..self.users[&id].clone()
                },
            ),
            Call::SetSupervisor(id, body) => {
                let mut user = self.users[&id].clone();
                self.check_supervisor(id, body.subordination.supervisor_id)?;
                user.supervisor = line(body.subordination);
                user.manager = body.co_subordination.map_or_else(inherited, line);
                (id, user)
            }
        };
        self.store(user_id, user)?;
        Ok(Some(new).filter(|new| user_id == (*new).into()))
    }

    fn updated(&self, mut user: User, body: UserUpdate) -> User {
        if self.reading.replaces_profile {
            user = User {
                status: user.status,
                supervisor: user.supervisor,
                manager: user.manager,
                groups: user.groups,
                ..blank(id(1))
            };
        }
        if self.reading.replaces_groups
            && (body.group_ids.is_some() || self.reading.replaces_profile)
        {
            user.groups.clear();
        }
        set_fields(&mut user, &body.fields);
        user.groups.extend(body.group_ids.into_iter().flatten());
        user.department = body.department_id.unwrap_or(user.department);
        user.role = body.role.unwrap_or(user.role);
        user.managed = body.manageable_department_ids.unwrap_or(user.managed);
        user
    }

    fn check_supervisor(&self, user: UserId, supervisor: Option<UserId>) -> Result<(), String> {
        let chain = std::iter::successors(supervisor, |id| self.users[id].supervisor.supervisor_id);
        if chain.take(self.users.len()).any(|above| above == user) {
            return Err("a circle".to_owned());
        }
        match supervisor.map(|id| self.users[&id].status) {
            None | Some(UserStatusV2::Active) => Ok(()),
            Some(_) => Err("the supervisor is not active".to_owned()),
        }
    }

    fn store(&mut self, user_id: UserId, mut user: User) -> Result<(), String> {
        for field in self.fields.iter().filter(|field| field.is_unique) {
            let value = user.field(&field.name);
            let mut others = self.users.iter().filter(|(id, _)| **id != user_id);
            if !value.is_empty() && others.any(|(_, other)| other.field(&field.name) == value) {
                return Err(format!("{value} is taken"));
            }
        }
        let is_owner = self
            .users
            .get(&user_id)
            .is_some_and(|it| it.role == RoleType::Owner);
        if is_owner || user.field("LOGIN").is_empty() || user.groups.contains(&id(SMART)) {
            return Err(format!("not allowed: {user:?}"));
        }
        if let Some(quirk) = self.quirk {
            quirk(&mut user);
        }
        self.users.insert(user_id, user);
        Ok(())
    }

    fn answer(&mut self, request: Request) -> Answer {
        if self.is_cut || self.refuses.is_some_and(|refuses| refuses(&request)) {
            return Answer::NotDone;
        }
        let Request {
            subject,
            call,
            note,
        } = request;
        // As in a journal, only the JSON form is kept.
        let note = serde_json::from_value(serde_json::to_value(note).unwrap()).unwrap();
        match &mut self.cut {
            Some((0, is_applied)) => {
                self.is_cut = true;
                if *is_applied {
                    self.call(call).unwrap();
                }
                self.journal.push(Written {
                    subject,
                    note,
                    created: None,
                });
                return Answer::NotDone;
            }
            Some((left, _)) => *left -= 1,
            None => {}
        }
        match self.call(call) {
            Ok(created) => {
                self.journal.push(Written {
                    subject,
                    note,
                    created: created.map(UserId::from),
                });
                Answer::Done(created)
            }
            Err(cause) => {
                self.refusals.push(format!("{subject}: {cause}"));
                Answer::NotDone
            }
        }
    }
}

fn blank(department: DepartmentId) -> User {
    User {
        fields: BTreeMap::new(),
        department,
        groups: BTreeSet::new(),
        status: UserStatusV2::Active,
        role: RoleType::Learner,
        managed: Vec::new(),
        supervisor: inherited(),
        manager: inherited(),
    }
}

fn line(update: SubordinationUpdate) -> Subordination {
    let mut line = Subordination::new(update.subordination_type);
    line.supervisor_id = update.supervisor_id;
    line
}

fn set_fields(user: &mut User, fields: &impl serde::Serialize) {
    let sent = serde_json::to_value(fields).unwrap();
    for (name, value) in sent.as_object().into_iter().flatten() {
        let name = if name == KEY {
            name.clone()
        } else {
            name.to_uppercase()
        };
        value.as_str().map(|value| user.set(&name, value));
    }
}

impl Server for Fake {
    /// The writes of a batch are under way together, so they are applied last first.
    fn send(&mut self, requests: Vec<Request>) -> Vec<Answer> {
        self.batches.push(requests.len());
        let mut answers = Vec::from_iter(requests.into_iter().rev().map(|it| self.answer(it)));
        answers.reverse();
        answers
    }

    fn has_stopped(&self) -> bool {
        self.is_cut
    }

    fn person(&mut self, id: UserId) -> Outcome<Person> {
        Ok(self.profile(id).into())
    }

    fn department(&mut self, id: DepartmentId) -> Outcome<Department> {
        let found = self.departments.iter().find(|it| it.department_id == id);
        found.cloned().ok_or_else(|| Failure::failed("not found"))
    }

    fn group_name(&mut self, id: GroupId) -> Outcome<String> {
        let found = self.groups.iter().find(|it| it.group_id == id);
        found
            .map(|it| it.name.clone())
            .ok_or_else(|| Failure::failed("not found"))
    }

    fn pause(&mut self) {}
}

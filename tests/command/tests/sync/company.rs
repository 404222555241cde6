//! An account with state behind a loopback server, which writes its XML by hand.
//!
//! It follows the harshest reading of the vendor's documents: an update resets all that it omits.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard};

use client_tests::{Seen, Server, answer, reset, stall, xml};

use crate::run::Shell;

pub const NUMBER: &str = "USER_FIELD_xPH1D";

const FIELDS: [(&str, &str, &str); 7] = [
    ("LOGIN", "Login", "login"),
    ("EMAIL", "Email", "email"),
    ("FIRST_NAME", "First name", "first_name"),
    ("LAST_NAME", "Last name", "last_name"),
    ("JOB_TITLE", "Job title", "job_title"),
    ("PHONE", "Phone", "phone"),
    (NUMBER, "Personnel no", "string"),
];

const PAGE: usize = 25;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct User {
    pub fields: BTreeMap<&'static str, String>,
    pub department: usize,
    pub groups: Vec<usize>,
    pub status: u8,
    pub role: String,
    pub supervisor: Option<usize>,
}

/// What happens after a write has been applied.
#[derive(Clone, Copy)]
pub enum Mishap {
    Reset,
    Silence,
}

/// A record's ID is made of its position.
#[derive(Clone, Default)]
pub struct State {
    pub users: Vec<User>,
    /// Each with the position of its parent.
    pub departments: Vec<(String, usize)>,
    pub groups: Vec<String>,
    pub writes: usize,
    /// At the write with this number, from 1.
    pub mishap: Option<(usize, Mishap)>,
    pub ignores_roles: bool,
}

pub struct Company {
    pub server: Server,
    state: Arc<Mutex<State>>,
}

impl Company {
    /// An account with only its owner and its root department, Acme.
    pub fn empty() -> Self {
        let owner = User {
            fields: [("LOGIN", "owner".to_owned())].into(),
            status: 1,
            role: "owner".to_owned(),
            ..User::default()
        };
        let departments = vec![("Acme".to_owned(), 0)];
        let state = Arc::new(Mutex::new(State {
            users: vec![owner],
            departments,
            ..State::default()
        }));
        let shared = Arc::clone(&state);
        let server = Server::start(move |request, socket| {
            let mut state = shared.lock().unwrap();
            if request.method == "GET" {
                return socket.write_all(&xml(format!(
                    "<response>{}</response>",
                    state.read(request)
                )));
            }
            let reply = state.write(request);
            let mishap = state.mishap.filter(|(number, _)| *number == state.writes);
            drop(state);
            match mishap {
                Some((_, Mishap::Reset)) => reset(socket),
                Some((_, Mishap::Silence)) => stall(socket),
                None => socket.write_all(&reply),
            }
        });
        Self { server, state }
    }

    pub fn shell(&self) -> Shell {
        Shell::signed_in(self.server.url())
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }
}

fn id(position: usize) -> String {
    format!("00000000-0000-4000-8000-{position:012}")
}

fn position(id: &str) -> usize {
    id[24..36].parse().unwrap()
}

/// The content of each element with this name.
fn all<'x>(xml: &'x str, name: &str) -> Vec<&'x str> {
    let (open, close) = (format!("<{name}>"), format!("</{name}>"));
    xml.split(&open)
        .skip(1)
        .map(|rest| rest.split(&close).next().unwrap())
        .collect()
}

fn one<'x>(xml: &'x str, name: &str) -> &'x str {
    all(xml, name).first().copied().unwrap_or_default()
}

fn group_ids(body: &str) -> Vec<usize> {
    all(one(body, "groupIds"), "id")
        .into_iter()
        .map(position)
        .collect()
}

impl State {
    pub fn user(&mut self, number: &str) -> &mut User {
        let has_it = |user: &&mut User| user.fields.get(NUMBER).is_some_and(|it| it == number);
        self.users.iter_mut().find(has_it).unwrap()
    }

    /// Someone's login, job, department with its parent, groups, supervisor and status.
    pub fn line(&mut self, number: &str) -> String {
        let user = self.user(number).clone();
        let (name, parent) = &self.departments[user.department];
        let groups = Vec::from_iter(user.groups.iter().map(|at| &*self.groups[*at])).join("+");
        let above = user
            .supervisor
            .map_or("", |at| &self.users[at].fields["LOGIN"]);
        let (login, job, parent) = (
            &user.fields["LOGIN"],
            &user.fields["JOB_TITLE"],
            &self.departments[*parent].0,
        );
        format!(
            "{login}|{job}|{parent}/{name}|{groups}|{above}|{}",
            user.status
        )
    }

    fn read(&self, request: &Seen) -> String {
        let (path, query) = request
            .target
            .split_once('?')
            .unwrap_or((&request.target, ""));
        let each = |range: std::ops::Range<usize>, record: fn(&Self, usize) -> String| {
            String::from_iter(range.map(|at| record(self, at)))
        };
        match Vec::from_iter(path.split('/'))[1..] {
            ["user", "profile", "fields"] => String::from_iter(FIELDS.map(|(name, label, kind)| format!(
                "<userFieldInfo><userFieldInfoId>{name}</userFieldInfoId><name>{name}</name><label>{label}</label>\
                 <type>{kind}</type><isUnique>{}</isUnique><isRequired>{}</isRequired><orderPriority>0</orderPriority></userFieldInfo>",
                matches!(kind, "login" | "email"),
                kind == "login",
            ))),
            ["users", "v2"] => {
                let token = query.split('&').find_map(|pair| pair.strip_prefix("pageToken="));
                let start = token.map_or(0, |token| token.parse().unwrap());
                let end = self.users.len().min(start + PAGE);
                let next = (end < self.users.len()).then(|| format!("<nextPageToken>{end}</nextPageToken>"));
                format!("<userProfiles>{}</userProfiles>{}", each(start..end, Self::profile), next.unwrap_or_default())
            }
            ["departments"] => format!("<departments>{}</departments>", each(0..self.departments.len(), Self::department)),
            ["groups"] => format!("<groups>{}</groups>", each(0..self.groups.len(), Self::group)),
            ["user", id, "v2"] => self.profile(position(id)),
            ["department", id] => self.department(position(id)),
            ["group", id] => self.group(position(id)).replace("</group>", "<usersCount>0</usersCount></group>"),
            _ => panic!("an unexpected read: {path}"),
        }
    }

    fn profile(&self, at: usize) -> String {
        let User {
            fields,
            department,
            groups,
            status,
            role,
            supervisor,
        } = &self.users[at];
        let fields = String::from_iter(fields.iter().map(|(name, value)| {
            format!("<field><name>{name}</name><value>{value}</value></field>")
        }));
        let groups = String::from_iter(groups.iter().map(|at| format!("<id>{}</id>", id(*at))));
        let above = match supervisor {
            Some(at) => format!(
                "<subordinationType>manual</subordinationType><supervisorId>{}</supervisorId>",
                id(*at)
            ),
            None => "<subordinationType>inherit</subordinationType>".to_owned(),
        };
        format!(
            "<userProfile><userId>{}</userId><role>{role}</role><departmentId>{}</departmentId><status>{status}</status>\
             <fields>{fields}</fields><addedDate>2024-01-01</addedDate><groups>{groups}</groups><subordination>{above}</subordination></userProfile>",
            id(at),
            id(*department),
        )
    }

    fn department(&self, at: usize) -> String {
        let (name, parent) = &self.departments[at];
        let parent =
            (at > 0).then(|| format!("<parentDepartmentId>{}</parentDepartmentId>", id(*parent)));
        format!(
            "<department><departmentId>{}</departmentId><name>{name}</name>{}</department>",
            id(at),
            parent.unwrap_or_default()
        )
    }

    fn group(&self, at: usize) -> String {
        format!(
            "<group><groupId>{}</groupId><name>{}</name><isSmart>0</isSmart></group>",
            id(at),
            self.groups[at]
        )
    }

    fn write(&mut self, request: &Seen) -> Vec<u8> {
        self.writes += 1;
        let body = request.text();
        let created = |count: usize| xml(format!("<response>{}</response>", id(count - 1)));
        match Vec::from_iter(request.target.split('/'))[1..] {
            ["department"] => {
                self.departments.push((
                    one(body, "name").to_owned(),
                    position(one(body, "parentDepartmentId")),
                ));
                return created(self.departments.len());
            }
            ["group"] => {
                self.groups.push(one(body, "name").to_owned());
                return created(self.groups.len());
            }
            ["user"] | ["user", _] if self.is_taken(request) => {
                let error =
                    "<response><code>400</code><message>Must be unique</message></response>";
                return answer(400, &[("Content-Type", "application/xml")], error);
            }
            ["user"] => {
                self.users.push(User {
                    status: 1,
                    ..self.as_sent(body)
                });
                return created(self.users.len());
            }
            ["user", id] => {
                let User {
                    status, supervisor, ..
                } = self.users[position(id)];
                self.users[position(id)] = User {
                    status,
                    supervisor,
                    ..self.as_sent(body)
                };
            }
            ["user", id, "status"] => {
                self.users[position(id)].status = one(body, "status").parse().unwrap()
            }
            ["user", id, "groups", "remove"] => self.users[position(id)]
                .groups
                .retain(|at| !group_ids(body).contains(at)),
            ["user", id, "subordination"] => {
                let above = all(one(body, "subordination"), "supervisorId");
                self.users[position(id)].supervisor = above.first().map(|id| position(id));
            }
            _ => panic!("an unexpected write: {}", request.target),
        }
        answer(200, &[], "")
    }

    fn is_taken(&self, request: &Seen) -> bool {
        let sent = self.as_sent(request.text()).fields;
        let others = self
            .users
            .iter()
            .enumerate()
            .filter(|(at, _)| !request.target.contains(&id(*at)));
        let shares = |user: &User, name| {
            sent.get(name)
                .is_some_and(|it| user.fields.get(name) == Some(it))
        };
        others
            .into_iter()
            .any(|(_, user)| shares(user, "LOGIN") || shares(user, "EMAIL"))
    }

    fn as_sent(&self, body: &str) -> User {
        let fields = FIELDS.map(|(name, _, kind)| {
            (
                name,
                one(
                    one(body, "fields"),
                    if name == NUMBER { name } else { kind },
                )
                .to_owned(),
            )
        });
        let role = all(body, "role")
            .first()
            .copied()
            .filter(|_| !self.ignores_roles);
        User {
            fields: fields
                .into_iter()
                .filter(|(_, value)| !value.is_empty())
                .collect(),
            department: all(body, "departmentId")
                .first()
                .map_or(0, |id| position(id)),
            groups: group_ids(body),
            role: role.unwrap_or("learner").to_owned(),
            ..User::default()
        }
    }
}

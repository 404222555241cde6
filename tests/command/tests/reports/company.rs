//! A company on a scripted server, with literal bodies. As on the real server, a filter by
//! department leaves out the departments below. Its dates are long past or far ahead.
//!
//! | Department | People |
//! |---|---|
//! | Acme | `owner` |
//! | Retail | `rita`, its head |
//! | Retail/North | `nils`, `nora` |
//! | Retail/North/Kiosk | `kai`, `kim`, and `gone`, who has left |
//! | Depot/North | `dora` |

use std::sync::{Arc, Mutex};

use client_tests::{Seen, Server, answer, json, xml};
use serde_json::Value;

use crate::bodies::{department_xml, enrollment_xml, result_json, user_xml};
use crate::run::{Run, Shell};

pub const FIRE: usize = 1;
pub const LIFTING: usize = 2;
pub const TRACK: usize = 3;
pub const NIGHT: usize = 1;
pub const MENTORS: usize = 2;
pub const SMART: usize = 3;

pub fn id(kind: usize, number: usize) -> String {
    format!("{kind:08}-0000-4000-8000-{number:012}")
}

pub fn user_id(number: usize) -> String {
    id(1, number)
}

pub fn group_id(number: usize) -> String {
    id(3, number)
}

pub fn course_id(number: usize) -> String {
    id(4, number)
}

/// Its number is its place in the list, from 1.
#[derive(Clone)]
pub struct User {
    pub login: String,
    /// As XML.
    pub name: &'static str,
    pub department: usize,
    pub status: u8,
    pub role: &'static str,
    pub groups: Vec<usize>,
    pub supervisor: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Enrollment {
    pub user: usize,
    pub course: usize,
    pub opens: &'static str,
    pub status: &'static str,
    pub due: Option<&'static str>,
    pub expiry: Option<&'static str>,
}

pub struct State {
    pub users: Vec<User>,
    /// Each one's name, parent and head, where 0 is none.
    pub departments: Vec<(&'static str, usize, usize)>,
    pub courses: Vec<(&'static str, &'static str)>,
    pub enrollments: Vec<Enrollment>,
}

pub fn user(login: &str, name: &'static str, department: usize) -> User {
    let login = login.to_owned();
    User {
        login,
        name,
        department,
        status: 1,
        role: "learner",
        groups: Vec::new(),
        supervisor: None,
    }
}

pub fn enrolled(user: usize, course: usize, status: &'static str) -> Enrollment {
    Enrollment {
        user,
        course,
        opens: "2020-01-06",
        status,
        due: None,
        expiry: None,
    }
}

impl State {
    fn new() -> Self {
        let users = vec![
            User {
                role: "owner",
                ..user("owner", "Olga", 1)
            },
            User {
                role: "department_administrator",
                groups: vec![NIGHT],
                ..user("rita", "Rita", 2)
            },
            User {
                groups: vec![NIGHT, SMART],
                ..user("nils", "Nils", 3)
            },
            User {
                groups: vec![MENTORS],
                ..user("nora", "Nora", 3)
            },
            user("kai", "Kai", 4),
            User {
                supervisor: Some(3),
                ..user("kim", "Kim", 4)
            },
            User {
                status: 5,
                ..user("gone", "Gus", 4)
            },
            User {
                groups: vec![NIGHT],
                ..user("dora", "Dora", 6)
            },
        ];
        let enrollments = vec![
            Enrollment {
                expiry: Some("2021-01-07"),
                ..enrolled(2, FIRE, "passed")
            },
            Enrollment {
                opens: "2021-02-01",
                expiry: Some("2099-01-07"),
                ..enrolled(2, FIRE, "passed")
            },
            Enrollment {
                due: Some("2020-02-01"),
                ..enrolled(3, FIRE, "in_progress")
            },
            Enrollment {
                expiry: Some("2021-03-01"),
                ..enrolled(4, FIRE, "passed")
            },
            enrolled(5, TRACK, "complete"),
            enrolled(6, LIFTING, "passed"),
            Enrollment {
                expiry: Some("2021-01-01"),
                ..enrolled(7, FIRE, "passed")
            },
            Enrollment {
                expiry: Some("2021-02-01"),
                ..enrolled(8, FIRE, "passed")
            },
        ];
        Self {
            users,
            departments: vec![
                ("Acme", 0, 1),
                ("Retail", 1, 2),
                ("North", 2, 0),
                ("Kiosk", 3, 0),
                ("Depot", 1, 0),
                ("North", 5, 0),
            ],
            courses: vec![
                ("Fire safety", "Course"),
                ("Lifting", "Course"),
                ("Induction", "LearningTrack"),
            ],
            enrollments,
        }
    }

    fn respond(&self, request: &Seen) -> Vec<u8> {
        let is_wanted = |name: &str, value: String| {
            let wanted = parameter(request, name);
            wanted.is_empty() || wanted.contains(&value)
        };
        let enrollments = self.enrollments.iter().zip(1..);
        let enrollments =
            enrollments.filter(|(each, _)| is_wanted("courseIds", course_id(each.course)));
        match path(request) {
            "/users/v2" => {
                let users = self.users.iter().zip(1..).filter(|(user, number)| {
                    is_wanted("userIds", user_id(*number))
                        && is_wanted("departments", id(2, user.department))
                });
                xml_page(request, "userProfiles", users.map(user_xml))
            }
            "/departments" => xml_page(
                request,
                "departments",
                self.departments.iter().zip(1..).map(department_xml),
            ),
            "/groups" => {
                let groups = [("Night", NIGHT), ("Mentors", MENTORS), ("Drivers", SMART)];
                xml_page(request, "groups", groups.into_iter().map(|(name, number)| {
                    let (id, is_smart) = (group_id(number), u8::from(number == SMART));
                    format!("<group><groupId>{id}</groupId><name>{name}</name><isSmart>{is_smart}</isSmart></group>")
                }))
            }
            "/contents" => json_page(
                request,
                "contentItems",
                self.courses.iter().zip(1..).map(|((title, kind), number)| {
                    let id = course_id(number);
                    format!(
                        r#"{{"contentItemId":"{id}","title":"{title}","contentItemType":"{kind}"}}"#
                    )
                }),
            ),
            "/learning_track/courses" => json(format!(
                r#"[{{"learningTrackId":"{}","courseId":"{}"}}]"#,
                course_id(TRACK),
                course_id(FIRE)
            )),
            "/enrollments" => xml_page(request, "enrollments", enrollments.map(enrollment_xml)),
            "/learners/results" => {
                let results = enrollments.filter(|(each, _)| {
                    let user = &self.users[each.user - 1];
                    let is_covered =
                        user.status == 1 || !parameter(request, "userStatuses").is_empty();
                    is_covered && is_wanted("departmentIds", id(2, user.department))
                });
                json_page(request, "results", results.map(result_json))
            }
            _ => error(404),
        }
    }
}

pub fn path(request: &Seen) -> &str {
    request.target.split('?').next().unwrap()
}

fn parameter(request: &Seen, name: &str) -> Vec<String> {
    let pairs = request
        .target
        .split(['?', '&'])
        .filter_map(|pair| pair.split_once('='));
    pairs
        .filter(|(key, _)| key.starts_with(name))
        .map(|(_, value)| value.to_owned())
        .collect()
}

/// The first page has two records, and the second all the others.
fn page(request: &Seen, records: impl Iterator<Item = String>) -> (Vec<String>, &'static str) {
    let mut first = Vec::from_iter(records);
    let rest = first.split_off(first.len().min(2));
    match parameter(request, "pageToken")[..] {
        [] => (first, if rest.is_empty() { "" } else { "more" }),
        _ => (rest, ""),
    }
}

fn xml_page(request: &Seen, list: &str, records: impl Iterator<Item = String>) -> Vec<u8> {
    let (records, token) = page(request, records);
    xml(format!(
        "<response><{list}>{}</{list}><nextPageToken>{token}</nextPageToken></response>",
        records.concat()
    ))
}

fn json_page(request: &Seen, list: &str, records: impl Iterator<Item = String>) -> Vec<u8> {
    let (records, token) = page(request, records);
    json(format!(
        r#"{{"{list}":[{}],"nextPageToken":"{token}"}}"#,
        records.join(",")
    ))
}

pub fn error(status: u16) -> Vec<u8> {
    let body = format!("<response><code>{status}</code><message>Refused</message></response>");
    answer(status, &[("Content-Type", "application/xml")], body)
}

/// The numbers of the IDs within an element of a request's body.
pub fn numbers_in(request: &Seen, element: &str) -> Vec<usize> {
    let inner = request
        .text()
        .split(&format!("{element}>"))
        .nth(1)
        .unwrap_or_default();
    let ids = inner.split("<id>").skip(1);
    ids.map(|rest| rest[24..36].parse().unwrap()).collect()
}

pub struct Company {
    pub state: Arc<Mutex<State>>,
    pub server: Server,
    pub shell: Shell,
}

impl Company {
    pub fn new() -> Self {
        Self::but(|_, _| None)
    }

    /// With the responses that `special` gives in place of the usual ones.
    pub fn but(
        special: impl Fn(&Seen, &mut State) -> Option<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        let state = Arc::new(Mutex::new(State::new()));
        let shared = Arc::clone(&state);
        let server = Server::replying(move |request| {
            let mut state = shared.lock().unwrap();
            special(request, &mut state).unwrap_or_else(|| state.respond(request))
        });
        let shell = Shell::signed_in(server.url()).with("TZ", "UTC0");
        Self {
            state,
            server,
            shell,
        }
    }

    /// With one path refused.
    pub fn refusing(refused: &'static str, status: u16) -> Self {
        Self::but(move |request, _| (path(request) == refused).then(|| error(status)))
    }

    pub fn with(self, change: impl FnOnce(&mut State)) -> Self {
        change(&mut self.state.lock().unwrap());
        self
    }

    pub fn run(&self, line: &str) -> Run {
        self.shell.run(line)
    }

    pub fn writes(&self) -> Vec<Seen> {
        self.server
            .seen()
            .into_iter()
            .filter(|request| request.method != "GET")
            .collect()
    }
}

/// Each row of JSON as the values of these keys, with spaces between them.
pub fn rows(run: &Run, keys: &[&str]) -> Vec<String> {
    let word = |value: &Value| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned)
    };
    let row = |row: &Value| Vec::from_iter(keys.iter().map(|key| word(&row[key]))).join(" ");
    run.json().as_array().unwrap().iter().map(row).collect()
}

//! A small account on a scripted server. Its lists ignore their filters, as a careless server's might.

use client_tests::{Seen, Server, answer, json, xml};

use crate::run::Shell;

pub const ADA: &str = "00000001-0000-4000-8000-000000000001";
pub const BOB: &str = "00000001-0000-4000-8000-000000000002";
pub const SALES: &str = "00000002-0000-4000-8000-000000000001";
pub const SUPPORT_NORTH: &str = "00000002-0000-4000-8000-000000000002";
pub const SUPPORT_SOUTH: &str = "00000002-0000-4000-8000-000000000003";
pub const MENTORS: &str = "00000003-0000-4000-8000-000000000001";
pub const NIGHT: &str = "00000003-0000-4000-8000-000000000002";
pub const NEW: &str = "00000009-0000-4000-8000-000000000009";

pub fn user_id(number: usize) -> String {
    format!("00000001-0000-4000-8000-{number:012}")
}

/// A profile in Sales. `more` is further XML.
pub fn user(id: &str, fields: &[(&str, &str)], more: &str) -> String {
    let fields: String = fields
        .iter()
        .map(|(name, value)| format!("<field><name>{name}</name><value>{value}</value></field>"))
        .collect();
    format!(
        "<userProfile><userId>{id}</userId><role>learner</role><departmentId>{SALES}</departmentId><status>5</status>\
         <fields>{fields}</fields><addedDate>2024-02-29</addedDate>{more}</userProfile>"
    )
}

pub fn page(users: &[String], next: &str) -> Vec<u8> {
    let token = if next.is_empty() {
        String::new()
    } else {
        format!("<nextPageToken>{next}</nextPageToken>")
    };
    xml(format!(
        "<response><userProfiles>{}</userProfiles>{token}</response>",
        users.concat()
    ))
}

pub fn error(status: u16, message: &str) -> Vec<u8> {
    answer(
        status,
        &[("Content-Type", "application/xml")],
        format!("<response><code>{status}</code><message>{message}</message></response>"),
    )
}

pub fn path(request: &Seen) -> &str {
    request.target.split('?').next().unwrap()
}

fn ada() -> String {
    let more = format!(
        "<groups><id>{MENTORS}</id><id>{NIGHT}</id></groups>\
         <subordination><subordinationType>manual</subordinationType><supervisorId>{BOB}</supervisorId></subordination>"
    );
    user(
        ADA,
        &[
            ("LOGIN", "ada"),
            ("EMAIL", "ada@example.com"),
            ("FIRST_NAME", "Ada"),
            ("LAST_NAME", "Lång"),
            ("PHONE", "+47 007"),
        ],
        &more,
    )
}

fn usual(request: &Seen) -> Vec<u8> {
    let department = |id, name| {
        format!("<department><departmentId>{id}</departmentId><name>{name}</name></department>")
    };
    let group = |id, name| {
        format!("<group><groupId>{id}</groupId><name>{name}</name><isSmart>0</isSmart></group>")
    };
    match (&*request.method, path(request)) {
        ("GET", "/users/v2") => page(
            &[
                user(BOB, &[("LOGIN", "ada.bob"), ("FIRST_NAME", "Bob")], ""),
                ada(),
            ],
            "",
        ),
        ("GET", "/departments") => {
            let all = [
                department(SALES, "Sales"),
                department(SUPPORT_NORTH, "Support"),
                department(SUPPORT_SOUTH, "SUPPORT"),
            ];
            xml(format!(
                "<response><departments>{}</departments></response>",
                all.concat()
            ))
        }
        ("GET", "/groups") => xml(format!(
            "<response><groups>{}{}</groups></response>",
            group(MENTORS, "Mentors"),
            group(NIGHT, "Night, late")
        )),
        ("GET", "/role") => json("[]"),
        ("GET", path) if path == format!("/user/{ADA}/v2") => {
            xml(format!("<response>{}</response>", ada()))
        }
        ("GET", _) => error(404, "Not found"),
        ("POST", "/user") => xml(format!("<response>{NEW}</response>")),
        _ => answer(200, &[], ""),
    }
}

pub struct Account {
    pub server: Server,
    pub shell: Shell,
}

impl Account {
    pub fn new() -> Self {
        Self::but(|_| None)
    }

    /// With the responses that `special` gives in place of the usual ones.
    pub fn but(special: impl Fn(&Seen) -> Option<Vec<u8>> + Send + Sync + 'static) -> Self {
        let server =
            Server::replying(move |request| special(request).unwrap_or_else(|| usual(request)));
        Self {
            shell: Shell::signed_in(server.url()),
            server,
        }
    }

    /// Each write as its method, its path and its body without the XML declaration.
    pub fn writes(&self) -> Vec<String> {
        let writes = self
            .server
            .seen()
            .into_iter()
            .filter(|request| request.method != "GET");
        writes
            .map(|request| {
                format!(
                    "{} {} {}",
                    request.method,
                    request.target,
                    request.text().rsplit("?>").next().unwrap().trim()
                )
            })
            .collect()
    }

    pub fn calls_to(&self, wanted: &str) -> usize {
        self.server
            .seen()
            .iter()
            .filter(|request| path(request) == wanted)
            .count()
    }
}

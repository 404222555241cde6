//! Loads: rows that are judged together, the schema's rules, the journal, and servers that misbehave.

mod columns;
mod journal;
#[cfg(unix)]
mod kills;
mod pace;
mod results;
mod rules;
mod together;

use client_tests::{Seen, xml};

use crate::account::{Account, SALES, path};
use crate::run::Run;

/// A sheet for `users add` that needs no look-up.
fn hires(logins: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let rows = logins.into_iter().map(|login| format!("{SALES},{login}\n"));
    format!("department,login\n{}", String::from_iter(rows))
}

/// The text of the first element with this name.
fn element<'t>(xml: &'t str, name: &str) -> &'t str {
    let (_, rest) = xml.split_once(&format!("<{name}>")).unwrap_or_default();
    rest.split('<').next().unwrap()
}

/// The login in each write.
fn logins(account: &Account) -> Vec<String> {
    let writes = account.writes();
    Vec::from_iter(
        writes
            .iter()
            .map(|write| element(write, "login").to_owned()),
    )
}

/// The number and the result of each row.
fn results(run: &Run) -> Vec<String> {
    let line =
        |row: &serde_json::Value| format!("{} {}", row["row"], row["result"].as_str().unwrap());
    run.json().as_array().unwrap().iter().map(line).collect()
}

/// The response of an account that defines `Shift`, and requires a last name.
fn definitions(request: &Seen) -> Option<Vec<u8>> {
    let field = |(name, label, is_required)| {
        format!(
            "<userFieldInfo><userFieldInfoId>{name}</userFieldInfoId><name>{name}</name><label>{label}</label><type>string</type>\
             <isUnique>false</isUnique><isRequired>{is_required}</isRequired><orderPriority>0</orderPriority></userFieldInfo>"
        )
    };
    let fields = [
        ("LOGIN", "Login", true),
        ("EMAIL", "Email", false),
        ("FIRST_NAME", "Vorname", false),
        ("LAST_NAME", "Nachname", true),
        ("PHONE", "Phone", false),
        ("USER_DEFINED_FIELD1", "Shift", false),
    ];
    (path(request) == "/user/profile/fields").then(|| {
        xml(format!(
            "<response>{}</response>",
            fields.map(field).concat()
        ))
    })
}

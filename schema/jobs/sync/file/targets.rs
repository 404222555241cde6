//! What a column can feed, and the words that name it.

use ispring_learn::command::job::text;

use super::super::fields::{self, EMAIL, FIRST_NAME, Field, LAST_NAME, LOGIN};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Target<'a> {
    Field(&'a Field),
    Department,
    Supervisor,
    Groups,
    /// The vendor's `Add to Group`, which takes nobody out of a group.
    AddedGroups,
    Status,
    StartDate,
    EndDate,
}

/// The targets other than profile fields, by their names in `--map`.
pub const NAMED: [(&str, Target<'_>); 6] = [
    ("department", Target::Department),
    ("supervisor", Target::Supervisor),
    ("groups", Target::Groups),
    ("status", Target::Status),
    ("start-date", Target::StartDate),
    ("end-date", Target::EndDate),
];

/// The other headers of the vendor's template of users.
const TEMPLATE: [(&str, Target<'_>); 5] = [
    ("department-id", Target::Department),
    ("department-code", Target::Department),
    ("group", Target::Groups),
    ("add-to-group", Target::AddedGroups),
    ("active", Target::Status),
];

/// Parts of the headers that HR systems write, with what they tend to mean. They only give advice.
const HINTS: [(&[&str], &str); 12] = [
    (
        &["reportsto", "manager", "supervisor", "boss"],
        "supervisor",
    ),
    (&["mail"], EMAIL),
    (&["username", "login", "logon"], LOGIN),
    (&["given", "forename", "firstname"], FIRST_NAME),
    (&["surname", "familyname", "lastname"], LAST_NAME),
    (&["position", "jobtitle", "designation"], "JOB_TITLE"),
    (&["phone", "mobile"], "PHONE"),
    (
        &["orgunit", "dept", "department", "division", "unit"],
        "department",
    ),
    (&["group", "teams"], "groups"),
    (&["hire", "start", "joined", "joining"], "start-date"),
    (
        &["termination", "leaving", "lastday", "enddate", "exit"],
        "end-date",
    ),
    (&["status"], "status"),
];

impl<'a> Target<'a> {
    /// The target that `--map` or a header names. The sync's own words win over a field's label,
    /// since such a field can still be given by its name.
    pub fn named(name: &str, fields: &'a [Field]) -> Option<Self> {
        let key = text::key(name.strip_prefix("fields.").unwrap_or(name));
        let fits = |name: &str| !key.is_empty() && text::key(name) == key;
        let mut words = NAMED.iter().chain(&TEMPLATE);
        let word = words
            .find(|(word, _)| fits(word))
            .map(|(_, target)| *target);
        let by_name = || fields.iter().find(|field| fits(&field.name));
        let by_label = || fields.iter().find(|field| fits(&field.label));
        word.or_else(|| by_name().or_else(by_label).map(Self::Field))
    }

    /// What a header that names nothing probably means.
    pub fn guessed(header: &str, fields: &'a [Field]) -> Option<Self> {
        let key = text::key(header);
        let mut hints = HINTS.iter();
        let hinted = hints.find(|(parts, _)| parts.iter().any(|part| key.contains(part)));
        let is_misspelt = |label: &&str| text::likeness(&key, &text::key(label)) > Some(0.75);
        let similar = || fields.iter().map(|field| &*field.label).find(is_misspelt);
        Self::named(hinted.map(|(_, name)| *name).or_else(similar)?, fields)
    }

    /// Its name in `--map` and in messages.
    pub fn name(self) -> &'a str {
        match self {
            Self::Field(field) => &field.label,
            _ => (NAMED.iter().find(|(_, target)| *target == self)).map_or("groups", |it| it.0),
        }
    }

    pub fn is_field(self, name: &str) -> bool {
        matches!(self, Self::Field(field) if fields::is_named(field, name))
    }

    pub fn takes_many_columns(self) -> bool {
        matches!(self, Self::Groups | Self::AddedGroups)
    }
}

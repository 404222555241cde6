//! The regions of an API and its ways to sign in, as a person is asked for them.

use std::collections::BTreeMap;

use crate::runtime::operation::{Api, Scheme};

/// One of the servers that the document lists.
pub struct Region {
    /// It may hold `{variables}`.
    pub url: &'static str,
    pub about: &'static str,
    /// The name of each variable, and the document's default for it.
    pub variables: &'static [(&'static str, &'static str)],
}

/// Credentials that sign in together.
pub struct Way {
    /// Its name for `login --method`, such as `client-credentials`.
    pub name: String,
    pub parts: Vec<Part>,
}

/// One value of a credential.
pub struct Part {
    pub variable: &'static str,
    /// Its key in a profile, such as `client-id`.
    pub key: String,
    pub kind: PartKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PartKind {
    ClientId,
    /// Another value that says who signs in, such as an email.
    Name,
    Secret,
    /// That of HTTP Basic, which may be empty, or have spaces at its ends.
    Password,
}

/// The values of a way's parts, by their keys.
pub type Values = BTreeMap<String, String>;

/// What a profile puts in place of the environment.
#[derive(Clone, Copy)]
pub struct Saved<'p> {
    pub base_url: &'p str,
    pub values: &'p Values,
}

impl Way {
    pub fn has_client_id(&self) -> bool {
        self.parts.iter().any(|it| it.kind == PartKind::ClientId)
    }
}

impl Part {
    pub fn is_secret(&self) -> bool {
        matches!(self.kind, PartKind::Secret | PartKind::Password)
    }
}

/// What the names of all the API's variables begin with.
pub(super) fn prefix(api: &Api) -> &'static str {
    let variable = api.base_url_variable;
    variable.strip_suffix("BASE_URL").unwrap_or(variable)
}

fn dashed(name: &str) -> String {
    name.trim_matches('_').to_lowercase().replace('_', "-")
}

/// The parts of the API's credential at `index`.
pub(super) fn parts(api: &Api, index: usize) -> impl Iterator<Item = Part> {
    let credential = &api.credentials[index];
    let variables = credential.variables.iter().enumerate();
    variables.map(move |(position, &variable)| {
        let key = dashed(variable.strip_prefix(prefix(api)).unwrap_or(variable));
        let kind = match (credential.scheme, position) {
            (Scheme::ClientCredentials(_), 0) => PartKind::ClientId,
            (Scheme::Basic, 0) => PartKind::Name,
            (Scheme::Basic, _) => PartKind::Password,
            _ if key.ends_with("email") || key.ends_with("account-url") => PartKind::Name,
            _ => PartKind::Secret,
        };
        Part {
            variable,
            key,
            kind,
        }
    })
}

/// The ways of the whole API, and then the credentials that only some operations take.
pub(super) fn ways(api: &Api) -> Vec<Way> {
    let is_shared = |index: &usize| api.security.iter().any(|way| way.contains(index));
    let others = (0..api.credentials.len()).filter(|index| !is_shared(index));
    let shared = api.security.iter().map(|way| way.to_vec());
    let way = |indexes: Vec<usize>| {
        Some(Way {
            name: dashed(api.credentials[*indexes.last()?].setter),
            parts: indexes.iter().flat_map(|&it| parts(api, it)).collect(),
        })
    };
    let all = shared.chain(others.map(|index| vec![index]));
    all.filter_map(way).collect()
}

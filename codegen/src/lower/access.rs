//! The ways to sign in to the API, and the builder's methods for them and for the server's variables.

use std::collections::HashMap;

use super::names::{self, Wanted};
use super::servers::Servers;
use crate::diagnostic::suggest;
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::model::{Credential, Scheme, Security, Server};

/// The builder's own methods.
const BUILDER_METHODS: &[&str] = &[
    "allow_insecure_http",
    "base_url",
    "build",
    "build_with",
    "connect_timeout",
    "credential",
    "initial_backoff",
    "into",
    "load_env",
    "max_attempts",
    "max_body_size",
    "max_depth",
    "max_retry_after",
    "new",
    "reqwest_builder",
    "reqwest_client",
    "timeout",
    "token_endpoint",
    "token_url",
    "try_into",
    "user_agent",
    "variable",
];

/// Combining schemes multiplies their alternatives. No real document comes near this limit.
const MAX_WAYS: usize = 64;

pub(super) struct Access<'d> {
    pub server: Server,
    pub credentials: Vec<Credential>,
    pub security: Security,
    /// The credentials, any one of which satisfies each scheme.
    schemes: HashMap<&'d str, Vec<usize>>,
}

impl<'d> Access<'d> {
    pub(super) fn new(
        root: Node<'d>,
        servers: &Servers<'d>,
        env_prefix: &str,
        pins: &Pins<'_>,
    ) -> Self {
        let mut access = Self {
            server: servers.model(),
            credentials: Vec::new(),
            security: Vec::new(),
            schemes: HashMap::new(),
        };
        for (name, scheme) in root
            .get("components")
            .into_iter()
            .flat_map(|all| all.entries_at("securitySchemes"))
        {
            let ways = scheme
                .resolved()
                .map(|scheme| access.add_scheme(name, scheme, servers));
            access.schemes.insert(name, ways.unwrap_or_default());
        }
        access.name(env_prefix, pins);
        access.security = match root.get("security") {
            Some(security) => access.requirement(security),
            // If a document declares schemes but has no `security`, they are sent all the same.
            None => {
                let all: Vec<_> = (0..access.credentials.len()).collect();
                let together = (all.len() > 1).then(|| all.clone());
                together
                    .into_iter()
                    .chain(all.into_iter().map(|index| vec![index]))
                    .collect()
            }
        };
        access
    }

    fn add_scheme(&mut self, name: &str, scheme: Node<'d>, servers: &Servers<'d>) -> Vec<usize> {
        let lower = |key| scheme.text_at(key).unwrap_or_default().to_ascii_lowercase();
        let key_name = scheme.text_at("name").unwrap_or(name).to_owned();
        let own = names::snake(name);
        let bearer = || (Scheme::Bearer, "access_token".to_owned());
        let wanted = match (
            lower("type").as_str(),
            lower("in").as_str(),
            lower("scheme").as_str(),
        ) {
            ("apikey", "query", _) => vec![(Scheme::Query(key_name), own)],
            ("apikey", "cookie", _) => vec![(Scheme::Cookie(key_name), own)],
            ("apikey", ..) => vec![(Scheme::Header(key_name), own)],
            ("basic", ..) | ("http", _, "basic") => vec![(Scheme::Basic, "basic_auth".to_owned())],
            ("http", _, "bearer") | ("openidconnect", ..) => vec![bearer()],
            ("oauth2", ..) => {
                let flows = scheme.get("flows");
                let token_url =
                    flows.and_then(|flows| flows.get("clientCredentials")?.text_at("tokenUrl"));
                let token_url = token_url.map(|url| servers.relative(url));
                let fetched = token_url.map(|url| {
                    (
                        Scheme::ClientCredentials(url.to_owned()),
                        "client_credentials".to_owned(),
                    )
                });
                let has_fixed = self
                    .credentials
                    .iter()
                    .any(|known| known.setter == "access_token" && known.scheme != Scheme::Bearer);
                (!has_fixed || fetched.is_none())
                    .then(bearer)
                    .into_iter()
                    .chain(fetched)
                    .collect()
            }
            _ => {
                let help = "callers can give its `Authorization` header whole, or their own reqwest settings";
                scheme.warn(
                    format!(
                        "the security scheme `{name}` is of a kind that the client does not perform"
                    ),
                    help,
                );
                vec![(Scheme::Header("Authorization".to_owned()), own)]
            }
        };
        let docs = scheme.text_at("description").unwrap_or_default();
        let scopes = scopes_note(scheme);
        let add = |(scheme, setter): (Scheme, String)| {
            let is_shared = matches!(scheme, Scheme::Bearer | Scheme::Basic);
            self.credentials
                .iter()
                .position(|known| is_shared && known.scheme == scheme)
                .unwrap_or_else(|| {
                    let id = match scheme {
                        Scheme::Bearer => "the bearer token".to_owned(),
                        Scheme::Basic => "basic authentication".to_owned(),
                        _ => format!("the security scheme {name}"),
                    };
                    let docs = match scheme {
                        Scheme::ClientCredentials(_) => {
                            [docs, &scopes].join("\n\n").trim().to_owned()
                        }
                        _ => docs.to_owned(),
                    };
                    self.credentials.push(Credential {
                        id,
                        setter,
                        scheme,
                        variables: Vec::new(),
                        docs,
                    });
                    self.credentials.len() - 1
                })
        };
        wanted.into_iter().map(add).collect()
    }

    fn name(&mut self, env_prefix: &str, pins: &Pins<'_>) {
        let wanted = self
            .credentials
            .iter()
            .map(|c| Wanted::derived(ItemId::Credential(&c.id), c.setter.clone()));
        let setters = names::assign(wanted, BUILDER_METHODS, pins);
        let variables = self.server.variables.iter();
        let wanted =
            variables.map(|v| Wanted::derived(ItemId::ServerVariable(&v.name), v.setter.clone()));
        let taken: Vec<_> = setters.iter().map(String::as_str).collect();
        let variable_setters = names::assign(wanted, &taken, pins);
        self.server
            .variables
            .iter_mut()
            .zip(variable_setters)
            .for_each(|(variable, setter)| variable.setter = setter);

        for (credential, setter) in self.credentials.iter_mut().zip(setters) {
            let number = setter
                .strip_prefix(credential.setter.as_str())
                .unwrap_or_default();
            let parts = match credential.scheme {
                Scheme::Basic => vec![format!("username{number}"), format!("password{number}")],
                Scheme::ClientCredentials(_) => vec![
                    format!("client_id{number}"),
                    format!("client_secret{number}"),
                ],
                _ => vec![setter.clone()],
            };
            credential.variables = parts
                .iter()
                .map(|part| format!("{env_prefix}_{}", part.to_ascii_uppercase()))
                .collect();
            credential.setter = setter;
        }
    }

    /// The ways to satisfy a `security` list.
    pub(super) fn requirement(&self, list: Node<'d>) -> Security {
        let mut security = Vec::new();
        for requirement in list.items() {
            let mut ways = vec![Vec::new()];
            for (name, scopes) in requirement.entries() {
                let Some(choices) = self.schemes.get(name) else {
                    let help = suggest(
                        name,
                        self.schemes.keys().copied(),
                        "declare it under `components/securitySchemes`",
                    );
                    scopes.warn(format!("no security scheme is named `{name}`"), help);
                    continue;
                };
                let extended = ways.iter().flat_map(|way| {
                    choices
                        .iter()
                        .map(move |&choice| [&way[..], &[choice]].concat())
                });
                ways = extended.take(MAX_WAYS).collect();
            }
            for way in ways {
                if !security.contains(&way) {
                    security.push(way);
                }
            }
        }
        security
    }

    /// Whether `path` is the token endpoint, which is relative to the origin and not to the base
    /// URL.
    pub(super) fn is_token_path(&self, path: &str) -> bool {
        self.credentials.iter().any(|credential| matches!(&credential.scheme, Scheme::ClientCredentials(url) if url == path))
    }

    /// Whether a credential is sent as this parameter.
    pub(super) fn supplies(&self, location: &str, name: &str) -> bool {
        self.credentials
            .iter()
            .any(|credential| match (&credential.scheme, location) {
                (Scheme::Header(own), "header") => own.eq_ignore_ascii_case(name),
                (Scheme::Query(own), "query") | (Scheme::Cookie(own), "cookie") => own == name,
                (Scheme::Bearer | Scheme::Basic | Scheme::ClientCredentials(_), "header") => {
                    name.eq_ignore_ascii_case("authorization")
                }
                _ => false,
            })
    }
}

/// Tells a caller which scopes there are, since the client asks for none unless it is told to.
fn scopes_note(scheme: Node<'_>) -> String {
    let flow = scheme
        .get("flows")
        .and_then(|flows| flows.get("clientCredentials"));
    let scopes = flow.into_iter().flat_map(|flow| flow.entries_at("scopes"));
    let names: Vec<_> = scopes.map(|(name, _)| format!("`{name}`")).collect();
    if names.is_empty() {
        return String::new();
    }
    format!(
        "`oauth_scopes` can ask for these scopes: {}.",
        names.join(", ")
    )
}

//! How the API is reached: its servers and the ways to sign in to it.

use std::collections::HashMap;

use super::names::{self, Wanted};
use crate::diagnostic::suggest;
use crate::listing::{Kind, Listing};
use crate::load::Node;
use crate::model::{Credential, Scheme, Security, Server, Variable};

/// The builder's own methods.
const BUILDER_METHODS: [&str; 22] = [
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

/// Schemes that go together multiply their alternatives; this many is past any real document.
const MAX_WAYS: usize = 64;

pub(super) struct Access<'d> {
    pub server: Server,
    pub credentials: Vec<Credential>,
    pub security: Security,
    /// The credentials, any one of which satisfies each scheme.
    schemes: HashMap<&'d str, Vec<usize>>,
}

/// A server's URL with the defaults of its variables.
pub(super) fn default_url(server: Node<'_>) -> String {
    let fill = |url: String, (name, variable): (&str, Node<'_>)| {
        url.replace(&format!("{{{name}}}"), &default_of(variable))
    };
    server
        .entries_at("variables")
        .fold(server.text_at("url").unwrap_or("/").trim().to_owned(), fill)
}

fn default_of(variable: Node<'_>) -> String {
    variable
        .text_at("default")
        .or_else(|| variable.items_at("enum").next()?.text())
        .unwrap_or_default()
        .to_owned()
}

/// Splits a URL into its origin, which a relative one lacks, and its path.
pub(super) fn split_url(url: &str) -> (&str, &str) {
    let host = url.find("//").map_or(0, |at| at + 2);
    match url[host..].find('/') {
        _ if host == 0 => ("", url),
        Some(slash) => url.split_at(host + slash),
        None => (url, ""),
    }
}

fn server(root: Node<'_>) -> Server {
    let servers = root.items_at("servers");
    // Where the same API is offered both ways, credentials belong on the encrypted one.
    let secure = servers.clone().next().map(default_url).and_then(|first| {
        let twin = format!("https://{}", first.strip_prefix("http://")?);
        servers.clone().find(|server| default_url(*server) == twin)
    });
    let chosen = secure.or(servers.clone().next());
    let url = chosen
        .and_then(|server| server.text_at("url"))
        .unwrap_or("/")
        .trim();
    let variable = |(name, variable): (&str, Node<'_>)| Variable {
        name: name.to_owned(),
        setter: format!("server_{}", names::snake(name)),
        default: default_of(variable),
        docs: variable
            .text_at("description")
            .unwrap_or_default()
            .to_owned(),
    };
    let listed = servers.map(|server| {
        (
            default_url(server),
            server.text_at("description").unwrap_or_default().to_owned(),
        )
    });
    Server {
        url: if url.starts_with("//") {
            format!("https:{url}")
        } else {
            url.to_owned()
        },
        variables: chosen
            .into_iter()
            .flat_map(|server| server.entries_at("variables"))
            .map(variable)
            .collect(),
        listed: listed.collect(),
    }
}

impl<'d> Access<'d> {
    pub(super) fn new(root: Node<'d>, env_prefix: &str, pins: &Listing) -> Self {
        let mut access = Self {
            server: server(root),
            credentials: Vec::new(),
            security: Vec::new(),
            schemes: HashMap::new(),
        };
        let origin = root
            .items_at("servers")
            .next()
            .map(default_url)
            .unwrap_or_default();
        for (name, scheme) in root
            .get("components")
            .into_iter()
            .flat_map(|all| all.entries_at("securitySchemes"))
        {
            let ways = scheme
                .resolved()
                .map(|scheme| access.add_scheme(name, scheme, split_url(&origin).0));
            access.schemes.insert(name, ways.unwrap_or_default());
        }
        access.name(env_prefix, pins);
        access.security = match root.get("security") {
            Some(security) => access.requirement(security),
            // A document that declares schemes and never asks for them still means them to be sent.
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

    fn add_scheme(&mut self, name: &str, scheme: Node<'d>, origin: &str) -> Vec<usize> {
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
                // On the API's own host, it moves with the base URL.
                let token_url = token_url.map(|url| {
                    if split_url(url).0 == origin {
                        split_url(url).1
                    } else {
                        url
                    }
                });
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
                    self.credentials.push(Credential {
                        id,
                        setter,
                        scheme,
                        variables: Vec::new(),
                        docs: docs.to_owned(),
                    });
                    self.credentials.len() - 1
                })
        };
        wanted.into_iter().map(add).collect()
    }

    fn name(&mut self, env_prefix: &str, pins: &Listing) {
        let wanted: Vec<_> = self
            .credentials
            .iter()
            .map(|c| Wanted::derived(c.id.clone(), c.setter.clone()))
            .collect();
        let setters = names::assign(&wanted, &BUILDER_METHODS, Kind::Credential, pins);
        let variables = self.server.variables.iter();
        let wanted: Vec<_> = variables
            .map(|v| Wanted::derived(format!("the server variable {}", v.name), v.setter.clone()))
            .collect();
        let taken: Vec<_> = setters.iter().map(String::as_str).collect();
        let variable_setters = names::assign(&wanted, &taken, Kind::Setting, pins);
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

    /// Whether `path` is where tokens are fetched, and so belongs to the origin.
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

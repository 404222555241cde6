//! The ways to sign in to the API, and the builder's methods for them and for the server's variables.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::names::{self, Wanted};
use super::read::description;
use super::servers::Servers;
use crate::diagnostic::suggest;
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::model::{Credential, Location, Scheme, Security, Server};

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

const TOKEN_SETTER: &str = "access_token";
const BASIC_SETTER: &str = "basic_auth";
const CLIENT_SETTER: &str = "client_credentials";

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
        let components = root.get("components").into_iter();
        for (name, node) in components.flat_map(|all| all.entries_at("securitySchemes")) {
            let mut ways = Vec::new();
            if let Some(node) = node.resolved() {
                for scheme in access.schemes_of(name, node, servers) {
                    ways.push(access.credential(name, node, scheme));
                }
            }
            access.schemes.insert(name, ways);
        }
        access.name_setters(env_prefix, pins);
        access.security = match root.get("security") {
            Some(security) => access.requirement(security),
            // If a document declares schemes but has no `security`, they are sent all the same.
            None => {
                let all: Vec<_> = (0..access.credentials.len()).collect();
                let together = (all.len() > 1).then(|| all.clone());
                let alone = all.into_iter().map(|index| vec![index]);
                together.into_iter().chain(alone).collect()
            }
        };
        access
    }

    /// The ways in which the client can satisfy the security scheme `name`.
    fn schemes_of(&self, name: &str, node: Node<'d>, servers: &Servers<'d>) -> Vec<Scheme> {
        let lower = |key| node.text_at(key).unwrap_or_default().to_ascii_lowercase();
        let key_name = node.text_at("name").unwrap_or(name).to_owned();
        match (&*lower("type"), &*lower("in"), &*lower("scheme")) {
            ("apikey", "query", _) => vec![Scheme::Query(key_name)],
            ("apikey", "cookie", _) => vec![Scheme::Cookie(key_name)],
            ("apikey", ..) => vec![Scheme::Header(key_name)],
            ("basic", ..) | ("http", _, "basic") => vec![Scheme::Basic],
            ("http", _, "bearer") | ("openidconnect", ..) => vec![Scheme::Bearer],
            ("oauth2", ..) => {
                let Some(url) = client_flow(node).and_then(|flow| flow.text_at("tokenUrl")) else {
                    return vec![Scheme::Bearer];
                };
                let fetched = Scheme::ClientCredentials(servers.relative(url).to_owned());
                let takes_token =
                    |it: &Credential| it.setter == TOKEN_SETTER && it.scheme != Scheme::Bearer;
                match self.credentials.iter().any(takes_token) {
                    true => vec![fetched],
                    false => vec![Scheme::Bearer, fetched],
                }
            }
            _ => {
                node.warn(
format!("the security scheme `{name}` is of a kind that the client does not perform"),
"callers can give its `Authorization` header whole, or their own reqwest settings",
);
                vec![Scheme::Header("Authorization".to_owned())]
            }
        }
    }

    /// The index of the credential for one of those ways. It is added, unless it is a bearer token or
    /// basic authentication and another security scheme has that already.
    fn credential(&mut self, name: &str, node: Node<'d>, scheme: Scheme) -> usize {
        if matches!(scheme, Scheme::Bearer | Scheme::Basic)
            && let Some(at) = self.credentials.iter().position(|it| it.scheme == scheme)
        {
            return at;
        }
        let (own_id, mut docs) = (format!("the security scheme {name}"), description(node));
        let (id, setter) = match scheme {
            Scheme::Bearer => ("the bearer token".to_owned(), TOKEN_SETTER.to_owned()),
            Scheme::Basic => ("basic authentication".to_owned(), BASIC_SETTER.to_owned()),
            Scheme::ClientCredentials(_) => {
                docs = [docs, scopes_note(node)].join("\n\n").trim().to_owned();
                (own_id, CLIENT_SETTER.to_owned())
            }
            _ => (own_id, names::snake(name)),
        };
        self.credentials.push(Credential {
            id,
            setter,
            scheme,
            variables: Vec::new(),
            docs,
        });
        self.credentials.len() - 1
    }

    /// Makes the setters distinct, and names the credentials' environment variables after them.
    fn name_setters(&mut self, env_prefix: &str, pins: &Pins<'_>) {
        let wanted = self
            .credentials
            .iter_mut()
            .map(|it| Wanted::derived(ItemId::Credential(&it.id), &mut it.setter));
        names::assign(wanted, BUILDER_METHODS, pins);
        let taken: Vec<_> = self.credentials.iter().map(|it| &*it.setter).collect();
        let wanted = self
            .server
            .variables
            .iter_mut()
            .map(|it| Wanted::derived(ItemId::ServerVariable(&it.name), &mut it.setter));
        names::assign(wanted, &taken, pins);

        for credential in &mut self.credentials {
            let setter = credential.setter.as_str();
            let (stem, parts): (_, &[_]) = match credential.scheme {
                Scheme::Basic => (BASIC_SETTER, credential.scheme.parts()),
                Scheme::ClientCredentials(_) => (CLIENT_SETTER, credential.scheme.parts()),
                _ => (setter, &[setter]),
            };
            let number = setter.strip_prefix(stem).unwrap_or_default();
            let variable = |part: &&str| {
                format!(
                    "{env_prefix}_{}",
                    [part, number].concat().to_ascii_uppercase()
                )
            };
            credential.variables = parts.iter().map(variable).collect();
        }
    }

    /// The ways to satisfy a `security` list.
    pub(super) fn requirement(&self, list: Node<'d>) -> Security {
        let mut security = IndexSet::new();
        for requirement in list.items() {
            let mut ways = vec![Vec::new()];
            for (name, scopes) in requirement.entries() {
                let Some(choices) = self.schemes.get(name) else {
                    let help = "declare it under `components/securitySchemes`";
                    let help = suggest(name, self.schemes.keys().copied(), help);
                    scopes.warn(format!("no security scheme is named `{name}`"), help);
                    continue;
                };
                let extended = ways
                    .iter()
                    .flat_map(|way| choices.iter().map(move |&it| [&way[..], &[it]].concat()));
                ways = extended.take(MAX_WAYS).collect();
            }
            security.extend(ways);
        }
        security.into_iter().collect()
    }

    /// Whether `path` is the token endpoint, which is relative to the origin and not to the base
    /// URL.
    pub(super) fn is_token_path(&self, path: &str) -> bool {
        let mut schemes = self.credentials.iter().map(|it| &it.scheme);
        schemes.any(|scheme| matches!(scheme, Scheme::ClientCredentials(url) if url == path))
    }

    /// Whether a credential is sent as this parameter.
    pub(super) fn supplies(&self, location: Location, name: &str) -> bool {
        self.credentials.iter().any(|it| match &it.scheme {
            Scheme::Query(own) => location == Location::Query && own == name,
            Scheme::Cookie(own) => location == Location::Cookie && own == name,
            Scheme::Header(own) => location == Location::Header && own.eq_ignore_ascii_case(name),
            _ => location == Location::Header && name.eq_ignore_ascii_case("authorization"),
        })
    }
}

fn client_flow(scheme: Node<'_>) -> Option<Node<'_>> {
    scheme.get("flows")?.get("clientCredentials")
}

/// Tells a caller which scopes there are, since the client asks for none unless it is told to.
fn scopes_note(scheme: Node<'_>) -> String {
    let flow = client_flow(scheme).into_iter();
    let scopes = flow.flat_map(|flow| flow.entries_at("scopes"));
    let names: Vec<_> = scopes.map(|(name, _)| format!("`{name}`")).collect();
    match names.join(", ") {
        names if names.is_empty() => names,
        names => format!("`oauth_scopes` can ask for these scopes: {names}."),
    }
}

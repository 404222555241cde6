//! An API as plain data: everything that `emit` needs, with every choice already made.
//! Rust names are valid and distinct within their scopes, and stand beside the wire's names.

mod node;
mod operation;
mod types;

pub(crate) use node::{Content, Node, Place};
pub(crate) use operation::*;
pub(crate) use types::*;

pub(crate) struct Api {
    pub package: Package,
    pub server: Server,
    pub credentials: Vec<Credential>,
    pub security: Security,
    pub areas: Vec<Area>,
    pub types: Vec<TypeDef>,
    pub operations: Vec<Operation>,
    /// Bodies that the server sends unasked, with their areas.
    pub webhooks: Vec<Webhook>,
}

impl Api {
    pub(crate) fn def(&self, id: TypeId) -> &TypeDef {
        &self.types[id.0]
    }

    /// The distinct features, in the order of their first areas.
    pub(crate) fn features(&self) -> Vec<&str> {
        let mut features = Vec::new();
        for feature in self.areas.iter().filter_map(|area| area.feature.as_deref()) {
            if !features.contains(&feature) {
                features.push(feature);
            }
        }
        features
    }

    pub(crate) fn feature_of(&self, area: AreaId) -> Option<&str> {
        self.areas[area.0].feature.as_deref()
    }
}

pub(crate) struct Package {
    pub name: String,
    pub version: String,
    pub description: String,
    /// The document's own account of the API.
    pub about: String,
    /// Markdown that replaces the generated README and crate docs.
    pub readme: Option<String>,
    pub license: Option<String>,
    pub repository: Option<String>,
    pub keywords: Vec<String>,
    /// The command that the headers of generated files name.
    pub command: String,
    pub env_prefix: String,
    pub requires_credentials: bool,
}

pub(crate) struct Server {
    pub url: String,
    pub variables: Vec<Variable>,
    /// Every server's URL and description.
    pub listed: Vec<(String, String)>,
}

pub(crate) struct Variable {
    pub name: String,
    pub setter: String,
    pub default: String,
    pub docs: String,
}

/// Alternatives, each a set of indexes into [`Api::credentials`].
pub(crate) type Security = Vec<Vec<usize>>;

pub(crate) struct Credential {
    pub id: String,
    pub setter: String,
    pub scheme: Scheme,
    pub variables: Vec<String>,
    pub docs: String,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Scheme {
    Header(String),
    Query(String),
    Cookie(String),
    Bearer,
    Basic,
    ClientCredentials(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AreaId(pub usize);

/// The operations that share their first tag, and so a file.
pub(crate) struct Area {
    pub tag: String,
    pub module: String,
    pub feature: Option<String>,
    pub docs: String,
}

pub(crate) struct Webhook {
    pub area: AreaId,
    pub body: Media,
}

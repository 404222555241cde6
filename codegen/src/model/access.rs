//! How the API is reached: its server and the ways to sign in.

pub(crate) struct Server {
    pub url: String,
    pub variables: Vec<Variable>,
    /// Every server's URL and description.
    pub listed: Vec<(String, String)>,
    /// The servers that name a host, for the command's `login`.
    pub regions: Vec<Region>,
}

pub(crate) struct Region {
    /// It may hold `{variables}`.
    pub url: String,
    pub docs: String,
    /// The name and the default of each of those variables.
    pub variables: Vec<(String, String)>,
}

pub(crate) struct Variable {
    pub name: String,
    pub setter: String,
    pub default: String,
    pub docs: String,
}

/// Alternatives, each a set of indexes into the API's credentials.
pub(crate) type Security = Vec<Vec<usize>>;

pub(crate) struct Credential {
    pub id: String,
    pub setter: String,
    pub scheme: Scheme,
    /// The environment variable for each part of its scheme.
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

impl Scheme {
    /// The secrets that a caller gives for it.
    pub(crate) fn parts(&self) -> &'static [&'static str] {
        match self {
            Self::Header(_) | Self::Query(_) | Self::Cookie(_) => &["value"],
            Self::Bearer => &["token"],
            Self::Basic => &["username", "password"],
            Self::ClientCredentials(_) => &["client_id", "client_secret"],
        }
    }
}

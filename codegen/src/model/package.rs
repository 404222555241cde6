//! The generated crate: its manifest, and the areas into which its code is divided.

pub(crate) struct Package {
    pub name: String,
    pub version: String,
    pub description: String,
    /// The name of the API.
    pub title: String,
    /// The document's own description of the API.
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

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AreaId(pub usize);

/// The operations that share their first tag, and so a file.
pub(crate) struct Area {
    pub tag: String,
    pub module: String,
    pub feature: Option<String>,
    pub docs: String,
}

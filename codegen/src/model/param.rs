//! How a parameter is sent.

use super::node::Spelling;

#[derive(Clone, PartialEq)]
pub(crate) struct Param {
    pub name: String,
    pub location: Location,
    /// The style and whether it explodes, if not the location's default.
    pub style: Option<(Style, bool)>,
    /// It is a required list, and an empty one would leave it out.
    pub refuses_empty: bool,
    pub allows_reserved: bool,
    pub spelling: Spelling,
}

impl Param {
    /// One in the default style of its location.
    pub(crate) fn new(name: &str, location: Location) -> Self {
        Self {
            name: name.to_owned(),
            location,
            style: None,
            refuses_empty: false,
            allows_reserved: false,
            spelling: Spelling::Standard,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    Path,
    Query,
    Header,
    Cookie,
}

impl Location {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Header => "header",
            Self::Cookie => "cookie",
        }
    }
}

/// Named as in the runtime.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Simple,
    Label,
    Matrix,
    Form,
    SpaceDelimited,
    PipeDelimited,
    TabDelimited,
    DeepObject,
    Json,
}

//! A fetched page, as a stream passes it to the walk.

use reqwest::Url;

use super::style::Progress;
use crate::runtime::raw_response::RawResponse;
use crate::runtime::warning::Warning;
use crate::runtime::wire::Node;

/// A page that has been decoded.
pub(crate) struct Fetched<'a> {
    pub progress: Progress,
    /// The properties of the page's type.
    pub fields: Option<&'static [Node]>,
    pub raw: &'a RawResponse,
    /// Where it came from.
    pub url: &'a Url,
    pub warnings: &'a [Warning],
}

/// What a fetched page is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is the next page of the walk.
    Caller,
    /// It was fetched only to check the walk, and is dropped.
    Check,
}

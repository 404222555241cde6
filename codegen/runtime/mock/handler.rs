//! What a test's closure receives and returns.

use std::fmt;

use http::StatusCode;

use super::reader::Reader;
use crate::runtime::error::Result;
use crate::runtime::operation::Operation;

/// An operation that a closure can handle on the mock server. Every operation implements it.
pub trait MockOperation: Operation {
    /// The operation's parameters and body, as the server received them.
    type Request;

    #[doc(hidden)]
    fn read(request: &mut Reader<'_>) -> Result<Self::Request>;
}

/// The error response that a closure on the mock server returns in place of a result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MockFailure {
    pub(super) status: StatusCode,
    pub(super) message: String,
}

impl MockFailure {
    /// A response with this status, and a body that holds `message`.
    pub fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self {
            status,
            message: message.into(),
        }
    }
}

impl fmt::Display for MockFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.status, self.message)
    }
}

impl std::error::Error for MockFailure {}

//! The engine's only contact with the rest of the runtime. It erases the types of operations, so
//! that each adds no more code to the executable than its decoder.

mod access;
mod connection;
mod endpoint;
mod model;
mod service;

pub use access::{Part, PartKind, Region, Saved, Values, Way};
pub use connection::{Connection, Page, Pages, Settings};
pub use endpoint::{Endpoint, Prepared, find_route};
pub use model::{Model, Reader, read_untyped};
pub use service::Service;

pub(crate) use crate::runtime::call::{Preview, Received};
pub use crate::runtime::client::Client;
pub use crate::runtime::error::{Error, ErrorKind};
pub use crate::runtime::mock::MockServer;
pub use crate::runtime::operation::{Operation, Param};
pub use crate::runtime::paging::Paged;
pub use crate::runtime::request::Request;
use crate::runtime::transport::sniff::{BodyKind, body_kind};

/// Whether the call failed before or at its sign-in, as every later one would.
pub fn is_failed_sign_in(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Unauthorized | ErrorKind::Config) || error.is_from_sign_in()
}

pub fn is_web_page(error: &Error) -> bool {
    error.response().map(body_kind) == Some(BodyKind::Page)
}

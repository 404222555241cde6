//! The behaviour that every generated client shares. Nothing here knows a particular API:
//! generated code describes its types and operations as tables, and this module acts on them.

#[cfg(feature = "blocking")]
pub mod blocking;
pub mod builder;
pub mod client;
pub mod error;
#[cfg(any(test, feature = "__inspect"))]
pub mod inspect;
#[cfg(feature = "mock")]
pub mod mock;
pub mod model;
pub mod operation;
pub mod paging;
pub mod request;
pub mod response;
pub mod values;
pub mod warning;
pub mod wire;

pub(crate) mod http;
mod json;
mod location;
mod xml;

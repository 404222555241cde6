//! The behaviour that every generated client shares. Nothing here knows a particular API:
//! generated code describes its types and operations as tables, and this module acts on them.

#[cfg(feature = "blocking")]
pub mod blocking;
pub mod builder;
pub mod client;
pub mod error;
#[cfg(any(test, all(feature = "part-cli", feature = "cli")))]
pub mod inspect;
#[cfg(feature = "mock")]
pub mod mock;
pub mod model;
pub mod operation;
pub mod outcome_rule;
pub mod paging;
pub mod raw_response;
pub mod request;
pub mod response;
#[cfg(feature = "part-signature")]
#[cfg(feature = "signature")]
pub mod signature;
#[cfg(feature = "part-streaming")]
pub mod streaming;
pub mod values;
pub mod warning;
pub mod wire;

pub(crate) mod auth;
pub(crate) mod call;
#[cfg(all(feature = "part-cli", feature = "cli"))]
pub mod cli;
pub(crate) mod encode;
mod fault;
mod http_date;
mod json;
mod location;
mod scalar;
mod settings;
pub(crate) mod transport;
mod xml;

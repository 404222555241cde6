//! Request encoding: from an operation's table and the caller's values to a URL, headers and a
//! body. Nothing here touches the network.

pub(crate) mod body;
mod charset;
pub(crate) mod filters;
pub(crate) mod inputs;
pub(crate) mod other_body;
pub(crate) mod outgoing;
pub(crate) mod params;
pub(crate) mod payload;
#[cfg(any(test, feature = "mock"))]
pub(crate) mod route;

use std::hash::{BuildHasher, RandomState};

pub(crate) use inputs::Inputs;

/// A number that differs between calls and between processes. It is not fit to be a secret.
pub(crate) fn random() -> u64 {
    RandomState::new().hash_one(())
}

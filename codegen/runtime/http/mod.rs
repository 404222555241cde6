//! From a described call to an answer: encoding, sign-in, retries and the guards on both.

pub(crate) mod auth;
pub(crate) mod body;
pub(crate) mod call;
pub(crate) mod connect;
pub(crate) mod inputs;
mod params;
mod refusal;
pub(crate) mod retry;
#[cfg(any(test, feature = "mock", feature = "__inspect"))]
pub(crate) mod route;
mod token;
pub(crate) mod transport;
pub(crate) mod url;

//! The transport: sends one attempt of an encoded request, and reads its response. It knows
//! nothing of how credentials are obtained.
//!
//! No request goes to an origin that the caller did not name, and no wait depends on another
//! caller's future being polled.

mod assembled;
mod attempt;
pub(crate) mod background;
pub(crate) mod connector;
pub(crate) mod credential;
mod gunzip;
pub(crate) mod hooks;
pub(crate) mod pace;
pub(crate) mod pools;
pub(crate) mod rate;
pub(crate) mod receive;
pub(crate) mod retry;
pub(crate) mod secrets;
pub(crate) mod sniff;
pub(crate) mod status_error;
pub(crate) mod time_limit;
pub(crate) mod url;

pub(crate) use attempt::{AttemptPlan, Exchange, Reading, Transport};

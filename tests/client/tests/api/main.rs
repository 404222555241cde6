//! What `ispring-learn` reads and writes, as a caller meets it.

#![allow(deprecated, reason = "deprecated operations must work too")]

mod arguments;
mod company;
mod every_operation;
mod formats;
mod mock;
mod mock_closures;
mod paging;
mod paging_guards;
mod profiles;
mod properties;
mod reading;
mod signatures;
mod support;
mod webhooks;
mod writing;

//! The operations and webhooks. They are lowered in three steps: the [`Outline`] finds and names
//! them, [`Pending::new`] lowers them while their types are only declared, and [`Pending::finish`]
//! adds what needs the built types.

mod bodies;
mod envelopes;
mod operation;
mod other_bodies;
mod outline;
mod paging;
mod parameters;
mod pending;
mod responses;
mod routes;

pub(super) use outline::Outline;
pub(super) use pending::Pending;

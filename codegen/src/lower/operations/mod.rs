//! The operations and webhooks. They are lowered in three steps: the [`Outline`] finds and names
//! them, [`draft`] lowers them while their types are only declared, and `Drafts::finish` adds what
//! needs the built types.

mod bodies;
mod drafts;
mod envelopes;
mod operation;
mod other_bodies;
mod outline;
mod paging;
mod parameters;
mod responses;
mod routes;

pub(super) use drafts::draft;
pub(super) use outline::Outline;

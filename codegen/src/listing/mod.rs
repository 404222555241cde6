//! The listing of a generated crate's public API and behaviour, which is kept in `api.txt`. The
//! listing of the last generation is used twice: as [`Pins`], so that existing items keep their
//! names and types, and to report what has changed.

mod behaviour;
mod behaviour_changes;
mod change;
mod changes;
mod describe;
mod file;
mod id;
mod item;
mod pins;
mod signature;

pub use change::Change;
pub(crate) use changes::compare;
pub(crate) use describe::describe;
pub(crate) use file::FILE;
pub(crate) use id::ItemId;
pub(crate) use item::Listing;
pub(crate) use pins::Pins;
pub(crate) use signature::Need;

//! Names in place of IDs, in both directions. Records are fetched in batches and remembered.

mod directory;
mod index;
mod join;
mod known;
mod listing;
mod tree;

pub use directory::{Directory, Unresolved};
pub use join::{Join, SUFFIX};
pub use known::Detail;

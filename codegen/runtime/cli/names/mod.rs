//! Names in place of IDs, in both directions. Records are fetched in batches and remembered.

mod annotate;
mod book;
mod directory;

pub use annotate::{SUFFIX, annotate};
pub use directory::{Directory, Unresolved};

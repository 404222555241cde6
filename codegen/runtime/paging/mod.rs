//! Walks a paged operation lazily, with one page in memory.
//!
//! Invariant: a walk ends without an error only when the server has said that nothing is left.

#[cfg(feature = "part-paging")]
mod chained;
#[cfg(feature = "part-paging")]
mod counted;
mod fetched;
mod gathered;
#[cfg(feature = "part-paging")]
mod link;
#[cfg(feature = "part-paging")]
mod renamed;
mod streams;
mod style;
#[cfg(not(feature = "part-paging"))]
pub(crate) mod unpaged;
#[cfg(feature = "part-paging")]
mod verdict;
#[cfg(feature = "part-paging")]
pub(crate) mod walk;

pub use streams::{Items, Pages};
pub use style::{Cursor, Paged, Paging, Progress};
#[cfg(not(feature = "part-paging"))]
pub(crate) use unpaged as walk;

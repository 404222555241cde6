//! Walks a paged operation lazily, with one page in memory.
//!
//! Invariant: a walk ends without an error only when the server has said that nothing is left.

mod after_page;
mod chained;
mod counted;
mod link;
mod renamed;
mod streams;
mod style;
pub(crate) mod walk;

pub use streams::{Items, Pages};
pub use style::{Cursor, Paged, Paging, Progress};

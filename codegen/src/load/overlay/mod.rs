//! OpenAPI Overlay 1.0 and 1.1: ordered actions that change a file before anything else reads it.

mod apply;
mod read;
mod select;
mod value;

pub(super) use apply::{Budget, apply};
pub(super) use read::Overlay;

//! The public types that stand for what a schema cannot give a model of its own.

mod file_part;
mod markup;
mod nullable;
mod offset_time;
mod secret;
mod untyped;

pub use file_part::FilePart;
pub(crate) use markup::{Namespaces, RawElement};
pub use nullable::Nullable;
pub use offset_time::OffsetDateTime;
pub use secret::Secret;
pub use untyped::Untyped;

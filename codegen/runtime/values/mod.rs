//! The public types that stand for what a schema cannot give a model of its own.

mod file_part;
mod markup;
#[cfg(feature = "part-nullable")]
mod nullable;
#[cfg(feature = "part-offsets")]
mod offset_time;
mod secret;
mod untyped;

pub use file_part::FilePart;
pub(crate) use markup::{Namespaces, RawElement};
#[cfg(feature = "part-nullable")]
pub use nullable::Nullable;
#[cfg(feature = "part-offsets")]
pub use offset_time::OffsetDateTime;
pub use secret::Secret;
pub use untyped::Untyped;

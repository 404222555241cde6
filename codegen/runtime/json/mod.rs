//! JSON: read by the same rules as XML, and written from the same values.

mod cursor;
mod decode;
mod writer;

pub(crate) use cursor::Cursor;
pub(crate) use writer::{Dialect, Json, write, write_document};

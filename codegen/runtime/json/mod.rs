//! JSON: read by the same rules as XML, and written from the same values.

mod cursor;
mod decode;

pub(crate) use cursor::{Cursor, keys};

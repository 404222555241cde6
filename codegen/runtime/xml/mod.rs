//! XML: a cursor over quick-xml's events, the reading of models from it, and the writer.

mod decode;
mod reader;
mod scan;
mod untyped;
mod writer;

pub(crate) use reader::Reader;
pub(crate) use untyped::RawElement;
pub(crate) use writer::write;

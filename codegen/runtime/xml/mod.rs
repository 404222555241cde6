//! XML: a cursor over quick-xml's events, the reading of models from it, and the writer.

mod decode;
mod reader;
mod scan;
mod untyped;

pub(crate) use reader::{Reader, root_name, split_name};
pub(crate) use untyped::RawElement;

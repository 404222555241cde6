//! Reads and writes the syntax of XML. Nothing here knows of models or their tables.
//!
//! `events` is the plain way to find the next token, through quick-xml, and `shortcut` is the fast
//! way for the commonest ones. `reader` uses both to walk the elements, and keeps its state in a
//! `position`. `untyped` keeps an element whole, and `writer` writes tags and text.
//!
//! The hot paths here and in `wire::read` are always inlined.

mod events;
mod position;
mod reader;
mod scan;
mod shortcut;
mod untyped;
mod writer;

pub(crate) use events::root_name;
pub(crate) use position::{Checkpoint, Position, XML_NAMESPACE, XSI, split_name};
pub(crate) use reader::{Reader, TextBuffer};
pub(crate) use scan::is_same;
pub(crate) use untyped::read_untyped;
pub(crate) use writer::{Name, Writer, checked_name};

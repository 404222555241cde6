//! How models meet XML and JSON. A model implements [`Wire`] once, for every format: it is read
//! from a [`Decoder`] and converted to a [`Value`] for writing, both by a table of [`Node`]s.
//!
//! From the bottom up: `node` and `value` are plain data, and `charset` turns bytes into text.
//! `read` and `write` hold the rules. `decoder` is the typed interface to `read`. `scalars`,
//! `exact`, `containers`, `nullable` and `untyped` implement `Wire` for the types that are not
//! generated, and `document` handles whole bodies. `lookup` finds one value without a model.

pub(crate) mod charset;
mod containers;
mod decoder;
pub mod document;
mod exact;
pub mod json_form;
pub(crate) mod lookup;
pub(crate) mod node;
mod nullable;
mod read;
mod scalars;
mod untyped;
pub(crate) mod value;
pub(crate) mod write;

pub use super::fault::{Read, Stop};
pub use containers::{Entries, insert_ignoring_case, read_wrapped};
pub use decoder::{Decoder, Wire};
pub use document::{Format, parse};
pub use node::{Node, Union, same_name};
pub(crate) use read::input::Found;
pub use read::scope::Slot;
pub(crate) use read::signal;
pub use value::Value;

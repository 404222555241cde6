//! The macros that implement a model's traits from its table, and the code that they share.
//!
//! A macro expands among the schema's types, which may have any name, such as `Option` or `Value`.
//! So it names everything through this module, which the generated file imports as `model`.
//!
//! The functions that they write are `#[inline]`, so the compiler makes a model's machine code only
//! where a caller uses that model. Most callers use few.

#![allow(
    unused_imports,
    unused_macros,
    reason = "only generated code uses them"
)]

pub mod enumeration;
mod ids;
mod object;
pub mod stored;
mod wrappers;

pub use std::convert::From;
pub use std::default::Default;
pub use std::iter::IntoIterator;
pub use std::option::Option::{self, None, Some};
pub use std::result::Result::{self, Err, Ok};
pub use std::str::FromStr;
pub use std::string::String;
pub use std::vec::Vec;

pub use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use super::error::Error;
pub use super::wire::{self, Decoder, Node, Read, Value, Wire};
pub use ids::IntoIds;
pub use stored::JsonForm;

pub(crate) use enumeration::{integer_enum, string_enum};
pub(crate) use object::object;
pub(crate) use stored::serde_via;
pub(crate) use wrappers::{borrowed_ids, conversions, id, list};

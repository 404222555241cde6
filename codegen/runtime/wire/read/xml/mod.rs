//! Reads values from XML.

mod attributes;
mod content;
mod names;
mod root;
mod search;

pub(crate) use content::has_data_attributes;
pub(super) use content::{list, object, text};
pub(crate) use root::document;

//! Applies OpenAPI's XML Object: which element or attribute holds a value, and under what name.

mod branches;
mod keywords;
mod nodes;
mod qualified;
mod siblings;
mod value_attribute;

pub(super) use keywords::{is_wrapped, namespace};
pub(super) use nodes::{entry_node, property_node, root_node};
pub(super) use qualified::add_value_prefixes;
pub(super) use siblings::{resolve_name_clashes, resolve_namespace_clashes};

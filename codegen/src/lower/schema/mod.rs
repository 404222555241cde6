//! Reads one schema: what applies to its value, what kind of type it is, and what it is called.

mod classify;
mod exact;
mod origin;
mod spelling;
mod view;

pub(super) use classify::{
    Class, EnumEntry, additional, classify, enum_values, only_value, shape_of, whole_number,
};
pub(super) use origin::{Origin, Owners, branch_label};
pub(super) use spelling::{is_json_number, spelling, value_spelling};
pub(super) use view::{Alternatives, Dialect, Properties, Schema, Version};

/// How deeply inline lists and maps may nest. Only a recursive one reaches this limit.
pub(super) const MAX_CONTAINERS: usize = 16;

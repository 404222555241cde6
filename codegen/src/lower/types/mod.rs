//! The named types. They are made in two steps, so that neither recursion nor a long chain of
//! references uses the stack: `type_of` declares a type in the [`Arena`] when it is first met, and
//! [`Definitions`] builds what has been declared.

mod arena;
mod build;
mod declare;
mod enums;
mod lookups;
mod objects;
mod unions;

pub(super) use arena::{Arena, RequestRule, RequestRules, StatedValue};
pub(super) use build::Definitions;
pub(super) use declare::{declare_components, type_of};
pub(super) use objects::field;

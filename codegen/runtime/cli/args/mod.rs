//! The command line: its tree of commands, their help, and what was typed.

mod common;
mod errors;
mod fields;
mod help;
mod menu;

pub use common::{options, settings};
pub use fields::field_id;
pub use menu::{Menu, Target};

//! The command line: its tree of commands, their help, and what was typed.

mod common;
mod errors;
mod example;
mod fields;
mod help;
mod menu;

pub use common::{options, settings};
pub use fields::{LISTED, field_id, filter_id};
pub use menu::{Menu, Target};

//! The command line: its tree of commands, their help, and what was typed.

mod common;
mod errors;
mod help;
mod tree;

pub use common::{options, settings};
pub use errors::explain;
pub use tree::{COMPLETIONS, DECODE, DOCTOR, field_id, tree};

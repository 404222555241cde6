//! The file from HR, read into records. Only the columns that are mapped are ever looked at.

mod columns;
mod fault;
mod layout;
mod records;
mod status;
mod targets;

pub use columns::{Column, Columns};
pub use fault::{Fault, MOST_LISTED, list_faults};
pub use records::{Line, Record, Staff, Table};
pub use targets::is_header;

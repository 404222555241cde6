//! The file from HR, read into records. Only the columns that are mapped are ever looked at.

mod columns;
mod fault;
mod layout;
mod records;
mod status;
mod targets;

use std::path::Path;

use ispring_learn::command::job::{Outcome, Purpose, Sheet, Terminal, text};

use super::fields::Field;
use super::settings::Settings;
use targets::Target;

pub use columns::{Column, Columns};
pub use fault::{Fault, MOST_LISTED, list_faults};
pub use records::{Record, Staff};

/// Reads the file, and finds its header.
pub fn open(
    path: &Path,
    settings: &Settings,
    fields: &[Field],
    terminal: &Terminal,
) -> Outcome<Sheet> {
    let is_header = |cell: &str| {
        let mut typed = settings.map.iter().map(|it| &it.from).chain(&settings.key);
        typed.any(|header| text::key(header) == text::key(cell))
            || Target::named(cell, fields).is_some()
    };
    let (options, purpose) = (&settings.sheet, Purpose::Destructive);
    Sheet::read("FILE", path, options, purpose, &is_header, terminal)
}

//! What is wrong with a row, and how a list of such faults reads.

use std::collections::HashMap;

use ispring_learn::command::job::text;

use super::columns::Column;

/// More than these would scroll the first ones away. Later faults get no suggestion, which is slow
/// to find when a whole column has slipped.
pub const MOST_LISTED: usize = 100;

#[derive(Debug, Clone, PartialEq)]
pub struct Fault {
    pub row: usize,
    pub column: Option<Column>,
    pub cause: String,
}

impl Fault {
    pub fn new(row: usize, column: Option<&Column>, cause: impl Into<String>) -> Self {
        Self {
            row,
            column: column.cloned(),
            cause: cause.into(),
        }
    }
}

/// A line for each fault, from the top of the file. Rows with the very same fault share a line.
pub fn list_faults(faults: &[Fault]) -> String {
    let mut sorted = Vec::from_iter(faults);
    sorted.sort_by_key(|fault| fault.row);
    let mut positions = HashMap::new();
    let mut alike: Vec<Vec<&Fault>> = Vec::new();
    for fault in sorted {
        let kind = (fault.column.as_ref().map(|it| it.index), &fault.cause);
        let position = *positions.entry(kind).or_insert(alike.len());
        match alike.get_mut(position) {
            Some(faults) => faults.push(fault),
            None => alike.push(vec![fault]),
        }
    }
    let mut lines = Vec::from_iter(alike.iter().take(MOST_LISTED).map(|faults| line(faults)));
    if alike.len() > MOST_LISTED {
        let more = text::counted(alike.len() - MOST_LISTED, "more fault");
        lines.push(format!("  and {more}"));
    }
    lines.join("\n")
}

fn line(alike: &[&Fault]) -> String {
    let first = alike[0];
    let column = first.column.as_ref().map(|column| format!(", {column}"));
    let others = alike[1..].iter().take(5);
    let others = Vec::from_iter(others.map(|fault| format!("row {}", fault.row))).join(", ");
    let also = match alike.len() - 1 {
        0 => String::new(),
        1..=5 => format!(" (also {others})"),
        count => format!(" (also {others} and {})", text::counted(count - 5, "other")),
    };
    let (column, cause) = (column.unwrap_or_default(), text::one_line(&first.cause));
    format!("  row {}{column}: {cause}{also}", first.row)
}

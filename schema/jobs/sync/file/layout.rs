//! Finds the rows whose cells cannot be trusted to stand under their headers.

use std::collections::BTreeMap;

use ispring_learn::command::job::{Row, Sheet};

pub struct Layout {
    /// How many columns there are, up to the last that has a header.
    headed: usize,
    /// How many cells most lines of a text file have.
    usual: usize,
    /// Whether whoever wrote the file leaves out the empty cells at the end of a line.
    is_ragged: bool,
}

impl Layout {
    pub fn of(sheet: &Sheet) -> Self {
        let headed = filled(&sheet.header);
        let mut widths = BTreeMap::from([(headed, 1)]);
        let (mut short, mut ends_empty) = (0, false);
        for row in &sheet.rows {
            let Some(width) = row.width else { continue };
            if width < headed {
                short += 1;
            } else {
                *widths.entry(width).or_default() += 1;
            }
            ends_empty |= filled(row) < width.min(headed);
        }
        // Every line may end in a separator, also below a header that does not.
        let usual = widths.iter().rev().max_by_key(|(_, count)| **count);
        Self {
            headed,
            usual: usual.map_or(headed, |(width, _)| *width),
            is_ragged: short > 1 && short < sheet.rows.len() && !ends_empty,
        }
    }

    /// Why the row's cells have probably slipped.
    pub fn slip(&self, row: &Row) -> Option<String> {
        let width = row.width.unwrap_or(self.usual);
        let (count, advice) = if filled(row) > self.headed || width > self.usual {
            let advice = "look for a separator inside a value that has no quotes";
            (width.max(filled(row)), advice)
        } else if width < self.headed && !self.is_ragged {
            (width, "look for a missing cell or a line break")
        } else {
            return None;
        };
        Some(format!(
            "it has {count} cells and the header has {}, so its columns may have slipped; {advice}",
            self.headed
        ))
    }

    /// Whether a last line that has no line end stops too early to be whole.
    pub fn is_cut(&self, last: &Row) -> bool {
        last.width.is_some_and(|width| width < self.headed)
    }
}

/// How many cells a row has, up to the last that is not empty.
fn filled(row: &Row) -> usize {
    row.cells.last().map_or(0, |(column, _)| column + 1)
}

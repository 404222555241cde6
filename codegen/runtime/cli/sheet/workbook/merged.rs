//! A merged cell shows the value of its top left corner beside each of its rows. A workbook stores
//! that value only once, and may keep what the other cells held before the merge hid them.

use calamine::Dimensions;

use super::super::limits::Budget;
use super::super::row::Row;

/// Leaves each area only its visible value, in its first column. An empty row stays empty.
pub fn apply(rows: &mut Vec<Row>, areas: &[Dimensions], budget: &mut Budget) -> Result<(), String> {
    for area in areas {
        for row in within(rows, area) {
            // Overlapping areas could otherwise take any time.
            budget.spend(16)?;
            let is_top = row.number == area.start.0 as usize + 1;
            let (Ok(from) | Err(from)) = row.position(area.start.1 as usize + usize::from(is_top));
            let (Ok(to) | Err(to)) = row.position(area.end.1 as usize + 1);
            row.cells.drain(from..to.max(from));
        }
    }
    rows.retain(|row| !row.cells.is_empty());
    for area in areas {
        let column = area.start.1 as usize;
        if let [top, later @ ..] = within(rows, area)
            && top.number == area.start.0 as usize + 1
            && let Some(cell) = top.cell(column)
        {
            for row in later {
                budget.spend(cell.size())?;
                if let Err(at) = row.position(column) {
                    row.cells.insert(at, (column, cell.clone()));
                }
            }
        }
    }
    Ok(())
}

/// The rows that an area reaches into. Their numbers are from 1, and its own from 0.
fn within<'r>(rows: &'r mut [Row], area: &Dimensions) -> &'r mut [Row] {
    let first = rows.partition_point(|row| row.number <= area.start.0 as usize);
    let count = rows[first..].partition_point(|row| row.number <= area.end.0 as usize + 1);
    &mut rows[first..first + count]
}

//! A cell that is merged over several rows shows its value beside each of them, but a workbook
//! stores it only in the first.

use calamine::Dimensions;

use super::super::limits::Budget;
use super::super::row::Row;

/// Copies the value of each merged area into its later rows. An empty row stays empty.
pub fn fill(rows: &mut [Row], areas: &[Dimensions], budget: &mut Budget) -> Result<(), String> {
    for area in areas {
        let numbers = area.start.0 as usize + 1..=area.end.0 as usize + 1;
        let column = area.start.1 as usize;
        let place = |row: &Row| row.position(column);
        let first = rows.partition_point(|row| row.number < *numbers.start());
        let [top, later @ ..] = &mut rows[first..] else {
            continue;
        };
        let Some(at) = place(top).ok().filter(|_| top.number == *numbers.start()) else {
            continue;
        };
        let (_, cell) = &top.cells[at];
        for row in later
            .iter_mut()
            .take_while(|row| numbers.contains(&row.number))
        {
            budget.spend(cell.size())?;
            match place(row) {
                // Some spreadsheets keep what a cell held before the merge hid it.
                Ok(at) => row.cells[at].1 = cell.clone(),
                Err(at) => row.cells.insert(at, (column, cell.clone())),
            }
        }
    }
    Ok(())
}

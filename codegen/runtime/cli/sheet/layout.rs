//! Finds the rows below a header that belong to a report's layout, and would pass for records.

use super::row::Row;

/// Removes the rows that only draw a line, such as `-----`, and gives their numbers.
pub fn remove_lines(rows: &mut Vec<Row>) -> Vec<usize> {
    let is_drawn = |text: &str| text.len() >= 3 && text.chars().all(|c| "-=_*~`─".contains(c));
    let is_line = |row: &mut Row| {
        row.cells
            .iter()
            .all(|(_, cell)| cell.shown().is_some_and(is_drawn))
    };
    rows.extract_if(.., is_line).map(|row| row.number).collect()
}

/// The first of the last rows if it looks like `Printed on 3 March`: a phrase that stands alone,
/// below fuller rows that have one word each in its column.
pub fn footer(rows: &[Row]) -> Option<&Row> {
    let (records, lone) = rows.split_at(rows.iter().rposition(|row| row.cells.len() > 1)? + 1);
    let has_spaces = |text: &str| text.contains(char::is_whitespace);
    let (column, row) = lone.iter().find_map(|row| {
        let (column, _) = row
            .texts()
            .find(|(_, text)| text.split_whitespace().count() > 2)?;
        Some((column, row))
    })?;
    let is_unlike =
        |record: &Row| record.cells.len() > 1 && !record.text_at(column).is_some_and(has_spaces);
    records.iter().all(is_unlike).then_some(row)
}

//! The rows of a sheet, whatever its format.

use super::cell::Cell;
use super::limits::{self, Budget, MAX_COLUMNS, MAX_ROWS};

/// How many rows that are not empty are searched for the header.
pub const HEADER_SEARCH: usize = 30;

/// Tells whether a text is the name of a column.
pub type IsHeader<'f> = &'f dyn Fn(&str) -> bool;

#[derive(Clone, Default)]
pub struct Row {
    /// Its number as a spreadsheet shows it.
    pub number: usize,
    /// The cells that are not empty, in order, each with its column from 0.
    pub cells: Vec<(usize, Cell)>,
    /// How many cells its line has in a CSV file, with the empty ones.
    pub width: Option<usize>,
    /// Whether a filter, a collapsed group or the user has hidden it.
    pub is_hidden: bool,
    pub(super) table_totals: Option<TableTotals>,
    /// The columns in which a formula sums up or counts other rows.
    pub(super) aggregates: Vec<usize>,
}

/// The workbook says that a row has the totals of a table.
#[derive(Clone, Copy)]
pub enum TableTotals {
    Alone,
    /// The row has cells outside that table too, which may be a record of another.
    BesideOtherCells,
}

impl Row {
    /// The cell in a column, unless it is empty.
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        let at = self.position(column).ok()?;
        Some(&self.cells[at].1)
    }

    pub(super) fn cell_mut(&mut self, column: usize) -> Option<&mut Cell> {
        let at = self.position(column).ok()?;
        Some(&mut self.cells[at].1)
    }

    /// The index in `cells` at which a column's cell is, or would be.
    pub(super) fn position(&self, column: usize) -> Result<usize, usize> {
        self.cells.binary_search_by_key(&column, |(at, _)| *at)
    }

    /// The cells' texts, unchecked, for headers and messages. What is sent comes from [`Cell`].
    pub fn texts(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter();
        cells.filter_map(|(column, cell)| Some((*column, cell.shown()?)))
    }

    /// One of [`texts`](Self::texts).
    pub fn text_at(&self, column: usize) -> Option<&str> {
        self.cell(column)?.shown()
    }
}

/// Gathers the cells that a reader finds into rows, within the limits.
pub struct RowCollector {
    rows: Vec<Row>,
    pub budget: Budget,
}

impl RowCollector {
    pub fn new(budget: Budget) -> Self {
        Self {
            rows: Vec::new(),
            budget,
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds a cell to the row with this number, which it returns.
    pub fn put(&mut self, number: usize, column: usize, cell: Cell) -> Result<&mut Row, String> {
        if column >= MAX_COLUMNS {
            return Err(limits::too_many_columns());
        }
        self.budget.spend(cell.size())?;
        if self.rows.last().is_none_or(|row| row.number != number) {
            self.begin_row(number)?;
        }
        let last = self.rows.len() - 1;
        self.rows[last].cells.push((column, cell));
        Ok(&mut self.rows[last])
    }

    fn begin_row(&mut self, number: usize) -> Result<(), String> {
        if self.rows.len() == MAX_ROWS {
            return Err(limits::too_many_rows());
        }
        self.budget.spend(size_of::<Row>())?;
        let width = self.rows.last_mut().map_or(1, |above| {
            above.cells.shrink_to_fit();
            above.cells.len()
        });
        self.rows.push(Row {
            number,
            cells: Vec::with_capacity(width),
            ..Row::default()
        });
        Ok(())
    }

    /// The row with this number, if it is the latest to have been given a cell.
    pub fn current(&mut self, number: usize) -> Option<&mut Row> {
        self.rows.last_mut().filter(|row| row.number == number)
    }

    /// The rows and their cells in order, which a workbook need not store them in.
    pub fn into_rows(mut self) -> Result<Vec<Row>, String> {
        if !self.rows.is_sorted_by_key(|row| row.number) {
            self.rows.sort_by_key(|row| row.number);
        }
        self.rows.dedup_by(|later, row| {
            let is_same = later.number == row.number;
            if is_same {
                row.cells.append(&mut later.cells);
                row.aggregates.append(&mut later.aggregates);
            }
            is_same
        });
        for row in &mut self.rows {
            row.cells.sort_by_key(|(column, _)| *column);
            if let Some(pair) = row.cells.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Err(format!(
                    "{}: the file has two values for this cell; open it in a spreadsheet and save it",
                    place(row.number, pair[0].0)
                ));
            }
        }
        Ok(self.rows)
    }
}

/// The index of the first row with the most names of columns, and how many it has. Where no row has
/// any, it is the first of the longest.
pub fn find_header(rows: &[Row], is_header: IsHeader<'_>) -> Option<(usize, usize)> {
    let known = |row: &Row| row.texts().filter(|(_, text)| is_header(text)).count();
    let top = rows.iter().take(HEADER_SEARCH);
    top.map(known)
        .enumerate()
        .rev()
        .max_by_key(|&(at, known)| match known {
            0 => (0, rows[at].cells.len()),
            _ => (known, 0),
        })
}

/// A row of `above` that is the header of another table. The row next to the header does not count,
/// since it may be the upper half of that header.
pub fn earlier_header<'r>(above: &'r [Row], is_header: IsHeader<'_>) -> Option<&'r Row> {
    let (_, earlier) = above.split_last()?;
    earlier
        .iter()
        .find(|row| row.cells.len() > 1 && row.texts().all(|(_, text)| is_header(text)))
}

/// `A` for 0, `AA` for 26.
pub fn column_letters(column: usize) -> String {
    let before = if column >= 26 {
        column_letters(column / 26 - 1)
    } else {
        String::new()
    };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// `row 2, column B`.
pub fn place(number: usize, column: usize) -> String {
    format!("row {number}, column {}", column_letters(column))
}

/// `row 2`, `rows 2 and 4`, or the first few of many.
pub fn listed(numbers: &[usize]) -> String {
    const MOST: usize = 5;
    let mut parts: Vec<_> = numbers.iter().take(MOST).map(usize::to_string).collect();
    parts.extend((numbers.len() > MOST).then(|| format!("{} more", numbers.len() - MOST)));
    match parts.split_last() {
        None => "no row".to_owned(),
        Some((only, [])) => format!("row {only}"),
        Some((last, others)) => format!("rows {} and {last}", others.join(", ")),
    }
}

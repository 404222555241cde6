//! The rows of a sheet, whatever its format.

/// As many as a spreadsheet holds.
pub const MAX_ROWS: usize = 1_048_576;

/// How many rows that are not empty may stand above the header.
pub const HEADER_SEARCH: usize = 30;

/// A small file can unpack to any size, so the limit on files holds for its text too.
const MAX_TEXT: usize = 256 << 20;

/// Tells whether a text is the name of a column.
pub type IsHeader<'f> = &'f dyn Fn(&str) -> bool;

pub struct Row {
    /// Its number as a spreadsheet shows it.
    pub number: usize,
    /// The cells that are not empty, each with its column from 0.
    pub cells: Vec<(usize, Cell)>,
}

#[derive(Clone)]
pub enum Cell {
    /// A value, with no white space around it.
    Text(String),
    /// Why the cell has no value that can be trusted.
    Unreadable(String),
}

impl Row {
    pub fn texts(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().filter_map(|(column, cell)| match cell {
            Cell::Text(text) => Some((*column, text.as_str())),
            Cell::Unreadable(_) => None,
        })
    }

    pub fn text_at(&self, column: usize) -> Option<&str> {
        self.texts()
            .find(|(at, _)| *at == column)
            .map(|(_, text)| text)
    }
}

/// Counts the text of a sheet's cells against the limit.
#[derive(Default)]
pub struct Room {
    taken: usize,
}

impl Room {
    pub fn take(
        &mut self,
        (Cell::Text(text) | Cell::Unreadable(text)): &Cell,
    ) -> Result<(), String> {
        self.taken += text.len() + 8;
        if self.taken > MAX_TEXT {
            return Err(format!(
                "its cells hold more than the limit of {} MiB",
                MAX_TEXT >> 20
            ));
        }
        Ok(())
    }
}

/// The index of the first row with the most names of columns, and how many it has. Where no row has
/// any, it is the first of the longest.
pub fn find_header(rows: &[Row], is_header: IsHeader<'_>) -> Option<(usize, usize)> {
    let scored = rows
        .iter()
        .take(HEADER_SEARCH)
        .enumerate()
        .map(|(at, row)| {
            let known = row.texts().filter(|(_, text)| is_header(text)).count();
            (at, known, if known == 0 { row.cells.len() } else { 0 })
        });
    scored
        .rev()
        .max_by_key(|(_, known, length)| (*known, *length))
        .map(|(at, known, _)| (at, known))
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

pub fn too_many_rows() -> String {
    format!("it has more rows than the limit of {MAX_ROWS}")
}

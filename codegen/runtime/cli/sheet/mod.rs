//! Reads a CSV or xlsx file as people save them, and finds its header.

mod delimited;
mod merged;
mod row;
mod workbook;

use super::failure::{Failure, Outcome};
use super::source::Source;
use super::terminal::Terminal;
use super::text;

pub use row::{Cell, IsHeader, Row, column_letters};

/// The header of a table, and the rows around it that are not empty.
pub struct Sheet {
    pub above: Vec<Row>,
    pub header: Row,
    pub rows: Vec<Row>,
}

/// `is_header` tells which texts are the names of columns, and `tab` is the worksheet to read.
pub fn read(
    source: &Source,
    tab: Option<&str>,
    is_header: IsHeader<'_>,
    terminal: &Terminal,
) -> Outcome<Sheet> {
    let refuse = |cause: String| Failure::usage(format!("{}: {cause}", source.name));
    let mut rows = if source.bytes.starts_with(b"PK\x03\x04") {
        let (rows, choice) = workbook::read(&source.bytes, tab, is_header).map_err(refuse)?;
        choice.inspect(|choice| terminal.note(&format!("note: {choice}")));
        rows
    } else if source.bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(refuse(
            "this is an .xls workbook or one with a password; save it as .xlsx or CSV, with none"
                .to_owned(),
        ));
    } else if tab.is_some() {
        return Err(refuse(
            "--sheet is for xlsx files, and this is not one".to_owned(),
        ));
    } else {
        delimited::read(&source.text()?, is_header).map_err(refuse)?
    };
    let Some((at, _)) = row::find_header(&rows, is_header) else {
        return Err(refuse("the file is empty".to_owned()));
    };
    let below = rows.split_off(at + 1);
    let header = rows.remove(at);
    if let Some(earlier) = row::earlier_header(&rows, is_header) {
        return Err(refuse(format!(
            "rows {} and {} are both headers; keep one table in the file",
            earlier.number, header.number
        )));
    }
    if at > 0 {
        let skipped = text::counted(at, "row");
        terminal.note(&format!(
            "note: the header is in row {}; skipped {skipped} above it",
            header.number
        ));
    }
    Ok(Sheet {
        above: rows,
        header,
        rows: below,
    })
}

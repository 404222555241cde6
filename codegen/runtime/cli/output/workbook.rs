//! Writes an xlsx workbook with typed cells, a row at a time.

use std::io::{self, Seek};

use jiff::civil::DateTime;
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::super::failure::{Failure, Outcome};
use super::super::{panics, text};
use super::cells::Kind;
use super::columns::Columns;
use super::destination::Destination;
use super::spool::Spool;

/// A worksheet's rows, less one for the header.
pub const MAX_RECORDS: usize = 1_048_575;
const MAX_COLUMNS: usize = 16_384;
/// In UTF-16 units, as Excel counts.
const MAX_TEXT: usize = 32_767;

pub fn past_limit(what: &str) -> Failure {
    Failure::failed(format!(
        "{what}, which is more than xlsx can hold. Write CSV instead, which has no such limit."
    ))
}

fn unwritten(error: XlsxError) -> Failure {
    Failure::failed(format!("cannot write the workbook: {error}"))
}

struct Formats {
    date: Format,
    time: Format,
}

pub fn write(out: &mut Destination, columns: &Columns, spool: &mut Spool) -> Outcome {
    guard_workbook(out, |out| write_unguarded(out, columns, spool))
}

/// Runs `write`, whose library panics if it cannot write to its temporary files.
pub fn guard_workbook(
    out: &mut Destination,
    write: impl FnOnce(&mut Destination) -> Outcome,
) -> Outcome {
    panics::caught(|| write(out)).unwrap_or_else(|_| {
        Err(Failure::failed(format!(
            "cannot write the workbook, most likely because there is no space left in {}",
            out.scratch_folder().display()
        )))
    })
}

fn write_unguarded(out: &mut Destination, columns: &Columns, spool: &mut Spool) -> Outcome {
    let (order, folder) = (columns.order(), out.scratch_folder());
    if order.len() > MAX_COLUMNS {
        let count = text::counted(order.len(), "column");
        return Err(past_limit(&format!("the result has {count}")));
    }
    let mut workbook = Workbook::new();
    workbook.set_tempdir(&folder).map_err(unwritten)?;
    // Some programs cannot open the zip format for more than 4 GiB, so it is kept for results that may need it.
    workbook.use_zip_large_file(spool.rows * order.len() > 20_000_000);
    let sheet = workbook
        .add_worksheet_with_constant_memory()
        .map_err(unwritten)?;
    header(sheet, columns, &order, spool).map_err(unwritten)?;
    let formats = Formats {
        date: Format::new().set_num_format("yyyy-mm-dd"),
        time: Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"),
    };
    let mut row = 0;
    spool.replay(|cells| {
        row += 1;
        for (node, column) in order.iter().zip(0..) {
            let (kind, text) = cells.get(*node);
            if text.len() > MAX_TEXT && text.encode_utf16().count() > MAX_TEXT {
                let heading = text::quoted(columns.heading(*node));
                return Err(past_limit(&format!(
                    "row {}, column {heading} has over {MAX_TEXT} characters",
                    row + 1
                )));
            }
            cell(sheet, (row, column), kind, text, &formats).map_err(unwritten)?;
        }
        Ok(())
    })?;
    // Through a file, so that a closed pipe is met here and not inside the library.
    let mut file = tempfile::tempfile_in(folder)?;
    workbook.save_to_writer(&mut file).map_err(unwritten)?;
    file.rewind()?;
    io::copy(&mut file, out)?;
    Ok(())
}

fn header(
    sheet: &mut Worksheet,
    columns: &Columns,
    order: &[usize],
    spool: &Spool,
) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    for (node, column) in order.iter().zip(0..) {
        let heading = columns.heading(*node);
        // With room for the button of the filter.
        let width = spool.width(*node).min(50).max(heading.len().min(50) + 2) + 2;
        sheet.set_column_width(column, width as f64)?;
        sheet.write_string_with_format(0, column, heading, &bold)?;
    }
    sheet.set_freeze_panes(1, 0)?;
    let last_column = order.len().saturating_sub(1) as u16;
    sheet.autofilter(0, 0, spool.rows as u32, last_column)?;
    Ok(())
}

/// A value that a typed cell would change is written as text.
fn cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    kind: Kind,
    text: &str,
    formats: &Formats,
) -> Result<(), XlsxError> {
    let number = match kind {
        Kind::Number => text.parse().ok().filter(|number: &f64| number.abs() < 1e15),
        Kind::Date | Kind::Time => serial(text),
        _ => None,
    };
    match (kind, number) {
        (Kind::Empty, _) => return Ok(()),
        (Kind::Bool, _) => sheet.write_boolean(row, column, text == "true"),
        (Kind::Date, Some(days)) => {
            sheet.write_number_with_format(row, column, days, &formats.date)
        }
        (Kind::Time, Some(days)) => {
            sheet.write_number_with_format(row, column, days, &formats.time)
        }
        (_, Some(number)) => sheet.write_number(row, column, number),
        (_, None) => sheet.write_string(row, column, text),
    }
    .map(drop)
}

/// The days since a spreadsheet's epoch. Spreadsheets disagree on the days before March 1900.
fn serial(text: &str) -> Option<f64> {
    let time: DateTime = text.trim_end_matches('Z').parse().ok()?;
    let days = time
        .duration_since(jiff::civil::date(1899, 12, 30).at(0, 0, 0, 0))
        .as_secs_f64()
        / 86_400.0;
    (days >= 61.0).then_some(days)
}

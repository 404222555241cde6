//! Reads an xlsx workbook cell by cell, so that memory follows the cells that are filled.

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::super::text;
use super::cell::Cell;
use super::limits::{Budget, MAX_ROWS};
use super::merged;
use super::row::{self, Grid, HEADER_SEARCH, IsHeader, Row};

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;

/// The rows of the worksheet `tab`, or else of the first visible one that has a known header. Where
/// others have content too, a sentence says which was taken.
pub fn read(
    bytes: &[u8],
    tab: Option<&str>,
    is_header: IsHeader<'_>,
) -> Result<(Vec<Row>, Option<String>), String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let tabs = workbook.sheets_metadata().to_vec();
    let tabs = tabs.iter().filter(|each| each.typ == SheetType::WorkSheet);
    if let Some(tab) = tab {
        let Some(found) = tabs
            .clone()
            .find(|each| text::same(each.name.trim(), tab.trim()))
        else {
            let names: Vec<_> = tabs.map(|each| text::quoted(&each.name)).collect();
            return Err(format!(
                "--sheet: there is no sheet {}, only {}",
                text::quoted(tab),
                names.join(", ")
            ));
        };
        return Ok((all_rows(&mut workbook, &found.name)?, None));
    }
    let mut filled = Vec::new();
    for each in tabs.filter(|each| each.visible == SheetVisible::Visible) {
        let top = grid(&mut workbook, &each.name, HEADER_SEARCH, &HashSet::new())?.into_rows()?;
        filled.extend(row::find_header(&top, is_header).map(|(_, known)| (&each.name, known)));
    }
    let Some((name, _)) = filled
        .iter()
        .find(|(_, known)| *known > 0)
        .or(filled.first())
    else {
        return Ok((Vec::new(), None));
    };
    let choice = format!(
        "reading only the sheet {} of {}; --sheet picks another",
        text::quoted(name),
        filled.len()
    );
    Ok((
        all_rows(&mut workbook, name)?,
        (filled.len() > 1).then_some(choice),
    ))
}

fn damaged(error: XlsxError) -> String {
    format!("it cannot be read as an xlsx workbook ({error}); save it as .xlsx or CSV")
}

fn all_rows(workbook: &mut Workbook<'_>, tab: &str) -> Result<Vec<Row>, String> {
    // A program that writes a formula need not work it out, and the cell would read as empty.
    let mut uncalculated = HashSet::new();
    let mut cells = workbook.worksheet_cells_reader(tab).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        uncalculated
            .extend((cell.formula.is_some() && cell.value == DataRef::Empty).then_some(cell.pos));
    }
    drop(cells);
    let grid = grid(workbook, tab, MAX_ROWS, &uncalculated)?;
    let mut budget = grid.budget;
    let mut rows = grid.into_rows()?;
    let areas = workbook.merge_cells_by_sheet_name(tab).map_err(damaged)?;
    merged::fill(&mut rows, &areas, &mut budget)?;
    Ok(rows)
}

fn grid(
    workbook: &mut Workbook<'_>,
    tab: &str,
    most: usize,
    uncalculated: &HashSet<(u32, u32)>,
) -> Result<Grid, String> {
    let mut cells = workbook.worksheet_cells_reader(tab).map_err(damaged)?;
    let mut grid = Grid::new(Budget::for_file(&[]));
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let format = cells
            .styles()
            .get(style)
            .and_then(|style| style.number_format.as_ref());
        let (row, column) = cell.get_position();
        let value = match cell.get_value() {
            _ if uncalculated.contains(&(row, column)) => Some(Cell::faulty(
                "its formula has not been calculated; open the file in a spreadsheet and save it",
            )),
            value => self::cell(value, format.map_or("", |format| &format.format_code)),
        };
        if let Some(value) = value {
            grid.put(row as usize + 1, column as usize, value)?;
        }
        if grid.row_count() > most {
            break;
        }
    }
    Ok(grid)
}

fn cell(value: &DataRef<'_>, format: &str) -> Option<Cell> {
    match value {
        DataRef::Empty => None,
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Cell::of_text(text)
        }
        DataRef::SharedString(text) => Cell::of_text(text),
        DataRef::Bool(flag) => Some(Cell::converted(&flag.to_string())),
        DataRef::Int(whole) => Some(number(*whole as f64, format)),
        DataRef::Float(float) => Some(number(*float, format)),
        DataRef::DateTime(time) => Some(moment(time)),
        DataRef::Error(error) => Some(Cell::faulty(format!("the cell shows the error {error}"))),
    }
}

/// A number as the spreadsheet shows it: with 15 digits at most, and the leading zeros of a format
/// such as `00000`.
fn number(value: f64, format: &str) -> Cell {
    if value.abs() >= 1e15 {
        let cause = "a spreadsheet keeps only 15 digits of a number, so this one may have lost its last; format the cell as text and type it again";
        return Cell::faulty(cause.to_owned());
    }
    let rounded: f64 = format!("{value:.14e}").parse().unwrap_or(value);
    let is_padded = format.bytes().all(|digit| digit == b'0') && value.fract() == 0.0;
    let width = if is_padded { format.len() } else { 0 };
    Cell::of_number(&rounded.to_string(), &format!("{rounded:0width$}"))
}

fn moment(value: &ExcelDateTime) -> Cell {
    // The last day that a spreadsheet can show is 9999-12-31.
    if value.is_duration() || !(0.0..2_958_466.0).contains(&value.as_f64()) {
        return Cell::faulty(
            "the cell is formatted as a date or a duration, but holds no date".to_owned(),
        );
    }
    let (year, month, day, hour, minute, second, _) = value.to_ymd_hms_milli();
    let (date, time) = (
        format!("{year:04}-{month:02}-{day:02}"),
        format!("{hour:02}:{minute:02}:{second:02}"),
    );
    Cell::converted(&match (hour, minute, second) {
        _ if value.as_f64() < 1.0 => time,
        (0, 0, 0) => date,
        _ => format!("{date} {time}"),
    })
}

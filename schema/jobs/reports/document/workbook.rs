//! A document as a workbook: a summary, and then the rows, which are not held in memory.

use std::io::Write;

use ispring_learn::command::job::{Destination, Failure, Outcome, text};
use rust_xlsxwriter::{
    Color, DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
};

use super::{Cell, Column, Document, colours, summary_sheet};
use crate::jobs::training::State;

/// In characters.
const WIDEST: usize = 45;

pub fn write(out: &mut Destination, document: Document<'_>, columns: &[Column]) -> Outcome {
    let bytes = build(out, document, columns).map_err(|error| match error {
        XlsxError::RowColumnLimitError => Failure::failed(
            "the report has more rows than a workbook can hold. Narrow it with --course, \
             --department or --state, use --split-by, or write CSV.",
        ),
        error => Failure::failed(format!("cannot write the workbook: {error}")),
    })?;
    Ok(out.write_all(&bytes)?)
}

fn build(
    out: &Destination,
    document: Document<'_>,
    columns: &[Column],
) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_tempdir(out.scratch_folder())?;
    workbook.set_properties(&DocProperties::new().set_title(text::one_line(&document.title)));
    summary_sheet::write(workbook.add_worksheet(), &document)?;
    let sheet = workbook.add_worksheet_with_constant_memory()?;
    sheet.set_name(document.layout.noun)?;
    // In a printed header, `&` begins a code unless it is doubled.
    let title =
        String::from_iter(text::one_line(&document.title).chars().take(80)).replace('&', "&&");
    sheet.set_header(format!(
        "&L&\"-,Bold\"{title}&R&\"-,Regular\"{}",
        document.date()
    ));
    write_rows(sheet, document, columns)?;
    workbook.save_to_buffer()
}

fn write_rows(
    sheet: &mut Worksheet,
    document: Document<'_>,
    columns: &[Column],
) -> Result<(), XlsxError> {
    let (header, formats) = (summary_sheet::header_format(), Formats::new());
    for (column, at) in columns.iter().zip(0..) {
        sheet.write_string_with_format(0, at, column.heading, &header)?;
    }
    // With room for the button of the filter.
    let mut widths = Vec::from_iter(columns.iter().map(|column| column.heading.len() + 2));
    let mut last = 0;
    for row in document.rows {
        last += 1;
        for ((column, width), at) in columns.iter().zip(&mut widths).zip(0..) {
            *width = (*width).max(formats.write(sheet, (last, at), &row[column.at])?);
        }
    }
    for (width, at) in widths.into_iter().zip(0..) {
        sheet.set_column_width(at, (width.min(WIDEST) + 2) as f64)?;
    }
    sheet.set_freeze_panes(1, 1)?.set_repeat_rows(0, 0)?;
    sheet.autofilter(0, 0, last, columns.len().saturating_sub(1) as u16)?;
    summary_sheet::set_up_printing(sheet);
    Ok(())
}

struct Formats {
    date: Format,
    number: Format,
    states: [Format; State::ALL.len()],
}

impl Formats {
    fn new() -> Self {
        let coloured = |state| {
            let colours = colours::of(state);
            let format = Format::new().set_background_color(Color::RGB(colours.fill));
            format.set_font_color(Color::RGB(colours.text))
        };
        let number = Format::new().set_align(FormatAlign::Left);
        Self {
            date: number.clone().set_num_format("yyyy-mm-dd"),
            number,
            states: State::ALL.map(coloured),
        }
    }

    /// Returns the cell's width. Text is written as text, so none of it is ever a formula.
    fn write(
        &self,
        sheet: &mut Worksheet,
        (row, at): (u32, u16),
        cell: &Cell<'_>,
    ) -> Result<usize, XlsxError> {
        match cell {
            Cell::Empty => Ok(0),
            Cell::Text(text) => sheet
                .write_string(row, at, &**text)
                .map(|_| text.chars().count()),
            Cell::Number(number) => sheet
                .write_number_with_format(row, at, *number, &self.number)
                .map(|_| 6),
            Cell::State(state, _) => {
                let (label, format) = (state.label(), &self.states[*state as usize]);
                sheet
                    .write_string_with_format(row, at, label, format)
                    .map(|_| label.len())
            }
            Cell::Date(date) if date.year() > 1900 => {
                let day = ExcelDateTime::from_ymd(
                    date.year() as u16,
                    date.month() as u8,
                    date.day() as u8,
                )?;
                sheet
                    .write_datetime_with_format(row, at, day, &self.date)
                    .map(|_| 10)
            }
            Cell::Date(_) | Cell::Word(_) => {
                let shown = cell.shown();
                sheet.write_string(row, at, &shown).map(|_| shown.len())
            }
        }
    }
}

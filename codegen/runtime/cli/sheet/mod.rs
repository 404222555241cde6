//! Reads a CSV file or a workbook as its user sees it, and finds its header.

mod cell;
mod date_order;
pub mod dates;
mod delimited;
mod layout;
mod limits;
mod options;
mod row;
mod totals;
mod workbook;

use std::path::Path;

use super::failure::Outcome;
use super::source::Source;
use super::terminal::Terminal;
use super::text;
use limits::Budget;

pub use cell::Cell;
pub use options::{DateOrder, HiddenRows, Purpose, SheetOptions};
pub use row::{IsHeader, Row, column_letters};

/// The header of a table, and the rows around it that are not empty.
pub struct Sheet {
    pub source: Source,
    pub above: Vec<Row>,
    pub header: Row,
    /// The records, without any row of totals.
    pub rows: Vec<Row>,
    /// The rows that `--hidden-rows skip` has left out.
    pub skipped: Vec<Row>,
    /// Whether it is a CSV file that ends within a line, as one that was cut short does.
    pub lacks_last_line_end: bool,
    date_order: Option<DateOrder>,
}

impl Sheet {
    /// Reads the file that `flag` names, and says what it skips. `is_header` tells which texts are
    /// the names of columns.
    pub fn read(
        flag: &str,
        path: &Path,
        options: &SheetOptions,
        purpose: Purpose,
        is_header: IsHeader<'_>,
        terminal: &Terminal,
    ) -> Outcome<Self> {
        let source = Source::read(flag, path, options.encoding)?;
        let (mut rows, lacks_last_line_end) = all_rows(&source, options, is_header, terminal)?;
        let Some((at, _)) = row::find_header(&rows, is_header) else {
            return Err(source.fault("the file is empty"));
        };
        let mut sheet = Self {
            source,
            above: rows.drain(..at).collect(),
            header: rows.remove(0),
            rows,
            skipped: Vec::new(),
            lacks_last_line_end,
            date_order: options.date_order,
        };
        sheet.skip_title(is_header, terminal)?;
        sheet.skip_lines(terminal);
        sheet.skip_totals(terminal)?;
        sheet.refuse_footer()?;
        sheet.settle_hidden_rows(options.hidden_rows, purpose, terminal)?;
        Ok(sheet)
    }

    /// Reads a column as dates, so that its cells' values have the year first. It fails if the order
    /// of day and month is mixed, or if neither the column nor `--date-order` settles it.
    pub fn read_dates(&mut self, column: usize) -> Outcome {
        let order = date_order::settle(&self.rows, column, self.date_order).map_err(|cause| {
            let header = self.header.text_at(column);
            let header = header.map_or_else(|| column_letters(column), text::quoted);
            self.source.fault(format!("column {header}: {cause}"))
        })?;
        if let Some(order) = order {
            for rows in [&mut self.above, &mut self.rows, &mut self.skipped] {
                date_order::apply(rows, column, order);
            }
        }
        Ok(())
    }

    fn skip_title(&self, is_header: IsHeader<'_>, terminal: &Terminal) -> Outcome {
        let number = self.header.number;
        if let Some(earlier) = row::earlier_header(&self.above, is_header) {
            return Err(self.source.fault(format!(
                "rows {} and {number} are both headers; keep one table in the file",
                earlier.number
            )));
        }
        if !self.above.is_empty() {
            let skipped = text::counted(self.above.len(), "row");
            terminal.note(&format!(
                "note: the header is in row {number}; skipped {skipped} above it"
            ));
        }
        Ok(())
    }

    fn skip_lines(&mut self, terminal: &Terminal) {
        let lines = layout::remove_lines(&mut self.rows);
        if !lines.is_empty() {
            terminal.note(&format!(
                "note: skipped the line that is drawn in {}",
                row::listed(&lines)
            ));
        }
    }

    fn refuse_footer(&self) -> Outcome {
        layout::footer(&self.rows).map_or(Ok(()), |row| {
            Err(self.source.fault(format!(
                "row {} looks like a remark below the table, so nothing was sent; delete it if it is, or else move it to the top of the list",
                row.number
            )))
        })
    }

    fn skip_totals(&mut self, terminal: &Terminal) -> Outcome {
        let totals = totals::remove(&mut self.rows).map_err(|cause| self.source.fault(cause))?;
        if !totals.is_empty() {
            let sums = if totals.len() == 1 { "sums" } else { "sum" };
            terminal.note(&format!(
                "note: skipped {}, which {sums} up the others",
                row::listed(&totals)
            ));
        }
        Ok(())
    }

    fn settle_hidden_rows(
        &mut self,
        choice: Option<HiddenRows>,
        purpose: Purpose,
        terminal: &Terminal,
    ) -> Outcome {
        let hidden = self.rows.iter().filter(|row| row.is_hidden);
        let hidden = Vec::from_iter(hidden.map(|row| row.number));
        if hidden.is_empty() {
            return Ok(());
        }
        let which = format!(
            "{} ({})",
            text::counted(hidden.len(), "hidden row"),
            row::listed(&hidden)
        );
        match (choice, purpose) {
            (Some(HiddenRows::Read), _) => Ok(()),
            (Some(HiddenRows::Skip), _) => {
                self.skipped = self.rows.extract_if(.., |row| row.is_hidden).collect();
                terminal.note(&format!("note: skipped {which}"));
                Ok(())
            }
            (None, Purpose::Ordinary) => terminal.warn(&format!(
                "{}: reading {which} too; --hidden-rows skip leaves out what a filter or you have hidden",
                self.source.name
            )),
            (None, Purpose::Destructive) => Err(self.source.fault(format!(
                "it has {which}, so nothing was sent\nAdd --hidden-rows skip to use only the rows that you see, or --hidden-rows read to use all."
            ))),
        }
    }
}

/// The rows of a file in any format, and whether it is text that ends within a line.
fn all_rows(
    source: &Source,
    options: &SheetOptions,
    is_header: IsHeader<'_>,
    terminal: &Terminal,
) -> Outcome<(Vec<Row>, bool)> {
    let refuse = |cause: String| source.fault(cause);
    let tab = options.sheet.as_deref();
    if workbook::is_workbook(&source.bytes) {
        let (rows, choice) = workbook::read(&source.bytes, tab, is_header).map_err(refuse)?;
        choice.inspect(|choice| terminal.note(&format!("note: {choice}")));
        return Ok((rows, false));
    }
    if is_page(&source.beginning()) {
        return Err(source.fault(
            "whatever its name says, this is a web page or XML, as some systems export for Excel; open it in a spreadsheet and save it as .xlsx or CSV",
        ));
    }
    if tab.is_some() {
        return Err(source.fault("--sheet is for workbooks, and this is not one"));
    }
    let content = source.text()?;
    let rows =
        delimited::read(&content, Budget::for_file(&source.bytes), is_header).map_err(refuse)?;
    Ok((rows, !content.ends_with(['\r', '\n'])))
}

fn is_page(beginning: &str) -> bool {
    let beginning = beginning.trim_start().to_lowercase();
    let has_tag = ["<?xml", "<!doctype", "<html", "<table", "<meta", "<style"]
        .iter()
        .any(|tag| beginning.contains(tag));
    beginning.starts_with('<') && has_tag || beginning.starts_with("mime-version:")
}

//! The formats that have columns. Rows wait on disk unless the columns are known from the start.

use super::super::datum::Datum;
use super::super::failure::Outcome;
use super::super::options::Format;
use super::super::terminal::{self, Terminal};
use super::super::text;
use super::cells::Cells;
use super::columns::Columns;
use super::delimited::CsvWriter;
use super::destination::Destination;
use super::json::JsonWriter;
use super::spool::Spool;
use super::{table, workbook};

pub struct Grid {
    columns: Columns,
    format: Format,
    cells: Cells,
    /// `None` if rows are written as they come.
    spool: Option<Spool>,
    rows: usize,
    /// The columns that a table shows where there is no room for all.
    preferred: Vec<usize>,
    is_list: bool,
    json: JsonWriter,
    /// The picked columns that the schema does not list and no record has had yet.
    unseen: Vec<usize>,
}

impl Grid {
    pub fn new(
        mut columns: Columns,
        format: Format,
        preferred: &[&str],
        is_list: bool,
        json: JsonWriter,
        out: &Destination,
    ) -> Self {
        let is_table = format == Format::Table;
        let preferred = preferred
            .iter()
            .filter(|_| is_table && !columns.is_picked());
        let preferred = Vec::from_iter(preferred)
            .into_iter()
            .filter_map(|path| columns.find(path).ok())
            .collect();
        let measures = is_table || format == Format::Xlsx;
        let spool =
            (measures || !columns.is_fixed()).then(|| Spool::new(&out.scratch_folder(), measures));
        let mut cells = Cells::default();
        cells.in_words = is_table;
        let unseen = columns
            .order()
            .into_iter()
            .filter(|node| columns.nodes[*node].is_unlisted)
            .collect();
        Self {
            columns,
            format,
            cells,
            spool,
            rows: 0,
            preferred,
            is_list,
            json,
            unseen,
        }
    }

    pub fn is_streamed(&self) -> bool {
        self.spool.is_none()
    }

    pub fn write(&mut self, out: &mut Destination, records: &[Datum<'_>]) -> Outcome {
        if self.format == Format::Xlsx && self.rows + records.len() > workbook::MAX_RECORDS {
            return Err(workbook::past_limit(&format!(
                "the result has over {}",
                text::counted(workbook::MAX_RECORDS, "row")
            )));
        }
        let order = self.columns.order();
        let mut csv = CsvWriter::new(Vec::new(), &order);
        for record in records {
            self.cells.flatten(&mut self.columns, record);
            self.unseen.retain(|node| {
                self.cells.get(*node).1.is_empty() && self.columns.nodes[*node].children.is_empty()
            });
            match (&mut self.spool, self.format) {
                (Some(spool), _) => spool.push(&self.cells)?,
                (None, Format::Csv) if self.rows == 0 => csv
                    .header(&self.columns)
                    .and_then(|()| csv.row(&self.cells))?,
                (None, Format::Csv) => csv.row(&self.cells)?,
                (None, _) => self.json.row(out, &self.columns, &order, &self.cells)?,
            }
            self.rows += 1;
        }
        Ok(std::io::Write::write_all(out, &csv.finish()?)?)
    }

    /// Writes what has waited, and returns anything that the user should be told about it.
    pub fn finish(mut self, out: &mut Destination, terminal: &Terminal) -> Outcome<Option<String>> {
        for node in self.unseen.iter().filter(|_| self.rows > 0) {
            terminal.warn(&format!(
                "--columns: no record has a value for {}",
                text::quoted(self.columns.nodes[*node].heading())
            ))?;
        }
        let (order, has_header) = (self.columns.order(), self.spool.is_none() && self.rows > 0);
        let mut spool = self
            .spool
            .unwrap_or_else(|| Spool::new(&out.scratch_folder(), false));
        let limit = terminal::width().filter(|_| !out.is_file());
        match self.format {
            Format::Xlsx => workbook::write(out, &self.columns, &mut spool)?,
            Format::Table if self.rows == 0 => return Ok(Some("There are no records.".to_owned())),
            Format::Table if !self.is_list => {
                table::write_blocks(out, &self.columns, &mut spool, limit)?
            }
            Format::Table => {
                let hints = table::write(out, &self.columns, &mut spool, &self.preferred, limit)?;
                let count = text::counted(self.rows, "record");
                return Ok((!hints.is_empty()).then(|| format!("\n{count}. {}", hints.join("\n"))));
            }
            Format::Csv if has_header || order.is_empty() => {}
            Format::Csv => {
                let mut csv = CsvWriter::new(out, &order);
                csv.header(&self.columns)?;
                spool.replay(|cells| Ok(csv.row(cells)?))?;
                csv.finish()?;
            }
            _ => {
                spool.replay(|cells| Ok(self.json.row(out, &self.columns, &order, cells)?))?;
                self.json.finish(out)?;
            }
        }
        Ok(None)
    }
}

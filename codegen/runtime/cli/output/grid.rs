//! The formats that have columns. Rows wait on disk unless the columns are known from the start.

use super::super::datum::Datum;
use super::super::failure::Outcome;
use super::super::options::Format;
use super::super::terminal::Terminal;
use super::super::text;
use super::cells::Cells;
use super::columns::Columns;
use super::delimited::CsvWriter;
use super::destination::Destination;
use super::json::JsonWriter;
use super::spool::Spool;
use super::{Layout, table, workbook};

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
    pub fn new(mut columns: Columns, format: Format, layout: &Layout, out: &Destination) -> Self {
        let is_table = format == Format::Table;
        let mut preferred = Vec::new();
        if is_table && !columns.is_picked() {
            preferred.extend(layout.preferred.iter().flat_map(|path| columns.find(path)));
        }
        let measures = is_table || format == Format::Xlsx;
        let spool =
            (measures || !columns.is_fixed()).then(|| Spool::new(&out.scratch_folder(), measures));
        let mut cells = Cells::default();
        cells.in_words = is_table;
        let mut unseen = columns.order();
        unseen.retain(|node| columns.nodes[*node].is_unlisted);
        Self {
            columns,
            format,
            cells,
            spool,
            rows: 0,
            preferred,
            is_list: layout.is_list,
            json: JsonWriter::new(format, layout.is_list),
            unseen,
        }
    }

    pub fn is_streamed(&self) -> bool {
        self.spool.is_none()
    }

    pub fn write<'d>(
        &mut self,
        out: &mut Destination,
        records: impl Iterator<Item = Datum<'d>>,
    ) -> Outcome {
        let order = self.columns.order();
        if self.is_streamed() && self.format == Format::Csv {
            let mut csv = CsvWriter::new(out, &order);
            for record in records {
                if self.rows == 0 {
                    csv.header(&self.columns)?;
                }
                self.next_row(&record)?;
                csv.row(&self.cells)?;
            }
            return Ok(csv.finish()?);
        }
        for record in records {
            self.next_row(&record)?;
            match &mut self.spool {
                Some(spool) => spool.push(&self.cells)?,
                None => self.json.row(out, &self.columns, &order, &self.cells)?,
            }
        }
        Ok(())
    }

    /// Fills the cells from a record.
    fn next_row(&mut self, record: &Datum<'_>) -> Outcome {
        if self.format == Format::Xlsx && self.rows == workbook::MAX_RECORDS {
            let most = text::counted(workbook::MAX_RECORDS, "row");
            return Err(workbook::past_limit(&format!("the result has over {most}")));
        }
        self.rows += 1;
        self.cells.flatten(&mut self.columns, record);
        self.unseen.retain(|node| {
            self.cells.get(*node).1.is_empty() && self.columns.nodes[*node].children.is_empty()
        });
        Ok(())
    }

    /// Writes what has waited, and returns anything that the user should be told about it.
    pub fn finish(mut self, out: &mut Destination, terminal: &Terminal) -> Outcome<Option<String>> {
        for node in self.unseen.iter().filter(|_| self.rows > 0) {
            terminal.warn(&format!(
                "--columns: no record has a value for {}",
                text::quoted(self.columns.heading(*node))
            ))?;
        }
        let (order, has_header) = (self.columns.order(), self.spool.is_none() && self.rows > 0);
        let mut spool = self
            .spool
            .unwrap_or_else(|| Spool::new(&out.scratch_folder(), false));
        match self.format {
            Format::Xlsx => workbook::write(out, &self.columns, &mut spool)?,
            Format::Table if self.rows == 0 => return Ok(Some("There are no records.".to_owned())),
            Format::Table if !self.is_list => table::write_blocks(out, &self.columns, &mut spool)?,
            Format::Table => {
                let hints = table::write(out, &self.columns, &mut spool, &self.preferred)?;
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

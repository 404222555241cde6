//! Prints what became of each row as it happens: as a line for people, as a record, or both.
//!
//! Invariant: a row that was sent is reported somewhere. If no output is left, standard error gets it.

use std::io::Write;

use super::headers::RESULTS_HEADER;
use super::table::Table;
use crate::runtime::cli::datum::Datum;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::options::{Format, Options};
use crate::runtime::cli::output::{self, Destination, Layout, Output};
use crate::runtime::cli::session::Session;
use crate::runtime::cli::shape::{Property, Shape};
use crate::runtime::cli::sheet::Row;
use crate::runtime::cli::text;

/// What became of the rows of one call.
pub struct Line {
    pub result: &'static str,
    pub value: String,
    pub message: String,
}

pub struct Reporter<'r> {
    table: &'r Table<'r>,
    directory: Directory<'r>,
    /// Each is given up at its first failure.
    lines: Option<Destination>,
    records: Option<Output>,
    /// The sheet's columns that the records repeat, so that they can be corrected and loaded again.
    repeated: Vec<(usize, &'static str)>,
}

impl<'r> Reporter<'r> {
    pub fn open(session: &'r Session, table: &'r Table<'r>, options: &Options) -> Outcome<Self> {
        let format = match output::format(options)? {
            Format::Raw => {
                return Err(Failure::usage(
                    "--output raw does not apply to --rows, which reports a result for each row",
                ));
            }
            Format::Table if options.out.is_none() => None,
            format => Some(format),
        };
        let is_sheet = options.out.is_some() && matches!(format, Some(Format::Csv | Format::Xlsx));
        let repeated = if is_sheet {
            headings(table)
        } else {
            Vec::new()
        };
        let layout = Layout {
            record: shape(&repeated),
            is_list: true,
            preferred: &[],
        };
        Ok(Self {
            table,
            directory: Directory::new(session),
            lines: (format.is_none() || options.out.is_some())
                .then(|| Destination::open(None))
                .transpose()?,
            records: format
                .map(|format| Output::open(session, options, format, &layout))
                .transpose()?,
            repeated,
        })
    }

    /// Reports the rows with these indexes.
    pub fn report(&mut self, rows: &[usize], line: &Line) -> Outcome {
        let terminal = &self.directory.session.terminal;
        let texts = Vec::from_iter(rows.iter().map(|at| self.text(&self.table.rows[*at], line)));
        let printed = self.lines.as_mut().map_or(Ok(()), |out| {
            terminal.above_progress(|| writeln!(out, "{}", texts.join("\n")).and(out.flush()))
        });
        self.lines.take_if(|_| printed.is_err());
        let recorded = terminal.above_progress(|| self.record(rows, line));
        if self.lines.is_none() && (self.records.is_none() || printed.is_err()) {
            texts.iter().for_each(|text| terminal.note(text));
        }
        recorded.and(printed.map_err(Failure::from))
    }

    fn text(&self, row: &Row, line: &Line) -> String {
        let details = [self.table.subject(row), &line.value, &line.message];
        let details = details.into_iter().filter(|detail| !detail.is_empty());
        let details = Vec::from_iter(details.map(text::one_line)).join("  ");
        format!("row {:<4} {:<6}  {details}", row.number, line.result)
    }

    /// Reports the rows with these indexes as records only.
    pub fn record(&mut self, rows: &[usize], line: &Line) -> Outcome {
        let (Some(output), table) = (&mut self.records, self.table) else {
            return Ok(());
        };
        let record = |at: &usize| {
            let row = &table.rows[*at];
            let own = [line.result, table.subject(row), &line.value, &line.message];
            let own = RESULTS_HEADER[1..].iter().copied().zip(own);
            let cells =
                (self.repeated.iter()).map(|(column, key)| (*key, table.repeatable(row, *column)));
            let texts = own.chain(cells).filter(|(_, text)| !text.is_empty());
            let number = (RESULTS_HEADER[0].into(), Datum::Number(row.number.into()));
            let texts = texts.map(|(key, text)| (key.into(), Datum::Text(text.into())));
            Datum::Object([number].into_iter().chain(texts).collect())
        };
        let written = output.write(rows.iter().map(record).collect(), &mut self.directory);
        self.records.take_if(|_| written.is_err());
        written
    }

    pub fn finish(self) -> Outcome {
        let terminal = &self.directory.session.terminal;
        (self.records).map_or(Ok(()), |records| records.finish(terminal))
    }
}

/// Each column that gives a value, with its header. One that is taken gets a number, as in `Group (2)`.
fn headings(table: &Table<'_>) -> Vec<(usize, &'static str)> {
    let mut headings: Vec<(usize, &'static str)> = Vec::new();
    for (column, binding, ..) in table.targets() {
        let numbered = (2..).map(|count| format!("{} ({count})", binding.header));
        let is_free = |name: &String| {
            !RESULTS_HEADER.contains(&&**name) && headings.iter().all(|(_, taken)| taken != name)
        };
        let heading = [binding.header.clone()]
            .into_iter()
            .chain(numbered)
            .find(is_free);
        headings.push((column, heading.unwrap_or_default().leak()));
    }
    headings
}

/// The tables that describe values live as long as the process, and so must this one.
fn shape(repeated: &[(usize, &'static str)]) -> &'static Shape {
    let [row, others @ ..] = RESULTS_HEADER;
    let texts = others
        .into_iter()
        .chain(repeated.iter().map(|(_, key)| *key));
    let texts = texts.map(|key| Property::optional(key, &Shape::Text));
    let properties = [Property::required(row, &Shape::U64)]
        .into_iter()
        .chain(texts);
    Box::leak(Box::new(Shape::Object(Vec::from_iter(properties).leak())))
}

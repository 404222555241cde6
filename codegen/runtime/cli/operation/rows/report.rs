//! Prints what became of each row as it happens: as a line for people, as a record, or both.
//!
//! Invariant: a row that was sent is reported somewhere. If no output is left, standard error gets it.

use std::io::Write;

use super::headers::RESULTS_HEADER;
use super::table::{Table, public_text};
use crate::runtime::cli::datum::Datum;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::options::Format;
use crate::runtime::cli::output::{self, Destination, Layout, Output};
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
    /// A record's keys for the sheet's own columns. It repeats those, so that it can be corrected
    /// and loaded again.
    headings: Vec<&'static str>,
}

impl<'r> Reporter<'r> {
    pub fn open(table: &'r Table<'r>) -> Outcome<Self> {
        let (session, options) = (table.given.session, &table.given.options);
        let format = match output::format(options)? {
            Format::Raw => {
                return Err(Failure::usage(
                    "--output raw does not apply to --rows, which reports a result for each row",
                ));
            }
            Format::Table if options.out.is_none() => None,
            format => Some(format),
        };
        let headings = match (&options.out, format) {
            (Some(_), Some(Format::Csv | Format::Xlsx)) => headings(table),
            _ => Vec::new(),
        };
        let layout = Layout {
            record: shape(&headings),
            is_list: true,
            preferred: &[],
        };
        let has_lines = format.is_none() || options.out.is_some();
        let open = |format| Output::open(session, options, format, &layout);
        Ok(Self {
            table,
            directory: Directory::new(session),
            lines: has_lines.then(|| Destination::open(None)).transpose()?,
            records: format.map(open).transpose()?,
            headings,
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
            let cells = table
                .targets()
                .map(|(it, target)| public_text(row, it, target));
            let keys = RESULTS_HEADER[1..].iter().chain(&self.headings).copied();
            let texts = keys.zip(own.into_iter().chain(cells));
            let texts = texts.filter(|(_, text)| !text.is_empty());
            let number = (RESULTS_HEADER[0].into(), Datum::Number(row.number.into()));
            let texts = texts.map(|(key, text)| (key.into(), Datum::Text(text.into())));
            Datum::Object([number].into_iter().chain(texts).collect())
        };
        let written = output.write(rows.iter().map(record), &mut self.directory);
        self.records.take_if(|_| written.is_err());
        written
    }

    pub fn finish(self) -> Outcome {
        let terminal = &self.directory.session.terminal;
        (self.records).map_or(Ok(()), |records| records.finish(terminal))
    }
}

/// The header of each column that gives a value. One that is taken gets a number, as in `Group (2)`.
fn headings(table: &Table<'_>) -> Vec<&'static str> {
    let mut headings: Vec<&'static str> = Vec::new();
    for (column, _) in table.targets() {
        let (mut heading, mut count) = (column.header.clone(), 1);
        while RESULTS_HEADER
            .iter()
            .chain(&headings)
            .any(|it| *it == heading)
        {
            count += 1;
            heading = format!("{} ({count})", column.header);
        }
        headings.push(heading.leak());
    }
    headings
}

/// The tables that describe values live as long as the process, and so must this one.
fn shape(headings: &[&'static str]) -> &'static Shape {
    let mut properties = vec![Property::required(RESULTS_HEADER[0], &Shape::U64)];
    let texts = RESULTS_HEADER[1..].iter().chain(headings);
    properties.extend(texts.map(|key| Property::optional(key, &Shape::Text)));
    Box::leak(Box::new(Shape::Object(properties.leak())))
}

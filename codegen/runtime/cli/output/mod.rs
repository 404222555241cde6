//! Writes records in the format that the user asked for, with memory that does not grow with them.

mod cells;
mod columns;
mod delimited;
mod destination;
mod grid;
mod joined;
mod json;
mod pipe;
mod record;
mod spool;
mod staged;
mod table;
mod workbook;

use std::io::{self, IsTerminal, Write};

use super::datum::Datum;
use super::failure::{Failure, Outcome};
use super::names::{Detail, Directory, Join};
use super::options::{Format, Options};
use super::session::Session;
use super::shape::{Property, Shape};
use super::terminal::Terminal;
use columns::Columns;
use grid::Grid;
use json::JsonWriter;
use record::RecordView;

pub use destination::Destination;
pub use workbook::guard_workbook;

/// What is to be written.
pub struct Layout {
    pub record: &'static Shape,
    pub is_list: bool,
    /// The columns that a table shows where there is no room for all.
    pub preferred: &'static [&'static str],
}

pub struct Output {
    destination: Destination,
    sink: Sink,
    record: &'static Shape,
    /// The key under which each record is put, if records are plain values that need a heading.
    heading: Option<&'static str>,
    joins: Vec<Join>,
    shows_secrets: bool,
}

enum Sink {
    Json(JsonWriter),
    Record(RecordView),
    Grid(Box<Grid>),
}

/// The format that the options name, or else the one that suits where the output goes.
pub fn format(options: &Options) -> Outcome<Format> {
    let extension = options
        .out
        .as_ref()
        .map(|out| out.extension().unwrap_or_default());
    let extension = extension.map(|it| it.to_string_lossy().to_lowercase());
    let format = match (options.format, extension.as_deref()) {
        (Some(Format::Html), _) => {
            return Err(Failure::usage(
                "--output: only a report can be written as html; use xlsx, csv, json or jsonl",
            ));
        }
        (Some(format), _) => format,
        (None, None) if io::stdout().is_terminal() => Format::Table,
        (None, Some("csv")) => Format::Csv,
        (None, Some("xlsx")) => Format::Xlsx,
        (None, Some("jsonl" | "ndjson")) => Format::JsonLines,
        (None, Some("txt" | "md")) => Format::Table,
        (None, Some("xml")) => Format::Raw,
        (
            None,
            Some(other @ ("xls" | "xlsm" | "xlsb" | "ods" | "tsv" | "pdf" | "html" | "yaml")),
        ) => {
            return Err(Failure::usage(format!(
                "--out: a .{other} file cannot be written; use .xlsx, .csv, .json or .jsonl"
            )));
        }
        (None, _) => Format::Json,
    };
    if format == Format::Xlsx && options.out.is_none() && io::stdout().is_terminal() {
        return Err(Failure::usage(
            "--output: xlsx cannot be shown on a terminal; name a file with --out FILE.xlsx",
        ));
    }
    Ok(format)
}

impl Output {
    /// Checks the options against the layout and opens the destination. It makes no call.
    pub fn open(
        session: &Session,
        options: &Options,
        format: Format,
        layout: &Layout,
    ) -> Outcome<Self> {
        let has_columns =
            !matches!(format, Format::Json | Format::JsonLines) || !options.columns.is_empty();
        let needs_heading = layout.record.is_scalar() && (has_columns || options.names);
        // The tables that describe values live as long as the process, and so must this one.
        let heading = needs_heading.then(|| &*layout.record.heading().leak());
        let record = heading.map_or(layout.record, |key| {
            Box::leak(Box::new(Shape::Object(
                vec![Property::optional(key, layout.record)].leak(),
            )))
        });
        let is_single_table = format == Format::Table && !layout.is_list;
        let with_names = options.names || (is_single_table && heading.is_none());
        let mut columns = Columns::new(session.program, record, with_names);
        let mut joins = joined::pick(&mut columns, session.program, &options.columns)
            .map_err(|cause| Failure::usage(format!("--columns: {cause}")))?;
        let own_id = match format {
            Format::Table if !columns.is_picked() => columns.drop_own_names(),
            _ => None,
        };
        for naming in session.program.namings {
            if columns.shows_names_of(naming) {
                joins.push(Join {
                    naming,
                    detail: Detail::Label,
                    keys: Vec::new(),
                    is_optional: is_single_table && !options.names,
                });
            }
        }
        let destination = Destination::for_result(options)?;
        let sink = if !has_columns {
            Sink::Json(JsonWriter::new(format, layout.is_list))
        } else if is_single_table && !columns.is_picked() {
            Sink::Record(RecordView {
                shape: record,
                preferred: layout.preferred,
                own_id,
                keeps_ids: options.names,
            })
        } else {
            Sink::Grid(Box::new(Grid::new(columns, format, layout, &destination)))
        };
        Ok(Self {
            destination,
            sink,
            record,
            heading,
            joins,
            shows_secrets: options.shows_secrets,
        })
    }

    pub fn looks_up_names(&self) -> bool {
        !self.joins.is_empty()
    }

    /// Whether records appear on the terminal as they come, where a progress bar would be in their way.
    pub fn streams_to_terminal(&self) -> bool {
        self.destination.is_terminal
            && !matches!(&self.sink, Sink::Grid(grid) if !grid.is_streamed())
    }

    /// Writes each record as it comes. Only if IDs must be looked up are all of them held at once.
    pub fn write<'d>(
        &mut self,
        records: impl IntoIterator<Item = Datum<'d>>,
        directory: &mut Directory<'_>,
    ) -> Outcome {
        let records = records.into_iter().map(|mut record| {
            if self.shows_secrets {
                record.reveal();
            }
            match self.heading {
                Some(key) => Datum::Object(vec![(key.into(), record)]),
                None => record,
            }
        });
        if self.joins.is_empty() {
            return self.sink.write(&mut self.destination, records);
        }
        let mut page = Vec::from_iter(records);
        for join in &self.joins {
            join.apply(directory, &mut page, self.record)?;
        }
        self.sink.write(&mut self.destination, page.into_iter())
    }

    pub fn finish(mut self, terminal: &Terminal) -> Outcome {
        let remark = match self.sink {
            Sink::Json(json) => json.finish(&mut self.destination).map(|()| None)?,
            Sink::Record(_) => None,
            Sink::Grid(grid) => grid.finish(&mut self.destination, terminal)?,
        };
        self.destination.commit()?;
        remark.inspect(|remark| terminal.note(remark));
        Ok(())
    }
}

impl Sink {
    fn write<'d>(
        &mut self,
        out: &mut Destination,
        mut records: impl Iterator<Item = Datum<'d>>,
    ) -> Outcome {
        match self {
            Self::Json(json) => records.try_for_each(|record| json.record(out, &record))?,
            Self::Record(view) => {
                records.try_for_each(|it| table::write_lines(out, &view.lines(it)))?
            }
            Self::Grid(grid) => grid.write(out, records)?,
        }
        Ok(out.flush()?)
    }
}

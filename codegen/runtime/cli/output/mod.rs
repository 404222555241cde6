//! Writes records in the format that the user asked for, with memory that does not grow with them.

mod cells;
mod columns;
mod delimited;
mod destination;
mod grid;
mod joined;
mod json;
mod pipe;
mod profile;
mod spool;
mod staged;
mod table;
mod workbook;

use std::io::{self, IsTerminal, Write};

use super::catalog::Naming;
use super::datum::Datum;
use super::failure::{Failure, Outcome};
use super::names::{self, Directory, Joins};
use super::options::{Format, Options};
use super::session::Session;
use super::shape::{Property, Shape};
use super::terminal::{self, Terminal};
use columns::Columns;
use grid::Grid;
use json::JsonWriter;
use profile::Profile;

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
    /// The kinds of ID whose names are written.
    namings: Vec<&'static Naming>,
    joins: Joins,
    /// Whether the user asked for names.
    wants_names: bool,
    shows_secrets: bool,
}

enum Sink {
    Json(JsonWriter),
    Profile(Profile),
    Grid(Box<Grid>),
}

/// The format that the options name, or else the one that suits where the output goes.
pub fn format(options: &Options) -> Outcome<Format> {
    let extension = options.out.as_ref().map(|out| {
        out.extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase()
    });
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
        let mut columns = Columns::new(
            session.program,
            record,
            options.names || (is_single_table && heading.is_none()),
        );
        let joins = joined::pick(&mut columns, session.program, &options.columns)
            .map_err(|cause| Failure::usage(format!("--columns: {cause}")))?;
        let own_id = (format == Format::Table && !columns.is_picked())
            .then(|| columns.drop_own_names())
            .flatten();
        let shown = columns.order();
        let is_shown = |naming: &&Naming| {
            shown
                .iter()
                .filter_map(|node| columns.nodes[*node].naming)
                .any(|own| own.kind == naming.kind)
        };
        let namings = session.program.namings.iter().filter(is_shown).collect();
        let destination = Destination::for_result(options)?;
        let json = match format {
            Format::JsonLines => JsonWriter::Lines,
            _ if layout.is_list => JsonWriter::List { is_begun: false },
            _ => JsonWriter::Value,
        };
        let sink = if !has_columns {
            Sink::Json(json)
        } else if is_single_table && !columns.is_picked() {
            Sink::Profile(Profile {
                preferred: layout.preferred,
                own_id,
                keeps_ids: options.names,
            })
        } else {
            Sink::Grid(Box::new(Grid::new(
                columns,
                format,
                layout.preferred,
                layout.is_list,
                json,
                &destination,
            )))
        };
        let wants_names = options.names || !is_single_table;
        Ok(Self {
            destination,
            sink,
            record,
            heading,
            namings,
            joins: Joins::new(joins),
            wants_names,
            shows_secrets: options.shows_secrets,
        })
    }

    pub fn looks_up_names(&self) -> bool {
        !self.namings.is_empty() || !self.joins.is_empty()
    }

    /// Whether records appear on the terminal as they come, where a progress bar would be in their way.
    pub fn streams_to_terminal(&self) -> bool {
        self.destination.is_terminal
            && !matches!(&self.sink, Sink::Grid(grid) if !grid.is_streamed())
    }

    pub fn write(&mut self, mut records: Vec<Datum<'_>>, directory: &mut Directory<'_>) -> Outcome {
        if let Some(key) = self.heading {
            records = records
                .into_iter()
                .map(|value| Datum::Object(vec![(key.into(), value)]))
                .collect();
        }
        if self.shows_secrets {
            records.iter_mut().for_each(Datum::reveal);
        }
        self.joins.apply(directory, &mut records)?;
        names::annotate(
            directory,
            &self.namings,
            &mut records,
            self.record,
            !self.wants_names,
        )?;
        let out = &mut self.destination;
        match &mut self.sink {
            Sink::Json(json) => records
                .iter()
                .try_for_each(|record| json.record(out, record))?,
            Sink::Grid(grid) => grid.write(out, &records)?,
            Sink::Profile(profile) => {
                let limit = terminal::width().filter(|_| !out.is_file());
                for record in &mut records {
                    table::write_lines(out, &profile.lines(record, self.record), limit)?;
                }
            }
        }
        Ok(out.flush()?)
    }

    pub fn finish(mut self, terminal: &Terminal) -> Outcome {
        let remark = match self.sink {
            Sink::Json(json) => json.finish(&mut self.destination).map(|()| None)?,
            Sink::Profile(_) => None,
            Sink::Grid(grid) => grid.finish(&mut self.destination, terminal)?,
        };
        self.destination.commit()?;
        remark.inspect(|remark| terminal.note(remark));
        Ok(())
    }
}

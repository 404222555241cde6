//! Prints the requests of a dry run, and writes them to the file of `--out`.

use std::io::Write;

use serde_json::{Value as Json, json};

use super::super::bridge::Preview;
use super::super::datum::Datum;
use super::super::failure::Outcome;
use super::super::names::Directory;
use super::super::options::{Format, Options};
use super::super::output::{self, Destination, Layout, Output};
use super::super::session::Session;
use super::super::shape::{Property, Shape};
use super::super::{interrupt, text};

/// A request in a sheet.
static REQUEST: Shape = Shape::Object(&[
    Property::optional("row", &Shape::U64),
    Property::required("method", &Shape::Text),
    Property::required("url", &Shape::Text),
    Property::required("body", &Shape::Text),
]);

pub struct Previews<'p> {
    directory: Directory<'p>,
    options: &'p Options,
    /// Standard output, and the file unless it is a sheet.
    streams: Vec<(Destination, Option<Format>)>,
    sheet: Option<Output>,
    count: usize,
}

impl<'p> Previews<'p> {
    pub fn open(session: &'p Session, options: &'p Options) -> Outcome<Self> {
        let mut previews = Self {
            directory: Directory::new(session),
            options,
            streams: vec![(Destination::open(None)?, options.format)],
            sheet: None,
            count: 0,
        };
        let Some(path) = &options.out else {
            return Ok(previews);
        };
        interrupt::watch();
        match output::format(options)? {
            format @ (Format::Csv | Format::Xlsx) => {
                let layout = Layout {
                    record: &REQUEST,
                    is_list: true,
                    preferred: &[],
                };
                let options = Options {
                    out: Some(path.clone()),
                    ..Options::default()
                };
                previews.sheet = Some(Output::open(session, &options, format, &layout)?);
            }
            format => (previews.streams).push((Destination::open(Some(path))?, Some(format))),
        }
        Ok(previews)
    }

    /// Prints a request, with the numbers of the rows that it comes from.
    pub fn print(&mut self, rows: &[usize], preview: &Preview) -> Outcome {
        interrupt::check()?;
        let is_first = self.count == 0;
        self.count += 1;
        for (out, format) in &mut self.streams {
            match format {
                Some(Format::Json) => {
                    let before = if is_first { '[' } else { ',' };
                    write!(out, "{before}\n  {}", object(rows, preview))?
                }
                Some(Format::JsonLines) => writeln!(out, "{}", object(rows, preview))?,
                _ => {
                    let before = if is_first { "" } else { "\n" };
                    let request = preview.to_string();
                    writeln!(out, "{before}{}{}", heading(rows), request.trim_end())?
                }
            }
        }
        let Some(sheet) = &mut self.sheet else {
            return Ok(());
        };
        let object = object(rows, preview);
        let cells = (REQUEST.properties())
            .map(|each| (each.key.into(), Datum::from_json(&object[each.key])));
        sheet.write(vec![Datum::Object(cells.collect())], &mut self.directory)
    }

    pub fn finish(self) -> Outcome {
        let terminal = &self.directory.session.terminal;
        for (mut out, format) in self.streams {
            if format == Some(Format::Json) {
                writeln!(out, "{}]", if self.count == 0 { "[" } else { "\n" })?;
            }
            out.commit()?;
        }
        self.sheet.map_or(Ok(()), |sheet| sheet.finish(terminal))?;
        let requests = text::counted(self.count, "request");
        terminal.note(&format!("Dry run: {requests} checked and not sent."));
        if let Some(path) = &self.options.out {
            terminal.note(&format!("Wrote {requests} to {}.", path.display()));
        }
        Ok(())
    }
}

fn object(rows: &[usize], preview: &Preview) -> Json {
    let headers = preview.headers.iter();
    let mut object = json!({
        "row": rows.first(),
        "method": preview.method.as_str(),
        "url": preview.url,
        "headers": Json::from_iter(headers.map(|(name, value)| (name.as_str(), value.as_str()))),
        "body": String::from_utf8_lossy(&preview.body),
    });
    if rows.len() > 1 {
        object["rows"] = rows.into();
    }
    object
}

fn heading(rows: &[usize]) -> String {
    let numbers = Vec::from_iter(rows.iter().map(usize::to_string)).join(", ");
    match rows {
        [] => String::new(),
        [_] => format!("# Row {numbers}\n"),
        _ => format!("# Rows {numbers}\n"),
    }
}

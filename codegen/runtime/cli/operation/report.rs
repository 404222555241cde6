//! Reports what became of the rows of a sheet.

use std::io::Write;

use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::names::Directory;
use super::super::options::{Format, Options};
use super::super::output::{self, Destination, Layout, Output};
use super::super::session::Session;
use super::super::shape::{Property, Shape};
use super::super::sheet::Row;
use super::super::text;

/// What is reported of each row of a write.
static REPORT: Shape = Shape::Object(&[
    Property::required("row", &Shape::U64),
    Property::required("result", &Shape::Text),
    Property::optional("input", &Shape::Text),
    Property::optional("value", &Shape::Text),
    Property::optional("message", &Shape::Text),
]);

/// What became of one row.
pub struct Line<'r> {
    pub row: &'r Row,
    pub subject: &'r str,
    pub result: &'static str,
    pub value: String,
    pub message: String,
}

impl<'r> Line<'r> {
    pub fn new(row: &'r Row, subject: &'r str, result: &'static str) -> Self {
        Self {
            row,
            subject,
            result,
            value: String::new(),
            message: String::new(),
        }
    }
}

/// Prints the result of each row as it happens: as a line for people, as a record, or both.
pub struct Reporter {
    lines: Option<Destination>,
    records: Option<Output>,
}

impl Reporter {
    pub fn open(session: &Session, options: &Options) -> Outcome<Self> {
        let format = match output::format(options)? {
            Format::Raw => {
                return Err(Failure::usage(
                    "--output raw does not apply to --rows, which reports a result for each row",
                ));
            }
            Format::Table if options.out.is_none() => None,
            format => Some(format),
        };
        let layout = Layout {
            record: &REPORT,
            is_list: true,
            preferred: &[],
        };
        Ok(Self {
            lines: (format.is_none() || options.out.is_some())
                .then(|| Destination::open(None))
                .transpose()?,
            records: format
                .map(|format| Output::open(session, options, format, &layout))
                .transpose()?,
        })
    }

    pub fn report(&mut self, line: &Line<'_>, directory: &mut Directory<'_>) -> Outcome {
        let terminal = &directory.session.terminal;
        terminal.above_progress(|| {
            self.record(line, directory)?;
            let Some(out) = &mut self.lines else {
                return Ok(());
            };
            let details = [line.subject, &line.value, &line.message]
                .into_iter()
                .filter(|detail| !detail.is_empty());
            let details = details.map(text::one_line).collect::<Vec<_>>().join("  ");
            writeln!(
                out,
                "row {:<4} {:<6}  {details}",
                line.row.number, line.result
            )?;
            Ok(out.flush()?)
        })
    }

    pub fn record(&mut self, line: &Line<'_>, directory: &mut Directory<'_>) -> Outcome {
        let texts = [
            ("result", line.result),
            ("input", line.subject),
            ("value", &line.value),
            ("message", &line.message),
        ];
        let texts = texts
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .map(|(key, text)| (key.into(), Datum::Text(text.into())));
        let record = Datum::Object(
            [("row".into(), Datum::Number(line.row.number.into()))]
                .into_iter()
                .chain(texts)
                .collect(),
        );
        self.records
            .as_mut()
            .map_or(Ok(()), |records| records.write(vec![record], directory))
    }

    pub fn finish(self, session: &Session) -> Outcome {
        self.records
            .map_or(Ok(()), |records| records.finish(&session.terminal))
    }
}

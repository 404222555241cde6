//! Writes JSON a record at a time.

use std::io::{self, Write};

use super::super::datum::Datum;
use super::super::options::Format;
use super::cells::{Cells, Kind};
use super::columns::Columns;

pub enum JsonWriter {
    /// One indented value.
    Value,
    /// An indented list. It is closed only at the end, so that the output of a failed run does not parse.
    List { is_begun: bool },
    /// A compact value on each line.
    Lines,
}

impl JsonWriter {
    pub fn new(format: Format, is_list: bool) -> Self {
        match format {
            Format::JsonLines => Self::Lines,
            _ if is_list => Self::List { is_begun: false },
            _ => Self::Value,
        }
    }

    pub fn record(&mut self, out: &mut impl Write, record: &Datum<'_>) -> io::Result<()> {
        match self {
            Self::Value => serde_json::to_writer_pretty(&mut *out, record)?,
            Self::Lines => serde_json::to_writer(&mut *out, record)?,
            Self::List { is_begun } => {
                let before = if *is_begun { ',' } else { '[' };
                *is_begun = true;
                let indented = serde_json::to_string_pretty(record)?.replace('\n', "\n  ");
                return write!(out, "{before}\n  {indented}");
            }
        }
        out.write_all(b"\n")
    }

    /// Writes the picked columns of a row as one flat object.
    pub fn row(
        &mut self,
        out: &mut impl Write,
        columns: &Columns,
        order: &[usize],
        cells: &Cells,
    ) -> io::Result<()> {
        let member = |node: &usize| {
            let value = match cells.get(*node) {
                (Kind::Empty, _) => Datum::Null,
                (Kind::Bool, text) => Datum::Bool(text == "true"),
                (Kind::Number, text) => {
                    text.parse().map_or(Datum::Text(text.into()), Datum::Number)
                }
                (_, text) => Datum::Text(text.into()),
            };
            (columns.heading(*node).into(), value)
        };
        self.record(out, &Datum::Object(order.iter().map(member).collect()))
    }

    pub fn finish(&self, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::List { is_begun: true } => out.write_all(b"\n]\n"),
            Self::List { is_begun: false } => out.write_all(b"[]\n"),
            Self::Value | Self::Lines => Ok(()),
        }
    }
}

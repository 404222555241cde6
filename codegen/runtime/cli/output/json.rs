//! Writes JSON a record at a time.

use std::io::{self, Write};

use super::super::datum::Datum;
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
    pub fn record(&mut self, out: &mut impl Write, record: &Datum<'_>) -> io::Result<()> {
        match self {
            Self::Value => serde_json::to_writer_pretty(&mut *out, record)?,
            Self::Lines => serde_json::to_writer(&mut *out, record)?,
            Self::List { is_begun } => {
                let before = if std::mem::replace(is_begun, true) {
                    ','
                } else {
                    '['
                };
                return write!(
                    out,
                    "{before}\n  {}",
                    serde_json::to_string_pretty(record)?.replace('\n', "\n  ")
                );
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
            (columns.nodes[*node].heading().into(), value)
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

//! Writes CSV.

use std::io::{self, Write};

use super::super::formula;
use super::cells::{Cells, Kind};
use super::columns::Columns;

pub struct CsvWriter<'o, W: Write> {
    writer: csv::Writer<W>,
    order: &'o [usize],
    record: csv::ByteRecord,
}

impl<'o, W: Write> CsvWriter<'o, W> {
    pub fn new(out: W, order: &'o [usize]) -> Self {
        Self {
            writer: csv::Writer::from_writer(out),
            order,
            record: csv::ByteRecord::new(),
        }
    }

    pub fn header(&mut self, columns: &Columns) -> io::Result<()> {
        self.write(|node| (Kind::Text, columns.heading(node)))
    }

    pub fn row(&mut self, cells: &Cells) -> io::Result<()> {
        self.write(|node| cells.get(node))
    }

    fn write<'t>(&mut self, cell: impl Fn(usize) -> (Kind, &'t str)) -> io::Result<()> {
        self.record.clear();
        for node in self.order {
            match cell(*node) {
                // A negative number is no formula.
                (kind, text) if kind != Kind::Number && formula::needs_guard(text) => {
                    self.record.push_field(format!("'{text}").as_bytes());
                }
                (_, text) => self.record.push_field(text.as_bytes()),
            }
        }
        self.writer
            .write_byte_record(&self.record)
            .map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => error,
                other => io::Error::other(format!("{other:?}")),
            })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

//! A job's table, in any format that the command writes.

use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::interrupt;
use super::super::names::Directory;
use super::super::options::{Format, Options};
use super::super::output::{Layout, Output};
use super::super::session::Session;
use super::super::shape::Shape;

/// How many rows are held at a time.
const BATCH: usize = 1000;

/// A table that has been opened. Dropping it leaves an old file as it was.
pub struct Rows<'s> {
    session: &'s Session,
    columns: &'static Shape,
    output: Output,
}

impl<'s> Rows<'s> {
    pub(super) fn open(
        session: &'s Session,
        options: &Options,
        columns: &'static Shape,
        format: Format,
    ) -> Outcome<Self> {
        if format == Format::Raw {
            return Err(Failure::usage(
                "--output raw does not apply to this command, which shows no single response",
            ));
        }
        let layout = Layout {
            record: columns,
            is_list: true,
            preferred: &[],
        };
        Ok(Self {
            session,
            columns,
            output: Output::open(session, options, format, &layout)?,
        })
    }

    /// Writes the whole table. Each row has a value for each column, in the columns' order.
    pub fn write<'d>(
        mut self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Datum<'d>>>,
    ) -> Outcome {
        let keys = self.columns.properties().map(|column| column.key.into());
        let record = |row| Datum::Object(keys.clone().zip(row).collect());
        let mut records = rows.into_iter().map(record).peekable();
        let mut directory = Directory::new(self.session);
        while records.peek().is_some() {
            interrupt::check()?;
            let batch = records.by_ref().take(BATCH).collect();
            self.output.write(batch, &mut directory)?;
        }
        self.output.finish(&self.session.terminal)
    }
}

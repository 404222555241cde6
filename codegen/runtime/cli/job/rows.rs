//! A job's table, in any format that the command writes.

use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::interrupt;
use super::super::names::Directory;
use super::super::options::{Format, Options};
use super::super::output::{Layout, Output};
use super::super::session::Session;

/// A table that has been opened. Dropping it leaves an old file as it was.
pub struct Rows<'s> {
    session: &'s Session,
    keys: Vec<&'static str>,
    output: Output,
}

impl<'s> Rows<'s> {
    pub(in super::super) fn open(
        session: &'s Session,
        options: &Options,
        layout: &Layout,
        format: Format,
    ) -> Outcome<Self> {
        if format == Format::Raw {
            return Err(Failure::usage(
                "--output raw does not apply to this command, which shows no single response",
            ));
        }
        Ok(Self {
            session,
            keys: layout.record.properties().map(|it| it.key).collect(),
            output: Output::open(session, options, format, layout)?,
        })
    }

    /// Writes the whole table. Each row has a value for each column, in the columns' order.
    pub fn write<'d>(
        mut self,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Datum<'d>>>,
    ) -> Outcome {
        let keys = self.keys.iter().map(|&key| key.into());
        let records = rows
            .into_iter()
            .take_while(|_| !interrupt::is_requested())
            .map(|row| Datum::Object(keys.clone().zip(row).collect()));
        self.output
            .write(records, &mut Directory::new(self.session))?;
        interrupt::check()?;
        self.output.finish(&self.session.terminal)
    }
}

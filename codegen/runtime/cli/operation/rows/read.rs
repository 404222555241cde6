//! `--rows` with a command that only reads: the results of all rows become one list.

use super::super::previews::Previews;
use super::super::results::Results;
use super::cells::RowReader;
use super::faults::{Faults, unsent};
use crate::runtime::cli::bridge::{self, Prepared};
use crate::runtime::cli::failure::{Failure, Outcome, Status};
use crate::runtime::cli::load::Tally;
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::sheet::Row;
use crate::runtime::cli::{interrupt, text};

pub fn run(reader: &RowReader<'_>, directory: &mut Directory<'_>) -> Outcome<Status> {
    let (session, options) = (directory.session, &reader.table.given.options);
    check(reader, directory)?;
    if !options.is_dry_run {
        return read_all(reader, directory);
    }
    let mut previews = Previews::open(session, options)?;
    for row in &reader.table.rows {
        let request = request(reader, row, directory)?;
        previews.print(&[row.number], &session.preview(&request)?)?;
    }
    previews.finish().map(|()| Status::Done)
}

fn check(reader: &RowReader<'_>, directory: &mut Directory<'_>) -> Outcome {
    let (table, terminal) = (reader.table, &directory.session.terminal);
    let progress = terminal.progress("rows checked", Some(table.rows.len()));
    let mut faults = Faults::default();
    for row in &table.rows {
        faults.add(reader.checked(row, directory)?.err().unwrap_or_default());
        progress.advance(1);
    }
    faults.refuse(&table.name)
}

fn request(reader: &RowReader<'_>, row: &Row, directory: &mut Directory<'_>) -> Outcome<Prepared> {
    let mut values = reader.values(row, directory)?;
    reader.table.given.filters.widen(&mut values, directory)?;
    values.request().map_err(|it| Failure::failed(it.cause))
}

/// Whether the rows after this failure could only fail too.
fn stops_the_rest(failure: &Failure) -> bool {
    match failure {
        Failure::Call(error) => bridge::is_failed_sign_in(error),
        _ => true,
    }
}

fn read_all(reader: &RowReader<'_>, directory: &mut Directory<'_>) -> Outcome<Status> {
    let (session, table) = (directory.session, reader.table);
    session.connection()?;
    interrupt::watch();
    let (mut results, mut tally) = (Results::open(table.given)?, Tally::default());
    results.show_progress();
    for (at, row) in table.rows.iter().enumerate() {
        if results.room() == 0 {
            break;
        }
        let request = request(reader, row, directory);
        match request.and_then(|request| results.fetch(&request, directory)) {
            Ok(()) => tally.done += 1,
            Err(Failure::ClosedPipe) => return Ok(Status::Done),
            Err(failure) if stops_the_rest(&failure) => {
                let rest = Vec::from_iter(table.rows[at + 1..].iter().map(|row| row.number));
                let message = format!("row {}: {failure}{}", row.number, unsent(&rest, true));
                return Err(failure.reworded(failure.status(), message));
            }
            Err(failure) => {
                let subject = text::one_line(table.subject(row));
                let line = format!("error: row {} ({subject}): {failure}", row.number);
                session.terminal.note(&line);
                tally.add_failure(&failure);
            }
        }
    }
    if tally.status() != Status::Done && table.given.options.out.is_some() {
        let rows = text::counted(tally.failed, "row");
        let message = format!("{rows} failed, so the file of --out was not written");
        return Err(Failure::Message(tally.status(), message));
    }
    results.finish().map(|()| tally.status())
}

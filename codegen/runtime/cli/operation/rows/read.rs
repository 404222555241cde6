//! `--rows` with a command that only reads: the results of all rows become one list.

use std::path::Path;

use super::super::flags::Given;
use super::super::previews::Previews;
use super::super::results::Results;
use super::faults::{Faults, unsent};
use super::new_records::NewRecords;
use super::table::Table;
use crate::runtime::cli::bridge::{self, Prepared};
use crate::runtime::cli::failure::{Failure, Outcome, Status};
use crate::runtime::cli::load::Tally;
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::options::Options;
use crate::runtime::cli::sheet::Row;
use crate::runtime::cli::{interrupt, text};

pub fn run(
    given: &Given<'_>,
    path: &Path,
    options: &Options,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let (session, command) = (directory.session, given.form.command);
    if !options.is_dry_run {
        Results::open(session, command, options, true)?;
    }
    let table = Table::read(given, path, options, directory)?;
    check(&table, directory)?;
    if options.is_dry_run {
        let mut previews = Previews::open(session, options)?;
        for row in &table.rows {
            let request = request(given, &table, row, directory)?;
            previews.print(&[row.number], &session.preview(&request)?)?;
        }
        return previews.finish().map(|()| Status::Done);
    }
    session.connection()?;
    interrupt::watch();
    let mut results = Results::open(session, command, options, true)?;
    results.filter_by(&given.filters)?;
    read_all(given, &table, results, directory)
}

fn check(table: &Table<'_>, directory: &mut Directory<'_>) -> Outcome {
    let terminal = &directory.session.terminal;
    let progress = terminal.progress("rows checked", Some(table.rows.len()));
    let mut faults = Faults::default();
    for row in &table.rows {
        let checked = table.checked(row, &NewRecords::default(), directory)?;
        faults.add(checked.err().unwrap_or_default());
        progress.advance(1);
    }
    faults.refuse(&table.name)
}

fn request(
    given: &Given<'_>,
    table: &Table<'_>,
    row: &Row,
    directory: &mut Directory<'_>,
) -> Outcome<Prepared> {
    let mut values = table.values(row, &NewRecords::default(), directory)?;
    given.filters.widen(&mut values, table.form, directory)?;
    values
        .request(table.form)
        .map_err(|gap| Failure::failed(gap.cause))
}

/// Whether the rows after this failure could only fail too.
fn stops_the_rest(failure: &Failure) -> bool {
    match failure {
        Failure::Call(error) => bridge::is_failed_sign_in(error),
        _ => true,
    }
}

fn read_all(
    given: &Given<'_>,
    table: &Table<'_>,
    mut results: Results<'_>,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let session = directory.session;
    let mut tally = Tally::default();
    results.show_progress(session);
    for (at, row) in table.rows.iter().enumerate() {
        if results.is_full() {
            break;
        }
        let request = request(given, table, row, directory);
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
    if tally.status() != Status::Done && results.writes_file() {
        let rows = text::counted(tally.failed, "row");
        let message = format!("{rows} failed, so the file of --out was not written");
        return Err(Failure::Message(tally.status(), message));
    }
    results.finish(session).map(|()| tally.status())
}

//! Makes one call for each row of a sheet, and accounts for every row.

use std::ops::ControlFlow;
use std::path::Path;

use super::super::bridge::{self, Prepared};
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome, Status};
use super::super::names::Directory;
use super::super::options::Options;
use super::super::session::Session;
use super::super::sheet::Row;
use super::super::{interrupt, terminal, text};
use super::checked::Checked;
use super::flags::Given;
use super::previews::Previews;
use super::report::{Line, Reporter, Tally};
use super::results::Results;

pub fn run(
    given: &Given<'_>,
    path: &Path,
    options: &Options,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let (session, command) = (directory.session, given.form.command);
    let is_write = command.endpoint.is_write();
    // Opened once only to check the options, since a file that is open during a question would be
    // left behind by Ctrl-C.
    if is_write {
        Reporter::open(session, options)?;
    } else {
        Results::open(session, command, options, true)?;
    }
    let checked = Checked::read(given, path, options, directory)?;
    if options.is_dry_run {
        let mut previews = Previews::open(options)?;
        for row in &checked.rows {
            previews.print(
                Some(row.number),
                &session.preview(&checked.request(row, directory)?)?,
            )?;
        }
        return previews.finish(&session.terminal).map(|()| Status::Done);
    }
    session.connection()?;
    if is_write && !options.is_confirmed {
        let rows = text::counted(checked.rows.len(), "row");
        terminal::confirm(&format!(
            "{} has {rows} and no faults. For each row, this command does the following:\n  {}",
            checked.name, command.summary
        ))?;
    }
    interrupt::watch();
    if is_write {
        write_all(&checked, options, directory)
    } else {
        read_all(
            &checked,
            Results::open(session, command, options, true)?,
            directory,
        )
    }
}

/// Whether the rows after this failure could only fail too.
fn stops_the_rest(failure: &Failure) -> bool {
    match failure {
        Failure::Call(error) => bridge::is_failed_sign_in(error),
        Failure::Message(..) | Failure::Interrupted { .. } | Failure::ClosedPipe => true,
    }
}

/// Gathers the results of all rows into one list.
fn read_all(
    checked: &Checked<'_>,
    mut results: Results<'_>,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let session = directory.session;
    let mut tally = Tally::default();
    results.show_progress(session);
    for (at, row) in checked.rows.iter().enumerate() {
        if results.is_full() {
            break;
        }
        match checked
            .request(row, directory)
            .and_then(|request| results.fetch(&request, directory))
        {
            Ok(()) => tally.done += 1,
            Err(Failure::ClosedPipe) => return Ok(Status::Done),
            Err(failure) if stops_the_rest(&failure) => {
                let message = format!(
                    "row {}: {failure}{}",
                    row.number,
                    unsent(&checked.rows[at + 1..])
                );
                return Err(Failure::Message(failure.status(), message));
            }
            Err(failure) => {
                session.terminal.note(&format!(
                    "error: row {} ({}): {failure}",
                    row.number,
                    text::one_line(checked.subject(row))
                ));
                tally.add(&failure);
            }
        }
    }
    if tally.status() != Status::Done && results.writes_file() {
        return Err(Failure::Message(
            tally.status(),
            format!(
                "{} failed, so the file of --out was not written",
                text::counted(tally.failed, "row")
            ),
        ));
    }
    results.finish(session).map(|()| tally.status())
}

fn write_all(
    checked: &Checked<'_>,
    options: &Options,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let session = directory.session;
    let mut reporter = Reporter::open(session, options)?;
    let progress = session
        .terminal
        .progress("rows sent", Some(checked.rows.len()));
    let (mut tally, mut stop, mut rest) = (Tally::default(), None, &checked.rows[..]);
    while let (None, [row, later @ ..]) = (&stop, rest) {
        let mut warned = Ok(());
        let sent = checked
            .request(row, directory)
            .and_then(|request| send(session, &request, options, &mut warned));
        if let Err(
            failure @ Failure::Interrupted {
                may_have_been_applied: false,
            },
        ) = sent
        {
            stop = Some(failure);
            break;
        }
        rest = later;
        progress.advance(1);
        let line = Line::new(row, checked.subject(row), "done");
        let line = match sent {
            Ok(value) => {
                tally.done += 1;
                tally.has_strict_warning |= warned.is_err();
                Line {
                    value,
                    message: warned
                        .err()
                        .map(|warning| warning.to_string())
                        .unwrap_or_default(),
                    ..line
                }
            }
            Err(failure) => {
                let line = Line {
                    result: tally.add(&failure),
                    message: failure.to_string(),
                    ..line
                };
                stop = stops_the_rest(&failure).then_some(failure);
                line
            }
        };
        stop = stop.or(reporter.report(&line, directory).err());
    }
    drop(progress);
    // What became of each row is written even after an interrupt.
    interrupt::dismiss();
    let mut unsent_lines = rest
        .iter()
        .map(|row| Line::new(row, checked.subject(row), "not sent"));
    let reported = unsent_lines
        .try_for_each(|line| reporter.record(&line, directory))
        .and_then(|()| reporter.finish(session));
    session.terminal.note(&tally.summary(rest.len()));
    match stop.or(reported.err()) {
        Some(Failure::ClosedPipe) if rest.is_empty() => Ok(tally.status()),
        Some(stop) => {
            let status = match (tally.status(), stop.status()) {
                (Status::MayHaveBeenApplied, _) => Status::MayHaveBeenApplied,
                (_, Status::Denied) => Status::Denied,
                _ => Status::Failed,
            };
            Err(Failure::Message(status, format!("{stop}{}", unsent(rest))))
        }
        None => Ok(tally.status()),
    }
}

/// Sends one write, and gives its result as text. A warning about the result does not undo the
/// write, so under `--strict` it is passed on apart from it.
fn send(
    session: &Session,
    request: &Prepared,
    options: &Options,
    warned: &mut Outcome,
) -> Outcome<String> {
    let mut value = String::new();
    session.each_page(request, |page| {
        *warned = session.report(page);
        let mut datum = page.model.datum();
        if options.shows_secrets {
            datum.reveal();
        }
        value = match &datum {
            Datum::Null => String::new(),
            datum => datum.text().map_or_else(
                || serde_json::to_string(datum).unwrap_or_default(),
                String::from,
            ),
        };
        Ok(ControlFlow::Break(()))
    })?;
    Ok(value)
}

/// The sentence that says which rows were not sent, if any.
fn unsent(rows: &[Row]) -> String {
    match rows {
        [] => String::new(),
        [only] => format!("\nRow {} was not sent.", only.number),
        [first, .., last] => format!("\nRows {} to {} were not sent.", first.number, last.number),
    }
}

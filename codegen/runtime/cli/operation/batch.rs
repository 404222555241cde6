//! Makes one call for each row of a sheet, and accounts for every row.

use std::cell::RefCell;
use std::path::Path;

use super::super::bridge;
use super::super::catalog::Command;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome, Status};
use super::super::load::{Ending, Sender, SenderOptions, Tally, Write};
use super::super::names::Directory;
use super::super::options::Options;
use super::super::sheet::Row;
use super::super::{interrupt, terminal, text};
use super::checked::Checked;
use super::flags::Given;
use super::previews::Previews;
use super::report::{Line, Reporter};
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
        write_all(command, &checked, options, directory)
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
        _ => true,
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
                tally.add_failure(&failure);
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
    command: &Command,
    checked: &Checked<'_>,
    options: &Options,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let session = directory.session;
    let mut reporter = Reporter::open(session, options)?;
    let sender_options = SenderOptions {
        command: command.name.to_owned(),
        source: options.rows.clone(),
        journal: None,
        parallel: 1,
    };
    let mut sender = Sender::open(session, sender_options)?;
    sender.show_progress("rows sent", checked.rows.len());
    let (directory, mut turns) = (RefCell::new(directory), 0);
    let writes = checked.rows.iter().map(|row| {
        let request = checked.request(row, &mut directory.borrow_mut())?;
        Ok(Write::new(request, checked.subject(row)))
    });
    sender.send(writes, |sent| {
        if matches!(sent.ending, Ending::NotSent) {
            return Ok(());
        }
        turns += 1;
        let cause = sent.ending.failure().or(sent.strict_warning.as_ref());
        let line = Line {
            value: result_text(&sent.ending, options),
            message: cause.map(Failure::to_string).unwrap_or_default(),
            ..Line::new(&checked.rows[sent.index], &sent.subject, sent.ending.word())
        };
        reporter.report(&line, &mut directory.borrow_mut())
    });
    let (rest, mut tally) = (&checked.rows[turns..], sender.tally().clone());
    tally.not_sent = rest.len();
    let is_closed = matches!(sender.stopped(), Some(Failure::ClosedPipe)) && rest.is_empty();
    let finished = sender.finish();
    let mut unsent_lines = rest
        .iter()
        .map(|row| Line::new(row, checked.subject(row), "not sent"));
    let reported = unsent_lines
        .try_for_each(|line| reporter.record(&line, &mut directory.borrow_mut()))
        .and_then(|()| reporter.finish(session));
    session.terminal.note(&tally.summary("row"));
    match finished.and(reported) {
        Err(Failure::ClosedPipe) | Ok(()) => Ok(tally.status()),
        Err(_) if is_closed => Ok(tally.status()),
        Err(stop) => Err(Failure::Message(
            tally.status_after(&stop),
            format!("{stop}{}", unsent(rest)),
        )),
    }
}

fn result_text(ending: &Ending, options: &Options) -> String {
    let Ending::Done(model) = ending else {
        return String::new();
    };
    let mut datum = model.datum();
    if options.shows_secrets {
        datum.reveal();
    }
    match &datum {
        Datum::Null => String::new(),
        datum => datum.text().map_or_else(
            || serde_json::to_string(datum).unwrap_or_default(),
            String::from,
        ),
    }
}

/// The sentence that says which rows were not sent, if any.
fn unsent(rows: &[Row]) -> String {
    match rows {
        [] => String::new(),
        [only] => format!("\nRow {} was not sent.", only.number),
        [first, .., last] => format!("\nRows {} to {} were not sent.", first.number, last.number),
    }
}

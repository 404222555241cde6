//! `--rows`: checks every row of a sheet, makes the calls that they ask for, and accounts for each.
//!
//! `table` matches the sheet with the command, `cells` converts the rows one by one, `plan` judges
//! them together, and `send` and `read` make the calls.

mod cells;
mod conflicts;
mod earlier;
mod faults;
mod headers;
mod identity;
mod new_records;
mod plan;
mod question;
mod read;
mod report;
mod send;
mod table;
mod title;

use std::path::Path;

use super::flags::Given;
use super::previews::Previews;
use super::question::losses;
use super::results::Results;
use crate::runtime::cli::failure::{Outcome, Status};
use crate::runtime::cli::input::KeptValues;
use crate::runtime::cli::load::{Sender, SenderOptions};
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::terminal;
use cells::RowReader;
use earlier::Earlier;
use plan::Plan;
use report::Reporter;
use table::Table;

pub fn run(given: &Given<'_>, path: &Path, directory: &mut Directory<'_>) -> Outcome<Status> {
    let (session, options) = (given.session, &given.options);
    if !given.form.is_write() {
        Results::check(given)?;
        let table = read_table(given, path, directory)?;
        return read::run(&RowReader::new(&table), directory);
    }
    let kept = KeptValues::new(given.form, &given.custom, directory);
    let table = read_table(given, path, directory)?;
    if !options.is_dry_run {
        // Opened only to check the options, since a file that is open during a question would be
        // left behind by Ctrl-C.
        Reporter::open(&table)?;
    }
    let sending = SenderOptions {
        command: session.program.words_of(given.form.command),
        source: Some(path.to_owned()),
        journal: options.journal.clone(),
        parallel: options.parallel.unwrap_or(1),
    };
    let (earlier, history) = Earlier::find(&table, &sending)?;
    let plan = Plan::new(&table, earlier, kept, directory)?;
    plan.tell_what_is_skipped(&session.terminal);
    if options.is_dry_run {
        return preview(&plan, directory).map(|()| Status::Done);
    }
    let sender = match &history {
        Some(history) => Sender::resume(session, sending, history)?,
        None => Sender::open(session, sending)?,
    };
    if !options.is_confirmed && plan.due().next().is_some() {
        terminal::confirm(&question::about(&plan, directory)?)?;
    }
    send::run(plan, sender, directory)
}

/// Reads the file, and looks up the names in it. It sends no write.
fn read_table<'f>(
    given: &'f Given<'f>,
    path: &Path,
    directory: &mut Directory<'_>,
) -> Outcome<Table<'f>> {
    let table = Table::read(given, path, directory)?;
    let reader = RowReader::new(&table);
    reader.look_up_names(directory)?;
    title::refuse_records_above_header(&reader, directory)?;
    Ok(table)
}

fn preview(plan: &Plan<'_>, directory: &mut Directory<'_>) -> Outcome {
    let session = directory.session;
    let mut previews = Previews::open(session, &plan.table.given.options)?;
    for call in plan.due() {
        let values = plan.values(call, directory)?;
        let numbers = plan.numbers(call);
        if let Some(losses) = losses(&values, session) {
            let line = format!("note: with the call of row {}, {losses}", numbers[0]);
            session.terminal.note(&line);
        }
        let request = plan.request(values, directory)?;
        previews.print(&numbers, &session.preview(&request)?)?;
    }
    if plan.due().any(|call| !call.needs.is_empty()) {
        session.terminal.note(
            "note: a record that a row creates has no ID yet, so the number of that row stands in for it",
        );
    }
    previews.finish()
}

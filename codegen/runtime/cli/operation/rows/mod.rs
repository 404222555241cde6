//! `--rows`: checks every row of a sheet, makes the calls that they ask for, and accounts for each.
//!
//! `table` reads the rows one by one, `plan` judges them together, and `send` and `read` make the calls.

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
use crate::runtime::cli::failure::{Outcome, Status};
use crate::runtime::cli::input::Kept;
use crate::runtime::cli::load::{Sender, SenderOptions};
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::options::Options;
use crate::runtime::cli::terminal;
use earlier::Earlier;
use plan::Plan;
use report::Reporter;
use table::Table;

pub fn run(
    given: &Given<'_>,
    path: &Path,
    options: &Options,
    directory: &mut Directory<'_>,
) -> Outcome<Status> {
    let (session, command) = (directory.session, given.form.command);
    if !command.endpoint.is_write() {
        return read::run(given, path, options, directory);
    }
    let kept = Kept::new(given.form, &given.custom, directory);
    let table = Table::read(given, path, options, directory)?;
    if !options.is_dry_run {
        // Opened only to check the options, since a file that is open during a question would be
        // left behind by Ctrl-C.
        Reporter::open(session, &table, options)?;
    }
    let sending = SenderOptions {
        command: session.program.words_of(command),
        source: Some(path.to_owned()),
        journal: options.journal.clone(),
        parallel: options.parallel.unwrap_or(1),
    };
    let (earlier, history) = Earlier::find(session, &table, &sending, options.is_resumed)?;
    let plan = Plan::new(&table, earlier, kept, directory)?;
    plan.tell_what_is_skipped(&session.terminal);
    if options.is_dry_run {
        return preview(&plan, options, directory).map(|()| Status::Done);
    }
    let sender = match &history {
        Some(history) => Sender::resume(session, sending, history)?,
        None => Sender::open(session, sending)?,
    };
    if !options.is_confirmed && plan.due().next().is_some() {
        terminal::confirm(&question::about(&plan, directory)?)?;
    }
    send::run(plan, sender, options, directory)
}

fn preview(plan: &Plan<'_>, options: &Options, directory: &mut Directory<'_>) -> Outcome {
    let session = directory.session;
    let mut previews = Previews::open(session, options)?;
    for call in plan.due() {
        let values = plan.values(call, directory)?;
        let numbers = plan.numbers(call);
        if let Some(losses) = losses(plan.table.form, &values, session) {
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

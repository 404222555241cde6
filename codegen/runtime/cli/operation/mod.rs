//! Runs one operation: once, or once for each row of a sheet.

mod columns;
mod decode;
mod filters;
mod flags;
mod previews;
mod question;
mod results;
mod rows;
mod single;

use std::path::PathBuf;

use clap::ArgMatches;

use super::catalog::Command;
use super::failure::{Failure, Outcome, Status};
use super::input::Form;
use super::names::Directory;
use super::options::Options;
use super::session::Session;

pub use decode::Decode;

pub fn run(
    session: &Session,
    command: &'static Command,
    matches: &ArgMatches,
    options: &Options,
) -> Outcome<Status> {
    if command.may_change() && !options.is_dry_run {
        session.check_may_write()?;
    }
    refuse_replacing_input(options)?;
    let form = Form::new(session.program, command);
    let given = flags::Given::new(session, &form, matches, options)?;
    let directory = &mut Directory::new(session);
    match &options.rows {
        Some(path) => rows::run(&given, path, directory),
        None => single::run(&given, directory).map(|()| Status::Done),
    }
}

fn refuse_replacing_input(options: &Options) -> Outcome {
    let file = |path: &Option<PathBuf>| path.as_ref()?.canonicalize().ok();
    let out = file(&options.out).filter(|out| out.is_file());
    for (flag, input) in [("--rows", &options.rows), ("--body", &options.body)] {
        if out.is_some() && file(input) == out {
            return Err(Failure::usage(format!(
                "--out: the results would replace the file of {flag}; name another file"
            )));
        }
    }
    let full =
        |path: &Option<PathBuf>| file(path).or_else(|| std::path::absolute(path.as_ref()?).ok());
    if options.journal.is_some() && full(&options.journal) == full(&options.out) {
        return Err(Failure::usage(
            "--out: the results would replace the journal; name another file",
        ));
    }
    Ok(())
}

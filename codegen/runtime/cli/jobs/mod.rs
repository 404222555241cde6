//! Runs one operation: once, or once for each row of a sheet.

mod batch;
mod checked;
mod decode;
mod flags;
mod headers;
mod previews;
mod report;
mod results;
mod single;

use clap::ArgMatches;

use super::catalog::Command;
use super::failure::{Failure, Outcome, Status};
use super::input::Form;
use super::names::Directory;
use super::options::Options;
use super::session::Session;

pub use decode::decode;

pub fn run(
    session: &Session,
    command: &'static Command,
    matches: &ArgMatches,
    options: &Options,
) -> Outcome<Status> {
    let form = Form::new(session.program, command);
    let given = flags::Given::new(&form, matches, options)?;
    let mut directory = Directory::new(session);
    let Some(path) = &options.rows else {
        return single::run(&given, options, &mut directory).map(|()| Status::Done);
    };
    if options
        .out
        .as_ref()
        .and_then(|out| out.canonicalize().ok())
        .is_some_and(|out| path.canonicalize().is_ok_and(|rows| rows == out))
    {
        return Err(Failure::usage(
            "--out: the results would replace the file of --rows; name another file",
        ));
    }
    batch::run(&given, path, options, &mut directory)
}

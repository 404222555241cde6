//! The engine of a command-line client. Generated code describes an API to it in tables.
//!
//! From the bottom up: `shape` and `catalog` are the tables; `bridge` is the only module that knows
//! the rest of the runtime; `made_up` gives the mock results; `session` makes calls;
//! `names`, `input`, `sheet` and `output` work on
//! values; `args` is the command line; `operation` and `doctor` are what a user runs.

mod args;
mod bridge;
mod catalog;
mod datum;
mod doctor;
mod failure;
mod formula;
mod input;
mod interrupt;

mod made_up;
mod names;
mod operation;
mod options;
mod output;
mod session;
mod shape;
mod sheet;
mod source;
mod terminal;
mod text;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

#[allow(unused_imports, reason = "generated code writes its tables with these")]
pub use {
    bridge::{Endpoint, Reader, Service},
    catalog::{Area, Command, Input, Naming, Place, Program},
    shape::{Choice, Pairs, Property, Shape},
};

use failure::{Failure, Outcome, Status};
use session::Session;
use terminal::Terminal;

/// Runs the command that the process's arguments name.
pub fn main(program: &'static Program) -> ExitCode {
    let status = run(program, &Vec::from_iter(std::env::args_os())).unwrap_or_else(|failure| {
        if !matches!(failure, Failure::ClosedPipe) {
            terminal::say(&format!("error: {failure}"));
        }
        failure.status()
    });
    ExitCode::from(status as u8)
}

fn run(program: &'static Program, arguments: &[OsString]) -> Outcome<Status> {
    let is_typed = |command: &Command| {
        arguments
            .iter()
            .any(|word| word == command.name || word == command.title())
    };
    let matches = match args::tree(program, &is_typed).try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(error) => {
            let mut typed = program.commands().filter(|(_, command)| is_typed(command));
            let takes_secret = typed.any(|(_, command)| {
                command
                    .inputs
                    .iter()
                    .any(|input| input.shape.holds_secret())
            });
            return Ok(args::explain(error, takes_secret));
        }
    };
    let (first, matches) = matches.subcommand().unwrap_or(("", &matches));
    let (second, matches) = matches.subcommand().unwrap_or(("", matches));
    let (options, mut settings) = (args::options(matches), args::settings(matches));
    // clap would see the conflict only between flags on the same side of the command's name.
    if settings.is_mock && settings.base_url.is_some() {
        return Err(Failure::usage("--base-url cannot be used with --mock"));
    }
    let terminal = Terminal::new(options.is_strict);
    match first {
        args::COMPLETIONS => completions(program, matches).map(|()| Status::Done),
        args::DECODE => operation::decode(program, matches).map(|()| Status::Done),
        args::DOCTOR => {
            settings.rate = settings
                .rate
                .or(Some(doctor::RATE).filter(|_| !settings.is_mock));
            let given: Vec<_> = matches
                .get_many::<String>("with")
                .into_iter()
                .flatten()
                .collect();
            doctor::run(
                &Session::new(program, settings, terminal)?,
                &given,
                &options,
            )
        }
        _ => {
            let found = program
                .commands()
                .find(|(area, command)| area.name == first && command.title() == second);
            let (_, command) = found.ok_or_else(|| Failure::usage("there is no such command"))?;
            operation::run(
                &Session::new(program, settings, terminal)?,
                command,
                matches,
                &options,
            )
        }
    }
}

fn completions(program: &Program, matches: &clap::ArgMatches) -> Outcome {
    // Into memory first, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    if let Some(shell) = matches.get_one::<clap_complete::Shell>("shell") {
        clap_complete::generate(
            *shell,
            &mut args::tree(program, &|_| true),
            program.name,
            &mut script,
        );
    }
    Ok(std::io::stdout().write_all(&script)?)
}

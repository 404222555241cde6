//! The engine of a command-line client. Generated code describes an API to it in tables.
//!
//! From the bottom up: `shape` and `catalog` are the tables; `bridge` is the only module that knows
//! the rest of the runtime; `profiles` chooses the credentials; `session` makes calls; `names`,
//! `input`, `sheet` and `output` work on values; `load` sends many writes; `job` offers all that to
//! handwritten commands; `args` is the command line; and `operation` runs a generated command.

#![doc(hidden)]

mod args;
mod bridge;
mod catalog;
mod datum;
mod doctor;
mod error_report;
mod failure;
mod files;
mod formula;
mod input;
mod interrupt;
mod load;

pub mod job;
mod made_up;
mod names;
mod operation;
mod options;
mod output;
mod panics;
mod profiles;
mod rules;
mod session;
mod shape;
mod sheet;
mod sign_in;
mod source;
mod terminal;
mod text;

use std::io::Write;
use std::process::ExitCode;

#[allow(unused_imports, reason = "generated code writes its tables with these")]
pub use {
    bridge::{Endpoint, Reader, Region, Service},
    catalog::{Area, Command, Input, Named, Naming, Program, RequestPart},
    rules::{Definitions, Rule, Rules},
    shape::{Choice, Pairs, Property, Shape},
};

use args::{Menu, Target};
use error_report::ErrorFormat;
use failure::{Failure, Outcome, Status};
use job::{Context, Entry, Jobs};
use options::Options;
use session::Session;
use terminal::Terminal;

/// The jobs that every command-line client has.
const BUILT_IN: &[Entry] = &[
    job::named::<sign_in::Login>("login"),
    job::named::<sign_in::Logout>("logout"),
    job::named::<sign_in::Whoami>("whoami"),
    job::named::<doctor::Doctor>("doctor"),
    job::named::<operation::Decode>("decode"),
];

/// Runs the command that the process's arguments name.
pub fn main(program: &'static Program, jobs: &Jobs) -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os());
    let menu = Menu::new(program, jobs.entries.iter().chain(BUILT_IN));
    let (errors, outcome) = match menu.parse(&arguments) {
        Ok(Some((target, matches))) => {
            let options = args::options(&matches);
            let errors = ErrorFormat::chosen(program, options.has_json_errors);
            (errors, run(&menu, jobs, target, &matches, &options))
        }
        Ok(None) => return ExitCode::SUCCESS,
        Err(failure) => (ErrorFormat::asked(program, &arguments), Err(failure)),
    };
    ExitCode::from(errors.report(outcome) as u8)
}

fn run(
    menu: &Menu,
    jobs: &Jobs,
    target: Target,
    matches: &clap::ArgMatches,
    options: &Options,
) -> Outcome<Status> {
    let (program, mut settings) = (menu.program, args::settings(matches));
    // clap would see the conflict only between flags on the same side of the command's name.
    if settings.is_mock && settings.base_url.is_some() {
        return Err(Failure::usage("--base-url cannot be used with --mock"));
    }
    if let Target::Job(job) = target {
        settings.rate = settings.rate.or(job.rate.filter(|_| !settings.is_mock));
    }
    let in_session = |work: &dyn Fn(&Session) -> Outcome<Status>| {
        let session = Session::new(program, settings, Terminal::new(options.is_strict))?;
        if session.settings.is_mock {
            session.connection()?.mock().map(jobs.set_up_mock);
        }
        work(&session).map_err(|failure| sign_in::advise(&session, failure))
    };
    match target {
        Target::Completions => completions(menu, matches).map(|()| Status::Done),
        Target::Job(job) => {
            in_session(&|session| (job.run)(matches, &mut Context::new(session, options)))
        }
        Target::Operation(command) => {
            in_session(&|session| operation::run(session, command, matches, options))
        }
    }
}

fn completions(menu: &Menu, matches: &clap::ArgMatches) -> Outcome {
    // Into memory first, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    if let Some(shell) = matches.get_one::<clap_complete::Shell>("shell") {
        clap_complete::generate(*shell, &mut menu.whole(), menu.program.name, &mut script);
    }
    Ok(std::io::stdout().write_all(&script)?)
}

//! All that a handwritten command can use of the engine.
//!
//! A job is a struct of its flags that implements [`Job`]. It reads through its [`Context`], works
//! out a plan or a table, and then sends or prints that.

#![allow(unused_imports, reason = "only jobs use some of these")]

mod context;
mod rows;

use clap::ArgMatches;

pub use super::bridge::{Model, Prepared};
pub use super::catalog::Named;
pub use super::datum::Datum;
pub use super::failure::{Failure, Outcome, Status};
pub use super::load::{
    Account, Ending, Journal, Key, Load, Lock, Recorded, Sender, SenderOptions, Sent, State, Tally,
    Write,
};
pub use super::options::{Format, Options};
pub use super::output::{Destination, guard_workbook};
pub use super::shape::{Property, Shape};
pub use super::sheet::{Purpose, Row, Sheet, SheetOptions, column_letters};
pub use super::source::Source;
pub use super::terminal::{Progress, Terminal};
pub use context::Context;
pub use rows::Rows;

use super::bridge::MockServer;

/// Spelling, comparing and quoting what users type.
pub mod text {
    pub use super::super::text::*;
}

/// A command that is written by hand. The struct's fields are its flags, and its docs are its help.
pub trait Job: clap::Args {
    /// The most calls in a second, unless `--rate` says otherwise.
    const RATE: Option<u32> = None;

    fn run(self, cx: &mut Context<'_>) -> Outcome<Status>;
}

/// A job with its name, and without its type.
pub struct Entry {
    /// One word, or an area's word and then one.
    pub(super) name: &'static str,
    pub(super) rate: Option<u32>,
    pub(super) describe: fn(clap::Command) -> clap::Command,
    pub(super) run: fn(&ArgMatches, &mut Context<'_>) -> Outcome<Status>,
}

/// The job `J` under a name such as `tidy`, or `books lend` inside the area `books`.
pub const fn named<J: Job>(name: &'static str) -> Entry {
    Entry {
        name,
        rate: J::RATE,
        describe: J::augment_args,
        run: |matches, cx| {
            let job = J::from_arg_matches(matches);
            job.map_err(|error| Failure::usage(error.to_string()))?
                .run(cx)
        },
    }
}

/// What a folder of jobs adds to the command.
pub struct Jobs {
    pub(super) entries: &'static [Entry],
    pub(super) set_up_mock: fn(&MockServer),
}

impl Jobs {
    pub const fn new(entries: &'static [Entry]) -> Self {
        Self {
            entries,
            set_up_mock: |_| {},
        }
    }

    /// Has `set_up` replace responses of the server behind `--mock`, before any command runs.
    pub const fn with_mock(mut self, set_up: fn(&MockServer)) -> Self {
        self.set_up_mock = set_up;
        self
    }
}

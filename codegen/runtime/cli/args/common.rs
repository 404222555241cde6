//! The flags that do not come from the schema.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use super::super::bridge::Settings;
use super::super::catalog::{Command, Program};
use super::super::error_report;
use super::super::options::{Format, Options};
use super::super::sheet::SheetOptions;

/// The most calls that a load may have under way.
const MOST_PARALLEL: i64 = 64;

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .action(ArgAction::SetTrue)
        .help(help)
}

fn valued(name: &'static str, value: &'static str, help: impl Into<String>) -> Arg {
    Arg::new(name)
        .long(name)
        .value_name(value)
        .help(help.into())
}

fn file(name: &'static str, help: &'static str) -> Arg {
    valued(name, "FILE", help).value_parser(value_parser!(PathBuf))
}

fn list(name: &'static str, help: &'static str) -> Arg {
    valued(name, "NAMES", help)
        .value_delimiter(',')
        .action(ArgAction::Append)
        .value_parser(NonEmptyStringValueParser::new())
}

fn count(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    valued(name, value, help).value_parser(value_parser!(u32).range(1..))
}

/// The flags that may stand anywhere on the line.
pub fn global(program: &Program) -> impl Iterator<Item = Arg> {
    let formats = PossibleValuesParser::new(Format::ALL.map(|(name, _)| name));
    let output = [
        valued(
            "output",
            "FORMAT",
            "By default, the extension of --out, else a table on a terminal and JSON in a pipe",
        )
        .short('o')
        .value_parser(formats)
        .ignore_case(true),
        file(
            "out",
            "Write to this file, such as people.xlsx or people.csv",
        ),
        list(
            "columns",
            "Show these columns, in this order, separated by commas",
        ),
        switch("names", "Add a column of names beside each column of IDs"),
        switch(
            "show-secrets",
            "Show a token or a private link in a result, which is hidden otherwise",
        ),
    ];
    let general = [
        switch("mock", "Try it out on a built-in server with made-up data"),
        switch(
            "dry-run",
            "Check everything and print each request, but change nothing",
        ),
        switch("yes", "Go ahead without asking").short('y'),
        switch("read-only", "Refuse every change"),
        valued("profile", "NAME", "Use this saved sign-in")
            .value_parser(NonEmptyStringValueParser::new()),
        valued(
            "base-url",
            "URL",
            format!(
                "The API's address, in place of {}",
                program.service.base_url_variable()
            ),
        ),
        switch("strict", "Treat warnings as errors"),
        switch(error_report::FLAG, "Print an error as a line of JSON"),
        count("rate", "CALLS", "Make at most this many calls a second"),
        count(
            "timeout",
            "SECONDS",
            "Wait this long for each response, in place of 120 seconds",
        ),
    ];
    let output = output.into_iter().map(|arg| arg.help_heading("Output"));
    output
        .chain(general.into_iter().map(|arg| arg.help_heading("General")))
        .map(|arg| arg.global(true))
}

/// The flags that say where input comes from, and how to read it. Only the program's own help lists
/// the hidden ones.
pub fn for_files() -> impl Iterator<Item = Arg> {
    let files = [
        file(
            "body",
            "Read the request from a JSON or XML file, or - for stdin",
        ),
        file(
            "rows",
            "Take the values from each row of a CSV or xlsx file",
        ),
    ];
    let sheet = SheetOptions::args()
        .into_iter()
        .map(|flag| flag.hide_short_help(false).display_order(None));
    let columns = list("ignore-columns", "Leave out these columns of --rows");
    let details = sheet.chain([columns]).chain(for_loads()).map(|flag| {
        // The file of --body has an encoding too.
        match flag.get_id() == "encoding" {
            true => flag.hide(true),
            false => flag.hide(true).requires("rows"),
        }
    });
    files.into_iter().chain(details)
}

/// The flags of a write with `--rows`.
fn for_loads() -> [Arg; 4] {
    [
        switch(
            "clear-empty",
            "Have an empty cell clear its text, and not leave it alone",
        ),
        valued(
            "parallel",
            "CALLS",
            "Make up to this many calls at a time, in place of one",
        )
        .value_parser(value_parser!(u32).range(1..=MOST_PARALLEL)),
        switch(
            "resume",
            "Send only the rows that an earlier run did not send, or that failed",
        ),
        file(
            "journal",
            "Record the load in this file, and not in your state folder",
        ),
    ]
}

/// The flags of an operation that depend on what it takes and gives.
pub fn local(command: &Command) -> impl Iterator<Item = Arg> {
    let applies = |flag: &Arg| match flag.get_id().as_str() {
        "body" => command.body().is_some(),
        id if for_loads().iter().any(|flag| flag.get_id() == id) => {
            command.endpoint.is_write() && !command.inputs.is_empty()
        }
        _ => !command.inputs.is_empty(),
    };
    let most = command
        .returns_list()
        .then(|| count("max-items", "COUNT", "Stop after this many records"));
    for_files().filter(applies).chain(most)
}

/// The value of a flag that this command may not have.
fn one<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

pub fn options(matches: &ArgMatches) -> Options {
    let many = |name| {
        let values = matches.try_get_many::<String>(name).ok().flatten();
        let values = values.into_iter().flatten();
        values.map(|value| value.trim().to_owned()).collect()
    };
    let format = one::<String>(matches, "output").and_then(|typed| {
        Format::ALL
            .into_iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&typed))
    });
    Options {
        format: format.map(|(_, format)| format),
        out: one::<PathBuf>(matches, "out").filter(|out| out.as_os_str() != "-"),
        columns: many("columns"),
        names: matches.get_flag("names"),
        shows_secrets: matches.get_flag("show-secrets"),
        max_items: one::<u32>(matches, "max-items").map(|count| count as usize),
        body: one(matches, "body"),
        rows: one(matches, "rows"),
        sheet: SheetOptions::of(matches),
        ignored_columns: many("ignore-columns"),
        clears_empty: one(matches, "clear-empty").unwrap_or_default(),
        journal: one(matches, "journal"),
        is_resumed: one(matches, "resume").unwrap_or_default(),
        parallel: one::<u32>(matches, "parallel").map(|calls| calls as usize),
        is_dry_run: matches.get_flag("dry-run"),
        is_confirmed: matches.get_flag("yes"),
        is_strict: matches.get_flag("strict"),
        has_json_errors: matches.get_flag(error_report::FLAG),
    }
}

pub fn settings(matches: &ArgMatches) -> Settings {
    Settings {
        base_url: one(matches, "base-url"),
        profile: one(matches, "profile"),
        is_mock: matches.get_flag("mock"),
        is_read_only: matches.get_flag("read-only"),
        rate: one(matches, "rate"),
        timeout: one::<u32>(matches, "timeout").map(|seconds| Duration::from_secs(seconds.into())),
    }
}

//! The flags that do not come from the schema.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, value_parser};
use encoding_rs::Encoding;

use super::super::bridge::Settings;
use super::super::catalog::{Command, Program};
use super::super::options::{Format, Options};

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

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let found = Encoding::for_label_no_replacement(label.as_bytes());
    let found = found.or_else(|| {
        Encoding::for_label_no_replacement(
            label
                .replace("latin-", "latin")
                .replace("cp932", "shift_jis")
                .as_bytes(),
        )
    });
    found.ok_or("give a name such as windows-1252, windows-1251, macintosh, shift_jis or utf-16")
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
        )
        .hide_short_help(true),
    ];
    let general = [
        switch("mock", "Try it out on a built-in server with made-up data"),
        switch(
            "dry-run",
            "Check everything and print each request, but change nothing",
        ),
        switch("yes", "Go ahead without asking").short('y'),
        valued(
            "base-url",
            "URL",
            format!(
                "The API's address, in place of {}",
                program.service.base_url_variable()
            ),
        )
        .hide_short_help(true),
        switch("strict", "Treat warnings as errors").hide_short_help(true),
        count("rate", "CALLS", "Make at most this many calls a second").hide_short_help(true),
        count(
            "timeout",
            "SECONDS",
            "Wait this long for each response, in place of 120 seconds",
        )
        .hide_short_help(true),
    ];
    let output = output.into_iter().map(|arg| arg.help_heading("Output"));
    output
        .chain(general.into_iter().map(|arg| arg.help_heading("General")))
        .map(|arg| arg.global(true))
}

/// The flags of an operation that depend on what it takes and gives.
pub fn local(command: &Command) -> impl Iterator<Item = Arg> {
    let body = command.body().map(|_| {
        file(
            "body",
            "Read the request from a JSON or XML file, or - for standard input",
        )
    });
    let rows = [
        file(
            "rows",
            "Make one call for each row of a CSV or xlsx file, whose headers are the names of the values",
        ),
        valued("sheet", "NAME", "The sheet of the workbook to read")
            .requires("rows")
            .hide_short_help(true),
        list("ignore-columns", "Leave out these columns of --rows")
            .requires("rows")
            .hide_short_help(true),
        valued(
            "encoding",
            "NAME",
            "The encoding of a file that is not Unicode, such as windows-1252",
        )
        .value_parser(encoding)
        .hide_short_help(true),
    ];
    let files = body
        .into_iter()
        .chain(rows.into_iter().filter(|_| !command.inputs.is_empty()));
    let most = command.returns_list().then(|| {
        count("max-items", "COUNT", "Stop after this many records").help_heading("Output")
    });
    files
        .map(|arg| arg.help_heading("Input from a file"))
        .chain(most)
}

/// The value of a flag that this command may not have.
fn one<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

pub fn options(matches: &ArgMatches) -> Options {
    let many = |name| {
        let values = matches.try_get_many::<String>(name).ok().flatten();
        values
            .into_iter()
            .flatten()
            .map(|value| value.trim().to_owned())
            .collect()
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
        sheet: one(matches, "sheet"),
        encoding: one(matches, "encoding"),
        ignored_columns: many("ignore-columns"),
        is_dry_run: matches.get_flag("dry-run"),
        is_confirmed: matches.get_flag("yes"),
        is_strict: matches.get_flag("strict"),
    }
}

pub fn settings(matches: &ArgMatches) -> Settings {
    Settings {
        base_url: one(matches, "base-url"),
        is_mock: matches.get_flag("mock"),
        rate: one(matches, "rate"),
        timeout: one::<u32>(matches, "timeout").map(|seconds| Duration::from_secs(seconds.into())),
    }
}

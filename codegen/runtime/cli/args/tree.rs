//! Builds the tree of commands for clap from the tables.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ValueHint, value_parser};

use super::super::catalog::{Area, Command, Program};
use super::super::input::{Field, Form, Role};
use super::super::shape::Shape;
use super::super::text;
use super::{common, help};

pub const DOCTOR: &str = "doctor";
pub const COMPLETIONS: &str = "completions";
/// For maintainers, and not listed in help.
pub const DECODE: &str = "decode";

/// The usual short names, which help lists before the others.
const FIRST: [&str; 6] = ["get", "list", "search", "add", "update", "delete"];

/// The ID of a field's argument, which no flag of our own has.
pub fn field_id(index: usize) -> String {
    format!("field-{index}")
}

/// The whole tree. Only the commands for which `is_wanted` holds get their flags and their help,
/// so that a large API starts as quickly as a small one.
pub fn tree(program: &Program, is_wanted: &dyn Fn(&Command) -> bool) -> clap::Command {
    let area = |area: &Area| {
        let mut commands: Vec<_> = area.commands.iter().collect();
        commands.sort_by_key(|command| {
            let rank = FIRST
                .iter()
                .position(|name| command.short_name == Some(name));
            (
                rank.unwrap_or(FIRST.len()),
                command.short_name.is_none(),
                command.is_deprecated,
            )
        });
        let commands = commands
            .into_iter()
            .map(|command| match is_wanted(command) {
                true => detailed(program, area, command),
                false => listed(command),
            });
        group(area.name)
            .about(area.about)
            .disable_help_subcommand(
                area.commands
                    .iter()
                    .any(|command| command.title() == "help"),
            )
            .subcommands(commands)
    };
    let doctor = clap::Command::new(DOCTOR)
        .about("Checks that this program understands your account. It only reads.")
        .long_about(help::DOCTOR)
        .arg(Arg::new("with").long("with").value_name("NAME=VALUE").action(ArgAction::Append).help("A value that no response gives, for the operations that need it. May be repeated."));
    let shell = Arg::new("shell")
        .value_name("SHELL")
        .required(true)
        .value_parser(value_parser!(clap_complete::Shell));
    let completions = clap::Command::new(COMPLETIONS)
        .about("Prints a script that makes your shell complete commands and flags.")
        .arg(shell);
    group(program.name)
        .bin_name(program.name)
        .version(program.version)
        .about(program.about)
        .max_term_width(100)
        .after_help(help::overview(program))
        .args(common::global(program))
        .subcommands(program.areas.iter().map(area))
        .subcommands([doctor, completions, decode()])
}

fn group(name: &'static str) -> clap::Command {
    clap::Command::new(name)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

fn decode() -> clap::Command {
    let argument = |name: &'static str, help: &'static str| {
        Arg::new(name)
            .value_name(name.to_uppercase())
            .required(true)
            .help(help)
    };
    clap::Command::new(DECODE)
        .hide(true)
        .about("Decodes a captured body as the client would, and prints the result as JSON.")
        .args([
            Arg::new("request")
                .long("request")
                .action(ArgAction::SetTrue)
                .help("Read a request's body, and print it as the client would send it"),
            argument("method", "The HTTP method"),
            argument("path", "A real path or URL, or a path template"),
            argument("file", "The body, or - for standard input")
                .value_parser(value_parser!(PathBuf)),
        ])
}

fn listed(command: &Command) -> clap::Command {
    let deprecated = if command.is_deprecated {
        "(Deprecated.) "
    } else {
        ""
    };
    clap::Command::new(command.title())
        .visible_aliases(command.short_name.map(|_| command.name))
        .about(format!("{deprecated}{}", command.summary))
}

fn detailed(program: &Program, area: &Area, command: &'static Command) -> clap::Command {
    let form = Form::new(program, command);
    let fields = form
        .fields
        .iter()
        .enumerate()
        .map(|(index, field)| argument(program, field).id(field_id(index)));
    let (short, long) = help::closing(program, area, &form);
    listed(command)
        .long_about(help::description(command))
        .args(fields)
        .args(common::local(command))
        .after_help(short)
        .after_long_help(long)
}

fn argument(program: &Program, field: &Field) -> Arg {
    let choices = match field.shape.item() {
        Shape::Enum(choices) => choices
            .iter()
            .map(|choice| text::dashed(choice.name))
            .collect(),
        _ => Vec::new(),
    };
    let arg = Arg::new("")
        .help(help::field(program, field))
        .value_parser(Suggesting(choices))
        .hide_possible_values(true)
        .allow_negative_numbers(true);
    if field.role == Role::Argument {
        return arg.value_name(field.placeholder());
    }
    let action = if field.repeats() && field.role != Role::Secret {
        ArgAction::Append
    } else {
        ArgAction::Set
    };
    let dotted = Some(&field.column).filter(|column| {
        column.contains('.')
            && field.role == Role::Flag
            && !column.contains(['=', ' '])
            && !column.starts_with('-')
    });
    let arg = arg
        .long(field.flag.clone())
        .aliases(field.aliases.iter().chain(dotted).cloned())
        .action(action)
        .help_heading("Values");
    let arg = arg.value_name(help::value_name(program, field));
    match (field.role, field.shape) {
        (Role::Secret, _) | (_, Shape::File) => arg.value_hint(ValueHint::FilePath),
        (_, Shape::Bool) => arg.num_args(0..=1).default_missing_value("true"),
        _ => arg,
    }
}

/// Takes any text, and offers these values to completion. They have too many spellings for clap to check.
#[derive(Clone)]
struct Suggesting(Vec<String>);

impl TypedValueParser for Suggesting {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().cloned().map(PossibleValue::new)) as _)
    }
}

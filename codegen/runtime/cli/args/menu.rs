//! The tree of generated and handwritten commands, and the one that a command line names.
//!
//! Invariant: a name from the API wins over a later one of the engine's. That flag or command then
//! has the program's name in front, as in `--shelf-profile`.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, value_parser};

use super::super::catalog::{Area, Command, Program};
use super::super::failure::Outcome;
use super::super::input::Form;
use super::super::job::{Entry, SheetOptions};
use super::help::Length;
use super::{common, errors, fields, help};

const COMPLETIONS: &str = "completions";

/// The usual short names, which help lists before the others.
const FIRST: [&str; 6] = ["get", "list", "search", "add", "update", "delete"];

/// A command's description comes before its usage, since `about` is its line in a list.
const TEMPLATE: &str = "{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

pub struct Menu {
    pub program: &'static Program,
    jobs: Vec<&'static Entry>,
}

#[derive(Clone, Copy)]
pub enum Target {
    Operation(&'static Command),
    Job(&'static Entry),
    Completions,
}

/// How much of the tree is built, so that a large API starts as quickly as a small one.
#[derive(Clone, Copy)]
enum Extent<'a> {
    Whole,
    /// Only the commands that these words may name get their flags and their help.
    Typed(&'a [OsString]),
}

impl Extent<'_> {
    fn covers(self, command: &Command) -> bool {
        matches!(self, Self::Whole) || self.has(command.name) || self.has(command.title())
    }

    fn has(self, word: &str) -> bool {
        matches!(self, Self::Typed(words) if words.iter().any(|typed| typed == word))
    }

    fn help_length(self) -> Length {
        match (self.has("-h"), self.has("help")) {
            (true, _) => Length::Short,
            (false, false) => Length::Usual,
            (false, true) => Length::Full,
        }
    }
}

impl Menu {
    pub fn new(program: &'static Program, jobs: impl Iterator<Item = &'static Entry>) -> Self {
        let jobs = jobs.collect();
        Self { program, jobs }
    }

    /// Every command with all its flags.
    pub fn whole(&self) -> clap::Command {
        self.tree(Extent::Whole)
    }

    /// The command and its flags, or nothing once help has been printed.
    pub fn parse(&self, arguments: &[OsString]) -> Outcome<Option<(Target, ArgMatches)>> {
        let extent = Extent::Typed(arguments);
        let mut matches = match self.tree(extent).try_get_matches_from(arguments) {
            Ok(matches) => matches,
            Err(error) => return errors::explain(error, self.takes_secret(extent)).map(|()| None),
        };
        let mut words = Vec::new();
        while let Some((word, inner)) = matches.remove_subcommand() {
            words.push(word);
            matches = inner;
        }
        Ok(Some((self.target(&words.join(" ")), matches)))
    }

    fn takes_secret(&self, extent: Extent<'_>) -> bool {
        let commands = self.program.commands().map(|(_, command)| command);
        let typed = commands.filter(|command| extent.covers(command));
        let mut inputs = typed.flat_map(|command| command.inputs);
        inputs.any(|input| input.shape.holds_secret())
            || extent.has(&self.program.job_name("login"))
    }

    fn target(&self, name: &str) -> Target {
        let mut jobs = self.jobs.iter();
        let job = jobs.find(|job| self.program.job_name(job.name) == name);
        let operation = self.program.commands().find(|(area, command)| {
            let title = command.title();
            name.split_once(' ') == Some((area.name, title))
                || (name == title && self.program.stands_at_top(command))
        });
        match (job, operation) {
            (Some(job), _) => Target::Job(job),
            (_, Some((_, command))) => Target::Operation(command),
            _ => Target::Completions,
        }
    }

    fn tree(&self, extent: Extent<'_>) -> clap::Command {
        let program = self.program;
        let untagged = program.untagged().into_iter().flat_map(|area| {
            let commands = in_order(area).filter(|command| self.program.stands_at_top(command));
            commands.map(move |command| self.operation(area, command, extent))
        });
        let areas = program.areas.iter().map(|area| self.area(area, extent));
        let jobs = self.jobs.iter().filter(|job| !job.name.contains(' '));
        let shell = Arg::new("shell")
            .value_name("SHELL")
            .required(true)
            .value_parser(value_parser!(clap_complete::Shell));
        let completions = clap::Command::new(COMPLETIONS)
            .about("Prints a script that makes your shell complete commands and flags.")
            .arg(shell);
        let top = untagged
            .chain(areas)
            .chain(jobs.map(|job| self.job(job, self.program.job_name(job.name), extent)))
            .chain([completions]);
        group(program.name)
            .bin_name(program.name)
            .version(program.version)
            .about(program.about)
            .max_term_width(100)
            .after_help(help::overview(program))
            .args(common::global(program))
            .subcommands(top.map(|command| self.with_common_flags(command)))
    }

    fn area(&self, area: &'static Area, extent: Extent<'_>) -> clap::Command {
        let jobs = self.jobs.iter().filter_map(|job| {
            let name = job.name.strip_prefix(area.name)?.strip_prefix(' ')?;
            Some(self.job(job, name.to_owned(), extent))
        });
        let is_help = |command: &Command| [command.name, command.title()].contains(&"help");
        // Jobs come first where no operation is common enough to have a short name.
        let (short, long): (Vec<_>, Vec<_>) =
            in_order(area).partition(|command| command.short_name.is_some());
        let operation = |command| self.operation(area, command, extent);
        let stands_at_top = |command| self.program.stands_at_top(command);
        group(area.name)
            .about(area.about)
            .hide(area.commands.iter().all(stands_at_top))
            .disable_help_subcommand(area.commands.iter().any(is_help))
            .subcommands(short.into_iter().map(operation))
            .subcommands(jobs)
            .subcommands(long.into_iter().map(operation))
    }

    fn operation(
        &self,
        area: &Area,
        command: &'static Command,
        extent: Extent<'_>,
    ) -> clap::Command {
        let about = match command.is_deprecated {
            true => format!("(Deprecated.) {}", command.summary),
            false => command.summary.to_owned(),
        };
        let listed = clap::Command::new(command.title())
            .visible_aliases(command.short_name.map(|_| command.name))
            .about(about);
        if !extent.covers(command) {
            return listed;
        }
        let (program, form) = (self.program, Form::new(self.program, command));
        let words = match program.stands_at_top(command) {
            true => command.title().to_owned(),
            false => format!("{} {}", area.name, command.title()),
        };
        let length = extent.help_length();
        let flags = fields::filters(program, &form).into_iter();
        let detailed = listed
            .args(fields::arguments(program, &form))
            .help_template(TEMPLATE)
            .before_help(help::description(command, length))
            .after_help(help::closing(program, &words, area, &form, length));
        self.with_common_flags(self.with_flags(detailed, flags.chain(common::local(command))))
    }

    fn job(&self, job: &Entry, name: String, extent: Extent<'_>) -> clap::Command {
        let command = (job.describe)(clap::Command::new(name));
        let text = |text: Option<&clap::builder::StyledStr>| text.map(ToString::to_string);
        // clap takes the full stop off a summary.
        let summary = text(command.get_about()).unwrap_or_default();
        let summary = format!("{}.", summary.trim_end_matches('.'));
        let is_short = extent.help_length() == Length::Short;
        let description = text(command.get_long_about()).filter(|_| !is_short);
        let closing = text(command.get_after_help()).map(|closing| closing + "\n\n");
        let help_flag = Arg::new("help").short('h').long("help");
        let sheet_flags = SheetOptions::args();
        command
            .help_template(TEMPLATE)
            .before_help(description.unwrap_or_else(|| summary.clone()))
            .about(summary)
            .mut_args(|arg| match sheet_flags.contains(&arg) {
                true => arg.hide(true),
                false => arg,
            })
            // clap's long form would give each flag three lines.
            .disable_help_flag(true)
            .arg(help_flag.help("Print help").action(ArgAction::HelpShort))
            .after_help(closing.unwrap_or_default() + &help::common_flags(self.program))
    }

    /// Lets a command take the common flags, which only the program's own help lists.
    fn with_common_flags(&self, command: clap::Command) -> clap::Command {
        let flags = common::global(self.program).map(|flag| flag.hide(true));
        self.with_flags(command, flags)
    }

    /// Adds those of the engine's `flags` that the command does not have yet.
    fn with_flags(
        &self,
        command: clap::Command,
        flags: impl Iterator<Item = Arg>,
    ) -> clap::Command {
        flags.fold(command, |command, flag| {
            let name = flag.get_long().unwrap_or_default();
            let has_name = |own: &Arg| {
                own.get_long() == Some(name)
                    || own.get_all_aliases().is_some_and(|all| all.contains(&name))
            };
            let is_same = |own: &Arg| own.get_id() == flag.get_id();
            if command.get_arguments().any(is_same) {
                command
            } else if command.get_arguments().any(has_name) {
                let name = format!("{}-{name}", self.program.name);
                command.arg(flag.long(name).hide(false))
            } else {
                command.arg(flag)
            }
        })
    }
}

fn group(name: &'static str) -> clap::Command {
    clap::Command::new(name)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

fn in_order(area: &'static Area) -> impl Iterator<Item = &'static Command> {
    let mut commands = Vec::from_iter(area.commands);
    commands.sort_by_key(|command| {
        let is_it = |name: &&str| command.short_name == Some(name);
        let rank = FIRST.iter().position(is_it).unwrap_or(FIRST.len());
        (rank, command.short_name.is_none(), command.is_deprecated)
    });
    commands.into_iter()
}

//! The text of `--help`, from the schema's words.

use std::fmt::Write;

use super::super::catalog::{Area, Command, Program};
use super::super::input::{self, Field, Form, Role};
use super::super::shape::Shape;
use super::super::text;
use super::{common, example};

/// How much a command's help says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// For `-h`: its summary, its flags and an example.
    Short,
    /// For `--help`, which should fit a screen: also its description and its evidence.
    Usual,
    /// For `help COMMAND`: also what the files of `--rows` and `--body` hold.
    Full,
}

/// What follows the list of areas: the flags for files, first commands, the variables and the exit statuses.
pub fn overview(program: &Program) -> String {
    let name = program.name;
    let file_flags = clap::Command::new(name)
        .args(common::for_files().map(|flag| flag.hide(false).help_heading(None)))
        .disable_help_flag(true)
        .term_width(80)
        .help_template("Input from a file, after a command that takes values:\n{options}")
        .render_help();
    let mut help = format!("{file_flags}\n");
    let lists = program.commands().filter(|(_, command)| {
        let needs_input = command.inputs.iter().any(|input| input.is_required);
        command.returns_list() && !command.endpoint.is_write() && !needs_input
    });
    if let Some((area, command)) = lists.min_by_key(|(_, it)| it.short_name.is_none()) {
        let line = match program.untagged() {
            Some(_) => command.title().to_owned(),
            None => format!("{} {}", area.name, command.title()),
        };
        let _ = writeln!(
            help,
            "Examples:\n  {name} --mock {line}\n  {name} {line} --out {}.xlsx\n  {name} {line} --help\n",
            area.name
        );
    }
    let ways = program.service.ways_to_sign_in();
    if !ways.is_empty() {
        let login = program.job_name("login");
        let _ = writeln!(
            help,
            "To sign in, run `{name} {login}`, or set the environment variables on one of these lines:"
        );
        for way in ways {
            let variables = Vec::from_iter(way.parts.iter().map(|part| part.variable));
            let _ = writeln!(help, "  {}", variables.join(", "));
        }
    }
    let _ = writeln!(
        help,
        "To use another address than {}, set {}.",
        program.service.default_url(),
        program.service.base_url_variable()
    );
    help + "\nExit status: 0 done, 1 failed, 2 wrong usage or input and nothing changed, 3 not found, 4 sign-in or permission, 5 a change may have been applied."
}

/// What ends the help of every command.
pub fn common_flags(program: &Program) -> String {
    let name = program.name;
    format!("For --out, --dry-run, --mock and the other common flags, see `{name} --help`.")
}

/// What comes before the usage.
pub fn description(command: &Command, length: Length) -> String {
    if length == Length::Short {
        return command.summary.to_owned();
    }
    let mut paragraphs = vec![command.summary];
    if command.is_deprecated {
        paragraphs.push("The API has deprecated this operation.");
    }
    paragraphs.push(command.description);
    if command.is_destructive {
        paragraphs.push("It asks before it goes ahead, unless you add --yes.");
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n")
}

/// What comes after the flags. `words` name the command.
pub fn closing(program: &Program, words: &str, area: &Area, form: &Form, length: Length) -> String {
    let (name, command) = (program.name, form.command);
    let mut line = example::line(program, &format!("{name} {words}"), form);
    let mut help = format!("Example:\n  {line}\n");
    if command.returns_list() {
        example::append(&mut line, &format!("--out {}.xlsx", area.name));
        let _ = writeln!(help, "  {line}");
    }
    help.push('\n');
    if length == Length::Short {
        return help + &common_flags(program);
    }
    let files = files(form);
    if length == Length::Full {
        help += &files;
    }
    let _ = write!(help, "It calls {}.", command.endpoint.route());
    if !command.evidence.is_empty() {
        let _ = write!(help, " Evidence: {}.", command.evidence);
    }
    if length == Length::Usual && !files.is_empty() {
        let _ = write!(help, "\nFor more, see `{name} help {words}`.");
    }
    format!("{help}\n{}", common_flags(program))
}

/// The headers of a sheet, and an example of a body.
fn files(form: &Form) -> String {
    let mut help = String::new();
    if form.command.endpoint.is_write() && !form.fields.is_empty() {
        let header = |field: &Field| match field.role {
            Role::Entries => format!("{}.NAME", field.column),
            _ => field.column.clone(),
        };
        let _ = writeln!(
            help,
            "Headers for --rows, where the names of the flags do too:\n  {}\n",
            Vec::from_iter(form.fields.iter().map(header)).join(", ")
        );
    }
    let body = example::body(form.command);
    if let Some(json) = body.and_then(|body| serde_json::to_string_pretty(&body.datum()).ok()) {
        let json = json.replace('\n', "\n  ");
        let _ = writeln!(help, "A file for --body:\n  {json}\n");
    }
    help
}

pub fn field(program: &Program, field: &Field) -> String {
    let mut parts = Vec::new();
    // Where the flag needs its whole path, the property's own description does not tell it from its namesakes.
    if field.column.rsplit('.').next().map(text::dashed).as_ref() != Some(&field.flag) {
        let context = field.context.split_inclusive(". ").next();
        parts.extend(context.map(|sentence| sentence.trim_end().to_owned()));
    }
    parts.push(field.docs.to_owned());
    let how = match (field.role, program.naming(field.shape), field.shape.item()) {
        (Role::Entries, ..) => {
            parts.clear();
            format!("Any other entry of `{}`. May be repeated.", field.column)
        }
        (Role::Secret, ..) => "It is read from this file, or - for standard input.".to_owned(),
        (_, Some(naming), _) => {
            let mut ways = [vec!["ID".to_owned()], example::name_words(naming)].concat();
            let last = ways.pop().unwrap_or_default();
            format!("By {} or {last}.", ways.join(", "))
        }
        (_, _, choices @ Shape::Enum(_)) => format!("O{}.", &input::expected(choices)[1..]),
        (_, _, Shape::Timestamp) => {
            "UTC unless it has an offset; a date alone is the start of that day.".to_owned()
        }
        _ => String::new(),
    };
    parts.push(how);
    if example::must_be_typed(field) && field.role != Role::Argument {
        parts.push("[required]".to_owned());
    }
    parts.retain(|part| !part.is_empty());
    parts.join(" ")
}

pub fn value_name(program: &Program, field: &Field) -> String {
    let one = match (field.role, field.shape.item()) {
        (Role::Entries, _) => return "NAME=VALUE".to_owned(),
        (Role::Secret, _) | (_, Shape::File) => return "FILE".to_owned(),
        (_, Shape::Object(_) | Shape::Map(_) | Shape::List(_) | Shape::Pairs(_)) => {
            return "JSON".to_owned();
        }
        (_, Shape::Id(..) | Shape::Uuid) => program
            .naming(field.shape)
            .map_or("ID", |naming| naming.noun),
        (_, Shape::Bool) => "yes|no",
        (_, Shape::Integer(..) | Shape::Number) => "number",
        (_, Shape::Date) => "YYYY-MM-DD",
        (_, Shape::Timestamp | Shape::LocalTime) => "time",
        (_, Shape::Enum(_)) => "choice",
        (_, Shape::Bytes) => "base64",
        _ => "text",
    };
    let more = if field.shape.is_list() { ",..." } else { "" };
    one.to_uppercase().replace(' ', "_") + more
}

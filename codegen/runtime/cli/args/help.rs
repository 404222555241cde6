//! The text of `--help`, from the schema's words.

use std::fmt::Write;

use super::super::bridge::Model;
use super::super::catalog::{Area, Command, Naming, Place, Program};
use super::super::datum::Datum;
use super::super::input::{self, Field, Form, Role};
use super::super::rules::Rule;
use super::super::shape::Shape;
use super::super::text;
use super::common;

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
    let lists = program
        .commands()
        .filter(|(_, command)| command.returns_list() && !command.endpoint.is_write());
    let mut lists = Vec::from_iter(
        lists.filter(|(_, command)| command.inputs.iter().all(|input| !input.is_required)),
    );
    lists.sort_by_key(|(_, command)| command.short_name.is_none());
    if let Some((area, command)) = lists.first() {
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

pub fn description(command: &Command) -> String {
    let deprecated = if command.is_deprecated {
        "The API has deprecated this operation."
    } else {
        ""
    };
    let asks = if command.is_destructive {
        "It asks before it goes ahead, unless you add --yes."
    } else {
        ""
    };
    let paragraphs = [command.summary, deprecated, command.description, asks];
    Vec::from_iter(
        paragraphs
            .into_iter()
            .filter(|paragraph| !paragraph.is_empty()),
    )
    .join("\n\n")
}

/// What each of the names is called: `login`, `email`.
fn name_words(naming: &Naming) -> Vec<String> {
    naming
        .names
        .iter()
        .map(|path| text::dashed(path.rsplit('.').next().unwrap_or(path)).replace('-', " "))
        .collect()
}

pub fn field(program: &Program, field: &Field) -> String {
    // Where the flag needs its whole path, the property's own description does not tell it from its namesakes.
    let is_short = field
        .column
        .rsplit('.')
        .next()
        .is_some_and(|last| text::dashed(last) == field.flag);
    let context = field
        .context
        .split_inclusive(". ")
        .next()
        .filter(|_| !is_short)
        .unwrap_or_default();
    let mut parts = vec![context.trim_end().to_owned(), field.docs.to_owned()];
    match (field.role, program.naming(field.shape), field.shape.item()) {
        (Role::Entries, ..) => {
            parts = vec![format!(
                "Any other entry of `{}`. May be repeated.",
                field.column
            )]
        }
        (Role::Secret, ..) => {
            parts.push("It is read from this file, or - for standard input.".to_owned())
        }
        (_, Some(naming), _) => {
            let mut ways = [vec!["ID".to_owned()], name_words(naming)].concat();
            let last = ways.pop().unwrap_or_default();
            parts.push(format!("By {} or {last}.", ways.join(", ")));
        }
        (_, _, choices @ Shape::Enum(_)) => {
            parts.push(format!("O{}.", &input::expected(choices)[1..]))
        }
        (_, _, Shape::Timestamp) => parts
            .push("UTC unless it has an offset; a date alone is the start of that day.".to_owned()),
        _ => {}
    }
    if field.is_required && field.role != Role::Argument && !matches!(field.shape, Shape::Enum([_]))
    {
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
    format!(
        "{}{}",
        one.to_uppercase().replace(' ', "_"),
        if field.shape.is_list() { ",..." } else { "" }
    )
}

/// The schema's example of the request's body.
fn example_body(command: &Command) -> Option<Model> {
    let (_, input) = command.body().filter(|_| !command.example.is_empty())?;
    let read = command
        .endpoint
        .read_body(&input.reader, command.example.as_bytes());
    read.ok().map(|(model, _)| model)
}

/// A command line that works. `name` is the words that it begins with.
pub fn example(program: &Program, name: &str, area: &Area, form: &Form) -> String {
    let (command, body) = (form.command, example_body(form.command));
    let body = body.as_ref().map(Model::datum);
    let mut line = name.to_owned();
    let mut shown: Vec<_> = form
        .fields
        .iter()
        .filter(|field| field.is_required && !matches!(field.shape, Shape::Enum([_])))
        .collect();
    if command.endpoint.is_write() && shown.iter().all(|field| field.role == Role::Argument) {
        let first = form.fields.iter().find(|field| field.role == Role::Flag);
        let parent = |field: &Field| {
            (
                field.input,
                field.keys.split_last().map(|(_, parent)| parent.to_vec()),
            )
        };
        let is_needed = |field: &&Field| {
            first.is_some_and(|first| {
                std::ptr::eq(first, *field)
                    || (field.is_required_in_parent && parent(first) == parent(field))
            })
        };
        shown.extend(form.fields.iter().filter(is_needed));
    }
    add_what_rules_ask(&mut shown, program, form, body.as_ref());
    // JSON is easier to write in a file than on a line.
    let is_in_body = |field: &Field| command.inputs[field.input].place == Place::Body;
    let needs_file = shown
        .iter()
        .any(|field| is_in_body(field) && !field.shape.item().is_scalar());
    shown.retain(|field| !needs_file || !is_in_body(field));
    for field in shown {
        let value = shell_word(&sample(program, form, field, body.as_ref()));
        match field.role {
            Role::Argument => append(&mut line, &value),
            _ => append(&mut line, &format!("--{} {value}", field.flag)),
        }
    }
    if command.body().is_some() && (needs_file || !form.fields.iter().any(is_in_body)) {
        append(&mut line, "--body FILE");
    }
    let mut short = format!("Example:\n  {line}");
    if command.returns_list() {
        append(&mut line, &format!("--out {}.xlsx", area.name));
        let _ = write!(short, "\n  {line}");
    }
    short
}

/// Adds the values that the example's choices need. A choice that one of them implies is left out.
fn add_what_rules_ask<'f>(
    shown: &mut Vec<&'f Field>,
    program: &Program,
    form: &'f Form,
    body: Option<&Datum<'_>>,
) {
    let is_chosen = |rule: &&Rule| {
        let Rule::RequiredWhen(column, values) = rule else {
            return false;
        };
        shown
            .iter()
            .filter(|other| other.column == *column)
            .any(|other| {
                let chosen = input::parse(other.shape, &sample(program, form, other, body));
                chosen.is_ok_and(|chosen| values.iter().any(|value| chosen == *value))
            })
    };
    let needed = Vec::from_iter(
        form.fields
            .iter()
            .filter(|field| field.rules.iter().any(is_chosen)),
    );
    for field in needed {
        let implied = input::implied(form, field).map(|(index, _)| &form.fields[index].column);
        shown.retain(|other| Some(&other.column) != implied && other.column != field.column);
        shown.push(field);
    }
}

/// The example, and what else ends the long help.
pub fn closing(program: &Program, name: &str, area: &Area, form: &Form) -> String {
    let command = form.command;
    let mut long = example(program, name, area, form);
    if command.endpoint.is_write() && !form.fields.is_empty() {
        let column = |field: &Field| {
            format!(
                "{}{}",
                field.column,
                if field.role == Role::Entries {
                    ".NAME"
                } else {
                    ""
                }
            )
        };
        let _ = write!(
            long,
            "\n\nHeaders for --rows, where the names of the flags do too:\n  {}",
            Vec::from_iter(form.fields.iter().map(column)).join(", ")
        );
    }
    let body = example_body(command);
    if let Some(json) = body.and_then(|body| serde_json::to_string_pretty(&body.datum()).ok()) {
        let json = json.replace('\n', "\n  ");
        let _ = write!(long, "\n\nA file for --body:\n  {json}");
    }
    let _ = write!(long, "\n\nIt calls {}.", command.endpoint.route());
    if !command.evidence.is_empty() {
        let _ = write!(long, " Evidence: {}.", command.evidence);
    }
    long
}

/// A value for the example: a word that stands for a name, else the value in the schema's example,
/// else any that is valid.
fn sample(program: &Program, form: &Form, field: &Field, body: Option<&Datum<'_>>) -> String {
    let shape = field.shape.item();
    if field.role == Role::Secret {
        return "secret.txt".to_owned();
    }
    if let Some(naming) = program.naming(shape) {
        return text::dashed(&format!("{} {}", naming.noun, name_words(naming)[0]))
            .replace('-', "_")
            .to_uppercase();
    }
    let body = body.filter(|_| form.command.inputs[field.input].place == Place::Body);
    let given = body.and_then(|body| {
        field
            .keys
            .iter()
            .try_fold(body, |value, key| value.items().first()?.member(key))
    });
    if let Some(given) = given {
        let text = given
            .items()
            .first()
            .and_then(Datum::text)
            .map(String::from);
        let text = text.unwrap_or_else(|| serde_json::to_string(given).unwrap_or_default());
        return shape.name_of(&text).map_or(text, text::dashed);
    }
    match shape {
        Shape::Enum([first, ..]) => text::dashed(first.name),
        Shape::Bool => "yes".to_owned(),
        Shape::Integer(..) | Shape::Number => "1".to_owned(),
        Shape::Date | Shape::Timestamp | Shape::LocalTime => "2026-03-31".to_owned(),
        _ => field.placeholder(),
    }
}

/// Adds to an example, and breaks its line as a shell allows, since clap would break it anywhere.
fn append(line: &mut String, words: &str) {
    const WIDTH: usize = 74;
    let used = line.rsplit('\n').next().unwrap_or_default().len();
    line.extend([
        if used + words.len() > WIDTH {
            " \\\n    "
        } else {
            " "
        },
        words,
    ]);
}

fn shell_word(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || "-_.,:/@+".contains(c));
    if is_plain {
        text.to_owned()
    } else {
        format!("'{}'", text::one_line(text).replace('\'', r"'\''"))
    }
}

//! The text of `--help`, from the schema's words.

use std::fmt::Write;

use super::super::catalog::{Area, Command, Naming, Place, Program};
use super::super::datum::Datum;
use super::super::input::{self, Field, Form, Role};
use super::super::shape::Shape;
use super::super::text;

pub const DOCTOR: &str = "Checks that this program understands your account. It only reads.

It signs in and calls each operation that changes nothing, for one small page, at a gentle rate. \
It says of each whether the response fits what this program expects, and exits with 1 if one does not.

With --out FILE it also writes the report to a file that is safe to attach to a public issue. \
The report holds names, shapes and kinds of values, and never a value, an ID, a host or a server's message.";

/// What follows the list of areas: first commands, the variables and the exit statuses.
pub fn overview(program: &Program) -> String {
    let name = program.name;
    let mut help = String::new();
    let lists = program
        .commands()
        .filter(|(_, command)| command.returns_list() && !command.endpoint.is_write());
    let mut lists = Vec::from_iter(
        lists.filter(|(_, command)| command.inputs.iter().all(|input| !input.is_required)),
    );
    lists.sort_by_key(|(_, command)| command.short_name.is_none());
    if let Some((area, command)) = lists.first() {
        let line = format!("{} {}", area.name, command.title());
        let _ = writeln!(
            help,
            "Examples:\n  {name} --mock {line}\n  {name} {line} --out {}.xlsx\n  {name} {line} --help\n",
            area.name
        );
    }
    let ways = program.service.ways_to_sign_in();
    if !ways.is_empty() {
        help.push_str("To sign in, set the environment variables on one of these lines:\n");
        ways.iter()
            .for_each(|variables| _ = writeln!(help, "  {}", variables.join(", ")));
    }
    let _ = writeln!(
        help,
        "To use another address than {}, set {}.",
        program.service.default_url(),
        program.service.base_url_variable()
    );
    help + "\nExit status: 0 done, 1 failed, 2 wrong usage or input and nothing changed, 3 not found, 4 sign-in or permission, 5 a change may have been applied."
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

/// What ends the short help and the long one.
pub fn closing(program: &Program, area: &Area, form: &Form) -> (String, String) {
    let command = form.command;
    let body = command.body().and_then(|(_, input)| {
        command
            .endpoint
            .read_body(&input.reader, command.example.as_bytes())
            .ok()
    });
    let body = body
        .as_ref()
        .filter(|_| !command.example.is_empty())
        .map(|(model, _)| model.datum());
    let mut line = format!("{} {} {}", program.name, area.name, command.title());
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
    let mut long = short.clone();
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
    if let Some(json) = body.and_then(|body| serde_json::to_string_pretty(&body).ok()) {
        let _ = write!(
            long,
            "\n\nA file for --body:\n  {}",
            json.replace('\n', "\n  ")
        );
    }
    let _ = write!(long, "\n\nIt calls {}.", command.endpoint.route());
    if !command.evidence.is_empty() {
        let _ = write!(long, " Evidence: {}.", command.evidence);
    }
    (short, long)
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

//! A command line that works, for a command's help.

use super::super::bridge::Model;
use super::super::catalog::{Command, Naming, Program, RequestPart};
use super::super::datum::Datum;
use super::super::input::{self, Field, Form, Role};
use super::super::rules::Rule;
use super::super::shape::Shape;
use super::super::text;

/// The schema's example of the request's body.
pub fn body(command: &Command) -> Option<Model> {
    let (_, input) = command.body().filter(|_| !command.example.is_empty())?;
    let example = command.example.as_bytes();
    Some(command.endpoint.read_body(&input.reader, example).ok()?.0)
}

/// `name` is the words that the line begins with.
pub fn line(program: &Program, name: &str, form: &Form) -> String {
    let (command, body) = (form.command, body(form.command));
    let body = body.as_ref().map(Model::datum);
    let is_in_body = |field: &Field| command.inputs[field.input].place == RequestPart::Body;
    let sample =
        |field: &Field| sample(program, field, body.as_ref().filter(|_| is_in_body(field)));
    let mut shown = needed(form);
    add_what_rules_ask(&mut shown, form, sample);
    // JSON is easier to write in a file than on a line.
    let needs_file = shown
        .iter()
        .any(|it| is_in_body(it) && !it.shape.item().is_scalar());
    shown.retain(|field| !needs_file || !is_in_body(field));
    let mut line = name.to_owned();
    for field in shown {
        let value = shell_word(&sample(field));
        match field.role {
            Role::Argument => append(&mut line, &value),
            _ => append(&mut line, &format!("--{} {value}", field.flag)),
        }
    }
    if command.body().is_some() && (needs_file || !form.fields.iter().any(is_in_body)) {
        append(&mut line, "--body FILE");
    }
    line
}

/// The required fields. A write that requires no flag gets its first, with those that must go with it.
fn needed(form: &Form) -> Vec<&Field> {
    let mut needed = Vec::from_iter(form.fields.iter().filter(|field| must_be_typed(field)));
    if form.command.endpoint.is_write()
        && needed.iter().all(|field| field.role == Role::Argument)
        && let Some(first) = form.fields.iter().find(|field| field.role == Role::Flag)
    {
        let parent = |it: &Field| {
            (
                it.input,
                it.keys.split_last().map(|(_, keys)| keys.to_vec()),
            )
        };
        needed.extend(form.fields.iter().filter(|field| {
            std::ptr::eq(first, *field)
                || (field.is_required_in_parent && parent(first) == parent(field))
        }));
    }
    needed
}

/// The command fills in a required choice that has only one value.
pub fn must_be_typed(field: &Field) -> bool {
    field.is_required && !matches!(field.shape, Shape::Enum([_]))
}

/// Adds the values that the example's choices need. A choice that one of them implies is left out.
fn add_what_rules_ask<'f>(
    shown: &mut Vec<&'f Field>,
    form: &'f Form,
    sample: impl Fn(&Field) -> String,
) {
    let applies = |rule: &&Rule| {
        let Rule::RequiredWhen(column, values) = rule else {
            return false;
        };
        let others = shown.iter().filter(|other| other.column == *column);
        let mut chosen = others.flat_map(|other| input::parse(other.shape, &sample(other)));
        chosen.any(|chosen| values.iter().any(|value| chosen == *value))
    };
    let asked = form.fields.iter().filter(|it| it.rules.iter().any(applies));
    for field in Vec::from_iter(asked) {
        let implied = input::implied(form, field).map(|(index, _)| &form.fields[index].column);
        shown.retain(|other| Some(&other.column) != implied && other.column != field.column);
        shown.push(field);
    }
}

/// What each of the names is called: `login`, `email`.
pub fn name_words(naming: &Naming) -> Vec<String> {
    let lasts = naming.names.iter().flat_map(|path| path.rsplit('.').next());
    Vec::from_iter(lasts.map(|last| text::dashed(last).replace('-', " ")))
}

/// A word that stands for a name, else the value in the schema's example, else any that is valid.
fn sample(program: &Program, field: &Field, body: Option<&Datum<'_>>) -> String {
    let shape = field.shape.item();
    if field.role == Role::Secret {
        return "secret.txt".to_owned();
    }
    if let Some(naming) = program.naming(shape) {
        let words = text::dashed(&format!("{} {}", naming.noun, name_words(naming)[0]));
        return words.replace('-', "_").to_uppercase();
    }
    let mut given = body;
    for key in &field.keys {
        given = given.and_then(|value| value.items().first()?.member(key));
    }
    if let Some(given) = given {
        let text = match given.items().first().and_then(Datum::text) {
            Some(text) => text.into_owned(),
            None => serde_json::to_string(given).unwrap_or_default(),
        };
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
pub fn append(line: &mut String, words: &str) {
    const WIDTH: usize = 74;
    let used = line.rsplit('\n').next().unwrap_or_default().len();
    let is_full = used + words.len() > WIDTH;
    line.extend([if is_full { " \\\n    " } else { " " }, words]);
}

fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.,:/@+".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text::one_line(text).replace('\'', r"'\''"))
}

//! Reads the values that the command line gives to an operation's fields.

use std::path::Path;

use clap::ArgMatches;

use super::super::args;
use super::super::catalog::Place;
use super::super::failure::{Failure, Outcome, Status};
use super::super::input::{self, Converter, Draft, Field, Form, Origin, Rejected, Role, Setting};
use super::super::names::Directory;
use super::super::options::Options;
use super::super::shape::Shape;
use super::super::source::Source;
use super::super::{terminal, text};

/// What was typed, with the files that it names already read.
pub struct Given<'f> {
    pub form: &'f Form,
    pub values: Vec<Typed>,
    body: Option<Source>,
}

#[derive(Clone)]
pub struct Typed {
    pub field: usize,
    entry: Option<String>,
    pub texts: Vec<String>,
}

impl<'f> Given<'f> {
    pub fn new(form: &'f Form, matches: &ArgMatches, options: &Options) -> Outcome<Self> {
        let texts = |index| {
            matches
                .get_many::<String>(&args::field_id(index))
                .into_iter()
                .flatten()
                .cloned()
                .collect::<Vec<_>>()
        };
        let secrets = form
            .fields
            .iter()
            .enumerate()
            .filter(|(index, field)| field.role == Role::Secret && texts(*index) == ["-"]);
        if secrets.count()
            + options
                .body
                .iter()
                .chain(&options.rows)
                .filter(|path| path.as_os_str() == "-")
                .count()
            > 1
        {
            return Err(Failure::usage("only one flag can read standard input"));
        }
        let body = options
            .body
            .as_ref()
            .map(|path| Source::read("--body", path, options.encoding))
            .transpose()?;
        let mut values = Vec::new();
        for (index, field) in form.fields.iter().enumerate() {
            let mut push = |entry, texts| {
                values.push(Typed {
                    field: index,
                    entry,
                    texts,
                })
            };
            let refuse =
                |cause: &str| Failure::usage(format!("{}: {cause}", field.on_command_line()));
            match (field.role, &texts(index)[..]) {
                (Role::Secret, [path]) => {
                    push(None, vec![secret_in(field, Path::new(path), options)?])
                }
                (Role::Secret, _)
                    if field.is_required
                        && body.is_none()
                        && options.rows.is_none()
                        && terminal::is_interactive() =>
                {
                    let label = text::in_words(&field.column);
                    let secret = match form.command.endpoint.is_write() {
                        true => terminal::read_new_secret(&label)?,
                        false => terminal::read_secret(&label)?,
                    };
                    push(
                        None,
                        vec![
                            Some(secret)
                                .filter(|secret| !secret.is_empty())
                                .ok_or_else(|| refuse("nothing was typed"))?,
                        ],
                    );
                }
                (_, []) => {}
                (Role::Entries, entries) => {
                    for entry in entries {
                        let pair = entry
                            .split_once('=')
                            .filter(|(name, _)| !name.trim().is_empty());
                        let (name, value) =
                            pair.ok_or_else(|| refuse("write each entry as NAME=VALUE"))?;
                        if input::is_password(name) {
                            return Err(refuse(
                                "no flag takes a secret; --help says how to give one",
                            ));
                        }
                        push(Some(field.entry_name(name)), vec![value.to_owned()]);
                    }
                }
                (_, texts) => push(None, texts.to_vec()),
            }
        }
        Ok(Self { form, values, body })
    }

    /// Converts the values, which may look up names.
    pub fn draft(&self, directory: &mut Directory<'_>) -> Outcome<Draft> {
        self.draft_of(&self.values, directory)
    }

    pub fn draft_of(&self, values: &[Typed], directory: &mut Directory<'_>) -> Outcome<Draft> {
        let (form, command) = (self.form, self.form.command);
        values
            .iter()
            .try_for_each(|typed| self.refuse_empty(typed))?;
        let mut draft = Draft::default();
        if let Some((source, (_, input))) = self.body.as_ref().zip(command.body()) {
            draft.body = Some(input::read_body(command, input, source, directory)?);
        }
        for typed in values {
            let field = &form.fields[typed.field];
            let texts: Vec<_> = typed.texts.iter().map(String::as_str).collect();
            if texts.len() > 1 {
                directory.prepare(
                    field.shape,
                    texts.iter().flat_map(|text| input::split(text)),
                )?;
            }
            let origin = if field.role == Role::Secret {
                Origin::File
            } else {
                Origin::Flag
            };
            let setting = Setting::new(
                form,
                typed.field,
                typed.entry.clone(),
                &texts,
                &mut Converter { directory, origin },
            );
            draft
                .settings
                .push(setting.map_err(|rejected| match rejected {
                    Rejected::Failed(failure) => failure,
                    Rejected::Fault(fault) => {
                        // The record that the command is about is missing, as when the server says so of an ID.
                        let status = if fault.is_missing_record && field.role == Role::Argument {
                            Status::NotFound
                        } else {
                            Status::Usage
                        };
                        Failure::Message(
                            status,
                            format!("{}: {}", field.on_command_line(), fault.message()),
                        )
                    }
                })?);
        }
        Ok(draft)
    }

    /// An empty value is most often a shell variable that was not set. Only text in the body of a
    /// write may be empty, which is how it is cleared.
    fn refuse_empty(&self, typed: &Typed) -> Outcome {
        let (field, command) = (&self.form.fields[typed.field], self.form.command);
        let is_write = command.endpoint.is_write();
        let is_text = matches!(field.shape, Shape::Text) || typed.entry.is_some();
        let may_be_empty = is_write
            && is_text
            && !field.is_required
            && command.inputs[field.input].place == Place::Body;
        let is_empty = |text: &String| {
            matches!(text::trimmed(text), "" | "[]")
                || (field.shape.is_list() && input::split(text).iter().all(|item| item.is_empty()))
        };
        // An empty JSON list is not an accident, and is how a write clears a list.
        let is_cleared = is_write && field.shape.is_list() && typed.texts == ["[]"];
        if may_be_empty || is_cleared || !typed.texts.iter().any(is_empty) {
            return Ok(());
        }
        let hint = if is_write || field.is_required {
            ""
        } else {
            "; to get everything, leave the filter out"
        };
        Err(Failure::usage(format!(
            "{}: the value is empty{hint}",
            field.on_command_line()
        )))
    }
}

fn secret_in(field: &Field, path: &Path, options: &Options) -> Outcome<String> {
    let flag = field.on_command_line();
    // The message does not repeat the path, which may be the secret itself, typed by mistake.
    let unreadable = |_| {
        Failure::usage(format!(
            "{flag}: cannot read that file; give the path of a file that holds the secret"
        ))
    };
    let source = Source::read(&flag, path, options.encoding).map_err(unreadable)?;
    match source.text()?.trim_end_matches(['\r', '\n']) {
        "" => Err(Failure::usage(format!("{flag}: the file is empty"))),
        secret => Ok(secret.to_owned()),
    }
}

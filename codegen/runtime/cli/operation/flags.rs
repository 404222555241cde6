//! Reads the values that the command line gives to an operation's fields.

use std::path::Path;

use clap::ArgMatches;

use super::super::args;
use super::super::failure::{Failure, Outcome, Status};
use super::super::input::{
    self, Converter, CustomFields, Draft, Field, Form, Origin, Rejected, Role, Setting,
};
use super::super::load::Key;
use super::super::names::Directory;
use super::super::options::Options;
use super::super::session::Session;
use super::super::source::Source;
use super::super::{terminal, text};
use super::filters::{Filters, note_end_of_range};

/// What was typed, with the files that it names already read.
pub struct Given<'f> {
    pub form: &'f Form,
    pub values: Vec<Typed>,
    pub custom: CustomFields<'f>,
    pub filters: Filters,
    body: Option<Source>,
    /// A digest of that file, unless it could hold a secret.
    body_key: Option<String>,
}

#[derive(Clone)]
pub struct Typed {
    pub field: usize,
    entry: Option<String>,
    pub texts: Vec<String>,
}

impl<'f> Given<'f> {
    pub fn new(
        session: &'f Session,
        form: &'f Form,
        matches: &ArgMatches,
        options: &Options,
    ) -> Outcome<Self> {
        let texts = |index| {
            let listed = (form.listed_argument() == Some(index)).then(|| args::LISTED.to_owned());
            let ids = [args::field_id(index)].into_iter().chain(listed);
            let texts = ids.flat_map(|id| matches.get_many::<String>(&id)).flatten();
            Vec::from_iter(texts.cloned())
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
            .map(|path| Source::read("--body", path, options.sheet.encoding))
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
        let is_public = (form.command.body()).is_some_and(|(_, input)| !input.shape.holds_secret());
        Ok(Self {
            form,
            values,
            custom: CustomFields::new(session, form.command),
            filters: Filters::new(session, form, matches)?,
            body_key: (body.as_ref().filter(|_| is_public))
                .map(|body| Key::of([&body.bytes]).to_string()),
            body,
        })
    }

    /// All that was typed and is no secret, each with the name of its column.
    pub fn public_texts(&self) -> impl Iterator<Item = (String, &str)> {
        let fields = self
            .values
            .iter()
            .map(|typed| (&self.form.fields[typed.field], typed));
        let public =
            fields.filter(|(field, typed)| !field.shape_of(typed.entry.as_deref()).holds_secret());
        let flags = public.flat_map(|(field, typed)| {
            (typed.texts.iter()).map(|text| (field.path(typed.entry.as_deref()), text.as_str()))
        });
        flags.chain(self.body_key.as_deref().map(|key| (String::new(), key)))
    }

    /// Converts the values, which may look up names.
    pub fn draft(&self, directory: &mut Directory<'_>) -> Outcome<Draft> {
        let draft = self.draft_of(&self.values, directory)?;
        for typed in &self.values {
            let (field, texts) = (
                &self.form.fields[typed.field],
                typed.texts.iter().map(String::as_str),
            );
            note_end_of_range(
                self.form,
                field,
                &field.on_command_line(),
                texts,
                &directory.session.terminal,
            );
        }
        Ok(draft)
    }

    pub fn draft_of(&self, values: &[Typed], directory: &mut Directory<'_>) -> Outcome<Draft> {
        let (form, command) = (self.form, self.form.command);
        values
            .iter()
            .try_for_each(|typed| self.refuse_empty(typed))?;
        let mut draft = Draft::default();
        if let Some((source, (_, input))) = self.body.as_ref().zip(command.body()) {
            draft.body = Some(input::read_body(command, input, source, directory)?);
            let renamed = self.custom.rename_in_body(form, &mut draft);
            renamed.map_err(|cause| Failure::usage(format!("--body: {}: {cause}", source.name)))?;
        }
        for typed in values {
            let (field, setting) = (&form.fields[typed.field], self.setting(typed, directory));
            (draft.settings).push(setting.map_err(|rejected| refusal(field, rejected))?);
        }
        Ok(draft)
    }

    fn setting(&self, typed: &Typed, directory: &mut Directory<'_>) -> Result<Setting, Rejected> {
        let (form, field) = (self.form, &self.form.fields[typed.field]);
        let texts: Vec<_> = typed.texts.iter().map(String::as_str).collect();
        if texts.len() > 1 {
            let names = texts.iter().flat_map(|text| input::split(text));
            directory
                .prepare(field.shape, names)
                .map_err(Rejected::Failed)?;
        }
        let origin = match field.role {
            Role::Secret => Origin::File,
            _ => Origin::Flag,
        };
        let entry = typed
            .entry
            .as_ref()
            .map(|name| self.custom.entry_name(field, name));
        let converter = &mut Converter { directory, origin };
        let mut setting = Setting::new(form, typed.field, entry.transpose()?, &texts, converter)?;
        self.custom.rename_values(form, &mut setting)?;
        Ok(setting)
    }

    /// An empty value is most often a shell variable that was not set. Only text in the body of a
    /// write may be empty, which is how it is cleared.
    fn refuse_empty(&self, typed: &Typed) -> Outcome {
        let (field, command) = (&self.form.fields[typed.field], self.form.command);
        let is_write = command.endpoint.is_write();
        let may_be_empty = self.form.may_be_cleared(field, typed.entry.as_deref());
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

fn refusal(field: &Field, rejected: Rejected) -> Failure {
    let fault = match rejected {
        Rejected::Failed(failure) => return failure,
        Rejected::Fault(fault) => fault,
    };
    // The record that the command is about is missing, as when the server says so of an ID.
    let status = match fault.is_missing_record && field.role == Role::Argument {
        true => Status::NotFound,
        false => Status::Usage,
    };
    Failure::Message(
        status,
        format!("{}: {}", field.on_command_line(), fault.message()),
    )
}

fn secret_in(field: &Field, path: &Path, options: &Options) -> Outcome<String> {
    let flag = field.on_command_line();
    // The message does not repeat the path, which may be the secret itself, typed by mistake.
    let unreadable = |_| {
        Failure::usage(format!(
            "{flag}: cannot read that file; give the path of a file that holds the secret"
        ))
    };
    let source = Source::read(&flag, path, options.sheet.encoding).map_err(unreadable)?;
    match source.text()?.trim_end_matches(['\r', '\n']) {
        "" => Err(Failure::usage(format!("{flag}: the file is empty"))),
        secret => Ok(secret.to_owned()),
    }
}

//! Reads the values that the command line gives to an operation's fields.

use std::fmt::Display;
use std::path::Path;

use clap::ArgMatches;

use super::super::args;
use super::super::failure::{Failure, Outcome, Status};
use super::super::input::{
    self, Converter, CustomFields, Draft, Field, Form, Origin, Rejected, Role, Setting, Target,
    Values,
};
use super::super::load::Key;
use super::super::names::Directory;
use super::super::options::Options;
use super::super::session::Session;
use super::super::source::Source;
use super::super::{terminal, text};
use super::columns::without_labels;
use super::filters::{Filters, note_end_of_range};

/// All that the command line gives to an operation, with the files of its flags already read.
pub struct Given<'f> {
    pub session: &'f Session,
    pub form: &'f Form,
    pub options: Options,
    pub flags: Vec<Flag<'f>>,
    pub custom: CustomFields<'f>,
    pub filters: Filters<'f>,
    body: Option<Source>,
    /// A digest of that file, unless it could hold a secret.
    body_key: Option<String>,
}

/// What was typed for one field or entry, as an argument or after its flag.
#[derive(Clone)]
pub struct Flag<'f> {
    pub target: Target<'f>,
    pub texts: Vec<String>,
}

impl<'f> Given<'f> {
    pub fn new(
        session: &'f Session,
        form: &'f Form,
        matches: &ArgMatches,
        options: &Options,
    ) -> Outcome<Self> {
        let typed = Vec::from_iter((0..form.fields.len()).map(|at| texts_of(form, at, matches)));
        let fields = form.fields.iter().zip(&typed);
        let secrets =
            fields.filter(|(field, texts)| field.role == Role::Secret && **texts == ["-"]);
        let files = options.body.iter().chain(&options.rows);
        if secrets.count() + files.filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Failure::usage("only one flag can read standard input"));
        }
        let read = |path| Source::read("--body", path, options.sheet.encoding);
        let body = options.body.as_deref().map(read).transpose()?;
        let may_ask = body.is_none() && options.rows.is_none() && terminal::is_interactive();
        let mut flags = Vec::new();
        for (field, texts) in form.fields.iter().zip(typed) {
            let mut add = |entry, texts| {
                let target = field.target(entry);
                flags.push(Flag { target, texts })
            };
            match (field.role, &texts[..]) {
                (Role::Secret, [path]) => add(None, vec![read_secret(field, path, options)?]),
                (Role::Secret, _) if field.is_required && may_ask => {
                    add(None, vec![ask_for_secret(field, form)?])
                }
                (_, []) => {}
                (Role::Entries, entries) => {
                    for entry in entries {
                        let (name, value) = name_and_value(field, entry)?;
                        add(Some(field.entry_name(name)), vec![value.to_owned()]);
                    }
                }
                _ => add(None, texts),
            }
        }
        let is_public = (form.command.body()).is_some_and(|(_, input)| !input.shape.holds_secret());
        let public_body = body.as_ref().filter(|_| is_public);
        let custom = CustomFields::new(session, form.command);
        Ok(Self {
            session,
            form,
            flags,
            filters: Filters::new(session, form, matches)?,
            options: Options {
                columns: without_labels(&options.columns, form.command, &custom)?,
                ..options.clone()
            },
            custom,
            body_key: public_body.map(|body| Key::of([&body.bytes]).to_string()),
            body,
        })
    }

    /// All that was typed and is no secret, each with the name of its column.
    pub fn public_texts(&self) -> Vec<(String, &str)> {
        let mut public = Vec::from_iter(self.body_key.as_deref().map(|key| (String::new(), key)));
        for Flag { target, texts } in &self.flags {
            if !target.shape().holds_secret() {
                public.extend(texts.iter().map(|text| (target.path(), text.as_str())));
            }
        }
        public
    }

    /// Converts the values, which may look up names.
    pub fn draft(&self, directory: &mut Directory<'_>) -> Outcome<Draft<'f>> {
        let draft = self.draft_of(&self.flags, directory)?;
        for Flag { target, texts } in &self.flags {
            let (name, texts) = (target.field.on_command_line(), texts.iter().map(|it| &**it));
            note_end_of_range(self.session, self.form, target.field, &name, texts);
        }
        Ok(draft)
    }

    pub fn draft_of(
        &self,
        flags: &[Flag<'f>],
        directory: &mut Directory<'_>,
    ) -> Outcome<Draft<'f>> {
        flags.iter().try_for_each(|flag| self.refuse_empty(flag))?;
        let body = match &self.body {
            Some(source) => input::read_body(self.form, source, &self.custom, directory)?,
            None => Values::new(self.form),
        };
        let convert = |flag: &Flag<'f>| {
            let setting = self.convert(flag, directory);
            setting.map_err(|rejected| failure_of(flag.target.field, rejected))
        };
        let flags = flags.iter().map(convert).collect::<Outcome<_>>()?;
        Ok(Draft { body, flags })
    }

    fn convert(
        &self,
        flag: &Flag<'f>,
        directory: &mut Directory<'_>,
    ) -> Result<Setting<'f>, Rejected> {
        let (mut target, field) = (flag.target.clone(), flag.target.field);
        let texts: Vec<_> = flag.texts.iter().map(String::as_str).collect();
        if texts.len() > 1 {
            directory.prepare(field.shape, texts.iter().copied().flat_map(input::split))?;
        }
        if let Some(name) = &mut target.entry {
            *name = self.custom.entry_name(field, name)?;
        }
        let origin = match field.role {
            Role::Secret => Origin::File,
            _ => Origin::Flag,
        };
        let mut setting = Setting::new(target, &texts, &mut Converter { directory, origin })?;
        self.custom.rename_values(&mut setting)?;
        Ok(setting)
    }

    /// An empty value is most often a shell variable that was not set. Only text in the body of a
    /// write may be empty, which is how it is cleared.
    fn refuse_empty(&self, Flag { target, texts }: &Flag<'_>) -> Outcome {
        let (field, is_write) = (target.field, self.form.is_write());
        let is_empty = |text: &String| {
            matches!(text::trimmed(text), "" | "[]")
                || (field.shape.is_list() && input::split(text).iter().all(|item| item.is_empty()))
        };
        // An empty JSON list is not an accident, and is how a write clears a list.
        let is_cleared = is_write && field.shape.is_list() && *texts == ["[]"];
        if self.form.may_be_cleared(target) || is_cleared || !texts.iter().any(is_empty) {
            return Ok(());
        }
        let cause = match is_write || field.is_required {
            true => "the value is empty",
            false => "the value is empty; to get everything, leave the filter out",
        };
        Err(refusal(field, cause))
    }
}

/// What was typed for the field with this index.
fn texts_of(form: &Form, index: usize, matches: &ArgMatches) -> Vec<String> {
    let listed = (form.listed_argument() == Some(index)).then(|| args::LISTED.to_owned());
    let ids = [args::field_id(index)].into_iter().chain(listed);
    let texts = ids.flat_map(|id| matches.get_many::<String>(&id)).flatten();
    texts.cloned().collect()
}

fn name_and_value<'t>(field: &Field, entry: &'t str) -> Outcome<(&'t str, &'t str)> {
    let cause = match entry.split_once('=') {
        Some((name, _)) if input::is_password(name) => {
            "no flag takes a secret; --help says how to give one"
        }
        Some((name, value)) if !name.trim().is_empty() => return Ok((name, value)),
        _ => "write each entry as NAME=VALUE",
    };
    Err(refusal(field, cause))
}

fn read_secret(field: &Field, path: &str, options: &Options) -> Outcome<String> {
    // The message does not repeat the path, which may be the secret itself, typed by mistake.
    const UNREADABLE: &str = "cannot read that file; give the path of a file that holds the secret";
    let source = Source::read("", Path::new(path), options.sheet.encoding);
    let source = source.map_err(|_| refusal(field, UNREADABLE))?;
    match source.text()?.trim_end_matches(['\r', '\n']) {
        "" => Err(refusal(field, "the file is empty")),
        secret => Ok(secret.to_owned()),
    }
}

fn ask_for_secret(field: &Field, form: &Form) -> Outcome<String> {
    let label = text::in_words(&field.column);
    let secret = match form.is_write() {
        true => terminal::read_new_secret(&label)?,
        false => terminal::read_secret(&label)?,
    };
    if secret.is_empty() {
        return Err(refusal(field, "nothing was typed"));
    }
    Ok(secret)
}

fn refusal(field: &Field, cause: impl Display) -> Failure {
    Failure::usage(format!("{}: {cause}", field.on_command_line()))
}

fn failure_of(field: &Field, rejected: Rejected) -> Failure {
    match rejected {
        // The record that the command is about is missing, as when the server says so of an ID.
        Rejected::Value(bad) if bad.is_missing_record && field.role == Role::Argument => {
            Failure::Message(Status::NotFound, refusal(field, bad).to_string())
        }
        Rejected::Value(bad) => refusal(field, bad),
        Rejected::Failed(failure) => failure,
    }
}

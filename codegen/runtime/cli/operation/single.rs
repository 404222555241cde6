//! Makes one call, from the values on the command line.

use std::fmt::Write;

use super::super::bridge::{ErrorKind, Prepared};
use super::super::failure::{Failure, Outcome};
use super::super::input::{Draft, Form, Role};
use super::super::names::Directory;
use super::super::options::Options;
use super::super::{interrupt, terminal, text};
use super::flags::Given;
use super::previews::Previews;
use super::results::Results;

pub fn run(given: &Given<'_>, options: &Options, directory: &mut Directory<'_>) -> Outcome {
    let (session, form, command) = (directory.session, given.form, given.form.command);
    // Opened once only to check the options, since a file that is open during a question would be
    // left behind by Ctrl-C.
    Results::open(session, command, options, false)?;
    let draft = given.draft(directory)?;
    let request = request(form, &draft)?;
    if request.is_write() && draft.leaves_body_empty(form) {
        return Err(Failure::usage(
            "no value is given, so there is nothing to send\nFor the values that it takes, add --help.",
        ));
    }
    let preview = session.preview(&request)?;
    if options.is_dry_run {
        let mut previews = Previews::open(options)?;
        previews.print(None, &preview)?;
        return previews.finish(&session.terminal);
    }
    session.connection()?;
    if command.is_destructive && !options.is_confirmed {
        terminal::confirm(&action(given))?;
    }
    interrupt::watch();
    let mut results = Results::open(session, command, options, false)?;
    if command.returns_list() {
        results.show_progress(session);
    }
    let mut fetched = results.fetch(&request, directory);
    let is_unknown = matches!(
        fetched.as_ref().map_err(Failure::kind),
        Err(Some(ErrorKind::NotFound | ErrorKind::BadRequest))
    );
    if is_unknown
        && !request.is_write()
        && !results.is_accepted
        && let Some(by_name) = by_name(given, directory)
    {
        fetched = results.fetch(&by_name, directory);
    }
    let (is_accepted, count) = (results.is_accepted, results.count);
    fetched
        .and_then(|()| results.finish(session))
        .map_err(|failure| match &options.out {
            _ if is_accepted && request.is_write() => failure.within("the change was made, but"),
            Some(path) if count > 0 => failure.within(format!(
                "stopped after {}, so {} was not written",
                text::counted(count, "record"),
                path.display()
            )),
            None if count > 0 && command.returns_list() => failure.within(format!(
                "stopped after {}, so the output is incomplete",
                text::counted(count, "record")
            )),
            _ => failure,
        })
}

fn request(form: &Form, draft: &Draft) -> Outcome<Prepared> {
    draft.request(form, &[]).map_err(|gaps| {
        let lines = gaps.iter().map(|gap| match gap.field {
            Some(field) => format!("{}: {}", form.fields[field].on_command_line(), gap.cause),
            None => gap.cause.clone(),
        });
        Failure::usage(format!(
            "{}\nFor an example, add --help.",
            lines.collect::<Vec<_>>().join("\nerror: ")
        ))
    })
}

/// The request again, if an argument that the server does not know as an ID is a record's name.
fn by_name(given: &Given<'_>, directory: &mut Directory<'_>) -> Option<Prepared> {
    let mut values = given.values.clone();
    let named = values.iter_mut().find(|typed| {
        let (field, text) = (&given.form.fields[typed.field], typed.texts[0].trim());
        field.role == Role::Argument
            && uuid::Uuid::try_parse(text).is_ok()
            && directory.finds_as_name(field.shape, text)
    })?;
    named.texts[0].insert_str(0, "name:");
    request(given.form, &given.draft_of(&values, directory).ok()?).ok()
}

/// What the user is asked about: the operation's summary, and the values as they were typed.
fn action(given: &Given<'_>) -> String {
    let command = given.form.command;
    let mut action = if command.summary.is_empty() {
        command.endpoint.route()
    } else {
        command.summary.to_owned()
    };
    for typed in &given.values {
        let field = &given.form.fields[typed.field];
        let label = text::in_words(
            &text::without_id(&field.column).unwrap_or_else(|| field.column.clone()),
        );
        if field.role != Role::Secret {
            let _ = write!(
                action,
                "\n  {label}: {}",
                text::one_line(&typed.texts.join(", "))
            );
        }
    }
    action
}

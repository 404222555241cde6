//! Makes one call, from the values on the command line.

use std::fmt::Write;

use super::super::bridge::{ErrorKind, Prepared};
use super::super::failure::{Failure, Outcome};
use super::super::input::{Form, Gap, Kept, Role, Values};
use super::super::load::Account;
use super::super::names::Directory;
use super::super::options::Options;
use super::super::session::Session;
use super::super::{interrupt, terminal, text};
use super::flags::Given;
use super::previews::Previews;
use super::question::{losses, summary};
use super::results::Results;

pub fn run(given: &Given<'_>, options: &Options, directory: &mut Directory<'_>) -> Outcome {
    let (session, form, command) = (directory.session, given.form, given.form.command);
    if !options.is_dry_run {
        // Opened only to check the options, since a file that is open during a question would be
        // left behind by Ctrl-C.
        Results::open(session, command, options, false)?;
    }
    let values = values(given, directory)?;
    let request = request(form, &values)?;
    let preview = session.preview(&request)?;
    if options.is_dry_run {
        losses(form, &values, session)
            .inspect(|losses| session.terminal.note(&format!("note: {losses}")));
        let mut previews = Previews::open(session, options)?;
        previews.print(&[], &preview)?;
        return previews.finish();
    }
    session.connection()?;
    if command.is_destructive && !options.is_confirmed {
        terminal::confirm(&action(given, &values, session)?)?;
    }
    interrupt::watch();
    let mut results = Results::open(session, command, options, false)?;
    results.filter_by(&given.filters)?;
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

/// The values that were given, with those that the command fills in.
fn values(given: &Given<'_>, directory: &mut Directory<'_>) -> Outcome<Values> {
    let form = given.form;
    let kept = Kept::new(form, &given.custom, directory);
    let draft = given.draft(directory)?;
    let mut values = draft
        .values(form, &[])
        .map_err(|gaps| refusal(form, &gaps))?;
    if form.command.endpoint.is_write() && draft.leaves_body_empty(form) {
        return Err(Failure::usage(
            "no value is given, so there is nothing to send\nFor the values that it takes, add --help.",
        ));
    }
    given.filters.widen(&mut values, form, directory)?;
    if let Some(kept) = kept {
        kept.fetch(kept.needed_by(&values).as_slice(), directory);
        kept.fill(&mut values, directory);
    }
    Ok(values)
}

fn request(form: &Form, values: &Values) -> Outcome<Prepared> {
    values.request(form).map_err(|gap| refusal(form, &[gap]))
}

fn refusal(form: &Form, gaps: &[Gap]) -> Failure {
    let lines = gaps.iter().map(|gap| match gap.field {
        Some(field) => format!("{}: {}", form.fields[field].on_command_line(), gap.cause),
        None => gap.cause.clone(),
    });
    let lines = Vec::from_iter(lines).join("\nerror: ");
    Failure::usage(format!("{lines}\nFor an example, add --help."))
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
    let draft = given.draft_of(&values, directory).ok()?;
    request(given.form, &draft.values(given.form, &[]).ok()?).ok()
}

/// What the user is asked about: where it goes, what it does, and the values as they were typed.
fn action(given: &Given<'_>, values: &Values, session: &Session) -> Outcome<String> {
    let (form, account) = (given.form, Account::of(session)?);
    let mut action = format!("On {account}: {}", summary(form.command));
    for typed in &given.values {
        let field = &form.fields[typed.field];
        if field.role == Role::Secret {
            continue;
        }
        let label = text::without_id(&field.column).unwrap_or_else(|| field.column.clone());
        let count = field
            .shape
            .is_list()
            .then(|| format!(" ({})", values.texts(field).len()));
        let (label, texts) = (
            text::in_words(&label),
            text::one_line(&typed.texts.join(", ")),
        );
        let _ = write!(action, "\n  {label}: {texts}{}", count.unwrap_or_default());
    }
    action.extend(losses(form, values, session).map(|losses| format!("\nWith that, {losses}.")));
    Ok(action)
}

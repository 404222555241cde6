//! Makes one call, from the values on the command line.

use super::super::bridge::{ErrorKind, Prepared};
use super::super::failure::{Failure, Outcome};
use super::super::input::{FieldFault, KeptValues, Role, Values};
use super::super::load::Account;
use super::super::names::Directory;
use super::super::{interrupt, terminal, text};
use super::flags::{Flag, Given};
use super::previews::Previews;
use super::question::{losses, summary};
use super::results::Results;

pub fn run(given: &Given<'_>, directory: &mut Directory<'_>) -> Outcome {
    let (session, options) = (given.session, &given.options);
    Results::check(given)?;
    let values = values(given, directory)?;
    let request = values.request().map_err(|fault| refusal(&[fault]))?;
    let preview = session.preview(&request)?;
    if options.is_dry_run {
        if let Some(losses) = losses(&values, session) {
            session.terminal.note(&format!("note: {losses}"));
        }
        let mut previews = Previews::open(session, options)?;
        previews.print(&[], &preview)?;
        return previews.finish();
    }
    session.connection()?;
    if given.form.command.is_destructive && !options.is_confirmed {
        terminal::confirm(&question(given, &values)?)?;
    }
    send(given, &request, directory)
}

fn send(given: &Given<'_>, request: &Prepared, directory: &mut Directory<'_>) -> Outcome {
    interrupt::watch();
    let (mut results, is_list) = (Results::open(given)?, given.form.command.returns_list());
    if is_list {
        results.show_progress();
    }
    let mut fetched = results.fetch(request, directory);
    let kind = fetched.as_ref().err().and_then(Failure::kind);
    if matches!(kind, Some(ErrorKind::NotFound | ErrorKind::BadRequest))
        && !request.is_write()
        && !results.is_accepted
        && let Some(by_name) = by_name(given, directory)
    {
        fetched = results.fetch(&by_name, directory);
    }
    let (is_accepted, count) = (results.is_accepted, results.count);
    let stopped = format!("stopped after {}", text::counted(count, "record"));
    let finished = fetched.and_then(|()| results.finish());
    finished.map_err(|failure| match &given.options.out {
        _ if is_accepted && request.is_write() => failure.within("the change was made, but"),
        _ if count == 0 => failure,
        Some(path) => failure.within(format!("{stopped}, so {} was not written", path.display())),
        None if is_list => failure.within(format!("{stopped}, so the output is incomplete")),
        None => failure,
    })
}

/// The values that were given, with those that the command fills in.
fn values<'f>(given: &Given<'f>, directory: &mut Directory<'_>) -> Outcome<Values<'f>> {
    let kept = KeptValues::new(given.form, &given.custom, directory);
    let draft = given.draft(directory)?;
    let mut values = draft.values(&[]).map_err(|faults| refusal(&faults))?;
    if given.form.is_write() && given.options.body.is_none() && draft.leaves_body_empty() {
        return Err(Failure::usage(
            "no value is given, so there is nothing to send\nFor the values that it takes, add --help.",
        ));
    }
    given.filters.widen(&mut values, directory)?;
    if let Some(kept) = kept {
        kept.fetch(kept.needed_by(&values).as_slice(), directory);
        kept.fill(&mut values, directory);
    }
    Ok(values)
}

fn refusal(faults: &[FieldFault<'_>]) -> Failure {
    let lines = faults
        .iter()
        .map(|FieldFault { field, cause }| match field {
            Some(field) => format!("{}: {cause}", field.on_command_line()),
            None => cause.clone(),
        });
    let lines = Vec::from_iter(lines).join("\nerror: ");
    Failure::usage(format!("{lines}\nFor an example, add --help."))
}

/// The request again, if an argument that the server does not know as an ID is a record's name.
fn by_name(given: &Given<'_>, directory: &mut Directory<'_>) -> Option<Prepared> {
    let mut flags = given.flags.clone();
    let named = flags.iter_mut().find(|flag| {
        let (field, text) = (flag.target.field, flag.texts[0].trim());
        field.role == Role::Argument
            && uuid::Uuid::try_parse(text).is_ok()
            && directory.finds_as_name(field.shape, text)
    })?;
    named.texts[0].insert_str(0, "name:");
    let draft = given.draft_of(&flags, directory).ok()?;
    draft.values(&[]).ok()?.request().ok()
}

/// What the user is asked about: where it goes, what it does, and the values as they were typed.
fn question(given: &Given<'_>, values: &Values<'_>) -> Outcome<String> {
    let account = Account::of(given.session)?;
    let mut question = format!("On {account}: {}", summary(given.form.command));
    for Flag { target, texts } in &given.flags {
        let field = target.field;
        if field.role == Role::Secret {
            continue;
        }
        let label = text::without_id(&field.column).unwrap_or_else(|| field.column.clone());
        let (label, texts) = (text::in_words(&label), text::one_line(&texts.join(", ")));
        question += &format!("\n  {label}: {texts}");
        if field.shape.is_list() {
            question += &format!(" ({})", values.texts(field).len());
        }
    }
    question.extend(losses(values, given.session).map(|losses| format!("\nWith that, {losses}.")));
    Ok(question)
}

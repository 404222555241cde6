//! The parts of the question before a write that one call and a load share.

use std::collections::HashSet;
use std::ops::ControlFlow;

use super::super::bridge::Prepared;
use super::super::catalog::Command;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::input::{Field, Values};
use super::super::rules::Rule;
use super::super::session::Session;
use super::super::text;

/// What a command does, in the schema's words.
pub fn summary(command: &Command) -> String {
    match command.summary {
        "" => command.endpoint.route(),
        summary => summary.to_owned(),
    }
}

/// If a call replaces a list, how many leave it, as the end of a sentence. It reads the list.
pub fn losses(values: &Values<'_>, session: &Session) -> Option<String> {
    let mut rules = values.form.command.rules.values.iter();
    rules.find_map(|(column, rule)| {
        let Rule::Replaces {
            command,
            list,
            count,
        } = rule
        else {
            return None;
        };
        let field = values.form.field(column)?;
        let mut commands = session.program.commands();
        let (_, reader) = commands.find(|(_, each)| each.name == *command)?;
        Some(match read_list(reader, list, *count, values, session) {
            Ok((old, total)) => compared(field, values, &old, total, session),
            Err(_) => "all that are not given leave; how many that is cannot be read".to_owned(),
        })
    })
}

/// The items of a list that the caller may see, and how many it has in all.
fn read_list(
    reader: &'static Command,
    list: &str,
    count: Option<&str>,
    values: &Values<'_>,
    session: &Session,
) -> Outcome<(HashSet<String>, usize)> {
    let mut request = Prepared::new(&reader.endpoint);
    for input in reader.inputs.iter().filter(|input| input.is_required) {
        let field = values.form.field(input.name);
        let value = field.and_then(|field| values.of(field).pop());
        let value = value.ok_or_else(|| Failure::failed("the call does not name the list"))?;
        request.set(input.param, input.reader.json(value)?);
    }
    let (mut items, mut total) = (HashSet::new(), None);
    session.each_page(&request, |page| {
        let result = page.model.datum();
        let found = list.split('.').try_fold(&result, Datum::member);
        let found = found.map(Datum::items).unwrap_or_default();
        items.extend(found.iter().filter_map(Datum::text).map(String::from));
        total = count.and_then(|path| result.text_at(reader.output, path)?.parse().ok());
        Ok(ControlFlow::Continue(()))
    })?;
    let total = items.len().max(total.unwrap_or_default());
    Ok((items, total))
}

fn compared(
    field: &Field,
    values: &Values<'_>,
    old: &HashSet<String>,
    total: usize,
    session: &Session,
) -> String {
    let new = HashSet::from_iter(values.texts(field));
    let noun = session
        .program
        .naming(field.shape)
        .map_or("item", |naming| naming.noun);
    let (now, staying) = (text::counted(total, noun), old.intersection(&new).count());
    if old.len() < total {
        let least = total.saturating_sub(new.len());
        return format!(
            "at least {least} of its {now} will leave, and it will have {}",
            new.len()
        );
    }
    format!(
        "{} of its {now} will leave, {staying} will stay and {} will join",
        total - staying,
        new.len() - staying
    )
}

//! What the user is asked before a load: where it goes, what it does, and to how many.

use std::collections::HashSet;

use super::super::question::{losses, summary};
use super::plan::Plan;
use crate::runtime::cli::catalog::Program;
use crate::runtime::cli::failure::Outcome;
use crate::runtime::cli::input::{Field, Form};
use crate::runtime::cli::load::Account;
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::text;

/// How many calls are named.
const SHOWN: usize = 5;

pub fn about(plan: &Plan<'_>, directory: &mut Directory<'_>) -> Outcome<String> {
    let (session, table) = (directory.session, plan.table);
    let (account, form) = (Account::of(session)?, table.form);
    let counted = counted_field(session.program, form);
    let (mut records, mut details) = (HashSet::new(), String::new());
    for call in plan.due() {
        let values = plan.values(call, directory)?;
        records.extend(counted.iter().flat_map(|(field, _)| values.texts(field)));
        if let Some(losses) = losses(&values, session) {
            let row = plan.numbers(call)[0];
            details += &format!("\n  With the call of row {row}, {losses}.");
        }
    }
    details.extend(namesakes(plan, directory)?);
    let calls = plan.due().count();
    let amount = match (session.program.naming(form.command.output), counted) {
        (Some(created), _) => text::counted(calls, &format!("new {}", created.noun)),
        (None, Some((_, noun))) => text::counted(records.len(), noun),
        (None, None) => text::counted(plan.due().map(|call| call.rows.len()).sum(), "row"),
    };
    let subjects = plan
        .due()
        .take(SHOWN)
        .map(|call| text::one_line(&plan.subject(call)));
    let mut subjects = Vec::from_iter(subjects.filter(|subject| !subject.is_empty()));
    subjects.extend((calls > SHOWN).then(|| format!("and {} more", calls - SHOWN)));
    Ok(format!(
        "{} has {} and no faults. On {account}, this command does the following for {amount}, in {}:\n  {}\n  {}{details}",
        table.name,
        text::counted(table.rows.len(), "row"),
        text::counted(calls, "call"),
        summary(form.command),
        subjects.join("; "),
    ))
}

/// A line about the new records whose names are in use, since a server may well take a second one.
fn namesakes(plan: &Plan<'_>, directory: &mut Directory<'_>) -> Outcome<Option<String>> {
    let (form, kind) = (plan.table.form, plan.table.form.command.output);
    // Records that can be searched by name are too many to list, and their names are unique.
    let naming = directory.session.program.naming(kind);
    let naming = naming.filter(|naming| naming.filters.is_empty());
    let Some(field) = naming.and_then(|naming| form.field(naming.names.first()?)) else {
        return Ok(None);
    };
    let mut names = Vec::new();
    for call in plan.due() {
        names.extend(plan.values(call, directory)?.texts(field));
    }
    // A role may be allowed to create what it cannot list.
    let _ = directory.prepare(kind, names.iter().map(String::as_str));
    names.retain(|name| directory.knows(kind, name));
    let shown = Vec::from_iter(names.iter().take(SHOWN).map(|name| text::quoted(name))).join(", ");
    Ok((!names.is_empty()).then(|| {
        format!(
            "\n  For {} of them, one with that name exists already and another is added: {shown}",
            names.len()
        )
    }))
}

/// The field whose records the load is about, and what one is called.
fn counted_field<'f>(program: &Program, form: &'f Form) -> Option<(&'f Field, &'static str)> {
    let field = match form.command.rules.record() {
        [] => form.fields.iter().find(|field| field.is_required)?,
        stated => stated.iter().find_map(|column| form.field(column))?,
    };
    Some((field, program.naming(field.shape)?.noun))
}

//! The changes to profile fields.

use std::collections::HashMap;

use ispring_learn::command::job::text;

use super::super::fields::{self, Field, LOGIN, folded};
use super::super::file::{MOST_LISTED, Record};
use super::super::plan::{Change, Plan};
use super::Inputs;
use super::member::Member;

pub fn change_fields(inputs: Inputs<'_>, members: &mut [Member<'_>], plan: &mut Plan) {
    let columns = &inputs.staff.columns;
    for member in members {
        let Some(record) = member.planned() else {
            continue;
        };
        for (at, (column, field)) in columns.fields.iter().enumerate() {
            let from = member.person.map_or("", |person| person.field(&field.name));
            let given = &*record.values[at];
            let is_kept = (given.is_empty() && !inputs.rules.clears_empty)
                || fields::is_same(field, from, given)
                || (at == columns.key && folded(from) == folded(given));
            if is_kept {
                continue;
            }
            match new_value(field, given, plan) {
                Ok(to) => member.changes.push(Change::field(&field.name, from, to)),
                Err(cause) => plan.add_fault(record.row, Some(column), cause),
            }
        }
        if member.person.is_none() {
            complete_newcomer(inputs, record, member, plan);
        }
    }
}

/// What is sent for a cell.
fn new_value<'v>(field: &'v Field, given: &'v str, plan: &Plan) -> Result<&'v str, String> {
    match fields::choice(field, given) {
        _ if given.is_empty() && fields::is_required(field) => Err(format!(
            "{} is required, so it cannot be cleared",
            text::quoted(&field.label)
        )),
        _ if given.is_empty() || field.values.is_empty() => Ok(given),
        Some(choice) => Ok(&choice.name),
        None => Err(no_choice(field, given, plan.faults.len() < MOST_LISTED)),
    }
}

fn no_choice(field: &Field, given: &str, suggests: bool) -> String {
    let choices = field.values.iter();
    let shown = choices.map(|it| it.value.as_deref().unwrap_or(&it.name));
    let nearest = suggests.then(|| text::nearest(given, shown.clone()));
    let advice = match nearest.flatten() {
        Some(meant) => format!("did you mean {}?", text::quoted(meant)),
        None => format!("they include {}", Vec::from_iter(shown.take(8)).join(", ")),
    };
    let (given, label) = (text::quoted(given), text::quoted(&field.label));
    format!("{given} is not among the choices of {label}; {advice}")
}

fn complete_newcomer(
    inputs: Inputs<'_>,
    record: &Record<'_>,
    member: &mut Member<'_>,
    plan: &mut Plan,
) {
    let (columns, definitions) = (&inputs.staff.columns, inputs.rules.fields);
    let login = inputs.staff.login(record);
    if columns.column_of(LOGIN).is_none() && !login.is_empty() {
        let name = fields::find(definitions, LOGIN).map_or(LOGIN, |field| &field.name);
        member.changes.insert(0, Change::field(name, "", login));
    }
    for field in definitions.iter().filter(|it| fields::is_required(it)) {
        let given = match fields::is_named(field, LOGIN) {
            true => login,
            false => inputs.staff.value(record, &field.name),
        };
        if given.is_empty() {
            let column = columns.column_of(&field.name);
            let mut cause = format!(
                "someone new needs a value for {}",
                text::quoted(&field.label)
            );
            if column.is_none() {
                cause += &format!("; add --map \"HEADER={}\"", field.label);
            }
            plan.add_fault(record.row, column, cause);
        }
    }
}

/// The value that the plan gives this field, if it changes it.
fn changed<'m>(member: &'m Member<'_>, field: &Field) -> Option<&'m str> {
    member.changes.iter().find_map(|change| match change {
        Change::Field { name, to, .. } if fields::is_named(field, name) => Some(to.as_str()),
        _ => None,
    })
}

/// Finds the rows that would give someone a login, or another unique value, that is taken.
pub fn refuse_shared_values(inputs: Inputs<'_>, members: &[Member<'_>], plan: &mut Plan) {
    let definitions = inputs.rules.fields.iter();
    for field in definitions.filter(|it| fields::is_unique(it)) {
        let mut takers: HashMap<_, Vec<_>> = HashMap::new();
        for member in members {
            if let Some((to, record)) = changed(member, field).zip(member.record)
                && !to.is_empty()
            {
                takers.entry(folded(to)).or_default().push(record.row);
            }
        }
        if takers.is_empty() {
            continue;
        }
        let column = inputs.staff.columns.column_of(&field.name);
        let label = text::quoted(&field.label);
        let mut refuse = |rows: &[usize], value: &str, clash: String| {
            let cause = format!(
                "{label} must be unique, and {} {clash}",
                text::quoted(value)
            );
            for row in rows {
                plan.add_fault(*row, column, &cause);
            }
        };
        for keeper in members.iter().filter(|it| changed(it, field).is_none()) {
            let value = keeper.person.map_or("", |person| person.field(&field.name));
            if let Some(rows) = takers.remove(&folded(value)) {
                refuse(&rows, value, format!("belongs to {}", keeper.label()));
            }
        }
        for (value, rows) in &takers {
            if let [first, second, ..] = rows[..] {
                let clash = format!("is in both row {first} and row {second}");
                refuse(rows, value, clash);
            }
        }
    }
}

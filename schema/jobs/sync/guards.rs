//! Stops a plan that looks more like a damaged file than like a night's changes.

use ispring_learn::command::job::text;
use ispring_learn::models::UserStatusV2;

use super::fields::{EMAIL, FIRST_NAME, LAST_NAME, LOGIN};
use super::file::{Column, Staff};
use super::plan::{Change, Entry, Link};
use super::settings::{Limit, Settings};
use super::wording::{Wording, Words};
use crate::jobs::words::{number, people};

/// Why the plan must not be applied. It is empty if it may be.
pub fn objections(wording: &Wording<'_>, staff: &Staff<'_>, settings: &Settings) -> Vec<String> {
    let plan = wording.plan;
    let count = |test: fn(&Entry) -> bool| plan.entries.iter().filter(|it| test(it)).count();
    let leavers = Guard {
        flag: "--max-leavers",
        given: settings.max_leavers,
        share: 10.0,
        least: 3,
        what: "would leave",
        to_check: "the file is whole",
    };
    let changes = Guard {
        flag: "--max-changes",
        given: settings.max_changes,
        share: 20.0,
        least: 10,
        what: "would get another login, email, name or department",
        to_check: "no column has slipped or been sorted alone",
    };
    let slips = Guard {
        least: 2,
        what: "would get a value that seems to be from another column",
        ..changes
    };
    let objections = [
        leavers.objection(count(is_leaver), plan.scope),
        changes
            .objection(count(is_rewritten), plan.scope)
            .or_else(|| slips.objection(count(looks_slipped), plan.scope)),
        cut_in_last_cell(wording, staff),
    ];
    objections.into_iter().flatten().collect()
}

struct Guard {
    flag: &'static str,
    given: Option<Limit>,
    /// The default limit, as a share of the scope and as the least that this may come to.
    share: f64,
    least: usize,
    what: &'static str,
    to_check: &'static str,
}

impl Guard {
    fn objection(&self, count: usize, scope: usize) -> Option<String> {
        let Self {
            flag,
            what,
            to_check,
            ..
        } = self;
        let default = Limit::Percent(self.share).of(scope).max(self.least);
        let limit = self.given.map_or(default, |given| given.of(scope));
        (count > limit).then(|| {
            format!(
                "{} {what}, and {flag} allows {} of {}.\nCheck that {to_check}. If the plan is right, add {flag} {count}.",
                people(count),
                number(limit),
                number(scope)
            )
        })
    }
}

fn is_leaver(entry: &Entry) -> bool {
    matches!(entry.status(), Some((UserStatusV2::Active, _)))
}

/// Filling in what was empty replaces nothing.
fn is_rewritten(entry: &Entry) -> bool {
    let identifies = |name: &str| {
        let names = [LOGIN, EMAIL, FIRST_NAME, LAST_NAME];
        names.iter().any(|it| it.eq_ignore_ascii_case(name))
    };
    entry.changes.iter().any(|change| match change {
        Change::Field { name, from, .. } => identifies(name) && !from.is_empty(),
        Change::Department { from, .. } => from.is_some(),
        _ => false,
    })
}

/// Whether a value moves from one field to another, or a number such as a salary replaces words.
fn looks_slipped(entry: &Entry) -> bool {
    let fields = || {
        entry.changes.iter().filter_map(|change| match change {
            Change::Field { from, to, .. } if !from.is_empty() => Some((from, to)),
            _ => None,
        })
    };
    let is_number =
        |value: &str| value.contains(char::is_numeric) && !value.contains(char::is_alphabetic);
    fields().any(|(from, to)| {
        (is_number(to) && !from.contains(char::is_numeric))
            || fields().any(|(other, _)| other == to)
    })
}

/// A text file that is cut within its last cell has all its columns. It shows in a value that is
/// the beginning of the old one, or in a new department whose path is the beginning of another's.
fn cut_in_last_cell(wording: &Wording<'_>, staff: &Staff<'_>) -> Option<String> {
    let (row, column) = staff.abrupt_end?;
    let record = staff.records.last().filter(|record| record.row == row)?;
    let columns = &staff.columns;
    let begins =
        |part: &str, whole: &str| !part.is_empty() && part != whole && whole.starts_with(part);
    let is_last = |it: Option<&Column>| it.is_some_and(|it| it.index == column);
    let is_cut = |change: &Change| match change {
        Change::Field { name, from, to } => is_last(columns.column_of(name)) && begins(to, from),
        Change::Department {
            to: Link::New(_), ..
        } => {
            let Words { from, to, .. } = wording.of(change);
            let mut others = staff.records.iter().map(|other| other.department);
            is_last(columns.department.as_ref())
                && (begins(&to, &from) || others.any(|other| begins(record.department, other)))
        }
        _ => false,
    };
    let entry = wording.plan.entries.iter().find(|it| it.row == Some(row))?;
    let cut = entry.changes.iter().find(|change| is_cut(change))?;
    Some(format!(
        "The file stops in row {row} at {}, which looks cut short.\nIf the file is whole, end it with a line break.",
        text::quoted(&wording.of(cut).to)
    ))
}

//! Finds the rows that repeat or contradict an earlier one.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::identity::{self, Record};
use super::table::Table;
use crate::runtime::cli::input::{Filled, Values};
use crate::runtime::cli::load::Key;
use crate::runtime::cli::rules::Rules;
use crate::runtime::cli::sheet::Row;
use crate::runtime::cli::text;

/// It holds digests, so that its size does not depend on what the rows say. Rows go by their numbers.
#[derive(Default)]
pub struct Conflicts {
    /// The first row that has each unrepeatable set of values, and its group.
    first_rows: HashMap<Key, (usize, Option<Key>)>,
    /// For each value of each record, the first row that gives it, and what that says.
    facts: HashMap<u64, (usize, u64)>,
    calls: HashMap<Key, usize>,
    /// The rows that say just what an earlier one does, where that is no fault, each with that one.
    pub repeats: Vec<(usize, usize)>,
}

/// A row that has no fault of its own.
pub struct SoundRow<'t> {
    pub row: &'t Row,
    pub values: Values<'t>,
    /// What it shares with the rows that it makes one call with, if it can be joined with any.
    pub group: Option<Key>,
}

impl Conflicts {
    /// Takes the next row, and gives its faults.
    pub fn add(&mut self, table: &Table<'_>, sound: &SoundRow<'_>) -> Vec<String> {
        if sound.group.is_none() && table.form.command.rules.once.is_empty() {
            let (number, call) = (sound.row.number, identity::of_values(&sound.values));
            let first = *self.calls.entry(call).or_insert(number);
            if first != number {
                self.repeats.push((number, first));
            }
        }
        match self.repeated(table, sound) {
            Some(fault) => vec![fault],
            None => self.contradicted(table, sound),
        }
    }

    fn repeated(&mut self, table: &Table<'_>, sound: &SoundRow<'_>) -> Option<String> {
        let (mut fault, SoundRow { row, values, group }) = (None, sound);
        for set in table.form.command.rules.once {
            for record in identity::records(values, set) {
                let first = self.first_rows.entry(record.key);
                let (first, its_group) = *first.or_insert((row.number, *group));
                if first != row.number && (group.is_none() || *group != its_group) {
                    fault.get_or_insert_with(|| repeat(table, row, first, set));
                }
            }
        }
        fault
    }

    fn contradicted(&mut self, table: &Table<'_>, sound: &SoundRow<'_>) -> Vec<String> {
        let (mut faults, SoundRow { row, values, group }) = (Vec::new(), sound);
        let (columns, mut filled) = (identity::record_columns(values), values.filled());
        filled.retain(|each| !columns.contains(&&*each.target.field.column));
        for record in identity::records(values, &columns) {
            for each @ Filled { target, .. } in &filled {
                let fact = digest((record.key, &target.field.column, &target.entry));
                let said = said_of(record, each, table.form.command.rules, *group);
                let (first, its) = *self.facts.entry(fact).or_insert((row.number, said));
                if its != said {
                    faults.push(format!(
                        "row {}, column {}: row {first} gives {} another value",
                        row.number,
                        table.quoted_header(target),
                        named(table.subject(row))
                    ));
                }
            }
        }
        faults.dedup();
        faults
    }
}

/// A digest of what a value says about one record.
fn said_of(record: Record, filled: &Filled<'_>, rules: &Rules, group: Option<Key>) -> u64 {
    let field = filled.target.field;
    let names_items = rules.record().iter().any(|column| rules.gathers(column));
    match record.item {
        // Rows may add what they like to a list, so long as they are in one call.
        _ if rules.gathers(&field.column) && !names_items => digest(group),
        Some(item) if field.list_depth.is_some() => digest(filled.items.get(item)),
        _ => digest(&filled.items),
    }
}

fn repeat(table: &Table<'_>, row: &Row, first: usize, set: &[&str]) -> String {
    let fields = set.iter().filter_map(|column| table.form.field(column));
    let headers = fields.map(|field| table.quoted_header(&field.target(None)));
    format!(
        "row {} ({}): row {first} has the same {}; keep one of the two",
        row.number,
        text::one_line(table.subject(row)),
        Vec::from_iter(headers).join(" and ")
    )
}

fn named(subject: &str) -> String {
    match subject {
        "" => "the same record".to_owned(),
        subject => text::quoted(subject),
    }
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

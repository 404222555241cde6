//! Finds the rows that repeat or contradict an earlier one.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::identity::{self, Record};
use super::table::Table;
use crate::runtime::cli::input::{Filled, Values};
use crate::runtime::cli::load::Key;
use crate::runtime::cli::sheet::Row;
use crate::runtime::cli::text;

/// It holds digests, so that its size does not depend on what the rows say. Rows go by their numbers.
#[derive(Default)]
pub struct Conflicts {
    /// The first row that has each unrepeatable set of values, and what it is gathered by.
    first_rows: HashMap<Key, (usize, Option<Key>)>,
    /// For each value of each record, the first row that gives it, and what that says.
    facts: HashMap<u64, (usize, u64)>,
    calls: HashMap<Key, usize>,
    /// The rows that say just what an earlier one does, where that is no fault, each with that one.
    pub repeats: Vec<(usize, usize)>,
}

impl Conflicts {
    /// Takes the next row, and gives its faults. Rows with the same `gathering` make one call.
    pub fn add(
        &mut self,
        table: &Table<'_>,
        row: &Row,
        values: &Values,
        gathering: Option<Key>,
    ) -> Vec<String> {
        let mut faults = Vec::from_iter(self.repeated(table, row, values, gathering));
        if faults.is_empty() {
            faults = self.contradicted(table, row, values, gathering);
        }
        if gathering.is_none() && table.form.command.rules.once.is_empty() {
            let said = identity::of_values(table.form, values);
            let first = *self.calls.entry(said).or_insert(row.number);
            self.repeats
                .extend((first != row.number).then_some((row.number, first)));
        }
        faults
    }

    fn repeated(
        &mut self,
        table: &Table<'_>,
        row: &Row,
        values: &Values,
        gathering: Option<Key>,
    ) -> Option<String> {
        let mut fault = None;
        for set in table.form.command.rules.once {
            for record in identity::records(table.form, values, set) {
                let first = self.first_rows.entry(record.key);
                let (first, its_gathering) = *first.or_insert((row.number, gathering));
                if first != row.number && (gathering.is_none() || gathering != its_gathering) {
                    fault.get_or_insert_with(|| repeat(table, row, first, set));
                }
            }
        }
        fault
    }

    fn contradicted(
        &mut self,
        table: &Table<'_>,
        row: &Row,
        values: &Values,
        gathering: Option<Key>,
    ) -> Vec<String> {
        let (form, columns) = (table.form, identity::record_columns(table.form, values));
        let mut filled = values.filled(form);
        filled.retain(|each| !columns.contains(&&*form.fields[each.field].column));
        let mut faults = Vec::new();
        for record in identity::records(form, values, &columns) {
            for each in &filled {
                let said = said_of(record, each, table, gathering);
                let fact = self
                    .facts
                    .entry(digest((record.key, each.field, each.entry)));
                let (first, its) = *fact.or_insert((row.number, said));
                if its != said {
                    faults.push(format!(
                        "row {}, column {}: row {first} gives {} another value",
                        row.number,
                        text::quoted(&table.header_of(each.field, each.entry)),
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
fn said_of(record: Record, filled: &Filled<'_>, table: &Table<'_>, gathering: Option<Key>) -> u64 {
    let (rules, field) = (table.form.command.rules, &table.form.fields[filled.field]);
    let is_by_item = record.item.is_some() && field.list_depth.is_some();
    let names_items = rules.record().iter().any(|column| rules.gathers(column));
    match record.item {
        // Rows may add what they like to a list, so long as they are in one call.
        _ if rules.gathers(&field.column) && !names_items => digest(gathering),
        Some(item) if is_by_item => digest(filled.items.get(item)),
        _ => digest(&filled.items),
    }
}

fn repeat(table: &Table<'_>, row: &Row, first: usize, set: &[&str]) -> String {
    let fields = set.iter().filter_map(|column| table.form.index_of(column));
    let headers = fields.map(|field| text::quoted(&table.header_of(field, None)));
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

//! The records that the rows of a sheet create, which its other rows may name. Rows go by their numbers.

use std::collections::HashMap;

use serde_json::Value as Json;

use super::table::Table;
use crate::runtime::cli::input;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::Row;
use crate::runtime::cli::text;

#[derive(Default)]
pub struct NewRecords {
    /// The rows that create a record with each folded name.
    by_name: HashMap<String, Vec<usize>>,
    /// The ID that each row's call has given.
    pub created: HashMap<usize, String>,
}

impl NewRecords {
    /// Those of the rows whose index `is_new`, if the command takes such a record as a value.
    pub fn of(table: &Table<'_>, is_new: impl Fn(usize) -> bool) -> Self {
        let (mut records, form) = (Self::default(), table.form);
        let is_referred_to = table
            .targets()
            .any(|(_, it)| form.refers_to_own_kind(it.field));
        let naming = table.given.session.program.naming(form.command.output);
        let Some(naming) = naming.filter(|_| is_referred_to) else {
            return records;
        };
        for (_, row) in table.rows.iter().enumerate().filter(|(at, _)| is_new(*at)) {
            for (_, target, name) in table.texts(row) {
                let column = &target.field.column;
                if naming.names.iter().any(|path| text::same(path, column)) {
                    records.add(name, row.number);
                }
            }
        }
        records
    }

    fn add(&mut self, name: &str, row: usize) {
        let rows = self.by_name.entry(text::folded(name)).or_default();
        if rows.last() != Some(&row) {
            rows.push(row);
        }
    }

    /// The first two rows, other than `own`, that create a record with this name.
    pub fn creators(&self, name: &str, own: usize) -> Vec<usize> {
        let rows = self.by_name.get(&text::folded(name)).into_iter().flatten();
        rows.copied().filter(|row| *row != own).take(2).collect()
    }

    /// The rows that create the records which this one names.
    pub fn needed_by(&self, table: &Table<'_>, row: &Row) -> Vec<usize> {
        table
            .texts(row)
            .filter(|(_, target, _)| table.form.refers_to_own_kind(target.field))
            .flat_map(|(.., name)| self.creators(name, row.number))
            .collect()
    }

    /// The ID of a row's record. Until that is created, the row's number stands in for it.
    pub fn id(&self, row: usize, shape: &Shape) -> Result<Json, String> {
        match (self.created.get(&row), shape) {
            (Some(id), _) => input::parse(shape, id),
            (None, Shape::Id(_, Shape::Uuid)) => {
                Ok(format!("00000000-0000-0000-0000-{row:012}").into())
            }
            (None, _) => input::parse(shape, &row.to_string()),
        }
    }
}

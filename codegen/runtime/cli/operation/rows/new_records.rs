//! The records that the rows of a sheet create, which its other rows may name. Rows go by their numbers.

use std::collections::HashMap;

use serde_json::Value as Json;

use crate::runtime::cli::input;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::text;

#[derive(Default)]
pub struct NewRecords {
    /// The rows that create a record with each folded name.
    by_name: HashMap<String, Vec<usize>>,
    /// The ID that each row's call has given.
    pub created: HashMap<usize, String>,
}

impl NewRecords {
    pub fn add(&mut self, name: &str, row: usize) {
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

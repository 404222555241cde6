//! Converts the cells of a row, each by what its column is for.

use serde_json::Value as Json;

use super::super::flags::Given;
use super::headers::{self, Bindings, Target, Use};
use super::new_records::NewRecords;
use crate::runtime::cli::datum::HIDDEN;
use crate::runtime::cli::failure::Outcome;
use crate::runtime::cli::input::{self, Converter, Origin, Rejected, Setting};
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::{Cell, Row, column_letters};
use crate::runtime::cli::text;

pub struct Cells<'c> {
    pub given: &'c Given<'c>,
    pub bindings: &'c Bindings,
    pub new_records: &'c NewRecords,
}

/// The index of a column, and what is wrong with its cell.
pub type CellFault = (usize, String);

impl Cells<'_> {
    /// The cell with the IDs that a column of names belongs to, if `target` is one.
    fn ids_beside<'r>(&self, row: &'r Row, target: &Target) -> Option<&'r str> {
        let mut targets =
            headers::targets(self.bindings, self.given.form).filter(|_| target.is_names);
        let (column, ..) =
            targets.find(|(_, _, other, _)| other.field == target.field && !other.is_names)?;
        row.text_at(column)
    }

    /// Looks up all the names of a column together.
    pub fn look_up_names(&self, rows: &[Row], directory: &mut Directory<'_>) -> Outcome {
        for (column, _, target, field) in headers::targets(self.bindings, self.given.form) {
            let Some(naming) = directory.session.program.naming(field.shape) else {
                continue;
            };
            let (mut names, mut ids) = (Vec::new(), Vec::new());
            for (row, text) in rows
                .iter()
                .filter_map(|row| Some((row, row.text_at(column)?)))
            {
                match self.ids_beside(row, target) {
                    Some(beside) => ids.extend(each_id(beside)),
                    None if field.repeats() => names.extend(input::split(text)),
                    None => names.push(text),
                }
            }
            directory.prepare(field.shape, names)?;
            let is_uuid = matches!(field.shape.item(), Shape::Id(_, Shape::Uuid));
            ids.retain(|id| !is_uuid || uuid::Uuid::try_parse(id).is_ok());
            directory.fetch_labels(naming, ids, false)?;
        }
        Ok(())
    }

    /// The fault of a row that is no row of this table, so that none of its cells is judged or repeated.
    pub fn misfit(&self, row: &Row) -> Option<String> {
        let is_header =
            |(column, text)| (self.bindings.get(&column)).is_some_and(|own| own.header == text);
        if row.cells.len() == self.bindings.len() && row.texts().all(is_header) {
            return Some(format!("row {}: it repeats the header", row.number));
        }
        let (column, _) =
            (row.cells.iter()).find(|(column, _)| !self.bindings.contains_key(column))?;
        Some(format!(
            "row {}, column {}: it has a value but no header; if a value holds the separator, put it in quotes",
            row.number,
            column_letters(*column)
        ))
    }

    pub fn settings(
        &self,
        row: &Row,
        directory: &mut Directory<'_>,
    ) -> Outcome<(Vec<Setting>, Vec<CellFault>)> {
        let (mut settings, mut faults) = (Vec::new(), Vec::new());
        for (column, cell) in &row.cells {
            let setting = match self.bindings.get(column).map(|binding| &binding.purpose) {
                Some(Use::Value(target)) => self.setting(row, target, cell, directory),
                Some(Use::Assumed(allowed)) => check_assumed(cell, allowed).map(|()| None),
                _ => Ok(None),
            };
            match setting {
                Ok(setting) => setting.into_iter().for_each(|new| add(&mut settings, new)),
                Err(Rejected::Failed(failure)) => return Err(failure),
                Err(Rejected::Fault(fault)) => faults.push((*column, fault.message())),
            }
        }
        Ok((settings, faults))
    }

    fn setting(
        &self,
        row: &Row,
        target: &Target,
        cell: &Cell,
        directory: &mut Directory<'_>,
    ) -> Result<Option<Setting>, Rejected> {
        let (form, entry) = (self.given.form, target.entry.clone());
        let field = &form.fields[target.field];
        let shape = field.shape_of(entry.as_deref());
        let text = cell.for_shape(shape)?;
        if text == HIDDEN && shape.holds_secret() {
            return Err(
                "the secret was hidden when this file was written; type it again"
                    .to_owned()
                    .into(),
            );
        }
        if let Some(ids) = self.ids_beside(row, target) {
            return check_names(text, ids, field.shape, directory).map(|()| None);
        }
        if form.refers_to_own_kind(field)
            && let Some(id) = self.new_record(row, text, shape, directory)?
        {
            return Ok(Some(Setting::of(target.field, None, id)));
        }
        let origin = Origin::Cell;
        let mut setting = Setting::new(
            form,
            target.field,
            entry,
            &[text],
            &mut Converter { directory, origin },
        )?;
        self.given.custom.rename_values(form, &mut setting)?;
        Ok(Some(setting))
    }

    /// The ID of the record with this name, if another row creates it.
    fn new_record(
        &self,
        row: &Row,
        name: &str,
        shape: &'static Shape,
        directory: &mut Directory<'_>,
    ) -> Result<Option<Json>, String> {
        let quoted = || text::quoted(name);
        match self.new_records.creators(name, row.number)[..] {
            [] => Ok(None),
            [creator] if directory.knows(shape, name) => Err(format!(
                "{} fits a record that exists and the one that row {creator} creates; name it in a way that fits only one",
                quoted()
            )),
            [creator] => self.new_records.id(creator, shape).map(Some),
            [first, second, ..] => Err(format!(
                "{} fits the records that rows {first} and {second} create; name it in a way that fits only one",
                quoted()
            )),
        }
    }
}

/// Adds a setting, or its items to those of another column of the same list.
fn add(settings: &mut Vec<Setting>, mut new: Setting) {
    let is_twin = |old: &&mut Setting| old.field == new.field && old.entry == new.entry;
    let twin = settings
        .iter_mut()
        .find(is_twin)
        .map(|old| &mut old.values[..]);
    match (twin, &mut new.values[..]) {
        (Some([Json::Array(items)]), [Json::Array(more)]) => {
            more.retain(|item| !items.contains(item));
            items.append(more);
        }
        _ => settings.push(new),
    }
}

fn check_assumed(cell: &Cell, allowed: &[&str]) -> Result<(), Rejected> {
    let text = cell.text()?;
    if allowed.iter().any(|each| text::same(each, text)) {
        return Ok(());
    }
    let allowed = Vec::from_iter(allowed.iter().copied().chain(["empty"])).join(" or ");
    Err(format!(
        "this command cannot make it {}; it can only be {allowed}",
        text::quoted(text)
    )
    .into())
}

/// Someone who has changed only the name beside an ID expects that to count.
fn check_names(
    names: &str,
    ids: &str,
    shape: &'static Shape,
    directory: &Directory<'_>,
) -> Result<(), Rejected> {
    let naming = directory.session.program.naming(shape);
    let labels: String = each_id(ids)
        .filter_map(|id| directory.label(naming?, id))
        .collect();
    if text::key(&labels) == text::key(names) {
        return Ok(());
    }
    let names = text::quoted(names);
    Err(
        format!("{names} is not the name of the ID beside it; empty the one that should not count")
            .into(),
    )
}

fn each_id(cell: &str) -> impl Iterator<Item = &str> {
    let ids = cell.split([';', ',', '\n']).map(str::trim);
    ids.filter(|id| !id.is_empty())
}

//! Converts the cells of a row, each by what its column is for, into the values of a call.

use serde_json::Value as Json;

use super::headers::{Column, Use};
use super::new_records::NewRecords;
use super::table::Table;
use crate::runtime::cli::bridge::ErrorKind;
use crate::runtime::cli::datum::HIDDEN;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input::{
    self, Converter, FieldFault, Origin, Rejected, Setting, Target, Values, reject,
};
use crate::runtime::cli::names::Directory;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::{Cell, Row, column_letters};
use crate::runtime::cli::text;

pub struct RowReader<'t> {
    pub table: &'t Table<'t>,
    pub new_records: NewRecords,
}

/// A row's values, or its faults.
pub type Checked<'t> = Result<Values<'t>, Vec<String>>;

impl<'t> RowReader<'t> {
    /// For rows that name only records which exist.
    pub fn new(table: &'t Table<'t>) -> Self {
        let new_records = NewRecords::default();
        Self { table, new_records }
    }

    /// Looks up all the names of a column together.
    pub fn look_up_names(&self, directory: &mut Directory<'_>) -> Outcome {
        for (column, Target { field, .. }) in self.table.targets() {
            let Some(naming) = directory.session.program.naming(field.shape) else {
                continue;
            };
            let (mut names, mut ids) = (Vec::new(), Vec::new());
            for row in &self.table.rows {
                match (row.text_at(column.index), self.ids_beside(row, column)) {
                    (None, _) => {}
                    (_, Some(beside)) => ids.extend(each_id(beside)),
                    (Some(text), None) if field.repeats() => names.extend(input::split(text)),
                    (Some(text), None) => names.push(text),
                }
            }
            directory.prepare(field.shape, names)?;
            let is_uuid = matches!(field.shape.item(), Shape::Id(_, Shape::Uuid));
            ids.retain(|id| !is_uuid || uuid::Uuid::try_parse(id).is_ok());
            directory.fetch_labels(naming, ids, false)?;
        }
        Ok(())
    }

    /// The cell with the IDs that `column` has the names of, if it is a column of names.
    fn ids_beside<'r>(&self, row: &'r Row, column: &Column<'_>) -> Option<&'r str> {
        let field = column.target().filter(|_| column.is_names)?.field;
        let mut targets = self.table.targets();
        let (ids, _) = targets.find(|(other, its)| its.field == field && !other.is_names)?;
        row.text_at(ids.index)
    }

    /// The values of a row, if they make a request that can be sent.
    pub fn checked(&self, row: &Row, directory: &mut Directory<'_>) -> Outcome<Checked<'t>> {
        let values = match self.convert(row, directory)? {
            Ok(values) => values,
            faults => return Ok(faults),
        };
        let fault = match values.request().map(|it| directory.session.preview(&it)) {
            Ok(Ok(_)) => return Ok(Ok(values)),
            Ok(Err(failure)) if failure.kind() == Some(ErrorKind::InvalidInput) => {
                format!("row {}: {failure}", row.number)
            }
            Ok(Err(failure)) => return Err(failure),
            Err(fault) => self.message(row, &fault),
        };
        Ok(Err(vec![fault]))
    }

    /// The values of a row that has been checked.
    pub fn values(&self, row: &Row, directory: &mut Directory<'_>) -> Outcome<Values<'t>> {
        let converted = self.convert(row, directory)?;
        converted.map_err(|faults| Failure::failed(faults.join("; ")))
    }

    /// The values of a row, if each cell is sound and none is missing.
    pub fn convert(&self, row: &Row, directory: &mut Directory<'_>) -> Outcome<Checked<'t>> {
        if let Some(fault) = self.misfit(row) {
            return Ok(Err(vec![fault]));
        }
        let (mut settings, mut bad_cells) = (Vec::new(), Vec::new());
        for column in &self.table.columns {
            let setting = match (&column.purpose, row.cell(column.index)) {
                (Use::Value(target), Some(cell)) => {
                    self.setting(row, column, target, cell, directory)
                }
                (Use::Assumed(allowed), Some(cell)) => check_assumed(cell, allowed).map(|()| None),
                _ => continue,
            };
            match setting {
                Ok(setting) => setting.into_iter().for_each(|new| add(&mut settings, new)),
                Err(Rejected::Value(bad)) => bad_cells.push((column, bad.to_string())),
                Err(Rejected::Failed(failure)) => return Err(failure),
            }
        }
        if self.table.given.options.clears_empty {
            settings.extend(self.cleared(row));
        }
        if bad_cells.is_empty()
            && let Some(column) = self.empty_filter(&settings)
        {
            let cause = "the filter is empty, and would give everything";
            bad_cells.push((column, cause.to_owned()));
        }
        let mut others = match self.table.draft.values(&settings) {
            Ok(values) if bad_cells.is_empty() => return Ok(Ok(values)),
            values => values.err().unwrap_or_default(),
        };
        let mut faults = Vec::new();
        for (column, cause) in bad_cells {
            let header = text::quoted(&column.header);
            faults.push(format!("row {}, column {header}: {cause}", row.number));
            // A value that was refused is not also reported as missing.
            if let Some(target) = column.target() {
                others.retain(|other| other.field != Some(target.field));
            }
        }
        faults.extend(others.iter().map(|fault| self.message(row, fault)));
        Ok(Err(faults))
    }

    fn message(&self, row: &Row, FieldFault { field, cause }: &FieldFault<'_>) -> String {
        match field.map(|field| self.table.quoted_header(&field.target(None))) {
            Some(header) => format!("row {}, column {header}: {cause}", row.number),
            None => format!("row {}: {cause}", row.number),
        }
    }

    /// The fault of a row that is no row of this table, so that none of its cells is judged or repeated.
    fn misfit(&self, row: &Row) -> Option<String> {
        let columns = &self.table.columns;
        let headers = columns.iter().map(|it| (it.index, it.header.as_str()));
        if row.texts().eq(headers) {
            return Some(format!("row {}: it repeats the header", row.number));
        }
        let lacks_header =
            |index: &usize| columns.binary_search_by_key(index, |it| it.index).is_err();
        let index = row
            .cells
            .iter()
            .map(|(index, _)| *index)
            .find(lacks_header)?;
        Some(format!(
            "row {}, column {}: it has a value but no header; if a value holds the separator, put it in quotes",
            row.number,
            column_letters(index)
        ))
    }

    /// Empty text for each empty cell of a value that can be cleared, unless a flag gives it.
    fn cleared(&self, row: &Row) -> impl Iterator<Item = Setting<'t>> {
        let table = self.table;
        let cleared = table.targets().filter(move |(column, target)| {
            row.cell(column.index).is_none()
                && table.form.may_be_cleared(target)
                && target.field.list_depth.is_none()
                && !table.draft.flags.iter().any(|flag| flag.target == **target)
        });
        cleared.map(|(_, target)| Setting::of(target.clone(), "".into()))
    }

    /// The first column of filters, if this row of a read fills none of them.
    fn empty_filter(&self, settings: &[Setting<'_>]) -> Option<&'t Column<'t>> {
        let mut first = None;
        for (column, Target { field, .. }) in self.table.targets() {
            if field.is_required || matches!(field.shape, Shape::Integer(..)) {
                continue;
            }
            if self.table.form.is_write() || settings.iter().any(|it| it.target.field == *field) {
                return None;
            }
            first = first.or(Some(column));
        }
        first
    }

    /// The value of a cell. A name that only agrees with the ID beside it gives none.
    fn setting(
        &self,
        row: &Row,
        column: &Column<'_>,
        target: &Target<'t>,
        cell: &Cell,
        directory: &mut Directory<'_>,
    ) -> Result<Option<Setting<'t>>, Rejected> {
        let (target, shape) = (target.clone(), target.shape());
        let text = cell.for_shape(shape)?;
        if text == HIDDEN && shape.holds_secret() {
            return reject("the secret was hidden when this file was written; type it again");
        }
        if let Some(ids) = self.ids_beside(row, column) {
            return check_names(text, ids, shape, directory).map(|()| None);
        }
        if self.table.form.refers_to_own_kind(target.field)
            && let Some(id) = self.new_record(row, text, shape, directory)?
        {
            return Ok(Some(Setting::of(target, id)));
        }
        let origin = Origin::Cell;
        let mut setting = Setting::new(target, &[text], &mut Converter { directory, origin })?;
        self.table.given.custom.rename_values(&mut setting)?;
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
fn add<'t>(settings: &mut Vec<Setting<'t>>, mut new: Setting<'t>) {
    let old = settings.iter_mut().find(|old| old.target == new.target);
    match (old.map(|old| &mut old.values[..]), &mut new.values[..]) {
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
    let text = text::quoted(text);
    reject(format!(
        "this command cannot make it {text}; it can only be {allowed}"
    ))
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
    reject(format!(
        "{names} is not the name of the ID beside it; empty the one that should not count"
    ))
}

fn each_id(cell: &str) -> impl Iterator<Item = &str> {
    let ids = cell.split([';', ',', '\n']).map(str::trim);
    ids.filter(|id| !id.is_empty())
}

//! A sheet whose header fits a command.

use std::path::Path;

use super::super::filters::note_end_of_range;
use super::super::flags::Given;
use super::headers::{self, Column};
use crate::runtime::cli::datum::HIDDEN;
use crate::runtime::cli::failure::Outcome;
use crate::runtime::cli::input::{Draft, Form, Role, Target};
use crate::runtime::cli::load::Key;
use crate::runtime::cli::names::{Directory, SUFFIX};
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::{Purpose, Row, Sheet};
use crate::runtime::cli::text;

pub struct Table<'f> {
    pub given: &'f Given<'f>,
    pub form: &'f Form,
    /// The values that the command line gives to every row.
    pub draft: Draft<'f>,
    /// What messages call the file.
    pub name: String,
    /// Those that have a header, in order.
    pub columns: Vec<Column<'f>>,
    /// The rows above the header, and those below it.
    pub above: Vec<Row>,
    pub rows: Vec<Row>,
    /// Whether the file is the results of an earlier load.
    pub is_results: bool,
}

impl<'f> Table<'f> {
    /// Reads the file and its header.
    pub fn read(given: &'f Given<'f>, path: &Path, directory: &mut Directory<'_>) -> Outcome<Self> {
        let (form, options, terminal) = (given.form, &given.options.sheet, &given.session.terminal);
        let purpose = match form.command.is_destructive {
            true => Purpose::Destructive,
            false => Purpose::Ordinary,
        };
        let is_header = &|name: &str| headers::is_known(given, name);
        let mut sheet = Sheet::read("--rows", path, options, purpose, is_header, terminal)?;
        let draft = given.draft(directory)?;
        let columns = headers::columns(given, &sheet, &draft);
        let columns = columns.map_err(|failure| failure.within(&sheet.source.name))?;
        if sheet.rows.is_empty() {
            return Err(sheet.source.fault("there is no row below the header"));
        }
        for (column, Target { field, .. }) in headers::targets(&columns) {
            if let Shape::Date | Shape::Timestamp | Shape::LocalTime = field.shape.item() {
                sheet.read_dates(column.index)?;
                let texts = sheet.rows.iter().filter_map(|it| it.text_at(column.index));
                let name = format!("the column {}", text::quoted(&column.header));
                note_end_of_range(given.session, form, field, &name, texts);
            }
        }
        let table = Self {
            given,
            form,
            draft,
            columns,
            is_results: headers::is_results(&sheet),
            name: sheet.source.name,
            above: sheet.above,
            rows: sheet.rows,
        };
        table.warn_of_misspelt_entries()?;
        Ok(table)
    }

    /// Where any name is allowed for an entry, a slip of the finger would make a new one.
    fn warn_of_misspelt_entries(&self) -> Outcome {
        for (column, Target { field, entry }) in self.targets() {
            let mut keys = field.shape.properties().map(|each| each.key);
            if let Some(entry) = entry
                && let Some(meant) = keys.find(|key| strsim::damerau_levenshtein(entry, key) == 1)
                && !self.given.custom.has(field, entry)
            {
                let header = text::quoted(&column.header);
                self.given.session.terminal.warn(&format!(
                    "the column {header} is sent under that name; did you mean `{}.{meant}`?",
                    field.column
                ))?;
            }
        }
        Ok(())
    }

    /// Each column that gives a value.
    pub fn targets(&self) -> impl Iterator<Item = (&Column<'f>, &Target<'f>)> {
        headers::targets(&self.columns)
    }

    /// Those of the [`targets`](Self::targets) that a row fills, each with its text, unchecked.
    pub fn texts<'r>(
        &self,
        row: &'r Row,
    ) -> impl Iterator<Item = (&Column<'f>, &Target<'f>, &'r str)> {
        let targets = self.targets();
        targets.filter_map(|(column, target)| Some((column, target, row.text_at(column.index)?)))
    }

    /// The header of the column that gives a value, or else the value's own name, in quotes.
    pub fn quoted_header(&self, target: &Target<'_>) -> String {
        match self.targets().find(|(_, other)| *other == target) {
            Some((column, _)) => text::quoted(&column.header),
            None => text::quoted(&target.path()),
        }
    }

    /// A cell by which a person knows the row: one that names its record, else an argument, else
    /// required text, else any required value.
    pub fn subject<'r>(&self, row: &'r Row) -> &'r str {
        let record = self.form.command.rules.record();
        let cells = self
            .texts(row)
            .map(|(_, target, text)| (target.field, text));
        let public = cells.filter(|(field, _)| !field.shape.holds_secret());
        let best = public.min_by_key(|(field, _)| {
            let rank = record.iter().position(|column| *column == field.column);
            (
                rank.unwrap_or(record.len()),
                field.role != Role::Argument,
                !field.is_required,
                !matches!(field.shape, Shape::Text),
            )
        });
        best.map_or("", |(_, text)| text)
    }

    /// What a row and the flags say, before any name is looked up. A load may rename or delete the
    /// very records that its rows name.
    pub fn key(&self, row: &Row) -> Key {
        let mut said = self.given.public_texts();
        for (column, target) in self.targets() {
            let text = public_text(row, column, target);
            if !text.is_empty() || self.given.options.clears_empty {
                let suffix = if column.is_names { SUFFIX } else { "" };
                said.push((target.path() + suffix, text));
            }
        }
        said.sort_unstable();
        Key::of(said.iter().flat_map(|(path, text)| [path.as_str(), text]))
    }
}

/// A cell as it is read, for a key or a file of results. A secret is never repeated.
pub fn public_text<'r>(row: &'r Row, column: &Column<'_>, target: &Target<'_>) -> &'r str {
    match row.cell(column.index) {
        None => "",
        Some(_) if target.shape().holds_secret() => HIDDEN,
        Some(cell) => cell.for_shape(target.shape()).unwrap_or_default(),
    }
}

//! A sheet whose header fits a command, and the values that each of its rows gives.

use std::path::Path;

use super::super::filters::note_end_of_range;
use super::super::flags::Given;
use super::cells::Cells;
use super::headers::{self, Binding, Bindings, Headers, Target};
use super::new_records::NewRecords;
use super::title;
use crate::runtime::cli::bridge::ErrorKind;
use crate::runtime::cli::catalog::Program;
use crate::runtime::cli::datum::HIDDEN;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input::{Draft, Field, Form, Gap, Role, Setting, Values};
use crate::runtime::cli::load::Key;
use crate::runtime::cli::names::{Directory, SUFFIX};
use crate::runtime::cli::options::Options;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::{Purpose, Row, Sheet};
use crate::runtime::cli::text;

pub struct Table<'f> {
    /// What messages call the file.
    pub name: String,
    pub rows: Vec<Row>,
    pub form: &'f Form,
    /// Whether the file is the results of an earlier load.
    pub is_results: bool,
    given: &'f Given<'f>,
    draft: Draft,
    bindings: Bindings,
    clears_empty: bool,
}

/// A row's values, or its faults.
pub type Checked = Result<Values, Vec<String>>;

impl<'f> Table<'f> {
    /// Reads the file and its header. It may look up names, and sends no write.
    pub fn read(
        given: &'f Given<'f>,
        path: &Path,
        options: &Options,
        directory: &mut Directory<'_>,
    ) -> Outcome<Self> {
        let (form, session) = (given.form, directory.session);
        let headers = Headers {
            session,
            given,
            ignored: &options.ignored_columns,
        };
        let purpose = match form.command.is_destructive {
            true => Purpose::Destructive,
            false => Purpose::Ordinary,
        };
        let is_header = &|name: &str| headers.knows(name);
        let mut sheet = Sheet::read(
            "--rows",
            path,
            &options.sheet,
            purpose,
            is_header,
            &session.terminal,
        )?;
        let draft = given.draft(directory)?;
        let bindings = headers.bind(&sheet, &draft);
        let bindings = bindings.map_err(|failure| failure.within(&sheet.source.name))?;
        if sheet.rows.is_empty() {
            return Err(sheet.source.fault("there is no row below the header"));
        }
        for (column, binding) in &bindings {
            let field = binding.target().map(|target| &form.fields[target.field]);
            if let Some(field) = field.filter(|field| is_time(field.shape.item())) {
                sheet.read_dates(*column)?;
                let texts = sheet.rows.iter().filter_map(|row| row.text_at(*column));
                let name = format!("the column {}", text::quoted(&binding.header));
                note_end_of_range(form, field, &name, texts, &session.terminal);
            }
        }
        let table = Self {
            is_results: headers::is_results(&sheet),
            name: sheet.source.name,
            rows: sheet.rows,
            form,
            given,
            draft,
            bindings,
            clears_empty: options.clears_empty,
        };
        table.warn_of_misspelt_entries(directory)?;
        table
            .cells(&NewRecords::default())
            .look_up_names(&table.rows, directory)?;
        table.refuse_records_in(&sheet.above, directory)?;
        Ok(table)
    }

    /// Fails if a row above the header would be sent, were it below.
    fn refuse_records_in(&self, above: &[Row], directory: &mut Directory<'_>) -> Outcome {
        let columns = self.targets();
        let columns = columns.map(|(column, _, _, field)| (column, field.shape.item()));
        for row in title::possible_records(above, &self.rows, &Vec::from_iter(columns)) {
            if self.build(row, &NewRecords::default(), directory)?.is_ok() {
                return Err(Failure::usage(format!(
                    "{}: row {} is above the header but looks like a record, so nothing was sent\n\
                     Move the header to the top, or delete the row if it is a title.",
                    self.name, row.number
                )));
            }
        }
        Ok(())
    }

    /// Where any name is allowed for an entry, a slip of the finger would make a new one.
    fn warn_of_misspelt_entries(&self, directory: &Directory<'_>) -> Outcome {
        for (_, binding, target, field) in self.targets() {
            let entry = target.entry.as_ref();
            let is_close = |key: &&str| {
                entry.is_some_and(|entry| strsim::damerau_levenshtein(entry, key) == 1)
            };
            if let Some(meant) = field.shape.properties().map(|each| each.key).find(is_close)
                && !entry.is_some_and(|entry| self.given.custom.has(field, entry))
            {
                let header = text::quoted(&binding.header);
                directory.session.terminal.warn(&format!(
                    "the column {header} is sent under that name; did you mean `{}.{meant}`?",
                    field.column
                ))?;
            }
        }
        Ok(())
    }

    fn cells<'c>(&'c self, new_records: &'c NewRecords) -> Cells<'c> {
        Cells {
            given: self.given,
            bindings: &self.bindings,
            new_records,
        }
    }

    /// Each column that gives a value.
    pub fn targets(&self) -> impl Iterator<Item = (usize, &Binding, &Target, &Field)> {
        headers::targets(&self.bindings, self.form)
    }

    /// The values of a row, if they make a request that can be sent.
    pub fn checked(
        &self,
        row: &Row,
        new_records: &NewRecords,
        directory: &mut Directory<'_>,
    ) -> Outcome<Checked> {
        let values = match self.build(row, new_records, directory)? {
            Ok(values) => values,
            faults => return Ok(faults),
        };
        match values
            .request(self.form)
            .map(|request| directory.session.preview(&request))
        {
            Ok(Ok(_)) => Ok(Ok(values)),
            Ok(Err(failure)) if failure.kind() == Some(ErrorKind::InvalidInput) => {
                Ok(Err(vec![format!("row {}: {failure}", row.number)]))
            }
            Ok(Err(failure)) => Err(failure),
            Err(gap) => Ok(Err(vec![self.fault(row, &gap)])),
        }
    }

    /// The values of a row that has been checked.
    pub fn values(
        &self,
        row: &Row,
        new_records: &NewRecords,
        directory: &mut Directory<'_>,
    ) -> Outcome<Values> {
        let built = self.build(row, new_records, directory)?;
        built.map_err(|faults| Failure::failed(faults.join("; ")))
    }

    fn build(
        &self,
        row: &Row,
        new_records: &NewRecords,
        directory: &mut Directory<'_>,
    ) -> Outcome<Checked> {
        let cells = self.cells(new_records);
        if let Some(fault) = cells.misfit(row) {
            return Ok(Err(vec![fault]));
        }
        let (mut settings, mut gaps) = cells.settings(row, directory)?;
        if self.clears_empty {
            settings.extend(self.cleared(row));
        }
        if gaps.is_empty() {
            gaps.extend(self.empty_filter(&settings));
        }
        let mut faults = Vec::from_iter(gaps.iter().map(|(column, cause)| {
            let header = text::quoted(&self.bindings[column].header);
            format!("row {}, column {header}: {cause}", row.number)
        }));
        let faulty = gaps
            .iter()
            .filter_map(|(column, _)| self.bindings[column].target());
        let faulty = Vec::from_iter(faulty.map(|target| target.field));
        match self.draft.values(self.form, &settings) {
            Ok(values) if faults.is_empty() => return Ok(Ok(values)),
            Ok(_) => {}
            Err(gaps) => {
                let is_news = |gap: &&Gap| gap.field.is_none_or(|field| !faulty.contains(&field));
                faults.extend(gaps.iter().filter(is_news).map(|gap| self.fault(row, gap)));
            }
        }
        Ok(Err(faults))
    }

    fn fault(&self, row: &Row, gap: &Gap) -> String {
        let header = gap
            .field
            .map(|field| text::quoted(&self.header_of(field, None)));
        let place = header.map(|header| format!(", column {header}"));
        format!(
            "row {}{}: {}",
            row.number,
            place.unwrap_or_default(),
            gap.cause
        )
    }

    /// Empty text for each empty cell of a value that can be cleared, unless a flag gives it.
    fn cleared(&self, row: &Row) -> impl Iterator<Item = Setting> {
        self.targets()
            .filter_map(move |(column, _, target, field)| {
                let is_flag =
                    |flag: &Setting| flag.field == target.field && flag.entry == target.entry;
                let is_cleared = row.cell(column).is_none()
                    && self.form.may_be_cleared(field, target.entry.as_deref())
                    && field.list_depth.is_none()
                    && !self.draft.settings.iter().any(is_flag);
                is_cleared.then(|| Setting::of(target.field, target.entry.clone(), "".into()))
            })
    }

    /// A column of filters, if the sheet has any and this row of a read fills none of them.
    fn empty_filter(&self, settings: &[Setting]) -> Option<(usize, String)> {
        let is_filter =
            |field: &Field| !field.is_required && !matches!(field.shape, Shape::Integer(..));
        let mut filters = self
            .targets()
            .filter(|(.., field)| is_filter(field))
            .peekable();
        let first = filters
            .peek()
            .filter(|_| !self.form.command.endpoint.is_write())?
            .0;
        filters
            .all(|(_, _, target, _)| settings.iter().all(|setting| setting.field != target.field))
            .then(|| {
                (
                    first,
                    "the filter is empty, and would give everything".to_owned(),
                )
            })
    }

    /// The header of the column that gives a value, or else the value's own name.
    pub fn header_of(&self, field: usize, entry: Option<&str>) -> String {
        let is_it = |target: &Target| target.field == field && target.entry.as_deref() == entry;
        match self.targets().find(|(_, _, target, _)| is_it(target)) {
            Some((_, binding, ..)) => binding.header.clone(),
            None => self.form.fields[field].path(entry),
        }
    }

    /// A cell by which a person knows the row: one that names its record, else an argument, else
    /// required text, else any required value.
    pub fn subject<'r>(&self, row: &'r Row) -> &'r str {
        let record = self.form.command.rules.record();
        let shown = self
            .targets()
            .filter(|(.., field)| !field.shape.holds_secret());
        let filled = shown.filter_map(|(column, _, _, field)| Some((field, row.text_at(column)?)));
        let best = filled.min_by_key(|(field, _)| {
            let rank = record.iter().position(|column| *column == field.column);
            let is_text = matches!(field.shape, Shape::Text);
            (
                rank.unwrap_or(record.len()),
                field.role != Role::Argument,
                !field.is_required,
                !is_text,
            )
        });
        best.map_or("", |(_, text)| text)
    }

    /// A cell as it is read, for a file of results. A secret is never repeated.
    pub fn repeatable<'r>(&self, row: &'r Row, column: usize) -> &'r str {
        let (Some(cell), Some(target)) = (row.cell(column), self.bindings[&column].target()) else {
            return "";
        };
        match self.form.fields[target.field].shape_of(target.entry.as_deref()) {
            shape if shape.holds_secret() => HIDDEN,
            shape => cell.for_shape(shape).unwrap_or_default(),
        }
    }

    /// What a row and the flags say, before any name is looked up. A load may rename or delete the
    /// very records that its rows name.
    pub fn key(&self, row: &Row) -> Key {
        let cells = self.targets().map(|(column, _, target, field)| {
            let suffix = if target.is_names { SUFFIX } else { "" };
            (
                field.path(target.entry.as_deref()) + suffix,
                self.repeatable(row, column),
            )
        });
        let mut said =
            Vec::from_iter(cells.filter(|(_, text)| !text.is_empty() || self.clears_empty));
        said.extend(self.given.public_texts());
        said.sort_unstable();
        Key::of(said.iter().flat_map(|(path, text)| [path.as_str(), text]))
    }

    /// The records that the rows with some indexes create, if the command takes one as a value.
    pub fn new_records(&self, program: &Program, is_new: impl Fn(usize) -> bool) -> NewRecords {
        let mut records = NewRecords::default();
        let refers =
            |(.., field): (usize, &Binding, &Target, &Field)| self.form.refers_to_own_kind(field);
        let naming = program.naming(self.form.command.output);
        let Some(naming) = naming.filter(|_| self.targets().any(refers)) else {
            return records;
        };
        let is_name = |field: &Field| {
            naming
                .names
                .iter()
                .any(|path| text::same(path, &field.column))
        };
        let columns = Vec::from_iter(
            self.targets()
                .filter(|(.., field)| is_name(field))
                .map(|(column, ..)| column),
        );
        for (_, row) in self.rows.iter().enumerate().filter(|(at, _)| is_new(*at)) {
            let names = columns.iter().filter_map(|column| row.text_at(*column));
            names.for_each(|name| records.add(name, row.number));
        }
        records
    }

    /// The numbers of the rows that create the records which this one names.
    pub fn needs(&self, row: &Row, new_records: &NewRecords) -> Vec<usize> {
        let referring = self
            .targets()
            .filter(|(.., field)| self.form.refers_to_own_kind(field));
        let names = referring.filter_map(|(column, ..)| row.text_at(column));
        names
            .flat_map(|name| new_records.creators(name, row.number))
            .collect()
    }
}

fn is_time(shape: &Shape) -> bool {
    matches!(shape, Shape::Date | Shape::Timestamp | Shape::LocalTime)
}

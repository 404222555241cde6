//! The rows of a sheet as requests.
//!
//! Invariant: a [`Checked`] exists only if every one of its rows gives a request that can be sent.

use std::path::Path;

use super::super::bridge::{ErrorKind, Prepared};
use super::super::failure::{Failure, Outcome};
use super::super::input::{self, Converter, Draft, Field, Form, Origin, Rejected, Role, Setting};
use super::super::names::Directory;
use super::super::options::Options;
use super::super::shape::Shape;
use super::super::sheet::{Cell, Purpose, Row, Sheet, SheetOptions, column_letters};
use super::super::text;
use super::flags::Given;
use super::headers::{self, Binding, Bindings, Target};
use super::title;

/// More faults than this are counted and not listed.
const MAX_LISTED: usize = 200;

pub struct Checked<'f> {
    /// What messages call the file.
    pub name: String,
    pub rows: Vec<Row>,
    form: &'f Form,
    draft: Draft,
    bindings: Bindings,
}

impl<'f> Checked<'f> {
    /// Reads the file and checks every row. It may look up names, and sends no write.
    pub fn read(
        given: &Given<'f>,
        path: &Path,
        options: &Options,
        directory: &mut Directory<'_>,
    ) -> Outcome<Self> {
        let (form, session) = (given.form, directory.session);
        let is_header = |name: &str| {
            headers::target(session.program, form, name).is_some()
                || headers::is_ignored(&options.ignored_columns, name)
        };
        let reading = SheetOptions {
            sheet: options.sheet.clone(),
            encoding: options.encoding,
            ..SheetOptions::default()
        };
        let sheet = Sheet::read(
            "--rows",
            path,
            &reading,
            Purpose::Ordinary,
            &is_header,
            &session.terminal,
        )?;
        let draft = given.draft(directory)?;
        let bindings = headers::bind(
            session.program,
            form,
            &draft,
            &sheet.header,
            &options.ignored_columns,
        );
        let bindings = bindings.map_err(|failure| failure.within(&sheet.source.name))?;
        let checked = Self {
            name: sheet.source.name,
            rows: sheet.rows,
            form,
            draft,
            bindings,
        };
        if checked.rows.is_empty() {
            return Err(Failure::usage(format!(
                "{}: there is no row below the header",
                checked.name
            )));
        }
        checked.warn_of_misspelt_entries(directory)?;
        checked.look_up_names(directory)?;
        checked.refuse_records_in(&sheet.above, directory)?;
        checked.check_rows(directory).map(|()| checked)
    }

    /// Fails if a row above the header would be sent, were it below.
    fn refuse_records_in(&self, above: &[Row], directory: &mut Directory<'_>) -> Outcome {
        let columns = self.targets();
        let columns = columns.map(|(column, _, _, field)| (column, field.shape.item()));
        for row in title::possible_records(above, &self.rows, &Vec::from_iter(columns)) {
            if self.build(row, directory)?.is_ok() {
                return Err(Failure::usage(format!(
                    "{}: row {} is above the header but looks like a record, so nothing was sent\n\
                     Move the header to the top, or delete the row if it is a title.",
                    self.name, row.number
                )));
            }
        }
        Ok(())
    }

    /// Any name is allowed for an entry, so a slip of the finger would make a new one.
    fn warn_of_misspelt_entries(&self, directory: &Directory<'_>) -> Outcome {
        for (_, binding, target, field) in self.targets() {
            let is_close = |key: &&str| {
                target
                    .entry
                    .as_ref()
                    .is_some_and(|entry| strsim::damerau_levenshtein(entry, key) == 1)
            };
            if let Some(meant) = field.shape.properties().map(|each| each.key).find(is_close) {
                let header = text::quoted(&binding.header);
                directory.session.terminal.warn(&format!(
                    "the column {header} is sent under that name; did you mean `{}.{meant}`?",
                    field.column
                ))?;
            }
        }
        Ok(())
    }

    fn targets(&self) -> impl Iterator<Item = (usize, &Binding, &Target, &Field)> {
        self.bindings.iter().filter_map(|(column, binding)| {
            let target = binding.target.as_ref()?;
            Some((*column, binding, target, &self.form.fields[target.field]))
        })
    }

    /// The cell with the IDs that a column of names belongs to.
    fn ids_beside<'r>(&self, row: &'r Row, names: &Target) -> Option<&'r str> {
        let (column, ..) = self
            .targets()
            .find(|(_, _, target, _)| target.field == names.field && !target.is_names)?;
        row.text_at(column)
    }

    /// Looks up all the names of a column together.
    fn look_up_names(&self, directory: &mut Directory<'_>) -> Outcome {
        for (column, _, target, field) in self.targets() {
            let Some(naming) = directory.session.program.naming(field.shape) else {
                continue;
            };
            let (mut names, mut ids) = (Vec::new(), Vec::new());
            for (row, text) in self
                .rows
                .iter()
                .filter_map(|row| Some((row, row.text_at(column)?)))
            {
                match self.ids_beside(row, target).filter(|_| target.is_names) {
                    Some(beside) => ids.extend(each_id(beside)),
                    None if field.repeats() => names.extend(input::split(text)),
                    None => names.push(text),
                }
            }
            directory.prepare(field.shape, names)?;
            ids.retain(|id| {
                !matches!(field.shape.item(), Shape::Id(_, Shape::Uuid))
                    || uuid::Uuid::try_parse(id).is_ok()
            });
            directory.fetch_labels(naming, ids, false)?;
        }
        Ok(())
    }

    fn check_rows(&self, directory: &mut Directory<'_>) -> Outcome {
        let session = directory.session;
        let progress = session
            .terminal
            .progress("rows checked", Some(self.rows.len()));
        let (mut listed, mut count) = (Vec::new(), 0);
        for row in &self.rows {
            let faults = match self
                .build(row, directory)?
                .map(|request| session.preview(&request))
            {
                Ok(Ok(_)) => Vec::new(),
                Ok(Err(failure)) if failure.kind() == Some(ErrorKind::InvalidInput) => {
                    vec![format!("row {}: {failure}", row.number)]
                }
                Ok(Err(failure)) => return Err(failure),
                Err(faults) => faults,
            };
            count += faults.len();
            listed.extend(faults.into_iter().take(MAX_LISTED - listed.len()));
            progress.advance(1);
        }
        if count == 0 {
            return Ok(());
        }
        listed.extend((count > MAX_LISTED).then(|| format!("and {} more", count - MAX_LISTED)));
        Err(Failure::usage(format!(
            "{} has {}, so nothing was sent\n  {}",
            self.name,
            text::counted(count, "fault"),
            listed.join("\n  ")
        )))
    }

    /// The request of a row. It is built again when it is sent, which saves holding them all.
    pub fn request(&self, row: &Row, directory: &mut Directory<'_>) -> Outcome<Prepared> {
        self.build(row, directory)?
            .map_err(|faults| Failure::failed(faults.join("; ")))
    }

    fn build(
        &self,
        row: &Row,
        directory: &mut Directory<'_>,
    ) -> Outcome<Result<Prepared, Vec<String>>> {
        let (mut settings, mut faults, mut faulty) = (Vec::new(), Vec::new(), Vec::new());
        let at =
            |header: &str, cause: &str| format!("row {}, column {header}: {cause}", row.number);
        if row.cells.len() == self.bindings.len()
            && row.texts().all(|(column, text)| {
                self.bindings
                    .get(&column)
                    .is_some_and(|binding| binding.header == text)
            })
        {
            return Ok(Err(vec![format!(
                "row {}: it repeats the header",
                row.number
            )]));
        }
        // The other cells may have slipped into the wrong columns, so none of them is judged or repeated.
        if let Some((column, _)) = row
            .cells
            .iter()
            .find(|(column, _)| !self.bindings.contains_key(column))
        {
            let cause =
                "it has a value but no header; if a value holds the separator, put it in quotes";
            return Ok(Err(vec![at(&column_letters(*column), cause)]));
        }
        for (column, cell) in &row.cells {
            let Some(
                binding @ Binding {
                    target: Some(target),
                    ..
                },
            ) = self.bindings.get(column)
            else {
                continue;
            };
            match self.setting(row, target, cell, directory) {
                Ok(setting) => settings.extend(setting),
                Err(Rejected::Failed(failure)) => return Err(failure),
                Err(Rejected::Fault(fault)) => {
                    faults.push(at(&text::quoted(&binding.header), &fault.message()));
                    faulty.push(target.field);
                }
            }
        }
        if faults.is_empty()
            && let Some(binding) = self.empty_filter(&settings)
        {
            faults.push(at(
                &text::quoted(&binding.header),
                "the filter is empty, and would give everything",
            ));
        }
        let built = self.draft.request(self.form, &settings);
        for gap in built
            .as_ref()
            .err()
            .into_iter()
            .flatten()
            .filter(|gap| gap.field.is_none_or(|field| !faulty.contains(&field)))
        {
            let header = self
                .targets()
                .find(|(_, _, target, _)| Some(target.field) == gap.field)
                .map(|(_, binding, ..)| &binding.header);
            faults.push(
                match header.or(gap.field.map(|field| &self.form.fields[field].column)) {
                    Some(header) => at(&text::quoted(header), &gap.cause),
                    None => format!("row {}: {}", row.number, gap.cause),
                },
            );
        }
        Ok(built.ok().filter(|_| faults.is_empty()).ok_or(faults))
    }

    fn setting(
        &self,
        row: &Row,
        target: &Target,
        cell: &Cell,
        directory: &mut Directory<'_>,
    ) -> Result<Option<Setting>, Rejected> {
        let field = &self.form.fields[target.field];
        let shape = target
            .entry
            .as_ref()
            .map_or(field.shape, |name| field.shape.child(name));
        let text = cell.for_shape(shape)?;
        if let Some(ids) = self.ids_beside(row, target).filter(|_| target.is_names) {
            // Someone who has changed only the name expects that to count.
            let naming = directory.session.program.naming(field.shape);
            let labels: String = each_id(ids)
                .filter_map(|id| directory.label(naming?, id))
                .collect();
            if text::key(&labels) == text::key(text) {
                return Ok(None);
            }
            return Err(format!(
                "{} is not the name of the ID beside it; empty the one that should not count",
                text::quoted(text)
            )
            .into());
        }
        Setting::new(
            self.form,
            target.field,
            target.entry.clone(),
            &[text],
            &mut Converter {
                directory,
                origin: Origin::Cell,
            },
        )
        .map(Some)
    }

    /// A column of filters, if the sheet has any and this row of a read fills none of them.
    fn empty_filter(&self, settings: &[Setting]) -> Option<&Binding> {
        let mut filters = self
            .targets()
            .filter(|(.., field)| !field.is_required && !matches!(field.shape, Shape::Integer(..)))
            .peekable();
        let first = filters
            .peek()
            .filter(|_| !self.form.command.endpoint.is_write())?
            .1;
        filters
            .all(|(_, _, target, _)| settings.iter().all(|setting| setting.field != target.field))
            .then_some(first)
    }

    /// A cell by which a person knows the row: an argument, else required text, else any required value.
    pub fn subject<'r>(&self, row: &'r Row) -> &'r str {
        let shown = self
            .targets()
            .filter(|(.., field)| !field.shape.holds_secret());
        let filled = shown.filter_map(|(column, _, _, field)| Some((field, row.text_at(column)?)));
        let best = filled.min_by_key(|(field, _)| {
            (
                field.role != Role::Argument,
                !field.is_required,
                !matches!(field.shape, Shape::Text),
            )
        });
        best.map_or("", |(_, text)| text)
    }
}

fn each_id(cell: &str) -> impl Iterator<Item = &str> {
    cell.split([';', ',', '\n'])
        .map(str::trim)
        .filter(|id| !id.is_empty())
}

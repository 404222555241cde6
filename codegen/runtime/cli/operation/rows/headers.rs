//! Matches the header of a sheet with an operation's fields.

use std::collections::BTreeMap;

use super::super::columns::is_path_in;
use super::super::flags::Given;
use crate::runtime::cli::catalog::Program;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input::{self, Draft, Field, Form, Role};
use crate::runtime::cli::names::SUFFIX;
use crate::runtime::cli::session::Session;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::{Sheet, column_letters};
use crate::runtime::cli::text;

/// The first columns of a file of results, by which one is known when it is loaded again.
pub const RESULTS_HEADER: [&str; 5] = ["row", "result", "input", "value", "message"];
pub const RESULT_COLUMN: usize = 1;
pub const VALUE_COLUMN: usize = 3;

/// What a column of the sheet gives.
pub struct Binding {
    pub header: String,
    pub purpose: Use,
}

#[derive(PartialEq, Eq)]
pub enum Use {
    Value(Target),
    /// It is not sent, so its cells may only be empty or one of these.
    Assumed(&'static [&'static str]),
    /// An export has it, but this command cannot change it.
    ReadOnly,
    Ignored,
    Unknown,
}

#[derive(PartialEq, Eq)]
pub struct Target {
    pub field: usize,
    pub entry: Option<String>,
    /// Whether it is the column of names that `--names` exports beside the IDs.
    pub is_names: bool,
}

/// By the index of their column.
pub type Bindings = BTreeMap<usize, Binding>;

impl Binding {
    pub fn target(&self) -> Option<&Target> {
        match &self.purpose {
            Use::Value(target) => Some(target),
            _ => None,
        }
    }
}

/// What is known of a command before its sheet is read.
pub struct Headers<'h> {
    pub session: &'h Session,
    pub given: &'h Given<'h>,
    pub ignored: &'h [String],
}

impl Headers<'_> {
    /// Whether a text is the name of a column, as far as that is known without a call.
    pub fn knows(&self, header: &str) -> bool {
        let mut fields = self.given.form.fields.iter();
        self.purpose(header) != Use::Unknown
            || fields.any(|field| self.name_rank(field, header).is_some())
    }

    fn purpose(&self, header: &str) -> Use {
        let (program, form) = (self.session.program, self.given.form);
        let is_it = |(name, _): &&(&str, _)| text::key(name) == text::key(header);
        if is_ignored(self.ignored, header) {
            Use::Ignored
        } else if let Some(target) = target(program, form, header) {
            Use::Value(target)
        } else if let Some((_, cells)) = form.command.rules.assumed.iter().find(is_it) {
            Use::Assumed(cells)
        } else if changed_record(program, form).is_some_and(|record| is_path_in(record, header)) {
            Use::ReadOnly
        } else {
            Use::Unknown
        }
    }

    /// Fails with all that is wrong with the header.
    pub fn bind(&self, sheet: &Sheet, draft: &Draft) -> Outcome<Bindings> {
        let (form, is_results) = (self.given.form, is_results(sheet));
        let binding = |(column, header): (usize, &str)| {
            let header = if is_results {
                unnumbered(header)
            } else {
                header
            };
            let purpose = match is_results && column < RESULTS_HEADER.len() {
                true => Use::Ignored,
                false => self.purpose(header),
            };
            let header = header.to_owned();
            (column, Binding { header, purpose })
        };
        let mut bindings: Bindings = sheet.header.texts().map(binding).collect();
        self.name_records(&mut bindings, draft);
        let knows_none = bindings.values().all(|each| each.purpose == Use::Unknown);
        let mut faults = self.settle_each(&mut bindings, sheet);
        // With no header, the first row of data is taken for one, and may hold a password.
        let takes_secret = form.fields.iter().any(|field| field.role == Role::Secret);
        if takes_secret && knows_none && targets(&bindings, form).next().is_none() {
            faults = vec![
                "no row has the name of a column, so the header seems to be missing".to_owned(),
            ];
            bindings.clear();
        }
        faults.extend(self.missing(&bindings, draft));
        if !faults.is_empty() {
            return Err(refusal(form, &bindings, &faults));
        }
        let read_only = bindings
            .values()
            .filter(|each| each.purpose == Use::ReadOnly);
        let read_only = Vec::from_iter(read_only.map(|each| text::one_line(&each.header)));
        if !read_only.is_empty() {
            self.session.terminal.note(&format!(
                "note: skipped the columns that this command cannot change: {}",
                read_only.join(", ")
            ));
        }
        Ok(bindings)
    }

    /// If a header such as `Login` can name the records of a field, how well: 0 is best. Only the
    /// names that the server can search by count, since a `Name` could be anything's.
    fn name_rank(&self, field: &Field, header: &str) -> Option<usize> {
        let naming = self.session.program.naming(field.shape)?;
        let is_needed = field.is_required
            || self
                .given
                .form
                .command
                .rules
                .gather
                .contains(&&*field.column);
        naming.names.iter().position(|path| {
            let spellings = [*path, path.rsplit('.').next().unwrap_or(path)].map(text::key);
            is_needed
                && naming.filters.iter().any(|(filtered, _)| filtered == path)
                && spellings.contains(&text::key(header))
        })
    }

    /// Has a column such as `Login` name the record, where nothing else does. It is then not sent as a value.
    fn name_records(&self, bindings: &mut Bindings, draft: &Draft) {
        let form = self.given.form;
        for (index, field) in form.fields.iter().enumerate() {
            if has_column(bindings, index) || draft.has(form, index) {
                continue;
            }
            let is_free = |binding: &&mut Binding| match &binding.purpose {
                Use::Value(_) => field.role == Role::Argument,
                other => *other != Use::Ignored,
            };
            let candidates = bindings.values_mut().filter(is_free);
            let ranked =
                candidates.filter_map(|each| Some((self.name_rank(field, &each.header)?, each)));
            if let Some((_, binding)) = ranked.min_by_key(|(rank, _)| *rank) {
                binding.purpose = Use::Value(Target {
                    field: index,
                    entry: None,
                    is_names: false,
                });
            }
        }
    }

    /// Finds the account's own fields, and gives the faults of the single columns.
    fn settle_each(&self, bindings: &mut Bindings, sheet: &Sheet) -> Vec<String> {
        let (mut faults, mut settled) = (Vec::new(), Vec::<&Binding>::new());
        for (column, binding) in bindings.iter_mut() {
            let mut cause = self.settle(binding).err();
            if cause.is_some() && self.is_spare(sheet, *column) {
                (binding.purpose, cause) = (Use::Ignored, None);
            }
            let twin = settled.iter().find(|other| self.are_twins(binding, other));
            let twin = twin.map(|other| {
                format!(
                    "the column {} gives the same value",
                    text::quoted(&other.header)
                )
            });
            faults.extend(cause.or(twin).map(|cause| {
                let (row, letters) = (sheet.header.number, column_letters(*column));
                format!(
                    "row {row}, column {letters} ({}): {cause}",
                    text::quoted(&binding.header)
                )
            }));
            settled.push(binding);
        }
        faults
    }

    /// Whether a column of a write has nothing in it, as templates have many.
    fn is_spare(&self, sheet: &Sheet, column: usize) -> bool {
        let mut cells = sheet.rows.iter().map(|row| row.cell(column));
        self.given.form.command.endpoint.is_write()
            && !sheet.rows.is_empty()
            && cells.all(|cell| cell.is_none())
    }

    fn settle(&self, binding: &mut Binding) -> Result<(), String> {
        let (form, custom) = (self.given.form, &self.given.custom);
        if binding.purpose == Use::Unknown
            && let Some(holder) = custom.holder(form)
            && let Some(name) = custom.find(&binding.header)?
        {
            let path = format!("{}.{name}", form.fields[holder].column);
            binding.purpose = self.purpose(&path);
        }
        match &mut binding.purpose {
            Use::Value(Target {
                field,
                entry: Some(entry),
                ..
            }) => {
                let holder = &form.fields[*field];
                let name = custom.entry_name(holder, entry);
                let path = name.map(|name| holder.path(Some(&name)));
                binding.purpose = path
                    .as_ref()
                    .map_or(Use::Unknown, |path| self.purpose(path));
                path.map(drop)
            }
            Use::Unknown => {
                let labels = custom
                    .holder(form)
                    .into_iter()
                    .flat_map(|_| custom.labels());
                let hint = text::nearest(&binding.header, columns(form).chain(labels));
                let hint = hint.map(|meant| format!("; did you mean {}?", text::quoted(meant)));
                Err(format!(
                    "this command has no such value{}",
                    hint.unwrap_or_default()
                ))
            }
            _ => Ok(()),
        }
    }

    /// Whether two columns give the same value. Several may add to a list.
    fn are_twins(&self, one: &Binding, other: &Binding) -> bool {
        one.target().is_some_and(|target| {
            let field = &self.given.form.fields[target.field];
            let is_list = matches!(field.shape, Shape::List(_)) && field.list_depth.is_none();
            one.purpose == other.purpose && (!is_list || target.is_names)
        })
    }

    /// A fault for each required value that no column and no flag gives.
    fn missing(&self, bindings: &Bindings, draft: &Draft) -> Vec<String> {
        let form = self.given.form;
        let is_given = |index| has_column(bindings, index) || draft.has(form, index);
        let given = (0..form.fields.len()).filter(|index| is_given(*index));
        let implied = given.filter_map(|index| input::implied(form, &form.fields[index]));
        let implied = Vec::from_iter(implied.map(|(index, _)| index));
        let is_missing = |(index, field): &(usize, &Field)| {
            let has_one_choice = matches!(field.shape, Shape::Enum([_]));
            field.is_required && !has_one_choice && !is_given(*index) && !implied.contains(index)
        };
        let fault = |(_, field): (usize, &Field)| {
            let naming = self.session.program.naming(field.shape);
            let by_name = naming.map(|naming| format!(", with each {}'s ID or name", naming.noun));
            format!(
                "the column `{}` is missing; add it{}, or give {} for all rows",
                field.column,
                by_name.unwrap_or_default(),
                field.on_command_line()
            )
        };
        form.fields
            .iter()
            .enumerate()
            .filter(is_missing)
            .map(fault)
            .collect()
    }
}

/// Each column that gives a value.
pub fn targets<'b>(
    bindings: &'b Bindings,
    form: &'b Form,
) -> impl Iterator<Item = (usize, &'b Binding, &'b Target, &'b Field)> {
    bindings.iter().filter_map(|(column, binding)| {
        let target = binding.target()?;
        Some((*column, binding, target, &form.fields[target.field]))
    })
}

pub fn is_results(sheet: &Sheet) -> bool {
    let mut names = RESULTS_HEADER.iter().enumerate();
    names.all(|(column, name)| sheet.header.text_at(column) == Some(name))
}

/// A header without the number that a file of results adds to a repeated one.
fn unnumbered(header: &str) -> &str {
    let parts = header
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("));
    let numbered = parts.filter(|(_, number)| number.parse::<u16>().is_ok());
    numbered.map_or(header, |(name, _)| name)
}

fn target(program: &Program, form: &Form, header: &str) -> Option<Target> {
    let target = |(field, entry), is_names| Target {
        field,
        entry,
        is_names,
    };
    let names = || {
        let found = form.by_header(header.to_lowercase().strip_suffix(SUFFIX)?)?;
        program
            .naming(form.fields[found.0].shape)
            .map(|_| target(found, true))
    };
    form.by_header(header)
        .map(|found| target(found, false))
        .or_else(names)
}

/// The shape in which the record that a command changes is exported.
fn changed_record(program: &Program, form: &Form) -> Option<&'static Shape> {
    let field = &form.fields[form.index_of(form.command.rules.key.first()?)?];
    Some(program.lister(program.naming(field.shape)?)?.record())
}

fn has_column(bindings: &Bindings, field: usize) -> bool {
    let mut targets = bindings.values().filter_map(Binding::target);
    targets.any(|target| target.field == field)
}

fn columns(form: &Form) -> impl Iterator<Item = &str> {
    let plain = form
        .fields
        .iter()
        .filter(|field| field.role != Role::Entries);
    plain.map(|field| field.column.as_str())
}

/// Whether `--ignore-columns` names this header, or a path above it.
fn is_ignored(ignored: &[String], header: &str) -> bool {
    let above = header.match_indices('.').map(|(at, _)| &header[..at]);
    let mut paths = above.chain([header]);
    paths.any(|path| {
        ignored
            .iter()
            .any(|name| text::key(name) == text::key(path))
    })
}

fn refusal(form: &Form, bindings: &Bindings, faults: &[String]) -> Failure {
    let holders = form
        .fields
        .iter()
        .filter(|field| field.role == Role::Entries);
    let entries = holders.map(|field| field.path(Some("NAME")));
    let mut message = format!(
        "the header does not fit, so nothing was sent\n  {}\nThe columns can be: {}",
        faults.join("\n  "),
        Vec::from_iter(columns(form).map(str::to_owned).chain(entries)).join(", ")
    );
    let unknown = bindings
        .values()
        .filter(|each| each.purpose == Use::Unknown);
    // A group that has no known column is named once.
    let mut groups = Vec::from_iter(unknown.map(|Binding { header, .. }| {
        let group = header.split('.').next().unwrap_or(header);
        let mut known = bindings.values().filter(|other| other.target().is_some());
        let is_shared = known.any(|other| is_ignored(&[group.to_owned()], &other.header));
        if is_shared { header } else { group }
    }));
    groups.dedup();
    if !groups.is_empty() {
        let list = text::one_line(&groups.join(","))
            .replace(", ", " ")
            .replace('"', "");
        message += &format!("\nTo leave the others out, add: --ignore-columns \"{list}\"");
    }
    Failure::usage(message)
}

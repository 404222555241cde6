//! Matches the header of a sheet with an operation's fields.

use super::super::columns::is_path_in;
use super::super::flags::Given;
use crate::runtime::cli::failure::{Failure, Outcome};
use crate::runtime::cli::input::{self, Draft, Field, Form, Role, Target};
use crate::runtime::cli::names::SUFFIX;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::sheet::{Sheet, column_letters};
use crate::runtime::cli::text;

/// The first columns of a file of results, by which one is known when it is loaded again.
pub const RESULTS_HEADER: [&str; 5] = ["row", "result", "input", "value", "message"];
pub const RESULT_COLUMN: usize = 1;
pub const VALUE_COLUMN: usize = 3;

/// A column of the sheet that has a header.
pub struct Column<'f> {
    /// Its place in the sheet, from 0.
    pub index: usize,
    pub header: String,
    pub purpose: Use<'f>,
    /// Whether it is the column of names that `--names` exports beside the IDs.
    pub is_names: bool,
}

#[derive(PartialEq)]
pub enum Use<'f> {
    Value(Target<'f>),
    /// It is not sent, so its cells may only be empty or one of these.
    Assumed(&'static [&'static str]),
    /// An export has it, but this command cannot change it.
    ReadOnly,
    Ignored,
    Unknown,
}

impl<'f> Column<'f> {
    pub fn target(&self) -> Option<&Target<'f>> {
        match &self.purpose {
            Use::Value(target) => Some(target),
            _ => None,
        }
    }

    fn gives(&self, field: &Field) -> bool {
        self.target().is_some_and(|target| target.field == field)
    }

    /// Whether two columns give the same value. Several may add to a list.
    fn repeats(&self, other: &Self) -> bool {
        let is_list = |it: &Field| matches!(it.shape, Shape::List(_)) && it.list_depth.is_none();
        (&self.purpose, self.is_names) == (&other.purpose, other.is_names)
            && self
                .target()
                .is_some_and(|it| self.is_names || !is_list(it.field))
    }
}

/// Each column that gives a value.
pub fn targets<'c, 'f>(
    columns: &'c [Column<'f>],
) -> impl Iterator<Item = (&'c Column<'f>, &'c Target<'f>)> {
    columns.iter().filter_map(|it| Some((it, it.target()?)))
}

/// Whether a text is the name of a column, as far as that is known without a call.
pub fn is_known(given: &Given<'_>, header: &str) -> bool {
    let mut fields = given.form.fields.iter();
    purpose(given, header) != Use::Unknown
        || fields.any(|field| name_rank(given, field, header).is_some())
}

pub fn is_results(sheet: &Sheet) -> bool {
    let mut names = RESULTS_HEADER.iter().enumerate();
    names.all(|(column, name)| sheet.header.text_at(column) == Some(name))
}

/// The columns of a sheet. It fails with all that is wrong with the header.
pub fn columns<'f>(
    given: &Given<'f>,
    sheet: &Sheet,
    draft: &Draft<'_>,
) -> Outcome<Vec<Column<'f>>> {
    let (form, is_results) = (given.form, is_results(sheet));
    let mut columns = Vec::new();
    for (index, header) in sheet.header.texts() {
        let is_taken = |name: &&str| columns.iter().any(|it: &Column<'_>| it.header == *name);
        let repeated = unnumbered(header).filter(|_| is_results).filter(is_taken);
        let header = repeated.unwrap_or(header);
        let purpose = match is_results && index < RESULTS_HEADER.len() {
            true => Use::Ignored,
            false => purpose(given, header),
        };
        columns.push(Column {
            index,
            header: header.to_owned(),
            is_names: matches!(purpose, Use::Value(_)) && form.by_header(header).is_none(),
            purpose,
        });
    }
    name_records(given, &mut columns, draft);
    let knows_none = columns.iter().all(|each| each.purpose == Use::Unknown);
    let mut faults = check_each(given, &mut columns, sheet);
    // With no header, the first row of data is taken for one, and may hold a password.
    let takes_secret = form.fields.iter().any(|field| field.role == Role::Secret);
    if takes_secret && knows_none && targets(&columns).next().is_none() {
        faults = vec!["no row has the name of a column, so the header seems to be missing".into()];
        columns.clear();
    }
    faults.extend(missing(given, &columns, draft));
    if !faults.is_empty() {
        return Err(refusal(form, &columns, &faults));
    }
    let read_only = columns.iter().filter(|each| each.purpose == Use::ReadOnly);
    let read_only = Vec::from_iter(read_only.map(|each| text::one_line(&each.header)));
    if !read_only.is_empty() {
        given.session.terminal.note(&format!(
            "note: skipped the columns that this command cannot change: {}",
            read_only.join(", ")
        ));
    }
    Ok(columns)
}

/// What a header is for, by the schema alone.
fn purpose<'f>(given: &Given<'f>, header: &str) -> Use<'f> {
    let (program, form) = (given.session.program, given.form);
    let names_of = || {
        let ids = form.by_header(header.to_lowercase().strip_suffix(SUFFIX)?)?;
        program.naming(ids.field.shape).map(|_| ids)
    };
    // The shape in which the record that the command changes is exported.
    let exported = || {
        Some(
            program
                .lister(program.naming(form.key_field()?.shape)?)?
                .record(),
        )
    };
    let mut assumed = form.command.rules.assumed.iter();
    if is_ignored(&given.options.ignored_columns, header) {
        Use::Ignored
    } else if let Some(target) = form.by_header(header).or_else(names_of) {
        Use::Value(target)
    } else if let Some((_, cells)) = assumed.find(|(name, _)| text::key(name) == text::key(header))
    {
        Use::Assumed(cells)
    } else if exported().is_some_and(|record| is_path_in(record, header)) {
        Use::ReadOnly
    } else {
        Use::Unknown
    }
}

/// If a header such as `Login` can name the records of a field, how well: 0 is best. Only the
/// names that the server can search by count, since a `Name` could be anything's.
fn name_rank(given: &Given<'_>, field: &Field, header: &str) -> Option<usize> {
    let naming = given.session.program.naming(field.shape)?;
    let is_needed = field.is_required || given.form.command.rules.gather.contains(&&*field.column);
    naming.names.iter().position(|path| {
        let spellings = [*path, path.rsplit('.').next().unwrap_or(path)].map(text::key);
        is_needed && naming.filter_on(path).is_some() && spellings.contains(&text::key(header))
    })
}

/// Has a column such as `Login` name the record, where nothing else does. It is then not sent as a value.
fn name_records<'f>(given: &Given<'f>, columns: &mut [Column<'f>], draft: &Draft<'_>) {
    for field in &given.form.fields {
        if columns.iter().any(|column| column.gives(field)) || draft.has(field) {
            continue;
        }
        let free = columns.iter_mut().filter(|column| match &column.purpose {
            Use::Value(_) => field.role == Role::Argument,
            other => *other != Use::Ignored,
        });
        let ranked = free.filter_map(|it| Some((name_rank(given, field, &it.header)?, it)));
        if let Some((_, column)) = ranked.min_by_key(|(rank, _)| *rank) {
            (column.purpose, column.is_names) = (Use::Value(field.target(None)), false);
        }
    }
}

/// Finds the account's own fields, and gives the faults of the single columns.
fn check_each<'f>(given: &Given<'f>, columns: &mut [Column<'f>], sheet: &Sheet) -> Vec<String> {
    let (mut faults, mut earlier) = (Vec::new(), Vec::<&Column<'f>>::new());
    for column in columns {
        let mut cause = match_with_account(given, column).err();
        // Templates have many columns that are left empty.
        let is_empty = || sheet.rows.iter().all(|it| it.cell(column.index).is_none());
        if cause.is_some() && given.form.is_write() && !sheet.rows.is_empty() && is_empty() {
            (column.purpose, cause) = (Use::Ignored, None);
        }
        if let Some(other) = earlier.iter().find(|other| column.repeats(other)) {
            let other = text::quoted(&other.header);
            cause.get_or_insert(format!("the column {other} gives the same value"));
        }
        if let Some(cause) = cause {
            let (row, letters) = (sheet.header.number, column_letters(column.index));
            let header = text::quoted(&column.header);
            faults.push(format!("row {row}, column {letters} ({header}): {cause}"));
        }
        earlier.push(column);
    }
    faults
}

/// Gives a column that has the name or label of one of the account's fields to that field. It
/// fails for a column that neither the schema nor the account knows.
fn match_with_account<'f>(given: &Given<'f>, column: &mut Column<'f>) -> Result<(), String> {
    let (custom, holder) = (&given.custom, given.custom.holder(given.form));
    if column.purpose == Use::Unknown
        && let Some(holder) = holder
        && let Some(name) = custom.find(&column.header)?
    {
        column.purpose = purpose(given, &format!("{}.{name}", holder.column));
    }
    if let Some(Target { field, entry }) = column.target().cloned()
        && let Some(entry) = entry
    {
        // It stays so if the account lacks the field.
        column.purpose = Use::Unknown;
        let name = custom.entry_name(field, &entry)?;
        column.purpose = purpose(given, &format!("{}.{name}", field.column));
    } else if column.purpose == Use::Unknown {
        let labels = holder.into_iter().flat_map(|_| custom.labels());
        let hint = text::did_you_mean(&column.header, plain_columns(given.form).chain(labels));
        return Err(format!("this command has no such value{hint}"));
    }
    Ok(())
}

/// A fault for each required value that no column and no flag gives.
fn missing(given: &Given<'_>, columns: &[Column<'_>], draft: &Draft<'_>) -> Vec<String> {
    let form = given.form;
    let is_given = |field: &Field| columns.iter().any(|it| it.gives(field)) || draft.has(field);
    let present = form.fields.iter().filter(|field| is_given(field));
    let implied = Vec::from_iter(present.filter_map(|it| Some(input::implied(form, it)?.0)));
    let mut faults = Vec::new();
    for (index, field) in form.fields.iter().enumerate() {
        let has_one_choice = matches!(field.shape, Shape::Enum([_]));
        if field.is_required && !has_one_choice && !is_given(field) && !implied.contains(&index) {
            let naming = given.session.program.naming(field.shape);
            let by_name = naming.map(|naming| format!(", with each {}'s ID or name", naming.noun));
            faults.push(format!(
                "the column `{}` is missing; add it{}, or give {} for all rows",
                field.column,
                by_name.unwrap_or_default(),
                field.on_command_line()
            ));
        }
    }
    faults
}

/// `Group` for `Group (2)`, which is how a file of results writes a header that is taken.
fn unnumbered(header: &str) -> Option<&str> {
    let (name, number) = header.strip_suffix(')')?.rsplit_once(" (")?;
    number.parse::<u16>().is_ok().then_some(name)
}

/// The columns that the schema names.
fn plain_columns(form: &Form) -> impl Iterator<Item = &str> {
    let plain = form.fields.iter().filter(|it| it.role != Role::Entries);
    plain.map(|field| field.column.as_str())
}

/// Whether `--ignore-columns` names this header, or a path above it.
fn is_ignored(ignored: &[String], header: &str) -> bool {
    let above = header.match_indices('.').map(|(at, _)| &header[..at]);
    let mut paths = above.chain([header]);
    paths.any(|path| ignored.iter().any(|it| text::key(it) == text::key(path)))
}

fn refusal(form: &Form, columns: &[Column<'_>], faults: &[String]) -> Failure {
    let holders = form.fields.iter().filter(|it| it.role == Role::Entries);
    let entries = holders.map(|field| format!("{}.NAME", field.column));
    let mut message = format!(
        "the header does not fit, so nothing was sent\n  {}\nThe columns can be: {}",
        faults.join("\n  "),
        Vec::from_iter(plain_columns(form).map(str::to_owned).chain(entries)).join(", ")
    );
    let unknown = columns.iter().filter(|each| each.purpose == Use::Unknown);
    // A group that has no known column is named once.
    let mut groups = Vec::from_iter(unknown.map(|Column { header, .. }| {
        let group = header.split('.').next().unwrap_or(header);
        let is_shared = targets(columns).any(|(it, _)| is_ignored(&[group.to_owned()], &it.header));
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

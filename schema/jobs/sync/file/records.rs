//! Reads each row into a record, and finds the faults that need no account to be seen.

use std::borrow::Cow;

use ispring_learn::command::job::{Outcome, Row, Sheet, column_letters, text};
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{ProfileFieldType, UserStatusV2};

use super::super::fields::{EMAIL, Field, LOGIN};
use super::super::settings::Settings;
use super::columns::{Column, Columns};
use super::fault::Fault;
use super::layout::Layout;
use super::status::StatusWords;

/// What one row says. A cell that is empty or faulty gives an empty value.
#[derive(Debug, Default)]
pub struct Record<'a> {
    pub row: usize,
    /// One for each of [`Columns::fields`].
    pub values: Vec<Cow<'a, str>>,
    pub department: &'a str,
    pub supervisor: &'a str,
    /// The cells of [`Columns::groups`], and then those of [`Columns::added_groups`].
    pub groups: Vec<&'a str>,
    pub status: Option<UserStatusV2>,
    pub start: Option<Date>,
    pub end: Option<Date>,
}

impl Record<'_> {
    /// The end date is the last day at work. One that precedes the start is of an earlier employment.
    pub fn has_ended(&self, today: Date) -> bool {
        let is_back = |end| {
            self.start
                .is_some_and(|start| end < start && start <= today)
        };
        self.end.is_some_and(|end| end < today && !is_back(end))
    }

    pub fn is_yet_to_start(&self, today: Date) -> bool {
        self.start.is_some_and(|start| start > today)
    }

    /// Whether nothing in the row speaks against an active user.
    pub fn is_at_work(&self, today: Date) -> bool {
        self.status
            .is_none_or(|status| status == UserStatusV2::Active)
            && !self.has_ended(today)
            && !self.is_yet_to_start(today)
    }
}

/// All that the file says.
pub struct Staff<'a> {
    pub columns: Columns<'a>,
    pub records: Vec<Record<'a>>,
    pub faults: Vec<Fault>,
    /// The cells of the rows that gave no record. Whoever they name is no leaver.
    pub mentioned: Vec<&'a str>,
    /// The row and column of the cell in which the file stops without a line end.
    pub abrupt_end: Option<(usize, usize)>,
}

impl<'a> Staff<'a> {
    /// Fails if the file as a whole cannot be trusted.
    pub fn read(sheet: &'a mut Sheet, settings: &Settings, fields: &'a [Field]) -> Outcome<Self> {
        let header = Vec::from_iter(sheet.header.cells.iter().map(|(index, cell)| Column {
            index: *index,
            header: cell.text().map_or(column_letters(*index), str::to_owned),
        }));
        let columns = Columns::bind(&header, settings, fields);
        let columns = columns.map_err(|cause| sheet.source.fault(cause))?;
        for column in columns.dates() {
            sheet.read_dates(column)?;
        }
        let sheet = &*sheet;
        Self::read_rows(sheet, columns, settings).map_err(|cause| sheet.source.fault(cause))
    }

    fn read_rows(
        sheet: &'a Sheet,
        columns: Columns<'a>,
        settings: &Settings,
    ) -> Result<Self, String> {
        let words = StatusWords::new(columns.status.as_ref(), &settings.map_status)?;
        let layout = Layout::of(sheet);
        let last = sheet.rows.last();
        let last = last.ok_or("it has a header but no people, so it is as good as empty")?;
        if sheet.lacks_last_line_end && layout.is_cut(last) {
            return Err(format!(
                "it stops in the middle of row {}, so it was probably cut short; if it is whole, end it with a line break",
                last.number
            ));
        }
        let is_person = |row: &&Row| is_record(row, sheet, &columns, &words);
        if let Some(row) = sheet.above.iter().find(is_person) {
            return Err(format!(
                "row {} is above the header but looks like a person; move the header to the top",
                row.number
            ));
        }
        let mut records = Vec::with_capacity(sheet.rows.len());
        let mut faults = Vec::new();
        let unread = sheet.skipped.iter().chain(&sheet.above);
        let mut mentioned = Vec::from_iter(unread.flat_map(texts));
        for row in &sheet.rows {
            if let Some(cause) = layout.slip(row) {
                faults.push(Fault::new(row.number, None, cause));
                mentioned.extend(texts(row));
            } else {
                records.push(Reader::new(row, &mut faults).record(&columns, &words));
            }
        }
        let width = last.width.filter(|_| sheet.lacks_last_line_end);
        Ok(Self {
            columns,
            records,
            faults,
            mentioned,
            abrupt_end: width.map(|width| (last.number, width.saturating_sub(1))),
        })
    }

    pub fn key<'r>(&self, record: &'r Record<'_>) -> &'r str {
        &record.values[self.columns.key]
    }

    /// What a record gives for the profile field with this name.
    pub fn value<'r>(&self, record: &'r Record<'_>, name: &str) -> &'r str {
        self.columns
            .position_of(name)
            .map_or("", |at| &record.values[at])
    }

    /// The login that someone new would get. It is their email, if the file has no logins.
    pub fn login<'r>(&self, record: &'r Record<'_>) -> &'r str {
        let at = self.columns.position_of(LOGIN);
        at.map_or_else(|| self.value(record, EMAIL), |at| &record.values[at])
    }
}

fn texts(row: &Row) -> impl Iterator<Item = &str> {
    let texts = row.cells.iter().filter_map(|(_, cell)| cell.text().ok());
    texts.filter(|text| !text.is_empty())
}

/// Whether a row above the header would pass for a person, who would be taken for a leaver.
fn is_record(row: &Row, sheet: &Sheet, columns: &Columns<'_>, words: &StatusWords) -> bool {
    let mut faults = Vec::new();
    Reader::new(row, &mut faults).record(columns, words);
    let counts = sheet.rows.iter().take(100).map(|row| texts(row).count());
    faults.is_empty() && texts(row).count() >= (counts.min().unwrap_or(0) / 2).max(3)
}

/// Reads the cells of one row. A cell that cannot be trusted adds a fault.
struct Reader<'a, 'f> {
    row: &'a Row,
    faults: &'f mut Vec<Fault>,
}

impl<'a, 'f> Reader<'a, 'f> {
    fn new(row: &'a Row, faults: &'f mut Vec<Fault>) -> Self {
        Self { row, faults }
    }

    fn record(mut self, columns: &Columns<'_>, words: &StatusWords) -> Record<'a> {
        let fields = columns.fields.iter().enumerate();
        let values =
            fields.map(|(at, (column, field))| self.value(column, field, at == columns.key));
        let values = values.collect();
        let groups = columns.groups.iter().chain(&columns.added_groups);
        let status = columns.status.as_ref().and_then(|column| {
            let word = Some(self.text(Some(column))).filter(|word| !word.is_empty())?;
            self.or_fault(column, words.read(word).map(Some))
        });
        Record {
            row: self.row.number,
            values,
            groups: groups.map(|column| self.text(Some(column))).collect(),
            department: self.text(columns.department.as_ref()),
            supervisor: self.text(columns.supervisor.as_ref()),
            status,
            start: self.date(columns.start_date.as_ref()),
            end: self.date(columns.end_date.as_ref()),
        }
    }

    fn or_fault<T: Default>(&mut self, column: &Column, read: Result<T, String>) -> T {
        read.unwrap_or_else(|cause| {
            let fault = Fault::new(self.row.number, Some(column), cause);
            // A column that feeds two targets is read twice.
            if self.faults.last() != Some(&fault) {
                self.faults.push(fault);
            }
            T::default()
        })
    }

    fn text(&mut self, column: Option<&Column>) -> &'a str {
        column.map_or("", |it| self.or_fault(it, sendable(self.row, it)))
    }

    fn date(&mut self, column: Option<&Column>) -> Option<Date> {
        let cell = self.row.cell(column?.index)?;
        self.or_fault(column?, cell.date().map(Some))
    }

    fn value(&mut self, column: &Column, field: &Field, is_key: bool) -> Cow<'a, str> {
        if field.r#type == ProfileFieldType::Birthdate {
            let date = self.date(Some(column));
            return date.map(|date| date.to_string()).unwrap_or_default().into();
        }
        let checked = sendable(self.row, column).and_then(|value| match value {
            "" if is_key => Err("the key is empty".to_owned()),
            "" => Ok(value),
            _ => fitting(field, value),
        });
        self.or_fault(column, checked).into()
    }
}

/// A cell's text, which may be empty, or why it cannot be sent.
fn sendable<'r>(row: &'r Row, column: &Column) -> Result<&'r str, String> {
    let value = row.cell(column.index).map_or(Ok(""), |cell| cell.text())?;
    if value.contains(|c: char| c.is_control() && !c.is_whitespace()) {
        return Err(format!("{} has a control character", text::quoted(value)));
    }
    Ok(value)
}

/// Refuses a value of the wrong kind, which is how slipped columns show in a workbook.
fn fitting<'v>(field: &Field, value: &'v str) -> Result<&'v str, String> {
    let kind = match field.r#type {
        ProfileFieldType::Email if !is_email(value) => "an email address",
        ProfileFieldType::Phone if !value.contains(char::is_numeric) => "a phone number",
        ProfileFieldType::FirstName | ProfileFieldType::LastName if is_email(value) => "a name",
        _ => return Ok(value),
    };
    Err(format!("{} is not {kind}", text::quoted(value)))
}

fn is_email(value: &str) -> bool {
    value.split_once('@').is_some_and(|(name, host)| {
        let is_stray = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '<' | '>');
        let is_host = host.trim_matches('.') == host && host.contains('.') && !host.contains('@');
        !name.is_empty() && is_host && !value.contains(is_stray)
    })
}

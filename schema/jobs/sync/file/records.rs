//! Reads each row into a record, and finds the faults that need no account to be seen.

use std::borrow::Cow;

use ispring_learn::command::job::text;
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{ProfileFieldType, UserStatusV2};

use super::super::fields::{EMAIL, Field, LOGIN};
use super::super::settings::Settings;
use super::columns::{Column, Columns};
use super::fault::Fault;
use super::layout::Layout;
use super::status::StatusWords;

/// A row of the file. Columns count from 0.
pub trait Line {
    /// Its number as a spreadsheet shows it.
    fn number(&self) -> usize;
    /// A cell's text, which may be empty, or why it cannot be trusted.
    fn text(&self, column: usize) -> Result<&str, String>;
    fn date(&self, column: usize) -> Result<Option<Date>, String>;
    /// How many cells it has, up to the last that is not empty.
    fn filled(&self) -> usize;
    /// How many cells it has with the empty ones, if it is a line of a text file.
    fn width(&self) -> Option<usize>;
}

pub struct Table<'a, L> {
    /// How many columns there are, up to the last that has a header.
    pub headed: usize,
    pub above: &'a [L],
    pub rows: &'a [L],
    /// The hidden rows that the user chose to skip.
    pub skipped: &'a [L],
    /// Whether it is a text file whose last line has no line end.
    pub ends_abruptly: bool,
}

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
    /// The end date is the last day at work. One that precedes the start is of an earlier spell.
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
    pub fn read<L: Line>(
        table: &Table<'a, L>,
        columns: Columns<'a>,
        settings: &Settings,
    ) -> Result<Self, String> {
        let words = StatusWords::new(columns.status.as_ref(), &settings.map_status)?;
        let layout = Layout::of(table);
        let last = table
            .rows
            .last()
            .ok_or("it has a header but no people, so it is as good as empty")?;
        if table.ends_abruptly && layout.is_cut(last) {
            return Err(format!(
                "it stops in the middle of row {}, so it was probably cut short; if it is whole, end it with a line break",
                last.number()
            ));
        }
        if let Some(line) = table
            .above
            .iter()
            .find(|line| is_record(*line, table, &columns, &words))
        {
            return Err(format!(
                "row {} is above the header but looks like a person; move the header to the top",
                line.number()
            ));
        }
        let mut records = Vec::with_capacity(table.rows.len());
        let mut faults = Vec::new();
        let mut mentioned = Vec::from_iter(table.skipped.iter().chain(table.above).flat_map(texts));
        for line in table.rows {
            if let Some(cause) = layout.slip(line) {
                faults.push(Fault::new(line.number(), None, cause));
                mentioned.extend(texts(line));
            } else {
                records.push(
                    Reader {
                        line,
                        faults: &mut faults,
                    }
                    .record(&columns, &words),
                );
            }
        }
        let width = last.width().filter(|_| table.ends_abruptly);
        Ok(Self {
            columns,
            records,
            faults,
            mentioned,
            abrupt_end: width.map(|width| (last.number(), width.saturating_sub(1))),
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

fn texts(line: &impl Line) -> impl Iterator<Item = &str> {
    let texts = (0..line.filled()).filter_map(|column| line.text(column).ok());
    texts.filter(|text| !text.is_empty())
}

/// Whether a row above the header would pass for a person, who would be taken for a leaver.
fn is_record<L: Line>(
    line: &L,
    table: &Table<'_, L>,
    columns: &Columns<'_>,
    words: &StatusWords,
) -> bool {
    let mut faults = Vec::new();
    Reader {
        line,
        faults: &mut faults,
    }
    .record(columns, words);
    let fewest = table
        .rows
        .iter()
        .take(100)
        .map(|row| texts(row).count())
        .min();
    faults.is_empty() && texts(line).count() >= (fewest.unwrap_or(0) / 2).max(3)
}

struct Reader<'a, 'f, L> {
    line: &'a L,
    faults: &'f mut Vec<Fault>,
}

impl<'a, L: Line> Reader<'a, '_, L> {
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
            row: self.line.number(),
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
            let fault = Fault::new(self.line.number(), Some(column), cause);
            // A column that feeds two targets is read twice.
            if self.faults.last() != Some(&fault) {
                self.faults.push(fault);
            }
            T::default()
        })
    }

    fn text(&mut self, column: Option<&Column>) -> &'a str {
        let line = self.line;
        column.map_or("", |it| {
            self.or_fault(it, line.text(it.index).and_then(sendable))
        })
    }

    fn date(&mut self, column: Option<&Column>) -> Option<Date> {
        self.or_fault(column?, self.line.date(column?.index))
    }

    fn value(&mut self, column: &Column, field: &Field, is_key: bool) -> Cow<'a, str> {
        if field.r#type == ProfileFieldType::Birthdate {
            let date = self.date(Some(column));
            return date.map(|date| date.to_string()).unwrap_or_default().into();
        }
        let read = self.line.text(column.index).and_then(sendable);
        let checked = read.and_then(|value| match value {
            "" if is_key => Err("the key is empty".to_owned()),
            "" => Ok(value),
            _ => fitting(field, value),
        });
        self.or_fault(column, checked).into()
    }
}

fn sendable(value: &str) -> Result<&str, String> {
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

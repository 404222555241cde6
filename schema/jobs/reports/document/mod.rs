//! A report as plain data, and the ways to write it.

mod colours;
mod page;
mod screen;
mod summary_sheet;
mod target;
mod workbook;

use std::borrow::Cow;

use ispring_learn::command::job::{Datum, Failure, Outcome, Property, Shape, text};
use ispring_learn::jiff::civil::Date;

use super::totals::Totals;
use crate::jobs::remark::Remark;
use crate::jobs::training::{Calendar, State};

pub use target::{Target, with_remarks};

pub struct Document<'a> {
    pub title: String,
    pub calendar: Calendar,
    /// What it covers, as labels and values.
    pub scope: Vec<(&'static str, String)>,
    pub totals: Option<Totals>,
    pub remarks: Vec<Remark>,
    pub layout: &'static Layout,
    /// Whether the user chose which rows to see, so that a terminal shows all of those.
    pub is_filtered: bool,
    /// Each has a cell for each of the layout's columns. They are made as they are written.
    pub rows: Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>,
}

impl Document<'_> {
    /// `24 December 2026`.
    fn date(&self) -> String {
        self.calendar.today.strftime("%-d %B %Y").to_string()
    }

    /// What a manager must know to read the totals.
    fn definition(&self) -> String {
        format!(
            "Each person counts once for each course. Compliant means finished, with no expired \
             certificate. The rate includes the expiring, whose certificate is valid but ends within {}.",
            text::counted(self.calendar.within.into(), "day")
        )
    }
}

/// The columns of one kind of report.
pub struct Layout {
    /// What the rows are, as the name of their sheet.
    pub noun: &'static str,
    /// An object of [`column`]s, in the order of JSON and CSV.
    pub columns: &'static Shape,
    /// The keys that a terminal shows. The day that the state is about follows them.
    pub on_screen: &'static [&'static str],
    /// The keys that a page shows. A workbook has the others after them.
    pub on_page: &'static [&'static str],
}

/// A column, with its key for programs and its heading for people.
pub const fn column(key: &'static str, heading: &'static str, shape: &'static Shape) -> Property {
    Property::optional(key, shape).docs(heading)
}

/// A column that is shown.
#[derive(Clone, Copy)]
struct Column {
    /// Its place in a row.
    at: usize,
    key: &'static str,
    heading: &'static str,
}

impl Layout {
    fn all(&self) -> impl Iterator<Item = Column> + use<> {
        let properties = self.columns.properties().enumerate();
        properties.map(|(at, each)| Column {
            at,
            key: each.key,
            heading: each.docs,
        })
    }

    fn pick(&self, keys: &[impl AsRef<str>]) -> Outcome<Vec<Column>> {
        let unknown = |typed: &str| {
            let typed = text::quoted(typed);
            let known = Vec::from_iter(self.all().map(|each| each.key)).join(", ");
            Failure::usage(format!(
                "--columns: there is no column {typed}; there are {known}"
            ))
        };
        let find = |typed: &str| {
            let found = self.all().find(|it| text::key(it.key) == text::key(typed));
            found.ok_or_else(|| unknown(typed))
        };
        keys.iter().map(|key| find(key.as_ref())).collect()
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Cell<'a> {
    Empty,
    Text(Cow<'a, str>),
    /// A value of the API such as `in_progress`, which people see as words.
    Word(&'a str),
    Date(Date),
    Number(f64),
    /// With the day that it is about.
    State(State, Option<Date>),
}

impl Cell<'_> {
    /// The cell for people to read, on one line.
    fn shown(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) => text::one_line(text),
            Self::Word(word) => text::one_line(&text::in_words(word)),
            Self::Date(date) => date.to_string(),
            Self::Number(number) => number.to_string(),
            Self::State(state, _) => state.label().to_owned(),
        }
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        if text.is_empty() {
            Self::Empty
        } else {
            Self::Text(text.into())
        }
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        if text.is_empty() {
            Self::Empty
        } else {
            Self::Text(text.into())
        }
    }
}

impl From<Option<Date>> for Cell<'_> {
    fn from(date: Option<Date>) -> Self {
        date.map_or(Self::Empty, Self::Date)
    }
}

impl<'a> From<Cell<'a>> for Datum<'a> {
    fn from(cell: Cell<'a>) -> Self {
        match cell {
            Cell::Empty => Self::Null,
            Cell::Text(text) => Self::Text(text),
            Cell::Word(word) => word.into(),
            Cell::Date(date) => date.to_string().into(),
            Cell::Number(number) if number.fract() == 0.0 => Self::Number((number as i64).into()),
            Cell::Number(number) => {
                serde_json::Number::from_f64(number).map_or(Self::Null, Self::Number)
            }
            Cell::State(state, _) => state.key().into(),
        }
    }
}

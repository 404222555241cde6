//! Turns the stored values of a worksheet into the rows that its user sees.

use std::collections::{HashMap, HashSet};

use calamine::{DataRef, Dimensions, ExcelDateTime};

use super::super::cell::Cell;
use super::super::limits::{self, Budget};
use super::super::row::{self, HEADER_SEARCH, Row, RowCollector, TableTotals};
use super::super::totals;
use super::merged;
use super::number_format::{self, Formats};

/// A row and a column, both from 0.
pub type Position = (u32, u32);

pub const UNCALCULATED: &str =
    "its formula has not been calculated; open the file in a spreadsheet and save it as .xlsx";

/// How much of a worksheet is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Enough to find its header.
    Top,
    Whole,
}

pub struct Worksheet {
    pub extent: Extent,
    collector: RowCollector,
    /// The rows that are hidden, from 0.
    hidden: HashSet<u32>,
    /// The tables whose last row has their totals, by that row.
    pub tables_with_totals: HashMap<u32, Dimensions>,
    pub merged: Vec<Dimensions>,
    /// Whether the file asks for its formulas to be calculated, so that a result of 0 is only a filler.
    pub awaits_calculation: bool,
    /// The cells that have a formula, each with whether it sums up other rows.
    formulas: HashMap<Position, bool>,
    formats: Formats,
}

impl Worksheet {
    pub fn new(extent: Extent, budget: Budget) -> Self {
        Self {
            extent,
            collector: RowCollector::new(budget),
            hidden: HashSet::new(),
            tables_with_totals: HashMap::new(),
            merged: Vec::new(),
            awaits_calculation: false,
            formulas: HashMap::new(),
            formats: Formats::default(),
        }
    }

    pub fn needs_more(&self) -> bool {
        self.extent == Extent::Whole || self.collector.row_count() <= HEADER_SEARCH
    }

    /// Counts memory that a reader needs for this worksheet.
    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.collector.budget.spend(bytes)
    }

    pub fn hide(&mut self, row: u32) {
        // No row beyond the limit can have a cell.
        if (row as usize) < limits::MAX_ROWS {
            self.hidden.insert(row);
        }
    }

    pub fn merge(&mut self, area: Dimensions) -> Result<(), String> {
        self.merged.push(area);
        self.spend(2 * size_of::<Dimensions>())
    }

    /// Records a cell's formula, which must come before its value. Returns whether it sums up other rows.
    pub fn add_formula(&mut self, at: Position, formula: &str) -> Result<bool, String> {
        let is_aggregate = totals::is_aggregate(formula, at.0 as usize + 1);
        self.mark_formula(at, is_aggregate).map(|()| is_aggregate)
    }

    pub fn mark_formula(&mut self, at: Position, is_aggregate: bool) -> Result<(), String> {
        self.formulas.insert(at, is_aggregate);
        self.spend(32)
    }

    /// Adds a stored value, which the number format `code` shows.
    pub fn add_value(
        &mut self,
        at: Position,
        value: &DataRef<'_>,
        code: &str,
    ) -> Result<(), String> {
        let is_filler = match value {
            DataRef::Empty => true,
            DataRef::Int(0) | DataRef::Float(0.0) => self.awaits_calculation,
            DataRef::DateTime(time) => self.awaits_calculation && time.as_f64() == 0.0,
            DataRef::String(text) => self.awaits_calculation && matches!(&**text, "" | "0"),
            _ => false,
        };
        let cell = match value {
            _ if is_filler && self.formulas.contains_key(&at) => Some(Cell::faulty(UNCALCULATED)),
            DataRef::Empty => None,
            DataRef::String(text) => self.text(at, text, code)?,
            DataRef::SharedString(text) => self.text(at, text, code)?,
            DataRef::DateTimeIso(text) => Some(iso_date(text)),
            DataRef::DurationIso(text) => Some(Cell::converted(text)),
            DataRef::Bool(flag) => Some(Cell::converted(&flag.to_string())),
            DataRef::Int(whole) => number(*whole as f64, code, |it| self.formats.number(code, it)),
            DataRef::Float(float) => number(*float, code, |value| self.formats.number(code, value)),
            DataRef::DateTime(time) if number_format::has_digits(code) => {
                number(time.as_f64(), code, |_| None)
            }
            DataRef::DateTime(time) => Some(date_or_time(time)),
            DataRef::Error(error) => {
                Some(Cell::faulty(format!("the cell shows the error {error}")))
            }
        };
        cell.map_or(Ok(()), |cell| self.add_cell(at, cell))
    }

    fn text(&mut self, at: Position, stored: &str, code: &str) -> Result<Option<Cell>, String> {
        check_length(at, stored)?;
        let shown = self.formats.text(code, stored);
        Ok(Cell::of_text(shown.as_deref().unwrap_or(stored)))
    }

    pub fn add_cell(&mut self, at: Position, cell: Cell) -> Result<(), String> {
        if at.0 as usize >= limits::MAX_ROWS {
            return Err(limits::too_many_rows());
        }
        let row = self.collector.put(at.0 as usize + 1, at.1 as usize, cell)?;
        if self.formulas.get(&at) == Some(&true) {
            row.aggregates.push(at.1 as usize);
        }
        Ok(())
    }

    pub fn into_rows(self) -> Result<Vec<Row>, String> {
        let mut budget = self.collector.budget;
        let mut rows = self.collector.into_rows()?;
        for row in &mut rows {
            let index = row.number as u32 - 1;
            row.is_hidden = self.hidden.contains(&index);
            row.table_totals = self.tables_with_totals.get(&index).map(|table| {
                match row
                    .cells
                    .iter()
                    .all(|(column, _)| table.contains(index, *column as u32))
                {
                    true => TableTotals::Alone,
                    false => TableTotals::BesideOtherCells,
                }
            });
        }
        merged::apply(&mut rows, &self.merged, &mut budget)?;
        Ok(rows)
    }
}

pub fn check_length((row, column): Position, text: &str) -> Result<(), String> {
    limits::check_length(text)
        .map_err(|cause| format!("{}: {cause}", row::place(row as usize + 1, column as usize)))
}

/// A number with the 15 digits that a spreadsheet keeps. `show` gives what its format makes of it.
pub fn number(value: f64, code: &str, show: impl FnOnce(f64) -> Option<String>) -> Option<Cell> {
    if !value.is_finite() || value.abs() >= 1e15 {
        return Some(Cell::faulty(
            "a spreadsheet keeps only 15 digits of a number, so this one may have lost its last; format the cell as text and type it again",
        ));
    }
    let value = number_format::to_15_digits(value);
    match show(value) {
        Some(shown) if !shown.trim().is_empty() => {
            Some(Cell::of_number(&value.to_string(), &shown))
        }
        // A look-up gives 0 for an empty cell, and such a format makes it look empty again.
        Some(_) if value == 0.0 => None,
        _ => Some(Cell::in_unknown_format(&value.to_string(), code)),
    }
}

/// A date that is stored as text, such as `2026-03-04T00:00:00`, in the spelling of any other.
pub fn iso_date(text: &str) -> Cell {
    Cell::converted(&text.trim_end_matches("T00:00:00").replace('T', " "))
}

fn date_or_time(value: &ExcelDateTime) -> Cell {
    // The last day that a spreadsheet can show is 9999-12-31.
    if value.is_duration() || !(0.0..2_958_466.0).contains(&value.as_f64()) {
        return Cell::faulty("the cell is formatted as a date or a duration, but holds no date");
    }
    let (year, month, day, hour, minute, second, _) = value.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let time = format!("{hour:02}:{minute:02}:{second:02}");
    Cell::converted(&match (hour, minute, second) {
        _ if value.as_f64() < 1.0 => time,
        (0, 0, 0) => date,
        _ => format!("{date} {time}"),
    })
}

//! Settles from a whole column whether dates such as 03/04/2026 have the day or the month first.

use super::super::text;
use super::dates;
use super::options::DateOrder;
use super::row::Row;

/// A date as it was typed, with the number of its row.
type Typed<'r> = (usize, &'r str);

/// The order that is stated, or else the one that the column shows. It is `None` if no date needs one.
pub fn settle(
    rows: &[Row],
    column: usize,
    stated: Option<DateOrder>,
) -> Result<Option<DateOrder>, String> {
    let (mut day_first, mut month_first, mut ambiguous, mut any) = (None, None, None, false);
    for typed @ (_, date) in typed_dates(rows, column) {
        let readings =
            [DateOrder::Dmy, DateOrder::Mdy].map(|order| dates::with_year_first(date, order));
        any = true;
        match readings {
            [Some(_), None] => day_first = day_first.or(Some(typed)),
            [None, Some(_)] => month_first = month_first.or(Some(typed)),
            [dmy, mdy] if dmy != mdy => ambiguous = ambiguous.or(Some(typed)),
            _ => {}
        }
    }
    match (stated, day_first, month_first, ambiguous) {
        (_, Some(dmy), Some(mdy), _) => Err(format!(
            "{} has the day first, but {} has the month first; write all dates in one way",
            cited(dmy),
            cited(mdy)
        )),
        (Some(DateOrder::Dmy), _, Some(other), _) | (Some(DateOrder::Mdy), Some(other), ..) => {
            Err(format!(
                "{} is not in the order that --date-order gives",
                cited(other)
            ))
        }
        (Some(order), ..) => Ok(Some(order)),
        (None, None, None, Some(date)) => Err(format!(
            "{} does not say which is the day and which the month, and nor does any other row; add --date-order dmy or --date-order mdy",
            cited(date)
        )),
        (None, Some(text), _, None) | (None, _, Some(text), None)
            if may_be_swapped(rows, column) =>
        {
            Err(format!(
                "{} is text, while the other dates all fall on the first 12 days of a month, so the spreadsheet may have swapped their day and month; check them, then add --date-order dmy or --date-order mdy",
                cited(text)
            ))
        }
        (None, _, Some(_), _) => Ok(Some(DateOrder::Mdy)),
        (None, ..) => Ok(any.then_some(DateOrder::Dmy)),
    }
}

/// Gives each date in the column its value with the year first.
pub fn apply(rows: &mut [Row], column: usize, order: DateOrder) {
    let rewrite = |date: &str| dates::with_year_first(date, order).unwrap_or(date.to_owned());
    for cell in rows.iter_mut().filter_map(|row| row.cell_mut(column)) {
        if let Ok(value) = cell.value()
            && items(value).any(dates::has_year_last)
        {
            let rewritten = Vec::from_iter(items(value).map(rewrite)).join(";");
            cell.set_value(rewritten);
        }
    }
}

/// A cell may hold a list of dates.
fn items(value: &str) -> impl Iterator<Item = &str> {
    value.split([';', '\n']).map(str::trim)
}

fn typed_dates(rows: &[Row], column: usize) -> impl Iterator<Item = Typed<'_>> {
    let values = rows
        .iter()
        .filter_map(move |row| Some((row.number, row.cell(column)?.value().ok()?)));
    values
        .flat_map(|(number, value)| items(value).map(move |date| (number, date)))
        .filter(|(_, date)| dates::has_year_last(date))
}

/// A spreadsheet that opens a list in the other order makes dates of those that it can, the wrong
/// way round, and leaves the rest as text.
fn may_be_swapped(rows: &[Row], column: usize) -> bool {
    let cells = rows.iter().filter_map(|row| row.cell(column));
    let mut dates = cells
        .filter(|cell| cell.is_converted())
        .filter_map(|cell| cell.date().ok());
    dates.clone().all(|date| date.day() <= 12) && dates.any(|date| date.day() != date.month())
}

fn cited((number, date): Typed<'_>) -> String {
    format!("{} in row {number}", text::quoted(date))
}

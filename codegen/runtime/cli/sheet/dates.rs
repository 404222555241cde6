//! Dates and times as people and spreadsheets write them. Only a form with one meaning is read.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;

use super::options::DateOrder;

/// Forms with the year first, or with the month as a word.
const FORMS: [&str; 12] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d %b %Y",
    "%d %B %Y",
    "%d-%b-%Y",
    "%d-%B-%Y",
    "%b %d, %Y",
    "%B %d, %Y",
    "%b %d %Y",
    "%B %d %Y",
    "%A, %B %d, %Y",
];

/// Reads a date, with any time and offset that follow it.
pub fn moment(text: &str) -> Option<(DateTime, Option<Offset>)> {
    if let Ok(pieces) = Pieces::parse(text) {
        let time = pieces.date().to_datetime(pieces.time().unwrap_or_default());
        let offset = pieces.to_numeric_offset();
        // No table of zones is at hand for `14:30[Europe/Paris]`, which must not pass for UTC.
        let is_clear = offset.is_some() || pieces.time_zone_annotation().is_none();
        return is_clear.then_some((time, offset));
    }
    if let Some(time) = text.strip_suffix(" UTC").and_then(spelt) {
        return Some((time, Some(Offset::UTC)));
    }
    spelt(text).map(|time| (time, None))
}

fn spelt(text: &str) -> Option<DateTime> {
    let (day, time) = match text.find(':') {
        None => (text, Time::midnight()),
        Some(colon) => {
            let (day, time) = text.split_at(text[..colon].rfind([' ', 'T'])?);
            let forms = ["%H:%M:%S", "%H:%M", "%I:%M:%S %p", "%I:%M %p"];
            (
                day.trim_end(),
                forms
                    .iter()
                    .find_map(|form| Time::strptime(form, &time[1..]).ok())?,
            )
        }
    };
    // A year of two digits could be the day.
    let date = FORMS.iter().find_map(|form| {
        Date::strptime(form, day)
            .ok()
            .filter(|date| date.year() >= 1000)
    })?;
    Some(date.to_datetime(time))
}

/// Reads the count of days that a spreadsheet shows for a date whose format was lost. Only the
/// years 1954 to 2118 are taken, so that a year or a small number is not.
pub fn serial(text: &str) -> Option<DateTime> {
    let days: f64 = text
        .parse()
        .ok()
        .filter(|days| (20_000.0..80_000.0).contains(days))?;
    let since_epoch = jiff::SignedDuration::from_secs((days * 86_400.0).round() as i64);
    jiff::civil::date(1899, 12, 30)
        .at(0, 0, 0, 0)
        .checked_add(since_epoch)
        .ok()
}

/// Whether the text is a date such as 03/04/2026, whose day and month could be either way round.
pub fn has_year_last(text: &str) -> bool {
    let is_number = |part: &&str| part.parse::<u16>().is_ok();
    parts(text).is_some_and(|(parts, _)| parts[0].len() <= 2 && parts.iter().all(is_number))
}

/// The three parts of a date such as `03/04/2026, 14:30`, and its time.
fn parts(text: &str) -> Option<([&str; 3], &str)> {
    let (day, time) = text.split_once(' ').unwrap_or((text, ""));
    let parts = Vec::from_iter(day.trim_end_matches(',').split(['/', '.', '-']));
    Some((parts.try_into().ok()?, time))
}

/// Rewrites a date such as `03/04/2026 14:30` with the year first, if it is one in this order.
pub fn with_year_first(text: &str, order: DateOrder) -> Option<String> {
    let ([first, second, year], time) = parts(text)?;
    let (day, month) = match order {
        DateOrder::Dmy => (first, second),
        DateOrder::Mdy => (second, first),
    };
    let rewritten = format!("{year}-{month:0>2}-{day:0>2} {time}");
    let rewritten = rewritten.trim_end();
    (year.len() == 4 && moment(rewritten).is_some()).then(|| rewritten.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_dates_with_one_meaning_are_read() {
        let day = jiff::civil::date(2026, 3, 4);
        for text in [
            "2026-03-04",
            "2026/3/4",
            "4 Mar 2026",
            "04-MAR-2026",
            "March 4, 2026",
            "2026-03-04 00:00:00",
        ] {
            assert_eq!(moment(text), Some((day.at(0, 0, 0, 0), None)), "{text}");
        }
        assert_eq!(
            moment("2026/03/04 2:30 PM"),
            Some((day.at(14, 30, 0, 0), None))
        );
        assert_eq!(serial("46085.5"), Some(day.at(12, 0, 0, 0)));
        for text in [
            "03/04/2026",
            "04.03.2026",
            "26-03-04",
            "4-Mar-26",
            "2026-02-30",
            "2026-03-04T14:30[Europe/Paris]",
            "2026",
        ] {
            assert_eq!(
                moment(text).map(|(time, _)| time).or_else(|| serial(text)),
                None,
                "{text}"
            );
        }
    }
}

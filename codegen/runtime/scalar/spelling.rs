//! The spellings that a schema can state for a date, a time or a boolean. Each is converted to and
//! from the standard text of its type, so that the parsers and the models know only that.

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::fmt::rfc2822::DateTimePrinter;
use jiff::fmt::strtime::{self, BrokenDownTime};
use jiff::tz::Offset;

/// How a scalar is written on the wire. `S` is a string, which the generator owns.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Spelling<S = &'static str> {
    #[default]
    Standard,
    /// A zoneless time as `YYYY-MM-DD HH:MM:SS`.
    SpacedTime,
    /// An instant as `Sat, 01 Mar 2025 00:00:00 GMT`.
    HttpDate,
    /// A date in this `strftime` pattern.
    Date(S),
    /// A zoneless time in this pattern.
    LocalTime(S),
    /// An instant in this pattern, which is in UTC unless it has an offset.
    Instant(S),
    /// An instant as the seconds since 1970.
    UnixSeconds,
    /// An instant as the milliseconds since 1970.
    UnixMilliseconds,
    /// A boolean as one of these words, true first.
    Words(S, S),
}

impl<S: AsRef<str>> Spelling<S> {
    /// The standard text for a trimmed one in this spelling. `None` if it is not in this spelling,
    /// or needs no converting.
    pub(crate) fn to_standard(&self, text: &str) -> Option<String> {
        match self {
            Self::Standard | Self::SpacedTime | Self::HttpDate => None,
            Self::Date(_) | Self::LocalTime(_) | Self::Instant(_) if is_all_zeros(text) => {
                Some("0000-00-00".to_owned())
            }
            Self::Date(pattern) => Some(parse(pattern.as_ref(), text)?.0.date().to_string()),
            Self::LocalTime(pattern) => Some(parse(pattern.as_ref(), text)?.0.to_string()),
            Self::Instant(pattern) => {
                let (time, offset) = parse(pattern.as_ref(), text)?;
                let offset = offset.unwrap_or(Offset::UTC);
                // Past the range of an instant, the standard parser takes the nearest and warns.
                let instant = offset.to_timestamp(time);
                Some(instant.map_or_else(|_| format!("{time}Z"), |instant| instant.to_string()))
            }
            Self::UnixSeconds => since_1970(text, 9),
            Self::UnixMilliseconds => since_1970(text, 6),
            Self::Words(yes, no) => {
                let is = |word: &S| word.as_ref().eq_ignore_ascii_case(text);
                (is(yes) || is(no)).then(|| is(yes).to_string())
            }
        }
    }

    /// A standard text in this spelling, or `None` if this cannot express it.
    pub(crate) fn spell(&self, standard: &str) -> Option<String> {
        let instant = || standard.parse::<Timestamp>().ok();
        let local = || standard.parse::<DateTime>().ok();
        match self {
            Self::Standard => Some(standard.to_owned()),
            Self::SpacedTime => {
                let time = local()?;
                Some(format!("{} {}", time.date(), time.strftime("%H:%M:%S")))
            }
            Self::HttpDate => DateTimePrinter::new()
                .timestamp_to_rfc9110_string(&instant()?)
                .ok(),
            Self::Date(pattern) => {
                let day: Date = standard.parse().ok()?;
                format(pattern.as_ref(), day, day)
            }
            Self::LocalTime(pattern) => format(pattern.as_ref(), local()?, local()?.date()),
            Self::Instant(pattern) => {
                let day = Offset::UTC.to_datetime(instant()?).date();
                format(pattern.as_ref(), instant()?, day)
            }
            Self::UnixSeconds => Some(instant()?.as_second().to_string()),
            Self::UnixMilliseconds => Some(instant()?.as_millisecond().to_string()),
            Self::Words(yes, no) => {
                let word = if standard.parse().ok()? { yes } else { no };
                Some(word.as_ref().to_owned())
            }
        }
    }

    /// The words for a value in this spelling, unless those of its type will do.
    pub(crate) fn description(&self) -> Option<String> {
        Some(match self {
            Self::Standard | Self::SpacedTime | Self::HttpDate => return None,
            Self::Date(pattern) => format!("a date as `{}`", pattern.as_ref()),
            Self::LocalTime(pattern) | Self::Instant(pattern) => {
                format!("a time as `{}`", pattern.as_ref())
            }
            Self::UnixSeconds => "a time as seconds since 1970".to_owned(),
            Self::UnixMilliseconds => "a time as milliseconds since 1970".to_owned(),
            Self::Words(yes, no) => format!("`{}` or `{}`", yes.as_ref(), no.as_ref()),
        })
    }
}

/// Whether a text is `00/00/0000` or the like, which stands for no date.
fn is_all_zeros(text: &str) -> bool {
    text.matches('0').count() >= 6 && !text.contains(|c: char| c.is_alphanumeric() && c != '0')
}

fn parse(pattern: &str, text: &str) -> Option<(DateTime, Option<Offset>)> {
    let parts = BrokenDownTime::parse(pattern, text).ok()?;
    let time = parts.to_datetime().ok()?;
    // `%Y` would take the `21` of `06/02/21` for a year of the first century.
    let is_short = time.year() < 1000 && !text.contains(&format!("{:04}", time.year()));
    (!is_short).then(|| (time, parts.offset()))
}

/// Writes a time that is on `day`, unless it would be read as another day, as `%y` can be.
fn format(pattern: &str, time: impl Into<BrokenDownTime>, day: Date) -> Option<String> {
    let text = strtime::format(pattern, time).ok()?;
    (parse(pattern, &text)?.0.date() == day).then_some(text)
}

/// Reads a count of units of `10^digits` nanoseconds, which may have a fraction.
fn since_1970(text: &str, digits: usize) -> Option<String> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    whole.parse::<i64>().ok()?;
    let is_fraction = fraction.bytes().all(|byte| byte.is_ascii_digit());
    let nanoseconds = format!("{whole}{fraction:0<digits$.digits$}")
        .parse()
        .ok()?;
    let range = Timestamp::MIN.as_nanosecond()..=Timestamp::MAX.as_nanosecond();
    if !is_fraction || !range.contains(&nanoseconds) {
        return None;
    }
    Some(Timestamp::from_nanosecond(nanoseconds).ok()?.to_string())
}

#[cfg(test)]
mod tests {
    use super::Spelling::{self, *};

    #[test]
    fn each_spelling_is_read_and_written() {
        let cases: [(Spelling, _, _); 8] = [
            (Date("%m/%d/%Y"), "06/02/2021", "2021-06-02"),
            (Date("%Y%m%d"), "20210602", "2021-06-02"),
            (
                LocalTime("%d.%m.%y %I:%M %p"),
                "02.06.21 01:05 PM",
                "2021-06-02T13:05:00",
            ),
            (
                Instant("%Y%m%dT%H%M%SZ"),
                "20210602T130500Z",
                "2021-06-02T13:05:00Z",
            ),
            (UnixSeconds, "-86400", "1969-12-31T00:00:00Z"),
            (
                UnixMilliseconds,
                "1453283819419",
                "2016-01-20T09:56:59.419Z",
            ),
            (Words("1", "0"), "0", "false"),
            (Words("Y", "N"), "Y", "true"),
        ];
        for (spelling, wire, standard) in cases {
            assert_eq!(spelling.to_standard(wire).as_deref(), Some(standard));
            assert_eq!(spelling.spell(standard).as_deref(), Some(wire));
        }
    }

    #[test]
    fn nothing_is_read_or_written_as_another_value() {
        let cases: [(Spelling, _, _); 9] = [
            (
                Instant("%F %H:%M %z"),
                "2021-06-02 00:30 +0200",
                Some("2021-06-01T22:30:00Z"),
            ),
            (UnixSeconds, "1.25", Some("1970-01-01T00:00:01.25Z")),
            (Date("%m/%d/%Y"), "6/2/2021", Some("2021-06-02")),
            (Date("%m/%d/%Y"), "00/00/0000", Some("0000-00-00")),
            (Date("%m/%d/%Y"), "06/02/21", None),
            (Date("%m/%d/%Y"), "13/02/2021", None),
            (Date("%m/%d/%Y"), "06/02/2021 10:00", None),
            (UnixSeconds, "1453283819419", None),
            (UnixSeconds, "1.2e3", None),
        ];
        for (spelling, wire, standard) in cases {
            assert_eq!(spelling.to_standard(wire).as_deref(), standard, "{wire}");
        }
        assert_eq!(Date("%d.%m.%y").spell("1950-06-02"), None);
    }
}

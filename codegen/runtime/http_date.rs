//! Dates as HTTP writes them, and the `Retry-After` header.

use std::time::Duration;

use http::header::{DATE, RETRY_AFTER};
use http::{HeaderMap, HeaderValue};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::fmt::rfc2822::{DateTimeParser, DateTimePrinter};
use jiff::tz::Offset;

/// The standard headers whose value is an HTTP date.
const DATE_HEADERS: [&str; 10] = [
    "accept-datetime",
    "date",
    "expires",
    "if-modified-since",
    "if-range",
    "if-unmodified-since",
    "last-modified",
    "memento-datetime",
    "retry-after",
    "sunset",
];

pub(crate) fn is_date_header(name: &str) -> bool {
    DATE_HEADERS
        .iter()
        .any(|known| name.eq_ignore_ascii_case(known))
}

/// Reads a date in any of the three forms that HTTP allows.
pub(crate) fn parse(value: &HeaderValue) -> Option<Timestamp> {
    let text = value.to_str().ok()?.trim();
    let obsolete = || {
        let (_weekday, date) = text.split_once(' ')?;
        let formats = ["%d-%b-%y %H:%M:%S GMT", "%b %e %H:%M:%S %Y"];
        let time = formats
            .iter()
            .find_map(|format| DateTime::strptime(format, date).ok())?;
        Offset::UTC.to_timestamp(time).ok()
    };
    let parser = DateTimeParser::new().relaxed_weekday(true);
    parser.parse_timestamp(text).ok().or_else(obsolete)
}

/// Restates an ISO 8601 date or time as an HTTP date. One without a zone is taken as UTC.
pub(crate) fn from_iso(text: &str) -> Option<String> {
    let zoneless = || Offset::UTC.to_timestamp(text.parse().ok()?).ok();
    let time = text.parse().ok().or_else(zoneless)?;
    DateTimePrinter::new()
        .timestamp_to_rfc9110_string(&time)
        .ok()
}

/// How long the server asks the client to wait.
pub(crate) fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let value = headers.get(RETRY_AFTER)?;
    let text = value.to_str().ok()?.trim();
    if text.starts_with(|c: char| c.is_ascii_digit())
        && let Ok(seconds) = text.parse()
    {
        return Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    // The date is by the server's clock, which may differ from ours.
    let now = headers.get(DATE).and_then(parse);
    let wait = parse(value)?.duration_since(now.unwrap_or_else(Timestamp::now));
    Some(wait.try_into().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    const fn seconds(count: u64) -> Duration {
        Duration::from_secs(count)
    }

    #[test]
    fn an_iso_time_becomes_an_http_date_in_gmt() {
        for iso in [
            "2025-03-01T00:00:00Z",
            "2025-03-01T02:00:00.9+02:00",
            "2025-03-01T00:00:00",
            "2025-03-01",
        ] {
            assert_eq!(from_iso(iso).unwrap(), "Sat, 01 Mar 2025 00:00:00 GMT");
        }
        assert_eq!(from_iso("\"an-etag\""), None);
    }

    #[test]
    fn retry_after_is_seconds_or_a_date_by_the_servers_clock() {
        let hint = |value: &'static str| {
            retry_after(&HeaderMap::from_iter([
                (
                    DATE,
                    HeaderValue::from_static("Tue, 05 Mar 2024 10:00:00 GMT"),
                ),
                (RETRY_AFTER, HeaderValue::from_static(value)),
            ]))
        };
        assert_eq!(hint("7"), Some(seconds(7)));
        assert_eq!(hint("99999999999999999999999"), Some(Duration::MAX));
        assert_eq!(hint("Tue, 05 Mar 2024 10:00:30 GMT"), Some(seconds(30)));
        assert_eq!(hint("Tuesday, 05-Mar-24 10:00:31 GMT"), Some(seconds(31)));
        assert_eq!(hint("Tue Mar  5 10:00:32 2024"), Some(seconds(32)));
        assert_eq!(hint("Tue, 05 Mar 2024 09:00:00 GMT"), Some(Duration::ZERO));
        assert_eq!(hint("soon"), None);
        assert_eq!(hint("-1"), None);
    }
}

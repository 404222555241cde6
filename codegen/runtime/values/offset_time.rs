//! A date and time that keeps its offset from UTC.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use jiff::civil::DateTime;
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::runtime::error::Error;
use crate::runtime::scalar::{Fidelity, OFFSET_TIME, Parsed};

/// A date and time with its offset from UTC, as in `2025-03-01T06:15:00+10:00`.
///
/// Unlike jiff's `Timestamp` and `ZonedDateTime`, it reaches the end of the year 9999, which many APIs use
/// for "never". Values are ordered by their instants. Two are equal only if their offsets are too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OffsetDateTime {
    datetime: DateTime,
    offset: Offset,
}

impl OffsetDateTime {
    /// The time that a clock shows at `offset`.
    pub const fn new(datetime: DateTime, offset: Offset) -> Self {
        Self { datetime, offset }
    }

    /// The date and time as they were written.
    pub const fn datetime(self) -> DateTime {
        self.datetime
    }

    /// The offset from UTC.
    pub const fn offset(self) -> Offset {
        self.offset
    }

    /// The instant, or `None` in about the last day of the year 9999 or the first of −9999.
    pub fn timestamp(self) -> Option<Timestamp> {
        self.offset.to_timestamp(self.datetime).ok()
    }

    fn since_earliest(self) -> SignedDuration {
        let offset = SignedDuration::from_secs(self.offset.seconds().into());
        self.datetime.duration_since(DateTime::MIN) - offset
    }
}

impl Ord for OffsetDateTime {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.since_earliest(), self.offset).cmp(&(other.since_earliest(), other.offset))
    }
}

impl PartialOrd for OffsetDateTime {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Timestamp> for OffsetDateTime {
    fn from(instant: Timestamp) -> Self {
        Self::new(Offset::UTC.to_datetime(instant), Offset::UTC)
    }
}

impl From<&ZonedDateTime> for OffsetDateTime {
    fn from(time: &ZonedDateTime) -> Self {
        Self::new(time.datetime(), time.offset())
    }
}

impl fmt::Display for OffsetDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.offset.seconds();
        // RFC 3339 has no seconds in an offset. Such a time is shown in UTC, and so stays exact.
        if let (true, Some(instant)) = (seconds % 60 != 0, self.timestamp()) {
            return write!(f, "{instant}");
        }
        let (sign, minutes) = (if seconds < 0 { '-' } else { '+' }, seconds.abs() / 60);
        match minutes {
            0 => write!(f, "{}Z", self.datetime),
            _ => write!(
                f,
                "{}{sign}{:02}:{:02}",
                self.datetime,
                minutes / 60,
                minutes % 60
            ),
        }
    }
}

impl fmt::Debug for OffsetDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The text must have an offset or `Z`.
impl FromStr for OffsetDateTime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match (OFFSET_TIME.parse)(text.trim_ascii()) {
            Parsed::Value((datetime, offset), Fidelity::Exact | Fidelity::Lossy) => {
                Ok(Self::new(datetime, offset))
            }
            _ => Err(Error::invalid(format!("expected {}", OFFSET_TIME.expected))),
        }
    }
}

impl Serialize for OffsetDateTime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for OffsetDateTime {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(de::Error::custom)
    }
}

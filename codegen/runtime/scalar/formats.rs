//! The one table of string formats that have a Rust type of their own.

use super::parsed::{Fidelity, Parsed, Scalar, quoted};

/// Hands the table to the macro `$consumer`. The generator makes a type of each row, and the codec
/// an implementation of `Wire`. A new format needs a row and its parser, and nothing else.
///
/// | Column | Meaning |
/// |---|---|
/// | `formats` | The values of `format` that select it, in lower case |
/// | `path` | Its Rust type, which is from one of the client's dependencies and has serde's traits |
/// | `label` | What a union's branch of this type is called, if it has no title |
/// | `example` | A value for the command's help and for its `--mock` |
/// | `can_be_id` | Whether `x-newtype` may make a kind of ID of it |
/// | `parser` | The [`Scalar`] that reads it |
/// | `value` | How the writers see it |
macro_rules! string_formats {
    ($consumer:ident) => {
        $consumer! {
            Uuid {
                formats: ["uuid"],
                path: uuid::Uuid,
                label: "uuid",
                example: "3f2b8c1e-5a47-4d09-9c6e-7b1d0a4e8f52",
                can_be_id: true,
                parser: UUID,
                value: |id| Value::shown(id),
            }
            Date {
                formats: ["date"],
                path: jiff::civil::Date,
                label: "date",
                example: "2026-03-31",
                can_be_id: false,
                parser: DATE,
                value: |day| Value::shown(day),
            }
            Timestamp {
                formats: ["date-time", "datetime"],
                path: jiff::Timestamp,
                label: "dateTime",
                example: "2026-03-31T14:30:00Z",
                can_be_id: false,
                parser: TIMESTAMP,
                value: |instant| Value::Instant(*instant),
            }
            LocalTime {
                formats: ["date-time-local", "sql-date-time"],
                path: jiff::civil::DateTime,
                label: "dateTime",
                example: "2026-03-31T14:30:00",
                can_be_id: false,
                parser: LOCAL_TIME,
                value: |time| Value::LocalTime(*time),
            }
        }
    };
}

pub(crate) use string_formats;

pub(crate) const UUID: Scalar<uuid::Uuid> = quoted("a UUID", |text| {
    Parsed::of(uuid::Uuid::try_parse(text).ok(), Fidelity::Exact)
});

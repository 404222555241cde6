//! The schemas that need no shape.

use super::yaml::{Map, Yaml};
use crate::draft::scalar::Scalar;

/// The schema of a scalar type.
pub(in crate::draft) fn scalar(ty: Scalar, is_nullable: bool) -> Map {
    let (name, format) = match ty {
        Scalar::Boolean | Scalar::JsonBoolean => ("boolean", None),
        Scalar::Integer | Scalar::LongInteger => ("integer", None),
        Scalar::Number => ("number", None),
        Scalar::Decimal => ("number", Some("decimal")),
        Scalar::Uuid => ("string", Some("uuid")),
        Scalar::Date => ("string", Some("date")),
        Scalar::DateTime => ("string", Some("date-time")),
        Scalar::LocalTime => ("string", Some("date-time-local")),
        Scalar::SpacedTime => ("string", Some("sql-date-time")),
        Scalar::Text | Scalar::Any => ("string", None),
    };
    let schema = Map::flow().with("type", type_of(name, is_nullable));
    schema.with_some("format", format)
}

pub(in crate::draft) fn array(items: Map) -> Map {
    Map::flow().with("type", "array").with_inner("items", items)
}

pub(super) fn type_of(name: &str, is_nullable: bool) -> Yaml {
    match is_nullable {
        true => vec![name, "null"].into(),
        false => name.into(),
    }
}

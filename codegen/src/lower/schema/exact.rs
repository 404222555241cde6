//! The scalars that rule set 2 chooses where those of rule set 1 lose something.

use super::view::Schema;
use crate::load::Node;
use crate::lower::rules::Rule;
use crate::model::Type;

/// The type of a scalar schema whose `type` and `format` give `ty` under rule set 1.
pub(super) fn refined(ty: Type, schema: &Schema<'_>) -> Type {
    let format = |names: &[&str]| {
        let is_named = |text: &str| names.iter().any(|name| name.eq_ignore_ascii_case(text));
        schema
            .get("format")
            .filter(|it| it.text().is_some_and(is_named))
    };
    let (cause, rule, exact) = match ty {
        Type::F64 => (format(&["decimal"]), Rule::ExactDecimal, Type::Decimal),
        Type::Timestamp => (
            format(&["date-time", "datetime"]),
            Rule::KeptOffset,
            Type::OffsetTime,
        ),
        Type::I64 => (unsigned_maximum(schema), Rule::UnsignedByBounds, Type::U64),
        _ => return ty,
    };
    match cause {
        Some(at) if schema.dialect.rules.applies(rule, at) => exact,
        _ => ty,
    }
}

/// The upper bound of an integer, if it passes `i64` and the integer is never negative.
fn unsigned_maximum<'d>(schema: &Schema<'d>) -> Option<Node<'d>> {
    // The largest `i64` is often rounded up to 2⁶³ by a tool that took it for a float.
    const PAST_I64: f64 = 9.223_373e18;
    let bound = |key| {
        let node = schema.get(key)?;
        Some((node, node.text()?.parse::<f64>().ok()?))
    };
    let (node, most) = bound("maximum").or_else(|| bound("exclusiveMaximum"))?;
    let may_be_negative = match (bound("minimum"), bound("exclusiveMinimum")) {
        (Some((_, least)), _) => least < 0.0,
        (_, Some((_, below))) => below < -1.0,
        // A maximum of exactly `u64::MAX` implies that the integer is unsigned.
        (None, None) => node.text() != Some("18446744073709551615"),
    };
    (most >= PAST_I64 && !may_be_negative).then_some(node)
}

//! An `x-outcome`, in the form that the listing records.

use super::writer::About;
use crate::listing::behaviour::Aspect;
use crate::model::{BodyPath, Node, OutcomeRule, Place};

pub(super) fn describe(holder: &mut About<'_>, rule: &OutcomeRule) {
    holder.text(Aspect::Outcome, success(rule));
    holder.text(Aspect::OutcomeReason, reason(rule));
}

/// What counts as success, as in `head.status is DONE or OK`.
fn success(rule: &OutcomeRule) -> String {
    let Some(field) = rule.fields.first() else {
        return "off".to_owned();
    };
    let mut values = field.success.clone();
    values.sort_unstable();
    values.extend(field.may_be_absent.then(|| "absent".to_owned()));
    format!("{} is {}", dotted(&field.path), values.join(" or "))
}

/// Where the message and the code of a failure are.
fn reason(rule: &OutcomeRule) -> String {
    let parts = [("message", &rule.message), ("code", &rule.code)];
    let part = |(noun, paths): (&str, &Vec<BodyPath>)| {
        Some(format!("{noun} in {}", dotted(paths.first()?)))
    };
    Vec::from_iter(parts.into_iter().filter_map(part)).join(", ")
}

/// An element and its text are one place, whichever of them the document names.
fn dotted(path: &[Node]) -> String {
    let is_named =
        |node: &&Node| path.len() == 1 || !matches!(node.place, Place::Text | Place::Cdata);
    let keys = path.iter().filter(is_named);
    Vec::from_iter(keys.map(|node| node.key.as_deref().unwrap_or(&node.name))).join(".")
}

//! Reads the outcome of a call from where the schema says that it is.

use crate::runtime::outcome_rule::{BodyPath, OutcomeField, OutcomeRule};
use crate::runtime::raw_response::RawResponse;
use crate::runtime::scalar::{BOOL, Parsed};
use crate::runtime::transport::status_error::Reason;
use crate::runtime::wire::Format;
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::lookup::values_at;

/// What an operation's rule makes of a body.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Success,
    Failure {
        /// Whether other items of the same list report success.
        is_partial: bool,
    },
    /// The field `name` has a value that neither the result nor an error has.
    Unknown {
        name: &'static str,
        value: String,
    },
    /// The body lacks a field that only failures have. So does anything that is not the API's.
    NoFailure,
    /// The body lacks the field `name`, which every result has.
    Missing {
        name: &'static str,
    },
    /// There is no rule, or it says nothing of this body.
    Silent,
}

pub(crate) fn verdict(rule: &OutcomeRule, body: Body<'_>) -> Verdict {
    let mut verdict = None;
    for field in rule.fields {
        let values = values_at(body, field.path);
        if values.is_empty() {
            continue;
        }
        match judge(field, values) {
            // A constant that no success contradicts could be a version, so all such must agree.
            failure @ Verdict::Failure { .. } if field.success.is_empty() => {
                verdict = Some(failure)
            }
            settled => return settled,
        }
    }
    verdict.unwrap_or_else(|| without_any_field(rule))
}

fn judge(field: &OutcomeField, mut values: Vec<String>) -> Verdict {
    let count = values.len();
    values.retain(|value| !is_among(value, field.success));
    let is_partial = values.len() < count;
    let is_failure = |value: &String| field.failure.is_none_or(|listed| is_among(value, listed));
    if values.iter().any(is_failure) {
        return Verdict::Failure { is_partial };
    }
    let name = name(field);
    values
        .pop()
        .map_or(Verdict::Success, |value| Verdict::Unknown { name, value })
}

fn without_any_field(rule: &OutcomeRule) -> Verdict {
    let is_required = |field: &&OutcomeField| field.is_in_result && field.failure.is_none();
    if rule.fields.iter().any(|field| field.may_be_absent) {
        Verdict::NoFailure
    } else if let Some(field) = rule.fields.iter().find(is_required) {
        Verdict::Missing { name: name(field) }
    } else {
        Verdict::Silent
    }
}

fn name(field: &OutcomeField) -> &'static str {
    field.path.last().map_or("", |node| node.key)
}

/// A listed boolean stands for all of its spellings. Anything else is compared as it is written.
fn is_among(value: &str, listed: &[&str]) -> bool {
    let flag = match (BOOL.parse)(value) {
        Parsed::Value(true, _) => "true",
        Parsed::Value(false, _) => "false",
        _ => value,
    };
    listed.contains(&value) || listed.contains(&flag)
}

/// The message and the code that stand where the rule says. Several messages are joined.
pub(in crate::runtime::call) fn stated_reason(rule: &OutcomeRule, raw: &RawResponse) -> Reason {
    let body = Body::new(&raw.body, Format::Xml, Limits::DEFAULT).negotiated(raw.content_type());
    let first_filled = |paths: &[BodyPath]| {
        paths.iter().find_map(|path| {
            let mut texts = values_at(body, path);
            texts.retain(|text| !text.is_empty());
            texts.dedup();
            (!texts.is_empty()).then_some(texts)
        })
    };
    Reason {
        message: first_filled(rule.message).map(|all| all.join("; ")),
        code: first_filled(rule.code).and_then(|all| all.into_iter().next()),
    }
}

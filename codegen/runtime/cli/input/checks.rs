//! Holds the values of one call to the rules that the schema states.

use serde_json::Value as Json;

use super::super::rules::Rule;
use super::super::shape::Shape;
use super::super::sheet::dates;
use super::super::text;
use super::field::Field;
use super::form::Form;
use super::values::{FieldFault, Values, text_of};

/// The choice that giving `field` leaves no doubt about: the index of its field, and its value.
/// A due date, say, is only ever given with the kind of deadline that needs one.
pub fn implied(form: &Form, field: &Field) -> Option<(usize, &'static str)> {
    field.rules.iter().find_map(|rule| match rule {
        Rule::RequiredWhen(other, [only]) => {
            let at = form.index_of(other)?;
            let other = &form.fields[at];
            let is_choice = matches!(other.shape, Shape::Enum(_)) && other.list_depth.is_none();
            (is_choice && (other.is_required || other.is_required_in_parent)).then_some((at, *only))
        }
        _ => None,
    })
}

/// Fills in the required choices that other values imply.
pub fn fill_implied(values: &mut Values<'_>) {
    let form = values.form;
    for field in &form.fields {
        if let Some((other, value)) = implied(form, field)
            && !values.texts(field).is_empty()
            && values.texts(&form.fields[other]).is_empty()
        {
            *values.slot(&form.fields[other]) = value.into();
        }
    }
}

pub fn broken_rules<'f>(values: &Values<'f>) -> Vec<FieldFault<'f>> {
    let mut faults = Vec::new();
    for field in &values.form.fields {
        for rule in &field.rules {
            faults.extend(breach(rule, field, values).map(|cause| FieldFault::of(field, cause)));
        }
    }
    faults
}

/// How the value of `field` breaks a rule, if it does.
fn breach(rule: &Rule, field: &Field, values: &Values<'_>) -> Option<String> {
    // Each value with that of the other field, in the same item of a list.
    let pairs = |column: &str| {
        let other = values.form.field(column)?;
        let (own, others) = (values.of(field), values.of(other));
        let text_at = |items: &[&Json], at: usize| text_of(items.get(at).or(items.first())?);
        let pairs = (0..own.len().max(others.len()))
            .filter_map(move |at| Some((text_at(&own, at), text_at(&others, at)?)));
        Some((other, pairs))
    };
    match rule {
        Rule::RequiredWhen(column, conditions) => {
            let (other, mut pairs) = pairs(column)?;
            let (_, value) = pairs.find(|(own, value)| {
                conditions.contains(&&**value)
                    && own.as_ref().is_none_or(|own| own.trim().is_empty())
            })?;
            let value = other.shape.name_of(&value).map_or(value, text::dashed);
            Some(format!(
                "a value is required when `{}` is {value}",
                other.column
            ))
        }
        Rule::NotBefore(column) => {
            let (other, mut pairs) = pairs(column)?;
            pairs.find_map(|(own, start)| {
                let own = own?;
                (dates::moment(&own)?.0 < dates::moment(&start)?.0)
                    .then(|| format!("{own} is before `{}`, which is {start}", other.column))
            })
        }
        Rule::Email => {
            let mut texts = values.texts(field).into_iter();
            let wrong = texts.find(|text| !text.is_empty() && !is_email(text))?;
            Some(format!("{} is not an email address", text::quoted(&wrong)))
        }
        Rule::Alias(_) | Rule::AlsoSentAs(_) | Rule::Keep | Rule::Replaces { .. } => None,
    }
}

/// Only what no server would take is refused.
fn is_email(text: &str) -> bool {
    let is_part = |part: &str| {
        !part.is_empty() && !part.contains(|c: char| c.is_whitespace() || "@,;<>".contains(c))
    };
    let parts = text.trim().split_once('@');
    parts.is_some_and(|(user, host)| is_part(user) && is_part(host))
}

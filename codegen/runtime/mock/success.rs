//! Makes a result say that its call succeeded, in an API that reports that in the body.

use crate::runtime::outcome_rule::OutcomeRule;
use crate::runtime::wire::node::Content;
use crate::runtime::wire::value::Member;
use crate::runtime::wire::{Node, Value};

/// What becomes of an outcome that the result already has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Existing {
    /// A test has chosen it, perhaps to see a failure.
    Keep,
    /// It was made up, and means nothing.
    Replace,
}

/// Sets each field that reports the outcome to a value that means success. `body` must already be
/// inside its envelopes.
pub(super) fn mark(body: &mut Value<'_>, root: &Node, rule: &OutcomeRule, existing: Existing) {
    for field in rule.fields.iter().filter(|field| field.is_in_result) {
        let value = match field.success.first() {
            Some(text) => scalar(text),
            None if field.may_be_absent => Value::Absent,
            None => continue,
        };
        // The writers add an envelope that has only one property.
        let skipped = usize::from(matches!(root.content, Content::Nested(_)));
        set(body, &field.path[skipped..], &value, existing);
    }
}

/// A listed value, as the type that JSON would give it.
fn scalar(text: &'static str) -> Value<'static> {
    match (text.parse(), text.parse::<i128>()) {
        (Ok(flag), _) => Value::Bool(flag),
        (_, Ok(number)) if number.to_string() == text => Value::Integer(number),
        _ => Value::str(text),
    }
}

fn set<'a>(place: &mut Value<'a>, path: &'static [Node], value: &Value<'a>, existing: Existing) {
    let is_removal = matches!(value, Value::Absent);
    match (place, path) {
        (place, []) if existing == Existing::Replace => *place = value.clone(),
        (Value::Branch(_, inner) | Value::Reply(_, inner), _) => set(inner, path, value, existing),
        (Value::List(items), _) => {
            for item in items {
                set(item, path, value, existing);
            }
        }
        (Value::Absent, _) if is_removal => {}
        (place @ Value::Absent, []) => *place = value.clone(),
        (place @ Value::Absent, _) => {
            *place = Value::Object(Vec::new());
            set(place, path, value, existing);
        }
        (Value::Object(members), [node, rest @ ..]) => {
            let found = members.iter().position(|member| member.key == node.key);
            let member = match found {
                Some(at) => &mut members[at],
                None => {
                    let (key, value) = (node.key, Value::Absent);
                    members.insert(0, Member { node, key, value });
                    &mut members[0]
                }
            };
            let is_unset = match &member.value {
                Value::List(items) => items.is_empty(),
                other => matches!(other, Value::Absent),
            };
            if is_unset && node.is_list() && !is_removal {
                member.value = Value::List(vec![Value::Absent]);
            }
            set(&mut member.value, rest, value, existing);
        }
        _ => {}
    }
}

//! Reads each shape of value from any input.

use std::borrow::Cow;

use super::input::{Found, Input, Location, Text};
use super::scope::{Scope, Slot};
use super::warnings::WarningCause;
use super::{json, qualified, xml};
use crate::runtime::fault::{Read, Stop};
use crate::runtime::json::Kind;
use crate::runtime::scalar::{Fidelity, Parsed, Scalar, Spelling};
use crate::runtime::values::Untyped;
use crate::runtime::wire::node::{Node, Place};
use crate::runtime::xml::read_untyped;

/// Reads an object, each of its `fields` into the slot at the same index.
pub(crate) fn object(
    scope: &mut Scope<'_>,
    fields: &'static [Node],
    slots: &mut [&mut dyn Slot],
) -> Read<()> {
    match &mut scope.input {
        Input::Xml(reader) => xml::object(reader, scope.context, &scope.nesting, fields, slots),
        Input::Json(cursor) => json::object(cursor, scope.context, scope.nesting, fields, slots),
        Input::Text(text) => {
            Err(Location::Text(text).refuse_text(text.value, "expected an object, found text"))
        }
        Input::Opaque(_) => Err(Stop::Absent),
    }
}

/// Reads the items of a list into a slot that takes any number.
pub(crate) fn list(scope: &mut Scope<'_>, node: &'static Node, slot: &mut dyn Slot) -> Read<()> {
    match &mut scope.input {
        Input::Xml(reader) => xml::list(reader, scope.context, scope.nesting, node, slot),
        Input::Json(cursor) => json::list(cursor, scope.context, scope.nesting, node, slot),
        // A list in an attribute or a text node is separated by white space, as in XML Schema.
        Input::Text(text) => {
            for value in text.value.split_ascii_whitespace() {
                let word = Text { value, ..**text };
                let scope = &mut Scope::new(Input::Text(&word), scope.context, scope.nesting);
                slot.fill(scope, node.inner())?;
            }
            Ok(())
        }
        Input::Opaque(_) => Err(Stop::Absent),
    }
}

/// Counts the value as the item of a list, whose first has the number 1.
#[inline]
pub(crate) fn begin_item(scope: &mut Scope<'_>, number: usize) {
    scope.context.fit.items += 1;
    if let Input::Xml(reader) = &mut scope.input {
        reader.mark_item(number);
    }
}

pub(crate) fn untyped(scope: &mut Scope<'_>) -> Read<Untyped> {
    match &mut scope.input {
        Input::Xml(reader) => read_untyped(reader, scope.nesting.levels),
        Input::Json(cursor) if cursor.kind() == Kind::Null => Err(Stop::Absent),
        Input::Json(cursor) => cursor.tree().map(Untyped::from),
        Input::Text(text) => Ok(serde_json::Value::from(text.value).into()),
        Input::Opaque(_) => Err(Stop::Absent),
    }
}

/// The kind of scalar that a text is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TextKind {
    /// A string, from which markup can be dropped.
    String,
    /// Another type that JSON writes in quotes.
    Quoted,
    /// A type that JSON writes without quotes.
    Bare,
}

/// Reads the text of a scalar, white space included.
#[inline(always)]
pub(crate) fn text<'s>(scope: &mut Scope<'s>, kind: TextKind) -> Read<Cow<'s, str>> {
    match plain_text(&mut scope.input) {
        Some(text) => Ok(Cow::Borrowed(text)),
        None => other_text(scope, kind),
    }
}

/// This is the one copy of the fast path, which every type of scalar calls.
#[inline(never)]
fn plain_text<'i>(input: &mut Input<'i>) -> Option<&'i str> {
    match input {
        Input::Xml(reader) => reader.plain_text(),
        _ => None,
    }
}

#[inline(never)]
fn other_text<'s>(scope: &mut Scope<'s>, kind: TextKind) -> Read<Cow<'s, str>> {
    let is_string = kind == TextKind::String;
    match &mut scope.input {
        Input::Xml(reader) => xml::text(reader, scope.context, scope.nesting, is_string),
        Input::Json(cursor) => json::text(cursor, scope.context, kind != TextKind::Bare),
        Input::Text(text) => Ok(Cow::Borrowed(text.value)),
        Input::Opaque(_) => Err(Stop::Absent),
    }
}

/// Reads a string or a text ID, and warns of a JSON boolean in its place.
#[inline(always)]
pub(crate) fn string<'s>(scope: &mut Scope<'s>, node: &Node, kind: TextKind) -> Read<Cow<'s, str>> {
    let text = text(scope, kind)?;
    if let Input::Json(cursor) = scope.input
        && cursor.kind() == Kind::Boolean
        && !node.tags.contains(&&*text)
    {
        // Servers written in PHP send `false` for a string that they do not have.
        let may_be_absent = !node.required && node.place != Place::Extra && !cursor.is_list_item();
        let is_absent = may_be_absent && text == "false";
        let sentence = match is_absent {
            true => "{} is `false` and not a string, and is taken as absent",
            false => "{} is a boolean and not a string, and is kept as text",
        };
        let cause = WarningCause::Adjusted(sentence);
        scope.context.warn(Location::Json(cursor), cause);
        if is_absent {
            return Err(Stop::Absent);
        }
    }
    Ok(text)
}

/// Warns of a value other than the one that the schema fixes, which may tell branches apart.
/// Returns the schema's spelling if the value is the same qualified name with another prefix.
#[cold]
pub(crate) fn check_constant(
    scope: &mut Scope<'_>,
    node: &Node,
    value: &str,
) -> Option<&'static str> {
    let (at, trimmed) = (scope.input.location(), value.trim_ascii());
    let is_it = |listed: &&str| qualified::is_listed_value(at, trimmed, listed, node, None);
    let listed = node.tags.iter().copied().find(is_it);
    if listed.is_none() {
        scope.context.warn(at, WarningCause::UnknownValue(value));
    }
    listed.filter(|listed| *listed != trimmed)
}

/// Reads a value of a string enum. `accept` returns whether the schema lists a value, and keeps it
/// if so. The text of a value that the schema does not list is returned.
pub(crate) fn enumerated(
    scope: &mut Scope<'_>,
    node: &Node,
    accept: &mut dyn FnMut(&str) -> bool,
) -> Read<Option<String>> {
    let text = text(scope, TextKind::Quoted)?;
    let trimmed = text.trim_ascii();
    let is_plain = node.value_prefixes.is_empty() || !text.contains(':');
    let is_known = (is_plain && (accept(&text) || accept(trimmed))) || {
        let spellings = qualified::spellings(scope.input.location(), trimmed, node);
        spellings.iter().any(|listed| accept(listed))
    };
    if is_known {
        scope.context.fit.known += 1;
        return Ok(None);
    }
    if trimmed.is_empty() {
        return Err(Stop::Absent);
    }
    let cause = WarningCause::UnknownValue(trimmed);
    scope.context.warn(scope.input.location(), cause);
    Ok(Some(trimmed.to_owned()))
}

/// Reads a scalar other than a string. White space around it is ignored, and an empty one is absent.
#[inline(always)]
pub(crate) fn scalar<T>(scope: &mut Scope<'_>, node: &Node, scalar: &Scalar<T>) -> Read<T> {
    let kind = match scalar.is_quoted {
        true => TextKind::Quoted,
        false => TextKind::Bare,
    };
    let text = text(scope, kind)?;
    let text = text.trim_ascii();
    if text.is_empty() {
        return Err(Stop::Absent);
    }
    let parsed = match node.spelling {
        Spelling::Standard => (scalar.parse)(text),
        _ => parse_spelled(text, node, scalar),
    };
    match parsed {
        Parsed::Value(value, fidelity) => {
            scope.context.fit.known += 1;
            if fidelity != Fidelity::Exact {
                count_inexact(scope, fidelity);
            }
            Ok(value)
        }
        Parsed::Placeholder => Err(placeholder(scope)),
        Parsed::Invalid => Err(invalid(scope.input.location(), node, scalar.expected, text)),
    }
}

/// The standard spelling is read too, since saved models and the command's flags have it.
#[inline(never)]
fn parse_spelled<T>(text: &str, node: &Node, scalar: &Scalar<T>) -> Parsed<T> {
    (scalar.parse)(node.spelling.to_standard(text).as_deref().unwrap_or(text))
}

fn count_inexact(scope: &mut Scope<'_>, fidelity: Fidelity) {
    let context = &mut *scope.context;
    match fidelity {
        Fidelity::Exact => {}
        Fidelity::Ambiguous => context.fit.known -= usize::from(context.is_trial),
        Fidelity::Lossy => context.fit.misfits += 1,
        Fidelity::Adjusted(note) => {
            context.warn(scope.input.location(), WarningCause::Adjusted(note))
        }
    }
}

#[cold]
fn placeholder(scope: &mut Scope<'_>) -> Stop {
    let cause = WarningCause::Adjusted("{} is all zeros, and is taken as absent");
    scope.context.warn(scope.input.location(), cause);
    Stop::Absent
}

/// The error never repeats the text, which may be personal.
#[cold]
fn invalid(at: Location<'_>, node: &Node, expected: &str, text: &str) -> Stop {
    let spelled = node.spelling.description();
    let expected = spelled.as_deref().unwrap_or(expected);
    let found = Found::Text(text).kind();
    at.fault(format!("expected {expected}"))
        .with_redacted(format!("expected {expected}, found {found}"))
        .into()
}

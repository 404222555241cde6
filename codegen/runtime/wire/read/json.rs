//! Reads values from JSON, by the same rules as from XML.

use std::borrow::Cow;

use super::context::Context;
use super::input::{Found, Input, Location, Text};
use super::members::Members;
use super::scope::{Nesting, Role, Scope, Slot};
use crate::runtime::fault::{Read, Stop};
use crate::runtime::json::{Cursor, Kind};
use crate::runtime::location::Step;
use crate::runtime::wire::node::{Content, Node, Place};

/// Reads a whole body. `fields` are those of the model, if it is an object.
pub(crate) fn document(
    text: &str,
    context: &mut Context,
    root: &'static Node,
    fields: Option<&'static [Node]>,
    slot: &mut dyn Slot,
) -> Read<()> {
    let cursor = match Cursor::root(text, context.max_depth) {
        Ok(cursor) => cursor,
        Err(_) if bare_word(text, context, root, slot) => return Ok(()),
        Err(malformed) => return Err(malformed),
    };
    let nesting = Nesting::outermost(Role::Root);
    let outcome = match root.content {
        Content::Nested(inner) if is_enveloped(&cursor, inner, fields)? => {
            let fields = std::slice::from_ref(inner);
            object(&cursor, context, nesting, fields, &mut [slot])
        }
        _ => fill(&cursor, context, nesting, root, slot),
    };
    outcome.map_err(|stop| match stop {
        Stop::Absent => Location::Json(&cursor).fail("expected a value, found an empty one"),
        failed => failed,
    })
}

/// Reads a value that was cut out of a document, so that the rules for roots do not apply.
pub(crate) fn part(text: &str, context: &mut Context, slot: &mut dyn Slot) -> Read<()> {
    let cursor = Cursor::root(text, context.max_depth)?;
    let nesting = Nesting::outermost(Role::Record);
    fill(&cursor, context, nesting, &Node::ANY, slot)
}

/// Some servers print an ID or an enum value without its quotes. Returns whether `text` is one.
fn bare_word(text: &str, context: &mut Context, root: &'static Node, slot: &mut dyn Slot) -> bool {
    let (word, node) = (Text::plain(text.trim_ascii()), root.innermost());
    let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    let scope = &mut Scope::new(
        Input::Text(&word),
        context,
        Nesting::outermost(Role::Record),
    );
    word.value.bytes().all(is_in_word)
        && !node.leads_to_list()
        && slot.fill(scope, node).is_ok()
        && context.fit.known > 0
}

/// Whether the body is `{key: value}` and not the bare value, which has `fields` if an object.
fn is_enveloped(cursor: &Cursor<'_>, inner: &Node, fields: Option<&[Node]>) -> Read<bool> {
    if cursor.kind() != Kind::Object {
        return Ok(false);
    }
    let Some(fields) = fields else {
        return Ok(true);
    };
    let members = cursor.members()?;
    let is_own = |key: &str| fields.iter().any(|field| is_named(field, key));
    Ok(members.iter().any(|(key, value)| {
        is_named(inner, key)
            && (!is_own(key) || (members.len() == 1 && value.get().starts_with('{')))
    }))
}

fn is_named(node: &Node, key: &str) -> bool {
    node.place != Place::Extra && (node.key == key || node.aliases.contains(&key))
}

/// Fills a slot. JSON has nothing for the elements that XML puts around a value.
fn fill(
    cursor: &Cursor<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    node: &'static Node,
    slot: &mut dyn Slot,
) -> Read<()> {
    if let Content::Envelope(payload) = node.content {
        let fields = std::slice::from_ref(payload);
        return object(cursor, context, nesting.as_wrapper(), fields, &mut [slot]);
    }
    let scope = &mut Scope::new(Input::Json(cursor), context, nesting);
    slot.fill(scope, node.innermost())
}

/// Reads a scalar as text. `is_quoted` says whether its type is a string in JSON.
pub(super) fn text<'c>(
    cursor: &Cursor<'c>,
    context: &mut Context,
    is_quoted: bool,
) -> Read<Cow<'c, str>> {
    match cursor.kind() {
        Kind::Null => Err(Stop::Absent),
        Kind::List | Kind::Object => Err(cursor.mismatch("a single value")),
        kind => {
            context.fit.misfits += usize::from(is_quoted != (kind == Kind::String));
            cursor.text()
        }
    }
}

/// Reads an object, each of its `fields` into the slot at the same index.
pub(super) fn object(
    cursor: &Cursor<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    fields: &'static [Node],
    slots: &mut [&mut dyn Slot],
) -> Read<()> {
    let mut members = Members::new(fields, nesting.descend(Location::Json(cursor))?);
    match (cursor.kind(), only_list(fields)) {
        (Kind::Object, _) => {
            for (key, value) in cursor.members()? {
                let index = field_for(fields, &key);
                let step = Step {
                    is_map_key: index.is_some_and(|index| fields[index].place == Place::Extra),
                    ..Step::named(&key)
                };
                let child = cursor.child(step, value);
                match index {
                    Some(index) => member(&child, context, &mut members, index, slots)?,
                    None => unknown(&child, context, &mut members),
                }
            }
        }
        (Kind::List, _) if cursor.is_empty_container() => context.fit.misfits += 1,
        // Some servers send a page's items with nothing around them.
        (Kind::List, Some(index)) if nesting.role == Role::Root => {
            context.fit.misfits += 1;
            member(cursor, context, &mut members, index, slots)?;
        }
        (Kind::String, _) => {
            return embedded_object(cursor, context, members.nesting, fields, slots);
        }
        (Kind::Null, _) => return Err(Stop::Absent),
        _ => return Err(cursor.mismatch("an object")),
    }
    members.finish(Location::Json(cursor), context)
}

/// The field that a bare list can stand for: a page's items, or the object's only property.
fn only_list(fields: &[Node]) -> Option<usize> {
    let is_whole = |field: &Node| field.page_items || (fields.len() == 1 && field.is_list());
    fields.iter().position(is_whole)
}

fn field_for(fields: &[Node], key: &str) -> Option<usize> {
    let find = |is_wanted: &dyn Fn(&Node) -> bool| fields.iter().position(is_wanted);
    find(&|field| field.key == key && field.place != Place::Extra)
        .or_else(|| find(&|field| is_named(field, key)))
        .or_else(|| find(&|field| field.place == Place::Extra))
}

fn member(
    cursor: &Cursor<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
    index: usize,
    slots: &mut [&mut dyn Slot],
) -> Read<()> {
    let field = &members.fields[index];
    // A property that is an attribute in XML is a key like any other here.
    let place = match field.place {
        Place::Extra => Place::Extra,
        _ => Place::Element,
    };
    if !members.found(index, place, context) && place != Place::Extra {
        return Err(Location::Json(cursor).twice());
    }
    let (nesting, items) = (members.nesting_of(field), context.fit.items);
    let outcome = fill(cursor, context, nesting, field, &mut *slots[index]);
    members.record(index, outcome, context.fit.items > items)
}

fn unknown(cursor: &Cursor<'_>, context: &mut Context, members: &mut Members<'_>) {
    let text = cursor.text();
    let found = match (cursor.kind(), &text) {
        (Kind::Null, _) => Found::Text(""),
        _ if cursor.is_empty_container() => Found::Text(""),
        (Kind::List | Kind::Object, _) | (_, Err(_)) => Found::Structure,
        (_, Ok(text)) => Found::Text(text),
    };
    members.unknown(Location::Json(cursor), found, context);
}

/// Reads an object that was encoded as JSON twice.
fn embedded_object(
    cursor: &Cursor<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    fields: &'static [Node],
    slots: &mut [&mut dyn Slot],
) -> Read<()> {
    let text = cursor.text()?;
    if !text.trim_ascii_start().starts_with('{') {
        let cause = "expected an object, found a string";
        return Err(Location::Json(cursor).refuse_text(&text, cause));
    }
    context.fit.misfits += 1;
    let inner = cursor.embedded(&text, context.max_depth)?;
    context.with_own_cache(&mut |context| object(&inner, context, nesting, fields, slots))
}

/// Reads the items of a list into a slot that takes any number.
pub(super) fn list(
    cursor: &Cursor<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    node: &'static Node,
    slot: &mut dyn Slot,
) -> Read<()> {
    let nesting = nesting.descend(Location::Json(cursor))?.child(Role::Record);
    match cursor.kind() {
        Kind::List => {
            for (value, item) in cursor.items()?.into_iter().zip(1..) {
                let step = Step {
                    item,
                    ..Step::default()
                };
                let item = cursor.child(step, value);
                fill(&item, context, nesting, node.inner(), slot)?;
            }
        }
        Kind::Object if cursor.is_empty_container() => context.fit.misfits += 1,
        Kind::Null => return Err(Stop::Absent),
        Kind::String if cursor.text()?.is_empty() => return Err(Stop::Absent),
        _ => return Err(cursor.mismatch("a list")),
    }
    Ok(())
}

//! Reads the content of an element as an object, a list or text.

use std::borrow::Cow;
use std::collections::BinaryHeap;

use super::attributes::{self, fill_from};
use super::names::is_wrapper_name;
use super::search::{Search, find};
use crate::runtime::fault::{Read, Stop};
use crate::runtime::wire::node::{Content, Node, Place};
use crate::runtime::wire::read::context::Context;
use crate::runtime::wire::read::input::{Found, Input, Location, Text};
use crate::runtime::wire::read::members::Members;
use crate::runtime::wire::read::scope::{Capacity, Nesting, Role, Scope, Slot, repeats};
use crate::runtime::wire::read::warnings::WarningCause;
use crate::runtime::xml::{Position, Reader, TextBuffer, XSI, split_name};

#[inline(always)]
fn at<'r>(reader: &'r Reader<'_>) -> Location<'r> {
    Location::Xml(reader.position())
}

/// Fills a slot from the open element, passing through any element that is only around the value.
#[inline(always)]
pub(super) fn fill(
    reader: &mut Reader<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    node: &'static Node,
    slot: &mut dyn Slot,
) -> Read<()> {
    if let Content::Nested(inner) | Content::Envelope(inner) = node.content {
        return fill_from_inside(reader, context, nesting, inner, slot);
    }
    let input = Input::Xml(reader.reborrow());
    slot.fill(&mut Scope::new(input, context, nesting), node)
}

/// Fills a slot from the node `inner` of the open element.
#[inline(never)]
fn fill_from_inside(
    reader: &mut Reader<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    inner: &'static Node,
    slot: &mut dyn Slot,
) -> Read<()> {
    let fields = std::slice::from_ref(inner);
    let outcome = object(
        reader,
        context,
        &nesting.as_wrapper(),
        fields,
        &mut [&mut *slot],
    );
    let is_list_item = inner.place == Place::Attribute && slot.capacity() == Capacity::Many;
    if !is_list_item || !matches!(outcome, Err(Stop::Absent)) {
        return outcome;
    }
    // The list decides what an empty item is, or it would be short in silence.
    let empty = Text::within(reader.position(), "");
    let input = match reader.position().is_nil() {
        true => Input::Opaque(None),
        false => Input::Text(&empty),
    };
    slot.fill(&mut Scope::new(input, context, nesting), inner)
}

/// Reads the open element as an object, each of its `fields` into the slot at the same index.
pub(crate) fn object(
    reader: &mut Reader<'_>,
    context: &mut Context,
    nesting: &Nesting<'_>,
    fields: &'static [Node],
    slots: &mut [&mut dyn Slot],
) -> Read<()> {
    let mut members = Members::new(fields, nesting.descend(at(reader))?);
    let required = members.required_if_ordinary();
    let Some(required) = required.filter(|_| !reader.position().has_attributes()) else {
        return general_object(reader, context, &mut members, slots);
    };
    // Most objects are child elements and nothing else. This loop is where decoding spends its time.
    let (mut search, mut text) = (Search::new(reader), TextBuffer::default());
    while reader.next_child_inlined(&mut text)? {
        match find(reader, context, &members, &mut search, slots) {
            Some(index) => {
                let (field, slot) = (&fields[index], &mut *slots[index]);
                if !members.found(index, field.place, context) && !repeats(slot, field) {
                    return Err(at(reader).twice());
                }
                let nesting = members.nesting.child(Role::Record);
                members.record_ordinary(index, fill(reader, context, nesting, field, slot))?;
            }
            None => skip_unknown(reader, context, &mut members)?,
        }
        reader.leave();
    }
    if text.found {
        members.unknown_text();
    }
    members.finish_ordinary(required, at(reader), context)
}

/// Reads the child that was just opened into the field at `index`.
fn child(
    reader: &mut Reader<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
    index: usize,
    slot: &mut dyn Slot,
) -> Read<()> {
    let field = &members.fields[index];
    if !members.found(index, field.place, context) && !repeats(slot, field) {
        return Err(at(reader).twice());
    }
    if let Some(value) = members.nesting.respelled(field) {
        reader.skip()?;
        let text = Text::within(reader.position(), value);
        return fill_from(&text, context, members, index, slot);
    }
    let items = context.fit.items;
    let outcome = fill(reader, context, members.nesting_of(field), field, slot);
    members.record(index, outcome, context.fit.items > items)
}

/// Reads a child that has no field to its end, and warns of it.
#[cold]
fn skip_unknown(
    reader: &mut Reader<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
) -> Read<()> {
    let mut text = TextBuffer::keeping();
    let has_children = reader.next_child(&mut text)?;
    if has_children {
        reader.skip()?;
        reader.leave();
        reader.skip()?;
    }
    let found = if has_children || (!text.found && has_data_attributes(reader.position())) {
        Found::Structure
    } else {
        Found::Text(&text.value)
    };
    members.unknown(at(reader), found, context);
    Ok(())
}

/// Whether an element has attributes other than namespace declarations and those of `xsi`.
pub(crate) fn has_data_attributes(element: Position<'_>) -> bool {
    let attributes = element.attributes().unwrap_or_default();
    attributes.iter().any(|each| match split_name(each.name) {
        ("", "xmlns") | ("xmlns", _) => false,
        (prefix, _) => prefix.is_empty() || element.resolve(prefix) != Some(XSI),
    })
}

/// Reads any object: one with attributes or text, a root, a page, or one that shares its element.
#[inline(never)]
fn general_object(
    reader: &mut Reader<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
    slots: &mut [&mut dyn Slot],
) -> Read<()> {
    let (fields, role) = (members.fields, members.nesting.role);
    if reader.position().is_nil() {
        if role != Role::Record && fields.iter().all(|field| field.place != Place::Attribute) {
            attributes::read(reader.position(), context, members, slots, &[])?;
            members.refuse_reported_failure(at(reader))?;
        }
        return reader.stop_at_nil();
    }
    let taken = inline_objects(reader, context, members, slots)?;
    attributes::read(reader.position(), context, members, slots, &taken)?;

    let text_field = fields.iter().position(Node::is_text);
    let is_string = text_field.is_some_and(|index| slots[index].capacity() == Capacity::String);
    let (mut search, mut text) = (Search::new(reader), TextBuffer::default());
    text.keeps = text_field.is_some();
    let (mut has_children, mut is_prose) = (false, None);
    while reader.next_child_inlined(&mut text)? {
        has_children = true;
        let id = reader.position().offset();
        if taken.binary_search(&id).is_ok() {
            reader.skip()?;
        } else if let Some(index) = find(reader, context, members, &mut search, slots) {
            child(reader, context, members, index, &mut *slots[index])?;
            if role == Role::Inline {
                context.claimed.push(id);
            }
        } else if role == Role::Inline {
            reader.skip()?;
        } else if is_string && *is_prose.get_or_insert_with(|| parent_has_text(reader)) {
            drop_markup(reader, context, &mut text)?;
        } else {
            skip_unknown(reader, context, members)?;
        }
        reader.leave();
    }

    // The ID of an element also stands for its text.
    let id = reader.position().offset();
    if let Some(index) = text_field {
        if role == Role::Inline && text.found {
            context.claimed.push(id);
        }
        // White space around child elements is indentation.
        let is_indentation = has_children && !text.found;
        let value = if is_indentation { "" } else { &*text.value };
        if text.found {
            members.found(index, Place::Text, context);
        } else {
            members.found_blank(index);
        }
        if !value.is_empty() || fields[index].required {
            let text = Text::within(reader.position(), value);
            fill_from(&text, context, members, index, &mut *slots[index])?;
        }
    } else if text.found && role != Role::Inline && taken.binary_search(&id).is_err() {
        members.unknown_text();
    }
    members.finish(at(reader), context)
}

/// Lets each inline object go over the element first. Returns the sorted IDs of what they took.
fn inline_objects(
    reader: &Reader<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
    slots: &mut [&mut dyn Slot],
) -> Read<Vec<usize>> {
    let first = context.claimed.len();
    for (index, field) in members.fields.iter().enumerate() {
        if field.place != Place::Inline {
            continue;
        }
        let (mut checkpoint, before) = (reader.position().checkpoint(), context.claimed.len());
        let input = Input::Xml(reader.at(&mut checkpoint));
        let nesting = Nesting {
            role: Role::Inline,
            ..members.nesting
        };
        let outcome = slots[index].fill(&mut Scope::new(input, context, nesting), field);
        members.record(index, outcome, false)?;
        if context.claimed.len() == before && !field.required {
            slots[index].clear();
        }
        members.found_inline(context.claimed.len() - before);
    }
    // A heap sorts with a fifth of the machine code that `sort` needs.
    let taken = BinaryHeap::from(context.claimed[first..].to_vec()).into_sorted_vec();
    if members.nesting.role != Role::Inline {
        context.claimed.truncate(first);
    }
    Ok(taken)
}

/// Whether there is text beside the open element, before or after it.
fn parent_has_text(reader: &Reader<'_>) -> bool {
    let mut checkpoint = reader.position().parent_checkpoint();
    let (mut ahead, mut text) = (reader.at(&mut checkpoint), TextBuffer::default());
    while matches!(ahead.next_child(&mut text), Ok(true)) && !text.found && ahead.skip().is_ok() {
        ahead.leave();
    }
    text.found
}

/// Adds the text of the open element, which is markup in a string, to that string.
fn drop_markup<'r>(
    reader: &mut Reader<'r>,
    context: &mut Context,
    text: &mut TextBuffer<'r>,
) -> Read<()> {
    context.warn(at(reader), WarningCause::MarkupInText);
    reader.flatten(text).map(drop)
}

/// Reads the open element as text, white space included. If `is_string`, elements in the middle of
/// the text are dropped and their text is kept.
#[inline(never)]
pub(crate) fn text<'r>(
    reader: &mut Reader<'r>,
    context: &mut Context,
    nesting: Nesting<'_>,
    is_string: bool,
) -> Read<Cow<'r, str>> {
    let mut members = Members::new(&[], nesting);
    if reader.position().has_attributes() {
        reader.stop_at_nil()?;
        attributes::read(reader.position(), context, &mut members, &mut [], &[])?;
    }
    let (mut text, mut is_prose) = (TextBuffer::keeping(), false);
    while reader.next_child(&mut text)? {
        is_prose = is_prose || (is_string && (text.found || parent_has_text(reader)));
        if !is_prose {
            return Err(at(reader).fail("expected text, found this element"));
        }
        drop_markup(reader, context, &mut text)?;
        reader.leave();
    }
    if !text.found {
        members.refuse_reported_failure(at(reader))?;
    }
    Ok(text.value)
}

/// Reads the open element as the wrapper of a list, or as one item of a list that has none.
pub(crate) fn list(
    reader: &mut Reader<'_>,
    context: &mut Context,
    nesting: Nesting<'_>,
    node: &'static Node,
    slot: &mut dyn Slot,
) -> Read<()> {
    let item = node.inner();
    if node.is_repeated() && !is_wrapper(reader, node) {
        return fill(reader, context, nesting.child(Role::Record), item, slot)
            .map_err(|stop| at(reader).refuse_absent_item(stop));
    }
    let fields = std::slice::from_ref(item);
    object(reader, context, &nesting.as_wrapper(), fields, &mut [slot])
}

/// Whether the open element is a wrapper around the items of a list that should have none.
fn is_wrapper(reader: &Reader<'_>, node: &Node) -> bool {
    let element = reader.position();
    let name = element.local_name();
    if node.wrapper != Some(name) {
        return is_wrapper_name(node, name);
    }
    // Only what it holds tells it from an item. A fault is met again by the real read.
    let mut checkpoint = element.checkpoint();
    let (mut ahead, mut text) = (reader.at(&mut checkpoint), TextBuffer::default());
    match ahead.next_child(&mut text) {
        Ok(true) => ahead.position().local_name() == node.name,
        _ => !text.found && (element.is_nil() || !has_data_attributes(element)),
    }
}

//! Reads an element that the schema does not describe, keeping both its markup and a JSON view.

use serde_json::map::Entry;
use serde_json::{Map, Value};

use super::position::split_name;
use super::reader::{Reader, TextBuffer};
use crate::runtime::fault::{Fault, Read};
use crate::runtime::values::{RawElement, Untyped};

/// Reads the open element to its end. The view is built by recursion, so it may be at most
/// `levels` deep.
pub(crate) fn read_untyped(reader: &mut Reader<'_>, levels: u16) -> Read<Untyped> {
    reader.stop_at_nil()?;
    let (text, element, start) = (reader.text, *reader.state.element(), reader.state.offset);
    let json = json_view(reader, levels)?;
    let with_end_tag = &text[start..reader.state.offset];
    let parts = [
        &text[element.name_start..element.name_end],
        text[element.name_end..element.attributes_end].trim_end(),
        &with_end_tag[..with_end_tag.rfind("</").unwrap_or_default()],
    ];
    let namespaces = reader.state.namespaces.clone();
    let raw = RawElement::new(parts, namespaces, element.declarations.into());
    Ok(Untyped::from_element(json, raw))
}

fn json_view(reader: &mut Reader<'_>, levels: u16) -> Read<Value> {
    if reader.position().is_nil() {
        return reader.skip().map(|()| Value::Null);
    }
    if let Some(text) = reader.plain_text() {
        return Ok(text.into());
    }
    let mut object = Map::new();
    for attribute in reader.position().attributes()? {
        match split_name(attribute.name) {
            ("", "xmlns") | ("xmlns", _) => {}
            (_, name) => drop(object.insert(format!("@{name}"), attribute.value.into())),
        }
    }
    let mut text = TextBuffer::keeping();
    let mut has_children = false;
    while reader.next_child(&mut text)? {
        has_children = true;
        // The schema names none of these, so any of them may be data.
        reader.mark_map_key();
        let Some(levels) = levels.checked_sub(1) else {
            let at = reader.position();
            return Err(Fault::nested_too_deeply(at.path(), at.offset()).into());
        };
        let value = json_view(reader, levels)?;
        match object.entry(reader.position().local_name()) {
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(entry) => Untyped::gather(entry.into_mut(), value),
        }
        reader.leave();
    }
    if object.is_empty() {
        return Ok(text.value.into());
    }
    if text.found || (!has_children && !text.value.is_empty()) {
        object.insert("#text".to_owned(), text.value.into());
    }
    Ok(object.into())
}

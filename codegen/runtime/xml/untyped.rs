//! Reads an element that the schema does not describe, keeping both its markup and a JSON view.

use std::fmt::Write;

use serde_json::map::Entry;
use serde_json::{Map, Value};

use super::super::values::Untyped;
use super::super::wire::decoder::{Decoder, Read};
use super::reader::{Text, split_name};

/// An element as it was sent, with the namespaces that it inherited declared on it.
#[derive(Clone)]
pub(crate) struct RawElement {
    pub name: String,
    pub attributes: String,
    pub content: String,
}

impl RawElement {
    pub(crate) fn write_as(&self, name: &str, out: &mut String) {
        let Self {
            attributes,
            content,
            ..
        } = self;
        let _ = write!(out, "<{name}{attributes}>{content}</{name}>");
    }
}

impl Decoder<'_> {
    pub(crate) fn xml_untyped(&mut self) -> Read<Untyped> {
        self.stop_at_nil()?;
        let element = *self.xml.element();
        let mut attributes = element.attributes.trim_end().to_owned();
        for (index, (prefix, uri)) in self.xml.bindings[..element.outer_bindings]
            .iter()
            .enumerate()
        {
            if self.xml.bindings[index + 1..]
                .iter()
                .all(|(inner, _)| inner != prefix)
            {
                let colon = if prefix.is_empty() { "" } else { ":" };
                let uri = quick_xml::escape::escape(&**uri);
                let _ = write!(attributes, " xmlns{colon}{prefix}=\"{uri}\"");
            }
        }
        let start = self.xml.position();
        let json = self.json_view()?;
        let with_end_tag = &self.xml.input[start..self.xml.position()];
        let content = with_end_tag
            .rfind("</")
            .map_or("", |end| &with_end_tag[..end]);
        let (name, content) = (element.name.to_owned(), content.to_owned());
        Ok(Untyped::from_element(
            json,
            RawElement {
                name,
                attributes,
                content,
            },
        ))
    }

    fn json_view(&mut self) -> Read<Value> {
        if self.xml.element().nil {
            return self.xml.skip().map(|()| Value::Null);
        }
        let mut object = Map::new();
        for attribute in self.xml.attributes(&[])? {
            let key = format!("@{}", split_name(attribute.name).1);
            object.insert(key, attribute.value.into());
        }
        let mut text = Text::kept();
        let mut has_children = false;
        while self.xml.next_child(&mut text)? {
            has_children = true;
            let value = self.descend(Self::json_view)?;
            match object.entry(self.xml.local_name()) {
                Entry::Vacant(entry) => {
                    entry.insert(value);
                }
                Entry::Occupied(entry) => Untyped::gather(entry.into_mut(), value),
            }
            self.xml.leave();
        }
        if object.is_empty() {
            return Ok(text.value.into());
        }
        if text.found || (!has_children && !text.value.is_empty()) {
            object.insert("#text".to_owned(), text.value.into());
        }
        Ok(object.into())
    }
}

//! The values of one call in their JSON form, where they can still be compared and joined.

use std::collections::HashSet;

use bytes::Bytes;
use serde_json::{Map, Value as Json};

use super::super::bridge::{Model, Prepared};
use super::super::catalog::RequestPart;
use super::super::failure::Failure;
use super::field::{Field, Role, Target};
use super::form::Form;

#[derive(Clone)]
pub struct Values<'f> {
    pub form: &'f Form,
    /// One for each of the command's inputs.
    pub(super) inputs: Vec<Json>,
    /// A body with no structure, which is sent as it is.
    pub(super) bytes: Option<Bytes>,
    /// The keys of the body's files, with their names.
    pub(super) file_names: Vec<(&'static str, String)>,
}

/// What is wrong with a request as a whole, and the field that it concerns if there is one.
pub struct FieldFault<'f> {
    pub field: Option<&'f Field>,
    pub cause: String,
}

/// A field or an entry that has a value.
pub struct Filled<'v> {
    pub target: Target<'v>,
    /// As [`Values::of`] gives them.
    pub items: Vec<&'v Json>,
}

impl<'f> FieldFault<'f> {
    pub(super) fn of(field: &'f Field, cause: String) -> Self {
        let field = Some(field);
        Self { field, cause }
    }
}

impl<'f> Values<'f> {
    /// With no value given.
    pub fn new(form: &'f Form) -> Self {
        Self {
            form,
            inputs: vec![Json::Null; form.command.inputs.len()],
            bytes: None,
            file_names: Vec::new(),
        }
    }

    /// A field's value, or one for each item of the list of objects that it is in. Any may be null.
    pub fn of(&self, field: &Field) -> Vec<&Json> {
        let depth = field.list_depth.unwrap_or(field.keys.len());
        let (outer, inner) = field.keys.split_at(depth);
        match (below(&self.inputs[field.input], outer), field.list_depth) {
            (Json::Array(items), Some(_)) => items.iter().map(|item| below(item, inner)).collect(),
            (_, Some(_)) => Vec::new(),
            (value, None) => vec![value],
        }
    }

    /// The text of a field's value, or of each of its items.
    pub fn texts(&self, field: &Field) -> Vec<String> {
        let values = self.of(field).into_iter();
        let items = values.flat_map(|value| match value {
            Json::Array(items) => items,
            value => std::slice::from_ref(value),
        });
        items.filter_map(text_of).collect()
    }

    /// Everything that has a value, in the order of the fields.
    pub fn filled(&self) -> Vec<Filled<'_>> {
        let mut filled = Vec::new();
        for field in &self.form.fields {
            let mut add = |entry, items| {
                let target = field.target(entry);
                filled.push(Filled { target, items })
            };
            let items = self.of(field);
            match items.first().copied() {
                Some(Json::Object(members)) if field.role == Role::Entries => {
                    let is_entry = |key| field.shape.properties().all(|each| each.key != key);
                    let entries = members.iter().filter(|(key, _)| is_entry(key.as_str()));
                    entries.for_each(|(key, value)| add(Some(key.clone()), vec![value]));
                }
                _ if items.iter().all(|item| item.is_null()) => {}
                _ => add(None, items),
            }
        }
        filled
    }

    /// The place of a field that is in no list of objects, which is created if need be.
    pub fn slot(&mut self, field: &Field) -> &mut Json {
        descend(&mut self.inputs[field.input], &field.keys)
    }

    /// Makes one call of several that differ only in their gathered lists, or in what they leave out.
    pub fn join(mut self, others: Vec<Self>) -> Self {
        if others.is_empty() {
            return self;
        }
        let gather = self.form.command.rules.gather;
        let is_nested =
            |field: &Field| field.list_depth.is_some() && gather.contains(&&*field.column);
        let is_nested = self.form.fields.iter().any(is_nested);
        for other in others {
            for (own, other) in self.inputs.iter_mut().zip(other.inputs) {
                merge(own, other, is_nested);
            }
        }
        self.inputs.iter_mut().for_each(drop_repeats);
        self
    }

    pub fn request(&self) -> Result<Prepared, FieldFault<'f>> {
        let form = self.form;
        let mut request = Prepared::new(&form.command.endpoint);
        for (index, (input, json)) in form.command.inputs.iter().zip(&self.inputs).enumerate() {
            let is_own = |field: &&Field| field.input == index && field.keys.is_empty();
            let fault = |error| FieldFault {
                field: form.fields.iter().find(is_own),
                cause: Failure::Call(error).to_string(),
            };
            match &self.bytes {
                Some(bytes) if input.place == RequestPart::Body => {
                    request.set(None, Model::of_bytes(bytes.clone()))
                }
                _ if json.is_null() => {}
                _ => request.set(input.param, input.reader.json(json).map_err(fault)?),
            }
        }
        for (key, name) in &self.file_names {
            request.name_file(key, name);
        }
        Ok(request)
    }
}

/// A value as text, unless it is null.
pub fn text_of(value: &Json) -> Option<String> {
    match value {
        Json::Null => None,
        Json::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    }
}

fn below<'j>(json: &'j Json, keys: &[&str]) -> &'j Json {
    keys.iter().fold(json, |json, key| &json[*key])
}

/// The place below `keys`, with any objects on the way created.
pub(super) fn descend<'j>(json: &'j mut Json, keys: &[&str]) -> &'j mut Json {
    keys.iter().fold(json, |json, key| {
        if !json.is_object() {
            *json = Map::new().into();
        }
        &mut json[*key]
    })
}

/// `is_nested` says that the gathered list is within the items of the outermost one.
fn merge(own: &mut Json, other: Json, is_nested: bool) {
    match (own, other) {
        (Json::Object(own), Json::Object(other)) => {
            for (key, value) in other {
                merge(own.entry(key).or_insert(Json::Null), value, is_nested);
            }
        }
        (Json::Array(own), Json::Array(other)) if is_nested => {
            let pairs = own.iter_mut().zip(other);
            pairs.for_each(|(own, other)| merge(own, other, false));
        }
        (Json::Array(own), Json::Array(other)) => own.extend(other),
        (own @ Json::Null, other) => *own = other,
        _ => {}
    }
}

fn drop_repeats(json: &mut Json) {
    match json {
        Json::Object(members) => members.values_mut().for_each(drop_repeats),
        Json::Array(items) => {
            items.iter_mut().for_each(drop_repeats);
            let mut seen = HashSet::new();
            items.retain(|item| seen.insert(item.to_string()));
        }
        _ => {}
    }
}

//! Puts the converted values of fields together into a request, and finds what is missing.

use std::path::Path;

use bytes::Bytes;
use serde_json::{Map, Value as Json};

use super::super::bridge::{Model, Prepared};
use super::super::catalog::Place;
use super::super::failure::Failure;
use super::super::shape::{Presence, Shape};
use super::super::text;
use super::convert::{Converter, Origin, Rejected};
use super::fields::{Field, Form, Role};

/// The value of one field.
pub struct Setting {
    pub field: usize,
    /// The name of the entry, for a field of entries.
    pub entry: Option<String>,
    /// One value, or one for each item of the list of objects that the field is in.
    pub values: Vec<Json>,
    /// The name of the file whose content the value is.
    file_name: Option<String>,
}

/// The content of `--body`.
pub enum Body {
    Json(Json),
    /// Content with no structure, which is sent as it is.
    Bytes(Bytes),
}

/// What the command line gives. Each row of a sheet adds to it.
#[derive(Default)]
pub struct Draft {
    pub body: Option<Body>,
    pub settings: Vec<Setting>,
}

/// What is wrong with a request as a whole, and the field that it concerns if there is one.
pub struct Gap {
    pub field: Option<usize>,
    pub cause: String,
}

impl Setting {
    /// Converts the texts of a flag that may be repeated, or the one text of a cell.
    pub fn new(
        form: &Form,
        index: usize,
        entry: Option<String>,
        texts: &[&str],
        converter: &mut Converter<'_, '_>,
    ) -> Result<Self, Rejected> {
        let field = &form.fields[index];
        let shape = entry
            .as_ref()
            .map_or(field.shape, |name| field.shape.child(name));
        let mut values = Vec::new();
        for text in texts {
            match (field.list_depth, shape) {
                (None, _) | (_, Shape::Text | Shape::Secret | Shape::File) => {
                    values.push(converter.text(shape, text)?)
                }
                (_, Shape::List(item)) if item.is_scalar() && converter.origin == Origin::Cell => {
                    for part in text.split(';').map(text::trimmed) {
                        values.push(if part.is_empty() {
                            Json::Null
                        } else {
                            converter.text(shape, part)?
                        });
                    }
                }
                _ if shape.is_scalar() => values.extend(converter.items(shape, text)?),
                _ => values.push(converter.text(shape, text)?),
            }
        }
        if field.list_depth.is_none() && values.len() > 1 {
            let lists = values.iter().filter_map(Json::as_array);
            values = vec![lists.flatten().cloned().collect()];
        }
        let path = texts.first().filter(|_| matches!(shape, Shape::File));
        let file_name = path
            .and_then(|path| Path::new(path).file_name())
            .map(|name| name.to_string_lossy().into_owned());
        Ok(Self {
            field: index,
            entry,
            values,
            file_name,
        })
    }
}

impl Draft {
    /// Whether the command line gives a value to this field.
    pub fn has(&self, form: &Form, index: usize) -> bool {
        let field = &form.fields[index];
        let in_body = match &self.body {
            Some(Body::Json(body)) if form.command.inputs[field.input].place == Place::Body => {
                let keys = &field.keys[..field.list_depth.unwrap_or(field.keys.len())];
                keys.iter()
                    .try_fold(body, |value, key| value.get(key))
                    .is_some()
            }
            _ => false,
        };
        in_body || self.settings.iter().any(|setting| setting.field == index)
    }

    /// Whether the body is required and has values to give, none of which is required or given.
    pub fn leaves_body_empty(&self, form: &Form) -> bool {
        let Some((body, _)) = form
            .command
            .body()
            .filter(|(_, input)| input.is_required && self.body.is_none())
        else {
            return false;
        };
        let mut own = form
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.input == body)
            .peekable();
        own.peek().is_some()
            && own.all(|(index, field)| !field.is_required && !self.has(form, index))
    }

    /// Builds the request. A cell wins over a flag, and a flag over the file of `--body`.
    pub fn request(&self, form: &Form, cells: &[Setting]) -> Result<Prepared, Vec<Gap>> {
        let is_replaced = |flag: &&Setting| {
            cells
                .iter()
                .any(|cell| cell.field == flag.field && cell.entry == flag.entry)
        };
        let settings: Vec<_> = self
            .settings
            .iter()
            .filter(|flag| !is_replaced(flag))
            .chain(cells)
            .collect();
        let (mut request, mut gaps) = (Prepared::new(&form.command.endpoint), Vec::new());
        for (index, input) in form.command.inputs.iter().enumerate() {
            let mut json = match (&self.body, input.place) {
                (Some(Body::Bytes(bytes)), Place::Body) => {
                    request.set(None, Model::of_bytes(bytes.clone()));
                    continue;
                }
                (Some(Body::Json(body)), Place::Body) => body.clone(),
                _ => Json::Null,
            };
            for setting in settings
                .iter()
                .filter(|setting| form.fields[setting.field].input == index)
            {
                let placed = place(&mut json, form, setting, &settings);
                gaps.extend(placed.err().map(|cause| Gap {
                    field: Some(setting.field),
                    cause,
                }));
            }
            let mut missing = Vec::new();
            complete(
                &mut json,
                input.shape,
                input.is_required,
                &mut Vec::new(),
                &mut missing,
            );
            gaps.extend(missing.iter().map(|keys| missing_value(form, index, keys)));
            if gaps.is_empty() && !json.is_null() {
                match input.reader.json(&json) {
                    Ok(model) => request.set(input.param, model),
                    Err(error) => {
                        let own = form
                            .fields
                            .iter()
                            .position(|field| field.input == index && field.keys.is_empty());
                        gaps.push(Gap {
                            field: own,
                            cause: Failure::Call(error).to_string(),
                        });
                    }
                }
            }
        }
        for setting in settings {
            if let (Some(name), [key]) = (&setting.file_name, &form.fields[setting.field].keys[..])
            {
                request.name_file(key, name);
            }
        }
        if gaps.is_empty() {
            Ok(request)
        } else {
            Err(gaps)
        }
    }
}

fn missing_value(form: &Form, input: usize, keys: &[&str]) -> Gap {
    let field = form.fields.iter().position(|field| {
        field.input == input && field.role != Role::Entries && field.keys.starts_with(keys)
    });
    let cause = match (field, keys) {
        (Some(_), _) => "a value is required".to_owned(),
        (None, []) => "the body is required; give it with --body FILE".to_owned(),
        (None, _) => format!("`{}` is required", keys.join(".")),
    };
    Gap { field, cause }
}

/// The place below `keys`, with any objects on the way created.
fn descend<'j>(json: &'j mut Json, keys: &[&str]) -> &'j mut Json {
    keys.iter().fold(json, |json, key| {
        if !json.is_object() {
            *json = Map::new().into();
        }
        &mut json[*key]
    })
}

fn as_list(json: &mut Json) -> Vec<Json> {
    match json.take() {
        Json::Array(items) => items,
        _ => Vec::new(),
    }
}

fn place(json: &mut Json, form: &Form, setting: &Setting, all: &[&Setting]) -> Result<(), String> {
    let field = &form.fields[setting.field];
    let Some(depth) = field.list_depth else {
        let (slot, value) = (
            descend(json, &field.keys),
            setting.values.first().cloned().unwrap_or_default(),
        );
        match (&setting.entry, field.shape) {
            (Some(name), Shape::Pairs(pairs)) => {
                let mut items = as_list(slot);
                items.retain(|item| {
                    !item[pairs.name]
                        .as_str()
                        .is_some_and(|other| text::same(other, name))
                });
                items.push(
                    Map::from_iter([
                        (pairs.name.to_owned(), name.as_str().into()),
                        (pairs.value.to_owned(), value),
                    ])
                    .into(),
                );
                *slot = items.into();
            }
            (Some(name), _) => *descend(slot, &[name]) = value,
            (None, _) => *slot = value,
        }
        return Ok(());
    };
    let (list, within) = field.keys.split_at(depth);
    let is_sibling = |other: &Field| {
        other.input == field.input
            && other.list_depth == Some(depth)
            && other.keys.starts_with(list)
    };
    let siblings = all
        .iter()
        .filter(|other| is_sibling(&form.fields[other.field]));
    let slot = descend(json, list);
    let mut items = as_list(slot);
    let count = siblings
        .map(|other| other.values.len())
        .fold(items.len(), usize::max);
    items.resize(count, Map::new().into());
    let values = spread(field, &setting.values, count);
    for (item, value) in items
        .iter_mut()
        .zip(values.iter().flatten())
        .filter(|(_, value)| !value.is_null())
    {
        *descend(item, within) = value.clone();
    }
    *slot = items.into();
    values.map(drop)
}

/// A value for each of `count` items. One scalar stands for all of them.
fn spread(field: &Field, values: &[Json], count: usize) -> Result<Vec<Json>, String> {
    match values {
        _ if values.len() == count => Ok(values.to_vec()),
        [Json::String(text)]
            if matches!(field.shape, Shape::Text) && text.split(';').count() == count =>
        {
            let parts = text.split(';').map(text::trimmed);
            Ok(parts
                .map(|part| {
                    if part.is_empty() {
                        Json::Null
                    } else {
                        part.into()
                    }
                })
                .collect())
        }
        [value] if field.shape.is_scalar() => Ok(vec![value.clone(); count]),
        _ => Err(format!(
            "it has {}, but the list that it belongs to has {}",
            text::counted(values.len(), "value"),
            text::counted(count, "item")
        )),
    }
}

/// Fills in what has only one possible value, and collects the paths of what else is required.
fn complete(
    json: &mut Json,
    shape: &'static Shape,
    is_required: bool,
    keys: &mut Vec<&'static str>,
    missing: &mut Vec<Vec<&'static str>>,
) {
    if json.is_null() && is_required {
        match shape {
            Shape::Object(_) | Shape::Map(_) if keys.len() < Shape::MAX_DEPTH => {
                *json = Map::new().into()
            }
            Shape::Enum([only]) => *json = only.value.into(),
            _ if missing.contains(keys) => {}
            _ => missing.push(keys.clone()),
        }
    }
    match json {
        Json::Array(items) => items
            .iter_mut()
            .for_each(|item| complete(item, shape.item(), false, keys, missing)),
        Json::Object(members) => {
            for property in shape.properties() {
                if let Presence::Constant(value) = property.presence {
                    members.entry(property.key).or_insert_with(|| value.into());
                }
                let is_required = property.presence == Presence::Required;
                if is_required {
                    members.entry(property.key).or_insert(Json::Null);
                }
                if let Some(value) = members.get_mut(property.key) {
                    keys.push(property.key);
                    complete(value, property.shape, is_required, keys, missing);
                    keys.pop();
                }
            }
        }
        _ => {}
    }
}

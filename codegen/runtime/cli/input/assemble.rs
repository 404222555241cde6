//! Puts the converted values of fields together, and finds what is missing.

use std::path::Path;

use bytes::Bytes;
use serde_json::{Map, Value as Json};

use super::super::catalog::Place;
use super::super::rules::Rule;
use super::super::shape::{Presence, Shape};
use super::super::text;
use super::checks;
use super::convert::{Converter, Origin, Rejected};
use super::field::{Field, Role};
use super::form::Form;
use super::values::{Gap, Values, descend};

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

impl Setting {
    /// A value that needs no converting.
    pub fn of(field: usize, entry: Option<String>, value: Json) -> Self {
        Self {
            field,
            entry,
            values: vec![value],
            file_name: None,
        }
    }

    /// Converts the texts of a flag that may be repeated, or the one text of a cell.
    pub fn new(
        form: &Form,
        index: usize,
        entry: Option<String>,
        texts: &[&str],
        converter: &mut Converter<'_, '_>,
    ) -> Result<Self, Rejected> {
        let field = &form.fields[index];
        let shape = field.shape_of(entry.as_deref());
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

    /// Puts the values together. A cell wins over a flag, and a flag over the file of `--body`.
    pub fn values(&self, form: &Form, cells: &[Setting]) -> Result<Values, Vec<Gap>> {
        let is_replaced = |flag: &&Setting| {
            let mut cells = cells.iter();
            cells.any(|cell| cell.field == flag.field && cell.entry == flag.entry)
        };
        let flags = self.settings.iter().filter(|flag| !is_replaced(flag));
        let settings = Vec::from_iter(flags.chain(cells));
        let (mut values, mut gaps) = (self.values_of_body(form), Vec::new());
        for setting in &settings {
            let field = &form.fields[setting.field];
            let placed = place(&mut values.inputs[field.input], form, setting, &settings);
            gaps.extend(placed.err().map(|cause| Gap {
                field: Some(setting.field),
                cause,
            }));
            copy_to_twins(&mut values, field);
            if let (Some(name), [key]) = (&setting.file_name, &field.keys[..]) {
                values.file_names.push((key, name.clone()));
            }
        }
        checks::fill_implied(&mut values, form);
        for (index, input) in form.command.inputs.iter().enumerate() {
            let is_required =
                input.is_required && (input.place != Place::Body || values.bytes.is_none());
            let (json, mut missing) = (&mut values.inputs[index], Vec::new());
            complete(
                json,
                input.shape,
                is_required,
                &mut Vec::new(),
                &mut missing,
            );
            gaps.extend(missing.iter().map(|keys| missing_value(form, index, keys)));
        }
        gaps.extend(checks::broken_rules(&values, form));
        if gaps.is_empty() {
            Ok(values)
        } else {
            Err(gaps)
        }
    }

    fn values_of_body(&self, form: &Form) -> Values {
        let mut values = Values {
            inputs: vec![Json::Null; form.command.inputs.len()],
            bytes: None,
            file_names: Vec::new(),
        };
        match (&self.body, form.command.body()) {
            (Some(Body::Bytes(bytes)), _) => values.bytes = Some(bytes.clone()),
            (Some(Body::Json(body)), Some((index, _))) => values.inputs[index] = body.clone(),
            _ => {}
        }
        values
    }
}

fn copy_to_twins(values: &mut Values, field: &Field) {
    for rule in field.rules.iter().filter(|_| field.list_depth.is_none()) {
        if let Rule::AlsoSentAs(twin) = rule {
            let (value, keys) = (values.slot(field).clone(), Vec::from_iter(twin.split('.')));
            *descend(&mut values.inputs[field.input], &keys) = value;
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

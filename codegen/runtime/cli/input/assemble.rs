//! Puts the converted values of fields together, and finds what is missing.

use std::path::Path;

use serde_json::{Map, Value as Json, json};

use super::super::catalog::RequestPart;
use super::super::rules::Rule;
use super::super::shape::{Presence, Shape};
use super::super::text;
use super::checks;
use super::convert::{Converter, Origin, Rejected};
use super::field::{Field, Role, Target};
use super::form::Form;
use super::values::{FieldFault, Values, descend};

/// The converted value of one flag or one cell.
pub struct Setting<'f> {
    pub target: Target<'f>,
    /// One value, or one for each item of the list of objects that the field is in.
    pub values: Vec<Json>,
    /// The name of the file whose content the value is.
    file_name: Option<String>,
}

/// What the command line gives. Each row of a sheet adds to it.
pub struct Draft<'f> {
    /// What the file of `--body` gives, if there is one.
    pub body: Values<'f>,
    pub flags: Vec<Setting<'f>>,
}

impl<'f> Setting<'f> {
    /// A value that needs no converting.
    pub fn of(target: Target<'f>, value: Json) -> Self {
        Self {
            target,
            values: vec![value],
            file_name: None,
        }
    }

    /// Converts the texts of a flag that may be repeated, or the one text of a cell.
    pub fn new(
        target: Target<'f>,
        texts: &[&str],
        converter: &mut Converter<'_, '_>,
    ) -> Result<Self, Rejected> {
        let (list_depth, shape) = (target.field.list_depth, target.shape());
        let mut values = Vec::new();
        for text in texts {
            match (list_depth, shape) {
                (None, _) | (_, Shape::Text | Shape::Secret | Shape::File) => {
                    values.push(converter.text(shape, text)?)
                }
                (_, Shape::List(item)) if item.is_scalar() && converter.origin == Origin::Cell => {
                    let lists = text.split(';').map(text::trimmed);
                    values.extend(converter.each(shape, lists.collect())?);
                }
                _ if shape.is_scalar() => values.extend(converter.items(shape, text)?),
                _ => values.push(converter.text(shape, text)?),
            }
        }
        if list_depth.is_none() && values.len() > 1 {
            let lists = values.iter().filter_map(Json::as_array);
            values = vec![lists.flatten().cloned().collect()];
        }
        let path = texts.first().filter(|_| matches!(shape, Shape::File));
        let file_name = path
            .and_then(|path| Path::new(path).file_name())
            .map(|name| name.to_string_lossy().into_owned());
        Ok(Self {
            target,
            values,
            file_name,
        })
    }
}

impl<'f> Draft<'f> {
    /// Whether the command line gives a value to this field.
    pub fn has(&self, field: &Field) -> bool {
        let body = &self.body.inputs[field.input];
        let mut keys = field.keys[..field.list_depth.unwrap_or(field.keys.len())].iter();
        let is_in_body =
            !body.is_null() && keys.try_fold(body, |json, key| json.get(key)).is_some();
        is_in_body || self.flags.iter().any(|flag| flag.target.field == field)
    }

    /// Whether the body is required and has values to give, none of which is required or given.
    pub fn leaves_body_empty(&self) -> bool {
        let form = self.body.form;
        let mut own = form
            .fields
            .iter()
            .filter(|it| it.place == RequestPart::Body);
        form.command
            .body()
            .is_some_and(|(_, body)| body.is_required)
            && own.clone().next().is_some()
            && own.all(|field| !field.is_required && !self.has(field))
    }

    /// Puts the values together. A cell wins over a flag, and a flag over the file of `--body`.
    pub fn values(&self, cells: &[Setting<'f>]) -> Result<Values<'f>, Vec<FieldFault<'f>>> {
        let is_replaced = |flag: &Setting<'f>| cells.iter().any(|cell| cell.target == flag.target);
        let flags = self.flags.iter().filter(|flag| !is_replaced(flag));
        let settings = Vec::from_iter(flags.chain(cells));
        let (mut values, mut faults) = (self.body.clone(), Vec::new());
        for setting in &settings {
            let field = setting.target.field;
            match field.list_depth {
                None => place(&mut values, setting),
                Some(depth) => {
                    let placed = place_in_items(&mut values, setting, depth, &settings);
                    faults.extend(placed.err().map(|cause| FieldFault::of(field, cause)));
                }
            }
            if let (Some(name), [key]) = (&setting.file_name, &field.keys[..]) {
                values.file_names.push((key, name.clone()));
            }
        }
        checks::fill_implied(&mut values);
        let form = values.form;
        for (index, input) in form.command.inputs.iter().enumerate() {
            let is_required =
                input.is_required && (input.place != RequestPart::Body || values.bytes.is_none());
            let missing = complete(&mut values.inputs[index], input.shape, is_required, &[]);
            faults.extend(missing.iter().map(|keys| missing_value(form, index, keys)));
        }
        faults.extend(checks::broken_rules(&values));
        match faults.is_empty() {
            true => Ok(values),
            false => Err(faults),
        }
    }
}

fn missing_value<'f>(form: &'f Form, input: usize, keys: &[&str]) -> FieldFault<'f> {
    let field = form.fields.iter().find(|field| {
        field.input == input && field.role != Role::Entries && field.keys.starts_with(keys)
    });
    let cause = match (field, keys) {
        (Some(_), _) => "a value is required".to_owned(),
        (None, []) => "the body is required; give it with --body FILE".to_owned(),
        (None, _) => format!("`{}` is required", keys.join(".")),
    };
    FieldFault { field, cause }
}

fn as_list(json: &mut Json) -> Vec<Json> {
    match json.take() {
        Json::Array(items) => items,
        _ => Vec::new(),
    }
}

/// Sets a field that is in no list of objects, and any property that is sent as its copy.
fn place(values: &mut Values<'_>, setting: &Setting<'_>) {
    let Target { field, entry } = &setting.target;
    let slot = values.slot(field);
    let value = setting.values.first().cloned().unwrap_or_default();
    match (entry, field.shape) {
        (Some(name), Shape::Pairs(pairs)) => {
            let mut items = as_list(slot);
            items.retain(|item| !text::same(item[pairs.name].as_str().unwrap_or_default(), name));
            items.push(json!({ pairs.name: name, pairs.value: value }));
            *slot = items.into();
        }
        (Some(name), _) => *descend(slot, &[name]) = value,
        (None, _) => *slot = value,
    }
    for rule in &field.rules {
        if let Rule::AlsoSentAs(copy) = rule {
            let (value, keys) = (values.slot(field).clone(), Vec::from_iter(copy.split('.')));
            *descend(&mut values.inputs[field.input], &keys) = value;
        }
    }
}

/// Sets a property in each item of the list of objects at `depth`. The list gets as many items as
/// the longest of `all` the settings within it has values.
fn place_in_items(
    values: &mut Values<'_>,
    setting: &Setting<'_>,
    depth: usize,
    all: &[&Setting<'_>],
) -> Result<(), String> {
    let field = setting.target.field;
    let (list, within) = field.keys.split_at(depth);
    let is_sibling = |other: &Field| {
        other.input == field.input
            && other.list_depth == Some(depth)
            && other.keys.starts_with(list)
    };
    let siblings = all.iter().filter(|other| is_sibling(other.target.field));
    let slot = descend(&mut values.inputs[field.input], list);
    let mut items = as_list(slot);
    let count = siblings
        .map(|other| other.values.len())
        .fold(items.len(), usize::max);
    items.resize(count, Map::new().into());
    let spread = spread(field, &setting.values, count);
    for (item, value) in items.iter_mut().zip(spread.iter().flatten()) {
        if !value.is_null() {
            *descend(item, within) = value.clone();
        }
    }
    *slot = items.into();
    spread.map(drop)
}

/// A value for each of `count` items. One scalar stands for all of them.
fn spread(field: &Field, values: &[Json], count: usize) -> Result<Vec<Json>, String> {
    match values {
        _ if values.len() == count => Ok(values.to_vec()),
        [Json::String(text)]
            if matches!(field.shape, Shape::Text) && text.split(';').count() == count =>
        {
            let value = |part| Json::from(Some(text::trimmed(part)).filter(|it| !it.is_empty()));
            Ok(text.split(';').map(value).collect())
        }
        [value] if field.shape.is_scalar() => Ok(vec![value.clone(); count]),
        _ => Err(format!(
            "it has {}, but the list that it belongs to has {}",
            text::counted(values.len(), "value"),
            text::counted(count, "item")
        )),
    }
}

/// Fills in what has only one possible value, and gives the paths of what else is required and
/// missing. `path` is that of `json`.
fn complete(
    json: &mut Json,
    shape: &'static Shape,
    is_required: bool,
    path: &[&'static str],
) -> Vec<Vec<&'static str>> {
    if json.is_null() && is_required {
        *json = match shape {
            Shape::Object(_) | Shape::Map(_) if path.len() < Shape::MAX_DEPTH => Map::new().into(),
            Shape::Enum([only]) => only.value.into(),
            _ => return vec![path.to_vec()],
        };
    }
    let mut missing = Vec::new();
    match json {
        Json::Array(items) => {
            for item in items {
                let mut more = complete(item, shape.item(), false, path);
                more.retain(|path| !missing.contains(path));
                missing.extend(more);
            }
        }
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
                    let path = [path, &[property.key]].concat();
                    missing.extend(complete(value, property.shape, is_required, &path));
                }
            }
        }
        _ => {}
    }
    missing
}

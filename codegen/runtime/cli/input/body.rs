//! Reads the file of `--body`, which is JSON or XML unless the operation sends plain text or bytes.

use std::collections::HashSet;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess};
use serde_json::{Map, Value as Json};

use super::super::bridge;
use super::super::catalog::Input;
use super::super::failure::{Failure, Outcome};
use super::super::names::Directory;
use super::super::shape::Shape;
use super::super::source::Source;
use super::super::text;
use super::convert::{Converter, Origin, Rejected, reject};
use super::custom::CustomFields;
use super::form::Form;
use super::values::Values;

/// The values that the file gives.
pub fn read_body<'f>(
    form: &'f Form,
    source: &Source,
    custom: &CustomFields<'_>,
    directory: &mut Directory<'_>,
) -> Outcome<Values<'f>> {
    let mut values = Values::new(form);
    let Some((index, input)) = form.command.body() else {
        return Ok(values);
    };
    if matches!(input.shape, Shape::Bytes | Shape::File) {
        values.bytes = Some(source.bytes.clone());
        return Ok(values);
    }
    let origin = Origin::File;
    let read = read_json(form, input, source, &mut Converter { directory, origin });
    let refuse = |cause: String| Failure::usage(format!("--body: {}: {cause}", source.name));
    let mut json = read.map_err(|rejected| match rejected {
        Rejected::Value(bad) => refuse(bad.to_string()),
        Rejected::Failed(failure) => failure,
    })?;
    let mut members = json.as_object().into_iter().flatten();
    if !form.is_write()
        && let Some((key, _)) = members.find(|(_, value)| is_empty(value))
    {
        return Err(refuse(format!(
            "the filter {} is empty; leave it out to get everything",
            text::quoted(key)
        )));
    }
    custom.rename_in_body(form, &mut json).map_err(refuse)?;
    values.inputs[index] = json;
    Ok(values)
}

/// The JSON form of a body that is written as text, XML or JSON.
fn read_json(
    form: &Form,
    input: &Input,
    source: &Source,
    converter: &mut Converter<'_, '_>,
) -> Result<Json, Rejected> {
    let endpoint = &form.command.endpoint;
    if endpoint.sends_text() {
        return Ok(source.text()?.into());
    }
    if !source.is_markup() {
        return converter.json(input.shape, &parse_json(&source.text()?)?);
    }
    let document = source.for_xml()?;
    let cause = match endpoint.read_body(&input.reader, &document) {
        Ok((model, warnings)) if warnings.is_empty() => return Ok(json_form(&model)),
        Ok((_, warnings)) => format!("{}, so it is not sent", warnings[0]),
        Err(error) => error.to_string(),
    };
    // It may hold names in place of IDs, or leave to a flag what is required.
    let loose = bridge::read_untyped(&document).map(|loose| unwrapped(loose, input.shape));
    match loose {
        Ok(loose) if !loose.as_object().is_some_and(Map::is_empty) => {
            converter.json(input.shape, &loose)
        }
        _ if input.shape.holds_secret() => reject(without_content(&cause)),
        _ => reject(cause),
    }
}

fn parse_json(text: &str) -> Result<Json, String> {
    if text.trim().is_empty() {
        return Err("the file is empty".to_owned());
    }
    let json = serde_json::from_str::<DistinctKeys>(text).and_then(|_| serde_json::from_str(text));
    json.map_err(|error| format!("cannot be read as JSON or XML: {error}"))
}

/// Only the position of a fault in XML, whose cause and path may both quote part of a password.
fn without_content(cause: &str) -> String {
    let position = cause.rfind(" (line ").map_or("", |at| &cause[at..]);
    let is_position = position
        .replace("line", "")
        .replace("column", "")
        .chars()
        .all(|c| c.is_ascii_digit() || " (,)".contains(c));
    format!(
        "it is not the XML of this request{}; in a password or any other text, write `&` as `&amp;` and `<` as `&lt;`",
        if is_position { position } else { "" }
    )
}

fn is_empty(value: &Json) -> bool {
    match value {
        Json::Array(items) => items.iter().all(is_empty),
        Json::String(text) => text.trim().is_empty(),
        _ => false,
    }
}

fn json_form(model: &bridge::Model) -> Json {
    let mut datum = model.datum();
    datum.reveal();
    serde_json::to_value(datum).unwrap_or_default()
}

/// Turns the plain JSON view of XML into the model's JSON form, where a list has no element around its items.
fn unwrapped(json: Json, shape: &'static Shape) -> Json {
    match json {
        Json::String(text) if text.trim().is_empty() && shape.is_list() => Json::Array(Vec::new()),
        Json::String(text)
            if text.trim().is_empty() && !matches!(shape, Shape::Text | Shape::Secret) =>
        {
            Json::Null
        }
        Json::Object(members) if shape.is_list() => {
            let is_property = |key: &String| shape.item().properties().any(|each| each.key == key);
            let is_wrapper = members.len() == 1 && !members.keys().any(is_property);
            let content = if is_wrapper {
                members.into_values().next().unwrap_or_default()
            } else {
                members.into()
            };
            match content {
                Json::Array(items) => unwrapped(items.into(), shape),
                item => Json::Array(vec![unwrapped(item, shape.item())]),
            }
        }
        Json::Array(items) => items
            .into_iter()
            .map(|item| unwrapped(item, shape.item()))
            .collect(),
        Json::Object(members) => {
            let members = members.into_iter().map(|(key, value)| {
                let key = key.trim_start_matches('@').to_owned();
                let value = unwrapped(value, shape.child(&key));
                (key, value)
            });
            Json::Object(members.collect())
        }
        scalar => scalar,
    }
}

/// A JSON value in which no object has a key twice. serde_json would keep the last one in silence.
struct DistinctKeys;

impl<'de> Deserialize<'de> for DistinctKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($method:ident($($scalar:ty)?)),*) => {
        $(fn $method<E>(self $(, _: $scalar)?) -> Result<Self, E> { Ok(self) })*
    };
}

impl<'de> de::Visitor<'de> for DistinctKeys {
    type Value = Self;

    accept!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self, A::Error> {
        let mut keys = HashSet::new();
        while let Some((key, Self)) = members.next_entry::<String, Self>()? {
            if let Some(key) = keys.replace(key) {
                let key = text::quoted(&key);
                return Err(de::Error::custom(format!("{key} is given twice")));
            }
        }
        Ok(self)
    }
}

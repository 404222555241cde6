//! Brings what a user gave into the JSON form of its shape: names become IDs, and text becomes lists,
//! numbers and dates.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde_json::{Map, Value as Json};

use super::super::failure::Failure;
use super::super::names::{Directory, Unresolved};
use super::super::shape::Shape;
use super::super::text::{self, did_you_mean};
use super::form::is_password;
use super::scalars;

const NO_SECRET_FLAG: &str =
    "a secret cannot be given on the command line; put it in the file of --body";

/// Where a value was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// On the command line, which other users of the machine and the shell's history can see.
    Flag,
    Cell,
    /// In the file of `--body`, or of a secret.
    File,
}

/// What is wrong with one value.
#[derive(Default)]
pub struct BadValue {
    /// The keys that lead to it within the value that was converted.
    path: Vec<String>,
    cause: String,
    /// Whether it is a name that no record has.
    pub is_missing_record: bool,
}

/// Why a value was not converted.
pub enum Rejected {
    Value(BadValue),
    /// A look-up failed, which is no fault of the value.
    Failed(Failure),
}

pub struct Converter<'d, 's> {
    pub directory: &'d mut Directory<'s>,
    pub origin: Origin,
}

impl From<String> for Rejected {
    fn from(cause: String) -> Self {
        Self::Value(BadValue {
            cause,
            ..BadValue::default()
        })
    }
}

impl From<Failure> for Rejected {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl From<Unresolved> for Rejected {
    fn from(unresolved: Unresolved) -> Self {
        match unresolved {
            Unresolved::Missing(cause) => Self::Value(BadValue {
                path: Vec::new(),
                cause,
                is_missing_record: true,
            }),
            Unresolved::Ambiguous(cause) => cause.into(),
            Unresolved::Failed(failure) => failure.into(),
        }
    }
}

impl Rejected {
    fn under(mut self, key: &str) -> Self {
        if let Self::Value(bad) = &mut self {
            bad.path.insert(0, text::one_line(key));
        }
        self
    }
}

impl fmt::Display for BadValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path[..] {
            [] => f.write_str(&self.cause),
            path => write!(f, "{}: {}", path.join("."), self.cause),
        }
    }
}

/// Refuses a value for this cause.
pub fn reject<T>(cause: impl Into<String>) -> Result<T, Rejected> {
    Err(cause.into().into())
}

/// The items in the text of a list. Commas separate them only where no semicolon or line break does.
pub fn split(text: &str) -> Vec<&str> {
    let separators: &[char] = if text.contains([';', '\n']) {
        &[';', '\n']
    } else {
        &[',']
    };
    text.split(separators).map(text::trimmed).collect()
}

impl Converter<'_, '_> {
    /// Converts the text of a flag or a cell.
    pub fn text(&mut self, shape: &'static Shape, typed: &str) -> Result<Json, Rejected> {
        let text = text::trimmed(typed);
        if !shape.is_scalar() && text.starts_with(['[', '{']) {
            match serde_json::from_str(text) {
                Ok(json) => return self.json(shape, &json),
                Err(error) if !shape.item().is_scalar() => {
                    return reject(format!("this is not valid JSON: {error}"));
                }
                // A name in a list may begin with a bracket.
                Err(_) => {}
            }
        }
        match shape {
            Shape::List(item) if item.is_scalar() => {
                let mut items = self.items(item, text)?;
                items.retain(|item| !item.is_null());
                if items.is_empty() {
                    return reject("the list is empty");
                }
                Ok(items.into())
            }
            Shape::List(_) | Shape::Pairs(_) | Shape::Object(_) | Shape::Map(_) => reject(format!(
                "expected {} written as JSON",
                scalars::expected(shape)
            )),
            Shape::Secret if self.origin == Origin::Flag => reject(NO_SECRET_FLAG),
            Shape::File if self.origin != Origin::File => {
                let bytes = std::fs::read(text)
                    .map_err(|error| format!("cannot read {}: {error}", text::quoted(text)))?;
                Ok(BASE64.encode(bytes).into())
            }
            Shape::Id(..) if text.is_empty() => reject("the value is empty"),
            Shape::Id(..) => {
                let id = self.directory.resolve(shape, text)?;
                Ok(scalars::parse(shape, &id)?)
            }
            _ => Ok(scalars::parse(shape, typed)?),
        }
    }

    /// Converts each item in the text of a list. An empty one gives null.
    pub fn items(&mut self, item: &'static Shape, text: &str) -> Result<Vec<Json>, Rejected> {
        let mut parts = split(text);
        self.directory.prepare(item, parts.iter().copied())?;
        // "Sales, Europe" may be one department, and "March 4, 2026" is one date.
        let is_one = match item {
            Shape::Date | Shape::Timestamp | Shape::LocalTime => scalars::parse(item, text).is_ok(),
            Shape::Number => !text.contains([';', '\n']),
            _ => parts.len() > 1 && self.directory.knows(item, text),
        };
        if is_one {
            parts = vec![text];
        }
        self.each(item, parts)
    }

    /// Converts each of some texts. An empty one gives null.
    pub fn each(&mut self, shape: &'static Shape, texts: Vec<&str>) -> Result<Vec<Json>, Rejected> {
        let convert = |text| match text {
            "" => Ok(Json::Null),
            text => self.text(shape, text),
        };
        texts.into_iter().map(convert).collect()
    }

    /// Converts a value that already has its structure.
    pub fn json(&mut self, shape: &'static Shape, json: &Json) -> Result<Json, Rejected> {
        match (shape, json) {
            (Shape::Union(_), _) if self.origin == Origin::Flag && shape.holds_secret() => {
                reject(NO_SECRET_FLAG)
            }
            (Shape::Any | Shape::Union(_), _) | (_, Json::Null) => Ok(json.clone()),
            (Shape::List(_) | Shape::Pairs(_), Json::Array(items)) => {
                let texts = items.iter().filter_map(Json::as_str).map(text::trimmed);
                self.directory.prepare(shape, texts)?;
                let convert = |(item, number): (_, usize)| {
                    self.json(shape.item(), item)
                        .map_err(|fault| fault.under(&number.to_string()))
                };
                items.iter().zip(1..).map(convert).collect()
            }
            (Shape::List(_), item) => Ok(Json::Array(vec![self.json(shape.item(), item)?])),
            (Shape::Object(_) | Shape::Map(_), Json::Object(members)) => {
                self.object(shape, members)
            }
            // A float has lost how it was written, such as the last digit of `1.10`.
            (Shape::Text | Shape::Secret | Shape::Exact(_), Json::Number(number))
                if number.is_f64() =>
            {
                reject("expected text in quotes")
            }
            (_, Json::String(text)) if shape.is_scalar() => self.text(shape, text),
            (_, Json::Number(_) | Json::Bool(_)) if shape.is_scalar() => {
                self.text(shape, &json.to_string())
            }
            _ => reject(format!("expected {}", scalars::expected(shape))),
        }
    }

    fn object(
        &mut self,
        shape: &'static Shape,
        members: &Map<String, Json>,
    ) -> Result<Json, Rejected> {
        let keys = || shape.properties().map(|each| each.key);
        let mut converted = Map::new();
        for (typed, value) in members {
            let declared = keys()
                .find(|key| key == typed)
                .or_else(|| keys().find(|key| text::same(key, typed)));
            let is_entry = shape
                .entries()
                .is_some_and(|entry| matches!(entry, Shape::Secret) || !is_password(typed));
            let Some(key) = declared.or(is_entry.then_some(typed.as_str())) else {
                let hint = did_you_mean(typed, keys());
                return reject(format!(
                    "there is no property {}{hint}",
                    text::quoted(typed)
                ));
            };
            let value = self
                .json(shape.child(key), value)
                .map_err(|fault| fault.under(key))?;
            if converted.insert(key.to_owned(), value).is_some() {
                return reject(format!("{} is given twice", text::quoted(key)));
            }
        }
        Ok(converted.into())
    }
}

//! Brings what a user gave into the JSON form of its shape: names become IDs, and text becomes lists,
//! numbers and dates.

use base64::Engine;
use serde_json::{Map, Value as Json};

use super::super::failure::Failure;
use super::super::names::{Directory, Unresolved};
use super::super::shape::Shape;
use super::super::text;
use super::form::is_password;
use super::scalars;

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
pub struct Fault {
    /// The keys that lead to it within the value that was converted.
    pub path: Vec<String>,
    pub cause: String,
    /// Whether it is a name that no record has.
    pub is_missing_record: bool,
}

pub enum Rejected {
    Fault(Fault),
    /// A look-up failed, which is no fault of the value.
    Failed(Failure),
}

pub struct Converter<'d, 's> {
    pub directory: &'d mut Directory<'s>,
    pub origin: Origin,
}

impl From<String> for Rejected {
    fn from(cause: String) -> Self {
        Self::Fault(Fault {
            path: Vec::new(),
            cause,
            is_missing_record: false,
        })
    }
}

impl From<Unresolved> for Rejected {
    fn from(unresolved: Unresolved) -> Self {
        match unresolved {
            Unresolved::Missing(cause) => Self::Fault(Fault {
                path: Vec::new(),
                cause,
                is_missing_record: true,
            }),
            Unresolved::Ambiguous(cause) => cause.into(),
            Unresolved::Failed(failure) => Self::Failed(failure),
        }
    }
}

impl Rejected {
    fn under(mut self, key: &str) -> Self {
        if let Self::Fault(fault) = &mut self {
            fault.path.insert(0, text::one_line(key));
        }
        self
    }
}

impl Fault {
    pub fn message(&self) -> String {
        if self.path.is_empty() {
            self.cause.clone()
        } else {
            format!("{}: {}", self.path.join("."), self.cause)
        }
    }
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
                    return Err(format!("this is not valid JSON: {error}").into());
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
                    return Err("the list is empty".to_owned().into());
                }
                Ok(items.into())
            }
            Shape::List(_) | Shape::Pairs(_) | Shape::Object(_) | Shape::Map(_) => {
                Err(format!("expected {} written as JSON", scalars::expected(shape)).into())
            }
            Shape::Secret if self.origin == Origin::Flag => Err(
                "a secret cannot be given on the command line; put it in the file of --body"
                    .to_owned()
                    .into(),
            ),
            Shape::File if self.origin != Origin::File => {
                let bytes = std::fs::read(text)
                    .map_err(|error| format!("cannot read {}: {error}", text::quoted(text)))?;
                Ok(base64::engine::general_purpose::STANDARD
                    .encode(bytes)
                    .into())
            }
            Shape::Id(..) if text.is_empty() => Err("the value is empty".to_owned().into()),
            Shape::Id(..) => Ok(scalars::parse(
                shape,
                &self.directory.resolve(shape, text)?,
            )?),
            _ => Ok(scalars::parse(shape, typed)?),
        }
    }

    /// Converts each item in the text of a list. An empty one gives null.
    pub fn items(&mut self, item: &'static Shape, text: &str) -> Result<Vec<Json>, Rejected> {
        let mut parts = split(text);
        self.directory
            .prepare(item, parts.iter().copied())
            .map_err(Rejected::Failed)?;
        // "Sales, Europe" may be one department, and "March 4, 2026" is one date.
        let is_one = match item {
            Shape::Date | Shape::Timestamp | Shape::LocalTime => scalars::parse(item, text).is_ok(),
            Shape::Number => !text.contains([';', '\n']),
            _ => parts.len() > 1 && self.directory.knows(item, text),
        };
        if is_one {
            parts = vec![text];
        }
        parts
            .into_iter()
            .map(|part| {
                if part.is_empty() {
                    Ok(Json::Null)
                } else {
                    self.text(item, part)
                }
            })
            .collect()
    }

    /// Converts a value that already has its structure.
    pub fn json(&mut self, shape: &'static Shape, json: &Json) -> Result<Json, Rejected> {
        match (shape, json) {
            (Shape::Union(_), _) if self.origin == Origin::Flag && shape.holds_secret() => {
                self.text(&Shape::Secret, "")
            }
            (Shape::Any | Shape::Union(_), _) | (_, Json::Null) => Ok(json.clone()),
            (Shape::List(_) | Shape::Pairs(_), Json::Array(items)) => {
                let texts = items.iter().filter_map(Json::as_str).map(text::trimmed);
                self.directory
                    .prepare(shape, texts)
                    .map_err(Rejected::Failed)?;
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
                Err("expected text in quotes".to_owned().into())
            }
            (_, Json::String(text)) if shape.is_scalar() => self.text(shape, text),
            (_, Json::Number(_) | Json::Bool(_)) if shape.is_scalar() => {
                self.text(shape, &json.to_string())
            }
            _ => Err(format!("expected {}", scalars::expected(shape)).into()),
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
                let hint =
                    text::nearest(typed, keys()).map(|meant| format!("; did you mean `{meant}`?"));
                return Err(format!(
                    "there is no property {}{}",
                    text::quoted(typed),
                    hint.unwrap_or_default()
                )
                .into());
            };
            let value = self
                .json(shape.child(key), value)
                .map_err(|fault| fault.under(key))?;
            if converted.insert(key.to_owned(), value).is_some() {
                return Err(format!("{} is given twice", text::quoted(key)).into());
            }
        }
        Ok(converted.into())
    }
}

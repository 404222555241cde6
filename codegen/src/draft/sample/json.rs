//! Parses a sample in JSON. It is split one level at a time, which keeps what serde_json's own tree
//! would lose: the order of keys, their positions and the digits of numbers.

use std::collections::HashSet;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Content, Fault, MAX_DEPTH, Name, Value, line_start};

/// Whether a body is JSON, or was meant to be.
pub(super) fn is_likely(body: &str) -> bool {
    body.starts_with(['{', '[']) || serde_json::from_str::<&RawValue>(body).is_ok()
}

pub(super) fn parse(body: &str) -> Result<Value, Fault> {
    let parser = Parser { body };
    parser.value(String::new(), parser.split(body)?, 1)
}

struct Parser<'b> {
    body: &'b str,
}

impl<'b> Parser<'b> {
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.body.as_ptr().addr()
    }

    fn split<T: Deserialize<'b>>(&self, part: &'b str) -> Result<T, Fault> {
        serde_json::from_str(part).map_err(|error| {
            let within = line_start(part, error.line()) + error.column().saturating_sub(1);
            let text = error.to_string();
            let cause = text.split(" at line ").next().unwrap_or_default();
            Fault::new(
                self.offset(part) + within,
                format!("the sample is not valid JSON: {cause}"),
                "a sample is one whole body, with no comments and nothing cut out",
            )
        })
    }

    fn value(&self, key: String, raw: &'b RawValue, depth: usize) -> Result<Value, Fault> {
        let (text, offset) = (raw.get(), self.offset(raw.get()));
        if depth > MAX_DEPTH {
            return Err(Fault::too_deep(offset));
        }
        let content = match text.as_bytes().first() {
            Some(b'{') => self.object(text, depth)?,
            Some(b'[') => {
                let items = self.split::<Vec<_>>(text)?.into_iter();
                let items = items.map(|item| self.value(String::new(), item, depth + 1));
                Content::List(items.collect::<Result<_, _>>()?)
            }
            Some(b'"') => Content::Text(self.split(text)?),
            Some(b't' | b'f') => Content::Boolean(text == "true"),
            Some(b'n') => Content::Null,
            _ => Content::Number(text.to_owned()),
        };
        Ok(Value {
            name: Name {
                local: key,
                ..Name::default()
            },
            prefix: None,
            offset,
            content,
        })
    }

    fn object(&self, text: &'b str, depth: usize) -> Result<Content, Fault> {
        let Entries(entries) = self.split(text)?;
        let mut keys = HashSet::new();
        if let Some((key, raw)) = entries.iter().find(|(key, _)| !keys.insert(key)) {
            let message = format!("the key `{}` comes twice", key.escape_debug());
            let help = "a client refuses that, since it cannot know which value is meant";
            return Err(Fault::new(self.offset(raw.get()), message, help));
        }
        let members = entries.into_iter();
        let members = members.map(|(key, raw)| self.value(key, raw, depth + 1));
        Ok(Content::Object {
            members: members.collect::<Result<_, _>>()?,
            text: String::new(),
        })
    }
}

/// The keys of an object in their order, with any repeats.
#[derive(Default)]
struct Entries<'b>(Vec<(String, &'b RawValue)>);

impl<'b> Deserialize<'b> for Entries<'b> {
    fn deserialize<D: Deserializer<'b>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'b> Visitor<'b> for Entries<'b> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'b>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

//! The shape of a response: its paths and the kinds of their values, with no value.

mod vocabulary;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde_json::{Map, Value as Json};

use super::super::shape::Shape;
use super::super::text;
use vocabulary::{Vocabulary, is_identifier};

/// What stands for a key that may itself be data, as in a map from IDs to records.
const MASK: &str = "*";
const MAX_LINES: usize = 200;

pub struct Outline<'j> {
    vocabulary: Vocabulary,
    is_xml: bool,
    /// Every text in the response, as a key.
    values: HashSet<String>,
    /// The keys that were shown somewhere, and those that were masked somewhere.
    shown: HashSet<&'j str>,
    masked: HashSet<&'j str>,
    kinds: BTreeMap<String, BTreeSet<String>>,
}

impl<'j> Outline<'j> {
    /// `expected` is the shape that the schema gives the response.
    pub fn of(document: &'j Json, is_xml: bool, expected: &'static Shape) -> Self {
        let mut outline = Self {
            vocabulary: Vocabulary::of(expected),
            is_xml,
            values: HashSet::new(),
            shown: HashSet::new(),
            masked: HashSet::new(),
            kinds: BTreeMap::new(),
        };
        outline.gather(document);
        if !document.is_null() {
            outline.visit(document, "", "");
        }
        outline
    }

    fn gather(&mut self, json: &Json) {
        match json {
            Json::String(value) => drop(self.values.insert(text::key(value))),
            Json::Array(items) => items.iter().for_each(|item| self.gather(item)),
            Json::Object(members) => members.values().for_each(|value| self.gather(value)),
            _ => {}
        }
    }

    fn visit_members(&mut self, members: &'j Map<String, Json>, parent: &str, path: &str) {
        let is_record = self.vocabulary.is_record(parent, members);
        for (key, value) in members {
            let is_item = self.is_xml
                && !members.contains_key("#text")
                && self.vocabulary.is_item(parent, value);
            let is_name = self.vocabulary.knows(key)
                || key == "#text"
                || (is_record || is_item)
                    && is_identifier(key)
                    && (self.is_xml || !self.values.contains(&text::key(key)));
            let (keys, step) = if is_name {
                (&mut self.shown, key.as_str())
            } else {
                (&mut self.masked, MASK)
            };
            keys.insert(key.trim_start_matches('@'));
            self.visit(value, key, &format!("{path}/{step}"));
        }
    }

    /// `key` is the one that the value stands under.
    fn visit(&mut self, json: &'j Json, key: &str, path: &str) {
        let kind = match json {
            Json::Array(items) if !items.is_empty() => {
                return items
                    .iter()
                    .for_each(|item| self.visit(item, key, &format!("{path}[]")));
            }
            Json::Object(members) if !members.is_empty() => {
                return self.visit_members(members, key, path);
            }
            Json::Array(_) => "empty list".to_owned(),
            Json::Object(_) => "empty object".to_owned(),
            Json::Null => "null".to_owned(),
            Json::Bool(_) => "boolean".to_owned(),
            Json::Number(number) if number.is_f64() => "number".to_owned(),
            Json::Number(_) => "whole number".to_owned(),
            Json::String(text) => kind_of(text.trim()),
        };
        let path = path.trim_start_matches('/').to_owned();
        self.kinds.entry(path).or_default().insert(kind);
    }

    /// Masks the keys that may be data in a message of the decoder, which has no values. Keys stand
    /// in the path that it begins with, and between backticks.
    pub fn masked(&self, line: &str) -> String {
        let (path, message) = match line.split_once(": ") {
            Some((path, message)) if !path.contains(' ') => (Some(path), message),
            _ => (None, line),
        };
        let parts = message
            .split('`')
            .enumerate()
            .map(|(at, part)| match at % 2 {
                // No value is ever the root of a document.
                1 if !message.starts_with("expected the root") => self.safe(part),
                _ => part,
            });
        let message = Vec::from_iter(parts).join("`");
        let Some(path) = path else {
            return message;
        };
        let steps = path.split('/').map(|step| {
            let (name, index) = step.split_at(step.find('[').unwrap_or(step.len()));
            format!("{}{index}", self.safe(name))
        });
        format!("{}: {message}", Vec::from_iter(steps).join("/"))
    }

    fn safe<'n>(&self, name: &'n str) -> &'n str {
        let key = name.trim_start_matches('@');
        let is_safe = !key.contains(char::is_alphanumeric)
            || self.vocabulary.knows(key)
            || self.shown.contains(key) && !self.masked.contains(key);
        if is_safe { name } else { MASK }
    }

    pub fn lines(&self) -> Vec<String> {
        let line = |(path, kinds): (&String, &BTreeSet<String>)| {
            let kinds = Vec::from_iter(kinds.iter().map(String::as_str));
            format!("{path}: {}", kinds.join(" or "))
        };
        self.kinds.iter().take(MAX_LINES).map(line).collect()
    }
}

fn kind_of(text: &str) -> String {
    let is_numeric = |c: char| c.is_ascii_digit() || "-+./:, TZ".contains(c);
    match text {
        "" => "empty",
        "true" | "false" => "boolean as text",
        _ if uuid::Uuid::try_parse(text).is_ok() => "UUID",
        _ if text.parse::<i128>().is_ok() => "whole number as text",
        // The layout of a date or a number is what a maintainer needs to read it.
        _ if text.len() <= 35
            && text.chars().all(is_numeric)
            && text.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            return format!(
                "text of the form {}",
                text.replace(|c: char| c.is_ascii_digit(), "N")
            );
        }
        _ => "text",
    }
    .to_owned()
}

#[cfg(test)]
mod tests {
    use super::super::super::shape::Property;
    use super::*;

    static PERSON: Shape = Shape::Object(&[
        Property::optional("born", &Shape::Date),
        Property::optional("login", &Shape::Text),
    ]);
    static PEOPLE: Shape = Shape::Object(&[Property::optional("people", &Shape::List(&PERSON))]);

    #[test]
    fn neither_values_nor_keys_that_are_data_are_shown() {
        let document = serde_json::json!({
            "people": {"ada@example.com": {"born": "10.12.1815"}, "grace": {"login": "g"}},
            "total": 2,
        });
        let outline = Outline::of(&document, false, &PEOPLE);
        assert_eq!(
            outline.lines(),
            [
                "people/*/born: text of the form NN.NN.NNNN",
                "people/*/login: text",
                "total: whole number"
            ]
        );
        assert_eq!(
            outline.masked("people/ada@example.com: unknown key `ada@example.com` skipped"),
            "people/*: unknown key `*` skipped"
        );
    }
}

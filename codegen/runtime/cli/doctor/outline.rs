//! The shape of a response: its paths and the kinds of their values, with no value.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde_json::Value as Json;

/// What stands for a key that may itself be data, as in a map from IDs to records.
const MASK: &str = "*";
const MAX_LINES: usize = 200;

#[derive(Default)]
pub struct Outline<'j> {
    /// Every text in the response.
    values: HashSet<&'j str>,
    /// The keys that were masked.
    masked: BTreeSet<&'j str>,
    kinds: BTreeMap<String, BTreeSet<String>>,
}

impl<'j> Outline<'j> {
    pub fn of(document: &'j Json) -> Self {
        let mut outline = Self::default();
        outline.gather(document);
        if !document.is_null() {
            outline.visit(document, "");
        }
        outline
    }

    fn gather(&mut self, json: &'j Json) {
        match json {
            Json::String(text) => drop(self.values.insert(text.trim())),
            Json::Array(items) => items.iter().for_each(|item| self.gather(item)),
            Json::Object(members) => members.values().for_each(|value| self.gather(value)),
            _ => {}
        }
    }

    fn visit(&mut self, json: &'j Json, path: &str) {
        let kind = match json {
            Json::Array(items) if !items.is_empty() => {
                return items
                    .iter()
                    .for_each(|item| self.visit(item, &format!("{path}[]")));
            }
            Json::Object(members) if !members.is_empty() => {
                for (key, value) in members {
                    let is_data = !is_identifier(key)
                        || (value.is_object() && self.values.contains(key.as_str()));
                    self.masked.extend(is_data.then_some(key.as_str()));
                    self.visit(
                        value,
                        &format!("{path}/{}", if is_data { MASK } else { key }),
                    );
                }
                return;
            }
            Json::Array(_) => "empty list".to_owned(),
            Json::Object(_) => "empty object".to_owned(),
            Json::Null => "null".to_owned(),
            Json::Bool(_) => "boolean".to_owned(),
            Json::Number(number) => if number.is_f64() {
                "number"
            } else {
                "whole number"
            }
            .to_owned(),
            Json::String(text) => kind_of(text.trim()),
        };
        self.kinds
            .entry(path.trim_start_matches('/').to_owned())
            .or_default()
            .insert(kind);
    }

    /// A line of the decoder's, which has no value in it, without the keys that may be data.
    pub fn masked(&self, line: &str) -> String {
        let mut keys: Vec<_> = self.masked.iter().filter(|key| !key.is_empty()).collect();
        keys.sort_by_key(|key| std::cmp::Reverse(key.len()));
        keys.into_iter().fold(line.to_owned(), |line, key| {
            // The decoder shortens a long name.
            let shown: String = key.chars().take(64).collect();
            ["`", "/", ""]
                .iter()
                .fold(line, |line, before| match *before {
                    "" => line
                        .strip_prefix(&shown)
                        .map_or_else(|| line.clone(), |rest| format!("{MASK}{rest}")),
                    _ => line.replace(&format!("{before}{shown}"), &format!("{before}{MASK}")),
                })
        })
    }

    pub fn lines(&self) -> Vec<String> {
        let line = |(path, kinds): (&String, &BTreeSet<String>)| {
            format!(
                "{path}: {}",
                Vec::from_iter(kinds.iter().map(String::as_str)).join(" or ")
            )
        };
        self.kinds.iter().take(MAX_LINES).map(line).collect()
    }
}

/// Whether a key looks like a name from a schema, and not like an ID, a login or an address.
fn is_identifier(key: &str) -> bool {
    let name = key.trim_start_matches(['@', '#', '$', '_']);
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.len() <= 64
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
        && name.bytes().filter(u8::is_ascii_digit).count() <= 2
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
    use super::*;

    #[test]
    fn neither_values_nor_keys_that_are_data_are_shown() {
        let document = serde_json::json!({
            "people": {"ada@example.com": {"born": "10.12.1815"}, "grace": {"login": "grace"}},
            "total": 2,
        });
        let outline = Outline::of(&document);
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

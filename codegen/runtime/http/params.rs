//! Spells parameters in OpenAPI's styles. A caller's text never becomes syntax.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value as Json;

use super::super::error::{Error, Result};
use super::super::operation::{Location, Param, Style};
use super::super::wire::write::json;
use super::super::wire::{Node, Value};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// With `allowReserved`. What would end the value or change its meaning is still escaped.
const ESCAPED_LOOSELY: &AsciiSet = &ESCAPED
    .remove(b':')
    .remove(b'/')
    .remove(b'?')
    .remove(b'@')
    .remove(b'!')
    .remove(b'$')
    .remove(b'(')
    .remove(b')')
    .remove(b'*')
    .remove(b',')
    .remove(b';');

pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    utf8_percent_encode(text, ESCAPED).into()
}

/// One scalar of a value, with the keys that lead to it.
struct Leaf {
    keys: Vec<String>,
    text: String,
}

fn leaves(value: &Value<'_>, node: &Node, keys: &[String], out: &mut Vec<Leaf>) -> Result<()> {
    let below = |key: &str| [keys, &[key.to_owned()]].concat();
    match value.bare() {
        Value::List(items) => items.iter().enumerate().try_for_each(|(index, item)| {
            let node = if node.is_list() { node.inner() } else { node };
            if item.is_structured() {
                leaves(item, node, &below(&index.to_string()), out)
            } else {
                leaves(item, node, keys, out)
            }
        }),
        Value::Map(entries) => entries
            .iter()
            .try_for_each(|(key, v)| leaves(v, node.inner(), &below(key), out)),
        Value::Object(members) => members
            .iter()
            .try_for_each(|m| leaves(&m.value, m.node, &below(m.key), out)),
        Value::Untyped(untyped) => leaves(&from_json(untyped.as_json()), node, keys, out),
        scalar => {
            out.extend(scalar.text(node)?.map(|text| Leaf {
                keys: keys.to_vec(),
                text: text.into(),
            }));
            Ok(())
        }
    }
}

pub(crate) fn from_json(json: &Json) -> Value<'_> {
    match json {
        Json::Null => Value::Absent,
        Json::String(text) => Value::str(text),
        Json::Array(items) => Value::List(items.iter().map(from_json).collect()),
        Json::Object(map) => Value::Map(
            map.iter()
                .map(|(k, v)| (k.as_str(), from_json(v)))
                .collect(),
        ),
        scalar => Value::shown(scalar),
    }
}

/// The text that stands for a parameter: part of a path, `name=value` pairs, or a header's value.
/// `None` if there is nothing to send.
pub(crate) fn spell(param: &Param, name: &str, value: &Value<'_>) -> Result<Option<String>> {
    // Most calls have an ID in their path and nothing else.
    if let (Value::Text(text), Location::Path, Style::Simple, false) =
        (value, param.location, param.style, param.allows_reserved)
    {
        return Ok(Some(escape(text).into_owned()));
    }
    let mut all = Vec::new();
    if param.style == Style::Json {
        all.push(Leaf {
            keys: Vec::new(),
            text: json::write(value, param.node)?,
        });
    } else {
        leaves(value, param.node, &[], &mut all)?;
    }
    if all.is_empty() {
        return match param.required || param.location == Location::Path {
            true => Err(Error::invalid("it is required, and cannot be empty")),
            false => Ok(None),
        };
    }

    let delimiter = match param.style {
        Style::SpaceDelimited => ' ',
        Style::PipeDelimited => '|',
        _ => ',',
    };
    // A comma in an item is escaped, but these delimiters are escaped too, or nothing is.
    let is_ambiguous = param.location == Location::Header || (delimiter != ',' && !param.explode);
    if is_ambiguous && value.is_structured() && all.iter().any(|leaf| leaf.text.contains(delimiter))
    {
        return Err(Error::invalid(format!(
            "an item holds `{delimiter}`, which separates the items"
        )));
    }

    let encode = |text: &str| match param.location {
        Location::Header => text.to_owned(),
        _ if param.allows_reserved => utf8_percent_encode(text, ESCAPED_LOOSELY).to_string(),
        _ => escape(text).into_owned(),
    };
    let joined = |separator: &str| {
        let parts = all
            .iter()
            .flat_map(|leaf| leaf.keys.iter().chain([&leaf.text]));
        parts
            .map(|part| encode(part))
            .collect::<Vec<_>>()
            .join(separator)
    };
    // Each leaf on its own, as `key=text`; `unkeyed` names those of a list or a scalar.
    let exploded = |unkeyed: Option<&str>, separator: &str| {
        let pair = |leaf: &Leaf| {
            let mut keys = leaf.keys.iter().map(String::as_str);
            let is_deep = param.style == Style::DeepObject || leaf.keys.is_empty();
            let Some(first) = (if is_deep { unkeyed } else { keys.next() }) else {
                return encode(&leaf.text);
            };
            let key = keys.fold(first.to_owned(), |key, inner| format!("{key}[{inner}]"));
            format!("{}={}", escape(&key), encode(&leaf.text))
        };
        all.iter().map(pair).collect::<Vec<_>>().join(separator)
    };

    let is_named = matches!(param.location, Location::Query | Location::Cookie);
    let pairs = if param.location == Location::Cookie {
        "; "
    } else {
        "&"
    };
    Ok(Some(match (param.style, param.explode) {
        (Style::Label, true) => format!(".{}", exploded(None, ".")),
        (Style::Label, false) => format!(".{}", joined(",")),
        (Style::Matrix, true) => format!(";{}", exploded(Some(name), ";")),
        (Style::Matrix, false) => format!(";{}={}", escape(name), joined(",")),
        (_, true) if !is_named => exploded(None, ","),
        (_, false) if !is_named => joined(","),
        (_, true) | (Style::DeepObject, _) => exploded(Some(name), pairs),
        (Style::SpaceDelimited, false) => format!("{}={}", escape(name), joined("%20")),
        (Style::PipeDelimited, false) => format!("{}={}", escape(name), joined("%7C")),
        (_, false) => format!("{}={}", escape(name), joined(",")),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(param: Param, json: &str) -> String {
        let json = serde_json::from_str(json).unwrap();
        spell(&param, param.name, &from_json(&json))
            .unwrap()
            .unwrap()
    }

    #[test]
    fn each_style_spells_scalars_lists_and_objects() {
        let (path, query) = (Param::path("c"), Param::query("c"));
        for (param, expected) in [
            (path, ["x", "x,y", "a,1,b,2"]),
            (path.style(Style::Simple, true), ["x", "x,y", "a=1,b=2"]),
            (path.style(Style::Label, false), [".x", ".x,y", ".a,1,b,2"]),
            (path.style(Style::Label, true), [".x", ".x.y", ".a=1.b=2"]),
            (
                path.style(Style::Matrix, false),
                [";c=x", ";c=x,y", ";c=a,1,b,2"],
            ),
            (
                path.style(Style::Matrix, true),
                [";c=x", ";c=x;c=y", ";a=1;b=2"],
            ),
            (query, ["c=x", "c=x&c=y", "a=1&b=2"]),
            (
                query.style(Style::Form, false),
                ["c=x", "c=x,y", "c=a,1,b,2"],
            ),
            (
                query.style(Style::SpaceDelimited, false),
                ["c=x", "c=x%20y", "c=a%201%20b%202"],
            ),
            (
                query.style(Style::PipeDelimited, false),
                ["c=x", "c=x%7Cy", "c=a%7C1%7Cb%7C2"],
            ),
            (
                query.style(Style::DeepObject, true),
                ["c=x", "c=x&c=y", "c%5Ba%5D=1&c%5Bb%5D=2"],
            ),
            (Param::cookie("c"), ["c=x", "c=x; c=y", "a=1; b=2"]),
        ] {
            let actual =
                [r#""x""#, r#"["x","y"]"#, r#"{"a":1,"b":2}"#].map(|json| spelt(param, json));
            assert_eq!(actual, expected, "{param:?}");
        }
    }

    #[test]
    fn text_never_becomes_syntax() {
        assert_eq!(
            spelt(Param::query("q"), r#""a&b=c+d #é""#),
            "q=a%26b%3Dc%2Bd%20%23%C3%A9"
        );
        assert_eq!(spelt(Param::path("p"), r#""../a?b%2F""#), "..%2Fa%3Fb%252F");
        assert_eq!(
            spelt(
                Param::query("q").style(Style::Form, false),
                r#"["a,b","c"]"#
            ),
            "q=a%2Cb,c"
        );
        assert_eq!(
            spelt(Param::query("q").allows_reserved(), r#""a/b:c&d""#),
            "q=a/b:c%26d"
        );
    }

    #[test]
    fn an_item_that_holds_its_delimiter_is_refused() {
        let list = Value::List(vec![Value::str("a b")]);
        let spaced = Param::query("q").style(Style::SpaceDelimited, false);
        assert!(
            spell(&spaced, "q", &list)
                .unwrap_err()
                .to_string()
                .contains("separates")
        );
    }
}

//! Writes parameters in OpenAPI's styles. A caller's text never becomes syntax.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value as Json;

use crate::runtime::error::{Error, Result};
use crate::runtime::http_date;
use crate::runtime::operation::{Location, Param, Style};
use crate::runtime::wire::write::json;
use crate::runtime::wire::{Node, Value};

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

/// Escapes a value of a parameter that has `allowReserved`.
fn escape_loosely(text: &str, location: Location) -> String {
    const IN_COOKIE: &AsciiSet = &ESCAPED_LOOSELY.add(b';');
    let set = match location {
        // A placeholder that spans segments holds a name, in which `%` is an ordinary character.
        Location::Path => return utf8_percent_encode(text, ESCAPED_LOOSELY).to_string(),
        Location::Cookie => IN_COOKIE,
        Location::Query | Location::Header => ESCAPED_LOOSELY,
    };
    let mut pieces = text.split('%');
    let mut escaped = utf8_percent_encode(pieces.next().unwrap_or_default(), set).to_string();
    for piece in pieces {
        // What the caller has escaped already is not escaped again.
        let digits = piece.as_bytes().get(..2);
        let is_escape = digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        escaped.push_str(if is_escape { "%" } else { "%25" });
        escaped.extend(utf8_percent_encode(piece, set));
    }
    escaped
}

/// The character between the items of a list or an object, as the server sees it. Pairs that `&`
/// separates have none, because `&` is always escaped.
fn separator(param: &Param) -> Option<char> {
    match (param.style, param.explode) {
        (Style::Json | Style::DeepObject, _) => None,
        (Style::Label, true) => Some('.'),
        (Style::Matrix, true) => Some(';'),
        (_, true) if matches!(param.location, Location::Query | Location::Cookie) => None,
        (Style::SpaceDelimited, false) => Some(' '),
        (Style::PipeDelimited, false) => Some('|'),
        (Style::TabDelimited, false) => Some('\t'),
        _ => Some(','),
    }
}

/// Refuses a list or an object that the server would split in the wrong places.
fn check_separator(param: &Param, all: &[Leaf], encode: &dyn Fn(&str) -> String) -> Result<()> {
    let Some(separator) = separator(param) else {
        return Ok(());
    };
    // These separators are escaped themselves, so escaping does not set an item's own apart.
    let is_escaped = matches!(separator, ' ' | '|' | '\t');
    for part in parts(all) {
        if part.contains(separator) && (is_escaped || encode(part).contains(separator)) {
            return Err(Error::invalid(format!(
                "an item holds `{separator}`, which separates the items"
            )));
        }
    }
    Ok(())
}

/// Every key and text, in the order in which they are written.
fn parts(all: &[Leaf]) -> Vec<&str> {
    let mut parts = Vec::new();
    for leaf in all {
        for key in &leaf.keys {
            parts.push(key.as_str());
        }
        parts.push(&leaf.text);
    }
    parts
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

/// The items of a list joined by the parameter's separator, with nothing escaped.
pub(super) fn join_plainly(param: &Param, value: &Value<'_>) -> Result<Option<String>> {
    let mut all = Vec::new();
    leaves(value, param.node, &[], &mut all)?;
    check_separator(param, &all, &str::to_owned)?;
    let texts: Vec<_> = all.iter().map(|leaf| leaf.text.as_str()).collect();
    let separator = separator(param).unwrap_or(',').to_string();
    Ok((!texts.is_empty()).then(|| texts.join(&separator)))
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
        return match param.refuses_empty || param.location == Location::Path {
            true => Err(Error::invalid("it is required, and cannot be empty")),
            false => Ok(None),
        };
    }

    if param.location == Location::Header
        && http_date::is_date_header(name)
        && let [only] = &all[..]
        && let Some(date) = http_date::from_iso(&only.text)
    {
        return Ok(Some(date));
    }

    let encode = |text: &str| match param.location {
        Location::Header => text.to_owned(),
        location if param.allows_reserved => escape_loosely(text, location),
        _ => escape(text).into_owned(),
    };
    if value.is_structured() {
        check_separator(param, &all, &encode)?;
    }
    let joined = |separator: &str| {
        let mut encoded = Vec::new();
        for part in parts(&all) {
            encoded.push(encode(part));
        }
        encoded.join(separator)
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
    let delimiter = match separator(param) {
        None | Some(',') => ",".to_owned(),
        Some(other) => encode(&other.to_string()),
    };
    Ok(Some(match (param.style, param.explode) {
        (Style::Label, true) => format!(".{}", exploded(None, ".")),
        (Style::Label, false) => format!(".{}", joined(",")),
        (Style::Matrix, true) => format!(";{}", exploded(Some(name), ";")),
        (Style::Matrix, false) => format!(";{}={}", escape(name), joined(",")),
        (_, true) if !is_named => exploded(None, ","),
        (_, false) if !is_named => joined(&delimiter),
        (_, true) | (Style::DeepObject, _) => exploded(Some(name), pairs),
        (_, false) => format!("{}={}", escape(name), joined(&delimiter)),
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
            (
                query.style(Style::TabDelimited, false),
                ["c=x", "c=x%09y", "c=a%091%09b%092"],
            ),
            (
                path.style(Style::PipeDelimited, false),
                ["x", "x%7Cy", "a%7C1%7Cb%7C2"],
            ),
            (
                Param::header("c").style(Style::SpaceDelimited, false),
                ["x", "x y", "a 1 b 2"],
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
    fn an_item_that_holds_its_separator_is_refused() {
        let (path, query) = (Param::path("c"), Param::query("c"));
        for (param, json) in [
            (query.style(Style::SpaceDelimited, false), r#"["a b"]"#),
            (query.style(Style::PipeDelimited, false), r#"["a|b"]"#),
            (
                query.style(Style::Form, false).allows_reserved(),
                r#"["a,b","c"]"#,
            ),
            (path.style(Style::Label, true), r#"["1.5","2"]"#),
            (path.style(Style::Label, true), r#"{"a.b":"2"}"#),
            (
                path.style(Style::Matrix, true).allows_reserved(),
                r#"["a;b"]"#,
            ),
            (path.allows_reserved(), r#"["a,b"]"#),
            (Param::header("c"), r#"{"a,b":"c"}"#),
        ] {
            let json = serde_json::from_str(json).unwrap();
            let error = spell(&param, "c", &from_json(&json)).unwrap_err();
            assert!(error.to_string().contains("separates"), "{param:?}");
        }
        assert_eq!(spelt(path.style(Style::Label, true), r#""1.5""#), ".1.5");
        assert_eq!(
            spelt(query.allows_reserved(), r#"["a,b","c"]"#),
            "c=a,b&c=c"
        );
    }

    #[test]
    fn allow_reserved_keeps_escapes_except_in_a_path() {
        let loose = |param: Param, json| spelt(param.allows_reserved(), json);
        assert_eq!(
            loose(Param::query("q"), r#""a%2Fb 5%é%""#),
            "q=a%2Fb%205%25%C3%A9%25"
        );
        assert_eq!(loose(Param::path("p"), r#""a/%2e%2e""#), "a/%252e%252e");
        assert_eq!(loose(Param::cookie("c"), r#""a/b;d""#), "c=a/b%3Bd");
    }
}

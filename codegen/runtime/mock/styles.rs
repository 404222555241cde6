//! Reads parameters back from OpenAPI's styles. A value becomes JSON whose scalars are all
//! strings, which the decoder then reads as the parameter's type.

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value as Json};

use crate::runtime::operation::{Location, Param, Style};
use crate::runtime::wire::node::{Node, Place};

/// What kind of value a parameter is, which its spelling alone does not show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Structure {
    /// A single value.
    Scalar,
    /// A list.
    List,
    /// An object or a map.
    Object,
}

/// The `name=value` pairs of a query, a cookie header or a form that no parameter has taken yet.
/// The names are decoded. The values are not, because an escaped comma does not separate items.
#[derive(Debug, Default)]
pub(super) struct Pairs(Vec<(String, String)>);

pub(super) fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

impl Pairs {
    pub(super) fn parse(text: &str, separator: char) -> Self {
        let pairs = text.split(separator).map(str::trim_ascii);
        let pairs = pairs.filter(|pair| !pair.is_empty()).map(|pair| {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            (unescape(name), value.to_owned())
        });
        Self(pairs.collect())
    }

    /// Parses a query or a form, where `+` stands for a space.
    pub(super) fn form(text: &str) -> Self {
        Self::parse(&text.replace('+', "%20"), '&')
    }

    fn take(&mut self, is_wanted: impl Fn(&str) -> bool) -> Vec<(String, String)> {
        self.0.extract_if(.., |(name, _)| is_wanted(name)).collect()
    }

    /// Takes one parameter. `fields` are the properties of its type, if that is an object.
    pub(super) fn value(
        &mut self,
        param: &Param,
        structure: Structure,
        fields: Option<&[Node]>,
    ) -> Option<Json> {
        let name = param.name;
        if structure == Structure::Object && param.style == Style::DeepObject {
            let prefix = format!("{name}[");
            let pairs = self.take(|key| key.starts_with(&prefix)).into_iter();
            let pairs = pairs.map(|(key, value)| (key[name.len()..].to_owned(), unescape(&value)));
            return object(pairs, fields);
        }
        if structure == Structure::Object && param.explode {
            let is_field = |key: &str| {
                let key = key.split('[').next().unwrap_or_default();
                let takes_it = |field: &Node| field.key == key || field.place == Place::Extra;
                fields.is_none_or(|fields| fields.iter().any(takes_it))
            };
            let pairs = self.take(is_field).into_iter();
            return object(pairs.map(|(key, value)| (key, unescape(&value))), fields);
        }
        let mut pairs = self.take(|key| key == name);
        if structure == Structure::List && (param.explode || param.style == Style::DeepObject) {
            let items = pairs.iter().map(|(_, value)| unescape(value));
            return (!pairs.is_empty()).then(|| items.collect());
        }
        delimited(&pairs.pop()?.1, param, structure, fields)
    }

    /// The pairs that are left, as the properties of an object.
    pub(super) fn rest(self) -> Map<String, Json> {
        let pairs = self.0.into_iter();
        members(pairs.map(|(key, value)| (key, unescape(&value))), None)
    }
}

/// Reads the part of a path, or the value of a header, that holds one parameter.
pub(super) fn unnamed(
    text: &str,
    param: &Param,
    structure: Structure,
    fields: Option<&[Node]>,
) -> Option<Json> {
    match param.style {
        Style::Matrix => Pairs::parse(text, ';').value(param, structure, fields),
        Style::Label => delimited(text.strip_prefix('.')?, param, structure, fields),
        _ => delimited(text, param, structure, fields),
    }
}

/// Reads a value that is spelled as one text, with any items or properties between delimiters.
fn delimited(
    text: &str,
    param: &Param,
    structure: Structure,
    fields: Option<&[Node]>,
) -> Option<Json> {
    let decode = |text: &str| match param.location {
        Location::Header => text.trim_ascii().to_owned(),
        _ => unescape(text),
    };
    let parts: Vec<String> = match (param.style, param.explode) {
        (Style::Json, _) => {
            let text = decode(text);
            return Some(serde_json::from_str(&text).unwrap_or(text.into()));
        }
        _ if structure == Structure::Scalar => return Some(decode(text).into()),
        (Style::SpaceDelimited, _) => decode(text).split(' ').map(Into::into).collect(),
        (Style::PipeDelimited, _) => decode(text).split('|').map(Into::into).collect(),
        (Style::Label, true) => text.split('.').map(decode).collect(),
        _ => text.split(',').map(decode).collect(),
    };
    match (structure, param.explode) {
        (Structure::Object, true) => {
            let pairs = parts.iter().filter_map(|part| part.split_once('='));
            object(pairs.map(|(key, value)| (key.into(), value.into())), fields)
        }
        (Structure::Object, false) => {
            let pairs = parts.chunks_exact(2);
            object(pairs.map(|it| (it[0].clone(), it[1].clone())), fields)
        }
        _ => Some(parts.into()),
    }
}

fn object(pairs: impl Iterator<Item = (String, String)>, fields: Option<&[Node]>) -> Option<Json> {
    let members = members(pairs, fields);
    (!members.is_empty()).then_some(Json::Object(members))
}

/// Nests values by their keys, as in `a[b]`. A key that is repeated, or names a list, gets a list.
fn members(
    pairs: impl Iterator<Item = (String, String)>,
    fields: Option<&[Node]>,
) -> Map<String, Json> {
    let mut members = Map::new();
    for (key, value) in pairs {
        let steps = Vec::from_iter(key.split(['[', ']']).filter(|step| !step.is_empty()));
        let names_list = |field: &Node| steps == [field.key] && field.is_list();
        let is_list = fields.unwrap_or_default().iter().any(names_list);
        insert(&mut members, &steps, value.into(), is_list);
    }
    members
}

fn insert(members: &mut Map<String, Json>, steps: &[&str], value: Json, is_list: bool) {
    let Some((&step, below)) = steps.split_first() else {
        return;
    };
    let place = members.entry(step).or_insert(Json::Null);
    if place.is_null() && !below.is_empty() {
        *place = Json::Object(Map::new());
    }
    match place {
        Json::Object(inner) => insert(inner, below, value, is_list),
        Json::Array(items) => items.push(value),
        Json::Null if is_list => *place = Json::Array(vec![value]),
        Json::Null => *place = value,
        _ => *place = Json::Array(vec![place.take(), value]),
    }
}

/// The text that fills the placeholder `name` in a template, such as `{id}.{format}`.
pub(super) fn capture<'t>(template: &str, text: &'t str, name: &str) -> Option<&'t str> {
    let (literal, after) = template.split_once('{')?;
    let (placeholder, template) = after.split_once('}')?;
    let text = text.strip_prefix(literal)?;
    let end = match template.split_once('{') {
        Some((next_literal, _)) => text.find(next_literal)?,
        None => text.strip_suffix(template)?.len(),
    };
    if placeholder == name {
        return Some(&text[..end]);
    }
    capture(template, &text[end..], name)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn each_style_gives_back_a_scalar_a_list_and_an_object() {
        let (path, query) = (Param::path("c"), Param::query("c"));
        for (param, texts) in [
            (path, ["x%2C", "x%2C,y", "a,1,b,2"]),
            (
                path.style(Style::Simple, true),
                ["x%2C", "x%2C,y", "a=1,b=2"],
            ),
            (
                path.style(Style::Label, false),
                [".x%2C", ".x%2C,y", ".a,1,b,2"],
            ),
            (
                path.style(Style::Label, true),
                [".x%2C", ".x%2C.y", ".a=1.b=2"],
            ),
            (
                path.style(Style::Matrix, false),
                [";c=x%2C", ";c=x%2C,y", ";c=a,1,b,2"],
            ),
            (
                path.style(Style::Matrix, true),
                [";c=x%2C", ";c=x%2C;c=y", ";a=1;b=2"],
            ),
            (query, ["d=1&c=x%2C", "c=x%2C&d=1&c=y", "a=1&b=2"]),
            (
                query.style(Style::Form, false),
                ["c=x%2C", "c=x%2C,y", "c=a,1,b,2"],
            ),
            (
                query.style(Style::SpaceDelimited, false),
                ["c=x,", "c=x,+y", "c=a%201%20b%202"],
            ),
            (
                query.style(Style::PipeDelimited, false),
                ["c=x,", "c=x,%7Cy", "c=a|1|b|2"],
            ),
            (
                query.style(Style::DeepObject, true),
                ["c=x,", "c=x,&c=y", "c%5Ba%5D=1&c[b]=2&d=3"],
            ),
            (
                query.style(Style::Json, false),
                [r#"c="x,""#, r#"c=["x,","y"]"#, r#"c={"a":"1","b":"2"}"#],
            ),
        ] {
            let structures = [Structure::Scalar, Structure::List, Structure::Object];
            let values =
                texts
                    .into_iter()
                    .zip(structures)
                    .map(|(text, structure)| match param.location {
                        Location::Path => unnamed(text, &param, structure, None),
                        _ => Pairs::form(text).value(&param, structure, None),
                    });
            let expected = json!(["x,", ["x,", "y"], {"a": "1", "b": "2"}]);
            assert_eq!(json!(Vec::from_iter(values)), expected, "{param:?}");
        }
    }

    #[test]
    fn a_parameter_that_was_not_sent_is_absent() {
        let deep = Param::query("c").style(Style::DeepObject, true);
        for structure in [Structure::Scalar, Structure::List, Structure::Object] {
            assert_eq!(
                Pairs::form("cc=1&cc[a]=2").value(&deep, structure, None),
                None
            );
        }
    }

    #[test]
    fn keys_nest_and_repeat() {
        let rest = Pairs::form("a[b][c]=1&a[d]=2&a[d]=3&e=x+y%2B").rest();
        assert_eq!(
            json!(rest),
            json!({"a": {"b": {"c": "1"}, "d": ["2", "3"]}, "e": "x y+"})
        );
    }

    #[test]
    fn a_segment_may_hold_several_placeholders() {
        let capture = |name| capture("v{id}.{format}.gz", "v7.tar.x.gz", name);
        assert_eq!(
            ["id", "format", "other"].map(capture),
            [Some("7"), Some("tar.x"), None]
        );
    }
}

//! Checks that a default or an example fits its type. It is a first look, to point at the line:
//! the generated tests put each example through the real decoder.

use serde_json::Value as Json;

use crate::load::{Mend, Node, Remark};
use crate::model::{Content, Field, Kind, Media, Node as WireNode, Place, Presence, Type, TypeDef};

/// Checking XML recurses, and a larger example is no example.
const LARGEST_XML: usize = 256 << 10;

/// Unions within unions are followed this far.
const DEEPEST_UNION: usize = 4;

/// Why a value does not fit, and the keys that lead to it, innermost first.
pub(super) struct Misfit {
    cause: String,
    keys: Vec<String>,
}

impl From<String> for Misfit {
    fn from(cause: String) -> Self {
        Self {
            cause,
            keys: Vec::new(),
        }
    }
}

impl Misfit {
    fn under(mut self, key: impl ToString) -> Self {
        self.keys.push(key.to_string());
        self
    }

    pub(super) fn report(self, value: Node<'_>, noun: &str) {
        let at = self.keys.iter().rev().fold(value, |at, key| {
            at.get(key)
                .or_else(|| at.items().nth(key.parse().ok()?))
                .unwrap_or(at)
        });
        let warning = Remark::warning(
            format!("this {noun} does not fit its schema: {}", self.cause),
            "correct one of them; until then it is not used",
        );
        at.report(warning.mend(Mend::Remove(value)));
    }
}

pub(super) struct Checker<'t> {
    pub types: &'t [TypeDef],
}

/// A type with its names and boxes looked through.
enum View<'t> {
    Scalar(&'t Type),
    Enum(&'t crate::model::Enum),
    List(&'t Type),
    Map(&'t Type),
    Object(&'t [Field]),
    Union(Vec<&'t Type>),
    Any,
}

impl<'t> Checker<'t> {
    fn view(&self, ty: &'t Type) -> View<'t> {
        match ty {
            Type::Option(inner) | Type::Boxed(inner) => self.view(inner),
            Type::List(item) => View::List(item),
            Type::Map(value) => View::Map(value),
            Type::Untyped | Type::Unit => View::Any,
            Type::Named(id) => match &self.types[id.0].kind {
                Kind::Object(fields) => View::Object(fields),
                Kind::Enum(enumeration) => View::Enum(enumeration),
                Kind::Newtype(inner) | Kind::Alias(inner) => self.view(inner),
                Kind::List(list) => View::List(&list.item),
                kind @ (Kind::Union(_) | Kind::Outcome(_)) => View::Union(kind.parts()),
            },
            scalar => View::Scalar(scalar),
        }
    }

    pub(super) fn text(&self, text: &str, ty: &'t Type) -> Result<(), String> {
        let text = text.trim();
        let shaped = |pattern: &str| {
            let fits = |(have, want): (char, char)| match want {
                '9' => have.is_ascii_digit(),
                'f' => have.is_ascii_hexdigit(),
                'T' => matches!(have, 'T' | 't' | ' '),
                _ => have == want,
            };
            text.len() >= pattern.len() && text.chars().zip(pattern.chars()).all(fits)
        };
        let (fits, expected) = match self.view(ty) {
            View::Enum(listed) => (
                listed.values.iter().any(|value| value.text.trim() == text),
                "a value of the enum",
            ),
            View::Scalar(Type::Bool) => (
                ["true", "false", "1", "0"].contains(&&*text.to_lowercase()),
                "a boolean",
            ),
            View::Scalar(Type::I32) => (text.parse::<i32>().is_ok(), "an integer of 32 bits"),
            View::Scalar(Type::I64) => (text.parse::<i64>().is_ok(), "an integer"),
            View::Scalar(Type::U64) => (text.parse::<u64>().is_ok(), "an integer from 0"),
            View::Scalar(Type::F64) => (text.parse().is_ok_and(f64::is_finite), "a number"),
            View::Scalar(Type::Uuid) => (
                text.len() == 36 && shaped("ffffffff-ffff-ffff-ffff-ffffffffffff"),
                "a UUID",
            ),
            View::Scalar(Type::Date) => (shaped("9999-99-99"), "a date"),
            View::Scalar(Type::LocalTime) => (shaped("9999-99-99T99:99"), "a date and time"),
            View::Scalar(Type::Timestamp) => {
                let is_zoned =
                    || text[16..].contains(['Z', 'z', '+', '-']) && !text[16..].contains(' ');
                (
                    shaped("9999-99-99T99:99") && is_zoned(),
                    "a date and time with a zone",
                )
            }
            View::Object(_) | View::Map(_) => (false, "an object"),
            _ => (true, ""),
        };
        if fits {
            Ok(())
        } else {
            Err(format!("expected {expected}"))
        }
    }

    /// Checks the JSON form of a whole body, with or without its envelope.
    pub(super) fn document(&self, json: &Json, media: &'t Media) -> Result<(), Misfit> {
        if let Content::Nested(inner) = &media.root.content
            && let Some((key, value)) = json
                .as_object()
                .filter(|object| object.len() == 1)
                .and_then(|object| object.iter().next())
            && (inner.key.as_ref() == Some(key) || inner.aliases.contains(key))
        {
            return self
                .json(value, &media.ty, 0)
                .map_err(|misfit| misfit.under(key));
        }
        self.json(json, &media.ty, 0)
    }

    pub(super) fn json(&self, json: &Json, ty: &'t Type, unions: usize) -> Result<(), Misfit> {
        let expected = |what: &str| Err(format!("expected {what}").into());
        match (self.view(ty), json) {
            (View::Any, _) | (_, Json::Null) => Ok(()),
            (View::Union(_), _) if unions > DEEPEST_UNION => Ok(()),
            (View::Union(branches), _)
                if branches
                    .iter()
                    .any(|branch| self.json(json, branch, unions + 1).is_ok()) =>
            {
                Ok(())
            }
            (View::Union(_), _) => expected("one of the alternatives"),
            (View::List(item), Json::Array(items)) => {
                items.iter().enumerate().try_for_each(|(at, value)| {
                    self.json(value, item, unions).map_err(|m| m.under(at))
                })
            }
            (View::List(_), _) => expected("a list"),
            (View::Map(ty), Json::Object(object)) => object.iter().try_for_each(|(key, value)| {
                self.json(value, ty, unions).map_err(|m| m.under(key))
            }),
            (View::Object(fields), Json::Object(object)) => {
                for (key, value) in object {
                    let named = fields.iter().find(|f| {
                        f.presence != Presence::Extra
                            && (f.key == *key || f.node.aliases.contains(key))
                    });
                    let outcome = match (named, extra(fields)) {
                        (Some(field), _)
                            if field
                                .node
                                .tags
                                .iter()
                                .any(|constant| !spells(value, constant)) =>
                        {
                            expected("the constant")
                        }
                        (Some(field), _) => self.json(value, &field.ty, unions),
                        (None, Some(ty)) => self.json(value, ty, unions),
                        (None, None) => Err(format!("`{key}` is not a property").into()),
                    };
                    outcome.map_err(|misfit| misfit.under(key))?;
                }
                let has = |key: &String| object.get(key).is_some_and(|value| !value.is_null());
                Ok(require(fields, |field| {
                    has(&field.key) || field.node.aliases.iter().any(has)
                })?)
            }
            (View::Map(_) | View::Object(_), _) => expected("an object"),
            (_, Json::Array(_) | Json::Object(_)) => expected("a single value"),
            (View::Scalar(Type::String | Type::Secret), Json::Bool(_) | Json::Number(_)) => {
                expected("a string")
            }
            (View::Scalar(Type::Bool), Json::String(_) | Json::Number(_)) => expected("a boolean"),
            (View::Scalar(Type::I32 | Type::I64 | Type::U64 | Type::F64), Json::String(_)) => {
                expected("a number, not a string")
            }
            (_, Json::String(text)) => Ok(self.text(text, ty)?),
            (_, scalar) => Ok(self.text(&scalar.to_string(), ty)?),
        }
    }

    pub(super) fn xml(&self, text: &str, ty: &'t Type, root: &WireNode) -> Result<(), String> {
        if text.len() > LARGEST_XML {
            return Err(format!("it is larger than {} KiB", LARGEST_XML >> 10));
        }
        let document = roxmltree::Document::parse(text.trim_start())
            .map_err(|error| format!("it is not valid XML: {error}"))?;
        let element = document.root_element();
        let name = element.tag_name().name();
        match &root.content {
            _ if root.accepts(name) => self.element(element, ty, root),
            Content::Nested(inner) if reads(inner, name) => self.element(element, ty, inner),
            _ => Err(format!("expected the root `{}`, found `{name}`", root.name)),
        }
    }

    fn element(
        &self,
        element: roxmltree::Node<'_, '_>,
        ty: &'t Type,
        node: &WireNode,
    ) -> Result<(), String> {
        let name = element.tag_name().name();
        let line = || element.document().text_pos_at(element.range().start).row;
        let here = |cause: String| format!("{cause} in `{name}`, on its line {}", line());
        let mut children = element.children().filter(roxmltree::Node::is_element);
        let unknown = |name: &str| here(format!("`{name}` has no place"));
        let text: String = element
            .children()
            .filter(roxmltree::Node::is_text)
            .filter_map(|node| node.text())
            .collect();
        let is_blank =
            text.trim().is_empty() && !element.children().any(|child| child.is_element());
        match (self.view(ty), &node.content) {
            (_, Content::Nested(inner)) => {
                children.try_for_each(|child| match child.tag_name().name() {
                    name if reads(inner, name) => self.element(child, ty, inner),
                    name => Err(unknown(name)),
                })
            }
            (View::List(item), Content::Repeated(inner)) if node.accepts(name) => {
                self.element(element, item, inner)
            }
            (View::List(item), _) => {
                children.try_for_each(|child| match (child.tag_name().name(), node.inner()) {
                    (name, Some(inner)) if !inner.accepts(name) => Err(unknown(name)),
                    (_, inner) => self.element(child, item, inner.unwrap_or(&WireNode::default())),
                })
            }
            (View::Object(fields), _)
                if fields.iter().all(|field| field.node.place != Place::Inline) =>
            {
                let field = |place, name: &str| {
                    fields
                        .iter()
                        .find(|f| f.node.place == place && reads(&f.node, name))
                };
                for attribute in element
                    .attributes()
                    .filter(|attribute| attribute.namespace().is_none())
                {
                    let field = field(Place::Attribute, attribute.name())
                        .ok_or_else(|| unknown(attribute.name()))?;
                    self.text(attribute.value(), &field.ty).map_err(here)?;
                }
                for child in children.clone() {
                    match field(Place::Element, child.tag_name().name()) {
                        Some(field) => self.element(child, &field.ty, &field.node)?,
                        None if extra(fields).is_some() => {}
                        None => return Err(unknown(child.tag_name().name())),
                    }
                }
                let is_there = |field: &Field| match field.node.place {
                    Place::Element => children
                        .clone()
                        .any(|child| field.node.accepts(child.tag_name().name())),
                    Place::Attribute => element
                        .attributes()
                        .any(|attribute| field.node.accepts(attribute.name())),
                    _ => true,
                };
                if is_blank && !node.required {
                    Ok(())
                } else {
                    require(fields, is_there).map_err(here)
                }
            }
            (View::Scalar(_) | View::Enum(_), _) => match children.next() {
                Some(child) => Err(unknown(child.tag_name().name())),
                None if is_blank && !node.required => Ok(()),
                None => self.text(&text, ty).map_err(here),
            },
            _ => Ok(()),
        }
    }
}

/// Whether the node reads an element of this name, as an item or as the wrapper of its items.
fn reads(node: &WireNode, name: &str) -> bool {
    node.accepts(name)
        || (matches!(node.content, Content::Repeated(_)) && node.key.as_deref() == Some(name))
}

fn spells(value: &Json, constant: &str) -> bool {
    value == constant || constant.parse().is_ok_and(|bare: Json| bare == *value)
}

fn extra(fields: &[Field]) -> Option<&Type> {
    fields
        .iter()
        .find_map(|field| match (&field.presence, &field.ty) {
            (Presence::Extra, Type::Map(value)) => Some(&**value),
            _ => None,
        })
}

fn require(fields: &[Field], is_there: impl Fn(&Field) -> bool) -> Result<(), String> {
    let missing = fields
        .iter()
        .find(|field| field.node.required && !is_there(field));
    missing.map_or(Ok(()), |field| {
        Err(format!("the required `{}` is missing", field.key))
    })
}

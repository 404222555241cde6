//! Checks that a default or an example has the structure of its type, so that a fault is shown at
//! its line. Its scalars go through the runtime's own parsers.

use std::collections::HashMap;

use serde_json::Value as Json;

use super::scalars::{self, Strictness};
use crate::load::{Mend, Node, Remark};
use crate::model::{
    Content, Field, JsonKind, Kind, Media, Node as WireNode, Place, Presence, Type, TypeDef,
};

/// Checking XML recurses, and no real example is larger.
const LARGEST_XML: usize = 256 << 10;

/// Unions within unions are followed this far.
const DEEPEST_UNION: usize = 4;

/// Why a value does not fit, and the keys that lead to it, innermost first.
pub(super) struct Misfit {
    cause: String,
    keys: Vec<String>,
    /// Whether the value would fit if it were checked leniently.
    looks_right: bool,
}

impl From<String> for Misfit {
    fn from(cause: String) -> Self {
        Self {
            cause,
            keys: Vec::new(),
            looks_right: false,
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
        let message = format!("this {noun} does not fit its schema: {}", self.cause);
        let help = "correct one of them; until then it is not used";
        let remark = match self.looks_right {
            true => Remark::note(message, help),
            false => Remark::warning(message, help),
        };
        at.report(remark.mend(Mend::Remove(value)));
    }
}

pub(super) struct Checker<'t> {
    types: &'t [TypeDef],
    strictness: Strictness,
}

/// Runs a check exactly. If that fails, a lenient run tells how serious the misfit is.
pub(super) fn check<'t, T>(
    types: &'t [TypeDef],
    run: impl Fn(&Checker<'t>) -> Result<T, Misfit>,
) -> Result<T, Misfit> {
    let with = |strictness| run(&Checker { types, strictness });
    with(Strictness::Exact).map_err(|misfit| match with(Strictness::Lenient) {
        Ok(_) => Misfit {
            looks_right: true,
            ..misfit
        },
        Err(plain) => plain,
    })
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
        match self.view(ty) {
            View::Enum(listed) if listed.values.iter().all(|value| value.text.trim() != text) => {
                Err("expected a value of the enum".to_owned())
            }
            View::Scalar(scalar) => scalars::check(text, scalar, self.strictness),
            View::Object(_) | View::Map(_) => Err("expected an object".to_owned()),
            _ => Ok(()),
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
        let is = |ty: &Type, kind| ty.scalar().is_some_and(|row| row.json == kind);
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
                let (by_name, extra) = (by_json_name(fields), extra(fields));
                for (key, value) in object {
                    let outcome = match (by_name.get(key), extra) {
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
            (View::Scalar(scalar), Json::String(_) | Json::Number(_))
                if is(scalar, JsonKind::Boolean) =>
            {
                expected("a boolean")
            }
            (View::Scalar(scalar), Json::String(_)) if !is(scalar, JsonKind::String) => {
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

/// The first field that has each key or alias.
fn by_json_name(fields: &[Field]) -> HashMap<&String, &Field> {
    let mut by_name = HashMap::new();
    for field in fields
        .iter()
        .filter(|field| field.presence != Presence::Extra)
    {
        for name in field.node.aliases.iter().chain([&field.key]) {
            by_name.entry(name).or_insert(field);
        }
    }
    by_name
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

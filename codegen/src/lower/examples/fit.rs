//! Finds every place where a default or an example differs from its type. Scalars go through the
//! runtime's own parsers.

use std::collections::HashMap;

use indexmap::IndexMap;
use indexmap::map::Entry;
use serde_json::Value as Json;

use super::infer;
use super::misfit::{Change, Misfit, Step};
use super::scalars::{self, Strictness};
use crate::model::{
    Content, Field, JsonKind, Media, Node, Presence, Spelling, Type, TypeDef, View, extra,
};

/// Unions within unions are followed this far.
const DEEPEST_UNION: usize = 4;

/// The misfits of one value, each once however many items of a list have it.
pub(super) struct Findings<'t> {
    types: &'t [TypeDef],
    keys: Vec<String>,
    steps: Vec<Step>,
    /// How the scalars at this place are spelled.
    spelling: Spelling,
    /// By the schema and by what is wrong with it.
    found: IndexMap<(Vec<Step>, String), Misfit>,
}

/// A misfit that has no place yet.
pub(super) struct Mismatch {
    pub cause: String,
    pub change: Option<Change>,
    pub is_minor: bool,
}

impl Mismatch {
    pub(super) fn new(cause: impl Into<String>, change: impl Into<Option<Change>>) -> Self {
        Self {
            cause: cause.into(),
            change: change.into(),
            is_minor: false,
        }
    }
}

impl<'t> Findings<'t> {
    pub(super) fn new(types: &'t [TypeDef]) -> Self {
        Self {
            types,
            keys: Vec::new(),
            steps: Vec::new(),
            spelling: Spelling::Standard,
            found: IndexMap::new(),
        }
    }

    pub(super) fn into_misfits(self) -> Vec<Misfit> {
        self.found.into_values().collect()
    }

    pub(super) fn view(&self, ty: &'t Type) -> View<'t> {
        View::of(ty, self.types)
    }

    /// Checks what the schema describes one `step` further in.
    pub(super) fn within(&mut self, step: Step, check: impl FnOnce(&mut Self)) {
        self.steps.push(step);
        check(self);
        self.steps.pop();
    }

    /// Checks a value whose scalars have this spelling.
    pub(super) fn spelled(&mut self, spelling: &Spelling, check: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.spelling, spelling.clone());
        check(self);
        self.spelling = outer;
    }

    pub(super) fn add(&mut self, mismatch: Mismatch) {
        self.add_at(mismatch, String::new);
    }

    /// `place` gives the words that follow the cause, and is called only for a new misfit.
    pub(super) fn add_at(&mut self, mismatch: Mismatch, place: impl FnOnce() -> String) {
        let Mismatch {
            cause,
            mut change,
            is_minor,
        } = mismatch;
        // A whole value of another type is more likely wrong than its schema is.
        change.take_if(|it| self.steps.is_empty() && matches!(it, Change::Retype(_)));
        let what = match &change {
            Some(Change::Retype(_)) => "type".to_owned(),
            Some(Change::AddEnumValue(value)) => value.to_string(),
            _ => cause.clone(),
        };
        match self.found.entry((self.steps.clone(), what)) {
            Entry::Vacant(entry) => {
                entry.insert(Misfit {
                    cause: cause + &place(),
                    keys: self.keys.clone(),
                    steps: self.steps.clone(),
                    change,
                    is_minor,
                });
            }
            Entry::Occupied(entry) => {
                let known = entry.into_mut();
                known.is_minor &= is_minor;
                if let Some(Change::AddProperty(_, old) | Change::Retype(old)) = &mut known.change
                    && let Some(Change::AddProperty(_, new) | Change::Retype(new)) = change
                {
                    *old = infer::widen(old.take(), new);
                }
            }
        }
    }

    /// Why the client would not read `text` as a `ty`, or would warn of it.
    pub(super) fn text(&self, text: &str, ty: &'t Type) -> Option<Mismatch> {
        let text = text.trim();
        match self.view(ty) {
            View::Enum(listed) if listed.values.iter().all(|value| value.text.trim() != text) => {
                let change = match text.parse::<i64>() {
                    _ if !listed.is_integer => Change::AddEnumValue(text.into()),
                    Ok(number) => Change::AddEnumValue(number.into()),
                    Err(_) => Change::Retype(infer::text()),
                };
                Some(Mismatch::new("expected a value of the enum", change))
            }
            View::Scalar(scalar) if self.spelling.description().is_some() => {
                let standard = self.spelling.to_standard(text);
                let text = standard.as_deref().unwrap_or(text);
                scalars::check(text, scalar, Strictness::Exact).err()?;
                let expected = self.spelling.description()?;
                Some(Mismatch::new(format!("expected {expected}"), None))
            }
            View::Scalar(scalar) => {
                let cause = scalars::check(text, scalar, Strictness::Exact).err()?;
                let is_minor = scalars::check(text, scalar, Strictness::Lenient).is_ok();
                let wider = match text.parse() {
                    Ok(number @ Json::Number(_)) if is(scalar, JsonKind::Integer) => {
                        infer::from_json(&number)
                    }
                    _ => infer::text(),
                };
                Some(Mismatch {
                    cause,
                    change: (!is_minor).then_some(Change::Retype(wider)),
                    is_minor,
                })
            }
            View::Object(_) | View::Map(_) => Some(Mismatch::new("expected an object", None)),
            _ => None,
        }
    }

    /// Checks the JSON form of a whole body, with or without its envelope.
    pub(super) fn document(&mut self, json: &Json, media: &'t Media) {
        self.spelling = media.root.value_spelling().clone();
        let Content::Nested(inner) = &media.root.content else {
            return self.enveloped(json, &media.ty, &media.root);
        };
        let only = json.as_object().filter(|object| object.len() == 1);
        let only = only.and_then(|object| object.iter().next());
        let step = Step::Property(inner.key.clone().unwrap_or_default());
        match only.filter(|(key, _)| inner.key.as_ref() == Some(key) || inner.aliases.contains(key))
        {
            Some((key, value)) => self.member(key, step, value, &media.ty, 0),
            None => self.within(step, |this| this.json(json, &media.ty, 0)),
        }
    }

    /// Checks a value inside the envelopes that `node` has, if it has any.
    fn enveloped(&mut self, json: &Json, ty: &'t Type, node: &Node) {
        let Content::Envelope(payload) = &node.content else {
            return self.json(json, ty, 0);
        };
        let Some(members) = json.as_object() else {
            return self.add(Mismatch::new("expected an object", None));
        };
        let is_named =
            |node: &Node, key| node.key.as_ref() == Some(key) || node.aliases.contains(key);
        for (key, value) in members {
            self.keys.push(key.clone());
            if is_named(payload, key) {
                let step = Step::Property(payload.key.clone().unwrap_or_default());
                self.within(step, |this| this.enveloped(value, ty, payload));
            } else if !payload.envelope.iter().any(|other| is_named(other, key)) {
                let change = Change::AddProperty(key.clone(), infer::from_json(value));
                self.add(Mismatch::new(format!("`{key}` is not a property"), change));
            }
            self.keys.pop();
        }
        if payload.required && !members.keys().any(|key| is_named(payload, key)) {
            self.add(no_payload(payload));
        }
    }

    /// `unions` counts the unions around the value, whose branches are being tried.
    pub(super) fn json(&mut self, json: &Json, ty: &'t Type, unions: usize) {
        // One misfit that is more than a note rules a branch out.
        if unions > 0 && self.found.last().is_some_and(|(_, it)| !it.is_minor) {
            return;
        }
        let expected = |what: &str| {
            let change = Change::Retype(infer::from_json(json));
            Some(Mismatch::new(format!("expected {what}"), change))
        };
        let mismatch = match (self.view(ty), json) {
            (View::Any, _) | (_, Json::Null) => None,
            (View::Union(_), _) if unions > DEEPEST_UNION => None,
            (View::Union(branches), _) => self.union(json, &branches, unions + 1),
            (View::List(item), Json::Array(items)) => {
                let items = items.iter().enumerate();
                return items.for_each(|(at, it)| self.member(at, Step::Item, it, item, unions));
            }
            (View::Map(ty), Json::Object(entries)) => {
                let check = |(key, value)| self.member(key, Step::MapValue, value, ty, unions);
                return entries.iter().for_each(check);
            }
            (View::Object(fields), Json::Object(members)) => {
                return self.object(members, fields, unions);
            }
            (View::List(_), _) => expected("a list"),
            (View::Map(_) | View::Object(_), _) => expected("an object"),
            (_, Json::Array(_) | Json::Object(_)) => expected("a single value"),
            (_, scalar) if self.spelling.description().is_some() => match scalar.as_str() {
                Some(text) => self.text(text, ty),
                None => self.text(&scalar.to_string(), ty),
            },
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
            (_, Json::String(text)) => self.text(text, ty),
            (_, scalar) => self.text(&scalar.to_string(), ty).map(|mut mismatch| {
                if let Some(Change::Retype(schema)) = &mut mismatch.change {
                    *schema = infer::from_json(scalar);
                }
                mismatch
            }),
        };
        mismatch.into_iter().for_each(|it| self.add(it));
    }

    fn member(&mut self, key: impl ToString, step: Step, json: &Json, ty: &'t Type, unions: usize) {
        self.keys.push(key.to_string());
        self.within(step, |this| this.json(json, ty, unions));
        self.keys.pop();
    }

    fn union(&self, json: &Json, branches: &[&'t Type], unions: usize) -> Option<Mismatch> {
        let mut mismatch = Mismatch::new("expected one of the alternatives", None);
        for branch in branches {
            let mut trial = Self::new(self.types);
            trial.json(json, branch, unions);
            trial.found.first()?;
            mismatch.is_minor |= trial.found.values().all(|it| it.is_minor);
        }
        Some(mismatch)
    }

    fn object(
        &mut self,
        members: &serde_json::Map<String, Json>,
        fields: &'t [Field],
        unions: usize,
    ) {
        let by_name = by_json_name(fields);
        for (key, value) in members {
            let mismatch = match (by_name.get(key), extra(fields)) {
                (Some(field), _) if field.node.tags.iter().any(|tag| !spells(value, tag)) => {
                    Mismatch::new(format!("expected the constant of `{key}`"), None)
                }
                (Some(field), _) => {
                    let step = Step::Property(field.key.clone());
                    self.spelled(field.node.value_spelling(), |this| {
                        this.member(key, step, value, &field.ty, unions);
                    });
                    continue;
                }
                (None, Some(ty)) => {
                    self.spelled(fields[fields.len() - 1].node.value_spelling(), |this| {
                        this.member(key, Step::MapValue, value, ty, unions);
                    });
                    continue;
                }
                (None, None) => Mismatch::new(
                    format!("`{key}` is not a property"),
                    Change::AddProperty(key.clone(), infer::from_json(value)),
                ),
            };
            self.keys.push(key.clone());
            self.add(mismatch);
            self.keys.pop();
        }
        let has = |key: &String| members.get(key).is_some_and(|value| !value.is_null());
        let is_there = |field: &Field| has(&field.key) || field.node.aliases.iter().any(has);
        missing(fields, is_there).for_each(|it| self.add(it));
    }
}

fn is(ty: &Type, kind: JsonKind) -> bool {
    ty.scalar().is_some_and(|row| row.json == kind)
}

fn spells(value: &Json, constant: &str) -> bool {
    value == constant || constant.parse().is_ok_and(|bare: Json| bare == *value)
}

/// The first field that has each key or alias.
fn by_json_name(fields: &[Field]) -> HashMap<&String, &Field> {
    let mut by_name = HashMap::new();
    for field in fields.iter().filter(|it| it.presence != Presence::Extra) {
        for name in field.node.aliases.iter().chain([&field.key]) {
            by_name.entry(name).or_insert(field);
        }
    }
    by_name
}

pub(super) fn no_payload(payload: &Node) -> Mismatch {
    let key = payload.key.as_deref().unwrap_or(&payload.name);
    Mismatch::new(format!("the required `{key}` is missing"), None)
}

/// A mismatch for each required field that is not there.
pub(super) fn missing(
    fields: &[Field],
    is_there: impl Fn(&Field) -> bool,
) -> impl Iterator<Item = Mismatch> {
    let absent = (fields.iter()).filter(move |field| field.node.required && !is_there(field));
    absent.map(|Field { key, .. }| {
        let cause = format!("the required `{key}` is missing");
        Mismatch::new(cause, Change::MakeOptional(key.clone()))
    })
}

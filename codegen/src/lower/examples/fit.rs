//! Finds every place where a default or an example differs from its type, and checks JSON.

use std::collections::HashMap;

use indexmap::IndexMap;
use indexmap::map::Entry;
use serde_json::Value as Json;

use super::infer;
use super::misfit::{Change, Misfit, Step};
use super::scalars;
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
    /// How many unions are around this place, whose branches are being tried.
    unions: usize,
    /// By the schema and by what is wrong with it.
    found: IndexMap<(Vec<Step>, String), Misfit>,
}

impl<'t> Findings<'t> {
    pub(super) fn new(types: &'t [TypeDef]) -> Self {
        Self {
            types,
            keys: Vec::new(),
            steps: Vec::new(),
            spelling: Spelling::Standard,
            unions: 0,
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

    pub(super) fn add(&mut self, misfit: Misfit) {
        self.add_at(misfit, String::new);
    }

    /// `place` gives the words that follow the cause, and is called only for a new misfit.
    pub(super) fn add_at(&mut self, mut misfit: Misfit, place: impl FnOnce() -> String) {
        let change = &mut misfit.change;
        // A whole value of another type is more likely wrong than its schema is.
        change.take_if(|it| self.steps.is_empty() && matches!(it, Change::Retype(_)));
        let what = match change {
            Some(Change::Retype(_)) => "type".to_owned(),
            Some(Change::AddEnumValue(value)) => value.to_string(),
            _ => misfit.cause.clone(),
        };
        match self.found.entry((self.steps.clone(), what)) {
            Entry::Vacant(entry) => {
                misfit.cause += &place();
                (misfit.keys, misfit.steps) = (self.keys.clone(), self.steps.clone());
                entry.insert(misfit);
            }
            Entry::Occupied(entry) => {
                let known = entry.into_mut();
                known.is_minor &= misfit.is_minor;
                if let Some(Change::AddProperty(_, old) | Change::Retype(old)) = &mut known.change
                    && let Some(Change::AddProperty(_, new) | Change::Retype(new)) = misfit.change
                {
                    *old = infer::widen(old.take(), new);
                }
            }
        }
    }

    /// Adds a misfit of the member `key` of the object at this place.
    fn add_of_member(&mut self, key: &str, misfit: Misfit) {
        self.keys.push(key.to_owned());
        self.add(misfit);
        self.keys.pop();
    }

    pub(super) fn text(&self, text: &str, ty: &'t Type) -> Option<Misfit> {
        scalars::check(text, self.view(ty), &self.spelling)
    }

    /// Checks the JSON form of a whole body, with or without its envelope.
    pub(super) fn document(&mut self, json: &Json, media: &'t Media) {
        self.spelling = media.root.value_spelling().clone();
        let Content::Nested(inner) = &media.root.content else {
            return self.enveloped(json, &media.ty, &media.root);
        };
        let only = json.as_object().filter(|object| object.len() == 1);
        let only = only.and_then(|object| object.iter().next());
        let step = Step::to(inner);
        match only.filter(|(key, _)| inner.reads_json(key)) {
            Some((key, value)) => self.member(key, step, value, &media.ty),
            None => self.within(step, |this| this.json(json, &media.ty)),
        }
    }

    /// Checks a value inside the envelopes that `node` has, if it has any.
    fn enveloped(&mut self, json: &Json, ty: &'t Type, node: &Node) {
        let Content::Envelope(payload) = &node.content else {
            return self.json(json, ty);
        };
        let Some(members) = json.as_object() else {
            return self.add(Misfit::new("expected an object", None));
        };
        for (key, value) in members {
            if payload.reads_json(key) {
                self.keys.push(key.clone());
                self.within(Step::to(payload), |this| this.enveloped(value, ty, payload));
                self.keys.pop();
            } else if !payload.envelope.iter().any(|other| other.reads_json(key)) {
                self.add_of_member(key, not_a_property(key, value));
            }
        }
        if payload.required && !members.keys().any(|key| payload.reads_json(key)) {
            self.add(no_payload(payload));
        }
    }

    pub(super) fn json(&mut self, json: &Json, ty: &'t Type) {
        // One misfit that is more than a note rules a branch out.
        if self.unions > 0 && self.found.last().is_some_and(|(_, it)| !it.is_minor) {
            return;
        }
        let expected = |what: &str| {
            let change = Change::Retype(infer::from_json(json));
            Some(Misfit::new(format!("expected {what}"), change))
        };
        let is_spelled = self.spelling.description().is_some();
        let misfit = match (self.view(ty), json) {
            (View::Any, _) | (_, Json::Null) => None,
            (View::Union(_), _) if self.unions > DEEPEST_UNION => None,
            (View::Union(branches), _) => self.union(json, &branches),
            (View::List(item), Json::Array(items)) => {
                let items = items.iter().enumerate();
                return items.for_each(|(at, it)| self.member(at, Step::Item, it, item));
            }
            (View::Map(ty), Json::Object(entries)) => {
                let check = |(key, value)| self.member(key, Step::MapValue, value, ty);
                return entries.iter().for_each(check);
            }
            (View::Object(fields), Json::Object(members)) => return self.object(members, fields),
            (View::List(_), _) => expected("a list"),
            (View::Map(_) | View::Object(_), _) => expected("an object"),
            (_, Json::Array(_) | Json::Object(_)) => expected("a single value"),
            (_, Json::String(text)) if is_spelled => self.text(text, ty),
            (_, scalar) if is_spelled => self.text(&scalar.to_string(), ty),
            (View::Scalar(Type::String | Type::Secret), Json::Bool(_) | Json::Number(_)) => {
                expected("a string")
            }
            (View::Scalar(Type::Bool), Json::String(_) | Json::Number(_)) => expected("a boolean"),
            (View::Scalar(scalar), Json::String(_)) if !scalar.is(JsonKind::String) => {
                expected("a number, not a string")
            }
            (_, Json::String(text)) => self.text(text, ty),
            (_, scalar) => self.text(&scalar.to_string(), ty).map(|mut misfit| {
                if let Some(Change::Retype(schema)) = &mut misfit.change {
                    *schema = infer::from_json(scalar);
                }
                misfit
            }),
        };
        misfit.into_iter().for_each(|it| self.add(it));
    }

    fn member(&mut self, key: impl ToString, step: Step, json: &Json, ty: &'t Type) {
        self.keys.push(key.to_string());
        self.within(step, |this| this.json(json, ty));
        self.keys.pop();
    }

    fn union(&self, json: &Json, branches: &[&'t Type]) -> Option<Misfit> {
        let mut misfit = Misfit::new("expected one of the alternatives", None);
        for branch in branches {
            let mut trial = Self::new(self.types);
            trial.unions = self.unions + 1;
            trial.json(json, branch);
            trial.found.first()?;
            misfit.is_minor |= trial.found.values().all(|it| it.is_minor);
        }
        Some(misfit)
    }

    fn object(&mut self, members: &serde_json::Map<String, Json>, fields: &'t [Field]) {
        let by_name = by_json_name(fields);
        for (key, value) in members {
            let (field, step, ty) = match (by_name.get(key), extra(fields)) {
                (Some(&field), _) => (field, Step::to(&field.node), &field.ty),
                (None, Some(ty)) => (&fields[fields.len() - 1], Step::MapValue, ty),
                (None, None) => {
                    self.add_of_member(key, not_a_property(key, value));
                    continue;
                }
            };
            if value.is_null() || field.node.tags.iter().all(|tag| spells(value, tag)) {
                let spelling = field.node.value_spelling();
                self.spelled(spelling, |this| this.member(key, step, value, ty));
            } else {
                let cause = format!("expected the constant of `{key}`");
                self.add_of_member(key, Misfit::new(cause, None));
            }
        }
        let has = |key: &String| members.get(key).is_some_and(|value| !value.is_null());
        let is_there = |field: &Field| has(&field.key) || field.node.aliases.iter().any(has);
        missing(fields, is_there).for_each(|it| self.add(it));
    }
}

fn not_a_property(key: &str, value: &Json) -> Misfit {
    let change = Change::AddProperty(key.to_owned(), infer::from_json(value));
    Misfit::new(format!("`{key}` is not a property"), change)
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

pub(super) fn no_payload(payload: &Node) -> Misfit {
    let key = payload.key.as_deref().unwrap_or(&payload.name);
    Misfit::new(format!("the required `{key}` is missing"), None)
}

/// A misfit for each required field that is not there.
pub(super) fn missing(
    fields: &[Field],
    is_there: impl Fn(&Field) -> bool,
) -> impl Iterator<Item = Misfit> {
    let absent = (fields.iter()).filter(move |field| field.node.required && !is_there(field));
    absent.map(|Field { key, .. }| {
        let cause = format!("the required `{key}` is missing");
        Misfit::new(cause, Change::MakeOptional(key.clone()))
    })
}

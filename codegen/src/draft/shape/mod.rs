//! What the samples showed at each place. A shape holds counts and types, so its size does not
//! grow with the number of samples, and two shapes can be merged into one that covers both.

mod scalars;
mod shapes;

use std::collections::BTreeSet;

use indexmap::IndexMap;

pub(super) use shapes::Shapes;

use super::sample::{Format, Name, Role};
use super::scalar::Scalar;
use scalars::Scalars;

/// A member remembers this many others that came just before it, which is enough to order them.
const MOST_NEIGHBOURS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ShapeId(usize);

pub(super) struct Shape {
    pub format: Format,
    pub role: Role,
    pub namespace: Option<String>,
    pub prefix: Option<String>,
    pub counts: Counts,
    pub scalars: Scalars,
    /// Attributes, children or keys, in the order in which they were first seen.
    pub members: IndexMap<Name, Member>,
    /// The members whose names are data, as one.
    pub entries: Option<Member>,
    /// The items of a list of JSON.
    pub items: Option<ShapeId>,
    /// The record that declares the members which this one has in common with others.
    pub base: Option<ShapeId>,
    /// Whether it is markup that no record describes, such as text among children.
    pub is_prose: bool,
    /// What its schema would be called, and what goes before that if the name is taken.
    pub title: String,
    pub qualifier: String,
}

/// How often a place was seen, and as what.
#[derive(Default, Clone, Copy)]
pub(super) struct Counts {
    pub all: usize,
    pub nulls: usize,
    /// Elements and attributes with nothing in them.
    pub blanks: usize,
    pub objects: usize,
    pub lists: usize,
    /// Objects that repeat their own key as a value, as in `"ana": {"login": "ana"}`.
    pub echoes: usize,
}

#[derive(Clone)]
pub(super) struct Member {
    pub shape: ShapeId,
    /// How many objects had it.
    pub present: usize,
    pub repeats: bool,
    /// Whether it was never repeated, but its name or its parent's says that it may be.
    pub may_repeat: bool,
    /// The members that came just before it.
    follows: Vec<Name>,
}

/// What kind of schema reads everything that a shape has seen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// It was always empty or null.
    Unknown,
    Scalar(Scalar),
    Record,
    Map,
    List,
    Prose,
    /// It was of kinds that no one type reads.
    Conflict,
}

impl Member {
    pub(super) fn is_list(&self) -> bool {
        self.repeats || self.may_repeat
    }

    fn follow(&mut self, name: &Name) {
        if self.follows.len() < MOST_NEIGHBOURS && !self.follows.contains(name) {
            self.follows.push(name.clone());
        }
    }

    /// Adds what `other` has seen, and returns the two shapes that must then be merged.
    fn absorb(&mut self, other: Self) -> (ShapeId, ShapeId) {
        self.present += other.present;
        self.repeats |= other.repeats;
        self.may_repeat |= other.may_repeat;
        other.follows.iter().for_each(|name| self.follow(name));
        (self.shape, other.shape)
    }
}

impl Shape {
    pub(super) fn new(format: Format, role: Role) -> Self {
        Self {
            format,
            role,
            namespace: None,
            prefix: None,
            counts: Counts::default(),
            scalars: Scalars::default(),
            members: IndexMap::new(),
            entries: None,
            items: None,
            base: None,
            is_prose: false,
            title: String::new(),
            qualifier: String::new(),
        }
    }

    pub(super) fn form(&self) -> Form {
        let has_members = !self.members.is_empty() || self.entries.is_some();
        let Counts { objects, lists, .. } = self.counts;
        match self.scalars.ty {
            _ if self.is_prose => Form::Prose,
            Some(Scalar::Any) => Form::Conflict,
            Some(_) if self.format == Format::Json && objects + lists > 0 => Form::Conflict,
            Some(ty) if !has_members => Form::Scalar(ty),
            // A client takes `[]` for an empty object, and `{}` for an empty list.
            _ if has_members && self.items.is_some() => Form::Conflict,
            None if has_members && self.members.is_empty() => Form::Map,
            _ if has_members => Form::Record,
            _ if lists > 0 => Form::List,
            _ => Form::Unknown,
        }
    }

    /// The members that are not attributes.
    pub(super) fn children(&self) -> impl Iterator<Item = (&Name, &Member)> + Clone {
        self.members.iter().filter(|(name, _)| !name.is_attribute)
    }

    /// The shapes within it, with their names. Items and entries get the name `unnamed`.
    pub(super) fn inner(&self, unnamed: &str) -> Vec<(ShapeId, String)> {
        let named = (self.children()).map(|(name, it)| (it.shape, name.local.clone()));
        let others = self.entries.iter().map(|it| it.shape).chain(self.items);
        let others = others.map(|shape| (shape, unnamed.to_owned()));
        named.chain(others).collect()
    }

    /// The shape of the items, if it is a list of JSON or the wrapper of one in XML.
    pub(super) fn item(&self) -> Option<ShapeId> {
        let wrapped = self.wrapped_list().map(|(_, item)| item.shape);
        self.items.or(wrapped)
    }

    /// The list that this element holds, if it holds nothing else.
    pub(super) fn wrapped_list(&self) -> Option<(&Name, &Member)> {
        let is_bare = self.scalars.count == 0 && self.entries.is_none() && self.members.len() == 1;
        let only = self.members.first();
        only.filter(|(_, member)| is_bare && member.is_list())
    }

    /// The members in an order that agrees with every sample, if there is one. Servers that
    /// validate requests refuse any other.
    pub(super) fn ordered(&self) -> Vec<(&Name, &Member)> {
        let count = self.members.len();
        let (mut waits, mut followers) = (vec![0; count], vec![Vec::new(); count]);
        for (at, member) in self.members.values().enumerate() {
            let before = member.follows.iter();
            for earlier in before.filter_map(|name| self.members.get_index_of(name)) {
                waits[at] += 1;
                followers[earlier].push(at);
            }
        }
        let mut left: BTreeSet<_> = (0..count).collect();
        let mut ready: BTreeSet<_> = (0..count).filter(|&at| waits[at] == 0).collect();
        let mut order = Vec::new();
        while let Some(at) = ready.pop_first().or_else(|| left.first().copied()) {
            left.remove(&at);
            order.extend(self.members.get_index(at));
            for &next in &followers[at] {
                waits[next] -= 1;
                if waits[next] == 0 && left.contains(&next) {
                    ready.insert(next);
                }
            }
        }
        order.sort_by_key(|(name, _)| !name.is_attribute);
        order
    }

    pub(super) fn add_text(&mut self, text: &str) {
        let trimmed = text.trim_ascii();
        match (self.format, Scalar::of_xml(trimmed)) {
            (Format::Json, _) => self.scalars.add(text, Scalar::of_string(text)),
            _ if trimmed.is_empty() => self.counts.blanks += 1,
            // A client would send `true` to a server that may insist on `True`.
            (_, Scalar::Boolean)
                if self.role == Role::Request && trimmed.contains(char::is_uppercase) =>
            {
                self.scalars.add(trimmed, Scalar::Text);
            }
            (_, ty) => self.scalars.add(trimmed, ty),
        }
    }

    /// Takes the members that `is_entry` selects as entries, and gives the shapes to be merged.
    fn gather_entries(&mut self, is_entry: impl Fn(&Name) -> bool) -> Vec<(ShapeId, ShapeId)> {
        // An entry under the key of an attribute would be taken for that attribute.
        let attributes = self.members.keys().filter(|name| name.is_attribute);
        let kept = BTreeSet::from_iter(attributes.map(|name| name.local.clone()));
        let mut pairs = Vec::new();
        for (name, member) in std::mem::take(&mut self.members) {
            if kept.contains(&name.local) || !is_entry(&name) {
                self.members.insert(name, member);
                continue;
            }
            let is_foreign = name.namespace.is_some() && name.namespace != self.namespace;
            match &mut self.entries {
                Some(entries) => pairs.push(entries.absorb(member)),
                None => self.entries = Some(member),
            }
            // A map's keys are local names, so one may come again from another namespace.
            if let Some(entries) = self.entries.as_mut().filter(|_| is_foreign) {
                entries.repeats = true;
            }
        }
        pairs
    }

    /// Takes in what `other` has seen, and gives the shapes within them that must be merged too.
    fn absorb(&mut self, mut other: Self) -> Vec<(ShapeId, ShapeId)> {
        // What is an entry in one may have the name of a property of the other.
        let mut pairs = Vec::new();
        if self.entries.is_some() {
            pairs.extend(other.gather_entries(|name| !self.members.contains_key(name)));
        }
        if other.entries.is_some() {
            pairs.extend(self.gather_entries(|name| !other.members.contains_key(name)));
        }
        self.counts.add(other.counts);
        self.scalars.absorb(other.scalars);
        self.is_prose |=
            other.is_prose || (self.namespace != other.namespace && self.counts.objects > 0);
        for (name, member) in other.members {
            match self.members.get_mut(&name) {
                Some(own) => pairs.push(own.absorb(member)),
                None => _ = self.members.insert(name, member),
            }
        }
        match (&mut self.entries, other.entries) {
            (Some(own), Some(entries)) => pairs.push(own.absorb(entries)),
            (own @ None, entries) => *own = entries,
            _ => {}
        }
        pairs.extend(self.items.zip(other.items));
        self.items = self.items.or(other.items);
        pairs
    }
}

impl Counts {
    fn add(&mut self, other: Self) {
        self.all += other.all;
        self.nulls += other.nulls;
        self.blanks += other.blanks;
        self.objects += other.objects;
        self.lists += other.lists;
        self.echoes += other.echoes;
    }
}

//! Pins: the choices of the last generation, which the next one repeats so that callers still compile.

use std::collections::{HashMap, HashSet};

use super::id::{ItemId, Key, Kind};
use super::item::{Item, Listing};
use super::signature::{Need, Signature};
use crate::runtime::methods::Owner;

/// The default has no pins, as for a first generation.
#[derive(Default)]
pub(crate) struct Pins<'l> {
    items: HashMap<&'l Key, &'l Item>,
    /// The methods that were generated on the runtime's types.
    methods: HashSet<(Kind, &'l str)>,
}

impl<'l> Pins<'l> {
    pub(crate) fn new(previous: &'l Listing) -> Self {
        let items = previous.items.iter().map(|item| (&item.key, item));
        let is_method = |item: &&Item| match item.key.kind {
            Kind::Parameter => !matches!(item.signature, Signature::Member(Need::Required, _)),
            kind => runtime_owner(kind).is_some(),
        };
        let methods = previous.items.iter().filter(is_method);
        Self {
            items: items.collect(),
            methods: methods
                .map(|item| (item.key.kind, item.path.name()))
                .collect(),
        }
    }

    fn get(&self, id: ItemId<'_>) -> Option<&'l Item> {
        if self.items.is_empty() {
            return None;
        }
        self.items.get(&id.key()).copied()
    }

    /// The number of the rule set of the last generation.
    pub(crate) fn rule_set(&self) -> u32 {
        match self.get(ItemId::RuleSet).map(|item| &item.signature) {
            Some(Signature::Words(number)) => number.parse().unwrap_or(1),
            _ => 1,
        }
    }

    /// The Rust name that the item had.
    pub(crate) fn name(&self, id: ItemId<'_>) -> Option<&'l str> {
        self.get(id).map(|item| item.path.name())
    }

    /// Whether callers of the last generation may know `name` as a method of the runtime, so that
    /// the new item `id` must not take it.
    pub(crate) fn left_to_runtime(&self, id: ItemId<'_>, name: &str) -> bool {
        if self.items.is_empty() {
            return false;
        }
        let kind = id.key().kind;
        runtime_owner(kind).is_some_and(|owner| owner.methods().any(|method| method == name))
            && !self.methods.contains(&(kind, name))
    }

    /// The client's methods that sent an alternative request body. No new operation may take one.
    pub(crate) fn other_body_methods(&self) -> impl Iterator<Item = &'l str> {
        let items = self.items.values().copied();
        let methods =
            items.filter(|item| item.key.kind == Kind::Body && item.path.member.is_none());
        methods.map(|item| item.path.name())
    }

    /// Whether callers had to give this property, if the model had it.
    pub(crate) fn need(&self, model: &str, key: &str) -> Option<Need> {
        match self.get(ItemId::Property { model, key })?.signature {
            Signature::Member(need, _) => Some(need),
            _ => None,
        }
    }

    /// Whether this property or variant was in a `Box`, if the model had it.
    pub(crate) fn was_boxed(&self, member: ItemId<'_>) -> Option<bool> {
        match &self.get(member)?.signature {
            Signature::Member(_, ty) | Signature::Type(ty) => Some(ty.is_boxed()),
            _ => None,
        }
    }

    /// Whether the model existed and needed no feature.
    pub(crate) fn was_ungated(&self, model: &str) -> bool {
        self.get(ItemId::Model(model)).is_some() && self.get(ItemId::Gate(model)).is_none()
    }

    /// A sort key for the arguments of a model's constructor or an operation's method, by their
    /// Rust names. It keeps their order, and puts new ones last.
    pub(crate) fn argument_order(&self, owner: &str) -> impl Fn(&str) -> usize + use<'l> {
        let names = match self
            .get(ItemId::Arguments(owner))
            .map(|item| &item.signature)
        {
            Some(Signature::Names(names)) => &names[..],
            _ => &[],
        };
        let positions: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();
        move |name| positions.get(name).copied().unwrap_or(usize::MAX)
    }
}

/// The runtime's type on which items of this kind are methods.
fn runtime_owner(kind: Kind) -> Option<Owner> {
    match kind {
        Kind::Method => Some(Owner::Client),
        Kind::Credential => Some(Owner::ClientBuilder),
        Kind::Parameter => Some(Owner::Request),
        Kind::Header => Some(Owner::Response),
        _ => None,
    }
}

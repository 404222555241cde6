//! Compares two listings by their Rust names, and describes each change with the schema's names.

use std::collections::{HashMap, HashSet};

use super::behaviour_changes;
use super::change::Change;
use super::id::Kind;
use super::item::{Index, Item, Listing};
use super::signature::{Need, Signature};

/// The items that `other` lacks. The members of a model or an operation that it lacks as a whole
/// are left out, since one line for their owner says enough.
fn unmatched<'l>(listing: &'l Listing, other: &Index<'_>) -> Vec<&'l Item> {
    let is_missing = |item: &&Item| !other.contains_key(&(item.key.kind, &item.path));
    let mut missing: Vec<_> = listing.items.iter().filter(is_missing).collect();
    let owners = missing.iter().copied().filter(|item| item.is_owner());
    let owners: HashSet<_> = owners.map(|item| &item.path.owner).collect();
    missing.retain(|item| {
        let owner = match &item.signature {
            Signature::Calls(operation) => operation,
            _ => &item.path.owner,
        };
        item.key.kind != Kind::Arguments && (item.is_owner() || !owners.contains(owner))
    });
    missing
}

/// Breaking changes first.
pub(crate) fn compare(old: &Listing, new: &Listing) -> Vec<Change> {
    let (old_items, new_items) = (old.index(), new.index());
    let mut added: HashMap<_, Vec<_>> = HashMap::new();
    // Format 1 had no alternative request bodies, so they are new even if the schema is not.
    let is_comparable = |item: &&Item| old.behaviour.is_some() || !item.is_for_other_body;
    for item in unmatched(new, &old_items).into_iter().filter(is_comparable) {
        added.entry(&item.key).or_default().push(item);
    }
    let mut changes = Vec::new();
    for item in unmatched(old, &new_items) {
        changes.push(match added.get_mut(&item.key).and_then(Vec::pop) {
            Some(renamed) => Change::breaking(format!(
                "{} was renamed from `{}` to `{}`",
                item.key,
                item.path.name(),
                renamed.path.name()
            )),
            None => removal(item),
        });
    }
    changes.extend(added.into_values().flatten().map(addition));
    let mut kept = Vec::new();
    for item in &new.items {
        let earlier = old_items.get(&(item.key.kind, &item.path));
        kept.extend(earlier.map(|&old| (old, item)));
        let earlier = earlier.filter(|old| old.signature != item.signature);
        changes.extend(earlier.and_then(|old| alteration(old, item)));
    }
    changes.extend(behaviour_changes::compare(old, new, &kept));
    changes.sort();
    changes
}

fn noun(item: &Item) -> &'static str {
    match item.key.kind {
        Kind::Value => "enum value",
        Kind::Paging => "stream",
        Kind::Body => "method",
        kind => kind.word(),
    }
}

fn removal(item: &Item) -> Change {
    let (id, noun, name) = (&item.key, noun(item), item.path.name());
    match id.kind {
        Kind::Gate => Change::compatible(format!("{id} no longer needs a feature")),
        _ => Change::breaking(format!("{id} was removed (the {noun} `{name}`)")),
    }
}

fn addition(item: &Item) -> Change {
    let (id, noun, name) = (&item.key, noun(item), item.path.name());
    match (id.kind, &item.signature) {
        (Kind::Gate, features) => {
            Change::breaking(format!("{id} now needs one of the features {features}"))
        }
        (_, Signature::Member(Need::Required, _)) => {
            Change::breaking(format!("{id} is a new required {noun}"))
        }
        _ => Change::compatible(format!("{id} was added (the {noun} `{name}`)")),
    }
}

fn alteration(old: &Item, new: &Item) -> Option<Change> {
    let (id, name) = (&new.key, new.path.name());
    let (from, to) = (&old.signature, &new.signature);
    Some(Change::breaking(match (id.kind, from, to) {
        (Kind::Arguments, Signature::Names(before), Signature::Names(after)) => {
            // An argument that was added or removed is reported by itself.
            let is_same_set = before.iter().collect::<HashSet<_>>() == after.iter().collect();
            is_same_set.then(|| format!("the arguments of {id} went from ({from}) to ({to})"))?
        }
        (Kind::Gate, Signature::Names(before), Signature::Names(after)) => {
            let lost = before.iter().filter(|feature| !after.contains(feature));
            let lost: Vec<_> = lost.map(String::as_str).collect();
            (!lost.is_empty())
                .then(|| format!("{id} is no longer part of the feature {}", lost.join(", ")))?
        }
        (_, Signature::Member(was, from), Signature::Member(is, to)) => match is {
            _ if was == is => format!("{id} changed its type from `{from}` to `{to}`"),
            Need::Required => format!("{id} became required"),
            Need::Constant => format!("{id} became a required constant"),
            Need::Nullable => format!("{id} became a `Nullable`"),
            Need::Optional if *was == Need::Nullable => format!("{id} became an `Option`"),
            Need::Optional | Need::Defaulted => format!("{id} became optional"),
        },
        (Kind::Operation, ..) => format!("{id} changed its result from `{from}` to `{to}`"),
        (Kind::Method, ..) => format!("`{name}` now calls {id}"),
        (Kind::Value, ..) => format!("{} was replaced by {id} as `{name}`", old.key),
        _ => format!("{id} changed from `{from}` to `{to}`"),
    }))
}

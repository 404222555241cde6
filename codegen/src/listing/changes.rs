//! Compares two listings by what callers write, and words the result in the schema's terms.

use std::collections::{HashMap, HashSet};
use std::fmt;

use super::{Item, Kind, Listing};

/// One difference between the API of the last generation and the new one.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Change {
    is_safe: bool,
    text: String,
}

impl Change {
    /// Whether some program that compiled against the last generation would no longer do so, or
    /// would mean something else.
    pub fn is_breaking(&self) -> bool {
        !self.is_safe
    }

    fn gain(text: String) -> Self {
        Self {
            is_safe: true,
            text,
        }
    }

    fn loss(text: String) -> Self {
        Self {
            is_safe: false,
            text,
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

type Index<'l> = HashMap<(Kind, &'l str), &'l Item>;

fn index(listing: &Listing) -> Index<'_> {
    listing
        .items
        .iter()
        .map(|item| ((item.kind, item.path.as_str()), item))
        .collect()
}

/// The items that `other` lacks, but for those that only came or went with their owner.
fn unmatched<'l>(listing: &'l Listing, other: &Index<'_>) -> Vec<&'l Item> {
    let lacked = listing
        .items
        .iter()
        .filter(|item| !other.contains_key(&(item.kind, item.path.as_str())));
    let is_owner = |item: &Item| matches!(item.kind, Kind::Model | Kind::Operation);
    let owners: HashSet<_> = lacked
        .clone()
        .filter(|item| is_owner(item))
        .map(|item| item.path.as_str())
        .collect();
    let stands_alone = |item: &&Item| {
        let owner = if item.kind == Kind::Method {
            &item.signature
        } else {
            &item.path
        };
        is_owner(item) || !owners.contains(owner.split('.').next().unwrap_or_default())
    };
    lacked
        .filter(|item| item.kind != Kind::Arguments)
        .filter(stands_alone)
        .collect()
}

/// Breaking changes first.
pub(crate) fn compare(old: &Listing, new: &Listing) -> Vec<Change> {
    let (old_items, new_items) = (index(old), index(new));
    let mut added: HashMap<_, _> = HashMap::new();
    for item in unmatched(new, &old_items) {
        added
            .entry((item.kind, &item.id))
            .or_insert_with(Vec::new)
            .push(item);
    }
    let mut changes = Vec::new();
    for item in unmatched(old, &new_items) {
        changes.push(
            match added.get_mut(&(item.kind, &item.id)).and_then(Vec::pop) {
                Some(renamed) => Change::loss(format!(
                    "{} was renamed from `{}` to `{}`",
                    item.id,
                    item.name(),
                    renamed.name()
                )),
                None => removal(item),
            },
        );
    }
    changes.extend(added.into_values().flatten().map(addition));
    for item in &new.items {
        let earlier = old_items.get(&(item.kind, item.path.as_str()));
        changes.extend(
            earlier
                .filter(|old| old.signature != item.signature)
                .and_then(|old| alteration(old, item)),
        );
    }
    changes.sort();
    changes
}

fn noun(item: &Item) -> &'static str {
    match item.kind {
        Kind::Value => "enum value",
        Kind::Paging => "stream",
        kind => kind.word(),
    }
}

fn removal(item: &Item) -> Change {
    match item.kind {
        Kind::Gate => Change::gain(format!("{} no longer needs a feature", item.id)),
        _ => Change::loss(format!(
            "{} was removed (the {} `{}`)",
            item.id,
            noun(item),
            item.name()
        )),
    }
}

fn addition(item: &Item) -> Change {
    let (id, noun, name) = (&item.id, noun(item), item.name());
    match (item.kind, item.signature.split(' ').next()) {
        (Kind::Gate, _) => Change::loss(format!(
            "{id} now needs one of the features {}",
            item.signature
        )),
        (Kind::Property | Kind::Parameter, Some("required")) => {
            Change::loss(format!("{id} is a new required {noun}"))
        }
        _ => Change::gain(format!("{id} was added (the {noun} `{name}`)")),
    }
}

fn alteration(old: &Item, new: &Item) -> Option<Change> {
    let (id, from, to) = (&new.id, &old.signature, &new.signature);
    Some(Change::loss(match new.kind {
        Kind::Arguments => {
            // A change in the set is reported by the argument that came or went.
            let sorted = |signature: &str| {
                signature
                    .split(", ")
                    .map(str::to_owned)
                    .collect::<HashSet<_>>()
            };
            (sorted(from) == sorted(to))
                .then(|| format!("the arguments of {id} went from ({from}) to ({to})"))?
        }
        Kind::Gate => {
            let lost: Vec<_> = from
                .split(", ")
                .filter(|feature| !to.split(", ").any(|kept| kept == *feature))
                .collect();
            (!lost.is_empty())
                .then(|| format!("{id} is no longer part of the feature {}", lost.join(", ")))?
        }
        Kind::Property | Kind::Parameter => {
            let ((was, from), (is, to)) = (from.split_once(' ')?, to.split_once(' ')?);
            match (was, is) {
                _ if was == is => format!("{id} changed its type from `{from}` to `{to}`"),
                (_, "required") => format!("{id} became required"),
                (_, "constant") => format!("{id} became a required constant"),
                _ => format!("{id} became optional"),
            }
        }
        Kind::Operation => format!("{id} changed its result from `{from}` to `{to}`"),
        Kind::Method => format!("`{}` now calls {id}", new.name()),
        Kind::Value => format!("{} was replaced by {id} as `{}`", old.id, new.name()),
        _ => format!("{id} changed from `{from}` to `{to}`"),
    }))
}

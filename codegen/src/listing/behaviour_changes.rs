//! Compares what two generations send and read. Only items that both have are compared, since one
//! that came or went is reported as a whole.

use std::collections::{HashMap, HashSet};

use super::behaviour::{ANY_NAME, Aspect, Comparison, Effect, Layout, Value};
use super::change::Change;
use super::describe_behaviour::{AND, ANONYMOUS, client_path};
use super::id::Kind;
use super::item::{Fact, Item, Listing, Path};
use super::signature::Signature;

/// `kept` has each item that both listings have, as it was and as it is.
pub(super) fn compare(old: &Listing, new: &Listing, kept: &[(&Item, &Item)]) -> Vec<Change> {
    let (old, new) = (Side::new(old), Side::new(new));
    let mut changes: Vec<_> = kept
        .iter()
        .filter_map(|&(was, is)| new_wire_name(&old, &new, was, is))
        .collect();
    if !old.listing.records_behaviour() {
        // Format 1 does show an operation's method and path, as what the operation stands for.
        let moved = kept
            .iter()
            .filter(|(was, is)| is.key.kind == Kind::Operation && was.key != is.key);
        changes.extend(moved.map(|(was, is)| {
            Change::compatible(format!(
                "`{}` now stands for {}, and not for {}",
                is.path.name(),
                is.key,
                was.key
            ))
        }));
        return changes;
    }

    let client = client_path();
    let kept: HashSet<_> = kept
        .iter()
        .map(|(_, item)| &item.path)
        .chain([&client])
        .collect();
    let only_old = old
        .facts
        .iter()
        .filter(|(key, _)| !new.facts.contains_key(key));
    for (key, fact) in new.facts.iter().chain(only_old) {
        let is_in_both = old.facts.contains_key(key) && new.facts.contains_key(key);
        if is_in_both || kept.contains(&fact.path) {
            changes.extend(compare_fact(&old, &new, fact));
        }
    }
    changes
}

/// One listing, indexed.
struct Side<'l> {
    listing: &'l Listing,
    items: HashMap<(Kind, &'l Path), &'l Item>,
    /// What each model and operation stands for, by its path.
    owners: HashMap<&'l str, &'l str>,
    facts: HashMap<(Aspect, &'l Path), &'l Fact>,
}

impl<'l> Side<'l> {
    fn new(listing: &'l Listing) -> Self {
        let items = listing.items.iter();
        let owners = items
            .clone()
            .filter(|item| matches!(item.key.kind, Kind::Model | Kind::Operation));
        let facts = listing.behaviour.iter().flatten();
        Self {
            listing,
            items: items
                .map(|item| ((item.key.kind, &item.path), item))
                .collect(),
            owners: owners
                .map(|item| (item.path.owner.as_str(), item.key.subject.as_str()))
                .collect(),
            facts: facts
                .map(|fact| ((fact.aspect, &fact.path), fact))
                .collect(),
        }
    }

    /// A member's name in the schema: a property's key, or words such as `query limit`.
    fn wire_name(&self, member: &'l Item) -> Option<&'l str> {
        let owner = self.owners.get(member.path.owner.as_str())?;
        member
            .key
            .subject
            .strip_prefix(owner)?
            .strip_prefix(['.', ' '])
    }

    /// An aspect of an item, or the default that applies where the listing has no line for it.
    fn value(&self, aspect: Aspect, path: &Path) -> Option<Value> {
        let stated = |path| {
            self.facts
                .get(&(aspect, path))
                .map(|fact| fact.value.clone())
        };
        let client = client_path();
        stated(path).or_else(|| match aspect {
            Aspect::SignIn | Aspect::Outcome | Aspect::OutcomeReason => stated(&client),
            Aspect::Xml => {
                let property = self.items.get(&(Kind::Property, path))?;
                Some(Value::Layout(Layout::plain(self.wire_name(property)?)))
            }
            _ => None,
        })
    }

    fn result(&self, operation: &Path) -> Option<&'l Signature> {
        self.items
            .get(&(Kind::Operation, operation))
            .map(|&item| &item.signature)
    }

    fn has_credentials(&self, way: &str) -> bool {
        let has = |setter| {
            self.items
                .contains_key(&(Kind::Credential, &Path::new("ClientBuilder", setter)))
        };
        way == ANONYMOUS || way.split(AND).all(has)
    }
}

/// A member whose name in the schema has changed although its Rust name has not, as from `userId`
/// to `user_id`.
fn new_wire_name(old: &Side<'_>, new: &Side<'_>, was: &Item, is: &Item) -> Option<Change> {
    let effect = match is.key.kind {
        _ if was.key == is.key => return None,
        Kind::Property | Kind::Header => Effect::Breaking,
        Kind::Parameter => Effect::Reported,
        _ => return None,
    };
    let (from, to) = (old.wire_name(was)?, new.wire_name(is)?);
    let is_header = is.key.kind == Kind::Header
        || (is.key.kind == Kind::Parameter && to.starts_with("header "));
    let is_same = from == to || (is_header && from.eq_ignore_ascii_case(to));
    let text = format!(
        "{} was replaced by {} as `{}`",
        was.key,
        is.key,
        is.path.name()
    );
    (!is_same).then(|| change(effect, text))
}

fn change(effect: Effect, text: String) -> Change {
    match effect {
        Effect::Breaking => Change::breaking(text),
        Effect::Reported => Change::compatible(text),
    }
}

/// `fact` is from either listing, and says which aspect of which item to compare.
fn compare_fact(old: &Side<'_>, new: &Side<'_>, fact: &Fact) -> Vec<Change> {
    let Fact {
        path,
        aspect,
        subject,
        ..
    } = fact;
    let (from, to) = (old.value(*aspect, path), new.value(*aspect, path));
    if from == to {
        return Vec::new();
    }
    match aspect.comparison() {
        // A new result, and an error body or a command that came or went, have lines of their own.
        _ if *aspect == Aspect::Accepts && old.result(path) != new.result(path) => Vec::new(),
        _ if matches!(aspect, Aspect::ErrorNames | Aspect::Commands)
            && (from.is_none() || to.is_none()) =>
        {
            Vec::new()
        }
        Comparison::Text(noun, effect) => {
            let effect = if is_harmless(*aspect, from.as_ref(), to.as_ref()) {
                Effect::Reported
            } else {
                effect
            };
            let absent = if matches!(aspect, Aspect::Style | Aspect::WrittenAs) {
                "the default"
            } else {
                "none"
            };
            let [from, to] = [from, to]
                .map(|value| value.map_or(absent.to_owned(), |value| format!("`{value}`")));
            vec![change(
                effect,
                format!("{subject} changed its {noun} from {from} to {to}"),
            )]
        }
        Comparison::Flag([begins, ends]) => {
            let (words, effect) = if to.is_some() { begins } else { ends };
            vec![change(effect, format!("{subject} {words}"))]
        }
        Comparison::Set { gained, lost } => {
            let [mut from, mut to] = [from, to].map(|value| match value {
                Some(Value::Set(members)) => members,
                _ => Vec::new(),
            });
            let mut changes = Vec::new();
            if *aspect == Aspect::SignIn {
                // A credential that came or went has a line of its own.
                from.retain(|way| new.has_credentials(way));
                to.retain(|way| old.has_credentials(way));
                changes.extend(new_preference(subject, &from, &to));
            }
            changes.extend(
                missing(&from, &to)
                    .map(|member| Change::breaking(format!("{subject} {lost} `{member}`"))),
            );
            changes.extend(
                missing(&to, &from)
                    .map(|member| Change::compatible(format!("{subject} {gained} `{member}`"))),
            );
            changes
        }
        Comparison::Layout => match (from, to) {
            (Some(Value::Layout(from)), Some(Value::Layout(to))) => {
                compare_layouts(subject, &from, &to)
            }
            _ => Vec::new(),
        },
        Comparison::Order => match (from, to) {
            (Some(Value::Set(from)), Some(Value::Set(to))) => {
                let text = |(old, new)| {
                    format!(
                        "{subject} changed the order of its elements: `{new}` is now sent before `{old}`"
                    )
                };
                Vec::from_iter(first_swap(&from, &to).map(text).map(Change::compatible))
            }
            _ => Vec::new(),
        },
    }
}

/// Whether a change that would usually break callers cannot do so.
fn is_harmless(aspect: Aspect, from: Option<&Value>, to: Option<&Value>) -> bool {
    match (aspect, from, to) {
        // Callers had to give the base URL, or did not have the methods in question.
        (
            Aspect::Server | Aspect::Program | Aspect::Pages | Aspect::Lookup | Aspect::Signature,
            None,
            _,
        ) => true,
        // Only calls that passed for a success can fail now.
        (Aspect::Outcome, None, _) => true,
        // The standard spelling is still read.
        (Aspect::WrittenAs, None, _) => true,
        (Aspect::Server, Some(Value::Text(from)), Some(Value::Text(to))) => from
            .strip_prefix("http://")
            .is_some_and(|rest| to.strip_prefix("https://") == Some(rest)),
        _ => false,
    }
}

/// The members of `all` that `others` lacks.
fn missing<'a>(all: &'a [String], others: &'a [String]) -> impl Iterator<Item = &'a String> {
    let others: HashSet<_> = others.iter().collect();
    all.iter().filter(move |member| !others.contains(member))
}

/// The first place at which the members that both lists have differ: the old one, and the new.
fn first_swap<'a>(from: &'a [String], to: &'a [String]) -> Option<(&'a String, &'a String)> {
    let before = from.iter().filter(|member| to.contains(member));
    let after = to.iter().filter(|member| from.contains(member));
    before.zip(after).find(|(old, new)| old != new)
}

/// A client that has the credentials for several ways uses the first.
fn new_preference(subject: &str, from: &[String], to: &[String]) -> Option<Change> {
    let (old, new) = first_swap(from, to)?;
    Some(Change::compatible(format!(
        "{subject} now prefers signing in with `{new}` to `{old}`"
    )))
}

/// It breaks callers if XML that was read no longer is, whether a response or a model that they saved.
fn compare_layouts(subject: &str, from: &Layout, to: &Layout) -> Vec<Change> {
    let levels = || from.0.iter().zip(&to.0);
    let is_read = |name: &String, level: &[String]| level[0] == ANY_NAME || level.contains(name);
    let mut changes = Vec::new();
    let (before, after) = (from.written(), to.written());
    if before != after {
        let is_still_read =
            from.0.len() == to.0.len() && levels().all(|(old, new)| is_read(&old[0], new));
        let effect = if is_still_read {
            Effect::Reported
        } else {
            Effect::Breaking
        };
        changes.push(change(
            effect,
            format!("{subject} changed its XML from `{before}` to `{after}`"),
        ));
    }
    if from.0.len() != to.0.len() {
        return changes;
    }
    for (old, new) in levels() {
        let lost = missing(&old[1..], new).filter(|_| new[0] != ANY_NAME);
        changes.extend(
            lost.map(|alias| {
                Change::breaking(format!("{subject} is no longer read from `{alias}`"))
            }),
        );
        let gained = missing(&new[1..], old).filter(|_| old[0] != ANY_NAME);
        changes.extend(
            gained.map(|alias| {
                Change::compatible(format!("{subject} is now also read from `{alias}`"))
            }),
        );
    }
    changes
}

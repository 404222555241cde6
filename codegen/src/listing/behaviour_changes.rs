//! Compares what two generations send and read. Only items that both have are compared, since one
//! that came or went is reported as a whole.

use std::collections::{HashMap, HashSet};

use super::behaviour::{AND, ANONYMOUS, ANY_NAME, Aspect, Comparison, Layout, Value};
use super::change::{Change, Effect};
use super::id::Kind;
use super::item::{Fact, Index, Item, Listing, Path};
use super::signature::Signature;

/// `kept` has each item that both listings have, as it was and as it is.
pub(super) fn compare(old: &Listing, new: &Listing, kept: &[(&Item, &Item)]) -> Vec<Change> {
    let records_behaviour = old.records_behaviour();
    let (old, new) = (Side::new(old), Side::new(new));
    let mut changes: Vec<_> = kept
        .iter()
        .filter_map(|&(was, is)| new_wire_name(&old, &new, was, is))
        .collect();
    if !records_behaviour {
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

    let client = Path::client();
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
    items: Index<'l>,
    /// What each model and operation stands for, by its path.
    owners: HashMap<&'l str, &'l str>,
    facts: HashMap<(Aspect, &'l Path), &'l Fact>,
}

impl<'l> Side<'l> {
    fn new(listing: &'l Listing) -> Self {
        let owners = listing.items.iter().filter(|item| item.is_owner());
        let facts = listing.behaviour.iter().flatten();
        Self {
            items: listing.index(),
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
        let client = Path::client();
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
                .contains_key(&(Kind::Credential, &Path::setter(setter)))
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
        Kind::Parameter => Effect::Compatible,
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
    (!is_same).then(|| Change::new(effect, text))
}

/// `fact` is from either listing, and says which aspect of which item to compare.
fn compare_fact(old: &Side<'_>, new: &Side<'_>, fact: &Fact) -> Vec<Change> {
    let (path, aspect, subject) = (&fact.path, fact.aspect, fact.subject.as_str());
    let (from, to) = (old.value(aspect, path), new.value(aspect, path));
    // A new result, and an error body or a command that came or went, have lines of their own.
    let is_reported_elsewhere = match aspect {
        Aspect::Accepts => old.result(path) != new.result(path),
        Aspect::ErrorNames | Aspect::Commands => from.is_none() || to.is_none(),
        _ => false,
    };
    if from == to || is_reported_elsewhere {
        return Vec::new();
    }
    match (aspect.comparison(), from, to) {
        (Comparison::Text(noun, effect), from, to) => {
            let effect = match is_harmless(aspect, from.as_ref(), to.as_ref()) {
                true => Effect::Compatible,
                false => effect,
            };
            let [from, to] = [from, to].map(|value| shown(aspect, value));
            let text = format!("{subject} changed its {noun} from {from} to {to}");
            vec![Change::new(effect, text)]
        }
        (Comparison::Flag([begins, ends]), _, to) => {
            let (words, effect) = if to.is_some() { begins } else { ends };
            vec![Change::new(effect, format!("{subject} {words}"))]
        }
        (Comparison::Set { gained, lost }, from, to) => {
            let (mut from, mut to, mut changes) = (members(from), members(to), Vec::new());
            if aspect == Aspect::SignIn {
                // A credential that came or went has a line of its own.
                from.retain(|way| new.has_credentials(way));
                to.retain(|way| old.has_credentials(way));
                changes.extend(new_preference(subject, &from, &to));
            }
            for member in missing(&from, &to) {
                changes.push(Change::breaking(format!("{subject} {lost} `{member}`")));
            }
            for member in missing(&to, &from) {
                changes.push(Change::compatible(format!("{subject} {gained} `{member}`")));
            }
            changes
        }
        (Comparison::Layout, Some(Value::Layout(from)), Some(Value::Layout(to))) => {
            compare_layouts(subject, &from, &to)
        }
        (Comparison::Layout, ..) => Vec::new(),
        (Comparison::Order, from, to) => {
            Vec::from_iter(new_order(subject, &members(from), &members(to)))
        }
    }
}

fn shown(aspect: Aspect, value: Option<Value>) -> String {
    match value {
        Some(value) => format!("`{value}`"),
        None if matches!(aspect, Aspect::Style | Aspect::WrittenAs) => "the default".to_owned(),
        None => "none".to_owned(),
    }
}

fn members(set: Option<Value>) -> Vec<String> {
    match set {
        Some(Value::Set(members)) => members,
        _ => Vec::new(),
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

fn new_order(subject: &str, from: &[String], to: &[String]) -> Option<Change> {
    let (old, new) = first_swap(from, to)?;
    Some(Change::compatible(format!(
        "{subject} changed the order of its elements: `{new}` is now sent before `{old}`"
    )))
}

/// It breaks callers if XML that was read no longer is, be it a response or a model that they saved.
fn compare_layouts(subject: &str, from: &Layout, to: &Layout) -> Vec<Change> {
    let levels = || from.0.iter().zip(&to.0);
    let is_read = |name: &String, level: &[String]| level[0] == ANY_NAME || level.contains(name);
    let mut changes = Vec::new();
    let (before, after) = (from.written(), to.written());
    if before != after {
        let is_still_read =
            from.0.len() == to.0.len() && levels().all(|(old, new)| is_read(&old[0], new));
        let text = format!("{subject} changed its XML from `{before}` to `{after}`");
        changes.push(match is_still_read {
            true => Change::compatible(text),
            false => Change::breaking(text),
        });
    }
    if from.0.len() != to.0.len() {
        return changes;
    }
    for (old, new) in levels() {
        for alias in missing(&old[1..], new).filter(|_| new[0] != ANY_NAME) {
            let text = format!("{subject} is no longer read from `{alias}`");
            changes.push(Change::breaking(text));
        }
        for alias in missing(&new[1..], old).filter(|_| old[0] != ANY_NAME) {
            let text = format!("{subject} is now also read from `{alias}`");
            changes.push(Change::compatible(text));
        }
    }
    changes
}

//! Matches the name of an element or an attribute to a field.

use crate::runtime::wire::node::{Node, Place};
use crate::runtime::xml::{Position, Reader, TextBuffer, is_same, split_name};

/// How well a name fits a node, from worst to best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    /// The node takes any name.
    Wildcard,
    /// A wrapper, named after the property, around a list that the schema leaves unwrapped.
    Wrapper,
    Alias,
    LocalName,
    Prefix,
    Namespace,
}

/// The field that has exactly the element's name, if no other field could have a better claim.
/// Servers mostly keep an order, so the search begins at the field that was found `last`.
#[inline(always)]
pub(super) fn exact_field(element: Position<'_>, fields: &[Node], last: usize) -> Option<usize> {
    let (name, mut index) = (element.name_bytes(), last);
    for _ in fields {
        let field = &fields[index];
        if field.matches_exact_name && is_same(field.name.as_bytes(), name) {
            return Some(index);
        }
        index = if index + 1 == fields.len() {
            0
        } else {
            index + 1
        };
    }
    None
}

/// The first of the fields that fit `name` best. `place` says whether it names `element` itself or
/// one of its attributes.
#[inline(never)]
pub(super) fn best_field(
    element: Position<'_>,
    fields: &[Node],
    name: &str,
    place: Place,
) -> Option<usize> {
    let mut best = (None, None);
    for (index, field) in fields.iter().enumerate() {
        let fit = fit(element, field, name, place);
        if fit > best.0 {
            best = (fit, Some(index));
        }
    }
    best.1
}

/// Whether `node` can stand for the element.
pub(super) fn fits(element: Position<'_>, node: &Node) -> bool {
    fit(element, node, element.name(), Place::Element).is_some()
}

fn fit(element: Position<'_>, node: &Node, name: &str, place: Place) -> Option<Match> {
    let (prefix, local) = split_name(name);
    if place == Place::Element && (node.place == Place::Extra || node.name.is_empty()) {
        return Some(Match::Wildcard);
    }
    if node.place != place {
        return None;
    }
    if is_wrapper_name(node, local) {
        return Some(Match::Wrapper);
    }
    if node.name != local && !node.aliases.contains(&local) {
        return None;
    }
    // A default namespace never applies to attributes.
    let has_namespace = place == Place::Element || !prefix.is_empty();
    let namespace = || element.resolve(prefix).filter(|_| has_namespace);
    match node.namespace {
        Some(uri) if uri != namespace().unwrap_or_default() => None,
        _ if node.name != local => Some(Match::Alias),
        Some(_) => Some(Match::Namespace),
        None if node.prefix.unwrap_or_default() == prefix => Some(Match::Prefix),
        None => Some(Match::LocalName),
    }
}

/// Whether `local` is the name of the property that an unwrapped list is.
pub(super) fn is_wrapper_name(node: &Node, local: &str) -> bool {
    node.is_repeated() && node.key == local && node.name != local && !node.aliases.contains(&local)
}

/// How well an element's namespace matches that of its field, from worst to best. It decides
/// between elements of one local name, where the schema names no namespace.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NamespaceMatch {
    /// It is in another namespace than its parent.
    Foreign,
    /// It is in none, as XML Schema has local elements by default. Or the schema gives the field a
    /// prefix without saying what that stands for, and the element has another.
    Neutral,
    /// It is in its parent's namespace, or in the one that the schema names.
    Native,
}

impl NamespaceMatch {
    pub(super) fn of(element: Position<'_>, field: &Node) -> Self {
        let prefix = split_name(element.name()).0;
        let is_settled = field.namespace.is_some() || field.name.is_empty();
        if is_settled || field.prefix == Some(prefix) || element.is_in_parent_namespace() {
            Self::Native
        } else if field.prefix.is_some() || (prefix.is_empty() && element.resolve("").is_none()) {
            Self::Neutral
        } else {
            Self::Foreign
        }
    }

    /// For each field, the best match among the open element and its siblings that fit it. A fault
    /// ends the search, and is reported by the read that comes to it.
    pub(super) fn of_siblings(reader: &Reader<'_>, fields: &[Node]) -> Vec<Self> {
        let mut best_matches = vec![Self::Foreign; fields.len()];
        let mut checkpoint = reader.position().parent_checkpoint();
        let mut ahead = reader.at(&mut checkpoint);
        while let Ok(true) = ahead.next_child(&mut TextBuffer::default()) {
            let sibling = ahead.position();
            if let Some(index) = best_field(sibling, fields, sibling.name(), Place::Element) {
                best_matches[index] = best_matches[index].max(Self::of(sibling, &fields[index]));
            }
            if ahead.skip().is_err() {
                break;
            }
            ahead.leave();
        }
        best_matches
    }
}

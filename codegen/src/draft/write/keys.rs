//! The keys of a record's properties. Each is its member's name, unless several members share that.

use std::collections::{HashMap, HashSet};

use crate::draft::sample::{Format, Name};
use crate::draft::shape::{ShapeId, Shapes};
use crate::draft::words;
use crate::model::numbered;

/// The keys that the generator takes for an element's text, the first of which a draft uses.
pub(super) const TEXT_KEYS: [&str; 3] = ["#text", "$text", "_text"];

/// The key of each member of a record. None of them is among `taken`.
pub(super) fn keys<'s>(
    shapes: &'s Shapes,
    record: ShapeId,
    taken: &[&str],
) -> HashMap<&'s Name, String> {
    let shape = &shapes[record];
    let mut members = Vec::from_iter(&shape.members);
    // The plain key goes to an element before an attribute, and to another namespace last.
    members.sort_by_key(|(name, _)| {
        let is_foreign = name.namespace.is_some() && name.namespace != shape.namespace;
        (is_foreign, name.is_attribute)
    });
    let mut taken: HashSet<_> = taken.iter().map(|key| (*key).to_owned()).collect();
    if shape.format == Format::Xml {
        taken.extend(TEXT_KEYS.map(str::to_owned));
    }
    let (first, later): (Vec<_>, Vec<_>) =
        (members.into_iter()).partition(|(name, _)| taken.insert(name.local.clone()));
    let first = first.into_iter();
    let mut keys: HashMap<_, _> = first.map(|(name, _)| (name, name.local.clone())).collect();
    for (name, member) in later {
        let stem = match &shapes[member.shape].prefix {
            Some(prefix) => format!("{prefix}{}", words::camel(&name.local)),
            None if name.is_attribute => format!("{}Attribute", name.local),
            None => format!("{}Element", name.local),
        };
        keys.insert(
            name,
            numbered(&stem, "", |key| taken.insert(key.to_owned())),
        );
    }
    keys
}

/// The keys that lead from `root` through these members. A wrapped list's items have no key.
pub(super) fn path(shapes: &Shapes, root: ShapeId, names: &[Name]) -> Option<String> {
    let (mut path, mut id, mut is_wrapper) = (Vec::new(), root, false);
    for name in names {
        id = shapes[id].items.unwrap_or(id);
        let member = shapes[id].members.get(name)?;
        if !is_wrapper {
            path.push(keys(shapes, id, &[]).remove(name)?);
        }
        id = member.shape;
        is_wrapper = !member.is_list() && shapes[id].wrapped_list().is_some();
    }
    Some(path.join("."))
}

//! Finds the places that hold one kind of record, so that they share a schema. A record within
//! itself is such a place, which is how recursion is found.

use std::collections::{HashMap, HashSet};

use crate::draft::sample::Name;
use crate::draft::shape::{Form, Shape, ShapeId, Shapes};
use crate::draft::words;

/// A record is compared with this many others, which keeps the time linear.
const MOST_COMPARISONS: usize = 32;

pub(super) fn share(shapes: &mut Shapes) {
    let mut records = shapes.ids();
    records.retain(|id| shapes[*id].form() == Form::Record);
    for &id in &records {
        share_with_descendants(shapes, id);
    }
    let mut by_title: HashMap<_, Vec<ShapeId>> = HashMap::new();
    for &id in &records {
        let shape = &shapes[id];
        let namesakes = by_title
            .entry((shape.title.clone(), shape.role))
            .or_default();
        let mut latest = namesakes.iter().rev().take(MOST_COMPARISONS);
        match latest.find(|namesake| are_alike(shapes, **namesake, id)) {
            Some(&namesake) => shapes.merge(namesake, id),
            None => namesakes.push(id),
        }
    }
    for &id in &records {
        share_among_members(shapes, id);
    }
    fill_empty_lists(shapes);
}

/// `<tags/>` is probably what `<tags>` is elsewhere, if that is a list in just one way.
fn fill_empty_lists(shapes: &mut Shapes) {
    let ids = shapes.ids();
    let key = |it: &Shape| (it.title.clone(), it.role, it.format, it.namespace.clone());
    let mut lists = HashMap::new();
    for &id in &ids {
        let shape = &shapes[id];
        if let Some(item) = shape.item() {
            let own = (id, shapes.resolve(item));
            let known = lists.entry(key(shape)).or_insert(Some(own));
            known.take_if(|(_, item)| *item != own.1);
        }
    }
    for id in ids {
        let shape = &shapes[id];
        let is_empty = shape.form() == Form::Unknown && shape.counts.objects == 0;
        if (is_empty || (shape.form() == Form::List && shape.items.is_none()))
            && words::is_plural(&shape.title)
            && let Some(Some((list, _))) = lists.get(&key(shape))
        {
            shapes.merge(*list, id);
        }
    }
}

/// The record that a member holds, itself or as the item of a list.
fn held(shapes: &Shapes, id: ShapeId) -> ShapeId {
    shapes[id].item().unwrap_or(id)
}

/// A record whose `children` have `children` too is a tree.
fn share_with_descendants(shapes: &mut Shapes, id: ShapeId) {
    let members = shapes[id].children();
    let inner: Vec<(Name, _)> = members.map(|(name, it)| (name.clone(), it.shape)).collect();
    for (name, shape) in inner {
        let child = held(shapes, shape);
        let recurs = shapes[child].members.contains_key(&name);
        let is_namesake = shapes[child].title == shapes[id].title;
        let is_part = (shapes[child].members.keys()).all(|it| shapes[id].members.contains_key(it));
        let is_tree = (recurs && are_alike(shapes, id, child))
            || (is_namesake && is_part && are_compatible(shapes, id, child));
        if is_tree && shapes[child].form() == Form::Record {
            shapes.merge(id, child);
        }
    }
}

/// `billingAddress` and `shippingAddress` with the same members are both an `Address`.
fn share_among_members(shapes: &mut Shapes, id: ShapeId) {
    let members = shapes[id].children().map(|(_, it)| held(shapes, it.shape));
    let is_record = |id: &ShapeId| shapes[*id].form() == Form::Record;
    let records: Vec<_> = members.filter(is_record).take(MOST_COMPARISONS).collect();
    for (at, &record) in records.iter().enumerate() {
        let is_twin = |other: &&ShapeId| {
            let (one, other_shape) = (&shapes[record].members, &shapes[**other].members);
            one.len() > 1
                && one.len() == other_shape.len()
                && one.keys().all(|name| other_shape.contains_key(name))
                && are_alike(shapes, **other, record)
        };
        if let Some(&twin) = records[..at].iter().find(is_twin) {
            let title = common_ending(&shapes[twin].title, &shapes[record].title);
            shapes.merge(twin, record);
            if !words::is_generic(&title) {
                shapes[twin].title = title;
            }
        }
    }
}

fn common_ending(one: &str, other: &str) -> String {
    let (one, other) = (words::of(one), words::of(other));
    let pairs = one.iter().rev().zip(other.iter().rev());
    let count = pairs.take_while(|(left, right)| left == right).count();
    words::camel(&one[one.len() - count..].join("_"))
}

/// Whether two shapes have mostly the same members, and agree on what those hold.
pub(super) fn are_alike(shapes: &Shapes, one: ShapeId, other: ShapeId) -> bool {
    have_like_members(&shapes[one], &shapes[other]) && are_compatible(shapes, one, other)
}

fn have_like_members(one: &Shape, other: &Shape) -> bool {
    let (few, many) = by_size(one, other);
    let (few, many) = (&few.members, &many.members);
    let shared = few.keys().filter(|name| many.contains_key(*name)).count();
    let is_part = shared == few.len() && (shared > 1 || many.len() <= 2);
    is_part || shared * 3 >= (few.len() + many.len() - shared) * 2
}

/// The one with fewer members first.
fn by_size<'s>(one: &'s Shape, other: &'s Shape) -> (&'s Shape, &'s Shape) {
    match one.members.len() <= other.members.len() {
        true => (one, other),
        false => (other, one),
    }
}

/// Whether two shapes are of one form, and the members that both have are alike.
pub(super) fn are_compatible(shapes: &Shapes, one: ShapeId, other: ShapeId) -> bool {
    agree(shapes, one, other, &mut HashSet::new())
}

/// `assumed` has the pairs that are being compared already, since shapes may form a ring.
fn agree(
    shapes: &Shapes,
    one: ShapeId,
    other: ShapeId,
    assumed: &mut HashSet<(ShapeId, ShapeId)>,
) -> bool {
    let ids = (shapes.resolve(one), shapes.resolve(other));
    if ids.0 == ids.1 || !assumed.insert(ids) {
        return true;
    }
    let (one, other) = (&shapes[one], &shapes[other]);
    let forms_agree = match (one.form(), other.form()) {
        (Form::Unknown, _) | (_, Form::Unknown) => true,
        (Form::Scalar(one), Form::Scalar(other)) => one.is_boolean() == other.is_boolean(),
        (form, other_form) => {
            form == other_form && one.entries.is_some() == other.entries.is_some()
        }
    };
    let (few, many) = by_size(one, other);
    let members = few.members.iter();
    let members = members.filter_map(|(name, it)| Some((it.shape, many.members.get(name)?.shape)));
    let entries = one.entries.as_ref().zip(other.entries.as_ref());
    let entries = entries.map(|(one, other)| (one.shape, other.shape));
    let mut pairs = members.chain(entries).chain(one.items.zip(other.items));
    forms_agree
        && (one.format, &one.namespace) == (other.format, &other.namespace)
        && pairs.all(|(one, other)| {
            have_like_members(&shapes[one], &shapes[other]) && agree(shapes, one, other, assumed)
        })
}

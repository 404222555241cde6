//! Puts a `Box` where types would otherwise contain each other.

use std::collections::HashSet;

use crate::listing::{ItemId, Pins};
use crate::model::{Field, Kind, Place, Type, TypeDef, TypeId, Union, Variant};

/// A member whose value is stored inside its owner.
struct Edge {
    owner: usize,
    member: usize,
    target: usize,
    /// Whether the last generation boxed it, if it had it.
    was_boxed: Option<bool>,
}

/// Breaks every cycle of types that hold each other. A new member that closes a cycle takes the
/// box, so that an old one keeps its type.
pub(super) fn add_boxes(types: &mut [TypeDef], pins: &Pins<'_>) {
    let mut edges = Vec::new();
    for (owner, def) in types.iter().enumerate() {
        let model = &def.id;
        let members: Vec<_> = match &def.kind {
            Kind::Object(fields) => fields
                .iter()
                .map(|Field { key, ty, .. }| (ItemId::Property { model, key }, ty))
                .collect(),
            Kind::Union(union) => union
                .variants
                .iter()
                .map(|Variant { id: label, ty, .. }| (ItemId::Variant { model, label }, ty))
                .collect(),
            _ => Vec::new(),
        };
        for (member, (id, ty)) in members.into_iter().enumerate() {
            if let Type::Named(TypeId(target)) = *ty {
                let was_boxed = pins.was_boxed(id);
                edges.push(Edge {
                    owner,
                    member,
                    target,
                    was_boxed,
                });
            }
        }
    }
    // Fields are boxed before variants, since a `Box` makes a variant awkward to match.
    edges.sort_by_key(|edge| {
        (
            edge.was_boxed.is_none(),
            matches!(types[edge.owner].kind, Kind::Object(_)),
        )
    });

    // A cycle lies within one strongly connected component, so only that is searched.
    let groups = groups(types.len(), &edges);
    let mut holds = Holds::new(types.len());
    for Edge {
        owner,
        member,
        target,
        was_boxed,
    } in edges
    {
        let is_within_group = groups[owner] == groups[target];
        let closes_cycle = is_within_group && holds.leads_to(target, owner);
        if was_boxed != Some(true) && !closes_cycle {
            if is_within_group {
                holds.add(owner, target);
            }
            continue;
        }
        let ty = match &mut types[owner].kind {
            Kind::Object(fields) => {
                let field = &mut fields[member];
                // An inline object cannot contain itself, since both would be the same element.
                if closes_cycle && field.node.place == Place::Inline {
                    field.node.place = Place::Element;
                }
                &mut field.ty
            }
            Kind::Union(Union { variants, .. }) => &mut variants[member].ty,
            _ => continue,
        };
        *ty = Type::Boxed(Box::new(ty.clone()));
    }
}

/// Which types hold which others without a box. It has no cycle.
struct Holds {
    targets: Vec<Vec<usize>>,
    owners: Vec<Vec<usize>>,
}

impl Holds {
    fn new(count: usize) -> Self {
        Self {
            targets: vec![Vec::new(); count],
            owners: vec![Vec::new(); count],
        }
    }

    fn add(&mut self, owner: usize, target: usize) {
        self.targets[owner].push(target);
        self.owners[target].push(owner);
    }

    /// It searches from both ends in step, and so costs no more than the shorter search does.
    fn leads_to(&self, from: usize, to: usize) -> bool {
        let mut steps = walk(&self.targets, from).zip(walk(&self.owners, to));
        steps.any(|(forward, backward)| forward == to || backward == from)
    }
}

/// `start`, and every type that `links` lead to from it.
fn walk(links: &[Vec<usize>], start: usize) -> impl Iterator<Item = usize> {
    let (mut stack, mut seen) = (vec![start], HashSet::new());
    std::iter::from_fn(move || {
        let at = stack.pop()?;
        stack.extend(links[at].iter().filter(|&&next| seen.insert(next)));
        Some(at)
    })
}

/// A number for each type, which is the same for types that lead to each other. This is Kosaraju's
/// algorithm for strongly connected components.
fn groups(count: usize, edges: &[Edge]) -> Vec<usize> {
    let (mut targets, mut owners) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for edge in edges {
        targets[edge.owner].push(edge.target);
        owners[edge.target].push(edge.owner);
    }
    let (mut finished, mut is_seen) = (Vec::new(), vec![false; count]);
    for start in 0..count {
        let mut path = Vec::from_iter((!is_seen[start]).then_some(start));
        while let Some(&at) = path.last() {
            is_seen[at] = true;
            match targets[at].pop() {
                Some(next) if is_seen[next] => {}
                Some(next) => path.push(next),
                None => finished.extend(path.pop()),
            }
        }
    }
    let mut groups = vec![None; count];
    for &start in finished.iter().rev() {
        let mut stack = vec![start];
        while let Some(at) = stack.pop() {
            if groups[at].is_none() {
                groups[at] = Some(start);
                stack.extend(&owners[at]);
            }
        }
    }
    groups.into_iter().flatten().collect()
}

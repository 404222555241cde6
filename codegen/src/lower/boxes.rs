//! Puts a `Box` where types would otherwise contain each other.

use std::collections::HashSet;

use crate::listing::{ItemId, Pins};
use crate::model::{Field, Kind, Place, Type, TypeDef, TypeId, Variant};

/// A member whose value is stored inside its owner.
struct Edge<'t> {
    owner: usize,
    target: usize,
    /// Whether the last generation boxed it, if it had it.
    was_boxed: Option<bool>,
    ty: &'t mut Type,
    /// That of a field. A variant has none.
    place: Option<&'t mut Place>,
}

/// Breaks every cycle of types that hold each other. A new member that closes a cycle takes the
/// box, so that an old one keeps its type.
pub(super) fn add_boxes(types: &mut [TypeDef], pins: &Pins<'_>) {
    let (mut all, mut unboxed) = (Graph::new(types.len()), Graph::new(types.len()));
    let mut edges = edges(types, pins);
    // Fields are boxed before variants, since a `Box` makes a variant awkward to match.
    edges.sort_by_key(|edge| (edge.was_boxed.is_none(), edge.place.is_some()));
    edges.iter().for_each(|edge| all.add(edge));
    // A cycle lies within one strongly connected component, so only that is searched.
    let components = all.into_components();
    for edge in edges {
        let is_within = components[edge.owner] == components[edge.target];
        let closes_cycle = is_within && unboxed.leads_to(edge.target, edge.owner);
        if closes_cycle || edge.was_boxed == Some(true) {
            *edge.ty = Type::Boxed(Box::new(edge.ty.clone()));
        } else if is_within {
            unboxed.add(&edge);
        }
        // An inline object cannot contain itself, since both would be the same element.
        if closes_cycle && let Some(place @ Place::Inline) = edge.place {
            *place = Place::Element;
        }
    }
}

fn edges<'t>(types: &'t mut [TypeDef], pins: &Pins<'_>) -> Vec<Edge<'t>> {
    let mut edges = Vec::new();
    for (owner, def) in types.iter_mut().enumerate() {
        let model = &def.id;
        let mut add = |id: ItemId<'_>, ty: &'t mut Type, place| {
            if let Type::Named(TypeId(target)) = *ty {
                edges.push(Edge {
                    owner,
                    target,
                    was_boxed: pins.was_boxed(id),
                    ty,
                    place,
                });
            }
        };
        match &mut def.kind {
            Kind::Object(fields) => {
                for Field { key, ty, node, .. } in fields {
                    add(ItemId::Property { model, key }, ty, Some(&mut node.place));
                }
            }
            Kind::Union(union) => {
                for Variant { id: label, ty, .. } in &mut union.variants {
                    add(ItemId::Variant { model, label }, ty, None);
                }
            }
            _ => {}
        }
    }
    edges
}

/// Which types hold which others, in both directions.
struct Graph {
    targets: Vec<Vec<usize>>,
    owners: Vec<Vec<usize>>,
}

impl Graph {
    fn new(count: usize) -> Self {
        Self {
            targets: vec![Vec::new(); count],
            owners: vec![Vec::new(); count],
        }
    }

    fn add(&mut self, edge: &Edge<'_>) {
        self.targets[edge.owner].push(edge.target);
        self.owners[edge.target].push(edge.owner);
    }

    /// It searches from both ends in step, and so costs no more than the shorter search does.
    fn leads_to(&self, from: usize, to: usize) -> bool {
        let mut steps = walk(&self.targets, from).zip(walk(&self.owners, to));
        steps.any(|(forward, backward)| forward == to || backward == from)
    }

    /// A number for each type, which is the same for types that lead to each other. This is Kosaraju's
    /// algorithm for strongly connected components.
    fn into_components(mut self) -> Vec<usize> {
        let count = self.targets.len();
        let (mut finished, mut is_seen) = (Vec::new(), vec![false; count]);
        for start in 0..count {
            let mut path = Vec::from_iter((!is_seen[start]).then_some(start));
            while let Some(&at) = path.last() {
                is_seen[at] = true;
                match self.targets[at].pop() {
                    Some(next) if is_seen[next] => {}
                    Some(next) => path.push(next),
                    None => finished.extend(path.pop()),
                }
            }
        }
        let mut components = vec![None; count];
        for &start in finished.iter().rev() {
            let mut stack = vec![start];
            while let Some(at) = stack.pop() {
                if components[at].is_none() {
                    components[at] = Some(start);
                    stack.extend(&self.owners[at]);
                }
            }
        }
        components.into_iter().flatten().collect()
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

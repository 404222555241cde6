//! Compares each of the vendor's operations ("theirs") with ours. When we lack something, it is
//! reported and its content is not compared, so that one addition gives one finding.

use std::collections::{BTreeMap, HashSet};

use super::document::{Document, Node, NodeId};
use super::findings::{Finding, Findings};
use super::operation::{Operation, OperationPath, Part, Route, operations};
use super::recorded::Recorded;
use super::shape::Shape;

/// The property names under which the vendor nests a whole body, as a way to name its root element.
const ROOT_KEYS: [&str; 2] = ["response", ""];

pub fn compare(theirs: &Document, ours: &Document, recorded: &Recorded) -> Vec<Finding> {
    let our_operations: BTreeMap<_, _> = operations(ours).into_iter().collect();
    let mut used = theirs
        .root()
        .get("paths")
        .map(Node::reach)
        .unwrap_or_default();
    let components = theirs.root().get("components");
    let unused: BTreeMap<_, _> = components
        .into_iter()
        .flat_map(|components| components.entries("schemas"))
        .filter(|(_, schema)| !used.contains(&schema.id()))
        .collect();

    let mut findings = Findings::default();
    let (mut applied, mut paired) = (HashSet::new(), HashSet::new());
    for (route, operation) in operations(theirs) {
        let Some(counterpart) = our_operations.get(&route) else {
            findings.list.push(Finding::Operation(operation.title));
            continue;
        };
        let mut walk = Walk {
            route: &route,
            title: &operation.title,
            ours: counterpart,
            recorded,
            applied: &mut applied,
            findings: &mut findings,
            open: Vec::new(),
        };
        walk.operation(&operation);
        for pair @ (_, name, place) in recorded.components.iter().filter(|pair| pair.0 == route) {
            if let (Some(&schema), Some(ours)) = (unused.get(&**name), counterpart.at(place)) {
                walk.body(place, &Shape::of([schema]), &ours);
                used.extend(schema.reach());
                paired.insert(pair);
            }
        }
    }

    let mut findings = findings.list;
    let strays = unused
        .into_iter()
        .filter(|(_, node)| !used.contains(&node.id()));
    findings.extend(unknown_components(strays, ours));
    for key @ (route, place) in recorded.places.keys() {
        if !applied.contains(key) {
            findings.push(Finding::Obsolete(route.clone(), place.to_string()));
        }
    }
    for pair @ (route, name, _) in &recorded.components {
        if !paired.contains(pair) {
            let what = format!("component {name}");
            findings.push(Finding::Obsolete(route.clone(), what));
        }
    }
    findings
}

/// Reports the vendor's components that nothing uses, unless one of our schemas matches them. Of
/// nested components, only the outermost is reported.
fn unknown_components<'d>(
    strays: impl Iterator<Item = (&'d str, Node<'d>)>,
    ours: &Document,
) -> Vec<Finding> {
    let mut outermost: Vec<(&str, Node<'_>, HashSet<NodeId>)> = Vec::new();
    for (name, node) in strays {
        if !outermost.iter().any(|outer| outer.2.contains(&node.id())) {
            let reach = node.reach();
            outermost.retain(|inner| !reach.contains(&inner.1.id()));
            outermost.push((name, node, reach));
        }
    }
    let unknown = outermost.into_iter().filter(|&(_, node, _)| {
        let theirs = Shape::of([node]);
        !ours.nodes().any(|node| Shape::of([node]).includes(&theirs))
    });
    unknown
        .map(|(name, ..)| Finding::Component(name.to_owned()))
        .collect()
}

struct Walk<'w, 'd> {
    route: &'w Route,
    title: &'w str,
    ours: &'w Operation<'d>,
    recorded: &'w Recorded,
    applied: &'w mut HashSet<(Route, OperationPath)>,
    findings: &'w mut Findings,
    /// The pairs of shapes that are being compared. They stop the recursion in a recursive schema.
    open: Vec<(Vec<NodeId>, Vec<NodeId>)>,
}

impl<'d> Walk<'_, 'd> {
    fn operation(&mut self, theirs: &Operation<'d>) {
        for part in Part::ALL {
            let (place, ours) = (OperationPath::root(part), self.ours.shape(part));
            if !part.is_body() {
                self.shape(&place, &theirs.shape(part), &ours);
            }
            // Each media type may have an envelope of its own.
            for schema in theirs.bodies(part) {
                let ours = match ours.is_absent() {
                    true => self.lacks(&place, schema.resolved().id()),
                    false => Some(ours.clone()),
                };
                if let Some(ours) = ours {
                    self.body(&place, &Shape::of([schema]), &ours);
                }
            }
        }
    }

    /// Compares two bodies. Either or both may be in an envelope.
    fn body(&mut self, place: &OperationPath, theirs: &Shape<'d>, ours: &Shape<'d>) {
        let payload = ours.payload();
        let content = payload.as_ref().unwrap_or(ours);
        let envelope = theirs.members.iter().find(|(key, member)| {
            let is_root = ROOT_KEYS.contains(&key.as_str())
                && !content.members.contains_key(*key)
                && (theirs.members.len() == 1 || !member.shape().members.is_empty());
            let is_payload = payload.is_some() && ours.members.contains_key(*key);
            // If the record has other properties too, this key is an ordinary property and no
            // envelope.
            let others = theirs.members.keys().filter(|other| other != key);
            let familiar = others.filter(|other| content.members.contains_key(*other));
            (is_root || is_payload) && familiar.count() <= 1
        });
        let Some((key, member)) = envelope else {
            return self.descend(place, theirs, content);
        };
        let mut beside = theirs.clone();
        beside.members.remove(key);
        self.shape(place, &beside, &Shape::default());
        let ours = match ours.members.contains_key(key) {
            true => content,
            false => ours,
        };
        self.once(theirs, ours, |walk| walk.body(place, &member.shape(), ours));
    }

    fn shape(&mut self, place: &OperationPath, theirs: &Shape<'d>, ours: &Shape<'d>) {
        for (value, &declaration) in &theirs.values {
            if !ours.values.contains_key(value) {
                self.lacks(&place.with_value(value), declaration);
            }
        }
        for (name, member) in &theirs.members {
            let place = place.member(name);
            let ours = match ours.counterpart(name, theirs) {
                Some(ours) => Some(ours.shape()),
                None => self.lacks(&place, member.declaration),
            };
            if let Some(ours) = ours {
                self.descend(&place, &member.shape(), &ours);
            }
        }
        let additional = theirs.additional();
        if !additional.is_absent() {
            self.descend(&place.member("*"), &additional, &ours.additional());
        }
    }

    fn descend(&mut self, place: &OperationPath, theirs: &Shape<'d>, ours: &Shape<'d>) {
        self.once(theirs, ours, |walk| walk.shape(place, theirs, ours));
    }

    /// Runs `compare`, unless this pair is already being compared further up.
    fn once(&mut self, theirs: &Shape<'d>, ours: &Shape<'d>, compare: impl FnOnce(&mut Self)) {
        let pair = (theirs.identity(), ours.identity());
        if !self.open.contains(&pair) {
            self.open.push(pair);
            compare(self);
            self.open.pop();
        }
    }

    /// Reports a place that we lack. If the difference is deliberate, returns the shape that its
    /// content should be compared with instead.
    fn lacks(&mut self, place: &OperationPath, declaration: NodeId) -> Option<Shape<'d>> {
        let key = (self.route.clone(), place.clone());
        let instead = self.recorded.places.get(&key).and_then(|to| match to {
            Some(to) => self.ours.at(to),
            None => Some(Shape::default()),
        });
        match instead {
            Some(_) => _ = self.applied.insert(key),
            None => self.findings.missing(self.title, place, declaration),
        }
        instead
    }
}

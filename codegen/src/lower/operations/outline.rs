//! Which operations and webhooks a document has, what they are called and which areas they are in.

use std::collections::HashSet;

use super::routes::{Route, broken_references, path_words, routes};
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::areas::Areas;
use crate::lower::names::{self, Wanted};
use crate::lower::schema::{Origin, Owners};
use crate::lower::selection::{Candidate, Selection};

/// The client's own methods.
pub(super) const CLIENT_METHODS: &[&str] = &[
    "builder", "clone", "deref", "from_env", "into", "new", "to_owned", "try_into",
];

/// A request's own methods.
pub(super) const REQUEST_METHODS: &[&str] = &[
    "body_value",
    "call",
    "clone",
    "header",
    "into",
    "items",
    "new",
    "pages",
    "send",
    "send_raw",
    "send_with_headers",
    "try_into",
    "with",
    "with_body",
    "with_list",
];

/// A unit struct of one of these names would hide a value or a parameter that generated code uses.
const TAKEN_MARKERS: &[&str] = &["Err", "M", "None", "Ok", "Some"];

pub(in crate::lower) struct Outline<'d> {
    pub areas: Areas<'d>,
    pub(super) operations: Vec<Endpoint<'d>>,
    pub(super) webhooks: Vec<Route<'d>>,
}

/// An operation that has its names, and is not yet lowered.
pub(super) struct Endpoint<'d> {
    pub route: Route<'d>,
    /// The client's method.
    pub name: String,
    /// The type that stands for the operation.
    pub marker: String,
}

impl<'d> Outline<'d> {
    /// `None` if the selection names something that the document does not have.
    pub(in crate::lower) fn new(
        root: Node<'d>,
        selection: &Selection,
        pins: &Pins<'_>,
    ) -> Option<Self> {
        let paths = routes(root, "paths");
        warn_of_repeated_ids(&paths);
        // All are named, so that a method's name does not depend on what else is selected.
        let mut operations = name_all(paths, pins);
        let mut webhooks = routes(root, "webhooks");
        if !selection.is_everything() {
            let methods = operations
                .iter()
                .map(|it| candidate(&it.route, Some(&it.name)));
            let hooks = webhooks.iter().map(|hook| candidate(hook, None));
            let candidates: Vec<_> = methods.chain(hooks).collect();
            let mut chosen = selection.choose(root, &candidates)?.into_iter();
            operations.retain(|_| chosen.next() == Some(true));
            webhooks.retain(|_| chosen.next() == Some(true));
        }
        let routes = operations.iter().map(|each| &each.route).chain(&webhooks);
        let nodes: Vec<_> = routes.map(|route| route.operation).collect();
        Some(Self {
            areas: Areas::new(root, &nodes),
            operations,
            webhooks,
        })
    }

    /// The parts of the document that its operations and webhooks are written in.
    pub(in crate::lower) fn sources(&self, root: Node<'d>, selection: &Selection) -> Vec<Node<'d>> {
        let paths = self.operations.iter().map(|each| &each.route);
        let routes = paths.chain(&self.webhooks);
        // A broken reference may hide operations that have a selected tag, so its error is kept.
        let broken = broken_references(root).filter(|_| !selection.tags.is_empty());
        routes.flat_map(Route::parts).chain(broken).collect()
    }

    /// The node of each operation, in the order of the model's.
    pub(in crate::lower) fn operation_nodes(&self) -> Vec<Node<'d>> {
        Vec::from_iter(self.operations.iter().map(|each| each.route.operation))
    }

    /// The operations and their paths, which give their names to the schemas written inside them.
    pub(in crate::lower) fn owners(&self) -> Owners {
        let mut owners = Owners::new();
        let mut add = |route: &Route<'d>, marker: &str| {
            let path =
                || Origin::inline(route.key.to_owned(), names::camel(&path_words(route.key)));
            owners.entry(route.item.id).or_insert_with(path);
            let operation =
                || Origin::inline(route.id.clone(), marker.trim_end_matches('_').to_owned());
            owners.entry(route.operation.id).or_insert_with(operation);
        };
        for each in &self.operations {
            add(&each.route, &each.marker);
        }
        for hook in &self.webhooks {
            add(hook, &names::camel(hook.operation_id().unwrap_or(hook.key)));
        }
        owners
    }
}

fn candidate<'d>(route: &Route<'d>, method: Option<&str>) -> Candidate<'d> {
    let names = [route.operation_id(), method, Some(&route.id)];
    Candidate {
        node: route.operation,
        names: names.into_iter().flatten().map(str::to_owned).collect(),
    }
}

fn warn_of_repeated_ids(routes: &[Route<'_>]) {
    let mut seen = HashSet::new();
    for route in routes {
        if route.operation_id().is_some_and(|id| !seen.insert(id))
            && let Some(at) = route.operation.get("operationId")
        {
            let help = "make it distinct; until then its method gets a number";
            at.warn("another operation has this `operationId`", help);
        }
    }
}

/// Gives each operation its method and its marker type. One that the document names has the first
/// claim on that name.
fn name_all<'d>(routes: Vec<Route<'d>>, pins: &Pins<'_>) -> Vec<Endpoint<'d>> {
    let endpoint = |route: Route<'d>| {
        let name = names::snake(&route.words());
        Endpoint {
            route,
            marker: names::camel(&name),
            name,
        }
    };
    let mut endpoints: Vec<_> = routes.into_iter().map(endpoint).collect();
    let mut ranked: Vec<_> = endpoints.iter_mut().collect();
    ranked.sort_by_key(|each| each.route.operation_id().is_none());
    let (mut methods, mut markers) = (Vec::new(), Vec::new());
    for each in ranked {
        let (id, is_named) = (&each.route.id, each.route.operation_id().is_some());
        methods.push(Wanted::derived(ItemId::Method(id), &mut each.name).chosen_if(is_named));
        markers.push(Wanted::derived(ItemId::Operation(id), &mut each.marker).chosen_if(is_named));
    }
    let mut taken = CLIENT_METHODS.to_vec();
    taken.extend(pins.other_body_methods());
    names::assign(methods, &taken, pins);
    names::assign(markers, TAKEN_MARKERS, pins);
    endpoints
}

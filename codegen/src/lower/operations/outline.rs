//! Which operations and webhooks a document has, what they are called and which areas they are in.

use std::collections::HashSet;

use super::routes::{Route, broken_references, path_words, routes};
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::areas::areas;
use crate::lower::names::{self, Wanted};
use crate::lower::schema::{Origin, Owners};
use crate::lower::selection::{Candidate, Selection};
use crate::model::{Area, AreaId};

/// The client's own methods.
pub(super) const CLIENT_METHODS: &[&str] = &[
    "builder", "clone", "deref", "from_env", "into", "new", "to_owned", "try_into",
];

/// A unit struct of one of these names would hide a value or a parameter that generated code uses.
const TAKEN_MARKERS: &[&str] = &["Err", "M", "None", "Ok", "Some"];

pub(in crate::lower) struct Outline<'d> {
    pub areas: Vec<Area>,
    pub(super) operations: Vec<Endpoint<'d>>,
    pub(super) webhooks: Vec<(Route<'d>, AreaId)>,
}

/// An operation that has its names, and is not yet lowered.
pub(super) struct Endpoint<'d> {
    pub route: Route<'d>,
    /// The client's method.
    pub name: String,
    /// The type that stands for the operation.
    pub marker: String,
    pub area: AreaId,
}

impl<'d> Outline<'d> {
    /// `None` if the selection names something that the document does not have.
    pub(in crate::lower) fn new(
        root: Node<'d>,
        selection: &Selection,
        pins: &Pins<'_>,
    ) -> Option<Self> {
        let (mut paths, mut hooks) = (routes(root, "paths"), routes(root, "webhooks"));
        warn_of_repeated_ids(&paths);
        // All are named, so that a method's name does not depend on what else is selected.
        let mut names = name_all(&paths, pins);
        if !selection.is_everything() {
            let methods = names.iter().map(|(method, _)| Some(method.as_str()));
            let named = paths
                .iter()
                .zip(methods)
                .chain(hooks.iter().map(|hook| (hook, None)));
            let candidates: Vec<_> = named
                .map(|(route, method)| candidate(route, method))
                .collect();
            let chosen = selection.choose(root, &candidates)?;
            let (of_paths, of_hooks) = chosen.split_at(paths.len());
            (paths, names) = (only(paths, of_paths), only(names, of_paths));
            hooks = only(hooks, of_hooks);
        }
        let nodes: Vec<_> = paths
            .iter()
            .chain(&hooks)
            .map(|route| route.operation)
            .collect();
        let (areas, mut of_paths) = areas(root, &nodes);
        let of_hooks = of_paths.split_off(paths.len());
        let operations = paths.into_iter().zip(names).zip(of_paths);
        let endpoint = |((route, (name, marker)), area)| Endpoint {
            route,
            name,
            marker,
            area,
        };
        Some(Self {
            areas,
            operations: operations.map(endpoint).collect(),
            webhooks: hooks.into_iter().zip(of_hooks).collect(),
        })
    }

    /// The parts of the document that its operations and webhooks are written in.
    pub(in crate::lower) fn sources(&self, root: Node<'d>, selection: &Selection) -> Vec<Node<'d>> {
        let paths = self.operations.iter().map(|each| &each.route);
        let routes = paths.chain(self.webhooks.iter().map(|(hook, _)| hook));
        // A broken reference may hide operations that have a selected tag, so its error is kept.
        let broken = broken_references(root).filter(|_| !selection.tags.is_empty());
        routes.flat_map(Route::parts).chain(broken).collect()
    }

    /// The node of each operation, in the order of the model's.
    pub(in crate::lower) fn operation_nodes(&self) -> Vec<Node<'d>> {
        self.operations
            .iter()
            .map(|each| each.route.operation)
            .collect()
    }

    /// The operations and their paths, which give their names to the schemas written inside them.
    pub(in crate::lower) fn owners(&self) -> Owners {
        let operations = self
            .operations
            .iter()
            .map(|each| (&each.route, each.marker.clone()));
        let webhooks = self
            .webhooks
            .iter()
            .map(|(hook, _)| (hook, names::camel(hook.operation_id().unwrap_or(hook.key))));
        let mut owners = Owners::new();
        for (route, marker) in operations.chain(webhooks) {
            let path =
                || Origin::inline(route.key.to_owned(), names::camel(&path_words(route.key)));
            owners.entry(route.item.id).or_insert_with(path);
            let operation = || Origin::inline(route.id(), marker.trim_end_matches('_').to_owned());
            owners.entry(route.operation.id).or_insert_with(operation);
        }
        owners
    }
}

fn candidate<'d>(route: &Route<'d>, method: Option<&str>) -> Candidate<'d> {
    let names = route
        .operation_id()
        .into_iter()
        .chain(method)
        .map(str::to_owned);
    Candidate {
        node: route.operation,
        names: names.chain([route.id()]).collect(),
    }
}

fn only<T>(items: Vec<T>, chosen: &[bool]) -> Vec<T> {
    let pairs = items.into_iter().zip(chosen);
    pairs
        .filter_map(|(item, is_chosen)| is_chosen.then_some(item))
        .collect()
}

fn warn_of_repeated_ids(routes: &[Route<'_>]) {
    let mut seen = HashSet::new();
    for route in routes {
        if route.operation_id().is_some_and(|id| !seen.insert(id)) {
            route
                .operation
                .get("operationId")
                .unwrap_or(route.operation)
                .warn(
                    "another operation has this `operationId`",
                    "make it distinct; until then its method gets a number",
                );
        }
    }
}

/// The method and the marker type of each operation. One that the document names has the first
/// claim on that name.
fn name_all(routes: &[Route<'_>], pins: &Pins<'_>) -> Vec<(String, String)> {
    let ids: Vec<_> = routes.iter().map(Route::id).collect();
    let (mut methods, mut markers) = (Vec::new(), Vec::new());
    for (route, id) in routes.iter().zip(&ids) {
        let (method, is_named) = (names::snake(&route.words()), route.operation_id().is_some());
        let claim = |id, name| (!is_named, Wanted::derived(id, name).chosen_if(is_named));
        markers.push(claim(ItemId::Operation(id), names::camel(&method)));
        methods.push(claim(ItemId::Method(id), method));
    }
    let taken: Vec<_> = CLIENT_METHODS
        .iter()
        .copied()
        .chain(pins.other_body_methods())
        .collect();
    let methods = names::assign_ranked(methods, &taken, pins);
    let markers = names::assign_ranked(markers, TAKEN_MARKERS, pins);
    methods.into_iter().zip(markers).collect()
}

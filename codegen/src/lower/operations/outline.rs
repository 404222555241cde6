//! Which operations and webhooks a document has, what they are called and which areas they are in.

use std::collections::HashSet;

use super::routes::{Route, path_words, routes};
use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::areas::areas;
use crate::lower::names::{self, Wanted};
use crate::lower::schema::{Origin, Owners};
use crate::model::{Area, AreaId};

/// The client's own methods.
const CLIENT_METHODS: &[&str] = &[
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
    pub(in crate::lower) fn new(root: Node<'d>, pins: &Pins<'_>) -> Self {
        let (paths, hooks) = (routes(root, "paths"), routes(root, "webhooks"));
        warn_of_repeated_ids(&paths);
        let names = name_all(&paths, pins);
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
        Self {
            areas,
            operations: operations.map(endpoint).collect(),
            webhooks: hooks.into_iter().zip(of_hooks).collect(),
        }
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
    let methods = names::assign_ranked(methods, CLIENT_METHODS, pins);
    let markers = names::assign_ranked(markers, TAKEN_MARKERS, pins);
    methods.into_iter().zip(markers).collect()
}

//! From a document to a model. This is the only stage that judges a document's content: it reports
//! each fault where it stands and goes on, so that independent faults are reported together.

mod access;
mod bodies;
mod classify;
mod examples;
mod fit;
mod lint;
mod names;
mod objects;
mod operations;
mod origin;
mod package;
mod paging;
mod parameters;
mod routes;
mod schema;
mod types;
mod unions;
mod usage;
mod xml;

use access::Access;
use bodies::Direction;
use types::Types;

use crate::listing::Listing;
use crate::load::{Document, Node};
use crate::model::{Api, Carrier, Webhook};

/// The model, unless the document is no OpenAPI 3 at all. It is sound only if no error was reported.
pub(crate) fn lower(document: &Document, crate_name: &str, pins: &Listing) -> Option<Api> {
    let root = document.root()?;
    let mut types = Types::new(package::version(root)?, pins, xml::prefixes(document));
    lint::lint(document);
    let package = package::package(root, crate_name);
    let access = Access::new(root, &package.env_prefix, pins);
    let base_url = root
        .items_at("servers")
        .next()
        .map(access::default_url)
        .unwrap_or_default();

    let (routes, hooks) = (
        routes::routes(root, "paths"),
        routes::routes(root, "webhooks"),
    );
    let nodes: Vec<_> = routes
        .iter()
        .chain(&hooks)
        .map(|route| route.operation)
        .collect();
    let (areas, area_ids) = package::areas(root, &nodes);
    let names = operations::name_all(&routes, pins);
    routes
        .iter()
        .zip(&names)
        .for_each(|(route, (_, marker))| types.own(route, marker));
    hooks
        .iter()
        .for_each(|hook| types.own(hook, &names::camel(hook.operation_id().unwrap_or(hook.key))));

    types.add_components(root);
    let lowered = routes.iter().zip(names).zip(&area_ids);
    let lowered = lowered
        .map(|((route, names), &area)| types.operation(route, names, area, &access, &base_url));
    let (mut operations, sources): (Vec<_>, Vec<_>) = lowered.unzip();
    let deliveries = hooks
        .iter()
        .zip(&area_ids[routes.len()..])
        .filter_map(|(hook, &area)| {
            let body = hook.operation.get("requestBody").and_then(Node::resolved)?;
            Some((area, types.body(body, Direction::Response)?))
        });
    let deliveries: Vec<_> = deliveries.collect();
    types.build();
    types.add_lookups();
    types.name();

    for ((operation, sources), route) in operations.iter_mut().zip(sources).zip(&routes) {
        let source = route.operation.get("x-pagination");
        let source = source.filter(|_| !route.lacks_a_parameter() && !route.lacks_a_body());
        operation.paging =
            source.and_then(|source| paging::paging(source, operation, &mut types.defs));
        let request = operation
            .inputs
            .iter_mut()
            .find_map(|input| match &mut input.carrier {
                Carrier::Body(media) => Some(&mut **media),
                Carrier::Param(_) => None,
            });
        let bodies = [request].into_iter().chain(
            operation
                .replies
                .iter_mut()
                .map(|reply| reply.media.as_mut()),
        );
        for (media, sources) in bodies.zip(sources) {
            media
                .into_iter()
                .for_each(|media| examples::collect(media, &sources, &types.defs));
        }
    }
    let webhooks = deliveries.into_iter().map(|(area, mut draft)| {
        examples::collect(&mut draft.media, &draft.sources, &types.defs);
        Webhook {
            area,
            body: draft.media,
        }
    });
    let webhooks = webhooks.collect();
    check_samples(&types);

    let Access {
        server,
        credentials,
        security,
        ..
    } = access;
    let mut api = Api {
        package,
        server,
        credentials,
        security,
        areas,
        types: types.defs,
        operations,
        webhooks,
    };
    usage::apply(&mut api, pins);
    Some(api)
}

fn check_samples(types: &Types<'_>) {
    let checker = fit::Checker { types: &types.defs };
    for (value, ty, noun) in &types.samples {
        // A schema's example may be the XML itself, which has no JSON form to compare.
        let is_markup = value
            .text()
            .is_some_and(|text| text.trim_start().starts_with('<'));
        if let (false, Err(misfit)) = (is_markup, checker.json(&examples::to_json(*value), ty, 0)) {
            misfit.report(*value, noun);
        }
    }
}

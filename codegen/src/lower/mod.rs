//! From a document to a model. It makes every choice, and refuses what it cannot give a meaning. It
//! reports each fault where it stands and goes on, so that independent faults are reported together.
//!
//! A module imports only from the rows below its own:
//!
//! | Modules | Job |
//! |---|---|
//! | `command` | The command-line client, from the finished model |
//! | `operations`, `usage` | Parameters, bodies and responses; what follows from where types are used |
//! | `outcomes` | Where a body reports success and failure |
//! | `boxes`, `error_bodies`, `examples` | Boxing recursive types; what errors look like; checking defaults and examples against their types |
//! | `types` | Declaring named types in an `Arena`, and then building them |
//! | `property_paths` | Following a path of property names through a schema |
//! | `xml` | Which element or attribute holds a value |
//! | `context` | The read-only facts about the document that those above share |
//! | `access`, `areas`, `ignored`, `lint`, `package`, `selection`, `signature` | The parts of the document that need no types |
//! | `schema`, `servers` | Reading one schema; choosing the server |
//! | `extensions`, `media_types`, `names`, `rules` | Tables of names and rules |
//! | `read` | Values that have a common form |
//!
//! A function that takes only the `Context` can report faults and nothing else. One that also
//! takes `&mut Arena` can declare types.

mod access;
mod areas;
mod boxes;
mod command;
mod context;
mod error_bodies;
mod examples;
mod extensions;
mod ignored;
mod lint;
mod media_types;
mod names;
mod operations;
mod outcomes;
mod package;
mod property_paths;
mod read;
mod rules;
mod schema;
mod selection;
mod servers;
mod signature;
mod types;
mod usage;
mod xml;

use access::Access;
pub(crate) use command::{NAME_HELP, is_program_name};
use context::Context;
use operations::{Outline, Pending};
pub(crate) use rules::RuleSet;
use schema::Dialect;
pub(crate) use selection::Selection;
use servers::Servers;
use types::{Arena, Definitions};

use crate::listing::{Listing, Pins};
use crate::load::Document;
use crate::model::Api;

/// The model, unless the document is not OpenAPI 3 at all or lacks what is selected. It is valid
/// only if no error was reported.
///
/// Each pass takes what the earlier ones gave, so the compiler holds them to this order.
pub(crate) fn lower(
    document: &Document,
    crate_name: &str,
    selection: &Selection,
    rules: RuleSet,
    cli: Option<&str>,
    previous: &Listing,
) -> Option<Api> {
    let root = document.root()?;
    let dialect = Dialect {
        version: package::version(root)?,
        rules: rules.or_stated(root),
    };
    let pins = Pins::new(previous);
    let outline = Outline::new(root, selection, &pins)?;
    lint::lint(document);
    ignored::note(document);

    let package = package::package(root, crate_name);
    let servers = Servers::new(root);
    let access = Access::new(root, &servers, &package.env_prefix, &pins);
    let cx = Context::new(document, root, dialect, &pins, outline.owners());

    let mut arena = Arena::default();
    let is_wanted =
        |name: &str| selection.is_everything() || error_bodies::promised_name(root) == Some(name);
    types::declare_components(&cx, &mut arena, is_wanted);
    let mut pending = Pending::new(&cx, &mut arena, &outline, &servers, &access);
    let mut definitions = Definitions::default();
    definitions.build(&cx, &mut arena, false);
    let values = std::mem::take(&mut arena.values);

    // The client works without the alternative request bodies, so a fault in one is only a note.
    let owners = pending.other_body_owners(&cx);
    let cx = cx.with_owners(owners);
    document.report_as_notes(|| {
        pending.add_other_bodies(&cx, &mut arena);
        definitions.build(&cx, &mut arena, true);
    });

    let (mut types, schemas) = definitions.finish(&pins);
    examples::check_values(&cx, &values, &types);
    let (operations, webhooks) = pending.finish(&cx, &mut types);
    if !selection.is_everything() {
        let used = [outline.sources(root, selection), schemas].concat();
        selection::ignore_the_rest(document, root, used);
    }

    let sources = outline.operation_nodes();
    let mut api = Api {
        package,
        rule_set: dialect.rules.number(),
        server: access.server,
        credentials: access.credentials,
        security: access.security,
        error_body: error_bodies::promised(root, &types),
        areas: outline.areas.into_model(),
        types,
        operations,
        webhooks,
        signature: signature::signature(root),
        cli: None,
    };
    error_bodies::declare(&mut api);
    usage::apply(&mut api, &cx, &arena.request_rules);
    api.cli = command::cli(root, cli, selection, &api, &sources);
    Some(api)
}

//! Works out where each operation's bodies report success and failure: from `x-outcome`, or else
//! from the constants of its error models.

mod constants;
mod stated;

use super::context::Context;
use super::error_bodies::promised_name;
use super::property_paths::with_branches;
use super::schema::Schema;
use crate::load::Node;
use crate::model::{OutcomeRule, OutcomeSource};
use constants::Constants;
use stated::Stated;

/// What an operation says about its responses.
pub(super) struct Described<'d> {
    /// Its own `x-outcome`.
    pub extension: Option<Node<'d>>,
    /// The schemas of its successful XML and JSON bodies, with any envelopes.
    pub results: Vec<Schema<'d>>,
    /// The same for its errors.
    pub errors: Vec<Schema<'d>>,
}

/// The objects that an operation's bodies can be.
struct Bodies<'d> {
    results: Vec<Schema<'d>>,
    errors: Vec<Schema<'d>>,
}

impl<'d> Bodies<'d> {
    fn all(&self) -> impl Iterator<Item = &Schema<'d>> {
        self.results.iter().chain(&self.errors)
    }
}

/// The rule of each operation.
pub(super) fn rules<'d>(
    cx: &Context<'d>,
    operations: &[&Described<'d>],
) -> Vec<Option<OutcomeRule>> {
    let promised = cx
        .components()
        .find(|(name, _)| Some(*name) == promised_name(cx.root));
    let promised = promised.map(|(_, component)| cx.schema(&[component]));
    let objects = |schemas: &mut dyn Iterator<Item = &Schema<'d>>| {
        schemas
            .flat_map(|schema| with_branches(cx, schema))
            .collect()
    };
    let bodies = operations.iter().map(|each| Bodies {
        results: objects(&mut each.results.iter()),
        errors: objects(&mut each.errors.iter().chain(&promised)),
    });
    let bodies: Vec<_> = bodies.collect();

    let shared = cx
        .root
        .get("x-client")
        .and_then(|client| client.get("x-outcome"));
    let shared = shared.and_then(|source| Stated::read(cx, source, &bodies, &bodies));
    let mut constants = Constants::new(cx, &bodies);
    let rules = operations.iter().zip(&bodies).map(|(operation, own)| {
        match (operation.extension.filter(|it| is_ours(cx, *it)), &shared) {
            (Some(off), _) if off.as_bool() == Some(false) => Some(OutcomeRule {
                source: OutcomeSource::Operation,
                fields: Vec::new(),
                message: Vec::new(),
                code: Vec::new(),
            }),
            (Some(source), _) => Stated::read(cx, source, std::slice::from_ref(own), &bodies)
                .map(|stated| stated.rule(cx, own, OutcomeSource::Operation)),
            (None, Some(shared)) => Some(shared.rule(cx, own, OutcomeSource::Client)),
            (None, None) => constants.rule(own),
        }
    });
    rules.collect()
}

/// A document that was not written for this generator may use the name for another purpose.
fn is_ours(cx: &Context<'_>, extension: Node<'_>) -> bool {
    let is_ours = cx.root.has("x-client")
        || extension.as_bool() == Some(false)
        || ["path", "success"].iter().any(|key| extension.has(key));
    if !is_ours {
        let message = "this `x-outcome` is not in this generator's form, and is ignored";
        extension.note(message, "give it `path` and `success`");
    }
    is_ours
}

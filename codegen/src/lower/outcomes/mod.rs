//! Works out where each operation's bodies report success and failure: from `x-outcome`, or else
//! from the constants of its error models.

mod constants;
mod stated;

use super::context::Context;
use super::error_bodies::promised_name;
use super::property_paths::with_branches;
use super::read::{client_setting, has_any};
use super::schema::Schema;
use crate::load::Node;
use crate::model::{OutcomeRule, OutcomeSource};
use constants::Constants;
use stated::Stated;

/// What an operation says about its responses.
#[derive(Default)]
pub(super) struct Bodies<'d> {
    /// Its own `x-outcome`.
    pub extension: Option<Node<'d>>,
    /// The schemas of its successful XML and JSON bodies, with any envelopes. A union is followed by
    /// its branches.
    pub results: Vec<Schema<'d>>,
    /// The same for its errors.
    pub errors: Vec<Schema<'d>>,
}

impl<'d> Bodies<'d> {
    fn all(&self) -> impl Iterator<Item = &Schema<'d>> {
        self.results.iter().chain(&self.errors)
    }
}

/// The rule of each operation.
pub(super) fn rules<'d>(cx: &Context<'d>, mut all: Vec<Bodies<'d>>) -> Vec<Option<OutcomeRule>> {
    let name = promised_name(cx.root);
    if let Some((_, promised)) = cx.components().find(|(each, _)| Some(*each) == name) {
        let promised = with_branches(cx, &cx.schema(&[promised]));
        for bodies in &mut all {
            bodies.errors.extend_from_slice(&promised);
        }
    }
    let shared = client_setting(cx.root, "x-outcome");
    let shared = shared.and_then(|source| Stated::read(cx, source, &all, &all));
    let mut constants = Constants::new(cx, &all);
    let rules =
        all.iter().map(
            |own| match (own.extension.filter(|it| is_ours(cx, *it)), &shared) {
                (Some(off), _) if off.as_bool() == Some(false) => Some(OutcomeRule {
                    source: OutcomeSource::Operation,
                    fields: Vec::new(),
                    message: Vec::new(),
                    code: Vec::new(),
                }),
                (Some(source), _) => Stated::read(cx, source, std::slice::from_ref(own), &all)
                    .map(|stated| stated.rule(cx, own, OutcomeSource::Operation)),
                (None, Some(shared)) => Some(shared.rule(cx, own, OutcomeSource::Client)),
                (None, None) => constants.rule(own),
            },
        );
    rules.collect()
}

/// A document that was not written for this generator may use the name for another purpose.
fn is_ours(cx: &Context<'_>, extension: Node<'_>) -> bool {
    let is_ours = cx.root.has("x-client")
        || extension.as_bool() == Some(false)
        || has_any(extension, &["path", "success"]);
    if !is_ours {
        let message = "this `x-outcome` is not in this generator's form, and is ignored";
        extension.note(message, "give it `path` and `success`");
    }
    is_ours
}

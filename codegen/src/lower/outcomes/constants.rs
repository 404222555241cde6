//! Finds the constants by which an error model differs from a success.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::Bodies;
use crate::load::{Node, NodeId};
use crate::lower::context::Context;
use crate::lower::property_paths::{Step, follow, through_objects};
use crate::lower::schema::{Schema, enum_values};
use crate::model::{BodyPath, OutcomeField, OutcomeRule, OutcomeSource};

/// How many objects deep a constant may stand, as in `head.status.code`.
const MAX_DEPTH: usize = 3;

/// A property of an error model whose values the schema lists.
#[derive(Clone)]
struct Listed<'d> {
    keys: Vec<&'d str>,
    path: BodyPath,
    values: Vec<&'d str>,
}

pub(super) struct Constants<'c, 'd> {
    cx: &'c Context<'d>,
    all: &'c [Bodies<'d>],
    /// By the error's schema, which most operations share.
    of_errors: HashMap<Vec<NodeId>, Vec<Listed<'d>>>,
    /// The values that the document's results list at a path.
    of_results: HashMap<Vec<&'d str>, Vec<&'d str>>,
}

impl<'c, 'd> Constants<'c, 'd> {
    pub(super) fn new(cx: &'c Context<'d>, all: &'c [Bodies<'d>]) -> Self {
        Self {
            cx,
            all,
            of_errors: HashMap::new(),
            of_results: HashMap::new(),
        }
    }

    pub(super) fn rule(&mut self, bodies: &Bodies<'d>) -> Option<OutcomeRule> {
        let mut fields: Vec<OutcomeField> = Vec::new();
        for error in &bodies.errors {
            for listed in self.listed_in(error) {
                let Some(field) = self.field(listed, error, &bodies.results) else {
                    continue;
                };
                match fields.iter_mut().find(|known| known.path == field.path) {
                    Some(known) => add_failures(known, field),
                    None => fields.push(field),
                }
            }
        }
        // A property in which successes have other values is the surest sign.
        fields.sort_by_key(|field| field.success.is_empty());
        (!fields.is_empty()).then_some(OutcomeRule {
            source: OutcomeSource::Constants,
            fields,
            message: Vec::new(),
            code: Vec::new(),
        })
    }

    fn listed_in(&mut self, error: &Schema<'d>) -> Vec<Listed<'d>> {
        // A bare `$ref` adds nothing to what it refers to.
        let pieces = error
            .pieces
            .iter()
            .filter(|piece| piece.node.has("properties"));
        let key = pieces.map(|piece| piece.node.id).collect();
        let find = || {
            let mut found = Vec::new();
            collect(self.cx, error, &mut Vec::new(), &mut found);
            found
        };
        self.of_errors.entry(key).or_insert_with(find).clone()
    }

    /// The field for a property of `error`, if some of its values can only mean failure.
    fn field(
        &mut self,
        listed: Listed<'d>,
        error: &Schema<'d>,
        results: &[Schema<'d>],
    ) -> Option<OutcomeField> {
        let (cx, all) = (self.cx, self.all);
        let own = schemas_at(cx, results.iter(), &listed.keys);
        let success = match own.is_empty() {
            // An operation with no result responds as the others do.
            true => (self.of_results.entry(listed.keys.clone()))
                .or_insert_with(|| {
                    let results = all.iter().flat_map(|bodies| &bodies.results);
                    values_of(&schemas_at(cx, results, &listed.keys))
                })
                .clone(),
            false => values_of(&own),
        };
        if success.is_empty() {
            // A record may well have a `status` of 404, or of `failed` under a root of its own.
            let is_number = listed.values[0].parse::<i64>().is_ok();
            let has_other_root = |result| match (root_name(result), root_name(error)) {
                (Some(own), Some(other)) => own != other,
                _ => false,
            };
            let could_be_data = is_number || results.iter().any(has_other_root);
            if listed.values.len() > 1 || (!own.is_empty() && could_be_data) {
                return None;
            }
        }
        let failure = listed
            .values
            .iter()
            .filter(|value| !success.contains(value));
        let failure: Vec<_> = failure.map(|value| (*value).to_owned()).collect();
        (!failure.is_empty()).then(|| OutcomeField {
            path: listed.path,
            success: success.into_iter().map(str::to_owned).collect(),
            failure: Some(failure),
            is_in_result: !own.is_empty(),
            may_be_absent: false,
        })
    }
}

fn add_failures(known: &mut OutcomeField, other: OutcomeField) {
    let values = known.failure.get_or_insert_default();
    for value in other.failure.into_iter().flatten() {
        if !values.contains(&value) {
            values.push(value);
        }
    }
}

/// Adds the properties with listed values that `object` has, which stands at the end of `steps`.
fn collect<'d>(
    cx: &Context<'d>,
    object: &Schema<'d>,
    steps: &mut Vec<Step<'d>>,
    found: &mut Vec<Listed<'d>>,
) {
    for (key, nodes) in object.properties() {
        let schema = cx.schema(&nodes);
        let values = values_of(std::slice::from_ref(&schema));
        steps.push(Step {
            key,
            schema: schema.clone(),
        });
        if !values.is_empty() {
            let path: BodyPath = steps.iter().map(|step| step.node(cx)).collect();
            let is_declaration = path.last().is_some_and(|node| {
                node.name == "xmlns" || node.prefix.as_deref() == Some("xmlns")
            });
            let keys = steps.iter().map(|step| step.key).collect();
            found.extend((!is_declaration).then_some(Listed { keys, path, values }));
        } else if steps.len() < MAX_DEPTH {
            collect(cx, &schema, steps, found);
        }
        steps.pop();
    }
}

fn schemas_at<'s, 'd: 's>(
    cx: &Context<'d>,
    roots: impl Iterator<Item = &'s Schema<'d>>,
    keys: &[&str],
) -> Vec<Schema<'d>> {
    let end = |root| follow(cx, root, keys, through_objects).ok()?.pop();
    roots.filter_map(end).map(|step| step.schema).collect()
}

fn values_of<'d>(schemas: &[Schema<'d>]) -> Vec<&'d str> {
    let texts = schemas.iter().flat_map(enum_values).filter_map(Node::text);
    Vec::from_iter(texts.map(str::trim).collect::<IndexSet<_>>())
}

fn root_name<'d>(schema: &Schema<'d>) -> Option<&'d str> {
    Some(schema.find(|piece| piece.get("xml")?.text_at("name"))?.0)
}

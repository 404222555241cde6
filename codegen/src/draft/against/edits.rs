//! Gathers the findings of all samples into one edit for each node of the document.

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};

use super::finding::{Finding, Misfit};
use super::schemas;
use crate::diagnostic::Diagnostic;
use crate::draft::route::QueryParameter;
use crate::draft::sample::{Content, Format, Role, Sample, Value};
use crate::draft::scalar::Scalar;
use crate::draft::shape::{ShapeId, Shapes};
use crate::draft::write::{Map, Yaml};
use crate::load::{Node, NodeId};
use crate::model::{JsonKind, Type};

#[derive(Default)]
pub(super) struct Edits<'d> {
    pub all: IndexMap<NodeId, Edit<'d>>,
    /// What was seen of the values that are new.
    pub shapes: Shapes,
    pub notes: Vec<Diagnostic>,
    /// The schemas that have a note.
    noted: HashSet<NodeId>,
}

#[derive(Default)]
pub(super) struct Edit<'d> {
    pub reasons: IndexSet<&'static str>,
    pub is_removed: bool,
    /// Keywords to be merged into it.
    pub merged: Map,
    /// The query parameters that an operation lacks.
    pub parameters: Vec<QueryParameter>,
    /// Further names under which it is read.
    pub aliases: IndexSet<String>,
    /// Its new members, and the keys that they must avoid.
    pub members: Option<(ShapeId, Vec<&'d str>)>,
    /// It becomes an object around those members, and has what it was under this key.
    pub former_key: Option<&'d str>,
    pub wider: Option<Scalar>,
    /// The values of other kinds that it must take as well.
    pub alternative: Option<ShapeId>,
    pub is_nullable: bool,
    pub is_list: bool,
}

impl Edit<'_> {
    /// Whether the node must be written anew, since no merge can give the result.
    pub(super) fn replaces(&self) -> bool {
        self.former_key.is_some()
            || self.wider.is_some()
            || self.alternative.is_some()
            || self.is_nullable
            || self.is_list
    }
}

impl<'d> Edits<'d> {
    fn edit(&mut self, node: Node<'d>, reason: &'static str) -> &mut Edit<'d> {
        let edit = self.all.entry(node.id).or_default();
        edit.reasons.insert(reason);
        edit
    }

    pub(super) fn merge(
        &mut self,
        node: Node<'d>,
        key: &str,
        value: impl Into<Yaml>,
        reason: &'static str,
    ) {
        self.edit(node, reason)
            .merged
            .merge(Map::flow().with(key, value));
    }

    pub(super) fn add_parameters(&mut self, operation: Node<'d>, new: &[&QueryParameter]) {
        for &parameter in new {
            let edit = self.edit(operation, "The query has new parameters.");
            parameter.clone().add_to(&mut edit.parameters);
        }
    }

    pub(super) fn add(&mut self, sample: &Sample, finding: Finding<'d>) {
        let Finding {
            schema,
            value,
            misfit,
        } = finding;
        match misfit {
            Misfit::Unknown(members, text) => {
                let home = schemas::home_of_properties(schema);
                let id = self.add_members(sample.format, (home, schema), value, members);
                text.into_iter()
                    .for_each(|text| self.shapes[id].add_text(text));
            }
            Misfit::NeedsObject(key, members) => {
                self.add_members(sample.format, (schema, schema), value, members);
                self.edit(schema, "So it becomes an object.").former_key = Some(key);
            }
            Misfit::Missing(key) => {
                for entry in schemas::requirements(schema, key) {
                    self.edit(entry, "A sample lacks this property, or has it empty.")
                        .is_removed = true;
                }
            }
            Misfit::Repeated => self.edit(schema, "A sample has several of these.").is_list = true,
            Misfit::Null => self.edit(schema, "A sample has an empty item.").is_nullable = true,
            Misfit::Renamed => {
                let edit = self.edit(schema, "A sample has this under another name.");
                edit.aliases.insert(value.name.local.clone());
            }
            Misfit::Wrapped(items) => {
                let wrapped = Map::flow().with("wrapped", true);
                self.merge(
                    schema,
                    "xml",
                    wrapped,
                    "A sample has an element around the items.",
                );
                let name = Map::flow().with("name", &*value.name.local);
                self.merge(
                    items,
                    "xml",
                    name,
                    "A sample has the items under this name.",
                );
            }
            Misfit::BesidePayload(payload) => {
                let holder = schemas::holder(schema, "x-unwrap").filter(|it| it.flag("x-unwrap"));
                if let (Some(holder), Some(key)) = (holder, &payload.key) {
                    self.merge(holder, "x-unwrap", &**key, "The result stays what it was.");
                }
            }
            Misfit::Scalar(ty) => {
                let edit = self.edit(schema, "A sample has a value that is not of this type.");
                let ty = wider(ty, value);
                edit.wider = Some(edit.wider.map_or(ty, |before| before.widen(ty)));
            }
            Misfit::Kind => self.add_alternative(sample.format, schema, value),
            Misfit::Other(cause) if self.noted.insert(schema.id) => {
                let help = format!("if it is right, change the schema at {}", schema.position());
                self.notes.push(sample.note(value, cause, help));
            }
            Misfit::Other(_) => {}
        }
    }

    /// Adds members of `value` to the piece `home` of an object's `schema`.
    fn add_members(
        &mut self,
        format: Format,
        (home, schema): (Node<'d>, Node<'d>),
        value: &Value,
        members: Vec<&Value>,
    ) -> ShapeId {
        const REASON: &str = "A sample has more here than the document describes.";
        let known = self.edit(home, REASON).members.as_ref().map(|(id, _)| *id);
        let id = known.unwrap_or_else(|| {
            let id = self.shapes.create(value, format, Role::Response);
            self.edit(home, REASON).members = Some((id, schemas::keys(schema)));
            id
        });
        self.shapes.observe_members(id, members);
        id
    }

    fn add_alternative(&mut self, format: Format, schema: Node<'d>, value: &Value) {
        const REASON: &str = "A sample has another kind of value.";
        let known = self.edit(schema, REASON).alternative;
        let id = known.unwrap_or_else(|| self.shapes.create(value, format, Role::Response));
        self.edit(schema, REASON).alternative = Some(id);
        self.shapes.observe(id, value);
    }
}

/// A type for both the values of `ty` and this one.
fn wider(ty: &Type, value: &Value) -> Scalar {
    let own = match &value.content {
        Content::Number(digits) => Scalar::of_number(digits),
        _ => Scalar::of_xml(value.text().unwrap_or_default().trim_ascii()),
    };
    if ty.is(JsonKind::Integer) && own.is_number() {
        own
    } else {
        Scalar::Text
    }
}

//! A shape is the properties and enum values that a schema allows at one level. It does not record
//! whether they came through `$ref`, `allOf`, a union or a list.

use std::collections::{BTreeMap, HashSet};

use serde_json::Value;

use super::document::{Node, NodeId};

#[derive(Clone, Default)]
pub struct Shape<'d> {
    /// The schemas that the shape was built from.
    nodes: Vec<Node<'d>>,
    pub members: BTreeMap<String, Member<'d>>,
    /// Each value of an enum as text, and where it is declared.
    pub values: BTreeMap<String, NodeId>,
}

/// A property or a parameter.
#[derive(Clone)]
pub struct Member<'d> {
    pub declaration: NodeId,
    pub schemas: Vec<Node<'d>>,
}

impl<'d> Member<'d> {
    pub fn shape(&self) -> Shape<'d> {
        Shape::of(self.schemas.iter().copied())
    }

    fn has_alias(&self, name: &str) -> bool {
        let nodes = self.shape().nodes.into_iter();
        let mut aliases = nodes.flat_map(|node| node.items("x-xml-aliases"));
        aliases.any(|alias| alias.value == name)
            || self
                .schemas
                .iter()
                .any(|schema| schema.value["xml"]["name"] == name)
    }
}

impl<'d> Shape<'d> {
    pub fn of(schemas: impl IntoIterator<Item = Node<'d>>) -> Self {
        let mut shape = Self::default();
        let (mut seen, mut pending) = (HashSet::new(), Vec::from_iter(schemas));
        while let Some(node) = pending.pop() {
            if !seen.insert(node.id()) {
                continue;
            }
            shape.nodes.push(node);
            pending.extend(node.target());
            for key in ["items", "then", "else"] {
                pending.extend(node.get(key));
            }
            for key in ["allOf", "oneOf", "anyOf", "prefixItems"] {
                pending.extend(node.items(key));
            }
            for (name, schema) in node.entries("properties") {
                let member = shape.members.entry(name.to_owned()).or_insert(Member {
                    declaration: schema.id(),
                    schemas: Vec::new(),
                });
                member.schemas.push(schema);
            }
            for value in node.items("enum").chain(node.get("const")) {
                let text = match value.value {
                    Value::Null => continue,
                    Value::String(text) => text.clone(),
                    other => other.to_string(),
                };
                shape.values.insert(text, value.id());
            }
        }
        shape
    }

    /// Whether the shape was built from no schema, as for an operation without a body.
    pub fn is_absent(&self) -> bool {
        self.nodes.is_empty() && self.members.is_empty()
    }

    /// A key that is equal for two shapes with the same declarations, whichever references led to
    /// them.
    pub fn identity(&self) -> Vec<NodeId> {
        let members = self.members.values().map(|member| member.declaration);
        let maps = self.additional().nodes.into_iter().map(Node::id);
        members
            .chain(self.values.values().copied())
            .chain(maps)
            .collect()
    }

    /// The shape of the values of a map.
    pub fn additional(&self) -> Self {
        let nodes = self.nodes.iter();
        Self::of(nodes.filter_map(|node| node.get("additionalProperties")))
    }

    /// The one property of an `x-unwrap` envelope.
    pub fn payload(&self) -> Option<Self> {
        let is_envelope = self.nodes.iter().any(|node| node.value["x-unwrap"] == true);
        let member = self.members.values().next().filter(|_| is_envelope)?;
        Some(member.shape())
    }

    /// Finds our member that corresponds to `name` in `theirs`. An alias does not match if the
    /// vendor also has the member's main name, because the alias then names a different property.
    pub fn counterpart(&self, name: &str, theirs: &Self) -> Option<&Member<'d>> {
        self.members.get(name).or_else(|| {
            let mut members = self.members.iter();
            members
                .find(|(own, member)| !theirs.members.contains_key(*own) && member.has_alias(name))
                .map(|(_, member)| member)
        })
    }

    /// Whether it has every property and value of `other`, at this level.
    pub fn includes(&self, other: &Self) -> bool {
        let (mut members, mut values) = (other.members.keys(), other.values.keys());
        members.all(|name| self.counterpart(name, other).is_some())
            && values.all(|value| self.values.contains_key(value))
    }
}

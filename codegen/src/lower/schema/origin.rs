//! Identifies and names a schema by where it is written, so that neither depends on the order in
//! which schemas are visited.

use std::collections::HashMap;

use crate::load::{Node, NodeId};
use crate::lower::names::camel_part;
use crate::lower::read::has_any;

/// A file that has one of these at its top is one schema or body, and not a mapping of named ones.
const SCHEMA_KEYS: [&str; 9] = [
    "type",
    "properties",
    "allOf",
    "oneOf",
    "anyOf",
    "enum",
    "items",
    "schema",
    "content",
];

#[derive(Clone)]
pub(in crate::lower) struct Origin {
    /// Such as `Pet.tags[]` or `GET /pets response 200`.
    pub id: String,
    /// Such as `PetTagsItem`.
    pub name: String,
    /// The name under which the document defines it, if it is not inline.
    pub component: Option<String>,
}

/// The operations and path items, which name what is written inside them.
pub(in crate::lower) type Owners = HashMap<NodeId, Origin>;

impl Origin {
    pub(in crate::lower) fn inline(id: String, name: String) -> Self {
        Self {
            id,
            name,
            component: None,
        }
    }

    pub(in crate::lower) fn component(name: &str) -> Self {
        Self {
            id: name.to_owned(),
            name: camel_part(name),
            component: Some(name.to_owned()),
        }
    }

    pub(in crate::lower) fn below(mut self, id: &str, name: &str) -> Self {
        self.id.push_str(id);
        self.name.push_str(name);
        self.component = None;
        self
    }

    pub(in crate::lower) fn of(node: Node<'_>, owners: &Owners) -> Self {
        let mut chain: Vec<_> = std::iter::successors(Some(node), |node| node.parent()).collect();
        chain.reverse();
        let key = |at: usize| chain.get(at).and_then(|node| node.key_text());

        let owned = chain
            .iter()
            .enumerate()
            .rev()
            .find_map(|(at, node)| Some((owners.get(&node.id)?.clone(), at)));
        let (mut origin, mut at) = match (owned, key(1), key(2), key(3)) {
            (Some(owned), ..) => owned,
            (_, Some("components"), Some("schemas"), Some(name)) => (Self::component(name), 3),
            (_, Some("components"), Some(kind), Some(name)) => {
                (Self::component(name).below(&format!(" in {kind}"), ""), 3)
            }
            (_, Some("definitions" | "$defs" | "schemas"), Some(name), _) => {
                (Self::component(name), 2)
            }
            (_, Some(name), ..) if !has_any(chain[0], &SCHEMA_KEYS) => (Self::component(name), 1),
            _ => (Self::component(node.file_stem()), 0),
        };
        while let Some(step) = chain.get(at + 1) {
            let keyword = step.key_text().unwrap_or_default();
            let (next, consumed) = origin.step(keyword, chain.get(at + 2).copied());
            (origin, at) = (next, at + consumed);
        }
        origin
    }

    /// Goes down by one keyword and, if it takes one, the member after it.
    fn step(self, keyword: &str, member: Option<Node<'_>>) -> (Self, usize) {
        let name = member.and_then(Node::key_text).unwrap_or_default();
        let origin = match (keyword, member) {
            ("items", _) => return (self.below("[]", "Item"), 1),
            ("additionalProperties", _) => return (self.below(".*", "Value"), 1),
            ("requestBody", _) => return (self.below(" body", "Request"), 1),
            ("$defs" | "definitions", Some(_)) => Self::component(name),
            ("properties", Some(_)) => self.below(&format!(".{name}"), &camel_part(name)),
            ("allOf" | "content", Some(_)) => self.below("", ""),
            ("oneOf" | "anyOf", Some(branch)) => {
                let label = branch_label(branch);
                self.below(&format!(".{label}"), &camel_part(&label))
            }
            ("parameters", Some(parameter)) => {
                let name = parameter.text_at("name").unwrap_or(name);
                let location = parameter.text_at("in").unwrap_or_default();
                self.below(&format!(" {location} {name}"), &camel_part(name))
            }
            ("headers", Some(_)) => self.below(&format!(" header {name}"), &camel_part(name)),
            ("responses", Some(_)) => {
                let word = match name {
                    "200" | "2XX" | "default" => "Response".to_owned(),
                    _ if name.starts_with('2') => format!("Response{}", camel_part(name)),
                    _ => format!("Error{}", camel_part(name)),
                };
                self.below(&format!(" response {name}"), &word)
            }
            ("schema", _) => return (self.below("", ""), 1),
            _ => return (self.below(&format!(" {keyword}"), ""), 1),
        };
        (origin, 2)
    }
}

/// What an inline branch of a union is called: by its title, or else by its position.
pub(in crate::lower) fn branch_label(branch: Node<'_>) -> String {
    if let Some(title) = branch.text_at("title") {
        return title.to_owned();
    }
    let mut siblings = branch.parent().into_iter().flat_map(Node::items);
    let position = siblings.position(|item| item == branch);
    format!("variant{}", position.unwrap_or_default() + 1)
}

//! A view of one schema together with all that it includes through `$ref` and `allOf`.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::load::{Node, NodeId, Scalar};
use crate::lower::read::has_any;
use crate::lower::rules::RuleSet;

/// How long a chain of `$ref` and `allOf` may be.
const MAX_CHAIN: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lower) enum Version {
    V30,
    V31,
    V32,
}

/// The settings that decide what a schema means. Every [`Schema`] carries them.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Dialect {
    pub version: Version,
    pub rules: RuleSet,
}

/// One of the schemas that apply to a value.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Piece<'d> {
    pub node: Node<'d>,
    /// How many `$ref`s lead to it. Of two pieces with one keyword, the nearer wins.
    pub distance: usize,
}

/// The schemas that all apply to one value, bases before what extends them.
#[derive(Clone)]
pub(in crate::lower) struct Schema<'d> {
    pub roots: Vec<Node<'d>>,
    pub pieces: Vec<Piece<'d>>,
    pub nullable: bool,
    pub dialect: Dialect,
}

/// The schemas that apply to each property, in the order of their first mention.
pub(in crate::lower) type Properties<'d> = IndexMap<&'d str, Vec<Node<'d>>>;

/// The `oneOf` or `anyOf` of a schema.
pub(in crate::lower) struct Alternatives<'d> {
    pub holder: Node<'d>,
    pub is_any_of: bool,
    /// Without any that is only `null`.
    pub branches: Vec<Node<'d>>,
}

impl<'d> Alternatives<'d> {
    /// The branches other than the holder. A schema that is its own branch is only recursive.
    pub(in crate::lower) fn others(&self) -> impl Iterator<Item = Node<'d>> {
        let branches = self.branches.iter().copied();
        branches.filter(|branch| branch.resolved() != Some(self.holder))
    }
}

fn is_null(schema: Node<'_>) -> bool {
    let Some(schema) = schema.resolved() else {
        return false;
    };
    let is_null = |node: Node<'_>| node.scalar() == Some(Scalar::Null);
    let lists_only_null = schema
        .get("enum")
        .is_some_and(|list| list.items().count() == 1 && list.items().all(is_null));
    schema
        .get("type")
        .is_some_and(|ty| ty.text() == Some("null") || is_null(ty))
        || lists_only_null
}

fn alternatives(holder: Node<'_>) -> Option<Alternatives<'_>> {
    let (list, is_any_of) = holder
        .get("oneOf")
        .map(|list| (list, false))
        .or(holder.get("anyOf").map(|list| (list, true)))?;
    let branches: Vec<_> = list.items().filter(|branch| !is_null(*branch)).collect();
    // Branches such as `required: [a]` only constrain what the holder describes.
    let says_type = [
        "$ref",
        "type",
        "properties",
        "items",
        "enum",
        "const",
        "allOf",
        "oneOf",
        "anyOf",
    ];
    let is_typed = branches.iter().any(|&it| has_any(it, &says_type));
    is_typed.then_some(Alternatives {
        holder,
        is_any_of,
        branches,
    })
}

fn allows_null(holder: Node<'_>) -> bool {
    holder
        .items_at("oneOf")
        .chain(holder.items_at("anyOf"))
        .any(is_null)
}

/// The `T` of `oneOf: [T, null]`, which is not a union.
fn nullable_branch(holder: Node<'_>) -> Option<Node<'_>> {
    match alternatives(holder)?.branches[..] {
        [branch] if allows_null(holder) => Some(branch),
        _ => None,
    }
}

/// Whether the keywords beside a `$ref` are to be ignored.
fn is_bare_reference(node: Node<'_>, version: Version) -> bool {
    version == Version::V30 && node.is_reference()
}

/// The schemas that `node` includes, each with whether it is reached by a `$ref`.
fn included(node: Node<'_>, version: Version) -> Vec<(Node<'_>, bool)> {
    let mut parts = Vec::from_iter(node.target().map(|target| (target, true)));
    if !is_bare_reference(node, version) {
        let members = node.items_at("allOf").chain(nullable_branch(node));
        parts.extend(members.map(|member| (member, false)));
    }
    parts
}

/// Reports that `node` includes itself through the schemas of `circle`.
fn report_circle(node: Node<'_>, circle: &[Node<'_>]) {
    let says_more = |member| has_any(member, &["type", "properties", "enum", "items"]);
    let mut members = circle
        .iter()
        .flat_map(|&it| it.items_at("allOf").chain([it]));
    if members.any(says_more) {
        let help = "remove the `allOf` member that leads back here";
        node.warn("this schema includes itself", help);
    } else {
        let help = "give it a type or properties";
        node.error("this schema only leads back to itself", help);
    }
}

impl<'d> Schema<'d> {
    pub(in crate::lower) fn new(roots: &[Node<'d>], dialect: Dialect) -> Self {
        let mut schema = Self {
            roots: roots.to_vec(),
            pieces: Vec::new(),
            nullable: false,
            dialect,
        };
        let (mut seen, mut open) = (HashSet::new(), Vec::new());
        for &root in roots {
            schema.add(root, 0, &mut seen, &mut open);
        }
        schema
    }

    fn add(
        &mut self,
        node: Node<'d>,
        distance: usize,
        seen: &mut HashSet<NodeId>,
        open: &mut Vec<Node<'d>>,
    ) {
        if let Some(at) = open.iter().position(|outer| *outer == node) {
            return report_circle(node, &open[at..]);
        }
        if open.len() >= MAX_CHAIN {
            let message =
                format!("`$ref` and `allOf` are nested past the limit of {MAX_CHAIN} levels");
            return self.roots[0].error(message, "refer to the last schema of the chain directly");
        }
        if !seen.insert(node.id) {
            return;
        }
        let is_null = |ty: Node<'_>| ty.text().is_none_or(|name| name == "null");
        self.nullable |=
            node.flag("nullable") || allows_null(node) || node.items_at("type").any(is_null);
        open.push(node);
        for (part, is_referenced) in included(node, self.dialect.version) {
            self.add(part, distance + usize::from(is_referenced), seen, open);
        }
        open.pop();
        if !is_bare_reference(node, self.dialect.version) {
            self.pieces.push(Piece { node, distance });
        }
    }

    /// What `find` gives for the nearest piece that has a value, with that piece's distance.
    pub(in crate::lower) fn find<T>(
        &self,
        find: impl Fn(Node<'d>) -> Option<T>,
    ) -> Option<(T, usize)> {
        let found = self
            .pieces
            .iter()
            .rev()
            .filter_map(|piece| Some((find(piece.node)?, piece.distance)));
        found.min_by_key(|(_, distance)| *distance)
    }

    pub(in crate::lower) fn get(&self, key: &str) -> Option<Node<'d>> {
        self.find(|piece| piece.get(key)).map(|(value, _)| value)
    }

    pub(in crate::lower) fn text(&self, key: &str) -> Option<&'d str> {
        self.get(key)?.text()
    }

    /// Whether it is a time in the form of HTTP's dates. Only Swagger has it: in OpenAPI 3, callers
    /// rely on that format being a string.
    pub(in crate::lower) fn is_http_date(&self) -> bool {
        let format = self.get("format").filter(|format| format.is_swagger());
        format.and_then(Node::text) == Some("date-time-rfc1123")
    }

    pub(in crate::lower) fn has(&self, key: &str) -> bool {
        self.pieces.iter().any(|piece| piece.node.has(key))
    }

    pub(in crate::lower) fn has_xml_name(&self) -> bool {
        self.get("xml").is_some_and(|xml| xml.has("name"))
    }

    pub(in crate::lower) fn flag(&self, key: &str) -> bool {
        self.get(key).and_then(Node::as_bool) == Some(true)
    }

    pub(in crate::lower) fn all(&self, key: &str) -> Vec<Node<'d>> {
        self.pieces
            .iter()
            .filter_map(|piece| piece.node.get(key))
            .collect()
    }

    pub(in crate::lower) fn includes(&self, node: Node<'_>) -> bool {
        self.pieces.iter().any(|piece| piece.node.id == node.id)
    }

    pub(in crate::lower) fn docs(&self) -> String {
        let beside_reference = self
            .roots
            .iter()
            .find_map(|root| root.text_at("description"));
        let mut docs = beside_reference
            .or(self.text("description"))
            .or(self.text("title"))
            .unwrap_or_default()
            .to_owned();
        if self.flag("deprecated") {
            docs.push_str("\n\nDeprecated by the API.");
        }
        docs.trim().to_owned()
    }

    pub(in crate::lower) fn properties(&self) -> Properties<'d> {
        let mut properties = Properties::new();
        for (name, schema) in self.all("properties").into_iter().flat_map(Node::entries) {
            properties.entry(name).or_default().push(schema);
        }
        properties
    }

    pub(in crate::lower) fn required(&self) -> Vec<Node<'d>> {
        self.all("required")
            .into_iter()
            .flat_map(Node::items)
            .collect()
    }

    /// The `oneOf` or `anyOf` that is still to be decided. If one of its branches is already among
    /// the pieces, this schema is that branch.
    pub(in crate::lower) fn alternatives(&self) -> Option<Alternatives<'d>> {
        let is_taken = |branch: Node<'d>| {
            self.includes(branch) || branch.resolved().is_some_and(|b| self.includes(b))
        };
        let is_open = |choice: &Alternatives<'d>| !choice.others().any(is_taken);
        self.find(|piece| alternatives(piece).filter(is_open))
            .map(|(choice, _)| choice)
    }

    /// The outermost nodes that define the value's structure, called its anchors. Schemas with the
    /// same anchors are the same type, whatever descriptions and XML names are put around them.
    pub(in crate::lower) fn anchors(
        &self,
        is_component: impl Fn(Node<'d>) -> bool,
    ) -> Vec<Node<'d>> {
        let gives_shape = |node: Node<'d>| {
            let keys = [
                "properties",
                "additionalProperties",
                "patternProperties",
                "items",
                "enum",
                "x-newtype",
                "discriminator",
            ];
            let is_union = alternatives(node).is_some() && nullable_branch(node).is_none();
            !is_bare_reference(node, self.dialect.version)
                && (has_any(node, &keys)
                    || node.items_at("required").next().is_some()
                    || is_union
                    || (node.has("allOf") && is_component(node)))
        };
        let is_shaped = |&node: &Node<'d>| {
            let pieces = || Self::new(&[node], self.dialect).pieces;
            gives_shape(node) || pieces().iter().any(|piece| gives_shape(piece.node))
        };
        let descend = |mut node: Node<'d>| {
            for _ in 0..MAX_CHAIN {
                let mut parts = included(node, self.dialect.version)
                    .into_iter()
                    .map(|(part, _)| part)
                    .filter(is_shaped);
                match (gives_shape(node), parts.next(), parts.next()) {
                    (false, Some(only), None) => node = only,
                    _ => break,
                }
            }
            node
        };
        if let [root] = self.roots[..] {
            return vec![descend(root)];
        }
        let shaped = self.roots.iter().copied().filter(is_shaped);
        let mut anchors: Vec<_> = shaped.map(descend).collect();
        anchors.dedup();
        if anchors.is_empty() {
            self.roots.clone()
        } else {
            anchors
        }
    }
}

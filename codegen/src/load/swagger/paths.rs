//! Converts `paths` and `x-ms-paths`, with their operations.

use indexmap::IndexMap;

use super::access::Server;
use super::bodies::{self, MediaTypes};
use super::new_node::{NewNode, entries_except};
use super::section;
use crate::load::MAX_ADDED_NODES;
use crate::load::tree::Node;

const METHODS: [&str; 8] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace",
];

/// OpenAPI 3's `paths`, or `None` if they pass the limit, which is reported.
pub(super) fn paths<'d>(root: Node<'d>, server: &Server<'d>) -> Option<NewNode> {
    let mut converter = Converter {
        server,
        media_types: MediaTypes::of_document(root),
        // Shared responses and media types multiply, so a small file could ask for any number.
        room: MAX_ADDED_NODES as usize + root.document.nodes.len(),
    };
    let mut paths = IndexMap::new();
    for name in ["paths", "x-ms-paths"] {
        let items = section(root, name).into_iter().flat_map(Node::entries);
        for (key, item) in items.filter(|(key, _)| !key.starts_with("x-")) {
            let mut key = match name {
                "paths" => key.to_owned(),
                _ => without_labels(key, item),
            };
            if !server.path_prefix.is_empty() {
                key = format!("{}/{}", server.path_prefix, key.trim_start_matches('/'));
            }
            // A fragment is never sent, and only keeps the key distinct.
            while paths.contains_key(&key) {
                key += &format!("#{name}");
            }
            let item = converter.item(&key, item)?;
            paths.insert(key, item);
        }
    }
    Some(NewNode::Mapping(paths.into_iter().collect()))
}

/// The operations of a path item and of those that it refers to, each with its method.
fn operations<'d>(item: Node<'d>) -> IndexMap<String, Node<'d>> {
    let mut operations = IndexMap::new();
    let chain = std::iter::successors(Some(item), |item| item.target());
    for (key, operation) in chain.flat_map(Node::entries) {
        let method = key.to_ascii_lowercase();
        if let Some(operation) = operation.resolved().filter(|_| METHODS.contains(&&*method)) {
            operations.entry(method).or_insert(operation);
        }
    }
    operations
}

/// The `parameters` of an operation or a path item, as written.
fn parameters<'d>(holder: Node<'d>) -> Vec<Node<'d>> {
    let mut chain = std::iter::successors(Some(holder), |item| item.target());
    let list = chain.find_map(|item| item.get("parameters")?.resolved());
    if let Some(list) = list.filter(|list| list.is_mapping() || list.text().is_some()) {
        list.error(
            "`parameters` must be a list",
            "begin each parameter with `- `",
        );
    }
    list.into_iter().flat_map(Node::items).collect()
}

/// A key of `x-ms-paths` whose query keeps only the fixed values that are meant to be sent. The
/// rest is there to tell operations on one path apart, and becomes a fragment.
fn without_labels(key: &str, item: Node<'_>) -> String {
    let Some((path, query)) = key.split_once('?') else {
        return key.to_owned();
    };
    let holders = operations(item).into_values().chain([item]);
    let declared = holders.flat_map(parameters).filter_map(Node::resolved);
    let declared: Vec<_> = declared.filter_map(query_name).collect();
    let is_sent = |pair: &&str| {
        let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
        let lowercase = name.to_ascii_lowercase();
        let words = ["overload", "disambiguat", "dummy"];
        let is_label = name.starts_with('_') || words.iter().any(|word| lowercase.contains(word));
        declared.contains(&name) || !(is_label || value.is_empty() || value.contains('{'))
    };
    let (sent, labels): (Vec<_>, Vec<_>) = query.split('&').partition(is_sent);
    let mut key = path.to_owned();
    for (mark, pairs) in [('?', sent), ('#', labels)] {
        if !pairs.is_empty() {
            key += &format!("{mark}{}", pairs.join("&"));
        }
    }
    key
}

fn query_name(parameter: Node<'_>) -> Option<&str> {
    let name = parameter.text_at("name");
    name.filter(|_| parameter.text_at("in") == Some("query"))
}

struct Converter<'a, 'd> {
    server: &'a Server<'d>,
    media_types: MediaTypes<'d>,
    /// How many more nodes may be added.
    room: usize,
}

impl<'d> Converter<'_, 'd> {
    fn item(&mut self, key: &str, item: Node<'d>) -> Option<NewNode> {
        let end = item.resolved().unwrap_or(item);
        let shared = parameters(item);
        let mut entries = IndexMap::new();
        for holder in [end, item] {
            let others = entries_except(holder, &["$ref"]).into_iter();
            let others = others.filter(|(key, _)| !METHODS.contains(&&*key.to_ascii_lowercase()));
            entries.extend(others.map(|(key, value)| (key.to_owned(), value)));
        }
        entries.insert("parameters".into(), self.listed(key, end, &shared));
        for (method, operation) in operations(item) {
            entries.insert(method, self.operation(key, operation, &shared)?);
        }
        Some(NewNode::Mapping(entries.into_iter().collect()).standing_for(end))
    }

    /// The parameters that are still parameters in OpenAPI 3.
    fn listed(&self, key: &str, owner: Node<'d>, parameters: &[Node<'d>]) -> NewNode {
        let is_kept = |parameter: &&Node<'d>| {
            let parameter = parameter.resolved();
            parameter.is_none_or(|it| !bodies::is_in_body(it) && !self.is_supplied(key, it))
        };
        let kept = parameters.iter().filter(is_kept);
        NewNode::Sequence(kept.map(|&it| NewNode::taken_from(owner, it)).collect())
    }

    /// Whether a parameter needs no argument, because a server variable or the path's key supplies
    /// its value.
    fn is_supplied(&self, key: &str, parameter: Node<'d>) -> bool {
        let name = parameter.text_at("name").unwrap_or_default();
        let key = key.split('#').next().unwrap_or_default();
        let values: Vec<_> = parameter.items_at("enum").filter_map(Node::text).collect();
        match (parameter.text_at("in"), &values[..], key.split_once('?')) {
            (Some("path"), ..) => {
                self.server.variables.contains(&name) && !key.contains(&format!("{{{name}}}"))
            }
            (Some("query"), [only], Some((_, query))) => {
                let mut pairs = query.split('&');
                pairs.any(|pair| pair.split_once('=') == Some((name, only)))
            }
            _ => false,
        }
    }

    fn operation(
        &mut self,
        key: &str,
        operation: Node<'d>,
        shared: &[Node<'d>],
    ) -> Option<NewNode> {
        if !operation.is_mapping() {
            operation.error(
                "an operation must be a mapping",
                "give it `responses`, or remove it",
            );
        }
        let own = parameters(operation);
        let media_types = self.media_types.of_operation(operation);
        let mut entries = IndexMap::<_, _>::from_iter(entries_except(operation, &[]));
        entries.insert("parameters", self.listed(key, operation, &own));
        if let Some(body) = bodies::request(operation, shared, &own, &media_types) {
            entries.insert("requestBody", self.counted(body, operation)?);
        }
        if let Some(all) = section(operation, "responses") {
            let mut responses = Vec::new();
            for (status, response) in all.entries() {
                let response = bodies::response(operation, status, response, &media_types);
                responses.push((status, self.counted(response, operation)?));
            }
            entries.insert("responses", NewNode::mapping(responses).standing_for(all));
        }
        self.spend(entries.len() + own.len() + shared.len(), operation)?;
        Some(NewNode::mapping(entries).standing_for(operation))
    }

    fn counted(&mut self, new: NewNode, operation: Node<'_>) -> Option<NewNode> {
        self.spend(new.size(), operation).map(|()| new)
    }

    fn spend(&mut self, nodes: usize, operation: Node<'_>) -> Option<()> {
        let Some(room) = self.room.checked_sub(nodes) else {
            operation.error(
                format!("the operations expand past the limit of {MAX_ADDED_NODES} added nodes"),
                "list fewer media types, or split the API into several documents",
            );
            return None;
        };
        self.room = room;
        Some(())
    }
}

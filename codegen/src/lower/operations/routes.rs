//! Finds a document's operations, and reads their path keys.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::load::Node;
use crate::lower::names;
use crate::lower::read::{key_of, resolved_entries};

const METHODS: [&str; 9] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace", "query",
];

/// One operation, with its path and method.
pub(super) struct Route<'d> {
    /// Such as `GET /pets`.
    pub id: String,
    pub method: String,
    /// The key in `paths`, as written.
    pub key: &'d str,
    pub item: Node<'d>,
    pub operation: Node<'d>,
    /// The operation as it stands in its path item, where it may be a `$ref`.
    written: Node<'d>,
}

impl<'d> Route<'d> {
    /// The operation, and what its path item says for all its operations.
    pub(super) fn parts(&self) -> impl Iterator<Item = Node<'d>> + use<'d> {
        let shared = self
            .item
            .entries()
            .filter(|(key, _)| !is_method(key) && !["additionalOperations", "$ref"].contains(key));
        shared.map(|(_, value)| value).chain([self.written])
    }

    pub(super) fn operation_id(&self) -> Option<&str> {
        self.operation
            .text_at("operationId")
            .filter(|id| !id.trim().is_empty())
    }

    /// Its `operationId`, or else words such as `get pets by id`.
    pub(super) fn words(&self) -> String {
        self.operation_id().map_or_else(
            || format!("{} {}", self.method.to_lowercase(), path_words(self.key)),
            str::to_owned,
        )
    }

    /// Whether the `$ref` of a parameter is broken, which `load` has reported.
    pub(super) fn has_broken_parameter(&self) -> bool {
        let shared = self.item.items_at("parameters");
        let mut all = shared.chain(self.operation.items_at("parameters"));
        all.any(|parameter| parameter.resolved().is_none())
    }

    /// The same for a request body, a response, or the schema of either.
    pub(super) fn has_broken_body(&self) -> bool {
        let responses = self.operation.entries_at("responses").map(|(_, body)| body);
        let mut bodies = responses.chain(self.operation.get("requestBody"));
        bodies.any(|body| {
            body.resolved().is_none_or(|body| {
                let media = body.entries_at("content");
                let mut schemas = media.filter_map(|(_, media)| media.get("schema"));
                schemas.any(|schema| schema.resolved().is_none())
            })
        })
    }
}

/// The operations under `paths` or `webhooks`, in order.
pub(super) fn routes<'d>(root: Node<'d>, section: &str) -> Vec<Route<'d>> {
    let mut routes: Vec<Route<'d>> = Vec::new();
    let paths = root.get(section).into_iter().flat_map(resolved_entries);
    for (key, written) in paths.filter(|(key, _)| !key.starts_with("x-")) {
        let first = routes.len();
        // Operations beside a `$ref` are added to those of its target.
        for item in std::iter::successors(Some(written), |item| item.target()) {
            let standard = item.entries().filter(|(method, _)| is_method(method));
            for (method, operation) in standard.chain(item.entries_at("additionalOperations")) {
                let method = method.to_ascii_uppercase();
                let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
                if method.is_empty() || !method.chars().all(is_allowed) {
                    let message = format!("`{method}` is not an HTTP method");
                    operation.error(message, "use letters, digits and `-`");
                } else if routes[first..].iter().all(|route| route.method != method) {
                    note_ignored_keys(written, item, operation);
                    routes.extend(operation.resolved().map(|resolved| Route {
                        id: format!("{method} {key}"),
                        method,
                        key,
                        item,
                        operation: resolved,
                        written: operation,
                    }));
                }
            }
        }
    }
    routes
}

fn is_method(key: &str) -> bool {
    METHODS.iter().any(|it| it.eq_ignore_ascii_case(key))
}

/// Notes what stands beside a `$ref` on the way to an operation, and has no effect on it. `path` is
/// the entry of `paths`, and `item` is the one among its targets that holds `operation`.
fn note_ignored_keys<'d>(path: Node<'d>, item: Node<'d>, operation: Node<'d>) {
    let chain = |start| std::iter::successors(Some(start), |node: &Node<'d>| node.target());
    let note = |(key, value), help: &str| {
        key_of(value).note(format!("`{key}` is ignored beside `$ref`"), help);
    };
    let references = chain(operation).filter(|link| link.is_reference());
    for entry in references.flat_map(Node::entries) {
        if entry.0 != "$ref" {
            note(entry, "move it into the operation that the `$ref` names");
        }
    }
    let references = chain(path).take_while(|link| *link != item);
    for entry in references.flat_map(Node::entries) {
        if ["parameters", "servers"].contains(&entry.0) {
            let help = "to apply it to the operations of the path item that the `$ref` names, move it there";
            note(entry, help);
        }
    }
}

/// The path items and operations whose `$ref` is broken, and which therefore have no route.
pub(super) fn broken_references<'d>(root: Node<'d>) -> impl Iterator<Item = Node<'d>> {
    let sections = root.get("paths").into_iter().chain(root.get("webhooks"));
    let items = sections.flat_map(resolved_entries).map(|(_, item)| item);
    let entries = items.clone().flat_map(resolved_entries);
    let operations = entries.filter(|(key, _)| is_method(key));
    let all = items.chain(operations.map(|(_, operation)| operation));
    all.filter(|node| node.resolved().is_none())
}

pub(super) fn path_words(key: &str) -> String {
    let words = key.replace('{', " by ");
    if words.contains(char::is_alphanumeric) {
        names::snake(&words).trim_start_matches("n_").to_owned()
    } else {
        "root".to_owned()
    }
}

/// A path key as a template for requests.
pub(super) struct Template {
    /// With `{name}` for each placeholder, and any fixed query.
    pub text: String,
    /// The placeholders in order, each with whether it may span segments, as `{key+}` does.
    pub placeholders: Vec<(String, bool)>,
}

impl Template {
    /// `is_query_parameter` says which names of a query in the key are the caller's to give.
    pub(super) fn new(key: &str, is_query_parameter: impl Fn(&str) -> bool) -> Self {
        // A fragment only makes the key distinct, and is never sent.
        let key = key.split('#').next().unwrap_or_default().trim();
        // Neither is RFC 6570's `{?a,b}`, whose names are declared as parameters.
        let key = key.split("{?").next().unwrap_or_default();
        let (path, query) = key.split_once('?').unwrap_or((key, ""));
        let is_fixed = |pair: &&str| {
            !pair.is_empty() && !is_query_parameter(pair.split('=').next().unwrap_or_default())
        };
        let fixed: Vec<_> = query.split('&').filter(is_fixed).collect();

        let mut template = Self {
            text: String::new(),
            placeholders: Vec::new(),
        };
        template.push(&format!("/{}", path.strip_prefix('/').unwrap_or(path)));
        if !fixed.is_empty() {
            template.push(&format!("?{}", fixed.join("&")));
        }
        template
    }

    fn push(&mut self, mut rest: &str) {
        const ESCAPED: &AsciiSet = &CONTROLS
            .add(b' ')
            .add(b'"')
            .add(b'<')
            .add(b'>')
            .add(b'`')
            .add(b'{')
            .add(b'}')
            .add(b'\\');
        while let Some(open) = rest.find('{') {
            let inside = &rest[open + 1..];
            let close = inside
                .find(['}', '{', '/', '?'])
                .filter(|&at| at > 0 && inside[at..].starts_with('}'));
            let Some(close) = close else {
                self.text
                    .extend(utf8_percent_encode(&rest[..=open], ESCAPED));
                rest = inside;
                continue;
            };
            let name = inside[..close].trim_matches(['+', '*']);
            self.text
                .extend(utf8_percent_encode(&rest[..open], ESCAPED));
            self.text.extend(["{", name, "}"]);
            if self.placeholders.iter().all(|(known, _)| known != name) {
                self.placeholders
                    .push((name.to_owned(), name.len() != close));
            }
            rest = &inside[close + 1..];
        }
        self.text.extend(utf8_percent_encode(rest, ESCAPED));
    }
}

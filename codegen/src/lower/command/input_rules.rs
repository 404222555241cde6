//! `x-input`: what the command must know to check an operation's values, and to load many rows safely.

use super::columns::{record, type_along, type_at};
use crate::diagnostic::suggest;
use crate::load::Node;
use crate::lower::read::{known_keys, one_or_many};
use crate::model::{Api, Definitions, InputRules, Operation, Type, ValueRule};

const KEYS: [&str; 7] = [
    "key", "once", "gather", "assumed", "filters", "values", "defines",
];

const RULES: [&str; 7] = [
    "alias",
    "also-sent-as",
    "email",
    "keep",
    "not-before",
    "required-when",
    "replaces",
];

/// An operation, against which the paths in its extension are checked.
struct Reader<'a> {
    api: &'a Api,
    operation: &'a Operation,
    /// The node of each of the API's operations.
    sources: &'a [Node<'a>],
}

/// The rules of the operation at index `at`.
pub(super) fn input_rules(api: &Api, sources: &[Node<'_>], at: usize) -> Option<InputRules> {
    let extension = sources[at].get("x-input")?;
    if !KEYS.iter().any(|key| extension.has(key)) {
        extension.note(
            "this `x-input` is not in this generator's form, and is ignored",
            format!("its keys are {}", KEYS.join(", ")),
        );
        return None;
    }
    known_keys(extension, &KEYS);
    let reader = Reader {
        api,
        operation: &api.operations[at],
        sources,
    };
    Some(reader.rules(extension))
}

fn text(node: Node<'_>) -> Option<String> {
    if node.text().is_none() {
        node.error("expected text", "write one word or path here");
    }
    node.text().map(str::to_owned)
}

/// A rule such as `keep: yes` must not be dropped in silence, since a write would then lose a value.
fn flag(rules: Node<'_>, key: &str) -> bool {
    if let Some(value) = rules.get(key).filter(|value| value.as_bool().is_none()) {
        let message = format!("`{key}` must be `true` or `false`");
        value.error(message, format!("write `{key}: true`, or leave it out"));
    }
    rules.flag(key)
}

fn texts(node: Option<Node<'_>>) -> Vec<String> {
    one_or_many(node).into_iter().filter_map(text).collect()
}

/// The entries of the mapping under `key`, each with its key as a node.
fn entries<'d>(parent: Node<'d>, key: &str) -> Vec<(Node<'d>, Node<'d>)> {
    let mapping = parent.get(key);
    if let Some(other) = mapping.filter(|mapping| !mapping.is_mapping()) {
        other.error("expected a mapping", "write it as `{name: value}`");
    }
    let values = mapping.into_iter().flat_map(Node::entries);
    values
        .filter_map(|(_, value)| Some((value.key()?, value)))
        .collect()
}

fn required<'d>(parent: Node<'d>, key: &str) -> Option<Node<'d>> {
    if !parent.has(key) {
        parent.error(format!("`{key}` is missing"), "add it");
    }
    parent.get(key)
}

impl Reader<'_> {
    fn rules(&self, extension: Node<'_>) -> InputRules {
        let once = one_or_many(extension.get("once")).into_iter();
        let assumed = entries(extension, "assumed").into_iter();
        let filters = one_or_many(extension.get("filters")).into_iter();
        let result = record(self.api, self.operation);
        let rules = InputRules {
            key: self.columns(extension.get("key")),
            once: once.map(|set| self.columns(Some(set))).collect(),
            gather: self.columns(extension.get("gather")),
            assumed: assumed
                .filter_map(|(header, cells)| Some((text(header)?, texts(Some(cells)))))
                .collect(),
            filters: filters.filter_map(|path| self.path(path, result)).collect(),
            values: self.values(extension),
            defines: extension
                .get("defines")
                .and_then(|defines| self.definitions(defines)),
        };
        if let Some(gather) = extension.get("gather")
            && !extension.has("key")
            && !extension.has("once")
        {
            gather.error(
                "nothing says which rows belong together",
                "add `key` for a change, or `once` for a creation",
            );
        }
        rules
    }

    fn values(&self, extension: Node<'_>) -> Vec<(String, ValueRule)> {
        let mut values = Vec::new();
        for (column, rules) in entries(extension, "values") {
            known_keys(rules, &RULES);
            if let Some(column) = self.column(column) {
                let rules = self.value_rules(rules).into_iter();
                values.extend(rules.map(|rule| (column.clone(), rule)));
            }
        }
        values
    }

    fn value_rules(&self, node: Node<'_>) -> Vec<ValueRule> {
        let column = |key| self.column(node.get(key)?);
        let aliases = texts(node.get("alias")).into_iter().map(ValueRule::Alias);
        let conditions = entries(node, "required-when").into_iter();
        let conditions = conditions.filter_map(|(other, values)| {
            let values = texts(Some(values));
            Some(ValueRule::RequiredWhen(self.column(other)?, values))
        });
        let others = [
            column("also-sent-as").map(ValueRule::AlsoSentAs),
            column("not-before").map(ValueRule::NotBefore),
            flag(node, "email").then_some(ValueRule::Email),
            flag(node, "keep").then_some(ValueRule::Keep),
            node.get("replaces").and_then(|list| self.replaced(list)),
        ];
        let others = others.into_iter().flatten();
        aliases.chain(conditions).chain(others).collect()
    }

    fn replaced(&self, node: Node<'_>) -> Option<ValueRule> {
        known_keys(node, &["operation", "list", "count"]);
        let named = required(node, "operation")?;
        let id = text(named)?;
        let ids = self.sources.iter().map(|each| each.text_at("operationId"));
        let found = ids.clone().position(|each| each == Some(&id));
        let Some(operation) = found.filter(|at| self.api.operations[*at].is_read) else {
            // It may only have been left out of this client.
            named.note(
                format!("the client has no operation `{id}` that reads, so the command cannot say what the list loses"),
                suggest(&id, ids.flatten(), "give the `operationId` of one"),
            );
            return None;
        };
        let result = &self.api.operations[operation].output;
        Some(ValueRule::Replaces {
            operation,
            list: self.path(required(node, "list")?, result)?,
            count: node.get("count").and_then(|path| self.path(path, result)),
        })
    }

    fn definitions(&self, node: Node<'_>) -> Option<Definitions> {
        known_keys(node, &["name", "label", "required", "at"]);
        if !self.operation.is_read || self.operation.arguments().next().is_some() {
            node.error(
                "this operation cannot list the fields",
                "put `defines` on one that only reads, and needs no input",
            );
        }
        let path = |path| self.path(path, record(self.api, self.operation));
        Some(Definitions {
            name: path(required(node, "name")?)?,
            label: node.get("label").and_then(path),
            required: node.get("required").and_then(path),
            at: texts(required(node, "at")),
        })
    }

    /// A path within a result.
    fn path(&self, source: Node<'_>, result: &Type) -> Option<String> {
        type_at(source, self.api, result).and_then(|_| text(source))
    }

    fn columns(&self, node: Option<Node<'_>>) -> Vec<String> {
        let sources = one_or_many(node).into_iter();
        sources.filter_map(|source| self.column(source)).collect()
    }

    /// The name of a parameter or the path of a property of the body. It reports any other text.
    fn column(&self, source: Node<'_>) -> Option<String> {
        let column = text(source)?;
        let (mut body, mut names) = (None, Vec::new());
        for input in &self.operation.inputs {
            let Some(param) = input.param() else {
                body = Some(&input.ty);
                continue;
            };
            let name = param.name.trim_end_matches("[]");
            match column.strip_prefix(name).map(|rest| rest.split_once('.')) {
                _ if column == name => return Some(column),
                Some(Some(("", path))) => {
                    return type_along(source, path, self.api, &input.ty).map(|_| column.clone());
                }
                _ => names.push(name),
            }
        }
        let Some(body) = body else {
            source.error(
                format!("the operation has no parameter `{column}`"),
                suggest(&column, names, "name one of its parameters"),
            );
            return None;
        };
        self.path(source, body)
    }
}

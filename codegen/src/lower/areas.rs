//! Groups operations into areas by their first tags. An area has a module, and may have a feature.

use std::collections::HashSet;

use indexmap::{IndexMap, IndexSet};

use super::names::{self, Wanted};
use super::read::description;
use crate::diagnostic::suggest;
use crate::listing::Pins;
use crate::load::Node;
use crate::model::{Area, AreaId};

/// The tag of the operations that have none.
const UNTAGGED: &str = "api";

/// The features and dependencies that every generated crate has.
const TAKEN_FEATURES: &[&str] = &[
    "all-areas",
    "base64",
    "blocking",
    "bytes",
    "default",
    "encoding_rs",
    "flate2",
    "futures-core",
    "http",
    "jiff",
    "memchr",
    "mock",
    "native-tls",
    "percent-encoding",
    "quick-xml",
    "reqwest",
    "rustls",
    "serde",
    "tokio",
    "tracing",
    "uuid",
    "wiremock",
];

/// Names that an area's file cannot have: those that generated code uses, and Windows' devices.
const TAKEN_MODULES: &[&str] = &[
    "aux",
    "bool",
    "bytes",
    "con",
    "core",
    "f64",
    "fmt",
    "i32",
    "i64",
    "jiff",
    "mod",
    "models",
    "nul",
    "operations",
    "prn",
    "serde",
    "shared",
    "std",
    "str",
    "u64",
    "usize",
    "uuid",
    "wire",
];

/// By their tags. Those that `tags` declares come first, in its order.
pub(super) struct Areas<'d>(IndexMap<&'d str, Area>);

impl<'d> Areas<'d> {
    pub(super) fn new(root: Node<'d>, operations: &[Node<'d>]) -> Self {
        let used: IndexSet<_> = operations.iter().copied().map(tag_of).collect();
        let declared = root
            .items_at("tags")
            .filter_map(|tag| Some((tag.text_at("name")?, Some(tag))));
        let candidates = declared.clone().filter(|(tag, _)| used.contains(tag));
        let mut areas = IndexMap::new();
        for (tag, declaration) in candidates.chain(used.iter().map(|&tag| (tag, None))) {
            areas.entry(tag).or_insert_with(|| Area {
                tag: tag.to_owned(),
                module: names::snake(&tag.chars().take(48).collect::<String>()),
                feature: declaration.and_then(|node| feature(node.get("x-feature")?)),
                docs: declaration.map(description).unwrap_or_default(),
            });
        }
        let modules = areas.values_mut().map(|it| Wanted::private(&mut it.module));
        names::assign(modules, TAKEN_MODULES, &Pins::default());
        if areas.values().any(|area| area.feature.is_some()) {
            let declared = declared.map(|(name, _)| name).collect();
            for tag in operations.iter().copied().filter_map(first_tag) {
                warn_if_undeclared(tag, &declared);
            }
        }
        Self(areas)
    }

    /// The area of one of the operations that they were made from.
    pub(super) fn of(&self, operation: Node<'_>) -> AreaId {
        AreaId(self.0.get_index_of(tag_of(operation)).unwrap_or_default())
    }

    pub(super) fn into_model(self) -> Vec<Area> {
        self.0.into_values().collect()
    }
}

fn first_tag(operation: Node<'_>) -> Option<Node<'_>> {
    operation.items_at("tags").next()
}

fn tag_of(operation: Node<'_>) -> &str {
    first_tag(operation)
        .and_then(Node::text)
        .unwrap_or(UNTAGGED)
}

fn warn_if_undeclared(tag: Node<'_>, declared: &HashSet<&str>) {
    if !tag.text().is_some_and(|name| declared.contains(name)) {
        let name = tag.text().unwrap_or_default();
        let help = "list it under `tags`, with its `x-feature`";
        tag.warn(
            format!("the tag `{name}` is not declared, so no feature turns this operation off"),
            suggest(name, declared.iter().copied(), help),
        );
    }
}

fn feature(node: Node<'_>) -> Option<String> {
    let name = node.text().unwrap_or_default();
    if !names::is_kebab(name) || TAKEN_FEATURES.contains(&name) || name.starts_with("reqwest-") {
        let help = "use lower-case letters, digits and `-`, and no name of a dependency or a built-in feature";
        node.error(format!("`{name}` cannot name a feature"), help);
        return None;
    }
    Some(name.to_owned())
}

//! Groups operations into areas by their first tags. An area has a module, and may have a feature.

use std::collections::{HashMap, HashSet};

use super::names::{self, Wanted};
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

/// The areas, and the area of each operation. Those that `tags` declares come first, in its order.
pub(super) fn areas(root: Node<'_>, operations: &[Node<'_>]) -> (Vec<Area>, Vec<AreaId>) {
    let first_tags: Vec<_> = operations
        .iter()
        .map(|operation| operation.items_at("tags").next())
        .collect();
    let used: Vec<_> = first_tags
        .iter()
        .map(|tag| tag.and_then(Node::text).unwrap_or(UNTAGGED))
        .collect();
    let declared: Vec<_> = root
        .items_at("tags")
        .filter_map(|tag| Some((tag.text_at("name")?, Some(tag))))
        .collect();

    let is_used: HashSet<_> = used.iter().copied().collect();
    let candidates = declared
        .iter()
        .copied()
        .filter(|(tag, _)| is_used.contains(tag));
    let (mut tags, mut ids) = (Vec::new(), HashMap::new());
    for (tag, declaration) in candidates.chain(used.iter().map(|&tag| (tag, None))) {
        ids.entry(tag).or_insert_with(|| {
            tags.push((tag, declaration));
            AreaId(tags.len() - 1)
        });
    }
    let module =
        |tag: &str| Wanted::private(names::snake(&tag.chars().take(48).collect::<String>()));
    let modules = names::assign(
        tags.iter().map(|(tag, _)| module(tag)),
        TAKEN_MODULES,
        &Pins::default(),
    );
    let areas = tags
        .into_iter()
        .zip(modules)
        .map(|((tag, declaration), module)| Area {
            tag: tag.to_owned(),
            module,
            feature: declaration.and_then(|node| feature(node.get("x-feature")?)),
            docs: declaration
                .and_then(|node| node.text_at("description"))
                .unwrap_or_default()
                .to_owned(),
        });
    let areas: Vec<_> = areas.collect();
    if areas.iter().any(|area| area.feature.is_some()) {
        let names = declared.iter().map(|(name, _)| *name).collect();
        first_tags
            .into_iter()
            .flatten()
            .for_each(|tag| warn_if_undeclared(tag, &names));
    }
    (areas, used.iter().map(|tag| ids[tag]).collect())
}

fn warn_if_undeclared(tag: Node<'_>, declared: &HashSet<&str>) {
    if !tag.text().is_some_and(|name| declared.contains(name)) {
        let name = tag.text().unwrap_or_default();
        tag.warn(
            format!("the tag `{name}` is not declared, so no feature turns this operation off"),
            suggest(
                name,
                declared.iter().copied(),
                "list it under `tags`, with its `x-feature`",
            ),
        );
    }
}

fn feature(node: Node<'_>) -> Option<String> {
    let name = node.text().unwrap_or_default();
    let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name
            .chars()
            .all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-');
    if !is_name
        || TAKEN_FEATURES.contains(&name)
        || name.starts_with("reqwest-")
        || name == "wiremock"
    {
        let help = "use lower-case letters, digits and `-`, and no name of a dependency or a built-in feature";
        node.error(format!("`{name}` cannot name a feature"), help);
        return None;
    }
    Some(name.to_owned())
}

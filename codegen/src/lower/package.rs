//! What holds for the whole crate: its version of OpenAPI, its manifest and its areas.

use heck::ToShoutySnakeCase;

use super::lint::known_keys;
use super::names::{self, Wanted};
use super::schema::Version;
use crate::listing::{Kind, Listing};
use crate::load::Node;
use crate::model::{Area, AreaId, Package};

/// The features and dependencies that every generated crate has.
const TAKEN_FEATURES: [&str; 21] = [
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
const TAKEN_MODULES: [&str; 23] = [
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

pub(super) fn version(root: Node<'_>) -> Option<Version> {
    if let Some(swagger) = root.get("swagger") {
        let help =
            "convert it to OpenAPI 3 first, for example with the npm package swagger2openapi";
        swagger.error("Swagger 2.0 is not supported", help);
        return None;
    }
    let Some(stated) = root.get("openapi") else {
        root.error(
            "this is not an OpenAPI document: it has no `openapi` key",
            "begin it with `openapi: 3.1.0`",
        );
        return None;
    };
    let text = stated.text().unwrap_or_default();
    match text.trim().split('.').collect::<Vec<_>>()[..] {
        ["3"] | ["3", "0", ..] => Some(Version::V30),
        ["3", "1", ..] => Some(Version::V31),
        ["3", "2", ..] => Some(Version::V32),
        _ => {
            stated.error(
                format!("OpenAPI {text} is not supported"),
                "the versions 3.0, 3.1 and 3.2 are",
            );
            None
        }
    }
}

pub(super) fn package(root: Node<'_>, name: &str) -> Package {
    let client = root.get("x-client");
    let keys = [
        "version",
        "description",
        "license",
        "repository",
        "keywords",
        "readme",
        "command",
        "env-prefix",
        "require-credentials",
    ];
    client.inspect(|client| known_keys(*client, &keys));
    let text = |key| client?.text_at(key).map(one_line);
    let checked = |key: &'static str, is_valid: fn(&str) -> bool, help: &str| {
        let value = client?.get(key)?;
        if !value.text().is_some_and(is_valid) {
            value.error(format!("this is not a valid `{key}`"), help);
        }
        text(key)
    };
    let is_version = |text: &str| {
        let numbers: Vec<_> = text
            .split(['-', '+'])
            .next()
            .unwrap_or_default()
            .split('.')
            .collect();
        numbers.len() == 3 && numbers.iter().all(|number| number.parse::<u64>().is_ok())
    };
    let is_prefix = |text: &str| {
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    let info = |key| root.get("info")?.text_at(key);
    let title = info("title")
        .map(one_line)
        .filter(|title| !title.is_empty())
        .unwrap_or_else(|| name.to_owned());
    Package {
        name: name.to_owned(),
        version: checked(
            "version",
            is_version,
            "write it as Cargo does, such as 1.0.0",
        )
        .unwrap_or_else(|| "0.1.0".to_owned()),
        description: text("description")
            .unwrap_or_else(|| format!("A typed client for {}.", title.trim_end_matches('.'))),
        about: info("description").unwrap_or_default().to_owned(),
        readme: client
            .and_then(|client| client.get("readme")?.attachment())
            .map(str::to_owned),
        license: text("license"),
        repository: text("repository"),
        keywords: client
            .into_iter()
            .flat_map(|client| client.items_at("keywords"))
            .filter_map(Node::text)
            .map(one_line)
            .collect(),
        command: text("command").unwrap_or_else(|| "openapi-xml-codegen generate".to_owned()),
        env_prefix: checked("env-prefix", is_prefix, "use letters, digits and `_`")
            .unwrap_or_else(|| name.to_shouty_snake_case()),
        requires_credentials: client.is_some_and(|client| client.flag("require-credentials")),
    }
}

pub(super) fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Groups operations by their first tags: the areas in order, and that of each operation.
pub(super) fn areas(root: Node<'_>, operations: &[Node<'_>]) -> (Vec<Area>, Vec<AreaId>) {
    const UNTAGGED: &str = "api";
    let first_tags = operations
        .iter()
        .map(|operation| operation.items_at("tags").next());
    let used: Vec<_> = first_tags
        .clone()
        .map(|tag| tag.and_then(Node::text).unwrap_or(UNTAGGED))
        .collect();
    let declared = root
        .items_at("tags")
        .filter_map(|tag| Some((tag.text_at("name")?, Some(tag))));
    let mut areas: Vec<Area> = Vec::new();
    for (tag, source) in declared
        .filter(|(tag, _)| used.contains(tag))
        .chain(used.iter().map(|&tag| (tag, None)))
    {
        if areas.iter().all(|area| area.tag != tag) {
            let docs = source
                .and_then(|source| source.text_at("description"))
                .unwrap_or_default()
                .to_owned();
            let feature = source.and_then(|source| feature(source.get("x-feature")?));
            areas.push(Area {
                tag: tag.to_owned(),
                module: String::new(),
                feature,
                docs,
            });
        }
    }
    if areas.iter().any(|area| area.feature.is_some()) {
        let names = || root.items_at("tags").filter_map(|tag| tag.text_at("name"));
        for tag in first_tags
            .flatten()
            .filter(|tag| !names().any(|name| Some(name) == tag.text()))
        {
            let name = tag.text().unwrap_or_default();
            let help = crate::diagnostic::suggest(
                name,
                names(),
                "list it under `tags`, with its `x-feature`",
            );
            tag.warn(
                format!("the tag `{name}` is not declared, so no feature turns this operation off"),
                help,
            );
        }
    }
    let module = |tag: &str| names::snake(&tag.chars().take(48).collect::<String>());
    let wanted: Vec<_> = areas
        .iter()
        .map(|area| Wanted::derived(String::new(), module(&area.tag)))
        .collect();
    let modules = names::assign(&wanted, &TAKEN_MODULES, Kind::Feature, &Listing::default());
    areas
        .iter_mut()
        .zip(modules)
        .for_each(|(area, module)| area.module = module);
    let ids = used
        .iter()
        .map(|tag| {
            AreaId(
                areas
                    .iter()
                    .position(|area| area.tag == *tag)
                    .unwrap_or_default(),
            )
        })
        .collect();
    (areas, ids)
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

//! Reads the document's OpenAPI version, and the values for the crate's manifest.

use heck::ToShoutySnakeCase;

use super::extensions::check_client;
use super::read::client_setting;
use super::schema::Version;
use crate::load::Node;
use crate::model::Package;

pub(super) fn version(root: Node<'_>) -> Option<Version> {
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
    client.inspect(|client| check_client(*client));
    let text = |key| client?.text_at(key).map(one_line);
    let info = |key| root.get("info")?.text_at(key);
    let title = info("title")
        .map(one_line)
        .filter(|title| !title.is_empty())
        .unwrap_or_else(|| name.to_owned());
    let readme = client_setting(root, "readme").and_then(Node::attachment);
    let keywords = client.into_iter().flat_map(|it| it.items_at("keywords"));
    Package {
        name: name.to_owned(),
        version: text("version").unwrap_or_else(|| "0.1.0".to_owned()),
        description: text("description")
            .unwrap_or_else(|| format!("A typed client for {}.", title.trim_end_matches('.'))),
        title,
        about: info("description").unwrap_or_default().to_owned(),
        readme: readme.map(str::to_owned),
        license: text("license"),
        repository: text("repository"),
        keywords: keywords.filter_map(Node::text).map(one_line).collect(),
        command: text("command").unwrap_or_else(|| "openapi-xml-codegen generate".to_owned()),
        env_prefix: text("env-prefix").unwrap_or_else(|| name.to_shouty_snake_case()),
        requires_credentials: client.is_some_and(|client| client.flag("require-credentials")),
    }
}

fn one_line(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    Vec::from_iter(text.split_whitespace()).join(" ")
}

//! Converts where the API is and how to sign in to it.

use super::new_node::{NewNode, entries_except};
use super::{section, texts};
use crate::load::tree::Node;

/// `schemes`, `host`, `basePath` and `x-ms-parameterized-host`.
pub(super) struct Server<'d> {
    /// OpenAPI 3's `servers`, if the document says anything about them.
    pub list: Option<NewNode>,
    /// The parameters that the host's template takes.
    pub variables: Vec<&'d str>,
    /// A `basePath` that has placeholders. Operations fill them, so it begins each of their paths.
    pub path_prefix: String,
}

impl<'d> Server<'d> {
    pub(super) fn new(root: Node<'d>) -> Self {
        let template = root.get("x-ms-parameterized-host");
        let host = match template {
            Some(template) => host_template(template),
            None => text(root, "host"),
        };
        let base_path = text(root, "basePath");
        let mut path = base_path
            .map_or("", Node::raw)
            .trim()
            .trim_matches('/')
            .to_owned();
        if !path.is_empty() {
            path.insert(0, '/');
        }
        let parameters = template
            .into_iter()
            .flat_map(|all| all.items_at("parameters"));
        let mut variables: Vec<(&str, NewNode)> = Vec::new();
        for parameter in parameters.filter_map(Node::resolved) {
            let name = parameter.text_at("name");
            let name = name.filter(|name| variables.iter().all(|(known, _)| known != name));
            variables.extend(name.map(|name| (name, variable(parameter))));
        }
        let names: Vec<_> = variables.iter().map(|(name, _)| *name).collect();
        let unfilled = |path: String, name: &&str| path.replace(&format!("{{{name}}}"), "");
        let path_prefix = match names.iter().fold(path.clone(), unfilled).contains('{') {
            true => std::mem::take(&mut path),
            false => String::new(),
        };

        let has_scheme = template.and_then(|all| all.get("useSchemePrefix")?.as_bool());
        let origins = match host.map(|host| host.raw().trim().trim_end_matches('/')) {
            None | Some("") if path.is_empty() => Vec::new(),
            None | Some("") => vec![String::new()],
            Some(host) if has_scheme == Some(false) || host.contains("://") => vec![host.into()],
            Some(host) => Vec::from_iter(schemes(root).map(|scheme| format!("{scheme}://{host}"))),
        };
        let server = |origin: &String| {
            let url = NewNode::from(&*format!("{origin}{path}"));
            let variables = NewNode::mapping(variables.clone());
            NewNode::mapping([("url", url), ("variables", variables)])
        };
        let list = host.or(base_path).filter(|_| !origins.is_empty());
        Self {
            list: list
                .map(|at| NewNode::Sequence(origins.iter().map(server).collect()).standing_for(at)),
            variables: names,
            path_prefix,
        }
    }
}

/// The text at `key`. A mapping or a list there is an error.
fn text<'d>(holder: Node<'d>, key: &str) -> Option<Node<'d>> {
    let value = holder.get(key)?;
    if value.scalar().is_none() {
        value.error(
            format!("`{key}` must be a string"),
            "put it in quotes if it begins with `{` or `[`",
        );
    }
    value.text().map(|_| value)
}

fn host_template(template: Node<'_>) -> Option<Node<'_>> {
    if !template.has("hostTemplate") {
        template.error(
            "`x-ms-parameterized-host` has no `hostTemplate`",
            "give it one, such as `\"{account}.example.com\"`",
        );
    }
    text(template, "hostTemplate")
}

/// The schemes that a client can use, the encrypted one first.
fn schemes(root: Node<'_>) -> impl Iterator<Item = &'static str> {
    let stated = texts(root, "schemes").unwrap_or_default();
    let has = |wanted| {
        stated
            .iter()
            .any(|scheme| scheme.eq_ignore_ascii_case(wanted))
    };
    let secure = (has("https") || !has("http")).then_some("https");
    secure.into_iter().chain(has("http").then_some("http"))
}

fn variable(parameter: Node<'_>) -> NewNode {
    let default = parameter.get("default");
    let default = default.or(parameter.get("x-ms-client-default"));
    let shared = ["description", "enum"].map(|key| (key, parameter.get(key)));
    let entries = shared.into_iter().chain([("default", default)]);
    let entries = entries.filter_map(|(key, value)| Some((key, NewNode::Shared(value?.id))));
    NewNode::mapping(entries).standing_for(parameter)
}

/// `securityDefinitions` as `securitySchemes`.
pub(super) fn security_schemes(root: Node<'_>) -> Option<NewNode> {
    let all = section(root, "securityDefinitions")?;
    let schemes = all.entries().map(|(name, scheme)| {
        let converted = scheme.resolved().and_then(security_scheme);
        (name, converted.unwrap_or(NewNode::Shared(scheme.id)))
    });
    Some(NewNode::mapping(schemes).standing_for(all))
}

/// `None` if the scheme is written the same way in OpenAPI 3.
fn security_scheme(scheme: Node<'_>) -> Option<NewNode> {
    let mut entries = entries_except(scheme, &["type", "scheme", "flows"]);
    let kind = scheme.text_at("type")?.to_ascii_lowercase();
    match (&*kind, scheme.text_at("flow")) {
        ("basic", _) => entries.extend([("type", "http".into()), ("scheme", "basic".into())]),
        ("oauth2", Some(flow)) => {
            let flow = match flow {
                "application" => "clientCredentials",
                "accessCode" => "authorizationCode",
                same => same,
            };
            let keys = ["authorizationUrl", "tokenUrl", "scopes"].into_iter();
            let settings = keys.filter_map(|key| Some((key, NewNode::Shared(scheme.get(key)?.id))));
            let flows = NewNode::mapping([(flow, NewNode::mapping(settings))]);
            entries.extend([("type", "oauth2".into()), ("flows", flows)]);
        }
        _ => return None,
    }
    Some(NewNode::mapping(entries).standing_for(scheme))
}

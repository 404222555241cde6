//! Converts a Swagger 2.0 document, whose references are resolved, to OpenAPI 3.1.
//!
//! Schemas and parameters stay the nodes that they are, and get the keywords of OpenAPI 3 added.
//! Paths, operations and responses are built anew around them, since one response may serve
//! operations with different media types. Every new node has the place of the one that it stands
//! for, so diagnostics point into the original file.

mod access;
mod bodies;
mod keywords;
mod new_node;
mod paths;

use new_node::{NewNode, Patch};

use super::tree::{Document, Node};

/// Converts the document, or takes its root away if it is no Swagger 2.0 or passes a limit.
pub(super) fn convert(document: &mut Document) {
    let Some(root) = document.root() else { return };
    let Some(top) = check_version(root).and_then(|()| top_level(root)) else {
        document.root = None;
        return;
    };
    let mut patches = keywords::patches(document);
    patches.push(top);
    // The shared parameters and responses of other files are named as the first file's are.
    let others = document.objects();
    let others = others.filter(|node| node.parent().is_none() && *node != root);
    let sections: Vec<_> = others.map(|top| (top.id, shared_sections(top))).collect();
    for (top, sections) in sections {
        new_node::store_unlisted(document, top, "components", NewNode::Mapping(sections));
    }
    patches.into_iter().for_each(|patch| patch.apply(document));
}

fn check_version(root: Node<'_>) -> Option<()> {
    let stated = root.get("swagger")?;
    match stated.text().unwrap_or_default().trim() {
        _ if root.has("openapi") => stated.error(
            "the document has both `swagger` and `openapi`",
            "keep the one that it is written in",
        ),
        "2" | "2.0" | "2.0.0" => return Some(()),
        other => stated.error(
            format!("Swagger {other} is not supported"),
            "Swagger 2.0 is, and a later document begins with `openapi`",
        ),
    }
    None
}

fn top_level(root: Node<'_>) -> Option<Patch> {
    let mut components = shared_sections(root);
    let schemas = section(root, "definitions").map(|all| NewNode::Moved(all.id));
    components.extend(schemas.map(|schemas| ("schemas".to_owned(), schemas)));
    let schemes = access::security_schemes(root);
    components.extend(schemes.map(|schemes| ("securitySchemes".to_owned(), schemes)));
    // Some Swagger documents also have keys of OpenAPI 3.
    for (key, value) in root.entries_at("components") {
        if components.iter().all(|(known, _)| known != key) {
            components.push((key.to_owned(), NewNode::Shared(value.id)));
        }
    }

    let server = access::Server::new(root);
    let mut patch = Patch::new(root);
    patch.remove("swagger");
    patch.set("openapi", "3.1.0");
    patch.set("paths", paths::paths(root, &server)?);
    patch.set("components", NewNode::Mapping(components));
    if let Some(servers) = server.list {
        patch.set("servers", servers);
    }
    Some(patch)
}

fn shared_sections(top: Node<'_>) -> Vec<(String, NewNode)> {
    let moved = |key: &str| {
        let section = top.get(key)?.resolved().filter(|all| all.is_mapping())?;
        Some((key.to_owned(), NewNode::Moved(section.id)))
    };
    let keys = ["parameters", "responses"];
    keys.into_iter().filter_map(moved).collect()
}

/// The mapping at `key`, wherever a `$ref` has put it. Anything else there is an error.
fn section<'d>(holder: Node<'d>, key: &str) -> Option<Node<'d>> {
    let section = holder.get(key)?.resolved()?;
    if section.is_sequence() || section.text().is_some() {
        section.error(
            format!("`{key}` must be a mapping"),
            "write it as `name: value` entries",
        );
    }
    section.is_mapping().then_some(section)
}

/// The texts of the list at `key`. One text alone is read as a list of it.
fn texts<'d>(holder: Node<'d>, key: &str) -> Option<Vec<&'d str>> {
    let list = holder.get(key)?;
    let mut texts = Vec::new();
    for item in list.items().chain((!list.is_sequence()).then_some(list)) {
        match item.text().map(str::trim) {
            Some(text) if !text.is_empty() && !texts.contains(&text) => texts.push(text),
            None if item.scalar().is_none() => item.error(
                format!("`{key}` must be a list of strings"),
                "write it as `[one, other]`",
            ),
            _ => {}
        }
        if texts.len() > MAX_LISTED {
            let message = format!("`{key}` is past the limit of {MAX_LISTED} entries");
            list.error(message, "list only those that the API uses");
            return Some(Vec::new());
        }
    }
    Some(texts)
}

/// The most media types or schemes in one list.
const MAX_LISTED: usize = 256;

//! Resolves clashes between the XML names of one object's fields.

use std::collections::{HashMap, HashSet};

use crate::load::Node;
use crate::model::{Content, Field, Node as WireNode, Place};

/// Makes sure that no two fields have the same node. For each field, `borrowed` says whether its
/// name comes from a schema that it refers to, and `sources` says where it is written.
pub(in crate::lower) fn resolve_name_clashes(
    fields: &mut [Field],
    borrowed: &[bool],
    sources: &[Node<'_>],
) {
    drop_shared_branch_names(fields);
    give_back_borrowed_names(fields, borrowed);
    let (mut claimed, mut has_text) = (HashSet::new(), false);
    for (field, source) in fields.iter_mut().zip(sources) {
        let is_text = matches!(field.node.place, Place::Text | Place::Cdata);
        if is_text && std::mem::replace(&mut has_text, true) {
            source.warn(
                "an element has only one text",
                format!("`{}` is taken as a child element", field.key),
            );
            field.node.place = Place::Element;
        }
        if matches!(field.node.place, Place::Element | Place::Attribute)
            && !claimed.insert(claim(&field.node))
        {
            let name = &field.node.name;
            let message = format!("another property already has the XML name `{name}`");
            if is_list(&field.node) && field.node.name != field.key {
                wrap(field);
            } else {
                rename_to_key(field);
            }
            let help = format!("this one is read and written as `{}`", field.node.name);
            source.warn(message, help);
        }
    }
}

/// Names a field by its key, where it shares a borrowed name with another.
fn give_back_borrowed_names(fields: &mut [Field], borrowed: &[bool]) {
    // For each name: how many fields have it, and how many of them cannot simply give it up.
    let mut claims: HashMap<_, (usize, usize)> = HashMap::new();
    for (field, &is_borrowed) in fields.iter().zip(borrowed) {
        let (all, firm) = claims.entry(claim(&field.node)).or_default();
        *all += 1;
        // A single value can fall back on its key as its name. The items of a list cannot.
        *firm += usize::from(!is_borrowed || is_list(&field.node));
    }
    for (field, &is_borrowed) in fields.iter_mut().zip(borrowed) {
        let (all, firm) = claims[&claim(&field.node)];
        if is_borrowed && all > 1 && (firm > 1 || !is_list(&field.node)) {
            rename_to_key(field);
        }
    }
}

/// All that tells a node from its siblings.
fn claim(node: &WireNode) -> (Place, String, Option<String>, Option<String>) {
    let (namespace, prefix) = (node.namespace.clone(), node.prefix.clone());
    (node.place, node.name.clone(), namespace, prefix)
}

fn is_list(node: &WireNode) -> bool {
    matches!(node.content, Content::Repeated(_))
}

/// Tells an element that has no namespace from a sibling of the same name that has one.
pub(in crate::lower) fn resolve_namespace_clashes(fields: &mut [Field], of_parent: Option<&str>) {
    let is_qualified = |node: &WireNode| node.namespace.is_some() || node.prefix.is_some();
    let nodes = fields.iter().map(|field| &field.node);
    let mut qualified: HashMap<_, Vec<_>> = HashMap::new();
    for node in nodes.filter(|node| is_qualified(node)) {
        let namesakes = qualified.entry(node.name.clone()).or_default();
        namesakes.push(node.clone());
    }
    let nodes = fields.iter_mut().map(|field| &mut field.node);
    for node in nodes.filter(|node| node.place == Place::Element && !is_qualified(node)) {
        let mut namesakes = qualified.get(&node.name).into_iter().flatten();
        node.has_namesake = qualified.contains_key(&node.name);
        // If it inherited its parent's namespace, it would be written as that sibling is.
        let is_twin = |other: &WireNode| {
            other.place == Place::Element && other.namespace.as_deref() == of_parent
        };
        if of_parent.is_some() && namesakes.any(is_twin) {
            node.namespace = Some(String::new());
            if let Content::Repeated(item) = &mut node.content {
                item.namespace = Some(String::new());
            }
        }
    }
}

/// Stops a union's branches from naming its element, where a sibling property has one of those
/// names.
fn drop_shared_branch_names(fields: &mut [Field]) {
    let mut users: HashMap<String, usize> = HashMap::new();
    for Field { node, .. } in fields.iter().filter(|f| f.node.place == Place::Element) {
        let names = node.aliases.iter().chain([&node.name]);
        names.for_each(|name| *users.entry(name.clone()).or_default() += 1);
    }
    for Field { node, .. } in fields {
        let is_shared = |name| users.get(name).is_some_and(|&count| count > 1);
        if !node.aliases.iter().any(is_shared) {
            continue;
        }
        let union = match &mut node.content {
            Content::Repeated(item) => &mut **item,
            _ => &mut *node,
        };
        if std::mem::take(&mut union.named_by_branch) {
            union.aliases.clear();
            node.aliases.clear();
        }
    }
}

/// Two lists whose items have one name can only be told apart by their wrappers.
fn wrap(field: &mut Field) {
    let node = &mut field.node;
    if let Content::Repeated(item) = std::mem::take(&mut node.content) {
        node.content = Content::Wrapped(item);
    }
    node.name = node.wrapper.take().unwrap_or_else(|| field.key.clone());
    node.aliases.clear();
    node.add_alias(&field.key);
}

fn rename_to_key(field: &mut Field) {
    field.node.wrapper = None;
    let rename = |node: &mut WireNode| {
        node.name.clone_from(&field.key);
        node.aliases.retain(|alias| *alias != field.key);
    };
    if let Content::Repeated(item) = &mut field.node.content {
        rename(item);
    }
    rename(&mut field.node);
}

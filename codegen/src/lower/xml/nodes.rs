//! Works out the node of one value from its schema and from where it is used.

use super::branches::name_by_branch;
use super::keywords::{
    is_wrapped, local, namespace, node_type, stated_place, xml, xml_flag, xml_text,
};
use super::qualified::add_value_prefixes;
use super::value_attribute::set_value_attribute;
use crate::load::Node;
use crate::lower::context::Context;
use crate::lower::schema::{
    Class, MAX_CONTAINERS, Schema, Version, additional, classify, enum_values, is_json_number,
    spelling,
};
use crate::model::{Content, Node as WireNode, Place};

/// The keys that XML-to-JSON converters give to an element's text.
const TEXT_KEYS: [&str; 3] = ["#text", "$text", "_text"];

/// Where a schema is used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    Root,
    Property,
    Item,
    /// The value of a map's entry, whose key names its element.
    Entry,
}

pub(in crate::lower) struct Placed {
    pub node: WireNode,
    /// Whether the name is that of a schema referred to, which its other users would have too.
    pub is_borrowed: bool,
}

/// The element of a value that is a whole document. It is named `default` if nothing says otherwise.
pub(in crate::lower) fn root_node<'d>(
    cx: &Context<'d>,
    schema: &Schema<'d>,
    default: &str,
) -> WireNode {
    node_within(cx, schema, Site::Root, default, 0).node
}

/// The node of the property `key`.
pub(in crate::lower) fn property_node<'d>(
    cx: &Context<'d>,
    schema: &Schema<'d>,
    key: &str,
) -> Placed {
    let mut placed = node_within(cx, schema, Site::Property, key, 0);
    placed.node.key = Some(key.to_owned());
    placed
}

/// The node of an object's additional properties.
pub(in crate::lower) fn entry_node<'d>(cx: &Context<'d>, values: Option<Node<'d>>) -> WireNode {
    entry(cx, values, 0)
}

/// `depth` counts the lists and maps around the value.
fn node_within<'d>(
    cx: &Context<'d>,
    schema: &Schema<'d>,
    site: Site,
    default: &str,
    depth: usize,
) -> Placed {
    let class = classify(schema);
    let mut placed = named(cx, schema, site, default, &class);
    if depth > MAX_CONTAINERS {
        return placed;
    }
    let node = &mut placed.node;
    if let Some(inner) = nested(cx, schema, &class, depth) {
        // The outer element is described by what stands beside the `$ref` alone.
        let mut own = schema.clone();
        own.pieces.retain(|piece| piece.distance == 0);
        let name = own.roots[0].get("xml").and_then(|xml| xml.text_at("name"));
        *node = WireNode::default();
        node.content = Content::Nested(Box::new(inner));
        set_name(cx, node, name.unwrap_or(default), &own);
        placed.is_borrowed = false;
        return placed;
    }
    node.spelling = spelling(schema);
    node.is_json_number = is_json_number(schema);
    let values = enum_values(schema).into_iter().filter_map(Node::text);
    add_value_prefixes(cx, node, values);
    if site == Site::Property {
        set_place(cx, node, schema, &class, default);
    }
    if site != Site::Root {
        set_value_attribute(cx, node, schema, &class, site == Site::Entry);
    }
    match class {
        Class::List => set_items(cx, &mut placed, schema, site, default, depth),
        Class::Map => {
            let entries = entry(cx, additional(schema).flatten(), depth + 1);
            node.content = Content::Map(Box::new(entries));
        }
        Class::Union(choice) if matches!(node.place, Place::Element | Place::Inline) => {
            let is_root_or_item = matches!(site, Site::Root | Site::Item);
            name_by_branch(cx, node, schema, is_root_or_item, &choice.branches);
        }
        _ => {}
    }
    placed
}

/// The node with its name, namespace and aliases.
fn named<'d>(
    cx: &Context<'d>,
    schema: &Schema<'d>,
    site: Site,
    default: &str,
    class: &Class<'d>,
) -> Placed {
    let stated = xml(schema, "name")
        .and_then(|(name, distance)| Some((name.text().filter(|n| !n.is_empty())?, distance)));
    let is_v32 = cx.dialect.version == Version::V32;
    let component = (site != Site::Property || is_v32).then(|| cx.component_name(schema));
    let component = component.as_ref().and_then(Option::as_deref);
    // From 3.2, a `$ref` makes no node of its own, so the target names the element.
    let is_bare = |root: &Node<'d>| root.is_reference() && node_type(*root).is_none();
    let target_names = is_v32
        && schema.roots.iter().all(is_bare)
        && (!matches!(class, Class::List)
            || xml_flag(schema, "wrapped")
            || stated_place(schema).is_some());
    let target_name = || {
        let mut targets = schema.pieces.iter().rev().filter(|it| it.distance > 0);
        targets.find_map(|piece| piece.node.get("xml")?.text_at("name"))
    };
    let (name, is_borrowed) = match (stated, site) {
        _ if target_names => (target_name().or(component).unwrap_or(default), true),
        (Some((name, distance)), _) => (name, distance > 0),
        (None, Site::Root) => (component.unwrap_or(default), false),
        (None, Site::Item) if default.is_empty() => (component.unwrap_or(default), false),
        (None, _) => (default, false),
    };
    let mut node = WireNode::default();
    set_name(cx, &mut node, name, schema);
    // Where the specification is unclear or often misread, every plausible name is accepted.
    let mut others = Vec::from_iter(stated.map(|(name, _)| name));
    if target_names || (is_borrowed && site == Site::Property) {
        others.push(default);
    }
    if stated.is_none() && !matches!(class, Class::Plain(_) | Class::Newtype(_)) {
        others.extend(component);
    }
    for list in schema.all("x-xml-aliases") {
        if !list.is_sequence() {
            list.error(
                "`x-xml-aliases` must be a list of names",
                "write it as `[name, other]`",
            );
        }
        others.extend(list.items().filter_map(Node::text));
    }
    others.into_iter().for_each(|it| node.add_alias(local(it)));
    Placed { node, is_borrowed }
}

fn set_name<'d>(cx: &Context<'d>, node: &mut WireNode, name: &str, schema: &Schema<'d>) {
    let (prefix, local) = match name.split_once(':') {
        Some((prefix, local)) if !prefix.is_empty() && !local.is_empty() => (Some(prefix), local),
        _ => (xml_text(schema, "prefix"), name),
    };
    let bound = || cx.namespace_of(prefix?);
    node.name = local.to_owned();
    node.namespace = namespace(schema).or_else(bound).map(str::to_owned);
    node.prefix = prefix.map(str::to_owned);
}

/// In 3.2, `nodeType: element` beside a `$ref` puts an element around the target's own.
fn nested<'d>(
    cx: &Context<'d>,
    schema: &Schema<'d>,
    class: &Class<'d>,
    depth: usize,
) -> Option<WireNode> {
    let [root] = schema.roots[..] else {
        return None;
    };
    let target = root
        .target()
        .filter(|_| cx.dialect.version == Version::V32)?;
    let target = cx.schema(&[target]);
    let target_is_element = match stated_place(&target) {
        Some(place) => place == Place::Element,
        None => !matches!(class, Class::List) || xml_flag(&target, "wrapped"),
    };
    (node_type(root) == Some(Place::Element) && target_is_element).then(|| {
        let inner = node_within(cx, &target, Site::Root, "", depth + 1).node;
        WireNode {
            required: !matches!(class, Class::List),
            ..inner
        }
    })
}

/// Decides whether a property is an element, an attribute, text or part of its parent.
fn set_place<'d>(
    cx: &Context<'d>,
    node: &mut WireNode,
    schema: &Schema<'d>,
    class: &Class<'d>,
    key: &str,
) {
    let is_unnamed = xml(schema, "name").is_none();
    let place = match stated_place(schema) {
        Some(place) => place,
        None if xml_flag(schema, "attribute") => Place::Attribute,
        None if xml_flag(schema, "x-text") || (is_unnamed && TEXT_KEYS.contains(&key)) => {
            Place::Text
        }
        None if is_unnamed && key.len() > 1 && key.starts_with('@') => {
            set_name(cx, node, &key[1..], schema);
            Place::Attribute
        }
        None => Place::Element,
    };
    let is_structured = match class {
        Class::List => {
            let items = schema.all("items");
            !items.is_empty() && is_container(&classify(&cx.schema(&items)))
        }
        class => is_container(class),
    };
    node.place = match place {
        Place::Attribute | Place::Text | Place::Cdata if is_structured => {
            if let Some(xml) = schema.get("xml") {
                xml.warn(
                    "an object cannot be an attribute or text",
                    "it is taken as an element in no namespace",
                );
                (node.namespace, node.prefix) = (None, None);
            }
            Place::Element
        }
        Place::Inline if class.is_single() => Place::Text,
        Place::Inline if matches!(class, Class::List) => Place::Element,
        Place::Inline if additional(schema).is_some() => {
            schema.roots[0].warn(
                "additional properties cannot be told from those of the parent",
                "the value is taken as an element; give it `nodeType: element`",
            );
            Place::Element
        }
        place => place,
    };
}

fn is_container(class: &Class<'_>) -> bool {
    matches!(
        class,
        Class::Object | Class::Merged(_) | Class::Map | Class::List
    )
}

/// Gives a list's node its items, which either repeat in the parent or have a wrapper.
fn set_items<'d>(
    cx: &Context<'d>,
    placed: &mut Placed,
    schema: &Schema<'d>,
    site: Site,
    default: &str,
    depth: usize,
) {
    // A wrapper that may be missing is read as an unwrapped list is, which accepts both forms.
    let writes_wrapper =
        is_wrapped(schema) && site == Site::Property && schema.flag("x-wrapper-optional");
    let is_wrapped = is_wrapped(schema) && !writes_wrapper;
    let node = &mut placed.node;
    let is_repeated =
        !is_wrapped && matches!(site, Site::Property | Site::Entry) && node.place == Place::Element;
    let item_default = match site {
        _ if is_repeated => default,
        Site::Root if !is_wrapped || xml(schema, "name").is_none() => "",
        _ => &node.name,
    };
    let items = schema.all("items");
    let mut item = match items.is_empty() {
        true => Placed {
            node: WireNode::element(item_default),
            is_borrowed: false,
        },
        false => node_within(cx, &cx.schema(&items), Site::Item, item_default, depth + 1),
    };
    if !is_repeated {
        // For the unnamed items of a renamed wrapper, 3.2's rule and its example disagree.
        if item.node.name == node.name && site == Site::Property {
            item.node.add_alias(default);
        }
        node.content = Content::Wrapped(Box::new(item.node));
        return;
    }
    // The list's own name has no effect, but many documents use it to name the items.
    for name in node.aliases.iter().chain([&node.name]) {
        if name != default {
            item.node.add_alias(name);
        }
    }
    // If the items have their own name, the list's name is probably a wrapper that lacks `wrapped`.
    let wrapper = Some(node.name.clone())
        .filter(|name| name != default && item.node.name != default && *name != item.node.name);
    if item.node.namespace.is_none() && item.node.prefix.is_none() {
        (item.node.namespace, item.node.prefix) = (node.namespace.clone(), node.prefix.clone());
    }
    *node = WireNode {
        name: item.node.name.clone(),
        namespace: item.node.namespace.clone(),
        prefix: item.node.prefix.clone(),
        aliases: item.node.aliases.clone(),
        wrapper,
        writes_wrapper,
        content: Content::Repeated(Box::new(item.node)),
        ..WireNode::default()
    };
    placed.is_borrowed = item.is_borrowed;
}

/// The node of a map's entries or of an object's additional properties.
fn entry<'d>(cx: &Context<'d>, schema: Option<Node<'d>>, depth: usize) -> WireNode {
    let value = schema.map(|it| node_within(cx, &cx.schema(&[it]), Site::Entry, "", depth).node);
    let mut value = value.unwrap_or_default();
    // The key names each item's element.
    if let Content::Repeated(item) = &mut value.content {
        item.named_by_branch = false;
        item.aliases.clear();
    }
    WireNode {
        place: Place::Extra,
        content: value.content,
        spelling: value.spelling,
        is_json_number: value.is_json_number,
        value_prefixes: value.value_prefixes,
        ..WireNode::default()
    }
}

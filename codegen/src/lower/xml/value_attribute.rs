//! Applies `x-value-attribute`, for a scalar that stands as in `<count value="3"/>`.

use super::keywords::xml;
use crate::lower::context::Context;
use crate::lower::schema::{Class, Schema};
use crate::model::{Content, Node as WireNode, Place};

/// Puts the attribute inside `node`, if the schema names one.
pub(super) fn set_value_attribute<'d>(
    cx: &Context<'d>,
    node: &mut WireNode,
    schema: &Schema<'d>,
    class: &Class<'d>,
    is_map_entry: bool,
) {
    let Some((stated, _)) = xml(schema, "x-value-attribute") else {
        return;
    };
    let is_scalar = matches!(class, Class::Newtype(_) | Class::Enum { .. })
        || matches!(class, Class::Plain(ty) if ty.scalar().is_some());
    if !is_scalar || is_map_entry || node.place != Place::Element {
        let help = "it belongs to a scalar that is an element: a property, or the items of a list";
        return stated.error("`x-value-attribute` cannot apply here", help);
    }
    let is_name = |name: &&str| {
        let is_in_name = |c: char| c.is_alphanumeric() || "_-.:".contains(c);
        name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(is_in_name)
    };
    let Some(name) = stated
        .text()
        .filter(|name| is_name(name) && stated.as_bool().is_none())
    else {
        let help = "for `<count value=\"3\"/>`, write `x-value-attribute: value`";
        return stated.error("`x-value-attribute` must be the name of an attribute", help);
    };
    let (prefix, local) = name
        .split_once(':')
        .map_or((None, name), |(a, b)| (Some(a), b));
    node.content = Content::Nested(Box::new(WireNode {
        name: local.to_owned(),
        prefix: prefix.map(str::to_owned),
        namespace: prefix.and_then(|it| cx.namespace_of(it)).map(str::to_owned),
        place: Place::Attribute,
        required: true,
        spelling: node.spelling.clone(),
        is_json_number: node.is_json_number,
        value_prefixes: node.value_prefixes.clone(),
        ..WireNode::default()
    }));
}

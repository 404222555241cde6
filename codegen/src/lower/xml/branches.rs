//! The element of a union, which its branches may name.

use std::collections::HashSet;

use super::keywords::{local, stated_place, xml, xml_text};
use crate::load::Node;
use crate::lower::context::Context;
use crate::lower::schema::Schema;
use crate::model::{Node as WireNode, Place};

/// Lets the branches of a union name its element, if each has a name and the union has none.
pub(super) fn name_by_branch<'d>(
    cx: &Context<'d>,
    node: &mut WireNode,
    schema: &Schema<'d>,
    is_root_or_item: bool,
    branches: &[Node<'d>],
) {
    let branch_name = |branch: &Node<'d>| {
        let branch = cx.schema(&[*branch]);
        if stated_place(&branch).is_some_and(|place| place != Place::Element) {
            return None;
        }
        match xml_text(&branch, "name") {
            Some(stated) => Some((local(stated).to_owned(), true)),
            None => Some((cx.component_name(&branch)?, false)),
        }
    };
    let Some(names) = branches.iter().map(branch_name).collect::<Option<Vec<_>>>() else {
        return;
    };
    let mut seen = HashSet::new();
    let are_distinct = names.iter().all(|(name, _)| seen.insert(name));
    let are_stated = names.iter().all(|(_, is_stated)| *is_stated);
    let is_nodeless = stated_place(schema) == Some(Place::Inline);
    if !are_distinct || (xml(schema, "name").is_some() && !is_nodeless) {
        return;
    }
    node.place = Place::Element;
    node.named_by_branch = are_stated || is_nodeless || node.name.is_empty();
    if node.named_by_branch || is_root_or_item {
        if node.name.is_empty() {
            node.name.clone_from(&names[0].0);
        }
        names.iter().for_each(|(name, _)| node.add_alias(name));
    }
}

//! Where a value stands in XML, in the form that the listing records.

use crate::listing::behaviour::{ANY_NAME, Layout};
use crate::model::{Content, Node, Place};

pub(super) fn layout(node: &Node) -> Layout {
    let (mut levels, mut next) = (Vec::new(), Some(node));
    while let Some(node) = next {
        levels.push(level(node));
        // The items of a list with no wrapper are the list's own elements.
        next = match &node.content {
            Content::Repeated(item) => item.inner(),
            _ => node.inner(),
        };
    }
    Layout(levels)
}

fn level(node: &Node) -> Vec<String> {
    let namespace = node.namespace.as_ref().map(|uri| format!("{{{uri}}}"));
    let sign = if node.place == Place::Attribute {
        "@"
    } else {
        ""
    };
    let qualified =
        |name: &String| format!("{sign}{}{name}", namespace.as_deref().unwrap_or_default());
    let written = match node.place {
        Place::Text | Place::Cdata => "#text".to_owned(),
        Place::Inline => "#inline".to_owned(),
        Place::Element | Place::Attribute if !node.name.is_empty() => qualified(&node.name),
        _ => ANY_NAME.to_owned(),
    };
    let mut aliases: Vec<_> = node.aliases.iter().map(qualified).collect();
    aliases.sort_unstable();
    [vec![written], aliases].concat()
}

//! Refuses circular `$ref`s, and chains of them that are too long.

use std::collections::HashMap;

use super::MAX_DEPTH;
use super::tree::{Document, Node, NodeId};

/// Reports and removes each circle of references.
pub(super) fn cut_circles(document: &mut Document) {
    let mut walks = HashMap::new();
    let mut starts: Vec<_> = document.targets.keys().copied().collect();
    starts.sort();
    for start in starts {
        let mut next = Some(start);
        while let Some(id) = next {
            match walks.insert(id, start) {
                Some(walk) if walk == start => {
                    let help = "point it at a schema that says what the value is";
                    document
                        .node(id)
                        .error("this `$ref` only leads back to itself", help);
                    document.targets.remove(&id);
                    break;
                }
                Some(_) => break,
                None => {
                    let target = document.node(id).referent();
                    next = target.and_then(|to| to.get("$ref")).map(|text| text.id);
                }
            }
        }
    }
}

/// Refuses the whole document for one chain that is too long. Otherwise each of its links would be
/// followed to the end, and be an error of its own.
pub(super) fn limit_length(document: &mut Document) {
    let mut starts = document.objects.clone();
    starts.sort();
    let mut lengths = HashMap::new();
    let mut starts = starts.into_iter().map(|id| document.node(id));
    if let Some(start) = starts.find(|&start| length(start, 0, &mut lengths) > MAX_DEPTH) {
        start.error(
            format!("`$ref` and `allOf` are nested past the limit of {MAX_DEPTH} levels"),
            "refer to the last schema of the chain directly",
        );
        document.root = None;
    }
}

/// How many schemas the longest chain from `node` has, or some number past the limit.
fn length(node: Node<'_>, depth: usize, lengths: &mut HashMap<NodeId, usize>) -> usize {
    if let Some(&known) = lengths.get(&node.id) {
        return known;
    }
    if depth > MAX_DEPTH {
        return 1;
    }
    // A circle of `allOf` ends here, and is judged by what else it says.
    lengths.insert(node.id, 0);
    let choices = node.items_at("oneOf").chain(node.items_at("anyOf"));
    let is_nullable = choices.clone().count() == 2
        && choices
            .clone()
            .any(|choice| choice.text_at("type") == Some("null"));
    let links = node.items_at("allOf").chain(node.target());
    let links = links.chain(choices.filter(|_| is_nullable));
    let longest = links.map(|link| length(link, depth + 1, lengths)).max();
    let own = 1 + longest.unwrap_or_default();
    lengths.insert(node.id, own);
    own
}

//! Applies `--tag` and `--operation`: which operations are generated, and which parts of the
//! document they depend on.

use std::collections::HashSet;

use crate::diagnostic::nearest;
use crate::load::{Document, Node, NodeId};

/// The sections of a first file whose entries matter only to the operations that use them.
const SELECTABLE_SECTIONS: [&str; 7] = [
    "components",
    "definitions",
    "parameters",
    "paths",
    "responses",
    "webhooks",
    "x-ms-paths",
];

/// The operations to generate: those with any of these tags, and those named. The default is all.
#[derive(Debug, Clone, Default)]
pub(crate) struct Selection {
    pub tags: Vec<String>,
    pub operations: Vec<String>,
}

/// An operation or a webhook that could be selected.
pub(super) struct Candidate<'d> {
    pub node: Node<'d>,
    /// All that `--operation` may call it, the most usual first.
    pub names: Vec<String>,
}

impl Selection {
    pub(super) fn is_everything(&self) -> bool {
        self.tags.is_empty() && self.operations.is_empty()
    }

    /// Whether each candidate is selected. A tag or a name that selects nothing is an error, and
    /// gives `None`.
    pub(super) fn choose(&self, root: Node<'_>, candidates: &[Candidate<'_>]) -> Option<Vec<bool>> {
        let (mut tags, mut names) = (Vec::new(), Vec::new());
        for (at, Candidate { node, names: own }) in candidates.iter().enumerate() {
            tags.extend(node.items_at("tags").filter_map(|tag| {
                Some(Label {
                    text: tag.text()?,
                    node: tag,
                    at,
                })
            }));
            let node = node.get("operationId").unwrap_or(*node);
            names.extend(own.iter().map(|text| Label { text, node, at }));
        }
        let section = root.get("paths").unwrap_or(root);
        let (mut chosen, mut is_sound) = (vec![self.is_everything(); candidates.len()], true);
        let requests = [(&self.tags, &tags, true), (&self.operations, &names, false)];
        for (wanted, labels, is_tag) in requests {
            for text in wanted {
                let mut matches = labels.iter().filter(|label| label.text == text).peekable();
                if matches.peek().is_none() {
                    report_unknown(text, labels, is_tag, section);
                    is_sound = false;
                }
                matches.for_each(|label| chosen[label.at] = true);
            }
        }
        is_sound.then_some(chosen)
    }
}

/// A tag or a name of the candidate at `at`, and where it is written.
struct Label<'a> {
    text: &'a str,
    node: Node<'a>,
    at: usize,
}

/// Reports at the label that was probably meant, or else at `section`.
fn report_unknown(text: &str, labels: &[Label<'_>], is_tag: bool, section: Node<'_>) {
    const MOST_LISTED: usize = 20;
    let message = match is_tag {
        true => format!("no operation has the tag `{text}`"),
        false => format!("no operation is named `{text}`"),
    };
    let lower = text.to_lowercase();
    let containing = || {
        let all = labels
            .iter()
            .filter(|label| !lower.is_empty() && label.text.to_lowercase().contains(&lower));
        all.min_by_key(|label| label.text.len())
    };
    let near = nearest(text, labels.iter().map(|label| label.text));
    if let Some(meant) = labels
        .iter()
        .find(|label| Some(label.text) == near)
        .or_else(containing)
    {
        return meant
            .node
            .error(message, format!("did you mean `{}`?", meant.text));
    }
    let mut seen = HashSet::new();
    let tags: Vec<_> = labels
        .iter()
        .map(|label| label.text)
        .filter(|tag| seen.insert(*tag))
        .collect();
    let help = match tags.len() {
        _ if !is_tag => {
            "give its `operationId`, or its method and path, as in `GET /pets`".to_owned()
        }
        0 => "the operations have no tags; select them with --operation".to_owned(),
        1..=MOST_LISTED => format!("the tags are {}", tags.join(", ")),
        count => format!(
            "the first of the {count} tags are {}",
            tags[..MOST_LISTED].join(", ")
        ),
    };
    section.error(message, help);
}

/// Withdraws what has been reported about the parts of the document that the client does not
/// depend on. It depends on the general settings, on `used`, and on all that those refer to.
pub(super) fn ignore_the_rest<'d>(document: &'d Document, root: Node<'d>, used: Vec<Node<'d>>) {
    let schemes = root
        .get("components")
        .and_then(|all| all.get("securitySchemes"));
    let needed = with_all_parts(used.into_iter().chain(schemes).collect());
    let objects: HashSet<_> = document.objects().map(|object| object.id).collect();
    document.withdraw_diagnostics(|node| {
        let lineage: Vec<_> = std::iter::successors(Some(node), |node| node.parent()).collect();
        let is_selectable = match lineage[..] {
            [.., top] if top != root => lineage.iter().any(|node| objects.contains(&node.id)),
            [.., _, section, _] => section
                .key_text()
                .is_some_and(|key| SELECTABLE_SECTIONS.contains(&key)),
            _ => false,
        };
        is_selectable && !lineage.iter().any(|node| needed.contains(&node.id))
    });
}

/// These nodes, and all that is written inside them or that a `$ref` there leads to.
fn with_all_parts(mut stack: Vec<Node<'_>>) -> HashSet<NodeId> {
    let mut seen = HashSet::new();
    while let Some(node) = stack.pop() {
        if seen.insert(node.id) {
            let values = node.entries().map(|(_, value)| value);
            stack.extend(
                values
                    .chain(node.items())
                    .chain(node.key())
                    .chain(node.target()),
            );
        }
    }
    seen
}

//! Reads an overlay's file into actions, and reports all that is wrong with it.

use std::path::PathBuf;

use super::select::Query;
use crate::diagnostic::suggest;
use crate::load::source::local_path;
use crate::load::tree::{Document, Node, NodeId};

const OVERLAY_KEYS: [&str; 4] = ["overlay", "info", "extends", "actions"];
const ACTION_KEYS: [&str; 5] = ["target", "description", "update", "copy", "remove"];

pub(in crate::load) struct Overlay {
    pub extends: Option<NodeId>,
    /// The `x-file` that all of its actions have, which wins over `extends`.
    pub file: Option<NodeId>,
    pub(super) actions: Vec<Action>,
}

pub(super) struct Action {
    pub target: Query,
    pub change: Change,
}

pub(super) enum Change {
    Update(NodeId),
    Copy(Query),
    Remove,
    /// Only the target is checked.
    Nothing,
}

impl Overlay {
    /// One overlay for each run of actions with one `x-file`. `None` if there is an error, which is
    /// reported.
    pub(in crate::load) fn read(root: Node<'_>) -> Option<Vec<Self>> {
        let reader = Reader {
            later_version: later_version(root)?,
        };
        let has_known_keys = reader.has_only(root, &OVERLAY_KEYS);
        let list = root.get("actions");
        let Some(list) = list.filter(|list| list.items().next().is_some()) else {
            list.unwrap_or(root).error(
                "an overlay needs a list of `actions`",
                "each has a `target`, and `update`, `copy` or `remove`",
            );
            return None;
        };
        let actions: Vec<_> = list.items().map(|action| reader.action(action)).collect();
        let (mut overlays, mut last) = (Vec::new(), None);
        for (written, action) in list.items().zip(actions) {
            let file = written.get("x-file");
            if last.replace(file.map(Node::raw)) != Some(file.map(Node::raw)) {
                overlays.push(Self {
                    extends: root.get("extends").map(|extends| extends.id),
                    file: file.map(|file| file.id),
                    actions: Vec::new(),
                });
            }
            overlays.last_mut()?.actions.push(action?);
        }
        has_known_keys.then_some(overlays)
    }

    /// The local file that `extends` names.
    pub(in crate::load) fn extended_file(&self, document: &Document) -> Option<PathBuf> {
        let extends = document.node(self.extends?);
        local_path(extends.home(), extends.text()?.trim())
    }
}

/// The stated version if it is later than 1.1, or `None` if this is no overlay.
fn later_version(root: Node<'_>) -> Option<Option<&str>> {
    let Some(stated) = root.get("overlay") else {
        let help = match root.has("openapi") || root.has("swagger") {
            true => "this is an API's description; give it as the document, not after --overlay",
            false => "begin it with `overlay: 1.1.0`",
        };
        root.error("this is not an overlay: it has no `overlay` key", help);
        return None;
    };
    let text = stated.text().unwrap_or_default().trim();
    let mut numbers = text.split('.').map(str::parse::<u32>);
    match (numbers.next(), numbers.next().unwrap_or(Ok(0))) {
        (Some(Ok(1)), Ok(0 | 1)) => Some(None),
        (Some(Ok(1..)), Ok(_)) => Some(Some(text)),
        _ => {
            stated.error(
                format!("`{text}` is not a version of Overlay"),
                "write `overlay: 1.1.0`",
            );
            None
        }
    }
}

struct Reader<'d> {
    later_version: Option<&'d str>,
}

impl Reader<'_> {
    /// Reports each other key, since an action that is half understood would do the wrong thing.
    fn has_only(&self, object: Node<'_>, known: &[&str]) -> bool {
        let is_unknown =
            |key: &Node<'_>| !known.contains(&key.raw()) && !key.raw().starts_with("x-");
        let unknown = object.pairs().map(|(key, _)| key).filter(is_unknown);
        let report = |key: &Node<'_>| {
            let name = key.raw();
            let message = match self.later_version {
                Some(version) => format!("`{name}` of Overlay {version} is not supported"),
                None => format!("unknown key `{name}`"),
            };
            let listed = format!("Overlay 1.0 and 1.1 have these here: {}", known.join(", "));
            key.error(message, suggest(name, known.iter().copied(), &listed));
        };
        unknown.inspect(report).count() == 0
    }

    fn action(&self, action: Node<'_>) -> Option<Action> {
        if !self.has_only(action, &ACTION_KEYS) {
            return None;
        }
        let Some(target) = action.get("target") else {
            let first_key = action.pairs().next().map(|(key, _)| key);
            first_key.unwrap_or(action).error(
                "this action has no `target`",
                "give it a JSONPath, such as `target: $.info`",
            );
            return None;
        };
        let (query, change) = (Query::parse(target), change(action, target));
        Some(Action {
            target: query?,
            change: change?,
        })
    }
}

fn change(action: Node<'_>, target: Node<'_>) -> Option<Change> {
    if let Some(flag) = action.get("remove").filter(|flag| flag.as_bool().is_none()) {
        flag.error(
            "`remove` must be `true` or `false`",
            "it removes what `target` selects",
        );
        return None;
    }
    match (action.get("update"), action.get("copy")) {
        _ if action.flag("remove") => Some(Change::Remove),
        (Some(update), None) => Some(Change::Update(update.id)),
        (None, Some(copy)) => Query::parse(copy).map(Change::Copy),
        (Some(_), Some(copy)) => {
            copy.error(
                "an action cannot have both `update` and `copy`",
                "make two actions of it",
            );
            None
        }
        (None, None) => {
            target.warn(
                "this action changes nothing",
                "give it `update`, `copy` or `remove: true`",
            );
            Some(Change::Nothing)
        }
    }
}

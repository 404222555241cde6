//! Carries out the actions of overlays on one file.

use indexmap::map::Entry;

use super::read::{Action, Change, Overlay};
use super::select::{self, Query, TooCostly};
use super::value::{Data, Value};
use crate::diagnostic::Diagnostic;
use crate::load::tree::{Document, NodeId, Size, Span};
use crate::load::{MAX_ADDED_NODES, MAX_DEPTH, MAX_SIZE};

/// How much a document may still grow.
pub(in crate::load) struct Budget {
    /// From its files and its overlays' actions together.
    pub bytes: u64,
    /// From its overlays' actions.
    nodes: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            bytes: MAX_SIZE,
            nodes: MAX_ADDED_NODES,
        }
    }
}

/// The root of a file after its overlays, or `None` if an action fails, which is reported. The
/// actions after that one are not tried, since they may build on it.
pub(in crate::load) fn apply(
    document: &mut Document,
    root: NodeId,
    overlays: &[&Overlay],
    budget: &mut Budget,
) -> Option<NodeId> {
    if overlays.is_empty() {
        return Some(root);
    }
    let home = document.node(root).data().home;
    let root = Value::of(document.node(root));
    let mut editor = Editor {
        document,
        nodes: root.size().nodes,
        root,
        budget,
    };
    let mut actions = overlays.iter().flat_map(|overlay| &overlay.actions);
    actions.try_for_each(|action| editor.run(action))?;
    let changed = editor.root;
    Some(changed.store(document, home))
}

struct Editor<'a> {
    document: &'a Document,
    root: Value,
    /// How many nodes `root` has at most.
    nodes: u64,
    budget: &'a mut Budget,
}

impl Editor<'_> {
    fn run(&mut self, Action { target, change }: &Action) -> Option<()> {
        let paths = select::paths(&self.root, &self.select(target)?);
        if paths.is_empty() {
            let hint = target.hint_for_no_match(&self.root, self.nodes);
            let target = self.document.node(target.node);
            target.warn("this target matches nothing", hint);
            return Some(());
        }
        match change {
            Change::Nothing => Some(()),
            Change::Remove => self.remove(&paths, target.node),
            Change::Update(update) => {
                let value = Value::of(self.document.node(*update));
                self.merge(&paths, value, *update, true)
            }
            Change::Copy(source) => {
                let value = self.source(source)?;
                self.merge(&paths, value, source.node, false)
            }
        }
    }

    /// Reports an error, and stops the action.
    fn fail<T>(&self, at: NodeId, message: impl Into<String>, help: &str) -> Option<T> {
        self.document.node(at).error(message, help);
        None
    }

    fn select(&self, query: &Query) -> Option<Vec<&Value>> {
        match query.select(&self.root, self.nodes) {
            Ok(found) => Some(found),
            Err(TooCostly) => self.fail(
                query.node,
                "this JSONPath goes through the document too many times",
                "use fewer `..` and `*`, or begin it at a smaller part of the document",
            ),
        }
    }

    /// The one node that `copy` selects.
    fn source(&self, query: &Query) -> Option<Value> {
        let found = self.select(query)?;
        let (count, help) = match select::paths(&self.root, &found).len() {
            1 => return found.first().copied().cloned(),
            0 => (0, query.hint_for_no_match(&self.root, self.nodes)),
            count => (count, "narrow it down, or write an action for each".into()),
        };
        let message = format!("`copy` must select one node, and this selects {count}");
        self.fail(query.node, message, &help)
    }

    fn remove(&mut self, paths: &[Vec<usize>], at: NodeId) -> Option<()> {
        // From the last to the first, so that no removal moves a node that is still to go.
        for path in paths.iter().rev() {
            let Some((&last, parent)) = path.split_last() else {
                let help = "target the part to remove";
                return self.fail(at, "the whole document cannot be removed", help);
            };
            match self.root.descend(parent).map(|parent| &mut parent.data) {
                Some(Data::Array(items)) => _ = items.remove(last),
                Some(Data::Object(entries)) => _ = entries.shift_remove_index(last),
                _ => {}
            }
        }
        Some(())
    }

    /// Merges `value` into each target. `at` is the action's `update` or `copy`.
    fn merge(
        &mut self,
        paths: &[Vec<usize>],
        mut value: Value,
        at: NodeId,
        is_in_overlay: bool,
    ) -> Option<()> {
        let size = value.size();
        self.grow(size, paths.len() as u64, at)?;
        value.detach();
        // Inner targets first, so that none of them is content that this action brought.
        for path in paths.iter().rev() {
            let Some(target) = self.root.descend(path) else {
                continue;
            };
            let is_appended =
                matches!(target.data, Data::Array(_)) && !matches!(value.data, Data::Array(_));
            if path.len() + usize::from(is_appended) + size.depth > MAX_DEPTH {
                return self.fail(
                    at,
                    format!("this action nests the document past the limit of {MAX_DEPTH} levels"),
                    "move inner schemas to `components` and refer to them",
                );
            }
            if matches!(target.data, Data::Scalar(..)) && !matches!(value.data, Data::Scalar(..)) {
                let (new, old) = (value.noun(), target.noun());
                self.document.node(at).note(
                    format!("{new} replaces {old}, which Overlay 1.1 does not allow"),
                    "if that is meant, remove the target and add the new value to its parent",
                );
            }
            if let Err(clash) = merge_into_target(target, value.clone()) {
                let own = clash.key.as_ref().filter(|_| is_in_overlay);
                let place = own.map_or(self.document.node(at).shown_at(), |(_, place)| place);
                self.document.report(clash.error(self.document, place));
                return None;
            }
        }
        Some(())
    }

    /// Takes `count` copies of a value out of the budget, before any is made.
    fn grow(&mut self, size: Size, count: u64, at: NodeId) -> Option<()> {
        let added = size.nodes.saturating_mul(count);
        let nodes = self.budget.nodes.checked_sub(added);
        let bytes = size.bytes.saturating_mul(count);
        let limit = match (nodes, self.budget.bytes.checked_sub(bytes)) {
            (Some(nodes), Some(bytes)) => {
                *self.budget = Budget { bytes, nodes };
                self.nodes += added;
                return Some(());
            }
            (None, _) => format!("{MAX_ADDED_NODES} added nodes"),
            (_, None) => format!("{} MiB", MAX_SIZE >> 20),
        };
        let message = format!("this action grows the document past the limit of {limit}");
        self.fail(at, message, "use `$ref` to share large parts")
    }
}

/// Two values of kinds that do not merge.
struct Clash {
    /// The key that both have, with its place in the new content. `None` for the target itself.
    key: Option<(String, Span)>,
    new: &'static str,
    old: &'static str,
    old_place: Span,
}

impl Clash {
    fn new(old: &Value, new: &Value) -> Self {
        Self {
            key: None,
            new: new.noun(),
            old: old.noun(),
            old_place: old.place.clone(),
        }
    }

    fn error(&self, document: &Document, place: &Span) -> Diagnostic {
        let Self { new, old, .. } = self;
        let name = self.key.as_ref();
        let name = name.map_or("the target".to_owned(), |(key, _)| format!("`{key}`"));
        let message = format!("{new} cannot be merged into {name}, which is {old}");
        let old_place = document.position(&self.old_place);
        let help = format!("it is at {old_place}; to replace it, remove it in an earlier action");
        Diagnostic::error(message, help).at(document.position(place))
    }
}

fn merge_into_target(target: &mut Value, new: Value) -> Result<(), Clash> {
    match (&mut target.data, &new.data) {
        (Data::Scalar(..), _) => *target = new,
        (Data::Array(items), Data::Scalar(..) | Data::Object(_)) => items.push(new),
        _ => merge(target, new)?,
    }
    Ok(())
}

/// Objects merge, arrays are joined, and a primitive replaces a primitive.
fn merge(old: &mut Value, new: Value) -> Result<(), Clash> {
    old.unchanged = None;
    let clash = Clash::new(old, &new);
    match (&mut old.data, new.data) {
        (Data::Scalar(..), data @ Data::Scalar(..)) => (old.data, old.place) = (data, new.place),
        (Data::Array(items), Data::Array(more)) => items.extend(more),
        (Data::Object(entries), Data::Object(more)) => {
            for (key, (place, value)) in more {
                match entries.entry(key) {
                    Entry::Vacant(entry) => _ = entry.insert((place, value)),
                    Entry::Occupied(mut entry) => {
                        merge(&mut entry.get_mut().1, value).map_err(|clash| Clash {
                            key: clash.key.or_else(|| Some((entry.key().clone(), place))),
                            ..clash
                        })?;
                    }
                }
            }
        }
        _ => return Err(clash),
    }
    Ok(())
}

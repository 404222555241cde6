//! Records that have a parent of their own kind, and the paths such as `North/Sales` that name them.

use std::collections::{HashMap, HashSet};

use super::super::text;

/// Ends a walk upwards, since a server's parents may form a circle.
const MAX_DEPTH: usize = 100;

#[derive(Default)]
pub struct Tree {
    nodes: HashMap<String, Node>,
    /// The IDs of the records that have a name with this last step. A name may itself hold a slash.
    by_last_step: HashMap<String, Vec<String>>,
}

struct Node {
    parent: Option<String>,
    shown: String,
    /// The steps of each of its names.
    names: Vec<Vec<String>>,
}

fn steps(path: &str) -> Vec<String> {
    let steps = path.split('/').map(text::folded);
    steps.filter(|step| !step.is_empty()).collect()
}

impl Tree {
    pub fn add(&mut self, id: &str, parent: Option<&str>, names: &[String]) {
        if self.nodes.contains_key(id) {
            return;
        }
        let mut node = Node {
            parent: parent.filter(|parent| *parent != id).map(str::to_owned),
            shown: names.first().map_or(id, String::as_str).to_owned(),
            names: names
                .iter()
                .map(|name| steps(name))
                .filter(|steps| !steps.is_empty())
                .collect(),
        };
        node.names.dedup();
        for last in node.names.iter().filter_map(|steps| steps.last()) {
            let ids = self.by_last_step.entry(last.clone()).or_default();
            if ids.last().is_none_or(|other| other != id) {
                ids.push(id.to_owned());
            }
        }
        self.nodes.insert(id.to_owned(), node);
    }

    fn parent(&self, node: &Node) -> Option<&Node> {
        self.nodes.get(node.parent.as_ref()?)
    }

    /// The IDs that a path names. One that begins at the root or just below wins over one that begins deeper.
    pub fn matches(&self, path: &str) -> Vec<String> {
        let steps = steps(path);
        let ids = steps
            .last()
            .filter(|_| path.contains('/'))
            .and_then(|last| self.by_last_step.get(last));
        let is_at_top = |first: &Node| {
            self.parent(first)
                .is_none_or(|above| self.parent(above).is_none())
        };
        let mut found: Vec<_> = ids
            .into_iter()
            .flatten()
            .filter_map(|id| Some((id, is_at_top(self.first_of(self.nodes.get(id)?, &steps)?))))
            .collect();
        if path.starts_with('/') || found.iter().any(|(_, is_at_top)| *is_at_top) {
            found.retain(|(_, is_at_top)| *is_at_top);
        }
        found.into_iter().map(|(id, _)| id.clone()).collect()
    }

    /// The record at which the steps begin, if they lead to `last`.
    fn first_of<'t>(&'t self, last: &'t Node, steps: &[String]) -> Option<&'t Node> {
        last.names
            .iter()
            .find_map(|name| match steps.strip_suffix(&name[..])? {
                [] => Some(last),
                above => self.first_of(self.parent(last)?, above),
            })
    }

    /// The whole path of a record.
    pub fn path(&self, id: &str) -> Option<String> {
        let upwards = std::iter::successors(self.nodes.get(id), |node| self.parent(node));
        let mut names = Vec::from_iter(upwards.take(MAX_DEPTH).map(|node| node.shown.as_str()));
        names.reverse();
        (!names.is_empty()).then(|| names.join("/"))
    }

    /// The IDs, and after them those of all the records below, each once.
    pub fn with_descendants(&self, ids: &[String]) -> Vec<String> {
        let mut children = HashMap::<&str, Vec<&String>>::new();
        for (id, node) in &self.nodes {
            if let Some(parent) = &node.parent {
                children.entry(parent).or_default().push(id);
            }
        }
        let mut seen = HashSet::new();
        let mut all = Vec::from_iter(ids.iter().filter(|id| seen.insert(*id)));
        let mut next = 0;
        while let Some(id) = all.get(next) {
            let mut below = children.remove(id.as_str()).unwrap_or_default();
            below.sort();
            all.extend(below.into_iter().filter(|id| seen.insert(*id)));
            next += 1;
        }
        all.into_iter().cloned().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree() -> Tree {
        let mut tree = Tree::default();
        for (id, parent, name) in [
            ("root", None, "Acme"),
            ("north", Some("root"), "North"),
            ("sales", Some("north"), "Sales"),
            ("rd", Some("north"), "R/D"),
            ("retail", Some("root"), "Retail"),
            ("north 2", Some("retail"), "North"),
            ("sales 2", Some("north 2"), "Sales"),
            ("depot", Some("north 2"), "Depot"),
            ("a", Some("b"), "A"),
            ("b", Some("a"), "B"),
        ] {
            tree.add(id, parent, &[name.to_owned()]);
        }
        tree
    }

    #[test]
    fn a_path_names_a_record_with_or_without_the_root() {
        for (path, ids) in [
            ("Acme/North/Sales", &["sales"][..]),
            ("north / SALES", &["sales"]),
            ("Retail/North/Sales", &["sales 2"]),
            ("North/R/D", &["rd"]),
            ("North/Depot", &["depot"]),
            ("/North/Depot", &[]),
            ("/North", &["north"]),
            ("Retail/Sales", &[]),
            ("North/D", &[]),
            ("/", &[]),
        ] {
            assert_eq!(tree().matches(path), ids, "{path}");
        }
    }

    #[test]
    fn descendants_are_found_once_even_in_a_circle() {
        let below = |id: &str| tree().with_descendants(&[id.to_owned(), id.to_owned()]);
        assert_eq!(below("retail"), ["retail", "north 2", "depot", "sales 2"]);
        assert_eq!(below("a"), ["a", "b"]);
    }
}

//! The columns of a result, as a tree of the paths in its JSON form. The schema gives most of them,
//! and an entry or a pair adds its own when it is first seen.

use super::super::catalog::{Naming, Program};
use super::super::names::SUFFIX;
use super::super::shape::Shape;
use super::super::text;

/// Bounds the columns that a schema with many nested types gives before any value is seen.
const MAX_PLANNED: usize = 1000;

pub struct Node {
    pub key: String,
    pub parent: usize,
    pub path: String,
    pub shape: &'static Shape,
    pub children: Vec<usize>,
    /// Whether it is a column, as opposed to only a step on the way to some.
    pub is_column: bool,
    /// The kind of ID that it holds the names of.
    pub naming: Option<&'static Naming>,
    /// The node that holds the names of its IDs.
    pub names: Option<usize>,
    /// Whether it was asked for by a name that the schema does not list.
    pub is_unlisted: bool,
    /// Whether it comes from the record that an ID names, and so is written only if it is picked.
    pub is_joined: bool,
}

pub struct Columns {
    /// The root is first.
    pub nodes: Vec<Node>,
    /// What `--columns` picked, or nothing for all.
    pub picked: Vec<usize>,
    with_names: bool,
}

impl Columns {
    pub fn new(program: &Program, record: &'static Shape, with_names: bool) -> Self {
        let mut columns = Self {
            nodes: vec![Node::new(0, String::new(), String::new(), record)],
            picked: Vec::new(),
            with_names,
        };
        columns.plan(program, 0, &mut Vec::new());
        columns
    }

    /// Adds the columns that the schema gives. `above` holds the shapes on the way to the node.
    fn plan(&mut self, program: &Program, at: usize, above: &mut Vec<&'static Shape>) {
        let shape = self.nodes[at].element();
        if above.len() > Shape::MAX_DEPTH
            || self.nodes.len() > MAX_PLANNED
            || above.iter().any(|outer| std::ptr::eq(*outer, shape))
        {
            return;
        }
        above.push(shape);
        for property in shape.properties() {
            let child = self.add(at, property.key, property.shape);
            self.plan(program, child, above);
            if let Some(naming) = program.naming(property.shape) {
                let names = self.add(at, &format!("{}{SUFFIX}", property.key), &Shape::Any);
                (self.nodes[names].naming, self.nodes[names].is_column) = (Some(naming), true);
                self.nodes[child].names = Some(names);
            }
        }
        above.pop();
    }

    fn add(&mut self, parent: usize, key: &str, shape: &'static Shape) -> usize {
        let plain = match parent {
            0 => key.to_owned(),
            _ => format!("{}.{key}", self.nodes[parent].path),
        };
        // A key with a dot in it can spell the path of another column.
        let (mut path, mut count) = (plain.clone(), 1);
        while self.at_path(&path).is_some() {
            count += 1;
            path = format!("{plain} ({count})");
        }
        let (index, node) = (self.nodes.len(), Node::new(parent, key.into(), path, shape));
        self.nodes.push(node);
        self.nodes[parent].children.push(index);
        index
    }

    fn at_path(&self, path: &str) -> Option<usize> {
        (1..self.nodes.len()).find(|&at| self.nodes[at].path == path)
    }

    /// A column's path. The root has none, and is a column where a record is a plain value.
    pub fn heading(&self, node: usize) -> &str {
        match self.nodes[node].path.as_str() {
            "" => "value",
            path => path,
        }
    }

    /// The child for `key`, which is added if it is new. `cursor` is where the search begins, since
    /// records have their keys in the same order. The names of pairs are compared without letter case.
    pub fn child(&mut self, parent: usize, key: &str, cursor: &mut usize) -> usize {
        let Node {
            children, shape, ..
        } = &self.nodes[parent];
        let find = |is_same: fn(&str, &str) -> bool| {
            (*cursor..children.len())
                .chain(0..*cursor)
                .find(|at| is_same(&self.nodes[children[*at]].key, key))
        };
        let found = find(|left, right| left == right)
            .or_else(|| matches!(shape, Shape::Pairs(_)).then(|| find(text::same))?);
        if let Some(at) = found {
            *cursor = at + 1;
            return children[at];
        }
        self.add(parent, key, self.nodes[parent].element().child(key))
    }

    /// The keys that lead from the root to a node.
    pub fn keys(&self, mut node: usize) -> Vec<String> {
        let mut keys = Vec::new();
        while node != 0 {
            keys.insert(0, self.nodes[node].key.clone());
            node = self.nodes[node].parent;
        }
        keys
    }

    /// The paths of the nodes, and those of the pairs that the schema lists and no record has had.
    fn paths(&self) -> Vec<String> {
        let mut paths = Vec::from_iter(self.nodes[1..].iter().map(|node| node.path.clone()));
        for node in &self.nodes {
            if let Shape::Pairs(pairs) = node.shape {
                let known = pairs.known.iter().map(|it| format!("{}.{it}", node.path));
                paths.extend(known.filter(|path| self.at_path(path).is_none()));
            }
        }
        paths
    }

    /// The node with this path, or with a path that ends so if only one does.
    pub fn find(&mut self, name: &str) -> Result<usize, String> {
        let (paths, key) = (self.paths(), text::key(name));
        let paths = Vec::from_iter(paths.iter().map(String::as_str));
        // The names beside IDs are found only by their whole paths, and no message lists them.
        let mut own = paths.clone();
        own.retain(|path| {
            self.at_path(path)
                .is_none_or(|at| self.nodes[at].naming.is_none())
        });
        let ends_with_it =
            |path: &&str| path.rsplit('.').next().map(text::key).as_ref() == Some(&key);
        let fits: [Vec<&str>; 3] = [
            paths.iter().copied().filter(|path| *path == name).collect(),
            paths
                .iter()
                .copied()
                .filter(|it| text::key(it) == key)
                .collect(),
            own.iter().copied().filter(ends_with_it).collect(),
        ];
        let found = match fits.iter().find(|fit| !fit.is_empty()).map(Vec::as_slice) {
            Some([path]) => self.reach(path, true),
            Some(several) => return Err(ambiguous(name, several)),
            None => self.reach(name, false),
        };
        found.ok_or_else(|| {
            let hint = text::nearest(name, paths).map(|meant| format!(" Did you mean `{meant}`?"));
            let (name, hint, own) = (text::quoted(name), hint.unwrap_or_default(), own.join(", "));
            format!("there is no column {name}.{hint}\nThe columns are: {own}")
        })
    }

    /// The node for a path, which is added if it lies where the schema leaves the names open.
    fn reach(&mut self, path: &str, is_listed: bool) -> Option<usize> {
        if let Some(at) = self.at_path(path) {
            return Some(at);
        }
        let (mut at, rest) = self.nodes.iter().enumerate().rev().find_map(|(at, node)| {
            let (prefix, rest) = path.split_at_checked(node.path.len())?;
            let rest = rest.strip_prefix(if at == 0 { "" } else { "." })?;
            (node.is_open() && text::same(prefix, &node.path)).then_some((at, rest))
        })?;
        // The name of an entry that holds a plain value may have dots in it.
        let depth = match self.nodes[at].shape.entries() {
            Some(entry) if entry.is_scalar() => 1,
            _ => usize::MAX,
        };
        for key in rest.splitn(depth, '.') {
            at = self.child(at, key, &mut 0);
        }
        self.nodes[at].is_unlisted = !is_listed;
        Some(at)
    }

    /// Leaves out the name of the record's own ID, where the record has that name among its values.
    /// Returns the key of that ID.
    pub fn drop_own_names(&mut self) -> Option<&'static str> {
        let root = &self.nodes[0];
        let has = |path: &&str| {
            let first = path.split('.').next();
            root.shape.properties().any(|each| first == Some(each.key))
        };
        let (at, names, key) = root.children.iter().find_map(|&at| {
            let names = self.nodes[at].names?;
            let naming = self.nodes[names].naming?;
            // A record that merely refers to a group may have a `name` too, but has its own ID first.
            let is_own = root.children.first() == Some(&at)
                && naming.id == self.nodes[at].key
                && naming.names.iter().all(has);
            is_own.then_some((at, names, naming.id))
        })?;
        (self.nodes[at].names, self.nodes[names].is_column) = (None, false);
        Some(key)
    }

    /// Whether `--names` would add a column beside this one.
    pub fn lacks_names(&self, node: usize) -> bool {
        !self.with_names && self.nodes[node].names.is_some()
    }

    /// Whether a column with the names of this kind of ID is written.
    pub fn shows_names_of(&self, kind: &Naming) -> bool {
        let mut shown = self
            .order()
            .into_iter()
            .filter_map(|at| self.nodes[at].naming);
        shown.any(|naming| naming.kind == kind.kind)
    }

    pub fn is_picked(&self) -> bool {
        !self.picked.is_empty()
    }

    /// The nodes of the columns to write, in order.
    pub fn order(&self) -> Vec<usize> {
        if self.is_picked() {
            return self.expand(&self.picked);
        }
        let mut order = Vec::new();
        self.below(0, &mut order);
        order
    }

    /// The columns at and below `nodes`, with those of their names.
    pub fn expand(&self, nodes: &[usize]) -> Vec<usize> {
        let mut order = Vec::new();
        for &at in nodes {
            let node = &self.nodes[at];
            if node.naming.is_some() || (node.is_unlisted && node.children.is_empty()) {
                order.push(at);
            } else {
                self.below(at, &mut order);
            }
            order.extend(
                node.names
                    .filter(|it| self.with_names && !nodes.contains(it)),
            );
        }
        let mut seen = std::collections::HashSet::new();
        order.retain(|at| seen.insert(*at));
        order
    }

    fn below(&self, at: usize, order: &mut Vec<usize>) {
        let node = &self.nodes[at];
        if node.is_column && (node.naming.is_none() || self.with_names) {
            order.push(at);
        }
        for &child in &node.children {
            if !self.nodes[child].is_joined {
                self.below(child, order);
            }
        }
    }

    /// Whether no record can add a column, so that rows can be written as they come.
    pub fn is_fixed(&self) -> bool {
        let is_plain = |at: &usize| {
            self.nodes[*at].shape.item().is_scalar() || self.nodes[*at].naming.is_some()
        };
        match self.nodes[0].shape {
            _ if self.is_picked() => self.picked.iter().all(is_plain),
            root @ Shape::Object(_) => {
                root.entries().is_none() && self.nodes[0].children.iter().all(is_plain)
            }
            _ => false,
        }
    }
}

impl Node {
    fn new(parent: usize, key: String, path: String, shape: &'static Shape) -> Self {
        let is_column = shape.item().is_scalar();
        Self {
            key,
            parent,
            path,
            shape,
            children: Vec::new(),
            is_column,
            naming: None,
            names: None,
            is_unlisted: false,
            is_joined: false,
        }
    }

    /// The shape whose properties are its children: its own, or that of its items.
    fn element(&self) -> &'static Shape {
        match self.shape {
            Shape::List(item) => item,
            shape => shape,
        }
    }

    /// Whether a record may have keys below it that the schema does not name.
    fn is_open(&self) -> bool {
        let is_loose = matches!(
            self.shape.item(),
            Shape::Any | Shape::Union(_) | Shape::Map(_)
        );
        self.naming.is_none() && (is_loose || self.shape.entries().is_some())
    }
}

pub fn ambiguous(name: &str, paths: &[&str]) -> String {
    format!("{} could be {}", text::quoted(name), paths.join(" or "))
}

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
            nodes: Vec::new(),
            picked: Vec::new(),
            with_names,
        };
        columns
            .nodes
            .push(Node::new(0, String::new(), String::new(), record));
        columns.plan(program, 0, &mut Vec::new());
        columns
    }

    fn plan(&mut self, program: &Program, at: usize, above: &mut Vec<&'static Shape>) {
        let shape = match self.nodes[at].shape {
            Shape::List(item) => item,
            shape => shape,
        };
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
        let plain = if parent == 0 {
            key.to_owned()
        } else {
            format!("{}.{key}", self.nodes[parent].path)
        };
        // A key with a dot in it can spell the path of another column.
        let mut paths = [plain.clone()]
            .into_iter()
            .chain((2..).map(|count| format!("{plain} ({count})")));
        let path = paths
            .find(|path| self.nodes[1..].iter().all(|node| node.path != *path))
            .unwrap_or_default();
        let index = self.nodes.len();
        self.nodes
            .push(Node::new(parent, key.to_owned(), path, shape));
        self.nodes[parent].children.push(index);
        index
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
        let holder = if let Shape::List(item) = shape {
            *item
        } else {
            *shape
        };
        self.add(parent, key, holder.child(key))
    }

    /// The keys that lead from the root to a node.
    pub fn keys(&self, node: usize) -> Vec<String> {
        let upwards = std::iter::successors(Some(node), |at| Some(self.nodes[*at].parent));
        let mut keys = Vec::from_iter(
            upwards
                .take_while(|at| *at != 0)
                .map(|at| self.nodes[at].key.clone()),
        );
        keys.reverse();
        keys
    }

    /// The node with this path, or with a path that ends so if only one does.
    pub fn find(&mut self, name: &str) -> Result<usize, String> {
        let mut paths: Vec<_> = self.nodes[1..]
            .iter()
            .map(|node| node.path.clone())
            .collect();
        for node in &self.nodes {
            if let Shape::Pairs(pairs) = node.shape {
                let known = pairs
                    .known
                    .iter()
                    .map(|known| format!("{}.{known}", node.path));
                paths.extend(
                    known.filter(|known| self.nodes.iter().all(|node| node.path != *known)),
                );
            }
        }
        let key = text::key(name);
        let tests: [&dyn Fn(&str) -> bool; 3] = [
            &|path| path == name,
            &|path| text::key(path) == key,
            &|path| {
                let is_name = self
                    .nodes
                    .iter()
                    .any(|node| node.path == path && node.naming.is_some());
                !is_name
                    && path
                        .rsplit('.')
                        .next()
                        .is_some_and(|last| text::key(last) == key)
            },
        ];
        let mut fits = tests
            .iter()
            .map(|test| Vec::from_iter(paths.iter().map(String::as_str).filter(|path| test(path))));
        let (path, is_listed) = match fits.find(|fitting| !fitting.is_empty()).as_deref() {
            Some([path]) => (*path, true),
            Some(several) => {
                return Err(format!(
                    "{} could be {}",
                    text::quoted(name),
                    several.join(" or ")
                ));
            }
            None => (name, false),
        };
        self.reach(path, is_listed).ok_or_else(|| {
            let hint = text::nearest(name, paths.iter().map(String::as_str))
                .map(|meant| format!(" Did you mean `{meant}`?"));
            paths.retain(|path| {
                !path.ends_with(SUFFIX)
                    || self
                        .nodes
                        .iter()
                        .any(|node| node.path == *path && node.naming.is_none())
            });
            format!(
                "there is no column {}.{}\nThe columns are: {}",
                text::quoted(name),
                hint.unwrap_or_default(),
                paths.join(", ")
            )
        })
    }

    /// The node for a path, which is added if it lies where the schema leaves the names open.
    fn reach(&mut self, path: &str, is_listed: bool) -> Option<usize> {
        if let Some(at) = self.nodes[1..].iter().position(|node| node.path == path) {
            return Some(at + 1);
        }
        let (mut at, rest) = self.nodes.iter().enumerate().rev().find_map(|(at, node)| {
            let is_open = node.shape.entries().is_some()
                || matches!(
                    node.shape.item(),
                    Shape::Any | Shape::Union(_) | Shape::Map(_)
                );
            let (prefix, rest) = path.split_at_checked(node.path.len())?;
            let rest = if at == 0 {
                rest
            } else {
                rest.strip_prefix('.')?
            };
            (is_open && node.naming.is_none() && text::same(prefix, &node.path))
                .then_some((at, rest))
        })?;
        let depth = if self.nodes[at].shape.entries().is_some_and(Shape::is_scalar) {
            1
        } else {
            usize::MAX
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
            root.shape
                .properties()
                .any(|each| path.split('.').next() == Some(each.key))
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

    pub fn is_picked(&self) -> bool {
        !self.picked.is_empty()
    }

    /// The nodes of the columns to write, in order.
    pub fn order(&self) -> Vec<usize> {
        if self.is_picked() {
            self.expand(&self.picked)
        } else {
            let mut order = Vec::new();
            self.below(0, &mut order);
            order
        }
    }

    /// The columns at and below `nodes`, with those of their names.
    pub fn expand(&self, nodes: &[usize]) -> Vec<usize> {
        let mut order = Vec::new();
        for &at in nodes {
            let node = &self.nodes[at];
            let stands_alone =
                node.naming.is_some() || (node.is_unlisted && node.children.is_empty());
            if stands_alone {
                order.push(at)
            } else {
                self.below(at, &mut order)
            }
            order.extend(
                node.names
                    .filter(|names| self.with_names && !nodes.contains(names)),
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
        let own = node
            .children
            .iter()
            .filter(|child| !self.nodes[**child].is_joined);
        own.for_each(|child| self.below(*child, order));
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

    /// Its path. The root has none, and is a column where a record is a plain value.
    pub fn heading(&self) -> &str {
        if self.path.is_empty() {
            "value"
        } else {
            &self.path
        }
    }
}

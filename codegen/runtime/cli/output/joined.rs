//! Columns of the record that an ID names, such as `userId.fields.EMAIL`.
//!
//! The column is looked for among those of that record, and then copied below a node beside the ID.

use super::super::catalog::{Command, Naming, Program};
use super::super::names::{Detail, Join};
use super::super::shape::Shape;
use super::super::text;
use super::columns::{Columns, ambiguous};

/// Applies `--columns`, and gives the joins that they need.
pub fn pick(
    columns: &mut Columns,
    program: &Program,
    names: &[String],
) -> Result<Vec<Join>, String> {
    // The result's own columns are found first, so that `email` cannot come to mean a joined one.
    let (mut routes, mut joins) = (Vec::new(), Vec::new());
    for (at, name) in names.iter().enumerate() {
        let route = route(columns, name)?;
        let node = match &route {
            Some(route) => route.id,
            None => columns.find(name)?,
        };
        columns.picked.push(node);
        routes.extend(route.map(|route| (at, route)));
    }
    for (at, route) in routes {
        columns.picked[at] = add(columns, program, &route, &mut joins)?;
    }
    Ok(joins)
}

/// A column's name, split where it passes from an ID into that ID's record.
struct Route<'n> {
    /// The node of the ID.
    id: usize,
    naming: &'static Naming,
    /// The name of the column in the ID's record.
    rest: &'n str,
}

/// Splits a name at its ID. It gives `None` for one of the result's own columns.
fn route<'n>(columns: &Columns, name: &'n str) -> Result<Option<Route<'n>>, String> {
    let is_path = |path: &str, name: &str| text::key(path) == text::key(name);
    if columns.nodes.iter().any(|node| is_path(&node.path, name)) {
        return Ok(None);
    }
    let ids = columns.nodes.iter().enumerate();
    let ids = ids.filter_map(|(id, node)| Some((id, node, columns.nodes[node.names?].naming?)));
    for (dot, _) in name.match_indices('.') {
        let (first, rest) = (&name[..dot], &name[dot + 1..]);
        let mut fitting = Vec::from_iter(ids.clone());
        fitting.retain(|(_, node, _)| is_path(&node.path, first));
        if fitting.is_empty() {
            fitting.extend(ids.clone().filter(|(_, node, _)| is_path(&node.key, first)));
        }
        match fitting[..] {
            [] => {}
            [(id, _, naming)] => return Ok(Some(Route { id, naming, rest })),
            _ => {
                let paths = Vec::from_iter(fitting.iter().map(|(_, node, _)| node.path.as_str()));
                return Err(ambiguous(first, &paths));
            }
        }
    }
    Ok(None)
}

/// Adds the column at the end of a route, and the joins that fill it.
fn add(
    columns: &mut Columns,
    program: &Program,
    route: &Route<'_>,
    joins: &mut Vec<Join>,
) -> Result<usize, String> {
    let Route { id, naming, rest } = *route;
    let record = program
        .lister(naming)
        .map_or(&Shape::Nothing, Command::record);
    let root = beside(columns, id, naming, Some(record), joins);
    let mut inner = Columns::new(program, record, false);
    if let Some(further) = self::route(&inner, rest)? {
        let id = copy_path(columns, root, &inner, further.id);
        return add(columns, program, &Route { id, ..further }, joins);
    }
    let found = inner.find(rest).map_err(|cause| {
        let (noun, path) = (naming.noun, &columns.nodes[id].path);
        format!("in the {noun} that `{path}` names, {cause}")
    })?;
    let named_id = inner.nodes.iter().position(|it| it.names == Some(found));
    if let Some((id, naming)) = named_id.zip(inner.nodes[found].naming) {
        let id = copy_path(columns, root, &inner, id);
        return Ok(beside(columns, id, naming, None, joins));
    }
    for column in inner.expand(&[found]) {
        copy_path(columns, root, &inner, column);
    }
    Ok(copy_path(columns, root, &inner, found))
}

/// Adds a join and its node, beside the node of an ID. With no `record` it gives only the name.
fn beside(
    columns: &mut Columns,
    id: usize,
    naming: &'static Naming,
    record: Option<&'static Shape>,
    joins: &mut Vec<Join>,
) -> usize {
    let join = Join {
        naming,
        detail: record.map_or(Detail::Label, |_| Detail::Record),
        keys: columns.keys(id),
        is_optional: false,
    };
    let id = &columns.nodes[id];
    let (parent, key, path) = (id.parent, join.key_beside(&id.key), id.path.clone());
    let node = columns.child(parent, &key, &mut 0);
    let added = &mut columns.nodes[node];
    added.shape = record.unwrap_or(&Shape::Text);
    added.is_column = record.is_none();
    if record.is_some() {
        added.path = path;
    }
    if !std::mem::replace(&mut added.is_joined, true) {
        joins.push(join);
    }
    node
}

/// Adds below `root` the nodes that lead to one of `inner`, and gives the last.
fn copy_path(columns: &mut Columns, root: usize, inner: &Columns, node: usize) -> usize {
    let mut copy = root;
    for key in inner.keys(node) {
        copy = columns.child(copy, &key, &mut 0);
    }
    columns.nodes[copy].is_unlisted = inner.nodes[node].is_unlisted;
    copy
}

//! Columns of the record that an ID names, such as `userId.fields.EMAIL`.
//!
//! The column is looked for among those of that record, and then copied below a node beside the ID.

use super::super::catalog::{Naming, Program};
use super::super::names::{Join, Joined};
use super::super::shape::Shape;
use super::super::text;
use super::columns::Columns;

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

/// The name of a column that goes through an ID.
struct Route<'n> {
    /// The node of the ID.
    id: usize,
    naming: &'static Naming,
    /// The name of the column in the ID's record.
    rest: &'n str,
}

/// How a name goes through an ID, unless it is that of one of the result's own columns.
fn route<'n>(columns: &Columns, name: &'n str) -> Result<Option<Route<'n>>, String> {
    let is_path = |path: &str, name: &str| text::key(path) == text::key(name);
    if columns.nodes.iter().any(|node| is_path(&node.path, name)) {
        return Ok(None);
    }
    let ids = columns.nodes.iter().enumerate();
    let ids = ids.filter_map(|(id, node)| Some((id, node, columns.nodes[node.names?].naming?)));
    for (dot, _) in name.match_indices('.') {
        let (first, rest) = (&name[..dot], &name[dot + 1..]);
        let mut fitting = Vec::from_iter(
            ids.clone()
                .filter(|(_, node, _)| is_path(&node.path, first)),
        );
        if fitting.is_empty() {
            fitting.extend(ids.clone().filter(|(_, node, _)| is_path(&node.key, first)));
        }
        match fitting[..] {
            [] => {}
            [(id, _, naming)] => return Ok(Some(Route { id, naming, rest })),
            _ => {
                let paths = Vec::from_iter(fitting.iter().map(|(_, node, _)| node.path.as_str()));
                return Err(format!(
                    "{} could be {}",
                    text::quoted(first),
                    paths.join(" or ")
                ));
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
    let record = program
        .lister(route.naming)
        .map_or(&Shape::Nothing, |command| command.record());
    let root = beside(
        columns,
        route.id,
        route.naming,
        Joined::Record,
        record,
        joins,
    );
    let mut inner = Columns::new(program, record, false);
    if let Some(further) = self::route(&inner, route.rest)? {
        let id = copy_path(columns, root, &inner, further.id);
        return add(columns, program, &Route { id, ..further }, joins);
    }
    let found = inner.find(route.rest).map_err(|cause| {
        format!(
            "in the {} that `{}` names, {cause}",
            route.naming.noun, columns.nodes[route.id].path
        )
    })?;
    let named_id = inner
        .nodes
        .iter()
        .position(|node| node.names == Some(found));
    if let Some((id, naming)) = named_id.zip(inner.nodes[found].naming) {
        let id = copy_path(columns, root, &inner, id);
        return Ok(beside(
            columns,
            id,
            naming,
            Joined::Name,
            &Shape::Text,
            joins,
        ));
    }
    for column in inner.expand(&[found]) {
        copy_path(columns, root, &inner, column);
    }
    Ok(copy_path(columns, root, &inner, found))
}

/// The node for what a join gives, beside the node of its ID.
fn beside(
    columns: &mut Columns,
    id: usize,
    naming: &'static Naming,
    gives: Joined,
    shape: &'static Shape,
    joins: &mut Vec<Join>,
) -> usize {
    let (keys, id) = (columns.keys(id), &columns.nodes[id]);
    let (parent, key, path) = (
        id.parent,
        format!("{}{}", id.key, gives.suffix()),
        id.path.clone(),
    );
    let node = columns.child(parent, &key, &mut 0);
    if !joins
        .iter()
        .any(|join| join.keys == keys && join.gives == gives)
    {
        joins.push(Join {
            keys,
            naming,
            gives,
        });
    }
    let added = &mut columns.nodes[node];
    (added.shape, added.is_column, added.is_joined) = (shape, gives == Joined::Name, true);
    if gives == Joined::Record {
        added.path = path;
    }
    node
}

/// Adds below `root` the nodes that lead to one of `inner`, and gives the last.
fn copy_path(columns: &mut Columns, root: usize, inner: &Columns, node: usize) -> usize {
    let copy = inner
        .keys(node)
        .iter()
        .fold(root, |at, key| columns.child(at, key, &mut 0));
    columns.nodes[copy].is_unlisted = inner.nodes[node].is_unlisted;
    copy
}

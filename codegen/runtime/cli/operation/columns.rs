//! The columns of a record as users name them: by their paths, or by the labels of an account's own fields.

use super::super::catalog::Command;
use super::super::failure::{Failure, Outcome};
use super::super::input::CustomFields;
use super::super::names::SUFFIX;
use super::super::shape::Shape;
use super::super::text;

/// Whether an export of records of this shape can have a column with this path.
pub fn is_path_in(record: &'static Shape, path: &str) -> bool {
    let (first, rest) = path.split_once('.').unwrap_or((path, ""));
    let mut properties = record.item().properties();
    let found = properties.find(|each| text::key(each.key) == text::key(first));
    found.is_some_and(|each| {
        let is_names = each.shape.id_kind().is_some() && path[first.len()..] == *SUFFIX;
        rest.is_empty()
            || is_names
            || each.shape.entries().is_some()
            || is_path_in(each.shape, rest)
    })
}

/// Whether the schema names a property or a pair so, at any depth.
fn has_name(shape: &'static Shape, key: &str, depth: usize) -> bool {
    match shape {
        Shape::Pairs(pairs) => pairs.known.iter().any(|name| text::key(name) == key),
        _ if depth == Shape::MAX_DEPTH => false,
        _ => (shape.item().properties())
            .any(|each| text::key(each.key) == key || has_name(each.shape, key, depth + 1)),
    }
}

/// The names of `--columns`, with a path in place of each label.
pub fn without_labels(
    names: &[String],
    command: &Command,
    custom: &CustomFields<'_>,
) -> Outcome<Vec<String>> {
    let record = command.record();
    let Some(holder) = record.properties().find(|each| custom.are_at(each.key)) else {
        return Ok(names.to_vec());
    };
    let path = |name: &String| {
        let field = match name.split_once('.') {
            Some((first, typed)) if text::same(first, holder.key) => {
                let is_listed = has_name(holder.shape, &text::key(typed), 0);
                (!is_listed).then(|| custom.name_of(typed)).transpose()?
            }
            None if !has_name(record, &text::key(name), 0) => custom.find(name)?.map(str::to_owned),
            _ => None,
        };
        let path = field.map(|field| format!("{}.{field}", holder.key));
        Ok(path
            .filter(|path| !text::same(path, name))
            .unwrap_or_else(|| name.clone()))
    };
    let paths: Result<_, String> = names.iter().map(path).collect();
    paths.map_err(|cause| Failure::usage(format!("--columns: {cause}")))
}

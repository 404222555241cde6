//! Follows the paths by which the command's extensions name a property, such as `fields.login`.

use crate::diagnostic::suggest;
use crate::load::Node;
use crate::lower::read::one_or_many;
use crate::model::{Api, Field, Kind, Operation, Presence, Type, TypeId, View};

/// The type of the column whose path `source` holds. It reports a path that leads nowhere.
pub(super) fn type_at<'a>(source: Node<'_>, api: &'a Api, record: &'a Type) -> Option<&'a Type> {
    type_along(source, source.text().unwrap_or_default(), api, record)
}

/// The same for a path that is only a part of what `source` holds.
pub(super) fn type_along<'a>(
    source: Node<'_>,
    path: &str,
    api: &'a Api,
    record: &'a Type,
) -> Option<&'a Type> {
    path.split('.').try_fold(record, |ty, key| {
        if has_any_key(api, ty) {
            return Some(&Type::Untyped);
        }
        let fields = fields(api, item(api, ty).unwrap_or(ty));
        // The field for additional properties is the last.
        let is_it = |field: &&Field| field.key == key || field.presence == Presence::Extra;
        let field = fields.iter().find(is_it);
        if field.is_none() {
            let keys = fields.iter().map(|field| field.key.as_str());
            let help = suggest(key, keys, "name a property, with dots between levels");
            source.error(format!("the record has no property `{key}`"), help);
        }
        Some(&field?.ty)
    })
}

/// The paths in `list` that lead somewhere in the record.
pub(super) fn paths(list: Option<Node<'_>>, api: &Api, record: &Type) -> Vec<String> {
    let path = |source| type_at(source, api, record).and(source.text());
    one_or_many(list)
        .into_iter()
        .filter_map(path)
        .map(str::to_owned)
        .collect()
}

/// The type of one row of an operation's result.
pub(super) fn record<'a>(api: &'a Api, operation: &'a Operation) -> &'a Type {
    if let Some(paging) = &operation.paging {
        return &paging.item;
    }
    let output = &operation.output;
    match fields(api, output) {
        [only] => item(api, &only.ty).unwrap_or(output),
        _ => item(api, output).unwrap_or(output),
    }
}

/// The named type that a value has, inside any box or option.
pub(super) fn named(ty: &Type) -> Option<TypeId> {
    match ty {
        Type::Named(id) => Some(*id),
        Type::Option(inner) | Type::Boxed(inner) => named(inner),
        _ => None,
    }
}

/// Whether the keys of a value are the server's own, so that any path leads into it.
fn has_any_key(api: &Api, ty: &Type) -> bool {
    match named(ty) {
        Some(id) => matches!(&api.def(id).kind, Kind::List(list) if list.lookup.is_some()),
        None => *ty != Type::Unit && matches!(View::of(ty, &api.types), View::Map(_) | View::Any),
    }
}

fn fields<'a>(api: &'a Api, ty: &Type) -> &'a [Field] {
    named(ty).map_or(&[], |id| api.def(id).kind.fields())
}

fn item<'a>(api: &'a Api, ty: &'a Type) -> Option<&'a Type> {
    match View::of(ty, &api.types) {
        View::List(item) => Some(item),
        _ => None,
    }
}

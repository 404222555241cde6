//! Follows the paths by which the command's extensions name a property, such as `fields.login`.

use crate::diagnostic::suggest;
use crate::load::Node;
use crate::model::{Api, Field, Kind, Operation, Presence, Type};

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
        let is_open = match plain(api, ty) {
            Type::Named(id) => {
                matches!(&api.def(*id).kind, Kind::List(list) if list.lookup.is_some())
            }
            ty => matches!(ty, Type::Map(_) | Type::Untyped),
        };
        let fields = fields(api, item(api, ty).unwrap_or(ty));
        let field = fields.iter().find(|field| field.key == key).or_else(|| {
            fields
                .iter()
                .find(|field| field.presence == Presence::Extra)
        });
        match field {
            _ if is_open => Some(&Type::Untyped),
            Some(field) => Some(plain(api, &field.ty)),
            None => {
                let help = suggest(
                    key,
                    fields.iter().map(|field| field.key.as_str()),
                    "name a property, with dots between levels",
                );
                source.error(format!("the record has no property `{key}`"), help);
                None
            }
        }
    })
}

/// The type of one row of an operation's result.
pub(super) fn record<'a>(api: &'a Api, operation: &'a Operation) -> &'a Type {
    let list = match fields(api, &operation.output) {
        [only] if item(api, &only.ty).is_some() => &only.ty,
        _ => &operation.output,
    };
    operation
        .paging
        .as_ref()
        .map_or_else(|| item(api, list).unwrap_or(list), |paging| &paging.item)
}

/// The type without its boxes, options, aliases and newtypes, which JSON does not show.
fn plain<'a>(api: &'a Api, ty: &'a Type) -> &'a Type {
    match ty {
        Type::Option(inner) | Type::Boxed(inner) => plain(api, inner),
        Type::Named(id) => match &api.def(*id).kind {
            Kind::Alias(inner) => plain(api, inner),
            _ => ty,
        },
        _ => ty,
    }
}

fn kind<'a>(api: &'a Api, ty: &'a Type) -> Option<&'a Kind> {
    match plain(api, ty) {
        Type::Named(id) => Some(&api.def(*id).kind),
        _ => None,
    }
}

pub(super) fn is_object(api: &Api, ty: &Type) -> bool {
    matches!(kind(api, ty), Some(Kind::Object(_)))
}

pub(super) fn fields<'a>(api: &'a Api, ty: &'a Type) -> &'a [Field] {
    match kind(api, ty) {
        Some(Kind::Object(fields)) => fields,
        _ => &[],
    }
}

fn item<'a>(api: &'a Api, ty: &'a Type) -> Option<&'a Type> {
    match (plain(api, ty), kind(api, ty)) {
        (Type::List(item), _) => Some(item),
        (_, Some(Kind::List(list))) => Some(&list.item),
        _ => None,
    }
}

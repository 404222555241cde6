//! The root and property names of error models, by which a client recognises an error that has a
//! 2xx status.

use crate::diagnostic::suggest;
use crate::load::Node;
use crate::model::{ErrorBody, Format, Kind, Operation, Place, Type, TypeDef};

/// The component that `x-client` names as the body of every error.
pub(super) fn promised_name(root: Node<'_>) -> Option<&str> {
    let written = root.get("x-client")?.text_at("error-body")?;
    Some(written.trim_start_matches("#/components/schemas/"))
}

/// The body that `x-client: {error-body: NAME}` promises for every error.
pub(super) fn promised(root: Node<'_>, types: &[TypeDef]) -> Option<ErrorBody> {
    let key = root.get("x-client")?.get("error-body")?;
    let name = promised_name(root).unwrap_or_default();
    let Some(def) = types.iter().find(|def| def.id == name) else {
        let help = "name a schema under `components/schemas`";
        let help = suggest(name, types.iter().map(|def| def.id.as_str()), help);
        key.error(format!("no schema is named `{name}`"), help);
        return None;
    };
    let outline = outline(def, types).filter(|outline| !outline.names.is_empty());
    if outline.is_none() {
        let message = format!("`{name}` has no properties by which an error could be recognised");
        key.error(message, "name the schema of an object");
    }
    outline
}

/// Gives each operation the outlines of its own error models, other than the `promised` one, and
/// marks the results that would take an error body without a warning.
pub(super) fn declare(
    operations: &mut [Operation],
    types: &[TypeDef],
    promised: Option<&ErrorBody>,
) {
    for operation in operations {
        let models = operation
            .failures
            .iter()
            .filter_map(|failure| failure.ty.as_ref()?.named_leaf());
        for model in models {
            let outline = outline(&types[model.0], types);
            let is_new =
                |new: &ErrorBody| Some(new) != promised && !operation.error_bodies.contains(new);
            operation.error_bodies.extend(outline.filter(is_new));
        }
        let may_change =
            !operation.is_read || matches!(&*operation.method, "PUT" | "PATCH" | "DELETE");
        let is_checked = promised.is_some() || !operation.error_bodies.is_empty() || may_change;
        for media in operation
            .replies
            .iter_mut()
            .flat_map(|reply| &mut reply.media)
        {
            media.takes_anything =
                is_checked && media.format <= Format::Json && takes_anything(&media.ty, types);
        }
    }
}

fn outline(def: &TypeDef, types: &[TypeDef]) -> Option<ErrorBody> {
    let fields = match &def.kind {
        Kind::Object(fields) => &fields[..],
        Kind::Alias(Type::Named(target)) => return outline(&types[target.0], types),
        _ => &[],
    };
    let mut names = Vec::new();
    for field in fields
        .iter()
        .filter(|field| field.node.place != Place::Extra)
    {
        for name in [&field.key, &field.node.name] {
            if !name.is_empty() && !names.contains(name) {
                names.push(name.clone());
            }
        }
    }
    let root = def.root.name.clone();
    (!root.is_empty() || !names.is_empty()).then_some(ErrorBody { root, names })
}

fn takes_anything(ty: &Type, types: &[TypeDef]) -> bool {
    match ty {
        Type::Untyped | Type::Map(_) => true,
        Type::Option(inner) => takes_anything(inner, types),
        Type::Named(id) => match &types[id.0].kind {
            Kind::Object(fields) => fields.iter().any(|field| field.node.place == Place::Extra),
            _ => false,
        },
        _ => false,
    }
}

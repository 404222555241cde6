//! The root and property names of error models, by which a client recognises an error that has a
//! 2xx status.

use indexmap::IndexSet;

use super::read::client_setting;
use crate::diagnostic::suggest;
use crate::load::Node;
use crate::model::{Api, ErrorBody, Format, Kind, Place, Type, TypeDef, View, extra};

/// The component that `x-client` names as the body of every error.
pub(super) fn promised_name(root: Node<'_>) -> Option<&str> {
    let written = client_setting(root, "error-body")?.text()?;
    Some(written.trim_start_matches("#/components/schemas/"))
}

/// The body that `x-client: {error-body: NAME}` promises for every error.
pub(super) fn promised(root: Node<'_>, types: &[TypeDef]) -> Option<ErrorBody> {
    let key = client_setting(root, "error-body")?;
    let name = promised_name(root).unwrap_or_default();
    let Some(def) = types.iter().find(|def| def.id == name) else {
        let help = "name a schema under `components/schemas`";
        let help = suggest(name, types.iter().map(|def| def.id.as_str()), help);
        key.error(format!("no schema is named `{name}`"), help);
        return None;
    };
    let body = error_body(def, types).filter(|body| !body.names.is_empty());
    if body.is_none() {
        let message = format!("`{name}` has no properties by which an error could be recognised");
        key.error(message, "name the schema of an object");
    }
    body
}

/// Gives each operation the bodies of its own error models, other than the promised one, and marks
/// the results that would take an error body without a warning.
pub(super) fn declare(api: &mut Api) {
    let (types, promised) = (&api.types, api.error_body.as_ref());
    for operation in &mut api.operations {
        let models = operation.failures.iter().flat_map(|failure| &failure.ty);
        for model in models.filter_map(Type::named_leaf) {
            if let Some(body) = error_body(&types[model.0], types)
                && Some(&body) != promised
                && !operation.error_bodies.contains(&body)
            {
                operation.error_bodies.push(body);
            }
        }
        let may_change =
            !operation.is_read || matches!(&*operation.method, "PUT" | "PATCH" | "DELETE");
        let is_checked = promised.is_some() || !operation.error_bodies.is_empty() || may_change;
        for media in operation.replies.iter_mut().flat_map(|it| &mut it.media) {
            let is_open = match View::of(&media.ty, types) {
                View::Object(fields) => extra(fields).is_some(),
                view => matches!(view, View::Any | View::Map(_)),
            };
            media.takes_anything = is_checked && is_open && media.format <= Format::Json;
        }
    }
}

fn error_body(def: &TypeDef, types: &[TypeDef]) -> Option<ErrorBody> {
    if let Kind::Alias(Type::Named(target)) = def.kind {
        return error_body(&types[target.0], types);
    }
    let fields = def.kind.fields().iter();
    let fields = fields.filter(|field| field.node.place != Place::Extra);
    let names = fields.flat_map(|field| [&field.key, &field.node.name]);
    let names: IndexSet<_> = names.filter(|name| !name.is_empty()).cloned().collect();
    let (root, names) = (def.root.name.clone(), Vec::from_iter(names));
    (!root.is_empty() || !names.is_empty()).then_some(ErrorBody { root, names })
}

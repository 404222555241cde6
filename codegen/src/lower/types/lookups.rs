//! Applies `x-lookup`, which makes a list of name/value pairs searchable.

use crate::listing::{ItemId, Pins};
use crate::load::Node;
use crate::lower::names::{self, Wanted};
use crate::lower::read::known_keys;
use crate::model::{Lookup, Presence, Type, TypeDef};

/// What a list type has of its own or through `Vec`, which an accessor must not hide.
const LIST_METHODS: &[&str] = &[
    "as_ref",
    "clone",
    "default",
    "first",
    "get",
    "into",
    "into_iter",
    "is_empty",
    "iter",
    "last",
    "len",
    "new",
    "to_xml",
    "value",
];

/// Reads the `x-lookup` of `list`.
pub(super) fn lookup(
    extension: Node<'_>,
    list: &TypeDef,
    types: &[TypeDef],
    pins: &Pins<'_>,
) -> Option<Lookup> {
    known_keys(extension, &["name", "value", "known"]);
    let fields = match list.kind.parts()[..] {
        [Type::Named(item)] => types[item.0].kind.fields(),
        _ => &[],
    };
    let string_field = |role: &str, presences: &[Presence], adjective: &str| {
        let key = extension.text_at(role).unwrap_or(role);
        let field = fields
            .iter()
            .find(|f| f.key == key && f.ty == Type::String && presences.contains(&f.presence));
        if field.is_none() {
            let message = format!("the items of this list have no {adjective} property `{key}`");
            let help = format!("set `{role}` to the property that holds it");
            extension
                .get(role)
                .unwrap_or(extension)
                .error(message, help);
        }
        field
    };
    let name = string_field("name", &[Presence::Required], "required string");
    let value = string_field("value", &[Presence::Required, Presence::Optional], "string");
    let known = extension.items_at("known").filter_map(Node::text);
    let mut known: Vec<_> = known.map(|it| (it.to_owned(), names::snake(it))).collect();
    known.dedup();
    let model = &list.id;
    let wanted = known
        .iter_mut()
        .map(|(name, accessor)| Wanted::derived(ItemId::Accessor { model, name }, accessor));
    names::assign(wanted, LIST_METHODS, pins);
    Some(Lookup {
        name_field: name?.name.clone(),
        value_field: value?.name.clone(),
        value_is_optional: value?.presence == Presence::Optional,
        known,
    })
}

//! `x-names`: the operation that lists the records of a kind of ID, and the names that they have.

use heck::ToSnakeCase;

use super::columns::{named, paths, record, type_at};
use crate::diagnostic::suggest;
use crate::load::Node;
use crate::lower::read::{key_of, known_keys};
use crate::model::{Api, Input, Kind, Naming, Operation, Presence, Type, TypeId, View};

const KEYS: [&str; 6] = ["id", "names", "label", "noun", "parent", "filters"];

/// `sources` has the node of each of the API's operations.
pub(super) fn namings(api: &Api, sources: &[Node<'_>]) -> Vec<Naming> {
    let mut namings: Vec<Naming> = Vec::new();
    for (at, source) in sources.iter().enumerate() {
        if let Some(extension) = source.get("x-names")
            && let Some(naming) = naming(extension, api, at)
        {
            if namings.iter().any(|other| other.kind == naming.kind) {
                let kind = &api.def(naming.kind).name;
                let message = format!("another operation already names each `{kind}`");
                extension.error(message, "keep one `x-names` for each kind of ID");
            }
            namings.push(naming);
        }
    }
    namings
}

fn naming(extension: Node<'_>, api: &Api, at: usize) -> Option<Naming> {
    let (Some(id), Some(listed)) = (extension.get("id"), extension.get("names")) else {
        let message = "this `x-names` is not in this generator's form, and is ignored";
        let help = "on the operation that lists the records, write `x-names: {id: userId, names: [login, email]}`";
        extension.note(message, help);
        return None;
    };
    known_keys(extension, &KEYS);
    let operation = &api.operations[at];
    let needs_value = |input: &Input| match View::of(&input.ty, &api.types) {
        View::Object(fields) => fields.iter().any(|it| it.presence == Presence::Required),
        _ => true,
    };
    if !operation.is_read || operation.arguments().any(needs_value) {
        let help = "put `x-names` on one that only reads, and needs no input";
        extension.error("this operation cannot list the records", help);
    }
    let record = record(api, operation);
    let is_id = |kind: &TypeId| matches!(api.def(*kind).kind, Kind::Newtype(_));
    let Some(kind) = named(type_at(id, api, record)?).filter(is_id) else {
        let help = "give it a named schema with `x-newtype: true`";
        id.error("this property is not a kind of ID", help);
        return None;
    };
    if listed.is_sequence() && listed.items().next().is_none() {
        let help = "write it as `[login, email]`";
        listed.error("`names` must list at least one property", help);
    }
    let names = paths(Some(listed), api, record);
    let id = id.text()?.to_owned();
    let mut filters = Vec::new();
    for (path, parameter) in extension.entries_at("filters") {
        if path != id && names.iter().all(|name| name != path) {
            let message = format!("`{path}` is neither the `id` nor one of the `names`");
            key_of(parameter).error(message, "only those are looked up");
        }
        filters.extend(filter(parameter, operation).map(|name| (path.to_owned(), name)));
    }
    let words = api.def(kind).name.to_snake_case().replace('_', " ");
    let noun = words.strip_suffix(" id").unwrap_or(&words);
    Some(Naming {
        kind,
        noun: extension.text_at("noun").unwrap_or(noun).to_owned(),
        operation: at,
        label: paths(extension.get("label"), api, record),
        parent: extension
            .get("parent")
            .and_then(|source| parent(source, api, record, kind)),
        id,
        names,
        filters,
    })
}

/// The path that `source` holds, which must lead to an ID of the records' own kind.
fn parent(source: Node<'_>, api: &Api, record: &Type, kind: TypeId) -> Option<String> {
    if named(type_at(source, api, record)?) != Some(kind) {
        let kind = &api.def(kind).name;
        let help = "name the property that holds the ID of the record above";
        source.error(
            format!("this property does not have the type `{kind}`"),
            help,
        );
    }
    source.text().map(str::to_owned)
}

/// The name of the parameter that `source` names, which must take a list.
fn filter(source: Node<'_>, operation: &Operation) -> Option<String> {
    let lists = operation
        .inputs
        .iter()
        .filter(|input| matches!(input.ty, Type::List(_)));
    let lists = lists.filter_map(|input| Some(input.param()?.name.as_str()));
    let name = source.text().unwrap_or_default();
    if lists.clone().all(|list| list != name) {
        let message = format!("the operation has no parameter `{name}` that takes a list");
        source.error(message, suggest(name, lists, "leave the filter out"));
        return None;
    }
    Some(name.to_owned())
}

//! The command-line client: its name, the names of its commands, `x-command` and `x-names`.
//!
//! Neither extension is read unless a command is asked for, and one that has none of our keys is
//! taken to be another tool's.

use std::collections::HashSet;

use heck::{ToKebabCase, ToSnakeCase};

use super::column_paths::{fields, is_object, record, type_at};
use super::extensions::known_keys;
use super::input_rules::input_rules;
use crate::diagnostic::suggest;
use crate::load::Node;
use crate::model::{
    Api, AreaId, Carrier, Cli, Command, Kind, Naming, Operation, Presence, Type, TypeId,
};

/// The commands that every command-line client has.
pub(super) const BUILT_IN: [&str; 4] = ["completions", "decode", "doctor", "help"];

/// The folders that Cargo keeps beside executables.
const TAKEN_NAMES: [&str; 4] = ["build", "deps", "examples", "incremental"];

pub(crate) const NAME_HELP: &str = "begin with a letter, and use letters, digits, `-` and `_`";

pub(crate) fn is_program_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'))
        && !TAKEN_NAMES.contains(&name)
}

/// `requested` is the name from `--cli`, and `sources` has the node of each of the API's operations.
pub(super) fn cli(
    root: Node<'_>,
    requested: Option<&str>,
    api: &Api,
    sources: &[Node<'_>],
) -> Option<Cli> {
    let stated = root.get("x-client").and_then(|client| client.get("cli"));
    if let Some(stated) = stated.filter(|stated| !stated.text().is_some_and(is_program_name)) {
        stated.error("this cannot name a command", NAME_HELP);
    }
    let name = requested.or_else(|| stated?.text())?.to_owned();
    let mut taken = HashSet::new();
    let full_names = api
        .operations
        .iter()
        .map(|operation| distinct(operation.name.to_kebab_case(), &mut taken));
    let mut commands: Vec<_> = full_names
        .map(|name| Command {
            name,
            short_name: None,
            columns: Vec::new(),
            rules: None,
        })
        .collect();
    let mut namings: Vec<Naming> = Vec::new();
    for (at, source) in sources.iter().enumerate() {
        commands[at].rules = input_rules(api, sources, at);
        if let Some(extension) = source.get("x-command") {
            apply_command(extension, api, at, &mut commands);
        }
        if let Some((extension, naming)) = source
            .get("x-names")
            .and_then(|extension| Some((extension, naming(extension, api, at)?)))
        {
            if namings.iter().any(|other| other.kind == naming.kind) {
                extension.error(
                    format!(
                        "another operation already names each `{}`",
                        api.def(naming.kind).name
                    ),
                    "keep one `x-names` for each kind of ID",
                );
            }
            namings.push(naming);
        }
    }
    Some(Cli {
        name,
        areas: areas(api),
        commands,
        namings,
        jobs: None,
    })
}

fn distinct(name: String, taken: &mut HashSet<String>) -> String {
    let name = if name.is_empty() {
        "call".to_owned()
    } else {
        name
    };
    let mut names = [name.clone()]
        .into_iter()
        .chain((2..).map(|count| format!("{name}-{count}")));
    names
        .find(|name| taken.insert(name.clone()))
        .unwrap_or_default()
}

fn areas(api: &Api) -> Vec<(AreaId, String)> {
    let mut taken = HashSet::new();
    let used = (0..api.areas.len()).map(AreaId).filter(|area| {
        api.operations
            .iter()
            .any(|operation| operation.area == *area)
    });
    let named = used.map(|area| {
        let word = api.areas[area.0].module.to_kebab_case();
        let word = if BUILT_IN.contains(&word.as_str()) {
            word + "-api"
        } else {
            word
        };
        (area, distinct(word, &mut taken))
    });
    named.collect()
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase())
        && text
            .chars()
            .all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-')
}

fn apply_command(extension: Node<'_>, api: &Api, at: usize, commands: &mut [Command]) {
    let name = if extension.is_mapping() {
        extension.get("name")
    } else {
        Some(extension)
    };
    if !name.map_or(extension.has("columns"), |name| {
        name.text().is_some_and(is_word)
    }) {
        let help = "give a short name in lower case, as in `x-command: get` or `x-command: {name: list, columns: [id, title]}`";
        return extension.note(
            "this `x-command` is not in this generator's form, and is ignored",
            help,
        );
    }
    let operation = &api.operations[at];
    if extension.is_mapping() {
        known_keys(extension, &["name", "columns"]);
        commands[at].columns = paths(extension, "columns", api, record(api, operation));
    }
    let Some((name, word)) = name
        .and_then(|name| Some((name, name.text()?)))
        .filter(|(_, word)| *word != commands[at].name)
    else {
        return;
    };
    let mut neighbours = commands
        .iter()
        .zip(&api.operations)
        .filter(|(_, other)| other.area == operation.area);
    match neighbours
        .find(|(other, _)| other.name == word || other.short_name.as_deref() == Some(word))
    {
        Some((_, other)) => name.error(
            format!("`{word}` already names the command for `{}`", other.id),
            "choose another short name",
        ),
        None => commands[at].short_name = Some(word.to_owned()),
    }
}

fn naming(extension: Node<'_>, api: &Api, at: usize) -> Option<Naming> {
    if !extension.has("id") || !extension.has("names") {
        let help = "on the operation that lists the records, write `x-names: {id: userId, names: [login, email]}`";
        extension.note(
            "this `x-names` is not in this generator's form, and is ignored",
            help,
        );
        return None;
    }
    known_keys(
        extension,
        &["id", "names", "label", "noun", "parent", "filters"],
    );
    let operation = &api.operations[at];
    let is_needed = |ty: &Type| {
        !is_object(api, ty)
            || fields(api, ty)
                .iter()
                .any(|field| field.presence == Presence::Required)
    };
    if !operation.is_read
        || operation
            .inputs
            .iter()
            .any(|input| input.required && is_needed(&input.ty))
    {
        extension.error(
            "this operation cannot list the records",
            "put `x-names` on one that only reads, and needs no input",
        );
    }
    let (record, id) = (record(api, operation), extension.get("id")?);
    let kind = match type_at(id, api, record)? {
        Type::Named(kind) if matches!(api.def(*kind).kind, Kind::Newtype(_)) => *kind,
        _ => {
            id.error(
                "this property is not a kind of ID",
                "give it a named schema with `x-newtype: true`",
            );
            return None;
        }
    };
    let names = paths(extension, "names", api, record);
    if extension
        .get("names")
        .is_some_and(|list| list.is_sequence() && list.items().next().is_none())
    {
        extension.get("names")?.error(
            "`names` must list at least one property",
            "write it as `[login, email]`",
        );
    }
    let words = api.def(kind).name.to_snake_case().replace('_', " ");
    let id = id.text()?.to_owned();
    let filters = extension
        .entries_at("filters")
        .filter_map(|(path, parameter)| {
            if path != id && names.iter().all(|name| name != path) {
                parameter.key().unwrap_or(parameter).error(
                    format!("`{path}` is neither the `id` nor one of the `names`"),
                    "only those are looked up",
                );
            }
            Some((path.to_owned(), filter(parameter, operation)?))
        });
    let filters = filters.collect();
    Some(Naming {
        kind,
        noun: extension
            .text_at("noun")
            .unwrap_or(words.strip_suffix(" id").unwrap_or(&words))
            .to_owned(),
        operation: at,
        label: paths(extension, "label", api, record),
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
    if !matches!(type_at(source, api, record)?, Type::Named(id) if *id == kind) {
        source.error(
            format!(
                "this property does not have the type `{}`",
                api.def(kind).name
            ),
            "name the property that holds the ID of the record above",
        );
    }
    source.text().map(str::to_owned)
}

/// The name of the parameter that `source` names, which must take a list.
fn filter(source: Node<'_>, operation: &Operation) -> Option<String> {
    let lists = operation
        .inputs
        .iter()
        .filter_map(|input| match (&input.carrier, &input.ty) {
            (Carrier::Param(param), Type::List(_)) => Some(param.name.as_str()),
            _ => None,
        });
    let name = source.text().unwrap_or_default();
    if lists.clone().all(|list| list != name) {
        source.error(
            format!("the operation has no parameter `{name}` that takes a list"),
            suggest(name, lists, "leave the filter out"),
        );
        return None;
    }
    Some(name.to_owned())
}

/// The paths that are listed under `key`, each checked against the record.
fn paths(extension: Node<'_>, key: &str, api: &Api, record: &Type) -> Vec<String> {
    let list = extension.get(key);
    let sources = list.into_iter().flat_map(|list| {
        if list.is_sequence() {
            list.items().collect()
        } else {
            vec![list]
        }
    });
    let checked = sources.filter(|source| type_at(*source, api, record).is_some());
    checked
        .filter_map(|source| source.text().map(str::to_owned))
        .collect()
}

//! The command-line client: its name, its commands, and the extensions that only it uses. These are
//! not read unless a command is asked for, and one that has none of our keys is taken to be another
//! tool's.

mod columns;
mod input_rules;
mod jobs;
mod namings;
mod words;

use std::collections::HashSet;

use heck::ToKebabCase;

use super::names::is_kebab;
use super::read::{client_setting, known_keys};
use super::selection::Selection;
use crate::load::Node;
use crate::model::{Api, Cli, Command};
use input_rules::input_rules;
pub(crate) use words::{NAME_HELP, is_program_name};

/// `requested` is the name from `--cli`, and `sources` has the node of each of the API's operations.
pub(super) fn cli(
    root: Node<'_>,
    requested: Option<&str>,
    selection: &Selection,
    api: &Api,
    sources: &[Node<'_>],
) -> Option<Cli> {
    let stated = client_setting(root, "cli");
    if let Some(stated) = stated.filter(|stated| !stated.text().is_some_and(is_program_name)) {
        stated.error("this cannot name a command", NAME_HELP);
    }
    let name = requested.or_else(|| stated?.text())?.to_owned();
    let mut taken = HashSet::new();
    let command = |at: usize| Command {
        name: words::distinct(&api.operations[at].name.to_kebab_case(), &mut taken),
        short_name: None,
        columns: Vec::new(),
        rules: input_rules(api, sources, at),
    };
    let mut commands: Vec<_> = (0..sources.len()).map(command).collect();
    for (at, source) in sources.iter().enumerate() {
        if let Some(extension) = source.get("x-command") {
            apply_command(extension, api, at, &mut commands);
        }
    }
    let mut cli = Cli {
        name,
        areas: words::areas(api),
        commands,
        namings: namings::namings(api, sources),
        jobs: None,
    };
    cli.jobs = jobs::files(root, selection, api, &cli);
    Some(cli)
}

/// Applies the `x-command` of the operation at index `at`.
fn apply_command(extension: Node<'_>, api: &Api, at: usize, commands: &mut [Command]) {
    let name = match extension.is_mapping() {
        true => extension.get("name"),
        false => Some(extension),
    };
    let is_ours = match name {
        Some(name) => name.text().is_some_and(is_kebab),
        None => extension.has("columns"),
    };
    if !is_ours {
        let message = "this `x-command` is not in this generator's form, and is ignored";
        let help = "give a short name in lower case, as in `x-command: get` or `x-command: {name: list, columns: [id, title]}`";
        return extension.note(message, help);
    }
    let operation = &api.operations[at];
    if extension.is_mapping() {
        known_keys(extension, &["name", "columns"]);
        let record = columns::record(api, operation);
        commands[at].columns = columns::paths(extension.get("columns"), api, record);
    }
    if let Some(name) = name
        && let Some(word) = name.text()
        && word != commands[at].name
    {
        let has_word = |it: &Command| it.name == word || it.short_name.as_deref() == Some(word);
        let mut all = commands.iter().zip(&api.operations);
        match all.find(|(command, other)| other.area == operation.area && has_word(command)) {
            Some((_, other)) => name.error(
                format!("`{word}` already names the command for `{}`", other.id),
                "choose another short name",
            ),
            None => commands[at].short_name = Some(word.to_owned()),
        }
    }
}

//! The words of a command line: the program's name, and those of its areas and commands.

use std::collections::HashSet;

use heck::ToKebabCase;

use crate::model::{Api, AreaId, numbered};

/// The commands that every command-line client has.
pub(super) const BUILT_IN: [&str; 4] = ["completions", "decode", "doctor", "help"];

/// The folders that Cargo keeps beside executables.
const TAKEN_NAMES: [&str; 4] = ["build", "deps", "examples", "incremental"];

pub(crate) const NAME_HELP: &str = "begin with a letter, and use letters, digits, `-` and `_`";

pub(crate) fn is_program_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(is_allowed)
        && !TAKEN_NAMES.contains(&name)
}

pub(super) fn distinct(word: &str, taken: &mut HashSet<String>) -> String {
    let word = if word.is_empty() { "call" } else { word };
    numbered(word, "-", |word| taken.insert(word.to_owned()))
}

/// The areas that have operations, each with its word.
pub(super) fn areas(api: &Api) -> Vec<(AreaId, String)> {
    let mut taken = HashSet::new();
    let is_used = |area: &AreaId| api.operations.iter().any(|it| it.area == *area);
    let with_word = |area: AreaId| {
        let mut word = api.areas[area.0].module.to_kebab_case();
        if BUILT_IN.contains(&word.as_str()) {
            word += "-api";
        }
        (area, distinct(&word, &mut taken))
    };
    let all = (0..api.areas.len()).map(AreaId);
    all.filter(is_used).map(with_word).collect()
}

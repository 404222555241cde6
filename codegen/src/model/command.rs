//! The command-line client, which a crate has only if it is asked for.

use std::collections::BTreeMap;

use super::input_rules::InputRules;
use super::package::AreaId;
use super::scalars::TypeId;

pub(crate) struct Cli {
    /// The name of the executable.
    pub name: String,
    /// The areas that have operations, each with the word that names it on the command line.
    pub areas: Vec<(AreaId, String)>,
    /// One for each of the API's operations, in the same order.
    pub commands: Vec<Command>,
    pub namings: Vec<Naming>,
    /// The source of the handwritten commands, by paths within their folder.
    pub jobs: Option<BTreeMap<String, String>>,
}

pub(crate) struct Command {
    /// Distinct among all commands.
    pub name: String,
    /// Distinct from every other name in its area.
    pub short_name: Option<String>,
    /// The columns that a table on a terminal shows.
    pub columns: Vec<String>,
    pub rules: Option<InputRules>,
}

/// How the records of one kind of ID are listed and named. Paths are those of columns.
pub(crate) struct Naming {
    pub kind: TypeId,
    pub noun: String,
    /// The index of the operation that lists the records.
    pub operation: usize,
    pub id: String,
    pub names: Vec<String>,
    pub label: Vec<String>,
    /// The path of the ID of the record above, if the records form a tree.
    pub parent: Option<String>,
    /// Each path by which the list can be filtered, with the name of its parameter.
    pub filters: Vec<(String, String)>,
}

//! One value that a user can give, with the names of its flag and its column.

use super::super::catalog::Program;
use super::super::rules::Rule;
use super::super::shape::Shape;
use super::super::text;

pub struct Field {
    /// The index of its input in the command.
    pub input: usize,
    /// The keys that lead to it within that input.
    pub keys: Vec<&'static str>,
    /// How many of those keys lead to a list of objects, if it is a property of such a list's items.
    pub list_depth: Option<usize>,
    pub shape: &'static Shape,
    pub role: Role,
    pub is_required: bool,
    /// Whether it is required once the object that it is a property of is given.
    pub is_required_in_parent: bool,
    pub docs: &'static str,
    /// The description of the object that it is a property of.
    pub context: &'static str,
    pub column: String,
    pub flag: String,
    /// Other names of the flag, which also serve as headers.
    pub aliases: Vec<String>,
    pub rules: Vec<&'static Rule>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A path parameter.
    Argument,
    Flag,
    /// Its flag names a file that holds the value.
    Secret,
    /// The entries whose names the schema leaves open, each given as `NAME=VALUE`.
    Entries,
}

impl Field {
    /// The last key of the path, then the same without `Id`, then both in the singular.
    pub(super) fn short_names(&self, program: &Program) -> Vec<String> {
        let last = text::dashed(self.column.rsplit('.').next().unwrap_or_default());
        if self.role == Role::Secret {
            return vec![last + "-file"];
        }
        let record = program
            .naming(self.shape)
            .and_then(|_| text::without_id(&last));
        let mut names: Vec<_> = [last].into_iter().chain(record).collect();
        if self.shape.is_list() || self.role == Role::Entries {
            let singular = |name: &String| match name.strip_suffix("uses") {
                Some(stem) => Some(format!("{stem}us")),
                None => name.strip_suffix('s').map(str::to_owned),
            };
            names.extend(names.iter().filter_map(singular).collect::<Vec<_>>());
        }
        names
    }

    pub(super) fn without_file<'n>(&self, flag: &'n str) -> &'n str {
        flag.strip_suffix("-file")
            .filter(|_| self.role == Role::Secret)
            .unwrap_or(flag)
    }

    /// How the command line spells it in a message.
    pub fn on_command_line(&self) -> String {
        match self.role {
            Role::Argument => format!("<{}>", self.placeholder()),
            _ => format!("--{}", self.flag),
        }
    }

    /// The name of an argument in the usage line.
    pub fn placeholder(&self) -> String {
        text::dashed(&self.column).replace('-', "_").to_uppercase()
    }

    /// An entry's name as it is sent. Headers come in any letter case, so where the schema writes
    /// all of an object's properties in lower case, further ones are written so too.
    pub fn entry_name(&self, typed: &str) -> String {
        let mut keys = self.shape.properties().map(|each| each.key).peekable();
        let is_lower = keys.peek().is_some() && keys.all(|key| !key.contains(char::is_uppercase));
        if is_lower {
            typed.trim().to_lowercase()
        } else {
            typed.trim().to_owned()
        }
    }

    /// Its column, or that of one of its entries.
    pub fn path(&self, entry: Option<&str>) -> String {
        match entry {
            Some(name) => format!("{}.{name}", self.column),
            None => self.column.clone(),
        }
    }

    /// Its shape, or that of one of its entries.
    pub fn shape_of(&self, entry: Option<&str>) -> &'static Shape {
        entry.map_or(self.shape, |name| self.shape.child(name))
    }

    /// Whether its flag may be given several times.
    pub fn repeats(&self) -> bool {
        self.role == Role::Entries || self.list_depth.is_some() || self.shape.is_list()
    }
}

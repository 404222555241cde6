//! One value that a user can give, with the names of its flag and its column.

use super::super::catalog::{Input, Program, RequestPart};
use super::super::rules::Rule;
use super::super::shape::{Presence, Property, Shape};
use super::super::text;

#[derive(Clone)]
pub struct Field {
    /// The index of its input in the command.
    pub input: usize,
    pub place: RequestPart,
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

/// Where a value goes: a field, or one entry of a field of entries.
#[derive(Clone, PartialEq)]
pub struct Target<'f> {
    pub field: &'f Field,
    pub entry: Option<String>,
}

/// No two fields of a command share a column.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.column == other.column
    }
}

impl Field {
    /// A whole input, which has no names yet.
    pub(super) fn of_input(index: usize, input: &Input) -> Self {
        let is_body = input.place == RequestPart::Body;
        Self {
            input: index,
            place: input.place,
            keys: Vec::new(),
            list_depth: None,
            shape: input.shape,
            role: Role::Flag,
            is_required: input.is_required,
            is_required_in_parent: false,
            docs: if is_body { "" } else { input.docs },
            context: "",
            column: String::new(),
            flag: String::new(),
            aliases: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// A property of this field, which is an object.
    pub(super) fn child(&self, property: &Property) -> Self {
        let is_required = property.presence == Presence::Required;
        Self {
            keys: [&self.keys[..], &[property.key]].concat(),
            shape: property.shape,
            is_required: self.is_required && is_required,
            is_required_in_parent: is_required,
            docs: property.docs,
            context: self.docs,
            ..self.clone()
        }
    }

    pub fn target(&self, entry: Option<String>) -> Target<'_> {
        Target { field: self, entry }
    }

    /// The last key of its path, as a flag spells it.
    pub fn last_name(&self) -> String {
        text::dashed(self.column.rsplit('.').next().unwrap_or_default())
    }

    /// The last key of the path, then the same without `Id`, then both in the singular.
    pub(super) fn short_names(&self, program: &Program) -> Vec<String> {
        let last = self.last_name();
        if self.role == Role::Secret {
            return vec![last + self.flag_ending()];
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

    /// Its flag and the other names of that.
    pub(super) fn flags(&self) -> impl Iterator<Item = &str> {
        self.aliases.iter().chain([&self.flag]).map(String::as_str)
    }

    /// Adds a name for its flag. Help shows the name that was last added as `is_shown`.
    pub(super) fn add_flag(&mut self, mut name: String, is_shown: bool) {
        if is_shown {
            std::mem::swap(&mut self.flag, &mut name);
        }
        self.aliases.push(name);
    }

    /// What its flag has after its name.
    pub(super) fn flag_ending(&self) -> &'static str {
        match self.role {
            Role::Secret => "-file",
            _ => "",
        }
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

    /// Whether its flag may be given several times.
    pub fn repeats(&self) -> bool {
        self.role == Role::Entries || self.list_depth.is_some() || self.shape.is_list()
    }
}

impl Target<'_> {
    /// The name of its column.
    pub fn path(&self) -> String {
        match &self.entry {
            Some(name) => format!("{}.{name}", self.field.column),
            None => self.field.column.clone(),
        }
    }

    pub fn shape(&self) -> &'static Shape {
        let shape = self.field.shape;
        self.entry.as_ref().map_or(shape, |name| shape.child(name))
    }
}

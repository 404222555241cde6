//! Flattens an operation's inputs into fields. Each has one flag and one column, and no two share either.

use std::collections::HashSet;

use super::super::catalog::{Command, Place, Program};
use super::super::shape::{Presence, Shape};
use super::super::text;

/// The flags that every command has, which a parameter of the same name must not take.
const RESERVED: [&str; 20] = [
    "base-url",
    "body",
    "columns",
    "dry-run",
    "encoding",
    "help",
    "ignore-columns",
    "max-items",
    "mock",
    "names",
    "out",
    "output",
    "rate",
    "rows",
    "sheet",
    "show-secrets",
    "strict",
    "timeout",
    "version",
    "yes",
];

/// The fields of one command.
pub struct Form {
    pub command: &'static Command,
    pub fields: Vec<Field>,
}

/// One value that a user can give.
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

/// Where the walk over an input stands.
#[derive(Clone)]
struct Position {
    input: usize,
    keys: Vec<&'static str>,
    list_depth: Option<usize>,
    is_required: bool,
    is_required_in_parent: bool,
    docs: &'static str,
    context: &'static str,
}

impl Form {
    pub fn new(program: &Program, command: &'static Command) -> Self {
        let mut form = Self {
            command,
            fields: Vec::new(),
        };
        for (index, input) in command.inputs.iter().enumerate() {
            let position = Position {
                input: index,
                keys: Vec::new(),
                list_depth: None,
                is_required: input.is_required,
                is_required_in_parent: false,
                docs: if input.place == Place::Body {
                    ""
                } else {
                    input.docs
                },
                context: "",
            };
            match (input.place, input.shape) {
                (Place::Body, Shape::Bytes | Shape::File) => {}
                (Place::Path, shape) if !shape.holds_secret() => {
                    form.push(position, shape, Role::Argument)
                }
                (_, shape) => form.add(position, shape),
            }
        }
        form.name_fields(program);
        form
    }

    fn add(&mut self, at: Position, shape: &'static Shape) {
        match shape {
            _ if at.keys.len() >= Shape::MAX_DEPTH / 2 => self.push_leaf(at, shape),
            Shape::List(item @ Shape::Object(_)) if at.list_depth.is_none() => {
                self.add(
                    Position {
                        list_depth: Some(at.keys.len()),
                        ..at
                    },
                    item,
                );
            }
            Shape::Object(_) | Shape::Map(_) | Shape::Pairs(_) => {
                for property in shape
                    .properties()
                    .filter(|each| !matches!(each.presence, Presence::Constant(_)))
                {
                    let inner = Position {
                        keys: [&at.keys[..], &[property.key]].concat(),
                        is_required: at.is_required && property.presence == Presence::Required,
                        is_required_in_parent: property.presence == Presence::Required,
                        docs: property.docs,
                        context: at.docs,
                        ..at
                    };
                    self.add(inner, property.shape);
                }
                if shape.entries().is_some() && at.list_depth.is_none() {
                    self.push(
                        Position {
                            is_required: false,
                            ..at
                        },
                        shape,
                        Role::Entries,
                    );
                }
            }
            _ => self.push_leaf(at, shape),
        }
    }

    fn push_leaf(&mut self, at: Position, shape: &'static Shape) {
        let is_secret = matches!(shape.item(), Shape::Secret | Shape::Id(_, Shape::Secret));
        self.push(at, shape, if is_secret { Role::Secret } else { Role::Flag });
    }

    fn push(&mut self, at: Position, shape: &'static Shape, role: Role) {
        let name = self.command.inputs[at.input].name.trim_end_matches("[]");
        let path: Vec<_> = [name]
            .into_iter()
            .chain(at.keys.iter().copied())
            .filter(|key| !key.is_empty())
            .collect();
        let unnamed = if role == Role::Entries {
            "entry"
        } else {
            "value"
        };
        self.fields.push(Field {
            input: at.input,
            column: if path.is_empty() {
                unnamed.to_owned()
            } else {
                path.join(".")
            },
            keys: at.keys,
            list_depth: at.list_depth,
            shape,
            role,
            is_required: at.is_required,
            is_required_in_parent: at.is_required_in_parent && role != Role::Entries,
            docs: at.docs,
            context: at.context,
            flag: String::new(),
            aliases: Vec::new(),
        });
    }

    /// Gives each field its full name, and then the shorter ones that no other field could mean.
    fn name_fields(&mut self, program: &Program) {
        let mut taken: HashSet<_> = RESERVED.iter().map(|flag| text::key(flag)).collect();
        let mut columns = HashSet::new();
        for field in &mut self.fields {
            let place = self.command.inputs[field.input].place.keyword();
            let qualified = format!("{place}.{}", field.column);
            let numbered = (2..).map(|count| format!("{qualified}.{count}"));
            let names = [field.column.clone(), qualified.clone()]
                .into_iter()
                .chain(numbered);
            let ending = if field.role == Role::Secret {
                "-file"
            } else {
                ""
            };
            let mut flags = names
                .clone()
                .filter(|name| !text::key(name).is_empty())
                .map(|name| text::dashed(&name) + ending);
            field.flag = flags
                .find(|flag| taken.insert(text::key(flag)))
                .unwrap_or_default();
            field.column = { names }
                .find(|name| columns.insert(name.to_lowercase()))
                .unwrap_or_default();
        }
        let wishes: Vec<_> = self
            .fields
            .iter()
            .map(|field| field.short_names(program))
            .collect();
        for (field, own) in self.fields.iter_mut().zip(&wishes) {
            for (rank, name) in own.iter().enumerate() {
                let is_shared = wishes.iter().filter(|other| other.contains(name)).count() > 1;
                if name.is_empty() || is_shared || !taken.insert(text::key(name)) {
                    continue;
                }
                let alias = if rank == 0 {
                    std::mem::replace(&mut field.flag, name.clone())
                } else {
                    name.clone()
                };
                field.aliases.push(alias);
            }
        }
    }

    /// The field that a header of a sheet means, with the name of the entry if it is one.
    pub fn by_header(&self, header: &str) -> Option<(usize, Option<String>)> {
        let key = text::key(header);
        let tests: [&dyn Fn(&Field) -> bool; 3] = [
            &|field| text::same(&field.column, header),
            &|field| text::key(&field.column) == key,
            &|field| {
                field
                    .aliases
                    .iter()
                    .chain([&field.flag])
                    .any(|name| text::key(field.without_file(name)) == key)
            },
        ];
        let plain = tests.iter().find_map(|test| {
            self.fields
                .iter()
                .position(|field| field.role != Role::Entries && test(field))
        });
        let entry = || {
            self.fields
                .iter()
                .enumerate()
                .rev()
                .find_map(|(index, field)| {
                    let (prefix, name) = header.split_at_checked(field.column.len())?;
                    let name = name.strip_prefix('.').filter(|name| !name.is_empty())?;
                    (field.role == Role::Entries && text::same(prefix, &field.column))
                        .then(|| (index, Some(field.entry_name(name))))
                })
        };
        match plain
            .filter(|_| !key.is_empty())
            .map(|index| (index, None))
            .or_else(entry)
        {
            Some((_, Some(name))) if is_password(&name) => self.by_header(&name),
            found => found,
        }
    }
}

/// Whether this name of an entry says that it is a password. An entry is plain text, which is shown
/// in a dry run and in errors, so none may have that name.
pub fn is_password(entry: &str) -> bool {
    text::same(entry.trim(), "password")
}

impl Field {
    /// The last key of the path, then the same without `Id`, then both in the singular.
    fn short_names(&self, program: &Program) -> Vec<String> {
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

    fn without_file<'n>(&self, flag: &'n str) -> &'n str {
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

    /// Whether its flag may be given several times.
    pub fn repeats(&self) -> bool {
        self.role == Role::Entries || self.list_depth.is_some() || self.shape.is_list()
    }
}

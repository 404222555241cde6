//! Flattens an operation's inputs into fields. Each has one flag and one column, and no two share either.

use std::collections::HashSet;

use super::super::catalog::{Command, Place, Program};
use super::super::rules::Rule;
use super::super::shape::{Presence, Shape};
use super::super::text;
use super::field::{Field, Role};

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
        let is_copy = |field: &Field| {
            let mut rules = command.rules.values.iter();
            rules.any(|(_, rule)| matches!(rule, Rule::AlsoSentAs(copy) if *copy == field.column))
        };
        form.fields.retain(|field| !is_copy(field));
        form.name_fields(program);
        form.attach_rules();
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
            rules: Vec::new(),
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

    fn attach_rules(&mut self) {
        for (column, rule) in self.command.rules.values {
            let Some(index) = self.index_of(column) else {
                continue;
            };
            self.fields[index].rules.push(rule);
            if let Rule::Alias(name) | Rule::AlsoSentAs(name) = rule {
                self.add_alias(index, text::dashed(name));
            }
        }
    }

    /// An alias becomes the flag that help shows, where that would be a whole path.
    fn add_alias(&mut self, index: usize, alias: String) {
        let own = self.fields.iter();
        let own = own.flat_map(|field| field.aliases.iter().chain([&field.flag]));
        let taken = Vec::from_iter(own.map(String::as_str).chain(RESERVED).map(text::key));
        if alias.is_empty() || taken.contains(&text::key(&alias)) {
            return;
        }
        let field = &mut self.fields[index];
        let is_path =
            field.role == Role::Flag && field.aliases.is_empty() && field.column.contains('.');
        let alias = match is_path {
            true => std::mem::replace(&mut field.flag, alias),
            false => alias,
        };
        field.aliases.push(alias);
    }

    pub fn index_of(&self, column: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.column == column)
    }

    /// The list of IDs that may also be typed as arguments, if it is all that the command needs.
    pub fn listed_argument(&self) -> Option<usize> {
        let needed = self.fields.iter().enumerate();
        let mut needed =
            needed.filter(|(_, field)| field.is_required || field.role == Role::Argument);
        let (index, field) = needed.next().filter(|_| needed.next().is_none())?;
        let is_list =
            matches!(field.shape, Shape::List(Shape::Id(..))) && field.list_depth.is_none();
        (is_list && field.role == Role::Flag).then_some(index)
    }

    /// Whether a value may be empty text, which is how a write clears it.
    pub fn may_be_cleared(&self, field: &Field, entry: Option<&str>) -> bool {
        self.command.endpoint.is_write()
            && (matches!(field.shape, Shape::Text) || entry.is_some())
            && !field.is_required
            && self.command.inputs[field.input].place == Place::Body
    }

    /// Whether a field names a record of the kind whose ID is the command's result, as a parent is.
    pub fn refers_to_own_kind(&self, field: &Field) -> bool {
        let kinds = (field.shape, self.command.output);
        field.list_depth.is_none()
            && matches!(kinds, (Shape::Id(own, _), Shape::Id(made, _)) if own == made)
    }

    /// The columns of the result by which the command filters, with their shapes.
    pub fn result_filters(&self) -> impl Iterator<Item = (&'static str, &'static Shape)> {
        let shape = |path: &str| {
            (path.split('.')).fold(self.command.record(), |shape, key| shape.child(key))
        };
        let paths = self.command.rules.filters.iter();
        paths.map(move |path| (*path, shape(path)))
    }

    /// The filters of a read whose records form a tree, each with the flag that adds those below.
    pub fn tree_filters(&self, program: &Program) -> impl Iterator<Item = (usize, String)> {
        self.fields
            .iter()
            .enumerate()
            .filter_map(move |(index, field)| {
                let is_filter = !self.command.endpoint.is_write()
                    && field.shape.is_list()
                    && field.list_depth.is_none();
                let naming = program.naming(field.shape).filter(|_| is_filter)?;
                Some((index, naming.descendants_flag()?))
            })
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

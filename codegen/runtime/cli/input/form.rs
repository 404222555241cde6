//! Flattens an operation's inputs into fields. Each has one flag and one column, and no two share either.

use std::collections::HashSet;

use super::super::catalog::{Command, Program, RequestPart};
use super::super::rules::Rule;
use super::super::shape::{Presence, Shape};
use super::super::text;
use super::field::{Field, Role, Target};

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

impl Form {
    pub fn new(program: &Program, command: &'static Command) -> Self {
        let mut form = Self {
            command,
            fields: Vec::new(),
        };
        for (index, input) in command.inputs.iter().enumerate() {
            let field = Field::of_input(index, input);
            match (input.place, input.shape) {
                (RequestPart::Body, Shape::Bytes | Shape::File) => {}
                (RequestPart::Path, shape) if !shape.holds_secret() => {
                    form.push(field, Role::Argument)
                }
                _ => form.flatten(field),
            }
        }
        let is_copy = |field: &Field| {
            let mut rules = command.rules.values.iter();
            rules.any(|(_, rule)| matches!(rule, Rule::AlsoSentAs(copy) if *copy == field.column))
        };
        form.fields.retain(|field| !is_copy(field));
        form.give_full_names();
        form.give_short_names(program);
        form.attach_rules();
        form
    }

    /// Adds a field, or else the fields that it consists of.
    fn flatten(&mut self, mut field: Field) {
        let (shape, may_descend) = (field.shape, field.keys.len() < Shape::MAX_DEPTH / 2);
        match shape {
            Shape::List(Shape::Object(_)) if may_descend && field.list_depth.is_none() => {
                field.list_depth = Some(field.keys.len());
                field.shape = shape.item();
                self.flatten(field);
            }
            Shape::Object(_) | Shape::Map(_) | Shape::Pairs(_) if may_descend => {
                for property in shape.properties() {
                    if !matches!(property.presence, Presence::Constant(_)) {
                        self.flatten(field.child(property));
                    }
                }
                if shape.entries().is_some() && field.list_depth.is_none() {
                    (field.is_required, field.is_required_in_parent) = (false, false);
                    self.push(field, Role::Entries);
                }
            }
            _ if matches!(shape.item(), Shape::Secret | Shape::Id(_, Shape::Secret)) => {
                self.push(field, Role::Secret)
            }
            _ => self.push(field, Role::Flag),
        }
    }

    fn push(&mut self, mut field: Field, role: Role) {
        let name = self.command.inputs[field.input].name.trim_end_matches("[]");
        let mut path = [&[name], &field.keys[..]].concat();
        path.retain(|key| !key.is_empty());
        field.column = match (&path[..], role) {
            ([], Role::Entries) => "entry".to_owned(),
            ([], _) => "value".to_owned(),
            _ => path.join("."),
        };
        field.role = role;
        self.fields.push(field);
    }

    /// Gives each field a flag and a column from its whole path. One that is taken gets the field's
    /// place in front, as in `query.name`, and then a number.
    fn give_full_names(&mut self) {
        let (mut flags, mut columns) = (self.taken_flags(), HashSet::new());
        for field in &mut self.fields {
            let qualified = format!("{}.{}", field.place.keyword(), field.column);
            let numbered = (2..).map(|count| format!("{qualified}.{count}"));
            let plain = [field.column.clone(), qualified.clone()];
            let mut names = plain.into_iter().chain(numbered);
            let flag = names
                .clone()
                .filter(|name| !text::key(name).is_empty())
                .map(|name| text::dashed(&name) + field.flag_ending())
                .find(|flag| flags.insert(text::key(flag)));
            let column = names.find(|name| columns.insert(name.to_lowercase()));
            (field.flag, field.column) = flag.zip(column).unwrap_or_default();
        }
    }

    /// Adds the shorter names that no other field could mean. The first becomes the flag that help shows.
    fn give_short_names(&mut self, program: &Program) {
        let mut taken = self.taken_flags();
        let wanted = Vec::from_iter(self.fields.iter().map(|field| field.short_names(program)));
        for (field, own) in self.fields.iter_mut().zip(&wanted) {
            for (rank, name) in own.iter().enumerate() {
                let is_shared = wanted.iter().filter(|other| other.contains(name)).count() > 1;
                if !name.is_empty() && !is_shared && taken.insert(text::key(name)) {
                    field.add_flag(name.clone(), rank == 0);
                }
            }
        }
    }

    fn taken_flags(&self) -> HashSet<String> {
        let own = self.fields.iter().flat_map(Field::flags);
        own.chain(RESERVED).map(text::key).collect()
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
        if alias.is_empty() || self.taken_flags().contains(&text::key(&alias)) {
            return;
        }
        let field = &mut self.fields[index];
        let is_path =
            field.role == Role::Flag && field.aliases.is_empty() && field.column.contains('.');
        field.add_flag(alias, is_path);
    }

    pub fn is_write(&self) -> bool {
        self.command.endpoint.is_write()
    }

    pub fn field(&self, column: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.column == column)
    }

    /// The field with the ID of the record that a call changes.
    pub fn key_field(&self) -> Option<&Field> {
        self.field(self.command.rules.key.first()?)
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
    pub fn may_be_cleared(&self, Target { field, entry }: &Target<'_>) -> bool {
        let is_text = matches!(field.shape, Shape::Text) || entry.is_some();
        self.is_write() && is_text && !field.is_required && field.place == RequestPart::Body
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
        let fields = self.fields.iter().enumerate();
        fields.filter_map(move |(index, field)| {
            let is_filter = !self.is_write() && field.shape.is_list() && field.list_depth.is_none();
            let naming = program.naming(field.shape).filter(|_| is_filter)?;
            Some((index, naming.descendants_flag()?))
        })
    }

    /// The field or entry that a header of a sheet means.
    pub fn by_header(&self, header: &str) -> Option<Target<'_>> {
        if let Some(field) = self.by_name(header) {
            return Some(field.target(None));
        }
        let (field, name) = self.fields.iter().rev().find_map(|field| {
            let (prefix, name) = header.split_at_checked(field.column.len())?;
            let name = name.strip_prefix('.').filter(|name| !name.is_empty())?;
            let is_holder = field.role == Role::Entries && text::same(prefix, &field.column);
            is_holder.then(|| (field, field.entry_name(name)))
        })?;
        match is_password(&name) {
            true => self.by_header(&name),
            false => Some(field.target(Some(name))),
        }
    }

    /// The field with this column, or else this flag. It is never a field of entries.
    fn by_name(&self, name: &str) -> Option<&Field> {
        let key = Some(text::key(name)).filter(|key| !key.is_empty())?;
        let is_flag = |field: &&Field| {
            let mut flags = field.flags();
            flags.any(|flag| {
                text::key(flag.strip_suffix(field.flag_ending()).unwrap_or(flag)) == key
            })
        };
        let plain = || self.fields.iter().filter(|it| it.role != Role::Entries);
        plain()
            .find(|field| text::same(&field.column, name))
            .or_else(|| plain().find(|field| text::key(&field.column) == key))
            .or_else(|| plain().find(is_flag))
    }
}

/// Whether this name of an entry says that it is a password. An entry is plain text, which is shown
/// in a dry run and in errors, so none may have that name.
pub fn is_password(entry: &str) -> bool {
    text::same(entry.trim(), "password")
}

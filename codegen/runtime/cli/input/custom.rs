//! The fields that an account defines for itself. They are read once, when one is first named.

use std::cell::{Cell, OnceCell};
use std::ops::ControlFlow;

use serde_json::Value as Json;

use super::super::bridge::Prepared;
use super::super::catalog::{Command, RequestPart};
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::rules::Definitions;
use super::super::session::Session;
use super::super::shape::Shape;
use super::super::text;
use super::assemble::Setting;
use super::field::{Field, Role};
use super::form::Form;

pub struct CustomFields<'s> {
    session: &'s Session,
    /// The command that lists them, if the area has one.
    lister: Option<(&'static Command, &'static Definitions)>,
    fields: OnceCell<Outcome<Vec<CustomField>>>,
    has_said_unchecked: Cell<bool>,
}

struct CustomField {
    name: String,
    label: String,
    is_required: bool,
}

impl<'s> CustomFields<'s> {
    pub fn new(session: &'s Session, command: &'static Command) -> Self {
        let mut areas = session.program.areas.iter();
        let area = areas.find(|area| area.commands.iter().any(|each| each.name == command.name));
        let mut neighbours = area.into_iter().flat_map(|area| area.commands);
        Self {
            session,
            lister: neighbours.find_map(|each| Some((each, each.rules.defines.as_ref()?))),
            fields: OnceCell::new(),
            has_said_unchecked: Cell::new(false),
        }
    }

    /// Whether a column holds such fields, or the name of one.
    pub fn are_at(&self, column: &str) -> bool {
        (self.lister).is_some_and(|(_, definitions)| definitions.at.contains(&column))
    }

    /// The field whose entries they are.
    pub fn holder<'f>(&self, form: &'f Form) -> Option<&'f Field> {
        let mut fields = form.fields.iter();
        fields.find(|field| field.role == Role::Entries && self.are_at(&field.column))
    }

    fn all(&self) -> Result<&[CustomField], &Failure> {
        self.fields.get_or_init(|| self.read()).as_deref()
    }

    fn read(&self) -> Outcome<Vec<CustomField>> {
        let mut fields = Vec::new();
        if let Some((command, definitions)) = self.lister {
            let request = Prepared::new(&command.endpoint);
            self.session.each_page(&request, |page| {
                let records = page.model.datum().into_records(command.records_key());
                let read = |record| CustomField::of(record, command.record(), definitions);
                fields.extend(records.iter().filter_map(read));
                Ok(ControlFlow::Continue(()))
            })?;
        }
        if fields.is_empty() {
            return Err(Failure::failed("the server listed none"));
        }
        Ok(fields)
    }

    /// The names of those that every record must have, as far as they can be read.
    pub fn required(&self) -> impl Iterator<Item = &str> {
        let fields = self.all().unwrap_or_default().iter();
        fields.filter_map(|field| field.is_required.then_some(&*field.name))
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        let fields = self.all().unwrap_or_default().iter();
        fields.map(|field| &*field.label)
    }

    /// Whether the account is known to have this entry of `field`.
    pub fn has(&self, field: &Field, entry: &str) -> bool {
        self.are_at(&field.column) && matches!(self.find(entry), Ok(Some(_)))
    }

    /// The name of the field that has `typed` as its name or label, if there is one.
    pub fn find(&self, typed: &str) -> Result<Option<&str>, String> {
        let (fields, key) = (self.all().unwrap_or_default(), text::key(typed));
        let is_key = |name: &str| !key.is_empty() && text::key(name) == key;
        let tests: [&dyn Fn(&CustomField) -> bool; 3] = [
            &|field| text::same(&field.name, typed),
            &|field| text::folded(&field.label) == text::folded(typed),
            &|field| is_key(&field.name) || is_key(&field.label),
        ];
        for test in tests {
            let fitting = fields.iter().filter(|field| test(field));
            match Vec::from_iter(fitting.map(|field| &*field.name))[..] {
                [] => {}
                [name] => return Ok(Some(name)),
                ref names => {
                    let (typed, names) = (text::quoted(typed), text::one_line(&names.join(" or ")));
                    return Err(format!("{typed} fits several fields; write {names}"));
                }
            }
        }
        Ok(None)
    }

    /// As [`find`](Self::find), but the field must exist. If none can be read, any name passes.
    pub fn name_of(&self, typed: &str) -> Result<String, String> {
        if let Err(failure) = self.all() {
            if !self.has_said_unchecked.replace(true) {
                let cause = failure.to_string();
                self.session.terminal.note(&format!(
                    "note: the account's fields cannot be read, so their names are not checked: {}",
                    cause.lines().next().unwrap_or_default()
                ));
            }
            return Ok(typed.to_owned());
        }
        self.find(typed)?.map(str::to_owned).ok_or_else(|| {
            let labels = text::one_line(&Vec::from_iter(self.labels()).join(", "));
            let typed = text::quoted(typed);
            format!("the account has no field {typed}; its fields are {labels}")
        })
    }

    /// The name under which an entry of `field` is sent.
    pub fn entry_name(&self, field: &Field, typed: &str) -> Result<String, String> {
        let mut declared = field.shape.properties();
        if !self.are_at(&field.column) || declared.any(|each| text::same(each.key, typed)) {
            return Ok(typed.to_owned());
        }
        let name = self.name_of(typed)?;
        Ok(match text::same(&name, typed) {
            true => typed.to_owned(),
            false => field.entry_name(&name),
        })
    }

    /// Puts names in place of labels, where a setting's values are themselves the names of fields.
    pub fn rename_values(&self, setting: &mut Setting<'_>) -> Result<(), String> {
        let field = setting.target.field;
        if field.role == Role::Entries || !self.are_at(&field.column) {
            return Ok(());
        }
        (setting.values.iter_mut()).try_for_each(|value| self.rename(field, value, &[]))
    }

    /// Puts names in place of labels in the file of `--body`.
    pub fn rename_in_body(&self, form: &Form, body: &mut Json) -> Result<(), String> {
        form.fields
            .iter()
            .filter(|field| field.place == RequestPart::Body && self.are_at(&field.column))
            .try_for_each(|field| self.rename(field, body, &field.keys))
    }

    /// `keys` lead from `json` to the value of `field`.
    fn rename(&self, field: &Field, json: &mut Json, keys: &[&str]) -> Result<(), String> {
        match (json, keys) {
            (Json::Array(items), _) => {
                for item in items {
                    self.rename(field, item, keys)?;
                }
            }
            (Json::Object(members), [key, rest @ ..]) => {
                if let Some(value) = members.get_mut(*key) {
                    self.rename(field, value, rest)?;
                }
            }
            (Json::Object(members), []) => {
                for (typed, value) in std::mem::take(members) {
                    let name = self.entry_name(field, &typed)?;
                    if members.insert(name, value).is_some() {
                        return Err(format!("{} is given twice", text::quoted(&typed)));
                    }
                }
            }
            // One text may hold the names of several items.
            (Json::String(typed), []) => {
                let names = typed
                    .split(';')
                    .map(|name| self.name_of(text::trimmed(name)));
                *typed = names.collect::<Result<Vec<_>, _>>()?.join(";");
            }
            _ => {}
        }
        Ok(())
    }
}

impl CustomField {
    fn of(record: &Datum<'_>, shape: &'static Shape, paths: &Definitions) -> Option<Self> {
        let text = |path: Option<&str>| Some(record.text_at(shape, path?)?.into_owned());
        let name = text(Some(paths.name))?;
        Some(Self {
            label: text(paths.label).unwrap_or_else(|| name.clone()),
            is_required: text(paths.required).is_some_and(|flag| flag == "true"),
            name,
        })
    }
}

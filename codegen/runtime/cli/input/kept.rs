//! The values that a change must repeat, such as a login. They are taken from the record as it is.

use super::super::catalog::Naming;
use super::super::names::Directory;
use super::super::rules::Rule;
use super::super::text;
use super::custom::CustomFields;
use super::field::Field;
use super::form::Form;
use super::values::{Values, descend};

pub struct Kept<'f> {
    /// The field that has the record's ID.
    record: &'f Field,
    naming: &'static Naming,
    /// Each field, or entry of one, with the path of its value in a record.
    places: Vec<(&'f Field, Option<String>, String)>,
}

impl<'f> Kept<'f> {
    /// It must come before any look-up, so that `directory` keeps the values of all that it reads.
    pub fn new(
        form: &'f Form,
        custom: &CustomFields<'_>,
        directory: &mut Directory<'_>,
    ) -> Option<Self> {
        let record = &form.fields[form.index_of(form.command.rules.key.first()?)?];
        let naming = directory.session.program.naming(record.shape)?;
        let is_kept = |field: &&Field| field.rules.iter().any(|rule| matches!(rule, Rule::Keep));
        let kept = form.fields.iter().filter(is_kept);
        let mut places = Vec::from_iter(kept.map(|field| (field, None, field.column.clone())));
        if places.is_empty() {
            return None;
        }
        if let Some(holder) = custom.holder(form).map(|at| &form.fields[at]) {
            for name in custom.required() {
                let path = format!("{}.{name}", holder.column);
                if places.iter().all(|(.., kept)| !text::same(kept, &path)) {
                    places.push((holder, Some(holder.entry_name(name)), path));
                }
            }
        }
        directory.keep_values(naming, places.iter().map(|(.., path)| path.clone()));
        Some(Self {
            record,
            naming,
            places,
        })
    }

    /// The ID of the record that must be read, if a call lacks any of the values.
    pub fn needed_by(&self, values: &Values) -> Option<String> {
        let mut places = self.places.iter();
        let lacks_any = places.any(|(field, entry, _)| is_missing(values, field, entry));
        values.texts(self.record).pop().filter(|_| lacks_any)
    }

    /// Reads the records together. The server has the last word, so a failure here is only a note.
    pub fn fetch(&self, ids: &[String], directory: &mut Directory<'_>) {
        let ids = ids.iter().map(String::as_str).collect();
        if let Err(failure) = directory.fetch_records(self.naming, ids) {
            let (noun, cause) = (self.naming.noun, failure.to_string());
            directory.session.terminal.note(&format!(
                "note: the {noun} cannot be read, so `{}` is not filled in: {}",
                self.places[0].2,
                cause.lines().next().unwrap_or_default()
            ));
        }
    }

    pub fn fill(&self, values: &mut Values, directory: &Directory<'_>) {
        let Some(id) = self.needed_by(values) else {
            return;
        };
        for (at, (field, entry, _)) in self.places.iter().enumerate() {
            if is_missing(values, field, entry)
                && let Some(value) = directory.kept_value(self.naming, &id, at)
            {
                *descend(values.slot(field), entry.as_deref().as_slice()) = value.into();
            }
        }
    }
}

fn is_missing(values: &Values, field: &Field, entry: &Option<String>) -> bool {
    values.of(field).into_iter().all(|value| {
        let value = entry.as_ref().map_or(value, |entry| &value[entry]);
        value.is_null() || value == ""
    })
}

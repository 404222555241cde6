//! The values that a change must repeat, such as a login. They are taken from the record as it is.

use super::super::catalog::Naming;
use super::super::names::Directory;
use super::super::rules::Rule;
use super::super::text;
use super::custom::CustomFields;
use super::field::{Field, Target};
use super::form::Form;
use super::values::{Values, descend};

pub struct KeptValues<'f> {
    /// The field that has the record's ID.
    record: &'f Field,
    naming: &'static Naming,
    targets: Vec<Target<'f>>,
}

impl<'f> KeptValues<'f> {
    /// It must come before any look-up, so that `directory` keeps the values of all that it reads.
    pub fn new(
        form: &'f Form,
        custom: &CustomFields<'_>,
        directory: &mut Directory<'_>,
    ) -> Option<Self> {
        let record = form.key_field()?;
        let naming = directory.session.program.naming(record.shape)?;
        let is_kept = |field: &&Field| field.rules.iter().any(|rule| matches!(rule, Rule::Keep));
        let kept = form.fields.iter().filter(is_kept);
        let mut targets = Vec::from_iter(kept.map(|field| field.target(None)));
        if targets.is_empty() {
            return None;
        }
        // A record spells an entry as the account does, and a request may not.
        let mut paths = Vec::from_iter(targets.iter().map(Target::path));
        if let Some(holder) = custom.holder(form) {
            for name in custom.required() {
                let path = format!("{}.{name}", holder.column);
                if !paths.iter().any(|kept| text::same(kept, &path)) {
                    paths.push(path);
                    targets.push(holder.target(Some(holder.entry_name(name))));
                }
            }
        }
        directory.keep_values(naming, paths.into_iter());
        Some(Self {
            record,
            naming,
            targets,
        })
    }

    /// The ID of the record that must be read, if a call lacks any of the values.
    pub fn needed_by(&self, values: &Values<'_>) -> Option<String> {
        let lacks_any = self.targets.iter().any(|it| is_missing(values, it));
        values.texts(self.record).pop().filter(|_| lacks_any)
    }

    /// Reads the records together. The server has the last word, so a failure here is only a note.
    pub fn fetch(&self, ids: &[String], directory: &mut Directory<'_>) {
        let ids = ids.iter().map(String::as_str).collect();
        if let Err(failure) = directory.fetch_records(self.naming, ids) {
            let (noun, cause) = (self.naming.noun, failure.to_string());
            directory.session.terminal.note(&format!(
                "note: the {noun} cannot be read, so `{}` is not filled in: {}",
                self.targets[0].path(),
                cause.lines().next().unwrap_or_default()
            ));
        }
    }

    pub fn fill(&self, values: &mut Values<'_>, directory: &Directory<'_>) {
        let Some(id) = self.needed_by(values) else {
            return;
        };
        for (at, target @ Target { field, entry }) in self.targets.iter().enumerate() {
            if is_missing(values, target)
                && let Some(value) = directory.kept_value(self.naming, &id, at)
            {
                *descend(values.slot(field), entry.as_deref().as_slice()) = value.into();
            }
        }
    }
}

fn is_missing(values: &Values<'_>, Target { field, entry }: &Target<'_>) -> bool {
    values.of(field).into_iter().all(|value| {
        let value = entry.as_ref().map_or(value, |entry| &value[entry]);
        value.is_null() || value == ""
    })
}

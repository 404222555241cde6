//! Matches the header of a sheet with an operation's fields.

use std::collections::BTreeMap;

use super::super::catalog::Program;
use super::super::failure::{Failure, Outcome};
use super::super::input::{Draft, Form, Role};
use super::super::names::SUFFIX;
use super::super::shape::Shape;
use super::super::sheet::{Row, column_letters};
use super::super::text;

/// What a column of the sheet gives.
pub struct Binding {
    pub header: String,
    /// `None` if the column is ignored.
    pub target: Option<Target>,
}

#[derive(PartialEq, Eq)]
pub struct Target {
    pub field: usize,
    pub entry: Option<String>,
    /// Whether it is the column of names that `--names` exports beside the IDs.
    pub is_names: bool,
}

/// By the index of their column.
pub type Bindings = BTreeMap<usize, Binding>;

pub fn target(program: &Program, form: &Form, header: &str) -> Option<Target> {
    let names = || {
        let (field, entry) = form.by_header(header.to_lowercase().strip_suffix(SUFFIX)?)?;
        program.naming(form.fields[field].shape).map(|_| Target {
            field,
            entry,
            is_names: true,
        })
    };
    form.by_header(header)
        .map(|(field, entry)| Target {
            field,
            entry,
            is_names: false,
        })
        .or_else(names)
}

/// Whether `--ignore-columns` names this header, or a path above it.
pub fn is_ignored(ignored: &[String], header: &str) -> bool {
    let mut paths = header
        .match_indices('.')
        .map(|(at, _)| &header[..at])
        .chain([header]);
    paths.any(|path| {
        ignored
            .iter()
            .any(|name| text::key(name) == text::key(path))
    })
}

/// Fails with all that is wrong with the header.
pub fn bind(
    program: &Program,
    form: &Form,
    draft: &Draft,
    header: &Row,
    ignored: &[String],
) -> Outcome<Bindings> {
    let (mut bindings, mut faults, mut unknown) = (Bindings::new(), Vec::new(), Vec::new());
    let known = || {
        form.fields
            .iter()
            .filter(|field| field.role != Role::Entries)
            .map(|field| field.column.as_str())
    };
    for (column, name) in header.texts() {
        let place = format!(
            "row {}, column {} ({})",
            header.number,
            column_letters(column),
            text::quoted(name)
        );
        let target = target(program, form, name).filter(|_| !is_ignored(ignored, name));
        if target.is_none() && !is_ignored(ignored, name) {
            let hint =
                text::nearest(name, known()).map(|meant| format!("; did you mean `{meant}`?"));
            faults.push(format!(
                "{place}: this command has no such value{}",
                hint.unwrap_or_default()
            ));
            unknown.push(name);
        }
        if let Some(earlier) = bindings
            .values()
            .find(|earlier| target.is_some() && earlier.target == target)
        {
            faults.push(format!(
                "{place}: the column {} gives the same value",
                text::quoted(&earlier.header)
            ));
        }
        bindings.insert(
            column,
            Binding {
                header: name.to_owned(),
                target,
            },
        );
    }
    // With no header, the first row of data is taken for one, and may hold a password.
    if unknown.len() == bindings.len() && form.fields.iter().any(|field| field.role == Role::Secret)
    {
        faults =
            vec!["no row has the name of a column, so the header seems to be missing".to_owned()];
        unknown.clear();
    }
    for (index, field) in form.fields.iter().enumerate() {
        let has_column = bindings
            .values()
            .flat_map(|binding| &binding.target)
            .any(|target| target.field == index);
        if field.is_required
            && !has_column
            && !draft.has(form, index)
            && !matches!(field.shape, Shape::Enum([_]))
        {
            let by_name = program
                .naming(field.shape)
                .map(|naming| format!(", with each {}'s ID or name", naming.noun));
            let flag = field.on_command_line();
            faults.push(format!(
                "the column `{}` is missing; add it{}, or give {flag} for all rows",
                field.column,
                by_name.unwrap_or_default()
            ));
        }
    }
    if faults.is_empty() {
        return Ok(bindings);
    }
    let entries = form
        .fields
        .iter()
        .filter(|field| field.role == Role::Entries)
        .map(|field| format!("{}.NAME", field.column));
    let all: Vec<_> = known().map(str::to_owned).chain(entries).collect();
    let mut message = format!(
        "the header does not fit, so nothing was sent\n  {}\nThe columns can be: {}",
        faults.join("\n  "),
        all.join(", ")
    );
    if !unknown.is_empty() {
        // A group that has no known column is named once.
        let mut groups: Vec<_> = unknown
            .iter()
            .map(|name| {
                let group = name.split('.').next().unwrap_or(name);
                let is_shared = bindings.values().any(|other| {
                    other.target.is_some() && is_ignored(&[group.to_owned()], &other.header)
                });
                if is_shared { name } else { group }
            })
            .collect();
        groups.dedup();
        let list = text::one_line(&groups.join(","))
            .replace(", ", " ")
            .replace('"', "");
        message += &format!("\nTo leave the others out, add: --ignore-columns \"{list}\"");
    }
    Err(Failure::usage(message))
}

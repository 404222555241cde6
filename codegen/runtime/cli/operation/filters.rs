//! What the command adds to the filters of a read: its own on the result, and the records below one.

use clap::ArgMatches;

use super::super::args;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::input::{self, Field, Form, Values, text_of};
use super::super::names::Directory;
use super::super::session::Session;
use super::super::shape::Shape;
use super::super::text;

pub struct Filters<'f> {
    /// Each column of the result, with the values that a record may have there.
    wanted: Vec<(&'static str, Vec<String>)>,
    /// The fields whose records include those below them.
    widened: Vec<&'f Field>,
}

impl<'f> Filters<'f> {
    pub fn new(session: &Session, form: &'f Form, matches: &ArgMatches) -> Outcome<Self> {
        let mut wanted = Vec::new();
        for (path, shape) in form.result_filters() {
            let Some(typed) = matches.get_many::<String>(&args::filter_id(path)) else {
                continue;
            };
            let refuse = |cause| Failure::usage(format!("--{}: {cause}", text::dashed(path)));
            let mut values = Vec::new();
            for item in typed.flat_map(|text| input::split(text)) {
                values.extend(text_of(&input::parse(shape, item).map_err(refuse)?));
            }
            wanted.push((path, values));
        }
        let trees = form.tree_filters(session.program);
        let asked = trees.filter(|(_, flag)| matches.get_flag(&args::filter_id(flag)));
        let widened = asked.map(|(index, _)| &form.fields[index]).collect();
        Ok(Self { wanted, widened })
    }

    pub fn has_any(&self) -> bool {
        !self.wanted.is_empty()
    }

    pub fn let_through(&self, record: &Datum<'_>, shape: &'static Shape) -> bool {
        self.wanted.iter().all(|(path, values)| {
            let own = record.text_at(shape, path);
            own.is_some_and(|own| values.iter().any(|value| text::same(value, &own)))
        })
    }

    /// Adds the records below those that the filters name.
    pub fn widen(&self, values: &mut Values<'_>, directory: &mut Directory<'_>) -> Outcome {
        for field in &self.widened {
            let ids = values.texts(field);
            if !ids.is_empty() {
                let all = directory.with_descendants(field.shape, &ids)?;
                let all = all.iter().map(|id| input::parse(field.shape.item(), id));
                *values.slot(field) = all.collect::<Result<_, _>>().map_err(Failure::failed)?;
            }
        }
        Ok(())
    }
}

/// Says so if a time that ends a range is given as a date alone, which leaves that day out.
pub fn note_end_of_range<'t>(
    session: &Session,
    form: &Form,
    field: &Field,
    name: &str,
    mut texts: impl Iterator<Item = &'t str>,
) {
    let is_end = |word: &str| matches!(word, "end" | "to" | "until" | "till" | "max");
    if field.last_name().split('-').any(is_end)
        && !form.is_write()
        && matches!(field.shape, Shape::Timestamp | Shape::LocalTime)
        && let Some(day) = texts.find(|text| !text.contains(':'))
    {
        session.terminal.note(&format!(
            "note: {name}: {} is the start of that day, so the range leaves the day out; to include it, add the time 23:59:59",
            text::quoted(day)
        ));
    }
}

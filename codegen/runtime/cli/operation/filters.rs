//! What the command adds to the filters of a read: its own on the result, and the records below one.

use clap::ArgMatches;

use super::super::args;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::input::{self, Field, Form, Values, text_of};
use super::super::names::Directory;
use super::super::session::Session;
use super::super::shape::Shape;
use super::super::terminal::Terminal;
use super::super::text;

#[derive(Clone, Default)]
pub struct Filters {
    /// Each column of the result, with the values that a record may have there.
    wanted: Vec<(&'static str, Vec<String>)>,
    /// The indexes of the fields whose records include those below them.
    widened: Vec<usize>,
}

impl Filters {
    pub fn new(session: &Session, form: &Form, matches: &ArgMatches) -> Outcome<Self> {
        let mut filters = Self::default();
        for (path, shape) in form.result_filters() {
            let typed = matches.get_many::<String>(&args::filter_id(path));
            let items = typed
                .into_iter()
                .flatten()
                .flat_map(|text| input::split(text));
            let values: Result<Vec<_>, _> = items.map(|item| input::parse(shape, item)).collect();
            let values = values
                .map_err(|cause| Failure::usage(format!("--{}: {cause}", text::dashed(path))))?;
            if !values.is_empty() {
                filters
                    .wanted
                    .push((path, values.iter().filter_map(text_of).collect()));
            }
        }
        let trees = form.tree_filters(session.program);
        let asked = trees.filter(|(_, flag)| matches.get_flag(&args::filter_id(flag)));
        filters.widened = asked.map(|(index, _)| index).collect();
        Ok(filters)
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
    pub fn widen(
        &self,
        values: &mut Values,
        form: &Form,
        directory: &mut Directory<'_>,
    ) -> Outcome {
        for field in self.widened.iter().map(|index| &form.fields[*index]) {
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
    form: &Form,
    field: &Field,
    name: &str,
    mut texts: impl Iterator<Item = &'t str>,
    terminal: &Terminal,
) {
    let last = text::dashed(field.column.rsplit('.').next().unwrap_or_default());
    let is_end = last
        .split('-')
        .any(|word| ["end", "to", "until", "till", "max"].contains(&word));
    if is_end
        && !form.command.endpoint.is_write()
        && matches!(field.shape, Shape::Timestamp | Shape::LocalTime)
        && let Some(day) = texts.find(|text| !text.contains(':'))
    {
        terminal.note(&format!(
            "note: {name}: {} is the start of that day, so the range leaves the day out; to include it, add the time 23:59:59",
            text::quoted(day)
        ));
    }
}

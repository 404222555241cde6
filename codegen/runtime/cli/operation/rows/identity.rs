//! What tells rows, calls and records apart. Journals keep these keys, so none is made of a secret.

use serde_json::Value as Json;

use crate::runtime::cli::catalog::RequestPart;
use crate::runtime::cli::input::{Field, Filled, Role, Values, text_of};
use crate::runtime::cli::load::Key;
use crate::runtime::cli::shape::Shape;
use crate::runtime::cli::text;

/// One of the records that a call is about.
#[derive(Clone, Copy)]
pub struct Record {
    pub key: Key,
    /// Its place in the list of objects that names it, if one does.
    pub item: Option<usize>,
}

/// The records that the values in `columns` name: one for each combination of their items.
pub fn records(values: &Values<'_>, columns: &[&str]) -> Vec<Record> {
    let mut combinations = vec![(Vec::new(), None); usize::from(!columns.is_empty())];
    for column in columns {
        let field = values.form.field(column);
        let items = field.map_or_else(Vec::new, |field| comparable(field, values));
        let extended = combinations.iter().flat_map(|(parts, item)| {
            items.iter().map(move |(text, own)| {
                let parts = [&parts[..], &[(*column).to_owned(), text.clone()]].concat();
                (parts, own.or(*item))
            })
        });
        combinations = extended.collect();
    }
    let record = |(parts, item): (Vec<String>, _)| Record {
        key: Key::of(parts),
        item,
    };
    combinations.into_iter().map(record).collect()
}

/// A field's items in the form in which they are compared, each with its place in a list of objects.
fn comparable(field: &Field, values: &Values<'_>) -> Vec<(String, Option<usize>)> {
    let mut items = match field.list_depth {
        _ if field.shape.holds_secret() => Vec::new(),
        None => Vec::from_iter(values.texts(field).into_iter().map(|text| (text, None))),
        Some(_) => (values.of(field).into_iter().zip(0..))
            .filter_map(|(item, at)| Some((text_of(item)?, Some(at))))
            .collect(),
    };
    // Text in a URL may be an ID, whose letter case counts.
    if field.place == RequestPart::Body && matches!(field.shape.item(), Shape::Text) {
        items.iter_mut().for_each(|(it, _)| *it = text::folded(it));
    }
    items.retain(|(text, _)| !text.is_empty());
    items
}

/// The columns that name the record which a call changes or creates. Where the schema names none,
/// a PUT still replaces whatever is at its URL.
pub fn record_columns<'f>(values: &Values<'f>) -> Vec<&'f str> {
    let (form, stated) = (values.form, values.form.command.rules.record());
    if !stated.is_empty() || !form.command.endpoint.route().starts_with("PUT ") {
        return stated.to_vec();
    }
    let in_url = form.fields.iter().filter(|field| {
        matches!(field.place, RequestPart::Path | RequestPart::Query)
            && !values.texts(field).is_empty()
    });
    in_url.map(|field| &*field.column).collect()
}

/// What no other call of a load may repeat.
pub fn unrepeatable(values: &Values<'_>) -> Vec<Record> {
    let sets = values.form.command.rules.once.iter();
    sets.flat_map(|set| records(values, set)).collect()
}

/// The records that a call changes or creates. Where the schema names none, its path does.
pub fn touched(values: &Values<'_>) -> Vec<Record> {
    let (rules, fields) = (values.form.command.rules, values.form.fields.iter());
    let arguments = fields.filter(|field| field.role == Role::Argument);
    let columns = match rules.record() {
        [] => arguments.map(|field| &*field.column).collect(),
        _ => rules.key.to_vec(),
    };
    [records(values, &columns), unrepeatable(values)].concat()
}

/// What the rows that make one call share, if this row can be joined with others.
pub fn group(values: &Values<'_>) -> Option<Key> {
    let (rules, fields) = (values.form.command.rules, values.form.fields.iter());
    let mut lists = fields.filter(|field| rules.gathers(&field.column));
    if !lists.any(|list| rules.key.is_empty() || !values.texts(list).is_empty()) {
        return None;
    }
    let mut columns = rules.record().to_vec();
    columns.retain(|column| !rules.gathers(column));
    let records = records(values, &columns);
    let keys = records.iter().map(|record| record.key.to_string());
    (!records.is_empty()).then(|| Key::of(keys))
}

/// What a call says, however its rows spelt that.
pub fn of_values(values: &Values<'_>) -> Key {
    let mut parts = Vec::new();
    for Filled { target, items } in values.filled() {
        if !target.shape().holds_secret() {
            let items = Json::from_iter(items.into_iter().cloned());
            parts.extend([target.path(), items.to_string()]);
        }
    }
    Key::of(parts)
}

/// What the rows of a call say, in whichever order they stand.
pub fn of_rows(keys: &[Key]) -> Key {
    if let [only] = keys {
        return *only;
    }
    let mut texts = Vec::from_iter(keys.iter().map(Key::to_string));
    texts.sort_unstable();
    Key::of(texts)
}

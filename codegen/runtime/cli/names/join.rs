//! Puts the record that an ID names beside that ID, for a column such as `userId.fields.EMAIL`.

use std::collections::HashMap;

use serde_json::Value as Json;

use super::super::bridge::ErrorKind;
use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::failure::Outcome;
use super::super::shape::Shape;
use super::Directory;
use super::annotate::SUFFIX;
use super::listing::{self, BATCH, Filter};

/// The most records that are kept of a kind which can be fetched by ID again.
const MAX_RECORDS: usize = 20_000;

/// One place in a result at which IDs are followed.
pub struct Join {
    /// The keys that lead to the IDs, which may pass through the record of an earlier join.
    pub keys: Vec<String>,
    pub naming: &'static Naming,
    pub gives: Joined,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joined {
    Record,
    Name,
}

impl Joined {
    /// What follows the key of an ID in the key of this. No key of an API's ends with a NUL.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Record => "\0",
            Self::Name => SUFFIX,
        }
    }
}

/// The joins of one output, and the records that they have fetched.
pub struct Joins {
    joins: Vec<Join>,
    fetched: HashMap<&'static str, Records>,
}

#[derive(Default)]
struct Records {
    /// Each as JSON text, which is small, or `None` if the server has no such record.
    by_id: HashMap<String, Option<String>>,
    /// Whether there is no more to fetch.
    is_complete: bool,
}

impl Joins {
    pub fn new(joins: Vec<Join>) -> Self {
        Self {
            joins,
            fetched: HashMap::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.joins.is_empty()
    }

    /// Adds to a page of records, with one batch of look-ups for each join.
    pub fn apply(&mut self, directory: &mut Directory<'_>, page: &mut [Datum<'_>]) -> Outcome {
        for Join {
            keys,
            naming,
            gives,
        } in &self.joins
        {
            directory.begin_page(naming, &[], &Shape::Nothing);
            let mut ids = Vec::new();
            for record in page.iter_mut() {
                beside(record, keys, *gives, &mut |id| {
                    ids.push(id.to_owned());
                    None
                });
            }
            let ids = Vec::from_iter(ids.iter().map(String::as_str));
            let records = self.fetched.entry(naming.kind).or_default();
            match gives {
                Joined::Record => records.fetch(directory, naming, ids)?,
                Joined::Name => directory.fetch_labels(naming, ids, false)?,
            }
            for record in page.iter_mut() {
                beside(record, keys, *gives, &mut |id| match gives {
                    Joined::Record => serde_json::from_str(records.by_id.get(id)?.as_ref()?)
                        .ok()
                        .map(owned),
                    Joined::Name => {
                        Some(Datum::Text(directory.label(naming, id)?.to_owned().into()))
                    }
                });
            }
        }
        Ok(())
    }
}

impl Records {
    fn fetch(
        &mut self,
        directory: &mut Directory<'_>,
        naming: &Naming,
        mut ids: Vec<&str>,
    ) -> Outcome {
        if self.by_id.len() > MAX_RECORDS && !self.is_complete {
            self.by_id.clear();
        }
        ids.retain(|id| !self.by_id.contains_key(*id));
        ids.sort_unstable();
        ids.dedup();
        match ids
            .chunks(BATCH)
            .try_for_each(|batch| self.fetch_batch(directory, naming, batch))
        {
            Err(failure) if failure.kind() == Some(ErrorKind::PermissionDenied) => {
                self.is_complete = true;
                let message = format!(
                    "the columns of each {} are left empty: {failure}",
                    naming.noun
                );
                directory.session.terminal.warn(&message)
            }
            other => other
                .map_err(|failure| failure.within(format!("cannot look up each {}", naming.noun))),
        }
    }

    fn fetch_batch(
        &mut self,
        directory: &mut Directory<'_>,
        naming: &Naming,
        ids: &[&str],
    ) -> Outcome {
        // A server that ignores the filter has already sent them all.
        if self.is_complete || ids.iter().all(|id| self.by_id.contains_key(*id)) {
            return Ok(());
        }
        let filter = naming
            .filter_on(naming.id)
            .map(|parameter| (parameter, ids));
        match self.list(directory, naming, filter) {
            Err(failure) if filter.is_some() && listing::is_refused_filter(&failure) => {
                self.list(directory, naming, None)?
            }
            other => other?,
        }
        for id in ids {
            self.by_id.entry((*id).to_owned()).or_default();
        }
        Ok(())
    }

    fn list(
        &mut self,
        directory: &mut Directory<'_>,
        naming: &Naming,
        filter: Option<Filter<'_>>,
    ) -> Outcome {
        let mut count = 0;
        listing::each_record(directory.session, naming, filter, |record, shape| {
            count += 1;
            directory.keep_label_of(naming, record, shape);
            if let Some(id) = record.text_at(shape, naming.id) {
                self.by_id
                    .insert(id.into_owned(), serde_json::to_string(record).ok());
            }
        })?;
        self.is_complete = filter.is_none() || count > MAX_RECORDS;
        Ok(())
    }
}

/// Puts what `look_up` gives for the IDs at `keys` beside them, unless it gives nothing for any.
fn beside(
    datum: &mut Datum<'_>,
    keys: &[String],
    gives: Joined,
    look_up: &mut dyn FnMut(&str) -> Option<Datum<'static>>,
) {
    match (datum, keys) {
        (Datum::List(items), _) => items
            .iter_mut()
            .for_each(|item| beside(item, keys, gives, look_up)),
        (Datum::Object(members), [key, deeper @ ..]) => {
            let Some((_, value)) = members.iter_mut().find(|(name, _)| name == key) else {
                return;
            };
            if !deeper.is_empty() {
                return beside(value, deeper, gives, look_up);
            }
            let mut found = Vec::from_iter(value.items().iter().map(|id| look_up(&id.text()?)));
            let joined = match value {
                _ if found.iter().all(Option::is_none) => None,
                Datum::List(_) => Some(Datum::List(
                    found
                        .into_iter()
                        .map(|each| each.unwrap_or(Datum::Null))
                        .collect(),
                )),
                _ => found.pop().flatten(),
            };
            members
                .extend(joined.map(|joined| (format!("{key}{}", gives.suffix()).into(), joined)));
        }
        _ => {}
    }
}

fn owned(json: Json) -> Datum<'static> {
    match json {
        Json::Null => Datum::Null,
        Json::Bool(flag) => Datum::Bool(flag),
        Json::Number(number) => Datum::Number(number),
        Json::String(text) => Datum::Text(text.into()),
        Json::Array(items) => Datum::List(items.into_iter().map(owned).collect()),
        Json::Object(members) => Datum::Object(
            members
                .into_iter()
                .map(|(key, value)| (key.into(), owned(value)))
                .collect(),
        ),
    }
}

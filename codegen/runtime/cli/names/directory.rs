//! Finds the ID for a name and the label for an ID, with as few calls as it can.
//!
//! Invariant: a name gives an ID only if it equals a name of exactly one record. A server's filter
//! may match too much or too little, so it only saves reading the whole list where it finds the name.

use std::collections::{BTreeSet, HashMap};

use super::super::bridge::ErrorKind;
use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome, Status};
use super::super::session::Session;
use super::super::shape::Shape;
use super::super::text;
use super::known::{Entry, Known};
use super::listing::{self, BATCH, Filter};

/// After this many searches, the whole list is read once instead.
const MAX_SEARCHES: usize = 4;

/// The most labels that are kept of a kind which can be fetched by ID again.
const MAX_LABELS: usize = 50_000;

/// Similar names are found by a look at every record, which only the first few faults are worth.
const MAX_SUGGESTIONS: usize = 50;

pub struct Directory<'s> {
    pub session: &'s Session,
    known_by_kind: HashMap<&'static str, Known>,
    suggestions: usize,
}

/// Why a name gave no ID.
pub enum Unresolved {
    Missing(String),
    Ambiguous(String),
    /// The records could not be listed.
    Failed(Failure),
}

/// What a text in the place of an ID is.
enum Meaning<'t> {
    Id(&'t str),
    Name(&'t str),
    /// IDs of its kind have no form that a name could not have too.
    Either(&'t str),
}

fn meaning<'t>(text: &'t str, scalar: &Shape) -> Meaning<'t> {
    if let Some(id) = text.strip_prefix("id:") {
        return Meaning::Id(id.trim());
    }
    if let Some(name) = text.strip_prefix("name:") {
        return Meaning::Name(name.trim());
    }
    match scalar {
        Shape::Uuid if uuid::Uuid::try_parse(text).is_err() => Meaning::Name(text),
        // Without dashes, 32 hexadecimal digits are as likely a generated login.
        Shape::Uuid if text.contains('-') => Meaning::Id(text),
        Shape::Integer(..) if text.parse::<i128>().is_err() => Meaning::Name(text),
        _ => Meaning::Either(text),
    }
}

impl<'s> Directory<'s> {
    pub fn new(session: &'s Session) -> Self {
        Self {
            session,
            known_by_kind: HashMap::new(),
            suggestions: 0,
        }
    }

    fn known(&mut self, naming: &Naming) -> &mut Known {
        self.known_by_kind.entry(naming.kind).or_default()
    }

    /// Reads the records that pass a filter, or all of them, and gives each to `keep`.
    fn list(
        &mut self,
        naming: &Naming,
        filter: Option<Filter<'_>>,
        keep: impl Fn(&mut Known, Entry),
    ) -> Outcome {
        let (session, known) = (self.session, self.known(naming));
        listing::each_record(session, naming, filter, |record, shape| {
            if let Some(entry) = Entry::of(record, shape, naming) {
                known.keep_values(&entry.id, record, shape);
                keep(known, entry);
            }
        })
    }

    fn list_all(&mut self, naming: &Naming) -> Outcome {
        if !self.known(naming).is_complete {
            self.list(naming, None, |known, entry| known.add(entry, naming))?;
            self.known(naming).is_complete = true;
        }
        Ok(())
    }

    /// The IDs, and after them those of all the records below.
    pub fn with_descendants(
        &mut self,
        shape: &'static Shape,
        ids: &[String],
    ) -> Outcome<Vec<String>> {
        let Some(naming) = self.session.program.naming(shape) else {
            return Ok(ids.to_vec());
        };
        let context = format!("cannot find out what is below the {}", naming.noun);
        self.list_all(naming)
            .map_err(|failure| failure.within(context))?;
        Ok(self.known(naming).tree.with_descendants(ids))
    }

    /// Looks up together the names among `texts`, so that [`resolve`](Self::resolve) needs no call for them.
    pub fn prepare<'t>(
        &mut self,
        shape: &'static Shape,
        texts: impl IntoIterator<Item = &'t str>,
    ) -> Outcome {
        let (Some(naming), Shape::Id(_, scalar)) =
            (self.session.program.naming(shape), shape.item())
        else {
            return Ok(());
        };
        let known = self.known(naming);
        let names = texts
            .into_iter()
            .filter_map(|text| match meaning(text, scalar) {
                Meaning::Name(name) | Meaning::Either(name) => Some(name),
                Meaning::Id(_) => None,
            });
        let names: BTreeSet<_> = names
            .filter(|name| !name.is_empty() && !known.is_settled(&text::folded(name)))
            .collect();
        if names.is_empty() || known.is_unavailable {
            return Ok(());
        }
        let names = Vec::from_iter(names);
        let looked_up = self.search(naming, &names).and_then(|is_done| {
            if is_done {
                Ok(())
            } else {
                self.list_all(naming)
            }
        });
        let may_all_be_ids = names
            .iter()
            .all(|name| matches!(meaning(name, scalar), Meaning::Either(_)));
        match looked_up {
            Err(failure)
                if may_all_be_ids && failure.kind() == Some(ErrorKind::PermissionDenied) =>
            {
                self.known(naming).is_unavailable = true;
                let noun = naming.noun;
                self.session.terminal.warn(&format!("{noun} names cannot be looked up, so what was given is taken as an ID: {failure}"))
            }
            other => other.map_err(|failure| {
                failure.within(format!(
                    "cannot look up the {} {}",
                    naming.noun,
                    text::quoted(names[0])
                ))
            }),
        }
    }

    /// Asks the server's filters for some names. Returns whether that has found them all.
    fn search(&mut self, naming: &Naming, names: &[&str]) -> Outcome<bool> {
        let filters = naming.names.iter().map(|path| naming.filter_on(path));
        let known = self.known(naming);
        known.searches += 1;
        // With a name that cannot be filtered by, a second match could go unseen.
        let filters = filters.collect::<Option<Vec<_>>>();
        let Some(filters) =
            filters.filter(|_| names.len() <= BATCH && known.searches <= MAX_SEARCHES)
        else {
            return Ok(false);
        };
        for parameter in filters {
            match self.list(naming, Some((parameter, names)), |known, entry| {
                known.add(entry, naming)
            }) {
                Err(failure) if listing::is_refused_filter(&failure) => {}
                other => other?,
            }
        }
        let known = self.known(naming);
        let found: Vec<_> = names
            .iter()
            .map(|name| text::folded(name))
            .filter(|name| known.has_name(name))
            .collect();
        let is_done = found.len() == names.len();
        known.found.extend(found);
        Ok(is_done)
    }

    /// Whether a record that has already been read has this name.
    pub fn knows(&mut self, shape: &'static Shape, name: &str) -> bool {
        let naming = self.session.program.naming(shape);
        naming.is_some_and(|naming| !self.known(naming).matches(name).is_empty())
    }

    /// Whether the server's filters find a record whose name is `text`, though it looks like an ID.
    pub fn finds_as_name(&mut self, shape: &'static Shape, text: &str) -> bool {
        let naming = self.session.program.naming(shape);
        naming.is_some_and(|naming| self.search(naming, &[text]).unwrap_or(false))
    }

    /// The ID that `text` is or names. Text for a kind of ID that has no names is returned as it is.
    pub fn resolve(&mut self, shape: &'static Shape, text: &str) -> Result<String, Unresolved> {
        let (Some(naming), Shape::Id(_, scalar)) = (self.session.program.naming(shape), shape)
        else {
            return Ok(text.to_owned());
        };
        let (name, may_be_id) = match meaning(text, scalar) {
            Meaning::Id(id) => return Ok(id.to_owned()),
            Meaning::Name(name) => (name, false),
            Meaning::Either(name) => (name, true),
        };
        self.prepare(shape, [text]).map_err(Unresolved::Failed)?;
        if naming.parent.is_some() && self.known(naming).matches(name).len() > 1 {
            // Their paths tell namesakes apart.
            self.list_all(naming).map_err(Unresolved::Failed)?;
        }
        let known = self.known_by_kind.entry(naming.kind).or_default();
        let mut ids = known.matches(name);
        let is_listed_id =
            known.labels.get(name).is_some_and(Option::is_some) && !ids.iter().any(|id| id == name);
        // Any text could be a text ID, so there only the list can tell a mistyped name from one.
        let is_unlisted_id =
            ids.is_empty() && (known.is_unavailable || !matches!(scalar, Shape::Text));
        if may_be_id && (is_listed_id || is_unlisted_id) {
            ids.push(name.to_owned());
        }
        let (noun, name_quoted) = (naming.noun, text::quoted(name));
        match &ids[..] {
            [id] => Ok(id.clone()),
            [] if known.is_unavailable => {
                let message = format!(
                    "cannot look up the {noun} {name_quoted}: listing them is not permitted"
                );
                Err(Unresolved::Failed(Failure::Message(
                    Status::Denied,
                    message,
                )))
            }
            [] => {
                self.suggestions += 1;
                let similar = if self.suggestions <= MAX_SUGGESTIONS {
                    known.similar(name)
                } else {
                    Vec::new()
                };
                let intro = if similar.is_empty() {
                    ""
                } else {
                    ". Did you mean one of these?"
                };
                Err(Unresolved::Missing(format!(
                    "no {noun} is named {name_quoted}{intro}{}",
                    known.listed(&similar)
                )))
            }
            _ => {
                let how = match (naming.parent, may_be_id) {
                    (Some(_), true) => "the path, or `id:` and the ID,",
                    (Some(_), false) => "the path or the ID",
                    (None, true) => "`id:` and the ID",
                    (None, false) => "the ID",
                };
                let (count, lines) = (text::counted(ids.len(), noun), known.listed(&ids));
                Err(Unresolved::Ambiguous(format!(
                    "{name_quoted} fits {count}; give {how} of the one you mean:{lines}"
                )))
            }
        }
    }

    /// Makes room for the labels of a page, and takes those that its own records give.
    pub fn begin_page(&mut self, naming: &Naming, records: &[Datum<'_>], shape: &'static Shape) {
        let lister = self.session.program.lister(naming);
        let known = self.known(naming);
        if known.labels.len() > MAX_LABELS && !known.is_complete {
            known.labels.clear();
        }
        if lister.is_some_and(|lister| std::ptr::eq(lister.record(), shape)) {
            records
                .iter()
                .for_each(|record| self.keep_label_of(naming, record, shape));
        }
    }

    /// Saves a look-up of a record that has been read for another reason.
    pub(super) fn keep_label_of(
        &mut self,
        naming: &Naming,
        record: &Datum<'_>,
        shape: &'static Shape,
    ) {
        if let Some(entry) = Entry::of(record, shape, naming) {
            self.known(naming).add_label(entry);
        }
    }

    /// Fetches the labels of those of `ids` that are not yet known. If that is not permitted, or
    /// fails where the names are optional, it warns and leaves them empty.
    pub fn fetch_labels(&mut self, naming: &Naming, ids: Vec<&str>, is_optional: bool) -> Outcome {
        match self.fetch_records(naming, ids) {
            Err(failure)
                if failure
                    .kind()
                    .is_some_and(|kind| is_optional || kind == ErrorKind::PermissionDenied) =>
            {
                self.known(naming).is_unavailable = true;
                self.session
                    .terminal
                    .warn(&format!("{} names are left empty: {failure}", naming.noun))
            }
            other => other
                .map_err(|failure| failure.within(format!("cannot look up {} names", naming.noun))),
        }
    }

    /// Reads those of the records with these IDs that are not yet known.
    pub fn fetch_records(&mut self, naming: &Naming, mut ids: Vec<&str>) -> Outcome {
        let known = self.known(naming);
        ids.retain(|id| !known.labels.contains_key(*id));
        ids.sort_unstable();
        ids.dedup();
        if ids.is_empty() || known.is_complete || known.is_unavailable {
            return Ok(());
        }
        match naming.filter_on(naming.id) {
            Some(parameter) => ids
                .chunks(BATCH)
                .try_for_each(|batch| self.fetch_batch(naming, parameter, batch)),
            None => self.list_all(naming),
        }
    }

    fn fetch_batch(&mut self, naming: &Naming, parameter: &str, ids: &[&str]) -> Outcome {
        let known = self.known(naming);
        // A server that ignores the filter has already sent them all.
        if known.is_complete || ids.iter().all(|id| known.labels.contains_key(*id)) {
            return Ok(());
        }
        match self.list(naming, Some((parameter, ids)), Known::add_label) {
            Err(failure) if listing::is_refused_filter(&failure) => self.list_all(naming)?,
            other => other?,
        }
        let labels = &mut self.known(naming).labels;
        ids.iter()
            .for_each(|id| _ = labels.entry((*id).to_owned()).or_default());
        Ok(())
    }

    /// From now on, remembers the values at these paths of each record that is read.
    pub fn keep_values(&mut self, naming: &Naming, paths: impl Iterator<Item = String>) {
        self.known(naming).kept_paths = paths.collect();
    }

    /// A record's value at the path with this index, unless it is empty.
    pub fn kept_value(&self, naming: &Naming, id: &str, path: usize) -> Option<&str> {
        self.known_by_kind
            .get(naming.kind)?
            .kept
            .get(id)?
            .get(path)?
            .as_deref()
    }

    /// The label of an ID, if it has been fetched.
    pub fn label(&self, naming: &Naming, id: &str) -> Option<&str> {
        self.known_by_kind
            .get(naming.kind)?
            .labels
            .get(id)?
            .as_deref()
    }
}

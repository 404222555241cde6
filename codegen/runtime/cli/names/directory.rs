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
use super::known::{Detail, Known};
use super::listing::{self, BATCH, Filter};

/// After this many searches, the whole list is read once instead.
const MAX_SEARCHES: usize = 4;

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

    /// Reads and remembers the records that pass a filter, or all of them. Returns their number.
    fn list(
        &mut self,
        naming: &Naming,
        filter: Option<Filter<'_>>,
        detail: Detail,
    ) -> Outcome<usize> {
        let (session, known, mut count) = (self.session, self.known(naming), 0);
        listing::each_record(session, naming, filter, |record, shape| {
            count += 1;
            known.add(record, shape, naming, detail);
        })?;
        Ok(count)
    }

    /// Reads the whole list, unless that has been done. Its labels then come with their names.
    fn list_all(&mut self, naming: &Naming, detail: Detail) -> Outcome {
        let detail = match detail {
            Detail::Label => Detail::Names,
            other => other,
        };
        if !self.known(naming).cache(detail).is_complete {
            self.list(naming, None, detail)?;
            self.known(naming).cache(detail).is_complete = true;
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
        self.list_all(naming, Detail::Names)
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
        if names.is_empty() || known.labels.is_unavailable {
            return Ok(());
        }
        let names = Vec::from_iter(names);
        let looked_up = match self.search(naming, &names) {
            Ok(false) => self.list_all(naming, Detail::Names),
            searched => searched.map(drop),
        };
        let Err(failure) = looked_up else {
            return Ok(());
        };
        let may_be_id = |name: &&str| matches!(meaning(name, scalar), Meaning::Either(_));
        let noun = naming.noun;
        if failure.kind() != Some(ErrorKind::PermissionDenied) || !names.iter().all(may_be_id) {
            let first = text::quoted(names[0]);
            return Err(failure.within(format!("cannot look up the {noun} {first}")));
        }
        self.known(naming).labels.is_unavailable = true;
        self.session.terminal.warn(&format!(
            "{noun} names cannot be looked up, so what was given is taken as an ID: {failure}"
        ))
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
            match self.list(naming, Some((parameter, names)), Detail::Names) {
                Err(failure) if !listing::is_refused_filter(&failure) => return Err(failure),
                _ => {}
            }
        }
        let known = self.known(naming);
        let mut found = Vec::from_iter(names.iter().map(|name| text::folded(name)));
        found.retain(|name| known.has_name(name));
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
            self.list_all(naming, Detail::Names)
                .map_err(Unresolved::Failed)?;
        }
        let known = self.known_by_kind.entry(naming.kind).or_default();
        let mut ids = known.matches(name);
        let is_listed_id = known.labels.get(name).is_some() && !ids.iter().any(|id| id == name);
        // Any text could be a text ID, so there only the list can tell a mistyped name from one.
        let is_unlisted_id =
            ids.is_empty() && (known.labels.is_unavailable || !matches!(scalar, Shape::Text));
        if may_be_id && (is_listed_id || is_unlisted_id) {
            ids.push(name.to_owned());
        }
        let (noun, name_quoted) = (naming.noun, text::quoted(name));
        match &ids[..] {
            [id] => Ok(id.clone()),
            [] if known.labels.is_unavailable => {
                let message = format!(
                    "cannot look up the {noun} {name_quoted}: listing them is not permitted"
                );
                let failure = Failure::Message(Status::Denied, message);
                Err(Unresolved::Failed(failure))
            }
            [] => {
                let mut message = format!("no {noun} is named {name_quoted}");
                self.suggestions += 1;
                if self.suggestions <= MAX_SUGGESTIONS
                    && let similar @ [_, ..] = &known.similar(name)[..]
                {
                    message += ". Did you mean one of these?";
                    message += &known.listed(similar);
                }
                Err(Unresolved::Missing(message))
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

    /// Makes room for the look-ups of a page, and takes the labels that its own records give.
    pub fn begin_page(&mut self, naming: &Naming, records: &[Datum<'_>], shape: &'static Shape) {
        let lister = self.session.program.lister(naming);
        let known = self.known(naming);
        for detail in [Detail::Label, Detail::Record] {
            let cache = known.cache(detail);
            if cache.texts.len() > detail.limit() && !cache.is_complete {
                cache.texts.clear();
            }
        }
        if lister.is_some_and(|lister| std::ptr::eq(lister.record(), shape)) {
            for record in records {
                known.add(record, shape, naming, Detail::Label);
            }
        }
    }

    /// As [`fetch_or_warn`](Self::fetch_or_warn), for labels.
    pub fn fetch_labels(&mut self, naming: &Naming, ids: Vec<&str>, is_optional: bool) -> Outcome {
        self.fetch_or_warn(naming, ids, Detail::Label, is_optional)
    }

    /// Reads those of the records with these IDs whose labels are not yet known.
    pub fn fetch_records(&mut self, naming: &Naming, ids: Vec<&str>) -> Outcome {
        self.fetch(naming, ids, Detail::Label)
    }

    /// Fetches what is not yet known of `ids`. If that is not permitted, or fails where it is
    /// optional, it warns and leaves them empty.
    pub fn fetch_or_warn(
        &mut self,
        naming: &Naming,
        ids: Vec<&str>,
        detail: Detail,
        is_optional: bool,
    ) -> Outcome {
        let Err(failure) = self.fetch(naming, ids, detail) else {
            return Ok(());
        };
        let noun = naming.noun;
        let (wanted, prefix) = match detail {
            Detail::Record => (format!("each {noun}"), "the columns of "),
            Detail::Label | Detail::Names => (format!("{noun} names"), ""),
        };
        match failure.kind() {
            Some(kind) if is_optional || kind == ErrorKind::PermissionDenied => {
                self.known(naming).cache(detail).is_unavailable = true;
                let warning = format!("{prefix}{wanted} are left empty: {failure}");
                self.session.terminal.warn(&warning)
            }
            _ => Err(failure.within(format!("cannot look up {wanted}"))),
        }
    }

    fn fetch(&mut self, naming: &Naming, mut ids: Vec<&str>, detail: Detail) -> Outcome {
        let cache = self.known(naming).cache(detail);
        ids.retain(|id| cache.lacks(id));
        ids.sort_unstable();
        ids.dedup();
        for batch in ids.chunks(BATCH) {
            let cache = self.known(naming).cache(detail);
            // A server that ignores the filter has already sent them all.
            if batch.iter().any(|id| cache.lacks(id)) {
                self.fetch_batch(naming, batch, detail)?;
            }
        }
        Ok(())
    }

    fn fetch_batch(&mut self, naming: &Naming, ids: &[&str], detail: Detail) -> Outcome {
        let Some(parameter) = naming.filter_on(naming.id) else {
            return self.list_all(naming, detail);
        };
        match self.list(naming, Some((parameter, ids)), detail) {
            Err(failure) if !listing::is_refused_filter(&failure) => return Err(failure),
            Ok(count) if count <= detail.limit() => {}
            // The filter was refused, or ignored by a server that has more than is otherwise kept.
            _ => return self.list_all(naming, detail),
        }
        let cache = self.known(naming).cache(detail);
        for id in ids {
            cache.texts.entry((*id).to_owned()).or_default();
        }
        Ok(())
    }

    /// From now on, remembers the values at these paths of each record that is read.
    pub fn keep_values(&mut self, naming: &Naming, paths: impl Iterator<Item = String>) {
        self.known(naming).kept_paths = paths.collect();
    }

    /// A record's value at the path with this index, unless it is empty.
    pub fn kept_value(&self, naming: &Naming, id: &str, path: usize) -> Option<&str> {
        let values = self.known_by_kind.get(naming.kind)?.kept.get(id)?;
        values.get(path)?.as_deref()
    }

    /// The label of an ID, if it has been fetched.
    pub fn label(&self, naming: &Naming, id: &str) -> Option<&str> {
        self.known_by_kind.get(naming.kind)?.labels.get(id)
    }

    /// The record with an ID, if it has been fetched whole.
    pub fn record(&self, naming: &Naming, id: &str) -> Option<Datum<'static>> {
        let text = self.known_by_kind.get(naming.kind)?.records.get(id)?;
        Some(Datum::from_json(&serde_json::from_str(text).ok()?))
    }
}

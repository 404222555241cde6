//! What is known so far about the records of one kind. It makes no calls.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::shape::Shape;
use super::super::text;
use super::index::Index;
use super::tree::Tree;

/// The most candidates that a message lists.
const MAX_CANDIDATES: usize = 10;

/// How much of a record is remembered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// What to show in place of its ID.
    Label,
    /// Its label, and the names that it can be found by.
    Names,
    /// Its label, and all its values.
    Record,
}

impl Detail {
    /// The most that are kept of a kind which can be fetched by ID again.
    pub fn limit(self) -> usize {
        match self {
            Self::Label | Self::Names => 50_000,
            Self::Record => 20_000,
        }
    }
}

/// A text for each ID that has been fetched.
#[derive(Default)]
pub struct Cache {
    /// `None` if the server was asked for the ID and has no such record.
    pub texts: HashMap<String, Option<String>>,
    /// Whether every record has been read.
    pub is_complete: bool,
    /// Whether the list could not be read, so that the texts stay empty.
    pub is_unavailable: bool,
}

impl Cache {
    pub fn get(&self, id: &str) -> Option<&str> {
        self.texts.get(id)?.as_deref()
    }

    /// Whether the server is still to be asked for this ID.
    pub fn lacks(&self, id: &str) -> bool {
        !self.is_complete && !self.is_unavailable && !self.texts.contains_key(id)
    }
}

#[derive(Default)]
pub struct Known {
    /// When it is complete, so are the names.
    pub labels: Cache,
    /// Each as JSON text, which is small.
    pub records: Cache,
    by_name: Index,
    /// Labels count only where no name fits.
    by_label: Index,
    /// It is empty unless records of this kind have parents.
    pub tree: Tree,
    /// The further names of records whose label is only their first, which tell namesakes apart.
    further_names: HashMap<String, String>,
    /// The paths of further values to remember of each record, and those values by its ID.
    pub kept_paths: Vec<String>,
    pub kept: HashMap<String, Vec<Option<String>>>,
    /// The folded names that a filter has found.
    pub found: HashSet<String>,
    /// How often the filters have been used to find names.
    pub searches: usize,
}

/// The ID and the names of one record.
struct Entry {
    id: String,
    names: Vec<String>,
    /// The label without the name that follows it in brackets.
    title: String,
    parent: Option<String>,
}

impl Entry {
    fn of(record: &Datum<'_>, shape: &'static Shape, naming: &Naming) -> Option<Self> {
        let texts = |paths: &[&str]| -> Vec<String> {
            paths
                .iter()
                .filter_map(|path| record.text_at(shape, path))
                .map(|text| text.trim().to_owned())
                .collect()
        };
        Some(Self {
            id: record.text_at(shape, naming.id)?.into_owned(),
            names: texts(naming.names),
            title: texts(naming.label).join(" "),
            parent: texts(naming.parent.as_slice()).pop(),
        })
    }

    /// A label and a name, as in `Main depot (DEP-1)`, or as much of it as there is.
    fn label(&self) -> String {
        match (&*self.title, self.names.first()) {
            ("", name) => name.cloned().unwrap_or_default(),
            (title, None) => title.to_owned(),
            (title, Some(name)) => format!("{title} ({name})"),
        }
    }
}

impl Known {
    pub fn cache(&mut self, detail: Detail) -> &mut Cache {
        match detail {
            Detail::Label | Detail::Names => &mut self.labels,
            Detail::Record => &mut self.records,
        }
    }

    /// Remembers a record, if it has an ID.
    pub fn add(
        &mut self,
        record: &Datum<'_>,
        shape: &'static Shape,
        naming: &Naming,
        detail: Detail,
    ) {
        let Some(entry) = Entry::of(record, shape, naming) else {
            return;
        };
        let label = entry.label();
        if detail == Detail::Names {
            self.index(&entry, &label, naming);
        }
        if detail == Detail::Record {
            let json = serde_json::to_string(record).ok();
            self.records.texts.insert(entry.id.clone(), json);
        }
        if !self.kept_paths.is_empty() {
            let value = |path: &String| record.text_at(shape, path).map(String::from);
            let values = self.kept_paths.iter().map(value).collect();
            self.kept.insert(entry.id.clone(), values);
        }
        self.labels.texts.insert(entry.id, Some(label));
    }

    fn index(&mut self, entry: &Entry, label: &str, naming: &Naming) {
        let Entry { id, names, .. } = entry;
        for name in names {
            self.by_name.add(name, id);
        }
        if naming.parent.is_some() {
            self.tree.add(id, entry.parent.as_deref(), names);
        }
        if !entry.title.is_empty() {
            self.by_label.add(&entry.title, id);
            self.by_label.add(label, id);
        } else if names.len() > 1 {
            self.further_names.insert(id.clone(), names[1..].join(", "));
        }
    }

    pub fn has_name(&self, folded: &str) -> bool {
        self.by_name.get(folded).is_some()
    }

    /// Whether all the records that have this name are known.
    pub fn is_settled(&self, folded: &str) -> bool {
        self.labels.is_complete || self.found.contains(folded)
    }

    /// The IDs of the known records that have exactly this name or path, letter case aside.
    pub fn matches(&self, name: &str) -> Vec<String> {
        let name = text::folded(name);
        let ids = self.by_name.get(&name).or_else(|| self.by_label.get(&name));
        ids.map_or_else(|| self.tree.matches(&name), <[String]>::to_vec)
    }

    /// The IDs of the records whose names are most like `name`. A short list is given whole.
    pub fn similar(&self, name: &str) -> Vec<String> {
        let name = text::folded(name);
        let mut scored = [self.by_name.similar(&name), self.by_label.similar(&name)].concat();
        if let Some((_, last_step)) = name.rsplit_once('/') {
            scored.extend(self.by_name.similar(last_step.trim()));
        }
        if scored.is_empty() && self.labels.texts.len() <= MAX_CANDIDATES {
            let listed = self
                .labels
                .texts
                .iter()
                .filter(|(_, label)| label.is_some());
            scored.extend(listed.map(|(id, _)| (0.0, id)));
        }
        scored.sort_by(|(left_score, left), (right_score, right)| {
            let by_label = self.labels.get(left).cmp(&self.labels.get(right));
            right_score.total_cmp(left_score).then(by_label)
        });
        let mut seen = HashSet::new();
        let distinct = scored
            .into_iter()
            .map(|(_, id)| id)
            .filter(|id| seen.insert(*id));
        distinct.take(MAX_CANDIDATES).cloned().collect()
    }

    /// A line for each candidate, with its ID and its path or label.
    pub fn listed(&self, ids: &[String]) -> String {
        let mut lines = String::new();
        for id in ids.iter().take(MAX_CANDIDATES) {
            let path = self.tree.path(id);
            let label = path.as_deref().or(self.labels.get(id)).unwrap_or_default();
            let mut line = format!("{id}  {label}");
            line.extend(
                self.further_names
                    .get(id)
                    .map(|names| format!(" ({names})")),
            );
            let _ = write!(lines, "\n    {}", text::one_line(&line));
        }
        if ids.len() > MAX_CANDIDATES {
            let _ = write!(lines, "\n    and {} more", ids.len() - MAX_CANDIDATES);
        }
        lines
    }
}

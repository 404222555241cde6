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

#[derive(Default)]
pub struct Known {
    /// The label of each ID, or `None` if the server was asked for it and has no such record.
    pub labels: HashMap<String, Option<String>>,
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
    /// Whether every record has been read, with its names.
    pub is_complete: bool,
    /// Whether the list could not be read, so that labels stay empty.
    pub is_unavailable: bool,
}

/// The ID and the names of one record.
pub struct Entry {
    pub id: String,
    names: Vec<String>,
    /// The label without the name that follows it in brackets.
    title: String,
    parent: Option<String>,
}

impl Entry {
    pub fn of(record: &Datum<'_>, shape: &'static Shape, naming: &Naming) -> Option<Self> {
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
    pub fn label(&self) -> String {
        match (&*self.title, self.names.first()) {
            ("", name) => name.cloned().unwrap_or_default(),
            (title, None) => title.to_owned(),
            (title, Some(name)) => format!("{title} ({name})"),
        }
    }
}

impl Known {
    /// Remembers a record, so that it can be found by its names.
    pub fn add(&mut self, entry: Entry, naming: &Naming) {
        let label = entry.label();
        for name in &entry.names {
            self.by_name.add(name, &entry.id);
        }
        if naming.parent.is_some() {
            self.tree
                .add(&entry.id, entry.parent.as_deref(), &entry.names);
        }
        if !entry.title.is_empty() {
            self.by_label.add(&entry.title, &entry.id);
            self.by_label.add(&label, &entry.id);
        } else if entry.names.len() > 1 {
            self.further_names
                .insert(entry.id.clone(), entry.names[1..].join(", "));
        }
        self.labels.insert(entry.id, Some(label));
    }

    pub fn keep_values(&mut self, id: &str, record: &Datum<'_>, shape: &'static Shape) {
        if !self.kept_paths.is_empty() {
            let values = self
                .kept_paths
                .iter()
                .map(|path| record.text_at(shape, path));
            let values = values.map(|value| value.map(String::from)).collect();
            self.kept.insert(id.to_owned(), values);
        }
    }

    /// Remembers only what to show for a record's ID.
    pub fn add_label(&mut self, entry: Entry) {
        let label = entry.label();
        self.labels.insert(entry.id, Some(label));
    }

    pub fn has_name(&self, folded: &str) -> bool {
        self.by_name.get(folded).is_some()
    }

    /// Whether all the records that have this name are known.
    pub fn is_settled(&self, folded: &str) -> bool {
        self.is_complete || self.found.contains(folded)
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
        if scored.is_empty() && self.labels.len() <= MAX_CANDIDATES {
            scored.extend(
                self.labels
                    .iter()
                    .filter(|(_, label)| label.is_some())
                    .map(|(id, _)| (0.0, id)),
            );
        }
        scored.sort_by(|left, right| {
            right
                .0
                .total_cmp(&left.0)
                .then_with(|| self.labels.get(left.1).cmp(&self.labels.get(right.1)))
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
            let label = self
                .labels
                .get(id)
                .and_then(Option::as_deref)
                .unwrap_or_default();
            let _ = write!(
                lines,
                "\n    {}  {}",
                text::one_line(id),
                text::one_line(self.tree.path(id).as_deref().unwrap_or(label))
            );
            lines.extend(
                self.further_names
                    .get(id)
                    .map(|names| format!(" ({})", text::one_line(names))),
            );
        }
        if ids.len() > MAX_CANDIDATES {
            let _ = write!(lines, "\n    and {} more", ids.len() - MAX_CANDIDATES);
        }
        lines
    }
}

//! What is known so far about the records of one kind. It makes no calls.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::shape::Shape;
use super::super::text;

/// The most candidates that a message lists.
const MAX_CANDIDATES: usize = 10;

#[derive(Default)]
pub struct Book {
    /// The label of each ID, or `None` if the server was asked for it and has no such record.
    pub labels: HashMap<String, Option<String>>,
    /// The IDs that each folded name belongs to.
    by_name: HashMap<String, Vec<String>>,
    /// The same for labels, which count only where no name fits.
    by_label: HashMap<String, Vec<String>>,
    /// The further names of records whose label is only their first, which tell namesakes apart.
    further_names: HashMap<String, String>,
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

impl Book {
    /// Remembers a record, so that it can be found by its names.
    pub fn add(&mut self, entry: Entry) {
        let label = entry.label();
        let index = |map: &mut HashMap<String, Vec<String>>, name: &str| {
            let ids = map.entry(text::folded(name)).or_default();
            // A record is read at most a few times, and its own names come one after another.
            if !ids.iter().rev().take(64).any(|id| *id == entry.id) {
                ids.push(entry.id.clone());
            }
        };
        entry
            .names
            .iter()
            .for_each(|name| index(&mut self.by_name, name));
        if !entry.title.is_empty() {
            index(&mut self.by_label, &entry.title);
            index(&mut self.by_label, &label);
        } else if entry.names.len() > 1 {
            self.further_names
                .insert(entry.id.clone(), entry.names[1..].join(", "));
        }
        self.labels.insert(entry.id, Some(label));
    }

    pub fn has_name(&self, folded: &str) -> bool {
        self.by_name.contains_key(folded)
    }

    /// Whether all the records that have this name are known.
    pub fn is_settled(&self, folded: &str) -> bool {
        self.is_complete || self.found.contains(folded)
    }

    /// The IDs of the known records that have exactly this name, letter case aside.
    pub fn matches(&self, name: &str) -> &[String] {
        let name = text::folded(name);
        let ids = self.by_name.get(&name).or_else(|| self.by_label.get(&name));
        ids.map_or(&[], Vec::as_slice)
    }

    /// The IDs of the records whose names are most like `name`. A short list is given whole.
    pub fn similar(&self, name: &str) -> Vec<String> {
        let name = text::folded(name);
        let mut scored = Vec::new();
        for (known, ids) in self.by_name.iter().chain(&self.by_label) {
            let score = text::likeness(&name, known);
            scored.extend(
                score
                    .into_iter()
                    .flat_map(|score| ids.iter().map(move |id| (score, id))),
            );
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

    /// A line for each candidate, with its ID.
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
                text::one_line(label)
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

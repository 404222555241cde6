//! Gathers the diagnostics of one kind, so that hundreds of them do not hide a rare one.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::diagnostic::Diagnostic;

/// Up to this many of one kind are each shown in full.
const FEW: usize = 5;

/// How many places of the others a group names.
const PLACES: usize = 3;

/// A diagnostic, and the others that it is shown for.
pub(crate) struct Group<'a> {
    pub first: &'a Diagnostic,
    pub others: Vec<&'a Diagnostic>,
}

/// The diagnostics in their order, with each frequent kind as one group at the place of its first.
pub(crate) fn groups(diagnostics: &[Diagnostic]) -> Vec<Group<'_>> {
    let mut kinds = IndexMap::<_, Vec<_>>::new();
    for (at, diagnostic) in diagnostics.iter().enumerate() {
        let key = (diagnostic.severity, kind(diagnostic));
        kinds.entry(key).or_default().push(at);
    }
    let mut groups = Vec::new();
    for members in kinds.into_values() {
        let is_one = members.len() > FEW || diagnostics[members[0]].group.is_some();
        let size = if is_one { members.len() } else { 1 };
        groups.extend(members.chunks(size).map(<[_]>::to_vec));
    }
    groups.sort();
    let group = |members: Vec<usize>| Group {
        first: &diagnostics[members[0]],
        others: members[1..].iter().map(|&at| &diagnostics[at]).collect(),
    };
    groups.into_iter().map(group).collect()
}

/// The stated group, or else the wording of the message and of the hint.
fn kind(diagnostic: &Diagnostic) -> String {
    match &diagnostic.group {
        Some(group) => group.clone(),
        None => wording(&diagnostic.message) + &wording(&diagnostic.help),
    }
}

/// A text without its names, paths and numbers, or the details after a colon.
fn wording(text: &str) -> String {
    let prose: String = text.split('`').step_by(2).collect();
    let words = prose.split(": ").next().unwrap_or_default().split(' ');
    let is_prose = |word: &&str| word.chars().all(|c| c.is_lowercase() || ",'".contains(c));
    words.filter(is_prose).collect()
}

impl Group<'_> {
    /// The first one's place and message, and how many others there are.
    pub(crate) fn one_line(&self) -> String {
        let place = self.first.position.as_ref().map(|at| format!("{at}: "));
        let line = place.unwrap_or_default() + &self.first.message;
        match self.others.len() {
            0 => line,
            count => format!("{line} (and {count} more like this)"),
        }
    }

    /// The first diagnostic in full, and the count and some places of the others. `hint` says how
    /// to see them all.
    pub(crate) fn render(&self, hint: &str) -> String {
        let text = self.first.to_string();
        if self.others.is_empty() {
            return text;
        }
        let mut seen = HashSet::new();
        let places = self.others.iter().filter_map(|other| other.location());
        let places = places.filter(|place| seen.insert(*place));
        let mut places: Vec<_> = places
            .map(|(file, line)| format!("{file}:{line}"))
            .collect();
        if places.len() > PLACES {
            places.splice(PLACES.., ["…".to_owned()]);
        }
        // The renderer indents its notes by the width of the line number.
        let digits = self
            .first
            .location()
            .map_or(1, |(_, line)| line.to_string().len());
        format!(
            "{text}\n{} = note: {} more like this ({}); {hint}",
            " ".repeat(digits),
            self.others.len(),
            places.join(", ")
        )
    }
}

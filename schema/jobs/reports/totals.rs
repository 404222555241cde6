//! Counts of states, by course and up the tree of departments.

use std::collections::{BTreeMap, HashSet};
use std::ops::AddAssign;

use ispring_learn::models::DepartmentId;

use crate::jobs::account::Departments;
use crate::jobs::audience::UNKNOWN_DEPARTMENT;
use crate::jobs::training::State;
use crate::jobs::words::number;

/// How many rows are in each state.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Counts([usize; State::ALL.len()]);

impl Counts {
    pub fn count(&mut self, state: State) {
        self.0[state as usize] += 1;
    }

    pub fn of(&self, state: State) -> usize {
        self.0[state as usize]
    }

    pub fn total(&self) -> usize {
        self.0.iter().sum()
    }

    /// A certificate that is expiring is still valid.
    pub fn compliant(&self) -> usize {
        self.of(State::Compliant) + self.of(State::Expiring)
    }

    /// The rate in parts of `whole`. It is rounded down, so that 100% leaves nobody out.
    pub fn rate(&self, whole: usize) -> usize {
        (self.compliant() * whole)
            .checked_div(self.total())
            .unwrap_or(0)
    }

    /// `30 of 40`.
    pub fn fraction(&self) -> String {
        format!("{} of {}", number(self.compliant()), number(self.total()))
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own += other;
        }
    }
}

/// The counts of one course, or of one department with those below it.
#[derive(Debug, PartialEq, Eq)]
pub struct Line {
    pub name: String,
    pub depth: usize,
    pub counts: Counts,
}

impl Line {
    pub fn new(name: String, depth: usize) -> Self {
        Self {
            name,
            depth,
            counts: Counts::default(),
        }
    }
}

#[derive(Debug, Default)]
pub struct Totals {
    pub all: Counts,
    pub by_department: Vec<Line>,
    pub by_course: Vec<Line>,
}

impl Totals {
    /// The tables of a summary, each with its heading. One course needs none of its own.
    pub fn tables(&self) -> impl Iterator<Item = (&'static str, &[Line])> {
        let mut tables = vec![("Department", &self.by_department[..])];
        tables.extend((self.by_course.len() > 1).then_some(("Course", &self.by_course[..])));
        tables.into_iter().filter(|(_, lines)| !lines.is_empty())
    }

    /// `75% compliant (30 of 40)`.
    pub fn headline(&self) -> String {
        let all = &self.all;
        match all.total() {
            0 => "There is nothing to count".to_owned(),
            _ => format!("{}% compliant ({})", all.rate(100), all.fraction()),
        }
    }
}

/// Adds each department's counts to those above it, as far up as `covered` reaches.
pub fn roll_up(
    tree: &Departments,
    covered: &HashSet<DepartmentId>,
    own: impl IntoIterator<Item = (DepartmentId, Counts)>,
) -> Vec<Line> {
    let mut lines = BTreeMap::new();
    let mut unknown = Line::new(UNKNOWN_DEPARTMENT.to_owned(), 0);
    for (id, counts) in own {
        let chain = Vec::from_iter(tree.upwards(id).take_while(|it| covered.contains(&it.id)));
        if chain.is_empty() {
            unknown.counts += counts;
        }
        for (depth, department) in chain.into_iter().rev().enumerate() {
            let name = || match depth {
                0 => tree.path(department.id),
                _ => department.name.clone(),
            };
            let line = lines.entry(tree.position(department.id));
            line.or_insert_with(|| Line::new(name(), depth)).counts += counts;
        }
    }
    let unknown = Some(unknown).filter(|line| line.counts.total() > 0);
    lines.into_values().chain(unknown).collect()
}

/// The lowest department that holds all of these, and those on the way down to each.
pub fn span(
    tree: &Departments,
    ids: impl IntoIterator<Item = DepartmentId>,
) -> HashSet<DepartmentId> {
    let known: HashSet<_> = ids
        .into_iter()
        .filter(|id| tree.get(*id).is_some())
        .collect();
    let mut visits = BTreeMap::new();
    for department in known.iter().flat_map(|id| tree.upwards(*id)) {
        *visits.entry((department.depth, department.id)).or_insert(0) += 1;
    }
    let lowest_common = visits.iter().rfind(|(_, visits)| **visits == known.len());
    let top = lowest_common.map_or(0, |((depth, _), _)| *depth);
    visits
        .into_keys()
        .filter(|(depth, _)| *depth >= top)
        .map(|(_, id)| id)
        .collect()
}

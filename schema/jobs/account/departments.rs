//! The tree of departments.
//!
//! Invariant: every department that was read is in the tree once. One whose parent was not read
//! stands at the top, and so does one department of each circle.

use std::collections::{HashMap, HashSet};

use ispring_learn::models::{self, DepartmentId};

use super::people::ReportsTo;

/// A department in its place in the tree.
#[derive(Debug, Clone, PartialEq)]
pub struct Department {
    pub id: DepartmentId,
    pub name: String,
    /// Empty if it has none.
    pub code: String,
    /// The department above it in the tree, which is always one that was read.
    pub parent: Option<DepartmentId>,
    /// How many departments are above it.
    pub depth: usize,
    /// Its head, who supervises its people.
    pub head: ReportsTo,
}

/// All departments. Each is followed by those below it, and siblings are sorted by name.
#[derive(Debug, Clone, Default)]
pub struct Departments {
    all: Vec<Department>,
    positions: HashMap<DepartmentId, usize>,
    root: Option<DepartmentId>,
}

type Records = HashMap<DepartmentId, models::Department>;

impl FromIterator<models::Department> for Departments {
    fn from_iter<I: IntoIterator<Item = models::Department>>(records: I) -> Self {
        let keyed = records.into_iter().map(|each| (each.department_id, each));
        let records: Records = keyed.collect();
        let mut sorted = Vec::from_iter(records.values());
        sorted.sort_by_cached_key(|each| {
            let has_parent = each.parent_department_id.is_some();
            (has_parent, each.name.to_lowercase(), each.department_id)
        });
        let mut children: HashMap<_, Vec<_>> = HashMap::new();
        for each in &sorted {
            children
                .entry(each.parent_department_id)
                .or_default()
                .push(*each);
        }
        let mut tree = Self::default();
        if let Some([root]) = children.get(&None).map(Vec::as_slice) {
            tree.root = Some(root.department_id);
        }
        for each in sorted {
            if tree.get(each.department_id).is_none() {
                tree.add_branch(top_above(each, &records), &children);
            }
        }
        tree
    }
}

/// Climbs until there is no parent, or the next step would close a circle.
fn top_above<'r>(
    mut record: &'r models::Department,
    records: &'r Records,
) -> &'r models::Department {
    let mut seen = HashSet::from([record.department_id]);
    while let Some(parent) = record.parent_department_id.and_then(|id| records.get(&id))
        && seen.insert(parent.department_id)
    {
        record = parent;
    }
    record
}

impl Departments {
    fn add_branch(
        &mut self,
        top: &models::Department,
        children: &HashMap<Option<DepartmentId>, Vec<&models::Department>>,
    ) {
        let mut waiting = vec![(top, 0)];
        while let Some((record, depth)) = waiting.pop() {
            let id = record.department_id;
            self.positions.insert(id, self.all.len());
            self.all.push(Department {
                id,
                name: record.name.clone(),
                code: record.code.clone().unwrap_or_default(),
                parent: record.parent_department_id.filter(|_| depth > 0),
                depth,
                head: ReportsTo::of(record.subordination.as_ref()),
            });
            let below = children.get(&Some(id)).into_iter().flatten().rev();
            let below = below.filter(|child| child.department_id != top.department_id);
            waiting.extend(below.map(|child| (*child, depth + 1)));
        }
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Department> {
        self.all.iter()
    }

    pub fn get(&self, id: DepartmentId) -> Option<&Department> {
        self.all.get(self.position(id)?)
    }

    /// A department's place in the order of the tree.
    pub fn position(&self, id: DepartmentId) -> Option<usize> {
        self.positions.get(&id).copied()
    }

    /// The one department that has no parent. A role that sees only a branch does not see it.
    pub fn root(&self) -> Option<&Department> {
        self.get(self.root?)
    }

    /// A department and then each one above it.
    pub fn upwards(&self, id: DepartmentId) -> impl Iterator<Item = &Department> {
        std::iter::successors(self.get(id), |below| self.get(below.parent?))
    }

    /// A department and all those below it. Empty for one that was not read.
    pub fn subtree(&self, id: DepartmentId) -> &[Department] {
        let Some(position) = self.position(id) else {
            return &[];
        };
        let rest = &self.all[position..];
        let below = rest[1..]
            .iter()
            .take_while(|each| each.depth > rest[0].depth);
        &rest[..=below.count()]
    }

    /// A path without the root, such as `North/Sales`. That of the root itself is its name, and
    /// that of a department that was not read is empty.
    pub fn path(&self, id: DepartmentId) -> String {
        let root = self.root().map(|root| root.id);
        let steps = self.upwards(id);
        let steps = steps.filter(|step| step.id == id || Some(step.id) != root);
        let mut names = Vec::from_iter(steps.map(|step| &*step.name));
        names.reverse();
        names.join("/")
    }
}

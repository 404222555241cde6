//! Puts people in departments, and plans those that their paths lack.

use std::cell::Cell;
use std::collections::HashMap;

use ispring_learn::command::job::text;
use ispring_learn::models::DepartmentId;

use super::super::file::MOST_LISTED;
use super::super::plan::{Change, Link, NewDepartment, Plan};
use super::Inputs;
use super::member::Member;
use crate::jobs::account::Departments;

const SEPARATORS: [char; 3] = ['/', '\\', '>'];

/// No organization is this deep, so a longer path is some other text.
const MOST_STEPS: usize = 30;

type DepartmentLink = Link<DepartmentId>;

pub fn place(inputs: Inputs<'_>, members: &mut [Member<'_>], plan: &mut Plan) {
    let column = inputs.staff.columns.department.as_ref();
    let mut finder = DepartmentFinder::new(&inputs.account.departments);
    let header = column.map(|column| text::key(&column.header));
    finder.prefers_codes = header.is_some_and(|it| it.ends_with("id") || it.ends_with("code"));
    let cells = || {
        members
            .iter()
            .filter_map(|it| Some(it.planned()?.department))
    };
    // Paths go first, so that a bare name means the same tonight as when they all exist.
    let paths = cells().filter(|cell| cell.contains(SEPARATORS));
    let mut places = HashMap::new();
    for cell in paths.chain(cells()).filter(|cell| !cell.is_empty()) {
        places
            .entry(cell)
            .or_insert_with(|| finder.find_or_add(cell));
    }
    let home = match inputs.rules.scope[..] {
        [only] => Some(Link::Known(only)),
        _ => finder.top,
    };
    let home = home.ok_or_else(|| "someone new needs a department".to_owned());
    for member in members {
        let Some(record) = member.planned() else {
            continue;
        };
        let from = member.person.map(|person| person.department);
        let default = from.is_none().then_some(&home);
        match places.get(record.department).or(default) {
            Some(Ok(to)) if Some(*to) != from.map(Link::Known) => {
                member.changes.push(Change::Department { from, to: *to });
            }
            Some(Err(cause)) => plan.add_fault(record.row, column, cause),
            _ => {}
        }
    }
    plan.departments = finder.new;
}

/// Finds what a cell means among the account's departments and those that are planned.
pub struct DepartmentFinder<'a> {
    known: &'a Departments,
    new: Vec<NewDepartment>,
    /// The root, or the top of the one branch that the caller may see.
    top: Option<DepartmentLink>,
    children: HashMap<(Option<DepartmentLink>, String), Vec<DepartmentLink>>,
    names: HashMap<String, Vec<DepartmentLink>>,
    codes: HashMap<String, Vec<DepartmentLink>>,
    prefers_codes: bool,
    /// How many names have been refused.
    unknowns: Cell<usize>,
}

fn steps(path: &str) -> Vec<&str> {
    let steps = path.split(SEPARATORS).map(str::trim);
    steps.filter(|step| !step.is_empty()).collect()
}

/// What all spellings of these steps share. A name such as `R/D` is itself two steps.
fn spelling(steps: &[&str]) -> String {
    text::folded(&steps.join("/"))
}

impl<'a> DepartmentFinder<'a> {
    pub fn new(known: &'a Departments) -> Self {
        let tops = Vec::from_iter(known.iter().filter(|it| it.parent.is_none()));
        let top = known
            .root()
            .or(tops.first().copied().filter(|_| tops.len() == 1));
        let mut finder = Self {
            known,
            new: Vec::new(),
            top: top.map(|top| Link::Known(top.id)),
            children: HashMap::new(),
            names: HashMap::new(),
            codes: HashMap::new(),
            prefers_codes: false,
            unknowns: Cell::new(0),
        };
        for department in known.iter() {
            let place = Link::Known(department.id);
            finder.index(place, department.parent.map(Link::Known), &department.name);
            if !department.code.is_empty() {
                let code = text::folded(&department.code);
                finder.codes.entry(code).or_default().push(place);
            }
        }
        finder
    }

    fn index(&mut self, place: DepartmentLink, parent: Option<DepartmentLink>, name: &str) {
        let (name, step) = (text::folded(name), (parent, spelling(&steps(name))));
        self.names.entry(name).or_default().push(place);
        self.children.entry(step).or_default().push(place);
    }

    /// The department of the account that `typed` means.
    pub fn existing(mut self, typed: &str) -> Result<DepartmentId, String> {
        let found = if typed.contains(SEPARATORS) {
            self.find_or_add(typed).map(Some)?
        } else {
            self.named(typed)?
        };
        found
            .and_then(Link::known)
            .ok_or_else(|| self.unknown(typed))
    }

    fn find_or_add(&mut self, cell: &str) -> Result<DepartmentLink, String> {
        if let Some(place) = self.named(cell)? {
            return Ok(place);
        }
        let steps = steps(cell);
        if !cell.contains(SEPARATORS) || steps.len() > MOST_STEPS {
            let top = self.top.map_or("", |top| self.name(top));
            let (cause, path) = (self.unknown(cell), text::quoted(&format!("{top}/{cell}")));
            return Err(format!(
                "{cause} To create it, write its path, such as {path}"
            ));
        }
        let (parent, missing) = self.deepest(&steps)?;
        // A date in a slipped column and `n/a` both look like paths.
        let is_no_path = !cell.contains(char::is_alphabetic) || text::key(cell) == "na";
        let parent = parent.filter(|_| missing.is_empty() || !is_no_path);
        let parent = parent.ok_or_else(|| self.unknown(cell))?;
        Ok(missing
            .iter()
            .fold(parent, |parent, name| self.add(parent, name)))
    }

    /// The one department with this ID, name or code.
    fn named(&self, cell: &str) -> Result<Option<DepartmentLink>, String> {
        if let Some(known) = cell.parse().ok().and_then(|id| self.known.get(id)) {
            return Ok(Some(Link::Known(known.id)));
        }
        let folded = text::folded(cell);
        let mut found = self.codes.get(&folded).cloned().unwrap_or_default();
        if found.is_empty() || !self.prefers_codes {
            let by_name = self.names.get(&folded).into_iter().flatten();
            found.extend(Vec::from_iter(by_name.filter(|it| !found.contains(it))));
        }
        match found[..] {
            [] | [_] => Ok(found.pop()),
            _ => Err(self.several(cell, &found)),
        }
    }

    /// The last department of a path that exists, and the steps that are left. The path may or may
    /// not begin with the root.
    fn deepest<'s>(
        &self,
        steps: &'s [&'s str],
    ) -> Result<(Option<DepartmentLink>, &'s [&'s str]), String> {
        let with_root = self.walk(None, steps)?;
        let without = self.walk(self.top, steps)?;
        let is_better = with_root.0.is_none() || without.1.len() < with_root.1.len();
        Ok(if is_better { without } else { with_root })
    }

    fn walk<'s>(
        &self,
        mut at: Option<DepartmentLink>,
        mut steps: &'s [&'s str],
    ) -> Result<(Option<DepartmentLink>, &'s [&'s str]), String> {
        loop {
            let child = |count| Some((count, self.children.get(&(at, spelling(&steps[..count])))?));
            match (1..=steps.len()).rev().find_map(child) {
                None => return Ok((at, steps)),
                Some((count, found)) if found.len() == 1 => {
                    (at, steps) = (Some(found[0]), &steps[count..])
                }
                Some((count, _)) => {
                    let name = text::quoted(&steps[..count].join("/"));
                    return Err(format!(
                        "two departments side by side are called {name}; write a code, or rename one"
                    ));
                }
            }
        }
    }

    fn add(&mut self, parent: DepartmentLink, name: &str) -> DepartmentLink {
        let place = Link::New(self.new.len());
        let path = match self.known.root() {
            Some(root) if parent == Link::Known(root.id) => name.to_owned(),
            _ => format!("{}/{name}", self.path(parent)),
        };
        self.new.push(NewDepartment {
            parent,
            name: name.to_owned(),
            path,
        });
        self.index(place, Some(parent), name);
        place
    }

    fn name(&self, place: DepartmentLink) -> &str {
        match place {
            Link::Known(id) => self.known.get(id).map_or("", |it| &it.name),
            Link::New(at) => &self.new[at].name,
        }
    }

    fn path(&self, place: DepartmentLink) -> String {
        match place {
            Link::Known(id) => self.known.path(id),
            Link::New(at) => self.new[at].path.clone(),
        }
    }

    fn unknown(&self, cell: &str) -> String {
        let is_listed = self.unknowns.replace(self.unknowns.get() + 1) < MOST_LISTED;
        let names = (is_listed && cell.len() < 100).then(|| self.known.iter().map(|it| &*it.name));
        let advice = names.map(|names| text::did_you_mean(cell, names));
        let ending = advice.filter(|it| !it.is_empty()).unwrap_or(".".to_owned());
        let cell = text::quoted(cell);
        format!("no department has the name or code {cell}{ending}")
    }

    fn several(&self, cell: &str, found: &[DepartmentLink]) -> String {
        let root = self.known.root().map_or("", |root| &root.name);
        let paths = found.iter().take(5).map(|place| match self.path(*place) {
            path if path.contains('/') => text::quoted(&path),
            _ if Some(*place) == self.top => text::quoted(&format!("/{}", self.name(*place))),
            name => text::quoted(&format!("{root}/{name}")),
        });
        let (cell, paths) = (text::quoted(cell), Vec::from_iter(paths).join(" or "));
        format!("{cell} fits several departments; write a path: {paths}")
    }
}

//! `departments tree`: the departments with their heads and head counts.

use std::collections::HashMap;

use ispring_learn::command::job::{Context, Datum, Format, Job, Outcome, Property, Shape, Status};
use ispring_learn::models::DepartmentId;

use crate::jobs::account::{Department, Departments, People, Person};
use crate::jobs::words;

const ROWS: &Shape = &Shape::Object(&[
    Property::optional("path", &Shape::Text),
    Property::optional("name", &Shape::Text),
    Property::optional("code", &Shape::Text),
    Property::optional("head", &Shape::Text),
    Property::optional("people", &Shape::I32),
    Property::optional("total", &Shape::I32),
    Property::optional("departmentId", &Shape::Uuid),
]);

const DRAWN: &Shape = &Shape::Object(&[
    Property::optional("department", &Shape::Text),
    Property::optional("code", &Shape::Text),
    Property::optional("head", &Shape::Text),
    Property::optional("people", &Shape::I32),
    Property::optional("total", &Shape::I32),
]);

/// Shows the tree of departments, with their heads and head counts
///
/// `people` counts the active people in a department itself, and `total` adds those below it.
#[derive(clap::Args)]
pub struct Tree {
    /// Only this department and those below it
    #[arg(value_name = "DEPARTMENT")]
    top: Option<String>,
}

impl Job for Tree {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let format = cx.format()?;
        let is_drawn = format == Format::Table && cx.options.columns.is_empty();
        let columns = if is_drawn { DRAWN } else { ROWS };
        let table = cx.rows(columns, format, cx.options.out.as_deref())?;
        let tree = Departments::read(cx)?;
        let shown = match &self.top {
            Some(typed) => tree.subtree(tree.find(cx, typed)?),
            None => tree.iter().as_slice(),
        };
        let people = People::read(cx)?;
        let counts = head_counts(cx, &tree, &people)?;
        let own = |department: &Department| counts.get(&department.id).copied().unwrap_or(0);
        let rows = shown.iter().zip(branches(shown)).map(|(each, branch)| {
            let mut row: Vec<Datum<'_>> = match is_drawn {
                true => vec![(branch + &each.name).into()],
                false => vec![tree.path(each.id).into(), each.name.as_str().into()],
            };
            let code = Some(each.code.as_str()).filter(|code| !code.is_empty());
            let total: usize = tree.subtree(each.id).iter().map(own).sum();
            row.extend([code.into(), head(&people, each).into()]);
            row.extend([own(each), total].map(Datum::from));
            row.extend((!is_drawn).then(|| each.id.to_string().into()));
            row
        });
        table.write(rows)?;
        Ok(Status::Done)
    }
}

/// How many active people each department itself has.
fn head_counts(
    cx: &Context<'_>,
    tree: &Departments,
    people: &People,
) -> Outcome<HashMap<DepartmentId, usize>> {
    let (mut counts, mut unplaced) = (HashMap::new(), 0);
    for person in people.iter().filter(|person| person.is_active()) {
        match tree.get(person.department) {
            Some(department) => *counts.entry(department.id).or_default() += 1,
            None => unplaced += 1,
        }
    }
    if unplaced > 0 {
        let who = words::people(unplaced);
        let warning = format!("the department of {who} could not be read, so no count has them");
        cx.terminal.warn(&warning)?;
    }
    Ok(counts)
}

/// The name of a department's own head. One that inherits its head has none.
fn head(people: &People, department: &Department) -> Option<String> {
    let id = department.head.person()?;
    Some(people.get(id).map_or_else(|| id.to_string(), Person::name))
}

/// The lines that lead to each department, which come in the order of the tree.
fn branches(shown: &[Department]) -> Vec<String> {
    let top = shown.first().map_or(0, |first| first.depth);
    // From the bottom up, so that it is known at each level whether a sibling follows.
    let mut has_sibling_below: Vec<bool> = Vec::new();
    let drawn = shown.iter().rev().map(|each| {
        let depth = each.depth - top;
        has_sibling_below.resize(depth, false);
        let piece = |(level, goes_on): (usize, &bool)| match (level + 1 == depth, goes_on) {
            (true, true) => "├─ ",
            (true, false) => "└─ ",
            (false, true) => "│  ",
            (false, false) => "   ",
        };
        let branch = has_sibling_below.iter().enumerate().map(piece).collect();
        if let Some(own) = has_sibling_below.last_mut() {
            *own = true;
        }
        branch
    });
    let mut drawn = Vec::from_iter(drawn);
    drawn.reverse();
    drawn
}

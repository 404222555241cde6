//! `departments tree`: the departments with their heads and head counts.

use std::collections::HashMap;

use ispring_learn::command::job::{Context, Datum, Format, Job, Outcome, Property, Shape, Status};
use ispring_learn::models::DepartmentId;

use crate::jobs::account::{Account, Department, Departments, People, ReportsTo};
use crate::jobs::{audience, remark};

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
        let table = cx.rows(
            if is_drawn { DRAWN } else { ROWS },
            format,
            cx.options.out.as_deref(),
        )?;
        let departments = Departments::read(cx)?;
        let top = self.top.as_deref().map(|typed| {
            let found = departments.get(cx.find(typed)?).map(|top| top.id);
            found.ok_or_else(|| audience::unknown("department", typed))
        });
        let top = top.transpose()?;
        let account = Account {
            departments,
            people: People::read(cx)?,
            groups: Vec::new(),
        };
        let tree = &account.departments;
        let shown = top.map_or(tree.iter().as_slice(), |top| tree.subtree(top));
        let counts = HeadCounts::of(&account);
        if counts.strays > 0 {
            let strays = remark::people(counts.strays);
            cx.terminal.warn(&format!(
                "the department of {strays} could not be read, so no count has them"
            ))?;
        }
        let details = |each: &Department| {
            let count =
                |counts: &HashMap<_, usize>| Datum::from(*counts.get(&each.id).unwrap_or(&0));
            let code = Some(each.code.clone()).filter(|code| !code.is_empty());
            [
                code.into(),
                head(&account, each).into(),
                count(&counts.own),
                count(&counts.total),
            ]
        };
        let rows = shown.iter().zip(branches(shown)).map(|(each, branch)| {
            let (before, after) = match is_drawn {
                true => (vec![branch + &each.name], None),
                false => (
                    vec![tree.path(each.id), each.name.clone()],
                    Some(each.id.to_string()),
                ),
            };
            before
                .into_iter()
                .map(Datum::from)
                .chain(details(each))
                .chain(after.map(Datum::from))
        });
        table.write(rows)?;
        Ok(Status::Done)
    }
}

#[derive(Default)]
struct HeadCounts {
    own: HashMap<DepartmentId, usize>,
    total: HashMap<DepartmentId, usize>,
    /// People in no department that was read.
    strays: usize,
}

impl HeadCounts {
    fn of(account: &Account) -> Self {
        let mut counts = Self::default();
        for person in account.people.iter().filter(|person| person.is_active()) {
            match account.departments.get(person.department) {
                Some(department) => *counts.own.entry(department.id).or_default() += 1,
                None => counts.strays += 1,
            }
        }
        for (id, own) in &counts.own {
            for above in account.departments.upwards(*id) {
                *counts.total.entry(above.id).or_default() += own;
            }
        }
        counts
    }
}

/// The name of a department's own head. One that inherits its head has none.
fn head(account: &Account, department: &Department) -> Option<String> {
    let ReportsTo::Person(id) = department.head else {
        return None;
    };
    Some(
        account
            .people
            .get(id)
            .map_or_else(|| id.to_string(), |head| head.name()),
    )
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

//! Memberships. Only the groups that the file names somewhere are managed.

use std::collections::{BTreeSet, HashMap, HashSet};

use ispring_learn::command::job::text;
use ispring_learn::models::{Group, GroupId};

use super::super::file::Record;
use super::super::plan::{Change, Link, Plan};
use super::Inputs;
use super::member::Member;

/// A cell that has one of these is not split at commas, so a name can hold a comma.
const SEPARATORS: [char; 3] = [';', '|', '\n'];

/// What a name in a cell stands for.
#[derive(Clone)]
enum Named<'a> {
    Plain(GroupId),
    Smart(&'a Group),
    Missing(&'a str),
    Faulty(String),
}

pub fn assign<'a>(inputs: Inputs<'a>, members: &mut [Member<'a>], plan: &mut Plan) {
    let columns = &inputs.staff.columns;
    let sound = || {
        members
            .iter()
            .filter_map(|it| it.record.filter(|_| !it.is_faulty))
    };
    let cells = read_cells(&inputs.account.groups, sound());
    let mut managed = HashSet::new();
    let mut smart = HashSet::new();
    for (at, cell) in sound().flat_map(|record| record.groups.iter().enumerate()) {
        for named in &cells[cell] {
            match named {
                Named::Plain(id) if at < columns.groups.len() => drop(managed.insert(*id)),
                Named::Smart(group) if smart.insert(group.group_id) => {
                    let text = "a smart group, whose rules decide its members: left alone";
                    plan.add_notice(&group.name, text);
                }
                _ => {}
            }
        }
    }
    let mut new = HashMap::new();
    for member in members {
        let Some(record) = member.planned() else {
            continue;
        };
        let mut wanted = Vec::new();
        let columns = columns.groups.iter().chain(&columns.added_groups);
        for (cell, column) in record.groups.iter().zip(columns) {
            for named in &cells[cell] {
                match named {
                    Named::Plain(id) => wanted.push(Link::Known(*id)),
                    Named::Missing(name) => {
                        wanted.push(*new.entry(text::folded(name)).or_insert_with(|| {
                            plan.groups.push((*name).to_owned());
                            Link::New(plan.groups.len() - 1)
                        }))
                    }
                    Named::Faulty(cause) => plan.add_fault(record.row, Some(column), cause),
                    Named::Smart(_) => {}
                }
            }
        }
        change_memberships(member, &wanted, &managed);
    }
}

fn change_memberships(
    member: &mut Member<'_>,
    wanted: &[Link<GroupId>],
    managed: &HashSet<GroupId>,
) {
    let held = member.person.map_or(&[][..], |person| &person.groups);
    for (at, group) in wanted.iter().enumerate() {
        let is_held = group.known().is_some_and(|id| held.contains(&id));
        if !is_held && !wanted[..at].contains(group) {
            member.changes.push(Change::Join { group: *group });
        }
    }
    let is_unwanted = |id: &&GroupId| managed.contains(id) && !wanted.contains(&Link::Known(**id));
    for group in BTreeSet::from_iter(held.iter().filter(is_unwanted)) {
        member.changes.push(Change::Leave { group: *group });
    }
}

/// What each distinct cell names.
fn read_cells<'a>(
    groups: &'a [Group],
    records: impl Iterator<Item = &'a Record<'a>>,
) -> HashMap<&'a str, Vec<Named<'a>>> {
    let cells: HashSet<&str> = records.flat_map(|it| it.groups.iter().copied()).collect();
    let mut known: HashMap<String, Named<'a>> = HashMap::new();
    for group in groups {
        let named = if group.is_smart {
            Named::Smart(group)
        } else {
            Named::Plain(group.group_id)
        };
        known.insert(group.group_id.to_string(), named.clone());
        let name = text::folded(&group.name);
        if known.insert(name.clone(), named).is_some() {
            let shown = text::quoted(&group.name);
            let cause = format!("several groups are called {shown}; rename all but one");
            known.insert(name, Named::Faulty(cause));
        }
    }
    // A name with a comma that tonight's run creates must be read as it will be tomorrow.
    let listed = cells.iter().filter(|cell| cell.contains(SEPARATORS));
    let listed: HashSet<_> = listed
        .flat_map(|it| it.split(SEPARATORS))
        .map(text::folded)
        .collect();
    let is_name = |name: &str| {
        let name = text::folded(name);
        known.contains_key(&name) || listed.contains(&name)
    };
    let meaning = |name: &'a str| match known.get(&text::folded(name)) {
        Some(named) => named.clone(),
        None if name.parse::<GroupId>().is_ok() => {
            Named::Faulty(format!("no group has the ID {name}"))
        }
        None => Named::Missing(name),
    };
    let read = |cell: &'a str| {
        let names = split(cell, &is_name).into_iter().map(str::trim);
        let names = names.filter(|name| !name.is_empty());
        (cell, names.map(meaning).collect())
    };
    cells.iter().copied().map(read).collect()
}

/// The names in a cell. Commas separate them, except within the name of a group.
fn split<'c>(cell: &'c str, is_name: &dyn Fn(&str) -> bool) -> Vec<&'c str> {
    if cell.contains(SEPARATORS) && !is_name(cell) {
        return cell.split(SEPARATORS).collect();
    }
    let (mut names, mut rest) = (Vec::new(), cell);
    while !rest.is_empty() {
        let commas = rest.match_indices(',').map(|(at, _)| at);
        let ends = Vec::from_iter(commas.chain([rest.len()]).take(5));
        let longest = ends.iter().rfind(|end| is_name(&rest[..**end]));
        let end = *longest.unwrap_or(&ends[0]);
        names.push(&rest[..end]);
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    names
}

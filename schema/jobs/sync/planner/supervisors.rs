//! Who reports to whom.

use std::borrow::Cow;
use std::collections::HashMap;

use ispring_learn::command::job::text;

use super::super::fields::{EMAIL, FIRST_NAME, LAST_NAME, LOGIN, folded};
use super::super::plan::{self, Change, Link, Plan, Supervisor};
use super::Inputs;
use super::member::Member;

/// The ways to name a supervisor, in the order in which they are tried.
#[derive(Clone, Copy, PartialEq)]
enum Naming {
    Key,
    Login,
    Email,
    Name,
}

impl Naming {
    /// How the file would name someone in this way.
    fn spellings(self, member: &Member<'_>, mut visit: impl FnMut(&str)) {
        match self {
            Self::Key => visit(member.key()),
            Self::Login => visit(member.value(LOGIN)),
            Self::Email => visit(member.value(EMAIL)),
            Self::Name => {
                let [first, last] = [FIRST_NAME, LAST_NAME].map(|it| member.value(it));
                visit(&format!("{first} {last}"));
                visit(&format!("{last}, {first}"));
                visit(&format!("{last} {first}"));
            }
        }
    }
}

/// For each cell of the column, the positions of the members whom it fits.
type Candidates<'a> = HashMap<Cow<'a, str>, (Naming, Vec<usize>)>;

/// The supervisor that a row names. That of a former employee is often long gone, and is ignored.
fn cell<'a>(member: &Member<'a>) -> Option<&'a str> {
    Some(member.planned().filter(|_| member.ends_active)?.supervisor)
}

fn current(member: &Member<'_>) -> Supervisor {
    member
        .person
        .map_or(Supervisor::Inherited, |person| person.reports_to.into())
}

pub fn assign<'a>(inputs: Inputs<'a>, members: &mut [Member<'a>], plan: &mut Plan) {
    let Some(column) = &inputs.staff.columns.supervisor else {
        return;
    };
    let candidates = candidates(members);
    for at in 0..members.len() {
        let member = &members[at];
        let Some((cell, record)) = cell(member).zip(member.record) else {
            continue;
        };
        let from = current(member);
        let to = match cell {
            "" if inputs.rules.clears_empty && from.person().is_some() => Supervisor::Nobody,
            "" => continue,
            _ => {
                let chosen = choose(members, &candidates, cell, from);
                let refuse = |cause| plan.add_fault(record.row, Some(column), cause);
                let Ok(chosen) = chosen.map_err(refuse) else {
                    continue;
                };
                let may_supervise = |link: &_| chosen.ends_active || from.person() == Some(*link);
                let Some(link) = chosen.link().filter(may_supervise) else {
                    let who = chosen.label();
                    let text = format!("supervisor left alone, as {who} will not be active");
                    plan.add_notice(member.label(), text);
                    continue;
                };
                Supervisor::Person(link)
            }
        };
        if to != from {
            members[at].changes.push(Change::Supervisor { from, to });
        }
    }
}

fn candidates<'a>(members: &[Member<'a>]) -> Candidates<'a> {
    let cells = members.iter().filter_map(cell).filter(|it| !it.is_empty());
    let mut found = Candidates::from_iter(cells.map(|it| (folded(it), (Naming::Key, Vec::new()))));
    for naming in [Naming::Key, Naming::Login, Naming::Email, Naming::Name] {
        if found.values().all(|(_, fitting)| !fitting.is_empty()) {
            break;
        }
        for (at, member) in members.iter().enumerate() {
            naming.spellings(member, |spelling| {
                if let Some((used, fitting)) = found.get_mut(&*folded(spelling))
                    && (fitting.is_empty() || *used == naming)
                    && fitting.last() != Some(&at)
                {
                    *used = naming;
                    fitting.push(at);
                }
            });
        }
    }
    found
}

fn choose<'m, 'a>(
    members: &'m [Member<'a>],
    candidates: &Candidates<'_>,
    cell: &str,
    current: Supervisor,
) -> Result<&'m Member<'a>, String> {
    let found = candidates.get(&*folded(cell));
    let (naming, fitting) = found.map_or((Naming::Key, &[][..]), |(naming, all)| (*naming, all));
    let fitting = || fitting.iter().map(|at| &members[*at]);
    // A namesake who is leaving still counts, or their team would pass to the one who stays.
    let is_likely = |it: &&Member<'_>| {
        let may_be_meant =
            || it.person.is_some_and(|it| it.is_active()) || it.link() == current.person();
        it.record.is_some() || (naming == Naming::Name && may_be_meant())
    };
    let mut likely = fitting().filter(is_likely);
    match (likely.next().or_else(|| fitting().next()), likely.next()) {
        (None, _) => Err(format!(
            "nobody has the key, login, email or name {}",
            text::quoted(cell)
        )),
        (Some(one), None)
            if one.record.is_some() || naming == Naming::Name || fitting().len() == 1 =>
        {
            Ok(one)
        }
        _ => {
            let labels = Vec::from_iter(fitting().take(4).map(|it| it.label())).join(" and ");
            Err(format!(
                "{} fits {labels}; write a key, login or email that only one has",
                text::quoted(cell)
            ))
        }
    }
}

/// Refuses circles, and lists the leavers whom others still report to.
pub fn check_reporting_lines(inputs: Inputs<'_>, members: &[Member<'_>], plan: &mut Plan) {
    if inputs.staff.columns.supervisor.is_none() && !members.iter().any(is_leaver) {
        return;
    }
    let above = supervisor_positions(members);
    mention_teams_of_leavers(inputs, members, &above, plan);
    for circle in circles(&above) {
        let labels = circle.iter().take(6).chain(&circle[..1]);
        let labels = Vec::from_iter(labels.map(|at| members[*at].label())).join(" → ");
        let cause = format!("the supervisors form a circle: {labels}");
        let column = inputs.staff.columns.supervisor.as_ref();
        for member in circle.iter().map(|at| &members[*at]) {
            if let Some((cell, record)) = cell(member).zip(member.record)
                && !cell.is_empty()
            {
                plan.add_fault(record.row, column, &cause);
            }
        }
    }
}

fn is_leaver(member: &Member<'_>) -> bool {
    !member.ends_active && member.person.is_some_and(|person| person.is_active())
}

fn mention_teams_of_leavers(
    inputs: Inputs<'_>,
    members: &[Member<'_>],
    above: &[Option<usize>],
    plan: &mut Plan,
) {
    let mut reports = vec![0; members.len()];
    for (member, supervisor) in members.iter().zip(above) {
        if let Some(at) = supervisor.filter(|_| member.ends_active) {
            reports[at] += 1;
        }
    }
    for (member, count) in members.iter().zip(reports) {
        if count > 0 && is_leaver(member) {
            let team = text::counted(count, "active user");
            plan.add_notice(
                member.label(),
                format!("leaves, but still supervises {team}"),
            );
        }
    }
    let leavers = members.iter().filter(|member| is_leaver(member));
    let leavers: HashMap<_, _> = leavers.map(|member| (member.link(), member)).collect();
    for department in inputs.account.departments.iter() {
        if let Some(head) = leavers.get(&Supervisor::from(department.head).person()) {
            let path = inputs.account.departments.path(department.id);
            plan.add_notice(head.label(), format!("leaves, but still heads {path}"));
        }
    }
}

/// The position of each member's supervisor, once the plan is applied.
fn supervisor_positions(members: &[Member<'_>]) -> Vec<Option<usize>> {
    let links = (0..)
        .zip(members)
        .filter_map(|(at, it)| Some((it.link()?, at)));
    let positions: HashMap<Link<_>, usize> = links.collect();
    let position = |member: &Member<'_>| {
        let supervisor = plan::new_supervisor(&member.changes).unwrap_or_else(|| current(member));
        positions.get(&supervisor.person()?).copied()
    };
    members.iter().map(position).collect()
}

fn circles(above: &[Option<usize>]) -> Vec<Vec<usize>> {
    let mut reached_from = vec![None; above.len()];
    let mut circles = Vec::new();
    for start in 0..above.len() {
        let mut next = Some(start);
        while let Some(at) = next.filter(|at| reached_from[*at].is_none()) {
            reached_from[at] = Some(start);
            next = above[at];
        }
        if let Some(first) = next.filter(|at| reached_from[*at] == Some(start)) {
            let step = |at: &usize| above[*at].filter(|next| *next != first);
            circles.push(std::iter::successors(Some(first), step).collect());
        }
    }
    circles
}

//! `groups add-members` and `groups remove-members`.
//!
//! The group's own list of members is never sent, since that would drop whoever joined meanwhile.
//! Each person is changed alone, and an update names all their groups, so that it is right whether
//! the server adds to a person's groups or replaces them.

mod flags;

use std::collections::{BTreeSet, HashSet};

use ispring_learn::command::job::{
    Context, Failure, Job, Outcome, Prepared, Property, Sender, Shape, Status, Write, text,
};
use ispring_learn::models::{Group, GroupId, GroupsToLeave, UserId};

use crate::jobs::account::{self, IDS_IN_A_URL, People, Person, update};
use crate::jobs::failures::unknown_id;
use crate::jobs::{sending, words};
use flags::{MemberFlags, Memberships};

const PLAN: &Shape = &Shape::Object(&[
    Property::optional("login", &Shape::Text),
    Property::optional("name", &Shape::Text),
    Property::optional("group", &Shape::Text),
]);

/// Adds people to a group, and leaves its other members and their other groups as they are
#[derive(clap::Args)]
pub struct AddMembers {
    #[command(flatten)]
    flags: MemberFlags,
}

/// Takes people out of a group, and leaves its other members and their other groups as they are
#[derive(clap::Args)]
pub struct RemoveMembers {
    #[command(flatten)]
    flags: MemberFlags,
}

impl Job for AddMembers {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        run(cx, Direction::Add, &self.flags)
    }
}

impl Job for RemoveMembers {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        run(cx, Direction::Remove, &self.flags)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Add,
    Remove,
}

/// Who is to join or to leave which groups.
struct Plan {
    direction: Direction,
    memberships: Memberships,
    /// The groups that `memberships` names.
    groups: Vec<Group>,
    /// The groups whose members are decided by rules, and which a person is never sent.
    smart: HashSet<GroupId>,
}

fn run(cx: &mut Context<'_>, direction: Direction, flags: &MemberFlags) -> Outcome<Status> {
    let _lock = sending::lock(cx)?;
    let memberships = flags.read(cx, direction)?;
    let plan = Plan::read(cx, direction, memberships)?;
    let ids = Vec::from_iter(plan.memberships.keys().copied());
    let people = People::read_some(cx, &ids)?;
    if let Some(id) = ids.iter().find(|id| people.get(**id).is_none()) {
        return Err(unknown_id("user", &id.to_string()));
    }
    let pending = plan.pending(&people);
    plan.list(cx, &pending)?;
    if pending.len() < ids.len() {
        let settled = words::people(ids.len() - pending.len());
        cx.terminal
            .note(&format!("Nothing needs to change for {settled}."));
    }
    if pending.is_empty() || !sending::agree(cx, &plan.in_words(&pending))? {
        return Ok(Status::Done);
    }
    let command = match direction {
        Direction::Add => "groups add-members",
        Direction::Remove => "groups remove-members",
    };
    let mut sender = cx.sender(flags.sending.options(command, flags.rows.clone()))?;
    sender.show_progress("people changed", pending.len());
    let mut changed = 0;
    for batch in batches(&pending) {
        if sender.stopped().is_none()
            && let Err(failure) = plan.apply(cx, &mut sender, &batch, &mut changed)
        {
            sender.stop(failure);
        }
    }
    let (changed, planned) = (words::number(changed), words::people(pending.len()));
    let summary = format!("Changed the groups of {changed} of {planned}.");
    sending::finish(cx, sender, &summary)
}

/// The first learner goes alone, and so does each who has a role to lose.
fn batches(pending: &[&Person]) -> Vec<Vec<UserId>> {
    let (mut learners, mut others) = (Vec::new(), Vec::new());
    for person in pending {
        match person.is_more_than_a_learner() {
            true => others.push(person.id),
            false => learners.push(person.id),
        }
    }
    let (first, rest) = learners.split_at(learners.len().min(1));
    let learners = first.chunks(1).chain(rest.chunks(IDS_IN_A_URL));
    Vec::from_iter(learners.chain(others.chunks(1)).map(<[_]>::to_vec))
}

impl Plan {
    fn read(cx: &Context<'_>, direction: Direction, memberships: Memberships) -> Outcome<Self> {
        let all = account::read_groups(cx)?;
        let find = |id: &GroupId| match all.iter().find(|group| group.group_id == *id) {
            None => Err(unknown_id("group", &id.to_string())),
            Some(group) if group.is_smart => Err(Failure::usage(format!(
                "{} is a smart group, so its rules decide who is in it",
                text::quoted(&group.name)
            ))),
            Some(group) => Ok(group.clone()),
        };
        let named = BTreeSet::from_iter(memberships.values().flatten());
        let smart = all.iter().filter(|group| group.is_smart);
        Ok(Self {
            direction,
            groups: named.into_iter().map(find).collect::<Outcome<_>>()?,
            smart: smart.map(|group| group.group_id).collect(),
            memberships,
        })
    }

    /// The groups that someone has yet to join or to leave.
    fn missing(&self, person: &Person) -> Vec<GroupId> {
        let named = self
            .memberships
            .get(&person.id)
            .into_iter()
            .flatten()
            .copied();
        named
            .filter(|id| person.groups.contains(id) == (self.direction == Direction::Remove))
            .collect()
    }

    /// Those who have yet to join or to leave a group.
    fn pending<'p>(&self, people: &'p People) -> Vec<&'p Person> {
        Vec::from_iter(people.iter().filter(|it| !self.missing(it).is_empty()))
    }

    fn plain_groups(&self, person: &Person) -> BTreeSet<GroupId> {
        let groups = person.groups.iter().copied();
        groups.filter(|id| !self.smart.contains(id)).collect()
    }

    /// The plain groups that someone is to be in afterwards.
    fn wanted(&self, person: &Person) -> BTreeSet<GroupId> {
        &self.plain_groups(person) ^ &BTreeSet::from_iter(self.missing(person))
    }

    fn list(&self, cx: &Context<'_>, pending: &[&Person]) -> Outcome {
        let rows = self.groups.iter().flat_map(|group| {
            let is_due = |person: &&&Person| self.missing(person).contains(&group.group_id);
            let row = |it: &&Person| [it.login().to_owned(), it.name(), group.name.clone()];
            pending.iter().filter(is_due).map(row)
        });
        sending::list_plan(cx, PLAN, rows)
    }

    fn in_words(&self, pending: &[&Person]) -> String {
        let (verb, preposition) = match self.direction {
            Direction::Add => ("add", "to"),
            Direction::Remove => ("take", "out of"),
        };
        let each = self.groups.iter().filter_map(|group| {
            let is_due = |person: &&&Person| self.missing(person).contains(&group.group_id);
            let count = pending.iter().filter(is_due).count();
            let (who, name) = (words::people(count), text::one_line(&group.name));
            (count > 0).then(|| format!("{who} {preposition} the group {name}"))
        });
        format!("{verb} {}", Vec::from_iter(each).join(", and "))
    }

    fn write(&self, cx: &Context<'_>, person: &Person) -> Outcome<Write> {
        let (client, missing) = (cx.client()?, self.missing(person));
        let note = serde_json::json!({ "groupsBefore": &*person.groups, "groups": missing });
        let request = match self.direction {
            Direction::Add => {
                let update = update::unchanged(person).with_group_ids(self.wanted(person));
                Prepared::of(client.update_user_profile(person.id, update))
            }
            Direction::Remove => {
                Prepared::of(client.remove_user_from_groups(person.id, GroupsToLeave::new(missing)))
            }
        };
        Ok(Write::new(request, person.login())
            .touching(person.id)
            .with_note(note))
    }

    /// People are read again just before, as their groups may have changed since the question, and
    /// just after, to see that nothing else did.
    fn apply(
        &self,
        cx: &Context<'_>,
        sender: &mut Sender<'_>,
        ids: &[UserId],
        changed: &mut usize,
    ) -> Outcome {
        let before = People::read_some(cx, ids)?;
        let before = self.pending(&before);
        let results = sending::send(cx, sender, before.iter().map(|it| self.write(cx, it)));
        let sent = before.into_iter().zip(results);
        let done = Vec::from_iter(sent.filter_map(|(person, result)| result.and(Some(person))));
        *changed += done.len();
        let after = People::read_some(cx, &Vec::from_iter(done.iter().map(|it| it.id)))?;
        for person in done {
            if let Some(fault) = self.fault(person, after.get(person.id)) {
                *changed -= 1;
                let who = text::quoted(person.login());
                return Err(Failure::failed(format!(
                    "stopped, because after the change to {who}, {fault}"
                )));
            }
        }
        Ok(())
    }

    fn fault(&self, before: &Person, after: Option<&Person>) -> Option<String> {
        let Some(after) = after else {
            return Some("they can no longer be read".to_owned());
        };
        let rights = |person: &Person| {
            let roles = BTreeSet::from_iter(person.roles.iter().map(|role| role.role_id));
            let managed = BTreeSet::from_iter(person.managed_departments.iter().copied());
            (person.role.clone(), roles, managed)
        };
        let is_lost = |(name, value): &(&str, &str)| after.field(name) != *value;
        if rights(before) != rights(after) {
            let [was, is] = [before, after].map(|person| text::quoted(person.role.as_str()));
            Some(format!(
                "their roles differ: the main one was {was} and is {is}"
            ))
        } else if let Some((name, value)) = before.fields().find(is_lost) {
            Some(format!("their {name} is no longer {}", text::quoted(value)))
        } else if before.department != after.department {
            Some("they are in another department".to_owned())
        } else if !self.missing(after).is_empty() {
            Some("their profile does not show it".to_owned())
        } else if !self.wanted(before).is_subset(&self.plain_groups(after)) {
            Some("they have lost another group; the journal has the groups they had".to_owned())
        } else {
            None
        }
    }
}

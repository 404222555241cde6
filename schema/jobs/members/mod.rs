//! `groups add-members` and `groups remove-members`.
//!
//! The group's own list of members is never sent, since that would drop whoever joined meanwhile.
//! Each person is changed alone, and an update names all their groups, so that it is right whether
//! the server adds to a person's groups or replaces them.

mod wishes;

use std::collections::{BTreeSet, HashSet};

use ispring_learn::command::job::{
    Context, Datum, Failure, Job, Outcome, Prepared, Property, Sender, Shape, Status, Write, text,
};
use ispring_learn::models::{Group, GroupId, GroupsToLeave, RoleType, UserId};

use crate::jobs::account::{self, IDS_IN_A_URL, People, Person};
use crate::jobs::sending::{self, SendingFlags};
use crate::jobs::{audience, remark};
use wishes::{WishFlags, Wishes};

const PLAN: &Shape = &Shape::Object(&[
    Property::optional("login", &Shape::Text),
    Property::optional("name", &Shape::Text),
    Property::optional("group", &Shape::Text),
]);

/// Adds people to a group, and leaves its other members and their other groups as they are
#[derive(clap::Args)]
pub struct AddMembers {
    #[command(flatten)]
    wishes: WishFlags,
    #[command(flatten)]
    sending: SendingFlags,
}

/// Takes people out of a group, and leaves its other members and their other groups as they are
#[derive(clap::Args)]
pub struct RemoveMembers {
    #[command(flatten)]
    wishes: WishFlags,
    #[command(flatten)]
    sending: SendingFlags,
}

impl Job for AddMembers {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        run(cx, Direction::Add, &self.wishes, &self.sending)
    }
}

impl Job for RemoveMembers {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        run(cx, Direction::Remove, &self.wishes, &self.sending)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Add,
    Remove,
}

struct Change {
    direction: Direction,
    wishes: Wishes,
    groups: Vec<Group>,
    /// The groups whose members are decided by rules, and which a person is never sent.
    smart: HashSet<GroupId>,
}

fn run(
    cx: &mut Context<'_>,
    direction: Direction,
    flags: &WishFlags,
    sending: &SendingFlags,
) -> Outcome<Status> {
    let _lock = (!cx.options.is_dry_run).then(|| cx.lock()).transpose()?;
    let wishes = flags.read(cx, direction)?;
    let change = Change::read(cx, direction, wishes)?;
    let ids = Vec::from_iter(change.wishes.keys().copied());
    let people = People::read_some(cx, &ids)?;
    if let Some(id) = ids.iter().find(|id| people.get(**id).is_none()) {
        return Err(audience::unknown("user", &id.to_string()));
    }
    let pending = Vec::from_iter(
        people
            .iter()
            .filter(|person| !change.missing(person).is_empty()),
    );
    change.list(cx, &pending)?;
    if pending.len() < ids.len() {
        let settled = remark::people(ids.len() - pending.len());
        cx.terminal
            .note(&format!("Nothing needs to change for {settled}."));
    }
    if pending.is_empty() || !sending::agree(cx, &change.in_words(&pending))? {
        return Ok(Status::Done);
    }
    let command = match direction {
        Direction::Add => "groups add-members",
        Direction::Remove => "groups remove-members",
    };
    let mut sender = sending.open(cx, command, flags.rows.clone())?;
    sender.show_progress("people changed", pending.len());
    let mut changed = 0;
    for batch in batches(&pending) {
        if sender.stopped().is_none()
            && let Err(failure) = change.apply(cx, &mut sender, &batch, &mut changed)
        {
            sender.stop(failure);
        }
    }
    let (changed, planned) = (remark::number(changed), remark::people(pending.len()));
    sending::finish(
        cx,
        sender,
        &format!("Changed the groups of {changed} of {planned}."),
    )
}

/// The first learner goes alone, and so does each who has a role to lose.
fn batches(pending: &[&Person]) -> Vec<Vec<UserId>> {
    let (others, learners): (Vec<&Person>, Vec<&Person>) = pending
        .iter()
        .partition(|person| person.is_more_than_a_learner());
    let (first, rest) = learners.split_at(learners.len().min(1));
    let batches = first
        .chunks(1)
        .chain(rest.chunks(IDS_IN_A_URL))
        .chain(others.chunks(1));
    batches
        .map(|batch| batch.iter().map(|person| person.id).collect())
        .collect()
}

impl Change {
    fn read(cx: &Context<'_>, direction: Direction, wishes: Wishes) -> Outcome<Self> {
        let all = account::read_groups(cx)?;
        let find = |id: &GroupId| match all.iter().find(|group| group.group_id == *id) {
            None => Err(audience::unknown("group", &id.to_string())),
            Some(group) if group.is_smart => Err(Failure::usage(format!(
                "{} is a smart group, so its rules decide who is in it",
                text::quoted(&group.name)
            ))),
            Some(group) => Ok(group.clone()),
        };
        let groups = BTreeSet::from_iter(wishes.values().flatten())
            .into_iter()
            .map(find);
        let groups = groups.collect::<Outcome<_>>()?;
        let smart = all
            .iter()
            .filter(|group| group.is_smart)
            .map(|group| group.group_id)
            .collect();
        Ok(Self {
            direction,
            wishes,
            groups,
            smart,
        })
    }

    /// The groups that someone has yet to join or to leave.
    fn missing(&self, person: &Person) -> Vec<GroupId> {
        let wished = self.wishes.get(&person.id).into_iter().flatten().copied();
        wished
            .filter(|id| person.groups.contains(id) == (self.direction == Direction::Remove))
            .collect()
    }

    fn plain_groups(&self, person: &Person) -> BTreeSet<GroupId> {
        person
            .groups
            .iter()
            .copied()
            .filter(|id| !self.smart.contains(id))
            .collect()
    }

    /// The plain groups that someone is to be in afterwards.
    fn wanted(&self, person: &Person) -> BTreeSet<GroupId> {
        &self.plain_groups(person) ^ &BTreeSet::from_iter(self.missing(person))
    }

    fn list(&self, cx: &Context<'_>, pending: &[&Person]) -> Outcome {
        let rows = self.groups.iter().flat_map(|group| {
            let people = pending
                .iter()
                .filter(|person| self.missing(person).contains(&group.group_id));
            people.map(|person| {
                [
                    person.login().into(),
                    person.name().into(),
                    Datum::from(&*group.name),
                ]
            })
        });
        sending::list_plan(cx, PLAN, rows)
    }

    fn in_words(&self, pending: &[&Person]) -> String {
        let (verb, preposition) = match self.direction {
            Direction::Add => ("add", "to"),
            Direction::Remove => ("take", "out of"),
        };
        let each = self.groups.iter().filter_map(|group| {
            let people = pending
                .iter()
                .filter(|person| self.missing(person).contains(&group.group_id));
            let count = people.count();
            let words = format!(
                "{} {preposition} the group {}",
                remark::people(count),
                group.name
            );
            (count > 0).then(|| text::one_line(&words))
        });
        format!("{verb} {}", Vec::from_iter(each).join(", and "))
    }

    fn write(&self, cx: &Context<'_>, person: &Person) -> Outcome<Write> {
        let (client, missing) = (cx.client()?, self.missing(person));
        let note = serde_json::json!({ "groupsBefore": &*person.groups, "groups": missing });
        let request = match self.direction {
            Direction::Add => {
                let update = person.unchanged().with_group_ids(self.wanted(person));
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
        let before = Vec::from_iter(
            before
                .iter()
                .filter(|person| !self.missing(person).is_empty()),
        );
        let writes = before
            .iter()
            .map(|person| self.write(cx, person))
            .collect::<Outcome<_>>()?;
        let done = sending::send(cx, sender, writes);
        let sent = Vec::from_iter(before.into_iter().zip(done).filter(|(_, is_done)| *is_done));
        *changed += sent.len();
        let after = People::read_some(
            cx,
            &Vec::from_iter(sent.iter().map(|(person, _)| person.id)),
        )?;
        for (person, _) in sent {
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
        let roles =
            |person: &Person| BTreeSet::from_iter(person.roles.iter().map(|role| role.role_id));
        let managed =
            |person: &Person| BTreeSet::from_iter(person.managed_departments.iter().copied());
        let lost = before
            .fields()
            .find(|(name, value)| after.field(name) != *value);
        if before.role != after.role
            || roles(before) != roles(after)
            || managed(before) != managed(after)
        {
            let name = |role: &RoleType| text::quoted(role.as_str());
            Some(format!(
                "their roles differ: the main one was {} and is {}",
                name(&before.role),
                name(&after.role)
            ))
        } else if let Some((name, value)) = lost {
            Some(format!("their {name} is no longer {}", text::quoted(value)))
        } else if before.department != after.department {
            Some("they are in another department".to_owned())
        } else if !self.missing(after).is_empty() {
            Some("their profile does not show it".to_owned())
        } else {
            let is_whole = self.wanted(before).is_subset(&self.plain_groups(after));
            (!is_whole).then(|| {
                "they have lost another group; the journal has the groups they had".to_owned()
            })
        }
    }
}

//! Orders the updates in which a login, an email or another unique value passes from one person
//! to another. The holder goes first. In a swap, one person holds a temporary value meanwhile.

use std::collections::{HashMap, HashSet};
use std::slice;

use ispring_learn::command::job::{Outcome, text};
use ispring_learn::models::{ProfileFieldType, UserId};

use super::super::fields::{self, Field};
use super::super::plan::{Change, Entry, Link};
use super::step::{Operation, Step};
use super::writer::Writer;

/// A unique field's name with a folded value.
type Value = (String, String);

/// An update that is still to be sent.
struct Waiting<'a> {
    entry: &'a Entry,
    changes: Vec<Change>,
    /// The changes that give back what the person had, if they hold temporary values.
    way_back: Option<Vec<Change>>,
}

pub struct Handover<'a> {
    fields: &'a [Field],
    /// Who has each of the values that the plan takes away or has given.
    holders: HashMap<Value, Link<UserId>>,
}

impl<'a> Handover<'a> {
    /// Sends all updates. One that needs a value which its holder could not give up is left out.
    pub fn update(writer: &mut Writer<'a, '_>) -> Outcome<Self> {
        let mut handover = Self {
            fields: writer.wording.fields,
            holders: HashMap::new(),
        };
        let mut waiting = Vec::new();
        for entry in &writer.wording.plan.entries {
            if let Some(Step::Person { changes, .. }) = Step::of(entry, Operation::Update) {
                let given_up = Vec::from_iter(
                    handover
                        .unique(&changes)
                        .map(|[from, _]| (from, entry.person)),
                );
                handover.holders.extend(given_up);
                waiting.push(Waiting {
                    entry,
                    changes,
                    way_back: None,
                });
            }
        }
        handover.holders.retain(|(_, value), _| !value.is_empty());
        while !waiting.is_empty() {
            let is_free = |it: &mut Waiting<'_>| handover.blocker(it.entry, &it.changes).is_none();
            let free = Vec::from_iter(waiting.extract_if(.., is_free));
            if free.is_empty() {
                handover.unblock(writer, &mut waiting)?;
            } else {
                handover.send(writer, &free)?;
            }
        }
        Ok(handover)
    }

    /// The old and the new value of each change to a unique field.
    fn unique(&self, changes: &[Change]) -> impl Iterator<Item = [Value; 2]> {
        changes.iter().filter_map(|change| match change {
            Change::Field { name, from, to } if self.unique_field(name).is_some() => {
                Some([from, to].map(|value| (name.clone(), text::folded(value))))
            }
            _ => None,
        })
    }

    fn unique_field(&self, name: &str) -> Option<&'a Field> {
        fields::find(self.fields, name).filter(|field| fields::is_unique(field))
    }

    /// Someone else who still has a value that these changes need.
    pub fn blocker(&self, entry: &Entry, changes: &[Change]) -> Option<Link<UserId>> {
        let mut holders = self
            .unique(changes)
            .filter_map(|[_, to]| self.holders.get(&to).copied());
        holders.find(|holder| *holder != entry.person)
    }

    fn send(&mut self, writer: &mut Writer<'_, '_>, updates: &[Waiting<'_>]) -> Outcome<Vec<bool>> {
        let steps = updates.iter().map(|it| Step::Person {
            entry: it.entry,
            operation: Operation::Update,
            changes: it.changes.clone(),
        });
        let done = writer.send(&Vec::from_iter(steps))?;
        for (update, _) in updates.iter().zip(&done).filter(|(_, is_done)| **is_done) {
            for [from, to] in Vec::from_iter(self.unique(&update.changes)) {
                self.holders.remove(&from);
                if !to.1.is_empty() {
                    self.holders.insert(to, update.entry.person);
                }
            }
        }
        Ok(done)
    }

    /// With everyone waiting for someone, either a holder's update has failed or there is a ring.
    fn unblock(&mut self, writer: &mut Writer<'_, '_>, waiting: &mut Vec<Waiting<'_>>) -> Outcome {
        let positions: HashMap<_, _> = waiting
            .iter()
            .enumerate()
            .map(|(at, it)| (it.entry.person, at))
            .collect();
        let (mut at, mut seen) = (0, HashSet::new());
        while seen.insert(at) {
            let blocker = self.blocker(waiting[at].entry, &waiting[at].changes);
            match blocker.and_then(|blocker| positions.get(&blocker)) {
                Some(next) => at = *next,
                None => return self.give_up(writer, waiting.remove(at)),
            }
        }
        let (aside, rest) = self.stepping_aside(waiting.remove(at));
        if self.send(writer, &[aside])? == [true] {
            waiting.push(rest);
        }
        Ok(())
    }

    /// Nobody is left with a temporary login while their own is still free.
    fn give_up(&mut self, writer: &mut Writer<'_, '_>, update: Waiting<'_>) -> Outcome {
        let entry = update.entry;
        match update
            .way_back
            .filter(|changes| self.blocker(entry, changes).is_none())
        {
            Some(changes) => self
                .send(
                    writer,
                    &[Waiting {
                        entry,
                        changes,
                        way_back: None,
                    }],
                )
                .map(drop),
            None => Ok(()),
        }
    }

    /// Splits an update in two, after the first of which the person is in nobody's way. That half
    /// has all it can, so that an update which the server refuses leaves no temporary value.
    fn stepping_aside<'e>(&self, update: Waiting<'e>) -> (Waiting<'e>, Waiting<'e>) {
        let entry = update.entry;
        let (mut first, mut rest, mut way_back) = (Vec::new(), Vec::new(), Vec::new());
        for change in update.changes {
            match &change {
                _ if self.blocker(entry, slice::from_ref(&change)).is_none() => first.push(change),
                Change::Field { name, from, to } if !from.is_empty() => {
                    let temporary = self.temporary(name, entry.person);
                    let between = |from: &str, to: &str| Change::Field {
                        name: name.clone(),
                        from: from.into(),
                        to: to.into(),
                    };
                    first.push(between(from, &temporary));
                    rest.push(between(&temporary, to));
                    way_back.push(between(&temporary, from));
                }
                _ => rest.push(change),
            }
        }
        (
            Waiting {
                entry,
                changes: first,
                way_back: None,
            },
            Waiting {
                entry,
                changes: rest,
                way_back: Some(way_back),
            },
        )
    }

    /// A value that nobody else has. No mail is delivered to the domain `invalid`.
    fn temporary(&self, name: &str, person: Link<UserId>) -> String {
        let id = person
            .known()
            .map(|id| id.to_string().replace('-', ""))
            .unwrap_or_default();
        match self.unique_field(name).map(|field| &field.r#type) {
            Some(ProfileFieldType::Email) => format!("swap-{id}@example.invalid"),
            _ => format!("swap-{id}"),
        }
    }
}

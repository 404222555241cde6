//! Orders the updates in which a login, an email or another unique value passes from one person
//! to another. The holder goes first. In a swap, one person holds a temporary value meanwhile.

use std::collections::{HashMap, HashSet};
use std::slice;

use ispring_learn::command::job::{Outcome, text};
use ispring_learn::models::{ProfileFieldType, UserId};

use super::super::fields::{self, Field};
use super::super::plan::{Change, Entry, Link};
use super::step::{Operation, PersonStep, Step};
use super::writer::Writer;

/// A unique field's name with a folded value.
type Value = (String, String);

pub struct Handover<'a> {
    fields: &'a [Field],
    /// Who has each of the values that the plan takes away or has given.
    holders: HashMap<Value, Link<UserId>>,
    /// For each who holds temporary values, the changes that give back what they had.
    ways_back: HashMap<Link<UserId>, Vec<Change>>,
}

impl<'a> Handover<'a> {
    /// Sends all updates. One that needs a value which its holder could not give up is left out.
    pub fn update(writer: &mut Writer<'a, '_>) -> Outcome<Self> {
        let wording = writer.expected.wording;
        let mut handover = Self {
            fields: wording.fields,
            holders: HashMap::new(),
            ways_back: HashMap::new(),
        };
        let update = |entry| PersonStep::of(entry, Operation::Update);
        let mut waiting = Vec::from_iter(wording.plan.entries.iter().filter_map(update));
        for update in &waiting {
            for [from, _] in handover.unique(&update.changes) {
                handover.hold(from, update.entry);
            }
        }
        while !waiting.is_empty() {
            let is_free =
                |it: &mut PersonStep<'_>| handover.blocker(it.entry, &it.changes).is_none();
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
    fn unique(&self, changes: &[Change]) -> Vec<[Value; 2]> {
        Vec::from_iter(changes.iter().filter_map(|change| match change {
            Change::Field { name, from, to } if self.unique_field(name).is_some() => {
                Some([from, to].map(|value| (name.clone(), text::folded(value))))
            }
            _ => None,
        }))
    }

    fn hold(&mut self, value: Value, holder: &Entry) {
        if !value.1.is_empty() {
            self.holders.insert(value, holder.person);
        }
    }

    fn unique_field(&self, name: &str) -> Option<&'a Field> {
        fields::find(self.fields, name).filter(|field| fields::is_unique(field))
    }

    /// Someone else who still has a value that these changes need.
    pub fn blocker(&self, entry: &Entry, changes: &[Change]) -> Option<Link<UserId>> {
        let values = self.unique(changes).into_iter();
        let mut holders = values.filter_map(|[_, to]| self.holders.get(&to).copied());
        holders.find(|holder| *holder != entry.person)
    }

    fn send(
        &mut self,
        writer: &mut Writer<'_, '_>,
        updates: &[PersonStep<'_>],
    ) -> Outcome<Vec<bool>> {
        let done = writer.send(&Vec::from_iter(updates.iter().cloned().map(Step::Person)))?;
        for (update, _) in updates.iter().zip(&done).filter(|(_, is_done)| **is_done) {
            for [from, to] in self.unique(&update.changes) {
                self.holders.remove(&from);
                self.hold(to, update.entry);
            }
        }
        Ok(done)
    }

    /// With everyone waiting for someone, either a holder's update has failed or there is a circle.
    fn unblock(
        &mut self,
        writer: &mut Writer<'_, '_>,
        waiting: &mut Vec<PersonStep<'_>>,
    ) -> Outcome {
        let positions: HashMap<_, _> = waiting.iter().map(|it| it.entry.person).zip(0..).collect();
        let (mut at, mut seen) = (0, HashSet::new());
        while seen.insert(at) {
            let blocker = self.blocker(waiting[at].entry, &waiting[at].changes);
            match blocker.and_then(|blocker| positions.get(&blocker)) {
                Some(next) => at = *next,
                None => return self.give_up(writer, waiting.remove(at)),
            }
        }
        let first = self.split_off_first_half(&mut waiting[at]);
        let rest = waiting.remove(at);
        if self.send(writer, &[first])? == [true] {
            waiting.push(rest);
        }
        Ok(())
    }

    /// Nobody is left with a temporary login while their own is still free.
    fn give_up(&mut self, writer: &mut Writer<'_, '_>, update: PersonStep<'_>) -> Outcome {
        if let Some(changes) = self.ways_back.remove(&update.entry.person)
            && self.blocker(update.entry, &changes).is_none()
        {
            self.send(writer, &[PersonStep { changes, ..update }])?;
        }
        Ok(())
    }

    /// Splits an update in two, after the first of which the person is in nobody's way. That half
    /// has all it can, so that an update which the server refuses leaves no temporary value.
    fn split_off_first_half<'e>(&mut self, update: &mut PersonStep<'e>) -> PersonStep<'e> {
        let entry = update.entry;
        let (mut changes, mut way_back) = (Vec::new(), Vec::new());
        for change in std::mem::take(&mut update.changes) {
            match &change {
                _ if self.blocker(entry, slice::from_ref(&change)).is_none() => {
                    changes.push(change)
                }
                Change::Field { name, from, to } if !from.is_empty() => {
                    let temporary = self.temporary(name, entry.person);
                    changes.push(Change::field(name, from, &temporary));
                    update.changes.push(Change::field(name, &temporary, to));
                    way_back.push(Change::field(name, &temporary, from));
                }
                _ => update.changes.push(change),
            }
        }
        self.ways_back.insert(entry.person, way_back);
        PersonStep { changes, ..*update }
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

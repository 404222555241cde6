//! Sends steps, and trusts no kind of write before one of that kind has been read back.

use std::collections::HashSet;

use ispring_learn::command::job::{Failure, Outcome, text};
use ispring_learn::uuid::Uuid;

use super::super::plan::Link;
use super::super::wording::Wording;
use super::expected::Expected;
use super::server::{Answer, Server};
use super::step::{Aspect, Operation, Ready, Step};
use crate::jobs::account::Person;

/// How many requests are held at a time.
const BATCH: usize = 5000;

pub struct Writer<'a, 's> {
    pub expected: Expected<'a>,
    server: &'s mut dyn Server,
    invitation: Option<&'a str>,
    proven: HashSet<(Operation, Aspect)>,
}

impl<'a, 's> Writer<'a, 's> {
    pub fn new(
        wording: &'a Wording<'a>,
        server: &'s mut dyn Server,
        invitation: Option<&'a str>,
    ) -> Self {
        Self {
            expected: Expected::new(wording),
            server,
            invitation,
            proven: HashSet::new(),
        }
    }

    /// Sends steps that do not depend on each other, and says of each whether it was done.
    pub fn send(&mut self, steps: &[Step<'_>]) -> Outcome<Vec<bool>> {
        let mut done = vec![false; steps.len()];
        let mut trusted = Vec::new();
        for (at, step) in steps.iter().enumerate() {
            if self.server.has_stopped() {
                return Ok(done);
            }
            match self.ready(step) {
                Some(ready) if ready.aspects.iter().all(|it| self.proven.contains(it)) => {
                    trusted.push(at)
                }
                Some(_) if self.is_doubtful(step) => trusted.push(at),
                Some(ready) => done[at] = self.prove(step, ready)?,
                None => {}
            }
        }
        for batch in trusted.chunks(BATCH) {
            let ready = batch
                .iter()
                .filter_map(|at| Some((*at, self.ready(&steps[*at])?)));
            let (sent, requests): (Vec<_>, Vec<_>) =
                ready.map(|(at, it)| ((at, it.profile), it.request)).unzip();
            for ((at, profile), answer) in sent.into_iter().zip(self.server.send(requests)) {
                done[at] = self.record(&steps[at], profile, answer);
            }
        }
        Ok(done)
    }

    fn ready(&self, step: &Step<'_>) -> Option<Ready> {
        step.ready(&self.expected, self.invitation)
    }

    /// Whether an earlier write to the person failed. Nothing says what their profile should hold
    /// then, so it cannot prove anything, but a leaver must still be deactivated.
    fn is_doubtful(&self, step: &Step<'_>) -> bool {
        let Step::Person(step) = step else {
            return false;
        };
        let id = self.expected.person(step.entry.person);
        id.is_some_and(|id| self.expected.doubtful.contains(&id))
    }

    /// Sends a write alone and reads it back. If it is refused, the next of its kind takes its place.
    fn prove(&mut self, step: &Step<'_>, ready: Ready) -> Outcome<bool> {
        let subject = text::one_line(&ready.request.subject);
        let answer = self.server.send(vec![ready.request]).pop();
        if !self.record(step, ready.profile, answer.unwrap_or(Answer::NotDone)) {
            return Ok(false);
        }
        let mut mismatches = self.read_back(step);
        if !mismatches.as_ref().is_ok_and(Vec::is_empty) {
            self.server.pause();
            mismatches = self.read_back(step);
        }
        let context = format!("stopped, as the write to {subject} could not be read back");
        let mismatches = mismatches.map_err(|cause| cause.within(context))?;
        if mismatches.is_empty() {
            self.proven.extend(ready.aspects);
            return Ok(true);
        }
        let line = |it: &String| format!("\n  {subject}: {}", text::one_line(it));
        let lines = String::from_iter(mismatches.iter().map(line));
        Err(Failure::failed(format!(
            "stopped, as the first write of its kind did not do what it should{lines}\n\
             Nothing more was sent. Check this in iSpring Learn before the next run."
        )))
    }

    fn record(&mut self, step: &Step<'_>, profile: Option<Person>, answer: Answer) -> bool {
        let expected = &mut self.expected;
        let Answer::Done(created) = answer else {
            if let Step::Person(step) = step {
                expected.doubtful.extend(expected.person(step.entry.person));
            }
            return false;
        };
        match step {
            Step::Department(at) => expected.departments.extend(keyed(*at, created)),
            Step::Group(at) => expected.groups.extend(keyed(*at, created)),
            Step::Person(step) => {
                if let (Link::New(row), Operation::AddUser) = (step.entry.person, step.operation) {
                    expected.people.extend(keyed(row, created));
                }
                if let Some((id, profile)) = expected.person(step.entry.person).zip(profile) {
                    expected.record(id, profile);
                }
            }
        }
        true
    }

    fn read_back(&mut self, step: &Step<'_>) -> Outcome<Vec<String>> {
        let (plan, expected) = (self.expected.wording.plan, &self.expected);
        let no_id = || Failure::failed("the server gave no ID");
        let misnamed = |found: &str, sent: &str| {
            (text::folded(found) != text::folded(sent)).then(|| format!("its name is {found}"))
        };
        Ok(match step {
            Step::Department(at) => {
                let id = expected.departments.get(at).ok_or_else(no_id)?;
                let (found, new) = (self.server.department(*id)?, &plan.departments[*at]);
                let mut mismatches = Vec::from_iter(misnamed(&found.name, &new.name));
                if found.parent_department_id != expected.department(new.parent) {
                    mismatches.push("it is under another department".to_owned());
                }
                mismatches
            }
            Step::Group(at) => {
                let id = expected.groups.get(at).ok_or_else(no_id)?;
                Vec::from_iter(misnamed(&self.server.group_name(*id)?, &plan.groups[*at]))
            }
            Step::Person(step) => {
                let id = expected.person(step.entry.person).ok_or_else(no_id)?;
                expected.mismatches(&self.server.person(id)?)
            }
        })
    }
}

fn keyed<Id: From<Uuid>>(at: usize, created: Option<Uuid>) -> Option<(usize, Id)> {
    Some((at, created?.into()))
}

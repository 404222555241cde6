//! The account behind the command's connection, with the engine's sender and journal.

use std::time::Duration;

use ispring_learn::Client;
use ispring_learn::command::job::{
    Context, Ending, Model, Outcome, Prepared, Sender, Sent, Write, text,
};
use ispring_learn::models::{Department, DepartmentId, GroupId, UserId};
use ispring_learn::uuid::Uuid;

use super::apply::{Answer, Call, Request, Server};
use crate::jobs::account::Person;

pub struct Live<'c, 's> {
    pub cx: &'c Context<'s>,
    pub client: Client,
    pub sender: Sender<'s>,
}

fn write(
    client: &Client,
    Request {
        subject,
        call,
        note,
    }: Request,
) -> Outcome<Write> {
    let (request, person) = match call {
        Call::AddDepartment(body) => (Prepared::of(client.add_department(body)), None),
        Call::AddGroup(body) => (Prepared::of(client.add_group(body)), None),
        Call::AddUser(body) => (Prepared::of(client.add_user(body)), None),
        Call::Update(id, body) => (Prepared::of(client.update_user_profile(id, body)), Some(id)),
        Call::LeaveGroups(id, body) => (
            Prepared::of(client.remove_user_from_groups(id, body)),
            Some(id),
        ),
        Call::SetStatus(id, body) => (Prepared::of(client.change_user_status(id, body)), Some(id)),
        Call::SetSupervisor(id, body) => (
            Prepared::of(client.change_user_subordination(id, body)),
            Some(id),
        ),
    };
    let note = serde_json::to_value(note).map_err(std::io::Error::from)?;
    Ok(person.into_iter().fold(
        Write::new(request, subject).with_note(note),
        Write::touching,
    ))
}

/// The ID that the result of a write is, if it is one.
fn created(result: &Model) -> Option<Uuid> {
    serde_json::to_value(result.datum())
        .ok()?
        .as_str()?
        .parse()
        .ok()
}

impl Server for Live<'_, '_> {
    fn send(&mut self, requests: Vec<Request>) -> Vec<Answer> {
        let mut answers = vec![Answer::NotDone; requests.len()];
        let writes = requests
            .into_iter()
            .map(|request| write(&self.client, request));
        self.sender.send(
            writes,
            |Sent {
                 index,
                 subject,
                 ending,
                 ..
             }| {
                if let Ending::Done(result) = &ending {
                    answers[index] = Answer::Done(created(result));
                } else if let Some(cause) = ending.failure() {
                    let line = format!("{subject}: {}: {cause}", ending.word());
                    self.cx.terminal.note(&text::one_line(&line));
                }
                Ok(())
            },
        );
        answers
    }

    fn has_stopped(&self) -> bool {
        self.sender.stopped().is_some()
    }

    fn person(&mut self, id: UserId) -> Outcome<Person> {
        self.cx
            .read(self.client.get_user_profile_v2(id))
            .map(Person::from)
    }

    fn department(&mut self, id: DepartmentId) -> Outcome<Department> {
        self.cx.read(self.client.get_department(id))
    }

    fn group_name(&mut self, id: GroupId) -> Outcome<String> {
        Ok(self.cx.read(self.client.get_group(id))?.name)
    }

    fn pause(&mut self) {
        std::thread::sleep(Duration::from_secs(1));
    }
}

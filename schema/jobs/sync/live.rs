//! The account behind the command's connection, with the engine's sender and journal.

use std::time::Duration;

use ispring_learn::Client;
use ispring_learn::command::job::{Context, Model, Outcome, Prepared, Sender, Write};
use ispring_learn::models::{Department, DepartmentId, GroupId, UserId};
use ispring_learn::uuid::Uuid;

use super::apply::{Answer, Call, Note, Request, Server};
use crate::jobs::account::Person;
use crate::jobs::sending;

pub struct Live<'c, 's> {
    pub cx: &'c Context<'s>,
    pub client: Client,
    pub sender: Sender<'s>,
}

fn write(client: &Client, request: Request) -> Outcome<Write> {
    let prepared = match request.call {
        Call::AddDepartment(body) => Prepared::of(client.add_department(body)),
        Call::AddGroup(body) => Prepared::of(client.add_group(body)),
        Call::AddUser(body) => Prepared::of(client.add_user(body)),
        Call::Update(id, body) => Prepared::of(client.update_user_profile(id, body)),
        Call::LeaveGroups(id, body) => Prepared::of(client.remove_user_from_groups(id, body)),
        Call::SetStatus(id, body) => Prepared::of(client.change_user_status(id, body)),
        Call::SetSupervisor(id, body) => Prepared::of(client.change_user_subordination(id, body)),
    };
    let note = serde_json::to_value(&request.note).map_err(std::io::Error::from)?;
    let write = Write::new(prepared, request.subject).with_note(note);
    Ok(match request.note {
        Note::ChangePerson { person, .. } => write.touching(person),
        _ => write,
    })
}

/// The ID that the result of a write is, if it is one.
fn created(result: &Model) -> Option<Uuid> {
    result.datum().text()?.parse().ok()
}

impl Server for Live<'_, '_> {
    fn send(&mut self, requests: Vec<Request>) -> Vec<Answer> {
        let writes = requests.into_iter().map(|it| write(&self.client, it));
        let results = sending::send(self.cx, &mut self.sender, writes).into_iter();
        let done = |result: Model| Answer::Done(created(&result));
        Vec::from_iter(results.map(|result| result.map_or(Answer::NotDone, done)))
    }

    fn has_stopped(&self) -> bool {
        self.sender.stopped().is_some()
    }

    fn person(&mut self, id: UserId) -> Outcome<Person> {
        Ok(self.cx.read(self.client.get_user_profile_v2(id))?.into())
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

//! `enroll`: gives a course to those who do not have it yet.

use std::collections::HashSet;

use ispring_learn::command::job::{
    Context, Failure, Job, Outcome, Prepared, Property, Shape, Status, Write, text,
};
use ispring_learn::jiff::ZonedDateTime;
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{DueDateType, NewEnrollment, UserId};

use crate::jobs::account::Person;
use crate::jobs::audience::{Audience, AudienceFlags};
use crate::jobs::failures::unknown_id;
use crate::jobs::sending::{self, SendingFlags};
use crate::jobs::training::{Course, NamedCourses, Records, Selection, Training};
use crate::jobs::words;

/// The server refuses a call as a whole, so one that is refused holds up no more than these.
const PEOPLE_IN_A_CALL: usize = 100;

const PLAN: &Shape = &Shape::Object(&[
    Property::optional("login", &Shape::Text),
    Property::optional("name", &Shape::Text),
    Property::optional("department", &Shape::Text),
    Property::optional("course", &Shape::Text),
]);

/// Enrolls the active people who do not have a course yet, so a second run enrolls nobody
///
/// Whoever is enrolled already, directly or through a learning track, is left as they are. It
/// lists the people and asks first; --dry-run stops after the list, and --out saves it.
#[derive(clap::Args)]
pub struct Enroll {
    /// The course. Repeat it for several
    #[arg(long = "course", value_name = "COURSE", required = true)]
    courses: Vec<String>,
    #[command(flatten)]
    audience: AudienceFlags,
    /// Only these people, separated by commas
    #[arg(long = "user", value_name = "USER", value_delimiter = ',')]
    users: Vec<String>,
    /// The deadline, such as 2027-03-31. By default the course's own setting applies
    #[arg(long, value_name = "DATE", value_parser = day)]
    due: Option<Date>,
    #[command(flatten)]
    sending: SendingFlags,
}

fn day(typed: &str) -> Result<Date, &'static str> {
    let day = Date::strptime("%Y-%m-%d", typed.trim())
        .ok()
        .filter(|day| day.year() >= 1000);
    day.ok_or("give a day with the year first, such as 2027-03-31")
}

/// People who are to be enrolled in one course.
struct Batch<'a> {
    course: &'a Course,
    people: Vec<&'a Person>,
}

impl Job for Enroll {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        if let Some(due) = self.due.filter(|due| *due < ZonedDateTime::now().date()) {
            return Err(Failure::usage(format!(
                "--due: {due} has passed, so everyone would be overdue at once"
            )));
        }
        let _lock = sending::lock(cx)?;
        let named = NamedCourses::find(cx, &self.courses)?;
        let audience = self.audience.read(cx)?;
        let people = self.choose(cx, &audience)?;
        let training = Training::read(cx, &named)?;
        if training.records.lacks_enrollments {
            let cause = "nothing was sent: this sign-in may not read enrollments, so it cannot tell who has the course";
            return Err(Failure::Message(Status::Denied, cause.to_owned()));
        }
        let mut remarks = training.remarks().chain(audience.remarks.iter().cloned());
        remarks.try_for_each(|remark| remark.tell(cx.terminal))?;
        let courses = training.catalog.courses(named.ids());
        let batches = plan(&training, &courses, &people);
        list(cx, &audience, &batches)?;
        if batches.is_empty() {
            let count = words::people(people.len());
            cx.terminal
                .note(&format!("Of {count}, nobody is left to enroll."));
            return Ok(Status::Done);
        }
        if !sending::agree(cx, &self.in_words(&batches, people.len()))? {
            return Ok(Status::Done);
        }
        self.send(cx, &batches)
    }
}

fn plan<'a>(training: &Training, courses: &'a [Course], people: &[&'a Person]) -> Vec<Batch<'a>> {
    let batches = courses.iter().map(|course| {
        let lacks_it = |person: &&Person| training.rounds(person.id, course.id).is_empty();
        Batch {
            people: people.iter().copied().filter(lacks_it).collect(),
            course,
        }
    });
    batches.filter(|batch| !batch.people.is_empty()).collect()
}

fn list(cx: &Context<'_>, audience: &Audience, batches: &[Batch<'_>]) -> Outcome {
    let rows = batches.iter().flat_map(|batch| {
        batch.people.iter().map(|person| {
            let (login, title) = (person.login().to_owned(), batch.course.title.clone());
            [login, person.name(), audience.department_of(person), title]
        })
    });
    sending::list_plan(cx, PLAN, rows)
}

impl Enroll {
    /// Someone who is named and cannot be enrolled is a fault, since they would be missed.
    fn choose<'a>(&self, cx: &mut Context<'_>, audience: &'a Audience) -> Outcome<Vec<&'a Person>> {
        let mut people = audience.people();
        if self.users.is_empty() {
            return Ok(people);
        }
        cx.look_up::<UserId>(self.users.iter().map(|typed| text::trimmed(typed)))?;
        let covered: HashSet<_> = people.iter().map(|person| person.id).collect();
        let mut named = HashSet::new();
        for typed in &self.users {
            let person = audience.account.people.get(cx.find(typed)?);
            let person = person.ok_or_else(|| unknown_id("user", typed))?;
            if !covered.contains(&person.id) {
                let lack = if person.is_active() {
                    audience.describe()
                } else {
                    "active".to_owned()
                };
                let typed = text::quoted(typed);
                return Err(Failure::usage(format!("--user: {typed} is not {lack}")));
            }
            named.insert(person.id);
        }
        people.retain(|person| named.contains(&person.id));
        Ok(people)
    }

    fn in_words(&self, batches: &[Batch<'_>], of: usize) -> String {
        let each = batches.iter().map(|batch| {
            let count = words::number(batch.people.len());
            let title = text::one_line(&batch.course.title);
            format!("{count} of {} in {title}", words::people(of))
        });
        let due = match self.due {
            Some(due) => format!("due on {due}"),
            None => "with the course's own deadline".to_owned(),
        };
        format!("enroll {}, {due}", Vec::from_iter(each).join(" and "))
    }

    fn write(&self, cx: &Context<'_>, Batch { course, people }: &Batch<'_>) -> Outcome<Write> {
        let kind = match self.due {
            Some(_) => DueDateType::DueDate,
            None => DueDateType::CourseDefault,
        };
        let ids = Vec::from_iter(people.iter().map(|person| person.id));
        let mut enrollment = NewEnrollment::new([course.id], &ids, kind);
        (enrollment.due_date, enrollment.lock_after_due_date) = (self.due, self.due.map(|_| false));
        let request = Prepared::of(cx.client()?.enroll_learners_in_courses(enrollment));
        let who = match people[..] {
            [only] => only.name(),
            _ => format!("{} from {}", words::people(people.len()), people[0].name()),
        };
        let note = serde_json::json!({ "course": course.id, "learners": ids });
        Ok(Write::new(request, format!("{}, {who}", course.title)).with_note(note))
    }

    fn send(&self, cx: &Context<'_>, batches: &[Batch<'_>]) -> Outcome<Status> {
        let mut calls = Vec::new();
        for Batch { course, people } in batches {
            let chunks = people.chunks(PEOPLE_IN_A_CALL).map(<[_]>::to_vec);
            calls.extend(chunks.map(|people| Batch { course, people }));
        }
        let mut sender = cx.sender(self.sending.options("enroll", None))?;
        sender.show_progress("calls sent", calls.len());
        let writes = calls.iter().map(|call| self.write(cx, call));
        let results = sending::send(cx, &mut sender, writes);
        let sent = calls.into_iter().zip(results);
        let accepted = Vec::from_iter(sent.filter_map(|(call, result)| result.and(Some(call))));
        let count = |batches: &[Batch<'_>]| batches.iter().map(|it| it.people.len()).sum();
        let made = words::number(count(&accepted));
        let planned = text::counted(count(batches), "enrollment");
        let status = sending::finish(cx, sender, &format!("Sent {made} of {planned}."))?;
        read_back(cx, &accepted)?;
        Ok(status)
    }
}

/// The server's response says nothing of single people, so the enrollments are read again.
fn read_back(cx: &Context<'_>, accepted: &[Batch<'_>]) -> Outcome {
    let mut courses = Vec::from_iter(accepted.iter().map(|call| call.course.id));
    courses.dedup();
    let records = match Records::read_enrollments(cx, &Selection::Courses(courses)) {
        Ok(records) => records,
        Err(failure) => {
            let warning = format!("the new enrollments were not checked: {failure}");
            return cx.terminal.warn(&warning);
        }
    };
    let mut absent = accepted.iter().flat_map(|Batch { course, people }| {
        let is_absent = |person: &&&Person| records.of(person.id, course.id).0.is_empty();
        people.iter().filter(is_absent)
    });
    let Some(first) = absent.next() else {
        return Ok(());
    };
    cx.terminal.warn(&format!(
        "the server does not list {} that it accepted, such as that of {}; check with `reports compliance` before you send them again",
        text::counted(1 + absent.count(), "enrollment"),
        text::quoted(first.login())
    ))
}

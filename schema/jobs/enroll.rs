//! `enroll`: gives a course to those who do not have it yet.

use std::collections::HashSet;

use ispring_learn::command::job::{
    Context, Datum, Failure, Job, Outcome, Prepared, Property, Shape, Status, Write, text,
};
use ispring_learn::jiff::ZonedDateTime;
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::{DueDateType, NewEnrollment, UserId};

use crate::jobs::account::Person;
use crate::jobs::audience::{self, Audience, AudienceFlags};
use crate::jobs::remark;
use crate::jobs::sending::{self, SendingFlags};
use crate::jobs::training::{Course, NamedCourses, Records, Selection, Training};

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

/// Who is to be enrolled in one course.
struct Intake<'a> {
    course: Course,
    people: Vec<&'a Person>,
}

impl Job for Enroll {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        if let Some(due) = self.due.filter(|due| *due < ZonedDateTime::now().date()) {
            return Err(Failure::usage(format!(
                "--due: {due} has passed, so everyone would be overdue at once"
            )));
        }
        let _lock = (!cx.options.is_dry_run).then(|| cx.lock()).transpose()?;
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
        let intakes = plan(&training, training.catalog.courses(named.ids()), &people);
        list(cx, &audience, &intakes)?;
        if intakes.is_empty() {
            let count = remark::people(people.len());
            cx.terminal
                .note(&format!("Of {count}, nobody is left to enroll."));
            return Ok(Status::Done);
        }
        if !sending::agree(cx, &self.in_words(&intakes, people.len()))? {
            return Ok(Status::Done);
        }
        self.send(cx, &intakes)
    }
}

fn plan<'a>(training: &Training, courses: Vec<Course>, people: &[&'a Person]) -> Vec<Intake<'a>> {
    let intakes = courses.into_iter().map(|course| {
        let lacks_it = |person: &&Person| training.rounds(person.id, course.id).is_empty();
        Intake {
            people: people.iter().copied().filter(lacks_it).collect(),
            course,
        }
    });
    intakes.filter(|intake| !intake.people.is_empty()).collect()
}

fn list(cx: &Context<'_>, audience: &Audience, intakes: &[Intake<'_>]) -> Outcome {
    let rows = intakes.iter().flat_map(|intake| {
        intake.people.iter().map(|person| {
            let (name, department) = (person.name().into(), audience.department_of(person).into());
            [
                Datum::from(person.login()),
                name,
                department,
                Datum::from(&*intake.course.title),
            ]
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
        let (covered, mut named) = (
            HashSet::<_>::from_iter(people.iter().map(|each| each.id)),
            HashSet::new(),
        );
        for typed in &self.users {
            let person = audience.account.people.get(cx.find(typed)?);
            let person = person.ok_or_else(|| audience::unknown("user", typed))?;
            if !covered.contains(&person.id) {
                let lack = if person.is_active() {
                    audience.describe()
                } else {
                    "active".to_owned()
                };
                return Err(Failure::usage(format!(
                    "--user: {} is not {lack}",
                    text::quoted(typed)
                )));
            }
            named.insert(person.id);
        }
        people.retain(|person| named.contains(&person.id));
        Ok(people)
    }

    fn in_words(&self, intakes: &[Intake<'_>], of: usize) -> String {
        let each = intakes.iter().map(|intake| {
            let (count, title) = (
                remark::number(intake.people.len()),
                text::one_line(&intake.course.title),
            );
            format!("{count} of {} in {title}", remark::people(of))
        });
        let due = self
            .due
            .map_or("with the course's own deadline".to_owned(), |due| {
                format!("due on {due}")
            });
        format!("enroll {}, {due}", Vec::from_iter(each).join(" and "))
    }

    fn write(&self, cx: &Context<'_>, course: &Course, people: &[&Person]) -> Outcome<Write> {
        let kind = self
            .due
            .map_or(DueDateType::CourseDefault, |_| DueDateType::DueDate);
        let ids = Vec::from_iter(people.iter().map(|person| person.id));
        let mut enrollment = NewEnrollment::new([course.id], &ids, kind);
        (enrollment.due_date, enrollment.lock_after_due_date) = (self.due, self.due.map(|_| false));
        let request = Prepared::of(cx.client()?.enroll_learners_in_courses(enrollment));
        let who = match people {
            [only] => only.name(),
            _ => format!("{} from {}", remark::people(people.len()), people[0].name()),
        };
        let note = serde_json::json!({ "course": course.id, "learners": ids });
        Ok(Write::new(request, format!("{}, {who}", course.title)).with_note(note))
    }

    fn send(&self, cx: &Context<'_>, intakes: &[Intake<'_>]) -> Outcome<Status> {
        let calls = intakes.iter().flat_map(|intake| {
            intake
                .people
                .chunks(PEOPLE_IN_A_CALL)
                .map(|people| (&intake.course, people))
        });
        let calls = Vec::from_iter(calls);
        let writes = calls
            .iter()
            .map(|(course, people)| self.write(cx, course, people));
        let writes = writes.collect::<Outcome<Vec<_>>>()?;
        let mut sender = self.sending.open(cx, "enroll", None)?;
        sender.show_progress("calls sent", writes.len());
        let done = sending::send(cx, &mut sender, writes);
        let accepted = Vec::from_iter(
            calls
                .iter()
                .zip(done)
                .filter(|(_, is_done)| *is_done)
                .map(|(call, _)| *call),
        );
        let count =
            |calls: &[(_, &[_])]| calls.iter().map(|(_, people)| people.len()).sum::<usize>();
        let (made, planned) = (
            remark::number(count(&accepted)),
            text::counted(count(&calls), "enrollment"),
        );
        let status = sending::finish(cx, sender, &format!("Sent {made} of {planned}."))?;
        read_back(cx, &accepted)?;
        Ok(status)
    }
}

/// The server's response says nothing of single people, so the enrollments are read again.
fn read_back(cx: &Context<'_>, accepted: &[(&Course, &[&Person])]) -> Outcome {
    let mut courses = Vec::from_iter(accepted.iter().map(|(course, _)| course.id));
    courses.dedup();
    let records = match Records::read_enrollments(cx, &Selection::Courses(courses)) {
        Ok(records) => records,
        Err(failure) => {
            return cx
                .terminal
                .warn(&format!("the new enrollments were not checked: {failure}"));
        }
    };
    let mut absent = accepted.iter().flat_map(|(course, people)| {
        people
            .iter()
            .filter(|person| records.of(person.id, course.id).0.is_empty())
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

//! `reports certificates`: the certificates that have expired, or soon will.

use std::collections::{BTreeSet, HashMap};

use ispring_learn::command::job::{Context, Job, Outcome, Shape, Status, text};
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::ContentItemId;

use super::document::{Cell, Document, Layout, column};
use super::rows::{self, Part};
use super::split::{Delivery, SplitBy};
use crate::jobs::account::Person;
use crate::jobs::audience::{Audience, AudienceFlags};
use crate::jobs::training::{Calendar, NamedCourses, State, Training};

const LAYOUT: Layout = Layout {
    noun: "Certificates",
    columns: &Shape::Object(&[
        rows::LOGIN,
        rows::NAME,
        rows::EMAIL,
        rows::DEPARTMENT,
        rows::SUPERVISOR,
        rows::SUPERVISOR_EMAIL,
        rows::COURSE,
        rows::STATE,
        column("issueDate", "Issued", &Shape::Date),
        rows::EXPIRY,
        column("daysLeft", "Days left", &Shape::I32),
    ]),
    on_screen: &["name", "department", "course", "state"],
    on_page: &[
        "name",
        "department",
        "course",
        "state",
        "certificateExpiry",
        "daysLeft",
        "issueDate",
        "supervisor",
        "login",
    ],
};

/// Lists the certificates of active people that have expired or soon will, soonest first
///
/// A certificate that has been renewed is not listed. For a report to send on, use
/// --out FILE.xlsx or --out FILE.html.
#[derive(clap::Args)]
pub struct Certificates {
    /// List the certificates that end within this many days
    #[arg(long, value_name = "DAYS", default_value_t = Calendar::WITHIN)]
    within: u16,
    /// Only this course, and the learning tracks that hold it. Repeat it for several
    #[arg(long = "course", value_name = "COURSE")]
    courses: Vec<String>,
    #[command(flatten)]
    audience: AudienceFlags,
    /// Write a file for each into the folder --out: workbooks, unless --output says otherwise
    #[arg(long, value_name = "WHAT")]
    split_by: Option<SplitBy>,
}

impl Job for Certificates {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let delivery = Delivery::plan(cx, &LAYOUT, self.split_by)?;
        let named = NamedCourses::find(cx, &self.courses)?;
        let audience = self.audience.read(cx)?;
        let training = Training::read_certificates(cx, &named)?;
        let whole = Part::whole(&audience);
        let ids = whole
            .people
            .iter()
            .flat_map(|person| training.records.courses_of(person.id));
        let courses = training.catalog.courses(BTreeSet::from_iter(ids));
        let named = training.catalog.courses(named.ids());
        let report = Report {
            audience: &audience,
            training: &training,
            titles: courses
                .into_iter()
                .map(|course| (course.id, course.title))
                .collect(),
            named: named.into_iter().map(|course| course.title).collect(),
            calendar: Calendar::now(self.within),
        };
        delivery.deliver(cx, &audience, whole, |part| report.document(part))?;
        Ok(Status::Done)
    }
}

struct Report<'a> {
    audience: &'a Audience,
    training: &'a Training,
    titles: HashMap<ContentItemId, String>,
    /// The titles of the courses that were asked for.
    named: Vec<String>,
    calendar: Calendar,
}

/// Someone's last certificate in a course.
struct Ending<'a> {
    person: &'a Person,
    course: ContentItemId,
    issued: Option<Date>,
    expires: Date,
}

impl<'a> Report<'a> {
    fn document(&'a self, part: Part<'a>) -> Document<'a> {
        let mut endings =
            Vec::from_iter(part.people.iter().flat_map(|person| self.endings(person)));
        endings.sort_by_key(|ending| ending.expires);
        let expired = endings.partition_point(|ending| ending.expires < self.calendar.today);
        let (soon, days) = (endings.len() - expired, usize::from(self.calendar.within));
        let mut scope = part.scope(self.audience);
        scope.extend((!self.named.is_empty()).then(|| ("Courses", self.named.join(", "))));
        let (expired, days) = (
            text::counted(expired, "certificate"),
            text::counted(days, "day"),
        );
        scope.push((
            "Found",
            format!("{expired} expired, and {soon} ending within {days}"),
        ));
        Document {
            title: "Certificates to renew".to_owned(),
            calendar: self.calendar,
            scope,
            totals: None,
            remarks: self
                .training
                .remarks()
                .chain(self.audience.remarks.iter().cloned())
                .collect(),
            layout: &LAYOUT,
            is_filtered: false,
            rows: Box::new(endings.into_iter().map(|ending| self.row(&ending))),
        }
    }

    fn endings(&self, person: &'a Person) -> impl Iterator<Item = Ending<'a>> {
        let courses = BTreeSet::from_iter(self.training.records.courses_of(person.id));
        courses.into_iter().filter_map(move |course| {
            let (enrollments, _) = self.training.records.of(person.id, course);
            let certificates = enrollments.iter().filter_map(|each| each.certificate);
            let last = certificates.max_by_key(|each| each.expires.unwrap_or(Date::MAX))?;
            let expires = last
                .expires
                .filter(|_| self.calendar.judge(last.expires) != State::Compliant)?;
            Some(Ending {
                person,
                course,
                issued: last.issued,
                expires,
            })
        })
    }

    fn row(&'a self, ending: &Ending<'a>) -> Vec<Cell<'a>> {
        let expires = Some(ending.expires);
        let days_left = ending
            .expires
            .duration_since(self.calendar.today)
            .as_hours()
            / 24;
        let cells = [
            self.titles
                .get(&ending.course)
                .map_or(Cell::Empty, |title| Cell::from(&**title)),
            Cell::State(self.calendar.judge(expires), expires),
            ending.issued.into(),
            expires.into(),
            Cell::Number(days_left as f64),
        ];
        rows::person_cells(self.audience, ending.person)
            .into_iter()
            .chain(cells)
            .collect()
    }
}

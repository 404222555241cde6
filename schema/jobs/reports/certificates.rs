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
use crate::jobs::training::{Calendar, Certificate, Course, NamedCourses, State, Training};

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
        let courses = whole.courses(&training).into_iter();
        let named = training.catalog.courses(named.ids());
        let report = Report {
            audience: &audience,
            training: &training,
            courses: courses.map(|course| (course.id, course)).collect(),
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
    courses: HashMap<ContentItemId, Course>,
    /// The titles of the courses that were asked for.
    named: Vec<String>,
    calendar: Calendar,
}

/// Someone's last certificate in a course, which has expired or soon will.
struct Renewal<'a> {
    person: &'a Person,
    course: &'a Course,
    issued: Option<Date>,
    expires: Date,
}

impl<'a> Report<'a> {
    fn document(&'a self, part: Part<'a>) -> Document<'a> {
        let mut renewals =
            Vec::from_iter(part.people.iter().flat_map(|person| self.renewals(person)));
        renewals.sort_by_key(|renewal| renewal.expires);
        let expired = renewals.partition_point(|renewal| renewal.expires < self.calendar.today);
        let soon = renewals.len() - expired;
        let expired = text::counted(expired, "certificate");
        let days = text::counted(self.calendar.within.into(), "day");
        let found = format!("{expired} expired, and {soon} ending within {days}");
        let mut scope = part.scope(self.audience);
        scope.extend((!self.named.is_empty()).then(|| ("Courses", self.named.join(", "))));
        scope.push(("Found", found));
        let remarks = self.training.remarks().chain(self.audience.remarks.clone());
        Document {
            title: "Certificates to renew".to_owned(),
            calendar: self.calendar,
            scope,
            totals: None,
            remarks: remarks.collect(),
            layout: &LAYOUT,
            is_filtered: false,
            rows: Box::new(renewals.into_iter().map(|renewal| self.row(&renewal))),
        }
    }

    fn renewals(&'a self, person: &'a Person) -> impl Iterator<Item = Renewal<'a>> {
        let courses = BTreeSet::from_iter(self.training.records.courses_of(person.id));
        courses.into_iter().filter_map(move |course| {
            let (enrollments, _) = self.training.records.of(person.id, course);
            let last = Certificate::last(enrollments.iter().filter_map(|it| it.certificate))?;
            let is_ending = self.calendar.judge(last.expires) != State::Compliant;
            Some(Renewal {
                person,
                course: self.courses.get(&course)?,
                issued: last.issued,
                expires: last.expires.filter(|_| is_ending)?,
            })
        })
    }

    fn row(&'a self, renewal: &Renewal<'a>) -> Vec<Cell<'a>> {
        let expires = Some(renewal.expires);
        let days_left = (renewal.expires - self.calendar.today).get_days();
        let cells = [
            Cell::from(&*renewal.course.title),
            Cell::State(self.calendar.judge(expires), expires),
            renewal.issued.into(),
            expires.into(),
            Cell::Number(days_left.into()),
        ];
        rows::about(self.audience, renewal.person, cells)
    }
}

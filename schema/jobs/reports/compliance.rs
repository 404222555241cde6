//! `reports compliance`: where each active person stands in each course.

use std::collections::HashMap;

use ispring_learn::command::job::{Context, Job, Outcome, Shape, Status, text};
use ispring_learn::models::{DepartmentId, UserId};

use super::document::{Cell, Document, Layout};
use super::findings::Findings;
use super::rows::{self, Part};
use super::split::{Delivery, SplitBy};
use super::totals::{self, Counts, Line, Totals};
use crate::jobs::account::Person;
use crate::jobs::audience::{Audience, AudienceFlags};
use crate::jobs::remark::Remark;
use crate::jobs::training::{Calendar, Course, NamedCourses, Standing, State, Training};
use crate::jobs::words;

/// More courses than this are counted in the scope, and named only in the totals.
const NAMED_IN_SCOPE: usize = 5;

const LAYOUT: Layout = Layout {
    noun: "People",
    columns: &Shape::Object(&[
        rows::LOGIN,
        rows::NAME,
        rows::EMAIL,
        rows::DEPARTMENT,
        rows::SUPERVISOR,
        rows::SUPERVISOR_EMAIL,
        rows::COURSE,
        rows::STATE,
        rows::DUE,
        rows::COMPLETED,
        rows::EXPIRY,
    ]),
    on_screen: &["name", "department", "course", "state"],
    on_page: &[
        "name",
        "department",
        "course",
        "state",
        "dueDate",
        "completionDate",
        "certificateExpiry",
        "supervisor",
        "login",
    ],
};

/// Shows who has done a course and who has not, with those who were never enrolled
///
/// There is a row for each active person and course. A terminal shows the totals, and then who
/// needs attention. For a report to send on, use --out FILE.xlsx or --out FILE.html.
#[derive(clap::Args)]
pub struct Compliance {
    /// The course. Repeat it for several. By default, all that any of these people is enrolled in
    #[arg(long = "course", value_name = "COURSE")]
    courses: Vec<String>,
    #[command(flatten)]
    audience: AudienceFlags,
    /// Only the rows in these states, separated by commas. The totals still count all
    #[arg(
        long = "state",
        value_name = "STATE",
        value_delimiter = ',',
        ignore_case = true
    )]
    states: Vec<State>,
    /// A certificate that ends within this many days is expiring
    #[arg(long, value_name = "DAYS", default_value_t = Calendar::WITHIN)]
    within: u16,
    /// Write a file for each into the folder --out: workbooks, unless --output says otherwise
    #[arg(long, value_name = "WHAT")]
    split_by: Option<SplitBy>,
}

impl Job for Compliance {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let delivery = Delivery::plan(cx, &LAYOUT, self.split_by)?;
        let named = NamedCourses::find(cx, &self.courses)?;
        let audience = self.audience.read(cx)?;
        let training = Training::read(cx, &named)?;
        let whole = Part::whole(&audience);
        let courses = match self.courses[..] {
            [] => whole.courses(&training),
            _ => training.catalog.courses(named.ids()),
        };
        let report = Report::new(&audience, &training, courses, Calendar::now(self.within));
        delivery.deliver(cx, &audience, whole, |part| {
            report.document(part, &self.states)
        })?;
        Ok(Status::Done)
    }
}

/// All that a compliance report is worked out from.
pub struct Report<'a> {
    audience: &'a Audience,
    training: &'a Training,
    courses: Vec<Course>,
    calendar: Calendar,
    /// How many people have results, and are not in the list of people.
    missing_people: usize,
}

impl<'a> Report<'a> {
    pub fn new(
        audience: &'a Audience,
        training: &'a Training,
        courses: Vec<Course>,
        calendar: Calendar,
    ) -> Self {
        let is_missing = |id: &UserId| audience.account.people.get(*id).is_none();
        let missing_people = training.records.learners().filter(is_missing).count();
        Self {
            audience,
            training,
            courses,
            calendar,
            missing_people,
        }
    }

    /// The rows in `states`, or all if there are none, with the most pressing first. The totals
    /// count all.
    pub fn document(&'a self, part: Part<'a>, states: &'a [State]) -> Document<'a> {
        let (found, findings) = self.judge(&part.people);
        let totals = self.totals(&part, &found);
        let mut scope = vec![self.courses_in_words()];
        scope.extend(part.scope(self.audience));
        if !states.is_empty() {
            let labels = Vec::from_iter(states.iter().map(|state| state.label()));
            scope.push((
                "Listed",
                format!("{}. The totals count everyone", labels.join(", ")),
            ));
        }
        let mut remarks = findings.remarks(self.training);
        remarks.extend(self.audience.remarks.iter().cloned());
        remarks.extend((self.missing_people > 0).then(|| {
            Remark::Gap(format!(
                "There are results for {} whom the list of people lacks, and who are left out.",
                words::people(self.missing_people)
            ))
        }));
        let listed = State::ALL
            .into_iter()
            .filter(|state| states.is_empty() || states.contains(state));
        Document {
            title: "Training compliance".to_owned(),
            calendar: self.calendar,
            scope,
            totals: Some(totals),
            remarks,
            layout: &LAYOUT,
            is_filtered: !states.is_empty(),
            rows: Box::new(self.rows(part.people, found, listed)),
        }
    }

    fn courses_in_words(&self) -> (&'static str, String) {
        let titles = Vec::from_iter(self.courses.iter().map(|course| &*course.title));
        match titles.len() {
            0 => (
                "Courses",
                "None, as nobody here is enrolled in any".to_owned(),
            ),
            1 => ("Course", titles.concat()),
            2..=NAMED_IN_SCOPE => ("Courses", titles.join(", ")),
            count => ("Courses", text::counted(count, "course")),
        }
    }

    /// The state of each person in each course, in that order. It is all that is kept of a row.
    fn judge(&self, people: &[&Person]) -> (Vec<State>, Findings) {
        let (mut found, mut findings) = (Vec::new(), Findings::default());
        for person in people {
            for course in &self.courses {
                let rounds = self.training.rounds(person.id, course.id);
                let state = Standing::of(&rounds, self.calendar).state;
                findings.examine(&rounds, state);
                found.push(state);
            }
        }
        (found, findings)
    }

    fn totals(&self, part: &Part<'_>, found: &[State]) -> Totals {
        let mut totals = Totals::default();
        let mut own: HashMap<DepartmentId, Counts> = HashMap::new();
        let titles = self.courses.iter().map(|course| course.title.clone());
        totals.by_course = titles.map(|title| Line::new(title, 0)).collect();
        let by_person = found.chunks(self.courses.len().max(1));
        for (person, states) in part.people.iter().zip(by_person) {
            let department = own.entry(person.department).or_default();
            for (state, course) in states.iter().zip(&mut totals.by_course) {
                course.counts.count(*state);
                department.count(*state);
                totals.all.count(*state);
            }
        }
        let tree = &self.audience.account.departments;
        let covered = match part.label {
            Some(_) => totals::span(tree, own.keys().copied()),
            None => self.audience.covered_departments(),
        };
        totals.by_department = totals::roll_up(tree, &covered, own);
        totals
    }

    /// The rows of one state after another.
    fn rows(
        &'a self,
        people: Vec<&'a Person>,
        found: Vec<State>,
        listed: impl Iterator<Item = State>,
    ) -> impl Iterator<Item = Vec<Cell<'a>>> {
        let (count, width) = (found.len(), self.courses.len());
        let places = listed.flat_map(move |state| (0..count).map(move |at| (state, at)));
        let places = places.filter(move |(state, at)| found[*at] == *state);
        places.map(move |(_, at)| self.row(people[at / width], &self.courses[at % width]))
    }

    fn row(&self, person: &'a Person, course: &'a Course) -> Vec<Cell<'a>> {
        let standing = Standing::of(&self.training.rounds(person.id, course.id), self.calendar);
        let cells = [
            Cell::from(&*course.title),
            Cell::State(standing.state, standing.day()),
            standing.due.into(),
            standing.completed.into(),
            standing.expires.into(),
        ];
        rows::about(self.audience, person, cells)
    }
}

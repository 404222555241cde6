//! `reports transcript`: all that one person has been enrolled in.

use ispring_learn::command::job::{Context, Job, Outcome, Shape, Status, text};
use ispring_learn::models::{UserId, UserStatusV2};

use super::document::{Cell, Document, Layout, Target, column};
use super::findings::Findings;
use super::rows;
use crate::jobs::account::{Departments, People, Person};
use crate::jobs::failures::unknown_id;
use crate::jobs::training::{Calendar, Round, Standing, Training};

const LAYOUT: Layout = Layout {
    noun: "Courses",
    columns: &Shape::Object(&[
        rows::COURSE,
        rows::STATE,
        column("completionStatus", "Result", &Shape::Text),
        column("score", "Score", &Shape::Number),
        column("accessDate", "Opened", &Shape::Date),
        rows::DUE,
        rows::COMPLETED,
        rows::EXPIRY,
    ]),
    on_screen: &[
        "course",
        "completionStatus",
        "score",
        "completionDate",
        "state",
    ],
    on_page: &[
        "course",
        "state",
        "completionStatus",
        "score",
        "accessDate",
        "dueDate",
        "completionDate",
        "certificateExpiry",
    ],
};

/// Shows all that one person has been enrolled in, with results and certificates
///
/// There is a row for each enrollment, and the newest in each course has the person's state. It
/// works for people who have left, too.
#[derive(clap::Args)]
pub struct Transcript {
    /// The person's login, email address, name or ID
    #[arg(value_name = "USER")]
    user: String,
    /// A certificate that ends within this many days is expiring
    #[arg(long, value_name = "DAYS", default_value_t = Calendar::WITHIN)]
    within: u16,
}

impl Job for Transcript {
    fn run(self, cx: &mut Context<'_>) -> Outcome<Status> {
        let target = Target::of_options(cx, &LAYOUT)?;
        let id = cx.find::<UserId>(&self.user)?;
        let people = People::read_some(cx, &[id])?;
        let person = people
            .get(id)
            .ok_or_else(|| unknown_id("user", &self.user))?;
        let department = Departments::read_if_permitted(cx)?.path(person.department);
        let training = Training::read_of(cx, id)?;
        let document = document(person, department, &training, Calendar::now(self.within));
        target.deliver(cx, document)?;
        Ok(Status::Done)
    }
}

fn document<'a>(
    person: &Person,
    department: String,
    training: &'a Training,
    calendar: Calendar,
) -> Document<'a> {
    let (mut rows, mut findings) = (Vec::new(), Findings::default());
    let courses = training.records.courses_of(person.id);
    for course in training.catalog.courses(courses) {
        let rounds = training.rounds(person.id, course.id);
        let standing = Standing::of(&rounds, calendar);
        findings.examine(&rounds, standing.state);
        let day = standing
            .expires
            .or(standing.due.filter(|_| standing.day() == standing.due));
        let mut state = Cell::State(standing.state, day);
        for round in rounds.iter().rev() {
            rows.push(row(&course.title, state, round));
            state = Cell::Empty;
        }
    }
    let status = match person.status {
        UserStatusV2::Active => String::new(),
        other => text::in_words(&other.name()),
    };
    let mut scope = vec![
        ("Login", person.login().to_owned()),
        ("Department", department),
        ("Status", status),
    ];
    scope.retain(|(_, value)| !value.is_empty());
    Document {
        title: format!("Transcript of {}", person.name()),
        calendar,
        scope,
        totals: None,
        remarks: findings.remarks(training),
        layout: &LAYOUT,
        is_filtered: false,
        rows: Box::new(rows.into_iter()),
    }
}

fn row<'a>(title: &str, state: Cell<'a>, round: &Round<'a>) -> Vec<Cell<'a>> {
    let status = round.status().map(|status| Cell::Word(status.as_str()));
    let score = round.result.and_then(|result| result.score);
    vec![
        title.to_owned().into(),
        state,
        status.unwrap_or(Cell::Empty),
        score.map_or(Cell::Empty, Cell::Number),
        round.opens.into(),
        round.due.into(),
        round.completed().into(),
        round.certificate.and_then(|it| it.expires).into(),
    ]
}

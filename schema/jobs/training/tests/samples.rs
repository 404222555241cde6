//! Records for tests, written in days from today, and a naive reading of them.

use ispring_learn::jiff::civil::{Date, date};
use ispring_learn::jiff::{Timestamp, ToSpan, tz::TimeZone};
use ispring_learn::models::{
    self, CompletionStatus, ContentItem, ContentItemId, EnrollmentCertificate, EnrollmentId,
    IssuedCertificateId, LearnerResult, UserId,
};

use super::super::records::{Enrollment, Progress};
use super::super::{Calendar, Catalog, Records, Training};
use crate::jobs::account::tests::id;

pub const CALENDAR: Calendar = Calendar {
    today: date(2026, 6, 15),
    within: 30,
};
pub const COURSE: u128 = 1;
pub const TRACK: u128 = 9;

/// An enrollment and its result. Days count from today.
#[derive(Debug, Clone, Copy)]
pub struct Given {
    pub person: u128,
    pub course: u128,
    pub id: u128,
    pub opens: i32,
    /// With none there is no result.
    pub status: Option<&'static str>,
    pub due: Option<i32>,
    pub completed: Option<i32>,
    /// The last day, or `Some(None)` for a certificate that never ends.
    pub certificate: Option<Option<i32>>,
    pub is_listed: bool,
    pub result_has_id: bool,
    pub is_flagged: bool,
}

pub fn given(opens: i32, status: &'static str) -> Given {
    Given {
        person: 1,
        course: COURSE,
        id: (10_000 + opens) as u128,
        opens,
        status: Some(status).filter(|status| !status.is_empty()),
        due: None,
        completed: (status == "passed").then_some(opens + 1),
        certificate: None,
        is_listed: true,
        result_has_id: true,
        is_flagged: false,
    }
}

impl Given {
    pub fn due(self, day: i32) -> Self {
        Self {
            due: Some(day),
            ..self
        }
    }

    pub fn until(self, day: i32) -> Self {
        Self {
            certificate: Some(Some(day)),
            ..self
        }
    }

    pub fn track(self) -> Self {
        Self {
            course: TRACK,
            id: self.id + 50_000,
            ..self
        }
    }

    fn enrollment(&self) -> Option<Enrollment> {
        let (own, course, person) = (
            id::<EnrollmentId>(self.id),
            id::<ContentItemId>(self.course),
            id::<UserId>(self.person),
        );
        let mut read = models::Enrollment::new(own, course, person, day(self.opens), false);
        read.due_date = self.due.map(day);
        read.certificate = self.certificate.map(|last| {
            let mut certificate =
                EnrollmentCertificate::new(id::<IssuedCertificateId>(self.id), time(self.opens));
            certificate.expiry_date = last.map(time);
            certificate
        });
        self.is_listed
            .then(|| Enrollment::new(&read, &TimeZone::UTC))
    }

    fn result(&self) -> Option<Progress> {
        let mut read =
            LearnerResult::new(id::<UserId>(self.person), id::<ContentItemId>(self.course));
        read.completion_status = Some(CompletionStatus::from(self.status?));
        read.enrollment_id = self.result_has_id.then(|| id(self.id));
        (read.access_date, read.due_date) = (Some(time(self.opens)), self.due.map(time));
        (read.completion_date, read.is_overdue) = (self.completed.map(time), Some(self.is_flagged));
        Some(Progress::new(read, &TimeZone::UTC))
    }
}

pub fn day(days: i32) -> Date {
    CALENDAR.today + days.days()
}

fn time(days: i32) -> Timestamp {
    TimeZone::UTC
        .to_timestamp(day(days).at(9, 0, 0, 0))
        .unwrap()
}

pub fn training(records: &[Given]) -> Training {
    let mut catalog = Catalog::default();
    catalog.add(ContentItem::new(id::<ContentItemId>(COURSE)).with_title("Fire safety"));
    catalog.link(id(TRACK), id(COURSE));
    let enrollments = records.iter().filter_map(Given::enrollment).collect();
    let results = records.iter().filter_map(Given::result).collect();
    Training {
        catalog,
        records: Records::new(enrollments, results),
    }
}

/// A generator of numbers that gives the same ones for the same seed.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Up to three enrollments, weeks apart, with dates on and around every boundary.
    pub fn history(&mut self, person: u128, course: u128) -> Vec<Given> {
        let statuses = [
            "",
            "not_started",
            "in_progress",
            "failed",
            "passed",
            "passed",
            "complete",
            "odd",
        ];
        let mut records = Vec::new();
        for round in 0..self.below(4) as i32 {
            let mut record = given(
                -900 + 300 * round + self.below(200) as i32,
                self.pick(&statuses),
            );
            (record.person, record.course) = (person, course);
            record.id += 100_000 * (10 * person + course);
            record.due = self.pick(&[None, None, Some(-40), Some(-1), Some(0), Some(1)]);
            record.result_has_id = self.below(4) > 0;
            if matches!(record.status, Some("passed" | "complete")) && self.below(3) > 0 {
                let days = [
                    None,
                    Some(-90),
                    Some(-9),
                    Some(-1),
                    Some(0),
                    Some(30),
                    Some(31),
                ];
                record.certificate = Some(self.pick(&days));
            }
            records.push(record);
        }
        records
    }
}

/// The manual's table, read word for word.
pub fn naive_state(records: &[Given]) -> &'static str {
    let ends = Vec::from_iter(
        records
            .iter()
            .filter_map(|each| each.certificate)
            .map(|end| end.unwrap_or(9999)),
    );
    if ends.iter().any(|end| *end > 30) {
        return "compliant";
    }
    if ends.iter().any(|end| *end >= 0) {
        return "expiring";
    }
    let Some(newest) = records.iter().max_by_key(|each| each.opens) else {
        return "not_enrolled";
    };
    let is_finished = matches!(newest.status, Some("passed" | "complete"));
    match newest.status {
        _ if is_finished && newest.certificate.is_none() => "compliant",
        _ if !is_finished && newest.due.is_some_and(|due| due < 0) => "overdue",
        _ if !ends.is_empty() => "expired",
        Some("failed") => "failed",
        None | Some("not_started") => "not_started",
        Some(_) => "in_progress",
    }
}

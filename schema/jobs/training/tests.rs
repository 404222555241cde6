//! The table of states, row by row, and the records that other tests are made of.

use ispring_learn::jiff::civil::{Date, date};
use ispring_learn::jiff::{Timestamp, ToSpan, tz::TimeZone};
use ispring_learn::models::{
    self, CompletionStatus, ContentItem, ContentItemId, EnrollmentCertificate, EnrollmentId,
    IssuedCertificateId, LearnerResult, UserId,
};

use super::State::{
    Compliant, Expired, Expiring, Failed, InProgress, NotEnrolled, NotStarted, Overdue,
};
use super::records::{Enrollment, Progress};
use super::{Calendar, Catalog, Records, Standing, State, Training};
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

    fn track(self) -> Self {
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

fn day(days: i32) -> Date {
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

fn standing(records: &[Given]) -> Standing {
    Standing::of(&training(records).rounds(id(1), id(COURSE)), CALENDAR)
}

#[track_caller]
fn is(expected: State, records: &[Given]) {
    assert_eq!(standing(records).state, expected);
    let reversed = Vec::from_iter(records.iter().rev().copied());
    assert_eq!(standing(&reversed).state, expected, "in the other order");
}

#[test]
fn a_valid_certificate_decides_first() {
    let passed = given(-400, "passed");
    is(Expiring, &[passed.until(0)]);
    is(Expiring, &[passed.until(30)]);
    is(Compliant, &[passed.until(31)]);
    is(Compliant, &[passed.until(31), given(-20, "failed").due(-5)]);
    is(
        Expiring,
        &[passed.until(5), given(-20, "not_started").due(-5)],
    );
}

#[test]
fn the_last_of_several_certificates_counts() {
    let (old, new) = (given(-400, "passed"), given(-20, "passed"));
    is(Compliant, &[old.until(5), new.until(345)]);
    is(Compliant, &[old.until(345), new.until(-1)]);
    is(Expiring, &[old.until(-35), new.until(5)]);
    is(
        Compliant,
        &[
            Given {
                certificate: Some(None),
                ..old
            },
            new.until(5),
        ],
    );
    assert_eq!(
        standing(&[old.until(5), new.until(345)]).expires,
        Some(date(2027, 5, 26))
    );
}

#[test]
fn a_finished_enrollment_with_no_expired_certificate_is_compliant() {
    for status in ["passed", "complete", "accepted", "attended"] {
        is(Compliant, &[given(-50, status).due(-40)]);
    }
    let renewed = [given(-400, "passed").until(-35), given(-20, "passed")];
    is(Compliant, &renewed);
    assert_eq!(standing(&renewed).expires, None);
}

#[test]
fn an_unfinished_enrollment_is_overdue_from_the_day_after_its_deadline() {
    is(Overdue, &[given(-50, "in_progress").due(-1)]);
    is(InProgress, &[given(-50, "in_progress").due(0)]);
    is(Overdue, &[given(-50, "failed").due(-1)]);
    is(Overdue, &[given(-50, "").due(-1)]);
    is(
        Overdue,
        &[
            given(-400, "passed").until(-35),
            given(-20, "not_started").due(-1),
        ],
    );
    is(
        Overdue,
        &[given(-400, "passed"), given(-20, "not_started").due(-1)],
    );
    is(
        NotStarted,
        &[
            given(-400, "in_progress").due(-300),
            given(-20, "not_started"),
        ],
    );
}

#[test]
fn the_servers_flag_counts_unless_the_deadline_is_still_ahead() {
    let flagged = Given {
        is_flagged: true,
        ..given(-50, "in_progress")
    };
    is(Overdue, &[flagged]);
    is(Overdue, &[flagged.due(0)]);
    is(InProgress, &[flagged.due(1)]);
}

#[test]
fn a_certificate_is_expired_from_the_day_after_its_last() {
    is(Expired, &[given(-400, "passed").until(-1)]);
    is(Expired, &[given(-400, "passed").due(-380).until(-1)]);
    is(
        Expired,
        &[
            given(-400, "passed").until(-1),
            given(-5, "in_progress").due(0),
        ],
    );
}

#[test]
fn otherwise_the_newest_enrollment_decides() {
    let earlier = given(-400, "passed");
    is(Failed, &[earlier, given(-5, "failed")]);
    is(Failed, &[given(-5, "declined")]);
    is(NotStarted, &[earlier, given(-5, "not_started")]);
    is(NotStarted, &[earlier, given(-5, "")]);
    for status in [
        "in_progress",
        "incomplete",
        "pending",
        "no_result",
        "mastered",
    ] {
        is(InProgress, &[earlier, given(-5, status)]);
    }
}

#[test]
fn someone_with_no_record_of_the_course_is_not_enrolled() {
    let passed = given(-5, "passed");
    is(
        NotEnrolled,
        &[
            Given {
                person: 2,
                ..passed
            },
            Given {
                course: 2,
                ..passed
            },
        ],
    );
}

#[test]
fn an_old_result_does_not_finish_a_new_enrollment() {
    let (old, new) = (
        Given {
            is_listed: false,
            ..given(-400, "passed")
        },
        given(-5, ""),
    );
    is(NotStarted, &[Given { id: new.id, ..old }, new]);
    is(
        NotStarted,
        &[
            Given {
                result_has_id: false,
                ..old
            },
            new,
        ],
    );
    is(
        Compliant,
        &[Given {
            result_has_id: false,
            ..given(-5, "passed")
        }],
    );
}

#[test]
fn an_unfinished_enrollment_wins_a_tie() {
    is(
        Failed,
        &[
            given(-5, "passed"),
            Given {
                id: 7,
                ..given(-5, "failed")
            },
        ],
    );
}

#[test]
fn a_record_on_two_pages_is_one_record() {
    is(Compliant, &[given(-5, "passed"), given(-5, "passed")]);
}

#[test]
fn a_learning_track_stands_in_for_its_course() {
    is(Compliant, &[given(-50, "passed").track()]);
    is(Expired, &[given(-400, "passed").until(-1).track()]);
    is(Overdue, &[given(-50, "in_progress").due(-1).track()]);
    is(
        Compliant,
        &[given(-400, "failed"), given(-50, "passed").track()],
    );
    is(
        NotStarted,
        &[given(-400, "passed").track(), given(-5, "not_started")],
    );
    is(Compliant, &[given(-50, ""), given(-50, "passed").track()]);
}

#[test]
fn the_courses_own_result_inside_a_track_wins_over_the_tracks() {
    let inside = |track: Given, status| Given {
        id: track.id,
        is_listed: false,
        ..given(-40, status)
    };
    let (late, done) = (
        given(-50, "in_progress").due(-1).track(),
        given(-50, "passed").track(),
    );
    is(Compliant, &[late, inside(late, "passed")]);
    is(Overdue, &[late, inside(late, "not_started")]);
    is(NotStarted, &[done.until(300), inside(done, "not_started")]);
    is(Expired, &[done.until(-1), inside(done, "passed")]);
    is(
        Expired,
        &[
            done.until(-1),
            Given {
                result_has_id: false,
                ..inside(done, "passed")
            },
        ],
    );
}

#[test]
fn the_older_spelling_of_a_certificate_is_read_in_the_users_zone() {
    let mut read = models::Enrollment::new(
        id::<EnrollmentId>(1),
        id::<ContentItemId>(1),
        id::<UserId>(1),
        day(0),
        false,
    );
    read.cert_expiry_date = "2026-06-14T23:30:00Z".parse().ok();
    let zone = TimeZone::fixed(ispring_learn::jiff::tz::offset(2));
    let certificate = Enrollment::new(&read, &zone).certificate.unwrap();
    assert_eq!(certificate.expires, Some(date(2026, 6, 15)));
}

#[test]
fn courses_with_one_title_are_told_apart() {
    let mut catalog = training(&[]).catalog;
    catalog.learn_title(id(2), "FIRE SAFETY".to_owned());
    let titles = catalog
        .courses([2, 1, 3, 1].map(id))
        .into_iter()
        .map(|course| course.title);
    assert_eq!(
        Vec::from_iter(titles),
        [
            "(untitled course)",
            "Fire safety (1 of 2)",
            "FIRE SAFETY (2 of 2)"
        ]
    );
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

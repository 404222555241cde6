//! Enrollments and results, cut down to what reports need and found by person and course.
//!
//! The server's filter by department leaves out sub-departments, so it is never used. A filter
//! that is sent is applied here too.

use std::collections::HashMap;
use std::ops::Range;

use ispring_learn::command::job::{Context, Outcome};
use ispring_learn::jiff::civil::Date;
use ispring_learn::jiff::{Timestamp, tz::TimeZone};
use ispring_learn::models::{
    self, CompletionStatus, ContentItemId, EnrollmentId, LearnerResult, LearnerStatusFilter, UserId,
};

use super::catalog::Catalog;
use crate::jobs::account::IDS_IN_A_URL;
use crate::jobs::failures;

/// Which records to read.
pub enum Selection {
    All,
    Courses(Vec<ContentItemId>),
    /// All of one person's, whatever their status.
    Person(UserId),
}

type Key = (UserId, ContentItemId);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Certificate {
    pub issued: Option<Date>,
    /// The last day on which it is valid, unless it is valid for good.
    pub expires: Option<Date>,
}

impl Certificate {
    /// The one that is valid for longest.
    pub fn last(all: impl Iterator<Item = Self>) -> Option<Self> {
        all.max_by_key(|each| each.expires.unwrap_or(Date::MAX))
    }
}

#[derive(Debug, PartialEq)]
pub struct Enrollment {
    key: Key,
    pub id: EnrollmentId,
    pub opens: Date,
    pub due: Option<Date>,
    pub certificate: Option<Certificate>,
}

/// A result: how far someone has come in one enrollment.
#[derive(Debug, PartialEq)]
pub struct Progress {
    key: Key,
    pub enrollment: Option<EnrollmentId>,
    /// It orders the enrollments of one day.
    pub opened_at: Option<Timestamp>,
    pub opens: Option<Date>,
    pub due: Option<Date>,
    pub completed: Option<Date>,
    pub status: Option<CompletionStatus>,
    pub is_overdue: bool,
    pub score: Option<f64>,
}

/// Both lists are sorted by person and course.
#[derive(Default)]
pub struct Records {
    enrollments: Vec<Enrollment>,
    results: Vec<Progress>,
    /// Where each person's records are in the two lists. Searching the whole lists for every row
    /// would double the time of a large report.
    ranges: HashMap<UserId, [Range<usize>; 2]>,
    /// Whether the role may not read enrollments, which alone have the certificates.
    pub lacks_enrollments: bool,
}

impl Enrollment {
    pub fn new(read: &models::Enrollment, zone: &TimeZone) -> Self {
        let day = |time: Option<Timestamp>| day_of(time, zone);
        let given = read.certificate.as_ref();
        let issued = day(given.map(|given| given.issue_date).or(read.cert_issue_date));
        let expires = day(given
            .and_then(|given| given.expiry_date)
            .or(read.cert_expiry_date));
        Self {
            key: (read.learner_id, read.course_id),
            id: read.enrollment_id,
            opens: read.access_date,
            due: read.due_date,
            certificate: issued.or(expires).map(|_| Certificate { issued, expires }),
        }
    }
}

impl Progress {
    pub fn new(read: LearnerResult, zone: &TimeZone) -> Self {
        Self {
            key: (read.user_id, read.course_id),
            enrollment: read.enrollment_id,
            opened_at: read.access_date,
            opens: day_of(read.access_date, zone),
            due: day_of(read.due_date, zone),
            completed: day_of(read.completion_date, zone),
            status: read.completion_status,
            is_overdue: read.is_overdue == Some(true),
            score: read.awarded_score,
        }
    }
}

fn day_of(time: Option<Timestamp>, zone: &TimeZone) -> Option<Date> {
    time.map(|time| zone.to_datetime(time).date())
}

impl Selection {
    /// In parts that each fit a URL.
    fn parts(&self) -> Vec<Self> {
        match self {
            Self::All => vec![Self::All],
            Self::Person(id) => vec![Self::Person(*id)],
            Self::Courses(ids) => ids
                .chunks(IDS_IN_A_URL)
                .map(|ids| Self::Courses(ids.to_vec()))
                .collect(),
        }
    }

    fn holds(&self, (person, course): Key) -> bool {
        match self {
            Self::All => true,
            Self::Courses(ids) => ids.contains(&course),
            Self::Person(id) => *id == person,
        }
    }
}

impl Records {
    /// Pages overlap when the account changes while it is read, so repeats are dropped.
    pub fn new(mut enrollments: Vec<Enrollment>, mut results: Vec<Progress>) -> Self {
        enrollments.sort_unstable_by_key(|each| (each.key, each.opens, each.id));
        enrollments.dedup();
        results.sort_unstable_by_key(|each| {
            (each.key, each.opened_at, each.completed, each.enrollment)
        });
        results.dedup();
        let mut ranges = HashMap::<_, [Range<usize>; 2]>::new();
        let mut extend = |list: usize, at: usize, (person, _): Key| {
            let range = &mut ranges.entry(person).or_default()[list];
            *range = at - range.len()..at + 1;
        };
        for (at, each) in enrollments.iter().enumerate() {
            extend(0, at, each.key);
        }
        for (at, each) in results.iter().enumerate() {
            extend(1, at, each.key);
        }
        Self {
            enrollments,
            results,
            ranges,
            lacks_enrollments: false,
        }
    }

    /// Reads results, and enrollments too if the role may. `catalog` learns any titles it lacks.
    pub fn read(cx: &Context<'_>, selection: &Selection, catalog: &mut Catalog) -> Outcome<Self> {
        let mut enrollments = Vec::new();
        let lacks_enrollments = match read_enrollments(cx, selection, &mut enrollments) {
            Ok(()) => false,
            Err(failure) if enrollments.is_empty() && failures::is_forbidden(&failure) => true,
            Err(failure) => return Err(failure.within("cannot read the enrollments")),
        };
        let results = read_results(cx, selection, catalog);
        let results = results.map_err(|failure| failure.within("cannot read the results"))?;
        Ok(Self {
            lacks_enrollments,
            ..Self::new(enrollments, results)
        })
    }

    /// Reads the enrollments alone.
    pub fn read_enrollments(cx: &Context<'_>, selection: &Selection) -> Outcome<Self> {
        let mut enrollments = Vec::new();
        read_enrollments(cx, selection, &mut enrollments)
            .map_err(|failure| failure.within("cannot read the enrollments"))?;
        Ok(Self::new(enrollments, Vec::new()))
    }

    fn of_person(&self, person: UserId) -> (&[Enrollment], &[Progress]) {
        let [enrollments, results] = self.ranges.get(&person).cloned().unwrap_or_default();
        (&self.enrollments[enrollments], &self.results[results])
    }

    /// One person's enrollments and results in one course, each oldest first.
    pub fn of(&self, person: UserId, course: ContentItemId) -> (&[Enrollment], &[Progress]) {
        let (enrollments, results) = self.of_person(person);
        (
            with_key(enrollments, course, |each| each.key.1),
            with_key(results, course, |each| each.key.1),
        )
    }

    /// The courses in which someone has a record. One may come several times.
    pub fn courses_of(&self, person: UserId) -> impl Iterator<Item = ContentItemId> {
        let (enrollments, results) = self.of_person(person);
        let enrolled = enrollments.iter().map(|each| each.key.1);
        enrolled.chain(results.iter().map(|each| each.key.1))
    }

    pub fn has_course(&self, course: ContentItemId) -> bool {
        let keys = self.enrollments.iter().map(|each| each.key);
        keys.chain(self.results.iter().map(|each| each.key))
            .any(|key| key.1 == course)
    }

    /// Everyone who has a result.
    pub fn learners(&self) -> impl Iterator<Item = UserId> {
        let by_person = self
            .results
            .chunk_by(|left, right| left.key.0 == right.key.0);
        by_person.map(|results| results[0].key.0)
    }
}

/// The records of a sorted list that have this key.
fn with_key<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> &[T] {
    let rest = &sorted[sorted.partition_point(|each| key(each) < wanted)..];
    &rest[..rest.iter().take_while(|each| key(each) == wanted).count()]
}

fn read_enrollments(
    cx: &Context<'_>,
    selection: &Selection,
    into: &mut Vec<Enrollment>,
) -> Outcome {
    let (client, zone) = (cx.client()?, TimeZone::system());
    let counter = cx.terminal.progress("enrollments", None);
    selection.parts().iter().try_for_each(|part| {
        let request = match part {
            Selection::All => client.list_enrollments(),
            Selection::Courses(ids) => client.list_enrollments().course_ids(ids),
            Selection::Person(id) => client.list_enrollments().learner_ids([*id]),
        };
        cx.read_all(request, |read| {
            counter.advance(1);
            into.extend(Some(Enrollment::new(&read, &zone)).filter(|each| part.holds(each.key)));
        })
    })
}

fn read_results(
    cx: &Context<'_>,
    selection: &Selection,
    catalog: &mut Catalog,
) -> Outcome<Vec<Progress>> {
    use LearnerStatusFilter::{Active, EmploymentEnded, Inactive};
    let (client, zone, mut results) = (cx.client()?, TimeZone::system(), Vec::new());
    let counter = cx.terminal.progress("results", None);
    for part in selection.parts() {
        let request = client.list_learner_results();
        let request = match &part {
            Selection::All => request,
            Selection::Courses(ids) => request.course_ids(ids),
            Selection::Person(id) => {
                request
                    .user_ids([*id])
                    .user_statuses([Active, Inactive, EmploymentEnded])
            }
        };
        cx.read_all(request, |mut read| {
            counter.advance(1);
            if let Some(title) = read.course_title.take() {
                catalog.learn_title(read.course_id, title);
            }
            results.extend(Some(Progress::new(read, &zone)).filter(|each| part.holds(each.key)));
        })?;
    }
    Ok(results)
}

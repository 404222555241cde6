//! The table of states, row by row.

pub mod samples;

use ispring_learn::jiff::civil::date;
use ispring_learn::jiff::tz::TimeZone;
use ispring_learn::models::{self, ContentItemId, EnrollmentId, UserId};

use super::State::{
    Compliant, Expired, Expiring, Failed, InProgress, NotEnrolled, NotStarted, Overdue,
};
use super::records::Enrollment;
use super::{Standing, State};
use crate::jobs::account::tests::id;
use samples::{CALENDAR, COURSE, Given, day, given, training};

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

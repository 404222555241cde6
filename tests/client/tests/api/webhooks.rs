//! Deliveries, as a receiver parses them from bytes.

use ispring_learn::models::{WebhookDelivery as Delivery, *};
use ispring_learn::{FromJson, Result};
use serde_json::{Value, json};

use crate::support::*;

fn parse(body: &Value) -> Result<Delivery> {
    listen();
    Delivery::from_json(body.to_string().as_bytes())
}

/// One delivery of each type: its name, its payload, and the value that they stand for.
fn every_type() -> Vec<(&'static str, Value, Delivery)> {
    let nanoseconds = 1_744_204_961_123_456_789_i64;
    vec![
        (
            "USER_REGISTERED",
            json!({ "userId": ANN, "departmentId": SALES, "login": "zoë", "email": "z@example.com" }),
            Delivery::UserRegistered(UserRegisteredDelivery::new([UserRegisteredEvent::new(id(
                ANN,
            ))
            .with_department_id(id(SALES))
            .with_login("zoë")
            .with_email("z@example.com")])),
        ),
        (
            "LEARNERS_ENROLLED_IN_COURSE",
            json!({ "courseId": COURSE, "learnerIds": [ANN, BOB] }),
            Delivery::LearnersEnrolledInCourse(LearnersEnrolledInCourseDelivery::new([
                LearnersEnrolledInCourseEvent::new(id(COURSE)).with_learner_ids([ANN, BOB].map(id)),
            ])),
        ),
        (
            "COURSE_COMPLETED_SUCCESSFULLY",
            json!({ "courseId": COURSE, "learnerId": ANN, "enrollmentIds": [BOB], "completionDate": nanoseconds }),
            Delivery::CourseCompletedSuccessfully(CourseCompletedSuccessfullyDelivery::new([
                CourseCompletedSuccessfullyEvent::new(id(COURSE), id(ANN))
                    .with_enrollment_ids([id(BOB)])
                    .with_completion_date(nanoseconds),
            ])),
        ),
        (
            "COURSE_ITEM_COMPLETED_SUCCESSFULLY",
            json!({ "courseItemId": COURSE, "learnerId": ANN, "enrollmentIds": [BOB], "completionDate": nanoseconds }),
            Delivery::CourseItemCompletedSuccessfully(
                CourseItemCompletedSuccessfullyDelivery::new([
                    CourseItemCompletedSuccessfullyEvent::new(id(COURSE), id(ANN))
                        .with_enrollment_ids([id(BOB)])
                        .with_completion_date(nanoseconds),
                ]),
            ),
        ),
        (
            "COURSE_STATUS_CHANGED",
            json!({ "courseId": COURSE, "learnerId": ANN, "enrollmentId": BOB }),
            Delivery::CourseStatusChanged(CourseStatusChangedDelivery::new([
                CourseStatusChangedEvent::new(id(COURSE), id(ANN), id(BOB)),
            ])),
        ),
        (
            "COURSE_ITEM_STATUS_CHANGED",
            json!({ "courseItemId": COURSE, "learnerId": ANN, "enrollmentId": BOB }),
            Delivery::CourseItemStatusChanged(CourseItemStatusChangedDelivery::new([
                CourseItemStatusChangedEvent::new(id(COURSE), id(ANN), id(BOB)),
            ])),
        ),
        (
            "TRAINING_MEETING_ADDED",
            json!({ "meetingId": ANN, "sessionId": BOB, "sourceIds": [CAT] }),
            Delivery::TrainingMeetingAdded(TrainingMeetingAddedDelivery::new([
                TrainingMeetingAddedEvent::new(id(ANN), id(BOB)).with_source_ids([id(CAT)]),
            ])),
        ),
        (
            "TRAINING_MEETING_REMOVED",
            json!({ "meetingId": ANN, "sessionId": BOB, "sourceIds": [CAT], "removedWithSession": true }),
            Delivery::TrainingMeetingRemoved(TrainingMeetingRemovedDelivery::new([
                TrainingMeetingRemovedEvent::new(id(ANN), id(BOB))
                    .with_source_ids([id(CAT)])
                    .with_removed_with_session(true),
            ])),
        ),
        (
            "TRAINING_MEETING_UPDATED",
            json!({ "meetingId": ANN, "sessionId": BOB, "updatedAttributes": ["time_range"] }),
            Delivery::TrainingMeetingUpdated(TrainingMeetingUpdatedDelivery::new([
                TrainingMeetingUpdatedEvent::new(id(ANN), id(BOB))
                    .with_updated_attributes([TrainingMeetingAttribute::TimeRange]),
            ])),
        ),
        (
            "TRAINING_SESSION_PARTICIPANTS_ADDED",
            json!({ "sessionId": BOB, "participantIds": [ANN, CAT] }),
            Delivery::TrainingSessionParticipantsAdded(
                TrainingSessionParticipantsAddedDelivery::new([
                    TrainingSessionParticipantsAddedEvent::new(id(BOB))
                        .with_participant_ids([ANN, CAT].map(id)),
                ]),
            ),
        ),
        (
            "TRAINING_SESSION_PARTICIPANT_REMOVED",
            json!({ "sessionId": BOB, "participantId": ANN }),
            Delivery::TrainingSessionParticipantRemoved(
                TrainingSessionParticipantRemovedDelivery::new([
                    TrainingSessionParticipantRemovedEvent::new(id(BOB), id(ANN)),
                ]),
            ),
        ),
        (
            "CONFIRMATION",
            json!({ "code": "493817" }),
            Delivery::Confirmation(ConfirmationDelivery::new([
                ConfirmationEvent::new().with_code("493817")
            ])),
        ),
    ]
}

#[test]
fn every_type_is_read_with_payloads_as_objects_or_strings_and_written_back() {
    for (name, payload, expected) in every_type() {
        let plain = json!({ "type": name, "payloads": [payload] });
        let quoted = json!({ "type": name, "payloads": [payload.to_string()] });
        for body in [&plain, &quoted] {
            assert_eq!(parse(body).unwrap(), expected);
            assert_warned(&[]);
            assert_eq!(
                serde_json::from_value::<Delivery>(body.clone()).unwrap(),
                expected
            );
        }
        assert_eq!(serde_json::to_value(expected).unwrap(), plain);
    }
}

#[test]
fn no_type_of_delivery_is_left_untested() {
    let variants = crate::every_operation::LISTING.lines().filter(|line| {
        line.starts_with("models::WebhookDelivery.") && line.contains(" | variant | ")
    });
    assert_eq!(every_type().len(), variants.count());
}

#[test]
fn a_batch_may_mix_objects_and_strings_and_warns_once() {
    let event = |user| json!({ "userId": user, "badge": 1 });
    let payloads = json!([event(ANN).to_string(), event(BOB), event(CAT).to_string()]);
    let expected = [ANN, BOB, CAT].map(|user| UserRegisteredEvent::new(id(user)));
    assert_eq!(
        parse(&json!({ "payloads": payloads, "type": "USER_REGISTERED" })).unwrap(),
        Delivery::UserRegistered(UserRegisteredDelivery::new(expected))
    );
    assert_warned(&["payloads[1]/badge"]);
}

#[test]
fn an_unknown_type_is_kept_and_written_back() {
    let payload = json!({ "userId": ANN, "at": 1_744_204_961_123_456_789_i64, "why": null });
    let body = json!({ "type": "USER_ARCHIVED", "payloads": [payload, "{\"a\":1}"] });
    let delivery = parse(&body).unwrap();
    assert_warned(&["`USER_ARCHIVED`"]);
    assert!(matches!(&delivery, Delivery::Unrecognized(kept) if *kept.as_json() == body));
    assert_eq!(serde_json::to_value(&delivery).unwrap(), body);
    assert_eq!(serde_json::from_value::<Delivery>(body).unwrap(), delivery);
}

#[test]
fn a_faulty_payload_of_a_known_type_is_an_error() {
    for (payload, words) in [
        (
            json!({ "userId": "7" }),
            "payloads[2]/userId: expected a UUID",
        ),
        (
            json!(r#"{"userId":"7"}"#),
            "payloads[2]/userId: expected a UUID",
        ),
        (
            json!({ "id": BOB }),
            "payloads[2]/userId: expected a required value",
        ),
        (json!(r#"{"userId":"#), "payloads[2]: the body is cut short"),
        (json!(BOB), "payloads[2]: expected an object"),
        (json!(null), "payloads[2]: expected a list item"),
    ] {
        let body = json!({ "type": "USER_REGISTERED", "payloads": [{ "userId": ANN }, payload] });
        assert_unreadable(parse(&body), &[words]);
    }
}

#[test]
fn renamed_payloads_are_an_empty_batch_with_a_warning() {
    let body = json!({ "type": "USER_REGISTERED", "events": [{ "userId": ANN }] });
    let empty = Delivery::UserRegistered(UserRegisteredDelivery::new([]));
    assert_eq!(parse(&body).unwrap(), empty);
    assert_warned(&["`events`"]);
}

#[test]
fn a_body_that_names_no_type_is_an_error() {
    for body in [
        json!({}),
        json!(null),
        json!("ping"),
        json!({ "error": "x" }),
    ] {
        assert_unreadable(parse(&body), &["expected"]);
    }
    assert_unreadable(
        parse(&json!({ "payloads": [{ "userId": ANN }] })),
        &["type"],
    );
}

#[test]
fn a_confirmation_code_stays_out_of_debug() {
    let body = json!({ "type": "CONFIRMATION", "payloads": [{ "code": "493817" }] });
    assert!(!format!("{:?}", parse(&body).unwrap()).contains("493817"));
}

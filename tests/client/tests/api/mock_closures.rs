//! Closures on the mock server: what they receive, what they keep, and what a panic does.

use std::panic::catch_unwind;
use std::sync::{Arc, mpsc};

use futures_util::future::try_join_all;
use ispring_learn::ErrorKind;
use ispring_learn::http::StatusCode;
use ispring_learn::mock::{MockFailure, MockOperation, MockServer};
use ispring_learn::models::*;
use ispring_learn::operations::*;
use ispring_learn::uuid::Uuid;

use crate::support::*;

/// The request that a closure receives when `call` is made.
fn received<O: MockOperation<Request: Send>, T>(
    operation: O,
    call: impl FnOnce(&ispring_learn::blocking::Client) -> T,
) -> O::Request {
    let (mock, (sender, receiver)) = (MockServer::start_blocking(), mpsc::channel());
    mock.on(operation).handles(move |request| {
        sender.send(request).unwrap();
        Err(MockFailure::new(StatusCode::CONFLICT, "Seen"))
    });
    call(&mock.blocking_client());
    receiver.try_recv().unwrap()
}

#[test]
fn a_closure_receives_the_path_and_the_body() {
    let update = UserUpdate::new().with_fields(UserFieldsUpdate::new().with_login("zoë <&>"));
    let request = received(UpdateUserProfile, |client| {
        client.update_user_profile(id(ANN), update.clone()).send()
    });
    assert_eq!((request.user_id, request.body), (id(ANN), update));

    let batch = UserBatch::new([id(ANN), id(BOB)]);
    let request = received(ActivateUsers, |c| c.activate_users(batch.clone()).send());
    assert_eq!(request.body, batch);
}

#[test]
fn a_closure_receives_the_query_and_the_headers() {
    let logins = ["a b+c", "d,e&f=%", "007", ""];
    let request = received(ListUsersV2, |client| {
        client.list_users_v2().page_size(5).logins(logins).send()
    });
    assert_eq!((request.page_size, request.page_token), (Some(5), None));
    assert_eq!(request.logins.unwrap(), logins);
    assert_eq!(request.user_ids, None);

    let period = DateTimeRange::new().with_start_date(id("2025-03-01T10:00:00Z"));
    let request = received(ListLearnerResults, |client| {
        let request = client.list_learner_results().due_date(period.clone());
        request
            .user_statuses([LearnerStatusFilter::Inactive])
            .send()
    });
    assert_eq!(
        (request.due_date, request.access_date),
        (Some(period), None)
    );
    assert_eq!(
        request.user_statuses.unwrap(),
        [LearnerStatusFilter::Inactive]
    );

    let tracks: [ContentItemId; 2] = [id(ANN), id(BOB)];
    let request = received(ListLearningTracksCourses, |client| {
        client.list_learning_tracks_courses(tracks).send()
    });
    assert_eq!(request.learning_track_ids, tracks);

    let request = received(GetContent, |c| {
        c.get_content().target_locale(TargetLocale::EnUs).send()
    });
    assert_eq!(request.target_locale, Some(TargetLocale::EnUs));
}

#[tokio::test]
async fn a_closure_keeps_state_across_concurrent_calls() {
    let mock = MockServer::start().await;
    let mut names = Vec::new();
    mock.on(AddGroup).handles(move |request| {
        if names.contains(&request.body.name) {
            return Err(MockFailure::new(StatusCode::CONFLICT, "The name is taken"));
        }
        names.push(request.body.name);
        Ok(GroupId::new(Uuid::from_u128(names.len() as u128)))
    });
    let client = mock.client();
    let add = |number: u128| client.add_group(NewGroup::new(number.to_string())).send();
    let mut ids = try_join_all((1..=40).map(add)).await.unwrap();
    ids.sort();
    assert_eq!(
        ids,
        Vec::from_iter((1..=40).map(|n| GroupId::new(Uuid::from_u128(n))))
    );
    assert_fails(add(7).await, ErrorKind::Conflict, &["The name is taken"]);
}

#[test]
fn a_limited_closure_gives_way_to_the_example_and_may_use_its_server() {
    let mock = Arc::new(MockServer::start_blocking());
    let server = Arc::downgrade(&mock);
    mock.on(GetGroup).times(2).handles(move |request| {
        let count = server.upgrade().unwrap().requests().len();
        Ok(GroupDetails::new(
            request.group_id,
            format!("call {count}"),
            false,
            0,
        ))
    });
    let client = mock.blocking_client();
    let names = [(); 3].map(|()| client.get_group(id(TEAM)).send().unwrap().name);
    assert_eq!(names, ["call 1", "call 2", "Forklift drivers"]);
}

#[tokio::test]
async fn a_request_that_does_not_fit_the_schema_gets_a_400() {
    let mock = MockServer::start().await;
    mock.on(GetGroup).handles(|_| unreachable!());
    mock.on(AddGroup).handles(|_| unreachable!());
    mock.on(GetSubscriberInfo).handles(|_| unreachable!());
    let http = ispring_learn::reqwest::Client::builder()
        .no_proxy()
        .build()
        .unwrap();
    let url = |path| format!("{}{path}", mock.url());
    for (request, cause) in [
        (http.get(url("/group/7")), "`groupId`"),
        (
            http.get(url("/webhook/subscriber/info")),
            "`subscriberName` is missing",
        ),
        (
            http.post(url("/group"))
                .body("<request><userIds/></request>"),
            "name",
        ),
    ] {
        let response = request.send().await.unwrap();
        assert_eq!(response.status(), 400);
        let text = response.text().await.unwrap();
        assert!(text.contains(cause), "{text}");
    }
}

#[test]
fn a_panic_fails_the_call_and_then_the_test_even_if_the_error_is_ignored() {
    let mock = MockServer::start_blocking();
    let client = mock.blocking_client();
    mock.on(GetGroup)
        .handles(|request| panic!("no group {}", request.group_id));
    let message = format!("the mock's closure for `get_group` panicked: no group {TEAM}");
    assert_fails(
        client.get_group(id(TEAM)).send(),
        ErrorKind::Server,
        &[&message],
    );
    assert_eq!(mock.requests().len(), 1);
    client.get_group(id(ANN)).send().unwrap_err();
    client.get_groups().send().unwrap();

    let panic = catch_unwind(std::panic::AssertUnwindSafe(|| drop(mock))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&message));
}

#[test]
#[should_panic = "the mock's closure for `get_groups` panicked: first"]
fn a_test_that_is_already_failing_does_not_panic_twice() {
    let mock = MockServer::start_blocking();
    mock.on(GetGroups).handles(|_| panic!("first"));
    mock.blocking_client().get_groups().send().unwrap();
}

//! The mock server, as a caller's own tests use it.

use ispring_learn::http::{Method, Response, StatusCode};
use ispring_learn::jiff::civil::date;
use ispring_learn::mock::MockServer;
use ispring_learn::models::*;
use ispring_learn::operations::*;
use ispring_learn::{Client, ErrorKind};

use crate::support::*;

fn user(user: &str) -> UserProfileV2 {
    let status = UserStatusV2::EmploymentEnded;
    UserProfileV2::new(
        id(user),
        RoleType::Learner,
        id(SALES),
        date(2024, 3, 1),
        status,
    )
}

#[tokio::test]
async fn it_answers_with_the_schemas_example() {
    let example = include_str!("../../../../schema/users/examples/get-user-profile.response.xml");
    let mock = MockServer::start().await;
    let raw = mock
        .client()
        .get_user_profile(id(ANN))
        .send_raw()
        .await
        .unwrap();
    assert_eq!(raw.status(), 200);
    assert_eq!(raw.headers()["content-type"], "application/xml");
    assert_eq!(raw.body().trim_ascii(), example.trim().as_bytes());
}

#[tokio::test]
async fn a_typed_answer_is_sent_in_the_operations_format_and_status() {
    let mock = MockServer::start().await;
    let client = mock.client();
    mock.on(GetUserProfileV2).returns(user(BOB));
    assert_eq!(
        client.get_user_profile_v2(id(BOB)).send().await.unwrap(),
        user(BOB)
    );

    mock.on(AddGroup).returns(id(TEAM));
    let raw = client
        .add_group(NewGroup::new("A"))
        .send_raw()
        .await
        .unwrap();
    assert_eq!(raw.status(), 201);
    assert!(
        raw.body()
            .ends_with(format!("<response>{TEAM}</response>").as_bytes())
    );

    mock.on(GetUsersWithActivity).returns(vec![id(ANN)]);
    let raw = client.get_users_with_activity().send_raw().await.unwrap();
    assert_eq!(raw.body(), format!(r#"{{"ids":["{ANN}"]}}"#).as_bytes());

    mock.on(GetDepartments).returns(vec![]);
    assert_eq!(client.get_departments().send().await.unwrap(), []);
}

#[tokio::test]
async fn an_answer_that_cannot_be_encoded_says_why() {
    let mock = MockServer::start().await;
    mock.on(GetGroups)
        .returns(vec![Group::new(id(TEAM), "\0", false)]);
    assert_fails(
        mock.client().get_groups().send().await,
        ErrorKind::Server,
        &["U+0000"],
    );
}

#[tokio::test]
async fn an_error_has_its_status_and_message() {
    let mock = MockServer::start().await;
    mock.on(RemoveUser)
        .fails(StatusCode::FORBIDDEN, "Not yours");
    let error = mock.client().remove_user(id(ANN)).send().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::PermissionDenied);
    assert_eq!(error.message(), Some("Not yours"));
}

#[tokio::test]
async fn limited_answers_come_first_in_order_and_then_the_standing_one() {
    let mock = MockServer::start().await;
    let client = mock.client();
    mock.on(GetUserProfileV2).returns(user(CAT));
    mock.on(GetUserProfileV2).once().returns(user(ANN));
    mock.on(GetUserProfileV2).times(0).returns(user(TEAM));
    mock.on(GetUserProfileV2).times(2).returns(user(BOB));
    for expected in [ANN, BOB, BOB, CAT, CAT] {
        assert_eq!(
            client.get_user_profile_v2(id(ANN)).send().await.unwrap(),
            user(expected)
        );
    }
}

#[tokio::test]
async fn the_example_comes_back_after_a_limited_answer_or_a_reset() {
    let mock = MockServer::start().await;
    let client = mock.client();
    let example = client.get_groups().send().await.unwrap();
    mock.on(GetGroups)
        .once()
        .fails(StatusCode::SERVICE_UNAVAILABLE, "Busy");
    assert_eq!(client.get_groups().send().await.unwrap(), example);
    assert_eq!(mock.requests_to(GetGroups).len(), 3);

    mock.on(GetGroups).fails(StatusCode::NOT_FOUND, "Gone");
    mock.reset();
    assert_eq!(mock.requests().len(), 0);
    assert_eq!(client.get_groups().send().await.unwrap(), example);
}

#[tokio::test]
async fn a_raw_answer_is_sent_as_given() {
    let mock = MockServer::start().await;
    let head = Response::builder()
        .status(203)
        .header("content-type", "text/x-odd");
    let head = head.header("x-note", "a").header("x-note", "b");
    mock.on(GetUsers)
        .responds(head.body(&b"\xFF<"[..]).unwrap());
    let raw = mock.client().get_users().send_raw().await.unwrap();
    assert_eq!((raw.status().as_u16(), raw.body()), (203, &b"\xFF<"[..]));
    assert_eq!(raw.headers()["content-type"], "text/x-odd");
    assert_eq!(Vec::from_iter(raw.headers().get_all("x-note")), ["a", "b"]);
}

#[tokio::test]
async fn requests_are_recorded_in_order() {
    let mock = MockServer::start().await;
    let client = mock.client();
    let update = UserPasswordUpdate::new("made-up-password");
    client
        .get_users_v2()
        .logins(["a b", "c&d"])
        .header("X-Trace", "7")
        .send()
        .await
        .unwrap();
    client
        .update_user_password(id(ANN), update.clone())
        .send()
        .await
        .unwrap();

    let [list, change] = &mock.requests()[..] else {
        panic!("{:?}", mock.requests());
    };
    assert_eq!(
        (list.operation(), list.path()),
        (Some("get_users_v2"), "/user/v2")
    );
    assert_eq!(
        list.query(),
        ["a b", "c&d"].map(|login| ("logins[]".into(), login.into()))
    );
    assert_eq!(list.headers()["x-trace"], "7");
    assert_eq!(change.method(), Method::POST);
    assert!(
        change
            .body()
            .ends_with(b"<request><password>made-up-password</password></request>")
    );
    assert_eq!(change.body_as::<UserPasswordUpdate>().unwrap(), update);
    assert!(!format!("{change:?}").contains("made-up-password"));
    assert_eq!(mock.requests_to(GetUserProfile).len(), 0);
}

#[tokio::test]
async fn a_path_that_is_no_operations_is_not_found() {
    let mock = MockServer::start().await;
    let client = mock
        .client_builder()
        .base_url(format!("{}/a/b/c", mock.url()))
        .build()
        .unwrap();
    assert_fails(
        client.get_groups().send().await,
        ErrorKind::NotFound,
        &["no operation"],
    );
    assert_eq!(mock.requests()[0].operation(), None);
}

#[tokio::test]
async fn the_token_call_is_answered_recorded_and_can_be_scripted() {
    let mock = MockServer::start().await;
    let sign_in = || {
        let builder = Client::builder().base_url(mock.url());
        builder
            .client_credentials("an-id", "a-secret")
            .build()
            .unwrap()
    };
    sign_in().get_groups().send().await.unwrap();
    let operations = Vec::from_iter(mock.requests().iter().map(|request| request.operation()));
    assert_eq!(operations, [Some("access_request"), Some("get_groups")]);

    mock.on(AccessRequest)
        .returns(TokenResponse::new("scripted", 600, TokenType::Bearer));
    sign_in().get_roles().send().await.unwrap();
    assert_eq!(
        mock.requests_to(GetRoles)[0].headers()["authorization"],
        "Bearer scripted"
    );

    mock.on(AccessRequest)
        .fails(StatusCode::UNAUTHORIZED, "Unknown client");
    assert_fails(
        sign_in().get_roles().send().await,
        ErrorKind::Unauthorized,
        &["Unknown client"],
    );
}

#[test]
fn it_serves_code_that_is_not_async() {
    let mock = MockServer::start_blocking();
    let page = |member| UsersPageV2::new().with_user_profiles([user(member)]);
    mock.on(ListUsersV2)
        .once()
        .returns(page(ANN).with_next_page_token("t2"));
    mock.on(ListUsersV2).once().returns(page(BOB));
    let users = mock
        .blocking_client()
        .list_users_v2()
        .items()
        .map(Result::unwrap);
    assert_eq!(Vec::from_iter(users), [user(ANN), user(BOB)]);
    assert_eq!(
        mock.requests()[1].query(),
        [("pageToken".into(), "t2".into())]
    );
}

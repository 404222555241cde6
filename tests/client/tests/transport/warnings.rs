//! Warnings as values, empty filters, and strict mode.

use client_tests::{Server, xml};
use ispring_learn::models::{GroupId, UserFilter, UserUpdate};
use ispring_learn::{Client, ErrorKind, WarningKind, blocking};
use tracing::Instrument;

use crate::support::*;

const NOBODY: [&str; 0] = [];
const NO_USERS: &str = "<response><userProfiles/></response>";

fn strict(server: &Server) -> Client {
    builder(&server.url()).strict(true).build().unwrap()
}

#[tokio::test]
async fn a_warning_is_a_value_that_displays_as_its_log_line() {
    let odd = PROFILE.replace("<role>", "<shoeSize>9</shoeSize><role>");
    let server = Server::sending([xml(odd), xml(PROFILE)]);
    let call = read(&client(&server)).send_with_headers();
    let response = call.instrument(log::scope("value")).await.unwrap();
    let [warning] = response.warnings() else {
        panic!("{:?}", response.warnings());
    };
    assert_eq!(
        (warning.kind(), warning.name()),
        (WarningKind::UnknownName, Some("shoeSize"))
    );
    let [line] = log::lines("value", "WARN").try_into().unwrap();
    assert!(line.ends_with(&warning.to_string()), "{line}");

    let clean = read(&strict(&server)).send_with_headers().await.unwrap();
    assert_eq!(clean.warnings(), []);
}

#[tokio::test]
async fn strict_mode_makes_a_warning_an_error() {
    let server = Server::replying(|request| match request.method.as_str() {
        "GET" => xml(PROFILE.replace("learner", "mentor")),
        _ => xml(ADDED.replace("response", "id")),
    });
    let error = read(&strict(&server)).send().await.unwrap_err();
    assert_eq!(
        (error.kind(), error.may_have_been_applied()),
        (ErrorKind::Decode, false)
    );
    assert_says(&error, "strict mode");
    assert_says(&error, "response/userProfile/role");

    let client = aim(blocking::Client::builder(), &server.url()).access_token("t");
    let error = write(&client.strict(true).build().unwrap())
        .send()
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.may_have_been_applied()),
        (ErrorKind::Decode, true)
    );
    assert_eq!(server.seen().len(), 2);
}

#[tokio::test]
async fn an_empty_filter_is_sent_with_a_warning() {
    let server = Server::sending([xml(NO_USERS)]);
    let client = client(&server);
    let in_query = client.list_users_v2().logins(NOBODY).send_with_headers();
    let in_body = client.list_users_v2_by_post(UserFilter::new().with_logins(NOBODY));
    for warnings in [
        in_query.await.unwrap().warnings(),
        in_body.send_with_headers().await.unwrap().warnings(),
    ] {
        assert_eq!(warnings.len(), 1);
        assert_eq!(warnings[0].kind(), WarningKind::EmptyFilter);
        assert_says(&warnings[0], "logins");
    }
    assert_eq!(targets(&server), ["/users/v2"; 2]);
}

#[tokio::test]
async fn strict_mode_refuses_an_empty_filter_before_any_request() {
    let server = Server::sending([xml(NO_USERS)]);
    let client = strict(&server);
    let request = client
        .list_users_v2()
        .emails(["a@b.example"])
        .logins(NOBODY);
    let in_body = client.list_users_v2_by_post(UserFilter::new().with_logins(NOBODY));
    for error in [
        request.clone().send().await.unwrap_err(),
        request.clone().send_raw().await.unwrap_err(),
        request.items().next().await.unwrap().unwrap_err(),
        in_body.clone().send().await.unwrap_err(),
        in_body.pages().next().await.unwrap().unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert_says(&error, "logins");
    }
    assert_eq!(server.seen().len(), 0);
}

#[tokio::test]
async fn a_filter_that_is_unset_or_refilled_and_a_list_that_is_cleared_are_fine() {
    let server = Server::sending([xml(NO_USERS), xml(NO_USERS), status(200)]);
    let client = strict(&server);
    client
        .list_users_v2()
        .logins(NOBODY)
        .logins(["kate"])
        .send()
        .await
        .unwrap();
    client
        .list_users_v2_by_post(UserFilter::new())
        .send()
        .await
        .unwrap();
    let clear = UserUpdate::new().with_group_ids(Vec::<GroupId>::new());
    client
        .update_user_profile(user(), clear)
        .send()
        .await
        .unwrap();
}

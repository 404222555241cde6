//! The operations whose format or shape follows from evidence that the vendor's document lacks.

use client_tests::{Server, json, xml};
use ispring_learn::http::StatusCode;
use ispring_learn::mock::MockServer;
use ispring_learn::models::*;
use ispring_learn::operations::{GetGroups, ListContentByPost, ListUsersV2ByPost};

use crate::support::*;

#[tokio::test]
async fn filters_that_the_vendor_lists_only_as_xml_are_sent_as_xml() {
    let mock = MockServer::start().await;
    let client = mock.client();
    let users = UserFilter::new().with_logins(["ann", "b&b"].map(String::from));
    client.list_users_v2_by_post(users).send().await.unwrap();
    let content = ContentFilter::new().with_content_types([ContentItemType::Quiz]);
    client.list_content_by_post(content).send().await.unwrap();

    for (requests, body) in [
        (
            mock.requests_to(ListUsersV2ByPost),
            "<request><logins>ann</logins><logins>b&amp;b</logins></request>",
        ),
        (
            mock.requests_to(ListContentByPost),
            "<request><contentTypes>Quiz</contentTypes></request>",
        ),
    ] {
        assert_eq!(requests[0].headers()["content-type"], "application/xml");
        assert!(requests[0].body().ends_with(body.as_bytes()));
    }
}

#[tokio::test]
async fn the_user_search_asks_for_json() {
    let page = format!(r#"{{"userProfiles":[{}]}}"#, user_json(ANN, ""));
    let server = Server::sending([json(page)]);
    let search = client(&server).get_paged_users_list(UserSearch::new());
    let page = search.send().await.unwrap();
    assert_eq!(page.user_profiles[0].user_id, id(ANN));
    assert_eq!(server.seen()[0].header("accept"), Some("application/json"));
}

#[tokio::test]
async fn participants_are_read_with_or_without_their_wrapper() {
    for list in [
        format!("<participants><id>{ANN}</id><id>{BOB}</id></participants>"),
        format!("<id>{ANN}</id><id>{BOB}</id>"),
        format!("<response>{ANN}</response><response>{BOB}</response>"),
    ] {
        let body = xml(format!("<response>{list}</response>"));
        let page = ask(body, |c| c.list_session_participants(id(TEAM))).await;
        assert_eq!(page.unwrap().participants, [ANN, BOB].map(id), "{list}");
        assert_warned(&[]);
    }
}

#[tokio::test]
async fn a_403_names_no_permission_where_none_is_known() {
    let mock = MockServer::start().await;
    mock.on(GetGroups).fails(StatusCode::FORBIDDEN, "Denied");
    let error = mock.client().get_groups().send().await.unwrap_err();
    assert!(error.to_string().ends_with("Denied"), "{error}");
}

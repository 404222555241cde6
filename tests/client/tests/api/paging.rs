//! Walks over pages, by token and by number. A walk that ends without an error lost nobody.

use client_tests::{Server, answer, json, xml};
use futures_util::{Stream, StreamExt, TryStreamExt};
use ispring_learn::models::*;
use ispring_learn::{ErrorKind, Result, blocking};

use crate::support::*;

fn profiles(users: &[&str]) -> String {
    users.iter().map(|user| user_xml(user, "")).collect()
}

fn page(users: &[&str], token: &str) -> Vec<u8> {
    xml(format!(
        "<response><userProfiles>{}</userProfiles><nextPageToken>{token}</nextPageToken></response>",
        profiles(users)
    ))
}

/// A numbered page. An empty `number` or `total` is one that the server does not give.
fn numbered(users: &[&str], number: &str, total: &str) -> Vec<u8> {
    xml(format!(
        "<response><pageNumber>{number}</pageNumber><totalUsersNumber>{total}</totalUsersNumber>{}</response>",
        profiles(users)
    ))
}

fn targets(server: &Server) -> Vec<String> {
    server.seen().into_iter().map(|seen| seen.target).collect()
}

fn bodies(server: &Server) -> Vec<String> {
    server
        .seen()
        .iter()
        .map(|seen| seen.text().to_owned())
        .collect()
}

/// The IDs that a walk gave, and how it ended. Nothing may follow an error.
async fn walk(items: impl Stream<Item = Result<UserProfile>>) -> (Vec<String>, Result<()>) {
    let (mut users, mut end) = (Vec::new(), Ok(()));
    for item in items.take(20).collect::<Vec<_>>().await {
        assert!(end.is_ok(), "the walk went on after {end:?}");
        end = item.map(|user| users.push(user.user_id.to_string()));
    }
    (users, end)
}

async fn by_token(server: &Server) -> (Vec<String>, Result<()>) {
    walk(client(server).list_users().items()).await
}

async fn by_number(server: &Server) -> (Vec<String>, Result<()>) {
    walk(
        client(server)
            .get_paged_users_list(UserSearch::new())
            .items(),
    )
    .await
}

#[tokio::test]
async fn a_token_in_the_query_is_sent_as_it_came_with_the_same_filters() {
    let server = Server::sending([page(&[ANN, BOB], "a+b/=&amp;"), page(&[CAT], "")]);
    let (users, end) = walk(
        client(&server)
            .list_users()
            .page_size(2)
            .logins(["x"])
            .items(),
    )
    .await;
    end.unwrap();
    assert_eq!(users, [ANN, BOB, CAT]);
    let first = "/users?pageSize=2&logins%5B%5D=x";
    assert_eq!(
        targets(&server),
        [first, &format!("{first}&pageToken=a%2Bb%2F%3D%26")]
    );
}

#[tokio::test]
async fn a_token_from_an_xml_page_is_sent_in_the_body_with_the_same_filters() {
    let server = Server::sending([page(&[ANN], "t&lt;2"), page(&[BOB], "")]);
    let items = client(&server)
        .list_users_v2_by_post(UserFilter::new().with_page_size(1))
        .items();
    let users: Vec<_> = items
        .map_ok(|user| user.user_id)
        .try_collect()
        .await
        .unwrap();
    assert_eq!(users, [ANN, BOB].map(id));
    assert_eq!(
        bodies(&server),
        [
            "<pageSize>1</pageSize>",
            "<pageSize>1</pageSize><pageToken>t&lt;2</pageToken>"
        ]
        .map(|inner| format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<request>{inner}</request>"
        ))
    );
}

#[tokio::test]
async fn a_token_in_a_json_body_replaces_the_one_that_the_walk_began_with() {
    let server = Server::sending([
        json(r#"{"enrollments":[],"nextPageToken":"t3"}"#),
        json(r#"{"enrollments":[],"nextPageToken":null}"#),
    ]);
    let filter = EnrollmentFilter::new().with_page_token("t2");
    let pages = client(&server).list_enrollments_by_post(filter).pages();
    let tokens: Vec<_> = pages
        .map_ok(|page| page.next_page_token)
        .try_collect()
        .await
        .unwrap();
    assert_eq!(tokens, [Some("t3".to_owned()), None]);
    assert_eq!(
        bodies(&server),
        [r#"{"pageToken":"t2"}"#, r#"{"pageToken":"t3"}"#]
    );
}

#[tokio::test]
async fn a_page_is_fetched_only_when_the_one_before_is_used_up() {
    let server = Server::sending([page(&[ANN, BOB], "t2"), page(&[CAT], "")]);
    let mut items = client(&server).list_users_v2().items();
    assert_eq!(server.seen().len(), 0);
    for (user, requests) in [(ANN, 1), (BOB, 1), (CAT, 2)] {
        assert_eq!(items.next().await.unwrap().unwrap().user_id, id(user));
        assert_eq!(server.seen().len(), requests);
    }
    assert!(items.next().await.is_none() && items.next().await.is_none());
    assert_eq!(server.seen().len(), 2);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn streams_can_be_spawned_and_outlive_their_client() {
    let server = Server::replying(|request| match request.target.contains("t2") {
        false => page(&[ANN, BOB], "t2"),
        true => page(&[CAT], ""),
    });
    let client = client(&server);
    let (items, pages) = (client.list_users().items(), client.list_users_v2().pages());
    drop(client);
    let items = tokio::spawn(walk(items));
    let sizes = pages.map_ok(|page: UsersPageV2| page.user_profiles.len());
    let sizes = tokio::spawn(sizes.try_collect::<Vec<_>>());
    assert_eq!(items.await.unwrap().0, [ANN, BOB, CAT]);
    assert_eq!(sizes.await.unwrap().unwrap(), [2, 1]);
}

#[tokio::test]
async fn an_empty_page_with_a_token_goes_on() {
    let no_wrapper = xml("<response><nextPageToken>t3</nextPageToken></response>");
    let server = Server::sending([page(&[], "t2"), no_wrapper, page(&[ANN], "\n ")]);
    let (users, end) = by_token(&server).await;
    end.unwrap();
    assert_eq!(users, [ANN]);
    assert_eq!(
        targets(&server),
        ["/users", "/users?pageToken=t2", "/users?pageToken=t3"]
    );
}

#[tokio::test]
async fn a_token_seen_before_is_an_error_and_not_the_end() {
    let server = Server::sending([page(&[ANN], "a"), page(&[BOB], "b"), page(&[CAT], "a")]);
    let (users, end) = by_token(&server).await;
    assert_eq!(users, [ANN, BOB, CAT]);
    assert_unreadable(end, &["list_users", "repeated a page token"]);

    let server = Server::sending([page(&[ANN], "a b")]);
    let (_, end) = walk(client(&server).list_users().page_token("a b").items()).await;
    assert_unreadable(end, &["repeated a page token"]);
    assert_eq!(server.seen().len(), 1);
}

#[tokio::test]
async fn an_error_in_mid_walk_comes_after_the_items_before_it_and_ends_the_walk() {
    for (second, kind) in [
        (answer(500, &[], ""), ErrorKind::Server),
        (answer(204, &[], ""), ErrorKind::Decode),
        (xml("<html><body>Sign in</body></html>"), ErrorKind::Decode),
        (
            xml(format!("<response><userProfiles>{}", profiles(&[BOB]))),
            ErrorKind::Decode,
        ),
        (Vec::new(), ErrorKind::Transport),
    ] {
        let server = Server::sending([page(&[ANN], "t2"), second, page(&[CAT], "")]);
        let (users, end) = by_token(&server).await;
        assert_eq!(users, [ANN]);
        assert_fails(end, kind, &["list_users"]);
    }
}

#[tokio::test]
async fn numbered_pages_end_at_the_total_or_else_at_an_empty_page() {
    for (total, requests) in [("3", 2), ("", 3), ("1", 3)] {
        let server = Server::sending([
            numbered(&[ANN, BOB], "1", total),
            numbered(&[CAT], "2", total),
            numbered(&[], "3", total),
        ]);
        let (users, end) = by_number(&server).await;
        end.unwrap();
        assert_eq!(users, [ANN, BOB, CAT]);
        let expected = [r#"{"page":1}"#, r#"{"page":2}"#, r#"{"page":3}"#];
        assert_eq!(bodies(&server), expected[..requests]);
    }
}

#[tokio::test]
async fn a_numbered_walk_begins_at_the_callers_page() {
    let server = Server::sending([numbered(&[CAT], "2", "3"), numbered(&[], "3", "3")]);
    let search = UserSearch::new().with_page(2).with_page_size(2);
    let (users, end) = walk(client(&server).get_paged_users_list(search).items()).await;
    end.unwrap();
    assert_eq!(users, [CAT]);
    assert_eq!(
        bodies(&server),
        [r#"{"page":2,"pageSize":2}"#, r#"{"page":3,"pageSize":2}"#]
    );
}

#[tokio::test]
async fn a_server_that_ignores_the_page_number_gives_an_error_and_no_duplicates() {
    for (number, total) in [("1", "4"), ("", "4"), ("", "")] {
        let (users, end) =
            by_number(&Server::sending([numbered(&[ANN, BOB], number, total)])).await;
        assert_eq!(users, [ANN, BOB]);
        assert_unreadable(end, &["get_paged_users_list", "page 2 was asked for"]);
    }
}

#[tokio::test]
async fn numbered_pages_that_fall_short_of_the_total_are_an_error() {
    for later_total in ["3", ""] {
        let server = Server::sending([numbered(&[ANN], "1", "3"), numbered(&[], "2", later_total)]);
        assert_unreadable(by_number(&server).await.1, &["after 1 of 3 items"]);
    }
}

#[tokio::test]
async fn a_user_who_falls_between_numbered_pages_is_not_lost_in_silence() {
    // Ann is removed after the first page, so Bob moves up to it and is never sent.
    let server = Server::sending([
        numbered(&[ANN], "1", "3"),
        numbered(&[CAT], "2", "2"),
        numbered(&[], "3", "2"),
    ]);
    let (users, end) = by_number(&server).await;
    assert_eq!(users, [ANN, CAT]);
    assert_unreadable(end, &["the total fell from 3 to 2"]);
}

fn blocking_client(server: &Server) -> blocking::Client {
    let builder = blocking::Client::builder().base_url(server.url());
    builder.access_token("made-up-token").build().unwrap()
}

#[test]
fn blocking_items_are_a_lazy_iterator_that_ends_after_an_error() {
    let server = Server::sending([page(&[ANN, BOB], "a"), page(&[], "b"), page(&[CAT], "a")]);
    let mut items = blocking_client(&server).list_users().items();
    assert_eq!(server.seen().len(), 0);
    for (user, requests) in [(ANN, 1), (BOB, 1), (CAT, 3)] {
        assert_eq!(items.next().unwrap().unwrap().user_id, id(user));
        assert_eq!(server.seen().len(), requests);
    }
    assert_unreadable(items.next().unwrap(), &["repeated a page token"]);
    assert!(items.next().is_none());
}

#[test]
fn blocking_pages_can_be_walked_on_another_thread() {
    let server = Server::sending([numbered(&[ANN, BOB], "1", "3"), numbered(&[CAT], "2", "3")]);
    let pages = blocking_client(&server)
        .get_paged_users_list(UserSearch::new())
        .pages();
    let sizes = pages.map(|page| page.unwrap().user_profiles.len());
    assert_eq!(
        std::thread::spawn(|| Vec::from_iter(sizes)).join().unwrap(),
        [2, 1]
    );
}

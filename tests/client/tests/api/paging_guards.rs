//! Walks that look complete and are not, and changes in the API that do a walk no harm.

use client_tests::{Server, json, xml};
use ispring_learn::models::*;
use ispring_learn::{Result, WarningKind};

use crate::support::*;

fn xml_page(attributes: &str, more: &str) -> Vec<u8> {
    let user = user_xml(ANN, "");
    xml(format!(
        "<response{attributes}><userProfiles>{user}</userProfiles>{more}</response>"
    ))
}

fn json_page(more: &str) -> Vec<u8> {
    json(format!(
        r#"{{"userProfiles":[{}],{more}}}"#,
        user_json(ANN, "")
    ))
}

async fn count_by_token(pages: impl IntoIterator<Item = Vec<u8>>) -> Result<usize> {
    let server = Server::sending(pages);
    Ok(client(&server)
        .list_users_v2()
        .items()
        .into_vec()
        .await?
        .len())
}

#[tokio::test]
async fn a_missing_token_is_an_error_when_an_unknown_name_could_be_it() {
    for (page, name) in [
        (xml_page("", "<nextToken>abc</nextToken>"), "nextToken"),
        (xml_page("", "<nextPageToken/><cursor>7</cursor>"), "cursor"),
        (xml_page("", "<paging><next>abc</next></paging>"), "next"),
        (xml_page(r#" continuation="abc""#, ""), "continuation"),
        (
            xml_page("", "<NextPageToken>abc</NextPageToken>"),
            "NextPageToken",
        ),
        (json_page(r#""next_page_token":"abc""#), "next_page_token"),
        (json_page(r#""hasMore":true"#), "hasMore"),
        (json_page(r#""nextPageToken":true"#), "nextPageToken"),
    ] {
        assert_unreadable(count_by_token([page]).await, &["list_users_v2", name]);
    }
}

#[tokio::test]
async fn a_renamed_token_is_noticed_in_a_page_of_any_depth() {
    let deep = ["<a>".repeat(300), "</a>".repeat(300)].concat();
    let server = Server::sending([xml_page("", &format!("{deep}<nextToken>abc</nextToken>"))]);
    let client = builder(&server).max_depth(400).build().unwrap();
    assert_unreadable(
        client.list_users_v2().items().into_vec().await,
        &["nextToken"],
    );
}

#[tokio::test]
async fn other_new_names_on_the_last_page_do_no_harm() {
    let first = xml_page(
        "",
        "<nextPageToken>t2</nextPageToken><nextToken>t2</nextToken>",
    );
    let user = user_xml(BOB, "<nextReview>2026-01-01</nextReview>");
    for last in [
        xml_page("", "<totalCount>2</totalCount><requestId>abc</requestId>"),
        xml_page("", "<nextToken/><hasMore>false</hasMore>"),
        xml_page("", "<pageToken>t2</pageToken>"),
        xml(format!(
            "<response><userProfiles>{user}</userProfiles></response>"
        )),
        json_page(r#""nextToken":null"#),
    ] {
        assert_eq!(count_by_token([first.clone(), last]).await.unwrap(), 2);
    }
}

#[tokio::test]
async fn a_walk_gives_each_warning_of_its_pages_once() {
    let [plain, badged] = ["", "<badge>1</badge>"].map(|more| user_xml(BOB, more));
    let server = Server::sending([
        xml(format!(
            "<response><userProfiles>{badged}</userProfiles><nextPageToken>t2</nextPageToken></response>"
        )),
        xml(format!(
            "<response><userProfiles>{plain}{badged}</userProfiles><totalCount>3</totalCount></response>"
        )),
    ]);
    let mut users = client(&server).list_users_v2().groups([]).items();
    assert!(users.warnings().is_empty());
    while users.next().await.transpose().unwrap().is_some() {}
    let kinds: Vec<_> = users.warnings().iter().map(|it| it.kind()).collect();
    let unknown = WarningKind::UnknownName;
    assert_eq!(kinds, [WarningKind::EmptyFilter, unknown, unknown]);
    let names: Vec<_> = users.warnings()[1..].iter().map(|it| it.name()).collect();
    assert_eq!(names, [Some("badge"), Some("totalCount")]);

    let strict = builder(&server).strict(true).build().unwrap();
    assert_unreadable(strict.list_users_v2().pages().into_vec().await, &["badge"]);
}

/// A page of the users with these numbers, with `more` after its total.
fn numbered(users: std::ops::Range<u32>, total: u32, more: &str) -> Vec<u8> {
    let user = |number| user_json(&format!("{}{number:04}", &ANN[..32]), "");
    let users = Vec::from_iter(users.map(user)).join(",");
    json(format!(
        r#"{{"userProfiles":[{users}],"totalUsersNumber":{total}{more}}}"#
    ))
}

async fn count_by_number(server: &Server, search: UserSearch) -> Result<usize> {
    let items = client(server).get_paged_users_list(search).items();
    Ok(items.into_vec().await?.len())
}

#[tokio::test]
async fn a_total_that_falls_is_an_error_even_if_it_would_rise_again() {
    let server = Server::sending([
        numbered(0..2, 6, ""),
        numbered(3..5, 5, ""),
        numbered(5..7, 6, ""),
    ]);
    let outcome = count_by_number(&server, UserSearch::new()).await;
    assert_unreadable(outcome, &["the total fell from 6 to 5"]);
    assert_eq!(server.seen().len(), 2);
}

#[tokio::test]
async fn a_total_that_rises_is_walked_to_its_end() {
    let server = Server::sending([
        numbered(0..2, 3, ""),
        numbered(2..4, 5, ""),
        numbered(4..5, 5, ""),
    ]);
    assert_eq!(
        count_by_number(&server, UserSearch::new()).await.unwrap(),
        5
    );
}

#[tokio::test]
async fn the_same_users_again_are_an_error_whatever_else_the_page_says() {
    let server =
        Server::replying(|request| numbered(0..2, 1, &format!(r#","took":{}"#, request.number)));
    assert_unreadable(
        count_by_number(&server, UserSearch::new()).await,
        &["page 2 was asked for"],
    );
}

/// A server with pages of `size` users, which states `total` and has only `present`.
fn paged(size: u32, present: u32, total: u32) -> Server {
    Server::replying(move |request| {
        let search: serde_json::Value = request.text().parse().unwrap();
        let end = u32::try_from(search["page"].as_u64().unwrap()).unwrap() * size;
        numbered((end - size).min(present)..end.min(present), total, "")
    })
}

#[tokio::test]
async fn a_walk_from_a_later_page_that_ends_short_is_an_error() {
    let from_second = || UserSearch::new().with_page(2);
    for (present, search) in [
        (4, from_second()),
        (4, from_second().with_page_size(2)),
        (4, from_second().with_page_size(1000)),
        (5, from_second()),
        (2, from_second()),
    ] {
        let outcome = count_by_number(&paged(2, present, 1000), search).await;
        assert_unreadable(outcome, &[&format!("after {present} of 1000 items")]);
    }
}

#[tokio::test]
async fn a_walk_from_a_later_page_is_complete_however_short_the_last_page_is() {
    for (page, left) in [(2, 5), (3, 1), (4, 0), (9, 0)] {
        let search = UserSearch::new().with_page(page);
        assert_eq!(
            count_by_number(&paged(4, 9, 9), search).await.unwrap(),
            left
        );
    }
}

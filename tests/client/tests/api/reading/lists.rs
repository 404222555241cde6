//! Lists, pages and roots: nothing but an empty list may read as "no users".

use client_tests::answer;
use ispring_learn::models::{UserId, UserSearch};

use super::*;

fn ids(users: Vec<UserProfile>) -> Vec<UserId> {
    users.iter().map(|user| user.user_id).collect()
}

async fn list(answer: Vec<u8>) -> Result<Vec<UserId>> {
    ask(answer, |c| c.get_users()).await.map(ids)
}

async fn page(answer: Vec<u8>) -> Result<Vec<UserId>> {
    Ok(ids(ask(answer, |c| c.list_users()).await?.user_profiles))
}

/// A page whose items have no wrapper.
async fn search(answer: Vec<u8>) -> Result<Vec<UserId>> {
    let page = ask(answer, |c| c.get_paged_users_list(UserSearch::new())).await?;
    Ok(ids(page.user_profiles))
}

/// A list in an envelope.
async fn active(answer: Vec<u8>) -> Result<Vec<UserId>> {
    ask(answer, |c| c.get_users_with_activity()).await
}

async fn every_shape(answer: Vec<u8>) -> [Result<Vec<UserId>>; 4] {
    [
        list(answer.clone()).await,
        page(answer.clone()).await,
        search(answer.clone()).await,
        active(answer).await,
    ]
}

#[tokio::test]
async fn an_empty_root_or_wrapper_is_an_empty_list() {
    for answer in [
        xml("<response/>"),
        xml("<response>\n</response>"),
        json("[]"),
        json("{}"),
    ] {
        for users in every_shape(answer).await {
            assert_eq!(users.unwrap(), []);
        }
    }
    for answer in [
        xml("<response><userProfiles/></response>"),
        json(r#"{"userProfiles":[]}"#),
        json(r#"{"userProfiles":null}"#),
    ] {
        assert_eq!(page(answer).await.unwrap(), []);
        assert_warned(&[]);
    }
}

#[tokio::test]
async fn a_result_may_be_a_bare_list_in_or_out_of_its_envelope() {
    for answer in [
        json(format!(r#"{{"ids":["{ANN}","{BOB}"]}}"#)),
        json(format!(r#"["{ANN}","{BOB}"]"#)),
        xml(format!(
            "<response><ids><id>{ANN}</id><id>{BOB}</id></ids></response>"
        )),
        xml(format!("<ids><id>{ANN}</id><id>{BOB}</id></ids>")),
    ] {
        assert_eq!(active(answer).await.unwrap(), [ANN, BOB].map(id));
        assert_warned(&[]);
    }
}

#[tokio::test]
async fn what_is_not_the_apis_answer_is_an_error_for_every_shape_of_list() {
    let html = |body: &str| answer(200, &[("Content-Type", "text/html")], body);
    let (ann, ann_json) = (user_xml(ANN, ""), user_json(ANN, ""));
    let renamed = ann.replace("userProfile>", "user>");
    for answer in [
        html("<!DOCTYPE html><html><body><p>Sign in</body></html>"),
        html("<html/>"),
        html("<h1>Down for maintenance</h1>"),
        html("Down for maintenance"),
        answer(204, &[], ""),
        xml(" \n"),
        xml("<?xml version='1.0'?><!-- nothing -->"),
        xml("<error/>"),
        xml("<error code='7'/>"),
        xml("<error>Try later</error>"),
        xml("<response>Try later</response>"),
        xml("<response><code>500</code><message>Try later</message></response>"),
        xml(format!("<response>{renamed}</response>")),
        xml(format!(
            "<response><userProfiles>{renamed}</userProfiles></response>"
        )),
        xml(format!("<response><users>{ann}</users></response>")),
        xml(format!("<envelope><response>{ann}</response></envelope>")),
        xml(&ann),
        json("null"),
        json("false"),
        json("0"),
        json("\"\""),
        json("\"Try later\""),
        json(r#"{"code":500,"message":"Try later"}"#),
        json(r#"[{"error":"Try later"}]"#),
        json("[null]"),
        json("[[]]"),
        json(format!(r#"{{"users":[{ann_json}]}}"#)),
        json(format!(r#"{{"userProfiles":{{"0":{ann_json}}}}}"#)),
        json(format!(r#"{{"data":{{"userProfiles":[{ann_json}]}}}}"#)),
        json(r#"{"userProfiles":null,"ids":null,"error":"Try later"}"#),
        json(r#"{"userProfiles":"","ids":"","error":"Try later"}"#),
        json(&ann_json),
    ] {
        for users in every_shape(answer.clone()).await {
            let kind = users.map_err(|error| error.kind());
            let answer = String::from_utf8_lossy(&answer);
            assert_eq!(kind, Err(ispring_learn::ErrorKind::Decode), "{answer}");
        }
    }
}

#[tokio::test]
async fn a_page_without_items_may_hold_no_unknown_name() {
    let ann = user_xml(ANN, "");
    for answer in [
        xml(format!(
            "<response><users>{ann}</users><nextPageToken>t</nextPageToken></response>"
        )),
        xml("<response><userProfiles xsi:nil='true'/><users/></response>"),
        xml("<response users='unavailable'/>"),
        json(r#"{"users":[],"nextPageToken":"t"}"#),
    ] {
        assert_unreadable(page(answer).await, &["`userProfiles`", "found `users`"]);
    }
    let unwrapped = xml(format!("<response>{ann}<nextPageToken/></response>"));
    assert_unreadable(page(unwrapped).await, &["found `userProfile`"]);
    let renamed = xml("<response><pageNumber>1</pageNumber><user/></response>");
    assert_unreadable(search(renamed).await, &["found `user`"]);
}

#[tokio::test]
async fn a_page_that_says_it_is_empty_may_gain_a_property() {
    for answer in [
        xml("<response><userProfiles/><total>0</total></response>"),
        xml("<response total='0'><userProfiles/></response>"),
        json(r#"{"userProfiles":[],"total":0}"#),
    ] {
        assert_eq!(page(answer).await.unwrap(), []);
        assert_warned(&["`total`"]);
    }
}

#[tokio::test]
async fn an_empty_bare_list_may_gain_an_attribute() {
    assert_eq!(list(xml("<response count='0'/>")).await.unwrap(), []);
    assert_warned(&["`count`"]);
}

#[tokio::test]
async fn a_wrapper_that_holds_nothing_known_is_an_error() {
    let path = "response/userProfile/groups";
    let renamed = format!("<groups><groupId>{TEAM}</groupId></groups>");
    assert_unreadable(
        with_xml(&renamed).await,
        &[path, "expected `id`, found `groupId`"],
    );
    let bare = format!("<groups>{TEAM}</groups>");
    assert_unreadable(with_xml(&bare).await, &[path, "found text"]);
    assert_unreadable(
        with_xml("<fields><login>a</login></fields>").await,
        &["found `login`"],
    );
    for value in [format!(r#"{{"id":"{TEAM}"}}"#), format!("\"{TEAM}\"")] {
        let user = with_json(&format!(r#","groups":{value}"#)).await;
        assert_unreadable(user, &["groups: expected a list"]);
    }
}

#[tokio::test]
async fn an_empty_item_does_not_shorten_its_list() {
    let ann = user_xml(ANN, "");
    for answer in [
        xml(format!("<response>{ann}<userProfile/></response>")),
        xml(format!(
            "<response>{ann}<userProfile xsi:nil='true'/></response>"
        )),
        json(format!("[{},{{}}]", user_json(ANN, ""))),
    ] {
        assert_unreadable(list(answer).await, &["expected a list item"]);
    }
    let unwrapped = xml(format!("<response><userProfile/>{ann}</response>"));
    assert_unreadable(search(unwrapped).await, &["expected a list item"]);
    assert_unreadable(with_xml("<groups><id/></groups>").await, &["groups/id[1]"]);
    assert_unreadable(with_json(r#","groups":[null]"#).await, &["groups[1]"]);
}

#[tokio::test]
async fn a_stranger_among_known_items_is_skipped_with_a_warning() {
    let body = format!("<response>{}<count>1</count></response>", user_xml(ANN, ""));
    assert_eq!(list(xml(body)).await.unwrap(), [id(ANN)]);
    assert_warned(&["response/count"]);
}

#[tokio::test]
async fn a_wrapper_around_an_unwrapped_list_loses_no_item() {
    let [ann, bob] = [ANN, BOB].map(|user| user_xml(user, ""));
    let body = format!("<response>{ann}<userProfiles>{bob}</userProfiles></response>");
    assert_eq!(search(xml(body)).await.unwrap(), [ANN, BOB].map(id));
}

#[tokio::test]
async fn an_unexpected_root_around_known_content_is_accepted_with_a_warning() {
    let (ann, warning) = (
        user_xml(ANN, ""),
        ["expected the root `response`, found `result`"],
    );
    let body = xml(format!("<result>{ann}</result>"));
    assert_eq!(profile(body.clone()).await.unwrap().user_id, id(ANN));
    assert_warned(&warning);
    assert_eq!(list(body).await.unwrap(), [id(ANN)]);
    assert_warned(&warning);
    let body = xml(format!(
        "<result><userProfiles>{ann}</userProfiles></result>"
    ));
    assert_eq!(page(body).await.unwrap(), [id(ANN)]);
    assert_warned(&warning);
}

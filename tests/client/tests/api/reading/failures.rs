//! A failure that comes with status 200 never reads as an empty result, and a new property never
//! reads as a failure.

use ispring_learn::FromXml;
use ispring_learn::models::{UserSearch, UserUpdate};

use super::*;

/// Names and values by which servers say that a call failed, or that may hide a message.
const ALARMING: [(&str, &str); 10] = [
    ("error", "busy"),
    ("errorCode", "7"),
    ("has_errors", "true"),
    ("status", "error"),
    ("status", "503"),
    ("success", "false"),
    ("code", "500"),
    ("message", "try later"),
    ("retryAfter", "30"),
    ("notice", "Down for maintenance"),
];

const HARMLESS: [(&str, &str); 11] = [
    ("totalCount", "0"),
    ("hasMore", "false"),
    ("requestId", "a-1b"),
    ("generatedAt", "2025-03-01T10:00:00Z"),
    ("type", "array"),
    ("status", "OK"),
    ("success", "true"),
    ("code", "200"),
    ("errorCode", "0"),
    ("error", ""),
    ("isDefault", "true"),
];

/// Asserts an error that gives the server's message, or else the name that made it one.
#[track_caller]
fn assert_reported<T: std::fmt::Debug>(outcome: Result<T>, name: &str) {
    let error = outcome.unwrap_err();
    assert_eq!(error.kind(), ispring_learn::ErrorKind::Decode);
    let text = error.to_string();
    let names_it = text.contains(&format!("found `{name}"));
    assert!(names_it || text.contains("but with an error"), "{text}");
}

/// The number of items that each shape of empty result gives, when it also has this name and value.
async fn empty_results(name: &str, value: &str) -> Vec<(String, Result<usize>)> {
    let (attribute, element) = (
        format!("{name}='{value}'"),
        format!("<{name}>{value}</{name}>"),
    );
    let key = format!(r#""{name}":"{value}""#);
    let reply = |body: &str| {
        if body.starts_with('<') {
            xml(body)
        } else {
            json(body)
        }
    };
    let mut results = Vec::new();
    for body in [
        format!("<response {attribute}/>"),
        format!("<response xsi:nil='true' {attribute}/>"),
    ] {
        let users = ask(reply(&body), |c| c.get_users()).await;
        results.push((body, users.map(|users| users.len())));
    }
    for body in [
        format!("<response><userProfiles {attribute}/></response>"),
        format!("<response {attribute}><userProfiles/></response>"),
        format!("<response><userProfiles/>{element}</response>"),
        format!(r#"{{"userProfiles":[],{key}}}"#),
    ] {
        let page = ask(reply(&body), |c| c.list_users_v2()).await;
        results.push((body, page.map(|page| page.user_profiles.len())));
    }
    for body in [
        format!("<ids {attribute}/>"),
        format!("<response><ids {attribute}/></response>"),
        format!("<response>{element}<ids/></response>"),
        format!(r#"{{{key},"ids":[]}}"#),
    ] {
        let ids = ask(reply(&body), |c| c.get_users_with_activity()).await;
        results.push((body, ids.map(|ids| ids.len())));
    }
    results
}

#[tokio::test]
async fn an_empty_result_beside_a_sign_of_failure_is_an_error() {
    for (name, value) in ALARMING {
        for (body, result) in empty_results(name, value).await {
            println!("{body}");
            assert_reported(result, name);
        }
    }
}

#[tokio::test]
async fn an_empty_result_may_gain_a_count_an_id_or_a_word_of_success() {
    for (name, value) in HARMLESS {
        for (body, result) in empty_results(name, value).await {
            assert_eq!(result.map_err(|error| error.to_string()), Ok(0), "{body}");
        }
    }
}

#[tokio::test]
async fn namespace_attributes_alone_leave_an_empty_list() {
    let body = "<response xmlns='urn:a' xmlns:i='http://www.w3.org/2001/XMLSchema-instance' \
                i:schemaLocation='urn:a error.xsd'/>";
    assert_eq!(ask(xml(body), |c| c.get_users()).await.unwrap(), []);
    assert_warned(&[]);
}

#[tokio::test]
async fn a_walk_does_not_end_cleanly_at_an_empty_page_with_an_error() {
    for last in [
        json(r#"{"userProfiles": [], "error": "busy"}"#),
        json(r#"{"userProfiles": [], "errors": [{"code": 7}]}"#),
        xml("<userProfiles error='busy'/>"),
        xml("<response><userProfiles/><error code='7'/></response>"),
    ] {
        let first = json(r#"{"userProfiles": [], "nextPageToken": "a"}"#);
        let server = client_tests::Server::sending([first, last]);
        let mut users = client(&server).list_users_v2().items();
        assert_reported(users.next().await.unwrap(), "error");
    }
}

#[tokio::test]
async fn items_make_any_unknown_name_a_warning() {
    let ann = user_xml(ANN, "");
    let body = format!("<response error='one was left out'>{ann}</response>");
    assert_eq!(ask(xml(&body), |c| c.get_users()).await.unwrap().len(), 1);
    assert_warned(&["unknown attribute `error`"]);
    let page = ask(xml(&body), |c| c.get_paged_users_list(UserSearch::new())).await;
    assert_eq!(page.unwrap().user_profiles.len(), 1);
    assert_warned(&["unknown attribute `error`"]);
}

#[tokio::test]
async fn a_list_within_a_record_is_not_empty_when_it_names_a_failure() {
    let user = with_xml("<groups error='not permitted'/>").await;
    assert_unreadable(user, &["userProfile/groups", "found `error`"]);
    let user = with_xml("<groups source='directory'/>").await;
    assert_eq!(user.unwrap().groups, []);
}

#[test]
fn a_root_with_only_an_error_in_its_attributes_is_no_object_and_no_string() {
    let body = b"<request status='error' message='try later'/>";
    assert_unreadable(UserUpdate::from_xml(body), &["found `status`"]);
    assert_unreadable(String::from_xml(body), &["found `status`"]);
}

#[tokio::test]
async fn the_items_of_a_page_may_come_as_a_bare_json_list() {
    let body = format!("[{},{}]", user_json(ANN, ""), user_json(BOB, ""));
    let page = ask(json(body), |c| c.list_users()).await.unwrap();
    let users = page.user_profiles.iter().map(|user| user.user_id);
    assert_eq!(Vec::from_iter(users), [ANN, BOB].map(id));
}

#[tokio::test]
async fn a_fault_in_one_long_line_names_its_item_and_its_column() {
    let bad = |text: String| text.replace("2024-03-01", "soon");
    let before = format!("<response>{}", user_xml(ANN, "<é/>").repeat(616));
    let last = bad(user_xml(BOB, ""));
    let column = before.chars().count() + last.find("<addedDate>").unwrap() + 1;
    assert_unreadable(
        ask(xml(format!("{before}{last}</response>")), |c| c.get_users()).await,
        &[
            "response/userProfile[617]/addedDate: expected a date",
            &format!("(line 1, column {column})"),
        ],
    );

    let before = format!(
        r#"{{"userProfiles":[{}"#,
        (user_json(ANN, "") + ",").repeat(616)
    );
    let last = bad(user_json(BOB, ""));
    let column = before.len() + last.find("\"soon\"").unwrap() + 1;
    assert_unreadable(
        ask(json(format!("{before}{last}]}}")), |c| c.list_users()).await,
        &[
            "userProfiles[617]/addedDate: expected a date",
            &format!("(line 1, column {column})"),
        ],
    );
}

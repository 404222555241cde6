//! Values that servers send although their schemas do not quite allow them.

use client_tests::{Server, answer};
use ispring_learn::jiff::Timestamp;
use ispring_learn::models::{Group, LearnerResult, UserSearch};
use ispring_learn::{FromJson, WarningKind};

use super::values::results;
use super::*;

#[test]
fn the_end_of_time_is_the_latest_instant_with_a_warning() {
    for text in ["9999-12-31T23:59:59Z", "9999-12-31T23:59:59.9999999-08:00"] {
        for result in results("accessDate", text) {
            assert_eq!(result.unwrap().access_date, Some(Timestamp::MAX));
        }
        assert_warned(&["`accessDate` is outside the range"; 2]);
    }
}

#[tokio::test]
async fn a_date_of_zeros_is_absent_with_a_warning_unless_it_is_required() {
    for text in ["0000-00-00", "0000-00-00 00:00:00", "0000-00-00T00:00:00Z"] {
        let user = with_xml(&format!("<lastLoginDate>{text}</lastLoginDate>")).await;
        assert_eq!(user.unwrap().last_login_date, None);
        assert_warned(&["`lastLoginDate` is all zeros"]);
        for result in results("accessDate", text) {
            assert_eq!(result.unwrap().access_date, None);
        }
        assert_warned(&["`accessDate` is all zeros"; 2]);
    }
    let user = profile(xml(document("").replace("2024-03-01", "0000-00-00"))).await;
    assert_unreadable(user, &["addedDate: expected a required value"]);
    let user = with_xml("<lastLoginDate>2024-00-00</lastLoginDate>").await;
    assert_unreadable(user, &["expected a date"]);
}

#[test]
fn the_spellings_of_xml_schema_are_read_without_a_warning() {
    for (text, expected) in [("INF", f64::INFINITY), ("-INF", f64::NEG_INFINITY)] {
        for result in results("progress", text) {
            assert_eq!(result.unwrap().progress, Some(expected));
        }
    }
    for result in results("progress", "NaN") {
        assert!(result.unwrap().progress.unwrap().is_nan());
    }
    for (text, expected) in [
        ("2024-12-31T24:00:00Z", "2025-01-01T00:00:00Z"),
        (
            "2024-03-01T10:00:00.1234567891Z",
            "2024-03-01T10:00:00.123456789Z",
        ),
    ] {
        for result in results("accessDate", text) {
            assert_eq!(result.unwrap().access_date.unwrap().to_string(), expected);
        }
        assert_warned(&[]);
    }
    let body = format!(r#"{{"userId":"{ANN}","courseId":"{COURSE}","timeSpent":1.0E7}}"#);
    let result = LearnerResult::from_json(body.as_bytes()).unwrap();
    assert_eq!(result.time_spent, Some(10_000_000));
}

#[tokio::test]
async fn markup_inside_a_string_is_dropped_with_a_warning() {
    for (markup, expected) in [
        ("CO<sub>2</sub> level", "CO2 level"),
        ("<sub a='1'>O<i>n</i>e</sub> &amp; two", "One & two"),
    ] {
        let user = with_xml(&named(markup)).await.unwrap();
        assert_eq!(user.fields.first_name(), Some(expected));
        assert_warned(&["the markup `sub` is dropped"]);
    }
    let only_elements = with_xml(&named(" <first>A</first> <last>B</last> ")).await;
    assert_unreadable(only_elements, &["value/first: expected text"]);
    let [number, _] = results("timeSpent", "1<b>2</b>");
    assert_unreadable(number, &["timeSpent/b: expected text"]);
}

#[tokio::test]
async fn json_that_is_utf8_is_read_as_utf8_whatever_its_label() {
    let body = user_json(ANN, r#","fields":[{"name":"FIRST_NAME","value":"Inès"}]"#);
    for content_type in [
        "application/json; charset=ISO-8859-1",
        "application/json; charset=x-made-up",
        "text/html; charset=windows-1251",
    ] {
        let user = profile(answer(200, &[("Content-Type", content_type)], &body)).await;
        assert_eq!(user.unwrap().fields.first_name(), Some("Inès"));
        assert_warned(&[]);
    }
}

#[tokio::test]
async fn xml_follows_its_label_and_warns_if_the_bytes_look_like_utf8() {
    let header = [("Content-Type", "text/xml; charset=ISO-8859-1")];
    let user = profile(answer(200, &header, document(&named("Inès")))).await;
    assert_eq!(user.unwrap().fields.first_name(), Some("InÃ¨s"));
    assert_warned(&["looks like UTF-8"]);
}

#[tokio::test]
async fn a_boolean_in_place_of_a_string_gives_a_warning_and_no_token() {
    let body = format!(
        r#"{{"userProfiles":[{}],"nextPageToken":false}}"#,
        user_json(ANN, "")
    );
    let page = ask(json(body), |c| c.list_users()).await.unwrap();
    assert_eq!(page.next_page_token, None);
    assert_warned(&["`nextPageToken` is `false` and not a string"]);

    let body = format!(r#"{{"groupId":"{TEAM}","name":false,"isSmart":false}}"#);
    assert_eq!(Group::from_json(body.as_bytes()).unwrap().name, "false");
    assert_warned(&["`name` is a boolean"]);
    let search = UserSearch::from_json(br#"{"logins":["a",false,"false"]}"#).unwrap();
    assert_eq!(search.logins.unwrap(), ["a", "false", "false"]);
    assert_warned(&["logins[2]: `logins` is a boolean"]);
}

#[tokio::test]
async fn a_warning_has_a_kind_a_path_and_the_unknown_name() {
    let second = user_xml(BOB, "<badge/>").replace("learner", "mentor");
    let body = format!("<response>{}{second}</response>", user_xml(ANN, ""));
    let server = Server::sending([xml(body)]);
    let response = client(&server)
        .get_users()
        .send_with_headers()
        .await
        .unwrap();
    let warnings = response.warnings().iter();
    assert_eq!(
        Vec::from_iter(warnings.map(|each| (each.kind(), each.path(), each.name()))),
        [
            (
                WarningKind::UnknownValue,
                "response/userProfile[2]/role",
                None
            ),
            (
                WarningKind::UnknownName,
                "response/userProfile[2]/badge",
                Some("badge")
            ),
        ]
    );
}

//! Scalars, absent values, and names that the schema does not know.

use client_tests::{Server, answer};
use ispring_learn::jiff::{Timestamp, civil::date};
use ispring_learn::models::*;
use ispring_learn::{FromJson, FromXml, ToXml};

use super::*;

const NIL: &str = r#"xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true""#;

/// A result with one more property, read from XML and from a JSON string.
pub(super) fn results(name: &str, text: &str) -> [Result<LearnerResult>; 2] {
    listen();
    let xml = format!(
        "<result><userId>{ANN}</userId><courseId>{COURSE}</courseId><{name}>{text}</{name}></result>"
    );
    let json = serde_json::json!({ "userId": ANN, "courseId": COURSE, name: text }).to_string();
    [
        LearnerResult::from_xml(xml.as_bytes()),
        LearnerResult::from_json(json.as_bytes()),
    ]
}

#[tokio::test]
async fn strings_keep_white_space_and_other_scalars_lose_it() {
    let plain = with_xml("").await.unwrap();
    let in_xml = document("").replace('>', ">\n\t ").replace("</", " \r\n</");
    assert_eq!(profile(xml(in_xml)).await.unwrap(), plain);
    let in_json = format!(
        r#"{{"userId":" {ANN} ","role":"\tlearner\n","departmentId":"{SALES} ","status":" 1 ","addedDate":" 2024-03-01"}}"#
    );
    assert_eq!(profile(json(in_json)).await.unwrap(), plain);
    for text in [" two  words\n", " ", ""] {
        for result in results("courseTitle", text) {
            assert_eq!(result.unwrap().course_title.as_deref(), Some(text));
        }
    }
}

#[test]
fn a_key_of_json_may_have_an_escape() {
    let json =
        format!(r#"{{"\u0075serId":"{ANN}","courseId":"{COURSE}","course\u0054itle":"Tea"}}"#);
    let result = LearnerResult::from_json(json.as_bytes()).unwrap();
    assert_eq!(result.user_id.to_string(), ANN);
    assert_eq!(result.course_title.as_deref(), Some("Tea"));
}

#[tokio::test]
async fn empty_nil_and_null_are_absent_and_lists_are_then_empty() {
    let plain = with_xml("").await.unwrap();
    assert_eq!((plain.role_id, plain.last_login_date), (None, None));
    assert_eq!(
        (&plain.subordination, &plain.work_leave_status),
        (&None, &None)
    );
    assert!(plain.groups.is_empty() && plain.fields.is_empty() && plain.user_roles.is_empty());

    let objects = [
        "subordination",
        "workLeaveStatus",
        "groups",
        "fields",
        "userRoles",
    ];
    for name in objects.into_iter().chain(["roleId", "lastLoginDate"]) {
        for more in [
            format!("<{name}/>"),
            format!("<{name}>\n <!-- none --> </{name}>"),
            format!("<{name} {NIL}/>"),
        ] {
            assert_eq!(with_xml(&more).await.unwrap(), plain, "{more}");
            assert_warned(&[]);
        }
        let hollow = objects.contains(&name).then_some(["{}", "[]"]);
        for value in hollow.into_iter().flatten().chain(["null", "\"\""]) {
            let more = format!(r#","{name}":{value}"#);
            assert_eq!(with_json(&more).await.unwrap(), plain, "{more}");
            assert_warned(&[]);
        }
    }
}

#[test]
fn an_empty_string_is_not_an_absent_one() {
    let xml = |value: &str| {
        let body = format!("<field><name>A</name>{value}</field>");
        ProfileField::from_xml(body.as_bytes()).map(|field| field.value)
    };
    assert_eq!(xml("<value/>").unwrap().as_deref(), Some(""));
    assert_eq!(xml("").unwrap(), None);
    assert_eq!(xml(&format!("<value {NIL}/>")).unwrap(), None);
    assert_unreadable(
        xml(&format!("<value {NIL}>x</value>")),
        &["field/value", "nil"],
    );
    assert_eq!(
        ProfileField::from_json(br#"{"name":"A","value":null}"#)
            .unwrap()
            .value,
        None
    );
}

#[test]
fn a_request_tells_a_missing_list_from_an_empty_one() {
    let xml = |body: &str| UserUpdate::from_xml(body.as_bytes()).unwrap().group_ids;
    let json = |body: &str| UserUpdate::from_json(body.as_bytes()).unwrap().group_ids;
    assert_eq!(xml("<request/>"), None);
    assert_eq!(xml("<request><groupIds/></request>"), Some(vec![]));
    assert_eq!(json("{}"), None);
    assert_eq!(json(r#"{"groupIds":null}"#), None);
    assert_eq!(json(r#"{"groupIds":[]}"#), Some(vec![]));
}

#[test]
fn booleans_are_words_or_digits_in_any_letter_case() {
    for (expected, texts) in [
        (true, ["true", "TRUE", " 1 "]),
        (false, ["false", "False", "0"]),
    ] {
        for result in texts.iter().flat_map(|text| results("isOverdue", text)) {
            assert_eq!(result.unwrap().is_overdue, Some(expected));
        }
    }
    for (bare, expected) in [("true", true), ("1", true), ("false", false), ("0", false)] {
        let body = format!(r#"{{"groupId":"{TEAM}","name":"A","isSmart":{bare}}}"#);
        assert_eq!(
            Group::from_json(body.as_bytes()).unwrap().is_smart,
            expected
        );
    }
    for result in ["yes", "2", "t"]
        .iter()
        .flat_map(|text| results("isOverdue", text))
    {
        assert_unreadable(result, &["isOverdue", "expected `true`"]);
    }
}

#[test]
fn numbers_are_never_rounded_or_wrapped() {
    for result in results("timeSpent", "9007199254740993.0") {
        assert_eq!(result.unwrap().time_spent, Some(9_007_199_254_740_993));
    }
    for (name, text) in [
        ("viewsCount", "2147483648"),
        ("viewsCount", "1.5"),
        ("viewsCount", "1 000"),
        ("progress", "1,5"),
        ("viewsCount", "NaN"),
        ("progress", "1e999"),
    ] {
        for result in results(name, text) {
            assert_unreadable(result, &[name, "number"]);
        }
    }
}

#[tokio::test]
async fn a_date_time_in_place_of_a_date_gives_its_date_as_written() {
    for text in [
        "2025-02-10T23:30:00-11:00",
        "2025-02-10T00:30:00.5+13:00",
        "2025-02-10 23:59:59",
        "2025-02-10+13:00",
    ] {
        for user in [
            with_xml(&format!("<lastLoginDate>{text}</lastLoginDate>")).await,
            with_json(&format!(r#","lastLoginDate":"{text}""#)).await,
        ] {
            assert_eq!(
                user.unwrap().last_login_date,
                Some(date(2025, 2, 10)),
                "{text}"
            );
        }
    }
}

#[test]
fn an_instant_without_a_zone_is_utc_with_a_warning() {
    let warned = &["`accessDate` has no time zone and is taken as UTC"; 2][..];
    for (text, seconds, warnings) in [
        ("1970-01-02T01:00:00Z", 90_000, &[][..]),
        ("1970-01-02 03:00:00+02:00", 90_000, &[]),
        ("1970-01-02T03:00:00+0200", 90_000, &[]),
        ("1970-01-02 01:00:00", 90_000, warned),
        ("1970-01-02", 86_400, warned),
    ] {
        for result in results("accessDate", text) {
            assert_eq!(
                result.unwrap().access_date,
                Timestamp::from_second(seconds).ok(),
                "{text}"
            );
        }
        assert_warned(warnings);
    }
}

#[tokio::test]
async fn unknown_names_are_skipped_with_one_warning_for_each_name_and_response() {
    let more = format!("<badge><userId>{CAT}</userId></badge><badge/><groups kind='a'/>");
    let in_xml = format!(
        "<response>{}{}</response>",
        user_xml(ANN, &more),
        user_xml(BOB, &more)
    );
    let more = format!(r#","badge":{{"userId":"{CAT}"}},"kind":[1]"#);
    let in_json = format!("[{},{}]", user_json(ANN, &more), user_json(BOB, &more));
    for (answer, warnings) in [
        (
            xml(in_xml),
            [
                "response/userProfile[1]/badge: unknown element",
                "attribute `kind`",
            ],
        ),
        (json(in_json), ["[1]/badge: unknown key", "key `kind`"]),
    ] {
        let server = Server::sending([answer]);
        let client = client(&server);
        for _ in 0..2 {
            let users = client.get_users().send().await.unwrap();
            assert_eq!(
                Vec::from_iter(users.iter().map(|user| user.user_id)),
                [ANN, BOB].map(id)
            );
            assert_warned(&warnings);
        }
    }
}

#[tokio::test]
async fn an_unknown_enum_value_is_kept_and_written_back() {
    let in_xml = format!(
        "<response>{}{}</response>",
        user_xml(ANN, ""),
        user_xml(BOB, "")
    );
    let in_json = format!("[{},{}]", user_json(ANN, ""), user_json(BOB, ""));
    for answer in [
        xml(in_xml.replace("learner", "Mentor").replace(">1<", ">9<")),
        json(in_json.replace("learner", "Mentor").replace(":1,", ":9,")),
    ] {
        let user = ask(answer, |c| c.get_users()).await.unwrap().remove(1);
        assert_warned(&["`Mentor` of `role`", "`9` of `status`"]);
        assert_eq!(user.role, RoleType::Unrecognized("Mentor".into()));
        assert_eq!(user.status, UserStatus::Unrecognized(9));
        let xml = user.to_xml().unwrap();
        assert!(xml.contains("<role>Mentor</role>") && xml.contains("<status>9</status>"));
        let json = serde_json::to_value(user).unwrap();
        assert_eq!(
            (&json["role"], &json["status"]),
            (&"Mentor".into(), &9.into())
        );
    }
}

#[tokio::test]
async fn a_result_may_be_a_bare_id() {
    for answer in [
        xml(format!("<response>\n  {TEAM}\n</response>")),
        json(format!("\"{TEAM}\"")),
        answer(201, &[("Content-Type", "text/plain")], format!("{TEAM}\n")),
    ] {
        let group = ask(answer, |c| c.add_group(NewGroup::new("A"))).await;
        assert_eq!(group.unwrap().to_string(), TEAM);
    }
    for answer in [
        xml("<response/>"),
        xml("<error>no</error>"),
        json("null"),
        json("OK"),
    ] {
        let error = ask(answer, |c| c.add_group(NewGroup::new("A")))
            .await
            .unwrap_err();
        assert_eq!(error.kind(), ispring_learn::ErrorKind::Decode);
        assert!(error.may_have_been_applied(), "{error}");
    }
    for answer in [
        xml("<response><taskId>42</taskId></response>"),
        xml("<taskId>42</taskId>"),
        json(r#"{"taskId":"42"}"#),
        json("42"),
    ] {
        let task = ask(answer, |c| {
            c.reset_module_statistics(id(COURSE), [id(ANN)], [id(BOB)])
        });
        assert_eq!(task.await.unwrap().get(), 42);
    }
}

#[tokio::test]
async fn without_a_result_any_success_will_do_but_a_web_page() {
    for (answer, warnings) in [
        (answer(204, &[], ""), &[][..]),
        (json(r#"{"done":true}"#), &[]),
        (answer(202, &[], b"\xFF\xFE\x00"), &["expected no result"]),
    ] {
        ask(answer, |c| c.remove_user(id(ANN))).await.unwrap();
        assert_warned(warnings);
    }
    let outcome = ask(xml("<html>cut"), |c| c.remove_user(id(ANN))).await;
    assert_unreadable(outcome, &["HTML page", "may have been applied"]);
}

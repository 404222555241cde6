//! Bodies that are refused, and what their errors say.

use std::io::Write;

use client_tests::{Server, answer};
use flate2::{Compression, write::GzEncoder};
use ispring_learn::{ErrorKind, FromXml};

use super::*;
use crate::profiles::{JSON, XML};

#[tokio::test]
async fn a_fault_in_xml_has_its_path_and_line_and_what_was_expected() {
    let added = "<addedDate>2023-01-09</addedDate>";
    let path = "response/userProfile/addedDate: expected";
    let cut = &XML[..XML.find("-01-09").unwrap()];
    for (body, words) in [
        (
            XML.replace(added, &format!("{added}\n{added}")),
            [path, "a second", "(line 37, "],
        ),
        (
            XML.replace(added, ""),
            [path, "a required value", "(line 3, "],
        ),
        (
            XML.replace(added, "<addedDate/>"),
            [path, "an empty one", "(line 3, "],
        ),
        (
            XML.replace("2023-01-09", "2023-02-30"),
            [path, "a date", "(line 36, "],
        ),
        (
            XML.replace("2023-01-09", "01/09/2023"),
            [path, "a date", "(line 36, "],
        ),
        (
            XML.replace("</addedDate>", "</added>"),
            [path, "`</addedDate>`", "(line 36, "],
        ),
        (
            XML.replace("</addedDate>", "</:addedDate>"),
            [path, "`</addedDate>`", "(line 36, "],
        ),
        (
            XML.replace(added, &format!("{added}<extra//>")),
            ["response/userProfile: ", "an element's name", "(line 36, "],
        ),
        (
            XML.replace(added, &format!("{added}<extra<groups/>")),
            ["response/userProfile: ", "an element's name", "(line 36, "],
        ),
        (cut.to_owned(), [path, "cut short", "(line 36, "]),
        (
            XML.replace("Zoë", "<b>Zoë</b>"),
            ["field[3]/value/b", "expected text", "(line 12, "],
        ),
        (
            format!("{XML}<response/>"),
            ["response", "a second root", "(line 55, "],
        ),
        (
            format!("{XML}Fatal error"),
            ["expected the end", "text after the root", "(line 55, "],
        ),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let user = profile(xml(body.replace('\n', line_end))).await;
            assert_unreadable(user, &[&["get_user_profile: "], &words[..]].concat());
        }
    }
}

#[tokio::test]
async fn a_fault_in_json_has_its_path_and_line_and_what_was_expected() {
    let added = r#""addedDate": "2023-01-09","#;
    let path = "addedDate: expected";
    let cut = &JSON[..JSON.find("-01-09").unwrap()];
    for (body, words) in [
        (
            JSON.replace(added, &format!("{added}\n{added}")),
            [path, "a second", "(line 29, "],
        ),
        (
            JSON.replace(added, ""),
            [path, "a required value", "(line 1, "],
        ),
        (
            JSON.replace("\"2023-01-09\"", "null"),
            [path, "an empty one", "(line 1, "],
        ),
        (
            JSON.replace("2023-01-09", "soon"),
            [path, "a date", "(line 28, "],
        ),
        (
            JSON.replace("\"Zoë\"", "[1]"),
            ["fields[3]/value", "found a list", "(line 10, "],
        ),
        (cut.to_owned(), ["the body", "cut short", "(line 28, "]),
        (
            format!("{JSON}{{}}"),
            ["not valid JSON", "trailing", "(line 44, "],
        ),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            assert_unreadable(profile(json(body.replace('\n', line_end))).await, &words);
        }
    }
}

#[tokio::test]
async fn a_second_profile_or_wrapper_does_not_replace_the_first() {
    let both = format!(
        "<response>{}{}</response>",
        user_xml(ANN, ""),
        user_xml(BOB, "")
    );
    assert_unreadable(
        profile(xml(both)).await,
        &["response/userProfile", "a second"],
    );
    let groups = format!("<groups><id>{TEAM}</id></groups><groups/>");
    assert_unreadable(with_xml(&groups).await, &["groups", "a second"]);
}

#[tokio::test]
async fn an_object_with_content_needs_its_required_values() {
    let words = ["workLeaveStatus/workLeaveReason", "a required value"];
    for inner in [
        "<startDate>2025-03-11</startDate>",
        "<reason>SickLeave</reason>",
    ] {
        let user = with_xml(&format!("<workLeaveStatus>{inner}</workLeaveStatus>")).await;
        assert_unreadable(user, &words);
    }
    assert_unreadable(
        with_json(r#","workLeaveStatus":{"reason":"SickLeave"}"#).await,
        &words,
    );
    let user = with_xml("<workLeaveStatus>SickLeave</workLeaveStatus>").await;
    assert_unreadable(user, &["workLeaveStatus", "found text"]);
}

#[tokio::test]
async fn an_error_holds_no_text_of_the_body_but_offers_the_body() {
    const PRIVATE: &str = "Kowalczyk";
    let in_xml = [
        "<roleId>@</roleId>",
        "<lastLoginDate>@</lastLoginDate>",
        "<groups>@</groups>",
        "<subordination>@</subordination>",
        "<note>Smith & @; Sons</note>",
        "<note>&#@;</note>",
        "<note>a < @</note>",
        "<note by=@/>",
        "<note by='a & @'/>",
        "<note><![CDATA[@",
        "<!-- @",
    ];
    let in_json = [
        r#","roleId":"@""#,
        r#","groups":"@""#,
        r#","subordination":"{@""#,
        ",@",
    ];
    let bodies = (in_xml.map(document).into_iter())
        .chain(in_json.map(|more| user_json(ANN, more)))
        .chain(["@", "\"@\"", "<html>@</html>", "<response/>@"].map(String::from));
    for body in bodies.map(|body| body.replace('@', PRIVATE)) {
        let error = profile(answer(200, &[], &body)).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Decode);
        assert!(!format!("{error} {error:?}").contains(PRIVATE), "{error}");
        assert_eq!(error.body(), Some(body.as_bytes()));
    }
}

#[tokio::test]
async fn the_entities_of_a_doctype_are_never_expanded_or_fetched() {
    let elsewhere = Server::sending([xml("fetched")]);
    let url = elsewhere.url();
    let doctype = format!(
        "<!DOCTYPE response SYSTEM '{url}/a.dtd' [<!ENTITY near 'Zoe'><!ENTITY far SYSTEM '{url}/b'>]>"
    );
    let read = async |more: &str| profile(xml(format!("{doctype}{}", document(more)))).await;
    assert_eq!(read("").await.unwrap().user_id, id(ANN));
    assert_unreadable(
        read(&named("&near;")).await,
        &["`&near;`", "never expanded"],
    );
    assert_unreadable(read(&named("&far;")).await, &["`&far;`"]);
    assert_unreadable(read("<unknown>&near;</unknown>").await, &["`&near;`"]);
    assert_unreadable(read("<groups by='&near;'/>").await, &["`&near;`"]);
    assert_eq!(elsewhere.seen().len(), 0);
}

/// A profile in each format, nested this many levels deep in all.
fn nested(levels: usize) -> [Vec<u8>; 2] {
    let pairs = |open: &str, close: &str, count| open.repeat(count) + &close.repeat(count);
    [
        xml(document(&pairs("<a>", "</a>", levels - 2))),
        json(user_json(
            ANN,
            &format!(r#","a":{}"#, pairs("[", "]", levels - 1)),
        )),
    ]
}

#[tokio::test]
async fn nesting_stops_past_128_levels_or_the_callers_limit() {
    for answer in nested(128) {
        assert_eq!(profile(answer).await.unwrap().user_id, id(ANN));
    }
    for answer in nested(129).into_iter().chain(nested(100_000)) {
        assert_fails(
            profile(answer).await,
            ErrorKind::TooLarge,
            &["limit of 128"],
        );
    }
    for answer in nested(5_000) {
        let server = Server::sending([answer]);
        let read = async |limit| {
            let client = builder(&server).max_depth(limit).build().unwrap();
            client.get_user_profile(id(ANN)).send().await
        };
        assert_eq!(read(5_000).await.unwrap().user_id, id(ANN));
        assert_fails(read(4_999).await, ErrorKind::TooLarge, &["limit of 4999"]);
    }
}

#[tokio::test]
async fn size_is_limited_after_decompression() {
    for text in [XML, JSON] {
        let body = format!("{text:<20000}");
        let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
        packed.write_all(body.as_bytes()).unwrap();
        let packed = answer(
            200,
            &[("Content-Encoding", "gzip")],
            packed.finish().unwrap(),
        );
        for answer in [answer(200, &[], &body), packed] {
            let server = Server::sending([answer]);
            let read = async |limit| {
                let client = builder(&server).max_body_size(limit).build().unwrap();
                client.get_user_profile(id(ANN)).send().await
            };
            assert_eq!(read(body.len()).await.unwrap().user_id, id(ANN));
            assert_fails(
                read(20_000).await,
                ErrorKind::TooLarge,
                &["limit of 20000 bytes"],
            );
        }
    }
}

#[test]
fn the_default_size_limit_is_256_mib() {
    // Zeroed pages that are never touched take no memory.
    let body = vec![0; (256 << 20) + 1];
    assert_fails(
        UserProfile::from_xml(&body),
        ErrorKind::TooLarge,
        &["256 MiB"],
    );
}

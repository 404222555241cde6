//! What an error tells a person, and what it offers a program.

use std::error::Error as _;
use std::io;

use client_tests::{ClosedPort, Server, answer, xml};
use ispring_learn::models::ErrorResponse;
use ispring_learn::{Error, ErrorKind};

use crate::support::*;

async fn error_of(answer: Vec<u8>) -> Error {
    let server = Server::sending([answer]);
    read(&client(&server)).send().await.unwrap_err()
}

#[tokio::test]
async fn an_error_has_the_operation_the_status_and_the_servers_message() {
    for (kind, body) in [
        (
            XML,
            "<response><code>17</code><message>No such user</message><trace>db-7</trace></response>",
        ),
        (
            JSON,
            r#"{"code":17,"message":"No such user","trace":"db-7"}"#,
        ),
    ] {
        let error = error_of(answer(404, &[kind, ("X-Request-Id", "r-1")], body)).await;
        assert_eq!(
            error.to_string(),
            "get_user_profile_v2: the server answered 404 Not Found: No such user"
        );
        assert!(!format!("{error:?}").contains("db-7"));
        assert_eq!(error.operation(), Some("get_user_profile_v2"));
        assert_eq!(error.status().unwrap(), 404);
        assert_eq!(error.message(), Some("No such user"));
        assert_eq!(error.headers().unwrap()["x-request-id"], "r-1");
        assert_eq!(error.body(), Some(body.as_bytes()));
        let typed: ErrorResponse = error.body_as().unwrap().unwrap();
        assert_eq!(typed.code, Some(17));
        assert_eq!(typed.message.as_deref(), Some("No such user"));
    }
}

#[tokio::test]
async fn the_message_is_found_in_the_usual_shapes() {
    for (kind, body) in [
        (XML, "<error>A &amp; B</error>"),
        (
            XML,
            "<r><error><Message><![CDATA[A & B]]></Message></error></r>",
        ),
        (XML, r#"<error code="4" message="A &amp; B"/>"#),
        (XML, "<r><message>\n  A\n  &amp; B\n</message></r>"),
        (HTML, "<response><message>A &amp; B</message></response>"),
        (HTML, r#"{"message":"A & B"}"#),
        (JSON, r#"{"error":"bad","error_description":"A & B"}"#),
        (JSON, r#"{"errors":[{"detail":"A & B"}]}"#),
        (JSON, r#""A & B""#),
    ] {
        let error = error_of(answer(400, &[kind], body)).await;
        assert_eq!(error.message(), Some("A & B"), "{body}");
    }
}

#[tokio::test]
async fn plain_text_is_the_message_under_any_label() {
    for headers in [&[("Content-Type", "text/plain")][..], &[HTML], &[JSON], &[]] {
        let error = error_of(answer(400, headers, "Account is suspended\n")).await;
        assert_eq!(error.message(), Some("Account is suspended"));
        assert_says(&error, "400 Bad Request: Account is suspended");
    }
    let latin = ("Content-Type", "text/plain; charset=ISO-8859-1");
    let error = error_of(answer(400, &[latin], b"Acc\xE8s: fixed-token")).await;
    assert_eq!(error.message(), Some("Accès: [hidden]"));
}

#[tokio::test]
async fn a_refused_connection_has_its_cause_as_the_source() {
    let port = ClosedPort::reserve();
    let call = read(&builder(&port.url()).build().unwrap()).query_param("key", "zq7");
    let error = call.send().await.unwrap_err();
    let chain: Vec<_> = std::iter::successors(error.source(), |&cause| cause.source()).collect();
    let root = chain.last().unwrap().downcast_ref::<io::Error>().unwrap();
    assert_eq!(root.kind(), io::ErrorKind::ConnectionRefused);
    assert!(
        chain
            .iter()
            .all(|cause| !format!("{cause} {cause:?}").contains("zq7"))
    );
}

#[tokio::test]
async fn a_message_is_one_bounded_line() {
    let body = format!(r#"{{"message":"a\r\n\u001b[2Jb {}"}}"#, "é".repeat(50_000));
    let text = error_of(answer(400, &[JSON], body)).await.to_string();
    assert!(text.chars().count() < 1000);
    assert!(!text.contains(char::is_control));
    assert_says(&text, "b ééé");
}

#[tokio::test]
async fn a_body_with_no_message_leaves_the_status() {
    for body in [
        &b""[..],
        b"<r><name>Ines",
        b"\xff\xfe\xfd",
        br#"{"name":"Ines"}"#,
    ] {
        let error = error_of(answer(409, &[], body)).await;
        assert_eq!(
            error.to_string(),
            "get_user_profile_v2: the server answered 409 Conflict"
        );
        assert_eq!((error.message(), error.body()), (None, Some(body)));
    }
}

#[tokio::test]
async fn a_403_states_the_permission_from_the_schema() {
    let error = error_of(answer(403, &[JSON], r#"{"message":"Denied"}"#)).await;
    assert_eq!(error.kind(), ErrorKind::PermissionDenied);
    assert_says(&error, "Denied");
    assert_says(&error, "who manages the user's department");
}

#[tokio::test]
async fn a_proxys_page_keeps_its_status_and_stays_out_of_the_text() {
    for (headers, page) in [
        (
            &[HTML][..],
            "<html><body><h1>Oops</h1><hr>edge-12</body></html>",
        ),
        (&[HTML], "<html><body><h1>Oops</h1>edge-12</body></html>"),
        (
            &[],
            "<!DOCTYPE html>\n<HTML><HEAD><TITLE>edge-12</TITLE></HEAD></HTML>",
        ),
    ] {
        let error = error_of(answer(502, headers, page)).await;
        assert_eq!(error.kind(), ErrorKind::Server);
        assert_says(&error, "502 Bad Gateway");
        if headers == [HTML] {
            assert_says(&error, "an HTML page");
        }
        assert!(!format!("{error} {error:?}").contains("edge-12"), "{error}");
        assert_eq!(
            (error.message(), error.body()),
            (None, Some(page.as_bytes()))
        );
        assert!(error.body_as::<ErrorResponse>().unwrap().is_err());
    }
}

#[tokio::test]
async fn a_decode_error_says_where_and_keeps_the_body_out_of_its_text() {
    let body = PROFILE.replace("2024-03-05", "Ines Duarte");
    let error = error_of(xml(&body)).await;
    assert_eq!(error.kind(), ErrorKind::Decode);
    assert_says(&error, "get_user_profile_v2: ");
    assert_says(&error, "response/userProfile/addedDate");
    assert!(!format!("{error} {error:?}").contains("Ines"), "{error}");
    assert_eq!(error.status().unwrap(), 200);
    assert_eq!(error.body(), Some(body.as_bytes()));
}

#[tokio::test]
async fn an_error_without_an_answer_has_no_body() {
    let error = error_of(Vec::new()).await;
    assert_eq!(error.operation(), Some("get_user_profile_v2"));
    assert_eq!((error.status(), error.body()), (None, None));
    assert!(error.body_as::<ErrorResponse>().is_none());
}

#[tokio::test]
async fn a_write_in_doubt_says_so() {
    let server = Server::sending([status(504)]);
    let error = write(&client(&server)).send().await.unwrap_err();
    assert_says(&error, "add_user: ");
    assert_says(&error, "may have been applied");
}

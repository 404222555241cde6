//! A failure that comes with a status of success is an error, and a web page is no `NotFound`.

use std::io::Write;
use std::thread;
use std::time::Duration;

use client_tests::{Server, answer, json, stall, xml};
use ispring_learn::models::{ErrorResponse, UserBatch, UserUpdate};
use ispring_learn::{ErrorKind, Result, WarningKind};

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

const LABELS: [&[(&str, &str)]; 5] = [
    &[XML],
    &[JSON],
    &[HTML],
    &[("Content-Type", "text/plain")],
    &[],
];

const PAGES: [&[u8]; 9] = [
    b"<!DOCTYPE html><html><body>Down for maintenance</body></html>",
    b"\xEF\xBB\xBF\r\n<HTML><HEAD><TITLE>Caf\xE9</TITLE>",
    b"<!-- edge 12 -->\n<!doctype html>\n<title>Log in</title>",
    b"<?xml version=\"1.0\"?><html xmlns=\"http://www.w3.org/1999/xhtml\"><body/></html>",
    b"<h1>Down for maintenance</h1>",
    b"<p>Down for maintenance</p>",
    b"<br />\n<b>Fatal error</b>: out of memory",
    b"Warning: no database<br><html></html>",
    b"\xFF\xFE<\0h\0t\0m\0l\0>\0",
];

async fn terminate(response: Vec<u8>) -> Result<()> {
    let server = Server::sending([response]);
    let outcome = client(&server)
        .terminate_users(UserBatch::new([user()]))
        .send()
        .await;
    assert_eq!(server.seen().len(), 1);
    outcome
}

#[tokio::test]
async fn a_web_page_is_no_success() {
    for (page, label) in PAGES
        .iter()
        .flat_map(|page| LABELS.map(|label| (page, label)))
    {
        let error = terminate(answer(200, label, page)).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Decode);
        assert!(error.may_have_been_applied());
        assert_says(&error, "HTML page");
        assert_eq!(error.body(), Some(*page));
    }
    let large = format!("<html>{}", " ".repeat(3 << 20));
    assert_says(&terminate(xml(large)).await.unwrap_err(), "HTML page");
    let packed = answer(200, &[("Content-Encoding", "gzip")], gzip(PAGES[0]));
    assert_says(&terminate(packed).await.unwrap_err(), "HTML page");
}

#[tokio::test]
async fn an_error_body_is_an_error_with_its_message() {
    for body in [
        "<response><code>400</code><message>Login is taken</message></response>",
        "<?xml version='1.0'?><response><message>Login is taken</message><at>db</at></response>",
        r#"<response status="error" message="Login is taken"/>"#,
        "<response><success>false</success><reason>Login is taken</reason></response>",
        "<response><error><code>7</code><message>Login is taken</message></error></response>",
        "<error>Login is taken</error>",
        r#"{"code":400,"message":"Login is taken"}"#,
        r#"{"code":0,"message":"Login is taken"}"#,
        r#"{"error":"Login is taken"}"#,
        r#"[{"code":400,"message":"Login is taken"}]"#,
    ] {
        for label in LABELS {
            let server = Server::sending([answer(200, label, body)]);
            let update = client(&server).update_user_profile(user(), UserUpdate::new());
            let error = update.send().await.unwrap_err();
            assert_eq!(error.message(), Some("Login is taken"), "{body} {label:?}");
            assert_says(
                &error,
                "update_user_profile: the server answered 200 OK, but with an error: Login is taken",
            );
        }
    }
    let error = terminate(xml("<response><code>409</code></response>"))
        .await
        .unwrap_err();
    assert_eq!(
        error.body_as::<ErrorResponse>().unwrap().unwrap().code,
        Some(409)
    );
    terminate(xml("<response><message>A & B</message></response>"))
        .await
        .unwrap_err();
}

#[tokio::test]
async fn a_harmless_body_stays_a_success_even_in_strict_mode() {
    for body in [
        "",
        "\r\n",
        "OK",
        "true",
        "[]",
        "{}",
        "null",
        "<response/>",
        "<response><success>true</success></response>",
        "<response><code/><message/></response>",
        "<response><code>0</code></response>",
        r#"{"code":0,"message":"OK"}"#,
        "<response><code>200</code><message>Saved</message></response>",
        r#"{"success":true,"message":"Saved","errors":[]}"#,
    ] {
        for label in LABELS {
            let server = Server::sending([answer(200, label, body)]);
            let client = builder(&server.url()).strict(true).build().unwrap();
            let outcome = client.remove_user(user()).send().await;
            assert!(outcome.is_ok(), "{body} {label:?}: {outcome:?}");
        }
    }
}

#[tokio::test]
async fn a_body_that_cannot_be_judged_gives_a_warning() {
    for response in [
        answer(200, &[], "Down for maintenance"),
        head(200, "Content-Length: 50").into(),
    ] {
        let server = Server::sending([response]);
        let response = client(&server)
            .remove_user(user())
            .send_with_headers()
            .await
            .unwrap();
        let [warning] = response.warnings() else {
            panic!("{:?}", response.warnings());
        };
        assert_eq!(warning.kind(), WarningKind::SkippedContent);
    }
}

#[tokio::test]
async fn an_error_body_that_is_slow_cut_short_or_stalled_is_no_success() {
    const BODY: &str = "<response><code>400</code><message>Login is taken</message></response>";
    let length = || head(200, &format!("Content-Length: {}", BODY.len()));
    let slow = Server::start(move |_, socket| {
        socket.write_all(length().as_bytes())?;
        thread::sleep(Duration::from_millis(1300));
        socket.write_all(BODY.as_bytes())
    });
    let error = client(&slow).remove_user(user()).send().await.unwrap_err();
    assert_eq!(error.message(), Some("Login is taken"));

    let error = terminate((length() + &BODY[..12]).into())
        .await
        .unwrap_err();
    assert!(error.may_have_been_applied());

    let stalled = Server::start(move |_, socket| {
        socket.write_all(length().as_bytes())?;
        stall(socket)
    });
    let call = client(&stalled)
        .remove_user(user())
        .timeout(Duration::from_secs(1));
    assert_eq!(call.send().await.unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn an_error_body_in_place_of_a_result_gives_its_message() {
    for response in [
        xml("<response><code>400</code><message>Login is taken</message></response>"),
        json(r#"{"code":400,"message":"Login is taken"}"#),
    ] {
        Scenario::always(response)
            .ends(Fails(ErrorKind::Decode, 1), InDoubt(ErrorKind::Decode, 1))
            .saying("with an error: Login is taken");
    }
}

#[tokio::test]
async fn an_error_beside_an_empty_list_is_an_error_and_a_notice_beside_a_result_is_not() {
    let server = Server::sending([
        xml("<response><userProfiles/><code>503</code><message>busy</message></response>"),
        xml(PROFILE.replace(
            "</response>",
            "<message>This call will go</message></response>",
        )),
    ]);
    let client = client(&server);
    let error = client.list_users_v2().send().await.unwrap_err();
    assert_eq!(error.message(), Some("busy"));
    let response = read(&client).send_with_headers().await.unwrap();
    assert_eq!(response.warnings()[0].name(), Some("message"));
}

#[tokio::test]
async fn a_404_from_something_other_than_the_api_is_not_a_missing_user() {
    for body in PAGES.into_iter().chain([&b"404 page not found"[..]]) {
        for (code, label) in [(404, LABELS[2]), (404, LABELS[0]), (409, LABELS[4])] {
            let server = Server::sending([answer(code, label, body)]);
            let error = read(&client(&server)).send().await.unwrap_err();
            assert_eq!(error.kind(), ErrorKind::UnexpectedStatus, "{error}");
            assert_says(&error, "check the base URL");
        }
    }
    for body in [
        "",
        "<response><code>404</code></response>",
        r#"{"message":"No user"}"#,
    ] {
        let server = Server::sending([answer(404, &[HTML], body)]);
        let error = read(&client(&server)).send().await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotFound);
    }
}

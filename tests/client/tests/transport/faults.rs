//! Broken connections, bad statuses and wrong bodies: a read is tried again, a write is not.

use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use client_tests::{ClosedPort, Server, answer, json, reset, stall, xml};
use ispring_learn::ErrorKind::*;
use ispring_learn::blocking;
use ispring_learn::models::UserFilter;

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

#[tokio::test]
async fn a_refused_connection_is_tried_three_times_even_for_a_write() {
    let port = ClosedPort::reserve();
    let client = builder(&port.url()).build().unwrap();
    let blocking = aim(blocking::Client::builder(), &port.url());
    let blocking = blocking.access_token("fixed-token").build().unwrap();
    for error in [
        read(&client).send().await.unwrap_err(),
        write(&client).send().await.unwrap_err(),
        read(&blocking).send().unwrap_err(),
        write(&blocking).send().unwrap_err(),
    ] {
        assert_eq!((error.kind(), error.status()), (Transport, None));
        assert!(!error.may_have_been_applied());
        assert_says(&error, "after 3 attempts");
        assert_says(&error, &port.url());
        assert_says(&error, "refused");
    }
}

#[test]
fn a_reset_before_the_answer_is_a_transport_error() {
    Scenario::new(|_, socket| reset(socket)).ends(Fails(Transport, 3), InDoubt(Transport, 1));
}

#[test]
fn a_reset_before_or_during_the_body_is_a_transport_error() {
    // With no length, only the reset tells that the body is not whole.
    for framing in ["Content-Length: 500", "Connection: close"] {
        for sent in [0, 20] {
            Scenario::new(move |request, socket| {
                write!(
                    socket,
                    "{}",
                    head(200, framing) + &good_body(request)[..sent]
                )?;
                reset(socket)
            })
            .ends(Fails(Transport, 3), InDoubt(Transport, 1));
        }
    }
}

#[test]
fn a_read_recovers_from_resets() {
    Scenario::new(|request, socket| match request.number {
        0 | 1 => reset(socket),
        _ => socket.write_all(&good(request)),
    })
    .ends(Succeeds(3), InDoubt(Transport, 1));
}

#[test]
fn an_answer_that_is_missing_or_not_http_is_a_transport_error() {
    for bytes in ["", "220 mail ready\r\n", "HTTP/1.1 200 OK\r\nContent-"] {
        Scenario::always(bytes.into()).ends(Fails(Transport, 3), InDoubt(Transport, 1));
    }
}

#[test]
fn a_body_shorter_than_its_length_is_refused_though_it_would_decode() {
    Scenario::replying(|request| (head(200, "Content-Length: 500") + good_body(request)).into())
        .ends(Fails(Transport, 3), InDoubt(Transport, 1))
        .with_status(200);
}

#[test]
fn a_chunked_body_needs_its_last_chunk() {
    let chunked = |end: &'static str| {
        Scenario::replying(move |request| {
            let (head, body) = (head(200, "Transfer-Encoding: chunked"), good_body(request));
            format!("{head}{:x}\r\n{body}\r\n{end}", body.len()).into()
        })
    };
    chunked("0\r\n\r\n").ends(Succeeds(1), Succeeds(1));
    chunked("").ends(Fails(Transport, 3), InDoubt(Transport, 1));
}

#[test]
fn a_body_without_a_length_that_is_cut_short_does_not_decode() {
    Scenario::replying(|request| {
        let body = good_body(request).strip_suffix("</response>").unwrap();
        (head(200, "Connection: close") + body).into()
    })
    .ends(Fails(Decode, 1), InDoubt(Decode, 1));
}

#[test]
fn silence_a_stalled_body_and_a_dripping_body_time_out() {
    let silent = Scenario::new(|_, socket| stall(socket));
    let stalled = Scenario::new(|_, socket| {
        write!(socket, "{}<response>", head(200, "Content-Length: 500"))?;
        stall(socket)
    });
    let dripping = Scenario::new(|_, socket| {
        write!(socket, "{}<response>", head(200, "Connection: close"))?;
        loop {
            socket.write_all(b" ")?;
            thread::sleep(Duration::from_millis(20));
        }
    });
    thread::scope(|scope| {
        for scenario in [silent, stalled, dripping] {
            scope.spawn(|| {
                scenario
                    .timeout(Duration::from_secs(1))
                    .ends(Fails(Timeout, 3), InDoubt(Timeout, 1))
                    .saying("timeout of 1s");
            });
        }
    });
}

fn twice_then_success(code: u16) -> Scenario {
    Scenario::replying(move |request| match request.number {
        0 | 1 => status(code),
        _ => good(request),
    })
}

#[test]
fn after_429_even_a_write_is_sent_again() {
    twice_then_success(429).ends(Succeeds(3), Succeeds(3));
}

#[test]
fn after_a_transient_server_error_only_a_read_is_sent_again() {
    for code in [500, 502, 503, 504] {
        twice_then_success(code).ends(Succeeds(3), InDoubt(Server, 1));
    }
    twice_then_success(408).ends(Succeeds(3), InDoubt(UnexpectedStatus, 1));
}

#[test]
fn a_write_stops_at_the_first_attempt_that_may_have_been_applied() {
    Scenario::replying(|request| match request.number {
        0 => status(429),
        1 => status(503),
        _ => good(request),
    })
    .ends(Succeeds(3), InDoubt(Server, 2));
}

#[test]
fn a_lasting_fault_is_given_up_after_three_attempts() {
    Scenario::always(status(503))
        .ends(Fails(Server, 3), InDoubt(Server, 1))
        .with_status(503);
    Scenario::always(status(429))
        .ends(Fails(RateLimited, 3), Fails(RateLimited, 3))
        .saying("after 3 attempts");
}

#[test]
fn a_refusal_has_its_kind_and_is_not_tried_again() {
    for (code, kind) in [
        (400, BadRequest),
        (401, Unauthorized),
        (403, PermissionDenied),
        (404, NotFound),
        (405, UnexpectedStatus),
        (409, Conflict),
        (422, BadRequest),
    ] {
        Scenario::always(status(code))
            .ends(Fails(kind, 1), Fails(kind, 1))
            .with_status(code);
    }
    Scenario::always(status(501)).ends(Fails(Server, 1), InDoubt(Server, 1));
}

#[test]
fn a_refusal_whose_body_breaks_off_keeps_its_status() {
    Scenario::always((head(404, "Content-Length: 500") + "<response>").into())
        .ends(Fails(NotFound, 1), Fails(NotFound, 1))
        .with_status(404);
}

#[test]
fn a_success_without_the_result_does_not_decode() {
    for wrong in [
        answer(200, &[HTML], "<html><body><p>Log in</p></body></html>"),
        answer(200, &[HTML], "<!DOCTYPE html><html><body>Log in<br></html>"),
        answer(200, &[HTML], "Log in"),
        json(r#"{"error":"maintenance"}"#),
        xml(""),
        status(200),
        status(204),
    ] {
        Scenario::always(wrong).ends(Fails(Decode, 1), InDoubt(Decode, 1));
    }
}

#[tokio::test]
async fn a_web_page_or_an_empty_body_is_never_a_list_of_no_users() {
    for wrong in [answer(200, &[HTML], "<html><body/></html>"), xml("")] {
        let server = Server::sending([wrong]);
        let client = client(&server);
        let list = client.get_users_v2().send().await.unwrap_err();
        let page = client.list_users_v2().send().await.unwrap_err();
        assert_eq!((list.kind(), page.kind()), (Decode, Decode));
        assert_eq!(server.seen().len(), 2);
    }
}

#[tokio::test]
async fn with_no_result_to_read_a_2xx_that_shows_no_error_is_success() {
    for odd in [
        status(200),
        status(202),
        status(204),
        answer(200, &[HTML], "<p>Done"),
        answer(200, &[("Content-Encoding", "gzip")], "not gzip"),
        head(200, "Content-Length: 500").into(),
        head(200, "Content-Length: 999999999999").into(),
    ] {
        let server = Server::sending([odd]);
        client(&server).remove_user(user()).send().await.unwrap();
        assert_eq!(server.seen().len(), 1);
    }
}

#[tokio::test]
async fn a_delete_is_a_write_and_a_searching_post_is_a_read() {
    let server = Server::sending([status(503)]);
    let error = client(&server)
        .remove_user(user())
        .send()
        .await
        .unwrap_err();
    assert!(error.may_have_been_applied());
    assert_eq!(server.seen().len(), 1);

    let server = Server::sending([status(503)]);
    let search = client(&server).list_users_v2_by_post(UserFilter::new());
    assert!(!search.send().await.unwrap_err().may_have_been_applied());
    assert_eq!(server.seen().len(), 3);
}

#[tokio::test]
async fn a_resent_write_is_the_same_request() {
    let server = Server::sending([status(429), xml(ADDED)]);
    assert_eq!(write(&client(&server)).send().await.unwrap(), user());
    let [first, second] = server.seen().try_into().unwrap();
    assert_says(&second.text(), "<login>m.okafor</login>");
    assert_eq!((first.headers, first.body), (second.headers, second.body));
}

#[tokio::test]
async fn a_write_lost_on_a_reused_connection_is_not_sent_again() {
    let reused = Arc::new(AtomicUsize::new(0));
    let count = Arc::clone(&reused);
    let server = Server::start(move |request, socket| {
        if request.method == "GET" {
            let length = format!("Content-Length: {}", PROFILE.len());
            socket.write_all((head(200, &length) + PROFILE).as_bytes())?;
            socket.read_exact(&mut [0; 4])?;
            count.fetch_add(1, Ordering::SeqCst);
        }
        reset(socket)
    });
    let client = client(&server);
    read(&client).send().await.unwrap();
    let error = write(&client).send().await.unwrap_err();
    assert_eq!(error.kind(), Transport);
    assert!(error.may_have_been_applied());
    assert_eq!(server.seen().len() + reused.load(Ordering::SeqCst), 2);
}

#[tokio::test]
async fn the_number_of_attempts_can_be_set() {
    for attempts in [1, 5] {
        let server = Server::sending([status(503)]);
        let client = builder(&server.url()).max_attempts(attempts);
        let error = read(&client.build().unwrap()).send().await.unwrap_err();
        assert_eq!(error.kind(), Server);
        assert_eq!(server.seen().len(), attempts as usize);
    }
}

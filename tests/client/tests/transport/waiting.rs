//! `Retry-After` and the time limits. Waits are skipped by moving the clock, not sat out.

use std::io::Write;
use std::net::TcpListener;
use std::time::Duration;

use client_tests::{ClosedPort, Server, answer, stall, xml};
use ispring_learn::ErrorKind::*;
use ispring_learn::reqwest;
use tracing::Instrument;

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

const NOW: (&str, &str) = ("Date", "Tue, 05 Mar 2024 10:00:00 GMT");

fn busy(status: u16, retry_after: &str) -> Vec<u8> {
    answer(status, &[NOW, ("Retry-After", retry_after)], "")
}

/// The event with which the call in this scope announces its first wait.
async fn first_wait(scope: &str) -> String {
    until(|| !log::lines(scope, "trying again").is_empty()).await;
    log::lines(scope, "trying again").remove(0)
}

#[tokio::test]
async fn retry_after_is_waited_for_as_seconds_or_as_a_date() {
    for (status, hint) in [(429, "60"), (503, "Tue, 05 Mar 2024 10:01:00 GMT")] {
        let server = Server::sending([busy(status, hint), xml(PROFILE)]);
        let call = tokio::spawn(read(&client(&server)).send().instrument(log::scope(hint)));
        assert_says(&first_wait(hint).await, "wait=60s");
        assert_eq!(server.seen().len(), 1);
        skip(60).await;
        assert_eq!(call.await.unwrap().unwrap().user_id, user());
        assert_eq!(server.seen().len(), 2);
    }
}

#[test]
fn a_retry_after_past_a_minute_is_returned_as_the_error() {
    for hint in ["61", "Tue, 05 Mar 2024 10:01:01 GMT"] {
        let errors = Scenario::always(busy(429, hint))
            .ends(Fails(RateLimited, 1), Fails(RateLimited, 1))
            .saying("61 s");
        assert_eq!(errors.0[0].retry_after(), Some(Duration::from_secs(61)));
    }
    Scenario::always(busy(503, "99999999999999999999999"))
        .ends(Fails(Server, 1), InDoubt(Server, 1));
}

#[test]
fn a_retry_after_that_is_past_or_unreadable_leaves_the_backoff() {
    for hint in ["0", "Tue, 05 Mar 2024 09:00:00 GMT", "soon", "-5", ""] {
        Scenario::always(busy(429, hint)).ends(Fails(RateLimited, 3), Fails(RateLimited, 3));
    }
}

#[test]
fn retry_after_does_not_make_a_write_safe_to_resend() {
    Scenario::always(busy(503, "0")).ends(Fails(Server, 3), InDoubt(Server, 1));
}

#[tokio::test]
async fn the_longest_retry_after_can_be_set() {
    let server = Server::sending([busy(429, "600"), busy(429, "601")]);
    let client = builder(&server.url()).max_retry_after(Duration::from_secs(600));
    let call = write(&client.build().unwrap()).send();
    let call = tokio::spawn(call.instrument(log::scope("patient")));
    assert_says(&first_wait("patient").await, "wait=600s");
    skip(600).await;
    let error = call.await.unwrap().unwrap_err();
    assert_eq!(error.retry_after(), Some(Duration::from_secs(601)));
    assert_eq!(server.seen().len(), 2);
}

#[tokio::test]
async fn a_write_that_found_no_server_is_sent_once_when_there_is_one() {
    let port = ClosedPort::reserve();
    let client = builder(&port.url()).initial_backoff(Duration::from_secs(20));
    let call = write(&client.build().unwrap()).send();
    let call = tokio::spawn(call.instrument(log::scope("late server")));
    first_wait("late server").await;
    let server = port.open(|request, socket| socket.write_all(&good(request)));
    skip(20).await;
    assert_eq!(call.await.unwrap().unwrap(), user());
    assert_eq!(server.seen().len(), 1);
}

#[tokio::test]
async fn an_attempt_has_two_minutes() {
    let server = Server::start(|_, socket| stall(socket));
    let call = tokio::spawn(write(&client(&server)).send());
    until(|| server.seen().len() == 1).await;
    skip(120).await;
    let error = call.await.unwrap().unwrap_err();
    assert_eq!(error.kind(), Timeout);
    assert_says(&error, "120s");
    assert_eq!(server.seen().len(), 1);
}

#[tokio::test]
async fn a_read_that_timed_out_has_the_whole_time_again() {
    let server = Server::start(|request, socket| match request.number {
        0 => stall(socket),
        _ => socket.write_all(&good(request)),
    });
    let call = tokio::spawn(read(&client(&server)).send());
    until(|| server.seen().len() == 1).await;
    skip(120).await;
    assert_eq!(call.await.unwrap().unwrap().user_id, user());
    assert_eq!(server.seen().len(), 2);
}

#[tokio::test]
async fn a_write_that_times_out_while_connecting_is_known_not_to_be_applied() {
    // Nothing accepts, so the TLS handshake gets no answer.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let client = builder(&format!("https://{}", listener.local_addr().unwrap()))
        .reqwest_builder(reqwest::Client::builder().no_proxy().tls_certs_only([]))
        .connect_timeout(Duration::from_millis(20));
    let error = write(&client.build().unwrap()).send().await.unwrap_err();
    assert_eq!(error.kind(), Timeout);
    assert!(!error.may_have_been_applied());
    assert_says(&error, "after 3 attempts");
}

#[tokio::test]
async fn the_largest_settings_mean_no_limit() {
    let server = Server::sending([xml(PROFILE)]);
    let client = builder(&server.url())
        .timeout(Duration::MAX)
        .connect_timeout(Duration::MAX)
        .initial_backoff(Duration::MAX)
        .max_retry_after(Duration::MAX)
        .max_attempts(u32::MAX)
        .max_body_size(usize::MAX)
        .max_depth(usize::MAX);
    let profile = read(&client.build().unwrap()).send().await.unwrap();
    assert_eq!(profile.user_id, user());
}

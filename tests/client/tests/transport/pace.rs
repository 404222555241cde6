//! `rate_limit`, and the pause that a 429 asks of the whole client. The clock is moved, not waited for.

use std::time::Duration;

use client_tests::{Server, answer, xml};
use ispring_learn::{ErrorKind, blocking};
use tracing::Instrument;

use crate::support::*;

const HOUR: Duration = Duration::from_secs(3600);

/// Gives calls that should be waiting the time to show that they are not.
async fn settle() {
    tokio::time::sleep(Duration::from_millis(100)).await;
}

#[tokio::test]
async fn clones_share_a_limit_that_counts_retries() {
    let server = Server::sending([status(503), xml(PROFILE)]);
    let client = builder(&server.url()).rate_limit(3, HOUR).build().unwrap();
    read(&client).send().await.unwrap();
    let calls: Vec<_> = (0..5)
        .map(|_| tokio::spawn(read(&client.clone()).send()))
        .collect();
    for sent in [3, 6, 7] {
        until(|| calls.iter().filter(|call| call.is_finished()).count() == sent - 2).await;
        settle().await;
        assert_eq!(server.seen().len(), sent);
        skip(3600).await;
    }
    for call in calls {
        call.await.unwrap().unwrap();
    }
}

#[test]
fn a_blocking_client_obeys_the_limit_within_a_calls_timeout() {
    let server = Server::replying(good);
    let client = aim(blocking::Client::builder(), &server.url()).access_token("t");
    let client = client.rate_limit(1, HOUR).build().unwrap();
    write(&client).send().unwrap();
    let error = write(&client)
        .timeout(Duration::from_millis(50))
        .send()
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.may_have_been_applied()),
        (ErrorKind::Timeout, false)
    );
    assert_eq!(server.seen().len(), 1);
}

#[test]
fn a_limit_of_nothing_is_refused() {
    for (calls, per) in [(0, HOUR), (1, Duration::ZERO)] {
        let error = builder("http://127.0.0.1")
            .rate_limit(calls, per)
            .build()
            .unwrap_err();
        assert_says(&error, "`rate_limit`");
    }
}

#[tokio::test]
async fn a_429_holds_back_every_clone_even_if_its_own_call_is_dropped() {
    let server = Server::sending([answer(429, &[("Retry-After", "60")], ""), xml(PROFILE)]);
    let client = client(&server);
    let first = tokio::spawn(read(&client).send().instrument(log::scope("held")));
    until(|| !log::lines("held", "trying again").is_empty()).await;
    first.abort();
    let second = tokio::spawn(read(&client.clone()).send());
    settle().await;
    assert_eq!(server.seen().len(), 1);
    skip(60).await;
    second.await.unwrap().unwrap();
}

#[tokio::test]
async fn a_pause_too_long_to_wait_for_fails_other_calls_unsent() {
    let server = Server::sending([answer(429, &[("Retry-After", "3600")], ""), xml(ADDED)]);
    let client = client(&server);
    for _ in 0..2 {
        let error = write(&client).send().await.unwrap_err();
        assert_eq!(
            (error.kind(), error.may_have_been_applied()),
            (ErrorKind::RateLimited, false)
        );
        assert!(error.retry_after().unwrap() > HOUR / 2);
    }
    assert_eq!(server.seen().len(), 1);
    skip(60).await;
    write(&client).send().await.unwrap();
}

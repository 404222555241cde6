//! The `tracing` span of a call.

use client_tests::{Server, xml};
use ispring_learn::blocking;
use tracing::Instrument;

use crate::support::*;

const CALL: &str = r#"call{operation="get_user_profile_v2" method="GET" path="/user/{userId}/v2""#;

/// The span of the one call in this scope, as it closed.
async fn closed(scope: &str) -> String {
    let lines = || log::lines(scope, "runtime::call: close");
    until(|| !lines().is_empty()).await;
    let [line] = lines().try_into().unwrap();
    line
}

#[tokio::test]
async fn a_call_has_one_span_that_holds_its_retries_and_warnings() {
    let odd = PROFILE.replace("<role>", "<shoeSize>9</shoeSize><role>");
    let script = || Server::sending([status(503), xml(&odd)]);

    let server = script();
    let call = read(&client(&server)).send();
    call.instrument(log::scope("async")).await.unwrap();

    let server = script();
    let client = aim(blocking::Client::builder(), &server.url()).access_token("t");
    let call = read(&client.build().unwrap());
    log::scope("blocking").in_scope(|| call.send()).unwrap();

    for scope in ["async", "blocking"] {
        let span = closed(scope).await;
        for part in [CALL, "status=200", "attempts=2"] {
            assert_says(&span, part);
        }
        for event in ["trying again", "shoeSize"] {
            let [line] = log::lines(scope, event).try_into().unwrap();
            assert_says(&line, CALL);
        }
        assert_eq!(log::lines(scope, USER), [""; 0]);
    }
}

#[tokio::test]
async fn the_span_of_a_failed_call_has_its_status_and_counts_a_resend() {
    let server = Server::sending([grant("t1"), status(401), grant("t2"), status(404)]);
    let call = read(&oauth_client(&server)).send();
    call.instrument(log::scope("failed")).await.unwrap_err();
    let span = closed("failed").await;
    assert_says(&span, "status=404");
    assert_says(&span, "attempts=2");
    assert_eq!(log::lines("failed", "404 Not Found").len(), 1);
}

//! Dropping a call's future ends the call, and leaves the client fit for the next.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use client_tests::{Server, answer, stall, xml};
use tracing::Instrument;

use crate::support::*;

/// Drives `call` until `condition` holds, and then drops it.
async fn drop_when(call: impl Future, condition: impl Fn() -> bool) {
    tokio::select! {
        _ = call => panic!("the call ended by itself"),
        () = until(condition) => {}
    }
}

#[tokio::test]
async fn a_dropped_call_hangs_up_and_is_not_sent_again() {
    for sent in [String::new(), head(200, "Content-Length: 500")] {
        let hung_up = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&hung_up);
        let server = Server::start(move |request, socket| {
            if request.number > 0 {
                return socket.write_all(&good(request));
            }
            let ended = write!(socket, "{sent}").and_then(|()| stall(socket));
            flag.store(true, Ordering::SeqCst);
            ended
        });
        let client = client(&server);
        drop_when(write(&client).send(), || server.seen().len() == 1).await;
        until(|| hung_up.load(Ordering::SeqCst)).await;
        assert_eq!(read(&client).send().await.unwrap().user_id, user());
        assert_eq!(targets(&server), ["/user", READ_PATH]);
    }
}

#[tokio::test]
async fn a_call_dropped_while_it_waits_is_not_tried_again() {
    let server = Server::sending([answer(429, &[("Retry-After", "60")], ""), xml(PROFILE)]);
    let client = client(&server);
    let call = write(&client).send().instrument(log::scope("dropped"));
    drop_when(call, || !log::lines("dropped", "trying again").is_empty()).await;
    skip(61).await;
    read(&client).send().await.unwrap();
    assert_eq!(targets(&server), ["/user", READ_PATH]);
}

#[tokio::test]
async fn a_call_that_is_never_awaited_sends_nothing() {
    let server = Server::replying(good);
    let client = client(&server);
    drop(write(&client).send());
    read(&client).send().await.unwrap();
    assert_eq!(targets(&server), [READ_PATH]);
}

#[tokio::test]
async fn when_the_call_that_fetches_the_token_is_dropped_the_next_takes_over() {
    let server = Server::start(|request, socket| match request.number {
        0 => stall(socket),
        1 => socket.write_all(&grant("t")),
        _ => socket.write_all(&good(request)),
    });
    let client = oauth_client(&server);
    let first = tokio::spawn(write(&client).send());
    until(|| server.seen().len() == 1).await;
    let second = tokio::spawn(read(&client).send());
    tokio::task::yield_now().await;
    first.abort();
    assert_eq!(second.await.unwrap().unwrap().user_id, user());
    assert_eq!(targets(&server), [TOKEN_PATH, TOKEN_PATH, READ_PATH]);
}

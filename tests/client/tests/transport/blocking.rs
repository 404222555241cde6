//! What is particular to the blocking client. Every `Scenario` runs on it too.

use std::thread;

use client_tests::{Server, answer, xml};
use ispring_learn::blocking::Client;

use crate::support::*;

fn blocking(server: &Server) -> Client {
    let builder = aim(Client::builder(), &server.url());
    builder.access_token("fixed-token").build().unwrap()
}

#[tokio::test]
async fn it_sends_what_the_async_client_sends() {
    let server = Server::replying(good);
    write(&client(&server)).send().await.unwrap();
    write(&blocking(&server)).send().unwrap();
    let [first, second] = server.seen().try_into().unwrap();
    assert_eq!(
        (first.method, first.target, first.headers, first.body),
        (second.method, second.target, second.headers, second.body)
    );
}

#[test]
fn it_has_send_raw_and_send_with_headers() {
    let server = Server::sending([answer(404, &[], "gone"), answer(201, &[XML], ADDED)]);
    let client = blocking(&server);
    let raw = read(&client).send_raw().unwrap();
    assert_eq!((raw.status().as_u16(), raw.body()), (404, &b"gone"[..]));
    let response = write(&client).send_with_headers().unwrap();
    assert_eq!(
        (response.status().as_u16(), *response.value()),
        (201, user())
    );
}

#[test]
fn it_is_built_used_and_dropped_inside_any_runtime() {
    use tokio::runtime::Builder;
    for mut runtime in [Builder::new_current_thread(), Builder::new_multi_thread()] {
        let server = Server::sending([status(503), xml(PROFILE)]);
        let call = async { read(&blocking(&server)).send() };
        let profile = runtime.build().unwrap().block_on(call).unwrap();
        assert_eq!((profile.user_id, server.seen().len()), (user(), 2));
    }
}

#[test]
fn a_request_outlives_its_client() {
    let server = Server::replying(good);
    let request = write(&blocking(&server));
    let sent = thread::spawn(|| request.send()).join().unwrap();
    assert_eq!(sent.unwrap(), user());
}

#[test]
fn many_threads_call_at_once_and_share_one_token() {
    const THREADS: usize = 16;
    // No call is answered until all have come, so none may wait for another.
    let all_came = std::sync::Barrier::new(THREADS);
    let server = Server::replying(move |request| {
        if request.target == TOKEN_PATH {
            return grant("t");
        }
        all_came.wait();
        good(request)
    });
    let builder = aim(Client::builder(), &server.url()).timeout(PATIENCE);
    let client = builder.client_credentials("id", "secret").build().unwrap();
    thread::scope(|scope| {
        for client in vec![client; THREADS] {
            scope.spawn(move || assert_eq!(write(&client).send().unwrap(), user()));
        }
    });
    assert_eq!(server.seen().len(), 1 + THREADS);
}

//! The ways to send a request, its headers, and use from many tasks.

use client_tests::{Server, answer, xml};
use futures_util::{FutureExt, TryStreamExt};
use ispring_learn::{Client, Error, ErrorKind, RawResponse};

use crate::support::*;

#[tokio::test]
async fn send_raw_gives_an_answer_that_does_not_fit_the_schema() {
    let headers = [XML, ("X-Request-Id", "r-1"), ("Content-Encoding", "gzip")];
    let server = Server::sending([answer(200, &headers, gzip(b"<odd\xff"))]);
    let raw = read(&client(&server)).send_raw().await.unwrap();
    assert_eq!(raw.status(), 200);
    assert_eq!(raw.headers()["x-request-id"], "r-1");
    assert!(!raw.headers().contains_key("content-encoding"));
    assert_eq!(raw.body(), b"<odd\xff");
}

#[tokio::test]
async fn send_raw_gives_the_body_of_an_operation_with_no_result() {
    let server = Server::sending([xml("<done/>")]);
    let raw = client(&server).remove_user(user()).send_raw().await;
    assert_eq!(raw.unwrap().into_body(), "<done/>");
}

#[tokio::test]
async fn send_raw_signs_in_retries_and_gives_any_status() {
    let server = Server::sending([grant("t"), status(503), answer(404, &[], "gone")]);
    let raw = read(&oauth_client(&server)).send_raw().await.unwrap();
    assert_eq!((raw.status().as_u16(), raw.body()), (404, &b"gone"[..]));
    assert_eq!(targets(&server), [TOKEN_PATH, READ_PATH, READ_PATH]);

    let server = Server::sending([status(503)]);
    let raw = write(&client(&server)).send_raw().await.unwrap();
    assert_eq!((raw.status().as_u16(), server.seen().len()), (503, 1));
}

#[tokio::test]
async fn send_raw_gives_a_large_refusal_whole() {
    let page = vec![b'x'; 2 << 20];
    let server = Server::sending([answer(400, &[], &page)]);
    let raw = read(&client(&server)).send_raw().await.unwrap();
    assert!(raw.body() == page);
}

#[tokio::test]
async fn send_raw_never_gives_part_of_a_body() {
    for (status, kind) in [(200, ErrorKind::Transport), (404, ErrorKind::NotFound)] {
        let server = Server::sending([(head(status, "Content-Length: 50") + "<r>").into()]);
        let error = read(&client(&server)).send_raw().await.unwrap_err();
        assert_eq!(error.kind(), kind);
    }
}

#[tokio::test]
async fn send_with_headers_gives_the_result_with_its_status_and_headers() {
    let created = answer(201, &[XML, ("X-Request-Id", "r-1")], ADDED);
    let server = Server::sending([created, status(409)]);
    let request = write(&client(&server));
    let response = request.clone().send_with_headers().await.unwrap();
    assert_eq!(response.status(), 201);
    assert_eq!(response.headers()["x-request-id"], "r-1");
    assert_eq!(response.into_value(), user());
    let error = request.send_with_headers().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conflict);
}

#[tokio::test]
async fn header_adds_or_replaces_for_one_call() {
    let server = Server::replying(good);
    let client = client(&server);
    let request = read(&client)
        .header("X-Job", "first")
        .header("x-job", "nightly")
        .header("Accept", "text/xml")
        .header("Authorization", "other")
        .header("User-Agent", "mine");
    request.send().await.unwrap();
    read(&client).send().await.unwrap();
    let [changed, plain] = server.seen().try_into().unwrap();
    for (name, value) in [
        ("x-job", "nightly"),
        ("accept", "text/xml"),
        ("authorization", "other"),
        ("user-agent", "mine"),
    ] {
        let sent = changed.headers.iter().filter(|(sent, _)| sent == name);
        assert_eq!(sent.map(|(_, value)| value).collect::<Vec<_>>(), [value]);
    }
    assert_eq!(
        ["x-job", "accept", "authorization"].map(|name| plain.header(name)),
        [None, Some("application/xml"), Some("fixed-token")]
    );
}

#[tokio::test]
async fn a_header_that_cannot_be_sent_is_refused_before_any_request() {
    let server = Server::replying(good);
    let client = oauth_client(&server);
    for (name, value) in [
        ("X-Job", "a\r\nX-Other: b"),
        ("X Job", "a"),
        ("", "a"),
        ("Content-Length", "10"),
        ("Transfer-Encoding", "chunked"),
    ] {
        let error = write(&client).header(name, value).send().await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput, "{name}");
        assert_eq!(error.operation(), Some("add_user"));
        assert!(!error.may_have_been_applied());
    }
    assert_eq!(server.seen().len(), 0);
}

#[tokio::test]
async fn the_user_agent_is_the_crates_name_and_version_unless_set() {
    let server = Server::sending([grant("t"), xml(PROFILE)]);
    read(&oauth_client(&server)).send().await.unwrap();
    let named = builder(&server.url()).user_agent("hr-sync/2").build();
    read(&named.unwrap()).send().await.unwrap();
    let seen = server.seen();
    let agents: Vec<_> = seen.iter().flat_map(|r| r.header("user-agent")).collect();
    let ours = concat!("ispring-learn/", env!("CARGO_PKG_VERSION"));
    assert_eq!(agents, [ours, ours, "hr-sync/2"]);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn futures_and_streams_can_be_spawned_and_outlive_their_client() {
    fn shareable<T: Clone + Send + Sync + 'static>() {}
    shareable::<(Client, ispring_learn::blocking::Client, Error, RawResponse)>();

    let server = Server::replying(|request| match request.target.as_str() {
        "/users/v2" => xml(PROFILE
            .replace("<response>", "<response><userProfiles>")
            .replace("</response>", "</userProfiles></response>")),
        _ => good(request),
    });
    let client = client(&server);
    let (typed, raw) = (read(&client).send(), read(&client).send_raw());
    let whole = write(&client).send_with_headers();
    let items = client.list_users_v2().items().try_collect::<Vec<_>>();
    drop(client);
    assert_eq!(tokio::spawn(typed).await.unwrap().unwrap().user_id, user());
    assert_eq!(tokio::spawn(raw).await.unwrap().unwrap().status(), 200);
    assert_eq!(*tokio::spawn(whole).await.unwrap().unwrap().value(), user());
    assert_eq!(
        tokio::spawn(items).await.unwrap().unwrap()[0].user_id,
        user()
    );
}

#[test]
fn without_a_tokio_runtime_a_call_is_a_config_error() {
    let server = Server::replying(good);
    let outcome = read(&client(&server)).send().now_or_never().unwrap();
    let error = outcome.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Config);
    assert_says(&error, "blocking");
    assert_eq!(server.seen().len(), 0);
}

//! Hooks, default headers, and a call's own time limit and query parameters.

use std::error::Error as _;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use client_tests::{Server, answer, stall, xml};
use ispring_learn::hooks::{Attempt, HttpRequest, HttpResponse};
use ispring_learn::{ClientBuilder, ErrorKind, blocking};

use crate::support::*;

type Lines = Arc<Mutex<Vec<String>>>;

/// Notes every request and response.
fn watched<M>(builder: ClientBuilder<M>, lines: &Lines) -> ClientBuilder<M> {
    let (requests, responses) = (Arc::clone(lines), Arc::clone(lines));
    let on_request = move |request: HttpRequest| {
        let attempt = request.extensions().get::<Attempt>().unwrap();
        let (name, number) = (attempt.operation().unwrap_or("token"), attempt.number());
        requests.lock().unwrap().push(format!("{name} {number}"));
        async { Ok(request) }
    };
    let on_response = move |response: &HttpResponse| {
        let has_body = response
            .body()
            .as_ref()
            .is_some_and(|body| !body.is_empty());
        let mark = if has_body { "+" } else { "" };
        responses
            .lock()
            .unwrap()
            .push(format!("{}{mark}", response.status().as_u16()));
    };
    builder.on_request(on_request).on_response(on_response)
}

#[tokio::test]
async fn hooks_see_every_attempt_redirect_and_token_request() {
    let moved = answer(307, &[("Location", "/moved")], "");
    let script = [
        grant("a"),
        status(503),
        status(401),
        grant("b"),
        moved,
        xml(PROFILE),
    ];
    let expected = "token 1, 200+, get_user_profile_v2 1, 503, get_user_profile_v2 2, 401, \
        token 1, 200+, get_user_profile_v2 3, 307, get_user_profile_v2 3, 200+";

    let (server, lines) = (Server::sending(script.clone()), Lines::default());
    let client = watched(builder(&server.url()), &lines).client_credentials("id", "secret");
    read(&client.build().unwrap()).send().await.unwrap();
    assert_eq!(lines.lock().unwrap().join(", "), expected);

    let (server, lines) = (Server::sending(script), Lines::default());
    let client = watched(aim(blocking::Client::builder(), &server.url()), &lines);
    read(&client.client_credentials("id", "secret").build().unwrap())
        .send()
        .unwrap();
    assert_eq!(lines.lock().unwrap().join(", "), expected);
}

#[tokio::test]
async fn a_hook_sees_exactly_what_the_server_gets() {
    let (server, saw) = (Server::replying(good), Arc::new(OnceLock::new()));
    let note = Arc::clone(&saw);
    let client = builder(&server.url()).default_header("X-Team", "hr");
    let client = client.on_request(move |request| {
        note.set(request.clone()).unwrap();
        async { Ok(request) }
    });
    let call = write(&client.build().unwrap()).query_param("a b", "c&d");
    call.send().await.unwrap();
    let ([mut got], saw) = (server.seen().try_into().unwrap(), saw.get().unwrap());
    let headers = saw.headers().iter();
    let headers = headers.map(|(name, value)| (name.to_string(), value.to_str().unwrap().into()));
    let mut headers: Vec<(String, String)> = headers.collect();
    headers.sort();
    got.headers.sort();
    assert_eq!(headers, got.headers);
    assert_eq!(got.target, "/user?a%20b=c%26d");
    assert_eq!(saw.uri().to_string(), server.url() + &got.target);
    assert_eq!(saw.body().bytes(), Some(&got.body[..]));
    assert!(!format!("{saw:?}").contains("fixed-token"));
}

#[tokio::test]
async fn hooks_change_the_request_in_turn() {
    let (first, second) = (Server::replying(good), Server::replying(good));
    let target = format!("{}/other?x=1", second.url());
    let client = builder(&first.url()).on_request(move |mut request| {
        let target = target.clone();
        async move {
            tokio::time::sleep(Duration::from_millis(1)).await;
            *request.method_mut() = "PUT".parse()?;
            *request.uri_mut() = target.parse()?;
            *request.body_mut() = "<other/>".into();
            Ok(request)
        }
    });
    let client = client.on_request(|mut request| async {
        let length = request.headers()["content-length"].clone();
        request.headers_mut().insert("x-signed-length", length);
        Ok(request)
    });
    write(&client.build().unwrap()).send().await.unwrap();
    let [got] = second.seen().try_into().unwrap();
    assert_eq!(
        (&*got.method, &*got.target, got.text()),
        ("PUT", "/other?x=1", "<other/>")
    );
    assert_eq!(got.header("x-signed-length"), Some("8"));
    assert_eq!(got.header("host"), second.url().strip_prefix("http://"));
    assert_eq!(first.seen().len(), 0);
}

#[tokio::test]
async fn a_hook_that_refuses_or_never_ends_sends_nothing() {
    let server = Server::replying(good);
    let refusing = builder(&server.url()).on_request(|_| async { Err("reads only".into()) });
    let error = write(&refusing.build().unwrap()).send().await.unwrap_err();
    assert_eq!(
        error.to_string(),
        "add_user: a hook refused the request: reads only"
    );
    assert_eq!(error.kind(), ErrorKind::Hook);
    assert_eq!(error.source().unwrap().to_string(), "reads only");

    let stuck = builder(&server.url()).on_request(|_| std::future::pending());
    let stuck = stuck.timeout(Duration::from_millis(20)).build().unwrap();
    let error = write(&stuck).send().await.unwrap_err();
    assert_eq!(
        (error.kind(), error.may_have_been_applied()),
        (ErrorKind::Timeout, false)
    );
    assert_eq!(server.seen().len(), 0);
}

#[test]
fn a_hook_that_calls_its_own_blocking_client_gets_an_error() {
    let (server, own) = (
        Server::replying(good),
        Arc::new(OnceLock::<blocking::Client>::new()),
    );
    let inner = Arc::downgrade(&own);
    let client = aim(blocking::Client::builder(), &server.url()).access_token("t");
    let client = client.on_request(move |request| {
        let outcome = read(inner.upgrade().unwrap().get().unwrap()).send();
        async { Ok(outcome.map(|_| request)?) }
    });
    let error = read(own.get_or_init(|| client.build().unwrap()))
        .send()
        .unwrap_err();
    assert_says(&error, "would wait for itself");
}

#[tokio::test]
async fn a_secret_that_a_hook_or_a_default_header_adds_is_hidden() {
    let body = r#"{"message":"signed-1 key-2 query-3 hr"}"#;
    let server = Server::sending([answer(403, &[JSON], body)]);
    let client = builder(&server.url()).default_header("X-Api-Key", "key-2");
    let client = client
        .default_header("X-Author", "hr")
        .on_request(|mut request| async {
            request
                .headers_mut()
                .insert("authorization", "HMAC signed-1".parse()?);
            Ok(request)
        });
    let call = read(&client.build().unwrap()).query_param("access_token", "query-3");
    let error = call.send().await.unwrap_err();
    assert_eq!(error.message(), Some("[hidden] [hidden] [hidden] hr"));
}

#[tokio::test]
async fn a_default_header_yields_to_the_calls_own_and_stays_on_its_origin() {
    let (api, login) = (Server::replying(good), Server::sending([grant("t")]));
    let client = builder(&api.url()).client_credentials("id", "secret");
    let client = client
        .token_url(login.url() + "/token")
        .default_header("X-Team", "hr");
    let client = client
        .default_header("Content-Type", "text/plain")
        .build()
        .unwrap();
    read(&client).send().await.unwrap();
    write(&client).header("x-team", "it").send().await.unwrap();
    let [first, second] = api.seen().try_into().unwrap();
    assert_eq!(
        [first.header("x-team"), second.header("x-team")],
        [Some("hr"), Some("it")]
    );
    assert_eq!(second.header("content-type"), Some("application/xml"));
    assert_eq!(login.seen()[0].header("x-team"), None);

    for (name, value) in [
        ("X Team", "hr"),
        ("X-Team", "a\nb"),
        ("Content-Length", "1"),
    ] {
        let error = builder(&api.url())
            .default_header(name, value)
            .build()
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Config);
    }
}

#[tokio::test]
async fn a_calls_timeout_covers_its_retries_and_its_wait_for_a_token() {
    let minute = Duration::from_secs(60);
    let busy = Server::sending([answer(503, &[("Retry-After", "60")], "")]);
    let error = read(&client(&busy))
        .timeout(minute)
        .send()
        .await
        .unwrap_err();
    assert_eq!((error.kind(), busy.seen().len()), (ErrorKind::Server, 1));

    for (fetches_token, is_in_doubt) in [(false, true), (true, false)] {
        let server = Server::start(|_, socket| stall(socket));
        let client = if fetches_token {
            oauth_client(&server)
        } else {
            client(&server)
        };
        let call = tokio::spawn(write(&client).timeout(minute).send());
        until(|| server.seen().len() == 1).await;
        skip(60).await;
        let error = call.await.unwrap().unwrap_err();
        assert_eq!(
            (error.kind(), error.may_have_been_applied()),
            (ErrorKind::Timeout, is_in_doubt)
        );
        assert_says(&error, "the call's timeout of 60s");
    }
}

#[tokio::test]
async fn a_calls_timeout_may_be_longer_than_the_clients() {
    let server = Server::replying(|request| {
        std::thread::sleep(Duration::from_millis(50));
        good(request)
    });
    let client = builder(&server.url())
        .timeout(Duration::from_millis(1))
        .build()
        .unwrap();
    write(&client).timeout(Duration::MAX).send().await.unwrap();
}

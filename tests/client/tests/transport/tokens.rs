//! A caller's own source of tokens, and the choices in a request for an OAuth token.

use std::error::Error as _;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use client_tests::{Server, answer, json, xml};
use futures_util::future::join_all;
use ispring_learn::auth::{ClientAuth, Token};
use ispring_learn::{Client, ClientBuilder, ErrorKind, blocking};

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

/// Signs in with `own1`, `own2` and so on, and counts them in `issued`.
fn counting<M>(builder: ClientBuilder<M>, issued: &Arc<AtomicUsize>) -> ClientBuilder<M> {
    let issued = Arc::clone(issued);
    builder.token_source(move || {
        let number = issued.fetch_add(1, SeqCst) + 1;
        async move { Ok(Token::new(format!("own{number}\n")).expires_in(Duration::from_secs(600))) }
    })
}

fn last_token(server: &Server) -> String {
    server
        .seen()
        .pop()
        .unwrap()
        .header("authorization")
        .unwrap()
        .to_owned()
}

#[tokio::test]
async fn an_own_token_is_shared_and_renewed_when_it_expires() {
    let (server, issued) = (Server::replying(good), Arc::default());
    let client = counting(builder(&server.url()), &issued).build().unwrap();
    for token in ["Bearer own1", "Bearer own2"] {
        for call in join_all((0..50).map(|_| read(&client).send())).await {
            call.unwrap();
        }
        assert_eq!(last_token(&server), token);
        skip(600).await;
    }
    assert_eq!(issued.load(SeqCst), 2);
}

#[test]
fn an_own_token_is_renewed_after_a_401_and_never_shown() {
    let echo = answer(401, &[], "own2 is not valid");
    let (server, issued) = (Server::sending([status(401), echo]), Arc::default());
    let client = counting(aim(blocking::Client::builder(), &server.url()), &issued);
    let error = write(&client.build().unwrap()).send().unwrap_err();
    assert_eq!(error.message(), Some("[hidden] is not valid"));
    assert_eq!(last_token(&server), "Bearer own2");
}

#[tokio::test]
async fn a_source_that_fails_panics_or_blocks_fails_the_call_unsent() {
    let server = Server::replying(good);
    let settings = || aim(Client::builder(), &server.url());
    let failing = settings().token_source(|| async { Err("the vault is sealed".into()) });
    let error = write(&failing.build().unwrap()).send().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unauthorized);
    assert_eq!(error.source().unwrap().to_string(), "the vault is sealed");

    let panicking = settings().token_source(|| async { panic!("on purpose") });
    assert_says(
        &write(&panicking.build().unwrap()).send().await.unwrap_err(),
        "panicked",
    );

    let empty = settings().token_source(|| async { Ok(Token::new(" ")) });
    assert_says(
        &write(&empty.build().unwrap()).send().await.unwrap_err(),
        "empty",
    );

    let blocked = settings()
        .timeout(Duration::from_millis(50))
        .token_source(|| async {
            std::thread::sleep(PATIENCE);
            Ok(Token::new("late"))
        });
    let error = write(&blocked.build().unwrap()).send().await.unwrap_err();
    assert_eq!(
        (error.kind(), error.may_have_been_applied()),
        (ErrorKind::Timeout, false)
    );
    assert_eq!(server.seen().len(), 0);
}

#[tokio::test]
async fn a_client_can_sign_in_by_http_basic_and_ask_for_scopes() {
    let server = Server::sending([grant("t"), xml(PROFILE)]);
    let client = builder(&server.url()).client_credentials("a:b", "c d");
    let client = client
        .oauth_client_auth(ClientAuth::Basic)
        .oauth_scopes(["x.read", "y"]);
    read(&client.build().unwrap()).send().await.unwrap();
    let fetch = &server.seen()[0];
    // That is `a%3Ab:c%20d`.
    assert_eq!(
        fetch.header("authorization"),
        Some("Basic YSUzQWI6YyUyMGQ=")
    );
    assert_eq!(
        fetch.text(),
        "grant_type=client_credentials&scope=x.read%20y"
    );
}

#[test]
fn an_endpoint_that_wants_http_basic_is_named() {
    Scenario::always(answer(
        401,
        &[("WWW-Authenticate", "Basic realm=\"x\"")],
        "",
    ))
    .fetching_tokens()
    .ends(
        Fails(ErrorKind::Unauthorized, 1),
        Fails(ErrorKind::Unauthorized, 1),
    )
    .saying("`oauth_client_auth`");
}

#[test]
fn only_a_bearer_token_is_used() {
    let granting = |kind: &'static str| {
        let grant = json(format!(r#"{{"access_token":"t","token_type":"{kind}"}}"#));
        Scenario::replying(move |request| match request.number {
            0 => grant.clone(),
            _ => good(request),
        })
        .fetching_tokens()
    };
    granting("BEARER").ends(Succeeds(2), Succeeds(2));
    let refused = Fails(ErrorKind::Decode, 1);
    granting("DPoP").ends(refused, refused).saying("`DPoP`");
}

#[test]
fn a_refusal_with_status_200_is_unauthorized() {
    let refused = Fails(ErrorKind::Unauthorized, 1);
    Scenario::always(json(r#"{"error":"invalid_client"}"#))
        .fetching_tokens()
        .ends(refused, refused)
        .saying("invalid_client");
}

#[tokio::test]
async fn credentials_are_trimmed() {
    let server = Server::sending([grant("t"), xml(PROFILE)]);
    let client = builder(&server.url()).client_credentials(" id\n", "secret\r\n");
    read(&client.build().unwrap()).send().await.unwrap();
    assert_says(
        &server.seen()[0].text(),
        "client_id=id&client_secret=secret&",
    );

    let client = builder(&server.url())
        .access_token("abc\n")
        .build()
        .unwrap();
    read(&client).send().await.unwrap();
    assert_eq!(last_token(&server), "abc");

    let error = builder(&server.url())
        .access_token("  ")
        .build()
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Config);
}

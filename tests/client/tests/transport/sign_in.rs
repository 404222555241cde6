//! The three ways to sign in, and the life of a fetched token.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use client_tests::{Server, answer, json, reset, xml};
use futures_util::FutureExt;
use futures_util::future::join_all;
use ispring_learn::Client;
use ispring_learn::ErrorKind::*;
use ispring_learn::models::{TokenGrantType, TokenRequest};
use tracing::Instrument;

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

/// A server that issues `t1`, `t2` and so on, and accepts them until they are revoked.
struct Issuer {
    server: Server,
    issued: Arc<AtomicUsize>,
    revoked: Arc<AtomicUsize>,
}

impl Issuer {
    fn start() -> Self {
        let (issued, revoked) = <(Arc<AtomicUsize>, Arc<AtomicUsize>)>::default();
        let (count, last_revoked) = (Arc::clone(&issued), Arc::clone(&revoked));
        let server = Server::replying(move |request| {
            if request.target == TOKEN_PATH {
                return grant(&format!("t{}", count.fetch_add(1, SeqCst) + 1));
            }
            let token = request.header("authorization");
            let number = token.and_then(|token| token.strip_prefix("Bearer t")?.parse().ok());
            match number > Some(last_revoked.load(SeqCst)) {
                true => good(request),
                false => status(401),
            }
        });
        Self {
            server,
            issued,
            revoked,
        }
    }

    fn revoke_all(&self) {
        self.revoked.store(self.issued.load(SeqCst), SeqCst);
    }
}

/// Each request's `Authorization`, or `fetch` for a token call.
fn history(server: &Server) -> Vec<String> {
    let seen = server.seen();
    let steps = seen.iter().map(|request| match request.target.as_str() {
        TOKEN_PATH => "fetch",
        _ => request.header("authorization").unwrap_or("unsigned"),
    });
    steps.map(str::to_owned).collect()
}

#[tokio::test]
async fn a_fixed_token_is_sent_exactly_as_given() {
    for token in ["a1B2+/c3==", "Bearer a1B2", "bearer  two spaces"] {
        let server = Server::replying(good);
        let client = builder(&server.url()).access_token(token).build().unwrap();
        read(&client).send().await.unwrap();
        assert_eq!(history(&server), [token]);
    }
}

#[tokio::test]
async fn the_older_sign_in_sends_its_three_headers() {
    let server = Server::replying(good);
    let client = aim(Client::builder(), &server.url())
        .auth_account_url("https://acme.example")
        .auth_email("zoë@acme.example")
        .auth_password("pass wörd:1");
    read(&client.build().unwrap()).send().await.unwrap();
    let [request] = server.seen().try_into().unwrap();
    let names = ["x-auth-account-url", "x-auth-email", "x-auth-password"];
    assert_eq!(
        names.map(|name| request.header(name).unwrap()),
        ["https://acme.example", "zoë@acme.example", "pass wörd:1"]
    );
    assert_eq!(request.header("authorization"), None);
}

#[tokio::test]
async fn client_credentials_are_traded_for_a_bearer_token_on_first_use() {
    let Issuer { server, .. } = Issuer::start();
    let client = builder(&server.url()).client_credentials("sync job", "a&b=c+d%é");
    let client = client.build().unwrap();
    assert_eq!(server.seen().len(), 0);
    read(&client).send().await.unwrap();
    write(&client.clone()).send().await.unwrap();
    assert_eq!(history(&server), ["fetch", "Bearer t1", "Bearer t1"]);
    let fetch = &server.seen()[0];
    assert_eq!(fetch.method, "POST");
    assert_eq!(
        fetch.text(),
        "client_id=sync%20job&client_secret=a%26b%3Dc%2Bd%25%C3%A9&grant_type=client_credentials"
    );
    assert_eq!(
        ["content-type", "accept", "authorization"].map(|name| fetch.header(name)),
        [
            Some("application/x-www-form-urlencoded"),
            Some("application/json"),
            None
        ]
    );
}

#[tokio::test]
async fn of_a_token_and_client_credentials_the_later_is_used() {
    let server = Server::replying(good);
    let client = builder(&server.url()).client_credentials("sync-job", "open-sesame");
    let client = client.access_token("later").build().unwrap();
    read(&client).send().await.unwrap();
    assert_eq!(history(&server), ["later"]);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn two_hundred_concurrent_calls_fetch_one_token_and_renew_it_once() {
    let issuer = Issuer::start();
    let client = oauth_client(&issuer.server);
    for round in [1, 2] {
        for call in join_all((0..200).map(|_| tokio::spawn(write(&client).send()))).await {
            assert_eq!(call.unwrap().unwrap(), user());
        }
        assert_eq!(issuer.issued.load(SeqCst), round);
        let token = format!("Bearer t{round}");
        let history = history(&issuer.server);
        assert_eq!(history.iter().filter(|step| **step == token).count(), 200);
        issuer.revoke_all();
    }
}

#[test]
fn a_wrong_secret_is_unauthorized_and_is_tried_once() {
    for code in [400, 401, 403] {
        Scenario::always(answer(code, &[JSON], r#"{"error":"invalid_client"}"#))
            .fetching_tokens()
            .ends(Fails(Unauthorized, 1), Fails(Unauthorized, 1))
            .saying("token")
            .saying("invalid_client");
    }
}

#[tokio::test]
async fn concurrent_calls_share_one_refusal_of_the_secret() {
    let server = Server::sending([status(401)]);
    let client = oauth_client(&server);
    let mut calls: Vec<_> = (0..200).map(|_| Box::pin(read(&client).send())).collect();
    for call in &mut calls {
        assert!(call.now_or_never().is_none());
    }
    for outcome in join_all(calls).await {
        assert_eq!(outcome.unwrap_err().kind(), Unauthorized);
    }
    assert_eq!(history(&server), ["fetch"]);
}

#[tokio::test]
async fn a_token_is_renewed_before_it_expires() {
    let Issuer { server, .. } = Issuer::start();
    let client = oauth_client(&server);
    for seconds in [1500, 290, 0] {
        read(&client).send().await.unwrap();
        skip(seconds).await;
    }
    // The third call began the renewal, and did not wait for it.
    until(|| server.seen().len() == 5).await;
    skip(11).await;
    read(&client).send().await.unwrap();
    let mut history = history(&server);
    history[3..5].sort();
    assert_eq!(
        history.join(", "),
        "fetch, Bearer t1, Bearer t1, Bearer t1, fetch, Bearer t2"
    );
}

#[tokio::test]
async fn a_token_revoked_in_mid_run_is_replaced_each_time() {
    let issuer = Issuer::start();
    let client = oauth_client(&issuer.server);
    for _ in 0..3 {
        assert_eq!(write(&client).send().await.unwrap(), user());
        issuer.revoke_all();
    }
    assert_eq!(
        history(&issuer.server).join(", "),
        "fetch, Bearer t1, Bearer t1, fetch, Bearer t2, Bearer t2, fetch, Bearer t3"
    );
}

#[test]
fn a_401_renews_once_and_resends_once() {
    let refusing = |until: usize| {
        Scenario::replying(move |request| match request.target.as_str() {
            TOKEN_PATH => grant("t"),
            _ if request.number < until => status(401),
            _ => good(request),
        })
        .fetching_tokens()
    };
    refusing(2).ends(Succeeds(4), Succeeds(4));
    refusing(usize::MAX).ends(Fails(Unauthorized, 4), Fails(Unauthorized, 4));
}

#[test]
fn a_403_does_not_renew_the_token() {
    Scenario::replying(|request| match request.number {
        0 => grant("t"),
        _ => status(403),
    })
    .fetching_tokens()
    .ends(Fails(PermissionDenied, 2), Fails(PermissionDenied, 2));
}

#[test]
fn a_failing_token_endpoint_is_tried_three_times_and_the_call_is_not_sent() {
    for (scenario, kind) in [
        (Scenario::always(status(503)), Server),
        (Scenario::always(status(429)), RateLimited),
        (Scenario::new(|_, socket| reset(socket)), Transport),
    ] {
        scenario
            .fetching_tokens()
            .ends(Fails(kind, 3), Fails(kind, 3))
            .saying("token")
            .saying("after 3 attempts");
    }
}

#[test]
fn a_token_endpoint_that_recovers_lets_a_write_through() {
    Scenario::replying(|request| match request.number {
        0 | 1 => status(503),
        2 => grant("t"),
        _ => good(request),
    })
    .fetching_tokens()
    .ends(Succeeds(4), Succeeds(4));
}

#[test]
fn the_token_endpoints_status_is_not_taken_for_a_verdict_on_the_user() {
    for (code, kind) in [
        (404, UnexpectedStatus),
        (409, UnexpectedStatus),
        (422, Unauthorized),
    ] {
        Scenario::always(status(code))
            .fetching_tokens()
            .ends(Fails(kind, 1), Fails(kind, 1))
            .saying(&code.to_string());
    }
}

#[test]
fn a_token_answer_without_a_usable_token_does_not_decode() {
    for wrong in [
        status(200),
        answer(200, &[HTML], "<html><body>Log in</body></html>"),
        json(r#"{"expires_in":1800}"#),
        json(r#"{"access_token":""}"#),
        json(r#"{"access_token":"a\r\nb"}"#),
    ] {
        Scenario::always(wrong)
            .fetching_tokens()
            .ends(Fails(Decode, 1), Fails(Decode, 1))
            .saying("token");
    }
}

#[test]
fn a_token_with_an_odd_life_is_used() {
    for life in ["null", "0", "-1", "1e30", r#""1800""#] {
        Scenario::replying(move |request| match request.target.as_str() {
            TOKEN_PATH => json(format!(r#"{{"access_token":"t","expires_in":{life}}}"#)),
            _ => good(request),
        })
        .fetching_tokens()
        .ends(Succeeds(2), Succeeds(2));
    }
}

#[tokio::test]
async fn a_failed_fetch_does_not_spoil_later_calls() {
    let server = Server::sending([status(401), grant("t1"), xml(PROFILE)]);
    let client = oauth_client(&server);
    assert_eq!(read(&client).send().await.unwrap_err().kind(), Unauthorized);
    read(&client).send().await.unwrap();
    assert_eq!(history(&server), ["fetch", "fetch", "Bearer t1"]);
}

#[tokio::test]
async fn when_renewal_fails_the_old_token_serves_until_it_expires() {
    let server = Server::replying(|request| match request.target.as_str() {
        TOKEN_PATH if request.number == 0 => grant("t1"),
        TOKEN_PATH => status(503),
        _ => good(request),
    });
    let client = oauth_client(&server);
    read(&client).send().await.unwrap();
    skip(1741).await;
    let renewing = read(&client)
        .send()
        .instrument(log::scope("failed renewal"));
    renewing.await.unwrap();
    until(|| !log::lines("failed renewal", "could not be renewed").is_empty()).await;
    // The endpoint is left alone for a while.
    read(&client).send().await.unwrap();
    skip(60).await;
    assert_eq!(read(&client).send().await.unwrap_err().kind(), Server);
    let mut history = history(&server);
    history[2..6].sort();
    assert_eq!(
        history.join(", "),
        "fetch, Bearer t1, Bearer t1, fetch, fetch, fetch, Bearer t1, fetch, fetch, fetch"
    );
}

#[tokio::test]
async fn the_token_path_is_resolved_against_the_origin() {
    let server = Server::sending([grant("t"), xml(ADDED), grant("mine")]);
    let client = builder(&format!("{}/api/v2/", server.url()));
    let client = client.client_credentials("id", "secret").build().unwrap();
    write(&client).send().await.unwrap();
    let by_hand = TokenRequest::new("id", "secret", TokenGrantType::ClientCredentials);
    let token = client.access_request(by_hand).send().await.unwrap();
    assert_eq!(token.access_token.expose(), "mine");
    assert_eq!(targets(&server), [TOKEN_PATH, "/api/v2/user", TOKEN_PATH]);
    assert_eq!(server.seen()[2].header("authorization"), None);
}

#[tokio::test]
async fn the_token_url_can_be_set() {
    let (api, login) = (Server::replying(good), Server::sending([grant("t")]));
    let client = builder(&api.url()).client_credentials("id", "secret");
    let client = client.token_url(format!(" {}/oauth?tenant=7\n", login.url()));
    read(&client.build().unwrap()).send().await.unwrap();
    assert_eq!(targets(&login), ["/oauth?tenant=7"]);
    assert_eq!(history(&api), ["Bearer t"]);

    let api = Server::sending([grant("t"), xml(ADDED)]);
    let client = builder(&format!("{}/v2", api.url())).client_credentials("id", "secret");
    let client = client.token_url(" /oauth ").build().unwrap();
    write(&client).send().await.unwrap();
    assert_eq!(targets(&api), ["/oauth", "/v2/user"]);
}

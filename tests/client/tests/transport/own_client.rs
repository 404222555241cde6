//! A caller's own reqwest settings, and which guards hold with them.

use client_tests::{Server, answer, xml};
use ispring_learn::ErrorKind;
use ispring_learn::http::{HeaderMap, HeaderName, HeaderValue};
use ispring_learn::reqwest::{self, Proxy, redirect, retry};

use crate::support::*;

fn own() -> reqwest::ClientBuilder {
    let name = HeaderName::from_static("x-team");
    let headers = HeaderMap::from_iter([(name, HeaderValue::from_static("hr"))]);
    let builder = reqwest::Client::builder().no_proxy().tls_certs_only([]);
    builder.default_headers(headers)
}

#[tokio::test]
async fn a_builders_proxy_and_headers_serve_the_token_and_the_call() {
    let server = Server::replying(good);
    let proxy = Server::sending([grant("t"), xml(ADDED)]);
    let client = builder(&server.url())
        .client_credentials("id", "secret")
        .reqwest_builder(own().proxy(Proxy::http(proxy.url()).unwrap()));
    assert_eq!(
        write(&client.build().unwrap()).send().await.unwrap(),
        user()
    );
    let expected = [TOKEN_PATH, "/user"].map(|path| server.url() + path);
    assert_eq!(targets(&proxy), expected);
    assert!(
        proxy
            .seen()
            .iter()
            .all(|r| r.header("x-team") == Some("hr"))
    );
    assert_eq!(server.seen().len(), 0);
}

#[tokio::test]
async fn a_builder_cannot_turn_on_redirects_or_repeat_a_write() {
    let other = Server::replying(good);
    let away = answer(307, &[("Location", &other.url())], "");
    let server = Server::sending([away, status(503)]);
    let eager = retry::for_host("127.0.0.1").no_budget();
    let eager = eager.classify_fn(|attempt| attempt.retryable());
    let own = own().redirect(redirect::Policy::limited(5)).retry(eager);
    let client = builder(&server.url()).reqwest_builder(own).build().unwrap();
    for kind in [ErrorKind::UnexpectedStatus, ErrorKind::Server] {
        assert_eq!(write(&client).send().await.unwrap_err().kind(), kind);
    }
    assert_eq!((server.seen().len(), other.seen().len()), (2, 0));
}

#[tokio::test]
async fn a_client_is_used_with_sign_in_retries_and_limits() {
    let server = Server::sending([status(503), xml(PROFILE), xml(format!("{PROFILE:1001}"))]);
    let client = builder(&server.url()).reqwest_client(own().build().unwrap());
    let client = client.max_body_size(1000).build().unwrap();
    assert_eq!(read(&client).send().await.unwrap().user_id, user());
    let error = read(&client).send().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert_eq!(server.seen().len(), 3);
    for request in server.seen() {
        let sent = ["x-team", "authorization"].map(|name| request.header(name));
        assert_eq!(sent, [Some("hr"), Some("fixed-token")]);
    }
}

#[test]
fn plain_http_is_refused_with_either() {
    let builder = || builder("http://lms.example");
    for builder in [
        builder().reqwest_builder(own()),
        builder().reqwest_client(own().build().unwrap()),
    ] {
        assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::Config);
    }
}

#[test]
fn a_builder_that_cannot_build_is_a_config_error() {
    let builder = builder("http://127.0.0.1").reqwest_builder(own().user_agent("a\nb"));
    assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::Config);
}

//! What the builder accepts and refuses. A client for a host that is not loopback is never used.

use std::time::Duration;

use client_tests::Server;
use ispring_learn::{Client, ClientBuilder, ErrorKind};

use crate::support::*;

#[track_caller]
fn assert_refused(builder: ClientBuilder, naming: &[&str]) {
    let error = builder.build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Config, "{error}");
    for name in naming {
        assert_says(&error, name);
    }
}

#[test]
fn missing_credentials_are_named() {
    let builder = Client::builder;
    let ways = ["access_token", "client_credentials", "auth_password"];
    assert_refused(builder(), &ways);
    assert_refused(builder().access_token(""), &["access_token"]);
    assert_refused(
        builder().client_credentials("id", ""),
        &["client_credentials"],
    );
    assert_refused(
        builder().client_credentials("", "s"),
        &["client_credentials"],
    );
    assert_refused(
        builder().auth_email("a"),
        &["auth_account_url", "auth_password"],
    );
}

#[test]
fn a_setting_that_no_call_could_meet_is_named() {
    let builder = || builder("http://127.0.0.1");
    assert_refused(builder().max_attempts(0), &["`max_attempts`"]);
    assert_refused(builder().timeout(Duration::ZERO), &["`timeout`"]);
    assert_refused(
        builder().connect_timeout(Duration::ZERO),
        &["`connect_timeout`"],
    );
    assert_refused(builder().max_body_size(0), &["`max_body_size`"]);
    assert_refused(builder().max_depth(0), &["`max_depth`"]);
    assert_refused(builder().user_agent("a\nb"), &["`user_agent`"]);
}

#[test]
fn a_credential_with_a_line_break_is_invalid_input() {
    let builder = builder("http://127.0.0.1").access_token("a\r\nX-Other: b");
    let error = builder.build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert_says(&error, "access_token");
}

#[tokio::test]
async fn a_base_url_may_have_a_path_a_trailing_slash_or_stray_spaces() {
    for (form, target) in [
        ("URL", "/user"),
        ("URL/", "/user"),
        ("  URL/ \n", "/user"),
        ("URL/api/v2", "/api/v2/user"),
        ("URL/api/v2/", "/api/v2/user"),
        ("URL/my%20lms", "/my%20lms/user"),
    ] {
        let server = Server::replying(good);
        let client = builder(&form.replace("URL", &server.url())).build();
        write(&client.unwrap()).send().await.unwrap();
        assert_eq!(targets(&server), [target], "{form:?}");
    }
}

#[test]
fn a_base_url_without_a_scheme_is_https() {
    for (given, taken) in [
        (" lms.example/api/v2 ", "\"https://lms.example/api/v2\""),
        ("localhost:8443", "\"https://localhost:8443/\""),
    ] {
        assert_says(&format!("{:?}", builder(given).build().unwrap()), taken);
    }
}

#[test]
fn the_default_base_url_is_the_schemas_first() {
    let client = Client::builder().access_token("t").build().unwrap();
    assert_says(
        &format!("{client:?}"),
        "\"https://api-learn.ispringlearn.com/\"",
    );
}

#[test]
fn a_base_url_that_cannot_be_meant_is_refused() {
    for url in [
        "",
        " ",
        "https://",
        "/api/v2",
        "https:/lms.example",
        "https//lms.example",
        "http//lms.example",
        "lms example",
        "https://lms.example:99999",
        "https://lms.example/?page=1",
        "https://lms.example/#top",
        "https://me:word@lms.example",
    ] {
        assert_refused(builder(url), &["base URL"]);
    }
    assert_refused(builder("ftp://lms.example"), &["ftp"]);
}

#[test]
fn plain_http_beyond_loopback_needs_the_callers_word() {
    for host in [
        "lms.example",
        "192.0.2.1",
        "[2001:db8::1]",
        "localhost.example",
        "127.0.0.1.example",
    ] {
        let url = format!("http://{host}");
        assert_refused(builder(&url), &[host, "allow_insecure_http"]);
    }
    let allowed = builder("http://lms.example").allow_insecure_http(true);
    allowed.build().unwrap();
}

#[test]
fn plain_http_to_loopback_is_allowed() {
    for url in ["http://LocalHost:8080", "http://127.8.9.1", "HTTP://[::1]"] {
        builder(url).build().unwrap();
    }
}

#[test]
fn the_token_url_is_held_to_the_same_rules() {
    let with = |url| {
        let builder = builder("http://127.0.0.1").client_credentials("id", "secret");
        builder.token_url(url)
    };
    assert_refused(with("http://login.example/token"), &["allow_insecure_http"]);
    assert_refused(with("https://"), &["token URL"]);
    assert_refused(with("https://me:word@login.example/token"), &["token URL"]);
}

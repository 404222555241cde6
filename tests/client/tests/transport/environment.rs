//! `from_env`. Each case runs in a child process, since changing this one's variables is unsafe.

use std::env;
use std::ffi::OsStr;
use std::process::Command;

use client_tests::{Server, xml};
use ispring_learn::{Client, ClientBuilder, blocking, reqwest};

use crate::support::*;

/// Loads the variables over settings of the caller's own.
fn adjusted<M>(builder: ClientBuilder<M>) -> ClientBuilder<M> {
    let builder = builder.reqwest_builder(reqwest::Client::builder().tls_certs_only([]));
    builder
        .client_credentials("own-id", "own-secret")
        .load_env()
}

/// Reads a profile with each client and prints what happened.
#[tokio::test]
#[ignore = "the other tests here run it as a child process"]
async fn child() {
    // Run by hand, it could meet the variables of a real account.
    let Ok(url) = env::var("CHILD_SERVER") else {
        return;
    };
    let clients = match env::var_os("CHILD_ADJUSTS") {
        Some(_) => (
            adjusted(Client::builder()).build(),
            adjusted(blocking::Client::builder()).build(),
        ),
        None => (Client::from_env(), blocking::Client::from_env()),
    };
    match clients {
        (Ok(client), Ok(blocking)) => {
            assert_says(&format!("{client:?}"), &url);
            assert_says(&format!("{blocking:?}"), &url);
            let id = read(&client).send().await.unwrap().user_id;
            assert_eq!(read(&blocking).send().unwrap().user_id, id);
            eprint!("{id}");
        }
        (client, blocking) => {
            let error = client.unwrap_err();
            assert_eq!(blocking.unwrap_err().to_string(), error.to_string());
            eprint!("{:?}: {error}", error.kind());
        }
    }
}

/// What [`child`] prints with the server's URL and these variables, and no others.
fn run(server: &Server, variables: &[(&str, impl AsRef<OsStr>)]) -> String {
    let output = Command::new(env::current_exe().unwrap())
        .args(["environment::child", "--exact", "--ignored", "--nocapture"])
        .env_clear()
        .env("CHILD_SERVER", server.url())
        .env("ISPRING_BASE_URL", server.url())
        .envs(variables.iter().map(|(name, value)| (name, value)))
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{printed}");
    printed
}

/// The value of a header in the requests of both clients.
fn sent(server: &Server, header: &str) -> String {
    let [first, second] = server.seen().try_into().unwrap();
    assert_eq!(first.headers, second.headers);
    first.header(header).unwrap().to_owned()
}

#[test]
fn a_token_is_read_without_its_line_end() {
    let server = Server::replying(good);
    assert_eq!(run(&server, &[("ISPRING_ACCESS_TOKEN", "t-9\r\n")]), USER);
    assert_eq!(sent(&server, "authorization"), "t-9");
}

#[test]
fn client_credentials_are_read_and_an_empty_token_is_unset() {
    let server = Server::sending([grant("t"), xml(PROFILE), grant("t"), xml(PROFILE)]);
    let variables = [
        ("ISPRING_ACCESS_TOKEN", ""),
        ("ISPRING_CLIENT_ID", "job"),
        ("ISPRING_CLIENT_SECRET", "word"),
    ];
    assert_eq!(run(&server, &variables), USER);
    assert_eq!(targets(&server), [TOKEN_PATH, READ_PATH].repeat(2));
    assert_says(&server.seen()[0].text(), "client_id=job&client_secret=word");
}

#[test]
fn a_token_wins_over_client_credentials() {
    let server = Server::replying(good);
    let variables = [
        ("ISPRING_ACCESS_TOKEN", "t-9"),
        ("ISPRING_CLIENT_ID", "job"),
        ("ISPRING_CLIENT_SECRET", "word"),
    ];
    assert_eq!(run(&server, &variables), USER);
    assert_eq!(sent(&server, "authorization"), "t-9");
}

#[test]
fn the_older_sign_in_is_read() {
    let server = Server::replying(good);
    let variables = [
        ("ISPRING_AUTH_ACCOUNT_URL", "https://acme.example"),
        ("ISPRING_AUTH_EMAIL", "admin"),
        ("ISPRING_AUTH_PASSWORD", "word"),
    ];
    assert_eq!(run(&server, &variables), USER);
    assert_eq!(sent(&server, "x-auth-account-url"), "https://acme.example");
    assert_eq!(sent(&server, "x-auth-email"), "admin");
    assert_eq!(sent(&server, "x-auth-password"), "word");
}

#[test]
fn missing_variables_are_named() {
    let server = Server::replying(good);
    for (set, named) in [
        (
            "UNRELATED",
            "ISPRING_ACCESS_TOKEN, or ISPRING_CLIENT_ID and ISPRING_CLIENT_SECRET",
        ),
        ("ISPRING_CLIENT_ID", "set ISPRING_CLIENT_SECRET"),
        ("ISPRING_CLIENT_SECRET", "set ISPRING_CLIENT_ID"),
        (
            "ISPRING_AUTH_EMAIL",
            "set ISPRING_AUTH_ACCOUNT_URL and ISPRING_AUTH_PASSWORD",
        ),
    ] {
        let printed = run(&server, &[(set, "given-value")]);
        assert!(printed.starts_with("Config: "), "{printed}");
        assert!(!printed.contains("given-value"), "{printed}");
        assert_says(&printed, named);
    }
    assert_eq!(server.seen().len(), 0);
}

#[cfg(unix)]
#[test]
fn a_variable_that_is_not_unicode_is_named() {
    let bytes = <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(b"t\xff");
    let printed = run(&Server::replying(good), &[("ISPRING_ACCESS_TOKEN", bytes)]);
    assert_says(&printed, "Config: ISPRING_ACCESS_TOKEN");
}

#[test]
fn a_call_to_loopback_does_not_go_through_the_systems_proxy() {
    let (server, proxy) = (Server::replying(good), Server::replying(good));
    let variables = [("ISPRING_ACCESS_TOKEN", "t"), ("HTTP_PROXY", &proxy.url())];
    assert_eq!(run(&server, &variables), USER);
    assert_eq!((server.seen().len(), proxy.seen().len()), (2, 0));
}

#[test]
fn the_systems_proxy_is_not_used_for_loopback_with_a_callers_builder_either() {
    let (server, proxy) = (Server::replying(good), Server::replying(good));
    let variables = [
        ("CHILD_ADJUSTS", "1"),
        ("ISPRING_ACCESS_TOKEN", "t"),
        ("HTTP_PROXY", &proxy.url()),
    ];
    assert_eq!(run(&server, &variables), USER);
    assert_eq!((server.seen().len(), proxy.seen().len()), (2, 0));
}

#[test]
fn a_variable_replaces_only_its_own_part_of_a_credential() {
    let server = Server::sending([grant("t"), xml(PROFILE), grant("t"), xml(PROFILE)]);
    let variables = [("CHILD_ADJUSTS", "1"), ("ISPRING_CLIENT_ID", " job\n")];
    assert_eq!(run(&server, &variables), USER);
    assert_says(
        &server.seen()[0].text(),
        "client_id=job&client_secret=own-secret&",
    );
}

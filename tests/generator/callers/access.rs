//! Servers and security schemes.

use client_tests::{Server, answer, json};
use depot::blocking::{Client, ClientBuilder};

fn start(configure: fn(ClientBuilder) -> ClientBuilder) -> (Server, Client) {
    let server = Server::replying(|request| match request.target.as_str() {
        "/token" => json(r#"{"access_token":"fetched","token_type":"bearer","expires_in":600}"#),
        _ => answer(204, &[], ""),
    });
    let client = configure(Client::builder().base_url(server.url()))
        .build()
        .unwrap();
    (server, client)
}

/// The target of each request, followed by the credentials in its headers.
fn shown(server: &Server) -> Vec<String> {
    let show = |seen: client_tests::Seen| {
        let headers = ["authorization", "x-key", "cookie"].into_iter();
        let headers = headers.filter_map(|name| Some(format!(" {name}: {}", seen.header(name)?)));
        format!("{}{}", seen.target, headers.collect::<String>())
    };
    server.seen().into_iter().map(show).collect()
}

#[test]
fn server_variables_have_defaults_and_setters() {
    let server = Server::sending([answer(204, &[], "")]);
    let url = server.url();
    let builder = || Client::builder().server_port(url.rsplit(':').next().unwrap());
    builder().build().unwrap().list_sealed().send().unwrap();
    let client = builder().server_stage("trial").build().unwrap();
    client.list_sealed().send().unwrap();
    client.status().send().unwrap();
    assert_eq!(
        shown(&server),
        ["/live/crates", "/trial/crates", "/meta/status"]
    );
}

#[test]
fn a_relative_server_needs_a_base_url() {
    let error = shop_1::blocking::Client::builder().build().unwrap_err();
    assert_eq!(error.kind(), shop_1::ErrorKind::Config);
    assert!(error.to_string().contains("base_url"), "{error}");
}

#[test]
fn each_operation_gets_only_the_credentials_that_it_names() {
    let (server, client) = start(|builder| {
        let builder = builder.header_key("h").query_key("q&").cookie_key("c");
        builder.basic_auth("al", "pw").access_token("t")
    });
    client.list_sealed().send().unwrap();
    client.get_by_header().send().unwrap();
    client.get_by_query().send().unwrap();
    client.get_by_cookie().send().unwrap();
    client.get_by_basic().send().unwrap();
    client.get_by_bearer().send().unwrap();
    client.get_by_oauth().send().unwrap();
    client.get_by_openid().send().unwrap();
    assert_eq!(
        shown(&server),
        [
            "/crates",
            "/by-header x-key: h",
            "/by-query?key=q%26",
            "/by-cookie cookie: visit=c",
            "/by-basic authorization: Basic YWw6cHc=",
            "/by-bearer authorization: Bearer t",
            "/by-oauth authorization: Bearer t",
            "/by-openid authorization: Bearer t",
        ]
    );
}

#[test]
fn schemes_that_go_together_are_sent_together() {
    let (server, client) = start(|builder| builder.header_key("h").query_key("q"));
    client.get_by_two().send().unwrap();
    assert_eq!(shown(&server), ["/by-two?key=q x-key: h"]);
}

#[test]
fn client_credentials_are_exchanged_for_a_token() {
    let (server, client) = start(|builder| builder.client_credentials("id", "pw"));
    client.get_by_oauth().send().unwrap();
    let token = &server.seen()[0];
    assert_eq!((&*token.method, &*token.target), ("POST", "/token"));
    assert!(token.text().contains("grant_type=client_credentials"));
    assert_eq!(shown(&server)[1], "/by-oauth authorization: Bearer fetched");
}

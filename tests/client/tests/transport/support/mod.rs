//! What the topics share: one read, one write, their good answers, and control of time.

pub mod log;
pub mod scenario;

use std::io::Write;
use std::time::{Duration, Instant};

use client_tests::{Seen, Server, answer, json, xml};
use flate2::{Compression, write::GzEncoder};
use ispring_learn::models::{NewUser, NewUserFields, UserId};
use ispring_learn::operations::{AddUser, GetUserProfileV2};
use ispring_learn::{Client, ClientBuilder, Mode, Request};

pub const USER: &str = "7b1c0de2-40aa-4f0e-9c55-0a1b2c3d4e5f";
pub const READ_PATH: &str = "/user/7b1c0de2-40aa-4f0e-9c55-0a1b2c3d4e5f/v2";
pub const TOKEN_PATH: &str = "/api/v3/token";
pub const XML: (&str, &str) = ("Content-Type", "application/xml");
pub const JSON: (&str, &str) = ("Content-Type", "application/json");
pub const HTML: (&str, &str) = ("Content-Type", "text/html");

/// The answer to [`read`].
pub const PROFILE: &str = "<response><userProfile>\
    <userId>7b1c0de2-40aa-4f0e-9c55-0a1b2c3d4e5f</userId>\
    <role>learner</role>\
    <departmentId>11111111-2222-4333-8444-555555555555</departmentId>\
    <status>1</status>\
    <addedDate>2024-03-05</addedDate>\
    </userProfile></response>";

/// The answer to [`write`].
pub const ADDED: &str = "<response>7b1c0de2-40aa-4f0e-9c55-0a1b2c3d4e5f</response>";

/// How long a test waits for what is sure to happen, before it calls that a hang.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub fn user() -> UserId {
    USER.parse().unwrap()
}

pub fn new_user() -> NewUser {
    let department = "11111111-2222-4333-8444-555555555555".parse().unwrap();
    NewUser::new(department, NewUserFields::new("m.okafor"))
}

pub fn read<M: Mode>(client: &Client<M>) -> Request<GetUserProfileV2, M> {
    client.get_user_profile_v2(user())
}

pub fn write<M: Mode>(client: &Client<M>) -> Request<AddUser, M> {
    client.add_user(new_user())
}

pub fn good_body(request: &Seen) -> &'static str {
    match request.method.as_str() {
        "GET" => PROFILE,
        _ => ADDED,
    }
}

/// The successful answer to [`read`] or to [`write`].
pub fn good(request: &Seen) -> Vec<u8> {
    xml(good_body(request))
}

pub fn status(status: u16) -> Vec<u8> {
    answer(status, &[], "")
}

/// The token endpoint's answer.
pub fn grant(token: &str) -> Vec<u8> {
    json(format!(
        r#"{{"access_token":"{token}","expires_in":1800,"token_type":"bearer"}}"#
    ))
}

/// The head of an XML answer, with a header that says how its body ends.
pub fn head(status: u16, framing: &str) -> String {
    format!("HTTP/1.1 {status} X\r\nContent-Type: application/xml\r\n{framing}\r\n\r\n")
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// Points a builder at `url`, with retries that hardly wait.
pub fn aim<M>(builder: ClientBuilder<M>, url: &str) -> ClientBuilder<M> {
    log::start();
    builder
        .base_url(url)
        .initial_backoff(Duration::from_millis(1))
}

/// Settings for `url`, with a fixed token.
pub fn builder(url: &str) -> ClientBuilder {
    aim(Client::builder(), url).access_token("fixed-token")
}

pub fn client(server: &Server) -> Client {
    builder(&server.url()).build().unwrap()
}

/// A client that fetches its tokens.
pub fn oauth_client(server: &Server) -> Client {
    let builder = aim(Client::builder(), &server.url());
    let builder = builder.client_credentials("sync-job", "open-sesame");
    builder.build().unwrap()
}

pub fn targets(server: &Server) -> Vec<String> {
    server.seen().into_iter().map(|seen| seen.target).collect()
}

/// Lets other tasks run until `condition` holds.
pub async fn until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "the condition never held");
        tokio::time::sleep(Duration::from_millis(2)).await;
    }
}

/// Moves Tokio's clock on. It is not left paused, or it would leap ahead while a socket is silent.
pub async fn skip(seconds: u64) {
    tokio::time::pause();
    tokio::time::advance(Duration::from_secs(seconds)).await;
    tokio::time::resume();
}

#[track_caller]
pub fn assert_says(text: &impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "`{part}` is not in: {text}");
}

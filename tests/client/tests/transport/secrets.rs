//! No secret shows in `Debug`, `Display` or any log, even when the server repeats it.

use std::fmt::Write;

use client_tests::{Seen, Server, answer, json, xml};
use ispring_learn::models::{TokenGrantType, TokenRequest, UserPasswordUpdate};
use ispring_learn::{Client, ClientBuilder, Error, blocking};
use serde_json::json;
use tracing::Instrument;

use crate::support::*;

/// Every secret holds this, which no escaping changes.
const MARK: &str = "zq7";
const PASSWORD: &str = r#"zq7 <new> & "user's" \pass/zq7"#;

type SignIn = fn(ClientBuilder) -> ClientBuilder;

const SIGN_INS: [SignIn; 5] = [
    |builder| builder.access_token("zq7-fixed"),
    |builder| builder.access_token("Bearer zq7-prefixed"),
    |builder| builder.access_token(" zq7-padded "),
    |builder| builder.client_credentials("job", "zq7 client&secret"),
    |builder| {
        let builder = builder.auth_account_url("https://acme.example");
        builder.auth_email("admin").auth_password("zq7 older zq7")
    },
];

/// A message with all that a request held, as it came and as a server would parse it.
fn echo(request: &Seen) -> String {
    let mut message = "echo".to_owned();
    for name in ["authorization", "x-auth-password"] {
        let value = request.header(name).unwrap_or_default().trim();
        write!(
            message,
            " [{value}] [{}]",
            value.trim_start_matches("Bearer ")
        )
        .unwrap();
    }
    if request.text().contains("<password>") {
        write!(message, " [{PASSWORD}] [{}]", json!(PASSWORD)).unwrap();
    }
    message + " " + request.text()
}

fn echo_as_json(request: &Seen) -> Vec<u8> {
    answer(
        401,
        &[JSON],
        json!({ "message": echo(request) }).to_string(),
    )
}

const REPLIES: [fn(&Seen) -> Vec<u8>; 6] = [
    echo_as_json,
    |request| {
        answer(
            503,
            &[XML],
            format!("<error><![CDATA[{}]]></error>", echo(request)),
        )
    },
    |request| answer(500, &[HTML], format!("<html><p>{}", echo(request))),
    |request| {
        xml(format!(
            "<response><![CDATA[{}]]></response>",
            echo(request)
        ))
    },
    |_| {
        answer(
            302,
            &[
                ("Location", "https://127.0.0.1/in?key=zq7"),
                ("Set-Cookie", "s=zq7"),
            ],
            "",
        )
    },
    |request| echo(request).into(),
];

/// Everything that a program might print.
#[derive(Default)]
struct Shown(String);

impl Shown {
    fn value(&mut self, value: &impl std::fmt::Debug) {
        writeln!(self.0, "{value:?} {value:#?}").unwrap();
    }

    fn error(&mut self, error: &Error) {
        self.value(error);
        writeln!(self.0, "{error} {:?}", error.message()).unwrap();
    }

    async fn calls(&mut self, builder: ClientBuilder) {
        self.value(&builder);
        let client = builder.build().unwrap();
        let body = new_user().with_password(PASSWORD);
        self.value(&body);
        let request = client.add_user(body);
        self.value(&request);
        self.value(&request.clone().send_raw().await);
        self.error(&request.clone().send().await.unwrap_err());
        let replaced = request.header("Authorization", "Bearer zq7-replaced");
        self.value(&replaced);
        self.error(&replaced.send().await.unwrap_err());
        let change = client.update_user_password(user(), UserPasswordUpdate::new(PASSWORD));
        self.value(&change.send().await);
        self.value(&client);
    }

    async fn refused_calls(&mut self) {
        for (sign_in, reply) in SIGN_INS.iter().flat_map(|s| REPLIES.map(|r| (s, r))) {
            let server = Server::replying(move |request| match request.target.as_str() {
                TOKEN_PATH => grant(&format!("zq7-fetched-{}", request.number)),
                _ => reply(request),
            });
            self.calls(sign_in(aim(Client::builder(), &server.url())))
                .await;
            assert_says(&echo(server.seen().last().unwrap()), MARK);
        }
    }

    async fn token_calls(&mut self) {
        let odd: [fn(&Seen) -> Vec<u8>; 3] = [
            |_| json(r#"{"access_token":"zq7-fetched","expires_in":"zq7"}"#),
            |_| json(r#"{"access_token":"zq7-fetched"#),
            |_| json(r#"{"accessToken":"zq7-fetched"}"#),
        ];
        for reply in REPLIES.into_iter().chain(odd) {
            let server = Server::replying(reply);
            let builder = aim(blocking::Client::builder(), &server.url());
            let builder = builder.client_credentials("job", "zq7 client&secret");
            self.value(&builder);
            let client = builder.build().unwrap();
            self.error(&read(&client).send().unwrap_err());
            self.value(&client);
        }
        let server = Server::sending([grant("zq7-fetched")]);
        let body = TokenRequest::new("job", "zq7-secret", TokenGrantType::ClientCredentials);
        self.value(&body);
        let response = client(&server).access_request(body).send_with_headers();
        self.value(&response.await.unwrap());
    }

    fn refused_settings(&mut self) {
        for builder in [
            builder("https://me:zq7@lms.example"),
            builder("me:zq7@lms.example"),
            builder("https://lms.example/?key=zq7"),
            builder("http://127.0.0.1").access_token("zq7\nzq7"),
        ] {
            self.value(&builder);
            self.error(&builder.build().unwrap_err());
        }
    }
}

#[tokio::test]
async fn no_secret_appears_in_any_debug_display_or_trace_output() {
    let mut shown = Shown::default();
    shown
        .refused_calls()
        .instrument(log::scope("secrets"))
        .await;
    shown.token_calls().instrument(log::scope("secrets")).await;
    shown.refused_settings();

    // The echoes did reach the errors and the log, and the log does go down to TRACE.
    assert_says(&shown.0, "echo [[hidden]]");
    assert!(!log::lines("secrets", "echo [[hidden]]").is_empty());
    assert!(!log::lines("secrets", "TRACE").is_empty());
    let all = shown.0 + &log::everything();
    let leaks: Vec<_> = all.lines().filter(|l| l.contains(MARK)).take(5).collect();
    assert!(leaks.is_empty(), "{leaks:#?}");
}

#[tokio::test]
async fn a_short_secret_is_hidden_without_spoiling_the_message() {
    let body = r#"{"message":"The token t is not right"}"#;
    let server = Server::sending([answer(401, &[JSON], body)]);
    let client = builder(&server.url()).access_token("t").build().unwrap();
    let error = read(&client).send().await.unwrap_err();
    assert_eq!(error.message(), Some("The token [hidden] is not right"));
}

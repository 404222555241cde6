//! Made-up records, one-call servers, and the capture of warnings.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::str::FromStr;
use std::sync::Once;

use client_tests::Server;
use ispring_learn::{Client, ClientBuilder, ErrorKind, Operation, Request, Result};
use tracing::field::Field;
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

pub const ANN: &str = "11111111-1111-4111-8111-111111111111";
pub const BOB: &str = "22222222-2222-4222-8222-222222222222";
pub const CAT: &str = "33333333-3333-4333-8333-333333333333";
pub const SALES: &str = "dddddddd-dddd-4ddd-8ddd-dddddddddddd";
pub const TEAM: &str = "eeeeeeee-eeee-4eee-8eee-eeeeeeeeeeee";
pub const COURSE: &str = "cccccccc-cccc-4ccc-8ccc-cccccccccccc";

pub fn id<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

/// A `userProfile` element with the required values, and then `more`.
pub fn user_xml(user: &str, more: &str) -> String {
    format!(
        "<userProfile><userId>{user}</userId><role>learner</role><departmentId>{SALES}</departmentId>\
         <status>1</status><addedDate>2024-03-01</addedDate>{more}</userProfile>"
    )
}

/// The same as a JSON object. `more` begins with its comma.
pub fn user_json(user: &str, more: &str) -> String {
    format!(
        r#"{{"userId":"{user}","role":"learner","departmentId":"{SALES}","status":1,"addedDate":"2024-03-01"{more}}}"#
    )
}

pub fn builder(server: &Server) -> ClientBuilder {
    listen();
    Client::builder()
        .base_url(server.url())
        .access_token("made-up-token")
        .max_attempts(1)
}

pub fn client(server: &Server) -> Client {
    builder(server).build().unwrap()
}

/// The result of one call to a server that gives this answer.
pub async fn ask<O: Operation>(
    answer: Vec<u8>,
    call: impl FnOnce(&Client) -> Request<O>,
) -> Result<O::Output> {
    let server = Server::sending([answer]);
    call(&client(&server)).send().await
}

/// Asserts an error of this kind, whose text holds all of `words`.
#[track_caller]
pub fn assert_fails<T: Debug>(outcome: Result<T>, kind: ErrorKind, words: &[&str]) {
    let error = outcome.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    for word in words {
        assert!(error.to_string().contains(word), "no {word:?} in: {error}");
    }
}

#[track_caller]
pub fn assert_unreadable<T: Debug>(outcome: Result<T>, words: &[&str]) {
    assert_fails(outcome, ErrorKind::Decode, words);
}

thread_local! {
    static WARNINGS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

struct Capture;

impl<S: Subscriber> Layer<S> for Capture {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        if *event.metadata().level() == Level::WARN {
            event.record(&mut |field: &Field, value: &dyn fmt::Debug| {
                if field.name() == "message" {
                    WARNINGS.with_borrow_mut(|warnings| warnings.push(format!("{value:?}")));
                }
            });
        }
    }
}

/// Starts the capture afresh for this thread. The subscriber is global because tracing caches
/// whether anyone listens, which makes scoped ones miss events when tests run in parallel.
pub fn listen() {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        tracing::subscriber::set_global_default(tracing_subscriber::registry().with(Capture))
            .unwrap();
    });
    WARNINGS.take();
}

/// Asserts that there was one warning for each of `words`, in order, since this thread last made
/// a client, called `listen` or called this.
#[track_caller]
pub fn assert_warned(words: &[&str]) {
    let warnings = WARNINGS.take();
    assert_eq!(warnings.len(), words.len(), "{warnings:#?}");
    for (warning, word) in warnings.iter().zip(words) {
        assert!(warning.contains(word), "no {word:?} in: {warning}");
    }
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

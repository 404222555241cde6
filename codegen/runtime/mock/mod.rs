//! A stand-in for the API on loopback, built on wiremock, whose types stay private.

mod canned;
mod handler;
mod reader;
mod recorded;
mod responses;
mod script;
mod stub;
mod styles;
mod success;

use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::builder::ClientBuilder;
use super::client::Client;
use super::operation::{Api, Operation, Scheme, Spec};
use super::wire::Value;

pub use canned::{Canned, Example};
pub use handler::{MockFailure, MockOperation};
pub use reader::Reader;
pub use recorded::RecordedRequest;
use script::{Script, TOKEN, lock};
pub use stub::Stub;
pub use styles::Structure;

/// A server on loopback that responds to every operation with the schema's example, until a test
/// gives it something else with [`on`](Self::on). It accepts any credentials, records every
/// request, and stops when dropped.
///
/// Where the schema has an example for the requested ID, that one is sent, and otherwise the first.
/// An operation that has a result and no example gets a 501, and a path that belongs to no
/// operation gets a 404.
pub struct MockServer {
    server: wiremock::MockServer,
    script: Arc<Script>,
}

impl MockServer {
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) async fn launch(api: &'static Api, canned: &'static [Canned]) -> Self {
        let server = wiremock::MockServer::builder()
            .disable_request_recording()
            .start()
            .await;
        let script = Arc::new(Script::new(api, canned));
        let shared = Arc::clone(&script);
        let respond = move |request: &wiremock::Request| shared.respond(request);
        server
            .register(wiremock::Mock::given(wiremock::matchers::any()).respond_with(respond))
            .await;
        Self { server, script }
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn launch_blocking(api: &'static Api, canned: &'static [Canned]) -> Self {
        // On a thread of its own, since a runtime cannot be started from within another.
        let launch = move || {
            let runtime = tokio::runtime::Builder::new_current_thread()
                .enable_all()
                .build();
            runtime
                .expect("the mock server needs a runtime to start")
                .block_on(Self::launch(api, canned))
        };
        std::thread::spawn(launch)
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }

    /// The server's base URL, for code that builds its own client.
    pub fn url(&self) -> String {
        self.server.uri()
    }

    /// A client that is signed in to this server, and hardly waits between retries.
    pub fn client(&self) -> Client {
        self.client_builder()
            .build()
            .expect("the mock server's settings are valid")
    }

    /// The settings of [`client`](Self::client), to be changed before it is built.
    pub fn client_builder(&self) -> ClientBuilder {
        self.builder()
    }

    /// As [`client`](Self::client), for code that is not async.
    #[cfg(feature = "blocking")]
    pub fn blocking_client(&self) -> super::blocking::Client {
        self.builder::<super::blocking::Blocking>()
            .build()
            .expect("the mock server's settings are valid")
    }

    fn builder<M>(&self) -> ClientBuilder<M> {
        let api = self.script.api;
        let mut builder = ClientBuilder::new(api)
            .base_url(self.url())
            .initial_backoff(Duration::from_millis(1));
        for credential in api.credentials {
            if let Scheme::ClientCredentials(url) = credential.scheme {
                builder = builder.token_endpoint(script::token_path(url).to_owned());
            }
        }
        with_made_up_credentials(builder, api)
    }

    /// Begins to set the response to an operation, which is named by its type in
    /// [`operations`](crate::operations).
    pub fn on<O: Operation>(&self, _operation: O) -> Stub<'_, O> {
        Stub {
            script: &self.script,
            times: None,
            operation: PhantomData,
        }
    }

    /// Every request so far, in order, token requests included.
    pub fn requests(&self) -> Vec<RecordedRequest> {
        lock(&self.script.requests).clone()
    }

    /// The requests so far for one operation, in order.
    pub fn requests_to<O: Operation>(&self, _operation: O) -> Vec<RecordedRequest> {
        let mut requests = self.requests();
        requests.retain(|request| request.operation() == Some(O::SPEC.name));
        requests
    }

    /// Forgets the requests, and goes back to the schema's examples.
    pub fn reset(&self) {
        self.script.reset();
    }
}

/// Repeats a closure's panic, which on the server's own thread would not fail the test.
impl Drop for MockServer {
    fn drop(&mut self) {
        let first = lock(&self.script.panic).take();
        // A second panic would abort the process, and with it all the other tests.
        if let Some(message) = first.filter(|_| !std::thread::panicking()) {
            panic!("{message}");
        }
    }
}

/// Fills in the credentials of the API's first way to sign in.
pub(crate) fn with_made_up_credentials<M>(
    mut builder: ClientBuilder<M>,
    api: &Api,
) -> ClientBuilder<M> {
    for &index in api.security.first().copied().unwrap_or_default() {
        let parts = api.credentials[index].variables.iter();
        builder = builder.credential(index, parts.map(|_| TOKEN.into()).collect());
    }
    builder
}

/// Whether the server would respond to this operation with a 501.
pub(crate) fn lacks_example(server: &MockServer, spec: &Spec) -> bool {
    let has_example = |each: &Canned| each.spec.name == spec.name && each.has_example();
    responses::empty_reply(spec).is_none() && !server.script.canned.iter().any(has_example)
}

/// As [`Stub::returns`], for a made-up result of an operation that is not known by its type.
pub(crate) fn set_result(
    server: &MockServer,
    spec: &Spec,
    times: Option<usize>,
    result: &Value<'_>,
) {
    let response = responses::result(spec, result, success::Existing::Replace);
    let respond = move |_: &RecordedRequest| response.clone();
    server
        .script
        .set(spec, times, Arc::new(Mutex::new(respond)));
}

impl fmt::Debug for MockServer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MockServer")
            .field("url", &self.url())
            .finish_non_exhaustive()
    }
}

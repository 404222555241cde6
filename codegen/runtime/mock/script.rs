//! Decides how the mock server responds: with what a test has set, or else with an example.

use std::collections::{HashMap, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use http::StatusCode;
use wiremock::ResponseTemplate;

use super::canned::Canned;
use super::recorded::RecordedRequest;
use super::responses;
use crate::runtime::encode::route;
use crate::runtime::operation::{Api, Scheme, Spec};

pub(super) const TOKEN: &str = "mock-token";

/// A test that failed while it held a lock must not hide its cause behind a second panic.
pub(super) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The path of a token URL, which may be absolute.
pub(super) fn token_path(url: &str) -> &str {
    url.split_once("://").map_or(url, |(_, rest)| {
        rest.find('/').map_or("/", |slash| &rest[slash..])
    })
}

/// Makes the response to a request. Every stub is one of these, even if its response is fixed.
pub(super) type Responder = Arc<Mutex<dyn FnMut(&RecordedRequest) -> ResponseTemplate + Send>>;

/// What a test has set for one operation.
#[derive(Default)]
struct Stubs {
    /// Each with the number of requests that it has left.
    limited: VecDeque<(usize, Responder)>,
    standing: Option<Responder>,
}

impl Stubs {
    fn next(&mut self) -> Option<Responder> {
        self.limited.retain(|(left, _)| *left > 0);
        let Some((left, responder)) = self.limited.front_mut() else {
            return self.standing.clone();
        };
        *left -= 1;
        Some(Arc::clone(responder))
    }
}

/// The state that the server shares with the test.
pub(super) struct Script {
    pub api: &'static Api,
    pub canned: &'static [Canned],
    stubs: Mutex<HashMap<&'static str, Stubs>>,
    pub requests: Mutex<Vec<RecordedRequest>>,
    /// The message of the first panic in a closure. Later ones are likely to be its consequences.
    pub panic: Mutex<Option<String>>,
}

impl Script {
    pub(super) fn new(api: &'static Api, canned: &'static [Canned]) -> Self {
        Self {
            api,
            canned,
            stubs: Mutex::default(),
            requests: Mutex::default(),
            panic: Mutex::default(),
        }
    }

    pub(super) fn reset(&self) {
        lock(&self.stubs).clear();
        lock(&self.requests).clear();
    }

    /// Sets an operation's responder, for a number of requests or for all of them.
    pub(super) fn set(&self, spec: &Spec, times: Option<usize>, responder: Responder) {
        let mut stubs = lock(&self.stubs);
        let stubs = stubs.entry(spec.name).or_default();
        match times {
            Some(times) => stubs.limited.push_back((times, responder)),
            None => stubs.standing = Some(responder),
        }
    }

    pub(super) fn respond(&self, request: &wiremock::Request) -> ResponseTemplate {
        let (path, query) = (request.url.path(), request.url.query().unwrap_or_default());
        let canned = self.route(request.method.as_str(), path, query);
        let request = RecordedRequest {
            spec: canned.map(|canned| canned.spec),
            request: request.clone(),
        };
        lock(&self.requests).push(request.clone());
        // The locks are released before a test's closure runs, so it may use the server itself.
        let stub = canned.and_then(|canned| lock(&self.stubs).get_mut(canned.spec.name)?.next());
        match (stub, canned) {
            (Some(responder), _) => self.run(&responder, &request),
            (None, canned) if self.is_token(path) && !canned.is_some_and(Canned::has_example) => {
                let grant = serde_json::json!({ "access_token": TOKEN, "token_type": "bearer", "expires_in": 1800 });
                ResponseTemplate::new(200).set_body_json(grant)
            }
            (None, Some(canned)) => canned.respond(&request),
            (None, None) => responses::error(
                StatusCode::NOT_FOUND,
                "no operation has this method and path",
            ),
        }
    }

    /// Turns a panic in a test's closure into a 501, which a client does not retry.
    fn run(&self, responder: &Responder, request: &RecordedRequest) -> ResponseTemplate {
        catch_unwind(AssertUnwindSafe(|| lock(responder)(request))).unwrap_or_else(|panic| {
            let cause = panic.downcast_ref::<String>().map(String::as_str);
            let cause = cause.or(panic.downcast_ref::<&str>().copied());
            let cause = cause.unwrap_or("it gave no message");
            let operation = request.operation().unwrap_or_default();
            let message = format!("the mock's closure for `{operation}` panicked: {cause}");
            lock(&self.panic).get_or_insert_with(|| message.clone());
            responses::error(StatusCode::NOT_IMPLEMENTED, &message)
        })
    }

    fn route(&self, method: &str, path: &str, query: &str) -> Option<&'static Canned> {
        let find =
            |path: &str| route::find(self.canned, |c| c.spec, method, &format!("{path}?{query}"));
        // A client adds the path of a relative server to a bare base URL.
        let below_server = path.strip_prefix(self.api.server.trim_end_matches('/'));
        below_server.and_then(find).or_else(|| find(path))
    }

    fn is_token(&self, path: &str) -> bool {
        self.api.credentials.iter().any(|credential| {
            matches!(credential.scheme, Scheme::ClientCredentials(url)
                if token_path(url).trim_start_matches('/') == path.trim_start_matches('/'))
        })
    }
}

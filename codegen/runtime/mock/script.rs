//! What the mock server answers: a test's own answers first, then the schema's examples.

use std::collections::{HashMap, VecDeque};
use std::fmt;
use std::marker::PhantomData;
use std::sync::Mutex;

use http::StatusCode;
use wiremock::ResponseTemplate;

use super::super::encode::{body, route};
use super::super::error::Result;
use super::super::operation::{Api, Operation, Scheme, Spec};
use super::super::wire::{Format, Value, Wire};
use super::{RecordedRequest, lock};

pub(super) const TOKEN: &str = "mock-token";

/// An operation and the schema's example of its answer.
#[derive(Debug)]
pub struct Canned {
    spec: &'static Spec,
    /// The index of the reply, its media type and its body.
    example: Option<(usize, &'static str, &'static str)>,
}

impl Canned {
    /// An operation with no example.
    pub const fn of<O: Operation>() -> Self {
        Self {
            spec: O::SPEC,
            example: None,
        }
    }

    /// Adds the example.
    pub const fn example(
        mut self,
        reply: usize,
        media_type: &'static str,
        body: &'static str,
    ) -> Self {
        self.example = Some((reply, media_type, body));
        self
    }

    fn answer(&self) -> ResponseTemplate {
        match (self.example, empty_reply(self.spec)) {
            (Some((reply, media_type, body)), _) => {
                success(self.spec, reply).set_body_raw(body, media_type)
            }
            (None, Some(reply)) => success(self.spec, reply),
            (None, None) => refusal(
                StatusCode::NOT_IMPLEMENTED,
                "the schema has no example of this answer; give one with `MockServer::on`",
            ),
        }
    }
}

fn empty_reply(spec: &Spec) -> Option<usize> {
    spec.replies
        .iter()
        .position(|(_, media)| media.format == Format::Empty)
}

fn success(spec: &Spec, reply: usize) -> ResponseTemplate {
    ResponseTemplate::new(spec.replies[reply].0.max(200))
}

fn refusal(status: StatusCode, message: &str) -> ResponseTemplate {
    ResponseTemplate::new(status)
        .set_body_json(serde_json::json!({ "code": status.as_u16(), "message": message }))
}

/// The path of a token URL, which may be absolute.
pub(super) fn token_path(url: &str) -> &str {
    url.split_once("://").map_or(url, |(_, rest)| {
        rest.find('/').map_or("/", |slash| &rest[slash..])
    })
}

#[derive(Default)]
struct Answers {
    /// Each with the number of requests that it has left.
    queued: VecDeque<(usize, ResponseTemplate)>,
    standing: Option<ResponseTemplate>,
}

pub(super) struct Script {
    api: &'static Api,
    canned: &'static [Canned],
    answers: HashMap<&'static str, Answers>,
    pub requests: Vec<RecordedRequest>,
}

impl Script {
    pub(super) fn new(api: &'static Api, canned: &'static [Canned]) -> Self {
        Self {
            api,
            canned,
            answers: HashMap::new(),
            requests: Vec::new(),
        }
    }

    pub(super) fn reset(&mut self) {
        *self = Self::new(self.api, self.canned);
    }

    pub(super) fn answer(&mut self, request: &wiremock::Request) -> ResponseTemplate {
        let (path, query) = (request.url.path(), request.url.query().unwrap_or_default());
        let canned = self.route(request.method.as_str(), path, query);
        self.requests.push(RecordedRequest {
            spec: canned.map(|canned| canned.spec),
            request: request.clone(),
        });
        let scripted = canned.and_then(|canned| self.answers.get_mut(canned.spec.name)?.next());
        match (scripted, canned) {
            (Some(answer), _) => answer,
            (None, canned) if self.is_token(path) && canned.is_none_or(|c| c.example.is_none()) => {
                let grant = serde_json::json!({ "access_token": TOKEN, "token_type": "bearer", "expires_in": 1800 });
                ResponseTemplate::new(200).set_body_json(grant)
            }
            (None, Some(canned)) => canned.answer(),
            (None, None) => refusal(
                StatusCode::NOT_FOUND,
                "no operation has this method and path",
            ),
        }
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

impl Answers {
    fn next(&mut self) -> Option<ResponseTemplate> {
        self.queued.retain(|(left, _)| *left > 0);
        let Some((left, answer)) = self.queued.front_mut() else {
            return self.standing.clone();
        };
        *left -= 1;
        Some(answer.clone())
    }
}

/// The answer to the operation `O`, being set.
///
/// It stands for all later requests, unless [`once`](Self::once) or [`times`](Self::times) limits
/// it. Limited answers are used first, in the order given.
#[must_use = "nothing is set until `returns`, `fails` or `responds` is called"]
pub struct Stub<'server, O> {
    pub(super) script: &'server Mutex<Script>,
    pub(super) times: Option<usize>,
    pub(super) operation: PhantomData<O>,
}

impl<O: Operation> Stub<'_, O> {
    /// Limits the answer to one request.
    pub fn once(self) -> Self {
        self.times(1)
    }

    /// Limits the answer to this many requests.
    pub fn times(self, times: usize) -> Self {
        Self {
            times: Some(times),
            ..self
        }
    }

    /// Answers with a result, encoded as the server would. If it cannot be encoded, the answer is
    /// a 501 whose message says why.
    pub fn returns(self, result: O::Output) {
        let unfit = |error| {
            refusal(
                StatusCode::NOT_IMPLEMENTED,
                &format!("the mock's result cannot be sent: {error}"),
            )
        };
        self.set(encode(O::SPEC, &result.value()).unwrap_or_else(unfit));
    }

    /// Answers with an error status, and a body that holds `message`.
    pub fn fails(self, status: StatusCode, message: &str) {
        self.set(refusal(status, message));
    }

    /// Answers with exactly this status, these headers and this body.
    pub fn responds(self, response: http::Response<impl Into<Vec<u8>>>) {
        let (head, body) = response.into_parts();
        self.set(
            ResponseTemplate::new(head.status)
                .set_body_bytes(body.into())
                .append_headers(&head.headers),
        );
    }

    fn set(self, answer: ResponseTemplate) {
        let mut script = lock(self.script);
        let answers = script.answers.entry(O::SPEC.name).or_default();
        match self.times {
            Some(times) => answers.queued.push_back((times, answer)),
            None => answers.standing = Some(answer),
        }
    }
}

fn encode(spec: &Spec, value: &Value<'_>) -> Result<ResponseTemplate> {
    let reply = match value {
        Value::Reply(reply, _) => Some(*reply),
        Value::Absent => empty_reply(spec),
        _ => spec
            .replies
            .iter()
            .position(|(_, media)| media.format != Format::Empty),
    };
    let reply = reply.unwrap_or_default();
    Ok(match body::encode(&spec.replies[reply].1, value)? {
        Some(body) => success(spec, reply)
            .set_body_raw(body.bytes, body.content_type.to_str().unwrap_or_default()),
        None => success(spec, reply),
    })
}

impl<O: Operation> fmt::Debug for Stub<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stub")
            .field("operation", &O::SPEC.name)
            .field("times", &self.times)
            .finish()
    }
}

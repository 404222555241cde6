//! A call being put together. One type serves every operation, async and blocking.

use std::fmt;
use std::time::Duration;

use super::call::{Call, Want};
use super::client::{Async, Client, Mode};
use super::encode::Inputs;
use super::encode::other_body::OtherBody;
use super::error::Result;
use super::operation::Media;
use super::operation::{Operation, Param};
use super::raw_response::RawResponse;
use super::response::Response;
use super::wire::{Value, Wire};

/// A call of the operation `O`, not yet sent.
///
/// Its setters are the operation's optional parameters. Setting one again replaces its value, and
/// an empty list leaves it out, so an empty filter filters nothing and gives a warning. A value
/// that cannot be sent is reported by `send`.
#[must_use = "a request does nothing until it is sent"]
pub struct Request<O: Operation, M = Async> {
    pub(crate) client: Client<M>,
    pub(crate) inputs: Inputs,
    pub(crate) body: Option<O::Body>,
}

impl<O: Operation, M: Mode> Request<O, M> {
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn new(client: &Client<M>) -> Self {
        Self {
            client: client.clone(),
            inputs: Inputs::default(),
            body: None,
        }
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn with<T: Wire>(mut self, param: Param, value: T) -> Self {
        self.inputs.set(param, &value.value());
        self
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn with_list<T: Wire>(
        self,
        param: Param,
        items: impl IntoIterator<Item = T>,
    ) -> Self {
        self.with(param, Vec::from_iter(items))
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn with_body(mut self, body: O::Body) -> Self {
        self.inputs.other_body.take();
        self.body = Some(body);
        self
    }

    /// Adds a header that the schema does not describe, or replaces one that the client would send.
    /// `Content-Length` and `Transfer-Encoding` follow from the body, and are refused.
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.inputs.headers.push((name.into(), value.into()));
        self
    }

    /// Adds a query parameter that the schema does not describe. A name may be added several times.
    pub fn query_param(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.inputs.query.push((name.into(), value.into()));
        self
    }

    /// Sets the time for the whole call, with its retries and its waits for a token or for the rate
    /// limit. It replaces the client's `timeout` for one attempt, so it may also be longer than
    /// that. Each page of a walk has this time.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.inputs.time_limit = Some(timeout);
        self
    }

    pub(crate) fn body_value(&self) -> Value<'_> {
        if let Some(body) = &self.inputs.other_body {
            return body.value();
        }
        self.body.as_ref().map_or(Value::Absent, Wire::value)
    }

    pub(crate) fn call(&self, want: Want) -> Result<Call> {
        Call::new(
            &self.client.session,
            O::SPEC,
            &self.inputs,
            &self.body_value(),
            want,
        )
    }
}

/// Sets a body in a further media type. As a method, it could collide with a generated setter.
#[allow(dead_code, reason = "generated code calls it")]
pub(crate) fn with_other_body<O: Operation, M>(
    mut request: Request<O, M>,
    media: &'static Media,
    body: impl Wire + Send + Sync,
) -> Request<O, M> {
    request.inputs.other_body = Some(OtherBody::new(media, body));
    request
}

impl<O: Operation> Request<O, Async> {
    /// Sends the request and reads its result.
    pub async fn send(self) -> Result<O::Output> {
        self.send_with_headers().await.map(Response::into_value)
    }

    /// Sends the request and gives its result with the status, headers and warnings.
    pub async fn send_with_headers(self) -> Result<Response<O>> {
        let pending = self.call(Want::Result)?.run();
        Response::new(pending.await?)
    }

    /// Sends the request and gives the response undecoded, whatever its status.
    /// Sign-in, retries and limits apply as for `send`.
    pub async fn send_raw(self) -> Result<RawResponse> {
        Ok(self.call(Want::Raw)?.run().await?.raw)
    }
}

impl<O: Operation, M: Clone> Clone for Request<O, M> {
    fn clone(&self) -> Self {
        Self {
            client: self.client.clone(),
            inputs: self.inputs.clone(),
            body: self.body.clone(),
        }
    }
}

impl<O: Operation, M> fmt::Debug for Request<O, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Request")
            .field("operation", &O::SPEC.name)
            .finish_non_exhaustive()
    }
}

//! How a test sets the response to an operation.

use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex};

use http::StatusCode;
use wiremock::ResponseTemplate;

use super::handler::{MockFailure, MockOperation};
use super::reader::Reader;
use super::recorded::RecordedRequest;
use super::responses;
use super::script::Script;
use super::success::Existing;
use crate::runtime::operation::Operation;
use crate::runtime::wire::Wire;

/// The response to the operation `O`, being set.
///
/// It applies to all later requests, unless [`once`](Self::once) or [`times`](Self::times) limits
/// it. Limited responses are used first, in the order given.
#[must_use = "nothing is set until `returns`, `fails`, `responds` or `handles` is called"]
pub struct Stub<'server, O> {
    pub(super) script: &'server Script,
    pub(super) times: Option<usize>,
    pub(super) operation: PhantomData<O>,
}

impl<O: Operation> Stub<'_, O> {
    /// Limits the response to one request.
    pub fn once(self) -> Self {
        self.times(1)
    }

    /// Limits the response to this many requests.
    pub fn times(self, times: usize) -> Self {
        Self {
            times: Some(times),
            ..self
        }
    }

    /// Responds with a result, encoded as the server would. If it cannot be encoded, the response
    /// is a 501 whose message says why. If the API reports the outcome in the body and the result
    /// leaves that unset, it is a success.
    pub fn returns(self, result: O::Output) {
        self.set_fixed(responses::result(O::SPEC, &result.value(), Existing::Keep));
    }

    /// Responds with an error status, and a body that holds `message`.
    pub fn fails(self, status: StatusCode, message: &str) {
        self.set_fixed(responses::error(status, message));
    }

    /// Responds with exactly this status, these headers and this body.
    pub fn responds(self, response: http::Response<impl Into<Vec<u8>>>) {
        let (head, body) = response.into_parts();
        self.set_fixed(
            ResponseTemplate::new(head.status)
                .set_body_bytes(body.into())
                .append_headers(&head.headers),
        );
    }

    /// Responds with whatever a closure returns for each request, which it receives as typed
    /// parameters and a typed body. A request that does not fit the schema gets a 400 instead.
    ///
    /// The closure can keep state. It runs on the server's thread, for one request at a time, so
    /// it must not wait for another call to this server.
    ///
    /// If the closure panics, the call fails with a 501 that has the panic's message, and the
    /// server panics when it is dropped. The test therefore fails even if the code under test
    /// ignores the error.
    pub fn handles(
        self,
        mut handler: impl FnMut(O::Request) -> Result<O::Output, MockFailure> + Send + 'static,
    ) where
        O: MockOperation,
    {
        self.set(move |request| {
            let request = O::read(&mut Reader::new(O::SPEC, request)).map_err(|cause| {
                let message = format!("the request does not fit the schema: {cause}");
                MockFailure::new(StatusCode::BAD_REQUEST, message)
            });
            match request.and_then(&mut handler) {
                Ok(result) => responses::result(O::SPEC, &result.value(), Existing::Keep),
                Err(failure) => responses::error(failure.status, &failure.message),
            }
        });
    }

    fn set_fixed(self, response: ResponseTemplate) {
        self.set(move |_| response.clone());
    }

    fn set(self, responder: impl FnMut(&RecordedRequest) -> ResponseTemplate + Send + 'static) {
        let responder = Arc::new(Mutex::new(responder));
        self.script.set(O::SPEC, self.times, responder);
    }
}

impl<O: Operation> fmt::Debug for Stub<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stub")
            .field("operation", &O::SPEC.name)
            .field("times", &self.times)
            .finish()
    }
}

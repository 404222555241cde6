//! What a test's closure receives and returns, and what happens when it panics.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use http::StatusCode;

use super::reader::Reader;
use super::script::lock;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::Operation;

/// An operation that a closure can handle on the mock server. Every operation implements it.
pub trait MockOperation: Operation {
    /// The operation's parameters and body, as the server received them.
    type Request;

    #[doc(hidden)]
    fn read(request: &mut Reader<'_>) -> Result<Self::Request>;
}

/// The error response that a closure on the mock server returns in place of a result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MockFailure {
    pub(super) status: StatusCode,
    pub(super) message: String,
}

impl MockFailure {
    /// A response with this status, and a body that holds `message`.
    pub fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self {
            status,
            message: message.into(),
        }
    }

    pub(super) fn unreadable(cause: &Error) -> Self {
        let message = format!("the request does not fit the schema: {cause}");
        Self::new(StatusCode::BAD_REQUEST, message)
    }
}

impl fmt::Display for MockFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.status, self.message)
    }
}

impl std::error::Error for MockFailure {}

/// Repeats a closure's panic on the thread that drops the server. The closure runs on the server's
/// own thread, where a panic would not fail the test.
#[derive(Default)]
pub(super) struct Panics(PanicRecorder);

/// Keeps the message of the first panic. Any later ones are likely to be its consequences.
#[derive(Default, Clone)]
pub(super) struct PanicRecorder(Arc<Mutex<Option<String>>>);

impl Panics {
    pub(super) fn recorder(&self) -> PanicRecorder {
        self.0.clone()
    }
}

impl Drop for Panics {
    fn drop(&mut self) {
        let first = lock(&self.0.0).take();
        // A second panic would abort the process, and with it all the other tests.
        if let Some(message) = first.filter(|_| !std::thread::panicking()) {
            panic!("{message}");
        }
    }
}

impl PanicRecorder {
    /// Runs a closure, and turns its panic into a 501, which a client does not retry.
    pub(super) fn catch<T>(
        &self,
        operation: &str,
        handler: impl FnOnce() -> Result<T, MockFailure>,
    ) -> Result<T, MockFailure> {
        catch_unwind(AssertUnwindSafe(handler)).unwrap_or_else(|panic| {
            let cause = panic.downcast_ref::<String>().map(String::as_str);
            let cause = cause.or(panic.downcast_ref::<&str>().copied());
            let cause = cause.unwrap_or("it gave no message");
            let message = format!("the mock's closure for `{operation}` panicked: {cause}");
            lock(&self.0).get_or_insert_with(|| message.clone());
            Err(MockFailure::new(StatusCode::NOT_IMPLEMENTED, message))
        })
    }
}

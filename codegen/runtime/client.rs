//! The client: shared settings, a connection pool and a token.

use std::fmt;
use std::sync::Arc;

use super::call::Session;

/// Marks a client, request or stream whose calls are futures.
#[derive(Debug, Clone)]
pub struct Async(pub(crate) ());

/// The API's client, with a method for each operation.
///
/// A method takes the required inputs and returns a [`Request`](crate::Request), which has setters
/// for the optional ones. Clones are cheap, and share their connections, token and rate limit.
/// Calls need a Tokio runtime with I/O and time enabled; dropping a call's future cancels it.
#[derive(Clone)]
pub struct Client<M = Async> {
    pub(crate) session: Arc<Session>,
    pub(crate) mode: M,
}

/// How a client waits: [`Async`], or blocking. Only this crate implements it.
pub trait Mode: Clone + Send + Sync + 'static + sealed::Sealed {}

impl Mode for Async {}
impl sealed::Sealed for Async {}

pub(crate) mod sealed {
    pub trait Sealed {}
}

impl<M> fmt::Debug for Client<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let base_url = self.session.base_url.as_str();
        f.debug_struct("Client")
            .field("base_url", &base_url)
            .finish_non_exhaustive()
    }
}

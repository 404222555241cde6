//! The blocking client. It sends the same calls on a runtime in a thread of its own, so it works
//! from any thread, even one that belongs to another runtime.

use std::ops::Deref;
use std::sync::{Arc, mpsc};
use std::thread::{self, ThreadId};

use tokio::runtime::Handle;
use tokio::sync::oneshot;
use tracing::instrument::WithSubscriber;

use super::builder::ClientBuilder;
use super::call::{Call, Received, Want};
use super::client::{self, Mode, sealed};
use super::error::{Error, Result};
use super::operation::Operation;
use super::raw_response::RawResponse;
use super::request::Request;
use super::response::Response;
use super::transport::background::{self, Task};

/// Marks a client, request or iterator whose calls block.
#[derive(Debug, Clone)]
pub struct Blocking {
    runtime: Handle,
    thread: ThreadId,
    /// The thread ends when the last clone of this is dropped.
    _alive: Arc<oneshot::Sender<()>>,
}

impl Mode for Blocking {}
impl sealed::Sealed for Blocking {}

impl Blocking {
    fn start() -> Result<Self> {
        let (alive, dropped) = oneshot::channel();
        let (runtime, thread) =
            background::start("api-client", Box::pin(async { drop(dropped.await) }))?;
        Ok(Self {
            runtime,
            thread,
            _alive: Arc::new(alive),
        })
    }

    pub(crate) fn run(&self, call: Call) -> Result<Received> {
        self.wait(call.run())?
    }

    /// Runs `work` on the client's thread, and waits for it.
    pub(crate) fn wait<T: Send + 'static>(
        &self,
        work: impl Future<Output = T> + Send + 'static,
    ) -> Result<T> {
        if thread::current().id() == self.thread {
            let cause = "a hook cannot call its own blocking client, which would wait for itself";
            return Err(Error::config(cause));
        }
        let (report, outcome) = mpsc::sync_channel(1);
        let task = async move { drop(report.send(work.await)) };
        let task: Task = Box::pin(task.with_current_subscriber());
        self.runtime.spawn(task);
        // The thread lives as long as `self`, so only a panic can end the task early. It goes on to
        // the caller, as it would from the async client.
        Ok(outcome
            .recv()
            .expect("a hook or a stream of the call panicked"))
    }
}

/// The API's client for code that is not async. It has every method of
/// [`Client`](crate::Client), and its requests block when they are sent.
#[derive(Debug, Clone)]
pub struct Client(client::Client<Blocking>);

impl Deref for Client {
    type Target = client::Client<Blocking>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl ClientBuilder<Blocking> {
    /// Checks the settings and builds the client, with one thread that its clones share.
    pub fn build(self) -> Result<Client> {
        self.build_with(Blocking::start()?).map(Client)
    }
}

impl<O: Operation> Request<O, Blocking> {
    /// Sends the request and reads its result.
    pub fn send(self) -> Result<O::Output> {
        self.send_with_headers().map(Response::into_value)
    }

    /// Sends the request and gives its result with the status, headers and warnings.
    pub fn send_with_headers(self) -> Result<Response<O>> {
        Response::new(self.client.mode.run(self.call(Want::Result)?)?)
    }

    /// Sends the request and gives the response undecoded, whatever its status.
    /// Sign-in, retries and limits apply as for `send`.
    pub fn send_raw(self) -> Result<RawResponse> {
        Ok(self.client.mode.run(self.call(Want::Raw)?)?.raw)
    }
}

//! The blocking client. It sends the same calls on a runtime in a thread of its own, so it works
//! from any thread, even one that belongs to another runtime.

use std::ops::Deref;
use std::sync::{Arc, mpsc};

use tokio::runtime::{Builder, Handle};
use tokio::sync::oneshot;
use tracing::instrument::WithSubscriber;

use super::builder::ClientBuilder;
use super::client::{self, Mode, sealed};
use super::error::{Error, ErrorKind, Result};
use super::http::call::{Answer, Call, Want};
use super::operation::Operation;
use super::paging::{Items, Paged, Pages};
use super::request::Request;
use super::response::{RawResponse, Response};

/// Marks a client, request or iterator whose calls block.
#[derive(Debug, Clone)]
pub struct Blocking {
    runtime: Handle,
    /// The thread ends when the last clone of this is dropped.
    _alive: Arc<oneshot::Sender<()>>,
}

impl Mode for Blocking {}
impl sealed::Sealed for Blocking {}

impl Blocking {
    fn start() -> std::io::Result<Self> {
        let (alive, dropped) = oneshot::channel();
        let (report, started) = mpsc::channel();
        std::thread::Builder::new()
            .name("api-client".into())
            .spawn(move || {
                let runtime = Builder::new_current_thread().enable_all().build();
                match runtime {
                    Ok(runtime) => {
                        drop(report.send(Ok(runtime.handle().clone())));
                        drop(runtime.block_on(dropped));
                    }
                    Err(error) => drop(report.send(Err(error))),
                }
            })?;
        let runtime = started.recv().map_err(std::io::Error::other)??;
        Ok(Self {
            runtime,
            _alive: Arc::new(alive),
        })
    }

    fn run(&self, call: Call) -> Result<Answer> {
        let (report, answered) = mpsc::sync_channel(1);
        let task = async move { drop(report.send(call.run().await)) };
        self.runtime.spawn(task.with_current_subscriber());
        answered.recv().unwrap_or_else(|_| {
            Err(Error::new(
                ErrorKind::Transport,
                "the client's thread has stopped",
            ))
        })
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
        let mode = Blocking::start()
            .map_err(|error| Error::config(format!("no thread could be started: {error}")))?;
        self.build_with(mode).map(Client)
    }
}

impl<O: Operation> Request<O, Blocking> {
    /// Sends the request and reads its result.
    pub fn send(self) -> Result<O::Output> {
        self.send_with_headers().map(Response::into_value)
    }

    /// Sends the request and gives its result with the status and headers.
    pub fn send_with_headers(self) -> Result<Response<O>> {
        self.client.mode.run(self.call(Want::Result)?)?.typed()
    }

    /// Sends the request and gives the answer undecoded, whatever its status.
    /// Sign-in, retries and limits apply as for `send`.
    pub fn send_raw(self) -> Result<RawResponse> {
        Ok(self.client.mode.run(self.call(Want::Raw)?)?.raw)
    }
}

impl<O: Paged> Iterator for Pages<O, Blocking> {
    type Item = Result<O::Output>;

    fn next(&mut self) -> Option<Self::Item> {
        let answer = self
            .next_call()?
            .and_then(|call| self.request.client.mode.run(call));
        Some(self.accept(answer))
    }
}

impl<O: Paged> Iterator for Items<O, Blocking> {
    type Item = Result<O::Item>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.buffered() {
                return Some(Ok(item));
            }
            match self.pages.next()? {
                Ok(page) => self.items = O::into_items(page).into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

//! A reqwest client, and the runtime that serves its connections.
//!
//! Both are hidden behind trait objects. They refer to thousands of types, whose debug information
//! would otherwise be repeated in each codegen unit.

use std::error::Error as _;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use reqwest::{Url, redirect, retry};
use tokio::runtime::{Handle, Id};
use tokio::sync::oneshot;

use super::background::Task;
use super::retry::{FailedAttempt, Failure};
use super::url::is_loopback;
use crate::runtime::error::{Error, ErrorKind, Result};

/// A request that is waiting for the head of its response.
pub(super) type Responding =
    Pin<Box<dyn Future<Output = reqwest::Result<reqwest::Response>> + Send>>;

/// Sends requests through one pool of connections, which its clones share.
#[derive(Clone)]
pub(crate) struct Connector(Arc<dyn Fn(reqwest::Request) -> Responding + Send + Sync>);

/// Where a request goes, which decides the settings of its connection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Route {
    Remote,
    LoopbackTls,
    LoopbackPlain,
}

impl Route {
    pub(super) fn to(url: &Url) -> Self {
        match (is_loopback(url), url.scheme()) {
            (false, _) => Self::Remote,
            (true, "http") => Self::LoopbackPlain,
            (true, _) => Self::LoopbackTls,
        }
    }
}

impl Connector {
    /// One with the client's own settings, whose connections are served by the runtime that sends.
    pub(super) fn own(route: Route, connect_timeout: Duration) -> Result<Self> {
        let client = build(own_settings(route), connect_timeout)?;
        Ok(Self(Arc::new(move |request| {
            Hosted::start(&client, Handle::current(), request)
        })))
    }

    /// One whose connections are served by `host`.
    #[cfg(feature = "reqwest-0-13")]
    pub(super) fn hosted(client: reqwest::Client, host: Handle) -> Self {
        Self(Arc::new(move |request| {
            Hosted::start(&client, host.clone(), request)
        }))
    }

    pub(super) fn send(&self, request: reqwest::Request) -> Responding {
        (self.0)(request)
    }
}

/// A request whose tasks are spawned on its pool's runtime, wherever it is polled or dropped.
struct Hosted {
    /// `None` once it has finished.
    future: Option<Responding>,
    host: Handle,
}

impl Hosted {
    fn start(client: &reqwest::Client, host: Handle, request: reqwest::Request) -> Responding {
        let future: Responding = Box::pin(client.execute(request));
        let future = Some(future);
        Box::pin(Self { future, host })
    }
}

impl Future for Hosted {
    type Output = reqwest::Result<reqwest::Response>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let Self { future, host } = &mut *self;
        let _entered = host.enter();
        let pending = future.as_mut().expect("a finished future is not polled");
        let output = ready!(pending.as_mut().poll(context));
        *future = None;
        Poll::Ready(output)
    }
}

impl Drop for Hosted {
    fn drop(&mut self) {
        // Returning a connection to the pool may spawn a task, which panics outside a runtime.
        if self.future.is_some()
            && !matches!(Handle::try_current(), Err(error) if error.is_thread_local_destroyed())
        {
            let _entered = self.host.enter();
            self.future = None;
        }
    }
}

pub(crate) fn is_within_runtime() -> bool {
    matches!(Handle::try_current(), Ok(_handle))
}

pub(super) fn current_runtime() -> Id {
    Handle::current().id()
}

/// Tells whether a runtime still exists, by a task that waits on it.
pub(super) struct RuntimeWatch(oneshot::Sender<()>);

impl RuntimeWatch {
    pub(super) fn on_current_runtime() -> Self {
        let (alive, sentinel) = oneshot::channel();
        let sentinel: Task = Box::pin(async { drop(sentinel.await) });
        Handle::current().spawn(sentinel);
        Self(alive)
    }

    pub(super) fn has_ended(&self) -> bool {
        self.0.is_closed()
    }
}

pub(super) fn build(
    builder: reqwest::ClientBuilder,
    connect_timeout: Duration,
) -> Result<reqwest::Client> {
    builder
        .redirect(redirect::Policy::none())
        .retry(retry::never())
        .connect_timeout(connect_timeout)
        .build()
        .map_err(|error| caused_by(error, ErrorKind::Config, "the HTTP client cannot start"))
}

fn own_settings(route: Route) -> reqwest::ClientBuilder {
    let builder = reqwest::Client::builder();
    // `rustls` is on by default, so whoever turns this on as well wants it.
    #[cfg(feature = "native-tls")]
    let builder = builder.tls_backend_native();
    // A test against loopback should not need the system's certificates, nor wait for them.
    #[cfg(any(feature = "rustls", feature = "native-tls"))]
    let builder = match route {
        Route::LoopbackPlain => builder.tls_certs_only([]),
        Route::Remote | Route::LoopbackTls => builder,
    };
    match route {
        Route::Remote => builder,
        // Through a proxy, what is meant for loopback would leave the machine.
        Route::LoopbackTls | Route::LoopbackPlain => builder.no_proxy(),
    }
}

/// What a failure of reqwest means for the attempt.
pub(super) fn broken(error: reqwest::Error) -> FailedAttempt {
    if error.is_builder() {
        let error = caused_by(error, ErrorKind::InvalidInput, "the request cannot be sent");
        return Failure::Unsendable.with(error);
    }
    let kind = if error.is_timeout() {
        ErrorKind::Timeout
    } else {
        ErrorKind::Transport
    };
    let origin = error.url().map(|url| url.origin().ascii_serialization());
    let host = origin
        .map(|origin| format!(" to {origin}"))
        .unwrap_or_default();
    let (failure, what) = match error.is_connect() {
        true => (
            Failure::NotSent,
            format!("no connection could be made{host}"),
        ),
        false => (Failure::Interrupted, format!("the connection{host} broke")),
    };
    failure.with(caused_by(error, kind, &what))
}

/// An error that names its causes, without the URL, whose query may hold a key.
fn caused_by(error: reqwest::Error, kind: ErrorKind, what: &str) -> Error {
    let error = error.without_url();
    let (mut causes, mut next) = (Vec::new(), error.source());
    while let Some(cause) = next {
        let text = cause.to_string();
        if causes.last() != Some(&text) {
            causes.push(text);
        }
        next = cause.source();
    }
    if causes.is_empty() {
        causes.push(error.to_string());
    }
    Error::new(kind, format!("{what}: {}", causes.join(": "))).with_source(error)
}

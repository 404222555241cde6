//! The reqwest clients and their connections. Redirects and retries are decided above them.
//!
//! A connection is served by a task on the runtime that opened it, and stalls or breaks when that
//! runtime is idle or dropped. So no caller's runtime may serve another's calls: each runtime has
//! a pool of its own, or else one pool keeps its connections on the background runtime.

use std::error::Error as _;
use std::pin::Pin;
use std::sync::{Mutex, PoisonError};
use std::task::{Context, Poll, ready};
use std::time::Duration;

use reqwest::{Proxy, Url, redirect, retry};
use tokio::runtime::{Handle, Id};
use tokio::sync::oneshot;

use super::background::{self, Task};
use super::retry::{Failure, Fault};
use super::url::is_loopback;
use crate::runtime::error::{Error, ErrorKind, Result};

/// Where the reqwest client comes from.
pub(crate) enum Source {
    Own,
    #[cfg(feature = "reqwest-0-13")]
    Builder(Box<reqwest::ClientBuilder>),
    #[cfg(feature = "reqwest-0-13")]
    Client(reqwest::Client),
}

pub(crate) enum Pools {
    PerRuntime(PerRuntime),
    /// The caller's settings, which can be built only once.
    Single(reqwest::Client, Handle),
}

pub(crate) struct PerRuntime {
    connect_timeout: Duration,
    pools: Mutex<Vec<Pool>>,
}

struct Pool {
    client: reqwest::Client,
    route: Route,
    /// The runtime that uses the pool, and a channel that closes when that runtime is dropped.
    owner: Option<(Id, oneshot::Sender<()>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    Remote,
    LoopbackTls,
    LoopbackPlain,
}

impl Route {
    fn to(url: &Url) -> Self {
        match (is_loopback(url), url.scheme()) {
            (false, _) => Self::Remote,
            (true, "http") => Self::LoopbackPlain,
            (true, _) => Self::LoopbackTls,
        }
    }
}

impl Pools {
    /// `token_urls` are the other places to which the client sends credentials.
    pub(crate) fn new(
        source: Source,
        base_url: &Url,
        token_urls: &[Url],
        connect_timeout: Duration,
    ) -> Result<Self> {
        let route = Route::to(base_url);
        match source {
            Source::Own => {
                // It is built now so that `build` reports what is wrong with it.
                let first = Pool {
                    client: build(own_settings(route), connect_timeout)?,
                    route,
                    owner: None,
                };
                Ok(Self::PerRuntime(PerRuntime {
                    connect_timeout,
                    pools: Mutex::new(vec![first]),
                }))
            }
            #[cfg(feature = "reqwest-0-13")]
            Source::Client(client) => Ok(Self::Single(client, background::shared()?)),
            #[cfg(feature = "reqwest-0-13")]
            Source::Builder(mut builder) => {
                let is_plain = |url| Route::to(url) == Route::LoopbackPlain;
                if route != Route::Remote || token_urls.iter().any(is_plain) {
                    // Adding any proxy turns off the system's, and keeps those that the caller set.
                    *builder = builder.proxy(Proxy::custom(|_| None::<Url>));
                }
                let client = build(*builder, connect_timeout)?;
                Ok(Self::Single(client, background::shared()?))
            }
        }
    }

    pub(crate) async fn send(&self, request: reqwest::Request) -> Result<reqwest::Response, Fault> {
        let (client, host) = match self {
            Self::PerRuntime(pools) => {
                let runtime = Handle::current();
                let client = pools.client(&runtime, Route::to(request.url()));
                (client.map_err(|e| Failure::Unsendable.with(e))?, runtime)
            }
            Self::Single(client, host) => (client.clone(), host.clone()),
        };
        let future = Some(Box::pin(client.execute(request)));
        Hosted { future, host }.await.map_err(broken)
    }
}

/// A request whose tasks are spawned on its pool's runtime, wherever it is polled or dropped.
struct Hosted<F> {
    /// `None` once it has finished.
    future: Option<Pin<Box<F>>>,
    host: Handle,
}

impl<F: Future> Future for Hosted<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let Self { future, host } = self.get_mut();
        let _entered = host.enter();
        let pending = future.as_mut().expect("a finished future is not polled");
        let output = ready!(pending.as_mut().poll(context));
        *future = None;
        Poll::Ready(output)
    }
}

impl<F> Drop for Hosted<F> {
    fn drop(&mut self) {
        // Returning a connection to the pool may spawn a task, which panics outside a runtime.
        let is_exiting = || Handle::try_current().is_err_and(|e| e.is_thread_local_destroyed());
        if self.future.is_some() && !is_exiting() {
            let _entered = self.host.enter();
            self.future = None;
        }
    }
}

impl PerRuntime {
    fn client(&self, runtime: &Handle, route: Route) -> Result<reqwest::Client> {
        let mut pools = self.pools.lock().unwrap_or_else(PoisonError::into_inner);
        let is_ours = |pool: &&Pool| {
            pool.route == route && matches!(pool.owner, Some((id, _)) if id == runtime.id())
        };
        if let Some(pool) = pools.iter().find(is_ours) {
            return Ok(pool.client.clone());
        }
        pools.retain(|pool| !matches!(&pool.owner, Some((_, alive)) if alive.is_closed()));
        let is_unused = |pool: &Pool| pool.route == route && pool.owner.is_none();
        let client = match pools.iter().position(is_unused) {
            Some(index) => pools.swap_remove(index).client,
            None => build(own_settings(route), self.connect_timeout)?,
        };
        let (alive, sentinel) = oneshot::channel();
        let sentinel: Task = Box::pin(async { drop(sentinel.await) });
        runtime.spawn(sentinel);
        pools.push(Pool {
            client: client.clone(),
            route,
            owner: Some((runtime.id(), alive)),
        });
        Ok(client)
    }
}

fn build(builder: reqwest::ClientBuilder, connect_timeout: Duration) -> Result<reqwest::Client> {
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
pub(super) fn broken(error: reqwest::Error) -> Fault {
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

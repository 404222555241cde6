//! Chooses the reqwest client for each request. Redirects and retries are decided above it.
//!
//! A connection is served by a task on the runtime that opened it, and stalls or breaks when that
//! runtime is idle or dropped. So no caller's runtime may serve another's calls: each runtime has
//! a pool of its own, or else one pool keeps its connections on the background runtime.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use reqwest::Url;
use tokio::runtime::Id;

#[cfg(feature = "reqwest-0-13")]
use super::background;
use super::connector::{self, Connector, Responding, Route, RuntimeWatch};
use super::retry::{FailedAttempt, Failure};
use crate::runtime::error::Result;

/// Where the reqwest client comes from.
pub(crate) enum ClientSource {
    Own,
    #[cfg(feature = "reqwest-0-13")]
    Builder(Box<reqwest::ClientBuilder>),
    #[cfg(feature = "reqwest-0-13")]
    Client(reqwest::Client),
}

pub(crate) enum Pools {
    PerRuntime(PerRuntime),
    /// The caller's settings, which can be built only once.
    #[cfg(feature = "reqwest-0-13")]
    Single(Connector),
}

pub(crate) struct PerRuntime {
    connect_timeout: Duration,
    pools: Mutex<Vec<Pool>>,
}

struct Pool {
    connector: Connector,
    route: Route,
    /// The runtime that uses the pool.
    owner: Option<(Id, RuntimeWatch)>,
}

impl Pools {
    /// `token_urls` are the other places to which the client sends credentials.
    pub(crate) fn new(
        source: ClientSource,
        base_url: &Url,
        token_urls: &[Url],
        connect_timeout: Duration,
    ) -> Result<Self> {
        let route = Route::to(base_url);
        match source {
            ClientSource::Own => {
                // It is built now so that `build` reports what is wrong with it.
                let first = Pool {
                    connector: Connector::own(route, connect_timeout)?,
                    route,
                    owner: None,
                };
                Ok(Self::PerRuntime(PerRuntime {
                    connect_timeout,
                    pools: Mutex::new(vec![first]),
                }))
            }
            #[cfg(feature = "reqwest-0-13")]
            ClientSource::Client(client) => {
                let host = background::shared()?;
                Ok(Self::Single(Connector::hosted(client, host)))
            }
            #[cfg(feature = "reqwest-0-13")]
            ClientSource::Builder(mut builder) => {
                let is_plain = |url| Route::to(url) == Route::LoopbackPlain;
                if route != Route::Remote || token_urls.iter().any(is_plain) {
                    // Adding any proxy turns off the system's, and keeps those that the caller set.
                    *builder = builder.proxy(reqwest::Proxy::custom(|_| None::<Url>));
                }
                let client = connector::build(*builder, connect_timeout)?;
                let host = background::shared()?;
                Ok(Self::Single(Connector::hosted(client, host)))
            }
        }
    }

    pub(crate) fn send(&self, request: reqwest::Request) -> Result<Responding, FailedAttempt> {
        match self {
            Self::PerRuntime(pools) => match pools.connector(Route::to(request.url())) {
                Ok(connector) => Ok(connector.send(request)),
                Err(error) => Err(Failure::Unsendable.with(error)),
            },
            #[cfg(feature = "reqwest-0-13")]
            Self::Single(connector) => Ok(connector.send(request)),
        }
    }
}

impl PerRuntime {
    /// The current runtime's pool for a route.
    fn connector(&self, route: Route) -> Result<Connector> {
        let runtime = connector::current_runtime();
        let mut pools = self.pools.lock().unwrap_or_else(PoisonError::into_inner);
        for pool in pools.iter() {
            if pool.route == route && matches!(pool.owner, Some((id, _)) if id == runtime) {
                return Ok(pool.connector.clone());
            }
        }
        pools.retain(
            |pool| !matches!(&pool.owner, Some((_, runtime_watch)) if runtime_watch.has_ended()),
        );
        let is_unused = |pool: &Pool| pool.route == route && pool.owner.is_none();
        let connector = match pools.iter().position(is_unused) {
            Some(index) => pools.swap_remove(index).connector,
            None => Connector::own(route, self.connect_timeout)?,
        };
        pools.push(Pool {
            connector: connector.clone(),
            route,
            owner: Some((runtime, RuntimeWatch::on_current_runtime())),
        });
        Ok(connector)
    }
}

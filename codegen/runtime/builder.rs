//! The builder, which has a method for each of a client's settings.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

#[cfg(feature = "part-oauth")]
use super::auth::oauth::ClientAuth;
use super::auth::token::{OwnSource, Token};
use super::client::{Async, Client};
use super::error::{BoxError, Result};
use super::operation::Api;
use super::settings::Settings;
use super::transport::hooks::{HttpRequest, HttpResponse};
#[cfg(feature = "reqwest-0-13")]
use super::transport::pools::ClientSource;
use super::transport::rate::Rate;
use super::values::Secret;

/// The settings of a client that is yet to be built.
#[must_use = "a builder does nothing until `build` is called"]
pub struct ClientBuilder<M = Async> {
    pub(super) settings: Settings,
    mode: PhantomData<M>,
}

impl<M> ClientBuilder<M> {
    pub(crate) fn new(api: &'static Api) -> Self {
        Self {
            settings: Settings::new(api),
            mode: PhantomData,
        }
    }

    /// Sets where the API is. The URL may have a path; without a scheme it is taken as `https`.
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.settings.base_url = Some(url.into());
        self
    }

    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn variable(mut self, name: &str, value: String) -> Self {
        self.settings.variables.push((name.to_owned(), value));
        self
    }

    pub(crate) fn credential(mut self, index: usize, parts: Vec<Secret>) -> Self {
        self.settings.credentials.set(index, &parts);
        self
    }

    pub(crate) fn token_endpoint(mut self, url: String) -> Self {
        self.settings.credentials.token_url = Some(url);
        self
    }

    /// Chooses where the client's ID and secret go in a request for a token. The default is in its
    /// body.
    #[cfg(feature = "part-oauth")]
    pub fn oauth_client_auth(mut self, client_auth: ClientAuth) -> Self {
        self.settings.credentials.oauth.client_auth = client_auth;
        self
    }

    /// Sets the scopes that a request for a token asks for. By default it names none.
    #[cfg(feature = "part-oauth")]
    pub fn oauth_scopes(mut self, scopes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.credentials.oauth.scopes = scopes.into_iter().map(Into::into).collect();
        self
    }

    /// Signs in with bearer tokens from the caller's own source, in place of a fixed token or
    /// client credentials.
    ///
    /// The token is shared by all clones of the client. `source` is called on first use, shortly
    /// before the token expires, and when the server refuses the token. It runs on a thread of its
    /// own, within a Tokio runtime, and has the client's `timeout`. If it fails, the calls that
    /// waited for it fail as [`Unauthorized`](crate::ErrorKind::Unauthorized).
    pub fn token_source<F>(mut self, source: impl Fn() -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<Token, BoxError>> + Send + 'static,
    {
        self.settings.credentials.set_source(OwnSource(source));
        self
    }

    /// Takes the base URL and credentials from the variables that `Client::from_env` reads.
    /// One that is unset or empty changes nothing.
    pub fn load_env(mut self) -> Self {
        self.settings.load_env();
        self
    }

    /// Sets the time for one attempt, its body included. A streamed body may take longer, but may
    /// not stall for longer. The default is 120 s.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = timeout;
        self
    }

    /// Sets the time for making a connection. The default is 10 s.
    pub fn connect_timeout(mut self, timeout: Duration) -> Self {
        self.settings.connect_timeout = timeout;
        self
    }

    /// Sets how often a call is tried, the first time included. The default is 3; 1 means no retries.
    pub fn max_attempts(mut self, attempts: u32) -> Self {
        self.settings.retry.attempts = attempts;
        self
    }

    /// Sets the longest wait before the first retry, which doubles for each later one up to 20 s.
    /// A wait is between half of that and all of it. The default is 500 ms.
    pub fn initial_backoff(mut self, wait: Duration) -> Self {
        self.settings.retry.backoff = wait;
        self
    }

    /// Sets the longest `Retry-After` that is waited for; a longer one is returned as the error.
    /// The default is 60 s.
    pub fn max_retry_after(mut self, wait: Duration) -> Self {
        self.settings.retry.longest_hint = wait;
        self
    }

    /// Lets at most `calls` requests begin in any span of `per`, and makes the others wait in turn.
    /// Clones share the limit. It counts retries and redirects, but not requests for tokens.
    pub fn rate_limit(mut self, calls: u32, per: Duration) -> Self {
        self.settings.rate = Some(Rate { calls, per });
        self
    }

    /// Makes every warning about a response an error, and refuses an empty list in a filter as
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput). It is off by default.
    pub fn strict(mut self, strict: bool) -> Self {
        self.settings.is_strict = strict;
        self
    }

    /// Sets the most bytes that a response may have, after decompression. The default is 256 MiB.
    pub fn max_body_size(mut self, bytes: usize) -> Self {
        self.settings.limits.size = bytes;
        self
    }

    /// Sets how deeply a response may nest. The default is 128.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.settings.limits.depth = levels;
        self
    }

    /// Allows plain `http` to a host other than loopback, where anyone on the way can read the
    /// credentials.
    pub fn allow_insecure_http(mut self, allow: bool) -> Self {
        self.settings.allow_http = allow;
        self
    }

    /// Replaces the `User-Agent`, which is the crate's name and version by default.
    pub fn user_agent(mut self, user_agent: impl Into<String>) -> Self {
        self.settings.user_agent = Some(user_agent.into());
        self
    }

    /// Sends a header with every call that does not set it itself. It also goes with a request for
    /// a token, if that is to the API's own origin.
    pub fn default_header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.settings
            .default_headers
            .push((name.into(), value.into()));
        self
    }

    /// Adds a hook that sees each request just before it is sent, and returns the request to send.
    ///
    /// The request has its final URL, headers and credentials, so the hook can sign it. Hooks run
    /// in the order in which they were added, for every retry, redirect and request for a token.
    /// Their time counts towards `timeout`. If one returns an error, nothing is sent and the call
    /// fails as [`Hook`](crate::ErrorKind::Hook).
    pub fn on_request<F>(mut self, hook: impl Fn(HttpRequest) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<HttpRequest, BoxError>> + Send + 'static,
    {
        let hooks = &mut self.settings.hooks.on_request;
        hooks.push(Box::new(move |request| Box::pin(hook(request))));
        self
    }

    /// Adds a hook that sees each response, including those that lead to a retry or a redirect.
    pub fn on_response(mut self, hook: impl Fn(&HttpResponse) + Send + Sync + 'static) -> Self {
        self.settings.hooks.on_response.push(Box::new(hook));
        self
    }

    /// Starts from the caller's reqwest settings, for proxies, roots and client certificates.
    ///
    /// Every guard stays in force: its redirect policy, its retries and its connect timeout are
    /// replaced by this client's. So is its `User-Agent`, which `user_agent` sets. The system's proxy
    /// is not used for a base URL on loopback, but a proxy that `builder` names is.
    #[cfg(feature = "reqwest-0-13")]
    pub fn reqwest_builder(mut self, builder: reqwest::ClientBuilder) -> Self {
        self.settings.source = ClientSource::Builder(Box::new(builder));
        self
    }

    /// Sends through the caller's reqwest client, to share its connection pool.
    ///
    /// Three guards become the caller's. Build it with `redirect(Policy::none())`, or it may carry
    /// credentials to another origin; with `retry(retry::never())`, or it may repeat a write; and
    /// with a `connect_timeout`. The other limits still hold.
    #[cfg(feature = "reqwest-0-13")]
    pub fn reqwest_client(mut self, client: reqwest::Client) -> Self {
        self.settings.source = ClientSource::Client(client);
        self
    }

    pub(crate) fn build_with(self, mode: M) -> Result<Client<M>> {
        Ok(Client {
            session: Arc::new(self.settings.build()?),
            mode,
        })
    }
}

impl ClientBuilder<Async> {
    /// Checks the settings and builds the client. It makes no request.
    pub fn build(self) -> Result<Client> {
        self.build_with(Async(()))
    }
}

impl<M> fmt::Debug for ClientBuilder<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Until it is checked, even the base URL may hold a password.
        f.debug_struct("ClientBuilder")
            .field("timeout", &self.settings.timeout)
            .field("max_attempts", &self.settings.retry.attempts)
            .finish_non_exhaustive()
    }
}
